"""One flat mesh of quadrilaterals for both skins, with edges along all members."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy.sparse import csr_array

from tigl_core.geometry import Array

from .._fe.paving import CrowdedError, Nodes, pave
from .members import Line
from .plan import Edge, Plan

_RUN_OUT = 25  # degrees: a stringer that would meet another line at less stops at the crossing before


@dataclass(frozen=True, eq=False)
class Paving:
    """Flat points, quadrilaterals, and the runs of nodes between crossings with the lines that lie along them."""

    points: Array
    quads: Array
    runs: list[tuple[Array, list[Line]]]

    def spread(self, values: Array, fixed: list[Array]) -> Array:
        """Blends the values at some nodes into their neighbours, so that skin beside a leaning web leans with it."""
        a, b = self.quads.ravel(), np.roll(self.quads, 1, axis=1).ravel()
        weights = 1 / ((self.points[a] - self.points[b]) ** 2).sum(axis=1)
        links = csr_array((np.tile(weights, 2), (np.r_[a, b], np.r_[b, a])), (len(self.points),) * 2)
        totals, values = links.sum(axis=1), values.copy()
        free = totals > 0
        for run in fixed:
            free[run] = False
        for _ in range(30):
            values[free] = (links @ values)[free] / totals[free, None]
        return values


def pave_plan(lines: list[Line], size: float, whole_skin: bool) -> Paving:
    for near in (size / 4, size / 7, size / 15):
        try:
            return _paved(lines, size, near, whole_skin)
        except CrowdedError:
            continue
    return _paved(lines, size, size / 60, whole_skin)


def _faces(plan: Plan, edges: list[Edge]) -> Array:
    return shapely.get_parts(shapely.polygonize(plan.lines(edges)))


def _region(plan: Plan, lines: list[Line], whole_skin: bool) -> shapely.Geometry:
    """The box is what spars, ribs and stations part from the leading and the trailing edge."""
    kinds = {key: {lines[tag].kind for tag in tags} for key, tags in plan.edges.items()}
    faces = _faces(plan, [key for key in kinds if kinds[key] - {"stringer", "border"}])
    outside = shapely.multipoints(shapely.centroid(plan.lines([key for key in kinds if "edge" in kinds[key]])))
    box = faces[shapely.distance(faces, outside) > 1e-6 * plan.near]
    return shapely.union_all(faces if whole_skin or not len(box) else box)


def _paved(lines: list[Line], size: float, near: float, whole_skin: bool) -> Paving:
    plan = Plan(near)
    for tag, line in enumerate(lines):
        plan.add(line.ends[0], line.ends[1], tag)
    plan.untangle()
    for key in plan.sharp(_RUN_OUT):
        if all(lines[tag].kind == "stringer" for tag in plan.edges[key]):
            del plan.edges[key]
    keys = list(plan.edges)
    if not shapely.multilinestrings(plan.lines(keys)).is_simple:
        raise CrowdedError("its members come too close to each other to be meshed; try a smaller size")
    region = _region(plan, lines, whole_skin)
    first, second = np.moveaxis(plan.points[np.array(keys)], 1, 0)
    aside = 1e-6 * (second - first)[:, ::-1] * (-1, 1)
    left, right = (shapely.contains_xy(region, (first + second) / 2 + way) for way in (aside, -aside))

    nodes, runs, rim, inner = Nodes(plan.points), [], list[Array](), list[Array]()
    for (a, b), on_left, on_right in zip(keys, left, right, strict=True):
        own = [lines[tag] for tag in plan.edges[a, b]]
        own = own if on_left or on_right else [line for line in own if line.kind == "spar"]
        count = 2 * max(1, round(float(np.linalg.norm(plan.points[a] - plan.points[b])) / (2 * size)))
        run = np.array([a, *nodes.add(np.linspace(plan.points[a], plan.points[b], count + 1)[1:-1]), b])
        runs.append((run, own))
        if on_left or on_right:
            way = run if on_left else run[::-1]
            (inner if on_left and on_right else rim).extend(way[i : j + 1] for i, j in pairwise(range(0, count + 1, 2)))

    edges = np.array([*rim, *inner])
    known = np.unique(edges[:, ::2])
    edges[:, ::2] = np.searchsorted(known, edges[:, ::2])
    x0, y0, x1, y1 = region.bounds
    grid = np.mgrid[x0 : x1 : 2 * size, y0 : y1 : 2 * size].reshape(2, -1).T
    grid = grid[shapely.contains_xy(region, grid)]
    crowded = shapely.STRtree(plan.lines(keys)).query(shapely.points(grid), "dwithin", 1.3 * size)[0]
    flat = np.vstack([nodes.points[known], np.delete(grid, crowded, axis=0)])
    quads = pave(nodes, flat, known, edges, len(rim), lambda points: points)[0]
    return Paving(nodes.points, quads, runs)
