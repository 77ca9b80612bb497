"""Intersects the skins with the planes and ruled surfaces of members.

A rib crosses each spanwise line of a skin once, and a spar each chordwise line. So a cut is a function of one
parameter, and finding it takes one vector of one-dimensional roots. The members of a set are traced together: cuts
that span the same stretch of a skin share their nodes, their root finding and their interpolation.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tigl_core.geometry import Array, Curve, Surface, bracketed_roots, interpolate, norm, tolerances

from ..._common import TINY
from .surfaces import Plane, Web

ScalarField = Callable[[Array], Array]
RootFinder = Callable[[ScalarField, Array, Array], Array]

CHORDWISE, SPANWISE = 0, 1
ON_SURFACE = tolerances.FLAT  # of the parent's size: a point as near to a member's surface lies in it
_SHORTEST_CUT = 1e-7  # in u or v: the knots that place a cut's nodes are rounded to this
_MAX_BISECTIONS = 6
_SAMPLES = np.linspace(0, 1, 97)  # twice, they narrow a bracket to 1e-4 of itself, and a secant squares that
_STEPS = np.linspace(0, 1, 9)  # across a skin: of several roots, these tell the last one from the others


class SkinCurve(NamedTuple):
    """A piece of a cut: the index of its skin, and a curve of (x, y, z, u, v) whose parameter is u or v."""

    skin: int
    curve: Curve

    @property
    def in_space(self) -> Curve:
        return self.curve.with_points(self.curve.points[:, :3])


class Cutter(NamedTuple):
    """A member's surface, and the parameter along which its cut runs.

    Attributes:
        limits: those that the cut will be clipped to. It need not be accurate beyond them.
        skins: the rising indices of the skins to cut, if not all.
    """

    locus: Plane | Web
    axis: int
    limits: Sequence[Plane | Web] = ()
    skins: Sequence[int] | None = None


def running_axis(locus: Plane | Web, aft: Array, is_spar: bool) -> int:
    """The parameter along which a surface's cut runs."""
    across = abs(locus.normal_at(np.array(locus.start if isinstance(locus, Web) else locus.origin)) @ aft)
    return SPANWISE if across > (0.2 if is_spar else 0.95) else CHORDWISE


def pairs(free: Array, other: Array | float, axis: int) -> Array:
    """Parameters (u, v), of which `free` is the one of the axis."""
    uv = np.empty((*np.broadcast(free, other).shape, 2))
    uv[..., axis], uv[..., 1 - axis] = free, other
    return uv


def nodes(surface: Surface, axis: int, start: float, end: float) -> Array:
    """Parameters that resolve a cut to about 1e-6 of the chord."""
    breaks = sorted({*surface.knots[axis].round(7).tolist()})
    ranks = np.linspace(0, max(2 * (len(breaks) - 1), 48 if axis == CHORDWISE else 16), len(breaks))
    low, high = np.interp([start, end], breaks, ranks)
    found = np.interp(np.linspace(low, high, int(abs(high - low)) + 6), ranks, breaks)
    found[0], found[-1] = start, end
    return found


def solve(field: ScalarField, free: Array, axis: int, is_linear: bool = False) -> Array:
    """The points (u, v) at which a function of them vanishes, one for each value of the free parameter.

    `is_linear` says that the function is so in the other parameter, as the height of a ruled skin over a plane is.
    """
    if is_linear:
        first, last = (field(pairs(free, side, axis)) for side in (0.0, 1.0))
        gaps = np.abs(first), np.abs(last)
        return pairs(free, np.where(first * last <= 0, gaps[0] / np.maximum(sum(gaps), TINY), gaps[1] < gaps[0]), axis)
    values = field(pairs(free[..., None], _STEPS, axis))
    changes = values[..., :-1] * values[..., 1:] <= 0
    is_met, final = changes.any(axis=-1), changes.shape[-1] - 1
    nearer_end = final * (np.abs(values[..., -1]) < np.abs(values[..., 0]))
    last = np.where(is_met, final - changes[..., ::-1].argmax(axis=-1), nearer_end)
    other = bracketed_roots(lambda t: field(pairs(free, t, axis)), _STEPS[last], _STEPS[last + 1])
    return pairs(free, np.where(is_met, other, last > 0), axis)


