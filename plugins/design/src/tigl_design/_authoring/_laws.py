"""Properties as functions of a fraction of the span or the length."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from scipy.interpolate import PchipInterpolator

from tigl_core import TiglError
from tigl_core.geometry import Array

from .._checks import number

T = TypeVar("T")
Law = float | Mapping[float, float] | Callable[[float], float]
_LEAST_JUMP = 1.0  # degrees: the skin may cut across a smaller one
_ROUNDING = 1e-12  # fractions that are meant to add up to 1 may exceed it by this


def table_keys(law: Any, what: str) -> list[float]:
    """The keys of a table, in order; none for any other law."""
    if not isinstance(law, Mapping):
        return []
    keys = sorted(number(key, f"a key of {what}") for key in law)
    if not keys or keys[0] < 0 or keys[-1] > 1:
        raise TiglError(f"the keys of {what} must be one or more fractions from 0 to 1, not {list(law)}")
    return keys


def sampled(law: Law, at: Array, what: str, *, steps: bool = False) -> Array:
    """A table is read linearly or, with `steps`, as values that apply from their keys on."""
    if isinstance(law, SmoothLaw):
        return law.at(at)
    if callable(law):
        return np.array([number(law(fraction), f"{what} at {fraction:g}") for fraction in at.tolist()])
    if not isinstance(law, Mapping):
        return np.full(len(at), number(law, what))
    keys = table_keys(law, what)
    table = np.array([number(law[key], f"{what} at {key:g}") for key in keys])
    return table[np.maximum(np.searchsorted(keys, at, "right") - 1, 0)] if steps else np.interp(at, keys, table)


def jumps(law: Law, what: str) -> dict[float, float]:
    """Where an angle that is a function jumps, found by bisection, and by how much."""
    if not callable(law):
        return {}
    at, found = np.linspace(0, 1, 201)[1:-1], {}
    for k in np.flatnonzero(np.abs(np.diff(sampled(law, at, what))) > _LEAST_JUMP):
        ends = at[k : k + 2]
        while np.ptp(ends) > _ROUNDING:
            three = np.linspace(ends[0], ends[1], 3)
            changes = np.abs(np.diff(sampled(law, three, what)))
            ends = three[changes.argmax() :][:2]
        if changes.max() > _LEAST_JUMP:
            found[round(float(ends[0]), 10)] = float(changes.max())
    return found


def blended_shapes(
    law: Any, at: Array, what: str, read: Callable[[Any], T], blend: Callable[[T, T, float], T]
) -> list[T]:
    """The shape at each fraction, from one shape or a table of them."""
    keys = table_keys(law, what)
    shapes = [read(law[key]) for key in keys] or [read(law)]
    pairs = list(pairwise([*shapes, shapes[-1]]))
    ranks = np.interp(at, keys or [0.0], np.arange(len(shapes)))
    return [blend(*pairs[int(rank)], rank % 1) for rank in ranks.tolist()]


class SmoothLaw:
    """What `smooth` gives. Unlike a plain function, it tells where its `keys` are."""

    def __init__(self, keys: list[float], values: Array) -> None:
        self.keys, self._curve = keys, PchipInterpolator(keys, values)
        self._range, self._last = (values.min(), values.max()), float(values[-1])

    def __call__(self, fraction: float) -> float:
        return float(self.at(np.asarray(fraction)))

    def at(self, fractions: Array) -> Array:
        values = self._curve(np.maximum(fractions, self.keys[0])).clip(*self._range)
        return np.where(fractions >= self.keys[-1], self._last, values)


def smooth(table: Mapping[float, float]) -> Callable[[float], float]:
    """Returns a smooth function through a table of fractions and values, for a `WingDesign` or a `FuselageDesign`.

    The function takes a fraction and returns the value there. It is tangent-continuous and never overshoots the table,
    since it is a monotone cubic interpolation (Fritsch and Butland, 1984).
    """
    keys = table_keys(table, "the table")
    if len(keys) < 2:
        raise TiglError("a smooth law needs a table of two or more values")
    return SmoothLaw(keys, sampled(table, np.array(keys), "the table"))


def streamlined(size: float, nose: float = 0.15, tail: float = 0.3, end: float = 0.0) -> Callable[[float], float]:
    """Returns the width or the height of a streamlined body, as a function of the fraction of its length.

    The body has an elliptic nose, a middle of constant size, and a tapering tail.

    Args:
        size: The width or the height of the middle.
        nose, tail: The lengths of the nose and of the tail, as fractions of the whole length.
        end: The size at the end of the tail. At 0, the tail is pointed.
    """
    size, nose, tail = number(size, "the size", 0), number(nose, "nose", 0, 1), number(tail, "tail", 0, 1)
    if nose + tail > 1 + _ROUNDING or not 0 <= number(end, "end") <= size:
        raise TiglError(f"nose and tail must fit into the length, and the end into the size, unlike {nose, tail, end}")

    def law(fraction: float) -> float:
        front, back = max(1 - fraction / nose, 0.0), max((fraction - 1) / tail + 1, 0.0)
        return float(np.sqrt(1 - front**2) * (size - (size - end) * back**2 * (1.5 - back / 2)))

    return law
