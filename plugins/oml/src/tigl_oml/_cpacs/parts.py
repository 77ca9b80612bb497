"""Tips, winglets and mould lines as parts of an aircraft."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from tigl_core import Part, Shape, part_property
from tigl_core.cpacs import Node, each
from tigl_core.geometry.autodiff import is_traced, plain
from tigl_fuselage import Fuselage
from tigl_wing import Wing

from .._features import Feature, Tip, Winglet
from .._layout.assembly import MIRROR_AXES, ComponentDefinition, build_patchwork, build_wing_with_ends
from .._numerics import NEGLIGIBLE
from .._patches.g1_correction import edge_rows
from .._patches.grids import point_text
from .._patches.patchwork import Patchwork
from .._wings.panels import span_lengths
from . import block

_KINDS: dict[str, tuple[type[Part], ...]] = {"wing": (Wing,), "body": (Fuselage,), "host": (Wing, Fuselage)}
_MOST_KINK = 0.1  # degrees: a usual limit for tangent continuity in CAD
_MOST_DEPARTURE = 1e-3  # of the chord: about the tolerance to which a wing's contour is built


class WingEnd(Part):
    """A rounded tip or a winglet. Its shape is its own faces of the wing's."""

    def build(self) -> Shape:
        wing = self.aircraft[str(self.node.reference("parentUID", ("wing", "rotorBlade")).uid)]
        faces = [face for face in wing.shape.faces if face.name.startswith(self.kind.capitalize())]
        return Shape.shell(self.uid, faces)


class MouldLine(Part):
    """Some wings and bodies, joined into one solid of untrimmed patches. `with_mould_line` makes one.

    It replaces those wings and bodies in exports, unions and meshes.
    """

    @part_property
    def _features(self) -> tuple[Feature, ...]:
        block.check_block(self.node)
        block.check_children(self.node, ["parentUID", *block.FEATURES])
        nodes = [node for node in self.node.descendants() if node.tag in block.FEATURES]
        if not nodes:
            raise self.node.error(f"it needs one or more of {', '.join(block.FEATURES)}")
        return each(self._feature, nodes)

    def _feature(self, node: Node) -> Feature:
        for role, kinds in _KINDS.items():
            if node.child(f"{role}UID"):
                node.reference(f"{role}UID", [kind.__name__.lower() for kind in kinds], within=self.aircraft.node)
        return block.read(block.FEATURES[node.tag], node)

    @property
    def replaces(self) -> tuple[str, ...]:
        """The uIDs of the wings and bodies that its features name."""
        return tuple(dict.fromkeys(vars(f)[role] for f in self._features for role in _KINDS if role in vars(f)))

    @part_property
    def patchwork(self) -> Patchwork:
        """The patches from which its shape is made, with the control points that they share."""
        found = build_patchwork(
            self.uid, each(lambda uid: definition_of(self.aircraft[uid]), self.replaces), self._features
        )
        if is_traced(found.control_points):  # the plain build gives the warnings
            return found
        if found.kinks.max(initial=0) > _MOST_KINK:
            edge = found.smooth_edges[int(found.kinks.argmax())]
            net = edge_rows(found.indices, edge)[0][0]
            names = " and ".join(dict.fromkeys(f'"{found.shape.faces[k].name}"' for k in edge[::2]))
            self.node.warn(
                f"patches of {names} meet at {found.kinks.max():.2g} degrees near "
                f"{point_text(found.control_points[net[len(net) // 2]])}, though their edge is meant to be smooth; "
                "the sections there differ more than the patches can follow"
            )
        for name, departure in found._departures.items():
            if departure.relative > _MOST_DEPARTURE:
                self.node.warn(
                    f'it departs from the skin of "{name}" by {100 * departure.relative:.2g} % of the chord near '
                    f"{point_text(departure.point)}; the skin there has more detail than the patches can follow"
                )
        return found

    def build(self) -> Shape:
        """Returns the solid of `patchwork`."""
        return self.patchwork.shape

    def measures(self) -> Mapping[str, float]:
        """Returns the numbers of ``patches`` and ``control_points``, and its distance from the skins that it replaces.

        ``departure`` is the greatest distance. ``relative_departure`` is the greatest distance as a fraction of the
        chord, which on a wing is the local one, and on a body the longest of the wings. Junctions, tips, caps and
        fairings are left out.
        """
        departures = self.patchwork._departures.values()
        return {
            "patches": len(self.shape.faces),
            "control_points": len(self.patchwork.control_points),
            "departure": max(each.distance for each in departures),
            "relative_departure": max(each.relative for each in departures),
        }


