"""Triangles between rows of constant v.

Most rows share their values of u with their neighbours, and so make a tensor grid. A surface costs little on such a
grid, so its triangles are probed as they are made, and only the doubtful ones are left to the refinement.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from .._arrays import Array, cross, dot, midpoints
from ..splines._grids import Grids
from ..splines._surface import Surface
from ._refinement import MARGIN

_AT_ONCE = 5000  # points of a grid; it keeps the temporaries in the processor's cache
_FEW_CELLS = 200  # the refinement checks fewer than these sooner than a grid is set up
_FRACTIONS = np.array([0, 1 / 3, 1 / 2, 2 / 3])  # of a cell: its corner, its centroids and the middles of its edges
_SLIDE = 0.1  # of a triangle's height over an edge: a probe that strays farther across it says little of this triangle


class Strips(NamedTuple):
    """Triangles ``(m, 3)`` of the nodes of all rows, which are counted row by row.

    Attributes:
        points: ``(n, 3)``, of the nodes of all rows but the first and the last.
        within: the triangles that are known to be within the tolerance, in batches. None has a corner on a side.
        doubtful: the others.
    """

    points: Array
    within: list[Array]
    doubtful: Array


def strips(surface: Surface, rows: Sequence[Array], v: Array, tolerance: float) -> Strips:
    """`rows` has the values of u for each v. Rows that share theirs are the same array."""
    starts = np.cumsum([0, *map(len, rows)])
    points, within, doubtful = np.empty((starts[-2] - starts[1], 3)), list[Array](), list[Array]()
    for k in range(len(rows) - 1):
        if k in (0, len(rows) - 2) or rows[k] is not rows[k + 1]:
            doubtful.append(_strip(rows[k], rows[k + 1]) + starts[k])
    for first, last in _grids(rows):
        u, own = rows[first], points[starts[first] - starts[1] : starts[last + 1] - starts[1]]
        grid, is_within = _probed(surface, u, v[first : last + 1], MARGIN * tolerance)
        own.reshape(-1, len(u), 3)[:] = grid.swapaxes(0, 1)
        cells = np.arange(starts[first], starts[last]).reshape(-1, len(u))[:, :-1]
        for found, kept in ((within, is_within.T), (doubtful, ~is_within.T)):
            found.append(np.add.outer([0, 1, len(u), len(u) + 1, len(u), 1], cells[kept]).T.reshape(-1, 3))
    return Strips(points, within, np.concatenate(doubtful))


def _strip(lower: Array, upper: Array) -> Array:
    """Triangles between two unlike rows: every chord of one takes the nearest node of the other."""
    below, above = midpoints(lower), midpoints(upper)
    i, j = np.arange(len(below)), np.arange(len(above)) + len(lower)
    # Both searches compare the same numbers, so they break ties alike and leave no gap.
    up = [i, i + 1, above.searchsorted(below, "left") + len(lower)]
    return np.concatenate([up, [j + 1, j, below.searchsorted(above, "right")]], axis=1).T


def _grids(rows: Sequence[Array]) -> Iterator[tuple[int, int]]:
    """The first and the last row of each grid of inner rows. A large one comes in parts, which share a row."""
    for _, members in groupby(range(1, len(rows) - 1), lambda k: id(rows[k])):
        run = list(members)
        step = max(1, _AT_ONCE // len(rows[run[0]]))
        yield from ((first, min(first + step, run[-1])) for first in run[:-1:step] or run)


def _probed(surface: Surface, u: Array, v: Array, allowed: float) -> tuple[Array, Array]:
    """The points ``(n, m, 3)`` of a grid, and whether both triangles of each cell are certainly within a distance."""
    if (len(u) - 1) * (len(v) - 1) < _FEW_CELLS:
        return surface._grid(u, v), np.zeros((len(u) - 1, len(v) - 1), dtype=bool)
    grids = Grids(surface, *(t + _FRACTIONS[:, None] * np.diff(t, append=t[-1]) for t in (u, v)))
    points, along_u, along_v = grids.points(0, 0), grids.points(2, 0)[:-1], grids.points(0, 2)[:, :-1]
    centres = [grids.points(k, k)[:-1, :-1] for k in (1, 2, 3)]
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    is_within = _is_within((a, b, d), (along_u[:, :-1], centres[1], along_v[:-1]), centres[0], allowed)
    is_within &= _is_within((c, d, b), (along_u[:, 1:], centres[1], along_v[1:]), centres[2], allowed)
    is_within[[0, -1]] = False  # at the sides of the patch, where edges must follow the boundary as well
    return points, is_within


def _is_within(corners: Sequence[Array], middles: Sequence[Array], centre: Array, allowed: float) -> Array:
    """Whether the surface is near the planes of triangles, at their centroids and the middles of their edges."""
    sides = [corners[(k + 1) % 3] - corners[k] for k in range(3)]
    normal = cross(sides[0], sides[1])
    area = dot(normal, normal)  # squared and doubled, like all that it is compared with
    limit = allowed**2 * area
    found = dot(centre - corners[0], normal) ** 2 < limit
    for corner, side, middle in zip(corners, sides, middles, strict=True):
        offset = middle - corner
        length = dot(side, side)
        aside = dot(offset, offset) * length - dot(offset, side) ** 2
        found &= (dot(offset, normal) ** 2 < limit) & (aside <= np.maximum(allowed**2 * length, _SLIDE**2 * area))
    return found
