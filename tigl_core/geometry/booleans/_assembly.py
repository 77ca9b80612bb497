"""One attempt at a Boolean: from the meshes as they are, to faces in closed loops and solids."""

import math
from collections.abc import Sequence

import numpy as np

from .._arrays import dot, norm
from ..intersection._inside import MeshInterior
from ..intersection._surface_curves import IntersectionError
from ..meshes._adjacency import graph_components
from ..meshes._mesh import Mesh
from ..splines._curve import Curve
from ..splines._surface import Surface
from ..topology._brep import Brep, BrepEdge, BrepFace, Trim
from ..topology._faces import Patch
from ._chains import MeshTopology
from ._edges import EdgeBuilder
from ._perturbation import SLACK, growths, moves, tolerance_of
from ._slivers import without_slivers
from ._solid_mesh import Expression, SolidMesh, mesh_boolean

_CLOSED = 1e-4  # in parameters: a wider gap between two trims lies along a pole


def assembled(expression: Expression, solids: Sequence[SolidMesh]) -> Brep:
    """The result, or an `IntersectionError` if the surfaces do not meet as the meshes do."""
    tolerance = tolerance_of(solids)
    slack = SLACK * tolerance
    points, triangles, source = mesh_boolean(expression, solids, moves(solids, growths(expression, len(solids))))
    if not len(triangles):
        return Brep(np.empty((0, 3)), [], [], [])
    topology = MeshTopology(solids, points, triangles, source, slack)
    built = EdgeBuilder(solids, topology, tolerance, slack)
    surfaces = [solids[solid].surfaces[face] for solid, face in topology.origins]
    shared = without_slivers(built.edges, topology, surfaces, tolerance, slack)
    edges, vertices = [each.edge for each in shared], np.array(built.vertices)
    trims: dict[int, list[Trim]] = {}
    for k, each in enumerate(shared):
        for is_left, region, uv in zip((True, False), each.regions, each.pcurves, strict=True):
            trims.setdefault(region, []).append(Trim(k, uv, is_left != bool(topology.flipped[region])))
    faces, ranges = list[BrepFace](), list[list[range]]()
    for shells in _solids(topology):
        ranges.append([])
        for regions in shells:
            first = len(faces)
            for region in (region for region in regions if region in trims):
                solid, face = topology.origins[region]
                surface, is_plane = surfaces[region], not isinstance(solids[solid].shell.faces[face], Patch)
                loops = [_welded(loop, surface, edges) for loop in _loops(trims[region], edges)]
                for trim in (trim for loop in loops for trim in loop if edges[trim.edge].curve is None):
                    along = surface._at(*trim.uv._at(np.linspace(0, 1, 5)).clip(0, 1).T)
                    if norm(along - vertices[edges[trim.edge].start]).max() > 2 * slack:
                        raise IntersectionError("the edges of a face do not close", along[0])
                faces.append(BrepFace(surface, loops, bool(topology.flipped[region]), is_plane, (solid, face)))
            ranges[-1].append(range(first, len(faces)))
    areas = np.bincount(np.array(topology.origins)[topology.region, 0], norm(topology.vector_areas), len(solids))
    return Brep(vertices, edges, faces, ranges, len(shared) < len(built.edges), areas.tolist())


def _loops(trims: list[Trim], edges: list[BrepEdge]) -> list[list[Trim]]:
    """The trims of a face in closed loops. Where two meet at a pole, an edge of no length is added to `edges`."""

    def end(trim: Trim, is_head: bool) -> tuple[int, list[float]]:
        edge, is_start = edges[trim.edge], is_head == trim.forward
        return edge.start if is_start else edge.end, trim.uv.points[0 if is_start else -1].tolist()

    loops, waiting = [], list(trims)
    while waiting:
        loop = [waiting.pop(0)]
        while True:
            vertex, uv = end(loop[-1], False)
            # A vertex on a seam stands twice in the parameter plane, so the nearest trim that starts there follows.
            candidates = [trim for trim in (loop[0], *waiting) if end(trim, True)[0] == vertex]
            if not candidates:
                raise IntersectionError("the edges of a face do not close")
            following = min(candidates, key=lambda trim: math.dist(end(trim, True)[1], uv))
            if math.dist(end(following, True)[1], uv) > _CLOSED:
                loop.append(Trim(len(edges), Curve.line(uv, end(following, True)[1]), True))
                edges.append(BrepEdge(vertex, vertex, None, 0.0))
            if following is loop[0]:
                break
            waiting = [trim for trim in waiting if trim is not following]
            loop.append(following)
        loops.append(loop)
    return loops


def _welded(loop: list[Trim], surface: Surface, edges: list[BrepEdge]) -> list[Trim]:
    """The loop with no gaps in the parameter plane. The later of two edges gives way: the solids' own come first."""
    points = [trim.uv.points.copy() for trim in loop]
    before = np.array([each[[0, -1]] for each in points])
    for k in range(len(loop)):
        ends = (loop[k - 1].edge, k - 1, -loop[k - 1].forward), (loop[k].edge, k, loop[k].forward - 1)
        (_, kept, its_end), (_, moved, end) = sorted(ends)
        points[moved][end] = points[kept][its_end]
    after = np.array([each[[0, -1]] for each in points])
    if (before == after).all():
        return loop
    moves = norm(np.diff(surface._at(*np.clip([before, after], 0, 1).transpose(3, 0, 1, 2)), axis=0))[0].max(axis=1)
    for trim, move in zip(loop, moves.tolist(), strict=True):
        edges[trim.edge] = edges[trim.edge]._replace(gap=edges[trim.edge].gap + move)
    return [trim._replace(uv=trim.uv.with_points(own)) for trim, own in zip(loop, points, strict=True)]


def _solids(topology: MeshTopology) -> list[list[list[int]]]:
    """The faces of each shell of each solid, in the order of their origins. A shell of negative volume is a cavity."""
    of_region = graph_components(len(topology.origins), *np.transpose([chain.regions for chain in topology.chains]))
    shell, points, triangles = of_region[topology.region], topology.points, topology.triangles
    volumes = np.bincount(shell, dot(points[triangles[:, 0]] - points.mean(axis=0), topology.vector_areas))
    members: dict[int, list[int]] = {}
    for region in sorted(range(len(of_region)), key=topology.origins.__getitem__):
        members.setdefault(int(of_region[region]), []).append(region)
    solids = {k: [regions] for k, regions in members.items() if volumes[k] > 0}
    for cavity in (k for k in members if k not in solids):
        point = points[triangles[shell == cavity][:1, 0]]
        around = [
            k for k in solids if MeshInterior(Mesh(points, triangles[shell == k], shell[shell == k]))(point)[0][0]
        ]
        if not around:
            raise IntersectionError("a solid is inside out")
        solids[min(around, key=volumes.__getitem__)].append(members[cavity])
    return list(solids.values())
