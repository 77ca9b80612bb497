"""A flap, slat or spoiler as a part."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Real

from tigl_core import Part, Shape, TiglError, part_property
from tigl_core.cpacs import together
from tigl_core.geometry import Array
from tigl_core.geometry.autodiff import is_traced, scalar
from tigl_wing import ComponentSegment, Wing

from ._coordinates import coordinates_of, parent_flaps
from ._definitions import Device, PathStep
from ._motion import HingeMotion, Move, build_motion, moved
from ._reading import read_device
from ._solids import build_cut_out, build_device
from ._steps import read_steps


class ControlSurface(Part):
    """A trailing edge device, a leading edge device or a spoiler; `kind` says which. Its `shape` is the solid at rest.

    Its position is set by a *control parameter*. The steps in the file give the rotation and the translation that
    belong to each value. To deflect it on the whole aircraft, use `Aircraft.with_deflections`.

    Examples:
        >>> elevator = aircraft["elevator"]
        >>> print(elevator.control_range, elevator.deflected(-1).centroid)
    """

    @part_property
    def _segment(self) -> ComponentSegment:
        if not isinstance(self.owner, ComponentSegment):
            raise TiglError('a control surface needs its wing, so load the plugin "wing" as well')
        return self.owner

    @property
    def wing(self) -> Wing:
        """The wing that it belongs to."""
        return self._segment.wing

    @part_property
    def _parent_flaps(self) -> tuple[ControlSurface, ...]:
        """The flap that it is mounted on, that flap's own parent, and so on."""
        return tuple(self.aircraft[str(node.uid)] for node in parent_flaps(self.node))

    @part_property
    def _definition(self) -> Device:
        return read_device(self.node, self.uid, coordinates_of(self._segment, self.node))

    @part_property
    def _steps(self) -> tuple[PathStep, ...]:
        return read_steps(self.node)

    @part_property
    def _motion(self) -> HingeMotion:
        hinge, steps = together(lambda: coordinates_of(self._segment, self.node).hinge(), lambda: self._steps)
        return build_motion(self.wing.loft, hinge, steps, self.aircraft.hinge_axes != "hinge")

    @part_property
    def _path(self) -> HingeMotion:
        """`_motion`, for those who move the device and must hear if the choice of axes matters."""
        if self.aircraft.hinge_axes is None and self._motion.axes_matter:
            self.node.warn(
                "the hinge translations are taken along the global axes, as in TiGL, but here the schema's hinge axes "
                'point elsewhere; choose with hinge_axes="hinge" or "global", or with --hinge-axes'
            )
        return self._motion

    @property
    def control_range(self) -> tuple[float, float]:
        """The least and the greatest control parameter of its steps. A value outside them is an error."""
        return self._steps[0].parameter, self._steps[-1].parameter

    @property
    def hinge_points(self) -> Array:
        """The inner and the outer end of the hinge line at rest, ``(2, 3)``."""
        return self._motion.hinge

    def build(self) -> Shape:
        return self._solid(0.0)

    @property
    def cut_out(self) -> Shape:
        """The solid that is cut from the wing for this device, without a gap round it. It reaches beyond the skin."""
        return self._cut_out(0.0)

    def transformation(self, value: float) -> Array:
        """Returns the rigid 4 x 4 matrix that takes the device from rest to the control parameter `value`."""
        with self.errors():
            return self._path.matrix(self._checked(value))

    def deflected(self, value: float) -> Shape:
        """Returns the device's shape at the control parameter `value`. A flap that it is mounted on stays at rest."""
        with self.errors():
            parameter = self._checked(value)
            return moved(self._solid(0.0), self._move(parameter))

    def check(self) -> None:
        """Moves the device to each of its steps, and builds its ``wingCutOut``."""
        for step in self._path.steps:
            self.transformation(step.parameter)
        if len(self._steps) == 1:
            self.node.warn("the path has one step only, so the device cannot move")
        if self._definition.cut_out:
            self._cut_out(0.0)

    def measures(self) -> Mapping[str, float]:
        (inner, outer), (least, most) = self.hinge_points, self.control_range
        length = float((outer - inner) @ (outer - inner)) ** 0.5
        return {"hinge_length": length, "least_control_parameter": least, "most_control_parameter": most}

    def _checked(self, value: object) -> float:
        least, most = self.control_range
        if not isinstance(value, Real) and not is_traced(value):
            raise TiglError(f"the deflection must be a number from {least:g} to {most:g}, not {value!r}")
        number: float = scalar(value)
        if not least <= number <= most:
            raise TiglError(f"the deflection {number:g} is outside its range, {least:g} to {most:g}")
        return number

    def _solid(self, clearance: float) -> Shape:
        return build_device(self.wing.loft, self._definition, clearance).shape

    def _move(self, value: float) -> Move:
        with self.errors():
            parameter = self._checked(value)
            self._path.matrix(parameter)  # so that the error of a faulty step names this device, not a child
            return self._path, parameter

    def _cut_out(self, clearance: float) -> Shape:
        with self.errors():
            return build_cut_out(self.wing.loft, self._definition, clearance)


def control_surfaces(wing: Wing) -> tuple[ControlSurface, ...]:
    """Returns the flaps, slats and spoilers of all component segments of a wing, in the order of the file."""
    if not isinstance(wing, Wing):
        raise TiglError(f'control surfaces belong to a wing, such as aircraft["wing"], not to {wing!r}')
    return tuple(
        part for segment in wing.component_segments for part in segment.parts if isinstance(part, ControlSurface)
    )
