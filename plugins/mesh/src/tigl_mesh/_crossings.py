"""Finds the triangles of a surface that pass through each other."""

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from tigl_core.geometry import Array

from ._cells import area_vectors, dot, norm

_AT_ONCE = 20_000


def crossing(points: Array, triangles: Array) -> Array:
    """Whether each triangle pierces another or is pierced."""
    corners = points[triangles]
    normals, found = area_vectors(corners), np.zeros(len(triangles), dtype=bool)
    for first, second in _close_pairs(corners):
        for own, other in ((first, second), (second, first)):
            heights = dot(corners[other] - corners[own, :1], normals[own, None])
            heights[(triangles[other, :, None] == triangles[own, None]).any(axis=2)] = 0
            pair, side = np.nonzero(heights * np.roll(heights, -1, axis=1) < 0)
            low, high = heights[pair, side, None], heights[pair, (side + 1) % 3, None]
            start, end = corners[other[pair], side], corners[other[pair], (side + 1) % 3]
            spokes = corners[own[pair]] - (start + (end - start) * low / (low - high))[:, None]
            inside = (dot(np.cross(spokes, np.roll(spokes, -1, axis=1)), normals[own[pair], None]) > 0).all(axis=1)
            # Rounding lets the sides of a triangle in the same plane seem to pass through it.
            inside &= np.abs(low - high)[:, 0] > 1e-9 * norm(end - start) * norm(normals[own[pair]])
            found[own[pair[inside]]] = found[other[pair[inside]]] = True
    return found


def _close_pairs(corners: Array) -> Iterator[tuple[Array, Array]]:
    """The pairs whose balls and boxes meet. Triangles are sought among those of like or smaller size."""
    centres, low, high = corners.mean(axis=1), corners.min(axis=1), corners.max(axis=1)
    radii = norm(corners - centres[:, None]).max(axis=1)
    order = np.argsort(radii)
    rank, levels = np.argsort(order), np.floor(2 * np.log2(np.maximum(radii[order], np.finfo(float).tiny)))
    everything = KDTree(centres)
    for level in np.split(order, np.flatnonzero(np.diff(levels)) + 1):
        for rows in np.array_split(level, len(level) // _AT_ONCE + 1):
            pairs = KDTree(centres[rows]).sparse_distance_matrix(everything, 2 * radii[rows[-1]], output_type="ndarray")
            first, second = rows[pairs["i"]], pairs["j"]
            near = (rank[second] < rank[first]) & (pairs["v"] <= radii[first] + radii[second])
            first, second = first[near], second[near]
            near = ((low[first] <= high[second]) & (low[second] <= high[first])).all(axis=1)
            yield first[near], second[near]
