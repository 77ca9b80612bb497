"""The exact edges and vertices for the topology of a mesh Boolean."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._arrays import Array, norm
from ..intersection._newton import Support, common_points
from ..intersection._surface_curves import Branch, IntersectionError, between_creases, fitted, settled
from ..meshes._adjacency import graph_components
from ..splines._batch import SplineBatch
from ..splines._curve import Curve
from ..topology._brep import SIDES, BrepEdge, in_plane
from ..topology._faces import FlatFace, Patch
from ._chains import Chain, MeshTopology
from ._solid_mesh import SolidMesh

_VERTEX_ACCURACY = 1e-3  # of the tolerance; vertices are few, and every edge inherits their error
_MOST_DRIFT = 300  # mesh tolerances that a vertex may move, as it does where faces meet at half a degree
_NEAR_END = 1e-3  # in parameters: only so near may a vertex be an edge's own end, which a closed edge also passes later
_UNIT_SQUARES = np.array([np.zeros((2, 2)), np.ones((2, 2))])


class SharedEdge(NamedTuple):
    """An edge with the faces on its left and its right, seen from outside, and its curve in the parameters of each."""

    edge: BrepEdge
    regions: Sequence[int]
    pcurves: Sequence[Curve]


class EdgeBuilder:
    """Solves for the vertices, and then builds the edges between them.

    Args:
        tolerance: how far an edge may be from its faces.
        slack: vertices nearer than this are one, and a face may end so far short of another.

    Attributes:
        vertices: their coordinates.
        edges: the solids' own, trimmed, and the intersections.
    """

    def __init__(self, solids: Sequence[SolidMesh], topology: MeshTopology, tolerance: float, slack: float) -> None:
        self._solids, self._topology, self._tolerance, self._slack = solids, topology, tolerance, slack
        self._listed: list[Support] = []
        self._numbers: dict[tuple[str, int, int], int] = {}
        chains = topology.chains
        nodes, self._ends = np.unique([chain.nodes[[0, -1]] for chain in chains], return_inverse=True)
        self._ends = self._ends.reshape(-1, 2)
        # For each chain: its supports, which are one curve twice or two surfaces, and the parameters of its two ends.
        self._which, guesses = map(np.array, zip(*map(self._on_supports, chains), strict=True))
        self._supports = SplineBatch(self._listed)
        points = self._solved(nodes, guesses)
        kept, points = self._merged(points)
        self.vertices = list(points)
        self._at_ends, self._end_gaps = self._projected(kept, guesses, points)
        self.edges = [self._trimmed(k, guesses[k]) for k in kept if chains[k].edge >= 0]
        if crossing := [k for k in kept if chains[k].edge < 0]:
            self.edges += self._intersections(crossing)

    def _number(self, kind: str, solid: int, index: int) -> int:
        if (kind, solid, index) not in self._numbers:
            own = self._solids[solid]
            self._numbers[kind, solid, index] = len(self._listed)
            self._listed.append(own.shell.curve(index) if kind == "edge" else own.surfaces[index])
        return self._numbers[kind, solid, index]

    def _side(self, chain: Chain, left_or_right: int) -> tuple[int, bool] | None:
        """The side of a patch that a chain lies on, and whether that runs like the edge; None on a flat face."""
        solid, face = chain.origins[left_or_right]
        shell = self._solids[solid].shell
        if not isinstance(shell.faces[face], Patch):
            return None
        uses = shell.uses[face]
        side, *others = (k for k, use in enumerate(uses) if use.edge == chain.edge)
        if others:  # a seam is two sides
            uv = chain.parameters[:, left_or_right].mean(axis=0)
            side = min(side, *others, key=lambda k: abs(uv - SIDES[k, 0])[1 - k % 2])
        return side, uses[side].aligned

    def _on_supports(self, chain: Chain) -> tuple[list[int], Array]:
        if chain.edge < 0:
            return [self._number("face", *origin) for origin in chain.origins], chain.parameters[[0, -1]]
        number = self._number("edge", chain.origins[0][0], chain.edge)
        for k in range(2):
            if found := self._side(chain, k):
                t = chain.parameters[[0, -1], k, found[0] % 2]
                t = t if found[1] else 1 - t
                break
        else:
            curve = self._listed[number]
            assert isinstance(curve, Curve)
            t = curve.project(self._topology.points[chain.nodes[[0, -1]]])
        return [number, number], np.broadcast_to(t[:, None, None], (2, 2, 2))

    def _solved(self, nodes: Array, guesses: Array) -> Array:
        """Each vertex is a solid's own, lies where an edge passes through a face, or is common to three faces."""
        topology = self._topology
        meeting: list[dict[int, tuple[int, Array]]] = [{} for _ in nodes]
        for k in sorted(range(len(self._ends)), key=lambda k: topology.chains[k].edge < 0):  # a solid's edge goes first
            for end, side in np.ndindex(2, 2):
                solid = topology.chains[k].origins[side][0]
                meeting[self._ends[k, end]].setdefault(solid, (self._which[k, side], guesses[k, end, side]))
        points = np.array([topology.corners.get(node, topology.points[node]) for node in nodes.tolist()])
        free = [k for k, node in enumerate(nodes.tolist()) if node not in topology.corners]
        if free:
            width = max(len(meeting[k]) for k in free)
            rows = [(width * list(meeting[k].values()))[:width] for k in free]
            which, start = (np.array([[each[i] for each in row] for row in rows]) for i in range(2))
            _, at, gaps = common_points(self._supports, which, start, _VERTEX_ACCURACY * self._tolerance)
            coarseness = np.array([sum(self._solids[solid].tolerance for solid in meeting[k]) for k in free])
            is_lost = (gaps > self._slack) | (norm(at.points[:, 0] - points[free]) > _MOST_DRIFT * coarseness)
            if is_lost.any():
                raise IntersectionError("an edge grazes a face, or meets it beside its border", points[free][is_lost])
            points[free] = at.points[:, 0]
        return points

    def _merged(self, points: Array) -> tuple[list[int], Array]:
        """The chains that keep a length, and the vertices, once the ends of the others have become one."""
        topology = self._topology
        is_short = norm(points[self._ends[:, 0]] - points[self._ends[:, 1]]) <= self._slack
        for k in np.flatnonzero(is_short):  # a closed loop has its ends together too
            chain = topology.chains[k]
            coarseness = sum(self._solids[solid].tolerance for solid, _ in chain.origins)
            is_short[k] = topology.length(chain) <= (self._slack if chain.nodes[0] == chain.nodes[-1] else coarseness)
        merged = graph_components(len(points), *self._ends[is_short].T)
        self._ends = merged[self._ends]
        return np.flatnonzero(~is_short).tolist(), points[np.unique(merged, return_index=True)[1]]

    def _projected(self, kept: list[int], guesses: Array, points: Array) -> tuple[Array, Array]:
        """The exact parameters of the chains' ends, and how far those are from their vertices."""
        at_ends, end_gaps = guesses.copy(), np.zeros(len(guesses))
        which, targets = np.repeat(self._which[kept], 2, axis=0), points[self._ends[kept].ravel()]
        accuracy = _VERTEX_ACCURACY * self._tolerance
        found, _, gaps = common_points(
            self._supports, which, guesses[kept].reshape(-1, 2, 2), accuracy, targets=targets
        )
        if gaps.max(initial=0) > 2 * self._slack:
            raise IntersectionError("an edge misses its vertex", targets[gaps > 2 * self._slack])
        at_ends[kept], end_gaps[kept] = found.reshape(-1, 2, 2, 2), gaps.reshape(-1, 2).max(axis=1)
        return at_ends, end_gaps

    def _trimmed(self, k: int, guess: Array) -> SharedEdge:
        chain, t, whole = self._topology.chains[k], self._at_ends[k, :, 0, 0], self._supports[self._which[k, 0]]
        assert isinstance(whole, Curve)
        rising = bool(guess[1, 0, 0] > guess[0, 0, 0])
        if not (t[1] > t[0] if rising else t[1] < t[0]):
            ends = self._topology.points[chain.nodes[[0, -1]]]
            raise IntersectionError("two faces cross an edge in another order than their meshes do", ends)
        order = slice(None, None, 1 if rising else -1)
        nearest = t.round()
        if ((t != nearest) & (is_near := np.abs(t - nearest) < _NEAR_END)).any():
            is_end = norm(whole.points[-nearest.astype(int)] - whole._at(t)) <= self._tolerance
            t = np.where(is_end & is_near, nearest, t)
        t = t[order]
        curve = whole if tuple(t) == (0, 1) else whole.trimmed(*t).rescaled()
        pcurves = []
        for side, (solid, face) in enumerate(chain.origins):
            if found := self._side(chain, side):
                first, last = SIDES[found[0], :: 1 if found[1] else -1]
                pcurves.append(Curve.line(*(first + t[:, None] * (last - first))))
            else:
                pcurves.append(in_plane(self._solids[solid].surfaces[face], curve))
        shell = self._solids[chain.origins[0][0]].shell
        warps = [flat._loop.warp for _, index in chain.origins if isinstance(flat := shell.faces[index], FlatFace)]
        start, end = self._ends[k][order].tolist()
        edge = BrepEdge(start, end, curve, max([shell.gap, *warps]))
        return SharedEdge(edge, list(chain.regions)[order], pcurves[order])

    def _intersections(self, crossing: list[int]) -> list[SharedEdge]:
        chains, limits = self._topology.chains, (self._tolerance, self._slack)
        branches = []
        for k in crossing:
            uv, points = chains[k].parameters.copy(), self._topology.points[chains[k].nodes]
            uv[[0, -1]], points[[0, -1]] = self._at_ends[k], [self.vertices[end] for end in self._ends[k]]
            branches.append(Branch(tuple(self._which[k]), uv, points, chains[k].sense, _UNIT_SQUARES))
        pieces = []
        for k, branch in zip(crossing, settled(self._supports, branches, *limits), strict=True):
            kinks = [self._solids[solid].kinks[face] for solid, face in chains[k].origins]
            smooth = between_creases(self._supports, kinks, branch, *limits)
            ends = [
                self._ends[k, 0],
                *range(len(self.vertices), len(self.vertices) + len(smooth) - 1),
                self._ends[k, 1],
            ]
            self.vertices += [piece.points[0] for piece in smooth[1:]]
            pieces += [(piece, int(ends[i]), int(ends[i + 1]), chains[k].regions) for i, piece in enumerate(smooth)]
        curves = fitted(self._supports, [piece for piece, *_ in pieces], *limits)
        return [
            SharedEdge(self._flattened(BrepEdge(start, end, each.curve, each.gap), regions), regions, each.pcurves)
            for (_, start, end, regions), each in zip(pieces, curves, strict=True)
        ]

    def _flattened(self, edge: BrepEdge, regions: tuple[int, int]) -> BrepEdge:
        """The edge and its vertices exactly in the plane of a flat face, so that a mesh's symmetry plane is exact."""
        for solid, index in (self._topology.origins[region] for region in regions):
            if isinstance(face := self._solids[solid].shell.faces[index], FlatFace) and edge.curve:
                heights = (edge.curve.points - face._loop.middle) @ face.normal
                curve = edge.curve.with_points(edge.curve.points - heights[:, None] * face.normal)
                self.vertices[edge.start], self.vertices[edge.end] = curve.points[[0, -1]]
                edge = edge._replace(curve=curve, gap=edge.gap + float(np.abs(heights).max()))
        return edge
