"""Shapes from CAD files."""

import os
import re
import stat
from collections.abc import Sized
from pathlib import Path

from .. import _occ
from .._occ._subprocess import read_in_subprocess
from .._shapes._facets import Facets
from .._shapes._shape import Shape
from ..support import TiglError, in_metres, warn
from ._stl import bodies

_MOST_BYTES = 1 << 30


def read_step(path: str | os.PathLike[str], *, name: str = "", strict: bool = False, model_unit: str = "m") -> Shape:
    """The bodies of a STEP file. Loose faces are sewn, and what then closes becomes a solid.

    Args:
        name: of the shape and its faces; by default the file's. Several bodies make a group, and are numbered.
        strict: whether a body that is not valid is an error, or else a warning.
        model_unit: of the shape: ``"m"``, ``"cm"``, ``"mm"``, ``"in"`` or ``"ft"``. The file's lengths are converted.
    """
    return _read_cad(Path(path), "STEP", name, strict, model_unit)


def read_iges(path: str | os.PathLike[str], *, name: str = "", strict: bool = False, model_unit: str = "m") -> Shape:
    """Reads the bodies of an IGES file. The arguments are those of `read_step`."""
    return _read_cad(Path(path), "IGES", name, strict, model_unit)


def read_stl(path: str | os.PathLike[str], *, name: str = "") -> Shape:
    """Reads a binary or text STL file, in which each triangle becomes a face. It has no unit; see `read_step`."""
    file = Path(path)
    try:
        found = bodies(_content(file))
    except ValueError as error:
        raise TiglError(f"{file} is no STL file, or is damaged: {error}") from None
    whole = name or file.stem
    return _whole(whole, [Facets(each, whole, *body) for each, body in zip(_names(whole, found), found, strict=True)])


def read_brep(path: str | os.PathLike[str], *, name: str = "") -> Shape:
    """The shape of a BREP file in text form. Several solids make a group, and are numbered."""
    file = Path(path)
    content, whole = _content(file), name or file.stem
    # OpenCASCADE checks neither end. The last line refers to the whole shape: an orientation and two numbers.
    tail = content[-200:].replace(b"\r", b"")
    if b"CASCADE Topology" not in content[:200] or not re.search(rb"\n\n[-+ie]\d+ \d+\s*\Z", tail):
        raise TiglError(f"{file} is no BREP file in text form, or is cut off")
    with _occ.guarded(f"reading {file}"):
        try:
            occ = _occ.from_text(content)
        except TiglError as error:
            raise TiglError(f"{file} is damaged: {error}") from None
        shape, found = Shape.from_occ(occ, whole), _occ.subshapes(occ, "SOLID")
        solids = [Shape.from_occ(solid, own) for own, solid in zip(_names(whole, found), found, strict=True)]
        are_all = len(solids) > 1 and not shape.curves and sum(len(s.faces) for s in solids) == len(shape.faces)
        return Shape.group(whole, solids) if are_all else shape


def _read_cad(file: Path, kind: str, name: str, strict: bool, unit: str) -> Shape:
    in_metres(unit)
    found, curves = read_in_subprocess(file, kind, unit, len(_content(file)))
    if not found:
        raise TiglError(f"{file} holds no surfaces")
    if curves:
        warn(f"{file}: {curves} curves that belong to no face are left out")
    whole, members = name or file.stem, []
    with _occ.guarded(f"reading {file}"):
        for own, (text, is_valid) in zip(_names(whole, found), found, strict=True):
            body = _occ.from_text(text)
            members.append(member := Shape.from_occ(body, own, [whole] * len(_occ.subshapes(body, "FACE"))))
            if not is_valid or (strict and not (member.volume if member.is_solid else member.area) > 0):
                problem = f'{file} is damaged: the body "{own}" is not valid; heal it in a CAD program'
                if strict:
                    raise TiglError(problem)
                warn(problem)
    return _whole(whole, members)


def _content(file: Path) -> bytes:
    try:
        status = file.stat()
        # A pipe or a device may never end.
        if not stat.S_ISREG(status.st_mode):
            raise TiglError(f"{file} cannot be read: it is not a regular file")
        if status.st_size > _MOST_BYTES:
            raise TiglError(f"{file} is larger than the limit of {_MOST_BYTES >> 20} MiB")
        content = file.read_bytes()
    except OSError as error:
        raise TiglError(f"{file} cannot be read: {error.strerror}") from None
    if not content.strip():
        raise TiglError(f"{file} is empty")
    return content


def _names(name: str, bodies: Sized) -> list[str]:
    return [name] if len(bodies) == 1 else [f"{name}:{number + 1}" for number in range(len(bodies))]


def _whole(name: str, members: list[Shape]) -> Shape:
    return members[0] if len(members) == 1 else Shape.group(name, members)
