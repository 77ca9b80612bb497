"""The matrix of a basis at some parameters, for when its entries or its factors are traced."""

from typing import Any

import numpy as np
import scipy

from .._arrays import Array
from ..autodiff import linear, plain, with_value


class Banded:
    """A matrix of `size` columns, with the `weights` ``(n, k)`` of each row at its `indices`."""

    def __init__(self, indices: Array, weights: Array, size: int) -> None:
        # The record keeps this object, so it shares its arrays with the sparse matrix.
        self._indices, self._size = np.ascontiguousarray(indices, dtype=np.int32), size
        self._weights = with_value(weights, np.ascontiguousarray(plain(weights)))
        self.values = self._sparse(plain(self._weights))

    def _sparse(self, weights: Array) -> Any:
        starts = np.arange(0, weights.size + 1, weights.shape[1], dtype=np.int32)
        return scipy.sparse.csr_array(
            (weights.ravel(), self._indices.ravel(), starts), shape=(len(weights), self._size)
        )

    def _entries(self, left: Array, right: Array) -> Array:
        """Those of ``left @ right.T`` in the band."""
        return np.einsum("iw,ikw->ik", left, right.take(self._indices, axis=0))

    def __matmul__(self, coefficients: Array) -> Array:
        flat = coefficients.reshape(self._size, -1)
        matrix, x = self.values, plain(flat)
        return linear(
            matrix @ x,
            (flat, lambda change: matrix @ change, lambda seeds: matrix.T @ seeds),
            (self._weights, lambda change: self._sparse(change) @ x, lambda seeds: self._entries(seeds, x)),
        ).reshape(len(self._indices), *coefficients.shape[1:])

    def transposed_product(self, rows: Array) -> Array:
        """Its transpose times ``(n, width)``."""
        matrix, x = self.values, plain(rows)
        return linear(
            matrix.T @ x,
            (rows, lambda change: matrix.T @ change, lambda seeds: matrix @ seeds),
            (self._weights, lambda change: self._sparse(change).T @ x, lambda seeds: self._entries(x, seeds)),
        )
