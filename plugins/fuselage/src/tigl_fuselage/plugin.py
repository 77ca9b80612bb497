"""Registers fuselages and their segments."""

from tigl_core import PartType, hookimpl

__all__: list[str] = []


@hookimpl
def tigl_part_types() -> list[PartType]:
    from . import Fuselage, FuselageSegment

    return [
        PartType("fuselages/fuselage", Fuselage, component=True),
        PartType("fuselages/fuselage/segments/segment", FuselageSegment),
    ]
