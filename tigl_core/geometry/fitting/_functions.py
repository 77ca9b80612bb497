"""A curve for a function, by interpolation at the Greville points of knots that are halved where it strays."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._arrays import Array, as_floats, midpoints, norm
from .._errors import GeometryError
from ..splines._curve import Curve
from ..tolerances import SAME_PARAMETER

_FIRST_SPANS = 4
_MOST_SPANS = 4096  # noise, or a tolerance below the function's own accuracy, would otherwise halve without end
_HIGHEST_DEGREE = 15  # beyond it, interpolation at the Greville points of uneven knots may diverge (Jia, 1988)


def approximate_function(
    function: Callable[[float], ArrayLike], domain: tuple[float, float], *, degree: int = 3, tolerance: float = 1e-5
) -> tuple[Curve, float]:
    """A curve with the parameter and the end points of a function, and the greatest distance found between them.

    That distance exceeds `tolerance`, a length, only if the function is too rough: if it jumps, say.
    """
    start, end = as_floats(domain, "the domain").tolist()
    if not (start < end and 0 < tolerance < np.inf and degree in range(1, _HIGHEST_DEGREE + 1)):
        raise GeometryError(f"the domain must rise, the tolerance be positive, and the degree 1 to {_HIGHEST_DEGREE}")
    known = cache(function)

    def values(t: Array) -> Array:
        found: list[Any] = [known(each) for each in t.ravel().tolist()]
        return as_floats(found, "the function's values").reshape(*t.shape, -1)

    # Several probes lie between each two Greville points, and crowd towards the knots, where roots are steepest.
    probes = (1 - np.cos(np.pi * (np.arange(2 * degree + 6) + 0.5) / (2 * degree + 6))) / 2
    breaks = np.linspace(start, end, _FIRST_SPANS + 1)
    while True:
        knots = np.concatenate([[start] * degree, breaks, [end] * degree])
        sites = np.lib.stride_tricks.sliding_window_view(knots[1:-1], degree).mean(axis=1)
        sites[[0, -1]] = start, end
        curve = Curve(degree, knots, scipy.interpolate.make_interp_spline(sites, values(sites), degree, knots).c)
        t = breaks[:-1, None] + np.diff(breaks)[:, None] * probes
        errors = norm(curve(t) - values(t)).max(axis=1)
        coarse = (errors > tolerance) & (np.diff(breaks) > SAME_PARAMETER * (end - start) / 2)
        if not coarse.any() or len(breaks) > _MOST_SPANS:
            return curve, float(errors.max())
        breaks = np.union1d(breaks, midpoints(breaks)[coarse])
