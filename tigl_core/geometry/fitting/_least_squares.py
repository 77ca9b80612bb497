"""Least squares in a B-spline basis, in time proportional to the number of points.

The normal equations are banded, and a B-spline basis is so well conditioned that they lose few digits.
"""

from collections.abc import Callable
from copy import copy
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import scipy

from .._arrays import Array
from .._errors import GeometryError
from ..autodiff import is_traced, linear, plain
from ..splines._banded import Banded
from ..splines._basis import Basis

_LEAST_PIVOT = 1e-7  # of the largest in the Cholesky factor; the condition number is then 1e14, and no digit is left
_DENSE = 12_000  # entries: up to here a dense product is the quicker
_INVERTED = 300  # control points: up to here an inverse takes a few milliseconds at most
_UNDIVIDED = 40  # unknowns: up to here LAPACK inverts a matrix sooner than it is divided
_pairs = cache(np.triu_indices)

Solver = Callable[[Array], Array]


def _banded_solver(band: Array) -> Solver | None:
    """For a positive definite matrix of those lower diagonals; None if it is all but singular."""
    lapack = scipy.linalg.lapack
    factor, failed = lapack.dpbtrf(band, lower=1)
    if failed or factor[0].min() < _LEAST_PIVOT * factor[0].max():
        return None
    return lambda right: lapack.dpbtrs(factor, right, lower=1)[0]


