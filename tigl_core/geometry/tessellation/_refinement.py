"""Splits the triangles that deviate from their surface. An edge is split for both its triangles, so no crack opens."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._arrays import Array, cross, dot, norm, unit
from ..splines._surface import Surface

_MOST_ROUNDS = 12
_AT_ONCE = 6000  # triangles; it keeps the temporaries in the processor's cache
_NEXT = [1, 2, 0]

MARGIN = 0.85
"""Of the tolerance. The deviation is probed at four points of a triangle, and may be a little larger between them."""

# The parts of a triangle with corners 0, 1, 2 and edge midpoints 3, 4, 5, by how many of its edges split.
_SPLIT_PATTERNS = {
    1: [(0, 3, 2), (3, 1, 2)],
    2: [(3, 1, 4), (0, 3, 4), (0, 4, 2)],
    3: [(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)],
}

Focus = Sequence[tuple[Array, float, float]]
"""Balls, each a centre and a radius, and the finer tolerance that holds within each."""


@dataclass
class PatchTriangles:
    """The triangles of one patch. A vertex of the mesh may be several of its nodes, as on a seam or at a pole."""

    surface: Surface
    nodes: Array
    """``(m, 3)``, of each triangle."""
    uv: Array
    """``(n, 2)``, of each node, with NaN for a pole's free parameter."""
    vertices: Array
    """``(n,)``, of each node."""
    first_inner: int
    """Vertices before this one lie on the edges of the shell."""
    locked: Array | None = None
    """``(k, 2)``: the edges round a trimmed face, which must not be split."""
    checked: int = 0
    """So many triangles, from the first on, are known to be within the tolerance."""

    def corners(self, rows: slice | Array = slice(None)) -> Array:
        """The vertices ``(m, 3)`` of some triangles, or of all."""
        return self.vertices.take(self.nodes[rows])

    def parameters(self, rows: slice | Array = slice(None)) -> Array:
        """Those of their corners, ``(m, 3, 2)``."""
        return self.uv.take(self.nodes[rows], axis=0)

    def touching(self, is_marked: Array) -> Array:
        """The rows of the triangles that have two or three of some nodes."""
        marks = is_marked.view(np.int8).take(self.nodes)
        return np.flatnonzero(marks[:, 0] + marks[:, 1] + marks[:, 2] > 1)


def corner_means(uv: Array) -> Array:
    means = (uv[:, 0] + uv[:, 1] + uv[:, 2]) / 3
    if len(rows := np.flatnonzero(np.isnan(means[:, 0] + means[:, 1]))):
        known = ~np.isnan(uv[rows])
        means[rows] = np.where(known, uv[rows], 0).sum(axis=1) / np.maximum(known.sum(axis=1), 1)
    return means


def _edge_means(a: Array, b: Array) -> Array:
    means = (a + b) / 2
    if (at_pole := np.isnan(means)).any():
        means[at_pole] = np.nan_to_num(np.fmin(a[at_pole], b[at_pole]), nan=0.5)
    return means


def _edge_keys(a: Array, b: Array) -> Array:
    return (np.minimum(a, b).astype(np.int64) << 32) | np.maximum(a, b)


def _side_keys(corners: Array) -> Array:
    return _edge_keys(corners, corners.take(_NEXT, axis=1))


def refine(
    points: Array, meshes: dict[int, PatchTriangles], tolerance: float, focus: Focus = ()
) -> tuple[Array, dict[tuple[int, int], int]]:
    """Refines the meshes in place. Returns all points, and for each split edge its new middle vertex."""
    splits: dict[tuple[int, int], int] = {}
    points = split_shared_chords(points, list(meshes.values()))
    for _ in range(_MOST_ROUNDS if meshes else 0):
        found = [
            _edges_to_split(mesh, rows, points, tolerance, focus)
            for mesh in meshes.values()
            for rows in _unchecked(mesh)
        ]
        if not any(len(keys) for keys, _ in found):
            break
        keys, first = np.unique(np.concatenate([key for key, _ in found]), return_index=True)
        for mesh in meshes.values():
            mesh.checked = len(mesh.nodes)
            _split(mesh, keys, len(points))
        ends = zip((keys >> 32).tolist(), (keys & 0xFFFFFFFF).tolist(), strict=True)
        splits.update(zip(ends, range(len(points), len(points) + len(keys)), strict=True))
        points = np.concatenate([points, np.concatenate([middles for _, middles in found])[first]])
    return points, splits


def _unchecked(mesh: PatchTriangles) -> list[slice]:
    """The triangles that have not been checked, in batches."""
    return [slice(k, k + _AT_ONCE) for k in range(mesh.checked, len(mesh.nodes), _AT_ONCE)]


def _local(triangles: Array, points: Array, tolerance: float, focus: Focus) -> Array:
    """The tolerance of each triangle: the least of the balls that its box meets."""
    found = np.full(len(triangles), tolerance)
    if focus:
        corners = points[triangles]
        low, high = corners.min(axis=1), corners.max(axis=1)
        for centre, radius, finer in focus:
            found[(norm(np.clip(centre, low, high) - centre) <= radius) & (finer < found)] = finer
    return found


