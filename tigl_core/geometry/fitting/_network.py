"""Puts the curves of a network in order and makes them run alike, or says why they are no network."""

from collections.abc import Sequence
from dataclasses import InitVar, dataclass
from functools import cache

import numpy as np

from .._arrays import Array, cross, extent, norm, unit
from .._errors import GeometryError
from ..splines._bundle import CurveBundle
from ..splines._crossings import find_crossings
from ..splines._curve import Curve, join
from ..tolerances import SAME_PARAMETER
from ._family import FamilyNodes

_AT_END = 1e-3  # of the parameter range; a crossing this near an end, and within the tolerance of it, is at the end
# The user's tolerance allows for gaps between curves. These ask whether points are the same, and so are far smaller.
_POINT = 1e-3  # of the tolerance: the size of a curve that is a point
_SAME_PLACE = 1e-2  # of the tolerance: between the ends of a closed curve, or two crossings that are one
_CLOSED = 1e-3  # of a curve's own size: between its ends, lest a small open curve count as closed
_SECOND_CROSSING = 100  # tolerances: nearer ones are one crossing, of curves that meet at a small angle


@dataclass
class _CrossedFamily:
    """One family as it was given, with the parameters ``(curves, others)`` at which the other crosses it.

    Its curves are those of the indices `which` in the `bundle`.
    """

    word: str
    other_word: str
    curves: list[Curve]
    at: Array
    tolerance: float
    bundle: InitVar[CurveBundle]
    which: InitVar[Array]

    def __post_init__(self, bundle: CurveBundle, which: Array) -> None:
        self.points, ends, sizes = bundle.at(which[:, None], self.at), bundle.ends[which], bundle.sizes[which]
        gaps = norm(ends[:, 0] - ends[:, 1])
        self.is_point = sizes <= _POINT * self.tolerance
        self.is_closed = (gaps <= np.minimum(_SAME_PLACE * self.tolerance, _CLOSED * sizes)) & ~self.is_point
        if self.is_point.all():
            raise GeometryError(f"every {self.word} is a point")
        # An open curve shows the order best, and a long one most clearly.
        self.reference = int(np.argmax(np.where(self.is_point, -1, sizes + sizes.max() * ~self.is_closed)))
        for end in (0, 1):
            is_there = norm(self.points - ends[:, end, None]) <= self.tolerance
            self.at[(np.abs(self.at - end) < _AT_END) & is_there] = end

    def order_of_others(self) -> list[int]:
        """The other family's curves along this one's. Round closed curves the first comes again as the last."""
        row = self.at[self.reference]
        if not self.is_closed[self.reference]:
            order = np.argsort(row, kind="stable").tolist()
        else:
            ring, near = np.argsort(row % 1, kind="stable"), _SAME_PLACE * self.tolerance
            points = self.points[:, ring]
            a, b = np.nonzero(norm(points[self.reference, :, None] - points[self.reference]) <= near)
            distinct = np.delete(ring, b[(a < b) & (norm(points[:, a] - points[:, b]) <= near).all(axis=0)]).tolist()
            order = [*distinct, distinct[0]]
        if len(order) < 2:
            raise GeometryError(f"a network needs two or more {self.other_word}s")
        return order

    def arranged(self, own_order: list[int], others: list[int]) -> tuple[list[Curve], FamilyNodes]:
        """The curves in order, each from its first crossing to its last."""
        along = self._along(others)
        rises = along[..., 1:] - along[..., :-1] > SAME_PARAMETER
        fits = rises.min(axis=2).T.tolist()
        curves, rows = [], np.full((len(own_order), len(others)), np.nan)
        windings = cache(lambda: self._windings(own_order, others))
        previous = None
        for place, i in enumerate(own_order):
            if self.is_point[i]:
                curves.append(self.curves[i])
                continue
            if not any(fits[i]):
                raise self._order_error(i, others, max(rises[:, i], key=np.sum))
            forward = fits[i][0]
            if all(fits[i]) and previous is not None:
                # With so few crossings a closed curve fits either way round: it must turn like its neighbour.
                (area, across), (other_area, other_across) = windings()[place], windings()[previous[0]]
                likeness = (area @ across) * (other_area @ other_across) + 0.1 * area @ other_area
                forward = bool(likeness * previous[1] > 0)
            previous, rows[place] = (place, 1 if forward else -1), along[0 if forward else 1, i]
            curves.append(self._trimmed(i, self.at[i, others[0]], rows[place], forward))
        rows, is_point = (rows - rows[:, :1]) / (rows[:, -1:] - rows[:, :1]), self.is_point[own_order]
        rows[is_point] = common = rows[~is_point].mean(axis=0)
        return curves, FamilyNodes(rows, common)

    def _along(self, others: list[int]) -> Array:
        """The parameters ``(2, curves, others)`` of the crossings, on the curves as they are and run backwards."""
        rows = np.array([self.at[:, others], 1 - self.at[:, others]])
        rings = (rows - rows[..., :1]) % 1
        rings[:, norm(self.points[:, others[0]] - self.points[:, others[-1]]) <= self.tolerance, -1] = 1
        return np.where(self.is_closed[:, None], rings, rows)

    def _trimmed(self, i: int, start: float, row: Array, forward: bool) -> Curve:
        curve, start = (self.curves[i], start) if forward else (self.curves[i].reversed(), 1 - start)
        if self.is_closed[i]:
            curve = curve.with_points(np.vstack([curve.points[:-1], curve.points[0]]))
            if SAME_PARAMETER < start < 1 - SAME_PARAMETER:
                curve = join(curve.split(start)[::-1]).rescaled()
        return curve.trimmed(row[0], row[-1]).rescaled()

    def _windings(self, own_order: list[int], others: list[int]) -> list[tuple[Array, Array]]:
        """For each curve the axis that it winds about, and the direction in which the network goes on from it."""
        onward = unit(np.gradient(self.points[own_order][:, others].mean(axis=1), axis=0))
        axes = []
        for i in own_order:
            ring = self.curves[i]._at(self.curves[i]._basis.samples(1, 16)) if self.is_closed[i] else np.zeros((2, 3))
            axes.append(unit(cross(ring[:-1] - ring[0], ring[1:] - ring[0]).sum(axis=0)))
        return list(zip(axes, onward, strict=True))

    def _order_error(self, i: int, others: list[int], rises: Array) -> GeometryError:
        a, b = others[rises.argmin()], others[rises.argmin() + 1]
        gap = norm(self.points[i, a] - self.points[i, b])
        pair = f"{self.other_word}s {a} and {b} (counted from 0)"
        if gap <= _SAME_PLACE * self.tolerance:
            return GeometryError(f"{pair} cross {self.word} {i} at the same place, with a gap of {gap:.3g}")
        return GeometryError(
            f"{pair} are out of order: they cross {self.word} {i}, with a gap of {gap:.3g} between them, "
            f"in another order than {self.word} {self.reference}"
        )


