"""The geometry of a wing, built from its definition alone."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from tigl_core import Shape, reused
from tigl_core.cpacs import AirfoilDefinition, GuidedSkin, Stations, build_airfoil, guided_wing, wing_patches
from tigl_core.geometry import Array, Curve, GeometryError, Patch, Surface, loft_faces, section_parameters, skin
from tigl_core.geometry.autodiff import array, plain
from tigl_core.support import collected_warnings

_AXIS_BIAS = 1e-9  # above rounding errors, so that at exactly 45 degrees the first axis always wins
_FLAT = 1e-14  # the least variance of points over the greatest: (1e-7)^2, for a thickness of 1e-7 of the size


@dataclass(frozen=True)
class _RuledSides:
    """Both sides of a segment, each with its two airfoils in their own frames and on common knots."""

    lower: Surface
    upper: Surface


@reused
def _ruled_sides(inner: AirfoilDefinition, outer: AirfoilDefinition) -> _RuledSides:
    a, b = build_airfoil(inner), build_airfoil(outer)
    return _RuledSides(skin([a.lower, b.lower]), skin([a.upper, b.upper]))


class WingLoft:
    """The surfaces of a wing, in global coordinates. `Wing.loft` gives them, and `build_wing` makes them.

    Segment k joins the stations k and k + 1. Its surfaces have the parameters u = xsi and v = eta.

    Attributes:
        definition: the sections and guides from which it was built.
        leading_edges, trailing_edges: ``(stations, 3)``, the ends of each chord.
    """

    def __init__(self, definition: Stations[AirfoilDefinition]) -> None:
        self.definition = definition
        self._airfoils = [build_airfoil(station.profile) for station in definition.stations]
        self._matrices = array(definition.matrices())
        chords = array([[airfoil.leading_edge, airfoil.trailing_edge] for airfoil in self._airfoils])
        placed = chords @ self._matrices[:, :3, :3].swapaxes(1, 2) + self._matrices[:, None, :3, 3]
        placed.flags.writeable = False
        self.leading_edges: Array = placed[:, 0]
        self.trailing_edges: Array = placed[:, 1]

    @cached_property
    def axes(self) -> tuple[int, int, int]:
        """The global axes, 0 to 2, that lie nearest to the chords, to the span, and across both."""
        depths = np.abs(plain(self.trailing_edges - self.leading_edges)).sum(axis=0)
        widths = np.abs(np.diff(plain(self.leading_edges), axis=0)).sum(axis=0) * (1 - _AXIS_BIAS * np.arange(3))
        span = max((axis for axis in range(3) if axis != depths.argmax()), key=lambda axis: widths[axis])
        depth = max({0: (2, 1), 1: (0, 2), 2: (0, 1)}[span], key=lambda axis: depths[axis])
        return depth, span, 3 - span - depth

    @cached_property
    def _twists(self) -> list[str]:
        corners = [self.trailing_edges, self.leading_edges, self.leading_edges + self._matrices[:, :3, 2] / 10]
        return self.definition.twists(np.stack(corners, axis=1))

    @cached_property
    def _guided_with_doubts(self) -> tuple[GuidedSkin, list[str]]:
        """Variants share a loft, so it keeps its warnings for each of their wings to issue."""
        with collected_warnings() as doubts:
            guided = guided_wing(self.definition)
        return guided, [str(doubt) for doubt in doubts]

    @property
    def _guided(self) -> GuidedSkin:
        return self._guided_with_doubts[0]

    @property
    def guides(self) -> tuple[Curve, ...]:
        """The guide curves, if any."""
        return self._guided.guides if self.definition.guides else ()

    @cached_property
    def _skins(self) -> tuple[tuple[Surface, ...], ...]:
        if not self.definition.local_shape:
            return self._bare_skins
        pairs = enumerate(zip(*self._bare_skins, strict=True))
        return tuple(zip(*(self._displaced(sides, k, k + 1) for k, sides in pairs), strict=True))

    @cached_property
    def _displacements(self) -> tuple[Array, tuple[Surface, ...]]:
        """The v of each station on the displacements of the local shape, and those of the two sides."""
        local, skins = self.definition.local_shape, self._bare_skins
        assert local is not None
        if self.definition.guides:
            v = self._guided.parameters
        elif self._is_smooth:
            v = section_parameters([self._bare_outline(k)[0] for k in range(len(self._airfoils))])
        else:
            v = np.array(local.etas)
        noses = array([[*(each(0, 0, (1, 0)) for each in side), side[-1](0, 1, (1, 0))] for side in skins])
        return v, local.on_wing(v, self.trailing_edges - self.leading_edges, self._matrices[:, :3, 2], noses)

    def _displaced(self, sides: tuple[Surface, ...], first: int, last: int) -> tuple[Surface, ...]:
        """The lower and the upper skin between two stations, with any local shape."""
        if not (local := self.definition.local_shape):
            return sides
        v, displacements = self._displacements
        pairs = zip(sides, displacements, strict=True)
        return tuple(local.displaced(side, each.trimmed(v=(v[first], v[last]))) for side, each in pairs)

    @cached_property
    def _bare_skins(self) -> tuple[tuple[Surface, ...], ...]:
        if self.definition.guides:
            return tuple(zip(*(self._guided.sides(k, k + 1) for k in range(len(self._airfoils) - 1)), strict=True))
        if self._is_smooth:
            return self._smooth_skins()
        lower, upper = list[Surface](), list[Surface]()
        for k, (inner, outer) in enumerate(pairwise(self.definition.stations)):
            sides, pair = _ruled_sides(inner.profile, outer.profile), self._matrices[k : k + 2]
            turns, shifts = pair[:, :3, :3].swapaxes(1, 2), pair[:, None, :3, 3]
            for found, side in ((lower, sides.lower), (upper, sides.upper)):
                found.append(side.with_points((side.points.swapaxes(0, 1) @ turns + shifts).swapaxes(0, 1)))
        return tuple(lower), tuple(upper)

    @property
    def _is_smooth(self) -> bool:
        return self.definition.continuity not in (None, "C0")

    def _smooth_skins(self) -> tuple[tuple[Surface, ...], ...]:
        """Each side is one spline through all airfoils, cut at the stations."""
        outlines = [self._bare_outline(k) for k in range(len(self._airfoils))]
        sides = [[outline[side] for outline in outlines] for side in (0, 1)]
        v = section_parameters(sides[0])
        if len({airfoil.is_blunt for airfoil in self._airfoils}) == 2 and len(outlines) > 2:
            # A spline through gaps of zero and more swings below zero, where the two sides would cross.
            raise GeometryError(
                f'with loftContinuity="{self.definition.continuity}" its airfoils must be all sharp or all blunt'
            )
        whole = (self.definition.skin(curves, v) for curves in sides)
        return tuple(tuple(surface.trimmed(v=ends) for ends in pairwise(v)) for surface in whole)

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
        curves = self._bare_outline(station)
        if self.definition.local_shape:
            station = range(len(self._airfoils))[station]
            k = min(station, len(self._airfoils) - 2)
            curves[:2] = (side[k].along_u(station - k) for side in self._skins)
        return curves

    def _bare_outline(self, station: int) -> list[Curve]:
        airfoil, matrix = self._airfoils[station], self._matrices[station]
        lower, upper = airfoil.lower.transformed(matrix), airfoil.upper.transformed(matrix)
        return [lower, upper, Curve.line(upper.points[-1], lower.points[-1])] if airfoil.is_blunt else [lower, upper]

    @cached_property
    def shape(self) -> Shape:
        """The solid from the first station to the last."""
        return self.solid(self.definition.uid, 0, len(self._airfoils) - 1)

    def side(self, name: str, side: Literal["upper", "lower"], first: int, last: int) -> Shape:
        """The shell of one skin between two stations, with a face ``Top`` or ``Bottom`` for each segment."""
        if side not in ("upper", "lower"):
            raise GeometryError(f'the side must be "upper" or "lower", not {side!r}')
        face, skins = ("Top", self.upper) if side == "upper" else ("Bottom", self.lower)
        return Shape.shell(name, [Patch(face, surface) for surface in skins[first:last]])

    def solid(self, name: str, first: int, last: int) -> Shape:
        """The capped part of the wing between two stations. A step between two airfoils in one plane is a shell."""
        if self.definition.guides:
            lower, upper = self._displaced(self._guided.sides(first, last), first, last)
            rows = [wing_patches(lower, upper, self._airfoils)]
        else:
            rows = [
                wing_patches(self.lower[k], self.upper[k], self._airfoils[k : k + 2], self._airfoils)
                for k in range(first, last)
            ]
        if last - first == 1 < len(self._airfoils) - 1:
            points = np.concatenate([plain(patch.surface.points).reshape(-1, 3) for patch in rows[0]])
            variances = np.linalg.eigvalsh(np.cov(points.T))
            if variances[0] < _FLAT * variances[2]:
                return Shape.shell(name, rows[0])
        return Shape.solid(name, loft_faces(rows, ("Inside", "Outside")))


@reused
def build_wing(definition: Stations[AirfoilDefinition]) -> WingLoft:
    """The loft of a definition: ruled between airfoils, smooth on request, or with guides a Gordon surface."""
    return WingLoft(definition)
