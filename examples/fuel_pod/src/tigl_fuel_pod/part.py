"""The pod as a part of an aircraft: from XML to a definition."""

from collections.abc import Mapping

from tigl_core import Part, Shape, part_property
from tigl_core.cpacs import Node, each, read_placement, together

from .geometry import PodDefinition, build_pod

VERSION = "1"
"""The version of the ``fuelPods`` block that this plugin reads."""


class FuelPod(Part):
    """An external tank. `Part` gives it its symmetry, its own or its parent's, and its mirror image."""

    @part_property
    def definition(self) -> PodDefinition:
        _check_version(next(self.node.ancestors()))
        sizes, placement = together(
            lambda: each(self._size, ("diameter", "noseLength", "barrelLength", "tailLength")),
            lambda: read_placement(self.node),
        )
        diameter, nose, barrel, tail = sizes
        return PodDefinition(self.uid, diameter, nose, barrel, tail, placement)

    def build(self) -> Shape:
        return build_pod(self.definition)

    def measures(self) -> Mapping[str, float]:
        """As defined, before any scaling."""
        pod = self.definition
        return {"length": pod.length, "diameter": pod.diameter, "fineness_ratio": pod.length / pod.diameter}

    def _size(self, name: str) -> float:
        size: float = self.node.number(name)
        if size <= 0:
            raise self.node.require(name).error(f"{name} must be positive, not {size:g}")
        return size


def _check_version(block: Node) -> None:
    version = block.attribute("version")
    if version != VERSION:
        found = f'has version="{version}"' if version else "has no version attribute"
        raise block.error(f'fuelPods {found}, but this tigl-fuel-pod reads only version="{VERSION}"')
