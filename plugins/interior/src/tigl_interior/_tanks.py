"""Fuel tanks and their vessels."""

from collections.abc import Mapping

from tigl_core import Shape, part_property
from tigl_core.cpacs import Node, together
from tigl_core.geometry import Surface
from tigl_fuselage import Fuselage, FuselageLoft

from ._coons import build_vessel_loft
from ._domes import Dome, Ellipsoid, Isotensoid, Torispherical, build_vessel, vessel_surface
from ._parts import Container, Lofted
from ._placement import frame, placed, placed_surface
from ._reading import not_negative, positive


class FuelTank(Container):
    """A ``fuelTank``, or the ``genericFuelTank`` of a fuselage. Its shape is the group of its vessels.

    An inner vessel is not subtracted from an outer one. So for the capacity, take the volume of one of `vessels`.
    """

    @property
    def vessels(self) -> tuple["Vessel", ...]:
        """The vessels of the tank, in the order of the file."""
        return tuple(part for part in self.parts if isinstance(part, Vessel))


class Vessel(Lofted):
    """A ``vessel`` or a ``hull`` of a tank. It is a loft through sections, or a cylinder between two domes."""

    @part_property
    def _is_lofted(self) -> bool:
        is_lofted = bool(self.node.child("sections") or self.node.child("segments"))
        if is_lofted and self.node.child("domeType"):
            self.node.warn("it has sections, so its domeType and its cylinder have no effect")
        return is_lofted

    @part_property
    def _loft(self) -> FuselageLoft:
        return build_vessel_loft(Fuselage(self.node, self.aircraft).loft.definition)

    @part_property
    def _design(self) -> tuple[float, float, Dome]:
        node = self.node
        radius, length, dome = together(
            lambda: positive(node, "cylinderRadius"),
            lambda: not_negative(node, "cylinderLength"),
            lambda: node.require("domeType").one_of("ellipsoid", "spherical", "torispherical", "isotensoid"),
        )
        return radius, length, _read_dome(dome, radius)

    def build(self) -> Shape:
        if self._is_lofted:
            return self._placed(self._loft.shape)
        return placed(self.uid, build_vessel(*self._design), self.matrix)

    @part_property
    def surface(self) -> Surface:
        """Its skin as one B-spline surface, without any flat ends. u runs round the vessel, and v along it.

        The vessel's frames and stringers lie on this surface.
        """
        if self._is_lofted:
            return placed_surface(self._loft.surface, tuple(frame(self.node).flat))
        return placed_surface(vessel_surface(*self._design), tuple(self.matrix.flat))

    def measures(self) -> Mapping[str, float]:
        along = self.matrix[:3, 0] / (self.matrix[:3, 0] @ self.matrix[:3, 0]) ** 0.5
        return {"length": float((self.shape.farthest(along) - self.shape.farthest(-along)) @ along)}


def _read_dome(node: Node, radius: float) -> Dome:
    def below_radius(path: str) -> float:
        if (value := positive(node, path)) >= radius:
            raise node.require(path).error(f"{path} must be less than cylinderRadius, {radius:g}, not {value:g}")
        return value

    def above_radius(path: str) -> float:
        if (value := positive(node, path)) <= radius:
            raise node.require(path).error(f"{path} must be more than cylinderRadius, {radius:g}, not {value:g}")
        return value

    if node.tag == "torispherical":
        return Torispherical(*together(lambda: above_radius("dishRadius"), lambda: below_radius("knuckleRadius")))
    if node.tag == "isotensoid":
        return Isotensoid(below_radius("polarOpeningRadius"))
    return Ellipsoid(1.0 if node.tag == "spherical" else not_negative(node, "halfAxisFraction"))
