"""Closes pointed tips, such as that of a conical nose, with a fan of triangles.

A cone that is narrower than 60 degrees has room for fewer than three regular triangles round its tip, however small
they are. So gmsh folds them onto each other there, and smaller cells do not help.
"""

import numpy as np
from scipy.spatial import KDTree

from tigl_core.geometry import Array, cross, dot, norm, unit
from tigl_core.geometry.meshes import area_vectors

from .._sizes._field import SizeField
from ._cells import SurfaceMesh

_RADII = np.geomspace(1, 100, 26)  # in cells; a cone of one degree is six cells round at the last
_SIDES = 6, 16  # round the base of a fan: the least, and the most, which keeps it within about a cell of the skin
_LEAST_WIDTH = 0.1  # of a side: the width of its triangle in the fan, seen along the normal of the skin
_STRAIGHTENINGS = 5  # rounds in which the base of a fan moves out; two are usually enough
_NEAR = 10  # cells between a tip and a fault that it may have caused


def with_fans(surface: SurfaceMesh, vertices: Array, is_wall: Array, faulty: Array, field: SizeField) -> SurfaceMesh:
    """The surface itself if it has no such tip.

    Args:
        vertices: of the shape, ``(k, 3)``.
        is_wall: for each face.
        faulty: the indices of triangles that are known to be wrong.
    """
    triangles, faces, sizes = surface.triangles, surface.face, field(vertices)
    # gmsh drops a triangle that has folded onto itself, and with it may go the tip.
    gaps, nearest = KDTree(surface.points).query(vertices)
    points = np.concatenate([surface.points, vertices])
    tips = np.where(gaps > 0, len(surface.points) + np.arange(len(vertices)), nearest)
    walls, others = (
        np.bincount(triangles[rows].ravel(), minlength=len(points))[tips] for rows in (is_wall[faces], ~is_wall[faces])
    )
    is_faulty = np.isin(np.arange(len(triangles)), faulty)
    is_near = KDTree(points[triangles[is_faulty]].mean(axis=1)).query(vertices)[0] < gaps + _NEAR * sizes
    # In the symmetry plane, the mirror image has the other half of the triangles.
    chosen = ((walls > 0) | (others == 0)) & ((walls * np.where(others, 2, 1) < 3) | is_near)

    gone, fans, owners = np.zeros(len(triangles), dtype=bool), [], []
    for tip, size, gap in zip(tips[chosen], sizes[chosen], gaps[chosen], strict=True):
        distances = (norm(points - points[tip])[triangles].min(axis=1) - gap) / size
        cut = _cut(surface, points[tip], distances, is_wall, is_faulty)
        if cut is not None and not gone[cut[0]].any():
            rows, sides, owner = cut
            gone[rows] = True
            fans.append(np.column_stack([sides, np.full(len(sides), tip)]))
            owners.append(owner)
    if not fans:
        return surface
    # What is left of a quadrilateral is a plain triangle, and follows the whole ones.
    is_paired = np.zeros(len(triangles), dtype=bool)
    is_paired[: 2 * surface.quads] = np.repeat(~gone[: 2 * surface.quads].reshape(-1, 2).any(axis=1), 2)
    kept = np.append(np.flatnonzero(is_paired), np.flatnonzero(~is_paired & ~gone))
    triangles, faces = np.concatenate([triangles[kept], *fans]), np.concatenate([faces[kept], *owners])
    return SurfaceMesh.of_used(points, triangles, faces, int(is_paired.sum()) // 2)


def _cut(
    surface: SurfaceMesh, tip: Array, distances: Array, is_wall: Array, is_faulty: Array
) -> tuple[Array, Array, Array] | None:
    """The fewest triangles round a tip that leave one sound loop, the sides of that loop, and the face of each.

    `distances` are those of the triangles from the tip, in cells, less that of the nearest.
    """
    own = np.unique(surface.face[distances < _RADII[0]])
    for radius in _RADII:
        is_cut = distances < radius
        if not np.isin(surface.face[is_cut], own).all():
            return None
        if is_faulty[~is_cut & (distances < 2 * radius)].any():
            continue
        # A side that runs towards the tip, or back round it, would give the fan a flat or a folded triangle.
        # Then the triangle beyond that side goes too.
        for _ in range(_STRAIGHTENINGS):
            sides, within, beyond = _border(surface.triangles, is_cut)
            if not (is_bad := _fits_no_fan(surface.points, tip, sides, surface.triangles[beyond])).any():
                break
            is_cut[beyond[is_bad]] = True
        faces = surface.face[within]
        count = is_wall[faces].sum() * (1 if is_wall[faces].all() else 2)
        if is_bad.any() or not np.isin(surface.face[is_cut], own).all():
            continue
        if count > _SIDES[1]:
            return None
        if count >= _SIDES[0] and _is_one_loop(sides.tolist()):
            return np.flatnonzero(is_cut), sides, faces
    return None


def _border(triangles: Array, is_cut: Array) -> tuple[Array, Array, Array]:
    """The sides ``(n, 2)`` between triangles that go and that stay, as the former have them, and the two of each."""
    # It is taken from the triangles that stay, since those that go may make no surface.
    ring = np.flatnonzero(~is_cut & np.isin(triangles, triangles[is_cut]).any(axis=1))
    within = {side: row for row in np.flatnonzero(is_cut) for side in _sides(triangles[row])}
    beyond = {side: row for row in ring for side in _sides(triangles[row])}
    found = [(b, a, within[b, a], row) for (a, b), row in beyond.items() if (b, a) in within and (b, a) not in beyond]
    table = np.array(found, dtype=int).reshape(-1, 4)
    return table[:, :2], table[:, 2], table[:, 3]


def _fits_no_fan(points: Array, tip: Array, sides: Array, beyond: Array) -> Array:
    """For each side, whether its triangle with the tip has next to no width, or is turned against the one beyond."""
    start, end = points[sides.T] - tip
    normals = cross(start, end)
    widths = dot(normals, unit(area_vectors(points[beyond]))) / np.maximum(norm(start), norm(end))
    return np.asarray(widths <= _LEAST_WIDTH * norm(end - start))


def _sides(triangle: Array) -> list[tuple[int, int]]:
    a, b, c = triangle.tolist()
    return [(a, b), (b, c), (c, a)]


def _is_one_loop(sides: list[tuple[int, int]]) -> bool:
    following, node = dict(sides), sides[0][0]
    for _ in sides:
        if node not in following:
            return False
        node = following.pop(node)
    return node == sides[0][0]
