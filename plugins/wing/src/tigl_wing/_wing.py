"""The wing as a part."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Part, Shape, part_property
from tigl_core.cpacs import read_airfoil, read_stations
from tigl_core.geometry import Array, GeometryError, as_coordinates, nearest
from tigl_core.geometry.autodiff import scalar

from ._chords import crossing_xsi
from ._component_segment import ComponentSegment
from ._locations import WingLocation
from ._loft import WingLoft, build_wing
from ._planform import Planform
from ._segment import WingSegment, WingStep
from ._span_frame import SpanFrame

ChordPlace = tuple[str, ArrayLike, ArrayLike]


class Wing(Part):
    """A wing, a tail surface or a rotor blade.

    Its measures are those of the side that the file defines, except that `span` and `aspect_ratio` include the mirror
    image.

    Examples:
        >>> wing = aircraft["wing"]
        >>> print(wing.span, wing.sweep, wing.segments[0].upper_point(eta=0.5, xsi=0.3))
    """

    @part_property
    def loft(self) -> WingLoft:
        """The B-spline surfaces from which the wing's shape is made."""
        loft = build_wing(read_stations(self.node, "airfoilUID", read_airfoil))
        for twist in loft._twists:
            self.node.warn(twist)
        return loft

    def build(self) -> Shape:
        for doubt in self.loft._guided_with_doubts[1] if self.loft.definition.guides else ():
            self.node.warn(doubt)
        return self.loft.shape

    @part_property
    def segments(self) -> tuple[WingSegment, ...]:
        """The wing's segments in the order in which they connect, which is usually from the root to the tip."""
        by_uid = {part.uid: part for part in self.parts_at("segments/segment") if isinstance(part, WingSegment)}
        return tuple(by_uid.get(uid) or WingStep(self, k) for k, uid in enumerate(self.loft.definition.segment_uids))

    @property
    def component_segments(self) -> tuple[ComponentSegment, ...]:
        """The wing's component segments, in the order of the file."""
        parts = self.parts_at("componentSegments/componentSegment")
        return tuple(part for part in parts if isinstance(part, ComponentSegment))

    @part_property
    def span_frame(self) -> SpanFrame:
        """The wing's root, its tip and the direction of its span, on which its measures and their edits are based."""
        return SpanFrame(self.loft, self.symmetry, is_blade=self.kind == "rotorBlade")

    @part_property
    def _planform(self) -> Planform:
        return Planform(self.loft, self.span_frame)

    @property
    def root_to_tip(self) -> range:
        """The indices of the wing's airfoils from root to tip. They descend if the file lists the wing from its tip."""
        frame = self.span_frame
        return range(len(frame.line))[:: -1 if frame.root[-1] and not frame.is_two_sided else 1]

    @property
    def span(self) -> float:
        """The distance from tip to tip, including the mirror image."""
        return self._planform.span

    @property
    def half_span(self) -> float:
        """The extent along the span of the side that the file defines."""
        return self._planform.half_span

    @property
    def reference_area(self) -> float:
        """The planform area of the side that the file defines, which is half the usual figure for a symmetric wing.

        It is the area of the chord surface, projected on the plane of span and chord. What lies inside a fuselage
        counts too.
        """
        return self._planform.reference_area

    def projected_area(self, plane: str | None = None) -> float:
        """Returns the area of the defined side's chord surface, projected on a plane such as ``"x-y-plane"``.

        Without a plane, each segment is measured in its own plane, which gives the true area.
        """
        return self._planform.projected_area(plane)

    @property
    def aspect_ratio(self) -> float:
        """The square of the span over the reference area of both sides. For twin fins, it is that of one fin."""
        return self._planform.aspect_ratio

    @part_property
    def mean_aerodynamic_chord(self) -> float:
        """The length of the mean aerodynamic chord, computed from the trapezoids between the wing's chords."""
        return self._planform.mean_chord[0]

    @part_property
    def mean_aerodynamic_chord_position(self) -> Array:
        """The position ``(3,)`` of the leading edge of the mean aerodynamic chord."""
        return self._planform.mean_chord[1]

    @property
    def sweep(self) -> float:
        """The sweep of the straight line from root to tip at a quarter of the chord, in degrees."""
        return scalar(self.sweep_at(0.25))

    @property
    def dihedral(self) -> float:
        """The dihedral of the straight line from root to tip at a quarter of the chord, in degrees."""
        return scalar(self.dihedral_at(0.25))

    def sweep_at(self, xsi: ArrayLike) -> Array:
        """Returns the sweep in degrees of the straight line from root to tip, at the fraction `xsi` of the chord."""
        return self._angles(xsi)[0]

    def dihedral_at(self, xsi: ArrayLike) -> Array:
        """Returns the dihedral in degrees of the straight line from root to tip, at the fraction `xsi` of the chord."""
        return self._angles(xsi)[1]

    def _angles(self, xsi: ArrayLike) -> Array:
        (fractions,) = as_coordinates(xsi=xsi)
        with self.errors():
            return self.span_frame.angles(fractions)

    def locate(self, points: ArrayLike, *, within: float | None = None) -> WingLocation:
        """Returns the nearest place on the skin for each of the points ``(..., 3)``, as segment, eta, xsi and side.

        Where two places are equally near, the inner segment and the upper side are chosen. If you give the distance
        `within`, a point that is farther from the skin is an error.

        Examples:
            >>> segment, eta, xsi, side = aircraft["wing"].locate([(18.68, 11.95, 0.07)])
        """
        found = self._locate(points, range(len(self.loft.definition.segment_uids)))
        if within is not None and (found.distance > within).any():
            raise self.node.error(f"a point lies {found.distance.max():.6g} from the skin, more than {within:g}")
        return found

    def _locate(self, points: ArrayLike, segments: range) -> WingLocation:
        with self.errors():
            found = nearest([side[k] for k in segments for side in (self.loft.upper, self.loft.lower)], points)
        uids, sides = np.array(self.loft.definition.segment_uids)[segments], np.array(["upper", "lower"])
        return WingLocation(uids[found.surface // 2], found.v, found.u, sides[found.surface % 2], found.distance)

    def interpolate_xsi(self, start: ChordPlace, end: ChordPlace, uid: str, eta: ArrayLike) -> Array:
        """Returns the xsi at which the straight line between two points of the chord surface crosses a given chord.

        The result may lie outside [0, 1].

        Args:
            start, end: The two points, each as ``(uID, eta, xsi)``. The uID is that of a segment or a component segment
                of this wing.
            uid, eta: The segment or component segment that has the chord, and the chord's eta on it.
        """
        with self.errors():
            ends = [self._chord_part(name).chord_point(*at) for name, *at in (start, end)]
            target, (checked,) = self._chord_part(uid), as_coordinates(eta=eta)
            return crossing_xsi(ends[0], ends[1], target.chord_point(checked, 0), target.chord_point(checked, 1))

    def _chord_part(self, uid: str) -> WingSegment | ComponentSegment:
        part = self.aircraft[uid]
        if not isinstance(part, WingSegment | ComponentSegment) or part.owner is not self:
            raise GeometryError(f'"{uid}" is no segment or component segment of this wing')
        return part

    def measures(self) -> Mapping[str, float]:
        names = "span", "reference_area", "aspect_ratio", "mean_aerodynamic_chord", "sweep", "dihedral"
        return {name: getattr(self, name) for name in names}

    def coordinates(self, points: Array) -> Mapping[str, Array]:
        return self._coordinates(points, range(len(self.segments)))

    def _coordinates(self, points: Array, segments: range) -> Mapping[str, Array]:
        found = self._locate(points, segments)
        return {"segment": found.segment, "eta": found.eta, "xsi": found.xsi, "is_upper": found.side == "upper"}
