"""Triangles of trimmed faces, joined along their edges."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..geometry import Array, GeometryError, Mesh
from ._faces import TrimmedFace
from ._topology import index_of, pieces

# OpenCASCADE's deflection is no strict bound, so it gets a share of ours; the next is tried if the mesh has a hole.
_ATTEMPTS = ((0.5, 0.5), (0.35, 0.3), (0.15, 0.2))  # the share, and the angle in radians


def tessellate(shape: Any, faces: Sequence[TrimmedFace], tolerance: float, normals: bool, closed: bool) -> Mesh:
    for share, angle in _ATTEMPTS:
        copy, settings = BRepBuilderAPI_Copy(shape, False, False).Shape(), IMeshTools_Parameters()
        settings.Deflection = settings.DeflectionInterior = share * tolerance
        settings.Angle, settings.AngleInterior, settings.InParallel = angle, 2 * angle, True
        BRepMesh_IncrementalMesh(copy, settings)
        mesh = _collected(copy, faces, normals)
        if mesh and (not closed or _is_closed(mesh.triangles)):
            return mesh
    raise GeometryError(f"no closed mesh was found at a tolerance of {tolerance:g}; try another tolerance")


def _is_closed(triangles: Array) -> bool:
    starts, ends = triangles.ravel().astype(np.int64), triangles[:, [1, 2, 0]].ravel().astype(np.int64)
    return bool(np.array_equal(np.sort(starts << 32 | ends), np.sort(ends << 32 | starts)))


def _collected(shape: Any, faces: Sequence[TrimmedFace], normals: bool) -> Mesh | None:
    edges, vertices = index_of(shape, "EDGE"), index_of(shape, "VERTEX")
    points, triangles, outward, same = [], [], [], []
    first_seen: dict[tuple[str, int], Array] = {}
    count = 0
    for face, ours in zip(pieces(shape, "FACE"), faces, strict=True):
        place = TopLoc_Location()
        found = BRep_Tool.Triangulation_s(face, place)
        if found is None:
            return None
        nodes, motion = range(1, found.NbNodes() + 1), place.Transformation()
        points.append(np.array([found.Node(k).Transformed(motion).Coord() for k in nodes]))
        corners = np.array([found.Triangle(k).Get() for k in range(1, found.NbTriangles() + 1)]) - 1
        corners = corners[:, ::-1] if ours._is_reversed else corners
        triangles.append(corners + count)
        if normals:
            outward.append(ours._normals(np.array([found.UVNode(k).Coord() for k in nodes]))[corners])
        for edge in pieces(face, "EDGE"):
            polygon = BRep_Tool.PolygonOnTriangulation_s(edge, found, place)
            if polygon is None:
                return None
            chain = np.array([polygon.Node(k) for k in range(1, polygon.NbNodes() + 1)]) - 1 + count
            start, end = (vertices.FindIndex(each(edge)) for each in (TopExp.FirstVertex_s, TopExp.LastVertex_s))
            links = {("edge", edges.FindIndex(edge)): chain, ("vertex", start): chain[:1]}
            if BRep_Tool.Degenerated_s(edge):
                same.append([chain[:-1], chain[1:]])
            for key, own in (*links.items(), (("vertex", end), chain[-1:])):
                if len(first_seen.setdefault(key, own)) != len(own):
                    return None
                same.append([first_seen[key], own])
        count += len(nodes)
    first, second = np.concatenate(same, axis=1)
    label = connected_components(coo_array((np.ones(len(first)), (first, second)), (count, count)), directed=False)[1]
    joined = label[np.concatenate(triangles)]
    proper = (joined != np.roll(joined, 1, axis=1)).all(axis=1)
    return Mesh(
        np.concatenate(points)[np.unique(label, return_index=True)[1]],
        joined[proper],
        np.repeat(np.arange(len(faces)), [len(each) for each in triangles])[proper],
        np.concatenate(outward)[proper] if normals else None,
    )
