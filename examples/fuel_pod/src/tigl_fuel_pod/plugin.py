"""Registers fuel pods."""

from tigl_core import PartType, hookimpl


@hookimpl
def tigl_part_types() -> list[PartType]:
    from .part import FuelPod

    return [PartType("/cpacs/toolspecific/tool/fuelPods/fuelPod", FuelPod, component=True)]
