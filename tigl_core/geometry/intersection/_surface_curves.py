"""The curves in which two surfaces meet, from rough polygons along them.

The polygons' points are moved on to both surfaces. A cubic spline through them then gives the curve in space and in
both parameter planes, with one parameter, and points are added wherever the three differ by more than the tolerance.
The curves of all pairs of surfaces take each step together.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._arrays import Array, cross, cumulative, dot, norm
from .._errors import GeometryError
from ..splines._basis import Basis
from ..splines._curve import Curve
from ..splines._surface import Surface
from ._cubics import Cubics
from ._newton import Support, common_points, tangents

_ACCURACY = 0.01  # of the tolerance: that of the points, which leaves the rest to the spline between them
_MOST_ROUNDS = 16  # of adding points; each halves an interval at least, so this closes in on a bend of any knot
_SETTLING = 2  # rounds after which a spline no longer swings, so that an interval which runs backwards is a fault
_MOST_PARTS = 6  # into which a round cuts an interval, since a poor spline gives poor guesses
_MOST_POINTS = 4000  # on one curve; more mean that the surfaces touch, and that the curve wanders
_CROWDED = 0.2  # of the steps beside it: a shorter step of a polygon would make the spline swing
_PROBES = np.array([1, 2]) / 3  # of an interval; at its middle alone, an error that changes sign there would go unseen
_PEAK = 81 / 64  # of a cubic's error, which goes as s^2 (1 - s)^2, against its value at those probes
_ON_CREASE = 1e-6  # in parameters: a point so near a crease runs along it, and is on neither side
_VANISHING = 1e-15  # of a curve's length: a shorter step is lost in the rounding of its parameter
_POLE = 1e-8  # of the other tangent: a shorter one is that along a pole


class IntersectionError(GeometryError):
    """An intersection cannot be followed: the surfaces touch, or their meshes meet otherwise than they do.

    Attributes:
        places: ``(n, 3)``, where finer meshes may help.
    """

    def __init__(self, message: str, places: ArrayLike = ()) -> None:
        super().__init__(message)
        self.places = np.reshape(places, (-1, 3))


@dataclass(frozen=True)
class Branch:
    """One smooth stretch of an intersection.

    Attributes:
        surfaces: the indices of the two.
        parameters: ``(n, 2, 2)``, of points along it on each surface. Those of the two ends are exact.
        points: ``(n, 3)``.
        sense: 1 if it runs along the cross product of the two normals, or else -1.
        bounds: ``(2, 2, 2)``, the least and the most parameters that it may have.
    """

    surfaces: tuple[int, int]
    parameters: Array
    points: Array
    sense: float
    bounds: Array


@dataclass(frozen=True)
class SurfaceCurve:
    """A curve in space and in two parameter planes, all on [0, 1], and the most by which they were seen to differ."""

    curve: Curve
    pcurves: tuple[Curve, Curve]
    gap: float


def _per_row(branches: Sequence[Branch], counts: Sequence[int]) -> tuple[Array, Array]:
    return np.repeat([b.surfaces for b in branches], counts, 0), np.repeat([b.bounds for b in branches], counts, 0)


def _split(values: Array, counts: Sequence[int]) -> list[Array]:
    return np.split(values, np.cumsum(counts)[:-1])


def settled(supports: Sequence[Support], branches: Sequence[Branch], tolerance: float, slack: float) -> list[Branch]:
    """The branches with their inner points moved on to both surfaces. Those that miss, crowd or run back are left out.

    `slack` is how far a point may stay from a surface that ends just short of the other.
    """
    counts = [len(branch.points) for branch in branches]
    which, bounds = _per_row(branches, counts)
    guesses = np.concatenate([branch.parameters for branch in branches])
    parameters, at, gaps = common_points(supports, which, guesses, _ACCURACY * tolerance, bounds=bounds)
    columns = parameters, at.points.mean(axis=1), cross(*at.normals.swapaxes(0, 1)), gaps
    found = []
    for branch, uv, points, along, gap in zip(branches, *(_split(each, counts) for each in columns), strict=True):
        uv[[0, -1]], points[[0, -1]], gap[[0, -1]] = branch.parameters[[0, -1]], branch.points[[0, -1]], 0
        kept = np.flatnonzero(gap <= slack)
        while len(kept) > 2:
            chords = np.diff(points[kept], axis=0)
            lengths = norm(chords)
            is_bad = (branch.sense * dot(chords, along[kept[:-1]] + along[kept[1:]]) <= 0) | (lengths <= slack)
            is_bad |= lengths < _CROWDED * np.maximum(np.append(lengths[1:], 0), np.append(0, lengths[:-1])) * (
                lengths < lengths.mean() / 4
            )
            if not len(bad := np.flatnonzero(is_bad & ~np.append(False, is_bad[:-1]))):
                break
            kept = np.delete(kept, np.minimum(bad + 1, len(kept) - 2))
        found.append(replace(branch, parameters=uv[kept], points=points[kept]))
    return found


def between_creases(
    supports: Sequence[Support], creases: Sequence[Sequence[Array]], branch: Branch, tolerance: float, slack: float
) -> list[Branch]:
    """A branch cut where it crosses a crease. `creases` has the values of u and of v for each of its two surfaces."""
    pieces = [branch]
    for side, axis in np.ndindex(2, 2):
        for value in creases[side][axis]:
            pieces = [cut for piece in pieces for cut in _cut(supports, piece, side, axis, value, tolerance, slack)]
    return pieces


def _cut(
    supports: Sequence[Support], branch: Branch, side: int, axis: int, value: float, tolerance: float, slack: float
) -> list[Branch]:
    heights = branch.parameters[:, side, axis] - value
    clear = np.flatnonzero(np.abs(heights) > _ON_CREASE)
    if not len(clear):
        return [branch]
    changes = np.flatnonzero(np.diff(np.sign(heights[clear])))
    before, after = clear[changes], clear[changes + 1]
    ends = [(branch.parameters[0], branch.points[0])]
    if len(changes):
        surface = supports[branch.surfaces[side]]
        assert isinstance(surface, Surface)
        crease = surface.along_v(value) if axis == 0 else surface.along_u(value)
        fractions = (heights[before] / (heights[before] - heights[after]))[:, None, None]
        uv = branch.parameters[before] * (1 - fractions) + branch.parameters[after] * fractions
        uv[:, side, 0] = uv[:, side, 1 - axis]
        pair = [crease if k == side else supports[branch.surfaces[k]] for k in range(2)]
        uv, at, gaps = common_points(pair, np.tile([0, 1], (len(uv), 1)), uv, _ACCURACY * tolerance)
        if gaps.max() > slack:
            raise IntersectionError("an intersection grazes a crease", branch.points[before[gaps > slack]])
        uv[:, side, 1 - axis], uv[:, side, axis] = uv[:, side, 0].copy(), value
        ends += zip(uv, at.points.mean(axis=1), strict=True)
    ends.append((branch.parameters[-1], branch.points[-1]))
    pieces = []
    firsts, lasts = [clear[0], *after], [*before, clear[-1]]
    for (start, end), first, last in zip(pairwise(ends), firsts, lasts, strict=True):
        inner = slice(1 if start is ends[0] else first, -1 if end is ends[-1] else last + 1)
        bounds = branch.bounds.copy()
        limit = int(heights[first] < 0)
        bounds[limit, side, axis] = (min if limit else max)(value, bounds[limit, side, axis])
        uv, points = (
            np.array([start[k], *own[inner], end[k]]) for k, own in enumerate((branch.parameters, branch.points))
        )
        pieces.append(replace(branch, parameters=uv, points=points, bounds=bounds))
    return pieces


def fitted(
    supports: Sequence[Support], branches: Sequence[Branch], tolerance: float, slack: float
) -> list[SurfaceCurve]:
    """The curve of each branch, within `tolerance` of both surfaces."""
    which, bounds = _per_row(branches, [1] * len(branches))
    senses, counts = np.array([b.sense for b in branches]), np.array([len(b.points) for b in branches])
    # For each point of the unfinished branches: x, y and z, the four parameters, and its distance from the surfaces.
    table = np.zeros((counts.sum(), 8))
    table[:, :3] = np.concatenate([b.points for b in branches])
    table[:, 3:7] = np.concatenate([b.parameters for b in branches]).reshape(-1, 4)
    ends = _ends(counts)
    at = tangents(supports, np.array([which, which]), table[ends, 3:7].reshape(2, -1, 2, 2))
    table[ends, 7], lengths = norm(at.points - table[ends, None, :3]).max(axis=2), norm(at.derivatives)
    at_pole = (lengths < _POLE * lengths.max(axis=-1, keepdims=True)).reshape(2, -1, 4)
    open_, done = np.arange(len(branches)), dict[int, SurfaceCurve]()
    for rounds in range(_MOST_ROUNDS):
        owner, ends = np.repeat(open_, counts), _ends(counts)
        # At a pole one parameter is free. It takes the value with which the curve arrives.
        for end, inward, is_free in zip(ends, (1, -1), at_pole[:, open_], strict=True):
            table[end, 3:7] = np.where(is_free, table[end + inward, 3:7], table[end, 3:7])
        steps = _chord_lengths(table[:, :3], counts)
        cubics, intervals = Cubics(table[:, :7], steps, counts), np.flatnonzero(owner[:-1] == owner[1:])
        own, errors = owner[intervals], np.zeros(len(table))  # of the interval after each point
        errors[intervals] = _errors(supports, which[own], bounds[own], senses[own], *cubics.probed(intervals, _PROBES))
        if rounds >= _SETTLING and np.isinf(errors).any():
            raise IntersectionError("the faces touch", table[errors.argmax(), :3])
        allowed = tolerance + 2 * np.maximum(table[:, 7], np.roll(table[:, 7], -1))
        # A cubic's error falls with the fourth power of the step; a fifth more parts spare another round.
        parts = np.where(errors > allowed, np.ceil(1.2 * (errors / allowed) ** 0.25), 1).clip(1, _MOST_PARTS)
        is_open = np.maximum.reduceat(parts, ends[0]) > 1
        for first, last in ends[:, ~is_open].T.tolist():
            done[int(owner[first])] = _curves(table[first : last + 1], steps[first:last], errors[first:last].max())
        if not is_open.any():
            return [done[k] for k in range(len(branches))]
        repeats = parts.astype(int) * np.repeat(is_open, counts)
        source = np.repeat(np.arange(len(table)), repeats)
        fractions = (np.arange(len(source)) - (np.cumsum(repeats) - repeats)[source]) / parts[source]
        new = np.flatnonzero(fractions)
        guess, own = cubics(source[new], fractions[new]), owner[source[new]]
        uv, at, gaps = common_points(
            supports, which[own], guess[:, 3:].reshape(-1, 2, 2), _ACCURACY * tolerance, bounds=bounds[own]
        )
        if gaps.max() > slack:
            raise IntersectionError("an intersection leaves its faces, or the faces touch", guess[gaps > slack, :3])
        table, open_, counts = table[source], open_[is_open], np.add.reduceat(repeats, ends[0])[is_open]
        table[new] = np.column_stack([at.points.mean(axis=1), uv.reshape(-1, 4), gaps])
    raise IntersectionError("an intersection has a corner where the faces touch", guess[:, :3])


def _ends(counts: Array) -> Array:
    """The first and the last rows ``(2, k)`` of runs of so many rows."""
    return np.cumsum(counts) - np.array([counts, np.ones_like(counts)])


def _chord_lengths(points: Array, counts: Array) -> Array:
    """The steps between runs of points, which are those of a spline's parameter; 1 from one run to the next."""
    steps, (firsts, lasts) = norm(np.diff(points, axis=0)), _ends(counts)
    steps[lasts[:-1]] = 1
    for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True):
        own = steps[first:last]
        if not own.min() > _VANISHING * own.sum() or len(own) >= _MOST_POINTS:
            raise IntersectionError("the faces touch", points[first + own.argmin()])
    return steps


