"""Picks the writer for a file, and gives markers names that its format can hold."""

from __future__ import annotations

import os
import re
import unicodedata
import warnings
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from tigl_core import TiglError, TiglWarning

from ._cgns import RESERVED, write_cgns
from ._text import write_msh2, write_msh4, write_su2
from ._vtu import write_vtu

if TYPE_CHECKING:
    from ._mesh import Mesh

    Writer = Callable[[Mesh, Path], None]


def choose(path: str | os.PathLike[str], msh_version: str) -> Writer:
    msh = {"4.1": write_msh4, "2.2": write_msh2}.get(str(msh_version))
    if msh is None:
        raise TiglError(f'msh_version must be 4.1 or 2.2, not "{msh_version}"')
    writers = {
        ".su2": _renaming(write_su2, _word, 100),
        ".msh": _renaming(msh, _quotable, 127),
        ".vtu": write_vtu,
        ".cgns": _renaming(write_cgns, _word, 32, RESERVED),
    }
    if (writer := writers.get(Path(path).suffix.lower())) is None:
        raise TiglError(f"cannot write {path}: the name of a mesh file ends in one of {' '.join(writers)}")
    return writer


def _word(name: str) -> str:
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.sub(r"[^A-Za-z0-9_.-]|^\.", "_", bare)


def _quotable(name: str) -> str:
    return re.sub(r'["\\\x00-\x1f]', "_", name)


def _renaming(writer: Writer, clean: Callable[[str], str], longest: int, reserved: tuple[str, ...] = ()) -> Writer:
    def fitted(name: str, ending: str = "") -> str:
        return clean(name).encode()[: longest - len(ending)].decode(errors="ignore") + ending

    def write(mesh: Mesh, path: Path) -> None:
        names = {name: name for name in mesh.markers if fitted(name) == name and name not in reserved}
        for name in [name for name in mesh.markers if name not in names]:
            candidates = (fitted(name, f"_{k}" if k > 1 else "") for k in count(1))
            names[name] = next(each for each in candidates if each not in (*names.values(), *reserved))
            message = f'the marker "{name}" is written as "{names[name]}", since the format cannot hold its name'
            warnings.warn(TiglWarning(message), stacklevel=3)
        writer(replace(mesh, markers={names[name]: blocks for name, blocks in mesh.markers.items()}), path)

    return write
