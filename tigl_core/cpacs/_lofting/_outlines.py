"""The curve of a fuselage profile's point list.

The steps and constants are TiGL's, since existing files were drawn against them. They matter beyond the profile
itself: a loft spaces its sections by their control points.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import cast

import numpy as np

from ...geometry import Array, Curve, GeometryError, approximate, centripetal, interpolate, join
from ...geometry._arrays import extent, norm, unit
from ...geometry.autodiff import array, held, is_traced, plain
from ...geometry.fitting._approximation import Approximator
from ...geometry.fitting._interpolation import checked_parameters
from ...geometry.fitting._periodic import PeriodicCubics
from ...geometry.splines._basis import Basis
from ...support._reuse import reused
from ._point_lists import Approximation, PointList, distinct

_CLOSING_GAP = 0.005  # of the diameter: ends nearer than this are meant to meet
_ON_PLANE = 1e-6  # of the size: an end of a half profile so near to its mirror plane lies in it
_CORNER = 6.0  # degrees; milder kinks are smoothed away
_SAME_POINT = 1e-6  # of the size: a shorter step has the rounding of a list with six decimals for its direction
_SAME_KNOT = 1e-8  # a parameter so near to a knot needs none of its own
_NEAR_KNOT = 1e-4  # a corner so near to a uniform knot moves there, which avoids a tiny span
_LEAST_CUBIC = 5  # points, the repeated one included: a periodic spline through fewer has a lower degree
_CORRECTIONS = 10  # of the parameters, in the fit on uniform knots


class Outline:
    """The curve of a point list. Its last steps, which cannot fail, wait so that a body's are made together."""

    def __init__(self, curve: Curve, closed: bool = False) -> None:
        self._curve: Curve | None = _sealed(curve) if closed else curve

    @staticmethod
    def curves(outlines: Sequence["Outline"]) -> list[Curve]:
        waiting: dict[tuple[Approximator, bool], list[_PendingOutline]] = {}
        for each in outlines:
            if isinstance(each, _PendingOutline) and each._curve is None:
                waiting.setdefault((each.fit, is_traced(each.points)), []).append(each)
        for (fit, _), group in waiting.items():
            for each, curve in zip(group, fit.smooth_fits(_samples(group), _CORRECTIONS), strict=True):
                each._curve = _sealed(curve) if each.closed else curve
        return [cast("Curve", each._curve) for each in outlines]


class _PendingOutline(Outline):
    """One that awaits its `fit`, to a curve's points at the parameters `at`.

    `points` are those or, if they have parameters `t`, the points of a periodic spline that is yet to be sampled.
    """

    def __init__(self, fit: Approximator, at: Array, closed: bool, points: Array, t: Array | None = None) -> None:
        self._curve, self.fit, self.at, self.closed, self.points, self.t = None, fit, at, closed, points, t


def _samples(outlines: list[_PendingOutline]) -> list[Array]:
    """What each of the outlines of one fit is fitted to. Periodic splines of one length are solved together."""
    samples, alike = [each.points for each in outlines], dict[int, list[int]]()
    for k, each in enumerate(outlines):
        if each.t is not None:
            alike.setdefault(len(each.t), []).append(k)
    for members in alike.values():
        points = np.stack([outlines[k].points.T for k in members], axis=1)
        found = PeriodicCubics(array([outlines[k].t for k in members]), points)(outlines[0].at)
        for row, k in enumerate(members):
            samples[k] = found[:, row].T
    return samples


def _sealed(curve: Curve) -> Curve:
    """The curve with its last control point exactly on its first."""
    return Curve._of(curve._basis, np.concatenate([curve.points[:-1], curve.points[:1]]))


