from ._fuselage import Fuselage, FuselageLocation
from ._loft import FuselageLoft, build_fuselage
from ._segment import FuselageSegment

__all__ = ["Fuselage", "FuselageLocation", "FuselageLoft", "FuselageSegment", "build_fuselage"]
