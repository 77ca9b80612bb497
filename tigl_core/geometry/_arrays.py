"""Small helpers for arrays of points."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import GeometryError
from .autodiff import Untraceable, array, is_traced, plain, scalar, with_value
from .tolerances import SAME_PARAMETER, TINY

Array = NDArray[Any]

_COLLINEAR = 1e-12  # of a polygon's size: a corner so near to a side's line is on neither side of it


def _as_array(values: ArrayLike, what: str) -> Array:
    try:
        return np.asarray(values, dtype=float)
    except Untraceable:
        return array(values)
    except (TypeError, ValueError):
        raise GeometryError(f"{what} must be an array of numbers") from None


def as_floats(values: ArrayLike, what: str) -> Array:
    """`values` as an array of finite floats."""
    floats = _as_array(values, what)
    if np.count_nonzero(np.isfinite(floats)) < floats.size:  # quicker than `all`
        raise GeometryError(f"{what} must be finite")
    return floats


def as_points(values: ArrayLike, what: str = "points", dimension: int = 3) -> Array:
    """`values` as finite floats of shape ``(..., dimension)``, or else a `GeometryError` that calls them `what`."""
    given = as_floats(values, what)
    if given.shape[-1:] != (dimension,):
        raise GeometryError(f"{what} must have the shape (..., {dimension}), not {given.shape}")
    return given


def as_direction(values: ArrayLike, what: str) -> Array:
    """`values` as unit vectors."""
    given = as_points(values, what)
    if not norm(given).all():
        raise GeometryError(f"{what} must not be zero")
    return unit(given)


def as_coordinates(**coordinates: ArrayLike) -> tuple[Array, ...]:
    """The arguments as arrays, broadcast against each other, each checked to lie in [0, 1]. Errors use their names."""
    return broadcast(**{name: within(values, 0.0, 1.0, name) for name, values in coordinates.items()})


def as_numbers(**numbers: ArrayLike) -> tuple[Array, ...]:
    """Like `as_coordinates`, for any finite numbers."""
    return broadcast(**{name: as_floats(values, name) for name, values in numbers.items()})


def broadcast(**arrays: Array) -> tuple[Array, ...]:
    if len({given.shape for given in arrays.values()}) == 1:
        return tuple(arrays.values())
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = " and ".join(f"{name} {given.shape}" for name, given in arrays.items())
        raise GeometryError(f"the shapes of {shapes} do not broadcast") from None


def within(values: ArrayLike, low: float, high: float, what: str) -> Array:
    """`values` as floats in [low, high]. Rounding errors at the ends are forgiven."""
    given = _as_array(values, what)
    if not given.size:
        return given
    least, most = plain(given).min(), plain(given).max()
    if low <= least and most <= high:
        return given
    as_floats(given, what)
    slack = SAME_PARAMETER * (high - low)
    if least < low - slack or most > high + slack:
        culprit = least if least < low - slack else most
        raise GeometryError(f"{what} must lie in [{low:g}, {high:g}], not at {culprit:.9g}")
    return with_value(given, np.asarray(np.clip(plain(given), plain(low), plain(high))))


def frozen(values: ArrayLike) -> Array:
    """A read-only, contiguous copy."""
    try:
        copy = np.array(values, dtype=float, order="C")
    except Untraceable:
        return array(values)
    copy.setflags(write=False)
    return copy


def dot(a: Array, b: Array) -> Array:
    """The scalar products of vectors ``(..., d)``, which broadcast, as ``(...)``."""
    return np.einsum("...i,...i->...", a, b)


def norm(a: Array) -> Array:
    """The lengths of vectors ``(..., d)``, as ``(...)``."""
    return np.sqrt(dot(a, a))


def unit(a: Array) -> Array:
    """Vectors ``(..., d)`` scaled to length 1; a zero vector stays zero."""
    return a / np.maximum(norm(a), TINY)[..., None]


def cross(a: Array, b: Array) -> Array:
    """The cross products of arrays ``(..., 3)``: like ``np.cross``, with a fraction of its overhead."""
    if is_traced(a, b):
        return np.cross(a, b)
    x, y, z, p, q, r = a[..., 0], a[..., 1], a[..., 2], b[..., 0], b[..., 1], b[..., 2]
    first = y * r - z * q
    # Laid out like its factors, whose axes are often swapped.
    product = np.empty_like(a, dtype=float) if a.shape == b.shape else np.empty((*np.shape(first), 3))
    product[..., 0], product[..., 1], product[..., 2] = first, z * p - x * r, x * q - y * p
    return product


def axial(products: Array) -> Array:
    """The sums of the cross products of vectors, from the sums ``(..., 3, 3)`` of their outer products."""
    return (products - products.swapaxes(-1, -2)).reshape(*products.shape[:-2], 9).take((5, 6, 1), axis=-1)


def cross_2d(a: Array, b: Array) -> Array:
    """The cross products of plane vectors ``(..., 2)``, as ``(...)``: positive where `b` points to the left of `a`."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def crossing_segments(starts: Array, ends: Array) -> Array:
    """The pairs ``(k, 2)`` of plane segments that cross, in rising order, from their ends ``(n, 2)``."""
    low, high = np.minimum(starts, ends), np.maximum(starts, ends)
    # Sweep and prune: sorted by their left ends, each segment meets only those that begin before its right end.
    order = np.argsort(low[:, 0])
    counts = np.searchsorted(low[order, 0], high[order, 0], "right") - np.arange(1, len(order) + 1)
    rank = np.repeat(np.arange(len(order)), counts)
    first, second = order[rank], order[rank + 1 + np.arange(len(rank)) - (np.cumsum(counts) - counts)[rank]]
    near = (low[first, 1] <= high[second, 1]) & (low[second, 1] <= high[first, 1])
    pairs = np.array([first[near], second[near]])
    # Two segments cross if the ends of each lie on opposite sides of the other.
    steps = (ends - starts)[pairs]
    heights = cross_2d(steps, np.array([starts, ends])[:, pairs[::-1]] - starts[pairs])
    sides = np.sign(heights) * (np.abs(heights) > _COLLINEAR * np.ptp([low, high]) * norm(steps))
    crossing = np.sort(pairs[:, (sides[0] * sides[1] < 0).all(axis=0)], axis=0)
    return crossing.T[np.lexsort(crossing[::-1])]


