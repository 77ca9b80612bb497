"""OpenCASCADE shapes from our own topology. Faces share their edges from the start, so nothing is sewn."""

from collections.abc import Iterable
from typing import Any

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.Geom import Geom_Plane
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS_Compound, TopoDS_Edge, TopoDS_Face, TopoDS_Shell, TopoDS_Solid, TopoDS_Vertex, TopoDS_Wire

from ..geometry import Curve, FlatFace, GeometryError, Patch
from ..geometry.topology._connectivity import EdgeUse
from ..geometry.topology._shell import Shell
from ._splines import to_curve, to_surface
from ._topology import CONFUSION

ROUNDING = 1e-9  # of a shape's size: the least tolerance of a large model, whose coordinates have fewer decimals
_SIDES = (((0, 0), (1, 0)), ((1, 0), (0, 1)), ((0, 1), (1, 0)), ((0, 0), (0, 1)))  # start and direction in (u, v)

_builder = BRep_Builder()


def compound(shapes: Iterable[Any]) -> Any:
    whole = TopoDS_Compound()
    _builder.MakeCompound(whole)
    for shape in shapes:
        _builder.Add(whole, shape)
    return whole


def shell_of(faces: Iterable[Any]) -> Any:
    shell = TopoDS_Shell()
    _builder.MakeShell(shell)
    for face in faces:
        _builder.Add(shell, face)
    shell.Closed(BRep_Tool.IsClosed_s(shell))
    return shell


def from_curves(curves: Iterable[Curve]) -> Any:
    return compound(BRepBuilderAPI_MakeEdge(to_curve(curve)).Edge() for curve in curves)


def from_shell(shell: Shell, solid: bool) -> Any:
    """A solid, a shell or, for faces that are not all connected, a compound of them."""
    maker = _FaceMaker(shell)
    faces = [oriented(maker.face(k), not flipped) for k, flipped in enumerate(shell.flipped(solid))]
    if shell.components.any():
        return compound(faces)
    skin = shell_of(faces)
    skin.Closed(solid)
    if not solid:
        return skin
    body = TopoDS_Solid()
    _builder.MakeSolid(body)
    _builder.Add(body, skin)
    return body


def oriented(shape: Any, forward: bool) -> Any:
    return shape.Oriented(TopAbs_FORWARD if forward else TopAbs_REVERSED)


class _FaceMaker:
    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        warps = [face._loop.warp for face in shell.faces if isinstance(face, FlatFace)]
        self._tolerance = max(CONFUSION, 3 * shell.gap, ROUNDING * shell.size, 2 * max(warps, default=0))
        self._vertices: dict[int, Any] = {}
        self._edges = [self._edge(k) for k in range(len(shell.edges))]

    def _vertex(self, index: int) -> Any:
        if index not in self._vertices:
            self._vertices[index] = TopoDS_Vertex()
            _builder.MakeVertex(self._vertices[index], gp_Pnt(*self._shell.points[index].tolist()), self._tolerance)
        return self._vertices[index]

    def _edge(self, index: int) -> Any:
        edge, made = self._shell.edges[index], TopoDS_Edge()
        if edge.is_point:
            _builder.MakeEdge(made)
            _builder.UpdateEdge(made, self._tolerance)
            _builder.Degenerated(made, True)
        else:
            _builder.MakeEdge(made, to_curve(self._shell.curve(index)), self._tolerance)
        _builder.Add(made, oriented(self._vertex(edge.start), True))
        _builder.Add(made, oriented(self._vertex(edge.end), False))
        _builder.Range(made, 0.0, 1.0)
        return made

    def face(self, index: int) -> Any:
        source, uses, face = self._shell.faces[index], self._shell.uses[index], TopoDS_Face()
        directed = [(use, use.aligned == sense) for use, sense in zip(uses, source._senses, strict=True)]
        if isinstance(source, Patch):
            _builder.MakeFace(face, to_surface(source.surface), self._tolerance)
            self._add_parameter_lines(face, directed)
        else:
            assert isinstance(source, FlatFace)
            plane = Geom_Plane(gp_Pnt(*source._loop.middle.tolist()), gp_Dir(*source.normal.tolist()))
            _builder.MakeFace(face, plane, self._tolerance)
            directed = [(use, forward) for use, forward in directed if not self._shell.edges[use.edge].is_point]
        wire = TopoDS_Wire()
        _builder.MakeWire(wire)
        for use, forward in directed:
            _builder.Add(wire, oriented(self._edges[use.edge], forward))
        wire.Closed(True)
        _builder.Add(face, wire)
        if isinstance(source, FlatFace) and not BRepCheck_Analyzer(face).IsValid():
            raise GeometryError(f'the outline of the face "{source.name}" crosses itself; check the profile there')
        return face

    def _add_parameter_lines(self, face: Any, directed: list[tuple[EdgeUse, bool]]) -> None:
        lines: dict[int, list[Any]] = {}
        for (use, forward), ((u, v), (du, dv)) in zip(directed, _SIDES, strict=True):
            if not use.aligned:
                u, v, du, dv = u + du, v + dv, -du, -dv
            # A seam has two lines, and the one of its forward use comes first.
            lines.setdefault(use.edge, []).insert(0 if forward else 1, Geom2d_Line(gp_Pnt2d(u, v), gp_Dir2d(du, dv)))
        for edge, found in lines.items():
            _builder.UpdateEdge(self._edges[edge], *found, face, self._tolerance)
            _builder.Range(self._edges[edge], face, 0.0, 1.0)
