"""A watertight triangle mesh of trimmed faces.

Each edge is sampled once, for all its faces. Each face is triangulated in its parameter plane, stretched so that a
unit step is the chord which its curvature allows, and triangles that still deviate are then split.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np
import scipy

from .._arrays import Array, cumulative, midpoints, norm
from .._errors import GeometryError
from ..meshes._mesh import Mesh
from ..splines._surface import Surface
from ..tolerances import TINY
from ._delaunay import triangulate_region
from ._refinement import PatchTriangles, refine, split_shared_chords
from ._sizing import Density, PatchDensity, sampled_density

_MOST_REPAIRS = 12
_CLEARANCE = 0.55  # of a step: inner points keep this far from the boundary
_MARGIN = 1e-3  # in parameters, round the boundary's samples, since it bulges between them
_LEAST_WIDTH = 1e-3  # of a step: a sliver's plane keeps this width, so that it can be triangulated
_DECIMALS = 10  # of a step: boundary points that agree so far are one

CurveFunction = Callable[[Array], Array]


class EdgeCurve(NamedTuple):
    """An edge on [0, 1] between two vertices. `probes` are parameters that resolve it; `points` is None for a pole."""

    start: int
    end: int
    points: CurveFunction | None
    probes: Array


class TrimCurve(NamedTuple):
    """An edge in the parameter plane of a face, and whether the face lies to its left."""

    edge: int
    uv: CurveFunction
    forward: bool


@dataclass(frozen=True, eq=False)
class TrimmedRegion:
    """The part of a surface inside its sides. `flipped` says that the outside is against the surface's normal."""

    surface: Surface
    sides: list[TrimCurve]
    flipped: bool


class _StretchedPlane:
    """A region's parameter plane, stretched along u and v."""

    def __init__(self, region: TrimmedRegion, edges: Sequence[EdgeCurve], tolerance: float) -> None:
        self.region = region
        self.probes = [side.uv(edges[side.edge].probes) for side in region.sides]
        every = np.concatenate(self.probes)
        low, high = np.clip(every.min(axis=0) - _MARGIN, 0, 1), np.clip(every.max(axis=0) + _MARGIN, 0, 1)
        part = region.surface.trimmed((low[0], high[0]), (low[1], high[1]))
        density = PatchDensity(part, tolerance)
        corners, self._axes = part._grid(np.linspace(0, 1, 3), np.linspace(0, 1, 3)), []
        lengths = [norm(np.diff(corners, axis=axis)).sum(axis=axis).max() for axis in range(2)]
        for axis, each in enumerate((density.along_all, density.across)):
            # Where nothing bends, the stretch follows the length, which keeps the triangles of flat faces in shape.
            ranks = cumulative(each.counts) + each.breaks * max(lengths[axis] / max(*lengths, TINY), _LEAST_WIDTH)
            self._axes.append((low[axis] + each.breaks * (high[axis] - low[axis]), ranks))

    def stretched(self, uv: Array) -> Array:
        return np.column_stack([np.interp(uv[:, k], *self._axes[k]) for k in range(2)])

    def inner_points(self, boundary: Array) -> Array:
        u, v = (
            np.interp(np.linspace(0, ranks[-1], int(np.ceil(ranks[-1])) + 1)[1:-1], ranks, t) for t, ranks in self._axes
        )
        grid = np.stack(np.meshgrid(u, v), axis=-1).reshape(-1, 2)
        return grid[
            scipy.spatial.KDTree(boundary).query(self.stretched(grid), distance_upper_bound=_CLEARANCE)[0] > _CLEARANCE
        ]


@dataclass
class _RegionTriangles:
    """A region's triangles in its own numbering, in which the points of the sides come first."""

    uv: Array
    triangles: Array
    segments: Array


def tessellate_regions(
    regions: Sequence[TrimmedRegion], edges: Sequence[EdgeCurve], vertices: Array, tolerance: float, normals: bool
) -> Mesh:
    planes = [_StretchedPlane(region, edges, tolerance) for region in regions]
    samples = _edge_samples(planes, edges, tolerance)
    meshes: dict[int, _RegionTriangles] = {}
    for repairs_left in reversed(range(_MOST_REPAIRS)):
        # Chords of edges that run close together can cross. Those are halved, and their faces done again.
        added: dict[int, list[Array]] = {}
        for k in set(range(len(planes))) - meshes.keys():
            meshes[k], failed = _triangulate(planes[k], edges, samples)
            for edge, t in failed:
                added.setdefault(edge, []).append(t)
        if not added:
            break
        if not repairs_left:
            raise GeometryError("the edges of a face cross each other, so it has no mesh")
        for edge, found in added.items():
            samples[edge] = np.union1d(samples[edge], np.concatenate(found))
        meshes = {k: mesh for k, mesh in meshes.items() if all(s.edge not in added for s in regions[k].sides)}
    return _assembled(regions, [meshes[k] for k in range(len(regions))], edges, samples, vertices, tolerance, normals)


