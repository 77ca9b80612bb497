"""Least squares in a B-spline basis, in time proportional to the number of points.

The normal equations are banded, and a B-spline basis is so well conditioned that they lose few digits.
"""

from functools import cache

import numpy as np
from scipy.linalg import lapack

from ._arrays import Array
from ._basis import Basis
from ._errors import GeometryError

_LEAST_PIVOT = 1e-7
_pairs = cache(np.triu_indices)


def least_squares(
    basis: Basis, at: Array, values: Array, conditions: Array | None = None, targets: Array | None = None
) -> Array:
    """The coefficients that come nearest to `values` along their first axis, under ``conditions @ x = targets``."""
    size, order = basis.size, basis.degree + 1
    flat = values.reshape(len(at), -1)
    width = flat.shape[1]
    indices, weights = basis.local(at)
    low, high = _pairs(order)
    cells = (high - low) * size + indices[:, low]
    band = np.bincount(cells.ravel(), (weights[:, low] * weights[:, high]).ravel(), order * size).reshape(order, size)
    if width <= 4:
        cells = indices[..., None] * width + np.arange(width)
        right = np.bincount(cells.ravel(), (weights[..., None] * flat[:, None]).ravel(), size * width).reshape(size, -1)
    else:
        right = basis.matrix(at).T @ flat
    factor, failed = lapack.dpbtrf(band, lower=1)
    if failed or factor[0].min() < _LEAST_PIVOT * factor[0].max():
        raise GeometryError(f"the points do not determine {size} control points; use fewer, or spread the points")
    if conditions is None or targets is None or not len(conditions):
        return lapack.dpbtrs(factor, right, lower=1)[0].reshape(size, *values.shape[1:])

    # Lagrange multipliers, from the small Schur complement of the conditions.
    scale = np.abs(conditions).max(axis=1, keepdims=True)
    rows, wanted = conditions / scale, targets.reshape(len(conditions), -1) / scale
    solved = lapack.dpbtrs(factor, np.hstack([right, rows.T]), lower=1)[0]
    free, responses = solved[:, :width], solved[:, width:]
    small, multipliers, failed = lapack.dposv(rows @ responses, rows @ free - wanted)
    if failed or small.diagonal().min() < _LEAST_PIVOT * small.diagonal().max():
        raise GeometryError(f"{size} control points cannot meet these {len(rows)} exact conditions; use more")
    return (free - responses @ multipliers).reshape(size, *values.shape[1:])