def _smooth_roots(field: ScalarField, low: Array, high: Array) -> Array:
    """`bracketed_roots` in two calls of a smooth function: each bracket is sampled finely twice, and then a secant."""
    rows = np.arange(len(low))
    for _ in range(2):
        t = np.minimum(low[:, None] + (high - low)[:, None] * _SAMPLES, high[:, None])
        values = field(t)
        k = (values[:, :-1] * values[:, 1:]).argmin(axis=1)
        low, high = t[rows, k], t[rows, k + 1]
    first, second = np.abs(values[rows, k]), np.abs(values[rows, k + 1])
    return np.asarray(low + (high - low) * first / np.maximum(first + second, TINY))


def roots(field: ScalarField, t: Array, tolerance: float, find: RootFinder = bracketed_roots) -> Array:
    """The parameters between the first and the last of `t` at which a function changes sign beyond a tolerance."""
    values = field(t)
    clear = np.flatnonzero(np.abs(values) > tolerance)
    changes = np.flatnonzero(values[clear[:-1]] * values[clear[1:]] < 0)
    return find(field, t[clear[changes]], t[clear[changes + 1]]) if len(changes) else t[:0]


def trace(skins: Sequence[Surface], cutters: Sequence[Cutter], size: float) -> list[list[SkinCurve]]:
    """For each cutter, the pieces in which it cuts a row of skins."""
    found, tolerance = [list[SkinCurve]() for _ in cutters], ON_SURFACE * size
    for k, surface in enumerate(skins):
        sharing: dict[tuple[int, float, float], list[int]] = {}
        for number, cutter in enumerate(cutters):
            if k not in (reached := range(len(skins)) if cutter.skins is None else cutter.skins):
                continue
            heights = cutter.locus(surface.points)
            if cutter.locus.is_flat and (heights.min() > tolerance or heights.max() < -tolerance):
                continue
            # A surface through a station follows it. The segment beyond has that piece, unless there is none.
            at_first, at_last = np.abs(heights[:, [0, -1]]).max(axis=0) <= tolerance
            if at_first or (at_last and k == reached[-1]):
                found[number].append(SkinCurve(k, _station(surface, float(not at_first))))
            elif not at_last:
                for start, end in _stretches(surface, cutter, heights, tolerance):
                    sharing.setdefault((cutter.axis, start, end), []).append(number)
        for (axis, start, end), numbers in sorted(sharing.items()):
            own, free = [cutters[number] for number in numbers], nodes(surface, axis, start, end)
            for number, curve in zip(numbers, _fitted(surface, own, free, 10 * tolerance), strict=True):
                found[number].append(SkinCurve(k, curve))
    return found


def _station(surface: Surface, v: float) -> Curve:
    edge = surface.along_u(v)
    u = np.lib.stride_tricks.sliding_window_view(edge.knots[1:-1], edge.degree).mean(axis=1)
    return edge.with_points(np.column_stack([edge.points, u, v + 0 * u]))


def _stretches(surface: Surface, cutter: Cutter, heights: Array, tolerance: float) -> list[tuple[float, float]]:
    """Those of the running parameter in which the cutter parts the two sides of a skin from each other.

    Args:
        heights: of the skin's control points over the cutter.
    """
    locus, axis = cutter.locus, cutter.axis
    sides = heights.take([0, -1], axis=1 - axis)
    if locus.is_flat and (sides.max(axis=axis).min() < 0 < sides.min(axis=axis).max()):
        return [(0.0, 1.0)]  # each side lies in the convex hull of its control points

    def field(t: Array, side: Array | float) -> Array:
        return locus(surface(*((t, side) if axis == CHORDWISE else (side, t))))

    probes = nodes(surface, axis, 0, 1)
    crossings = [roots(partial(field, side=side), probes, tolerance) for side in (0.0, 1.0)]
    stops = np.array(sorted({0.0, 1.0, *np.concatenate(crossings).tolist()}))
    middles = field((stops[:-1, None] + stops[1:, None]) / 2, np.array([0.0, 1.0]))
    return [
        (start, end)
        for (start, end), (first, second) in zip(pairwise(stops.tolist()), middles, strict=True)
        if first * second < 0 and end - start > _SHORTEST_CUT
    ]


