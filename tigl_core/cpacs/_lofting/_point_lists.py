"""The ``pointList`` that airfoils and fuselage profiles share."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...geometry import Array
from ...geometry._arrays import dot, extent, norm, unit
from ...geometry.autodiff import array, held, plain
from .._node import Node, together

_MOST_CONTROL_POINTS = 10_000
_SAME_POINT = 1e-7  # of the size: about the last digit of a list in single precision
_OLDER_NAMES = {"kinkIndices": "kinks", "pointIndices": "pointIndex"}  # as in the schema's own example


@dataclass(frozen=True)
class Approximation:
    """A fit instead of an interpolation. `exact` counts points from 0."""

    control_points: int
    exact: tuple[int, ...] = ()
    error: Literal["max", "rms"] = "rms"


@dataclass(frozen=True)
class PointList:
    """The points of an airfoil or a profile. Indices count from 0.

    Attributes:
        x, y, z: the coordinates.
        kinks: the indices of the corners.
        parameter_map: pairs of an index and the curve parameter that its point is to have.
        approximation: the settings of a least-squares fit; None interpolates.
        mirror_axis: the coordinate to negate, if the points are one half of the outline.
    """

    x: tuple[float, ...]
    y: tuple[float, ...]
    z: tuple[float, ...]
    kinks: tuple[int, ...] = ()
    parameter_map: tuple[tuple[int, float], ...] = ()
    approximation: Approximation | None = None
    mirror_axis: int | None = None

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Every station that has the list hashes it. Numbers alone count, since they hash alike in all processes."""
        return hash((self.x, self.y, self.z))

    def array(self) -> Array:
        """The points, ``(n, 3)``."""
        return self._array.copy()

    @cached_property
    def _array(self) -> Array:
        return array((self.x, self.y, self.z)).T.copy()


def distinct(points: Array, near: float) -> Array:
    """The indices of the points, without those that repeat the last one kept."""
    if (norm(points[1:] - points[:-1]) > near).all():
        return np.arange(len(points))
    kept = [0]
    for index in range(1, len(points)):
        if norm(step := points[index] - points[kept[-1]]) > near:
            kept.append(index)
        else:
            held(step)
    return np.array(kept)


def read_point_list(node: Node, *, is_airfoil: bool) -> PointList:
    """An airfoil takes kinks only without a fit, and a parameter map only with one. What is not used is warned of."""
    x, y, z = node.vectors("x", "y", "z")
    if not x:
        raise node.error("a pointList needs points")
    settings, count, pairs = node.child("approximationSettings"), len(x), node.child("parameterMap")
    approximation = _approximation(settings, count) if settings else None
    kinks = _child(node, "kinkIndices")
    if is_airfoil and kinks and approximation:
        kinks.warn(f"{kinks.tag} has no effect on an airfoil with approximationSettings")
        kinks = None
    if is_airfoil and pairs and not approximation:
        pairs.warn("parameterMap has no effect on an airfoil without approximationSettings")
        pairs = None
    mapped = pairs and (_child(pairs, "pointIndices") or pairs.require("pointIndices"))
    corners, places = _listed(kinks), _listed(mapped)
    # The schema counts from 1. Files are written for TiGL, which counts from 0, but for the kinks of a fit.
    # Where an index is possible in only one of the two ways, that decides.
    first = int(count in corners + places and 0 not in corners + places)
    if settings:
        first_kink = int(0 not in corners)
    elif is_airfoil and corners and not {0, count} & set(corners):
        first_kink = _sharper_count(plain(PointList(x, y, z).array()), corners)
    else:
        first_kink = first
    corners, mapping = together(
        lambda: _indices(kinks, count, first_kink) if kinks and corners else (),
        lambda: _parameter_map(pairs, mapped, count, first) if pairs and mapped and places else (),
    )
    return PointList(x, y, z, tuple(sorted(set(corners))), mapping, approximation)


def _listed(node: Node | None) -> tuple[int, ...]:
    return node.integers() if node is not None and str(node.text("", "")) else ()


def _child(node: Node, name: str) -> Node | None:
    return node.child(name) or node.child(_OLDER_NAMES[name])


def _sharper_count(points: Array, kinks: tuple[int, ...]) -> int:
    """0 or 1, whichever as the first index puts the kinks where the list turns more. TiGL reads none on an airfoil."""
    kept = distinct(points, _SAME_POINT * extent(points))
    steps = unit(np.diff(points[kept], axis=0))
    turns = np.concatenate([[0], np.arccos(dot(steps[:-1], steps[1:]).clip(-1, 1)), [0]])
    from_0, from_1 = (turns[np.unique(np.searchsorted(kept, np.subtract(kinks, k), "right") - 1)].sum() for k in (0, 1))
    return int(from_1 >= from_0)


def _indices(node: Node, count: int, first: int) -> tuple[int, ...]:
    indices: tuple[int, ...] = node.integers()
    for index in indices:
        if not first <= index < count + first:
            raise node.error(f"{node.tag} holds {index}, but the points count from {first} to {count + first - 1}")
    return tuple(index - first for index in indices)


def _parameter_map(node: Node, indices: Node, count: int, first: int) -> tuple[tuple[int, float], ...]:
    _, values = node.vectors(indices.tag, "paramOnCurve")
    pairs = sorted(set(zip(_indices(indices, count, first), values, strict=True)))
    if len(dict(pairs)) < len(pairs):
        raise indices.error(f"{indices.tag} holds a point twice, with two parameters")
    ends = {0: 0.0, count - 1: 1.0} | dict(pairs)
    # Equal parameters are left to the builders, since a repeated point may have them.
    if (np.diff([ends[index] for index in sorted(ends)]) < 0).any():
        raise node.error("paramOnCurve must rise with the point index, from 0 at the first point to 1 at the last")
    return tuple(pairs)


def _approximation(node: Node, count: int) -> Approximation | None:
    if node.child("maximumError") and not node.child("controlPointNumber"):
        node.warn("maximumError does not set a fit, so the points are interpolated; give a controlPointNumber")
        return None
    listed = node.child("interpolatedPointsIndices")
    number, exact, method = together(
        lambda: node.integer("controlPointNumber"),
        lambda: tuple(dict.fromkeys(_indices(listed, count, first=1))) if listed else (),
        lambda: node.choice("errorComputationMethod", ("RMSE", "MaxError"), "RMSE"),
    )
    if not 4 <= number <= min(count + 3, _MOST_CONTROL_POINTS):
        raise node.require("controlPointNumber").error(
            f"controlPointNumber must be at least 4, and no more than the {count} points can determine, not {number}"
        )
    return Approximation(number, exact, "rms" if method == "RMSE" else "max")
