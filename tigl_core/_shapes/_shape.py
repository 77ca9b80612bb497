"""What every shape can do. Its kinds build on this module, so it imports them where it makes them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _occ
from ..cpacs._placement import REFLECTIONS
from ..geometry import Array, Curve, Face, GeometryError, Mesh, Patch, SplineFace, as_points, join
from ..geometry._arrays import as_direction, as_floats, extent, frozen
from ..geometry.booleans._solid_mesh import Expression
from ..geometry.intersection._inside import MeshInterior
from ..geometry.intersection._wires import enclosed_area
from ..support._errors import TiglError

_CHORD_ERROR = 2e-5  # of the size, by default: under a millimetre on an airliner
_ORTHOGONAL = 1e-13  # what rounding leaves of the error of a rotation matrix


def default_tolerance(points: Array) -> float:
    return _CHORD_ERROR * extent(points)


def checked_tolerance(tolerance: float) -> float:
    if not isinstance(tolerance, int | float | np.number) or not 0 < tolerance < math.inf:
        raise TiglError(f"the tolerance must be a positive length, not {tolerance}")
    return float(tolerance)


def is_rigid(matrix: Array) -> bool:
    return bool(np.abs(matrix[:3, :3] @ matrix[:3, :3].T - np.eye(3)).max() < _ORTHOGONAL)


class Csg(NamedTuple):
    """A solid as an expression of untrimmed `solids`. `origins` has the solid and the face of each of its own faces."""

    expression: Expression | int
    solids: tuple[Shape, ...]
    origins: tuple[tuple[int, int], ...]


class Shape:
    """A piece of geometry with a `name`: a solid, a shell of faces, some curves, or a group of those. It never changes.

    You usually get one from ``part.shape`` or `Aircraft.fuse`. To make your own, use `solid`, `shell`, `wire`, `group`,
    `box` or `ball`.

    Examples:
        >>> shape = aircraft["wing"].shape
        >>> print(shape.volume, shape.section(origin=(0, 8, 0), normal=(0, 1, 0)).length)
    """

    name: str
    _last_mesh: tuple[tuple[float, bool], Mesh] | None = None
    _last_interior: tuple[float, float, MeshInterior] | None = None

    @staticmethod
    def solid(name: str, faces: Iterable[SplineFace]) -> Shape:
        """Makes a solid from faces that enclose it. They must meet side to side, and may point in or out."""
        from ._spline_shapes import Faces

        return Faces(name, list(faces), is_solid=True)

    @staticmethod
    def shell(name: str, faces: Iterable[SplineFace]) -> Shape:
        """Makes a shape of faces that has no inside. Faces that meet side to side are joined."""
        from ._spline_shapes import Faces

        return Faces(name, list(faces), is_solid=False)

    @staticmethod
    def trimmed(name: str, regions: Iterable[tuple[Patch, Sequence[Curve]]]) -> Shape:
        """Makes a shape of trimmed faces, each of which is a region of a patch.

        Each region is given as the patch and its boundary. The boundary is one anticlockwise loop of curves in the
        patch's parameters (u, v), in the order in which they follow each other.
        """
        from ._trimmed import Label, Trimmed

        given = [(patch, tuple(loop)) for patch, loop in regions]
        for patch, loop in given:
            if not loop or any(curve.points.shape[1] != 2 for curve in loop) or not join(loop).is_closed:
                raise GeometryError(f'the face "{patch.name}" needs a closed loop of curves in (u, v)')

        def make() -> Any:
            return _occ.compound(_occ.from_region(patch.surface, loop) for patch, loop in given)

        return Trimmed(name, make, [Label(patch.name) for patch, _ in given])

    @staticmethod
    def wire(name: str, curves: Iterable[Curve]) -> Shape:
        """Makes a shape that consists only of curves in space."""
        from ._spline_shapes import Wire

        return Wire(name, tuple(curves))

    @staticmethod
    def box(name: str, low: ArrayLike, high: ArrayLike) -> Shape:
        """Makes a solid box along the global axes, between the corners `low` and `high`, each a point (x, y, z)."""
        least, most = as_points(low, "the low corner"), as_points(high, "the high corner")
        if least.shape != (3,) or most.shape != (3,) or not (least < most).all():
            raise GeometryError("a box needs two corners, the first below the second in x, y and z")
        from ._primitives import box
        from ._trimmed import Label, Trimmed

        return Trimmed(name, lambda: _occ.box(least, most), [Label(name)] * 6, box(name, least, most))

    @staticmethod
    def ball(name: str, center: ArrayLike, radius: float) -> Shape:
        """Makes a solid sphere with this radius round the point `center`."""
        middle = as_points(center, "the center")
        if middle.shape != (3,) or not 0 < radius < math.inf:
            raise GeometryError("a ball needs one point for its center, and a positive radius")
        from ._primitives import ball
        from ._trimmed import Label, Trimmed

        return Trimmed(name, lambda: _occ.ball(middle, float(radius), 1), [Label(name)], ball(name, middle, radius, 1))

    @staticmethod
    def group(name: str, shapes: Iterable[Shape]) -> Shape:
        """Makes a group of shapes. They are not united, so where they overlap, volume and area count twice."""
        from ._spline_shapes import Group

        return Group(name, tuple(shapes))

    @staticmethod
    def from_occ(shape: Any, name: str = "shape", face_names: Sequence[str] | None = None) -> Shape:
        """Makes a shape from a ``TopoDS_Shape`` of OCP or of pythonocc-core.

        The faces get `face_names`, in the order in which OpenCASCADE's explorer meets them. Without those, each face
        gets the shape's `name`.
        """
        from ._trimmed import Label, Trimmed

        with _occ.guarded(f'taking over "{name}"'):
            shape = _occ.checked(_occ.from_pythonocc(shape))
            count = len(_occ.subshapes(shape, "FACE"))
        if face_names is not None and len(face_names) != count:
            raise GeometryError(f'"{name}" has {count} faces, but {len(face_names)} names are given')
        return Trimmed.of(name, shape, [Label(each) for each in face_names or [name] * count])

    def __repr__(self) -> str:
        return f'<Shape "{self.name}", {len(self.faces)} faces>'

    def __getstate__(self) -> dict[str, Any]:
        return {
            name: value
            for name, value in vars(self).items()
            if name not in ("_occ", "_last_mesh", "_last_interior", "_last_solid_mesh")
        }

    @property
    def faces(self) -> tuple[Face, ...]:
        """The named faces, in the order in which OpenCASCADE's explorer meets those of `to_occ`."""
        return ()

    @property
    def curves(self) -> tuple[Curve, ...]:
        """The curves that belong to no face."""
        return ()

    @property
    def edges(self) -> tuple[Curve, ...]:
        """The curves of all edges of `to_occ`, each once. Those are the edges round the faces, and `curves`."""
        with _occ.guarded(f'finding the edges of "{self.name}"'):
            return tuple(_occ.distinct_curves(self.to_occ()))

    @property
    def members(self) -> tuple[Shape, ...]:
        """The shapes in a group. Any other shape is its own only member."""
        return (self,)

    @property
    def is_solid(self) -> bool:
        """Whether its faces enclose a volume."""
        return False

    @property
    def volume(self) -> float:
        """The enclosed volume. It is 0 for a shape that is not solid."""
        return 0.0

    @property
    def area(self) -> float:
        """The area of all faces together."""
        return sum((face.area for face in self.faces), 0.0)

    @property
    def length(self) -> float:
        """The length of all curves and edges together."""
        raise NotImplementedError

    @property
    def centroid(self) -> Array:
        """The centroid ``(3,)`` of a solid's volume, of a shell's area, or of the length of curves."""
        if self.faces:
            return weighted_mean([face.centroid for face in self.faces], [face.area for face in self.faces], self.name)
        return weighted_mean(
            [curve.centroid for curve in self.curves], [curve.length for curve in self.curves], self.name
        )

    @cached_property
    def bounds(self) -> Array:
        """The tight bounding box, ``(2, 3)``: first the least x, y and z, and then the greatest."""
        return frozen([[self.farthest(sign * axis) @ axis for axis in np.eye(3)] for sign in (-1, 1)])

    def farthest(self, direction: ArrayLike) -> Array:
        """Returns the point ``(3,)`` of the shape that lies farthest in a direction (x, y, z)."""
        along = as_direction(direction, "the direction")
        pieces = sorted(self._elements(), key=lambda piece: -(piece._hull() @ along).max())
        if not pieces:
            raise GeometryError(f'the shape "{self.name}" is empty')
        best: Array = pieces[0].farthest(along)
        for piece in pieces[1:]:
            if (piece._hull() @ along).max() > best @ along:
                best = max(best, piece.farthest(along), key=lambda point: point @ along)
        return best

    def transformed(self, matrix: ArrayLike, name: str | None = None) -> Shape:
        """Returns a copy that is transformed by a 4 x 4 affine matrix, which may mirror and shear it.

        The copy keeps the shape's name, unless `name` gives another.
        """
        affine = as_floats(matrix, "the matrix")
        if affine.shape != (4, 4) or np.linalg.matrix_rank(affine[:3, :3]) < 3:
            raise GeometryError("a shape is transformed by a 4 x 4 matrix that does not flatten it")
        return self._transformed(affine, name or self.name)

    def renamed(self, name: str) -> Shape:
        """Returns the same shape under another name.

        Its faces and members keep theirs, and nothing is computed anew.
        """
        if name == self.name:
            return self
        twin = object.__new__(type(self))
        vars(twin).update({key: value for key, value in vars(self).items() if key != "_images"}, name=name)
        return twin

    def section(self, origin: ArrayLike, normal: ArrayLike) -> Shape:
        """Returns the curves in which a plane cuts the faces, as a shape. It has no curves if the plane misses them.

        The plane passes through the point `origin`, and is perpendicular to the vector `normal`.
        """
        curves = self._section(as_points(origin, "the origin"), as_direction(normal, "the normal"))
        return Shape.wire(f"{self.name}:section", curves)

    def section_area(self, origin: ArrayLike, normal: ArrayLike) -> float:
        """Returns the area in which a plane cuts the solid, less any holes. The plane is given as for `section`.

        The area is 0 if the plane misses the solid.
        """
        if not self.is_solid:
            raise GeometryError(f'"{self.name}" is no solid, so its sections have no area')
        across = as_direction(normal, "the normal")
        return sum(enclosed_area(member.section(origin, across).curves, across) for member in self.members)

    def subset(self, faces: Iterable[int], name: str | None = None) -> Shape:
        """Returns some of the faces as a shape with no inside. They are chosen by their indices in `Shape.faces`.

        The faces keep their `name`, but not their `part`.
        """
        from ._trimmed import Label, Trimmed

        chosen, own = list(dict.fromkeys(faces)), self.faces
        if not chosen or not all(isinstance(k, int | np.integer) and 0 <= k < len(own) for k in chosen):
            raise GeometryError(f'"{self.name}" has {len(own)} faces; choose one or more by their index, from 0')
        with _occ.guarded(f'taking faces of "{self.name}"'):
            shells, order = _occ.shells(self.to_occ(), chosen)
        return Trimmed.of(name or self.name, shells, [Label(own[k].name) for k in order])

    def intersection(self, other: Shape) -> Shape:
        """Returns the curves in which the faces of this shape meet those of another, as a shape."""
        from ._spline_booleans import intersection_curves

        if (curves := intersection_curves(self, other)) is None:
            with _occ.guarded(f'intersecting "{self.name}" and "{other.name}"'):
                curves = _occ.intersection_curves(self.to_occ(), other.to_occ())
        return Shape.wire(f"{self.name}/{other.name}", curves)

    def contains(self, points: ArrayLike, tolerance: float = 0.0) -> Array:
        """Tells for each of the points ``(..., 3)`` whether it is in the solid, as an array of booleans ``(...)``.

        A point counts as inside if it is on the skin, or within the distance `tolerance` of it.
        """
        given = as_points(points)
        if not self.is_solid:
            raise GeometryError(f'"{self.name}" is no solid, so it has no inside')
        if not 0 <= tolerance < math.inf:
            raise GeometryError(f"the tolerance must be a length from 0, not {tolerance}")
        flat, found = given.reshape(-1, 3), np.zeros(given.size // 3, dtype=bool)
        for member in self.members:
            # Triangles decide where they can. Points too near them are put to the true faces.
            if member._last_interior is None or member._last_interior[0] != tolerance:
                error = 5 * default_tolerance(member._hull())
                member._last_interior = tolerance, error, MeshInterior(member.tessellate(error), tolerance + 2 * error)
            _, error, interior = member._last_interior
            inside, near = interior(flat)
            if near.any():
                inside[near] = member._contains(flat[near], tolerance, error)
            found |= inside
        return found.reshape(given.shape[:-1])

    def self_intersections(self) -> Array:
        """Returns points ``(n, 3)`` at which the skin of a solid passes through itself. A sound solid has none.

        Each member of a group is checked alone. Crossings shallower than about 1/2,500 of the size may be missed.
        """
        return np.concatenate([np.empty((0, 3)), *(m._self_intersections for m in self.members if m.is_solid)])

    @cached_property
    def _self_intersections(self) -> Array:
        from ._contacts import self_intersections

        return self_intersections(self)

    def union(self, *others: Shape, name: str | None = None) -> Shape:
        """Returns the union of this solid and others, with this one's name unless `name` gives another.

        As with `cut` and `common`, the faces keep their names, and a result that fails its checks is an error.
        """
        from ._booleans import unite
        from ._operands import Operand

        return unite(name or self.name, [Operand.of(m) for shape in (self, *others) for m in shape.members]).shape

    def cut(self, *tools: Shape, name: str | None = None) -> Shape:
        """Returns this solid with the solids `tools` cut out of it. The result has no faces if nothing is left."""
        return self._subtracted("cut", tools, name or self.name)

    def common(self, *tools: Shape, name: str | None = None) -> Shape:
        """Returns the part of this solid that lies inside any of the solids `tools`."""
        return self._subtracted("common", tools, name or self.name)

    def _subtracted(self, operation: Literal["cut", "common"], tools: Sequence[Shape], name: str) -> Shape:
        from ._booleans import subtract
        from ._operands import Operand

        body = Operand.of(self.union() if len(self.members) > 1 else self)
        return subtract(name, operation, body, [Operand.of(m) for tool in tools for m in tool.members]).shape

    def tessellate(self, tolerance: float | None = None, *, normals: bool = False) -> Mesh:
        """Returns triangles that follow the faces, for display or export. Those of a solid are watertight.

        Args:
            tolerance: How far they may be from the faces, as a length. The default is 1/50,000 of the shape's size.
            normals: Whether to compute the normal of the true surface at each corner of each triangle.

        Returns:
            A mesh with `points` ``(n, 3)``, `triangles` ``(m, 3)``, and the index of each triangle's `face`.
        """
        if not self.faces:
            raise TiglError(f'"{self.name}" has no faces to make triangles of')
        key = checked_tolerance(default_tolerance(self._hull()) if tolerance is None else tolerance), normals
        last = self._last_mesh
        if last is None or last[0] != key:
            last = self._last_mesh = key, self._tessellate(*key)
        return last[1]

    def to_occ(self) -> Any:
        """Returns the shape as a ``TopoDS_Shape`` of OCP, which is a solid, a shell or a compound."""
        return self._occ

    def to_pythonocc(self) -> Any:
        """Returns a copy as a ``TopoDS_Shape`` of pythonocc-core, which must be installed.

        The faces keep their order.
        """
        with _occ.guarded(f'converting "{self.name}"'):
            return _occ.to_pythonocc(self.to_occ())

    @cached_property
    def _occ(self) -> Any:
        with _occ.guarded(f'converting "{self.name}"'):
            try:
                return self._make_occ()
            except GeometryError as error:
                raise GeometryError(f'"{self.name}" is no valid CAD shape: {error}') from error

    def mirrored(self, plane: str) -> Shape:
        """Returns the mirror image in a global plane, such as ``"x-z-plane"``.

        Every call for one plane returns the same object, by which other code can tell that the two are symmetric.
        """
        if plane not in REFLECTIONS:
            raise GeometryError(f"the plane must be one of {', '.join(REFLECTIONS)}, not {plane!r}")
        images: dict[str, Shape] = vars(self).setdefault("_images", {})
        if plane not in images:
            images[plane] = self._transformed(REFLECTIONS[plane], f"{self.name}:mirrored")
        return images[plane]

    def _elements(self) -> Sequence[Any]:
        """Things with `farthest` and `_hull` that make up the shape."""
        return [*self.faces, *self.curves]

    def _hull(self) -> Array:
        """Points whose convex hull contains the shape."""
        return np.concatenate([np.empty((0, 3)), *(piece._hull() for piece in self._elements())])

    def _transformed(self, matrix: Array, name: str) -> Shape:
        raise NotImplementedError

    def _section(self, origin: Array, normal: Array) -> list[Curve]:
        with _occ.guarded(f'cutting "{self.name}" with a plane'):
            return _occ.plane_curves(self.to_occ(), origin, normal)

    def _tessellate(self, tolerance: float, normals: bool) -> Mesh:
        raise NotImplementedError

    def _csg(self) -> Csg | None:
        """How our own Booleans take it; None if only OpenCASCADE can."""
        return None

    def _shared_edges(self) -> list[tuple[int, int, Curve]]:
        """The curve of each edge, with the indices of the faces on its two sides."""
        with _occ.guarded(f'finding the edges of "{self.name}"'):
            pairs = _occ.shared_edges(self.to_occ()).items()
            return [(*pair, curve) for pair, edges in pairs for edge in edges if (curve := _occ.edge_curve(edge))]

    def _contains(self, points: Array, tolerance: float, step: float) -> Array:
        """`contains` for points ``(n, 3)`` near the faces, of which a mesh within `step` has been made."""
        with _occ.guarded(f'classifying points against "{self.name}"'):
            return _occ.contains(self.to_occ(), points, tolerance)

    def _make_occ(self) -> Any:
        raise NotImplementedError


def weighted_mean(points: list[Array], weights: list[float], name: str) -> Array:
    if not sum(weights) > 0:
        raise GeometryError(f'the shape "{name}" is empty, so it has no centroid')
    return np.asarray(np.average(points, axis=0, weights=weights))
