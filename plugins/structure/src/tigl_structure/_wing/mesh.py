"""The finite-element mesh of a wing: a flat paving is raised to both skins, and webs stand on its members' edges."""

from functools import cache
from itertools import pairwise

import numpy as np

from tigl_core.cpacs import Node
from tigl_core.geometry import Array, GeometryError, pierce
from tigl_wing import Wing

from .._common import moved, name_of, unit
from .._fe.paving import Nodes
from .._fe.pieces import BeamSet, Piece, Settings, ShellSet
from .._fe.profiles import extent
from .._fe.properties import linked
from .borders import read_cell, side_of
from .host import SIDES
from .layout import Layout, layout_of
from .members import Line, Unfolding, member_lines
from .paving import pave_plan

_MOST_ELEMENTS = 2_000_000
_WEB_MATERIALS = {"spar": "sparCrossSection/web1/material", "rib": "ribCrossSection/material"}


def wing_piece(wing: Wing, settings: Settings) -> Piece | None:
    nodes, shells, beams = Nodes(np.empty((0, 3))), list[ShellSet](), list[BeamSet]()
    for segment in wing.component_segments:
        structure = segment.node.child("structure")
        if structure and (structure.child("spars") or structure.child("ribsDefinitions") or settings.whole_skin):
            with structure.errors():
                box = _Box(layout_of(segment, structure), settings, nodes)
                shells += box.shell_sets()
                beams += box.beam_sets()
    if not shells:
        return None
    used = np.unique(np.concatenate([each.ravel() for s in shells for each in (s.quads, s.triangles)]))
    matrix = wing.loft.definition.placement.matrix
    return Piece(
        moved(matrix, nodes.points[used]),
        [ShellSet(s.name, used.searchsorted(s.quads), used.searchsorted(s.triangles), s.material) for s in shells],
        [BeamSet(b.name, used.searchsorted(b.lines), unit(b.up @ matrix[:3, :3].T), b.element) for b in beams],
    )


def _quads(grid: Array) -> Array:
    return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=-1).reshape(-1, 4)


