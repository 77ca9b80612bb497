"""The plan of a wing's structure: lines in a plane that share a vertex wherever they meet, or nearly do."""

from itertools import pairwise

import numpy as np
import shapely

from tigl_core.geometry import Array

from .._common import unit

Edge = tuple[int, int]


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def edge(a: int, b: int) -> Edge:
    return min(a, b), max(a, b)


class Plan:
    """Earlier lines stay where they are, and draw later ones to them within `near`. Edges know their lines' tags."""

    def __init__(self, near: float) -> None:
        self.near = near
        self.points = np.empty((0, 2))
        self.edges: dict[Edge, list[int]] = {}

    def _vertex(self, point: Array, on: Edge | None = None) -> int:
        gaps = np.linalg.norm(self.points - point, axis=1)
        if len(gaps) and gaps.min() < self.near:
            return int(gaps.argmin())
        self.points, new = np.vstack([self.points, point]), len(self.points)
        if on:
            tags = self.edges.pop(on)
            self.edges |= {(end, new): list(tags) for end in on}
        return new

    def _segments(self) -> tuple[list[Edge], Array, Array]:
        keys = list(self.edges)
        first, second = np.moveaxis(self.points[np.array(keys, dtype=int).reshape(-1, 2)], 1, 0)
        return keys, first, second - first

    def _end(self, point: Array) -> int:
        keys, starts, steps = self._segments()
        feet = starts + (np.vecdot(point - starts, steps) / np.vecdot(steps, steps)).clip(0, 1)[:, None] * steps
        gaps = np.linalg.norm(feet - point, axis=1)
        if keys and gaps.min() < self.near:
            return self._vertex(feet[gaps.argmin()], keys[gaps.argmin()])
        return self._vertex(point)

    def add(self, start: Array, end: Array, tag: int) -> None:
        first, last = self._end(start), self._end(end)
        if first == last:
            return
        start, reach = self.points[first], self.points[last] - self.points[first]
        along = (self.points - start) @ reach / (reach @ reach)
        beside = (np.abs(_cross(self.points - start, unit(reach))) < self.near) & (along > 0) & (along < 1)
        chain = {first, last, *np.flatnonzero(beside).tolist()}
        keys, starts, steps = self._segments()
        rates = _cross(reach, steps)
        rates[rates == 0] = np.inf
        own, other = _cross(starts - start, steps) / rates, _cross(starts - start, reach) / rates
        crossed = np.flatnonzero((own > 0) & (own < 1) & (other > 0) & (other < 1))
        for k in [k for k in crossed if chain.isdisjoint(keys[k])]:
            chain.add(self._vertex(start + own[k] * reach, keys[k]))
        for a, b in pairwise(sorted(chain, key=lambda k: self.points[k] @ reach)):
            self.edges.setdefault(edge(a, b), []).append(tag)

    def lines(self, edges: list[Edge]) -> Array:
        return shapely.linestrings(self.points[np.array(edges, dtype=int).reshape(-1, 2)])

    def untangle(self) -> None:
        """Drawing lines together can make edges cross. One of each two is then led through the other's nearest end."""
        for _ in range(30):
            keys = list(self.edges)
            lines = self.lines(keys)
            pairs = shapely.STRtree(lines).query(lines, "intersects").T.tolist()
            detours = []
            for i, j in pairs:
                if i < j and not (set(keys[i]) & set(keys[j]) and shapely.touches(lines[i], lines[j])):
                    ways = [(k, end) for k, other in ((i, j), (j, i)) for end in keys[other] if end not in keys[k]]
                    detours.append(
                        min(ways, key=lambda way: lines[way[0]].distance(shapely.Point(self.points[way[1]])))
                    )
            if not detours:
                return
            for k, via in detours:
                if tags := self.edges.pop(keys[k], None):
                    for end in keys[k]:
                        self.edges.setdefault(edge(end, via), []).extend(tags)

    def sharp(self, degrees: float) -> set[Edge]:
        """The edges that leave a vertex at less than this angle to another."""
        fans: dict[int, list[int]] = {}
        for a, b in self.edges:
            fans.setdefault(a, []).append(b)
            fans.setdefault(b, []).append(a)
        found = set()
        for hub, rim in fans.items():
            ways = unit(self.points[rim] - self.points[hub])
            close = (ways @ ways.T > np.cos(np.radians(degrees))).sum(axis=1) > 1
            found |= {edge(hub, rim[k]) for k in np.flatnonzero(close)}
        return found