def _fitted(
    surface: Surface, cutters: Sequence[Cutter], free: Array, tolerance: float, rounds: int = _MAX_BISECTIONS
) -> list[Curve]:
    """The cuts through common nodes. One that leaves the skin, as it does round the nose, gets more of its own."""

    def field(uv: Array) -> Array:
        points = surface(uv[..., 0], uv[..., 1])
        return np.array([cutter.locus(own) for cutter, own in zip(cutters, points, strict=True)])

    axis, is_flat = cutters[0].axis, all(cutter.locus.is_flat for cutter in cutters)
    is_linear = is_flat and surface.points.shape[1 - axis] == 2 and surface.weights is None
    uv = solve(field, np.broadcast_to(free, (len(cutters), len(free))), axis, is_linear).swapaxes(0, 1)
    exact = np.concatenate([surface(uv[..., 0], uv[..., 1]), uv], axis=-1)
    joint = interpolate(exact.reshape(len(free), -1), free, degree=5, ends="not-a-knot")
    between = joint(middles := (free[:-1] + free[1:]) / 2).reshape(len(middles), len(cutters), 5)
    errors = norm(surface(between[..., 3].clip(0, 1), between[..., 4].clip(0, 1)) - between[..., :3])
    curves = []
    for k, cutter in enumerate(cutters):
        off, points = errors[:, k] > tolerance, exact[:, k, :3]
        for limit in cutter.limits if off.any() else ():
            # What lies beyond a limit by more than its own length will be clipped off.
            heights = limit(points)
            off &= np.maximum(heights[:-1], heights[1:]) > -norm(points[1:] - points[:-1])
        if off.any() and rounds > 1:
            curves += _fitted(surface, [cutter], np.sort(np.append(free, middles[off])), tolerance, rounds - 1)
        else:
            curves.append(joint.with_points(joint.points[:, 5 * k : 5 * k + 5]))
    return curves


def kept_parts(curve: Curve, field: ScalarField, tolerance: float, find: RootFinder = bracketed_roots) -> list[Curve]:
    """The stretches of a curve on which a function of its points is not negative."""
    probes = np.linspace(*curve.domain, 25)
    stops = np.array([probes[0], *roots(lambda t: field(curve(t)), probes, tolerance, find), probes[-1]])
    if len(stops) == 2:
        return [curve] if field(curve(probes)).min() >= -tolerance else []
    inside = field(curve((stops[:-1] + stops[1:]) / 2)) >= 0
    long = np.diff(stops) > tolerances.COINCIDENT * (stops[-1] - stops[0])
    return [curve.trimmed(a, b) for (a, b), keep in zip(pairwise(stops), inside & long, strict=True) if keep]


def within_limit(curve: Curve, limit: Plane | Web, size: float) -> list[Curve]:
    """The stretches of a curve, whose first coordinates are x, y and z, on the positive side of a limit."""
    if limit.is_flat:
        # The curve lies in the convex hull of its control points, and crosses a plane no more often than they do.
        heights, tolerance = limit(curve.points[:, :3]).tolist(), ON_SURFACE * size
        lowest_end, highest_end = sorted((heights[0], heights[-1]))
        if min(heights) >= -tolerance:
            return [curve]
        if lowest_end < -tolerance and max(heights) <= tolerance:
            return []
        changes = sum((a > 0) != (b > 0) for a, b in pairwise(heights))
        if lowest_end < -tolerance and highest_end > tolerance and changes == 1:
            (root, *_), (start, end) = curve.with_points(np.array(heights)[:, None]).crossings([0], [1]), curve.domain
            low, high = (start, root) if heights[0] > 0 else (root, end)
            return [curve.trimmed(low, high)] if high - low > tolerances.COINCIDENT * (end - start) else []
    return kept_parts(curve, lambda points: limit(points[..., :3]), ON_SURFACE * size, _smooth_roots)


def clipped(traces: Sequence[SkinCurve], limits: Sequence[Plane | Web], size: float) -> list[SkinCurve]:
    """What of the pieces lies on the positive side of all limits."""
    for limit in limits:
        traces = [SkinCurve(k, part) for k, curve in traces for part in within_limit(curve, limit, size)]
    return list(traces)


def closed(
    curves: Sequence[Curve], near: float, connect: Callable[[Array, Array], list[Curve]] | None = None
) -> list[Curve]:
    """A loop of curves that follow each other. Small gaps are shut, and others bridged, by default straight."""
    loop = []
    for curve, following in zip(curves, [*curves[1:], *curves[:1]], strict=True):
        end, start = curve.points[-1], following.points[0]
        if math.dist(end, start) <= near:
            loop.append(curve.with_points(np.vstack([curve.points[:-1], start])))
        else:
            loop += [curve, *(connect(end, start) if connect else [Curve.line(end, start)])]
    return loop
