"""A surface as a table of Taylor polynomials, one per knot cell: the fast way to evaluate many scattered points."""

import numpy as np

from .._arrays import Array
from ._basis import Basis
from ._polynomials import horner

_BINS = 4096
_CHUNK = 12_000  # values of one coordinate and one power of u; it keeps the temporaries in the processor's cache


class _SpanFinder:
    """Finds knot spans by table look-up; a binary search spends its time on mispredicted branches."""

    def __init__(self, basis: Basis) -> None:
        self.starts = basis.breaks[:-1]
        self._inner = basis.breaks[1:-1]
        if len(self._inner):
            # The span of each bin, or -1 if a knot lies in it. A power of two for their number keeps products exact.
            counts = np.bincount((self._inner * _BINS).astype(np.intp), minlength=_BINS + 1)
            self._table = np.where(counts, -1, counts.cumsum())

    def __call__(self, t: Array) -> tuple[Array, Array]:
        if not len(self._inner):
            return np.zeros(len(t), np.intp), t
        span = self._table.take((t * _BINS).astype(np.intp), mode="clip")
        (doubtful,) = (span < 0).nonzero()
        span[doubtful] = self._inner.searchsorted(t.take(doubtful), "right")
        return span, t - self.starts.take(span, mode="wrap")


class TaylorTable:
    def __init__(self, bases: tuple[Basis, Basis], net: Array) -> None:
        self._u, self._v = (_SpanFinder(basis) for basis in bases)
        self._order, varies = bases[1].degree + 1, (net != net[0]).any(axis=(0, 1)).tolist()
        for basis in bases:
            terms = basis.span_polynomials(net)[basis._first(basis.breaks[:-1])]
            net = np.moveaxis(terms, (0, 1), (-1, -2))
        # From (coordinate, power of u, span in u, power of v, span in v) to (coordinate, power of u, cell, power of v).
        tables = np.ascontiguousarray(net.swapaxes(3, 4)).reshape(*net.shape[:2], -1, self._order)
        # A coordinate that is constant in u, as y is along most airfoils, has no powers of u.
        self._terms = [table if is_varying else table[:1] for table, is_varying in zip(tables, varies, strict=True)]

    def __call__(self, u: Array, v: Array) -> Array:
        """The values ``(n, d)`` for two vectors of parameters, by Horner's scheme.

        The terms of all powers of v are fetched together, since numpy fetches a short row as quickly as one number.
        """
        values, order = np.empty((len(u), len(self._terms))), self._order
        for first in range(0, len(u), step := _CHUNK // order):
            rows = slice(first, first + step)
            (i, du), (j, dv) = self._u(u[rows]), self._v(v[rows])
            cell, du = i if len(self._v.starts) == 1 else i * len(self._v.starts) + j, np.stack([du] * order, axis=1)
            for axis, terms in enumerate(self._terms):
                in_v = horner((term.take(cell, axis=0, mode="wrap") for term in terms[::-1]), du).T
                total = in_v[-1]
                for term in in_v[-2:0:-1]:
                    total = total * dv + term
                np.add(total * dv, in_v[0], out=values[rows, axis])
        return values


class RuledTable:
    """The same for a few points of a ruled surface. It takes fewer calls."""

    def __init__(self, basis: Basis, net: Array) -> None:
        terms, end = basis.span_polynomials(net.reshape(basis.size, -1)), net[-1].ravel()
        # A further span of no length gives the end exactly.
        self._terms = np.zeros((*terms.shape[1:], len(terms) + 1))
        self._terms[..., :-1], self._terms[0, :, -1] = terms.transpose(1, 2, 0), end
        self._starts = basis.knots[basis.degree : basis.size + 1]

    def __call__(self, u: Array, v: Array) -> Array:
        span = self._starts[1:].searchsorted(u, "right")
        both = horner(iter(self._terms.take(span, axis=2)[::-1]), u - self._starts.take(span))
        half = len(both) // 2
        return (both[:half] * (1 - v) + both[half:] * v).T.copy()
