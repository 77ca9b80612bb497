"""The placed profile of one element, measured and changed in global coordinates."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.transform import Rotation

from tigl_core import Part, Shape
from tigl_core.cpacs import (
    Node,
    Station,
    Transformation,
    build_airfoil,
    build_profile,
    read_airfoil,
    read_elements,
    read_placement,
    read_profile,
)
from tigl_core.geometry import Array, Curve, as_numbers, as_points, cap, norm, unit
from tigl_core.support import suggestion

_COLLAPSED = 1e-14  # of an axis without its zero scalings: what rounding leaves of one that they take away
_VERTICAL = 1e-9  # the sine of the angle within which a normal counts as along z, so that z is no guide to upright


@dataclass(frozen=True, eq=False)
class SectionFrame:
    """One airfoil or cross-section in its place on the aircraft, as `section_frames` returns it.

    Its methods return a changed frame, which `with_frames` then puts into the aircraft. Points and directions are
    global. Resizing and turning leave `center` where it is.

    Attributes:
        element: The CPACS element that places the profile.

    Examples:
        >>> tip = section_frames(aircraft["wing"])[-1]
        >>> variant = with_frames(aircraft["wing"], [tip.with_width(1.2 * tip.width).moved((0.3, 0, 0))])
    """

    element: Node
    _station: Station[Any]
    _origin: Array
    _axes: Array  # the images of the profile's x, y and z as columns, with 1 for any scaling that is 0
    _kept: Array  # 0 for each of these that is scaled to nothing, or else 1

    @property
    def _across(self) -> int:
        """The profile's axis that runs across it: x for an airfoil, y for a fuselage profile."""
        return int(self.element.child("airfoilUID") is None)

    @property
    def matrix(self) -> Array:
        """The 4 x 4 matrix from the profile's coordinates to global ones."""
        return np.block([[self._axes * self._kept, self._origin[:, None]], [np.eye(4)[3]]])

    @cached_property
    def curves(self) -> tuple[Curve, ...]:
        """The curves of the outline, end to end. An airfoil's start at the trailing edge, along the lower side."""
        if self._across:
            own = [build_profile(self._station.profile).curve]
        else:
            airfoil = build_airfoil(self._station.profile)
            own = [airfoil.lower.reversed(), airfoil.upper]
            own += [Curve.line(airfoil.upper.points[-1], airfoil.lower.points[-1])] * airfoil.is_blunt
        return tuple(curve.transformed(self.matrix) for curve in own)

    def chord_point(self, xsi: float) -> Array:
        """Returns the point ``(3,)`` at the fraction `xsi` of an airfoil's chord."""
        if self._across:
            raise self.element.error("it has no airfoil, so it has no chord")
        airfoil = build_airfoil(self._station.profile)
        return self.matrix[:3] @ (*(airfoil.leading_edge + xsi * (airfoil.trailing_edge - airfoil.leading_edge)), 1)

    @cached_property
    def center(self) -> Array:
        """The centre ``(3,)`` of the outline. That is the centroid of its curves, not of its area."""
        return Shape.wire("outline", self.curves).centroid if self._in_plane.any() else self._origin

    @property
    def _in_plane(self) -> Array:
        return self._kept[[self._across, 2]]

    @cached_property
    def directions(self) -> Array:
        """The unit vectors along the width, the height and the normal, as the rows of an array ``(3, 3)``.

        The height runs along the profile's z axis. The normal is the cross product of its x and z axes for an airfoil,
        and of its y and z axes for any other profile.
        """
        up = unit(self._axes[:, 2])
        normal = np.cross(unit(self._axes[:, self._across]), up)
        if norm(normal) < _VERTICAL:
            raise self.element.error("the scaling of its section flattens the profile to a slanted line")
        return np.array([np.cross(up, unit(normal)), up, unit(normal)])

    @property
    def normal(self) -> Array:
        """The unit normal of the profile's plane. It is -y on a flat wing, and +x on a fuselage."""
        return self.directions[2]

    def _extent(self, way: int) -> float:
        if not self._in_plane.any():
            return 0.0
        outline, along = Shape.wire("outline", self.curves), self.directions[way]
        return float((outline.farthest(along) - outline.farthest(-along)) @ along) * float(self._in_plane[way])

    @cached_property
    def width(self) -> float:
        """The extent of the outline perpendicular to its height. For an airfoil, that is along the chord."""
        return self._extent(0)

    @cached_property
    def height(self) -> float:
        """The extent of the outline along the profile's z axis."""
        return self._extent(1)

    @cached_property
    def area(self) -> float:
        """The area inside the outline. An open outline is closed by a straight line."""
        if not self._in_plane.all():
            return 0.0
        loop = list(self.curves)
        if self._across and not loop[0].is_closed:
            loop.append(Curve.line(loop[0].points[-1], loop[0].points[0]))
        return sum((face.area for face in cap("section", loop)), 0.0)

    @property
    def roll(self) -> float:
        """The angle in degrees by which the profile's z axis is turned from upright, about the normal.

        Upright is the projection of the global z axis on the profile's plane.
        """
        _, up, normal = self.directions
        upright = self._upright(normal)
        return float(np.degrees(np.arctan2(np.cross(upright, up) @ normal, upright @ up)))

    def _upright(self, normal: Array) -> Array:
        projected = np.array([0, 0, 1]) - normal[2] * normal
        if norm(projected) > _VERTICAL:
            return unit(projected)
        # On a fin, or on a rocket on its pad: where z goes when a wing or a fuselage is turned up the shortest way.
        return normal[2] * np.array([[0, 1, 0], [-1, 0, 0]])[self._across]

    def moved(self, by: ArrayLike) -> SectionFrame:
        """Returns the frame shifted by the vector `by`."""
        return replace(self, _origin=self._origin + as_points(by, "the shift").reshape(3))

    def scaled(self, factor: float, about: ArrayLike) -> SectionFrame:
        """Returns the frame scaled by a positive factor in all directions, about the point `about`."""
        if not 0 < factor < np.inf:
            raise self.element.error(f"the factor must be a positive number, not {factor}")
        fixed = as_points(about, "the fixed point").reshape(3)
        return replace(self, _axes=self._axes * factor, _origin=fixed + (self._origin - fixed) * factor)

    def _about_center(self, **changes: Array) -> SectionFrame:
        # The centroid of an outline does not follow a stretch, so it is put back afterwards.
        changed = replace(self, **changes)  # type: ignore[arg-type]
        return changed.moved(self.center - changed.center)

    def _resized(self, name: str, ways: list[int], size: float) -> SectionFrame:
        if not 0 <= size < np.inf:
            raise self.element.error(f"the {name} must be a number from 0, not {size}")
        kept = self._kept.copy()
        kept[np.array([self._across, 2])[ways]] = size > 0
        if not size:
            return self._about_center(_kept=kept)
        present = getattr(self if (kept == self._kept).all() else replace(self, _kept=kept), name)
        if not present:
            raise self.element.error(f"its profile has no {name}, so no scaling gives it one")
        along = self.directions[ways]
        stretch = np.eye(3) + ((size / present) ** (1 / len(ways)) - 1) * along.T @ along
        return self._about_center(_axes=stretch @ self._axes, _kept=kept)

    def with_width(self, width: float) -> SectionFrame:
        """Returns the frame stretched to this width. A width of 0 can be undone, like a height or an area of 0."""
        return self._resized("width", [0], width)

    def with_height(self, height: float) -> SectionFrame:
        """Returns the frame stretched to this height."""
        return self._resized("height", [1], height)

    def with_area(self, area: float) -> SectionFrame:
        """Returns the frame scaled to this area, by the same factor in width and height."""
        return self._resized("area", [0, 1], area)

    def turned(self, normal: ArrayLike | None = None, roll: float | None = None) -> SectionFrame:
        """Returns the frame turned about its centre to another `normal`, another `roll` in degrees, or both."""
        ahead = self.normal if normal is None else unit(as_points(normal, "the normal").reshape(3))
        if not ahead.any():
            raise self.element.error("the normal must not be zero")
        (angle,) = as_numbers(roll=self.roll if roll is None else roll)
        up = Rotation.from_rotvec(ahead * angle, degrees=True).apply(self._upright(ahead))
        turn = np.column_stack([np.cross(up, ahead), up, ahead]) @ self.directions
        return replace(self, _axes=turn @ self._axes, _origin=self.center + turn @ (self._origin - self.center))


