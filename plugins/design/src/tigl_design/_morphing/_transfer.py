"""Displacements and loads between two meshes on one aircraft (Hwang and Martins, 2012, section II.C)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array, eye_array, vstack
from scipy.sparse.linalg import splu
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from tigl_core import TiglError
from tigl_core.geometry import Array, Patch

from .._checks import checked_vectors
from ._cloud import Cloud, assemble_matrix
from ._face_maps import PatchMap
from ._weights import farthest_point_sample

_SOURCES = 1500  # at most, for the moving least squares, whose cost is sources times control points
_SPAN = 2.0  # spacings of the structure's nodes: the longest knot span
_MOST_SPANS = 60
_REGULARISATION = 1e-2  # Tikhonov weight: fixes the control points that no node decides
_COPLANAR = 1e-6  # the least singular value of the nodes over the greatest: a thinner set is a plane
_NEGLIGIBLE = 1e-5  # of the nearest source's weight: dropping less keeps the matrix sparse
_WORST_CONDITION = 1e6  # of an affine fit: above it the sources that are left lie in a plane


class Transfer:
    """Passes loads from a flow mesh to a structural mesh, and displacements back, for an aeroelastic analysis.

    The control points of the refined skin are fitted to the displacements of the structure's nodes, and then move the
    flow mesh. That linear map reproduces every affine motion. The loads go through its transpose, which therefore
    conserves force, moment and virtual work.

    Args:
        structure: The n nodes of the structure, from `attach_structure`.
        flow: The m points of the flow mesh, from `attach`. Both must be attached to the same aircraft.
    """

    def __init__(self, structure: Cloud, flow: Cloud) -> None:
        if not (isinstance(structure, Cloud) and isinstance(flow, Cloud)) or structure.aircraft is not flow.aircraft:
            raise TiglError("a transfer needs two clouds that are attached to one and the same aircraft")
        nodes = structure.points
        centre, spread = nodes.mean(axis=0), np.linalg.svd(nodes - nodes.mean(axis=0), compute_uv=False)
        if len(nodes) < 4 or spread[2] <= _COPLANAR * spread[0]:
            raise TiglError("the structure's nodes lie in one plane, so they do not tell how the surface moves")
        distinct = np.unique(nodes, axis=0)
        spacing = float(np.median(KDTree(distinct).query(distinct, k=5)[0][:, -1])) if len(distinct) > 4 else spread[0]
        faces = dict.fromkeys((b.key, b.face) for cloud in (structure, flow) for b in cloud._bindings)
        skins = flow._skins | structure._skins
        face_maps = {(key, k): _refined(skins[key].face_maps[k], _SPAN * spacing) for key, k in faces}
        starts = dict(zip(face_maps, np.cumsum([0, *(len(each.control) for each in face_maps.values())]), strict=False))
        control = np.concatenate([np.empty((0, 3)), *(each.control for each in face_maps.values())])

        def matrix(cloud: Cloud) -> csr_array:
            bindings = cloud._bindings
            blocks = [face_maps[b.key, b.face].matrix(b.uv) for b in bindings]
            columns = [starts[b.key, b.face] + np.arange(m.shape[1]) for b, m in zip(bindings, blocks, strict=True)]
            found = assemble_matrix(len(cloud.points), bindings, blocks)
            indices = np.concatenate([np.zeros(0, int), *columns])[found.indices]
            return csr_array((found.data, indices, found.indptr), shape=(len(cloud.points), len(control)))

        self._structure, self._flow = matrix(structure), matrix(flow)
        normal = self._structure.T @ self._structure + _REGULARISATION * eye_array(len(control))
        self._fit = splu(normal.tocsc()).solve
        self._sources = farthest_point_sample(nodes, _SOURCES)
        self._guess = _moving_least_squares(nodes[self._sources], control)
        self._frames = [
            np.pad((c.points - centre) / spread[0], ((0, 0), (1, 0)), constant_values=1) for c in (structure, flow)
        ]
        self._affine = np.linalg.pinv(self._frames[0])

    def displacements(self, of_structure: ArrayLike) -> Array:
        """Returns the displacements ``(m, 3)`` of the flow mesh, given those ``(n, 3)`` of the structure's nodes."""
        given = checked_vectors(of_structure, len(self._frames[0]), "the displacements")
        affine = self._affine @ given
        rest = given - self._frames[0] @ affine
        guess = self._guess @ rest[self._sources]
        control = guess + self._fit(self._structure.T @ (rest - self._structure @ guess))
        return self._frames[1] @ affine + self._flow @ control

    def loads(self, of_flow: ArrayLike) -> Array:
        """Returns the forces ``(n, 3)`` on the structure's nodes, given those ``(m, 3)`` on the flow mesh's points."""
        given = checked_vectors(of_flow, len(self._frames[1]), "the forces")
        control = self._flow.T @ given
        rest = self._structure @ self._fit(control)
        rest[self._sources] += self._guess.T @ (control - self._structure.T @ rest)
        return rest + self._affine.T @ (self._frames[1].T @ given - self._frames[0].T @ rest)


def _refined(face_map: PatchMap, longest: float) -> PatchMap:
    """A ruled wing cannot bend between its sections, so every patch gets knots until its spans are short."""
    if not isinstance(face_map, PatchMap):
        return face_map
    surface, new = face_map.surface, []
    for side in (surface, surface.transposed()):
        breaks = np.unique(side.knots[0])
        lengths = np.linalg.norm(np.diff(side(breaks[:, None], np.linspace(0, 1, 5)), axis=0), axis=2).max(axis=1)
        counts = np.ceil(lengths / max(longest, lengths.sum() / _MOST_SPANS)).astype(int).clip(1)
        ranks = np.concatenate([[0], np.cumsum(counts)])
        new.append(np.interp(np.setdiff1d(np.arange(ranks[-1]), ranks), ranks, breaks))
    return PatchMap(Patch("refined", surface.with_knots(*new)))


def _moving_least_squares(sources: Array, targets: Array) -> csr_array:
    """The matrix of the affine fit to the sources round each target (Lancaster and Salkauskas, 1981)."""
    spacing = np.median(KDTree(sources).query(sources, k=2)[0][:, 1])
    blocks = [csr_array((0, len(sources)))]
    for start in range(0, len(targets), 200):
        here = targets[start : start + 200]
        squares = cdist(here, sources, "sqeuclidean") + spacing**2
        weights = (squares.min(axis=1, keepdims=True) / squares) ** 3
        # Far sources are left out, unless the near ones lie in a plane.
        for least in (_NEGLIGIBLE, 0):
            kept = np.where(weights >= least, weights, 0)
            kept /= kept.sum(axis=1, keepdims=True)
            middle = kept @ sources
            offsets = sources - middle[:, None]
            moments = (offsets * kept[..., None]).swapaxes(1, 2) @ offsets
            if np.linalg.cond(moments).max() < _WORST_CONDITION:
                break
        slopes = np.linalg.solve(moments, (here - middle)[..., None])
        blocks.append(csr_array(kept * (1 + (offsets @ slopes)[..., 0])))
    return vstack(blocks, format="csr")
