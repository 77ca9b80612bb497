"""The cubic spline with given end slopes, by its tridiagonal system (The NURBS Book, 9.2.3)."""

import numpy as np

from .._arrays import Array
from ..autodiff import array, zeros
from ..splines._basis import Basis
from ..splines._curve import Curve
from ._interpolation import _DENSE, solve_interpolation


def clamped_cubic(t: Array, points: Array, first: Array, last: Array) -> Curve:
    """`interpolate` with the derivatives `first` and `last` at its ends, for checked arguments, in far fewer steps."""
    if len(t) > _DENSE:
        return Curve._of(*solve_interpolation(t, points, 3, (first, last)))
    knots = t.take(np.arange(-3, len(t) + 3), mode="clip")
    second, before_last = points[0] + first * ((t[1] - t[0]) / 3), points[-1] - last * ((t[-1] - t[-2]) / 3)
    inner = np.concatenate([array([second]), points[1:-1], array([before_last])])
    if len(t) > 2:
        # Three B-splines do not vanish at an inner knot, and they sum to 1.
        steps, pairs, triples = t[1:] - t[:-1], t[2:] - t[:-2], knots[5:-2] - knots[2:-5]
        lower, upper = steps[1:] ** 2 / (pairs * triples[:-1]), steps[:-1] ** 2 / (pairs * triples[1:])
        matrix, rows = zeros((len(t), len(t)), t), np.arange(1, len(t) - 1)
        matrix[0, 0] = matrix[-1, -1] = 1
        matrix[rows, rows + np.arange(-1, 2)[:, None]] = array([lower, 1 - lower - upper, upper])
        inner = np.linalg.solve(matrix, inner)
    return Curve._of(Basis(3, knots), np.concatenate([points[:1], inner, points[-1:]]))
