from ._component_segment import ComponentSegment
from ._locations import ChordLocation, WingLocation
from ._loft import WingLoft, build_wing
from ._segment import WingSegment
from ._wing import Wing

__all__ = ["ChordLocation", "ComponentSegment", "Wing", "WingLocation", "WingLoft", "WingSegment", "build_wing"]
