"""Gmsh's MSH files, as text."""

import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..geometry.meshes import CELL_TYPES, CellMesh
from ..support import TiglError
from ._rows import format_rows


def write_msh(mesh: CellMesh, path: str | os.PathLike[str], version: str = "4.1") -> None:
    """Writes a mesh in gmsh's MSH format, whose `version` is ``"4.1"`` or ``"2.2"``.

    Each group of the mesh becomes a physical group, numbered from 1. All cells of a group must have the same dimension,
    and its name must have no quotation mark or control character.
    """
    if version not in ("4.1", "2.2"):
        raise TiglError(f'the version of an MSH file must be 4.1 or 2.2, not "{version}"')
    tags = {name: tag for tag, name in enumerate(mesh.groups, 1)}
    dimensions = {tags[block.group]: CELL_TYPES[block.kind].dimension for block in mesh.blocks}
    with Path(path).open("w", encoding="utf-8", newline="\n") as file:
        file.write(f"$MeshFormat\n{version} 0 8\n$EndMeshFormat\n$PhysicalNames\n{len(tags)}\n")
        file.writelines(f'{dimensions[tag]} {tag} "{name}"\n' for name, tag in tags.items())
        file.write("$EndPhysicalNames\n")
        file.writelines(_nodes_2(mesh) if version == "2.2" else _nodes_4(mesh, dimensions))
        first = 1
        for kind, nodes, group in mesh.blocks:
            cell, tag = CELL_TYPES[kind], tags[group]
            if version == "4.1":
                file.write(f"{cell.dimension} {tag} {cell.msh} {len(nodes)}\n")
            head = f"%d {cell.msh} 2 {tag} {tag}" if version == "2.2" else "%d"
            file.writelines(format_rows(head + " %d" * cell.size + "\n", np.arange(len(nodes)) + first, nodes + 1))
            first += len(nodes)
        file.write("$EndElements\n")


def _nodes_2(mesh: CellMesh) -> Iterator[str]:
    yield f"$Nodes\n{len(mesh.points)}\n"
    yield from format_rows("%d %r %r %r\n", np.arange(len(mesh.points)) + 1, mesh.points)
    yield f"$EndNodes\n$Elements\n{mesh.count()}\n"


def _nodes_4(mesh: CellMesh, dimensions: dict[int, int]) -> Iterator[str]:
    """Each group is an entity of its own. A volume is bounded by all surfaces, and the last entity owns all nodes."""
    box = " ".join(map(repr, [*mesh.points.min(axis=0).tolist(), *mesh.points.max(axis=0).tolist()]))
    curves, surfaces, volumes = ([tag for tag in dimensions if dimensions[tag] == d] for d in (1, 2, 3))
    yield f"$Entities\n0 {len(curves)} {len(surfaces)} {len(volumes)}\n"
    yield from (f"{tag} {box} 1 {tag} 0\n" for tag in (*curves, *surfaces))
    yield from (f"{tag} {box} 1 {tag} {' '.join(map(str, [len(surfaces), *surfaces]))}\n" for tag in volumes)
    count, last = len(mesh.points), [*curves, *surfaces, *volumes][-1]
    yield f"$EndEntities\n$Nodes\n1 {count} 1 {count}\n{dimensions[last]} {last} 0 {count}\n"
    yield from format_rows("%d\n", np.arange(count) + 1)
    yield from format_rows("%r %r %r\n", mesh.points)
    yield f"$EndNodes\n$Elements\n{len(mesh.blocks)} {mesh.count()} 1 {mesh.count()}\n"
