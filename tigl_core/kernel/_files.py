"""CAD files.

OpenCASCADE writes into memory and Python writes the file, because OpenCASCADE does not notice every failed write.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, Literal

from .. import _occ
from .._shapes._brep_shape import BrepShape
from .._shapes._shape import Shape
from .._shapes._spline_shapes import Faces, Wire
from ..geometry import Face
from ..geometry.topology._brep import Brep
from ..geometry.topology._poles import with_one_pole_a_face
from ..support import TiglError, in_metres
from ._step import Member, step_text

Naming = Callable[[Shape, Face | None], tuple[str, str | None]]


def write_step(
    shapes: Iterable[Shape],
    path: str | os.PathLike[str],
    *,
    name: str = "",
    unit: Literal["m", "mm"] = "m",
    model_unit: str = "m",
) -> None:
    """Writes a STEP file (AP214) with a named product for each shape, and named solids and faces.

    A closed face with a pole at each end is written as two faces of the same name.

    Args:
        shapes: in `model_unit`.
        path: written in place, and a failure raises `OSError`. `tigl_core.atomic_output` keeps an old file safe.
        name: of the whole, for the header.
        unit: of the file; lengths are converted to it.
        model_unit: of the shapes: ``"m"``, ``"cm"``, ``"mm"``, ``"in"`` or ``"ft"``.
    """
    _check_units(unit, model_unit)
    products = [(shape.name, [_for_step(each) for each in shape.members]) for shape in _checked(shapes)]
    if all(each.brep or isinstance(each.shape, Wire) for _, members in products for each in members):
        pieces = step_text(products, name, unit, model_unit)
    else:
        with _occ.guarded("writing STEP"):
            named = [(title, [_for_occ_step(each) for each in members]) for title, members in products]
            pieces = [_occ.step_text(named, name, unit, model_unit)]
    with Path(path).open("wb") as file:
        file.writelines(pieces)


def _for_step(shape: Shape) -> Member:
    labels = [face.label for face in shape.faces]
    if isinstance(shape, BrepShape):
        brep = shape._brep
    elif isinstance(shape, Faces) and not shape._may_have_crossed_outline:  # which OpenCASCADE then judges
        brep = Brep.of(shape._shell, shape.is_solid)
        labels = [labels[face.origin[1]] for face in brep.faces]
    else:
        return Member(shape, None, labels)
    brep, sources = with_one_pole_a_face(brep)
    return Member(shape, brep, [labels[k] for k in sources])


def _for_occ_step(member: Member) -> Any:
    shape, brep, names = member
    if brep and shape.is_solid and len(brep.faces) > len(shape.faces):
        return _occ.NamedShape(_occ.from_brep(brep), shape.name, names)
    return _named(shape)[0]


def write_iges(
    shapes: Iterable[Shape],
    path: str | os.PathLike[str],
    *,
    name: str = "",
    unit: Literal["m", "mm"] = "m",
    brep: bool = True,
    first_level: int = 1,
    naming: Naming | None = None,
    model_unit: str = "m",
    levels: Sequence[int] | None = None,
) -> None:
    """Writes an IGES 5.3 file of named B-rep solids and faces, with a level for each shape.

    The other arguments are those of `write_step`.

    Args:
        brep: False writes trimmed surfaces instead, for programs that read no solids.
        naming: gives the short label and the name property, or None, of a member of a shape or of one of its faces.
        levels: the level of each shape; by default they count up from `first_level`.
    """
    _check_units(unit, model_unit)
    with _occ.guarded("writing IGES"):
        named = [_named(shape, naming) for shape in _checked(shapes)]
        numbers = range(first_level, first_level + len(named)) if levels is None else levels
        if len(numbers) != len(named):
            raise TiglError(f"there are {len(named)} shapes, but {len(numbers)} levels")
        text = _occ.iges_text(named, name, unit, model_unit, brep, numbers)
    Path(path).write_bytes(text)


def write_brep(shapes: Iterable[Shape], path: str | os.PathLike[str]) -> None:
    """Writes OpenCASCADE's own format, which has no names and no unit: the one shape, or a compound of them all.

    The arguments are those of `write_step`.
    """
    with _occ.guarded("writing BREP"):
        found = [shape.to_occ() for shape in _checked(shapes)]
        text = _occ.portable_text(found[0] if len(found) == 1 else _occ.compound(found))
    Path(path).write_bytes(text)


def _named(shape: Shape, naming: Naming | None = None) -> list[Any]:
    def labels(member: Shape) -> list[tuple[str, str | None]]:
        return [naming(member, face) for face in (None, *member.faces)] if naming else []

    return [_occ.NamedShape(m.to_occ(), m.name, [face.label for face in m.faces], labels(m)) for m in shape.members]


def _check_units(unit: str, model_unit: str) -> None:
    in_metres(model_unit)
    if unit not in ("m", "mm"):
        raise TiglError(f'the unit must be "m" or "mm", not "{unit}"')


def _checked(shapes: Iterable[Shape]) -> list[Shape]:
    listed = list(shapes)
    if not listed:
        raise TiglError("there are no shapes to write")
    for shape in listed:
        if not (shape.faces or shape.curves):
            raise TiglError(f'"{shape.name}" is empty, so it cannot be written')
    return listed
