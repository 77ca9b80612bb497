"""Finds the parts of the interior that poke through the skin, or into each other.

Each solid is tessellated and shrunk by the tolerance, so that parts which only touch are clear. Two solids then
clash if their triangles cross, or if one contains a vertex of the other.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tigl_core import Aircraft, Body, Shape, TiglError
from tigl_core.geometry import Array, extent, unit
from tigl_core.geometry.meshes import triangle_crossings

from ._ducts import Duct, DuctAssembly
from ._equipment import Equipment
from ._tanks import Vessel
from ._wing_tanks import WingTank

_TOLERANCE = 1e-4  # of the aircraft's size, by default: 5 mm on an airliner
_CHORD_ERROR = 0.25  # of the tolerance: a box's corner shrinks by 0.58 of it, more than the errors of two meshes


@dataclass(frozen=True, eq=False)
class Clash:
    """A part of the interior that is where it should not be. ``str(clash)`` describes it in a sentence.

    Attributes:
        uid: The uID of the part.
        kind: ``"skin"`` if the part pokes through the skin, ``"outside"`` if it is wholly outside, or ``"overlap"`` if
            it overlaps another part.
        other: The uID of the component whose skin it crosses, or of the part that it overlaps. It is None for a part
            that is outside.
        point: A global point ``(3,)`` at which that happens. It may lie on a mirror image.
    """

    uid: str
    kind: str
    other: str | None
    point: Array

    def __str__(self) -> str:
        other = "its mirror image" if self.other == self.uid else f'"{self.other}"'
        phrases = {"skin": f"pokes through the skin of {other}", "overlap": f"overlaps {other}"}
        place = ", ".join(f"{value:.4g}" for value in self.point.round(9) + 0)
        return f'"{self.uid}" {phrases.get(self.kind, "lies outside the skin")} at ({place})'


class _Solid:
    """The triangles of one member of a body, moved inwards by a distance."""

    def __init__(self, body: Body, shape: Shape, error: float, inset: float) -> None:
        self.body, self.part, self.shape = body, body.part, shape
        with body.part.errors():
            mesh = shape.tessellate(error)
        self.triangles, self.points = mesh.triangles, mesh.points
        if inset and shape.is_solid:
            self.points = mesh.points - inset * _vertex_normals(mesh.points, mesh.triangles)
        corners = self.points[self.triangles]
        self._lows, self._highs = corners.min(axis=1), corners.max(axis=1)
        self.low, self.high = self.points.min(axis=0), self.points.max(axis=0)

    def crossings(self, other: "_Solid") -> Array:
        own, theirs = self._near(other), other._near(self)
        if not len(own) or not len(theirs):
            return np.empty((0, 3))
        triangles = np.vstack([own, theirs + len(self.points)])
        groups = np.repeat([0, 1], [len(own), len(theirs)])
        return triangle_crossings(np.vstack([self.points, other.points]), triangles, groups)[1]

    def _near(self, other: "_Solid") -> Array:
        return self.triangles[((self._lows <= other.high) & (other.low <= self._highs)).all(axis=1)]

    def contains(self, points: Array, tolerance: float = 0.0) -> Array:
        return self.shape.contains(points, tolerance) if self.shape.is_solid else np.zeros(len(points), dtype=bool)


def _vertex_normals(points: Array, triangles: Array) -> Array:
    """Weighted by the angle at each corner, so that they do not depend on how a face is divided."""
    corners = points[triangles]
    ahead, back = (unit(np.roll(corners, shift, axis=1) - corners) for shift in (-1, 1))
    angles = np.arccos(np.vecdot(ahead, back).clip(-1, 1))
    normals = np.zeros_like(points)
    np.add.at(normals, triangles, unit(np.cross(ahead, back)) * angles[..., None])
    return unit(normals)


def _central(points: Array) -> Array:
    return points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()]


def clashes(aircraft: Aircraft, tolerance: float | None = None) -> tuple[Clash, ...]:
    """Finds each vessel and piece of equipment that is not inside the skin, and each pair of parts that overlap.

    The skin is that of all components and mirror images together. Ducts may open through the skin and run into each
    other, and a vessel may lie wholly inside another of its tank. Equipment without a position is left out.

    Args:
        tolerance: The depth up to which parts count as only touching each other or the skin. Any clash that is three
            times as deep is found. The default is 1/10,000 of the aircraft's size.
    """
    outer = aircraft.bodies()
    inner = aircraft.bodies(p for p in aircraft.interior if not isinstance(p, Equipment) or p.is_positioned)
    if tolerance is not None and not (isinstance(tolerance, int | float) and 0 < tolerance < math.inf):
        raise TiglError(f"the tolerance must be a positive length, not {tolerance}")
    if not inner:
        return ()
    depth = tolerance or _TOLERANCE * extent(np.concatenate([body.shape.bounds for body in (*outer, *inner)]))
    skins, solids = (
        [_Solid(body, m, _CHORD_ERROR * depth, inset) for body in bodies for m in body.shape.members if m.faces]
        for bodies, inset in ((outer, 0.0), (inner, depth))
    )
    enclosed = [solid for solid in solids if not isinstance(solid.part, Duct | DuctAssembly | WingTank)]
    found: dict[object, Clash] = {}
    for clash in (*(_through_skin(enclosed, skins, depth) if skins and enclosed else ()), *_overlaps(solids)):
        found.setdefault(frozenset((clash.uid, clash.other)), clash)
    return tuple(found.values())


def _through_skin(solids: Sequence[_Solid], skins: Sequence[_Solid], depth: float) -> Iterator[Clash]:
    # A solid that crosses no skin lies on one side of it, so one vertex tells which.
    probes = np.array([solid.points[0] for solid in solids])
    is_inside = np.any([skin.contains(probes) for skin in skins], axis=0)
    crossed = [(solid, skin, at) for solid in solids for skin in skins if len(at := solid.crossings(skin))]
    exposed: dict[Body, Clash] = {}
    for solid, skin, points in crossed:
        # Where one component covers another, as the fuselage does a wing's root, that one's skin is no outer skin.
        for other in (other for other in skins if other is not skin):
            if len(points) and (other.low - depth <= solid.high).all() and (solid.low <= other.high + depth).all():
                points = points[~other.contains(points, _CHORD_ERROR * depth)]
        if len(points):
            exposed.setdefault(solid.body, Clash(solid.part.uid, "skin", skin.part.uid, _central(points)))
    for solid, inside in zip(solids, is_inside, strict=True):
        if not inside:
            exposed.setdefault(solid.body, Clash(solid.part.uid, "outside", None, _central(solid.points)))
    yield from exposed.values()


def _overlaps(solids: Sequence[_Solid]) -> Iterator[Clash]:
    lows, highs = np.array([(solid.low, solid.high) for solid in solids]).swapaxes(0, 1)
    for k, first in enumerate(solids):
        meets = ((lows[k] <= highs[k + 1 :]) & (lows[k + 1 :] <= highs[k])).all(axis=1)
        for second in (solids[k + 1 + i] for i in np.flatnonzero(meets).tolist()):
            if first.body is second.body or all(isinstance(s.part, Duct | DuctAssembly) for s in (first, second)):
                continue
            points = first.crossings(second)
            may_nest = isinstance(first.part, Vessel) and first.part.owner is second.part.owner
            for inner, outer in () if len(points) or may_nest else ((first, second), (second, first)):
                if outer.contains(inner.points[:1])[0]:
                    points = inner.points
            if len(points):
                yield Clash(first.part.uid, "overlap", second.part.uid, _central(points))
