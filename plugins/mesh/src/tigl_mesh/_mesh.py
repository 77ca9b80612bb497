"""A finished mesh."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tigl_core import atomic_output
from tigl_core.geometry import Array
from tigl_core.geometry.meshes import CellBlock, CellMesh

from ._formats._writers import choose
from ._surface._cells import FAR_FIELD, SYMMETRY


@dataclass(frozen=True, eq=False, repr=False)
class Mesh:
    """A CFD mesh with named boundaries, its *markers*, as `generate` returns it.

    To get a deformed mesh, use ``dataclasses.replace(mesh, points=moved)``.

    Attributes:
        points: The points, ``(n, 3)``. Those on the boundary come first.
        cells: The tetrahedra ``(m, 4)``, as indices of points, with positive volumes. A surface mesh has none.
        markers: The faces of each boundary by its name, as ``{"triangle": (k, 3), "quad": (l, 4)}``. A kind of face
            that it lacks is left out. The faces point out of the flow domain or, if there is no far field, out of the
            aircraft.
        report: The counts and the quality of the mesh as it was made, as plain data.
        prisms: The prisms ``(p, 6)``, layer after layer from the wall. The first three nodes of each are nearer to the
            wall, and run anticlockwise as seen from the other three, as in CGNS and gmsh.
        unit: The unit of the points, as in `Aircraft.unit`.
        engine_faces: ``"inlet"`` or ``"outlet"`` for each marker that is the face of an engine.
    """

    points: Array
    cells: Array
    markers: Mapping[str, Mapping[str, Array]]
    report: Mapping[str, Any]
    prisms: Array = field(default_factory=lambda: np.empty((0, 6), dtype=np.int64))
    unit: str = "m"
    engine_faces: Mapping[str, str] = field(default_factory=dict)

    def __repr__(self) -> str:
        cells = len(self.cells) + len(self.prisms)
        return f"<Mesh of {len(self.points)} points and {cells} cells; markers {', '.join(self.markers)}>"

    @property
    def cell_mesh(self) -> CellMesh:
        """The same mesh as a `CellMesh` of the core. It has a group for each marker, and the cells as ``"fluid"``."""
        blocks = [CellBlock(kind, nodes, name) for name, faces in self.markers.items() for kind, nodes in faces.items()]
        fluid = "fluid"
        while fluid in self.markers:
            fluid += "_"
        solids = [CellBlock("tetra", self.cells, fluid), CellBlock("wedge", self.prisms, fluid)]
        return CellMesh(self.points, [*blocks, *(block for block in solids if len(block.nodes))])

    def role(self, marker: str) -> str:
        """Returns the kind of boundary that a marker is.

        That is ``"wall"``, ``"farfield"``, ``"symmetry"``, ``"inlet"`` or ``"outlet"``.
        """
        return marker if marker in (FAR_FIELD, SYMMETRY) else self.engine_faces.get(marker, "wall")

    def write(self, path: str | os.PathLike[str], *, msh_version: str = "4.1") -> None:
        """Writes the mesh as a ``.su2``, ``.msh``, ``.vtu`` or ``.cgns`` file, according to the path's extension.

        For an MSH file, `msh_version` is ``"4.1"`` or ``"2.2"``.
        """
        writer = choose(path, msh_version)
        with atomic_output(path) as scratch:
            writer(self, scratch)
