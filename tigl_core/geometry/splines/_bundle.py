"""Many curves in one set of arrays, so that one pass measures them all, or evaluates each at its own parameters."""

from collections.abc import Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from .._arrays import Array, norm
from ..autodiff import is_traced, plain, zeros
from ..tolerances import COINCIDENT, NOISE, SAME_PARAMETER
from ._basis import STABLE_DEGREE, Basis
from ._curve import Curve, _coefficients
from ._polynomials import Polynomials
from ._rational import cartesian, quotient_derivative
from ._recurrence import taylor_terms

_POINTS_AT_ONCE = 4000  # keeps the temporaries in the processor's cache


class Joints(NamedTuple):
    """The inner knots at which the first derivative may jump: their curves, parameters, and that derivative."""

    which: Array
    at: Array
    before: Array
    after: Array


class CurveBundle:
    """Curves on [0, 1], of any degrees and knots.

    Attributes:
        degrees, counts: the degree of each curve, and the number of its control points.
        knots: those of one curve after another.
        owners: the curve of each knot.
    """

    def __init__(self, curves: Sequence[Curve]) -> None:
        nets, rational = _coefficients(curves)
        degrees = [curve.degree for curve in curves]
        # With a filler for each spare knot, control points have the indices of their first knots.
        fillers = {degree: np.ones((degree + 1, nets[0].shape[1])) for degree in set(degrees)}
        net = np.concatenate([each for own, p in zip(nets, degrees, strict=True) for each in (own, fillers[p])])
        knots = np.concatenate([curve.knots for curve in curves])
        self._hold(np.array(degrees), np.array([*map(len, nets)]), knots, net, rational)

    def _hold(self, degrees: Array, counts: Array, knots: Array, net: Array, rational: bool) -> None:
        self.degrees, self.counts, self.knots, self._net, self._rational = degrees, counts, knots, net, rational
        self.degree = int(degrees.max())
        self.owners = np.arange(len(counts)).repeat(counts + degrees + 1)
        self._firsts = self.owners.searchsorted(np.arange(len(counts) + 1))
        self._points = cartesian(net) if rational else net

    def __len__(self) -> int:
        return len(self.counts)

    def _with(self, knots: Array, net: Array) -> "CurveBundle":
        other = CurveBundle.__new__(CurveBundle)
        other._hold(self.degrees, self.counts, knots, net, self._rational)
        return other

    def on_knots(self, knots: Array) -> "CurveBundle":
        """The curves of the same control points on as many other knots."""
        return self._with(knots, self._net)

    @property
    def untraced(self) -> "CurveBundle":
        return self._plain_twin if is_traced(self.knots, self._net) else self

    @cached_property
    def _plain_twin(self) -> "CurveBundle":
        return self._with(plain(self.knots), plain(self._net))

    @cached_property
    def _end_indices(self) -> Array:
        return self._firsts[:-1, None] + (self.counts - 1)[:, None] * np.arange(2)

    @cached_property
    def ends(self) -> Array:
        """The first and the last point of each curve, ``(curves, 2, d)``."""
        return self._points.take(self._end_indices, axis=0)

    @cached_property
    def sizes(self) -> Array:
        """The diagonal of the box round each curve's control points, without derivatives."""
        columns, runs = np.ascontiguousarray(plain(self._points).T), (self._end_indices + np.arange(2)).ravel()
        return norm((np.maximum.reduceat(columns, runs, 1) - np.minimum.reduceat(columns, runs, 1)).T[::2])

    @cached_property
    def is_point(self) -> Array:
        return self.sizes <= NOISE * np.abs(plain(self.ends)[:, 0]).max(axis=1)

    @cached_property
    def is_closed(self) -> Array:
        """`Curve.is_closed` for each curve, and true of points."""
        ends = plain(self.ends)
        return (norm(ends[:, 0] - ends[:, 1]) <= COINCIDENT * self.sizes) | self.is_point

    def _one_sided(self, at: Array, sides: Array) -> Array:
        """The first derivatives before (-1) or behind (1) the control points `at`, through which the curves pass."""
        other, degree = at + sides, self.degrees[self.owners[at]]
        first = np.minimum(at, other) + 1
        factors = sides * degree / (self.knots[first + degree] - self.knots[first])
        if self._rational:
            factors = factors * self._net[other, -1] / self._net[at, -1]
        return (self._points.take(other, axis=0) - self._points.take(at, axis=0)) * factors[..., None]

    def end_derivatives(self) -> Array:
        """The first derivatives at the `ends`."""
        return self._one_sided(self._end_indices, np.array([1, -1]))

    def joints(self) -> Joints:
        knots = plain(self.knots)
        inner = ((knots > 0) & (knots < 1)).nonzero()[0]
        found = inner[knots[inner] == knots[inner + (self.degrees - 1)[self.owners[inner]]]]
        before, after = self._one_sided(found - 1, np.array([[-1], [1]]))
        return Joints(self.owners[found], self.knots[found], before, after)

    @cached_property
    def breaks(self) -> tuple[Array, Array]:
        """The distinct knots of one curve after another: their curves, and their values."""
        knots = plain(self.knots)
        found = np.concatenate([[True], knots[1:] != knots[:-1]]).nonzero()[0]
        return self.owners[found], self.knots[found]

    @cached_property
    def spans(self) -> tuple[Array, Array, Array]:
        """For all knot spans: the curve, the start and the end."""
        which, breaks = self.breaks
        found = (which[1:] == which[:-1]).nonzero()[0]
        return which[found], breaks[found], breaks[found + 1]

    def samples(self, per_span: int, least: int, count: int | None = None) -> tuple[Array, Array]:
        """`Basis.samples` of one curve after another, or of the first `count`: their curves, and the parameters."""
        end = self.breaks[0].searchsorted(count or len(self))
        which, breaks = (each[:end] for each in self.breaks)
        widths = np.concatenate([breaks[1:] - breaks[:-1], [-1]])
        parts = np.maximum(np.ceil(per_span * self.degrees / 3)[which], np.ceil(least * widths - SAME_PARAMETER))
        counts = np.where(widths > 0, parts, 1).astype(int)
        ranks = counts.cumsum() - counts
        return which.repeat(counts), np.interp(np.arange(ranks[-1] + 1), ranks, breaks)

    @cached_property
    def polynomials(self) -> Polynomials:
        """Those of all `spans`, in homogeneous coordinates if a curve is rational."""
        runs, first = [], 0
        for degree, run in groupby(self.degrees.tolist()):
            last = first + len([*run])
            start, end = self._firsts[first], self._firsts[last]
            knots, first = self.knots[start:end], last
            spans = (plain(knots)[degree + 1 :] > plain(knots)[degree:-1]).nonzero()[0]
            terms = taylor_terms(knots, degree, spans, self._net[start : end - degree - 1].T.copy())
            missing = self.degree - degree
            runs.append(np.concatenate([terms, np.zeros((missing, *terms.shape[1:]))]) if missing else terms)
        return Polynomials(np.concatenate(runs, axis=2) if runs[1:] else runs[0])

    @cached_property
    def _span_table(self) -> tuple[Array, Array]:
        """A rising key for the start of each span, and its index."""
        which, starts, _ = self.spans
        return 2 * which + plain(starts), np.arange(float(len(which)))

    @cached_property
    def _curves(self) -> list[Curve]:
        return [
            Curve._of(Basis(p, self.knots[start:end]), self._net[start : end - p - 1], self._rational)
            for p, (start, end) in zip(self.degrees.tolist(), pairwise(self._firsts), strict=True)
        ]

    def __call__(self, t: Array, derivative: int = 0) -> Array:
        """Points or derivatives ``(curves, n, d)`` at the parameters ``(curves, n)``."""
        which, step = np.arange(len(t))[:, None], max(1, _POINTS_AT_ONCE // max(t.shape[1], 1))
        if step >= len(t) or is_traced(t, self.knots, self._net):
            return self.at(which, t, derivative)
        found = np.empty((self._points.shape[1], *t.shape)).transpose(1, 2, 0)
        for k in range(0, len(t), step):
            found[k : k + step] = self.at(which[k : k + step], t[k : k + step], derivative)
        return found

    def at(self, which: Array, t: Array, derivative: int = 0) -> Array:
        """The same for parameters of any shape, on the curves of the indices `which`, which broadcast to it."""
        if self.degree > STABLE_DEGREE:
            found = zeros((*t.shape, self._points.shape[1]), t, self.knots, self._net)
            for k, curve in enumerate(self._curves):
                if (chosen := np.broadcast_to(which == k, t.shape)).any():
                    found[chosen] = curve._sample(t[chosen], derivative)
            return found
        # Unlike a binary search, `interp` looks first beside its last find.
        span = np.interp(2 * which + plain(t), *self._span_table).astype(np.intp)
        ahead = t - self.spans[1].take(span)
        if self._rational:
            return quotient_derivative(lambda order: self.polynomials(span, ahead, *order), (derivative,))
        return self.polynomials(span, ahead, derivative)

    def span_lengths(self, nodes: Array, weights: Array) -> Array:
        """The lengths ``(rules, spans)`` by quadrature rules on [0, 1], of the `weights` ``(rules, nodes)``."""
        which, starts, ends = self.spans
        widths = ends - starts
        if self.degree > STABLE_DEGREE or self._rational:
            return weights @ norm(self.at(which, starts + nodes[:, None] * widths, 1)) * widths
        return self.polynomials.mean_speeds(nodes, weights, widths) * widths
