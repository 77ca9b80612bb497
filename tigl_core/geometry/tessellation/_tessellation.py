"""A watertight triangle mesh of a shell.

Each edge is sampled once, for both its faces. A patch is covered by rows of constant v, each sampled by its own
curvature, and neighbouring rows are joined by triangle strips. Triangles that still deviate are then split. Flat faces
come last, inside the final samples of their edges.
"""

from functools import reduce

import numpy as np

from .._arrays import Array, cross, norm, unit
from ..meshes._mesh import Mesh
from ..topology._connectivity import EdgeUse
from ..topology._faces import FlatFace, Patch
from ..topology._shell import Shell
from ._polygon import triangulate
from ._refinement import Focus, PatchTriangles, corner_means, refine
from ._sizing import Density, PatchDensity, curve_density
from ._strips import strips


def tessellate(shell: Shell, solid: bool, tolerance: float, normals: bool) -> Mesh:
    return _tessellated(shell, solid, tolerance, normals)[0]


def tessellate_with_parameters(shell: Shell, tolerance: float, focus: Focus = ()) -> tuple[Mesh, Array]:
    """A solid's mesh, and the parameters ``(m, 3, 2)`` of its corners: NaN along a pole, and 0 on a flat face."""
    mesh, patches = _tessellated(shell, True, tolerance, False, focus)
    uv, flipped = np.zeros((len(mesh.triangles), 3, 2)), shell.flipped(solid=True)
    for k, patch in patches.items():
        uv[mesh.face == k] = patch.parameters()[:, :: -1 if flipped[k] else 1]
    return mesh, uv


def _tessellated(
    shell: Shell, solid: bool, tolerance: float, normals: bool, focus: Focus = ()
) -> tuple[Mesh, dict[int, PatchTriangles]]:
    patches = {k: face for k, face in enumerate(shell.faces) if isinstance(face, Patch)}
    densities = {k: PatchDensity(patch.surface, tolerance) for k, patch in patches.items()}
    numbering = _VertexNumbering(shell, _edge_samples(shell, densities, tolerance))
    finest = min([tolerance, *(finer for _, _, finer in focus)])
    meshes = {k: numbering.triangulate_patch(k, patches[k], density, finest) for k, density in densities.items()}
    points, splits = refine(np.concatenate(numbering.points), meshes, tolerance, focus)

    triangles, corner_normals = [], []
    for k, (face, flipped) in enumerate(zip(shell.faces, shell.flipped(solid), strict=True)):
        if isinstance(face, FlatFace):
            corners = _flat_triangles(face, numbering.outline(k), splits, points)
            outward = np.broadcast_to(face.normal, (*corners.shape, 3))
        else:
            corners = meshes[k].corners()
            outward = _patch_normals(meshes[k]) if normals else np.empty((0, 3, 3))
        triangles.append(corners[:, ::-1] if flipped else corners)
        corner_normals.append(-outward[:, ::-1] if flipped else outward)
    mesh = Mesh(
        points,
        np.concatenate(triangles),
        np.repeat(np.arange(len(triangles)), [len(each) for each in triangles]),
        np.concatenate(corner_normals) if normals else None,
    )
    return mesh, meshes


