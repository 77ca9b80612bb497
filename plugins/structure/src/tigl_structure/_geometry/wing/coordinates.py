"""Reads the (eta, xsi) coordinates that a structure refers to, and the parent that it lies in."""

from typing import NamedTuple

import numpy as np

from tigl_core.cpacs import Node, each
from tigl_wing import ComponentSegment, read_border_xsis

from ..._common import ROUND_OFF, name_of
from .parent import DeviceEnd, ParentWing, device_parent, segment_parent
from .types import DEVICES


class ChordPoint(NamedTuple):
    """A point of the parent's chord surface, and the eta as it was written."""

    eta: float
    xsi: float
    given_eta: float


def fraction_at(node: Node, path: str) -> float:
    value: float = node.number(path)
    if not -ROUND_OFF <= value <= 1 + ROUND_OFF:
        raise node.require(path).error(f"{path} must lie in [0, 1], not at {value:g}")
    return min(max(value, 0.0), 1.0)


class StructureCoordinates:
    """Those of one ``structure`` element. Its `parent` is that of the `wing`, unless it stands in a `device`."""

    def __init__(self, segment: ComponentSegment, structure: Node) -> None:
        self.segment = segment
        etas = tuple(segment.station_etas.tolist())
        self.wing: ParentWing = segment_parent(segment.wing.loft, segment.segments[0].index, etas)
        self.parent = self.wing
        self.device = next((node for node in structure.ancestors() if node.tag in DEVICES), None)
        self.name = name_of(self.device or segment.node)
        self.runs_inwards = etas[0] > etas[-1] and not self.device
        if self.device:
            inner, outer = each(
                self._border, (self.device.require(f"outerShape/{end}Border") for end in ("inner", "outer"))
            )
            if abs(inner.front[0] - outer.front[0]) < ROUND_OFF:
                raise self.device.error("its two borders lie at the same eta")
            self.parent = device_parent(self.parent, inner, outer)

    def _border(self, node: Node) -> DeviceEnd:
        assert self.device
        front = self._wing_eta(node.require("etaLE"))
        rear = self._wing_eta(node.require("etaTE")) if node.child("etaTE") else front
        front_xsi, rear_xsi = read_border_xsis(self.device.tag, node)
        height = node.number("relHeightLE", 0.5) if self.device.tag == "spoiler" else None
        return DeviceEnd((front, front_xsi), (rear, rear_xsi), height)

    def _wing_eta(self, node: Node) -> float:
        eta, uid = fraction_at(node, "eta"), node.text("referenceUID", self.segment.uid)
        if uid in (self.segment.uid, self.device and self.device.uid):
            return eta
        if uid in [each.uid for each in self.segment.segments]:
            return float(self.segment.from_segment(uid, eta))
        for other_segment in self.segment.wing.component_segments:
            if other_segment.uid == uid:  # one that overlaps this one
                name, within = other_segment.to_segment(eta)
                if str(name) in [each.uid for each in self.segment.segments]:
                    return float(self.segment.from_segment(str(name), within))
        other = node.reference("referenceUID")
        raise node.require("referenceUID").error(
            f"referenceUID names {other.label}, not {self.segment.node.label} or a segment of it"
        )

    def eta(self, node: Node) -> float:
        """Of an element with ``eta`` and ``referenceUID``. In a control surface, files mean its own coordinates."""
        return fraction_at(node, "eta") if self.device else self._wing_eta(node)

    def place(self, node: Node) -> ChordPoint:
        return ChordPoint(self.eta(node), fraction_at(node, "xsi"), fraction_at(node, "eta"))

    def station(self, eta: float, within: float) -> int | None:
        """The station at an eta, to a fraction of the segment beside it."""
        etas = self.parent.etas
        k = int(np.abs(etas - eta).argmin())
        beside = min(max(k - int(eta < etas[k]), 0), len(etas) - 2)
        return k if abs(etas[k] - eta) <= within * (etas[beside + 1] - etas[beside]) else None
