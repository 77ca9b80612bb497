"""VTK's XML formats, with binary arrays."""

import base64
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree

from ..geometry import Array
from ..geometry.meshes import CELL_TYPES, CellBlock, CellMesh

_NUMBER_TYPES = {"u": "UInt", "i": "Int", "f": "Float"}


def write_vtu(
    mesh: CellMesh,
    path: str | os.PathLike[str],
    *,
    point_data: Mapping[str, Array] | None = None,
    cell_data: Mapping[str, Array] | None = None,
    numbers: Mapping[str, int] | None = None,
    comment: str = "",
) -> None:
    """Writes a mesh as a VTK unstructured grid or, if the path ends in ``.vtp``, as VTK polygonal data.

    For polygonal data, the blocks of lines must come first in the mesh.

    Args:
        point_data, cell_data: The arrays to store by name, each ``(n,)`` or ``(n, components)``. Cells are in the order
            of the mesh's blocks.
        numbers: The field data, such as the number that stands for each name in an array.
        comment: A comment for the top of the file.
    """
    kind = "PolyData" if Path(path).suffix.lower() == ".vtp" else "UnstructuredGrid"
    root = etree.Element("VTKFile", type=kind, version="1.0", byte_order="LittleEndian", header_type="UInt64")
    if comment:
        root.addprevious(etree.Comment(f" {comment} "))
    dataset = etree.SubElement(root, kind)
    field_data = {name: np.array([number], np.int32) for name, number in (numbers or {}).items()}
    _add_arrays(dataset, "FieldData", field_data, NumberOfTuples="1")
    piece = etree.SubElement(dataset, "Piece", NumberOfPoints=str(len(mesh.points)))
    _add_arrays(piece, "PointData", point_data or {})
    _add_arrays(piece, "CellData", cell_data or {})
    _add_arrays(piece, "Points", {"Points": mesh.points})
    if kind == "PolyData":
        for tag, cells in (("Lines", mesh.of_dimension(1)), ("Polys", mesh.of_dimension(2))):
            piece.set(f"NumberOf{tag}", str(cells.count()))
            _add_arrays(piece, tag, _connectivity(cells.blocks))
    else:
        piece.set("NumberOfCells", str(mesh.count()))
        types = np.concatenate([np.full(len(b.nodes), CELL_TYPES[b.kind].vtk, np.uint8) for b in mesh.blocks])
        _add_arrays(piece, "Cells", {**_connectivity(mesh.blocks), "types": types})
    Path(path).write_bytes(
        etree.tostring(root.getroottree(), encoding="utf-8", xml_declaration=True, pretty_print=True)
    )


def _connectivity(blocks: Sequence[CellBlock]) -> dict[str, Array]:
    nodes = [block.nodes[:, CELL_TYPES[block.kind].vtk_order or slice(None)] for block in blocks]
    sizes = np.repeat(np.array([each.shape[1] for each in nodes], np.int64), [len(each) for each in nodes])
    return {"connectivity": np.concatenate([sizes[:0], *map(np.ravel, nodes)]), "offsets": np.cumsum(sizes)}


def _add_arrays(parent: Any, tag: str, arrays: Mapping[str, Array], **attributes: str) -> None:
    section = etree.SubElement(parent, tag)
    for name, values in arrays.items():
        kind = f"{_NUMBER_TYPES[values.dtype.kind]}{8 * values.itemsize}"
        element = etree.SubElement(section, "DataArray", type=kind, Name=name, format="binary", **attributes)
        if values.ndim > 1:
            element.set("NumberOfComponents", str(values.shape[1]))
        data = values.astype(values.dtype.newbyteorder("<")).tobytes()
        element.text = base64.b64encode(len(data).to_bytes(8, "little") + data)
