"""Writes a structural mesh in the format of a file's extension."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import TiglError, atomic_output

from . import abaqus, nastran
from .model import StructuralMesh, blocks
from .names import legal_names


def _gmsh(mesh: StructuralMesh) -> Iterator[str]:
    """Version 2.2, with a physical group for each set."""
    yield from ("$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$PhysicalNames", str(len(mesh.sets)))
    for number, (name, elements) in enumerate(zip(legal_names(mesh.sets, 120), mesh.sets.values(), strict=True), 1):
        yield f'{1 if len(elements.lines) else 2} {number} "{name}"'
    yield from ("$EndPhysicalNames", "$Nodes", str(len(mesh.points)))
    yield from (f"{number} {x!r} {y!r} {z!r}" for number, (x, y, z) in enumerate(mesh.points.tolist(), 1))
    rows = [
        f"{len(row) - 1} 2 {number} {number} {' '.join(map(str, row))}"
        for number, elements in enumerate(mesh.sets.values(), 1)
        for block in blocks(elements)
        for row in (block + 1).tolist()
    ]
    yield from ("$EndNodes", "$Elements", str(len(rows)))
    yield from (f"{number} {row}" for number, row in enumerate(rows, 1))
    yield "$EndElements"


def _vtu(mesh: StructuralMesh) -> Iterator[str]:
    """Each cell has the number of its set, and the field data give that number for each name."""

    def array(name: str, kind: str, values: ArrayLike, extra: str = "") -> str:
        text = " ".join(map(repr, np.ravel(values).tolist()))
        return f'<DataArray type="{kind}" Name="{name}" format="ascii"{extra}>{text}</DataArray>'

    found = [(number, s, block) for number, s in enumerate(mesh.sets.values(), 1) for block in blocks(s)]
    counts = [len(block) for _, _, block in found]
    widths = np.repeat([block.shape[1] for _, _, block in found], counts)
    yield '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">'
    yield "<UnstructuredGrid>\n<FieldData>"
    for number, name in enumerate(legal_names(mesh.sets, 120), 1):
        yield array(name, "Int32", [number], ' NumberOfTuples="1"')
    yield f'</FieldData>\n<Piece NumberOfPoints="{len(mesh.points)}" NumberOfCells="{len(widths)}">\n<Points>'
    yield array("Points", "Float64", mesh.points, ' NumberOfComponents="3"')
    yield "</Points>\n<Cells>"
    yield array("connectivity", "Int64", np.concatenate([block.ravel() for _, _, block in found]))
    yield array("offsets", "Int64", widths.cumsum())
    yield array("types", "UInt8", np.array([3, 5, 9])[widths - 2])
    yield "</Cells>\n<CellData>"
    yield array("set", "Int32", np.repeat([number for number, _, _ in found], counts))
    yield array("thickness", "Float64", np.repeat([s.thickness or 0.0 for _, s, _ in found], counts))
    yield array("area", "Float64", np.repeat([s.area or 0.0 for _, s, _ in found], counts))
    yield "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>"


_FORMATS = {".bdf": nastran.lines, ".nas": nastran.lines, ".inp": abaqus.lines, ".msh": _gmsh, ".vtu": _vtu}


def format_of(path: str | os.PathLike[str]) -> Callable[[StructuralMesh], Iterator[str]]:
    suffix = Path(path).suffix.lower()
    if suffix not in _FORMATS:
        raise TiglError(f"cannot write {path}: the name of a structural mesh ends in one of {', '.join(_FORMATS)}")
    return _FORMATS[suffix]


def write(mesh: StructuralMesh, path: str | os.PathLike[str]) -> None:
    lines = format_of(path)(mesh)
    with atomic_output(path) as scratch, scratch.open("w", encoding="ascii", newline="\n") as file:
        file.writelines(f"{line}\n" for line in lines)
