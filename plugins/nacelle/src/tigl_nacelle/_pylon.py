"""A pylon: a smooth loft through airfoils."""

import numpy as np

from tigl_core import Part, Shape, reused
from tigl_core.cpacs import AirfoilDefinition, Stations, build_airfoil, guided_wing, read_airfoil, read_stations
from tigl_core.geometry import Patch, loft_faces, section_parameters, skin

_CORNERS = np.array([(1, 0, 0, 1), (0, 0, 0, 1), (0, 0, 0.1, 1)])  # tail, nose, and above the nose


class Pylon(Part):
    """An engine pylon. Without segments its shape is an empty group."""

    def build(self) -> Shape:
        if not self.node.children("segments/segment"):
            return Shape.group(self.uid, [])
        definition = read_stations(self.node, "airfoilUID", read_airfoil)
        for twist in definition.twists(np.einsum("sij,pj->spi", definition.matrices(), _CORNERS)[..., :3]):
            self.node.warn(twist)
        return build_pylon(definition)


@reused
def build_pylon(definition: Stations[AirfoilDefinition]) -> Shape:
    airfoils = [build_airfoil(station.profile) for station in definition.stations]
    if definition.guides:
        guided = guided_wing(definition)
        lower, upper = guided.surface.trimmed((0, guided.nose)).reversed(), guided.surface.trimmed((guided.nose, 1))
    else:
        placed = list(zip(airfoils, definition.matrices(), strict=True))
        lowers = [airfoil.lower.transformed(matrix) for airfoil, matrix in placed]
        v = section_parameters(lowers)
        lower, upper = skin(lowers, v), skin([airfoil.upper.transformed(matrix) for airfoil, matrix in placed], v)
    row = [Patch("Bottom", lower), Patch("Top", upper)]
    if any(airfoil.is_blunt for airfoil in airfoils):
        row.append(Patch("TrailingEdge", skin([upper.along_v(1), lower.along_v(1)]).transposed()))
    return Shape.solid(definition.uid, loft_faces([row], ("Inside", "Outside")))
