"""Points that are bound to an aircraft's surface."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import coo_array, csr_array

from tigl_core import Aircraft, Shape, TiglError
from tigl_core.cpacs import read_placement
from tigl_core.geometry import Array, transform
from tigl_core.geometry.autodiff import is_traced, product, zeros

from .._derivatives._gradients import MeshDeformation
from ._deflections import Devices
from ._junctions import Junctions
from ._skins import ROUNDING, SolidKey, SolidSkin, solids
from ._sliding import JunctionSlide
from ._weights import scatter

_POINT = np.dtype((np.void, 24))  # three floats as one item, which numpy scatters several times faster than a row


class FaceBinding(NamedTuple):
    """Places on one face, each with its weight in the position of one of the points."""

    key: SolidKey
    face: int
    rows: Array
    uv: Array
    weights: Array


class _SolidPoints(NamedTuple):
    """The indices of a solid's bindings, the rows and the places of their points, and the matrix of those alone."""

    bindings: list[int]
    rows: Array
    rest: Array
    matrix: Any


class Cloud(MeshDeformation):
    """Points that are attached to an aircraft and follow its variants. `attach` and `attach_structure` return one.

    Attributes:
        aircraft: The aircraft to which the points were attached.
        points: Their positions on that aircraft, ``(n, 3)``.
        control_points: The control points ``(m, 3)`` of the faces on which the points lie.
        matrix: The sparse matrix ``(n, m)`` whose product with `control_points` gives the points' places on the skin.
    """

    def __init__(
        self,
        aircraft: Aircraft,
        points: Array,
        skins: Mapping[SolidKey, SolidSkin],
        bindings: Sequence[FaceBinding],
        rigid: Mapping[SolidKey, Array],
        junctions: Junctions | None = None,
        slides: Sequence[JunctionSlide] = (),
        devices: Devices | None = None,
    ) -> None:
        self.aircraft, self.points = aircraft, points
        self._devices, self._rest = devices, devices.rest if devices else points
        self._bindings, self._rigid, self._junctions, self._slides = bindings, rigid, junctions, slides
        used = {binding.key for binding in bindings}
        used |= {key for junction in junctions.members for key in junction.keys} if junctions else set()
        self._skins = {key: skin for key, skin in skins.items() if key in used}
        self._feet: dict[int, Array] = {}
        self._parts = list(dict.fromkeys(key[0] for key in self._skins))
        face_maps = [skins[binding.key].face_maps[binding.face] for binding in bindings]
        self._starts = np.cumsum([0, *(len(face_map.control) for face_map in face_maps)])
        self.control_points: Array = np.concatenate([np.empty((0, 3)), *(face_map.control for face_map in face_maps)])
        blocks = [face_map.matrix(binding.uv) for face_map, binding in zip(face_maps, bindings, strict=True)]
        self.matrix: Any = assemble_matrix(len(points), bindings, blocks)
        for array in (self.points, self.control_points):
            array.flags.writeable = False

    def __repr__(self) -> str:
        return f'<Cloud of {len(self.points)} points on "{self.aircraft.uid}">'

    def on(self, variant: Aircraft) -> Array:
        """Returns the positions ``(n, 3)`` of the points on a variant."""
        if not isinstance(variant, Aircraft):
            raise TiglError(f"points follow a variant of their aircraft, not {variant!r}")
        shapes = solids(variant, self._parts)
        skins = {key: self._skin(key, shapes) for key in self._skins}
        points = self._rest.copy()
        for key, skin in skins.items():
            if skin is not skin.original and key in self._solids:
                rows = self._solids[key].rows
                shifts = self._shifts(skin, self._solids[key]) if skin.translation is None else skin.translation
                points = _with_rows(points, rows, self._solids[key].rest + shifts)
        for key, rows in self._rigid.items():
            matrix = _placement(variant, key) @ np.linalg.inv(_placement(self.aircraft, key))
            points = _with_rows(points, rows, transform(matrix, self._rest[rows]))
        points = self._follow_junctions(skins, points)
        return self._devices.moved(variant, points) if self._devices and variant.deflections else points

    @cached_property
    def _solids(self) -> dict[SolidKey, _SolidPoints]:
        """The blocks of `matrix`, so that a variant pays only for the solids that it changes."""
        found = {}
        for key in dict.fromkeys(binding.key for binding in self._bindings):
            own = [k for k, binding in enumerate(self._bindings) if binding.key == key]
            rows = np.unique(np.concatenate([self._bindings[k].rows for k in own]))
            columns = np.concatenate([np.arange(*self._starts[k : k + 2]) for k in own])
            found[key] = _SolidPoints(own, rows, self._rest[rows], self.matrix[rows][:, columns])
        return found

    def _shifts(self, skin: SolidSkin, own: _SolidPoints) -> Array:
        """Of the points on one solid. A face whose knots in u have changed is evaluated directly."""
        shifts, direct = [], []
        for k, binding in ((k, self._bindings[k]) for k in own.bindings):
            new, old = skin.face_map(binding.face), skin.original.face_maps[binding.face]
            shifts.append(new.control - old.control if new.has_same_matrix else np.zeros(old.control.shape))
            if not new.has_same_matrix:
                if k not in self._feet:
                    self._feet[k] = old.points(*binding.uv.T)
                direct.append((binding.rows, binding.weights[:, None] * (new.points(*binding.uv.T) - self._feet[k])))
        found: Any = product(own.matrix, np.concatenate(shifts)) if len(direct) < len(shifts) else 0
        if direct:
            rows, steps = map(np.concatenate, zip(*direct, strict=True))
            found = found + product(scatter(np.searchsorted(own.rows, rows), len(own.rows)), steps)
        return found

    def _skin(self, key: SolidKey, shapes: Mapping[SolidKey, Shape]) -> SolidSkin:
        if key not in shapes:
            raise TiglError(f'the variant lacks "{key[2]}", on which some of the points lie')
        original = self._skins[key]
        return original if shapes[key] is original.shape else SolidSkin(shapes[key], original)

    def _follow_junctions(self, skins: Mapping[SolidKey, SolidSkin], points: Array) -> Array:
        found = self._junctions.moved(skins) if self._junctions else {}
        for junction, (shifts, _) in found.items():
            points = _with_rows(points, junction.rows, self._rest[junction.rows] + shifts)
        for slide in self._slides:
            moves = {each: found[each][1][:, each.keys.index(slide.key)] for each in slide.junctions if each in found}
            if any(is_traced(each) or np.abs(each).max() > ROUNDING * slide.skin.size for each in moves.values()):
                points = _with_rows(points, slide.region.rows, slide.slid(skins, moves, points))
        return points


