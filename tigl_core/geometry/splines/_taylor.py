"""A surface as a table of Taylor polynomials, one per knot cell: the fast way to evaluate many scattered points."""

from collections.abc import Iterator
from math import factorial

import numpy as np

from .._arrays import Array
from ._basis import Basis

_BINS = 4096
_CHUNK = 8192  # keeps the temporaries in the processor's cache


class _SpanFinder:
    """Finds knot spans by table look-up; a binary search spends its time on mispredicted branches."""

    def __init__(self, basis: Basis) -> None:
        self.starts = basis.breaks[:-1]
        self._ends = np.append(basis.breaks[1:-1], np.inf)
        self._table = np.bincount(np.ceil(self._ends[:-1] * _BINS).astype(np.intp), minlength=_BINS + 1).cumsum()

    def __call__(self, t: Array) -> tuple[Array, Array]:
        if len(self.starts) == 1:
            return np.zeros(len(t), np.intp), t
        span = self._table.take((t * _BINS).astype(np.intp), mode="clip")
        late = np.flatnonzero(t >= self._ends.take(span))
        span[late] = np.searchsorted(self._ends, t[late], "right")
        return span, t - self.starts.take(span)


class TaylorTable:
    def __init__(self, bases: tuple[Basis, Basis], net: Array) -> None:
        self._u, self._v = (_SpanFinder(basis) for basis in bases)
        for basis in bases:
            terms = [basis.evaluate(net, basis.breaks[:-1], k) / factorial(k) for k in range(basis.degree + 1)]
            net = np.moveaxis(np.stack(terms), (0, 1), (-2, -1))
        # From (coordinate, power of u, span in u, power of v, span in v) to (coordinate, powers, cell).
        ordered = net.transpose(0, 1, 3, 2, 4)
        self._terms = np.ascontiguousarray(ordered).reshape(*ordered.shape[:3], -1)

    def __call__(self, u: Array, v: Array) -> Array:
        """The values ``(n, d)`` for two vectors of parameters, by Horner's scheme."""
        values = np.empty((len(u), len(self._terms)))
        for first in range(0, len(u), _CHUNK):
            rows = slice(first, first + _CHUNK)
            (i, du), (j, dv) = self._u(u[rows]), self._v(v[rows])
            cell = i if len(self._v.starts) == 1 else i * len(self._v.starts) + j
            for axis, terms in enumerate(self._terms):
                sums = (_horner((term.take(cell, mode="wrap") for term in row[::-1]), dv) for row in terms[::-1])
                values[rows, axis] = _horner(sums, du)
        return values


class RuledTable:
    """The same for a ruled surface. It needs no scipy, and takes few calls, so it suits a few points too."""

    def __init__(self, basis: Basis, net: Array) -> None:
        order, columns = basis.degree + 1, net.reshape(basis.size, -1)
        near = columns.take(np.arange(basis.size - basis.degree)[:, None] + np.arange(order), axis=0)
        # A further span of no length gives the end exactly.
        self._terms = np.zeros((order, columns.shape[1], len(near) + 1))
        self._terms[..., :-1] = (basis._polynomials[..., :order] @ near).transpose(1, 2, 0)
        self._terms[0, :, -1], self._starts = columns[-1], basis.knots[basis.degree : basis.size + 1]

    def __call__(self, u: Array, v: Array) -> Array:
        span = self._starts[1:].searchsorted(u, "right")
        both = _horner(iter(self._terms.take(span, axis=2)[::-1]), u - self._starts.take(span))
        half = len(both) // 2
        return (both[:half] * (1 - v) + both[half:] * v).T.copy()


def _horner(terms: Iterator[Array], t: Array) -> Array:
    """The terms come from the highest power down."""
    total = next(terms)
    for term in terms:
        total *= t
        total += term
    return total
