"""A generic geometry component: a shape from a CAD file."""

import os
import re
from pathlib import Path
from urllib.parse import unquote

from tigl_core import Part, Shape, kernel, reused
from tigl_core.cpacs import Node, Transformation, read_placement, together

_FORMATS = {".stp": "Step", ".step": "Step", ".igs": "Iges", ".iges": "Iges", ".stl": "Stl"}


class ImportedPart(Part):
    """A ``genericGeometryComponent``: the content of a STEP, IGES or STL file, placed like any other component."""

    def build(self) -> Shape:
        shape, placement = together(
            lambda: _linked(self.node.require("linkToFile"), self.uid, self.aircraft.unit),
            lambda: read_placement(self.node),
        )
        return _placed(shape, placement)


def _linked(link: Node, name: str, unit: str) -> Shape:
    path = _local_path(link)
    guess = _FORMATS.get(path.suffix.lower(), "")
    if not guess and not link.attribute("format"):
        raise link.error(f'linkToFile needs format="Step", "Iges" or "Stl", since the name of {path} does not tell')
    kind = link.choice("format", ("Step", "Iges", "Stl"), guess)
    try:
        status = path.stat()
    except (OSError, ValueError) as error:
        raise link.error(f"{path} cannot be read: {getattr(error, 'strerror', error)}") from None
    with link.errors():
        return _read(path, kind, name, unit, (status.st_mtime_ns, status.st_size))


def _local_path(link: Node) -> Path:
    text: str = link.text()
    if local := re.match(r"file://(localhost)?(?=/)(/(?=[A-Za-z]:))?", text):
        text = unquote(text[local.end() :])
    if re.match(r"[A-Za-z][\w+.-]+://|[/\\]{2}", text):
        raise link.error(f'"{text}" is not a local file; copy the file here, and give its path')
    # A file from Windows has backslashes between its folders.
    return link.folder / (text if os.path.exists(link.folder / text) else text.replace("\\", "/"))


@reused
def _read(path: Path, kind: str, name: str, unit: str, version: tuple[int, int]) -> Shape:
    """`version` tells a file that has changed from the one that was read before."""
    if kind == "Stl":
        return kernel.read_stl(path, name=name)
    return (kernel.read_step if kind == "Step" else kernel.read_iges)(path, name=name, strict=True, model_unit=unit)


@reused
def _placed(shape: Shape, placement: Transformation) -> Shape:
    return shape if placement == Transformation() else shape.transformed(placement.matrix)
