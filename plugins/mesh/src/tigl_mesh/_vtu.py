"""VTK's XML grids. meshio does not write the field data that holds the markers' names."""

from __future__ import annotations

import base64
from pathlib import Path
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element, ElementTree, SubElement

import numpy as np

from tigl_core.geometry import Array

from ._text import VTK_TYPES

if TYPE_CHECKING:
    from ._mesh import Mesh

_TYPES = {"UInt8": "u1", "Int32": "<i4", "Int64": "<i8", "Float64": "<f8"}


def write_vtu(mesh: Mesh, path: Path) -> None:
    blocks = [(0, "tetra", mesh.cells)]
    blocks += [(tag, *block) for tag, each in enumerate(mesh.markers.values(), 1) for block in each.items()]
    counts = [len(nodes) for _, _, nodes in blocks]
    root = Element("VTKFile", type="UnstructuredGrid", version="1.0", byte_order="LittleEndian", header_type="UInt64")
    grid = SubElement(root, "UnstructuredGrid")
    names = SubElement(grid, "FieldData")
    for tag, name in enumerate(mesh.markers, 1):
        _add(names, name, "Int32", np.array([tag]), NumberOfTuples="1")
    piece = SubElement(grid, "Piece", NumberOfPoints=str(len(mesh.points)), NumberOfCells=str(sum(counts)))
    _add(SubElement(piece, "CellData"), "marker", "Int32", np.repeat([tag for tag, _, _ in blocks], counts))
    _add(SubElement(piece, "Points"), "Points", "Float64", mesh.points, NumberOfComponents="3")
    cells = SubElement(piece, "Cells")
    _add(cells, "connectivity", "Int64", np.concatenate([nodes.ravel() for _, _, nodes in blocks]))
    _add(cells, "offsets", "Int64", np.repeat([nodes.shape[1] for _, _, nodes in blocks], counts).cumsum())
    _add(cells, "types", "UInt8", np.repeat([VTK_TYPES[kind] for _, kind, _ in blocks], counts))
    ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _add(parent: Element, name: str, kind: str, values: Array, **attributes: str) -> None:
    data = values.astype(_TYPES[kind]).tobytes()
    element = SubElement(parent, "DataArray", attributes, type=kind, Name=name, format="binary")
    element.text = base64.b64encode(len(data).to_bytes(8, "little") + data).decode()
