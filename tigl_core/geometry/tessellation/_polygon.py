"""Triangulation of a plane polygon that keeps every vertex, collinear ones too, as a watertight mesh needs."""

import numpy as np

from .._arrays import Array
from ..tolerances import NOISE, TINY

_TESTS_AT_ONCE = 300_000  # pairs of an ear and a vertex; it bounds the memory
_AROUND = np.array([[-1], [0], [1]])  # from a vertex to the three corners of its ear


def triangulate(polygon: Array) -> Array:
    """Triangles ``(n - 2, 3)`` for an anticlockwise polygon ``(n, 2)``, by ear clipping, many in a round."""
    # As complex numbers, conj(a) b has the scalar product for its real part and the cross product for its other.
    points, left = polygon[:, 0] + 1j * polygon[:, 1], np.arange(len(polygon))
    triangles = [np.empty((0, 3), dtype=int)]
    while len(left) >= 3:
        corners = left.take(np.arange(len(left)) + _AROUND, mode="wrap")
        starts = points[corners]
        sides = starts[[1, 2, 0]] - starts
        squares = sides.real**2 + sides.imag**2
        quality = (sides[0].conj() * sides[1]).imag / np.maximum(squares.sum(axis=0), TINY)
        ears, others = (quality > NOISE).nonzero()[0], left[quality <= NOISE]
        step = max(1, _TESTS_AT_ONCE // len(left))
        for first in range(0, len(ears) if len(others) else 0, step):
            # An ear contains no other vertex, inside or on its edge. Only one that is not convex can be there.
            rows = ears[first : first + step, None]
            heights = (sides[:, rows].conj() * (points[others] - starts[:, rows])).imag
            inside = (heights >= -NOISE * squares[:, rows]).all(axis=0)
            inside &= (others != corners[0, rows]) & (others != corners[2, rows])
            quality[rows[inside.any(axis=1)]] = 0
        # A polygon that crosses itself may have no ear; the best corner then goes, and the mesh stays closed.
        chosen = _independent_ears(np.flatnonzero(quality > NOISE), quality, len(left)) or [int(quality.argmax())]
        chosen = chosen[: max(1, len(left) - 3)]
        triangles.append(corners.T[chosen])
        left = np.delete(left, chosen)
    return np.concatenate(triangles)


def _independent_ears(ears: Array, quality: Array, count: int) -> list[int]:
    """The best ears of which no two are neighbours."""
    taken: dict[int, None] = {}
    for ear in ears[np.argsort(-quality[ears])].tolist():
        if (ear - 1) % count not in taken and (ear + 1) % count not in taken:
            taken[ear] = None
    return list(taken)
