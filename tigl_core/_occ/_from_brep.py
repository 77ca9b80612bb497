"""OpenCASCADE solids from the result of our own Booleans. Faces share their edges, so nothing is sewn."""

from typing import Any

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Solid, TopoDS_Vertex, TopoDS_Wire

from ..geometry import extent, norm
from ..geometry.topology._brep import Brep, BrepFace
from ._build import ROUNDING, compound, oriented, shell_of
from ._splines import to_curve, to_curve_2d, to_surface
from ._topology import CONFUSION

_MARGIN = 3  # on an edge's gap, which was measured only at two points of each knot span

_builder = BRep_Builder()


def from_brep(brep: Brep) -> Any:
    """One solid or a compound of solids, with the faces in their order."""
    if not brep.faces:
        return compound([])
    least = max(CONFUSION, ROUNDING * extent(brep.vertices))
    tolerances = [max(least, _MARGIN * edge.gap) for edge in brep.edges]
    vertices = [TopoDS_Vertex() for _ in brep.vertices]
    for vertex, point, tolerance in zip(
        vertices, brep.vertices.tolist(), _vertex_tolerances(brep, tolerances), strict=True
    ):
        _builder.MakeVertex(vertex, gp_Pnt(*point), max(least, tolerance))
    edges = [TopoDS_Edge() for _ in brep.edges]
    for made, edge, tolerance in zip(edges, brep.edges, tolerances, strict=True):
        if edge.curve is None:
            _builder.MakeEdge(made)
            _builder.UpdateEdge(made, tolerance)
            _builder.Degenerated(made, True)
        else:
            _builder.MakeEdge(made, to_curve(edge.curve), tolerance)
        _builder.Add(made, oriented(vertices[edge.start], True))
        _builder.Add(made, oriented(vertices[edge.end], False))
        _builder.Range(made, 0.0, 1.0)
    solids = [TopoDS_Solid() for _ in brep.solids]
    for solid, shells in zip(solids, brep.solids, strict=True):
        _builder.MakeSolid(solid)
        for shell in shells:
            _builder.Add(solid, shell_of(_face(brep.faces[k], edges, tolerances, least) for k in shell))
    return solids[0] if len(solids) == 1 else compound(solids)


def _vertex_tolerances(brep: Brep, of_edges: list[float]) -> list[float]:
    """A vertex must contain the ends of all its edges, in space and on their faces, with their own tolerances."""
    found = np.zeros(len(brep.vertices))
    for face in brep.faces:
        ends = face.surface._at(*np.array([trim.uv.points[[0, -1]] for trim in face.trims]).clip(0, 1).T).swapaxes(0, 1)
        numbers = np.array([brep.edges[trim.edge][:2] for trim in face.trims])
        own = np.array([of_edges[trim.edge] for trim in face.trims])
        np.maximum.at(found, numbers, 2 * norm(ends - brep.vertices[numbers]) + own[:, None])
    return found.tolist()


def _face(source: BrepFace, edges: list[Any], tolerances: list[float], tolerance: float) -> Any:
    face, scale = TopoDS_Face(), np.ones(2)
    if source.is_plane:
        corner = source.surface.points[0, 0]
        axes = np.array([source.surface.points[1, 0], source.surface.points[0, 1]]) - corner
        frame = gp_Ax3(gp_Pnt(*corner.tolist()), gp_Dir(*np.cross(*axes).tolist()), gp_Dir(*axes[0].tolist()))
        surface, scale = Geom_Plane(frame), norm(axes)
    else:
        surface = to_surface(source.surface)
    _builder.MakeFace(face, surface, tolerance)
    pcurves: dict[int, list[Any]] = {}
    for trim in source.trims:
        # A seam has two curves, and that of its forward use comes first.
        curve = to_curve_2d(trim.uv.with_points(trim.uv.points * scale) if source.is_plane else trim.uv)
        pcurves.setdefault(trim.edge, []).insert(0 if trim.forward else 1, curve)
    for edge, found in pcurves.items():
        _builder.UpdateEdge(edges[edge], *found, face, tolerances[edge])
        _builder.Range(edges[edge], face, 0.0, 1.0)
    for loop in source.loops:
        wire = TopoDS_Wire()
        _builder.MakeWire(wire)
        for trim in loop:
            _builder.Add(wire, oriented(edges[trim.edge], trim.forward))
        wire.Closed(True)
        _builder.Add(face, wire)
    return oriented(face, not source.flipped)
