"""The nearest points of surfaces, for many points at once."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, as_points, cumulative, dot, midpoints, norm
from .._errors import GeometryError
from ..tolerances import COINCIDENT, NOISE, ROUNDING, TINY
from ._samples import Samples
from ._single_points import CONVERGED, DEFINITE, LONGEST_STEP, OTHER_SEEDS

if TYPE_CHECKING:
    from ._surface import Surface

_SEEDS_PER_SIDE = 48
_ACROSS = np.linspace(0, 1, 5)  # where the gaps between seeds are measured
_MOST_STEPS = 60
_SLACK = 3  # what a search can still gain, in lengths of its last Newton step
_HALVINGS = 0.5 ** np.arange(1, 9)  # of a seed interval: the further seeds beside a pole
_EDGE_ZONE = 1e-3  # of the parameter range: so near an edge, a point may lie on the neighbouring surface too


class Projector:
    """Starts from the nearest samples of a surface, and takes damped Newton steps (The NURBS Book, 6.1)."""

    def __init__(self, surface: "Surface") -> None:
        self._surface, net = surface, surface.points
        self._size = surface._size
        gap = COINCIDENT * self._size
        self._closed = np.array([norm(net[0] - net[-1]).max() <= gap, norm(net[:, 0] - net[:, -1]).max() <= gap])
        # Cell centres, so that no search starts on a seam or at a pole.
        u, v = (midpoints(self._seeds(surface, axis)) for axis in range(2))
        self.uv = np.column_stack([u.repeat(len(v)), np.tile(v, len(u))])
        samples = surface._grid(u, v)
        self.samples = samples.reshape(-1, 3)
        self.search = Samples(self.samples)
        self._spacing = sum(math.sqrt(np.square(np.diff(samples.T, axis=axis)).sum(axis=0).max()) for axis in (1, 2))

    @staticmethod
    def _seeds(surface: "Surface", axis: int) -> Array:
        """Parameters that follow the knots, and leave no long gap in space."""
        t = surface._bases[axis].samples(1, 8)
        grid = surface._grid(t, _ACROSS) if axis == 0 else surface._grid(_ACROSS, t).swapaxes(0, 1)
        steps = norm(np.diff(grid, axis=0)).max(axis=1)
        ranks = cumulative(np.ceil(_SEEDS_PER_SIDE * steps / max(steps.sum(), TINY)).clip(1))
        # A search that falls into a pole may leave it on the wrong side, so seeds crowd towards it.
        first, last = (norm(np.ptp(grid[[0, -1]], axis=1)) <= COINCIDENT * surface._size).tolist()
        poles = [_HALVINGS] * first + [ranks[-1] - _HALVINGS] * last
        return np.interp(np.sort(np.concatenate([np.arange(ranks[-1] + 1), *poles])), ranks, t)

    def __call__(
        self, targets: Array, limits: Array | None = None, samples: Array | None = None
    ) -> tuple[Array, Array]:
        """Parameters ``(n, 2)`` and distances ``(n,)``. A search that will not get within its limit ends early.

        `samples` are the indices of the nearest ones, if they are known.
        """
        samples = self.search.nearest(targets)[1] if samples is None else samples
        limits = np.full(len(targets), np.inf) if limits is None else limits
        uv, distance = self.descend(targets, self.uv[samples], limits)
        # A point that ends off the surface may have started on the wrong side of a thin part.
        doubtful = np.flatnonzero(distance > COINCIDENT * self._size)
        if len(doubtful):
            seeds = self.uv[self.search.several(targets[doubtful], OTHER_SEEDS)]
            apart = np.abs(seeds - uv[doubtful, None]).max(axis=-1)
            others = seeds[np.arange(len(seeds)), apart.argmax(axis=1)]
            retry, gaps = self.descend(targets[doubtful], others, np.minimum(limits, distance)[doubtful])
            better = gaps < distance[doubtful] - NOISE * self._size
            uv[doubtful[better]], distance[doubtful[better]] = retry[better], gaps[better]
        return uv, distance

    def lower_bound(self, targets: Array) -> tuple[Array, Array, Array]:
        """The index of the nearest sample, its distance, and a distance that the surface surely keeps."""
        sampled, samples = self.search.nearest(targets)
        return samples, sampled, sampled - self._spacing

    def descend(self, targets: Array, starts: Array, limits: Array) -> tuple[Array, Array]:
        """Damped Newton steps. Here the parameters are ``(2, n)``, since numpy is slow along a short last axis."""
        at, closed = self._surface._at, self._closed[:, None]
        found, distances = starts.T.copy(), np.empty(len(starts))
        rows, uv, damping = np.arange(len(starts)), found.copy(), np.ones(len(starts))
        offset = at(*uv) - targets
        squared = dot(offset, offset)
        for _ in range(_MOST_STEPS):
            if not len(rows):
                break
            step, reach = self._step(uv, offset)
            trial = uv + damping * step
            if closed.any():
                trial = np.where(closed & ((trial < 0) | (trial > 1)), trial % 1, trial)
            moved = at(*(trial := trial.clip(0, 1))) - targets
            result = dot(moved, moved)
            gain = result <= squared * (1 + ROUNDING)
            uv, offset = np.where(gain, trial, uv), np.where(gain[:, None], moved, offset)
            squared = np.where(gain, result, squared)
            found[:, rows], distances[rows] = uv, np.sqrt(squared)
            unfinished = (damping * reach > CONVERGED * self._size) & (squared > (ROUNDING * self._size) ** 2)
            # A step that was cut short, as beside a pole, does not tell how much is left to gain.
            is_cut = np.maximum(*np.abs(step)) > 0.99 * LONGEST_STEP
            unfinished &= ~gain | is_cut | (np.sqrt(result) - _SLACK * reach < limits)
            damping = np.where(gain, np.minimum(1, 2 * damping), damping / 4)
            if not unfinished.all():
                left = unfinished.nonzero()[0]
                rows, uv, targets, limits = rows[left], uv[:, left], targets[left], limits[left]
                offset, squared, damping = offset[left], squared[left], damping[left]
        return found.T, distances

    def _step(self, uv: Array, offset: Array) -> tuple[Array, Array]:
        """Newton's step ``(2, n)`` within the domain, and its length in space."""
        _, du, dv, duu, duv, dvv = self._surface._jet(uv.T)
        gradient, is_open = np.array([dot(offset, du), dot(offset, dv)]), ~self._closed[:, None]
        # The first fundamental form is [[e, f], [f, g]], and the Hessian of half the squared distance [[a, b], [b, c]].
        e, f, g = dot(du, du), dot(du, dv), dot(dv, dv)
        tiny = ROUNDING * (e + g) + TINY
        a, b, c = e + dot(offset, duu), f + dot(offset, duv), g + dot(offset, dvv)
        if is_on_edge := uv.min() <= 0 or uv.max() >= 1:
            pinned = is_open & (((uv <= 0) & (gradient > 0)) | ((uv >= 1) & (gradient < 0)))
            free = ~(pinned[0] | pinned[1])
            a, c = np.where(pinned[0], e, a), np.where(pinned[1], g, c)
            b, f, gradient = b * free, f * free, gradient * ~pinned
        # Where the Hessian is not positive, Gauss-Newton still leads downhill.
        convex = (a > 0) & (a * c - b * b > DEFINITE * (e * g - f * f))
        a, b, c = np.where(convex, a, e) + tiny, np.where(convex, b, f), np.where(convex, c, g) + tiny
        step = (b * gradient[::-1] - np.array([c, a]) * gradient) / np.maximum(a * c - b * b, TINY)
        # A step that would leave the domain stops at its edge, where the other parameter then moves alone.
        edge = np.where(step < 0, uv, 1 - uv)
        if is_on_edge:
            blocked = is_open & (edge == 0) & (step != 0)
            step = np.where(blocked[0] | blocked[1], np.where(blocked, 0, -gradient / np.array([a, c])), step)
        room = np.minimum(np.where(is_open & (edge != 0), edge * (1 + NOISE), LONGEST_STEP), LONGEST_STEP)
        step /= np.maximum(1, np.maximum(*np.abs(step) / room))
        reach = norm(step[0, :, None] * du + step[1, :, None] * dv)
        return step, np.where(np.logical_or(*np.abs(step) > edge) & (reach > 0), np.inf, reach)


