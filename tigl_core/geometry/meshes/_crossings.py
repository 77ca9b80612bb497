"""Finds the triangles of a surface that pass through each other."""

from collections.abc import Iterator

import numpy as np
import scipy

from .._arrays import Array, cross, dot, norm
from ._quality import area_vectors

_AT_ONCE = 8000  # pairs of boxes that are tested together, which keeps them in the processor's cache
_COPLANAR = 1e-9  # the sine below which a side only seems, by rounding, to pass through a triangle's plane


def triangle_crossings(
    points: Array, triangles: Array, groups: Array | None = None, margin: float = 0.0
) -> tuple[Array, Array]:
    """Where a side of one triangle passes through another. Sides that end at a shared node do not count.

    Args:
        points, triangles: ``(n, 3)`` and ``(m, 3)``.
        groups: ``(m,)``; if given, only triangles of different groups are tested.
        margin: the fraction of a side or a triangle, from its border, within which the two only touch.

    Returns:
        The pairs of triangles ``(k, 2)``, the pierced one first, and the points ``(k, 3)``.
    """
    corners = points.take(triangles, axis=0)
    planar = np.ascontiguousarray(corners.transpose(1, 2, 0))  # with the triangles along numpy's inner loops
    normals, pairs, places = np.asfortranarray(area_vectors(corners)), [np.empty((0, 2), int)], [np.empty((0, 3))]
    for first, second in _close_pairs(corners, np.arange(len(corners)) if groups is None else groups):
        first_nodes, second_nodes = triangles.T.take(first, axis=1), triangles.T.take(second, axis=1)
        is_same = first_nodes[:, None] == second_nodes
        for own, other, is_shared in ((first, second, is_same.any(axis=0)), (second, first, is_same.any(axis=1))):
            offsets = planar.take(other, axis=2) - planar[0].take(own, axis=1)
            heights = (np.einsum("kin,in->kn", offsets, normals.T.take(own, axis=1)) * ~is_shared).T
            pair, side = np.nonzero(heights * heights[:, [1, 2, 0]] < 0)
            low, high, normal = heights[pair, side], heights[pair, (side + 1) % 3], normals[own[pair]]
            start, end = corners[other[pair], side], corners[other[pair], (side + 1) % 3]
            hit = start + (end - start) * low[:, None] / (low - high)[:, None]
            spokes = corners[own[pair]] - hit[:, None]
            barycentric = dot(cross(spokes, spokes[:, [1, 2, 0]]), normal[:, None])
            inside = barycentric.min(axis=1) > margin * barycentric.sum(axis=1)
            inside &= np.minimum(np.abs(low), np.abs(high)) > margin * np.abs(low - high)
            inside &= np.abs(low - high) > _COPLANAR * norm(end - start) * norm(normal)
            pairs.append(np.column_stack([own[pair[inside]], other[pair[inside]]]))
            places.append(hit[inside])
    return np.concatenate(pairs), np.concatenate(places)


def _close_pairs(corners: Array, groups: Array) -> Iterator[tuple[Array, Array]]:
    """The pairs of triangles of different groups whose boxes meet, by descending a tree of boxes against itself."""
    if len(corners) < 2:
        return
    leaves, levels = _box_tree(corners, groups)
    pairs = np.empty((2, 0), int)
    for depth, (low, high) in enumerate(levels[1:], start=1):
        # Candidates are the children of the pairs that met one level higher, and the two children of each node there.
        children = (2 * pairs[:, :, None] + np.array([[[0, 0, 1, 1]], [[0, 1, 0, 1]]])).reshape(2, -1)
        pairs = np.hstack([children, np.arange(2**depth).reshape(-1, 2).T])
        pairs = np.hstack([_meeting(low, high, *batch) for batch in _batches(pairs)])
    yield from (tuple(leaves[batch]) for batch in _batches(pairs))


def _batches(pairs: Array) -> list[Array]:
    return [pairs[:, k : k + _AT_ONCE] for k in range(0, max(pairs.shape[1], 1), _AT_ONCE)]


def _meeting(low: Array, high: Array, first: Array, second: Array) -> Array:
    """The pairs of nodes ``(2, n)`` whose boxes meet, and whose triangles are not all of one group."""
    least = np.maximum(low[:3].take(first, axis=1), low[:3].take(second, axis=1))
    most = np.minimum(high[:3].take(first, axis=1), high[:3].take(second, axis=1))
    is_mixed = np.minimum(low[3].take(first), low[3].take(second)) < np.maximum(
        high[3].take(first), high[3].take(second)
    )
    meet = np.flatnonzero((least <= most).all(axis=0) & is_mixed)
    return np.array([first.take(meet), second.take(meet)])


def _box_tree(corners: Array, groups: Array) -> tuple[Array, list[tuple[Array, Array]]]:
    """A complete binary tree: the triangle of each leaf, and the bounds ``(4, nodes)`` of each level from the root.

    They are the least and the most x, y, z and group. Spare leaves are empty, and meet nothing.
    """
    a, b, c = corners.transpose(1, 2, 0)
    order, starts = (
        scipy.spatial.KDTree((a + b + c).T, leafsize=2, compact_nodes=False).indices,
        np.array([0, len(corners)]),
    )
    while np.diff(starts).max() > 1:  # halved at the median, as the k-d tree has them
        starts = np.append(np.column_stack([starts[:-1], (starts[:-1] + starts[1:]) // 2]), len(corners))
    leaves, is_used = order[np.minimum(starts[:-1], len(order) - 1)], np.diff(starts) > 0
    low = np.where(is_used, np.vstack([np.minimum(np.minimum(a, b), c), groups])[:, leaves], np.inf)
    high = np.where(is_used, np.vstack([np.maximum(np.maximum(a, b), c), groups])[:, leaves], -np.inf)
    levels = [(low, high)]
    while low.shape[1] > 1:
        low, high = np.minimum(low[:, ::2], low[:, 1::2]), np.maximum(high[:, ::2], high[:, 1::2])
        levels.append((low, high))
    return leaves, levels[::-1]
