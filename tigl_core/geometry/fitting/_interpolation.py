"""Curves through points, and surfaces through curves (Piegl and Tiller, The NURBS Book, 9.2 and 10.3)."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._arrays import Array, as_floats, cumulative, extent, norm, unit
from .._errors import GeometryError
from ..autodiff import Untraceable, array, is_traced, linear, plain
from ..splines._basis import Basis
from ..splines._curve import LINEAR, Curve, stacked
from ..splines._surface import Surface
from ..tolerances import COINCIDENT, KNOT, ROUNDING
from ._periodic import PeriodicCubics

_DENSE = 256  # points: up to here a dense solution takes under a millisecond, and spares the import of scipy

Ends = Literal["free", "natural", "not-a-knot", "periodic"] | tuple[ArrayLike, ArrayLike]


def centripetal(points: ArrayLike) -> Array:
    """Centripetal parameters from 0 to 1 for points ``(n, ..., d)``: each step is the root of the distance covered.

    Several rows of points give the mean of their parameters. A row that stays in one place counts as evenly spaced.
    """
    rows = as_floats(points, "points")
    if rows.ndim < 2 or len(rows) < 2:
        raise GeometryError("two or more points are needed, of the shape (n, d)")
    distances = norm(rows[1:] - rows[:-1]).reshape(len(rows) - 1, -1)
    steps = np.sqrt(np.where(distances > ROUNDING * np.abs(plain(rows)).max(), distances, 0))
    sums = cumulative(steps if steps.all() else np.where(steps.any(axis=0), steps, 1))
    return (sums / sums[-1]).sum(axis=1) / sums.shape[1]


def checked_parameters(parameters: ArrayLike | None, points: Array, what: str = "points") -> Array:
    t = centripetal(points) if parameters is None else as_floats(parameters, "parameters")
    if t.shape != (len(points),) or len(t) < 2:
        raise GeometryError(f"two or more {what} are needed, and one parameter for each")
    if len(stalls := (t[1:] - t[:-1] <= KNOT * abs(t[-1] - t[0])).nonzero()[0]):
        fault = "coincide" if parameters is None else "have parameters that do not rise"
        raise GeometryError(f"{what} {stalls[0]} and {stalls[0] + 1} (counted from 0) {fault}")
    return t


def solve_interpolation(t: Array, values: Array, degree: int = 3, ends: Ends = "free") -> tuple[Basis, Array]:
    """The basis and coefficients of the spline through `values` along their first axis, by a banded solve."""
    knots: Array | None = None
    conditions: Any = None
    if not isinstance(ends, str):
        slopes = [as_floats(slope, "an end derivative") for slope in ends]
        if degree != 3 or len(slopes) != 2 or any(values.shape[values.ndim - s.ndim :] != s.shape for s in slopes):
            raise GeometryError("end derivatives come as a pair, shaped like the points, and need degree 3")
        conditions = [[(1, (slope + np.zeros(values.shape[1:])).ravel())] for slope in slopes]
    elif ends == "natural":
        if degree != 3:
            raise GeometryError("natural ends need degree 3")
        conditions = ends
    elif ends == "periodic":
        if len(t) < 3 or norm(values[0] - values[-1]).max() > COINCIDENT * extent(values):
            raise GeometryError("a periodic spline needs three or more points, and the last equal to the first")
        degree, conditions, values = min(degree, len(t) - 2), ends, np.concatenate([values[:-1], values[:1]])
        if degree == 3:
            return periodic_cubic(t, values)
    elif ends in ("free", "not-a-knot"):
        degree = min(degree, len(t) - 1)
        if degree > 1 and (ends == "free" or len(t) == degree + 1):
            knots = Basis.averaged(degree, t).knots
        elif degree > 1 and degree % 2:
            skipped = (degree + 1) // 2  # parameters at each end, the end itself among them, that are no inner knots
            knots = Basis.on(degree, np.concatenate([t[:1], t[skipped:-skipped], t[-1:]])).knots
    else:
        raise GeometryError(f'ends must be "free", "natural", "not-a-knot", "periodic" or two derivatives: {ends!r}')
    if degree < 1:
        raise GeometryError(f"the degree must be a whole number from 1, not {degree}")
    if degree == 1:
        return Basis.on(1, t), values
    basis, net = collocate(t, values.reshape(len(t), -1), degree, knots, conditions)
    clamped = basis if basis.is_clamped else basis.part(t[0], t[-1])
    coefficients = array(basis.convert(net, clamped)).reshape(-1, *values.shape[1:])
    coefficients[0], coefficients[-1] = values[0], values[-1]
    return clamped, coefficients


def collocate(t: Array, values: Array, degree: int, knots: Array | None, conditions: Any) -> tuple[Basis, Array]:
    """Like scipy's ``make_interp_spline``, with the derivatives of its solution by all that is traced."""
    if conditions == "natural":
        conditions = [[(2, np.zeros(values.shape[1]))]] * 2
    ends = conditions if isinstance(conditions, list) else [[], []]
    fixed = [[(order, plain(value)) for order, value in end] for end in ends] if any(ends) else conditions
    solved, net = _collocate(plain(t), plain(values), degree, plain(knots), fixed)
    if not is_traced(t, values, knots, *(value for end in ends for _, value in end)):
        return solved, net
    if conditions == "periodic":
        raise Untraceable("a periodic spline must be cubic")
    from scipy.sparse.linalg import splu

    basis = Basis(degree, np.interp(solved.knots, plain(t), t) if knots is None else knots)
    equations = [(t, 0, values)]
    equations += [(t[[-k]], order, value[None]) for k, end in enumerate(ends) for order, value in end]
    residual = np.concatenate([wanted - basis.evaluate(net, at, order) for at, order, wanted in equations])
    matrices = [basis.untraced.matrix(plain(at), order) for at, order, _ in equations]
    factors = splu(scipy.sparse.vstack(matrices, format="csc"))
    return basis, linear(net, (residual, factors.solve, lambda seeds: factors.solve(seeds, "T")))


