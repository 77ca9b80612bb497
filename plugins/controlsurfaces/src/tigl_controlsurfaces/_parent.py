"""Places on the component segment that carries a device."""

import numpy as np

from tigl_core.cpacs import Node
from tigl_core.geometry import Array, tolerances
from tigl_wing import ComponentSegment

from ._definitions import Border, Form, HingePoint, Vector


def fraction(node: Node, path: str, inherited: Node | None = None) -> float:
    """A number in [0, 1], from `inherited` if `node` lacks it."""
    holder = node.child(path) or (inherited and inherited.child(path)) or node.require(path)
    value = holder.number()
    if not 0 <= value <= 1:
        raise holder.error(f"{holder.tag} is {value:g}, but must lie between 0 and 1")
    return value


def coordinate(node: Node, name: str) -> float:
    """An eta or xsi, which stands in a child of that name or, in older files, in the element itself."""
    return fraction(node, name if node.child(name) or not node.text("", "") else "")


def _vector(values: Array) -> Vector:
    return tuple(values.tolist())


class Parent:
    """Turns a device's etas and xsis into global points."""

    def __init__(self, segment: ComponentSegment, device: Node) -> None:
        self._segment, self._device = segment, device
        self._loft = segment.wing.loft

    def eta(self, node: Node) -> float:
        """The component segment's eta for an element such as ``etaLE``."""
        value, reference = coordinate(node, "eta"), node.text("referenceUID", self._segment.uid)
        if reference in (self._segment.uid, self._device.uid):
            return value
        wing = self._segment.wing
        target = node.reference("referenceUID", ("segment", "componentSegment"))
        if target.tag == "componentSegment":
            if wing.node not in target.ancestors():
                self._device.warn(f'"{reference}" belongs to another wing, so "{self._segment.uid}" is read for it')
                return value
            uid, local = wing.aircraft[reference].to_segment(value)
            reference, value = str(uid), float(local)
        if reference not in (segment.uid for segment in self._segment.segments):
            raise node.error(f'it lies on "{reference}", which is outside "{self._segment.uid}"')
        return float(self._segment.from_segment(reference, value))

    def etas(self, border: Node) -> tuple[float, float]:
        """Of the front and of the rear point."""
        front, rear = self.eta(border.require("etaLE")), border.child("etaTE")
        return front, self.eta(rear) if rear else front

    def border(self, etas: tuple[float, float], xsis: tuple[float, float], form: Form) -> Border:
        front, rear = self._segment.chord_point(etas, xsis)
        noses = self._segment.chord_point(etas, 0)
        offsets = np.linalg.norm(noses[:, None] - self._loft.leading_edges[[0, -1]], axis=-1).max(axis=0)
        is_at_end = bool(offsets.min() <= tolerances.COINCIDENT * offsets.max())
        return Border(_vector(front), _vector(rear), self._up(), self._near(etas), form, is_at_end)

    def hinge(self, node: Node, eta: float) -> HingePoint:
        xsi, height = fraction(node, "hingeXsi"), fraction(node, "hingeRelHeight")
        moved = node.child("translation")
        shift = moved.numbers("x", "y", "z", default=0.0) if moved else (0.0, 0.0, 0.0)
        # In the wing's own axes, the normal is square to the chord and to the leading edge as seen from ahead.
        axes, k = self._loft.definition.placement.matrix[:3, :3], self._index(eta)
        nose, origin, tail = self._segment.chord_point(eta, [0, xsi, 1])
        edge = self._loft.leading_edges[k + 1] - self._loft.leading_edges[k]
        chord, span = np.linalg.solve(axes, np.transpose([tail - nose, edge])).T
        normal = axes @ np.cross(chord, span * (0, 1, 1))
        return HingePoint(_vector(origin), _vector(normal), self._near((eta, eta)), height, _vector(axes @ shift))

    def _up(self) -> Vector:
        """One direction for all borders, square to the root chord and to the line from there to the tip."""
        nose, tail, tip = self._segment.chord_point([0, 0, 1], [0, 1, 0])
        return _vector(np.cross(tail - nose, tip - nose))

    def _index(self, eta: float) -> int:
        return self._loft.definition.segment_uids.index(str(self._segment.to_segment(eta)[0]))

    def _near(self, etas: tuple[float, float]) -> range:
        # A border leans against the sections, so it meets the skin a little beside its own eta.
        found = [self._index(min(max(eta + margin, 0), 1)) for eta in etas for margin in (-0.03, 0.03)]
        return range(max(min(found) - 1, 0), min(max(found) + 2, len(self._loft.definition.segment_uids)))
