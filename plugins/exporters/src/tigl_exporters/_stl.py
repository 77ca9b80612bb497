"""STL: binary, or text with a named solid for each body."""

import re
from pathlib import Path

import numpy as np

from tigl_core import ExportJob, Shape, TiglError
from tigl_core.geometry import Array, Mesh, cross, unit
from tigl_core.meshfiles import ascii_word, distinct_names, format_rows

from ._facets import facets
from ._text import UNIT_NAMES

# Readers take a file that starts with "solid" for text, so no name goes into the header.
_HEADER = "Binary STL in {}, written by tigl-exporters"
_LONGEST_NAME = 240  # gmsh reads lines of up to 255 characters
_AT_ONCE = 4000  # triangles; it keeps the temporaries in the processor's cache
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", 9), ("attributes", "<u2")])
_FACET = "facet normal %.6e %.6e %.6e\n outer loop\n" + 3 * "  vertex %.9e %.9e %.9e\n" + " endloop\nendfacet\n"


def write_stl(job: ExportJob, path: Path) -> None:
    """Writes the job in place. It needs the option ``text``."""
    shapes = [body.shape for body in job.bodies]
    for shape in shapes:
        if shape.curves:
            raise TiglError(f'STL holds only triangles, and "{shape.name}" has curves; choose VTK, OBJ or STEP')
    meshes = [mesh for _, mesh, _ in facets(job)]
    if job.options["text"]:
        _write_text(shapes, meshes, path)
        return
    with path.open("wb") as binary:
        binary.write(_HEADER.format(UNIT_NAMES[job.unit]).encode().ljust(80))
        binary.write(sum(len(mesh.triangles) for mesh in meshes).to_bytes(4, "little"))
        records = np.zeros(_AT_ONCE, _RECORD)
        for mesh in meshes:
            for first in range(0, len(mesh.triangles), _AT_ONCE):
                corners = mesh.points.take(mesh.triangles[first : first + _AT_ONCE], axis=0)
                own = records[: len(corners)]
                own["normal"], own["corners"] = _normals(corners), corners.reshape(-1, 9)
                binary.write(own.data)


def _write_text(shapes: list[Shape], meshes: list[Mesh], path: Path) -> None:
    # A fused aircraft gets a solid for each component, which CFD tools take for its boundaries.
    owners = [[face.part or shape.name for face in shape.faces] for shape in shapes]
    names = list(dict.fromkeys(name for each in owners for name in each))
    words = dict(zip(names, distinct_names(names, _word, _LONGEST_NAME), strict=True))
    with path.open("w", encoding="ascii", newline="\n") as text:
        for own, mesh in zip(owners, meshes, strict=True):
            corners = mesh.points[mesh.triangles]
            rows = np.concatenate([_normals(corners)[:, None], corners], axis=1)
            for name in dict.fromkeys(own):
                text.write(f"solid {words[name]}\n")
                text.writelines(format_rows(_FACET, rows[(np.array(own) == name)[mesh.face]]))
                # trimesh would take "solid" in the closing name, which is optional, for the start of the next one.
                text.write("endsolid\n" if "solid" in name.lower() else f"endsolid {words[name]}\n")


def _word(name: str) -> str:
    """Readers end a name at a space, take a file that is not ASCII for binary, and search it for these keywords."""
    return re.sub("(?i)(end(?=solid)|ver(?=tex))", r"\1_", ascii_word(name))


def _normals(corners: Array) -> Array:
    """The unit normals ``(m, 3)`` of triangles ``(m, 3, 3)``, or 0 where they have no area."""
    a, b, c = np.ascontiguousarray(corners.transpose(1, 2, 0))  # numpy is quickest on long runs of each coordinate
    return unit(cross((b - a).T, (c - a).T))
