"""A B-spline basis in one parameter, and exact changes of basis.

Coefficient arrays have the basis on their first axis, so curves, surfaces and volumes share this code.
Every change of basis evaluates blossoms (the Oslo algorithm; Cohen, Lyche and Riesenfeld, 1980).
"""

import math
from collections.abc import Sequence
from functools import cache, cached_property, partial, reduce
from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._arrays import Array, as_floats, dot, frozen, subdivide
from .._errors import GeometryError
from .._quadrature import gauss
from ..autodiff import array, held, is_traced, linear, plain, scalar, with_value, zeros
from ..tolerances import KNOT, SAME_PARAMETER
from ._banded import Banded
from ._recurrence import clamp_start, cox_de_boor, knot_slopes, taylor_terms, with_slopes

STABLE_DEGREE = 5
"""Beyond it the power form loses digits."""
_WIDE, _MANY_VALUES = 32, 20_000  # columns, and values in all: from here on a sparse product beats scipy's evaluation
_SEVERAL = 5  # columns: more than a rational curve has, so several curves, which one small product evaluates
_NARROW = 40  # zeros in a row of a dense matrix, which cost about as much as gathering its coefficients
_DENSE_PRODUCT = 4_000_000  # multiplications: a dense product then takes some 0.2 ms


class SpanRule(NamedTuple):
    """A Gauss rule of k nodes in each knot span.

    Attributes:
        weights: ``(spans, k)``.
        indices: ``(spans, degree + 1)``, of the functions that do not vanish in each span.
        values, slopes: ``(spans, k, degree + 1)``, of those functions at the nodes.
    """

    weights: Array
    indices: Array
    values: Array
    slopes: Array


