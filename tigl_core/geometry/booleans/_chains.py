"""The faces, edges and vertices that the Boolean of some meshes has, as groups of its triangles, sides and points."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy

from .._arrays import Array, cross, dot, norm, unit
from ..intersection._surface_curves import IntersectionError
from ..meshes._adjacency import graph_components, opposite_sides
from ..meshes._quality import area_vectors
from ._solid_mesh import SolidMesh


@dataclass(frozen=True)
class Chain:
    """Sides of triangles that follow each other between two faces. Pairs give the left face first, seen from outside.

    Attributes:
        nodes: the indices of its points.
        regions: the two faces of the result.
        origins: the solid and the face of that which each is a part of.
        edge: the solid's own edge that it is a part of, or -1 for an intersection.
        parameters: ``(len(nodes), 2, 2)``, of its points on both faces.
        sense: for an intersection, whether it runs along the cross product of the surfaces' normals (1) or not (-1).
    """

    nodes: Array
    regions: tuple[int, int]
    origins: tuple[tuple[int, int], tuple[int, int]]
    edge: int
    parameters: Array
    sense: float


class MeshTopology:
    """Reads the result of `mesh_boolean`. Points within `near` of a solid's own vertex count as that vertex.

    Attributes:
        region: for each triangle, the face of the result that it belongs to.
        origins, flipped: for each of those, its solid and face, and whether its outside is against its normal.
        corners: for the points that are at a solid's own vertex, that vertex's coordinates.
    """

    def __init__(
        self, solids: Sequence[SolidMesh], points: Array, triangles: Array, source: Array, near: float
    ) -> None:
        self._solids, self.points, self.triangles, self._source = solids, points, triangles, source
        counts = [len(solid.mesh.triangles) for solid in solids]
        self._firsts = np.cumsum([0, *counts])
        self._solid = np.repeat(np.arange(len(solids)), counts)[source]
        self._face = np.concatenate([solid.mesh.face for solid in solids])[source]
        self._opposite = opposite_sides(triangles).ravel()
        if (self._opposite < 0).any():
            raise IntersectionError("two solids touch along a line")
        self._edge, is_feature = self._feature_sides()
        inner = np.flatnonzero(~is_feature)
        self.region = graph_components(len(triangles), inner // 3, self._opposite[inner] // 3)
        members = np.unique(self.region, return_index=True)[1]
        self.origins = list(zip(self._solid[members].tolist(), self._face[members].tolist(), strict=True))
        # The normals of the solids' own triangles, along those of their surfaces.
        self._normals = np.concatenate(
            [s.vector_areas * np.where(s.flipped, -1, 1)[s.mesh.face, None] for s in solids]
        ).take(source, axis=0)
        self.vector_areas = area_vectors(points.take(triangles, axis=0))
        self.flipped = np.bincount(self.region, dot(unit(self._normals), self.vector_areas)) < 0
        sides = np.flatnonzero(is_feature)
        own = np.concatenate([s.shell.points[[end for e in s.shell.edges for end in (e.start, e.end)]] for s in solids])
        nodes = np.unique(triangles.ravel()[sides])
        distances, nearest = scipy.spatial.KDTree(own).query(points[nodes], distance_upper_bound=near)
        self.corners = dict(zip(nodes[distances < near].tolist(), own[nearest[distances < near]], strict=True))
        self.chains = self._chains(sides)

    def _feature_sides(self) -> tuple[Array, Array]:
        """For each side of each triangle: the solid's own edge that it lies on or -1, and whether it bounds a face."""
        own, other = np.repeat(np.arange(len(self.triangles)), 3), self._opposite // 3
        neighbours = np.concatenate(
            [s.opposite // 3 + first for s, first in zip(self._solids, self._firsts, strict=False)]
        )
        edges = np.concatenate([solid.edges for solid in self._solids])
        edge = np.full(len(own), -1)
        sides = np.flatnonzero((np.maximum(np.maximum(edges[:, 0], edges[:, 1]), edges[:, 2]) >= 0)[self._source[own]])
        sources = self._source[own[sides]]
        edge[sides] = np.where(neighbours[sources] == self._source[other[sides], None], edges[sources], -1).max(axis=1)
        is_intersection = self._solid[own] != self._solid[other]
        if (~is_intersection & (edge < 0) & (self._face[own] != self._face[other])).any():
            raise IntersectionError("a face is thinner than the meshes can tell")
        return edge, is_intersection | (edge >= 0)

    def _chains(self, sides: Array) -> list[Chain]:
        starts, ends = self.triangles.ravel()[sides], self.triangles[:, [1, 2, 0]].ravel()[sides]
        leaving: dict[int, list[int]] = {}
        for side, start in zip(sides.tolist(), starts.tolist(), strict=True):
            leaving.setdefault(start, []).append(side)
        end_of = dict(zip(sides.tolist(), ends.tolist(), strict=True))
        back = dict(zip(sides.tolist(), self._opposite[sides].tolist(), strict=True))
        vertices = {node for node, found in leaving.items() if len(found) != 2} | self.corners.keys()
        walks, waiting = [], set(end_of)
        # Chains from vertices first. What is left are closed loops, each of which gets a vertex anywhere.
        for start in (*sorted(vertices), *leaving):
            for first in (side for side in leaving[start] if side in waiting):
                walk = [first]
                while (node := end_of[walk[-1]]) not in vertices and node != start:
                    a, b = leaving[node]
                    walk.append(b if a == back[walk[-1]] else a)
                waiting.difference_update(walk, map(back.__getitem__, walk))
                walks.append((np.array([start, *map(end_of.__getitem__, walk)]), np.array(walk)))
        every, firsts = np.concatenate([walk for _, walk in walks]), np.cumsum([0, *(len(walk) for _, walk in walks)])
        beside = np.array([every, self._opposite[every]]) // 3
        ends = self.points[[self.triangles.ravel()[each] for each in (every, self._opposite[every])]]
        uv = np.zeros((2, len(every), 2, 2))  # of the start and the end of each side, on its left and its right face
        for k in np.unique(self._solid[beside]):
            hand, row = np.nonzero(self._solid[beside] == k)
            sources = np.tile(self._source[beside[hand, row]] - self._firsts[k], 2)
            uv[:, row, hand] = self._solids[k].parameters_at(sources, ends[:, row].reshape(-1, 3)).reshape(2, -1, 2)
        along = np.add.reduceat(dot(ends[1] - ends[0], unit(cross(*self._normals[beside]))), firsts[:-1])
        chains = []
        for (nodes, _), (first, last), sense in zip(walks, pairwise(firsts), np.sign(along).tolist(), strict=True):
            left, right = self.region[beside[:, first]].tolist()
            parameters = np.concatenate([uv[0, first:last], uv[1, last - 1 : last]])
            origins, edge = (self.origins[left], self.origins[right]), int(self._edge[every[first]])
            chains.append(Chain(nodes, (left, right), origins, edge, parameters, sense))
        return chains

    def length(self, chain: Chain) -> float:
        return float(norm(np.diff(self.points[chain.nodes], axis=0)).sum())
