"""One segment of a fuselage."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Part, Shape, part_property
from tigl_core.geometry import (
    Array,
    Curve,
    GeometryError,
    Surface,
    as_coordinates,
    as_numbers,
    as_points,
    cap,
    point_function,
    skin,
)

if TYPE_CHECKING:
    from ._fuselage import Fuselage

_ROUNDING = 1e-12  # of the largest coordinate: a ring that is a point may lie so far behind its own centre


class FuselageSegment(Part):
    """The piece of a fuselage between two sections.

    Its coordinate eta runs along it, and zeta once round it. Both run from 0 to 1, and are parameters of the surface,
    not exact fractions of a length. They may be numbers or arrays, which broadcast as in numpy. The points that the
    methods return are global, and lie on the side that the file defines. A *ring* is the curve round the skin at one
    eta.
    """

    @property
    def fuselage(self) -> Fuselage:
        """The fuselage that it belongs to."""
        return cast("Fuselage", self.owner)

    @part_property
    def index(self) -> int:
        """The segment's index in `Fuselage.segments`, counted from 0."""
        if self.uid not in self.fuselage.loft.definition.segment_uids:
            raise self.node.error("it has no length, so it has no skin")
        return self.fuselage.loft.definition.segment_uids.index(self.uid)

    def build(self) -> Shape:
        if self.uid not in self.fuselage.loft.definition.segment_uids:
            return Shape.group(self.uid, [])
        return self.fuselage.loft.solid(self.uid, self.index, self.index + 1)

    @part_property
    def surface(self) -> Surface:
        """The skin as a B-spline surface, whose parameters are u = zeta and v = eta."""
        return self.fuselage.loft.skin_between(self.index, self.index + 1)

    @property
    def skin_area(self) -> float:
        """The area of the segment's skin, without the faces that close its ends or an open profile."""
        return self.surface.area

    def point(self, eta: ArrayLike, zeta: ArrayLike) -> Array:
        """Returns points ``(..., 3)`` of the skin."""
        eta, zeta = as_coordinates(eta=eta, zeta=zeta)
        return self.surface(zeta, eta)

    def profile_point(self, eta: ArrayLike, zeta: ArrayLike) -> Array:
        """Returns points ``(..., 3)`` on the straight lines between the two sections. They need not lie on the skin.

        The points of both sections at zeta are blended linearly by eta.
        """
        eta, zeta = as_coordinates(eta=eta, zeta=zeta)
        start, end = (curve(zeta) for curve in self.fuselage.loft.sections[self.index : self.index + 2])
        return start + eta[..., None] * (end - start)

    def profile_function(self) -> Callable[[float, float], tuple[float, float, float]]:
        """Returns a fast form of `profile_point` for loops, which takes two floats and returns three."""
        curves = self.fuselage.loft.sections[self.index : self.index + 2]
        if all(curve.weights is None for curve in curves):
            return point_function(skin(curves).transposed())
        # A surface between rational curves would blend their weights too, so each curve has one of its own.
        start, end = (point_function(skin([curve, curve]).transposed()) for curve in curves)

        def point(eta: float, zeta: float) -> tuple[float, float, float]:
            a, b, eta = start(eta, zeta), end(eta, zeta), float(eta)
            return a[0] + eta * (b[0] - a[0]), a[1] + eta * (b[1] - a[1]), a[2] + eta * (b[2] - a[2])

        return point

    def ring(self, eta: float) -> Curve:
        """Returns the curve round the skin at one eta. Between the sections it need not be flat."""
        (checked,) = as_coordinates(eta=eta)
        if checked.ndim:
            raise GeometryError("a ring takes one eta, not an array")
        return self.surface.along_u(float(checked))

    def _per_ring(self, eta: ArrayLike, measure: Callable[[Curve], ArrayLike], tail: tuple[int, ...] = ()) -> Array:
        (etas,) = as_coordinates(eta=eta)
        return np.reshape([measure(self.ring(each)) for each in etas.flat], etas.shape + tail)[()]

    def circumference(self, eta: ArrayLike) -> Array:
        """Returns the length of the ring at each eta, without the line that closes an open profile."""
        return self._per_ring(eta, lambda ring: ring.length)

    def section_center(self, eta: ArrayLike) -> Array:
        """Returns the centre ``(..., 3)`` of the ring at each eta.

        That is the centroid of the curve, not of its area.
        """
        return self._per_ring(eta, lambda ring: ring.centroid, (3,))

    def section_area(self, eta: ArrayLike) -> Array:
        """Returns the area inside the ring at each eta.

        For a ring that is not flat, it is the area of the cone from the ring to its centre.
        """

        def area(ring: Curve) -> float:
            loop = [ring] if ring.is_closed else [ring, Curve.line(ring.points[-1], ring.points[0])]
            return sum((face.area for face in cap("section", loop)), 0.0)

        return self._per_ring(eta, area)

    def point_at_angle(self, eta: ArrayLike, angle: ArrayLike, center: ArrayLike | None = None) -> Array:
        """Returns the points ``(..., 3)`` of the ring at eta that lie at an angle about the x axis.

        If a ring has several such points, the outermost is taken. The axes are the global ones, unless the fuselage
        stands more than 45 degrees from x, as a rocket on its pad does. Then they are turned with it.

        Args:
            eta: The place along the segment.
            angle: The angle in degrees, where 0 is the top and 90 the -y side.
            center: The point (y, z) from which the angle is seen. The default is the centre of the ring.
        """
        etas, angles = as_numbers(eta=eta, angle=angle)
        found = np.empty((*etas.shape, 3))
        axes = self.fuselage.loft._axes
        turn = np.eye(4)
        turn[:3, :3] = axes.T if abs(axes[0, 0]) < np.sqrt(0.5) else np.eye(3)
        for value in np.unique(etas):
            ring = self.ring(value).transformed(turn)
            origin = ring.centroid if center is None else np.array([0, *as_points(center, "the center", 2)])
            found[etas == value] = [self._at_angle(ring, origin, each) for each in angles[etas == value]]
        return found @ turn[:3, :3]

    def _at_angle(self, ring: Curve, origin: Array, angle: float) -> Array:
        sin, cos = np.sin(np.radians(angle)), np.cos(np.radians(angle))
        hits = ring(ring.crossings(origin, (0, cos, sin)))
        radii = (hits - origin) @ (0, -sin, cos)
        if not (radii >= -_ROUNDING * np.abs(ring.points).max()).any():
            raise self.node.error(
                f"the ring has no point at {angle:g} degrees from y = {origin[1]:g}, z = {origin[2]:g}"
            )
        return hits[radii.argmax()]

    def points_on_plane(self, eta: float, origin: ArrayLike, normal: ArrayLike) -> Array:
        """Returns the points ``(n, 3)`` at which the ring at eta meets a plane, if any, in the order of zeta.

        The plane passes through the point `origin`, and is perpendicular to the vector `normal`.
        """
        ring = self.ring(eta)
        zeta = ring.crossings(origin, normal)
        return ring(zeta[zeta < 1] if ring.is_closed else zeta)

    def neighbours(self, end: Literal["start", "end"]) -> tuple[FuselageSegment, ...]:
        """Returns the other segments that end in the same section as the ``"start"`` or the ``"end"`` of this one."""
        if end not in ("start", "end"):
            raise GeometryError(f'the end must be "start" or "end", not {end!r}')
        found = self.fuselage.loft.definition.neighbours(self.index, self.index + (end == "end"))
        return tuple(self.fuselage.segments[k] for k in found)

    def coordinates(self, points: Array) -> Mapping[str, Array]:
        zeta, eta = self.surface.project(points)
        return {"segment": np.full(len(points), self.uid), "eta": eta, "xsi": zeta}


class FuselageStep(FuselageSegment):
    """The skin between two elements of one section that no segment of the file joins. Its `node` is that section."""

    def __init__(self, owner: Fuselage, index: int) -> None:
        definition = owner.loft.definition
        sections = {node.uid or node.default_name: node for node in owner.node.children("sections/section")}
        super().__init__(sections[definition.stations[index].section_uid], owner.aircraft)
        self._uid = definition.segment_uids[index]

    def __reduce__(self) -> tuple[Any, ...]:
        return FuselageStep, (self.owner, self.index)

    @property
    def uid(self) -> str:
        """Made of those of its elements: ``inner_to_outer``."""
        return self._uid
