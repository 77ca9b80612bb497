"""Curves, surfaces and faces as the entities of a STEP file. ISO 10303-42 defines them, and 10303-21 their text."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache

import numpy as np

from ..geometry import Array, Curve, Surface, cross, unit
from ..geometry.splines._basis import Basis
from ..geometry.topology._brep import Brep, BrepFace
from ..support._cad_text import step_string
from ._step_points import point_entities

_POINTS_AT_ONCE = 1000  # keeps the temporaries in the processor's cache
_REAL = "%#.15G"  # a real must have a decimal point; 15 digits are those that a double holds


def listed(numbers: Iterable[int]) -> str:
    """References to entities. Lines stay short, since some readers limit their length."""
    own = tuple(numbers)
    return "(" + _template("#%d", len(own), 12) % own + ")"


@lru_cache(maxsize=256)
def _template(item: str, count: int, in_a_line: int) -> str:
    lines, rest = divmod(count, in_a_line)
    return ",\n".join([",".join([item] * in_a_line)] * lines + [",".join([item] * rest)] * bool(rest))


def reals(values: Array) -> str:
    return "(" + _template(_REAL, len(values), 5) % tuple(values.tolist()) + ")"


def _knot_texts(basis: Basis) -> tuple[str, str]:
    """The multiplicities of its knots, and their values."""
    counts = tuple(basis.multiplicities.tolist())
    return "(" + _template("%d", len(counts), 40) % counts + ")", reals(basis.breaks)


def _flag(value: bool) -> str:
    return ".T." if value else ".F."


class Entities:
    """The data section of a file. Each method adds entities, and returns the number of the one that refers to the rest.

    Args:
        scale: the length of the geometry's unit in that of the file.
    """

    def __init__(self, scale: float) -> None:
        self._lines: list[str] = []
        self._points: dict[int, list[tuple[Array, Array]]] = {2: [], 3: []}
        self._scale, self._count = scale, 0
        self._knots = cache(_knot_texts)  # faces share their bases with their edges and their mirror images
        self._parameter_plane = self.add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(2) PARAMETRIC_REPRESENTATION_CONTEXT()\n"
            "REPRESENTATION_CONTEXT('2D SPACE',''))"
        )

    def text(self) -> Iterator[bytes]:
        """All entities, in pieces. The points come last, since they are formatted together."""
        yield "".join(self._lines).encode("ascii")
        for groups in filter(None, self._points.values()):
            numbers, points = map(np.concatenate, zip(*groups, strict=True))
            for first in range(0, len(points), _POINTS_AT_ONCE):
                yield point_entities(numbers[first : first + _POINTS_AT_ONCE], points[first : first + _POINTS_AT_ONCE])

    def add(self, text: str) -> int:
        self._count += 1
        self._lines.append(f"#{self._count} = {text};\n")
        return self._count

    def points(self, points: Array) -> range:
        """Points ``(n, 3)`` in space, or ``(n, 2)`` in a parameter plane."""
        (count, width), first = points.shape, self._count + 1
        self._count += count
        self._points[width].append((np.arange(first, first + count), points * self._scale if width == 3 else points))
        return range(first, first + count)

    def axes(self, origin: Array, z: Array, x: Array) -> int:
        normal, first = (self.add(f"DIRECTION('',{reals(each)})") for each in (z, x))
        return self.add(f"AXIS2_PLACEMENT_3D('',#{self.points(origin[None])[0]},#{normal},#{first})")

    def curve(self, curve: Curve) -> int:
        net = f"{curve.degree},{listed(self.points(curve.points))},.UNSPECIFIED.,.U.,.U."
        return self._spline("CURVE", net, [curve._basis], None if curve.weights is None else reals(curve.weights))

    def surface(self, surface: Surface) -> int:
        numbers, width = self.points(surface.points.reshape(-1, 3)), surface.points.shape[1]
        rows = ",\n".join(listed(numbers[k : k + width]) for k in range(0, len(numbers), width))
        net = f"{surface.degrees[0]},{surface.degrees[1]},({rows}),.UNSPECIFIED.,.U.,.U.,.U."
        weights = None if surface.weights is None else "(" + ",\n".join(map(reals, surface.weights)) + ")"
        return self._spline("SURFACE", net, surface._bases, weights)

    def _spline(self, kind: str, net: str, bases: Sequence[Basis], weights: str | None) -> int:
        counts, breaks = zip(*map(self._knots, bases), strict=True)
        knots = ",\n".join([*counts, *breaks, ".UNSPECIFIED."])
        if weights is None:
            return self.add(f"B_SPLINE_{kind}_WITH_KNOTS('',{net},\n{knots})")
        # A rational spline is of several types at once, which stand in the order of the alphabet.
        parts = [
            f"BOUNDED_{kind}()",
            f"B_SPLINE_{kind}({net})",
            f"B_SPLINE_{kind}_WITH_KNOTS({knots})",
            "GEOMETRIC_REPRESENTATION_ITEM()",
            f"RATIONAL_B_SPLINE_{kind}({weights})",
            "REPRESENTATION_ITEM('')",
        ]
        parts.insert(3 if kind == "CURVE" else 6, f"{kind}()")
        return self.add("(" + "\n".join(parts) + ")")

    def faces(self, brep: Brep, names: Sequence[str], reversed_faces: Sequence[bool]) -> list[int]:
        """The faces of a boundary representation, which share their edges and vertices."""
        surfaces = [self._plane(f.surface) if f.is_plane else self.surface(f.surface) for f in brep.faces]
        edges = self._edges(brep, surfaces)
        return [
            self._face(face, name, face.flipped == is_reversed, surface, edges)
            for face, name, is_reversed, surface in zip(brep.faces, names, reversed_faces, surfaces, strict=True)
        ]

    def _plane(self, rectangle: Surface) -> int:
        (corner, along_v), (along_u, _) = rectangle.points
        x, y = unit(np.array([along_u, along_v]) - corner)  # the sides of a rectangle are square to each other
        return self.add(f"PLANE('',#{self.axes(corner, cross(x, y), x)})")

    def _edges(self, brep: Brep, surfaces: Sequence[int]) -> dict[int, int]:
        """The edges that have a length, with their curves in the parameters of each curved face."""
        pcurves: dict[int, list[tuple[int, Curve]]] = {}
        for face, surface in zip(brep.faces, surfaces, strict=True):
            for trim in sorted(face.trims, key=lambda trim: not trim.forward):
                pcurves.setdefault(trim.edge, []).extend([] if face.is_plane else [(surface, trim.uv)])
        curves = {k: curve for k in pcurves if (curve := brep.edges[k].curve)}
        used = sorted({end for k in curves for end in brep.edges[k][:2]})
        points = zip(used, self.points(brep.vertices[used]), strict=True)
        vertices = {k: self.add(f"VERTEX_POINT('',#{point})") for k, point in points}
        found = {}
        for k, curve in curves.items():
            geometry, own = self.curve(curve), pcurves[k]
            if 0 < len(own) <= 2:  # the standard has no room for a third, where three faces meet
                kind = "SEAM_CURVE" if own[1:] and own[0][0] == own[1][0] else "SURFACE_CURVE"
                geometry = self.add(f"{kind}('',#{geometry},{listed(self._pcurve(*each) for each in own)},.CURVE_3D.)")
            start, end = (vertices[each] for each in brep.edges[k][:2])
            found[k] = self.add(f"EDGE_CURVE('',#{start},#{end},#{geometry},.T.)")
        return found

    def _pcurve(self, surface: int, uv: Curve) -> int:
        in_plane = self.add(f"DEFINITIONAL_REPRESENTATION('',(#{self.curve(uv)}),#{self._parameter_plane})")
        return self.add(f"PCURVE('',#{surface},#{in_plane})")

    def _face(self, face: BrepFace, name: str, same_sense: bool, surface: int, edges: dict[int, int]) -> int:
        kind, sense, bounds = "FACE_BOUND" if face.loops[1:] else "FACE_OUTER_BOUND", _flag(same_sense), []
        for loop in face.loops:
            uses = [f"ORIENTED_EDGE('',*,*,#{edges[t.edge]},{_flag(t.forward)})" for t in loop if t.edge in edges]
            edge_loop = self.add(f"EDGE_LOOP('',{listed(map(self.add, uses))})")
            bounds.append(self.add(f"{kind}('',#{edge_loop},{sense})"))
        return self.add(f"ADVANCED_FACE({step_string(name)},{listed(bounds)},#{surface},{sense})")