@reused
def outline(definition: PointList, keep_half: bool) -> Outline:
    points = definition.array()
    if (size := extent(points)) == 0:
        return Outline(Curve.line(points[0], points[0]))
    points, kinks, mapping, approximation = _without_repeats(definition, size)
    axis = definition.mirror_axis
    if axis and (keep_half or not _ends_meet(points)):
        points, kinks, mapping = _mirrored(points, kinks, mapping, axis, keep_half)
    closed = _ends_meet(points)
    if closed:
        points[0] = points[-1] = (points[0] + points[-1]) / 2
    t = centripetal(points)
    if closed and len(t) >= _LEAST_CUBIC and not (kinks or definition.parameter_map or approximation or keep_half):
        # This is the usual kind: a periodic cubic, with a knot span between each two points and no corner.
        return _PendingOutline(*_uniform_fit(_spans(len(t) - 1), (), True), True, points, checked_parameters(t, points))
    anchors = {0: 0.0, len(points) - 1: 1.0} | mapping
    old, new = t[sorted(anchors)], np.array([anchors[index] for index in sorted(anchors)])
    if (new[1:] <= new[:-1]).any():
        raise GeometryError("paramOnCurve must rise with the point index; a half profile's last point is at 0.5")
    if approximation:
        curve = _approximated(points, np.interp(t, old, new), kinks, closed, approximation)
    else:
        curve = interpolated(points, t, sorted(kinks), closed)
        if mapping or kinks or not closed:  # a periodic spline has a knot at every point already
            curve = _remapped(curve, t, old, new)
        if not definition.parameter_map and not keep_half:
            return _on_uniform_knots(curve, closed)
    curve = curve.rescaled()
    if keep_half:
        curve = curve.trimmed(0, 0.5).rescaled()
        ends = curve.points.copy()
        ends[[0, -1], 1] = 0
        return Outline(curve.with_points(ends))
    return Outline(curve, closed)


def _without_repeats(
    definition: PointList, size: float
) -> tuple[Array, set[int], dict[int, float], Approximation | None]:
    """The points, kinks, parameter map and fit. Successive equal points are one, and every index follows its point."""
    points, fit = definition.array(), definition.approximation
    kept = distinct(points, _SAME_POINT * size)
    if len(kept) == len(points):
        return points, set(definition.kinks), dict(definition.parameter_map), fit
    new_index = (np.searchsorted(kept, np.arange(len(points)), "right") - 1).tolist()
    mapping: dict[int, float] = {}
    for index, value in definition.parameter_map:
        # Of several parameters for one point the first counts; at the end, the last.
        if new_index[index] not in mapping or new_index[index] == len(kept) - 1:
            mapping[new_index[index]] = value
    if fit:
        fit = replace(fit, exact=tuple(new_index[index] for index in fit.exact))
    return points[kept], {new_index[index] for index in definition.kinks}, mapping, fit


