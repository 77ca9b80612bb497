"""The curves of a part's guides: their points, and the cubic splines through them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, compress
from typing import Any

import numpy as np

from ...geometry import Array, Curve, GeometryError
from ...geometry._arrays import cross, cumulative, norm, unit
from ...geometry.autodiff import array, plain
from ...geometry.fitting._clamped import clamped_cubic
from ...geometry.fitting._interpolation import collocate
from ...geometry.splines._basis import Basis
from ._guides import Guide
from ._stations import Stations

BLEND = 1 / 16
"""A part that takes over a curvature gets back to its own within this fraction of its first interval."""

_SAME_POINT = 1e-9  # of the guide's size: a shorter step has only rounding errors for its direction
_PARALLEL = 1e-9  # the sine below which rX and the chord span no plane, but for rounding errors


@dataclass(frozen=True, eq=False)
class GuideSpline:
    """A guide on [0, 1].

    Attributes:
        parameters: those of its points.
        starts: the index of its point on each section.
        kinks, blends: the sections at which it has a kink, and those at which other parts of it meet.
    """

    curve: Curve
    parameters: Array
    starts: Array
    kinks: set[int]
    blends: set[int]


def guide_splines(
    definition: Stations[Any], guides: Sequence[Guide], anchors: Array, scales: Array, sections: Array, axis: int
) -> list[GuideSpline]:
    """`anchors` ``(guides, sections, 3)`` lie on the sections, of the sizes `scales` and the v `sections`."""
    points, starts = _points(definition, guides, anchors, scales, axis)
    gaps, fixed = norm(points[1:] - points[:-1]), plain(points)
    sizes = norm(np.maximum.reduceat(fixed, starts[:, 0]) - np.minimum.reduceat(fixed, starts[:, 0]))
    within = np.ones(len(gaps), dtype=bool)  # the other steps lead on to the next guide
    within[starts[:-1, -1]] = False
    least = (_SAME_POINT * sizes).repeat(starts[:, -1] - starts[:, 0] + 1)[:-1]
    for repeat in ((gaps <= least) & within).nonzero()[0]:
        j, k = divmod(int(starts.ravel().searchsorted(repeat, "right")) - 1, len(sections))
        raise GeometryError(f'two successive points of the guide curve "{guides[j].pieces[k].uid}" coincide')
    # Centripetal parameters (Lee, 1989).
    lengths = cumulative(np.sqrt(np.where(within, gaps, np.maximum(plain(gaps), sizes.max()))))
    t = np.interp(lengths, lengths[starts.ravel()], np.concatenate([sections] * len(guides)))
    return [
        _GuideParts(definition, guide, t, points, own).spline()
        for guide, own in zip(guides, starts.tolist(), strict=True)
    ]


def mean_parameters(splines: Sequence[GuideSpline]) -> tuple[Array, Array]:
    """The parameters of the points, averaged over the guides, and the index of that on each section.

    In each segment, every guide is first resampled to as many points as the one that has the most.
    """
    starts = np.array([spline.starts for spline in splines])
    firsts = np.concatenate([[0], (starts[:, 1:] - starts[:, :-1]).max(axis=0).cumsum()])
    places = np.arange(firsts[-1] + 1)
    rows = [np.interp(np.interp(places, firsts, s.starts), np.arange(len(s.parameters)), s.parameters) for s in splines]
    return array(rows).sum(axis=0) / len(rows), firsts


def _points(
    definition: Stations[Any], guides: Sequence[Guide], anchors: Array, scales: Array, axis: int
) -> tuple[Array, Array]:
    """The points of one guide after another, and the indices ``(guides, sections)`` of those on the sections."""
    known: dict[Any, tuple[Array, Array]] = {}  # most guides have the default directions
    keys = [tuple(piece.x_direction for piece in guide.pieces) for guide in guides]
    for key, guide in zip(keys, guides, strict=True):
        if key not in known:
            known[key] = definition._guide_axes(guide.pieces, axis)
    across, signs = (np.concatenate([known[key][k] for key in keys]) for k in (0, 1))
    pieces, count = [piece for guide in guides for piece in guide.pieces], len(scales) - 1
    normal = signs[:, None] * cross(across, unit(anchors[:, 1:] - anchors[:, :-1]).reshape(-1, 3))
    for piece in compress(pieces, norm(plain(normal)) < _PARALLEL):
        if any(piece.r_z):
            raise GeometryError(
                f'the guide curve "{piece.uid}" runs along its rX direction, so rZ has none; give an rXDirection'
            )
    # A point on a section belongs to the piece that starts there, and the last one to the last piece.
    xs, ys, zs, counts = list[float](), list[float](), list[float](), list[int]()
    for guide in guides:
        for piece in guide.pieces:
            xs += 0.0, *piece.r_x
            ys += 0.0, *piece.r_y
            zs += 0.0, *piece.r_z
            counts.append(len(piece.r_y) + 1)
        xs, ys, zs, counts = [*xs, 0.0], [*ys, 1.0], [*zs, 0.0], [*counts, 1]
    j, k = np.divmod(np.arange(len(counts)).repeat(counts), count + 1)
    k = np.minimum(k, count - 1)
    (r_x, r_y, r_z), own = array([xs, ys, zs])[..., None], j * count + k
    scale = (1 - r_y) * scales[k, None] + r_y * scales[k + 1, None]
    points = (1 - r_y) * anchors[j, k] + r_y * anchors[j, k + 1] + scale * (r_x * across[own] + r_z * unit(normal)[own])
    return points, np.array([0, *accumulate(counts[:-1])]).reshape(len(guides), -1)


class _GuideParts:
    """Cuts a guide into parts at its special parts, and makes each part after those whose derivatives it takes."""

    def __init__(self, definition: Stations[Any], guide: Guide, t: Array, points: Array, starts: list[int]) -> None:
        self._placement, self._t, self._points, self._starts = definition.placement, t, points, starts
        self._tangents = [end.tangent for end in guide.ends]
        self._continuity = [*(piece.continuity for piece in guide.pieces), None]
        last = len(guide.pieces)
        self._declared = [k for k in range(last + 1) if k in (0, last) or self._continuity[k]]
        self.cuts = sorted({*self._declared, *(k for k, tangent in enumerate(self._tangents) if tangent)})
        self._parts: dict[int, Curve] = {}

    def spline(self) -> GuideSpline:
        """The parts joined, with triple knots between them."""
        curve, *others = parts = [self.part(k) for k in range(len(self.cuts) - 1)]
        if others:
            knots = np.concatenate([curve.knots[:4], *(part.knots[4:-1] for part in parts), others[-1].knots[-1:]])
            curve = Curve._of(Basis(3, knots), np.concatenate([curve.points, *(part.points[1:] for part in others)]))
        kinks = {k for k in self.cuts if self._continuity[k] == "C0"}
        parameters = self._t[self._starts[0] : self._starts[-1] + 1]
        return GuideSpline(
            curve, parameters, np.subtract(self._starts, self._starts[0]), kinks, {*self.cuts[1:-1]} - kinks
        )

    def part(self, k: int) -> Curve:
        """Derivatives pass each joint in one direction only, so this recursion ends."""
        if k not in self._parts:
            self._parts[k] = self._solve(k)
        return self._parts[k]

    def _masters(self, k: int) -> tuple[int | None, int | None]:
        """The parts that prescribe the derivatives at the start and at the end of part k, if any."""
        start, end = (self._continuity[cut] for cut in self.cuts[k : k + 2])
        follows = k > 0 and (start is None or "from" in start)
        return k - 1 if follows else None, k + 1 if end and " to " in end else None

    def _solve(self, k: int) -> Curve:
        first, last = self.cuts[k : k + 2]
        rows = slice(self._starts[first], self._starts[last] + 1)
        t, conditions, inner = self._t[rows], [], []
        for end, section, master in zip((0, -1), (first, last), self._masters(k), strict=True):
            if master is None:
                # A tangent belongs to the piece that ends there, so after a cut the next part starts freely.
                given = self._tangents[section] if end or section == 0 else None
                slope = self._placement.matrix[:3, :3] @ array(given) if given else self._free_slope(section, end)
            else:
                slope = _end_slope(self.part(master), -1 - end)
            conditions.append([(1, slope)])
            if master is not None and str(self._continuity[section]).startswith("C2"):
                conditions[-1].append((2, self.part(master)._sample(t[[end]], 2)[0]))
                inner.append(t[end] + BLEND * (t[-2 if end else 1] - t[end]))  # it needs a knot of its own
        if not inner:
            return clamped_cubic(t, self._points[rows], conditions[0][0][1], conditions[1][0][1])
        knots = np.concatenate([t[[0] * 4], np.sort(np.concatenate([t[1:-1], array(inner)])), t[[-1] * 4]])
        return Curve._of(*collocate(t, self._points[rows], 3, knots, conditions))

    def _free_slope(self, section: int, end: int) -> Array:
        """The slope of the Lagrange polynomial through the four nearest points on this side of any declared joint."""
        other = self._declared[self._declared.index(section) + (-1 if end else 1)]
        way, start = -1 if end else 1, self._starts[section]
        rows = np.array(range(start, self._starts[other] + way, way)[:4])
        first, *others = self._t[rows].tolist()
        others, points = [t - first for t in others], self._points[rows]
        weights = [math.prod(b / (b - a) for b in others[:j] + others[j + 1 :]) / a for j, a in enumerate(others)]
        return array(weights) @ (points[1:] - points[0])


def _end_slope(cubic: Curve, end: int) -> Array:
    """Its first derivative at the start (0) or at the end (-1)."""
    point, knot = (-2, -5) if end else (1, 4)
    return (cubic.points[point] - cubic.points[end]) * (3 / (cubic.knots[knot] - cubic.knots[end]))
