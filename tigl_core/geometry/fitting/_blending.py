"""Blending functions of a Gordon surface: each is 1 at one node and 0 at the others, and together they sum to 1.

Cubic splines blend smooth data best, but overshoot where the data turn abruptly. So each node has a tension, which
pulls the functions there towards ramps that level off at the node and never overshoot.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._arrays import Array, dot
from ..autodiff import array, plain, zeros
from ..splines._basis import Basis
from ._interpolation import periodic_cubic, solve_interpolation

_UNEVEN = (5.0, 15.0)  # ratios of neighbouring intervals
_RAMP_REACH = 0.55  # of an interval: so far the levelling reaches


@dataclass(frozen=True, eq=False)
class Blending:
    """The cardinal functions of some nodes. The first three attributes have an entry for each node.

    Attributes:
        at: rising parameters in [0, 1].
        sharp: where the functions start afresh, so that the two sides are independent.
        tension: from 0 to 1.
        periodic: whether 1 is 0 again. A last node at 1 then repeats the first, and its function is zero.
        level_ends: whether the functions end with zero slope.
    """

    at: Array
    sharp: Array
    tension: Array
    periodic: bool = False
    level_ends: bool = False

    @property
    def count(self) -> int:
        """The number of distinct nodes."""
        return len(self.at) - int(self.periodic and self.at[0] == 0 and self.at[-1] == 1)

    @property
    def is_linear(self) -> bool:
        """Whether the functions are 1 - t and t."""
        return plain(self.at).tolist() == [0, 1] and not self.periodic and not self.level_ends

    def __call__(self, t: Array) -> Array:
        """The values ``(len(t), len(at))``."""
        if self.is_linear:
            return array([1 - t, t]).T
        if self.periodic:
            if self.count == 1:
                return np.tile(np.eye(len(self.at))[0], (len(t), 1))
            t = (t - self.at[self._ring[0]]) % 1
        if len(self._stretches) == 1:
            return self._stretches[0](t)
        found = zeros((len(t), len(self.at)), self.at, self.tension, t)
        for stretch in self._stretches:
            rows = (t >= stretch.at[0]) & (t <= stretch.at[-1])
            found[rows] = stretch(t[rows])
        return found

    @property
    def _ring(self) -> Array:
        """The nodes of a periodic blending once round, from a sharp one if there is any."""
        return (np.arange(self.count + 1) + self.sharp[: self.count].argmax()) % self.count

    @cached_property
    def _stretches(self) -> list["_Stretch"]:
        at, nodes, cardinal = self.at, np.arange(len(self.at)), np.eye(len(self.at))
        if self.periodic:
            nodes = self._ring
            at = np.concatenate([(at[nodes[:-1]] - at[nodes[0]]) % 1, [1.0]])
            if not self.sharp[nodes[0]]:
                return [_Stretch(*periodic_cubic(at, cardinal[nodes]), at, nodes, self.tension[nodes], (True, True))]
        found, level_ends = [], self.level_ends and not self.periodic
        for first, last in pairwise(sorted({0, *self.sharp[nodes].nonzero()[0].tolist(), len(at) - 1})):
            own, t = nodes[first : last + 1], at[first : last + 1]
            basis, net = solve_interpolation(t, cardinal[own], 3) if len(t) > 2 else (Basis.on(1, t), cardinal[own])
            level = level_ends and first == 0, level_ends and last == len(at) - 1
            if any(level):
                start, end = basis.sample(net, t[[0, -1]], 1) * ~np.array(level)[:, None]
                basis, net = solve_interpolation(t, cardinal[own], 3, (start, end))
            # The ends have the tension of their neighbours.
            tension = self.tension[np.concatenate([own[1:2], own[1:-1], own[-2:-1]])] if len(t) > 2 else np.zeros(2)
            found.append(_Stretch(basis, net, t, own, tension, level))
        return found


class _Stretch(NamedTuple):
    """The functions between two sharp nodes: splines in a `basis`, and what pulls them towards ramps.

    Attributes:
        at, nodes, tension: for each node of the stretch its parameter, its index among all, and its tension.
        level: whether the ramps level off at the two ends, as they do at inner nodes.
    """

    basis: Basis
    net: Array
    at: Array
    nodes: Array
    tension: Array
    level: tuple[bool, bool]

    def __call__(self, t: Array) -> Array:
        spline, at, tension = self.basis.sample(self.net, t), self.at, self.tension
        if not tension.any():
            return spline
        k = plain(at)[1:-1].searchsorted(plain(t))
        s = (t - at[k]) / (at[1:] - at[:-1])[k]
        leave, arrive = (x * np.maximum(1 - x / _RAMP_REACH, 0) ** 2 for x in (s, 1 - s))
        level = np.array([self.level[0], *[True] * (len(at) - 2), self.level[1]])
        ramp = s - leave * level[k] + arrive * level[k + 1]
        fraction = tension[k] + _smoothstep(s) * (tension[1:] - tension[:-1])[k]
        found, rows = spline * (1 - fraction)[:, None], np.arange(len(t))
        found[rows, self.nodes[k]] += fraction * (1 - ramp)
        found[rows, self.nodes[k + 1]] += fraction * ramp
        return found


def _smoothstep(s: Array) -> Array:
    return s * s * (3 - 2 * s)


def tension_for(at: Array, data: Array, floor: float, onset: tuple[float, float], periodic: bool) -> Array:
    """A tension for each node, from how sharply the data ``(nodes, samples, 3)`` turn there.

    The measure is 0 on a straight run and 1 at a reversal, and the tension rises smoothly between the two values
    of `onset`. Changes far below the length `floor` count for nothing.
    """
    if periodic:
        count = len(at) - int(at[0] == 0 and at[-1] == 1)
        around = np.arange(-1, len(at) + 1)
        at, data = at[around % count] + around // count, data[around % count]
    elif len(at) == 2:
        return np.zeros(2)
    secants = (data[1:] - data[:-1]).reshape(len(at) - 1, -1) / (at[1:] - at[:-1])[:, None]
    turns, sizes = (
        np.sqrt(dot(each, each) / data.shape[1] + least**2)
        for each, least in ((secants[1:] - secants[:-1], 0), (secants, floor))
    )
    tension = _smoothstep(((turns / (sizes[:-1] + sizes[1:]) - onset[0]) / (onset[1] - onset[0])).clip(0, 1))
    return tension if periodic else np.concatenate([[0], tension, [0]])


def tension_for_spacing(at: Array, periodic: bool) -> Array:
    """A tension for each node that lies between a short and a far longer interval, where splines swing."""
    widths = np.log(at[1:] - at[:-1]).take(np.arange(-1, len(at)), mode="wrap" if periodic else "clip")
    return _smoothstep(np.clip((np.abs(np.diff(widths)) - np.log(_UNEVEN[0])) / np.log(_UNEVEN[1] / _UNEVEN[0]), 0, 1))
