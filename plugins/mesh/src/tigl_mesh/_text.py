"""SU2 and MSH files, as text. meshio writes SU2 markers without their names, and MSH 4.1 only from gmsh's entities."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import numpy as np

from tigl_core.geometry import Array

if TYPE_CHECKING:
    from ._mesh import Mesh

VTK_TYPES = {"triangle": 5, "quad": 9, "tetra": 10}  # SU2 has them too
_MSH_TYPES = {"triangle": 2, "quad": 3, "tetra": 4}
_ROWS_AT_ONCE = 20_000


def _rows(file: TextIO, template: str, *columns: Array) -> None:
    """The template filled in with each row, in blocks: several times faster than row by row."""
    for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
        block = np.column_stack([column[start : start + _ROWS_AT_ONCE] for column in columns])
        file.write(f"{template}\n" * len(block) % tuple(block.ravel().tolist()))


def write_su2(mesh: Mesh, path: Path) -> None:
    with path.open("w", encoding="ascii", newline="\n") as file:
        file.write(f"NDIME= 3\nNELEM= {len(mesh.cells)}\n")
        _rows(file, f"{VTK_TYPES['tetra']} %d %d %d %d", mesh.cells)
        file.write(f"NPOIN= {len(mesh.points)}\n")
        _rows(file, "%r %r %r", mesh.points)
        file.write(f"NMARK= {len(mesh.markers)}\n")
        for name, blocks in mesh.markers.items():
            file.write(f"MARKER_TAG= {name}\nMARKER_ELEMS= {sum(map(len, blocks.values()))}\n")
            for kind, faces in blocks.items():
                _rows(file, str(VTK_TYPES[kind]) + " %d" * faces.shape[1], faces)


def _msh_blocks(mesh: Mesh) -> list[tuple[int, int, int, Array]]:
    """Dimension, group, type and nodes. Each marker is a group, and the cells are the one after the last."""
    markers = enumerate(mesh.markers.values(), 1)
    blocks = [(2, tag, _MSH_TYPES[kind], faces + 1) for tag, each in markers for kind, faces in each.items()]
    return [*blocks, (3, len(mesh.markers) + 1, _MSH_TYPES["tetra"], mesh.cells + 1)] if len(mesh.cells) else blocks


def _msh_head(mesh: Mesh, version: str) -> str:
    names = [f'2 {tag} "{name}"\n' for tag, name in enumerate(mesh.markers, 1)]
    if len(mesh.cells):
        fluid = "fluid"
        while fluid in mesh.markers:
            fluid += "_"
        names.append(f'3 {len(names) + 1} "{fluid}"\n')
    groups = f"$PhysicalNames\n{len(names)}\n{''.join(names)}$EndPhysicalNames\n"
    return f"$MeshFormat\n{version} 0 8\n$EndMeshFormat\n{groups}"


def write_msh2(mesh: Mesh, path: Path) -> None:
    blocks, first = _msh_blocks(mesh), 1
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(f"{_msh_head(mesh, '2.2')}$Nodes\n{len(mesh.points)}\n")
        _rows(file, "%d %r %r %r", np.arange(len(mesh.points)) + 1, mesh.points)
        file.write(f"$EndNodes\n$Elements\n{sum(len(block[3]) for block in blocks)}\n")
        for _, tag, kind, nodes in blocks:
            _rows(file, f"%d {kind} 2 {tag} {tag}" + " %d" * nodes.shape[1], np.arange(len(nodes)) + first, nodes)
            first += len(nodes)
        file.write("$EndElements\n")


def write_msh4(mesh: Mesh, path: Path) -> None:
    blocks, first, count = _msh_blocks(mesh), 1, len(mesh.points)
    box = " ".join(map(repr, [*mesh.points.min(axis=0).tolist(), *mesh.points.max(axis=0).tolist()]))
    surfaces, total = range(1, len(mesh.markers) + 1), sum(len(block[3]) for block in blocks)
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(f"{_msh_head(mesh, '4.1')}$Entities\n0 0 {len(surfaces)} {min(len(mesh.cells), 1)}\n")
        file.writelines(f"{tag} {box} 1 {tag} 0\n" for tag in surfaces)
        if len(mesh.cells):
            file.write(f"{blocks[-1][1]} {box} 1 {blocks[-1][1]} {len(surfaces)} {' '.join(map(str, surfaces))}\n")
        file.write(f"$EndEntities\n$Nodes\n1 {count} 1 {count}\n{blocks[-1][0]} {blocks[-1][1]} 0 {count}\n")
        _rows(file, "%d", np.arange(count) + 1)
        _rows(file, "%r %r %r", mesh.points)
        file.write(f"$EndNodes\n$Elements\n{len(blocks)} {total} 1 {total}\n")
        for dimension, tag, kind, nodes in blocks:
            file.write(f"{dimension} {tag} {kind} {len(nodes)}\n")
            _rows(file, "%d" + " %d" * nodes.shape[1], np.arange(len(nodes)) + first, nodes)
            first += len(nodes)
        file.write("$EndElements\n")
