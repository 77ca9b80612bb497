"""A closed surface mesh of a shape: made by gmsh, checked, and made again where it has faults."""

import logging
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from tigl_core import Shape, TiglError, kernel
from tigl_core.geometry import Array

from ._cells import area_vectors, dot, enclosed, neighbours, norm, quality, unit
from ._crossings import crossing
from ._field import SizeField
from ._process import Failure, Gmsh

log = logging.getLogger("tigl.mesh")

_ALGORITHMS = (6, 1, 1, 5, 1)  # gmsh's Frontal-Delaunay, MeshAdapt and Delaunay, by the number of a face's failures
_FLAT = 1e-6  # the quality of a triangle without area
_FOLDED = -0.9  # the cosine between neighbours on one face
_POOR_QUAD = 0.05


@dataclass(frozen=True)
class Surface:
    """Triangles that face out of a shape.

    Attributes:
        faces: each triangle's index among the shape's faces.
        quads: how many quadrilaterals there are. They stand first, each as the triangles ``abc`` and ``acd``.
    """

    points: Array
    triangles: Array
    faces: Array
    quads: int = 0


def mesh_surface(shape: Shape, field: SizeField, quads: bool, gmsh: Gmsh) -> Surface:
    failures, problem = np.zeros(len(shape.faces), dtype=int), ""
    with tempfile.TemporaryDirectory(prefix="tigl-mesh-") as folder:
        brep = Path(folder, "shape.brep")
        kernel.write_brep([shape], brep)
        for _ in _ALGORITHMS:
            log.info(f"{problem}; trying again" if problem else f"meshing {len(shape.faces)} faces")
            algorithms = [_ALGORITHMS[count] for count in failures]
            try:
                made = gmsh.run("surface", brep=str(brep), field=field, algorithms=algorithms, quads=quads)
            except Failure as failure:
                failures, problem = failures + 1, str(failure)
                continue
            ours = _matched(shape, made["areas"], made["centroids"])
            surface = _assembled(made, ours)
            problem, faces, places = faults(surface, shape)
            if not problem:
                return surface
            failures += np.isin(ours, faces)
            field = field.finer(places, 0.5)
    raise TiglError(f"no valid surface mesh was found: {problem}; check the geometry, or try other sizes")


def _matched(shape: Shape, areas: Array, centroids: Array) -> Array:
    """The shape's index of each of gmsh's faces. A BREP file has no names, so they are known by place and size."""
    ours = np.array([[*face.centroid, face.area**0.5] for face in shape.faces])
    return linear_sum_assignment(cdist(np.column_stack([centroids, np.abs(areas) ** 0.5]), ours))[1]


def _assembled(made: dict[str, Any], ours: Array) -> Surface:
    points, quads = made["points"], np.concatenate(made["quads"])
    # Each is split along the diagonal that leaves the better triangles.
    worst = [quality(points[np.delete(quads, k, axis=1)], solid=False) for k in range(4)]
    reflex = dot(area_vectors(points[quads[:, :3]]), area_vectors(points[quads[:, [0, 2, 3]]])) <= 0
    other_reflex = dot(area_vectors(points[quads[:, 1:]]), area_vectors(points[quads[:, [1, 3, 0]]])) <= 0
    turned = reflex | (~other_reflex & (np.minimum(worst[0], worst[2]) > np.minimum(worst[1], worst[3])))
    quads = np.where(turned[:, None], np.roll(quads, 1, axis=1), quads)
    good = quality(points[quads], solid=False) >= _POOR_QUAD
    order = np.argsort(~good, kind="stable")
    triangles = np.concatenate([quads[order][:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3), *made["triangles"]])
    of_quads, of_triangles = (np.repeat(ours, [len(each) for each in made[key]]) for key in ("quads", "triangles"))
    used, triangles = np.unique(triangles, return_inverse=True)
    faces = np.concatenate([np.repeat(of_quads[order], 2), of_triangles])
    return Surface(points[used], triangles.reshape(-1, 3), faces, int(good.sum()))


def faults(surface: Surface, shape: Shape) -> tuple[str, Array, Array]:
    """What is wrong, if anything; the faces concerned; and places where smaller cells may help."""
    corners, count = surface.points[surface.triangles], len(shape.faces)
    vectors, exact = area_vectors(corners), np.array([face.area for face in shape.faces])
    areas, cells = np.bincount(surface.faces, norm(vectors), count), np.bincount(surface.faces, minlength=count)
    # A few cells cannot cover a curved face, so the allowance shrinks with their number.
    uncovered = np.flatnonzero((cells == 0) | (np.abs(areas - exact) > exact * (0.1 + 4 / np.maximum(cells, 1) ** 0.5)))
    if len(uncovered):
        return f"gmsh did not cover {_name(shape, uncovered[0])}", uncovered, np.empty((0, 3))
    across, normals = neighbours(surface.triangles), unit(vectors)
    folded = (dot(normals[:, None], normals[across // 3]) < _FOLDED) & (across >= 0)
    found = {
        "has a hole or a branch": (across < 0).any(axis=1),
        "has a cell without area": quality(corners, solid=False) < _FLAT,
        "folds over": (folded & (surface.faces[:, None] == surface.faces[across // 3])).any(axis=1),
        "passes through itself": crossing(surface.points, surface.triangles),
    }
    bad = np.any(list(found.values()), axis=0)
    problem = "" if enclosed(corners) > 0 else "the mesh is inside out"
    for fault, rows in found.items():
        if rows.any():
            place = ", ".join(f"{value:.4g}" for value in corners[rows.argmax()].mean(axis=0))
            problem = f"the mesh {fault} on {_name(shape, surface.faces[rows.argmax()])} near ({place})"
            break
    return problem, np.unique(surface.faces[bad]), corners[bad].mean(axis=1)


def _name(shape: Shape, index: int) -> str:
    return f'the face {shape.faces[index].name} of "{shape.faces[index].part}"'