def _curves(table: Array, steps: Array, error: float) -> SurfaceCurve:
    t = cumulative(steps)
    spline = scipy.interpolate.make_interp_spline(t / t[-1], table[:, :7], k=min(3, len(steps)), check_finite=False)
    basis = Basis(spline.k, spline.t)
    xyz, first, second = (Curve._of(basis, spline.c[:, columns], False) for columns in np.s_[:3, 3:5, 5:])
    return SurfaceCurve(xyz, (first, second), float(max(error, table[:, 7].max())))


def _errors(
    supports: Sequence[Support], which: Array, bounds: Array, senses: Array, values: Array, slopes: Array
) -> Array:
    """For n intervals, how far the spline in space is from the two surfaces' points under the other two.

    `values` and `slopes` ``(n, probes, 7)`` are those of the splines.
    """
    low, high = np.asfortranarray(bounds).swapaxes(0, 1)[:, :, None]
    uv = values[..., 3:].reshape(len(values), -1, 2, 2).clip(low, high)
    at = tangents(supports, np.broadcast_to(which[:, None], uv.shape[:-1]), uv)
    normals, errors = at.normals, norm(at.points - values[..., None, :3]).max(axis=2)
    # An interval that runs against the normals' cross product has passed a tangency, or has its ends exchanged.
    along = dot(slopes[..., :3], cross(normals[:, :, 0], normals[:, :, 1])) * senses[:, None]
    return np.where(along > 0, _PEAK * errors, np.inf).max(axis=1)
