"""The members of a structure as lines on its unfolded chord surface."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tigl_core.cpacs import Node
from tigl_core.geometry import Array

from .._common import name_of, unit
from .borders import read_cell
from .cells import outlines
from .host import SIDES, Host
from .layout import Layout
from .sheets import Plane, Web
from .stringers import read_stringers, stringer_lines
from .tracing import Trace
from .webs import rib_lines, spar_lines


class Unfolding:
    """Flat coordinates: the distance aft, and that along the span as it is seen from the front."""

    def __init__(self, host: Host) -> None:
        self.host = host
        steps = np.diff(host.leading, axis=0)
        self.spans = np.cumsum([0, *np.linalg.norm(steps - np.outer(steps @ host.aft, host.aft), axis=1)])
        self.ups = unit(np.cross(host.aft, [host.section(k).normal for k in range(len(host.etas))]))

    def flat(self, skin: int, uv: Array) -> Array:
        etas, spans = (ends[skin] + uv[..., 1] * np.diff(ends)[skin] for ends in (self.host.etas, self.spans))
        return np.stack([self.host.point(etas, uv[..., 0]) @ self.host.aft, spans], axis=-1)

    def chord(self, flat: Array) -> tuple[Array, Array]:
        """The segment, and the (u, v) on its chord surface."""
        stations = np.interp(flat[:, 1], self.spans, np.arange(len(self.spans)))
        skin = np.minimum(stations.astype(int), len(self.spans) - 2)
        edges = self.host.leading, self.host.trailing
        front, back = (np.interp(flat[:, 1], self.spans, each @ self.host.aft) for each in edges)
        return skin, np.column_stack([(flat[:, 0] - front) / np.maximum(back - front, 1e-300), stations - skin])

    def lift(self, flat: Array) -> tuple[Array, Array]:
        """Chord points, and up vectors that lie in the section at each station."""
        skin, uv = self.chord(flat)
        points = self.host.point(np.interp(flat[:, 1], self.spans, self.host.etas), uv[:, 0])
        return points, unit(self.ups[skin] + uv[:, 1:] * np.diff(self.ups, axis=0)[skin])


@dataclass(frozen=True, eq=False)
class Line:
    """A straight piece of an "edge", "station", "spar", "rib", "stringer" or "border"."""

    kind: str
    ends: Array
    name: str = ""
    node: Node | None = None
    sheet: Plane | Web | None = None


def member_lines(layout: Layout, unfolding: Unfolding) -> list[Line]:
    """In the order in which they keep their places."""
    host, structure, lines = layout.host, layout.structure, []

    def add(kind: str, piece: Trace, node: Node, sheet: Plane | Web, suffix: str = "") -> None:
        ends = unfolding.flat(piece.skin, piece.curve.points[[0, -1], 3:])
        lines.append(Line(kind, ends, name_of(node) + suffix, node, sheet))

    for k in range(len(host.chords)):
        corners = unfolding.flat(k, np.array([(0.0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]))
        lines += [
            Line(kind, np.array(ends)) for kind, ends in zip(("station", "edge") * 2, pairwise(corners), strict=True)
        ]
    for node in structure.children("spars/sparSegments/sparSegment"):
        for web, piece in spar_lines(host, layout.spar(node), host.chords):
            add("spar", piece, node, web)
    for node in structure.children("ribsDefinitions/ribsDefinition"):
        for number, rib in enumerate(layout.ribs(node), start=1):
            for piece in rib_lines(host, rib, host.chords):
                add("rib", piece, node, rib.plane, f"_{number}")
    for side in SIDES:
        for node in structure.children(f"{side}Shell/cells/cell"):
            for k, loop in outlines(host, read_cell(layout, node), host.chords):
                lines += [Line("border", unfolding.flat(k, curve.points[[0, -1]])) for curve in loop]
    for path in (f"{side}Shell/{path}" for side in SIDES for path in ("stringer", "cells/cell/stringer")):
        for node in structure.children(path):
            for plane, piece in stringer_lines(host, read_stringers(layout, node), host.chords):
                add("stringer", piece, node, plane)
    return lines