def _collocate(t: Array, values: Array, degree: int, knots: Array | None, conditions: Any) -> tuple[Basis, Array]:
    if len(t) > _DENSE or (knots is None and not isinstance(conditions, list)):
        spline = scipy.interpolate.make_interp_spline(t, values, degree, knots, conditions, check_finite=False)
        return Basis(degree, spline.t), spline.c
    basis = Basis.on(degree, t) if knots is None else Basis(degree, knots)
    if not conditions:
        return basis, np.linalg.solve(basis.rows(t), values)
    (before, starts), (after, ends) = (zip(*end, strict=True) for end in conditions)
    at, orders = np.concatenate([[t[0]] * len(before), t, [t[-1]] * len(after)]), [*before, *[0] * len(t), *after]
    return basis, np.linalg.solve(basis.rows(at, np.array(orders)), np.concatenate([starts, values, ends]))


def periodic_cubic(t: Array, values: Array) -> tuple[Basis, Array]:
    """The cubic through `values` along their first axis that is C2 across its seam."""
    basis, net = PeriodicCubics(t[None], values.reshape(len(t), -1).T[:, None]).spline(0)
    return basis, net.reshape(-1, *values.shape[1:])


def interpolate(
    points: ArrayLike, parameters: ArrayLike | None = None, *, degree: int = 3, ends: Ends = "free"
) -> Curve:
    """The curve that passes through points ``(n, d)``. The time that it takes is proportional to n.

    Args:
        parameters: the parameter at which the curve passes each point. By default they are `centripetal`.
        degree: the polynomial degree. It is lowered where there are too few points for it.
        ends: the end conditions: ``"free"`` (none, with averaged knots), ``"natural"`` (no second derivative),
            ``"not-a-knot"``, ``"periodic"`` (the last point repeats the first), or a pair of first derivatives.

    Examples:
        >>> curve = interpolate([(0, 0, 0), (1, 0, 0.4), (2, 0, 0.5), (4, 0, 0)], ends="natural")
    """
    values = as_floats(points, "points")
    if values.ndim != 2:
        raise GeometryError(f"points must have the shape (n, d), not {values.shape}")
    return Curve._of(*solve_interpolation(checked_parameters(parameters, values), values, degree, ends))