def _edge_samples(planes: Sequence[_StretchedPlane], edges: Sequence[EdgeCurve], tolerance: float) -> list[Array]:
    required = [[sampled_density(e.points, e.probes, tolerance)] if e.points else [] for e in edges]
    for plane in planes:
        for side, uv in zip(plane.region.sides, plane.probes, strict=True):
            steps = np.abs(np.diff(plane.stretched(uv), axis=0)).max(axis=1)
            required[side.edge].append(Density(edges[side.edge].probes, steps))
    ends = [(min(edge.start, edge.end), max(edge.start, edge.end)) for edge in edges]
    least = [3 if a == b else min(ends.count((a, b)), 2) for a, b in ends]
    return [reduce(Density.union, found).samples(count) for found, count in zip(required, least, strict=True)]


def _triangulate(
    plane: _StretchedPlane, edges: Sequence[EdgeCurve], samples: list[Array]
) -> tuple[_RegionTriangles, list[tuple[int, Array]]]:
    """The triangles, or else the middles of the chords that are in the way."""
    sides = plane.region.sides
    parameters = [samples[side.edge][:: 1 if side.forward else -1] for side in sides]
    chains = [side.uv(t) for side, t in zip(sides, parameters, strict=True)]
    heads, tails = np.array([edges[side.edge][:2][:: 1 if side.forward else -1] for side in sides]).T
    firsts = np.cumsum([0] + [len(chain) - 1 for chain in chains])
    segments = np.column_stack([np.arange(firsts[-1]), np.arange(1, firsts[-1] + 1)])
    starts = np.array([chain[0] for chain in chains])
    for k, chain in enumerate(chains):
        # A seam's vertex occurs twice, so the side that follows is the nearest of those that start at it.
        gaps = np.where(heads == tails[k], norm(starts - chain[-1]), np.inf)
        segments[firsts[k + 1] - 1, 1] = firsts[gaps.argmin()]
    uv = np.concatenate([chain[:-1] for chain in chains])
    # A face can touch itself at a vertex, which then is one point of its plane.
    _, first, same = np.unique(plane.stretched(uv).round(_DECIMALS), axis=0, return_index=True, return_inverse=True)
    segments = first[same][segments]
    boundary = plane.stretched(uv)
    along = np.concatenate(
        [boundary[segments[:, 0]] * weight + boundary[segments[:, 1]] * (1 - weight) for weight in (1 / 3, 2 / 3, 1)]
    )
    uv = np.vstack([uv, plane.inner_points(along)])
    used = np.union1d(first, np.arange(len(boundary), len(uv)))
    proper = np.flatnonzero(segments[:, 0] != segments[:, 1])
    triangles, failed = triangulate_region(plane.stretched(uv[used]), np.searchsorted(used, segments[proper]))
    failed = proper[failed]
    owner = np.searchsorted(firsts, failed, "right") - 1
    middles = [(sides[k].edge, midpoints(parameters[k])[failed[owner == k] - firsts[k]]) for k in np.unique(owner)]
    return _RegionTriangles(uv, used[triangles], segments), middles


def _assembled(
    regions: Sequence[TrimmedRegion],
    meshes: Sequence[_RegionTriangles],
    edges: Sequence[EdgeCurve],
    samples: list[Array],
    vertices: Array,
    tolerance: float,
    normals: bool,
) -> Mesh:
    points, chains, count = [vertices], [], len(vertices)
    for edge, t in zip(edges, samples, strict=True):
        inner = np.arange(count, count + len(t) - 2) if edge.points else np.full(len(t) - 2, edge.start)
        chains.append(np.concatenate([[edge.start], inner, [edge.end]]))
        if edge.points and len(inner):
            points.append(edge.points(t[1:-1]))
            count += len(inner)
    on_edges, parts = count, []
    for region, mesh in zip(regions, meshes, strict=True):
        own = PatchTriangles(region.surface, mesh.triangles, mesh.uv, np.arange(len(mesh.uv)), 0, locked=mesh.segments)
        local = refine(region.surface._at(*mesh.uv.T), {0: own}, tolerance)[0]
        boundary = np.concatenate([chains[side.edge][:: 1 if side.forward else -1][:-1] for side in region.sides])
        numbers = np.concatenate([boundary, count + np.arange(len(local) - len(boundary))])[own.vertices]
        a, b, c = numbers[own.nodes.T]
        parts.append(
            PatchTriangles(region.surface, own.nodes[(a != b) & (b != c) & (c != a)], own.uv, numbers, on_edges)
        )
        points.append(local[len(boundary) :])
        count += len(points[-1])
    every = split_shared_chords(np.concatenate(points), parts)
    turns = [slice(None, None, -1 if region.flipped else 1) for region in regions]
    used, triangles = np.unique(
        np.concatenate([p.corners()[:, turn] for p, turn in zip(parts, turns, strict=True)]), return_inverse=True
    )
    outward = [
        p.surface.normal(*p.uv.T)[p.nodes[:, turn]] * turn.step for p, turn in zip(parts, turns, strict=True) if normals
    ]
    faces = np.repeat(np.arange(len(parts)), [len(part.nodes) for part in parts])
    return Mesh(every[used], triangles.reshape(-1, 3), faces, np.concatenate(outward) if normals else None)
