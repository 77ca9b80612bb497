"""VTK's XML and legacy formats. meshio writes neither field data nor polygonal data, so they are written here."""

import base64
import string
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np
from lxml import etree

from tigl_core import ExportJob, TiglError
from tigl_core.geometry import Array

from ._grid import Grid, make_grid
from ._text import product

_LINE, _TRIANGLE = 3, 5  # VTK's cell types
_XML_TYPES = {"uint8": "UInt8", "int32": "Int32", "int64": "Int64", "float64": "Float64"}
_LEGACY_TYPES = {"int32": "int", "float64": "double"}
_LONGEST_LEGACY_NAME = 255  # VTK's reader takes no more


def write_vtk(job: ExportJob, path: Path) -> None:
    grid, extension = make_grid(job), path.suffix.lower()
    with path.open("wb") as file:
        if extension == ".vtk":
            file.writelines(_legacy(grid))
        else:
            file.write(_xml(grid, polygonal=extension == ".vtp"))


def _cell_types(grid: Grid) -> Array:
    return np.repeat(np.array([_LINE, _TRIANGLE], np.uint8), [len(grid.lines), len(grid.triangles)])


def _xml(grid: Grid, polygonal: bool) -> bytes:
    kind = "PolyData" if polygonal else "UnstructuredGrid"
    root = etree.Element("VTKFile", type=kind, version="1.0", byte_order="LittleEndian", header_type="UInt64")
    root.addprevious(etree.Comment(f" In metres, written by {product()} "))
    dataset = etree.SubElement(root, kind)
    for array in _add_arrays(dataset, "FieldData", grid.field_data):
        array.set("NumberOfTuples", "1")
    piece = etree.SubElement(dataset, "Piece", NumberOfPoints=str(len(grid.points)))
    _add_arrays(piece, "PointData", grid.point_data)
    _add_arrays(piece, "CellData", grid.cell_data)
    _add_arrays(piece, "Points", {"Points": grid.points})[0].set("NumberOfComponents", "3")
    if polygonal:
        for tag, cells in (("Lines", grid.lines), ("Polys", grid.triangles)):
            piece.set(f"NumberOf{tag}", str(len(cells)))
            _add_arrays(piece, tag, _connections(cells))
    else:
        piece.set("NumberOfCells", str(len(grid.lines) + len(grid.triangles)))
        _add_arrays(piece, "Cells", {**_connections(grid.lines, grid.triangles), "types": _cell_types(grid)})
    return etree.tostring(root.getroottree(), encoding="utf-8", xml_declaration=True, pretty_print=True)


def _connections(*blocks: Array) -> dict[str, Array]:
    sizes = np.repeat([block.shape[1] for block in blocks], [len(block) for block in blocks])
    return {"connectivity": np.concatenate([block.ravel() for block in blocks]), "offsets": np.cumsum(sizes)}


def _add_arrays(parent: Any, tag: str, arrays: Mapping[str, Array]) -> Any:
    section = etree.SubElement(parent, tag)
    for name, values in arrays.items():
        data = values.astype(values.dtype.newbyteorder("<")).tobytes()
        element = etree.SubElement(section, "DataArray", type=_XML_TYPES[values.dtype.name], Name=name, format="binary")
        element.text = base64.b64encode(len(data).to_bytes(8, "little") + data)
    return section


def _legacy(grid: Grid) -> Iterator[bytes]:
    """Version 4.2, which old and new readers take. Its binary numbers are big-endian."""
    cells = [np.insert(block, 0, block.shape[1], axis=1).ravel() for block in (grid.lines, grid.triangles)]
    types = _cell_types(grid)
    yield f"# vtk DataFile Version 4.2\nIn metres, written by {product()}\nBINARY\nDATASET UNSTRUCTURED_GRID\n".encode()
    yield _block(f"POINTS {len(grid.points)} double", grid.points)
    yield _block(f"CELLS {len(types)} {sum(map(len, cells))}", np.concatenate(cells).astype(np.int32))
    yield _block(f"CELL_TYPES {len(types)}", types.astype(np.int32))
    yield from _field(grid.field_data)  # meshio drops field data that comes before the points
    yield f"POINT_DATA {len(grid.points)}\n".encode()
    yield from _field(grid.point_data)
    yield f"CELL_DATA {len(types)}\n".encode()
    yield from _field(grid.cell_data)


def _field(arrays: Mapping[str, Array]) -> Iterator[bytes]:
    yield f"FIELD FieldData {len(arrays)}\n".encode()
    for name, values in arrays.items():
        word = quote(name, safe=string.punctuation.replace("%", ""))
        if len(word) > _LONGEST_LEGACY_NAME:
            raise TiglError(f'the name "{name}" is too long for a legacy VTK file; choose .vtu or .vtp')
        yield _block(f"{word} 1 {len(values)} {_LEGACY_TYPES[values.dtype.name]}", values)


def _block(heading: str, values: Array) -> bytes:
    return b"%s\n%s\n" % (heading.encode(), values.astype(values.dtype.newbyteorder(">")).tobytes())
