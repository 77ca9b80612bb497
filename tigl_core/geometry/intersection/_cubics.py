"""Cubic splines through several runs of points at once, as one tridiagonal system for their slopes.

The end condition is not-a-knot (de Boor, A Practical Guide to Splines, chapter IV), so they are the splines of
``make_interp_spline``. Three points give a parabola, and two a line.
"""

import numpy as np
import scipy

from .._arrays import Array

_SHORT_ENDS = np.array([[1, 0, 1, 0], [1, 1, 2, 0]]).T  # the end conditions of a line and of a parabola


class Cubics:
    """Splines through values ``(n, d)``, of which each run has so many, and two or more.

    `steps` ``(n - 1,)`` are the positive differences of the parameters; one between two runs has no effect.
    """

    def __init__(self, values: Array, steps: Array, counts: Array) -> None:
        values = np.asfortranarray(values)  # the points run along numpy's inner loops
        rises = np.diff(values, axis=0)
        chords = rises / steps[:, None]
        # Each row has the factors of the slopes before, at and after a point. Inside, the second derivatives agree.
        rows, sums = np.zeros((3, len(values))), np.zeros_like(values)
        rows[:, 1:-1] = steps[1:], 2 * (steps[:-1] + steps[1:]), steps[:-1]
        sums[1:-1] = 3 * (steps[1:, None] * chords[:-1] + steps[:-1, None] * chords[1:])
        lasts = np.cumsum(counts) - 1
        for ends, inward in ((lasts + 1 - counts, 1), (lasts, -1)):
            outer = ends + min(inward, 0)
            inner = outer + inward * (counts > 2)
            fraction = steps[outer] / (steps[outer] + steps[inner])
            # The factors of the end's slope and its neighbour's, and of the outer and the inner chord.
            cubic = np.array([1 - fraction, np.ones(len(ends)), (2 + fraction) * (1 - fraction), fraction**2])
            factors = steps[outer] * np.where(counts > 3, cubic, _SHORT_ENDS[:, np.minimum(counts, 3) - 2])
            rows[1 - inward, ends], rows[1, ends], rows[1 + inward, ends] = 0, factors[0], factors[1]
            sums[ends] = factors[2, :, None] * chords[outer] + factors[3, :, None] * chords[inner]
        slopes = scipy.linalg.lapack.dgtsv(rows[0, 1:], rows[1], rows[2, :-1], sums)[3]
        start, end = slopes[:-1] * steps[:, None], slopes[1:] * steps[:, None]
        self._terms = np.array(
            [each.T for each in (values[:-1], start, 3 * rises - 2 * start - end, start + end - 2 * rises)]
        )

    def __call__(self, intervals: Array, fractions: Array) -> Array:
        """The values ``(m, d)`` at fractions of the intervals after some points."""
        a, b, c, d = self._terms.take(intervals, axis=2)
        return (a + fractions * (b + fractions * (c + fractions * d))).T

    def probed(self, intervals: Array, fractions: Array) -> tuple[Array, Array]:
        """The values ``(m, k, d)`` at the same k fractions of each interval, and the derivatives by the fraction."""
        powers, terms = np.arange(4), self._terms.take(intervals, axis=2).swapaxes(0, 1)
        values, slopes = fractions[:, None] ** powers, powers * fractions[:, None] ** np.maximum(powers - 1, 0)
        return (values @ terms).T, (slopes @ terms).T
