"""Which sides of faces are one edge, and how the faces must be turned to agree. No geometry enters here."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from .._arrays import Array

Side = tuple[int, ...]
"""The labels of some points along a side. Points that coincide have one label."""
Outline = tuple[tuple[Side, ...], tuple[bool, ...]]
"""The sides of a face, and whether each runs with its loop."""

_MOST_KEPT_FACES = 100  # more than a loft has; it bounds the memory of what is kept


class Edge(NamedTuple):
    """An edge, with the face and side whose curve it takes, and its two vertices."""

    face: int
    side: int
    start: int
    end: int
    is_point: bool


class EdgeUse(NamedTuple):
    """The edge on one side of a face, and whether that side's curve runs like the edge's."""

    edge: int
    aligned: bool


class Orientation(NamedTuple):
    """For each face, whether to turn it and the first face of its connected piece; and a face that fits no way."""

    flipped: Array
    pieces: Array
    conflict: int | None


class Connectivity:
    """The edges of some faces. Shells share it, so nobody may change it.

    Attributes:
        uses: for each face, the edge on each of its sides.
        users: for each edge, its faces, and whether it runs with the loop of each.
    """

    def __init__(self, faces: tuple[Outline, ...]) -> None:
        self.edges: list[Edge] = []
        self._known: dict[Side, int] = {}
        self.uses = [[self._use(face, *each) for each in enumerate(sides)] for face, (sides, _) in enumerate(faces)]
        self.users: list[list[tuple[int, bool]]] = [[] for _ in self.edges]
        for face, ((_, senses), uses) in enumerate(zip(faces, self.uses, strict=True)):
            for use, sense in zip(uses, senses, strict=True):
                self.users[use.edge].append((face, use.aligned == sense))

    def _use(self, face: int, side: int, labels: Side) -> EdgeUse:
        if not (is_point := is_one_point(labels)):
            for form, aligned in ((labels, True), (labels[::-1], False)):
                if form in self._known:
                    return EdgeUse(self._known[form], aligned)
            self._known[labels] = len(self.edges)
        self.edges.append(Edge(face, side, labels[0], labels[-1], is_point))
        return EdgeUse(len(self.edges) - 1, True)

    @cached_property
    def loose_edge(self) -> int | None:
        """An edge that does not belong to exactly two faces, if there is one."""
        return next((k for k, edge in enumerate(self.edges) if len(self.users[k]) != 2 and not edge.is_point), None)

    @cached_property
    def orientation(self) -> Orientation:
        """By a flood fill over the edges that join two faces."""
        flipped, piece, conflict = [False] * len(self.uses), [-1] * len(self.uses), None
        for seed in range(len(self.uses)):
            if piece[seed] >= 0:
                continue
            piece[seed], queue = seed, [seed]
            while queue:
                for use in self.uses[queue.pop()]:
                    if len(users := self.users[use.edge]) != 2:
                        continue
                    (a, forward), (b, other_forward) = users if piece[users[0][0]] >= 0 else users[::-1]
                    wanted = flipped[a] ^ (forward == other_forward)
                    if piece[b] < 0:
                        piece[b], flipped[b] = seed, wanted
                        queue.append(b)
                    elif flipped[b] != wanted and conflict is None:
                        conflict = b
        return Orientation(np.array(flipped), np.array(piece), conflict)


_kept = lru_cache(maxsize=64)(Connectivity)


def connectivity(faces: tuple[Outline, ...]) -> Connectivity:
    """Variants, mirror images and the ribs of a set are connected alike, so the latest results are kept."""
    return (_kept if len(faces) <= _MOST_KEPT_FACES else Connectivity)(faces)


def is_one_point(side: Side) -> bool:
    return side.count(side[0]) == len(side)