class Nearest(NamedTuple):
    """What `nearest` finds, as arrays with an entry for each point.

    Attributes:
        surface: the index of the nearest surface.
        u, v: the parameters of the nearest point on that surface.
        distance: the distance to that point.
    """

    surface: Array
    u: Array
    v: Array
    distance: Array


def nearest(surfaces: Sequence["Surface"], points: ArrayLike, *, within: float = np.inf) -> Nearest:
    """Projects points ``(..., 3)`` on the nearest of several surfaces. On a tie the first surface wins.

    Points farther away than `within` cost little, and get an infinite distance.
    """
    if not surfaces:
        raise GeometryError("there is no surface to project on")
    given = as_points(points)
    targets = given.reshape(-1, 3)
    tie = COINCIDENT * max(surface._size for surface in surfaces)
    if given.ndim == 1 and within == np.inf and (single := nearest_to_one(surfaces, given.tolist(), tie)):
        return Nearest(*map(np.array, single))
    index, uv, best = np.zeros(len(targets), int), np.zeros((len(targets), 2)), np.full(len(targets), np.inf)

    samples = np.full((len(surfaces), len(targets)), -1)

    def attempt(k: int, rows: Array) -> None:
        if len(rows):
            known = samples[k, rows] if (samples[k, rows] >= 0).all() else None
            found, distance = surfaces[k]._projector(targets[rows], np.minimum(best[rows], within) + tie, known)
            wins = distance < best[rows] + np.where(k < index[rows], tie, -tie)
            index[rows[wins]], uv[rows[wins]], best[rows[wins]] = k, found[wins], distance[wins]

    # The surface with the nearest sample goes first, and most others are then too far away to matter.
    sampled, bounds = np.full((len(surfaces), len(targets)), np.inf), _box_distances(surfaces, targets)
    least = bounds.min(axis=0)
    for k, surface in enumerate(surfaces):
        if len(rows := np.flatnonzero(bounds[k] <= np.minimum(least + tie, within))):
            samples[k, rows], sampled[k, rows], sure = surface._projector.lower_bound(targets[rows])
            bounds[k, rows] = np.maximum(bounds[k, rows], sure)
    likeliest = sampled.argmin(axis=0)
    bounds[bounds > within] = np.inf
    for k in range(len(surfaces)):
        attempt(k, np.flatnonzero((likeliest == k) & (bounds[k] < np.inf)))
    for k in range(len(surfaces)):
        # Surfaces tie along their edges. A point that lies amid one needs no other.
        is_settled = (best <= tie) & (np.maximum(*np.abs(uv.T - 0.5)) < 0.5 - _EDGE_ZONE)
        if is_settled.all():
            break
        candidates = (likeliest != k) & ~is_settled & (bounds[k] < best + np.where(k < index, tie, -tie))
        attempt(k, np.flatnonzero(candidates))
    best[best > within] = np.inf
    return Nearest(*(column.reshape(given.shape[:-1]) for column in (index, uv[:, 0], uv[:, 1], best)))