def ordered_network(
    profiles: Sequence[Curve], guides: Sequence[Curve], fraction: float
) -> tuple[list[tuple[list[Curve], FamilyNodes]], float]:
    """The profiles and the guides, each in order and with the parameters of their crossings; and the tolerance.

    That is the gap that curves may have, a `fraction` of the network's size.
    """
    first, second = [curve.rescaled() for curve in profiles], [curve.rescaled() for curve in guides]
    bundle = CurveBundle([*first, *second])
    tolerance = fraction * extent(bundle.at(*bundle.samples(1, 16)))
    found = find_crossings(bundle, len(first), tolerance)
    complaints = [
        (found.gap, tolerance, f"do not cross: their gap is {{:.3g}}, and {tolerance:.3g} is allowed"),
        (found.second_crossing, _SECOND_CROSSING * tolerance, "cross twice, with a gap of {:.3g} between the places"),
    ]
    for gaps, limit, complaint in complaints:
        if (faults := np.where(gaps > limit, gaps, 0)).any():
            i, j = np.unravel_index(faults.argmax(), faults.shape)
            raise GeometryError(f"profile {i} and guide {j} (counted from 0) {complaint.format(faults[i, j])}")
    along_u = _CrossedFamily("profile", "guide", first, found.on_profile, tolerance, bundle, np.arange(len(first)))
    along_v = _CrossedFamily(
        "guide", "profile", second, found.on_guide.T, tolerance, bundle, np.arange(len(first), len(bundle))
    )
    guide_order, profile_order = along_u.order_of_others(), along_v.order_of_others()
    return [along_u.arranged(profile_order, guide_order), along_v.arranged(guide_order, profile_order)], tolerance
