from ._fe.assembly import structural_mesh
from ._fe.model import ElementSet, StructuralMesh
from ._fuselage.following import follow_fuselage
from ._fuselage.parts import FuselageBeam, FuselageSheet
from ._wing.materials import SkinMaterial, skin_materials
from ._wing.parts import WingCell, WingRibs, WingSpar, WingStringers

__all__ = [
    "ElementSet",
    "FuselageBeam",
    "FuselageSheet",
    "SkinMaterial",
    "StructuralMesh",
    "WingCell",
    "WingRibs",
    "WingSpar",
    "WingStringers",
    "follow_fuselage",
    "skin_materials",
    "structural_mesh",
]
