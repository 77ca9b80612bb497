"""The rotor as a part."""

import math
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from tigl_core import Part, Shape, part_property, reused
from tigl_core.cpacs import Transformation, each, read_placement, together
from tigl_core.geometry import Array, Curve, Patch, revolve
from tigl_wing import Wing

from ._blade import PlacedBlade
from ._hub import Attachment, read_attachments


@reused
def _group(name: str, placed: tuple[tuple[str, Shape, bytes], ...]) -> Shape:
    return Shape.group(
        name, [shape.transformed(np.frombuffer(matrix).reshape(4, 4), own) for own, shape, matrix in placed]
    )


class Rotor(Part):
    """A rotor or a propeller, whose shaft is its own z axis. Its shape is the group of its blades, without a hub."""

    @part_property
    def _definition(self) -> tuple[Transformation, tuple[Attachment, ...], float]:
        return together(
            lambda: read_placement(self.node),
            lambda: read_attachments(self.node),
            lambda: self.node.number("nominalRotationsPerMinute", 0.0),
        )

    @property
    def rpm(self) -> float:
        """The speed in revolutions per minute. It is negative for a rotor that turns clockwise about its shaft."""
        return self._definition[2]

    @part_property
    def blades(self) -> tuple[PlacedBlade, ...]:
        """The placed blades, in the order of their attachments and azimuths."""
        placement, attachments, rpm = self._definition
        if np.linalg.matrix_rank((hub := placement.matrix)[:3, :3]) < 3:
            raise self.node.error("its scaling flattens it")
        places = [(attachment, azimuth) for attachment in attachments for azimuth in attachment.azimuths]
        return tuple(
            PlacedBlade(f"{self.uid}:blade{k}", self._wing(a), azimuth, hub @ a.matrix(azimuth, rpm < 0), hub)
            for k, (a, azimuth) in enumerate(places, start=1)
        )

    @property
    def instances(self) -> tuple[tuple[Part, Array], ...]:
        """The `wing` and the `matrix` of each blade."""
        return tuple((blade.wing, blade.matrix) for blade in self.blades)

    def _wing(self, attachment: Attachment) -> Wing:
        wing: Wing = self.aircraft[attachment.blade_uid]
        return wing

    def build(self) -> Shape:
        return _group(self.uid, each(lambda blade: (blade.name, blade.wing.shape, blade.matrix.tobytes()), self.blades))

    @part_property
    def disk(self) -> Shape:
        """The surface that the quarter-chord line of the first blade sweeps, with that blade turned by its hinges."""
        if not self.blades:
            return Shape.group(f"{self.uid}:disk", [])
        hub, blade = self._definition[0].matrix, self.blades[0]
        line = 0.75 * blade.wing.loft.leading_edges + 0.25 * blade.wing.loft.trailing_edges
        line = line[np.append(True, np.diff(line, axis=0).any(axis=1))]  # a step in the chord sweeps nothing
        on_hub = np.linalg.solve(hub, blade.matrix)
        rings = [revolve(Curve.line(*ends).transformed(on_hub), axis=(0, 0, 1)) for ends in pairwise(line)]
        return Shape.shell(f"{self.uid}:disk", [Patch("Disk", ring.transformed(hub)) for ring in rings])

    @part_property
    def radius(self) -> float:
        """The greatest distance of a quarter-chord point from the shaft."""
        return max((blade.radius for blade in {blade.wing: blade for blade in self.blades}.values()), default=0.0)

    @property
    def reference_area(self) -> float:
        """The area of the circle that has the rotor's `radius`."""
        return math.pi * self.radius**2

    @property
    def planform_area(self) -> float:
        """The sum of the blades' planform areas."""
        return sum(blade.planform_area for blade in self.blades)

    @property
    def solidity(self) -> float:
        """The ratio of `planform_area` to `reference_area`."""
        return self.planform_area / self.reference_area if self.radius else 0.0

    @property
    def tip_speed(self) -> float:
        """The speed of the tips, in the aircraft's unit of length per second. It has the sign of `rpm`."""
        return math.pi * self.rpm * self.radius / 30

    def check(self) -> None:
        """Warns of blades that have a symmetry of their own."""
        for wing in dict.fromkeys(blade.wing for blade in self.blades):
            if wing.node.attribute("symmetry") and wing.symmetry:
                wing.node.warn("a blade's symmetry has no effect on its rotor; attach one blade for each azimuth")

    def measures(self) -> Mapping[str, float]:
        return {
            "blades": len(self.blades),
            "radius": self.radius,
            "solidity": self.solidity,
            "tip_speed": self.tip_speed,
        }