def _with_rows(points: Array, rows: Array, new: Array) -> Array:
    """The points with some of them replaced, in place where that keeps the derivatives."""
    if not is_traced(points, new):
        points.view(_POINT).put(rows, np.ascontiguousarray(new).view(_POINT))
        return points
    if not is_traced(points):
        points = points + zeros(3, new)
    points[rows] = new
    return points


def assemble_matrix(count: int, bindings: Sequence[FaceBinding], blocks: Sequence[Any]) -> Any:
    """The matrix of all points, from one with a row for each place of each binding."""
    if not blocks:
        return csr_array((count, 0))
    starts = np.cumsum([0, *(block.shape[1] for block in blocks)])
    entries = [
        (b.weights[block.row] * block.data, b.rows[block.row], start + block.col)
        for b, block, start in zip(bindings, map(coo_array, blocks), starts, strict=False)
    ]
    values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
    return csr_array((values, (rows.astype(np.int32), columns.astype(np.int32))), shape=(count, starts[-1]))


def _placement(aircraft: Aircraft, key: SolidKey) -> Array:
    part = aircraft[key[0]]
    matrix = read_placement(part.node).matrix
    if key[1]:
        matrix[["y-z-plane", "x-z-plane", "x-y-plane"].index(part.symmetry)] *= -1
    return matrix
