"""A solid as triangles that know their faces, parameters and edges; and the Boolean of such meshes."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, Literal, NamedTuple, cast

import numpy as np

from .._arrays import Array, cross, norm, unit
from ..intersection._inside import MeshInterior
from ..intersection._surface_curves import IntersectionError
from ..meshes._adjacency import opposite_sides
from ..meshes._mesh import Mesh, moved
from ..meshes._quality import area_vectors
from ..splines._curve import Curve
from ..splines._surface import Surface
from ..tessellation._refinement import Focus, corner_means
from ..tessellation._tessellation import tessellate_with_parameters
from ..tolerances import ANGLE, TINY
from ..topology._brep import SIDES, plane_parameters, rectangle_of
from ..topology._faces import FlatFace, Patch
from ..topology._shell import Shell

Operation = Literal["union", "cut", "common"]


class Expression(NamedTuple):
    """The first operand combined with the others. An operand is an expression, or the index of a solid."""

    operation: Operation
    operands: "tuple[Expression | int, ...]"


def _kinks(surface: Surface) -> list[Array]:
    """The values of u and of v across which a derivative jumps, so that a curve on the surface has a corner."""
    found = []
    for own in (surface, surface.transposed()):
        joints = own._bases[0].joints
        if len(joints):
            along = own._bases[1].samples(2, 4)
            before, after = (own._grid(u, along, (1, 0)) for u in (np.nextafter(joints, 0), joints))
            joints = joints[norm(before - after).max(axis=1) > ANGLE * norm(after).max(axis=1)]
        found.append(joints)
    return found


class SolidMesh:
    """The triangles of a closed shell, within `tolerance` of it and facing outwards."""

    def __init__(self, shell: Shell, tolerance: float, mesh: Mesh, uv: Array) -> None:
        self.shell, self.tolerance, self.mesh, self._uv = shell, tolerance, mesh, uv
        self.flipped = shell.flipped(solid=True)

    @classmethod
    def of(cls, shell: Shell, tolerance: float, focus: Focus = ()) -> "SolidMesh":
        return cls(shell, tolerance, *tessellate_with_parameters(shell, tolerance, focus))

    def moved(self, image: Shell, matrix: Array) -> "SolidMesh":
        """The mesh of the shell's image under a rigid motion or a reflection."""
        uv = self._uv if np.linalg.det(matrix) > 0 else self._uv[:, ::-1]
        return SolidMesh(image, self.tolerance, moved(self.mesh, matrix), uv)

    @property
    def error(self) -> float:
        """How far the triangles may be from the solid: its tolerance, or 0 if all its edges and faces are straight."""
        is_exact = all(isinstance(f, FlatFace) and all(c.degree == 1 for c in f.sides) for f in self.shell.faces)
        return 0.0 if is_exact else self.tolerance

    @cached_property
    def vector_areas(self) -> Array:
        """The normals ``(m, 3)`` of the triangles, as long as their areas."""
        return area_vectors(self.mesh.points.take(self.mesh.triangles, axis=0))

    @cached_property
    def area(self) -> float:
        return float(norm(self.vector_areas).sum())

    @cached_property
    def interior(self) -> MeshInterior:
        return MeshInterior(self.mesh)

    @cached_property
    def outward(self) -> Array:
        """For each point ``(n, 3)``, a move of length 1 at most that takes each of its faces outwards."""
        mesh, count = self.mesh, len(self.shell.faces)
        keys, corner = np.unique(mesh.triangles * count + mesh.face[:, None], return_inverse=True)
        normals = np.array([np.bincount(corner.ravel(), each.repeat(3)) for each in self.vector_areas.T])
        found = np.column_stack([np.bincount(keys // count, each, len(mesh.points)) for each in unit(normals.T).T])
        return found / np.maximum(norm(found), 1)[:, None]

    @cached_property
    def surfaces(self) -> list[Surface]:
        """That of each face; a flat one has a rectangle."""
        return [f.surface if isinstance(f, Patch) else rectangle_of(cast(FlatFace, f)) for f in self.shell.faces]

    @cached_property
    def opposite(self) -> Array:
        """``(m, 3)``, as `opposite_sides` gives it."""
        if ((found := opposite_sides(self.mesh.triangles)) < 0).any():
            raise IntersectionError("a solid is pinched to a line")
        return found

    @cached_property
    def parameters(self) -> Array:
        """``(m, 3, 2)``, of each corner of each triangle on its face."""
        found = np.where(np.isnan(self._uv), corner_means(self._uv)[:, None], self._uv)
        for k in (k for k, face in enumerate(self.shell.faces) if not isinstance(face, Patch)):
            rows = self.mesh.face == k
            found[rows] = plane_parameters(self.surfaces[k], self.mesh.points[self.mesh.triangles[rows]])
        return found

    @cached_property
    def edges(self) -> Array:
        """``(m, 3)``, the shell's edge on which each side of each triangle lies, or -1."""
        shell, face, uv = self.shell, self.mesh.face, self._uv
        is_patch = np.array([isinstance(each, Patch) for each in shell.faces])
        of_sides = np.array(
            [
                [use.edge for use in uses] if patch else [-1] * 4
                for uses, patch in zip(shell.uses, is_patch, strict=True)
            ]
        )
        edges, rows = np.full(self.opposite.shape, -1), np.flatnonzero(is_patch[face])
        is_inner = (uv > 0) & (uv < 1)
        rows = rows[~is_inner.reshape(-1, 6)[rows].all(axis=1)]
        for side, (start, _) in enumerate(SIDES):
            values = uv[rows, :, 1 - side % 2]
            is_on = (values == start[1 - side % 2]) | np.isnan(values)  # a pole lies on the sides that end in it
            row, column = np.nonzero(is_on & is_on[:, [1, 2, 0]])
            edges[rows[row], column] = of_sides[face[rows[row]], side]
        edges = np.where(is_patch[face, None], edges, edges.ravel()[self.opposite])
        for row, side in np.argwhere((edges < 0) & (face[:, None] != face[self.opposite // 3])):  # between flat faces
            middle = self.mesh.points[self.mesh.triangles[row, [side, (side + 1) % 3]]].mean(axis=0)
            others = {use.edge for use in shell.uses[face[self.opposite[row, side] // 3]]}
            shared = [use.edge for use in shell.uses[face[row]] if use.edge in others]
            edges[row, side] = min(shared, key=lambda e: _distance(shell.curve(e), middle)) if shared[1:] else shared[0]
        return edges

    @cached_property
    def kinks(self) -> list[list[Array]]:
        """For each face, the values of u and of v across which it is not smooth."""
        return [_kinks(surface) for surface in self.surfaces]

    def parameters_at(self, triangles: Array, points: Array) -> Array:
        """The parameters ``(n, 2)`` of points ``(n, 3)`` in some of the triangles, by barycentric coordinates."""
        spokes = self.mesh.points.take(self.mesh.triangles[triangles].T, axis=0) - points
        weights = norm(cross(spokes[[1, 2, 0]], spokes[[2, 0, 1]])) + TINY
        return np.einsum("kn,nki->ni", weights / weights.sum(axis=0), self.parameters.take(triangles, axis=0))


def _distance(curve: Curve, point: Array) -> float:
    return float(norm(curve(curve.project(point)) - point))


def mesh_boolean(
    expression: Expression, solids: Sequence[SolidMesh], moves: Sequence[Array]
) -> tuple[Array, Array, Array]:
    """The points and triangles of the result, by manifold3d, after the solids' points have made their `moves`.

    Each triangle comes with the number of the one that it is a part of, counted on through the solids.
    """
    from manifold3d import Error, Manifold, Mesh64, OpType

    operations = {"union": OpType.Add, "cut": OpType.Subtract, "common": OpType.Intersect}
    firsts = np.cumsum([0, *(len(solid.mesh.triangles) for solid in solids)]).astype(np.uint64)

    def made(operand: Expression | int) -> Any:
        if isinstance(operand, Expression):
            first, *others = map(made, operand.operands)
            if operand.operation == "common":
                others = [Manifold.batch_boolean(others, OpType.Add)]
            return Manifold.batch_boolean([first, *others], operations[operand.operation])
        mesh, numbers = solids[operand].mesh, np.arange(*firsts[operand : operand + 2], dtype=np.uint64)
        return Manifold(Mesh64(mesh.points + moves[operand], mesh.triangles.astype(np.uint64), face_id=numbers))

    result = made(expression)
    if result.status() != Error.NoError:
        raise IntersectionError("a solid's mesh is not closed")
    mesh = result.to_mesh64()
    return np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, np.int64), np.array(mesh.face_id, np.int64)


def _manifold(mesh: Mesh) -> Any:
    from manifold3d import Manifold, Mesh64

    return Manifold(Mesh64(np.array(mesh.points), mesh.triangles.astype(np.uint64)))


def mesh_gap(first: Mesh, second: Mesh, most: float) -> float:
    """The distance between two closed meshes, up to `most`; 0 if they overlap."""
    a, b = _manifold(first), _manifold(second)
    return 0.0 if a.is_empty() or b.is_empty() else float(a.min_gap(b, most))  # an unsound mesh raises no alarm


def mesh_volume(operation: Operation, meshes: Sequence[Mesh]) -> float | None:
    """That of the first closed mesh combined with the others; None if one is unsound."""
    from manifold3d import Error, Manifold, OpType

    first, *others = map(_manifold, meshes)
    tool = Manifold.batch_boolean(others, OpType.Add)
    result = first + tool if operation == "union" else first - tool if operation == "cut" else first ^ tool
    return float(result.volume()) if result.status() == Error.NoError else None
