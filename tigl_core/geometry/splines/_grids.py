"""A surface on several tensor grids at once, which share the evaluation of its bases."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._arrays import Array
from ._basis import Basis
from ._rational import cartesian, quotient_derivatives
from ._surface import Surface

_DENSE = 200_000  # entries: a larger matrix of basis functions, most of which are zero, is kept sparse


def _matrix(basis: Basis, at: Array, derivatives: Array) -> tuple[Any, slice]:
    """The matrix from some of the coefficients to the values at ``(k, n)``, and which coefficients those are."""
    orders = np.repeat(derivatives, at.shape[1]) if derivatives.any() else 0
    indices, values = basis.local(at.ravel(), orders)
    first, last = indices[:, 0].min(), indices[:, -1].max() + 1
    if at.size * (last - first) > _DENSE:
        return basis.matrix(at.ravel(), orders), slice(None)
    matrix = np.zeros((at.size, last - first))
    matrix[np.arange(at.size)[:, None], indices - first] = values
    return matrix, slice(first, last)


class Grids:
    """The grids of each row of `u` ``(a, n)`` with each row of `v` ``(b, m)``, on a surface that is not traced.

    `orders` may give a derivative for each row of `u`, and for each row of `v`. Values are ``(n, m, 3)`` as those of
    `Surface._grid`, and likewise keep their coordinates apart in memory.
    """

    def __init__(self, surface: Surface, u: Array, v: Array, orders: Sequence[Array] = (np.zeros(1),) * 2) -> None:
        (along, rows), (self._across, columns) = map(_matrix, surface._bases, (u, v), orders)
        net, self._count, self._rational = surface._net[rows, columns].T, v.shape[1], surface._rational
        curves = net.reshape(-1, net.shape[2]) @ along.T
        self._curves = curves.reshape(*net.shape[:2], *u.shape)

    def homogeneous(self, i: int, j: int) -> Array:
        across, curves = self._across[j * self._count : (j + 1) * self._count], self._curves[:, :, i]
        return (across @ curves if isinstance(across, np.ndarray) else np.array([across @ each for each in curves])).T

    def points(self, i: int, j: int) -> Array:
        return cartesian(self.homogeneous(i, j)) if self._rational else self.homogeneous(i, j)


def grid_derivatives(surface: Surface, u: Array, v: Array, orders: Sequence[tuple[int, int]]) -> list[Array]:
    """`Surface._grid` for several orders, each of which must come after all lower ones."""
    each = np.arange(1 + max(map(max, orders)))
    grids = Grids(surface, np.array([u] * len(each)), np.array([v] * len(each)), (each, each))
    if surface._rational:
        return list(quotient_derivatives(lambda order: grids.homogeneous(*order), orders).values())
    return [grids.homogeneous(*order) for order in orders]
