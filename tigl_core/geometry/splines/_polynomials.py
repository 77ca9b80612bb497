"""A table of polynomials with vectors for their values: the knot spans of many curves."""

from collections.abc import Iterator

import numpy as np

from .._arrays import Array, dot
from ..autodiff import array, is_traced, linear, plain

_FEW_VALUES = 1000  # so many fit the processor's cache with the terms of all their powers


class Polynomials:
    """Polynomials of the `terms` ``(powers, d, count)``. With the coordinates apart, numpy works on long runs."""

    def __init__(self, terms: Array) -> None:
        self._derivatives = [terms]

    def _terms(self, derivative: int) -> Array:
        while len(self._derivatives) <= derivative:
            lower = self._derivatives[-1]
            powers = np.arange(1.0, len(lower))[:, None, None]
            self._derivatives.append(lower[1:] * powers if len(powers) else 0 * lower)
        return self._derivatives[derivative]

    def __call__(self, which: Array, x: Array, derivative: int = 0) -> Array:
        """The values or derivatives ``(..., d)`` of the polynomials `which` at `x`, which has that shape."""
        terms = self._terms(derivative)
        if not is_traced(terms, x):
            return _values(terms, which, x)
        at, higher, shape = plain(x), plain(self._terms(derivative + 1)), terms.shape

        def by_terms(seeds: Array) -> Array:
            found, weights = np.empty(shape), np.array(seeds.reshape(-1, shape[1]).T, order="C")
            for power in found:
                power[:] = [np.bincount(which.ravel(), each, shape[2]) for each in weights]
                weights *= at.ravel()
            return found

        return linear(
            _values(plain(terms), which, at),
            (terms, lambda change: _values(change, which, at), by_terms),
            (
                x,
                lambda change: _values(higher, which, at) * change[..., None],
                lambda seeds: dot(_values(higher, which, at), seeds),
            ),
        )

    def mean_speeds(self, fractions: Array, weights: Array, widths: Array) -> Array:
        """Sums ``(rules, count)`` of the lengths of all first derivatives, with `weights` ``(rules, k)``.

        They are taken at k fixed fractions of each polynomial's own width.
        """
        terms = self._terms(1)
        powers = fractions[:, None] ** np.arange(len(terms))
        pairs, scales = (powers[:, None] * powers[..., None]).reshape(len(powers), -1), [np.ones(len(widths))]
        while len(scales) < len(terms):
            scales.append(scales[-1] * widths)
        factors, sums = array(scales)[:, None], []
        for k in range(0, len(widths), _FEW_VALUES):
            scaled = terms[..., k : k + _FEW_VALUES] * factors[..., k : k + _FEW_VALUES]
            squares = pairs @ np.einsum("idn,jdn->ijn", scaled, scaled).reshape(len(terms) ** 2, -1)
            sums.append(weights @ np.sqrt(np.abs(squares)))
        return np.concatenate(sums, axis=1)


def _values(terms: Array, which: Array, x: Array) -> Array:
    gathered = terms.take(which, axis=2)[::-1] if x.size <= _FEW_VALUES else (t.take(which, 1) for t in terms[::-1])
    total = horner(iter(gathered), x)
    return total.transpose(*range(1, total.ndim), 0)


def horner(terms: Iterator[Array], x: Array) -> Array:
    """Horner's scheme for terms from the highest power down. It works in the memory of the first."""
    total = next(terms)
    for term in terms:
        total *= x
        total += term
    return total
