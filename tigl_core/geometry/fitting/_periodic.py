"""Periodic cubic splines, many at once, from their second derivatives at the nodes (de Boor, 1978, chapter 4)."""

import numpy as np

from .._arrays import Array
from ..autodiff import plain
from ..splines._basis import Basis

_REDUCTIONS = 6  # each squares the weight of an equation's neighbours, which starts at 1/2 and so ends at 2^-64


class PeriodicCubics:
    """The splines through `values` ``(d, m, n)`` at the rising parameters `t` ``(m, n)``. The last repeat the first."""

    def __init__(self, t: Array, values: Array) -> None:
        self._t, self._values = t, values
        self._widths = after = t[:, 1:] - t[:, :-1]
        self._secants = secants = (values[..., 1:] - values[..., :-1]) / after
        nodes = np.arange(after.shape[1])
        before = np.take(after, nodes - 1, axis=-1)
        scale = 2 * (before + after)
        bends = _cyclic_solution(
            before / scale, after / scale, (secants - np.take(secants, nodes - 1, axis=-1)) * (6 / scale)
        )
        self._bends = np.concatenate([bends, bends[..., :1]], axis=-1)
        self._slopes = secants - (2 * bends + self._bends[..., 1:]) * (after / 6)

    def __call__(self, at: Array) -> Array:
        """The values ``(d, m, len(at))`` of all splines at the same parameters."""
        count = self._t.shape[1] - 1
        spans = np.array([t[1:-1].searchsorted(plain(at), "right") + k * count for k, t in enumerate(plain(self._t))])
        jerks = (self._bends[..., 1:] - self._bends[..., :-1]) / self._widths
        terms = np.stack([self._values[..., :-1], self._slopes, self._bends[..., :-1] / 2, jerks / 6])
        a, b, c, d = np.take(terms.reshape(4, len(self._values), -1), spans, axis=2)
        ahead = at - np.take(self._t[:, :-1], spans)
        return a + (b + (c + d * ahead) * ahead) * ahead

    def spline(self, k: int) -> tuple[Basis, Array]:
        """The basis and the control points ``(n + 2, d)`` of one: the blossoms of its Taylor polynomials."""
        values, zero = self._values[:, k], np.zeros(1)
        before, after = np.concatenate([zero, self._widths[k]]), np.concatenate([self._widths[k], zero])
        slopes = np.concatenate([self._slopes[:, k], self._slopes[:, k, :1]], axis=-1)
        inner = values + slopes * ((after - before) / 3) - self._bends[:, k] * (before * after / 6)
        return Basis.on(3, self._t[k]), np.concatenate([values[:, :1], inner, values[:, -1:]], axis=-1).T


def _cyclic_solution(lower: Array, upper: Array, right: Array) -> Array:
    """The x with ``lower[i] x[i - 1] + x[i] + upper[i] x[i + 1] = right[i]``, where i counts round the last axis.

    The method is parallel cyclic reduction (Hockney and Jesshope, 1981): each step eliminates the two neighbours from
    every equation, which brings in those twice as far away.
    """
    nodes = np.arange(right.shape[-1])
    for step in range(_REDUCTIONS):
        before, after = (nodes - 2**step) % len(nodes), (nodes + 2**step) % len(nodes)
        diagonal = 1 - lower * np.take(upper, before, axis=-1) - upper * np.take(lower, after, axis=-1)
        right = (right - lower * np.take(right, before, axis=-1) - upper * np.take(right, after, axis=-1)) / diagonal
        lower, upper = (
            lower * np.take(lower, before, axis=-1) / -diagonal,
            upper * np.take(upper, after, axis=-1) / -diagonal,
        )
    return right
