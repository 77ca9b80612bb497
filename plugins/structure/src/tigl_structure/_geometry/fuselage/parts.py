"""The members of a fuselage's structure as parts."""

from collections.abc import Mapping
from weakref import WeakKeyDictionary

from tigl_core import Aircraft, Part, Shape, part_property
from tigl_core.cpacs import Node, each

from ..profiles import read_sheets
from . import definitions as read
from . import panels, paths, walls
from .parent import ParentBody, read_parent
from .sweeping import swept

_PARENTS: "WeakKeyDictionary[Aircraft, dict[Node, ParentBody]]" = WeakKeyDictionary()


def parent_of(aircraft: Aircraft, body: Node) -> ParentBody:
    """Hundreds of members share a parent, which an aircraft therefore reads once."""
    known = _PARENTS.setdefault(aircraft, {})
    if body not in known:
        known[body] = read_parent(aircraft, body)
    return known[body]


def path_of(parent: ParentBody, node: Node) -> paths.MemberPath:
    if node.tag == "frame":
        return paths.frame_path(parent, read.read_skin_member(node))
    if node.tag == "stringer":
        return paths.stringer_path(parent, read.read_skin_member(node))
    if node.tag == "longFloorBeam":
        return paths.floor_beam_path(parent, read.read_floor_beam(node))
    if node.tag in read.CROSS_BEAMS:
        return paths.cross_beam_path(parent, read.read_cross_beam(node))
    return paths.strut_path(parent, read.read_strut(node))


def element_owners(node: Node) -> list[Node]:
    """For each span of a beam, the element with its ``structuralElementUID``."""
    on_skin = node.tag in ("frame", "stringer")
    positions = list(read.distinct_positions(node)) if on_skin else node.children(f"{node.tag}Position")
    return positions[:-1] or positions or [node]


class _Member(Part):
    @part_property
    def _parent(self) -> ParentBody:
        return parent_of(self.aircraft, read.structure_of(self.node).parent or self.node)


class FuselageBeam(_Member):
    """A frame, a stringer, a cross beam, a strut or a long floor beam of a fuselage. Its shape is a curve."""

    @part_property
    def _path(self) -> paths.MemberPath:
        return path_of(self._parent, self.node)

    def build(self) -> Shape:
        return Shape.wire(self.uid, self._path.curves).transformed(self._parent.matrix)

    @part_property
    def swept_shape(self) -> Shape:
        """Its structural profile, such as a Z section, swept along its curve. The faces have no thickness."""
        profiles = each(
            lambda owner: read_sheets(owner.reference("structuralElementUID", ("profileBasedStructuralElement",))),
            element_owners(self.node),
        )
        return swept(self.uid, self._path, profiles).transformed(self._parent.matrix)

    def measures(self) -> Mapping[str, float]:
        return {"length": self.shape.length}


class FuselageSheet(_Member):
    """A pressure bulkhead, a floor panel, a wall, a door or a skin segment. Its shape is faces without thickness."""

    def build(self) -> Shape:
        parent, node = self._parent, self.node
        if self.kind == "pressureBulkhead":
            local = panels.bulkhead_shape(parent, read.read_bulkhead(node))
        elif self.kind == "floorPanel":
            local = panels.plate_shape(self.uid, panels.floor_outline(parent, read.read_floor(node)))
        elif self.kind == "wallSegment":
            local = walls.wall_shape(parent, walls.read_wall(node))
        else:
            return panels.panel_shape(self.uid, parent, read.read_panel(node))
        return local.transformed(parent.matrix)