def hermite(parameters: ArrayLike, points: ArrayLike, first: ArrayLike, second: ArrayLike | None = None) -> Curve:
    """The Hermite spline through points ``(n, d)`` at some parameters, with the `first` derivatives given there.

    It is a C1 cubic or, if the `second` derivatives are given too, a C2 quintic.
    """
    values = as_floats(points, "points")
    t = checked_parameters(parameters, values)
    slopes = as_floats(first, "derivatives")
    bends = np.zeros_like(values) if second is None else as_floats(second, "derivatives")
    if not values.shape == slopes.shape == bends.shape or values.ndim != 2:
        raise GeometryError("points and derivatives must all have the shape (n, d)")
    degree, each = (3, 2) if second is None else (5, 3)
    basis = Basis.on(degree, t, each)
    # A control point is the blossom of the Taylor polynomial at the knot that fills most of its arguments.
    arguments = np.lib.stride_tricks.sliding_window_view(basis.knots[1:-1], degree)
    node = np.searchsorted(t, arguments[:, degree // 2])
    offsets = arguments - t[node, None]
    sums = offsets.sum(axis=1, keepdims=True)
    quadratic = (sums**2 - (offsets**2).sum(axis=1, keepdims=True)) / 2
    net = values[node] + slopes[node] * sums / degree + bends[node] * quadratic / (degree * (degree - 1))
    return Curve._of(basis, net)


def hermite_with_singular_ends(t: Array, points: Array, first: Array, second: Array, tangents: Array) -> Curve:
    """The quintic for a function whose derivatives are known at the inner parameters only.

    At the ends they may vanish or be infinite. There the curve keeps the directions `tangents`, at a speed that
    makes the short end spans monotone.
    """
    secants = (points[[1, -1]] - points[[0, -2]]) / (t[[1, -1]] - t[[0, -2]])[:, None]
    speeds = np.clip(norm(2 * secants - first[[0, -1]]), 0.3 * norm(secants), 2 * norm(secants))
    start, end = unit(tangents) * speeds[:, None]
    return hermite(t, points, np.vstack([start, first, end]), np.pad(second, ((1, 1), (0, 0))))


def section_parameters(curves: Sequence[Curve]) -> Array:
    """The values of v at which `skin` passes its curves by default.

    They are the `centripetal` parameters of each row of control points across the curves, averaged over the rows.
    """
    return checked_parameters(None, _in_space(curves)[1][..., :3], "sections")


def _in_space(curves: Sequence[Curve]) -> tuple[Basis, Array]:
    basis, nets, rational = stacked(curves)
    if nets.shape[-1] != 3 + rational or len(curves) < 2:
        raise GeometryError("a surface needs two or more curves in three dimensions")
    return basis, nets


def skin(
    curves: Sequence[Curve], parameters: ArrayLike | None = None, *, degree: int = 3, ends: Ends = "free"
) -> Surface:
    """The surface that is skinned, or lofted, through curves. Its u runs along the curves, and its v across them.

    `parameters`, `degree` and `ends` apply across the curves, and mean the same as for `interpolate`.

    Examples:
        >>> surface = skin(aircraft["fuselage"].loft.sections[2:6])
    """
    basis, nets = _in_space(curves)
    if len(curves) == 2 and parameters is None and ends == "free":
        return Surface._of(basis, LINEAR, nets.swapaxes(0, 1))
    v = checked_parameters(parameters, nets[..., :3], "sections")
    across, net = solve_interpolation(v, nets, degree, ends)
    if net.shape[-1] == 4 and (net[..., 3] <= 0).any():
        raise GeometryError("the weights of the rational sections differ too much to be interpolated")
    return Surface._of(basis, across.rescaled(0.0, 1.0), net.swapaxes(0, 1))
