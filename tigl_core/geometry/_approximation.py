"""Least-squares curves on given knots, with exact points and parameter correction (Hoschek, 1988)."""

import warnings
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from ._arrays import Array, as_floats, dot, norm
from ._basis import Basis
from ._curve import Curve
from ._errors import GeometryError

_DENSE_UP_TO = 300  # control points
_FOOT_STEPS = 10
_FOOT_STEP_ENOUGH = 1e-6
_GAIN_ENOUGH = 1e-3


def constrained_least_squares(matrix: Any, values: Array, conditions: Array, targets: Array) -> Array:
    """The x that minimises ``|matrix x - values|`` under ``conditions x = targets``, by Lagrange multipliers."""
    size = matrix.shape[1]
    scale = np.maximum(np.abs(conditions).max(axis=1, keepdims=True, initial=0), 1e-300)
    conditions, targets = conditions / scale, targets / scale
    try:
        if size <= _DENSE_UP_TO:
            dense = matrix.toarray() if sparse.issparse(matrix) else matrix
            system = np.zeros((size + len(conditions),) * 2)
            system[:size, :size], system[size:, :size], system[:size, size:] = dense.T @ dense, conditions, conditions.T
            with warnings.catch_warnings():
                warnings.simplefilter("error", linalg.LinAlgWarning)
                return linalg.solve(system, np.concatenate([dense.T @ values, targets]), assume_a="gen")[:size]
        rows = sparse.csr_array(conditions)
        system = sparse.block_array([[sparse.csr_array(matrix.T @ matrix), rows.T], [rows, None]], format="csc")
        return splu(system).solve(np.concatenate([matrix.T @ values, targets]))[:size]
    except (RuntimeError, linalg.LinAlgError, linalg.LinAlgWarning):
        raise GeometryError(
            f"the points and conditions do not determine {size} control points; use fewer control points"
        ) from None


def approximate(
    points: ArrayLike,
    parameters: ArrayLike,
    knots: ArrayLike,
    *,
    degree: int = 3,
    exact: Sequence[int] = (),
    closed: bool = False,
    corrections: int = 0,
    error: Literal["max", "rms"] = "max",
) -> Curve:
    """The curve on the given knots that comes nearest to points ``(n, d)``, in the sum of squares.

    Args:
        parameters: where the curve should pass each point.
        knots: the full, clamped knot vector.
        exact: the indices of points that the curve must pass exactly, at their parameters.
        closed: make the value and the first two derivatives agree at both ends.
        corrections: how often, at most, to move the other parameters to their points' feet and fit again.
        error: the measure whose gain, once under 0.1 %, ends the corrections.
    """
    values, t = as_floats(points, "points"), as_floats(parameters, "parameters")
    vector = as_floats(knots, "knots").ravel()
    basis = Basis.checked(degree, vector, len(vector) - degree - 1)
    if values.ndim != 2 or t.shape != (len(values),) or not basis.is_clamped:
        raise GeometryError("a fit takes points (n, d), one parameter for each, and clamped knots")
    if any(not -len(t) <= index < len(t) for index in exact):
        raise GeometryError(f"an exact point must be one of the {len(t)} points")
    fixed = np.zeros(len(t), dtype=bool)
    fixed[list(exact)] = True
    conditions, targets = basis.matrix(t[fixed]).toarray() if fixed.any() else np.zeros((0, basis.size)), values[fixed]
    if closed:
        ends_are_fixed = bool(fixed[0] and fixed[-1])
        seam = [np.subtract(*basis.rows([basis.start, basis.end], k)) for k in range(ends_are_fixed, min(3, degree))]
        conditions = np.vstack([conditions, *seam])
        targets = np.vstack([targets, np.zeros((len(seam), values.shape[1]))])
    if len(conditions) > basis.size:
        raise GeometryError(f"{basis.size} control points cannot meet {len(conditions)} exact conditions")
    goals, t = values[~fixed], t[~fixed]

    def fit() -> Curve:
        matrix = basis.rows(t) if basis.size <= _DENSE_UP_TO else basis.matrix(t)
        return Curve._of(basis, constrained_least_squares(matrix, goals, conditions, targets))

    curve, before = fit(), np.inf
    for _ in range(corrections if len(t) else 0):
        t = _feet(curve, goals, t)
        distances = norm(curve._at(t) - goals)
        now = distances.max() if error == "max" else np.sqrt(np.mean(distances**2))
        if min(before - now, now) / max(now, 1e-6) <= _GAIN_ENOUGH:
            break
        curve, before = fit(), now
    return curve


def _feet(curve: Curve, goals: Array, start: Array) -> Array:
    """The feet of points, by Newton's method. A search that leaves the domain keeps its start."""
    (low, high), t, active = curve.domain, start.copy(), np.arange(len(start))
    for _ in range(_FOOT_STEPS):
        offset, tangent = curve._at(t[active]) - goals[active], curve._at(t[active], 1)
        slope = dot(offset, curve._at(t[active], 2)) + dot(tangent, tangent)
        step = -np.divide(dot(offset, tangent), slope, out=np.zeros(len(active)), where=slope != 0)
        moved = t[active] + step
        lost = (moved < low) | (moved > high)
        t[active] = np.where(lost, start[active], moved)
        active = active[~lost & (np.abs(step) > _FOOT_STEP_ENOUGH * (high - low))]
        if not len(active):
            break
    return t
