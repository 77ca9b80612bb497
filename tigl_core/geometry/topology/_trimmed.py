"""Integrals over the part of a surface that lies inside curves in its parameter plane.

In each cell of the surface, the integrand is replaced by its polynomial through the cell's Gauss points. By Green's
theorem, the integral of each Lagrange polynomial over the region is one round the boundary. That gives a weight for
each Gauss point, with no evaluation of the surface: Gauss's own in a whole cell, and 0 in one outside.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
import scipy
from numpy.polynomial import legendre

from .._arrays import Array, sorted_distinct, subdivide
from .._quadrature import gauss
from ..splines._basis import Basis
from ..splines._grids import grid_derivatives
from ..splines._surface import Surface

_POINTS_AT_ONCE = 12_000  # keeps the temporaries in the processor's cache
_ORDERS = (0, 0), (1, 0), (0, 1)
_LEAST_CELLS = 12  # each way, so that a cell of a curved surface turns by some 30 degrees at most
_FEW_CELLS = 30  # fewer than this are large, and get two more points each way
_NO_WEIGHT = 1e-12  # of the greatest: what rounding leaves in a cell outside

Boundary = tuple[Callable[[Array, int], Array], Array, bool]
"""A curve in the parameter plane with its derivative, its smooth stretches, and whether the region is on its left."""


@cache
def _lagrange(count: int) -> tuple[Array, Array]:
    """The Lagrange polynomials of so many Gauss points, and their integrals from the start, as Legendre series."""
    series = np.linalg.inv(legendre.legvander(legendre.leggauss(count)[0], count - 1))
    return series, legendre.legint(series, lbnd=-1, scl=0.5)


class _Cells:
    """The cells along one parameter, with their Gauss points and weights ``(cells, count)``."""

    def __init__(self, basis: Basis) -> None:
        self.breaks = basis.samples(1, _LEAST_CELLS if basis.degree > 1 else 3)
        self.count = basis.degree + (4 if len(self.breaks) < _FEW_CELLS else 2)
        self.nodes, self.weights = gauss(self.breaks[:-1], self.breaks[1:], self.count)

    def polynomials(self, t: Array, integrated: bool) -> tuple[Array, Array]:
        """The cell of each parameter, and the values ``(n, count)`` of that cell's polynomials or their integrals."""
        cell = np.searchsorted(self.breaks[1:-1], t, "right")
        widths, series = np.diff(self.breaks)[cell], _lagrange(self.count)[integrated]
        values = legendre.legvander(2 * (t - self.breaks[cell]) / widths - 1, len(series) - 1) @ series
        return cell, values * widths[:, None] if integrated else values


def quadrature(surface: Surface, boundary: Sequence[Boundary] | None) -> tuple[Array, Array, Array]:
    """The u and the v of a grid, and the weights of its points for the region inside the boundary, or for all."""
    u, v = map(_Cells, surface._bases)
    weights = np.outer(u.weights, v.weights) if boundary is None else _weights(boundary, u, v)
    return u.nodes.ravel(), v.nodes.ravel(), weights


def trimmed_moments(surface: Surface, boundary: Sequence[Boundary] | None, apex: Array) -> Array:
    """The area and its first moments, then the volume of the cone from `apex` and its first moments about it.

    Without a boundary, they are those of the whole surface.
    """
    (u, v, weights), total = quadrature(surface, boundary), np.zeros(8)
    is_used = np.abs(weights) > _NO_WEIGHT * np.abs(weights).max()
    rows, columns = np.flatnonzero(is_used.any(axis=1)), np.flatnonzero(is_used.any(axis=0))
    moved, step = surface.with_points(surface.points - apex), max(1, _POINTS_AT_ONCE // max(len(rows), 1))
    for first in range(0, len(columns), step):
        own = columns[first : first + step]
        # As (3, points), which keeps each coordinate together.
        point, (a, b, c), (p, q, r) = (
            each.T.reshape(3, -1) for each in grid_derivatives(moved, u[rows], v[own], _ORDERS)
        )
        x, y, z = b * r - c * q, c * p - a * r, a * q - b * p
        factors = weights.T[own].take(rows, axis=1).ravel()
        area, flux = np.sqrt(x * x + y * y + z * z) * factors, (point[0] * x + point[1] * y + point[2] * z) * factors
        total += [area.sum(), *(point @ area), flux.sum() / 3, *(point @ flux / 4)]
    total[1:4] += total[0] * apex
    return total


def _weights(boundary: Sequence[Boundary], u: _Cells, v: _Cells) -> Array:
    """Of the Gauss points ``(all in u, all in v)``: the boundary integral of each polynomial's integral along v."""
    nodes, factors = [], []
    for (curve, _, forward), ends in zip(boundary, _steps(boundary, u, v), strict=True):
        t, w = gauss(ends[:-1], ends[1:], max(u.count, v.count) // 2 + 2)
        nodes.append(curve(t.ravel(), 0))
        factors.append(curve(t.ravel(), 1)[:, 0] * w.ravel() * (-1 if forward else 1))
    uv, factor = np.clip(np.concatenate(nodes), 0, 1), np.concatenate(factors)
    (i, along), (j, partial) = u.polynomials(uv[:, 0], False), v.polynomials(uv[:, 1], True)
    m, n = len(u.nodes), len(v.nodes)
    rows = ((j * m + i) * u.count + np.arange(u.count)[:, None]).T.ravel()
    entries = (along * factor[:, None]).ravel()
    by_node = scipy.sparse.csc_array((entries, rows, np.arange(len(uv) + 1) * u.count), (n * u.nodes.size, len(uv)))
    own = (by_node @ partial).reshape(n, -1, v.count).swapaxes(1, 2)
    # A point of the boundary also stands for the whole cells below it.
    crossing = np.bincount(rows, entries, n * u.nodes.size).reshape(n, -1)
    above = np.cumsum(crossing[::-1], axis=0)[::-1] - crossing
    found = v.weights[..., None] * above[:, None]
    found += own
    return found.reshape(v.nodes.size, u.nodes.size).T


def _steps(boundary: Sequence[Boundary], u: _Cells, v: _Cells) -> list[Array]:
    """For each curve of a boundary: its breaks, and the parameters at which it passes from cell to cell."""
    samples = [subdivide(breaks, max(2, 256 // len(breaks))) for _, breaks, _ in boundary]
    uv = np.concatenate([curve(t, 0) for (curve, _, _), t in zip(boundary, samples, strict=True)])
    t, owner = np.concatenate(samples), np.repeat(np.arange(len(samples)), [len(each) for each in samples])
    steps, passages = [], []
    for values, cells in zip(uv.T, (u, v), strict=True):
        cell = cells.breaks[1:-1].searchsorted(values, "right")
        counts = np.abs(cell[1:] - cell[:-1]) * (owner[1:] == owner[:-1])
        step = np.repeat(np.arange(len(counts)), counts)
        passed = np.minimum(cell[step], cell[step + 1]) + np.arange(len(step)) - (counts.cumsum() - counts)[step]
        fraction = (cells.breaks[passed + 1] - values[step]) / (values[step + 1] - values[step])
        steps.append(step)
        passages.append(t[step] + (t[step + 1] - t[step]) * fraction)
    found, owner = np.concatenate(passages), owner[np.concatenate(steps)]
    return [
        sorted_distinct(
            np.concatenate([subdivide(breaks, max(1, _LEAST_CELLS // (len(breaks) - 1))), found[owner == k]])
        )
        for k, (_, breaks, _) in enumerate(boundary)
    ]