class _Box:
    """`_columns` holds, for each node of the paving, the nodes from the lower skin to the upper."""

    def __init__(self, layout: Layout, settings: Settings, nodes: Nodes) -> None:
        self._layout, self._settings, self._nodes = layout, settings, nodes
        host, self._unfolding = layout.host, Unfolding(layout.host)
        span = self._unfolding.spans[-1]
        chord = float(np.trapezoid(np.linalg.norm(host.trailing - host.leading, axis=1), self._unfolding.spans)) / span
        size = settings.size or chord / 20
        if 2 * span * chord / size**2 > _MOST_ELEMENTS:
            raise GeometryError(f"a size of {size:g} would give more than {_MOST_ELEMENTS:,} elements")
        self._lines = member_lines(layout, self._unfolding)
        self._paving = pave_plan(self._lines, size, settings.whole_skin)
        self._columns = self._raise(size)
        self._shells: dict[str, tuple[Node | None, list[Array]]] = {}
        self._beams: dict[str, tuple[Node | None, list[Array], list[Array]]] = {}
        self._element = cache(lambda node: linked(node, "stringerStructureUID", "profileBasedStructuralElement"))
        self._flanges: dict[str, dict[int, Array]] = {}
        for side in SIDES:
            self._skin(side)
        for run, lines in self._paving.runs:
            self._members(run, lines)
        meshed = {*self._shells, *self._beams}
        for name, node in {line.name: line.node for line in self._lines if line.name not in meshed}.items():
            if node:
                node.warn(f'"{name}" has no elements: it lies outside the box, or on another member')

    def _raise(self, size: float) -> Array:
        points, ups = self._unfolding.lift(self._paving.points)
        webs = [
            (run, line.sheet) for run, lines in self._paving.runs for line in lines[::-1] if line.kind in _WEB_MATERIALS
        ]
        before = np.hstack([points, ups])
        # Projections in turn bring a node at a crossing, and its up vector, into both webs.
        for run, sheet in webs * 3:
            assert sheet
            normals = sheet.normal_at(points[run])
            points[run] -= sheet(points[run])[:, None] * normals
            ups[run] = unit(ups[run] - np.vecdot(ups[run], normals)[:, None] * normals)
        after = before + self._paving.spread(np.hstack([points, ups]) - before, [run for run, _ in webs])
        points, ups = after[:, :3], unit(after[:, 3:])
        used = np.unique(np.concatenate([self._paving.quads.ravel(), *(run for run, _ in webs)]))
        top, bottom = points.copy(), points.copy()
        for side, found in zip(SIDES, (top, bottom), strict=True):
            found[used] = pierce(self._layout.host.skins[side], points[used], ups[used]).point
        self._depth = float(np.linalg.norm(top - bottom, axis=1)[used].mean())
        layers = max(4 if self._settings.holes else 2, round(self._depth / size))
        stack = np.linspace(bottom, top, layers + 1, axis=1)
        columns = self._nodes.add(stack.reshape(-1, 3)).reshape(len(points), -1)
        for run, lines in self._paving.runs:
            if any(line.kind == "edge" for line in lines):
                self._nodes.points[columns[run, 0]] = points[run]
                columns[run] = columns[run, :1]
        return columns

    def _add(self, name: str, material: Node | None, quads: Array) -> None:
        if len(quads):
            self._shells.setdefault(name, (material, []))[1].append(quads)

    def _skin(self, side: str) -> None:
        layout, flat = self._layout, self._paving.quads
        quads = self._columns[flat, -1] if side == "upper" else self._columns[flat[:, ::-1], 0]
        skin, uv = self._unfolding.chord(self._paving.points[flat].mean(axis=1))
        centres, free = self._nodes.points[quads].mean(axis=1), np.ones(len(quads), dtype=bool)
        for cell in layout.structure.children(f"{side}Shell/cells/cell"):
            own = free & (read_cell(layout, cell).depth(layout.host, skin, centres, uv) > 0)
            self._add(name_of(cell), cell.child("skin/material"), quads[own])
            free &= ~own
        self._add(f"{layout.segment.uid}:{side}", layout.structure.child(f"{side}Shell/skin/material"), quads[free])

    def _members(self, run: Array, lines: list[Line]) -> None:
        grid = self._columns[run]
        up = unit(self._nodes.points[grid[:, -1]] - self._nodes.points[grid[:, 0]])
        inward = {"upper": (grid[:, -1], -up), "lower": (grid[:, 0], up)}
        for web in [line for line in lines if line.kind in _WEB_MATERIALS][:1]:
            assert web.node and web.sheet
            ends = self._nodes.points[grid[[0, -1], 0]]
            way = np.cross(ends[1] - ends[0], up.sum(axis=0)) @ web.sheet.normal_at(ends[0])
            self._add(web.name, web.node.child(_WEB_MATERIALS[web.kind]), self._web(grid if way > 0 else grid[::-1]))
            for side, rail in inward.items():
                if cap := web.node.child(f"{web.kind}CrossSection/{side}Cap"):
                    self._beam(f"{web.name}:{side}", cap, *rail)
        for name, node in {line.name: line.node for line in lines if line.kind == "stringer" and line.node}.items():
            self._stringer(name, node, *inward[side_of(node)])

    def _beam(self, name: str, element: Node | None, rail: Array, up: Array) -> None:
        _, lines, ups = self._beams.setdefault(name, (element, [], []))
        lines.append(np.column_stack([rail[:-1], rail[1:]]))
        ups.append(unit(up[:-1] + up[1:]))

    def _stringer(self, name: str, node: Node, rail: Array, inward: Array) -> None:
        element = self._element(node)
        if not self._settings.shell_stringers:
            return self._beam(name, element, rail, inward)
        height, width = extent(element, self._depth / 10)
        known, rows = self._flanges.setdefault(name, {}), []
        for k, way in zip(rail.tolist(), inward, strict=True):
            if k not in known:
                corner = self._nodes.points[k] + height * way
                known[k] = self._nodes.add(np.array([corner, corner + width * self._layout.host.aft]))
            rows.append([k, *known[k]])
        self._add(name, element, _quads(np.array(rows)))

    def _web(self, grid: Array) -> Array:
        """Plain, or as near-square blocks with a hole in each."""
        at = self._nodes.points[grid]
        heights, length = np.linalg.norm(at[:, -1] - at[:, 0], axis=1), np.linalg.norm(at[-1, 0] - at[0, 0])
        if not self._settings.holes or heights.min() == 0 or length < heights.mean() / 4:
            return _quads(grid)
        count, quads = int(np.clip(round(length / heights.mean()), 1, len(grid) // 2)), []
        for a, b in pairwise(np.linspace(0, len(grid) - 1, count + 1).round().astype(int)):
            ring = np.concatenate([grid[a:b, 0], grid[b, :-1], grid[b:a:-1, -1], grid[a, :0:-1]])
            outer = self._nodes.points[ring]
            centre = outer.mean(axis=0)
            across = min(heights[a : b + 1].min(), float(np.linalg.norm(at[b].mean(axis=0) - at[a].mean(axis=0))))
            hole = centre + self._settings.holes * across / 2 * unit(outer - centre)
            rings = np.column_stack([ring, self._nodes.add((outer + hole) / 2), self._nodes.add(hole)])
            quads.append(_quads(np.vstack([rings, rings[:1]])))
        return np.vstack(quads)

    def shell_sets(self) -> list[ShellSet]:
        """Where the skins meet, the quadrilaterals of a web lose a side."""
        sets = []
        for name, (material, parts) in self._shells.items():
            quads = np.vstack(parts)
            kept = quads != np.roll(quads, 1, axis=1)
            three = kept.sum(axis=1) == 3
            sets.append(ShellSet(name, quads[kept.all(axis=1)], quads[three][kept[three]].reshape(-1, 3), material))
        return sets

    def beam_sets(self) -> list[BeamSet]:
        return [
            BeamSet(name, np.vstack(lines), np.vstack(ups), node) for name, (node, lines, ups) in self._beams.items()
        ]