def _patch_normals(mesh: PatchTriangles) -> Array:
    """Those ``(m, 3, 3)`` at the corners of the triangles. At a pole, each triangle has its own."""
    is_pole = np.isnan(mesh.uv).any(axis=1)
    normals = mesh.surface.normal(*np.nan_to_num(mesh.uv).T).take(mesh.nodes, axis=0)
    if len(rows := np.unique(np.flatnonzero(is_pole.take(mesh.nodes)) // 3)):
        uv = mesh.parameters(rows)
        uv = np.where(np.isnan(uv), corner_means(uv)[:, None], uv)
        normals[rows] = mesh.surface.normal(uv[..., 0], uv[..., 1])
    return normals


def _edge_samples(shell: Shell, densities: dict[int, PatchDensity], tolerance: float) -> list[Array]:
    """The parameters of each edge. Rows run from one side of a patch to the other, so those two sides sample alike."""
    required: list[list[Density]] = [[] for _ in shell.edges]
    links: list[list[EdgeUse]] = [[] for _ in shell.edges]
    for k, density in densities.items():
        bottom, right, top, left = shell.uses[k]
        for use, need in ((bottom, density.along(0)), (top, density.along(1)), (left, density.across)):
            required[use.edge].append(need if use.aligned else need.reversed())
        links[left.edge].append(EdgeUse(right.edge, left.aligned == right.aligned))
        links[right.edge].append(EdgeUse(left.edge, left.aligned == right.aligned))
    samples: dict[int, Array] = {}
    for seed in range(len(shell.edges)):
        if seed in samples:
            continue
        family, queue = {seed: True}, [seed]
        for edge in queue:
            for link in links[edge]:
                if link.edge not in family:
                    family[link.edge] = family[edge] == link.aligned
                    queue.append(link.edge)
        every = [need if aligned else need.reversed() for edge, aligned in family.items() for need in required[edge]]
        joint = reduce(Density.union, every) if every else curve_density(shell.curve(seed), tolerance)
        t = joint.samples(max(_least_chords(shell, edge) for edge in family))
        samples |= {edge: t if aligned else 1 - t[::-1] for edge, aligned in family.items()}
    return [samples[edge] for edge in range(len(shell.edges))]


def _least_chords(shell: Shell, index: int) -> int:
    """Enough that no two chords of the mesh join the same two vertices."""
    edge = shell.edges[index]
    if edge.is_point:
        return 1
    if edge.start == edge.end:
        return 3
    return 1 if len(shell.curve(index).points) == 2 else 2


class _VertexNumbering:
    """Numbers the vertices of the mesh: corners, then edges, then the inside of each patch."""

    def __init__(self, shell: Shell, samples: list[Array]) -> None:
        self._shell, self._samples = shell, samples
        corners = sorted({vertex for edge in shell.edges for vertex in (edge.start, edge.end)})
        self.points, self._count = [shell.points[corners]], len(corners)
        number = {vertex: k for k, vertex in enumerate(corners)}
        self._chains = []
        for k, (edge, t) in enumerate(zip(shell.edges, samples, strict=True)):
            start, end = number[edge.start], number[edge.end]
            inner = np.full(len(t) - 2, start) if edge.is_point else self._add(shell.curve(k)._at(t[1:-1]))
            self._chains.append(np.concatenate([[start], inner, [end]]))
        self._on_edges = self._count

    def _add(self, points: Array) -> Array:
        self.points.append(points)
        self._count += len(points)
        return np.arange(self._count - len(points), self._count)

    def _side(self, use: EdgeUse) -> tuple[Array, Array]:
        t, chain = self._samples[use.edge], self._chains[use.edge]
        return (t, chain) if use.aligned else (1 - t[::-1], chain[::-1])

    def outline(self, face: int) -> list[int]:
        sides = zip(self._shell.uses[face], self._shell.faces[face]._senses, strict=True)
        chains = [self._side(use)[1][:: 1 if sense else -1] for use, sense in sides if not self._is_point(use)]
        return [vertex for chain in chains for vertex in chain[:-1].tolist()]

    def _is_point(self, use: EdgeUse) -> bool:
        return self._shell.edges[use.edge].is_point

    def triangulate_patch(self, face: int, patch: Patch, density: PatchDensity, tolerance: float) -> PatchTriangles:
        uses = self._shell.uses[face]
        (first_u, bottom), (_, right), (last_u, top), (v, left) = map(self._side, uses)
        rows = [first_u, *density.rows(v[1:-1], 3 if uses[1].edge == uses[3].edge else 1), last_u]
        lengths = np.array([len(row) for row in rows])
        starts = np.cumsum(lengths) - lengths
        uv = np.stack([np.concatenate(rows), np.repeat(v, lengths)], axis=-1)
        vertex = np.full(len(uv), -1)
        lines = (slice(0, lengths[0]), starts + lengths - 1, slice(starts[-1], None), starts)
        for line, chain in zip(lines, (bottom, right, top, left), strict=True):
            vertex[line] = chain
        points, within, doubtful = strips(patch.surface, rows, v, tolerance)
        inner = vertex < 0
        vertex[inner] = self._add(points.compress(inner[lengths[0] : starts[-1]], axis=0))
        for axis, (line, use) in enumerate(zip(lines, uses, strict=True)):
            if self._is_point(use):
                uv[line, axis % 2] = np.nan  # at a pole every value is as good as any other
        a, b, c = vertex[doubtful.T]
        nodes = np.concatenate([*within, doubtful[(a != b) & (b != c) & (c != a)]])
        return PatchTriangles(patch.surface, nodes, uv, vertex, self._on_edges, checked=sum(map(len, within)))


def _flat_triangles(face: FlatFace, outline: list[int], splits: dict[tuple[int, int], int], points: Array) -> Array:
    """The triangles of a flat face, whose outline first takes up the vertices that refinement added."""
    chain, pending = outline[:1], [outline[0], *outline[:0:-1]]
    while pending:
        middle = splits.get((min(chain[-1], pending[-1]), max(chain[-1], pending[-1])))
        if middle is None:
            chain.append(pending.pop())
        else:
            pending.append(middle)
    vertices = np.array(chain[:-1])
    offsets = points[vertices] - points[vertices[0]]
    x = unit(offsets[norm(offsets).argmax()])
    return vertices[triangulate(offsets @ np.stack([x, cross(face.normal, x)], axis=1))]
