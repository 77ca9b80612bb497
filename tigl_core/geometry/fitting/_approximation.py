"""Least-squares curves on given knots, with exact points and parameter correction (Hoschek, 1988)."""

from collections.abc import Sequence
from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, as_floats, dot, norm, within
from .._errors import GeometryError
from ..autodiff import array, is_traced, plain, zeros
from ..splines._basis import Basis
from ..splines._curve import Curve
from ._least_squares import LeastSquares, least_squares

_FOOT_STEPS = 10
_FOOT_STEP_ENOUGH = 0.01  # of a mean knot span; what is left after such a step is about its square
_GAIN_ENOUGH = 1e-3  # of the error: a correction that gains less is the last
_LEAST_ERROR = 1e-6  # in the points' own unit: gains count against at least this, so that an exact fit stops too
_USAGE = "a fit takes points (n, d), one parameter for each, and clamped knots"


def approximate(
    points: ArrayLike,
    parameters: ArrayLike,
    knots: ArrayLike,
    *,
    degree: int = 3,
    exact: Sequence[int] = (),
    closed: bool = False,
    corrections: int = 0,
    error: Literal["max", "rms"] | None = "max",
) -> Curve:
    """The curve on the given knots that comes nearest to points ``(n, d)``, in the sum of squares.

    Args:
        parameters: where the curve should pass each point.
        knots: the full, clamped knot vector.
        exact: the indices of points that the curve must pass exactly, at their parameters.
        closed: make the value and the first two derivatives agree at both ends.
        corrections: how often, at most, to move the other parameters to the foot points and fit again.
        error: the measure whose gain, once under 0.1 %, ends the corrections. With None all are made, each of
            one Newton step, so that the curve is a smooth function of the points.
    """
    values, t = as_floats(points, "points"), as_floats(parameters, "parameters")
    vector = as_floats(knots, "knots").ravel()
    if values.ndim != 2 or t.shape != (len(values),):
        raise GeometryError(_USAGE)
    problem = Approximator(Basis.checked(degree, vector, len(vector) - degree - 1), t, exact, closed)
    return problem.smooth_fits([values], corrections)[0] if error is None else problem.fit(values, corrections, error)


class Approximator:
    """What fits to several lists of points share. The arguments are those of `approximate`, and of `LeastSquares`."""

    def __init__(self, basis: Basis, t: Array, exact: Sequence[int], closed: bool, dense: bool = False) -> None:
        if not basis.is_clamped:
            raise GeometryError(_USAGE)
        if any(not -len(t) <= index < len(t) for index in exact):
            raise GeometryError(f"an exact point must be one of the {len(t)} points")
        self._basis, self._t = basis, within(t, basis.start, basis.end, "parameters")
        self._free = free = np.ones(len(t), dtype=bool)
        free[list(exact)] = False
        orders = range(not free[0] and not free[-1], min(3, basis.degree)) if closed else ()
        at = np.concatenate([self._t[~free], array([basis.start] * len(orders) + [basis.end] * len(orders))])
        count = len(at) - 2 * len(orders)
        rows = basis.rows(at, np.array([0] * count + [*orders] * 2, dtype=int))
        self._conditions = np.concatenate([rows[:count], rows[count:][: len(orders)] - rows[count:][len(orders) :]])
        self._fit = LeastSquares(basis, self._t, self._conditions, dense)

    def _targets(self, values: Array) -> Array:
        exact = values[~self._free]
        return np.concatenate([exact, np.zeros((len(self._conditions) - len(exact), *values.shape[1:]))])

    def fit(self, values: Array, corrections: int, error: Literal["max", "rms"]) -> Curve:
        """With corrections until the error stops falling."""
        basis, free, targets = self._basis, self._free, self._targets(values)
        t = self._t + zeros(len(free), values)  # a copy into which traced parameters can be written
        net, before, goals = self._fit(values, targets), np.inf, values[free]
        for _ in range(corrections if free.any() else 0):
            t[free], distances = foot_points(basis, net, goals, t[free])
            now = distances.max() if error == "max" else np.sqrt(np.mean(distances**2))
            if min(before - now, now) / max(now, _LEAST_ERROR) <= _GAIN_ENOUGH:
                break
            net, before = least_squares(basis, t, values, self._conditions, targets), now
        return Curve._of(basis, net)

    def smooth_fits(self, lists: Sequence[Array], corrections: int) -> list[Curve]:
        """Several fits with a fixed number of corrections. The parameters move little, so one factorisation serves."""
        columns = np.stack([points.T for points in lists], axis=1)
        # Profiles lie in a coordinate plane, and a coordinate that is zero throughout stays so.
        used = slice(None) if is_traced(columns) or not columns.any() else columns.any(axis=(1, 2))
        basis, values = self._basis, columns[used].transpose(2, 0, 1)
        t, nets = np.tile(self._t, (len(lists), 1)).T, self._fit(values, self._targets(values))
        products = partial(np.einsum, "ndm,ndm->nm")
        for _ in range(corrections):
            point, tangent, bend = basis.derivatives(nets, t)
            offset = point - values
            slope = products(offset, bend) + products(tangent, tangent)
            is_free = self._free[:, None] & (slope != 0)
            step = np.divide(products(offset, tangent), slope, out=np.zeros_like(plain(t)), where=is_free)
            moved = t - step
            step = step * ((moved >= basis.start) & (moved <= basis.end))
            t, step = t - step, step[:, None]
            nets = nets - self._fit(offset - step * (tangent - step / 2 * bend))
        whole = zeros((basis.size, len(columns), len(lists)), nets)
        whole[:, used] = nets
        return [Curve._of(basis, whole[..., k]) for k in range(len(lists))]


def foot_points(basis: Basis, net: Array, goals: Array, start: Array) -> tuple[Array, Array]:
    """The goals' parameters by Newton's method, and distances. A search that leaves the domain keeps its start."""
    spline, t, active = basis.spline(net), start, np.ones(len(start), dtype=bool)
    for _ in range(_FOOT_STEPS):
        offset, tangent = spline(t) - goals, spline(t, 1)
        slope = dot(offset, spline(t, 2)) + dot(tangent, tangent)
        step = np.divide(dot(offset, tangent), slope, out=np.zeros(len(t)), where=active & (slope != 0))
        t = t - step
        lost = (t < basis.start) | (t > basis.end)
        t[lost] = start[lost]
        active = ~lost & (np.abs(step) > _FOOT_STEP_ENOUGH * (basis.end - basis.start) / basis.size)
        if not active.any():
            break
    return t, norm(spline(t) - goals)
