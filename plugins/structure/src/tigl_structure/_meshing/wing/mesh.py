"""The finite-element meshes of a wing and of its control surfaces."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from tigl_core import Shape
from tigl_core.cpacs import Node, each
from tigl_core.geometry import Array, GeometryError, unit
from tigl_core.geometry.meshes import area_vectors
from tigl_wing import ComponentSegment, Wing

from ..._common import name_of
from ..._geometry.wing.layout import StructureLayout, layout_of
from ..._geometry.wing.types import DEVICES
from ..._geometry.wing.webs import ribs_shape, spar_shape
from ..component import MAX_ELEMENTS, ComponentMesh, MeshSettings
from .attachments import read_attachments
from .box import WingBox
from .members import CELLS, RIBS, SPARS, STRINGERS, WEBS, cell_outlines, member_elements, member_lines, member_names
from .nose import with_leading_edge_rows
from .planform import planforms
from .planform_mesh import PlanformMesh, mesh_planform
from .projection import SkinProjection

_OTHER_AREA = 0.2  # relative: more than snapping and coarse elements take from a web
_ADJOINING = 0.01  # of the chord: component segments with no wider a gap between them are joined


def _has(structure: Node | None, *paths: str) -> bool:
    return structure is not None and any(structure.children(path) for path in paths)


def mesh_wing(wing: Wing, settings: MeshSettings) -> ComponentMesh | None:
    segments = []
    for segment in wing.component_segments:
        structure = segment.node.child("structure")
        if structure and (settings.whole_skin or _has(structure, SPARS, RIBS)):
            segments.append(segment)
        elif _has(structure, *CELLS, *STRINGERS):
            segment.node.warn("it has no spars or ribs, so its cells and stringers are meshed only with whole_skin")
    rows: list[list[StructureLayout]] = []
    for layout in sorted(each(_layout, segments), key=lambda layout: layout.segment.segments[0].index):
        if row := next((row for row in rows if _adjoin(row[-1], layout, settings)), None):
            row.append(layout)
        else:
            rows.append([layout])
    components = each(lambda row: _mesh_row(row, settings, per_chord=20), rows)
    return _placed(components, rows[0][0].parent.matrix) if rows else None


def devices_with_structure(wing: Wing) -> list[tuple[ComponentSegment, Node]]:
    return [
        (segment, node)
        for segment in wing.component_segments
        for tag in DEVICES
        for node in segment.node.children(f"controlSurfaces/{tag}s/{tag}")
        if _has(node.child("structure"), SPARS, RIBS)
    ]


def mesh_device(segment: ComponentSegment, device: Node, settings: MeshSettings) -> ComponentMesh:
    layout = _layout(segment, device)
    return _placed([_mesh_row([layout], settings, per_chord=8)], layout.parent.matrix)


def _layout(segment: ComponentSegment, device: Node | None = None) -> StructureLayout:
    with (owner := device or segment.node).errors():
        return layout_of(segment, owner.require("structure"))


def _adjoin(inner: StructureLayout, outer: StructureLayout, settings: MeshSettings) -> bool:
    """Whether they share a section or, where only boxes are meshed, are parted by no more than a step in the skin."""
    between = outer.segment.segments[0].index - inner.segment.segments[-1].index - 1
    if between <= 0 or settings.whole_skin or min(len(each.structure.children(SPARS)) for each in (inner, outer)) < 2:
        return between == 0
    last, first = 0 if inner.runs_inwards else len(inner.parent.etas) - 1, -int(outer.runs_inwards)
    chord = np.array([outer.parent.leading[first], outer.parent.trailing[first]])
    section, along = inner.parent.section(last), inner.parent.trailing[last] - inner.parent.leading[last]
    off = np.linalg.norm(np.cross(chord - inner.parent.leading[last], unit(along)), axis=1).max()
    return bool(max(np.abs(section(chord)).max(), off / 2) <= _ADJOINING * np.linalg.norm(along))


def _mesh_row(layouts: Sequence[StructureLayout], settings: MeshSettings, per_chord: int) -> ComponentMesh:
    with (layouts[0].device or layouts[0].segment.node).errors():
        row = planforms(layouts)
        area, span = sum(planform.area for planform in row), float(row[-1].spans.max())
        if not area > 0:
            raise GeometryError("it has no width or no span, so it cannot be meshed")
        scale = float(np.cbrt(abs(np.linalg.det(row[0].parent.matrix))))
        size = settings.size / scale if settings.size else area / span / per_chord
        if size < np.sqrt(2 * area / MAX_ELEMENTS):
            raise GeometryError(f"a size of {size * scale:g} would give more than {MAX_ELEMENTS:,} elements")
        if sum(member_elements(layout, size) for layout in layouts) > MAX_ELEMENTS:
            raise GeometryError(
                f"its ribs or stringers are so close that they need more than {MAX_ELEMENTS:,} elements"
            )
        cells = [cell for planform in row for cell in cell_outlines(planform)]
        lines = member_lines(row, cells)
        mesh, nose = with_leading_edge_rows(mesh_planform(lines, size, settings.whole_skin))
        projection = SkinProjection(row, mesh, nose)
        box = WingBox(mesh, projection, settings, size)
        box.add_skins(row, cells)
        box.add_members()
        component = box.component_mesh()
    meshed = {elements.name for elements in component.shells} | {elements.name for elements in component.beams}
    for name, node in {name: node for layout in layouts for name, node in member_names(layout).items()}.items():
        if name not in meshed:
            where = "outside the box, on another member or under smaller cells"
            node.warn(f'"{name}" has no elements: it lies {where}, or is too narrow')
    for node in (node for layout in layouts for node in layout.structure.children("intermediateStructure")):
        if node.children("cell"):
            node.warn("the mesh has no solid elements, so it leaves out the filling of intermediateStructure")
    _check_webs(mesh, projection, size, scale)
    _check_areas(layouts, component, mesh, settings.whole_skin)
    attachments = [own for layout in layouts for own in read_attachments(layout)] if settings.joined else []
    return replace(component, attachments=attachments)


def _check_webs(mesh: PlanformMesh, projection: SkinProjection, size: float, scale: float) -> None:
    deviations: dict[tuple[str, Node], float] = {}
    for path, line in mesh.paths:
        if line.kind in WEBS and line.locus and line.node:
            deviation = float(np.abs(line.locus(np.vstack([projection.top[path], projection.bottom[path]]))).max())
            deviations[line.name, line.node] = max(deviation, deviations.get((line.name, line.node), 0))
    for (name, node), deviation in deviations.items():
        if deviation > size / 2:
            node.warn(f'"{name}" is meshed up to {deviation * scale:.2g} from its place: it leans into a web or an end')


def _check_areas(layouts: Sequence[StructureLayout], component: ComponentMesh, mesh: PlanformMesh, whole: bool) -> None:
    """Names each spar and rib whose mesh, with its holes filled, has another area than its shape."""
    meshed: dict[str, float] = {}
    lines = [line for _, line in mesh.paths if line.kind in (*WEBS, "end")]
    for line, web in zip(lines, component.webs, strict=True):
        if line.node:
            corners = component.points[np.hstack([web.columns[:-1], web.columns[1:, ::-1]])]
            name = name_of(line.node) if line.kind == "spar" else line.name
            meshed[name] = meshed.get(name, 0.0) + float(np.linalg.norm(area_vectors(corners), axis=1).sum())
    for layout in layouts:
        local, shapes = replace(layout.parent, matrix=np.eye(4)), list[tuple[Node, Shape]]()
        for node in layout.structure.children(SPARS):
            with suppress(GeometryError):  # the part itself reports why it has no shape
                shapes.append((node, spar_shape(name_of(node), local, layout.spar(node))))
        for node in layout.structure.children(RIBS):
            # Without the whole skin, a rib is meant to lose what lies outside the box.
            if whole or all(len(rib.limits) == 2 for rib in layout.ribs(node)):
                with suppress(GeometryError):
                    shapes += [(node, own) for own in ribs_shape(name_of(node), local, layout.ribs(node)).members]
        for node, shape in shapes:
            if shape.name in meshed and abs((ratio := meshed[shape.name] / shape.area) - 1) > _OTHER_AREA:
                node.warn(
                    f'the mesh of "{shape.name}" has {100 * ratio:.0f} % of the area of its shape: '
                    "it runs along a skin or another member, or out of the wing"
                )


def _placed(components: Sequence[ComponentMesh], matrix: Array) -> ComponentMesh:
    """One mesh in global coordinates."""
    placed = list[ComponentMesh]()
    for component in components:
        own, before = (
            component.placed(matrix, sum(len(each.points) for each in placed)),
            placed[-1].webs if placed else [],
        )
        start = max((web.span for web in before), default=0.0)
        placed.append(replace(own, webs=[replace(web, span=start + web.span) for web in own.webs]))
    return ComponentMesh(
        np.vstack([own.points for own in placed]),
        [shell for own in placed for shell in own.shells],
        [beam for own in placed for beam in own.beams],
        [web for own in placed for web in own.webs],
        [attachment for own in placed for attachment in own.attachments],
    )