def definition_of(part: Wing | Fuselage) -> ComponentDefinition:
    """Its loft and its symmetry and, of a wing, the tip and the winglet that the block gives it."""
    if isinstance(part, Fuselage):
        return ComponentDefinition(part.uid, part.loft, part.symmetry)
    ends = _wing_end(part, "tip", Tip), _wing_end(part, "winglet", Winglet)
    return ComponentDefinition(part.uid, part.loft, part.symmetry, _root_to_tip(part), *ends)


def _root_to_tip(wing: Wing) -> range:
    """As the wing has it, unless a junction names one of its ends.

    In the block, the root is then the end that is listed first, or else the one that is much nearer to the symmetry
    plane. So a pylon that hangs from a wing has its root on that wing.
    """
    junctions = wing.node.root.children(f"{block.PATH}/mouldLine/junction")
    if all(node.text("wingUID", "") != wing.uid for node in junctions):
        return wing.root_to_tip
    order, ends = range(len(wing.loft.leading_edges)), plain(wing.loft.leading_edges)[[0, -1]]
    first, last = np.abs(ends[:, MIRROR_AXES[wing.symmetry]]) if wing.symmetry else (0, 0)
    return order[::-1] if first - last > np.ptp(ends[:, wing.loft.axes[1]]) / 2 else order


def shape_with_ends(part: Part) -> Shape | None:
    """The shape of a wing that has a tip or a winglet."""
    for entry in (node for tag in ("tip", "winglet") for node in part.node.root.children(f"{block.PATH}/{tag}")):
        entry.reference("parentUID", ("wing", "rotorBlade"))
    if isinstance(part, Wing) and ((wing := definition_of(part)).tip or wing.winglet):
        shape = build_wing_with_ends(wing)
        if wing.winglet and (left := _parts_beyond(part, wing.winglet.station)):
            part.node.warn(
                f"its winglet bends away from {', '.join(left)}, which stay on the unbent wing; "
                "start the bend outside them, or at station 1"
            )
        return shape
    return None


def _parts_beyond(wing: Wing, station: float) -> list[str]:
    """The control surfaces and structure that the file places outside a station."""
    loft, found = wing.loft, dict[str, None]()
    lengths = plain(span_lengths(loft, wing.root_to_tip))
    fractions = (lengths / lengths[-1])[:: wing.root_to_tip.step]
    spans = {segment.uid: fractions[k : k + 2] for k, segment in enumerate(wing.segments)}
    at = {each.element_uid: fraction for each, fraction in zip(loft.definition.stations, fractions, strict=True)}
    for component in wing.node.children("componentSegments/componentSegment"):
        spans[str(component.uid)] = np.array([at.get(component.text(f"{end}ElementUID"), 0) for end in ("from", "to")])
        for node in component.descendants():
            if node.tag != "referenceUID" or node.text() not in spans or not (node.parent and node.parent.child("eta")):
                continue
            if np.interp(plain(node.parent.number("eta")), (0, 1), spans[node.text()]) > station + NEGLIGIBLE:
                found[next(f'"{each.uid}"' for each in node.ancestors() if each.uid)] = None
    return list(found)


def _wing_end(part: Part, tag: str, kind: type) -> Any:
    entries = block.entries(part.node.root, tag, part.uid)
    if len(entries) > 1:
        raise entries[1].error(f'"{part.uid}" has a {tag} already, in line {entries[0].line}')
    return block.read(kind, entries[0]) if entries else None
