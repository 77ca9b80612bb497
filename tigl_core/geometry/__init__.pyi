from . import tolerances
from ._approximation import approximate
from ._arrays import Array, as_coordinates, as_numbers, as_points
from ._cst import cst_curve
from ._curve import Curve, compatible, join
from ._errors import GeometryError
from ._faces import Face, FlatFace, Patch, SplineFace, cap
from ._interpolation import centripetal, hermite, interpolate, section_parameters, skin
from ._loft import loft_faces
from ._mesh import Mesh
from ._piercing import Piercing, pierce
from ._projection import Nearest, nearest
from ._section import section
from ._surface import Surface

__all__ = [
    "Array",
    "Curve",
    "Face",
    "FlatFace",
    "GeometryError",
    "Mesh",
    "Nearest",
    "Patch",
    "Piercing",
    "SplineFace",
    "Surface",
    "approximate",
    "as_coordinates",
    "as_numbers",
    "as_points",
    "cap",
    "centripetal",
    "compatible",
    "cst_curve",
    "hermite",
    "interpolate",
    "join",
    "loft_faces",
    "nearest",
    "pierce",
    "section",
    "section_parameters",
    "skin",
    "tolerances",
]
