"""How densely to sample a patch or a curve so that chords stay within a tolerance."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._arrays import Array, cross, cumulative, dot, midpoints, norm, sorted_distinct, unit
from .._errors import GeometryError
from ..splines._curve import Curve
from ..splines._grids import grid_derivatives
from ..splines._surface import JET_ORDERS, Surface
from ..tolerances import TINY

MOST_TRIANGLES = 20_000_000
_MOST_TURN = np.radians(30)  # per chord, so that parts smaller than the tolerance keep their shape
# A chord (hu, hv) sags by (L hu^2 + 2 M hu hv + N hv^2) / 8. The first term, and the others, get so much tolerance.
_SAG_U, _SAG_V = 0.5, 0.34
_LEAST_DENSITY = 1e-3  # chords per parameter range, so that the count rises along a straight stretch too
_STALLED = 1e-9  # of the greatest speed: at a pole the tangent is rounding, and its turning counts for nothing
_SHORT_CHORD = 1e-6  # of the longest: the same for a curve that is known by its points
_MOST_ASPECT = 1e3  # of the speeds in u and v, whose ratio is infinite at a pole
_ROW_SURPLUS = 1.2  # a row may have so many times the chords that it needs, to match its neighbours
_MOST_ROWS = 128  # that share their samples; it bounds the work of looking ahead


class Density(NamedTuple):
    """How many chords each interval between rising parameters needs."""

    breaks: Array
    counts: Array

    def reversed(self) -> "Density":
        return Density(1 - self.breaks[::-1], self.counts[::-1])

    def union(self, other: "Density") -> "Density":
        if np.array_equal(self.breaks, other.breaks):
            return Density(self.breaks, np.maximum(self.counts, other.counts))
        breaks = sorted_distinct(np.concatenate([self.breaks, other.breaks]))
        counts = [np.diff(np.interp(breaks, each.breaks, cumulative(each.counts))) for each in (self, other)]
        return Density(breaks, np.maximum(*counts))

    def samples(self, least: int = 1) -> Array:
        ranks = cumulative(self.counts) + _LEAST_DENSITY * self.breaks
        count = max(least, int(np.ceil(ranks[-1])))
        samples = np.interp(np.arange(count + 1) * (ranks[-1] / count), ranks, self.breaks)
        samples[0], samples[-1] = 0, 1
        return samples


def _bending(first: Array, second: Array) -> tuple[Array, Array, Array]:
    """The speed, the second derivative across the tangent, and the rate at which the tangent turns."""
    speed = np.maximum(norm(first), TINY)
    bend = norm(cross(first, second)) / speed
    return speed, bend, bend / speed * (speed > _STALLED * speed.max())


def _chord_counts(rate: Array, turning: Array, widths: Array) -> Array:
    return np.maximum(rate * widths, np.minimum(turning * widths, np.pi / 2) / _MOST_TURN)


def curve_density(curve: Curve, tolerance: float) -> Density:
    t = curve._basis.samples(3, 24)
    _, bend, turning = _bending(curve._at(midpoints(t), 1), curve._at(midpoints(t), 2))
    counts = _chord_counts(np.sqrt(bend / (8 * _SAG_U * tolerance)), turning, np.diff(t))
    _check_count(counts.sum(), tolerance)
    return Density(t, counts)


def sampled_density(curve: Callable[[Array], Array], t: Array, tolerance: float) -> Density:
    """For a curve that is known by its points alone, from how far it sags between the parameters."""
    ends, middles = curve(t), curve(midpoints(t))
    chords = np.diff(ends, axis=0)
    sag = norm(cross(middles - ends[:-1], unit(chords)))
    turn = 8 * sag / np.maximum(norm(chords), _SHORT_CHORD * norm(chords).max() + TINY)
    counts = _chord_counts(np.sqrt(sag / (_SAG_U * tolerance)), turn, np.ones(len(sag)))
    _check_count(counts.sum(), tolerance)
    return Density(t, counts)


def _check_count(count: float, tolerance: float) -> None:
    if not count <= MOST_TRIANGLES:
        raise GeometryError(
            f"a tolerance of {tolerance:g} needs about {count:,.0f} triangles on one face, and the limit is "
            f"{MOST_TRIANGLES:,}; choose a larger tolerance"
        )


class PatchDensity:
    """The chords that a patch needs: along u for each v, and along v for all u together."""

    def __init__(self, surface: Surface, tolerance: float) -> None:
        self.u, self.v = (basis.samples(2, 12) for basis in surface._bases)
        _, du, dv, duu, duv, dvv = grid_derivatives(surface, midpoints(self.u), midpoints(self.v), JET_ORDERS)
        (speed_u, bend_u, turn_u), (speed_v, bend_v, turn_v) = _bending(du, duu), _bending(dv, dvv)
        normal, widths = cross(du, dv), np.diff(self.u)[:, None]
        twist = np.abs(dot(duv, normal)) / np.maximum(norm(normal), TINY)
        aspect = speed_u / np.maximum(speed_v, speed_u / _MOST_ASPECT)
        rate_u = np.sqrt(np.maximum(bend_u, twist * aspect) / (8 * _SAG_U * tolerance))
        self._counts_u = _chord_counts(rate_u, turn_u, widths)
        skew = twist / np.maximum(self._counts_u / widths, 1)
        budget = 8 * _SAG_V * tolerance
        rate_v = (skew + np.sqrt(skew**2 + bend_v * budget)) / budget
        turn_v.sort(axis=0)
        median = (turn_v[len(turn_v) // 2] + turn_v[(len(turn_v) - 1) // 2]) / 2
        self.across = Density(self.v, _chord_counts(rate_v.max(axis=0), median, np.diff(self.v)))
        _check_count(2 * self._counts_u.sum(axis=0).clip(1) @ self.across.counts.clip(np.diff(self.v)), tolerance)

    @property
    def along_all(self) -> Density:
        return Density(self.u, self._counts_u.max(axis=1))

    def along(self, v: float) -> Density:
        return Density(self.u, self._row_counts(np.array([v]))[:, 0])

    def _row_counts(self, v: Array) -> Array:
        after = np.searchsorted(midpoints(self.v), v)
        last = len(self.v) - 2
        return np.maximum(self._counts_u[:, np.maximum(after - 1, 0)], self._counts_u[:, np.minimum(after, last)])

    def rows(self, v: Array, least: int) -> list[Array]:
        """The samples in u for each row. Neighbours with like needs share theirs, which keeps triangles regular."""
        counts, found = self._row_counts(v).T, list[Array]()
        totals = counts.sum(axis=1)
        while len(found) < len(v):
            first = len(found)
            shared = np.maximum.accumulate(counts[first : first + _MOST_ROWS])
            needed = np.minimum.accumulate(totals[first : first + _MOST_ROWS])
            count = np.count_nonzero(shared.sum(axis=1) <= _ROW_SURPLUS * needed + 1)
            found += [Density(self.u, shared[count - 1]).samples(least)] * count
        return found
