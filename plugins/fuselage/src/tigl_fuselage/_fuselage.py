"""The fuselage as a part."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Part, Shape, part_property
from tigl_core.cpacs import read_profile, read_stations
from tigl_core.geometry import Array, GeometryError, as_numbers, as_points, nearest
from tigl_core.geometry.autodiff import held

from ._loft import FuselageLoft, build_fuselage
from ._segment import FuselageSegment, FuselageStep


@dataclass(frozen=True, eq=False)
class FuselageLocation:
    """The places of some points on a fuselage's skin, as `Fuselage.locate` returns them.

    Each attribute is an array with an entry for each point. The object unpacks as ``segment, eta, zeta``.

    Attributes:
        segment: The uID of the segment.
        eta, zeta: The coordinates on it, as `FuselageSegment.point` takes them.
        distance: The distance from the point to that place.
    """

    segment: Array
    eta: Array
    zeta: Array
    distance: Array

    def __iter__(self) -> Iterator[Array]:
        return iter((self.segment, self.eta, self.zeta))


class Fuselage(Part):
    """A fuselage, or any other body that is lofted like one. Its measures leave out any mirror image.

    Examples:
        >>> fuselage = aircraft["fuselage"]
        >>> print(fuselage.skin_area, fuselage.segments[5].point(eta=0.5, zeta=0.25))
    """

    @part_property
    def loft(self) -> FuselageLoft:
        """The B-spline surface from which the fuselage's shape is made."""
        loft = build_fuselage(read_stations(self.node, "profileUID", read_profile))
        for warning in loft._warnings:
            self.node.warn(warning)
        return loft

    def build(self) -> Shape:
        return self.loft.shape

    @part_property
    def segments(self) -> tuple[FuselageSegment, ...]:
        """The fuselage's segments, in the order in which they connect.

        A step in the skin, between two elements of one section, counts as a segment too.
        """
        by_uid = {part.uid: part for part in self.parts_at("segments/segment") if isinstance(part, FuselageSegment)}
        return tuple(
            by_uid.get(uid) or FuselageStep(self, k) for k, uid in enumerate(self.loft.definition.segment_uids)
        )

    @property
    def skin_area(self) -> float:
        """The area of the skin, without the faces that close its ends or an open profile."""
        return self.loft.surface.area

    @property
    def center_line_length(self) -> float:
        """The length of the polyline through the centres of the sections."""
        centres = [curve.centroid for curve in self.loft.sections]
        return float(np.linalg.norm(np.diff(centres, axis=0), axis=1).sum())

    def lowest_point(self, angle: float = 0.0, origin: ArrayLike = (0, 0, 0), axis: ArrayLike = (0, 1, 0)) -> Array:
        """Returns the point ``(3,)`` that would touch the ground first if the body were turned, as in a tail strike.

        The body is turned by `angle` degrees about the line through the point `origin` along the vector `axis`. The
        result is the point's position after that turn.
        """
        from scipy.spatial.transform import Rotation

        pivot, direction = as_points(origin, "the origin"), as_points(axis, "the axis")
        if not direction.any():
            raise GeometryError("the axis must not be zero")
        turn = Rotation.from_rotvec(direction / np.linalg.norm(direction) * as_numbers(angle=angle)[0], degrees=True)
        return pivot + turn.apply(self.shape.farthest(turn.inv().apply([0, 0, -1])) - pivot)

    def locate(self, points: ArrayLike, *, within: float | None = None) -> FuselageLocation:
        """Returns the nearest place on the skin for each of the points ``(..., 3)``, as segment, eta and zeta.

        If you give the distance `within`, a point that is farther from the skin is an error.
        """
        with self.errors():
            found, breaks = nearest([self.loft.surface], points), self.loft.parameters
            if within is not None and (found.distance > within).any():
                raise GeometryError(f"a point lies {found.distance.max():.6g} from the skin, more than {within:g}")
        k = np.clip(np.searchsorted(breaks, found.v) - 1, 0, len(breaks) - 2)
        eta = (found.v - breaks[k]) / (breaks[k + 1] - breaks[k])
        return FuselageLocation(np.array(self.loft.definition.segment_uids)[k], eta, found.u, found.distance)

    def measures(self) -> Mapping[str, float]:
        turn = np.eye(4)
        turn[:3, :3] = held(self.loft._axes.T)
        own = self.shape if (turn == np.eye(4)).all() else self.shape.transformed(turn)
        length, width, height = np.ptp(own.bounds, axis=0).tolist()
        return {"length": length, "width": width, "height": height, "skin_area": self.skin_area}

    def coordinates(self, points: Array) -> Mapping[str, Array]:
        found = self.locate(points)
        return {"segment": found.segment, "eta": found.eta, "xsi": found.zeta}