def split_shared_chords(points: Array, meshes: list[PatchTriangles]) -> Array:
    """Where two patches share both sides of a corner, as at a knife edge, each may cut it off by the same chord.

    That chord would have four triangles, so each patch gets a middle vertex of its own on it.
    """
    outer = [mesh.touching(mesh.vertices < mesh.first_inner) for mesh in meshes]
    chords = [_side_keys(mesh.corners(rows)).ravel() for mesh, rows in zip(meshes, outer, strict=True)]
    every = np.sort(np.concatenate([np.zeros(0, np.int64), *chords]))
    if not len(crowded := every[2:][every[2:] == every[:-2]]):
        return points
    for mesh, rows, keys in zip(meshes, outer, chords, strict=True):
        shared, _, sides = np.intersect1d(crowded, keys, return_indices=True)
        if len(shared):
            uv = mesh.parameters(rows)
            _split(mesh, shared, len(points))
            points = np.concatenate([points, mesh.surface._at(*_edge_means(uv, uv[:, _NEXT]).reshape(-1, 2)[sides].T)])
    return points


def _edges_to_split(
    mesh: PatchTriangles, rows: slice, points: Array, tolerance: float, focus: Focus
) -> tuple[Array, Array]:
    """Of some triangles: the keys of the edges to split, and the surface points at their middles."""
    corners, uv, surface = mesh.corners(rows), mesh.parameters(rows), mesh.surface
    tolerances = MARGIN * _local(corners, points, tolerance, focus)
    starts, ends = corners.ravel(), corners.take(_NEXT, axis=1).ravel()
    keys, middles = _edge_keys(starts, ends), _edge_means(uv, uv.take(_NEXT, axis=1)).reshape(-1, 2)
    on_boundary = (middles == 0) | (middles == 1)
    on_boundary = on_boundary[:, 0] | on_boundary[:, 1]
    free = np.ones(len(starts), dtype=bool)
    if mesh.locked is not None:
        free = ~np.isin(keys, _edge_keys(*mesh.locked.T))
        on_boundary = ~free
    # Most edges occur twice, and one look at each is enough.
    order = keys.argsort()
    is_first = free.copy()
    is_first[order[1:][np.diff(keys.take(order)) == 0]] = False
    edges = np.flatnonzero(is_first)
    a, b, xyz = points.take(starts[edges], axis=0), points.take(ends[edges], axis=0), points.take(corners, axis=0)

    # The probes: the middles of those edges, and then the centroids.
    probes = np.concatenate([middles.take(edges, axis=0), corner_means(uv)])
    offsets = surface._at(*probes.T) - np.concatenate([(a + b) / 2, (xyz[:, 0] + xyz[:, 1] + xyz[:, 2]) / 3])
    allowed = np.concatenate([tolerances[edges // 3], tolerances])
    is_far = dot(offsets, offsets) > allowed**2
    # Most of a large offset is a harmless slide along the surface. On the boundary, it must be along that.
    far = np.flatnonzero(is_far[: len(edges)])
    is_far[far] = norm(cross(offsets[far], unit(b[far] - a[far]))) > allowed[far]
    if len(far := np.flatnonzero(is_far & np.append(~on_boundary[edges], np.ones(len(corners), dtype=bool)))):
        is_far[far] = np.abs(dot(offsets[far], surface.normal(*probes[far].T))) > allowed[far]
    split = np.repeat(is_far[len(edges) :], 3) & free
    split[edges[is_far[: len(edges)]]] = True
    return keys[split], surface._at(*middles[split].T) if split.any() else np.empty((0, 3))


def _split(mesh: PatchTriangles, keys: Array, first_vertex: int) -> None:
    """Splits the edges of these rising keys at vertices that are numbered on. The new triangles come last."""
    is_end = np.zeros(first_vertex, dtype=bool)
    is_end[keys >> 32] = is_end[keys & 0xFFFFFFFF] = True
    rows = mesh.touching(is_end.take(mesh.vertices))
    own = _side_keys(mesh.corners(rows))
    rank = np.minimum(np.searchsorted(keys, own), len(keys) - 1)
    marked = keys[rank] == own
    if not marked.any():
        return
    count, uv = marked.sum(axis=1), mesh.parameters(rows)
    middles = len(mesh.uv) - 1 + marked.cumsum().reshape(-1, 3)
    mesh.uv = np.concatenate([mesh.uv, _edge_means(uv[marked], uv[:, _NEXT][marked])])
    mesh.vertices = np.concatenate([mesh.vertices, rank[marked] + first_vertex])
    parts = []
    for edges, pattern in _SPLIT_PATTERNS.items():
        chosen = np.flatnonzero(count == edges)
        # Turn each triangle so that its marked edges come first.
        start = marked[chosen].argmin(axis=1) + 1 if edges == 2 else marked[chosen].argmax(axis=1)
        turn = (start[:, None] + np.arange(3)) % 3
        six = np.concatenate([mesh.nodes[rows[chosen, None], turn], middles[chosen[:, None], turn]], axis=1)
        parts.append(six[:, pattern].reshape(-1, 3))
    gone = rows[count > 0]
    is_kept = np.ones(len(mesh.nodes), dtype=bool)
    is_kept[gone] = False
    mesh.nodes = np.concatenate([mesh.nodes.compress(is_kept, axis=0), *parts])
    mesh.checked -= int(np.searchsorted(gone, mesh.checked))
