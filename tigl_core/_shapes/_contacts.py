"""Where solids meet each other or themselves, from coarse triangles and without OpenCASCADE."""

import numpy as np

from ..geometry import Array, Mesh, dot, extent, norm, unit
from ..geometry.booleans._solid_mesh import mesh_gap
from ..geometry.intersection._inside import MeshInterior
from ..geometry.meshes import area_vectors, triangle_crossings
from ._shape import Shape
from ._spline_shapes import Faces

COARSE = 4e-4
"""The tolerance of a solid's coarse mesh, as a fraction of its size."""

_FINE = COARSE / 16  # a crossing must persist at this tolerance, since chords cross where a thin skin is curved
_LEAST_WIDTH = 0.01  # of a triangle's length, in the map that evens them out; it bounds that for a flat solid
_DEPTH = 2  # tolerances: two meshes may each be off by one, so only a deeper crossing is one of the surfaces


def coarse_mesh(solid: Shape, fraction: float = COARSE) -> tuple[Mesh, float]:
    """The mesh and its tolerance. It is that of our own Booleans where they can take the solid, which so share it."""
    tolerance = fraction * extent(solid._hull())
    if isinstance(solid, Faces):
        return solid._solid_mesh(fraction).mesh, tolerance
    return solid.tessellate(tolerance), tolerance


def interior(solid: Shape) -> MeshInterior:
    """The inside test of the coarse mesh."""
    return solid._solid_mesh(COARSE).interior if isinstance(solid, Faces) else MeshInterior(coarse_mesh(solid)[0])


def touches(first: Shape, second: Shape) -> bool:
    """Whether two solids overlap, or come as near as their coarse meshes can tell."""
    hulls = np.asfortranarray(first._hull()), np.asfortranarray(second._hull())  # quicker to search by columns
    gap = np.maximum(hulls[0].min(axis=0) - hulls[1].max(axis=0), hulls[1].min(axis=0) - hulls[0].max(axis=0))
    if gap.max() > COARSE * sum(map(extent, hulls)):
        return False
    (a, a_error), (b, b_error) = coarse_mesh(first), coarse_mesh(second)
    if interior(second)(a.points)[0].any() or interior(first)(b.points)[0].any():
        return True
    return mesh_gap(a, b, 2 * (a_error + b_error)) <= a_error + b_error


def self_intersections(solid: Shape) -> Array:
    """Points ``(n, 3)`` at which the skin passes through itself, the deepest crossing first."""
    found = np.empty((0, 3))
    for fraction in (COARSE, _FINE):
        mesh, tolerance = coarse_mesh(solid, fraction)
        # A skin that crosses itself has crossing triangles that face different ways. Leaving out those that face the
        # same side of a cube spares most pairs of neighbours.
        corners = mesh.points.take(mesh.triangles, axis=0)
        normals = area_vectors(corners)
        facing = np.hstack([normals, -normals]).argmax(axis=1)
        # Crossings survive an affine map, and their search is quickest where triangles are about as wide as long.
        sides = (corners[:, 1:] - corners[:, :1]).reshape(-1, 3)
        stretch = np.linalg.cholesky(sides.T @ sides + _LEAST_WIDTH**2 * np.square(sides).sum() * np.eye(3)).T
        pairs, points = triangle_crossings(mesh.points @ np.linalg.inv(stretch), mesh.triangles, facing)
        points = points @ stretch
        if not len(pairs):
            return np.empty((0, 3))
        pierced, piercing = corners[pairs.T]
        # How far the piercing triangle reaches behind and before the other, within the width of that one.
        offsets = piercing - points[:, None]
        reach = norm(pierced - points[:, None]).max(axis=1, keepdims=True)
        heights = dot(offsets, unit(area_vectors(pierced))[:, None]) * reach / np.maximum(norm(offsets), reach)
        depths = np.minimum(heights.max(axis=1), -heights.min(axis=1))
        order = np.argsort(-depths)
        found = points[order[depths[order] > _DEPTH * tolerance]]
    return found
