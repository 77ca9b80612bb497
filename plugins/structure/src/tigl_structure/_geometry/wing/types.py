"""The kinds of member, in component segments and in their control surfaces."""

from tigl_core import PartType

DEVICES = ("trailingEdgeDevice", "leadingEdgeDevice", "spoiler")

_PARENTS = [
    f"{wing}/componentSegments/componentSegment{device}/structure"
    for wing in ("wings/wing", "rotorBlades/rotorBlade")
    for device in ("", *(f"/controlSurfaces/{kind}s/{kind}" for kind in DEVICES))
]
_MEMBERS = {
    "spars/sparSegments/sparSegment": "WingSpar",
    "ribsDefinitions/ribsDefinition": "WingRibs",
    **{
        f"{side}Shell/{path}": make
        for side in ("upper", "lower")
        for path, make in (
            ("stringer", "WingStringers"),
            ("cells/cell", "WingCell"),
            ("cells/cell/stringer", "WingStringers"),
        )
    },
}

PART_TYPES = [
    PartType(f"{parent}/{path}", f"{__package__}.parts:{make}", structure=True)
    for parent in _PARENTS
    for path, make in _MEMBERS.items()
]
