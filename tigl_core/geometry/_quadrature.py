"""Gauss quadrature per knot span, refined until it has converged."""

from collections.abc import Callable
from functools import cache

import numpy as np

from . import tolerances
from ._arrays import Array, midpoints
from .autodiff import plain

_MOST_ROUNDS = 24  # of halving; enough to close in on a pole or a cusp
_MOST_PARTS = 16  # per span of a line, on average
_MOST_POINTS = 4_000_000  # on a surface; it bounds the time
_POINTS_AT_ONCE = 16_000  # keeps the temporaries in the processor's cache

Intervals = tuple[Array, Array]  # their starts and their ends
GridFunction = Callable[[Array, Array], Callable[[slice], Array]]
"""It takes nodes ``(intervals, count)`` in u and v, then gives the values ``(nu, nv, k)`` on some intervals in u."""


@cache
def _legendre(count: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def gauss(starts: Array, ends: Array, count: int) -> tuple[Array, Array]:
    """Nodes and weights of shape ``(intervals, count)``; exact to degree ``2 count - 1``."""
    nodes, weights = _legendre(count)
    widths = (ends - starts)[..., None]
    return starts[..., None] + widths * nodes, widths * weights


def _halved(breaks: Array, errors: Array, allowed: float) -> tuple[Array, Intervals, Array]:
    """Halves the worst intervals, until the others fit the allowance.

    Returns:
        The new breaks, the halves, and the index of each new interval among the old ones followed by the halves.
    """
    ranks = np.argsort(errors)
    is_worst = np.zeros(len(errors), dtype=bool)
    is_worst[ranks] = np.cumsum(errors[ranks]) > allowed / 2
    starts, middles, ends = (each[is_worst] for each in (breaks[:-1], midpoints(breaks), breaks[1:]))
    halves = np.concatenate([starts, middles]), np.concatenate([middles, ends])
    every = np.concatenate([breaks[:-1], halves[0]])
    kept = np.concatenate([~is_worst, halves[0] < halves[1]]).nonzero()[0]
    order = kept[np.argsort(every[kept])]
    return np.concatenate([every[order], breaks[-1:]]), halves, order


def line_integrals(
    integrand: Callable[[Array], Array], breaks: Array, count: int, tolerance: float = tolerances.QUADRATURE
) -> tuple[Array, Array]:
    """Refined breaks, and the integrals ``(intervals, k)`` between them. The first of the k decides on refining."""

    def sums(order: int) -> Array:
        nodes, weights = gauss(breaks[:-1], breaks[1:], order)
        return np.einsum("ijk,ij->ik", integrand(nodes), weights)

    # Far from the origin, rounding leaves an error that no refinement takes out.
    most = _MOST_PARTS * (len(breaks) + 100)
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        fine = sums(count + 3)
        errors = np.abs(fine - sums(count))[:, 0]
        allowed = tolerance * np.abs(fine[:, 0]).sum()
        if errors.sum() <= allowed or not rounds_left or len(breaks) > most:
            break
        breaks = _halved(breaks, errors, allowed)[0]
    return breaks, fine


def cell_integrals(integrand: GridFunction, breaks: tuple[Array, Array], counts: tuple[int, int]) -> Array:
    """The integrals ``(cells in u, cells in v, k)``."""
    u, v = breaks
    return _integrals(integrand, (u[:-1], u[1:]), (v[:-1], v[1:]), counts)


def _integrals(integrand: GridFunction, in_u: Intervals, in_v: Intervals, counts: tuple[int, int]) -> Array:
    (u, wu), (v, wv) = gauss(*in_u, counts[0]), gauss(*in_v, counts[1])
    step = max(1, _POINTS_AT_ONCE // (v.size * counts[0]))
    grid, strips = integrand(u, v), []
    for rows in (slice(i, i + step) for i in range(0, len(u), step)):
        values = grid(rows).swapaxes(1, 2)
        strips.append(wu[rows, None] @ values.reshape(-1, counts[0], values.shape[1] * v.size))
    return np.einsum("ikjb,jb->ijk", np.concatenate(strips).reshape(len(u), -1, *v.shape), wv)


def area_integral(integrand: GridFunction, breaks: tuple[Array, Array], counts: tuple[int, int]) -> Array:
    """The k integrals over the whole domain, refined in each direction on its own. The first decides."""
    (u, v), (m, n) = breaks, counts

    def by_three_rules(in_u: Intervals, in_v: Intervals) -> Array:
        return np.stack([_integrals(integrand, in_u, in_v, c) for c in ((m, n), (m + 2, n), (m, n + 2))])

    cells = by_three_rules((u[:-1], u[1:]), (v[:-1], v[1:]))
    for _ in range(_MOST_ROUNDS - 1):
        base, more_u, more_v = plain(cells)[..., 0]
        allowed = tolerances.QUADRATURE * np.abs(base).sum()
        in_u, in_v = np.abs((more_u - base).sum(axis=1)), np.abs((more_v - base).sum(axis=0))
        if max(in_u.sum(), in_v.sum()) <= allowed or len(u) * len(v) * m * n > _MOST_POINTS:
            break
        # Only the halves are integrated anew.
        if in_u.sum() > allowed:
            u, halves, order = _halved(u, in_u, allowed)
            cells = np.concatenate([cells, by_three_rules(halves, (v[:-1], v[1:]))], axis=1)[:, order]
        if in_v.sum() > allowed:
            v, halves, order = _halved(v, in_v, allowed)
            cells = np.concatenate([cells, by_three_rules((u[:-1], u[1:]), halves)], axis=2)[:, :, order]
    return (cells[1] + cells[2] - cells[0]).sum(axis=(0, 1))


def polygon_integral(
    density: Callable[[Array, Array], Array], corners: Array, u_breaks: Array, v_breaks: Array
) -> float:
    """The signed integral over a polygon in the unit square: by Green's theorem, of integrals along v."""
    total = 0.0
    v_steps = np.union1d(v_breaks, np.linspace(0, 1, 5))
    for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        step = end - start
        if step[0] == 0:
            continue

        def column(t: Array, start: Array = start, step: Array = step) -> Array:
            u, top = (start[axis] + t[..., None] * step[axis] for axis in range(2))
            v, weights = gauss(np.minimum(v_steps[:-1], top), np.minimum(v_steps[1:], top), 8)
            return (density(np.broadcast_to(u[..., None], v.shape), v) * weights).sum(axis=(-1, -2))[..., None]

        knots = [(breaks - start[k]) / step[k] for k, breaks in enumerate((u_breaks, v_breaks)) if step[k]]
        cuts = np.union1d(np.clip(np.concatenate(knots), 0, 1), [0, 1])
        total -= step[0] * line_integrals(column, cuts, 5)[1].sum()
    return float(total)