def _ends_meet(points: Array) -> bool:
    """The diameter, whose cost is quadratic, is computed only where the bounding box leaves a doubt."""
    points = plain(points)
    if not (gap := math.dist(points[0].tolist(), points[-1].tolist())):
        return len(points) > 2
    size = extent(points[:-1])
    if not _CLOSING_GAP * size / 2 < gap < _CLOSING_GAP * size:
        return gap < _CLOSING_GAP * size
    blocks = np.array_split(points[:-1], len(points) // 500 + 1)
    diameter = max(norm(block[:, None] - points[:-1]).max() for block in blocks)
    return bool(gap < _CLOSING_GAP * diameter)


def _mirrored(
    points: Array, kinks: set[int], mapping: dict[int, float], axis: int, keep_half: bool
) -> tuple[Array, set[int], dict[int, float]]:
    """The closed list of a half and its mirror image."""
    on_plane = np.abs(points[[0, -1], axis]) <= _ON_PLANE * extent(points)
    if keep_half and not on_plane[0]:
        raise GeometryError(f"a half profile must start at y = 0, not at y = {points[0, 1]:g}")
    count = len(points)
    held(points[np.array([0, -1])[on_plane], axis])
    points[np.array([0, -1])[on_plane], axis] = 0
    back = np.arange(count - 1 - on_plane[1], int(on_plane[0]) - 1, -1)
    whole = np.vstack([points, points[back] * (1 - 2 * np.eye(3)[axis]), points[:1]])
    image = {0: len(whole) - 1} | dict(zip(back.tolist(), range(count, len(whole) - 1), strict=True))
    if mapping:
        middle = mapping.get(count - 1, 0.5)
        mapping = {0: 0.0} | mapping
        mapping = {image[index]: 2 * middle - value for index, value in mapping.items() if index in image} | mapping
    return whole, kinks | {image.get(index, index) for index in kinks}, mapping


def interpolated(points: Array, t: Array, kinks: list[int], closed: bool) -> Curve:
    """The spline through the points at their parameters, which starts afresh at each kink."""
    last = len(points) - 1
    if closed and not kinks:
        return interpolate(points, t, ends="periodic")
    smooth_seam = closed and kinks[0] > 0 and kinks[-1] < last
    stops = kinks if smooth_seam else sorted({0, *kinks, last})
    pieces = [interpolate(points[a : b + 1], t[a : b + 1]) for a, b in pairwise(stops)]
    if smooth_seam:
        before, after = slice(kinks[-1], last), slice(0, kinks[0] + 1)
        across = interpolate(np.vstack([points[before], points[after]]), np.append(t[before] - 1, t[after]))
        tail, head = across.split(0)
        pieces = [head, *pieces, tail]
    return (join(pieces) if pieces[1:] else pieces[0]).rescaled()


def _remapped(curve: Curve, t: Array, old: Array, new: Array) -> Curve:
    """The same shape under the piecewise linear map from `old` to `new`, with a knot at every point's parameter."""
    slopes = np.diff(new) / np.diff(old)
    bends = old[1:-1][np.abs(np.diff(slopes)) > _SAME_KNOT]
    breaks = curve._basis.breaks
    after = np.clip(np.searchsorted(breaks, t), 1, len(breaks) - 1)
    gaps = np.minimum(np.abs(t - breaks[after]), np.abs(t - breaks[after - 1]))
    curve = curve.with_knots(t[gaps > _SAME_KNOT])
    for bend in bends:
        knot = curve.knots[np.abs(curve.knots - bend).argmin()]
        curve = curve.with_knots([knot] * (curve.degree - int((curve.knots == knot).sum())))
    return Curve(curve.degree, np.interp(curve.knots, old, new), curve.points)


def _knots(start: float, end: float, spans: int, corners: Array) -> tuple[Array, Array]:
    """Uniform cubic knots with a triple one at each corner, and where the corners so come to lie."""
    breaks = np.linspace(start, end, spans + 1)
    if not len(corners):
        return np.concatenate([[start] * 3, breaks, [end] * 3]), corners
    nearest = breaks[np.clip(np.rint((corners - start) / (end - start) * spans).astype(int), 1, max(spans - 1, 1))]
    placed = np.where((np.abs(nearest - corners) <= _NEAR_KNOT) & (nearest < end), nearest, corners)
    breaks = np.union1d(breaks, placed)
    return Basis.on(3, breaks, np.where(np.isin(breaks[1:-1], placed), 3, 1)).knots, placed


def _on_uniform_knots(curve: Curve, closed: bool) -> Outline:
    """A fit that gives all profiles the same knots, or subsets of them, so that their loft stays small."""
    corners = curve.kinks(_CORNER)
    start, end = unit(curve.points[[1, -1]] - curve.points[[0, -2]])
    is_smooth = bool(closed and start @ end > np.cos(np.radians(_CORNER)))
    fit, at = _uniform_fit(_spans(len(curve.points) - curve.degree), tuple(corners), is_smooth)
    return _PendingOutline(fit, at, closed, curve._sample(at))


def _spans(own: int) -> int:
    """How many a fit has, for a curve with so many of its own: the power of two below, and at least 8."""
    return max(8, 1 << (own.bit_length() - 1))


@lru_cache(maxsize=16)
def _uniform_fit(spans: int, kinks: tuple[float, ...], closed: bool) -> tuple[Approximator, Array]:
    """The fit, and where to sample a curve for it. Most profiles of a body share them."""
    corners = array(kinks)
    knots, placed = _knots(0.0, 1.0, spans, corners)
    # Each corner adds three control points, which need samples of their own.
    even = np.linspace(0, 1, max(101, 2 * (spans + 3), 8 * len(corners)))
    intervals = array([0, *placed, 1])
    undersampled = np.flatnonzero(np.diff(np.searchsorted(even, intervals)) < 4)
    extra = np.linspace(intervals[undersampled], intervals[undersampled + 1], 6)[1:-1].ravel()
    at, t = (np.concatenate([[0], inner, even[1:-1], extra, [1]]) for inner in (corners, placed))
    basis = Basis.checked(3, knots, len(knots) - 4)
    return Approximator(basis, t, [*range(len(corners) + 1), -1], closed, dense=True), at


def _approximated(points: Array, t: Array, kinks: set[int], closed: bool, settings: Approximation) -> Curve:
    inner = sorted(kinks - {0, len(points) - 1})
    knots, t[inner] = _knots(t[0], t[-1], settings.control_points - 3, t[inner])
    sharp_seam = closed and len(inner) < len(kinks)
    exact = sorted({*kinks, *settings.exact, *((0, len(points) - 1) if sharp_seam else ())})
    return approximate(
        points, t, knots, exact=exact, closed=closed and not sharp_seam, corrections=5, error=settings.error
    )
