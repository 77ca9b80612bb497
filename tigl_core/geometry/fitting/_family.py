"""One family of a curve network, brought on to a common parameter.

Each curve is composed with a monotone map that takes the common parameter of every node to the curve's own.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .._arrays import Array, cumulative, norm, subdivide, unit
from ..autodiff import array, plain, scalar, zeros
from ..splines._basis import Basis
from ..splines._bundle import CurveBundle, Joints
from ..splines._curve import Curve
from ..tolerances import NOISE

KINK = 1.0  # degrees; a milder kink is approximated like the rest of the curve
_AT_NODE = 1e-4  # of the parameter range: a kink this near a node is at it
_ALIKE = 0.1  # of the cell: kinks of different curves this near each other correspond
_STALLED = 1e-3  # a ratio of speeds at a joint: making up for more would squeeze a piece to nothing


def is_point(curve: Curve) -> bool:
    return bool(curve._size <= NOISE * max(map(abs, plain(curve.points)[0].tolist())))


@dataclass(frozen=True, eq=False)
class FamilyNodes:
    """Places that correspond on all curves of a family.

    Attributes:
        own: ``(curves, nodes)``, each curve's parameters, rising from 0 to 1.
        common: ``(nodes,)``, the parameters that they are to get.
    """

    own: Array
    common: Array


class CurveFamily:
    """Curves on [0, 1] as functions of the common parameter.

    Args:
        kinked_nodes: the indices of the nodes at which the curves have kinks, if those are not to be searched for.

    Attributes:
        common: the common parameters of the nodes, and of further ones at the kinks between them.
        kinks: the common parameters at which some curve has a kink.
        kinked: ``(curves, nodes)``, whether each curve has a kink at each node, a closed curve's seam included.
        is_periodic: whether all curves are closed, and smooth across their seams.
        end_derivatives: ``(2, curves, 3)``, by the common parameter.
    """

    def __init__(self, curves: CurveBundle, nodes: FamilyNodes, kinked_nodes: Sequence[int] | None = None) -> None:
        self.nodes, self.kinked = nodes, np.zeros(nodes.own.shape, dtype=bool)
        self.degree = 3 if curves.degree <= 3 else 5
        joints, self._is_point = curves.joints(), curves.is_point
        is_kink, off_nodes = np.zeros(len(joints.at), dtype=bool), []
        if kinked_nodes is not None:
            self.kinked[:, kinked_nodes] = True
            is_kink = (plain(joints.at)[:, None] == plain(nodes.own)[joints.which][:, kinked_nodes]).any(axis=1)
        elif len(joints.at):
            turns = norm(unit(plain(joints.before)) - unit(plain(joints.after)))
            is_kink = (turns > 2 * math.sin(math.radians(KINK) / 2)) & ~self._is_point[joints.which]
            off_nodes = self._mark_kinks(joints.which[is_kink], joints.at[is_kink])
        own, self.common, sharp = _aligned(nodes, self.kinked.max(axis=0), off_nodes)
        self.kinks: Array = self.common[1:-1][sharp[1:-1]]
        self.curves, own = _with_continuous_speed(curves, own, joints, ~is_kink & ~self._is_point[joints.which])
        ends = self.curves.end_derivatives()
        speeds = norm(ends)
        moving = (speeds > 0).all(axis=1) & ~self._is_point
        turns = norm(np.subtract(*unit(plain(ends)).swapaxes(0, 1)))
        self.kinked[:, 0] = self.kinked[:, -1] = curves.is_closed & moving & (turns > math.radians(KINK))
        self.is_periodic = bool(curves.is_closed.all() and not self.kinked[:, 0].any())
        seam_ratio = np.divide(speeds[:, 0], speeds[:, 1], out=np.ones(len(ends)), where=moving)
        self._map = _MonotoneMaps(self.common, own, seam_ratio if self.is_periodic else None)
        self.end_derivatives = (ends * self._map.end_slopes[..., None]).swapaxes(0, 1)

    def _mark_kinks(self, which: Array, at: Array) -> list[tuple[float, int, float]]:
        """Enters the kinks that are at nodes in `kinked`, and returns the others as `_aligned` takes them."""
        own, common = self.nodes.own, self.nodes.common
        gaps = np.abs(plain(at)[:, None] - plain(own)[which])
        at_node = gaps.min(axis=1) <= _AT_NODE
        self.kinked[which[at_node], gaps[at_node].argmin(axis=1)] = True
        others = zip(which[~at_node].tolist(), at[~at_node].tolist(), strict=True)
        return [(scalar(np.interp(t, own[i], common)), i, t) for i, t in others]

    def __call__(self, t: Array) -> Array:
        """The points ``(len(t), curves, 3)``."""
        return self.curves(self._map(t)).swapaxes(0, 1)

    def basis_on(self, breaks: Array) -> Basis:
        """Twice continuously differentiable or more, but for the kinks, which must be among the breaks."""
        if not len(self.kinks):
            return Basis.on(self.degree, breaks)
        is_kink = (plain(breaks)[1:-1, None] == plain(self.kinks)).any(axis=1)
        return Basis.on(self.degree, breaks, np.where(is_kink, self.degree, 1))

    def matching_basis(self, refinement: int, least: int) -> Basis:
        """A basis whose knots lie where those of the curves do, and whose size depends on their numbers alone.

        Curves that share their knots and need no map are reproduced exactly.
        """
        t, (which, own) = subdivide(self.common, 64), self.curves.breaks
        owners, columns = np.indices((len(self.curves), len(t))).reshape(2, -1)
        mapped = _interpolated(which, own, owners, self._map(t).ravel(), t[columns])
        stretches = list(pairwise([0.0, *self.kinks, 1.0]))
        breaks = [np.zeros(1)]
        for start, end in stretches:
            inside = (mapped > start + _AT_NODE) & (mapped < end - _AT_NODE) & ~self._is_point[which]
            spans = int(np.bincount(which[inside], minlength=1).max()) + 1
            count = spans * max(refinement, -(-max(least // len(stretches), 2 * len(self.common)) // spans))
            every, ranks = _mean_ranks(which[inside], mapped[inside], start, end, max((~self._is_point).sum(), 1))
            breaks.append(np.interp(np.arange(1, count + 1) / count, ranks, every))
        return self.basis_on(np.concatenate(breaks))


def _interpolated(which: Array, x: Array, owners: Array, nodes: Array, values: Array) -> Array:
    """``np.interp`` in several tables, whose nodes rise from 0 to 1. `which` and `owners` are indices of tables."""
    k = (2 * owners + plain(nodes)).searchsorted(2 * which + plain(x), "right") - 1
    k -= plain(nodes)[k] == 1
    low = nodes[k]
    fraction = (x - low) / (nodes[k + 1] - low)
    return values[k] * (1 - fraction) + values[k + 1] * fraction


def _mean_ranks(which: Array, inner: Array, start: float, end: float, count: int) -> tuple[Array, Array]:
    """The inner breaks of `count` curves in one rising row with the ends, and the mean rank of each.

    A curve's rank rises from 0 to 1, by equal amounts in its spans. The slope of the mean changes only at the breaks,
    so two partial sums give it.
    """
    limits = array([start, end])
    if not len(inner):
        return limits, np.arange(2.0)
    changes = np.concatenate([[True], which[1:] != which[:-1], [True]])
    is_first, is_last, rises = changes[:-1], changes[1:], 1 / (np.bincount(which) + 1)[which]
    padded = np.concatenate([limits[:1], inner, limits[1:]])
    before = rises / (inner - np.where(is_first, start, padded[:-2]))
    after = rises / (np.where(is_last, end, padded[2:]) - inner)
    order = plain(inner).argsort(kind="stable")
    every = np.concatenate([limits[:1], inner[order], limits[1:]])
    slopes = before[is_first].sum() + (count - is_first.sum()) / (end - start) + cumulative((after - before)[order])
    ranks = cumulative(slopes * (every[1:] - every[:-1]))
    return every, ranks / ranks[-1]


def _aligned(nodes: FamilyNodes, sharp: Array, off_nodes: list[tuple[float, int, float]]) -> tuple[Array, Array, Array]:
    """The nodes with further ones for the kinks between them, and which of all these are kinks.

    Kinks of different curves that nearly correspond get one common parameter, so that they make one crease.

    Args:
        sharp: which nodes are kinks.
        off_nodes: for each other kink, its common parameter, its curve, and its own parameter.
    """
    own = nodes.own
    groups: list[dict[int, tuple[float, float]]] = []
    first, first_cell = -1.0, -1
    for common, i, t in sorted(off_nodes):
        cell = int(np.searchsorted(nodes.common, common))
        if cell != first_cell or i in groups[-1] or common - first > _ALIKE * np.diff(nodes.common)[cell - 1]:
            groups.append({})
            first, first_cell = common, cell
        groups[-1][i] = common, t
    if not groups:
        return own, nodes.common, sharp
    pairs = [dict(zip(nodes.common.tolist(), row.tolist(), strict=True)) for row in own]
    added = [scalar(array([common for common, _ in group.values()]).mean()) for group in groups]
    for common, group in zip(added, groups, strict=True):
        for i, (_, t) in group.items():
            pairs[i][common] = t
    every = np.union1d(nodes.common, array(added))
    table = array([np.interp(every, array(sorted(each)), array(sorted(each.values()))) for each in pairs])
    return table, every, np.isin(every, array([*added, *nodes.common[sharp]]))


def _with_continuous_speed(
    curves: CurveBundle, own: Array, joints: Joints, is_smooth: Array
) -> tuple[CurveBundle, Array]:
    """The same curves and nodes, with the pieces between smooth joints stretched so that the speed does not jump."""
    if not is_smooth.any():
        return curves, own
    before, after, which = norm(joints.before), norm(joints.after), joints.which
    is_regular = is_smooth & (before > _STALLED * after) & (after > _STALLED * before)
    # A table has a row for each curve: 0, its joints, and then 1 as often as it takes to fill the row.
    counts, column = np.bincount(which, minlength=len(curves)), np.arange(len(which)) - which.searchsorted(which) + 1
    old, ratios = (zeros((len(curves), counts.max() + 2), source) + 1 for source in (joints.at, before))
    old[:, 0], old[which, column] = 0, joints.at
    ratios[which, column] = np.divide(after, before, out=np.ones(len(which)), where=is_regular)
    new = cumulative(((old[:, 1:] - old[:, :-1]) * np.cumprod(ratios[:, :-1], axis=1)).T)
    used = np.nonzero(np.arange(len(new)) < counts[:, None] + 2)
    owners = np.concatenate([curves.owners, np.arange(len(own)).repeat(own.shape[1])])
    moved = _interpolated(
        owners, np.concatenate([curves.knots, own.ravel()]), used[0], old[used], (new / new[-1]).T[used]
    )
    return curves.on_knots(moved[: -own.size]), moved[-own.size :].reshape(own.shape)


class _MonotoneMaps:
    """A C2 quintic through the nodes for each curve, ``own`` being ``(curves, nodes)``.

    Its slope at a node is the harmonic mean of the secants beside it, so less than twice either, and its second
    derivative is zero there. Such a quintic rises throughout. Across a seam the slopes make up for the curve's speeds.
    """

    def __init__(self, common: Array, own: Array, seam_ratio: Array | None) -> None:
        self._common, self._widths = common, common[1:] - common[:-1]
        secants = (own[:, 1:] - own[:, :-1]) / self._widths
        slopes = np.concatenate([secants[:, :1], 2 / (1 / secants[:, :-1] + 1 / secants[:, 1:]), secants[:, -1:]], 1)
        if seam_ratio is not None:
            slopes[:, 0] = 2 / (1 / secants[:, 0] + seam_ratio / secants[:, -1])
            slopes[:, -1] = slopes[:, 0] * seam_ratio
        self.end_slopes = slopes[:, :: len(common) - 1]
        self._table = array([own[:, :-1], own[:, 1:], slopes[:, :-1] * self._widths, slopes[:, 1:] * self._widths])

    def __call__(self, t: Array) -> Array:
        """The curves' own parameters, ``(curves, len(t))``."""
        cell = plain(self._common)[1:-1].searchsorted(plain(t), "right")
        s = (t - self._common[cell]) / self._widths[cell]
        r = 1 - s
        early, late = r * r * r, s * s * s
        rise = late * (1 + r * (3 + 6 * r))
        hermite = array([1 - rise, rise, early * s * (1 + 3 * s), late * r * (-1 - 3 * r)])
        if len(self._widths) > len(self._table[0]):
            return np.einsum("kct,kt->ct", self._table.take(cell, axis=2), hermite).clip(0, 1)
        # For many curves with few nodes, one product of matrices is quicker than gathering.
        spread = hermite[:, None] * (np.arange(len(self._widths))[:, None] == cell)
        return (self._table.swapaxes(0, 1).reshape(len(self._table[0]), -1) @ spread.reshape(-1, len(t))).clip(0, 1)
