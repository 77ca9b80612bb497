"""The curves of a family in one basis, by least squares with the nodes as exact conditions."""

from functools import cache
from typing import NamedTuple

import numpy as np

from .._arrays import Array, midpoints, subdivide
from .._quadrature import gauss
from ..splines._basis import Basis
from ..tolerances import TINY
from ._family import CurveFamily
from ._least_squares import LeastSquares

_MOST_ROUNDS = 12
_SLIDE_DISCOUNT = 30  # an error along a curve keeps its shape, so it counts this many times less than one across
_GRID = np.linspace(0, 1, 201)  # a fit is checked here too, lest a small feature hide between the checks of a span
_WIDE = 0.025  # of the range: in a narrower span its own checks lie closer than the grid


class FamilyFit(NamedTuple):
    """A family in a basis.

    Attributes:
        at: ``(spans, degree + 1)``, the Gauss points at which it was sampled.
        conditions: rows for the values at the `nodes`; then three that vanish on a spline with a C2 seam, or else two
            for the end slopes.
        problem: the factors for further fits at the Gauss points.
        net: the coefficients, ``(basis.size, curves, 3)``.
    """

    basis: Basis
    at: Array
    nodes: Array
    conditions: Array
    problem: LeastSquares
    net: Array


def fit_and_points(family: CurveFamily, basis: Basis, t: Array) -> tuple[FamilyFit, Array]:
    """The fit in a basis, and the family's points at `t`, which cost little in the same pass."""
    at = gauss(basis.breaks[:-1], basis.breaks[1:], basis.degree + 1)[0]
    points, end = family(np.concatenate([at.ravel(), family.common, t])), at.size + len(family.common)
    return _fit(family, basis, at, points[: at.size], _targets(family, points[at.size : end])), points[end:]


def _targets(family: CurveFamily, at_nodes: Array) -> Array:
    """What a fit meets exactly. The end tangents matter: a half body meets its mirror image along them."""
    if family.is_periodic:
        return np.concatenate([at_nodes[:-1], np.zeros((3, *at_nodes.shape[1:]))])
    return np.concatenate([at_nodes, family.end_derivatives])


def _fit(family: CurveFamily, basis: Basis, at: Array, points: Array, targets: Array) -> FamilyFit:
    nodes, orders = (family.common[:-1], [0, 0, 1, 1, 2, 2]) if family.is_periodic else (family.common, [1, 1])
    rows = basis.rows(np.concatenate([nodes, [0.0, 1.0] * (len(orders) // 2)]), np.array([0] * len(nodes) + orders))
    if family.is_periodic:
        rows = np.concatenate([rows[:-6], rows[-6::2] - rows[-5::2]])
    problem = LeastSquares(basis, at, rows, dense=True)
    net = problem(points.swapaxes(1, 2), targets.swapaxes(1, 2))  # so the points lie in memory
    return FamilyFit(basis, at, nodes, rows, problem, net.swapaxes(1, 2))


def adaptive_fit(family: CurveFamily, goal: float, limit: float) -> FamilyFit:
    """A fit with knots at the nodes, whose worst spans are halved until every curve is within a distance.

    That distance is `goal` while the basis is of a size with the curves' own, and `limit` once it has outgrown it.
    """
    common, order = family.common, family.degree + 1
    budget = int(1.6 * (min(family.curves.counts.max(), 70) + 10 + len(common)))
    fractions, to_points, to_slopes = _checks(order)

    def sampled(starts: Array, ends: Array) -> Array:
        """The points ``(3, curves, spans, checks)``. With the coordinates apart, numpy works on long runs."""
        t = starts[:, None] + (ends - starts)[:, None] * fractions
        return family(t.ravel()).T.reshape(3, -1, *t.shape)

    def worst(errors: Array, size: int) -> Array:
        room = (budget - size + 1) // 2
        count = max(min(np.count_nonzero(errors > goal), room if room > 2 else 0), np.count_nonzero(errors > limit))
        return np.argsort(-errors)[:count]

    breaks = subdivide(common, max(2, -(-8 // (len(common) - 1))))
    points, targets = sampled(breaks[:-1], breaks[1:]), _targets(family, family(common))
    for _ in range(_MOST_ROUNDS):
        at = breaks[:-1, None] + (breaks[1:] - breaks[:-1])[:, None] * fractions[1::2]
        values = points[..., 1::2].reshape(3, -1, at.size).T
        fit = _fit(family, family.basis_on(breaks), at, values, targets)
        fitted = fit.problem.fitted(fit.net.swapaxes(1, 2).reshape(len(fit.net), -1))
        fitted = fitted.transpose(2, 0, 1).reshape(-1, order)
        errors = _errors((fitted @ to_points).reshape(points.shape), fitted @ to_slopes, points).max(axis=1)
        if not len(halved := worst(errors, fit.basis.size)):
            halved = worst(np.maximum(errors, _errors_on_grid(family, fit)), fit.basis.size)
            if not len(halved):
                break
        # Only the halves are sampled anew.
        is_halved = np.bincount(halved, minlength=len(errors)) > 0
        breaks = np.sort(np.concatenate([breaks, midpoints(breaks)[is_halved]]))
        old = np.arange(len(errors)).repeat(1 + is_halved)
        points, is_new = points.take(old, axis=2), is_halved[old]
        points[:, :, is_new] = sampled(breaks[:-1][is_new], breaks[1:][is_new])
    return fit


@cache
def _checks(count: int) -> tuple[Array, Array, Array]:
    """The fractions of a span at which a fit is checked: its start, its Gauss points, and the places between those.

    Also the matrices from a polynomial's values at the Gauss points to its values and slopes at all of these.
    """
    nodes = gauss(np.zeros(()), np.ones(()), count)[0]
    fractions = np.sort(np.concatenate([[0], nodes, midpoints(nodes)]))
    powers = np.vander(fractions - 0.5, count, increasing=True).T
    to_terms = np.linalg.inv(powers[:, 1::2])
    return fractions, to_terms @ powers, to_terms[:, 1:] * np.arange(1, count) @ powers[:-1]


def _errors(fitted: Array, tangents: Array, points: Array) -> Array:
    """The greatest error of any curve at each place, from arrays ``(3, curves, ...)``. It overwrites `fitted`."""
    fitted -= points
    offset, tangent = fitted.reshape(3, -1), tangents.reshape(3, -1)
    pairs = (offset, offset), (offset, tangent), (tangent, tangent)
    squares, along, speeds = (np.einsum("ij,ij->j", *pair) for pair in pairs)
    slide = along * along / (speeds + TINY)
    errors = np.sqrt(np.abs(squares - slide)) + np.sqrt(slide) / _SLIDE_DISCOUNT
    return errors.reshape(points.shape[1:]).max(axis=0)


def _errors_on_grid(family: CurveFamily, fit: FamilyFit) -> Array:
    """For each span, the greatest error at the points of the grid, if it is wide enough to need them."""
    breaks = fit.basis.breaks
    span = breaks[1:-1].searchsorted(_GRID, "right")
    needed, found = (breaks[1:] - breaks[:-1] > _WIDE)[span], np.zeros(len(breaks) - 1)
    if needed.any():
        t, net = _GRID[needed], fit.net.T.reshape(-1, fit.basis.size)
        fitted, tangents = (net @ fit.basis.rows(t, order).T for order in (0, 1))
        np.maximum.at(found, span[needed], _errors(fitted.reshape(3, -1, len(t)), tangents, family(t).T))
    return found
