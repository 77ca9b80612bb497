"""Shapes from CAD files. The modules that import OCP are imported under `guarded`."""

import os
from collections.abc import Sized
from pathlib import Path

from .._errors import TiglError, warn
from .._shape import Shape
from ._guard import guarded


def read_step(path: str | os.PathLike[str], *, name: str = "") -> Shape:
    """The bodies of a STEP file, converted to metres. Loose faces are sewn, and what then closes becomes a solid.

    Args:
        name: of the shape and its faces; by default the file's. Several bodies make a group, and are numbered.
    """
    return _read_cad(Path(path), "STEP", name)


def read_iges(path: str | os.PathLike[str], *, name: str = "") -> Shape:
    """As `read_step`, for an IGES file."""
    return _read_cad(Path(path), "IGES", name)


def read_stl(path: str | os.PathLike[str], *, name: str = "") -> Shape:
    """As `read_step`, for a binary or text STL file in metres. Each triangle is a face."""
    from ._facets import Facets
    from ._stl import bodies

    file = Path(path)
    try:
        found = bodies(_content(file))
    except ValueError as error:
        raise TiglError(f"{file} is no STL file, or is damaged: {error}") from None
    whole = name or file.stem
    return _whole(whole, [Facets(each, whole, *body) for each, body in zip(_names(whole, found), found, strict=True)])


def _read_cad(file: Path, kind: str, name: str) -> Shape:
    _content(file)
    whole = name or file.stem
    with guarded(f"reading {file}"):
        from ._topology import pieces
        from ._translation import sewn_bodies, translated

        shape = translated(file, kind)
        found, curves = sewn_bodies(shape), len(pieces(shape, "EDGE", outside="FACE"))
        if not found:
            raise TiglError(f"{file} holds no surfaces")
        if curves:
            warn(f"{file}: {curves} curves that belong to no face are left out")
        named = zip(_names(whole, found), found, strict=True)
        return _whole(whole, [Shape.from_occ(body, own, [whole] * len(pieces(body, "FACE"))) for own, body in named])


def _content(file: Path) -> bytes:
    try:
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