def _dissected_inverse(matrix: Array, reach: int) -> Array:
    """By nested dissection (George, 1973): `reach` unknowns in the middle part a banded matrix into two."""
    size = len(matrix)
    if size <= max(_UNDIVIDED, 4 * reach):
        return np.linalg.inv(matrix)
    middle = slice((size - reach) // 2, (size + reach) // 2)
    inverse = np.zeros((size, size))
    for half in slice(middle.start), slice(middle.stop, size):
        inverse[half, half] = _dissected_inverse(matrix[half, half], reach)
    responses = inverse @ -matrix[:, middle]
    responses[middle] = np.eye(reach)
    inverse += responses @ np.linalg.inv(matrix[middle] @ responses) @ responses.T
    return inverse


def _inverse(matrix: Array, reach: int) -> Array | None:
    """Of a positive definite matrix with `reach` diagonals above its main one; None if it is all but singular."""
    try:
        inverse = _dissected_inverse(matrix, reach)
    except np.linalg.LinAlgError:
        return None
    diagonal = inverse.diagonal()
    return inverse if diagonal.min() > 0 and diagonal.max() * matrix.diagonal().max() < _LEAST_PIVOT**-2 else None


class _TransposedBlocks(NamedTuple):
    """The transposed matrix of a basis at k parameters in each span.

    Attributes:
        indices: ``(spans, degree + 1)``, of the functions that do not vanish in each span.
        values: ``(spans, degree + 1, k)``, of those functions.
    """

    indices: Array
    values: Array

    def __matmul__(self, rows: Array) -> Array:
        parts = self.values @ rows.reshape(len(self.values), -1, rows.shape[1])
        found = np.zeros((self.indices[-1, -1] + 1, rows.shape[1]))
        is_smooth = len(found) - len(parts) < parts.shape[1]  # each span brings one new function, so slices will do
        for k in range(parts.shape[1]):
            found[slice(k, k + len(parts)) if is_smooth else self.indices[:, k]] += parts[:, k]
        return found


class LeastSquares:
    """The factors for fits at some parameters, under ``conditions @ x = targets``.

    `at` is a vector or, which is quicker, ``(spans, k)`` with a row inside each knot span.

    With `dense`, a small problem is solved by an inverse. That needs no scipy, and is quick for many fits, but suits
    only parameters that are well spread.
    """

    def __init__(self, basis: Basis, at: Array, conditions: Array | None = None, dense: bool = False) -> None:
        self._basis, self._at, self._is_dense = basis, at, dense and basis.size <= _INVERTED
        size, order = basis.size, basis.degree + 1
        indices, weights = (basis.untraced if is_traced(basis.knots) else basis).local(plain(at).ravel())
        self._transposed: Any
        low, high = _pairs(order)
        if at.ndim == 2:
            indices, weights = indices[:: at.shape[1]], np.ascontiguousarray(weights).reshape(*at.shape, order)
            self._transposed = _TransposedBlocks(indices, weights.swapaxes(1, 2))
            products = (weights.swapaxes(1, 2) @ weights)[:, low, high].ravel()
        else:
            if self._is_dense or size * len(at) <= _DENSE:
                self._transposed = np.zeros((size, len(at)))
                self._transposed[indices, np.arange(len(at))[:, None]] = weights
            else:
                self._transposed = Banded(indices, weights, size).values.T
            products = (weights[:, low] * weights[:, high]).ravel()
        if self._is_dense:
            rows, columns = indices[:, low].ravel(), indices[:, high].ravel()
            normal = np.bincount(rows * size + columns, products, size**2).reshape(size, size)
            normal[columns, rows] = normal[rows, columns]
            inverse = _inverse(normal, basis.degree)
            solver: Solver | None = None if inverse is None else inverse.__matmul__
        else:
            band = np.bincount(((high - low) * size + indices[:, low]).ravel(), products, order * size)
            solver = _banded_solver(band.reshape(order, size))
        if solver is None:
            raise GeometryError(f"the points do not determine {size} control points; use fewer, or spread the points")
        self._solver: Solver = solver
        self._impose(conditions)

    def under(self, conditions: Array) -> "LeastSquares":
        """The same fits under other conditions, which share the factors."""
        other = copy(self)
        other._impose(conditions)
        return other

    def _impose(self, conditions: Array | None) -> None:
        self._conditions, self._is_traced = conditions, is_traced(self._basis.knots, self._at, conditions)
        self._rows: Array | None = None
        self._operator: Array | None = None
        if conditions is not None and len(conditions):
            # Lagrange multipliers, from the small Schur complement of the conditions.
            self._scale = np.abs(plain(conditions)).max(axis=1, keepdims=True)
            self._rows = rows = plain(conditions) / self._scale
            responses = self._solver(rows.T)
            if (small := _inverse(rows @ responses, len(rows))) is None:
                size = self._basis.size
                raise GeometryError(f"{size} control points cannot meet these {len(rows)} exact conditions; use more")
            self._gains = responses @ small

    def __call__(self, values: Array, targets: Array | None = None) -> Array:
        """The coefficients that come nearest to `values` along their first axis. The targets are 0 by default."""
        flat = values.reshape(len(values), -1)
        if self._is_dense and targets is None and self._at.ndim == 1:
            if self._operator is None:
                self._operator = self._solve(self._transposed)
            found = self._operator @ plain(flat)
        else:
            found = self._solve(self._transposed @ plain(flat), plain(targets))
        if self._is_traced or is_traced(values, targets):
            found = self._with_derivatives(found, flat, targets)
        return found.reshape(len(found), *values.shape[1:])

    def fitted(self, coefficients: Array) -> Array:
        """The values ``(spans, k, width)`` of plain coefficients ``(size, width)`` at parameters ``(spans, k)``."""
        indices, values = self._transposed
        found: Array = values.swapaxes(1, 2) @ coefficients.take(indices, axis=0)
        return found

    def _solve(self, right: Array, targets: Array | None = None) -> Array:
        found = self._solver(right)
        if self._rows is None:
            return found
        wanted = 0 if targets is None else targets.reshape(len(self._rows), -1) / self._scale
        return found - self._gains @ (self._rows @ found - wanted)

    def _with_derivatives(self, found: Array, values: Array, targets: Array | None) -> Array:
        """By the implicit function theorem on the normal equations and the conditions, whose matrix is symmetric."""
        basis, at, conditions = self._basis, self._at.ravel(), self._conditions
        matrix = Banded(*basis.local(at), basis.size)
        residual = matrix.transposed_product(values - matrix @ found)
        if self._rows is None or conditions is None:
            return linear(found, (residual, self._solve, self._solve))
        gains = self._gains / self._scale.T
        residual = residual - conditions.T @ (gains.T @ plain(residual))  # less the Lagrange multipliers' share
        misses = (0 if targets is None else targets.reshape(len(self._rows), -1)) - conditions @ found
        return linear(found, (residual, self._solve, self._solve), (misses, gains.__matmul__, gains.T.__matmul__))


def least_squares(
    basis: Basis, at: Array, values: Array, conditions: Array | None = None, targets: Array | None = None
) -> Array:
    """One fit of `LeastSquares`."""
    return LeastSquares(basis, at, conditions)(values, targets)