def section_frames(part: Part, uids: Iterable[str] | None = None) -> tuple[SectionFrame, ...]:
    """Returns a `SectionFrame` for each element of a wing, a fuselage or a pylon, in the order of the file.

    With `uids`, it returns only the frames of those elements, in that order.
    """
    known = {node.uid or node.default_name: node for node in part.node.children("sections/section/elements/element")}
    wanted = list(known if uids is None else uids)
    for uid in wanted:
        if uid not in known:
            raise part.node.error(f'it has no element "{uid}"{suggestion(uid, known)}')
    nodes = [known[uid] for uid in wanted]
    with part.errors():
        placement = read_placement(part.node)
        if any(node.child("airfoilUID") for node in nodes):
            stations: tuple[Station[Any], ...] = read_elements(part.node, nodes, "airfoilUID", read_airfoil)
        else:
            stations = read_elements(part.node, nodes, "profileUID", read_profile)
    return tuple(_frame(node, station, placement) for node, station in zip(nodes, stations, strict=True))


def _frame(element: Node, station: Station[Any], placement: Transformation) -> SectionFrame:
    matrix, whole = placement.matrix @ station.matrix, np.eye(3)
    for step in (placement, station.section, station.element):
        x, y, z = (factor or 1.0 for factor in step.scaling)
        whole = whole @ replace(step, scaling=(x, y, z)).matrix[:3, :3]
    kept = norm(matrix[:3, :3].T) > _COLLAPSED * norm(whole.T)
    return SectionFrame(element, station, matrix[:3, 3], np.where(kept, matrix[:3, :3], whole), kept.astype(float))
