"""Newton's method for one point or one line, in plain Python.

For a single query, numpy's overhead is nine tenths of the time of the vectorised searches. These take the same seeds
and steps. They give None at any difficulty, such as a pole, a seam or a kink, and leave that query to the others.
"""

from bisect import bisect_right
from collections.abc import Sequence
from math import dist, hypot, inf, sqrt
from typing import TYPE_CHECKING

import numpy as np

from .._arrays import Array
from ..tolerances import COINCIDENT, NOISE
from ._scalar import HIGHEST_POWER, bezier_form, cell_terms

if TYPE_CHECKING:
    from ._surface import Surface

Vector = Sequence[float]

LONGEST_STEP = 0.25  # of the parameter range; a longer one could jump to the far side of a body
CONVERGED = 1e-10  # of the size: the last step, a hundredth of the distance at which points coincide
DEFINITE = 1e-6  # of the metric's determinant: a Hessian with less is too nearly singular for Newton's step
OTHER_SEEDS = 12  # of the nearest samples, the one farthest off in the parameters starts a second search

_MOST_STEPS = 16  # a regular search takes five
_SAFE_STEP = 1e-6  # of the size: so short a step is taken untested, since rounding may hide what it gains
_POLE = 1e-12  # of the size to the fourth: a metric with a smaller determinant has no direction
_BESIDE = 1e-3  # in the parameters: a step from an edge that leads farther out shows that the line passes beside it
_SAME_HIT = 1e-5  # in the parameters: a step that ends so near to a known hit would end on it


def _dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _powers(t: float, degree: int) -> Array:
    """The powers of t, and their first and second derivatives, ``(3, degree + 1)``."""
    values, first, second = [1.0], [0.0], [0.0]
    for k in range(1, degree + 1):
        second.append(k * first[-1])
        first.append(k * values[-1])
        values.append(t * values[-1])
    return np.array([values, first, second])


def _clipped(t: float) -> float:
    return 0.0 if t < 0.0 else 1.0 if t > 1.0 else t


