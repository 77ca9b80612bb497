"""Patches that share their edge control points."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
from scipy.interpolate import BSpline
from scipy.sparse import coo_array, csr_array, kron, vstack
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from tigl_core import Shape, TiglError
from tigl_core.geometry import Array, GeometryError, Patch, extent
from tigl_core.geometry.autodiff import is_traced, plain

from .._numerics import NEGLIGIBLE
from .crossings import refuse_crossings
from .departure import Departure, Skin
from .g1_correction import Edge, corrected_g1, kink
from .grids import PatchGrid

_MIRRORED = 1e-6  # of the coordinates: far below any departure that matters


class Patchwork:
    """A closed surface of untrimmed B-spline patches that share the control points of their edges.

    Attributes:
        shape: The solid that the patches enclose. Each of its faces is one patch.
        control_points: All control points, ``(m, 3)``. A shared one is listed once.
        indices: The control net of each face of the shape, as indices of those points.
        smooth_edges: The edges that are meant to be tangent-continuous, each as ``(face, side, other face, its side)``.
            The sides 0 to 3 are u = 0, u = 1, v = 0 and v = 1.
    """

    def __init__(self, name: str, grids: Sequence[PatchGrid]) -> None:
        self.control_points, self.indices, edges, self._patches = stitch(grids)
        self.smooth_edges: tuple[Edge, ...] = edges
        self._skins: dict[tuple[str, Skin], list[int]] = {}
        for k, grid in enumerate(grids):
            if grid.skin is not None:
                self._skins.setdefault((grid.owner, grid.skin), []).append(k)
        corners: dict[int, list[int]] = {}
        for k, net in enumerate(self.indices):
            for corner in set(net[[0, 0, -1, -1], [0, -1, 0, -1]].tolist()):
                corners.setdefault(corner, []).append(k)
        if not is_traced(self.control_points):  # the plain build has been checked
            refuse_crossings(grids, {pair for each in corners.values() for pair in combinations(each, 2)})
        self.shape = Shape.solid(name, self._patches)
        if len(self.shape.faces) != len(self._patches):
            raise GeometryError("a patch has no area")

    def matrix(self, points: int = 17) -> Any:
        """Returns the sparse matrix whose product with `control_points` is an even grid of points on each face.

        Args:
            points: The number of grid points along each side of a face. Within a face, v runs fastest.

        Returns:
            A scipy CSR array ``(faces * points**2, len(control_points))``.
        """
        if not isinstance(points, int | np.integer) or not 2 <= points <= 1000:
            raise TiglError(f"points must be a whole number from 2 to 1000, not {points!r}")
        t, blocks = np.linspace(0, 1, points), []
        for patch, net in zip(self._patches, self.indices, strict=True):
            bases = (
                BSpline.design_matrix(t, *each) for each in zip(patch.surface.knots, patch.surface.degrees, strict=True)
            )
            block = coo_array(kron(*bases))
            shape = points**2, len(self.control_points)
            blocks.append(csr_array((block.data, (block.row, net.ravel()[block.col])), shape=shape))
        return vstack(blocks, format="csr")

    @cached_property
    def kinks(self) -> Array:
        """The greatest angle in degrees between the normals on the two sides of each of `smooth_edges`."""
        return np.array([kink(self.control_points, self.indices, edge) for edge in self.smooth_edges])

    @cached_property
    def _departures(self) -> dict[str, Departure]:
        """Of each wing and body from its skin. A mirror image is measured only if its patches are not mirrored too."""
        found, nets = {}, dict[str, Array]()
        for (owner, skin), faces in self._skins.items():
            surfaces = [self._patches[k].surface for k in faces]
            own = nets[owner] = np.abs(np.concatenate([surface.points.ravel() for surface in surfaces]))
            image = nets[owner.removesuffix(":mirrored")]
            if image is own or image.shape != own.shape or np.abs(image - own).max() > _MIRRORED * own.max():
                found[owner] = skin.departure(surfaces)
        return found


def stitch(grids: Sequence[PatchGrid]) -> tuple[Array, tuple[Array, ...], tuple[Edge, ...], list[Patch]]:
    """The distinct control points, each net as their indices, the smooth edges, and the patches."""
    surfaces = [grid.surface() for grid in grids]
    points, indices = _merged([surface.points for surface in surfaces])
    users: dict[tuple[int, ...], list[tuple[int, int]]] = {}
    for k, net in enumerate(indices):
        for side, edge in enumerate(_edges(net)):
            if np.ptp(edge) and grids[k].smooth[side]:
                users.setdefault(min(tuple(edge), tuple(edge[::-1])), []).append((k, side))
    edges = tuple((*pair[0], *pair[1]) for pair in users.values() if len(pair) == 2)
    points = corrected_g1(points, indices, edges)
    points.flags.writeable = False
    names = [":".join(filter(None, (grid.owner, grid.name))) for grid in grids]
    patches = [Patch(n, s.with_points(points[i])) for n, s, i in zip(names, surfaces, indices, strict=True)]
    return points, indices, edges, patches


def _edges(net: Array) -> tuple[Array, ...]:
    return net[0], net[-1], net[:, 0], net[:, -1]


def _merged(nets: list[Array]) -> tuple[Array, tuple[Array, ...]]:
    """The control points, with those that coincide on edges as one, and each net as their indices."""
    points = np.concatenate([net.reshape(-1, 3) for net in nets])
    starts = np.cumsum([0, *(net.size // 3 for net in nets)])
    numbers = [
        start + np.arange(net.size // 3).reshape(net.shape[:2]) for start, net in zip(starts, nets, strict=False)
    ]
    boundary = np.unique(np.concatenate([edge for net in numbers for edge in _edges(net)]))
    tolerance = NEGLIGIBLE * extent(plain(points))
    pairs = boundary[KDTree(plain(points)[boundary]).query_pairs(tolerance, output_type="ndarray")]
    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), (len(points),) * 2)
    _, labels = connected_components(graph, directed=False)
    return points[np.unique(labels, return_index=True)[1]], tuple(labels[net] for net in numbers)