class Basis:
    """The B-splines of one degree on one knot vector."""

    def __init__(self, degree: int, knots: ArrayLike) -> None:
        self.degree = degree
        self.knots = frozen(knots)
        self.size = len(self.knots) - degree - 1
        self.start, self.end = scalar(self.knots[degree]), scalar(self.knots[self.size])

    @classmethod
    def checked(cls, degree: int, knots: ArrayLike, size: int) -> "Basis":
        """A basis from a user's input, for `size` control points."""
        if not isinstance(degree, int | np.integer) or degree < 1:
            raise GeometryError(f"the degree must be a whole number from 1, not {degree!r}")
        vector = as_floats(knots, "knots")
        if size <= degree:
            raise GeometryError(f"degree {degree} needs at least {degree + 1} control points, not {size}")
        if vector.shape != (size + degree + 1,):
            raise GeometryError(
                f"{size} control points of degree {degree} need {size + degree + 1} knots, not {vector.size}"
            )
        basis = cls(int(degree), vector)
        if (vector[1:] < vector[:-1]).any() or basis.start == basis.end:
            raise GeometryError("knots must rise, over a range that is not empty")
        if (basis.multiplicities[1:-1] > degree).any():
            raise GeometryError(f"an inner knot may occur at most {degree} times, or the spline would tear")
        return basis

    @classmethod
    def on(cls, degree: int, breaks: Array, multiplicities: ArrayLike = 1) -> "Basis":
        """The clamped basis with the given multiplicities at the inner breaks."""
        counts = np.full(len(breaks), degree + 1)
        counts[1:-1] = multiplicities
        return cls(degree, np.repeat(breaks, counts))

    @classmethod
    def bezier(cls, degree: int) -> "Basis":
        """The Bernstein polynomials on [0, 1]."""
        return cls.on(degree, np.array([0.0, 1.0]))

    @classmethod
    def averaged(cls, degree: int, sites: Array) -> "Basis":
        """One function for each of the rising sites, by de Boor's knot averaging (The NURBS Book, equation 9.8)."""
        means = reduce(np.add, [sites[k : len(sites) - degree + 1 + k] for k in range(degree)]) / degree
        return cls.on(degree, np.concatenate([sites[:1], means[1:-1], sites[-1:]]))

    @cached_property
    def untraced(self) -> "Basis":
        return Basis(self.degree, plain(self.knots))

    @cached_property
    def _break_indices(self) -> Array:
        inside = plain(self.knots)[self.degree : self.size + 1]
        return np.concatenate([[True], inside[1:] != inside[:-1]]).nonzero()[0] + self.degree

    @cached_property
    def breaks(self) -> Array:
        """The distinct knots of the domain."""
        return self.knots[self._break_indices]

    @cached_property
    def multiplicities(self) -> Array:
        return np.searchsorted(self.knots, self.breaks, "right") - np.searchsorted(self.knots, self.breaks)

    @cached_property
    def joints(self) -> Array:
        """The inner breaks at which the first derivative may jump."""
        return self.breaks[1:-1][self.multiplicities[1:-1] >= self.degree]

    @property
    def is_clamped(self) -> bool:
        knots, p = plain(self.knots), self.degree
        return bool(knots[0] == knots[p] < knots[p + 1] and knots[-1] == knots[-p - 1] > knots[-p - 2])

    def same_as(self, other: "Basis") -> bool:
        return self is other or (self.degree == other.degree and self.knots.tobytes() == other.knots.tobytes())

    def samples(self, per_span: int, least: int = 1) -> Array:
        """Parameters that follow the knots: `per_span` intervals for a cubic span, and `least` or more in all."""
        parts = math.ceil(per_span * self.degree / 3)
        widths = self.breaks[1:] - self.breaks[:-1]
        counts = np.maximum(parts, np.ceil(least * widths / (self.end - self.start) - SAME_PARAMETER)).astype(int)
        if (counts == parts).all():
            return subdivide(self.breaks, parts)
        ranks = np.concatenate([[0], np.cumsum(counts)])
        return np.interp(np.arange(ranks[-1] + 1), ranks, self.breaks)

    def evaluate(self, coefficients: Array, at: Array, derivative: int = 0) -> Array:
        if is_traced(self.knots, coefficients, at):
            flat = at.ravel() if np.ndim(at) else array([at])
            found = Banded(*self.local(flat, derivative), self.size) @ coefficients
            return found.reshape(*np.shape(at), *coefficients.shape[1:])
        width = coefficients[0].size
        is_small = at.size * width < _MANY_VALUES and at.size * coefficients.size <= _DENSE_PRODUCT
        if at.ndim == 1 and width >= _SEVERAL and is_small:
            return self.sample(coefficients, at, derivative)
        if at.ndim != 1 or width < _WIDE or len(at) * width < _MANY_VALUES:
            return self.spline(coefficients)(at, derivative)
        return (self.matrix(at, derivative) @ coefficients.reshape(-1, width)).reshape(-1, *coefficients.shape[1:])

    def spline(self, coefficients: Array) -> Any:
        if is_traced(self.knots, coefficients):
            return partial(self.evaluate, coefficients)
        return scipy.interpolate.BSpline.construct_fast(self.knots, np.ascontiguousarray(coefficients), self.degree)

    def sample(self, coefficients: Array, at: Array, derivative: int = 0) -> Array:
        """`evaluate` as a product of matrices, for the builders: unless it is large, it needs no scipy.

        `at` is a vector, or ``(m, k)`` with each row inside one knot span. The result has ``at.size`` rows.
        """
        if is_traced(self.knots, coefficients, at) or (at.ndim == 1 and len(at) * coefficients.size > _DENSE_PRODUCT):
            return self.evaluate(coefficients, at.ravel(), derivative)
        flat = coefficients.reshape(self.size, -1)
        if at.ndim == 1 and self.size <= (self.degree + 1) * flat.shape[1] + _NARROW:
            found = self.rows(at, derivative) @ flat
        else:
            indices, values = self.local(at.ravel(), derivative)
            each = at.shape[1] if at.ndim == 2 else 1
            found = values.reshape(-1, each, self.degree + 1) @ flat.take(indices[::each], axis=0)
        return found.reshape(at.size, *coefficients.shape[1:])

    def derivatives(self, nets: Array, at: Array) -> list[Array]:
        """The points ``(n, d, m)`` of m curves ``(size, d, m)`` at ``(n, m)``, and their first two derivatives."""
        order, count = self.degree + 1, at.shape[1]
        if is_traced(self.knots, nets, at) or self.degree > STABLE_DEGREE:
            return [np.stack([self.evaluate(nets[..., i], at[:, i], k) for i in range(count)], 2) for k in range(3)]
        spans, first = self.size - self.degree, self._first(at.T)
        table = self.span_polynomials(nets.reshape(self.size, -1)).transpose(1, 2, 0).reshape(order, -1, count * spans)
        ahead = at.T - self.knots.take(first + self.degree)
        terms = table.take(first + spans * np.arange(count)[:, None], axis=2)
        for done in range(min(3, self.degree)):  # each pass of Horner's scheme gives one more Taylor term
            for power in reversed(range(done, self.degree)):
                terms[power] += terms[power + 1] * ahead
        bend = 2 * terms[2] if self.degree > 1 else np.zeros_like(terms[0])
        return [each.transpose(2, 0, 1) for each in (terms[0], terms[1], bend)]

    def span_polynomials(self, coefficients: Array) -> Array:
        """A spline's terms ``(spans, powers, ...)`` about the start of each span, empty spans included."""
        spans, order = self.size - self.degree, self.degree + 1
        near = coefficients.reshape(self.size, -1).take(np.arange(spans)[:, None] + np.arange(order), axis=0)
        return (self._polynomials[..., :order] @ near).reshape(spans, order, *coefficients.shape[1:])

    def _first(self, at: Array) -> Array:
        """The index of the first function that does not vanish at each parameter."""
        return plain(self.knots)[self.degree + 1 : self.size].searchsorted(plain(at), "right")

    def local(self, at: Array, derivative: int | Array = 0) -> tuple[Array, Array]:
        """The indices ``(n, degree + 1)`` of the functions that do not vanish at each parameter, and their values.

        `derivative` may give an order for each parameter.
        """
        if is_traced(self.knots, at):
            return self._traced_local(at, derivative)
        first = self._first(at)
        return first[:, None] + np.arange(self.degree + 1), cox_de_boor(self.knots, self.degree, first, at, derivative)

    def _traced_local(self, at: Array, derivative: int | Array) -> tuple[Array, Array]:
        fixed, t = self.untraced, np.array(plain(at))
        indices, values = fixed.local(t, derivative)
        slopes = cache(lambda: fixed.local(t, derivative + 1)[1])
        by_knots = cache(lambda: knot_slopes(fixed.knots, self.degree, indices[:, 0], t, derivative))
        near = indices[:, :1] + np.arange(1, 2 * self.degree + 1)
        return indices, linear(
            values,
            (at, lambda change: slopes() * change[:, None], lambda seeds: dot(slopes(), seeds)),
            (
                self.knots,
                lambda change: np.einsum("jkn,nk->nj", by_knots(), change[near]),
                lambda seeds: np.bincount(
                    near.ravel(), np.einsum("jkn,nj->nk", by_knots(), seeds).ravel(), len(fixed.knots)
                ),
            ),
        )

    def jet(self, at: Array, count: int = 3) -> tuple[Array, Array]:
        """The indices of `local`, and the values with up to two derivatives, ``(n, count, degree + 1)``."""
        first, order = self._first(at), self.degree + 1
        if self.degree > STABLE_DEGREE:
            values = np.stack([cox_de_boor(self.knots, self.degree, first, at, k) for k in range(count)], axis=1)
        else:
            powers, ahead = np.ones((len(at), order)), at - self.knots.take(first + self.degree)
            for k in range(1, order):
                powers[:, k] = powers[:, k - 1] * ahead
            values = (powers[:, None] @ self._polynomials.take(first, axis=0)).reshape(len(at), 3, order)[:, :count]
        return first[:, None] + np.arange(order), values

    @cached_property
    def _polynomials(self) -> Array:
        """For each span and power, the coefficients of the values of `jet` about the span's start."""
        order, spans = self.degree + 1, self._first(self.breaks[:-1])
        table = np.zeros((self.size - self.degree, order, 3, order))
        # Sums of every (degree + 1)th function give their single values, since the terms of a sum never overlap.
        sums = taylor_terms(self.knots, self.degree, spans, np.eye(order)[:, np.arange(self.size) % order])
        table[spans, :, 0] = sums[
            :, (spans[:, None] + np.arange(order)) % order, np.arange(len(spans))[:, None]
        ].swapaxes(0, 1)
        for k in (1, 2):
            table[:, :-1, k] = table[:, 1:, k - 1] * np.arange(1, order)[:, None]
        return table.reshape(len(table), order, -1)

    def matrix(self, at: Array, derivative: int | Array = 0) -> Any:
        """The sparse matrix from coefficients to derivatives. On wide coefficients it is the quickest way."""
        indices, values = self.local(at, derivative)
        starts = np.arange(0, values.size + 1, self.degree + 1)
        return scipy.sparse.csr_array((values.ravel(), indices.ravel(), starts), shape=(len(at), self.size))

    @cached_property
    def flux_rule(self) -> SpanRule:
        """The rule that is exact for the flux of a patch, which has degree 3p - 2 since its leading terms cancel."""
        nodes, weights = gauss(self.breaks[:-1], self.breaks[1:], 3 * self.degree // 2)
        return SpanRule(weights, *self.in_spans(nodes))

    def in_spans(self, at: Array) -> tuple[Array, Array, Array]:
        """The indices, values and slopes of a `SpanRule`, for parameters ``(m, k)`` with each row inside one span."""
        first = self._first(at[:, at.shape[1] // 2])
        both = with_slopes(self.knots, self.degree, first.repeat(at.shape[1]), at.ravel()).reshape(2, *at.shape, -1)
        return first[:, None] + np.arange(self.degree + 1), both[0], both[1]

    def rows(self, at: ArrayLike, derivative: int | Array = 0) -> Array:
        """The dense matrix from coefficients to derivatives."""
        indices, values = self.local(array(at), derivative)
        rows = zeros((len(indices), self.size), values)
        rows[np.arange(len(indices))[:, None], indices] = values
        return rows

    def rescaled(self, start: float, end: float) -> "Basis":
        if (start, end) == (self.start, self.end) and not is_traced(start, end, self.knots):
            return self
        fraction = (self.knots - self.start) / (self.end - self.start)
        return Basis(self.degree, np.where(fraction == 1, end, np.minimum(start + fraction * (end - start), end)))

    def reversed(self) -> "Basis":
        knots = (self.end - self.knots[::-1]) + self.start
        knots[self.size :] = self.end
        return Basis(self.degree, knots)

    def snap(self, at: ArrayLike) -> Array:
        """The parameters, each moved on to a break that it all but meets."""
        given, breaks = array(at), plain(self.breaks)
        values, gap = plain(given), KNOT * (breaks[-1] - breaks[0])
        nearest = breaks[np.minimum(np.searchsorted(breaks, values - gap), len(breaks) - 1)]
        return with_value(given, np.where(np.abs(nearest - values) <= gap, nearest, values))

    def with_knots(self, knots: Array) -> "Basis":
        finer = Basis(self.degree, np.sort(np.concatenate([self.knots, self.snap(knots)])))
        if not finer.is_clamped or (finer.multiplicities[1:-1] > self.degree).any():
            raise GeometryError(f"a knot must lie inside the range, and occur at most {self.degree} times")
        return finer

    def part(self, start: float, end: float) -> "Basis":
        """The clamped basis of a stretch of the domain."""
        start, end = self.snap([start, end]).tolist()
        if not self.start <= start < end <= self.end:
            raise GeometryError(f"[{start:g}, {end:g}] is no stretch of the range [{self.start:g}, {self.end:g}]")
        inner = self.knots[(self.knots > start) & (self.knots < end)]
        first, last = array([start] * (self.degree + 1)), array([end] * (self.degree + 1))
        return Basis(self.degree, np.concatenate([first, inner, last]))

    def elevated(self, degree: int) -> "Basis":
        if degree < self.degree:
            raise GeometryError(f"degree {self.degree} cannot be raised to {degree}")
        return Basis.on(degree, self.breaks, self.multiplicities[1:-1] + degree - self.degree)

    def convert(self, coefficients: Array, target: "Basis") -> Array:
        """The coefficients of the same spline in a basis that contains this one, or a stretch of it."""
        basis = self
        while basis.degree < target.degree:
            higher = basis.elevated(basis.degree + 1)
            coefficients, basis = basis._blossoms(coefficients, higher), higher
        if basis.same_as(target):
            return coefficients
        if not np.array_equal(snapped := target.snap(basis.knots), basis.knots):
            basis = Basis(basis.degree, snapped)
        return basis._blossoms(coefficients, target)

    def cut(self, coefficients: Array, part: "Basis") -> Array:
        """`convert` to a `part` of this basis. Only the coefficients at its ends change, by de Boor's algorithm."""
        if is_traced(self.knots, part.knots, coefficients):
            return self.convert(coefficients, part)
        first = int(self.knots.searchsorted(part.start, "right")) - self.degree - 1
        net, knots = coefficients[first : first + part.size].copy(), self.knots[first : first + len(part.knots)].copy()
        clamp_start(net, knots, self.degree, part.start)
        knots[: self.degree + 1] = part.start
        clamp_start(net[::-1], -knots[::-1], self.degree, -part.end)
        return net

    def _blossoms(self, coefficients: Array, target: "Basis") -> Array:
        """The coefficients in a basis of this degree or the next: the blossoms at its runs of knots."""
        p, count = self.degree, target.size
        # One degree higher, a blossom is the mean of the blossoms that leave out one argument each.
        omitted = np.arange(p + 1) if target.degree > p else np.array([p])
        picks = np.arange(p) + (np.arange(p) >= omitted[:, None])
        arguments = target.knots[np.arange(1, count + 1)[:, None, None] + picks]
        span = self._first(target.knots[:count]) + p
        near = self.knots[span[:, None] + np.arange(1 - p, p + 1)][:, None]
        weights, zero = np.ones((count, len(omitted), 1)), np.zeros((count, len(omitted), 1))
        for k in range(1, p + 1):
            low, high = near[..., p - k : p], near[..., p : p + k]
            moved = weights * ((arguments[..., k - 1, None] - low) / (high - low))
            weights = np.concatenate([weights - moved, zero], axis=-1) + np.concatenate([zero, moved], axis=-1)
        if is_traced(weights, coefficients):
            return Banded(span[:, None] + np.arange(-p, 1), weights.mean(axis=1), self.size) @ coefficients
        return np.einsum("ij,ij...->i...", weights.mean(axis=1), coefficients[span[:, None] + np.arange(-p, 1)])


def common_basis(bases: Sequence[Basis]) -> Basis:
    """The smallest basis that contains all the given ones, which share one domain."""
    first = bases[0]
    if all(basis.same_as(first) for basis in bases):
        return first
    degree = max(basis.degree for basis in bases)
    breaks = np.concatenate([basis.breaks for basis in bases])
    counts = np.concatenate([basis.multiplicities + degree - basis.degree for basis in bases])
    order = np.argsort(breaks, kind="stable")
    breaks, counts = breaks[order], counts[order]
    starts = np.flatnonzero(np.diff(plain(breaks), prepend=-np.inf) > KNOT * (first.end - first.start))
    if is_traced(breaks):  # knots that are merged must move together
        held(np.delete(np.diff(breaks), starts[1:] - 1))
    distinct = np.append(breaks[starts[:-1]], first.end)
    return Basis.on(degree, distinct, np.maximum.reduceat(counts, starts)[1:-1])