def extent(points: Array) -> float:
    """The length of the diagonal of the bounding box of points ``(..., d)``, of which there must be at least one."""
    if is_traced(points):
        return scalar(norm(np.ptp(points.reshape(-1, points.shape[-1]), axis=0)))
    columns = np.ascontiguousarray(points.reshape(-1, points.shape[-1]).T)
    return math.hypot(*(columns.max(axis=1) - columns.min(axis=1)).tolist())


def transform(matrix: ArrayLike, points: Array) -> Array:
    """Points ``(..., 3)`` mapped by a 4 x 4 affine matrix, in the same shape."""
    affine = as_floats(matrix, "the matrix")
    if affine.shape != (4, 4) or points.shape[-1] != 3:
        raise GeometryError("a transformation takes a 4 x 4 matrix and points in three dimensions")
    return points @ affine[:3, :3].T + affine[:3, 3]


def subdivide(breaks: Array, parts: int) -> Array:
    """The breaks with each interval cut into equal parts."""
    inner = breaks[:-1, None] + (breaks[1:] - breaks[:-1])[:, None] * (np.arange(parts) / parts)
    return np.concatenate([inner.ravel(), breaks[-1:]])


def sorted_distinct(values: Array) -> Array:
    """The distinct values of a vector, rising. ``np.unique`` is slower, and its first call imports ``numpy.ma``."""
    ordered = np.sort(values)
    return np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])


def midpoints(values: Array) -> Array:
    return (values[:-1] + values[1:]) / 2


def cumulative(steps: Array) -> Array:
    """Partial sums along the first axis, starting with 0."""
    return np.concatenate([np.zeros((1, *steps.shape[1:])), np.cumsum(steps, axis=0)])
