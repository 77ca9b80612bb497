from . import cpacs, geometry
from ._aircraft import Aircraft, load
from ._catalogue import Unbuilt
from ._errors import CpacsError, Fault, TiglError, TiglWarning
from ._far_field import FarField
from ._output import atomic_output
from ._part import Body, Part, part_property
from ._reuse import reused
from ._shape import Shape
from ._validation import validate
from .hookspecs import Exporter, ExportJob, Mesher, PartType, hookimpl

__all__ = [
    "Aircraft",
    "Body",
    "CpacsError",
    "ExportJob",
    "Exporter",
    "FarField",
    "Fault",
    "Mesher",
    "Part",
    "PartType",
    "Shape",
    "TiglError",
    "TiglWarning",
    "Unbuilt",
    "atomic_output",
    "cpacs",
    "geometry",
    "hookimpl",
    "load",
    "part_property",
    "reused",
    "validate",
]
