"""A generic geometry component: a shape from a CAD file."""

from pathlib import Path

from tigl_core import Part, Shape, kernel, reused
from tigl_core.cpacs import Node, Transformation, read_placement, together

_FORMATS = {".stp": "Step", ".step": "Step", ".igs": "Iges", ".iges": "Iges", ".stl": "Stl"}


class ImportedPart(Part):
    """A STEP, IGES or STL file, placed like any other component."""

    def build(self) -> Shape:
        shape, placement = together(
            lambda: _linked(self.node.require("linkToFile"), self.uid), lambda: read_placement(self.node)
        )
        return _placed(shape, placement)


def _linked(link: Node, name: str) -> Shape:
    path = link.folder / link.text()
    guess = _FORMATS.get(path.suffix.lower(), "")
    if not guess and not link.attribute("format"):
        raise link.error(f'linkToFile needs format="Step", "Iges" or "Stl", since the name of {path} does not tell')
    kind = link.choice("format", ("Step", "Iges", "Stl"), guess)
    try:
        status = path.stat()
    except OSError as error:
        raise link.error(f"{path} cannot be read: {error.strerror}") from None
    with link.errors():
        return _read(path, kind, name, (status.st_mtime_ns, status.st_size))


@reused
def _read(path: Path, kind: str, name: str, version: tuple[int, int]) -> Shape:
    """`version` tells a file that has changed from the one that was read before."""
    return {"Step": kernel.read_step, "Iges": kernel.read_iges, "Stl": kernel.read_stl}[kind](path, name=name)


@reused
def _placed(shape: Shape, placement: Transformation) -> Shape:
    return shape if placement == Transformation() else shape.transformed(placement.matrix)
