"""A volume mesh that follows its walls."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import lu_factor, lu_solve
from scipy.spatial.distance import cdist

from tigl_core import Aircraft, Part, TiglError
from tigl_core.geometry import Array, extent
from tigl_core.geometry.autodiff import is_traced, linear, plain
from tigl_core.geometry.meshes import CELL_TYPES, CellBlock, CellMesh, corner_volumes
from tigl_core.support import warn

from .._checks import checked_points, checked_vectors
from .._derivatives._gradients import MeshDeformation
from ._attaching import UNATTACHED, SurfaceProjection, attach
from ._weights import farthest_point_sample, shepard, smoothstep

_KINDS = {cell.size: kind for kind, cell in CELL_TYPES.items() if cell.dimension == 3}
_CENTRES = 1200  # on the walls: their dense system is factored in a fraction of a second
_OUTER_CENTRES = 150
_LOCAL = 3.0  # spacings of the centres: the range of the correction near the walls
_ON_PLANE = 1e-9  # of the mesh's size: a mesher puts the points of a symmetry plane on it, to rounding
_OFF_PLANE = 1e-6  # of the mesh's size: a centre nearer to the plane cancels its image, and makes the system singular
_ASYMMETRY = 1e-5  # of the aircraft's size: wall points may leave a symmetry plane by the error of a junction


class VolumeCloud(MeshDeformation):
    """The points of a volume mesh, which follow the variants of an aircraft. `attach_volume` returns one.

    Attributes:
        aircraft: The aircraft to which the mesh was attached.
        points: The positions of the points round that aircraft, ``(n, 3)``.
        walls: The indices of the points that lie on the aircraft.
        surface: The `Cloud` of those points.
    """

    def __init__(self, aircraft: Aircraft, points: Array, cells: list[CellBlock], settings: dict[str, Any]) -> None:
        self.aircraft, self.points, self._cells = aircraft, points, cells
        near = _ON_PLANE * float(np.linalg.norm(np.ptp(points, axis=0)))
        # A triangle repeats its last node, so that all boundary faces fit one array.
        outside = [block.nodes[:, [0, 1, 2, -1]] for block in CellMesh(points, cells).boundary().blocks]
        faces = np.concatenate([np.empty((0, 4), int), *outside])
        self._planes = {}
        for axis in range(3):
            on_plane = np.abs(points[:, axis]) <= near
            if on_plane[faces].all(axis=1).any() and min(-points[:, axis].min(), points[:, axis].max()) <= near:
                self._planes[axis] = np.flatnonzero(on_plane)
                faces = faces[~on_plane[faces].all(axis=1)]
        boundary = np.unique(faces)
        found = SurfaceProjection(aircraft, points[boundary], settings["parts"], settings["tolerance"])
        found.on_imported_parts()
        self.walls, self._outer = boundary[found.solid != UNATTACHED], boundary[found.solid == UNATTACHED]
        partly_attached = np.isin(faces, self.walls).any(axis=1) & np.isin(faces, self._outer).any(axis=1)
        if not len(self.walls) or partly_attached.any():
            found.require_all_attached("from the aircraft, and the walls must lie on it")
        self.surface = attach(aircraft, points[self.walls], **settings)
        self._free = np.setdiff1d(np.arange(len(points)), boundary)
        self._chosen = farthest_point_sample(points[self.walls], _CENTRES)
        anchors = self._outer
        if len(anchors):
            anchors = anchors[farthest_point_sample(points[anchors], _OUTER_CENTRES)]
        self._centres = points[np.concatenate([self.walls[self._chosen], anchors])]
        # The mirror images of the centres make the field even or odd across each plane, component by component.
        self._systems = [self._system(axis) for axis in range(3)]
        self._local, gaps = shepard(points[self.walls], points[self._free])
        spacing = np.median(np.partition(cdist(*[points[self.walls[self._chosen]]] * 2), 1)[:, 1])
        self._local_weights = smoothstep(1 - gaps / (_LOCAL * spacing))[:, None] * np.ones(3)
        for axis in self._planes:
            side = np.abs(points[self._free, axis])
            self._local_weights[:, axis] *= np.minimum(1, 2 * side / (side + gaps + near))
        self._far_field_weights = np.ones(len(self._free))
        if len(self._outer):
            to_outer = shepard(points[self._outer], points[self._free], 1)[1]
            self._far_field_weights = 1 - smoothstep(1 - 2 * to_outer / (to_outer + gaps))
        self._signs = self._orientations(points)
        points.flags.writeable = False

    def __repr__(self) -> str:
        return f'<VolumeCloud of {len(self.points)} points round "{self.aircraft.uid}">'

    def on(self, variant: Aircraft) -> Array:
        """Returns the positions ``(n, 3)`` of the points round a variant. It warns if that turns cells inside out."""
        on_walls = self.surface.on(variant) - self.surface.points
        for axis, rows in self._planes.items():
            drifts = plain(on_walls)[np.isin(self.walls, rows), axis]
            if np.abs(drifts).max(initial=0) > _ASYMMETRY * extent(self.surface.points):
                raise TiglError(f"the variant is not symmetric about {'xyz'[axis]} = 0, where the mesh ends")
        points = self.points + self._spread(plain(on_walls))
        if is_traced(on_walls):
            return linear(points, (on_walls, self._spread, self.wall_seeds))
        if len(inverted := self.inverted(points)):
            warn(f"{len(inverted)} cells are inverted, the first being {inverted[0]}")
        return points

    def _spread(self, on_walls: Array) -> Array:
        """The displacements of all points from those of the walls: a linear map."""
        shifts = np.zeros_like(self.points)
        shifts[self.walls] = on_walls
        self._keep_planes(shifts)
        smooth = self._rbf_field(shifts[self.walls[self._chosen]])
        rest = self._local @ (shifts[self.walls] - smooth[: len(self.walls)])
        shifts[self._free] = self._far_field_weights[:, None] * (smooth[len(self.walls) :] + self._local_weights * rest)
        self._keep_planes(shifts)
        return shifts

    def wall_seeds(self, seeds: ArrayLike) -> Array:
        """Turns the derivatives ``(n, 3)`` of a result with respect to all points into those for the `walls` alone.

        This is the transpose of the deformation, which is linear in the displacements of the walls.
        """
        weights = checked_vectors(seeds, len(self.points), "the seeds").copy()
        self._keep_planes(weights)
        of_field = self._far_field_weights[:, None] * weights[self._free]
        of_rest = self._local.T @ (self._local_weights * of_field)
        weights[self.walls] += of_rest
        weights[self.walls[self._chosen]] += self._transposed_rbf_field(np.concatenate([-of_rest, of_field]))
        self._keep_planes(weights)
        return weights[self.walls]

    def _keep_planes(self, shifts: Array) -> None:
        for axis, rows in self._planes.items():
            shifts[rows, axis] = 0

    def inverted(self, points: ArrayLike) -> Array:
        """Returns the indices of the cells that the moved points ``(n, 3)`` turn inside out, at one corner or more."""
        moved = checked_vectors(points, len(self.points), "the points")
        pairs = zip(self._orientations(moved), self._signs, strict=True)
        return np.flatnonzero(np.concatenate([(new != old).any(axis=1) for new, old in pairs]))

    def _orientations(self, points: Array) -> list[Array]:
        return [np.sign(corner_volumes(block.kind, points[block.nodes])) for block in self._cells]

    def _images(self) -> Array:
        signs = np.ones((1, 3))
        for axis in self._planes:
            signs = np.concatenate([signs, signs * (1 - 2 * np.eye(3)[axis])])
        return signs

    def _system(self, axis: int) -> tuple[Array, Any]:
        """The centres that count for one component of the displacement, and the factors of their equations."""
        is_off_plane = np.abs(self._centres[:, axis]) > _OFF_PLANE * np.abs(self._centres).max()
        rows = np.flatnonzero(is_off_plane | (axis not in self._planes))
        centres = self._centres[rows]
        kernel = sum(signs[axis] * cdist(centres, centres * signs) for signs in self._images())
        matrix = np.pad(kernel, (0, 1), constant_values=float(axis not in self._planes))
        matrix[-1, -1] = axis in self._planes
        return rows, lu_factor(matrix)

    def _rbf_field(self, shifts: Array) -> Array:
        """Radial basis function interpolation with the kernel r, the biharmonic spline in space (Duchon, 1977)."""
        values = np.pad(shifts, ((0, len(self._centres) - len(shifts)), (0, 0)))
        weights = np.zeros((len(self._centres) + 1, 3))
        for axis, (rows, factors) in enumerate(self._systems):
            weights[np.append(rows, -1), axis] = lu_solve(factors, np.append(values[rows, axis], 0))
        found = np.tile(weights[-1], (len(self.walls) + len(self._free), 1))
        for block, kernel, signs in self._kernels():
            found[block] += kernel @ (weights[:-1] * signs)
        return found

    def _transposed_rbf_field(self, seeds: Array) -> Array:
        weights, found = np.zeros((len(self._centres) + 1, 3)), np.zeros((len(self._centres), 3))
        weights[-1] = seeds.sum(axis=0)
        for block, kernel, signs in self._kernels():
            weights[:-1] += kernel.T @ seeds[block] * signs
        for axis, (rows, factors) in enumerate(self._systems):
            found[rows, axis] = lu_solve(factors, weights[np.append(rows, -1), axis], trans=1)[:-1]
        return found[: len(self._chosen)]

    def _kernels(self) -> Iterator[tuple[slice, Array, Array]]:
        """The distances of the wall points and the free ones from the centres' images, in blocks that fit the cache."""
        targets = self.points[np.concatenate([self.walls, self._free])]
        for signs in self._images():
            for start in range(0, len(targets), 256):
                block = slice(start, start + 256)
                yield block, cdist(targets[block], self._centres * signs), signs


