"""Points and first derivatives of many curves and surfaces in one pass, at a cost that their number does not raise."""

from collections.abc import Sequence

import numpy as np

from .._arrays import Array
from ._basis import Basis
from ._curve import Curve
from ._surface import Surface

_CONSTANT = Basis(0, [0.0, 1.0])  # across a curve, which so counts as a surface
_AT_ONCE = 1200  # points; it keeps the temporaries in the processor's cache


class _Bases:
    """Several bases on [0, 1] in one table of polynomials, filled with zeros to the highest degree."""

    def __init__(self, bases: Sequence[Basis]) -> None:
        self.order = max(basis.degree for basis in bases) + 1
        starts = [basis.knots[basis.degree : basis.size] for basis in bases]
        self._firsts, self._starts = np.cumsum([0, *map(len, starts)]), np.concatenate(starts)
        # Basis k is moved to [2 k, 2 k + 1], so that one search finds the spans in all.
        self._keys = self._starts + np.repeat(2 * np.arange(len(bases)), np.diff(self._firsts))
        self._table = np.zeros((self.order, self.order, len(self._starts)))
        for basis, first, last in zip(bases, self._firsts, self._firsts[1:], strict=False):
            own = basis.degree + 1
            self._table[:own, :own, first:last] = basis._polynomials[..., :own].transpose(1, 2, 0)

    def __call__(self, which: Array, t: Array) -> tuple[Array, Array]:
        """The first function that does not vanish, and the values and slopes ``(2, order, n)`` from that one on."""
        span = self._keys.searchsorted(2 * which + t, "right") - 1
        terms, offsets = self._table.take(span, axis=2, mode="wrap"), t - self._starts.take(span)
        found = np.zeros((2, self.order, len(t)))
        found[0] = terms[-1]
        for term in terms[-2::-1]:  # Horner's scheme, with its derivative
            found[1] *= offsets
            found[1] += found[0]
            found[0] *= offsets
            found[0] += term
        return span - self._firsts.take(which), found


class SplineBatch(tuple[Curve | Surface, ...]):
    """Curves on [0, 1] and surfaces, in space."""

    def __init__(self, splines: Sequence[Curve | Surface]) -> None:
        bases = [each._bases if isinstance(each, Surface) else (each._basis, _CONSTANT) for each in splines]
        self._u, self._v = (_Bases(own) for own in zip(*bases, strict=True))
        nets = [each._net.reshape(-1, each._net.shape[-1]) for each in splines]
        if any(each._rational for each in splines):
            nets = [net if net.shape[1] == 4 else np.column_stack([net, np.ones(len(net))]) for net in nets]
        self._net, self._firsts = np.concatenate(nets).T.copy(), np.cumsum([0, *map(len, nets)])
        self._widths = np.array([v.size for _, v in bases])

    def jets(self, which: Array, uv: Array) -> tuple[Array, Array]:
        """The points ``(n, 3)`` and derivatives ``(n, 2, 3)`` of the splines `which` at parameters ``(n, 2)``."""
        # The points run along the last axis, where numpy is quickest.
        found = np.empty((len(self._net), 3, len(uv))).swapaxes(0, 1)
        for first in range(0, len(uv), _AT_ONCE):
            rows = slice(first, first + _AT_ONCE)
            self._fill(found[..., rows], which[rows], uv[rows])
        if len(self._net) == 4:
            found[0, :3] /= found[0, 3]
            found[1:, :3] = (found[1:, :3] - found[1:, 3:] * found[0, :3]) / found[0, 3]
        return found[0, :3].T, found[1:, :3].transpose(2, 0, 1)

    def _fill(self, found: Array, which: Array, uv: Array) -> None:
        """With the homogeneous points and their derivatives by u and v, ``(3, 3 or 4, n)``."""
        (row, along), (column, across) = self._u(which, uv[:, 0]), self._v(which, uv[:, 1])
        rows = (row + np.arange(self._u.order)[:, None]) * self._widths.take(which)
        cells = rows[:, None] + (self._firsts.take(which) + column + np.arange(self._v.order)[:, None])
        for k, coordinates in enumerate(self._net):
            near = coordinates.take(cells, mode="clip")  # what lies beyond a spline's own degree has no weight
            curves = np.einsum("kjn,ijn->kin", across, near)
            np.einsum("kin,in->kn", along, curves[0], out=found[:2, k])
            np.einsum("in,in->n", along[0], curves[1], out=found[2, k])
