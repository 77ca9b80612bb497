"""Where the curves of one family pass those of another."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._arrays import Array, dot, norm
from ..tolerances import NOISE, TINY
from ._bundle import CurveBundle
from ._curve import feet

_CANDIDATES = 3  # for each pair of curves
_SAMPLES = 96
_STEPS = 30
_DISTANCES_AT_ONCE = 30_000  # keeps the temporaries in the processor's cache
_LONGEST_STEP = 0.05  # of the parameter range, so that a search stays at its own minimum
_CONVERGED = 1e-11  # the last step in parameters, a tenth of the distance at which knots coincide
_FUTILE = 1e-3  # of the gap: a search with shorter steps will not close it


class CurveCrossings(NamedTuple):
    """Each ``(profiles, guides)``: where the curves come closest, their gap, and how far off a second crossing is."""

    on_profile: Array
    on_guide: Array
    gap: Array
    second_crossing: Array


def _samples(bundle: CurveBundle) -> Array:
    """For each curve, parameters that are spread over both the knots and the length."""
    which, t = bundle.samples(2, _SAMPLES)
    counts = np.bincount(which)
    firsts, points = counts.cumsum() - counts, bundle.at(which, t)
    steps = np.append(0, norm(points[1:] - points[:-1]))
    steps[firsts] = 0
    rises = (1 / (counts - 1))[which] + steps / np.maximum(np.add.reduceat(steps, firsts), TINY)[which]
    ranks = np.cumsum(rises)
    return np.interp(np.linspace(ranks[firsts], ranks[firsts + counts - 1], _SAMPLES + 1, axis=1), ranks, t)


def _distance_factors(samples: Array, points: Array) -> tuple[Array, Array]:
    """Matrices ``(m, d + 2)`` and ``(d + 2, n)`` whose product holds the squared distances from samples to points."""
    centre = samples[len(samples) // 2]  # about it, small distances keep half their digits
    a, b = (samples - centre).T, (points - centre).T
    left = np.concatenate([-2 * a, [dot(a.T, a.T), np.ones(len(samples))]])
    return left.T, np.concatenate([b, [np.ones(len(points)), dot(b.T, b.T)]])


def _least_squared_distances(samples: Array, points: Array) -> Array:
    """From each of the points ``(n, 3)`` to a few samples."""
    (left, right), step = _distance_factors(samples, points), _DISTANCES_AT_ONCE // len(samples)
    return np.concatenate([(left @ right[:, k : k + step]).min(axis=0) for k in range(0, len(points), step)])


def _nearest_samples(samples: Array, points: Array, count: int) -> Array:
    """For points ``(n, 3)``, the indices ``(n, count)`` of the nearest samples."""
    (left, right), step = _distance_factors(points, samples), max(1, _DISTANCES_AT_ONCE // len(samples))
    found = np.empty((len(points), count), dtype=int)
    for k in range(0, len(points), step):
        squares = left[k : k + step] @ right
        for column in found[k : k + step].T:
            squares.argmin(axis=1, out=column)
            squares[np.arange(len(column)), column] = np.inf
    return found


def _projected(bundle: CurveBundle, which: Array, points: Array, at: Array) -> Array:
    """`Curve.project` for points on the first curves of a bundle, whose indices `which` rise.

    `at` are parameters that are nearest at least within their neighbourhood.
    """
    owners, t = bundle.samples(6, 64, which[-1] + 1)
    curves = np.arange(which[-1] + 2)
    firsts, rows, samples = owners.searchsorted(curves), which.searchsorted(curves), bundle.at(owners, t)
    # The intervals beside the four nearest samples are searched, since an airfoil has two sides.
    pairs = zip(pairwise(firsts), pairwise(rows), strict=True)
    near = np.concatenate([a + _nearest_samples(samples[a:b], points[c:d], 4) for (a, b), (c, d) in pairs])
    first = np.hstack([near - 1, near]).clip(firsts[which, None], firsts[which + 1, None] - 2)
    low, high = first.min(axis=1), first.max(axis=1) + 1
    doubtful = ((high - low > 5) | (at < t[low]) | (at > t[high])).nonzero()[0]  # the others lie in one run round `at`
    found, own, first = at.copy(), which[doubtful], first[doubtful]
    if len(doubtful):
        found[doubtful] = feet(
            lambda row, *place: bundle.at(own[row], *place), points[doubtful], t[first], t[first + 1]
        )
    return found


def find_crossings(bundle: CurveBundle, count: int, tolerance: float) -> CurveCrossings:
    """The first `count` curves are the profiles, and the others the guides.

    All pairs descend together, each from the best few places of their sampled distance.
    """
    along, guides = _samples(bundle), len(bundle) - count
    samples = bundle(along)
    on_guides = samples[count:].reshape(-1, 3)
    padded = np.full((count, guides, _SAMPLES + 3), np.inf)
    distance = padded[..., 1:-1]
    for row, profile in zip(distance, samples, strict=False):
        row[:] = _least_squared_distances(profile, on_guides).reshape(guides, -1)
    i, j, k = np.nonzero((distance <= padded[..., :-2]) & (distance < padded[..., 2:]))
    # Between the samples, two curves come no closer than by about a step of each.
    steps = norm(samples[:, 1:] - samples[:, :-1]).max(axis=1)
    worth = np.sqrt(np.abs(distance.min(axis=2))) + tolerance + steps[:count, None] + steps[count:]
    i, j, k = np.array([i, j, k])[:, np.sqrt(np.abs(distance[i, j, k])) <= worth[i, j]]
    pair = i * guides + j
    kept = np.lexsort((distance[i, j, k], pair))[np.arange(len(pair)) - pair.searchsorted(pair) < _CANDIDATES]
    i, j, k, pair = i[kept], j[kept], k[kept], pair[kept]
    which = np.array([i, count + j])
    starts = samples[count + j, k]
    nearest = np.concatenate([_nearest_samples(samples[index], starts[i == index], 1)[:, 0] for index in range(count)])
    at = closest_approach(bundle, which, np.array([along[i, nearest], along[count + j, k]]))
    # On a thin profile the descent can end on the wrong side. Projecting from where it ended finds the right one.
    at[0] = _projected(bundle, i, bundle.at(which[1], at[1]), at[0])
    at = closest_approach(bundle, which, at)
    on_profiles, points = bundle.at(which, at)
    gaps, firsts = norm(on_profiles - points), pair.searchsorted(np.arange(count * guides))
    chosen = np.lexsort((gaps, pair))[firsts]
    second_crossing = np.maximum.reduceat(np.where(gaps <= tolerance, norm(points - points[chosen[pair]]), 0), firsts)
    return CurveCrossings(*(each.reshape(count, -1) for each in (*at[:, chosen], gaps[chosen], second_crossing)))


def closest_approach(bundle: CurveBundle, which: Array, at: Array) -> Array:
    """Gauss-Newton steps on the gaps between pairs of curves, shortened wherever a gap grows.

    `which` and `at` are ``(2, pairs)``: the indices of the curves, and the parameters to start from.
    """
    offset: Array = np.subtract(*bundle.at(which, at))
    damping = np.ones(at.shape[1])
    for _ in range(_STEPS):
        tangents = bundle.at(which, at, 1) * np.array([1, -1])[:, None, None]
        gradient, squares = dot(tangents, offset), dot(tangents, tangents)
        free = ~(((at <= 0) & (gradient > 0)) | ((at >= 1) & (gradient < 0)))
        squares += NOISE * squares.sum(axis=0) + TINY**0.5
        mixed, gradient = dot(*tangents) * free[0] * free[1], gradient * free
        step = (mixed * gradient[::-1] - squares[::-1] * gradient) / (squares[0] * squares[1] - mixed * mixed)
        step *= damping / np.maximum(1, np.abs(step).max(axis=0) / _LONGEST_STEP)
        trial = (at + step).clip(0, 1)
        moved = np.subtract(*bundle.at(which, trial))
        gain = dot(moved, moved) <= dot(offset, offset)
        at, offset = np.where(gain, trial, at), np.where(gain[:, None], moved, offset)
        damping = np.where(gain, np.minimum(2 * damping, 1), damping / 4)
        reach = (np.abs(step) * np.sqrt(squares)).sum(axis=0)
        if not ((np.abs(step).max(axis=0) > _CONVERGED) & (reach > _FUTILE * norm(offset))).any():
            break
    return at
