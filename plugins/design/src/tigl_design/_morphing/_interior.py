"""Binds a structural mesh: the skin's nodes to the surface, and each inner node to the skins above and below it."""

from collections.abc import Iterable
from typing import Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Aircraft, Part
from tigl_core.geometry.meshes import CellBlock, CellMesh

from .._checks import checked_aircraft, checked_points
from ._attaching import UNATTACHED, SurfaceProjection, by_face
from ._cloud import Cloud, FaceBinding
from ._thickness_lines import ThicknessLines


@runtime_checkable
class HasCellMesh(Protocol):
    """A mesh that gives its elements in the core's container, as `tigl_structure.StructuralMesh` does."""

    @property
    def cell_mesh(self) -> CellMesh: ...


def attach_structure(
    aircraft: Aircraft,
    mesh: CellMesh | HasCellMesh | ArrayLike,
    *,
    parts: Iterable[str | Part] | None = None,
    tolerance: float | None = None,
) -> Cloud:
    """Attaches points on and inside the components, and returns a cloud that moves them with the outer shape.

    An inner point keeps its fraction of the way from the skin below it to the skin above it.

    Args:
        mesh: A `CellMesh`, or an object that has one as its `cell_mesh`, such as a `StructuralMesh`. Each connected
            piece follows the component that contains most of it. It may also be plain points ``(n, 3)``, each of which
            follows the smallest component that contains it.
        parts, tolerance: These mean the same as for `attach`.
    """
    cells = _as_cell_mesh(mesh)
    points = checked_points(cells.points)
    found = SurfaceProjection(checked_aircraft(aircraft).undeflected, points, parts, tolerance)
    skins = sorted(found.skins.items(), key=lambda item: item[1].shape.volume)
    lines = [ThicknessLines(skin, points, found.tolerance) for _, skin in skins]
    labels = cells.connected_components() if cells.count() else np.arange(len(points))
    votes = np.array([np.bincount(labels, line.contains) for line in lines]).reshape(len(lines), -1)
    contains = np.array([line.contains for line in lines]).reshape(len(lines), len(points))
    owner = np.where(contains, votes[:, labels], 0).argmax(axis=0) if lines else labels
    found.solid[:] = np.where(contains.any(axis=0), 0, UNATTACHED)
    rigid = found.on_imported_parts()
    found.require_all_attached("outside every component")
    bindings: list[FaceBinding] = []
    for index, ((key, _), line) in enumerate(zip(skins, lines, strict=True)):
        if len(rows := np.flatnonzero((owner == index) & (found.solid == 0))):
            bindings += by_face(key, *line.places(rows))
    return Cloud(aircraft, points, found.skins, bindings, rigid)


def _as_cell_mesh(mesh: Any) -> CellMesh:
    """Any other object with `points`, and perhaps `sets` like a structural mesh's, is part of the released API too."""
    if isinstance(mesh, CellMesh):
        return mesh
    if isinstance(mesh, HasCellMesh):
        return mesh.cell_mesh
    blocks = [
        CellBlock(kind, nodes)
        for each in getattr(mesh, "sets", {}).values()
        for kind, nodes in (("quad", each.quads), ("triangle", each.triangles), ("line", each.lines))
        if len(nodes)
    ]
    return CellMesh(checked_points(getattr(mesh, "points", mesh)), blocks)