def nearest_to_one(
    surfaces: Sequence["Surface"], point: list[float], tie: float
) -> tuple[int, float, float, float] | None:
    """`nearest` for one point, without arrays; None if that point needs the general search."""
    searches = [surface._single_points for surface in surfaces]
    if not all(search.applies for search in searches):
        return None
    bounds = [search.box_distance(point) for search in searches]
    least = min(bounds) + tie
    samples = {k: searches[k].nearest_sample(point) for k, bound in enumerate(bounds) if bound <= least}
    index, u, v, best = 0, 0.0, 0.0, np.inf
    for k in sorted(range(len(surfaces)), key=lambda k: (0, samples[k][0]) if k in samples else (1, bounds[k])):
        limit = best + (tie if k < index else -tie)
        if bounds[k] >= limit:
            continue
        sampled, sample = samples.get(k) or searches[k].nearest_sample(point)
        if sampled - surfaces[k]._projector._spacing >= limit:
            continue
        if (found := searches[k].foot(point, sample)) is None:
            return None
        if found[0] < limit:
            index, (best, u, v) = k, found
        if best <= tie and max(abs(u - 0.5), abs(v - 0.5)) < 0.5 - _EDGE_ZONE:
            break
    return index, u, v, best


def _box_distances(surfaces: Sequence["Surface"], targets: Array) -> Array:
    """``(surfaces, targets)``, from the boxes of the control points."""
    columns = [surface.points.reshape(-1, 3).T.copy() for surface in surfaces]
    low, high = np.array([(each.min(axis=1), each.max(axis=1)) for each in columns]).swapaxes(0, 1)[..., None]
    points = targets.T.copy()
    return np.sqrt((np.maximum(np.maximum(low - points, points - high), 0) ** 2).sum(axis=1))
