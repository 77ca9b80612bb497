"""The values of B-splines, by the Cox-de Boor recurrence (The NURBS Book, 2.2 and 2.3).

scipy is quicker on a few points, but takes longer to import than an airliner does to build, and takes one knot vector
and one derivative at a time.
"""

from functools import reduce
from operator import add
from typing import Any

import numpy as np

from .._arrays import Array
from ..autodiff import array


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
    # All intervals between knots are treated, the empty ones too, so that slices take the place of indices.
    count = coefficients.shape[1] - degree
    starts = knots[degree : degree + count]
    inverses = {}
    values: list[list[Any]] = [[1.0], [1.0]]  # for each degree, the B-splines at the starts, but for the last: it is 0
    for q in range(1, degree + 1):
        widths = knots[q:] - knots[:-q]
        inverses[q] = 1 / np.where(widths > 0, widths, np.inf)
        if q > 1:
            higher: list[Any] = [0.0]
            for k, value in enumerate(values[-1], degree - q + 1):
                moved = (starts - knots[k : k + count]) * inverses[q][k : k + count] * value
                higher[-1:] = higher[-1] + value - moved, moved
            values.append(higher)
    terms = []
    for k, q in enumerate(range(degree, -1, -1)):
        if k:
            factors = (q + 1) / k * inverses[q + 1][k : count + degree]
            coefficients = (coefficients[:, 1:] - coefficients[:, :-1]) * factors
        term = reduce(add, (value * coefficients[:, j : j + count] for j, value in enumerate(values[q])))
        terms.append(term.take(first, axis=1))
    return array(terms)


def knot_slopes(knots: Array, p: int, first: Array, at: Array, derivative: int | Array) -> Array:
    """The derivatives ``(p + 1, 2 p, n)`` of `cox_de_boor`, for the degree p, by the knots round each parameter.

    It is the Cox-de Boor recurrence, differentiated. Its last steps give the derivative by the parameter.
    """
    near = knots[first + np.arange(1, 2 * p + 1)[:, None]]
    values, slopes = np.zeros((p + 1, len(at))), np.zeros((p + 1, 2 * p, len(at)))
    values[0] = derivative <= p
    for k in range(1, p + 1):
        is_value = k + derivative <= p
        for j in reversed(range(k)):
            low, high = p - k + j, p + j
            inverse = 1 / (near[high] - near[low])
            share = np.where(is_value, at - near[low], k) * inverse
            moved = slopes[j] * share
            moved[high] -= values[j] * share * inverse
            moved[low] += values[j] * (share - is_value) * inverse
            for table, part in ((slopes, moved), (values, values[j] * share)):
                table[j + 1] += part
                table[j] = table[j] * is_value - part
    return slopes


def clamp_start(net: Array, knots: Array, degree: int, start: float) -> None:
    """Changes the first coefficients to those of the spline that is clamped at a parameter of its first span."""
    if knots[1] < start:
        ends, shape = knots[degree + 1 : 2 * degree + 1], (-1, *[1] * (net.ndim - 1))
        for count in range(degree, 0, -1):
            starts = knots[degree + 1 - count : degree + 1]
            net[:count] += (net[1 : count + 1] - net[:count]) * ((start - starts) / (ends[:count] - starts)).reshape(
                shape
            )
