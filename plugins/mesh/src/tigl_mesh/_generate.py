"""From an aircraft to its mesh and the report."""

import logging
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from tigl_core import Aircraft, Body, FarField, TiglError, atomic_output
from tigl_core.geometry import Array
from tigl_core.support import warn

from ._formats._writers import choose
from ._gmsh._process import Gmsh
from ._mesh import Mesh
from ._options import Options, checked
from ._reference import reference_length
from ._report import report
from ._sizes._field import SizeField
from ._sizes._regions import box_sources, cells_in_boxes
from ._sizes._sizing import Sizing, least_triangles
from ._surface._cells import FAR_FIELD, SYMMETRY, SurfaceMesh
from ._surface._engines import engine_plugs
from ._surface._skins import check_skins
from ._surface._triangles import mesh_surface
from ._volume._layers import Volume, layer_steps, mesh_with_layers
from ._volume._tetrahedra import mesh_volume, without_pockets

log = logging.getLogger("tigl.mesh")

_BOUNDARIES = (FAR_FIELD, SYMMETRY)
_PER_WAKE_SOURCE = 5  # cells on both sides of a wake, for each of its sources at a growth of 1
_LARGE = 20_000  # triangles, which take longer than starting a second process
_FAR = 10  # the default far field's radius, in sizes of the aircraft


def generate(aircraft: Aircraft, kind: str = "surface", **options: Any) -> Mesh:
    """Makes a CFD mesh of the fused aircraft, checks it, and returns it as arrays.

    Args:
        kind: ``"surface"`` for triangles on the aircraft, or ``"volume"`` for tetrahedra round it.
        options: Both kinds take ``half``, ``far_field``, ``refine``, ``sizes``, ``max_cells`` and ``timeout``. A
            surface mesh also takes ``quads``. A volume mesh takes ``wake``, ``boxes`` and ``engine_faces``, and for
            prism layers ``first_height``, ``yplus``, ``reynolds``, ``layers`` and ``growth``. The manual's page on
            meshing describes them.

    Examples:
        >>> mesh = generate(tigl.load("examples/guided_wing.xml"), "volume", half=True, refine=0.2)
        >>> mesh.write("wing.su2")
    """
    return generated(aircraft, kind, checked(kind, options, lambda: reference_length(aircraft)))


def generated(aircraft: Aircraft, kind: str, chosen: Options, downstream: Sequence[float] = (1, 0, 0)) -> Mesh:
    bodies = aircraft.bodies()
    if not bodies:
        raise TiglError(f'"{aircraft.uid}" has no component to mesh')
    _check_names(aircraft, chosen)
    check_skins(bodies)
    far_field = chosen.far_field or (_far_field(aircraft) if kind == "volume" else None)
    plugs, roles = engine_plugs(bodies) if chosen.engine_faces else ([], {})
    field, triangles = _sizes(bodies, kind, chosen, far_field, np.array(downstream))
    log.info("fusing")
    parts = [*dict.fromkeys(body.part for body in bodies), *plugs] if plugs else None
    shape = aircraft.fuse(parts, half=chosen.half, far_field=far_field)
    gmsh = Gmsh(chosen.timeout)
    surface = mesh_surface(shape, bodies, field, chosen.quads, kind == "volume", triangles > _LARGE, gmsh)
    owners = [face.name if face.name in roles else str(face.part) for face in shape.faces]
    names = sorted(set(owners), key=lambda name: (name in _BOUNDARIES, name))
    surface = replace(surface, face=np.array([names.index(owner) for owner in owners])[surface.face])
    made = _volume(surface, names, chosen, field, gmsh) if kind == "volume" else _skin(surface)
    markers = {
        name: {cell: faces[marker == k] for cell, (faces, marker) in made.faces.items() if k in marker}
        for k, name in enumerate(names)
    }
    markers = {name: blocks for name, blocks in markers.items() if blocks}
    mesh = Mesh(made.points, made.tetrahedra, markers, {}, made.prisms, aircraft.unit, roles)
    log.info("measuring the quality")
    return replace(mesh, report=report(kind, mesh, shape.volume, made.layers))


