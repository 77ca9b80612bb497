"""The body that owns a structure, in its own coordinates."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from tigl_core import Shape, reused
from tigl_core.cpacs import (
    Node,
    ProfileDefinition,
    Stations,
    Transformation,
    read_placement,
    read_profile,
    read_stations,
)
from tigl_core.geometry import Array, Curve, GeometryError, Patch, Surface, pierce
from tigl_fuselage import build_fuselage

from .._common import X, Y, unit

NEAR = 1e-6
"""Points closer than this share of the host's size are one point."""


def distance(a: Array, b: Array) -> float:
    return float(np.linalg.norm(a - b))


def ray(angle: float) -> Array:
    """The direction of a reference angle in degrees: 0 is up, and 90 is towards -y."""
    return np.array([0, -np.sin(np.radians(angle)), np.cos(np.radians(angle))]).round(15)


class Host:
    """A fuselage, a duct or a vessel. `matrix` leads from its coordinates to global ones."""

    def __init__(self, stations: Stations[ProfileDefinition], outer: Transformation | None) -> None:
        self.uid, self._loft = stations.uid, build_fuselage(stations)
        own = stations.placement.matrix
        self.matrix: Array = own if outer is None else outer.matrix @ own
        if np.linalg.matrix_rank(own) < 4:
            raise GeometryError(f'the transformation of "{self.uid}" flattens it')
        self._to_local = np.linalg.inv(own)
        self.surface: Surface = self._loft.surface.transformed(self._to_local)
        extent = np.ptp(self.surface.points, axis=(0, 1))
        self.size, self.diameter = float(np.linalg.norm(extent)), float(extent[1:].max())
        self.near = NEAR * self.size
        self.is_open = not self.surface.along_u(0.5).is_closed

    @cached_property
    def shape(self) -> Shape:
        return self._loft.shape.transformed(self._to_local)

    @cached_property
    def _sides(self) -> list[Surface]:
        """The skin, and the strip that closes an open one."""
        strips = [face for face in self.shape.faces if face.name == "symmetry"] if self.is_open else []
        return [self.surface, *(face.surface for face in strips if isinstance(face, Patch))]

    def profile(self, section_uid: str) -> Curve:
        for station, curve in zip(self._loft.definition.stations, self._loft.sections, strict=True):
            if section_uid in (station.section_uid, station.element_uid):
                return curve.transformed(self._to_local)
        raise GeometryError(f'no segment of "{self.uid}" starts or ends at "{section_uid}"')

    def hits(self, origins: Array, directions: Array) -> Array:
        """Where lines with unit directions last leave the skin; not a number where they miss it."""
        corners = self.surface.points.reshape(-1, 3)
        reach = np.vecdot(np.where(directions > 0, corners.max(axis=0), corners.min(axis=0)) - origins, directions)
        found = pierce(self._sides, origins + reach[..., None] * directions, directions)
        return np.where(found.miss[..., None] > self.near, np.nan, found.point)

    def skin_points(self, centres: Sequence[Array], angles: Sequence[float]) -> Array:
        points = self.hits(np.array(centres), np.array([ray(angle) for angle in angles]))
        for point, centre, angle in zip(points, centres, angles, strict=True):
            if not (point - centre) @ ray(angle) >= 0:
                place = ", ".join(f"{value:g}" for value in centre)
                raise GeometryError(f'the ray from ({place}) at {angle:g} degrees misses the skin of "{self.uid}"')
        return points

    def loops(self, origin: Array, normal: Array) -> list[list[Curve]]:
        """The connected pieces of a plane section."""
        return chained(self.shape.section(origin, normal).curves, 10 * self.near)

    def ring(self, x: float) -> list[Curve]:
        loops = self.loops(x * X, X)
        if len(loops) != 1:
            fault = f"cuts it in {len(loops)} separate curves" if loops else "misses it"
            low, high = self.shape.bounds[:, 0]
            raise GeometryError(f'"{self.uid}" reaches from x = {low:g} to {high:g}, and the plane x = {x:g} {fault}')
        return loops[0]


@reused
def _build_host(stations: Stations[ProfileDefinition], outer: Transformation | None) -> Host:
    return Host(stations, outer)


def read_host(body: Node) -> Host:
    tank = next((node for node in body.ancestors() if node.tag == "fuelTank"), None)
    return _build_host(read_stations(body, "profileUID", read_profile), read_placement(tank) if tank else None)


def welded(curves: Sequence[Curve], close: bool = False) -> list[Curve]:
    """Curves that follow each other within rounding, made to do so exactly."""
    starts = [curve.points[0] for curve in curves[1:]] + [curves[0].points[0] if close else curves[-1].points[-1]]
    return [c.with_points(np.vstack([c.points[:-1], start])) for c, start in zip(curves, starts, strict=True)]


def backwards(curves: Sequence[Curve]) -> list[Curve]:
    return [curve.reversed() for curve in reversed(curves)]


def chained(curves: Sequence[Curve], near: float) -> list[list[Curve]]:
    """The curves sorted into chains, and turned so that each starts where the one before ends."""
    left, chains = [curve for curve in curves if np.ptp(curve.points, axis=0).max() > near], []
    while left:
        chain = [left.pop(0)]
        for _ in range(2):
            while left and distance(chain[0].points[0], chain[-1].points[-1]) > near:
                gaps = np.linalg.norm(np.array([c.points[[0, -1]] for c in left]) - chain[-1].points[-1], axis=-1)
                k, end = divmod(int(gaps.argmin()), 2)
                if gaps[k, end] > near:
                    break
                chain.append(left.pop(k).reversed() if end else left.pop(k))
            chain = backwards(chain)
        chains.append(welded(chain, distance(chain[0].points[0], chain[-1].points[-1]) <= near))
    return chains


def sampled(curves: Sequence[Curve], count: int = 32) -> Array:
    """Points along curves that follow each other, both ends included."""
    pieces = [curve(np.linspace(*curve.domain, count, endpoint=False)) for curve in curves]
    return np.vstack([*pieces, curves[-1].points[-1]])


def area_vector(polygon: Array) -> Array:
    arms = polygon - polygon.mean(axis=0)
    return np.asarray(np.cross(arms, np.roll(arms, -1, axis=0)).sum(axis=0) / 2)


def plane_axes(normal: Array) -> Array:
    """Two directions in a plane, anticlockwise round its normal; the first is as near x, or else y, as can be."""
    first = Y if abs(normal[0]) > 0.9 else X
    first = unit(first - first @ normal * normal)
    return np.array([first, np.cross(normal, first)])


def encloses(polygon: Array, points: Array) -> Array:
    """Whether each of the points ``(n, 2)`` is inside a polygon ``(m, 2)``, by the even-odd rule."""
    a, b = polygon, np.roll(polygon, -1, axis=0)
    x, y = points[:, :1], points[:, 1:]
    rise = np.where(a[:, 1] == b[:, 1], 1, b[:, 1] - a[:, 1])
    passes = ((a[:, 1] > y) != (b[:, 1] > y)) & (x < a[:, 0] + (y - a[:, 1]) / rise * (b[:, 0] - a[:, 0]))
    return np.asarray(passes.sum(axis=1) % 2 == 1)
