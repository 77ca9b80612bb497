"""A boundary representation with trimmed faces, as Booleans give it and CAD files take it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, cast

import numpy as np

from .._arrays import Array, cross, dot, transform, unit
from ..splines._curve import LINEAR, Curve
from ..splines._surface import Surface
from ._faces import FlatFace, Patch
from ._shell import Shell
from ._trimmed import Boundary, trimmed_moments

SIDES = np.array([[(0, 0), (1, 0)], [(1, 0), (1, 1)], [(0, 1), (1, 1)], [(0, 0), (0, 1)]], float)
"""The ends of the four sides of a patch in its parameter plane."""

_SIDE_LINES = [(Curve.line(end, start), Curve.line(start, end)) for start, end in SIDES]
_PLANE_MARGIN = 0.1  # of a flat face's size: its rectangle goes on so far, so that Newton's method is free at its edges


def rectangle_of(face: FlatFace) -> Surface:
    """A bilinear surface in the plane of a flat face, with the same normal, that reaches beyond it."""
    offsets = face._hull() - face._loop.middle
    normal, farthest = face.normal, offsets[dot(offsets, offsets).argmax()]
    inwards = (farthest @ normal) * normal - farthest
    axes = unit(np.array([cross(normal, farthest), inwards]))
    flat, margin = offsets @ axes.T, _PLANE_MARGIN * face._loop.size
    u, v = np.transpose([flat.min(axis=0) - margin, flat.max(axis=0) + margin])
    return Surface._of(LINEAR, LINEAR, face._loop.middle + u[:, None, None] * axes[0] + v[:, None] * axes[1])


def plane_parameters(rectangle: Surface, points: Array) -> Array:
    """The parameters ``(..., 2)`` of points on a rectangle."""
    corner = rectangle.points[0, 0]
    axes = np.array([rectangle.points[1, 0], rectangle.points[0, 1]]) - corner
    return (points - corner) @ axes.T / dot(axes, axes)


def in_plane(rectangle: Surface, curve: Curve) -> Curve:
    """A curve on a rectangle, in its parameters."""
    return curve.with_points(plane_parameters(rectangle, curve.points))


class BrepEdge(NamedTuple):
    """A curve on [0, 1] between two vertices, or None at a pole. Its faces stay within `gap` of it."""

    start: int
    end: int
    curve: Curve | None
    gap: float


class Trim(NamedTuple):
    """An edge in a face's parameter plane, with the edge's own parameter, and whether the face lies to its left."""

    edge: int
    uv: Curve
    forward: bool


@dataclass(frozen=True, eq=False)
class BrepFace:
    """The part of a surface inside closed loops.

    Attributes:
        flipped: whether the outside is against the surface's normal.
        is_plane: whether the surface is a rectangle that stands for a plane.
        origin: the solid and the face of that which it is a part of.
    """

    surface: Surface
    loops: Sequence[Sequence[Trim]]
    flipped: bool
    is_plane: bool
    origin: tuple[int, int]

    @cached_property
    def trims(self) -> list[Trim]:
        return [trim for loop in self.loops for trim in loop]

    @property
    def boundary(self) -> Sequence[Boundary] | None:
        """As `trimmed_moments` takes it."""
        # The boundary integral is over u, of one from v = 0, so an edge of constant u or on v = 0 adds nothing.
        counted = [trim for trim in self.trims if np.ptp(trim.uv.points[:, 0]) and trim.uv.points[:, 1].any()]
        boundary = [(trim.uv._at, trim.uv._basis.breaks, trim.forward) for trim in counted or self.trims]
        is_whole = len(self.trims) == 4 and all({*trim.uv.points.ravel().tolist()} <= {0, 1} for trim in self.trims)
        return None if is_whole else boundary

    def moments(self, apex: Array) -> Array:
        """As `trimmed_moments` gives them, with the volume counted from the outside."""
        return trimmed_moments(self.surface, self.boundary, apex) * np.repeat([1, -1 if self.flipped else 1], 4)


@dataclass(frozen=True, eq=False)
class Brep:
    """Solids whose faces share their edges, and those their vertices.

    Attributes:
        vertices: ``(n, 3)``.
        solids: the shells of each, the outer one first, as the ranges of their faces.
        had_slivers: whether edges of different solids were found to coincide, and were made one.
        mesh_areas: after a Boolean, what that of the meshes left of each solid's skin.
    """

    vertices: Array
    edges: Sequence[BrepEdge]
    faces: Sequence[BrepFace]
    solids: Sequence[Sequence[range]]
    had_slivers: bool = False
    mesh_areas: Sequence[float] = ()

    @classmethod
    def of(cls, shell: Shell, solid: bool) -> "Brep":
        """The same faces, sorted by connected piece. Each piece stands as a solid, though it may be open."""
        gap = max([shell.gap, *(face._loop.warp for face in shell.faces if isinstance(face, FlatFace))])
        used, ends = np.unique([edge[2:4] for edge in shell.edges], return_inverse=True)
        edges = [
            BrepEdge(start, end, None if edge.is_point else shell.curve(k), gap)
            for k, (edge, (start, end)) in enumerate(zip(shell.edges, ends.reshape(-1, 2).tolist(), strict=True))
        ]
        faces, flipped = [], shell.flipped(solid).tolist()
        for k in np.argsort(shell.components, kind="stable").tolist():
            face, loop = shell.faces[k], []
            surface = face.surface if isinstance(face, Patch) else rectangle_of(cast(FlatFace, face))
            for side, ((edge, aligned), sense) in enumerate(zip(shell.uses[k], face._senses, strict=True)):
                if isinstance(face, Patch):
                    loop.append(Trim(edge, _SIDE_LINES[side][aligned], aligned == sense))
                elif curve := edges[edge].curve:
                    loop.append(Trim(edge, in_plane(surface, curve), aligned == sense))
            faces.append(BrepFace(surface, [loop], flipped[k], not isinstance(face, Patch), (0, k)))
        firsts = [0, *np.cumsum(np.unique(shell.components, return_counts=True)[1]).tolist()]
        return cls(shell.points[used], edges, faces, [[range(*pair)] for pair in pairwise(firsts)])

    def transformed(self, matrix: Array) -> "Brep":
        """The image under a 4 x 4 affine matrix."""
        stretches = np.linalg.svd(matrix[:3, :3], compute_uv=False)
        keeps_angles, mirrors = bool(np.allclose(stretches, stretches[0], 1e-12, 0)), bool(np.linalg.det(matrix) < 0)
        edges = [
            e._replace(curve=e.curve and e.curve.transformed(matrix), gap=e.gap * stretches[0]) for e in self.edges
        ]
        faces = [
            BrepFace(
                f.surface.transformed(matrix), f.loops, f.flipped != mirrors, f.is_plane and keeps_angles, f.origin
            )
            for f in self.faces
        ]
        return Brep(transform(matrix, self.vertices), edges, faces, self.solids)
