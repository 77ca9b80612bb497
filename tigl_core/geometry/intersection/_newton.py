"""Newton's method for points that lie on several curves and surfaces at once.

Each step replaces every curve by its tangent and every surface by its tangent plane, moves to the point nearest to all
of them, and takes that move back into each one's parameters (Barnhill and Kersey, 1990). Where the solutions form a
curve, as for two surfaces, the step is the shortest one, so a point does not slide along it.

Arrays are in Fortran order here, so that numpy's inner loops run over the points and not over x, y and z.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._arrays import Array, cross, dot, norm, unit
from ..splines._batch import SplineBatch
from ..splines._curve import Curve
from ..splines._surface import Surface
from ..tolerances import TINY

Support = Curve | Surface

_MOST_STEPS = 14  # from a mesh's guess it takes three or four; more are for tangents that vanish at an end
_LONGEST_STEP = 0.2  # in parameters, which keeps a poor guess near its own branch
_DAMPING = 1e-13  # against projectors of size 1: it picks the shortest step, and still resolves angles of 1e-6
_VANISHING = 1e-10  # of the other tangent: a shorter one is that along a pole, and gives no direction


class Tangents(NamedTuple):
    """Points ``(..., 3)`` of supports and their derivatives ``(..., 2, 3)``; a curve's second one is zero."""

    points: Array
    derivatives: Array

    @property
    def normals(self) -> Array:
        return unit(cross(self.derivatives[..., 0, :], self.derivatives[..., 1, :]))

    def steps(self, moves: Array) -> Array:
        """The changes of parameters ``(..., 2)`` that come nearest to moves in space."""
        lengths = norm(self.derivatives)
        usable = lengths > _VANISHING * lengths.max(axis=-1, keepdims=True)
        scales = usable / np.maximum(lengths, TINY)
        axes = self.derivatives * scales[..., None]
        cosine, along = dot(axes[..., 0, :], axes[..., 1, :])[..., None], dot(axes, moves[..., None, :])
        return (along - cosine * along[..., ::-1]) / (1 + _DAMPING - cosine**2) * scales

    def projectors(self) -> Array:
        """The matrices ``(..., 3, 3)`` that keep what of a vector leaves the tangent or the tangent plane."""
        lengths = norm(self.derivatives)
        is_surface = lengths.min(axis=-1) > _VANISHING * lengths.max(axis=-1)
        normal, tangent = self.normals, unit(self.derivatives.sum(axis=-2))
        axis = np.where(is_surface[..., None], normal, tangent)
        found = axis[..., None] * (axis * np.where(is_surface, 1, -1)[..., None])[..., None, :]
        for k in range(3):  # n n' for a plane, and I - t t' for a line
            found[..., k, k] += ~is_surface
        return found


def tangents(supports: Sequence[Support], which: Array, parameters: Array) -> Tangents:
    """Evaluates ``supports[which]`` at `parameters` ``(*which.shape, 2)``."""
    points, derivatives = _batched(supports).jets(which.ravel("F"), parameters.reshape(-1, 2, order="F"))
    return Tangents(points.reshape(*which.shape, 3, order="F"), derivatives.reshape(*which.shape, 2, 3, order="F"))


def _take(rows: Array, *arrays: Array) -> list[Array]:
    return [each.T.take(rows, axis=-1).T for each in arrays]


def _batched(supports: Sequence[Support]) -> SplineBatch:
    return supports if isinstance(supports, SplineBatch) else SplineBatch(supports)


def common_point_step(points: Array, derivatives: Array) -> tuple[Array, Array]:
    """One Newton step towards the common point of k curves and surfaces, for n such sets at once.

    Args:
        points: ``(n, k, 3)``, one on each.
        derivatives: ``(n, k, 2, 3)``, by their two parameters there. For a curve, one of them is zero.

    Returns:
        The points ``(n, 3)`` that are nearest to all tangents and tangent planes, and the changes ``(n, k, 2)`` of the
        parameters that lead there.
    """
    at, middle = Tangents(points, derivatives), points.sum(axis=1) / points.shape[1]
    projectors, offsets = at.projectors(), points - middle[:, None]
    system, pull = projectors.sum(axis=1) + _DAMPING * np.eye(3), np.einsum("nkij,nkj->ni", projectors, offsets)
    shift = np.linalg.solve(system, pull[..., None])[..., 0]
    return middle + shift, at.steps(shift[:, None] - offsets)


def common_points(
    supports: Sequence[Support],
    which: Array,
    parameters: Array,
    accuracy: float,
    *,
    bounds: Array | None = None,
    targets: Array | None = None,
) -> tuple[Array, Tangents, Array]:
    """Moves n points until each lies on all its k supports.

    Args:
        which: ``(n, k)`` indices of supports; a row may repeat one, with the same guess.
        parameters: ``(n, k, 2)``, the guesses. A curve has the first of the two.
        accuracy: the distance at which a point has arrived.
        bounds: ``(n, 2, k, 2)``, the least and the most parameters; by default 0 and 1.
        targets: ``(n, 3)``; if given, the supports' nearest points to these are found instead.

    Returns:
        The parameters, the supports there, and the distance ``(n,)`` that is left.
    """
    limits = (np.zeros_like(parameters), np.ones_like(parameters)) if bounds is None else bounds.swapaxes(0, 1)
    low, high = map(np.asfortranarray, limits)
    supports, parameters, rows = _batched(supports), np.clip(parameters, low, high), np.arange(len(which))
    found = Tangents(np.zeros((*which.shape, 3), order="F"), np.zeros((*which.shape, 2, 3), order="F"))
    gaps, uv = np.zeros(len(which)), np.asfortranarray(parameters)
    for steps_left in reversed(range(_MOST_STEPS)):
        at = tangents(supports, which[rows], uv)
        found.points[rows], found.derivatives[rows] = at
        goals = at.points.sum(axis=1) / which.shape[1] if targets is None else targets[rows]
        offsets = at.points - goals[:, None]
        gaps[rows] = norm(offsets).max(axis=1, initial=0)
        if not steps_left or not len(far := np.flatnonzero(gaps[rows] > accuracy)):
            break
        (rows, uv, offsets), at = _take(far, rows, uv, offsets), Tangents(*_take(far, *at))
        steps = common_point_step(*at)[1] if targets is None else at.steps(-offsets)
        moved = (uv + steps.clip(-_LONGEST_STEP, _LONGEST_STEP)).clip(*_take(rows, low, high))
        # A point that has come to rest, as against a bound, is as near as it will get.
        is_moving = (np.abs(moved - uv) * norm(at.derivatives)).max(axis=(1, 2)) > accuracy / 4
        rows, uv = _take(np.flatnonzero(is_moving), rows, moved)
        parameters[rows] = uv
        if not len(rows):
            break
    return parameters, found, gaps
