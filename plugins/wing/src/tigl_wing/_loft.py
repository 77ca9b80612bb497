"""The geometry of a wing, built from its definition alone."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from tigl_core import Shape, reused
from tigl_core.cpacs import AirfoilDefinition, Stations, build_airfoil
from tigl_core.geometry import Array, Curve, Patch, Surface, loft_faces, skin


@dataclass(frozen=True)
class _Ruling:
    """Both sides of a segment, each with its two airfoils in their own frames and on common knots."""

    lower: Surface
    upper: Surface


@reused
def _ruling(inner: AirfoilDefinition, outer: AirfoilDefinition) -> _Ruling:
    a, b = build_airfoil(inner), build_airfoil(outer)
    return _Ruling(skin([a.lower, b.lower]), skin([a.upper, b.upper]))


class WingLoft:
    """A wing in global coordinates. Segment k joins stations k and k + 1; its surfaces have u = xsi and v = eta.

    Attributes:
        leading_edges, trailing_edges: ``(stations, 3)``, the ends of each chord.
    """

    def __init__(self, definition: Stations[AirfoilDefinition]) -> None:
        self.definition = definition
        self._airfoils = [build_airfoil(station.profile) for station in definition.stations]
        self._matrices = np.array(definition.matrices())
        chords = np.array([[airfoil.leading_edge, airfoil.trailing_edge] for airfoil in self._airfoils])
        placed = chords @ self._matrices[:, :3, :3].swapaxes(1, 2) + self._matrices[:, None, :3, 3]
        placed.flags.writeable = False
        self.leading_edges: Array = placed[:, 0]
        self.trailing_edges: Array = placed[:, 1]

    @cached_property
    def _skins(self) -> tuple[tuple[Surface, ...], ...]:
        lower, upper = list[Surface](), list[Surface]()
        for k, (inner, outer) in enumerate(pairwise(self.definition.stations)):
            ruling, pair = _ruling(inner.profile, outer.profile), self._matrices[k : k + 2]
            for found, side in ((lower, ruling.lower), (upper, ruling.upper)):
                found.append(side.with_points(np.einsum("sij,usj->usi", pair[:, :3, :3], side.points) + pair[:, :3, 3]))
        return tuple(lower), tuple(upper)

    @property
    def lower(self) -> tuple[Surface, ...]:
        """The lower skin of each segment."""
        return self._skins[0]

    @property
    def upper(self) -> tuple[Surface, ...]:
        """The upper skin of each segment."""
        return self._skins[1]

    @cached_property
    def chord_surfaces(self) -> tuple[Surface, ...]:
        """The bilinear surface between the chords of each segment."""
        chords = [Curve.line(*ends) for ends in zip(self.leading_edges, self.trailing_edges, strict=True)]
        return tuple(skin(pair) for pair in pairwise(chords))

    def outline(self, station: int) -> list[Curve]:
        """The placed airfoil: its lower side, its upper side and, if it is blunt, the line between their ends."""
        airfoil, matrix = self._airfoils[station], self._matrices[station]
        lower, upper = airfoil.lower.transformed(matrix), airfoil.upper.transformed(matrix)
        return [lower, upper, Curve.line(upper.points[-1], lower.points[-1])] if airfoil.is_blunt else [lower, upper]

    @cached_property
    def shape(self) -> Shape:
        return self.solid(self.definition.uid, 0, len(self._airfoils) - 1)

    def solid(self, name: str, first: int, last: int) -> Shape:
        """The capped part of the wing between two stations."""
        return Shape.solid(name, loft_faces([self._row(k) for k in range(first, last)], ("Inside", "Outside")))

    def _row(self, k: int) -> list[Patch]:
        row = [Patch("Bottom", self.lower[k]), Patch("Top", self.upper[k])]
        if self._airfoils[k].is_blunt or self._airfoils[k + 1].is_blunt:
            # Towards a sharp airfoil this face runs out in a point.
            row.append(Patch("TrailingEdge", skin([self.upper[k].along_v(1), self.lower[k].along_v(1)]).transposed()))
        return row


@reused
def build_wing(definition: Stations[AirfoilDefinition]) -> WingLoft:
    """The loft of a definition: ruled between successive airfoils, at equal curve parameter."""
    return WingLoft(definition)