def attach_volume(
    aircraft: Aircraft,
    points: ArrayLike,
    cells: Any,
    *,
    parts: Iterable[str | Part] | None = None,
    tolerance: float | None = None,
) -> VolumeCloud:
    """Attaches a volume mesh to the aircraft, and returns a cloud that deforms it for the aircraft's variants.

    The walls follow the aircraft, the far field stays where it is, and a symmetry plane stays flat.

    Args:
        points: The points of the mesh, ``(n, 3)``.
        cells: The cells as indices of points, such as ``(m, 4)`` for tetrahedra, or a list of such arrays. They may
            also be pyramids, wedges or hexahedra.
        parts, tolerance: These mean the same as for `attach`.
    """
    given = checked_points(points)
    parts = parts if parts is None or isinstance(parts, str | Part) else list(parts)
    return VolumeCloud(aircraft, given, _checked_cells(cells, len(given)), {"parts": parts, "tolerance": tolerance})


def _checked_cells(cells: Any, count: int) -> list[CellBlock]:
    """Wedges may be in either node order: only their faces and changes of their orientation count."""
    given = cells if isinstance(cells, Sequence) and all(np.ndim(each) == 2 for each in cells) else [cells]
    blocks = [np.asarray(each) for each in given]
    for block in blocks:
        if block.ndim != 2 or block.shape[1] not in _KINDS or not np.issubdtype(block.dtype, np.integer):
            raise TiglError("cells are whole numbers (m, 4), (m, 5), (m, 6) or (m, 8), or a list of such arrays")
        if block.size and not 0 <= block.min() <= block.max() < count:
            raise TiglError(f"the cells must name points from 0 to {count - 1}, not {block.min()} to {block.max()}")
    if not sum(map(len, blocks)):
        raise TiglError("the mesh has no volume cells; a surface mesh follows through attach")
    return [CellBlock(_KINDS[block.shape[1]], block.astype(np.int64, copy=False)) for block in blocks]
