"""Registers rotors."""

from tigl_core import PartType, hookimpl

__all__: list[str] = []


@hookimpl
def tigl_part_types() -> list[PartType]:
    from . import Rotor

    return [PartType("rotors/rotor", Rotor, component=True)]
