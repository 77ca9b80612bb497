"""The values of B-splines, by the Cox-de Boor recurrence (The NURBS Book, 2.2 and 2.3).

scipy is quicker on a few points, but takes longer to import than an airliner does to build, and takes one knot vector
and one derivative at a time.
"""

import numpy as np

from .._arrays import Array


def cox_de_boor(knots: Array, degree: int, first: Array, at: Array, derivative: int | Array = 0) -> Array:
    """The values ``(n, degree + 1)`` at each parameter of the B-splines from its index in `first` on.

    `derivative` is one order for all parameters, or one for each.
    """
    near = knots.take(first + np.arange(1, 2 * degree + 1)[:, None])
    ahead = at - near[:degree]
    values = np.zeros((degree + 1, len(at)))
    values[0] = derivative <= degree
    for k in range(1, degree + 1):
        lower, widths = values[:k], near[degree : degree + k] - near[degree - k : degree]
        is_value = k + derivative <= degree  # the last steps differentiate
        if is_value is True:
            moved = ahead[degree - k :] / widths * lower
        else:
            moved = np.where(is_value, ahead[degree - k :], k) / widths * lower
            lower *= is_value
        lower -= moved
        values[1 : k + 1] += moved
    return values.T


def with_slopes(knots: Array, degree: int, first: Array, at: Array) -> Array:
    """The values of `cox_de_boor` and their derivatives, ``(2, n, degree + 1)``. They share all steps but the last."""
    near, lower = (
        knots.take(first + np.arange(1, 2 * degree + 1)[:, None]),
        cox_de_boor(knots, degree - 1, first + 1, at).T,
    )
    ratios = lower / (near[degree:] - near[:degree])
    both = np.zeros((2, degree + 1, len(at)))
    both[0, 1:], both[1, 1:] = ratios * (at - near[:degree]), ratios * degree
    both[:, :-1] -= both[:, 1:].copy()
    both[0, :-1] += lower
    return np.ascontiguousarray(both.swapaxes(1, 2))


def taylor_terms(knots: Array, degree: int, first: Array, coefficients: Array) -> Array:
    """The polynomials ``(powers, d, spans)`` of a spline ``(d, n)``, each about the start of a span.

    A span is given by its `first` B-spline. Derivatives are splines of lower degree (The NURBS Book, 3.3).
    """
    starts, count = knots.take(first + degree), coefficients.shape[1]
    terms = np.empty((degree + 1, len(coefficients), len(first)))
    for k in range(degree + 1):
        if k:
            widths = knots[degree + 1 : count + degree + 1 - k] - knots[k:count]
            factors = (degree + 1 - k) / k / np.where(widths > 0, widths, np.inf)
            coefficients = (coefficients[:, 1:] - coefficients[:, :-1]) * factors
        values = cox_de_boor(knots, degree - k, first + k, starts).T
        terms[k] = sum(value * coefficients.take(first + j, axis=1) for j, value in enumerate(values))
    return terms
