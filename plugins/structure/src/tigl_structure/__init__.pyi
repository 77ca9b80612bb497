from ._fe.assembly import structural_mesh
from ._fe.model import ElementSet, StructuralMesh
from ._fuselage.following import follow_fuselage
from ._fuselage.parts import FuselageBeam, FuselageSheet

__all__ = ["ElementSet", "FuselageBeam", "FuselageSheet", "StructuralMesh", "follow_fuselage", "structural_mesh"]
