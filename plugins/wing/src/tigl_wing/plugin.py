"""Registers wings and rotor blades, with their segments and component segments."""

from tigl_core import PartType, hookimpl

__all__: list[str] = []


@hookimpl
def tigl_part_types() -> list[PartType]:
    from . import ComponentSegment, Wing, WingSegment

    # A rotor blade is no component: it stands in blade coordinates until a rotor places it.
    return [
        kind
        for path, component in (("wings/wing", True), ("rotorBlades/rotorBlade", False))
        for kind in (
            PartType(path, Wing, component=component),
            PartType(f"{path}/segments/segment", WingSegment),
            PartType(f"{path}/componentSegments/componentSegment", ComponentSegment),
        )
    ]