class SinglePoints:
    """The searches on one surface. It keeps the polynomials of the knot cells that they have met."""

    def __init__(self, surface: "Surface") -> None:
        self._surface, self._size = surface, float(surface._size)
        self._low, self._high = (extreme(surface.points, axis=(0, 1)).tolist() for extreme in (np.min, np.max))
        self._us, self._vs = (basis.breaks.tolist() for basis in surface._bases)
        self._degrees = surface.degrees
        self.applies = not surface._rational and max(surface.degrees) <= HIGHEST_POWER
        self._bezier: Surface | None = None
        self._cells: dict[tuple[int, int], Array] = {}

    def _jet(self, u: float, v: float) -> list[list[Vector]]:
        """The point and its derivatives, indexed by the order in u and then that in v."""
        us, vs, (p, q) = self._us, self._vs, self._degrees
        i, j = bisect_right(us, u, 1, len(us) - 1) - 1, bisect_right(vs, v, 1, len(vs) - 1) - 1
        if (terms := self._cells.get((i, j))) is None:
            self._bezier = self._bezier or bezier_form(self._surface)
            terms = self._cells[i, j] = np.ascontiguousarray(cell_terms(self._bezier, i, j).transpose(1, 2, 0)).reshape(
                p + 1, -1
            )
        rows = _powers(u - (us[i] + us[i + 1]) / 2, p).dot(terms).reshape(3, q + 1, 3)
        return (_powers(v - (vs[j] + vs[j + 1]) / 2, q) @ rows).tolist()

    def box_distance(self, point: Vector) -> float:
        """From the box of the control points; the surface is no nearer."""
        return hypot(*(max(low - x, x - high, 0.0) for low, x, high in zip(self._low, point, self._high, strict=True)))

    def box_meets(self, origin: Vector, direction: Vector) -> bool:
        """Whether an infinite line passes through the box of the control points, by the method of slabs."""
        first, last, margin = -inf, inf, COINCIDENT * self._size
        for low, high, x, slope in zip(self._low, self._high, origin, direction, strict=True):
            if slope:
                a, b = (low - margin - x) / slope, (high + margin - x) / slope
                first, last = max(first, min(a, b)), min(last, max(a, b))
            elif not low - margin <= x <= high + margin:
                return False
        return first <= last

    def nearest_sample(self, point: Vector) -> tuple[float, int]:
        distance, index = self._surface._projector.search.nearest(np.array(point))
        return float(distance), int(index)

    def foot(self, point: Vector, sample: int) -> tuple[float, float, float] | None:
        """The distance, u and v of the nearest point, from the index of the nearest sample."""
        projector = self._surface._projector
        found = self._descend(point, *projector.uv[sample].tolist())
        if found is None or found[0] <= COINCIDENT * self._size or self._surface.points.shape[:2] == (2, 2):
            return found
        # A point off the surface may have started on the wrong side of a thin part, which a bilinear patch has not.
        seeds = projector.uv[projector.search.several(np.array(point), OTHER_SEEDS)].tolist()
        other = self._descend(point, *max(seeds, key=lambda uv: max(abs(uv[0] - found[1]), abs(uv[1] - found[2]))))
        return other if other is None or other[0] < found[0] - NOISE * self._size else found

    def _descend(self, target: Vector, u: float, v: float) -> tuple[float, float, float] | None:
        jet, size, closed = self._jet(u, v), self._size, self._surface._projector._closed.tolist()
        for _ in range(_MOST_STEPS):
            (point, dv, dvv), (du, duv, _), (duu, _, _) = jet
            offset = point[0] - target[0], point[1] - target[1], point[2] - target[2]
            distance, slope_u, slope_v = hypot(*offset), _dot(offset, du), _dot(offset, dv)
            e, f, g = _dot(du, du), _dot(du, dv), _dot(dv, dv)
            at_u, at_v = u in (0.0, 1.0), v in (0.0, 1.0)
            if e * g - f * f <= _POLE * size**4 or (at_u and closed[0]) or (at_v and closed[1]):
                return None
            # On an edge, a parameter stays there if the distance falls outwards.
            free_u, free_v = not (at_u and (u - 0.5) * slope_u < 0), not (at_v and (v - 0.5) * slope_v < 0)
            a, b, c = e + _dot(offset, duu), f + _dot(offset, duv), g + _dot(offset, dvv)
            step_u = step_v = 0.0
            if free_u and free_v:
                is_convex = a > 0 and a * c - b * b > DEFINITE * (e * g - f * f)
                a, b, c = (a, b, c) if is_convex else (e, f, g)  # Gauss-Newton still leads downhill
                step_u, step_v = (
                    (b * slope_v - c * slope_u) / (a * c - b * b),
                    (b * slope_u - a * slope_v) / (a * c - b * b),
                )
                free_u, free_v = not (at_u and (u - 0.5) * step_u > 0), not (at_v and (v - 0.5) * step_v > 0)
                if not (free_u or free_v):
                    return None
            if free_u != free_v:
                is_convex = a > DEFINITE * e if free_u else c > DEFINITE * g
                step_u = -slope_u / (a if is_convex else e) if free_u else 0.0
                step_v = -slope_v / (c if is_convex else g) if free_v else 0.0
            reach = sqrt(abs(e * step_u**2 + 2 * f * step_u * step_v + g * step_v**2))
            if reach <= CONVERGED * size:
                # The offset loses what lies along that last step.
                return sqrt(max(distance**2 - reach**2, 0.0)), _clipped(u + step_u), _clipped(v + step_v)
            # The step ends at the edge that it would pass, and is halved until it gains.
            rooms = [
                min(t if step < 0 else 1 - t, LONGEST_STEP) * (1 + NOISE) / abs(step)
                for t, step in ((u, step_u), (v, step_v))
                if step
            ]
            fraction = min(1.0, *rooms)
            for _ in range(_MOST_STEPS):
                trial = _clipped(u + fraction * step_u), _clipped(v + fraction * step_v)
                jet = self._jet(*trial)
                if reach <= _SAFE_STEP * size or dist(jet[0][0], target) <= distance:
                    break
                fraction /= 2
            else:
                return None
            u, v = trial
        return None

    def hits(
        self, origin: Vector, direction: Vector, seeds: Sequence[Vector]
    ) -> list[tuple[float, float, Vector]] | None:
        """The u, v and point of each crossing with a line that Newton's method reaches from the seeds."""
        found: list[tuple[float, float, Vector]] = []
        for u, v in seeds:
            for _ in range(_MOST_STEPS):
                (point, dv, _), (du, _, _), _ = self._jet(u, v)
                gap = origin[0] - point[0], origin[1] - point[1], origin[2] - point[2]
                across_v, across_u = _cross(dv, direction), _cross(direction, du)
                if not (determinant := _dot(du, across_v)):
                    return None
                step_u, step_v = _dot(gap, across_v) / determinant, _dot(gap, across_u) / determinant
                reach = abs(step_u) * hypot(*du) + abs(step_v) * hypot(*dv)
                if reach <= CONVERGED * self._size:
                    u, v = _clipped(u + step_u), _clipped(v + step_v)
                    found.append((u, v, self._jet(u, v)[0][0]))
                    break
                if (u in (0.0, 1.0) and (u - 0.5) * step_u > 0) or (v in (0.0, 1.0) and (v - 0.5) * step_v > 0):
                    beyond = abs(u + step_u - _clipped(u + step_u)) + abs(v + step_v - _clipped(v + step_v))
                    if beyond > _BESIDE:
                        break
                fraction = min(1.0, LONGEST_STEP / max(abs(step_u), abs(step_v)))
                u, v = _clipped(u + fraction * step_u), _clipped(v + fraction * step_v)
                if any(abs(u - a) + abs(v - b) < _SAME_HIT for a, b, _ in found):
                    break
            else:
                return None
        return found
