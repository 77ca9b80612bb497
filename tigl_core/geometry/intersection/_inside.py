"""Which points lie inside a polygon or a closed triangle mesh, by the parity of the crossings of a ray."""

import numpy as np

from .._arrays import Array, cross, dot, norm, unit
from ..meshes._mesh import Mesh
from ..tolerances import TINY
from ..topology._shell import Shell

_PAIRS_AT_ONCE = 2_000_000
_ON_FACE = 1e-10  # of the size: the accuracy of a projection
_ALONG_NORMAL = 1e-6  # 1 - cosine: an offset this near the normal has its foot inside a face, and not on an edge


def inside_polygon(polygon: Array, points: Array) -> Array:
    """Whether each of the points ``(n, 2)`` is inside a polygon ``(m, 2)``, by the even-odd rule; as ``(n,)``.

    The polygon may run either way, and may repeat its first vertex. A point on its boundary may count as either.
    """
    (x0, y0), (x1, y1) = polygon.T, np.roll(polygon, -1, axis=0).T
    rise = np.where(y0 == y1, 1, y1 - y0)
    inside, step = np.zeros(len(points), dtype=bool), max(1, _PAIRS_AT_ONCE // max(1, len(polygon)))
    for first in range(0, len(points), step):
        x, y = points[first : first + step].T[..., None]
        crossed = ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) / rise * (x1 - x0))
        inside[first : first + step] = crossed.sum(axis=1) % 2 == 1
    return inside


def _ranges(first: Array, counts: Array) -> tuple[Array, Array]:
    """For runs of whole numbers: the index of each number's run, and the numbers."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, first[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


class MeshInterior:
    """The triangles of a mesh, sorted into columns along z. `margin` is the distance that counts as near."""

    def __init__(self, mesh: Mesh, margin: float = 0.0) -> None:
        self._corners, self._margin = mesh.points.take(mesh.triangles, axis=0), margin
        a, b, c = np.ascontiguousarray(self._corners.transpose(1, 2, 0))
        self._low, self._high = np.minimum(np.minimum(a, b), c) - margin, np.maximum(np.maximum(a, b), c) + margin
        self._box = self._low.min(axis=1), self._high.max(axis=1)
        self._side = int(np.clip(np.sqrt(len(mesh.triangles)) / 2, 4, 128))
        first, last = self._cell(self._low.T), self._cell(self._high.T)
        triangle, i = _ranges(first[:, 0], last[:, 0] - first[:, 0] + 1)
        run, j = _ranges(first[triangle, 1], (last[:, 1] - first[:, 1] + 1)[triangle])
        cells = (i[run] * self._side + j).astype(np.uint16)  # which numpy sorts by radix
        order = np.argsort(cells, kind="stable")
        self._members = triangle[run][order]
        self._starts = np.searchsorted(cells[order], np.arange(self._side**2 + 1))

    def _cell(self, points: Array) -> Array:
        low, high = self._box
        fractions = (points[:, :2] - low[:2]) / np.maximum(high[:2] - low[:2], TINY)
        return np.clip(fractions * self._side, 0, self._side - 1).astype(int)

    def __call__(self, points: Array) -> tuple[Array, Array]:
        """For points ``(n, 3)``: whether each is inside, and whether it may be within the margin of a triangle."""
        inside, near = np.zeros((2, len(points)), dtype=bool)
        rows = np.flatnonzero(((points >= self._box[0]) & (points <= self._box[1])).all(axis=1))
        step = max(1, _PAIRS_AT_ONCE // int(np.diff(self._starts).max()))
        for first in range(0, len(rows), step):
            chunk = rows[first : first + step]
            inside[chunk], near[chunk] = self._classify(points[chunk])
        return inside, near

    def _classify(self, points: Array) -> tuple[Array, Array]:
        cells: Array = self._cell(points) @ (self._side, 1)
        owner, slots = _ranges(self._starts[cells], self._starts[cells + 1] - self._starts[cells])
        triangle = self._members.take(slots)
        for axis in (2, 0, 1):  # keeps the triangles whose boxes lie over a point or round it
            at = points[:, axis].take(owner)
            kept = at <= self._high[axis].take(triangle)
            kept = np.flatnonzero(kept if axis == 2 else kept & (self._low[axis].take(triangle) <= at))
            owner, triangle = owner.take(kept), triangle.take(kept)
        at = points.take(owner, axis=0)
        boxed, offsets = self._low[2].take(triangle) <= at[:, 2], self._corners.take(triangle, axis=0) - at[:, None]
        # A ray along y from the point crosses a triangle's outline once if the point lies under it. Both triangles
        # at an edge compute the same numbers for it, so no ray slips between them.
        (x, y), (next_x, next_y) = (
            np.moveaxis(each[..., :2], -1, 0) for each in (offsets, np.roll(offsets, 1, axis=1))
        )
        turn = np.where(x > 0, x * next_y - next_x * y, next_x * y - x * next_y)
        under = (((x > 0) != (next_x > 0)) & (turn > 0)).sum(axis=1) % 2 == 1
        normal = unit(cross(offsets[:, 1] - offsets[:, 0], offsets[:, 2] - offsets[:, 0]))
        height = dot(offsets[:, 0], normal)
        hits = np.bincount(owner[under & (height * normal[:, 2] > 0)], minlength=len(points))
        close = np.bincount(owner[boxed & (np.abs(height) <= self._margin)], minlength=len(points))
        return hits % 2 == 1, close > 0


def contains_near(shell: Shell, mesh: Mesh, points: Array, tolerance: float, error: float) -> Array:
    """Whether points near a solid's faces are inside it or within the tolerance. `mesh` is within `error` of it."""
    offsets, normals = np.full((2, len(points), 3), 1e150)
    reach, flipped, hulls = (
        tolerance + _ON_FACE * shell.size,
        shell.flipped(solid=True),
        [f._hull() for f in shell.faces],
    )
    bounds = [norm(np.maximum(np.maximum(h.min(axis=0) - points, points - h.max(axis=0)), 0)) for h in hulls]
    for k in np.argsort([bound.min() for bound in bounds], kind="stable"):
        # A face whose box is farther off than the nearest foot so far cannot matter.
        gaps = norm(offsets)
        if len(rows := np.flatnonzero((bounds[k] < gaps) & (gaps > reach))):
            feet, outward = shell.faces[k]._nearest(points[rows])
            better = norm(points[rows] - feet) < gaps[rows]
            offsets[rows[better]] = (points[rows] - feet)[better]
            normals[rows[better]] = -outward[better] if flipped[k] else outward[better]
    heights, touching = dot(unit(offsets), normals), norm(offsets) <= reach
    inside, unsure = touching | (heights < 0), ~touching & (np.abs(heights) <= 1 - _ALONG_NORMAL)
    if unsure.any():
        # Beside an edge the normal of one face says little. Moving on, away from the skin, keeps the side.
        inside[unsure] = MeshInterior(mesh)(points[unsure] + 3 * error * unit(offsets[unsure]))[0]
    return inside