def _skin(surface: SurfaceMesh) -> Volume:
    split = 2 * surface.quads
    faces = {
        "triangle": (surface.triangles[split:], surface.face[split:]),
        "quad": (surface.triangles[:split].reshape(-1, 6)[:, [0, 1, 2, 5]], surface.face[:split:2]),
    }
    return Volume(surface.points, np.empty((0, 4), np.int64), np.empty((0, 6), np.int64), faces, {})


def _volume(surface: SurfaceMesh, names: Sequence[str], options: Options, field: SizeField, gmsh: Gmsh) -> Volume:
    surface, pockets = without_pockets(surface)
    if pockets:
        warn(f"the mesh leaves out {pockets} {'spaces' if pockets > 1 else 'space'} that no flow can reach")
    if options.layers:
        return mesh_with_layers(surface, names, options.layers, field, gmsh)
    points, cells = mesh_volume(surface, field, gmsh)
    return replace(_skin(surface), points=points, tetrahedra=cells)


class _Abandoned(Exception):
    """Ends an output without putting it in place."""


def write(
    aircraft: Aircraft, path: str | os.PathLike[str], kind: str, msh_version: str = "4.1", **options: Any
) -> Mapping[str, Any]:
    """A path that cannot be written is refused before the work begins."""
    choose(path, msh_version)
    # The trial is abandoned, so that no scratch file lies about during the minutes in which the job may be killed.
    with suppress(_Abandoned), atomic_output(path):
        raise _Abandoned
    mesh = generate(aircraft, kind, **options)
    log.info("writing")
    mesh.write(path, msh_version=msh_version)
    return mesh.report


def _check_names(aircraft: Aircraft, options: Options) -> None:
    uids = [part.uid for part in aircraft.components]
    for uid in options.sizes:
        if uid not in uids:
            raise TiglError(f'a size is given for "{uid}", which is no component; there are {", ".join(uids)}')
    for part in aircraft.components:
        if part.uid in _BOUNDARIES:
            raise part.node.error("its uID is the name of another boundary of the mesh; rename it")


def _far_field(aircraft: Aircraft) -> FarField:
    low, high = aircraft.bounds
    x, _, z = (low + high) / 2
    return aircraft.far_field or FarField("sphere", _FAR * float((high - low).max()), (x, 0, z))


def _sizes(
    bodies: Sequence[Body], kind: str, options: Options, far_field: FarField | None, downstream: Array
) -> tuple[SizeField, float]:
    """The size field and the expected number of triangles, unless it would give too many cells."""
    radius = far_field.radius if far_field else None
    fraction = (0.5 if options.half or (far_field and far_field.half) else 1) * (0.5 if options.quads else 1)

    def check(count: float) -> None:
        if count > options.max_cells:
            raise TiglError(
                f"the mesh would have some {_rounded(count)} cells, and the limit is {options.max_cells:,.0f}; "
                "choose larger sizes or a lower refine, or raise max_cells (--max-cells)"
            )

    check(fraction * least_triangles(bodies, options.sizes, options.refine))
    sizing = Sizing(bodies, options.sizes, options.refine, lambda least: check(fraction * least))
    triangles, tetrahedra = sizing.estimate(radius)
    count = fraction * (tetrahedra if kind == "volume" else triangles) + cells_in_boxes(options.boxes, options.refine)
    if options.layers:
        count += fraction * triangles * len(layer_steps(options.layers, sizing.median))
    check(count)
    field = sizing.field(radius)
    for box in options.boxes:
        field = field.with_sources(*box_sources(box, options.refine, field.growth))
    if options.wake:
        points, sizes = sizing.wakes(options.wake, downstream)
        field, count = (
            field.with_sources(points, sizes),
            count + fraction * _PER_WAKE_SOURCE * len(points) / field.growth,
        )
        check(count)
    log.info(f"expecting some {_rounded(count)} cells")
    return field, fraction * triangles


def _rounded(count: float) -> str:
    return f"{float(f'{count:.2g}'):,.0f}" if count < 1e15 else f"{count:.1g}"
