"""Binds the points of a surface mesh to an aircraft."""

from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Aircraft, Part, Shape, TiglError
from tigl_core.geometry import Array, extent

from .._checks import checked_aircraft, checked_points, number
from ._cloud import Cloud, FaceBinding
from ._deflections import Devices
from ._junctions import Junctions, SolidContact
from ._skins import ON_SURFACE, SolidKey, SolidSkin, has_splines, solids
from ._sliding import JunctionSlide
from ._thickness_lines import ThicknessLines

_DEFAULT_TOLERANCE = 1e-3  # of the aircraft's size: admits a mesh made on a coarse tessellation
UNATTACHED, _ON_IMPORTED, _INSIDE = -1, -2, -3


def attach(
    aircraft: Aircraft,
    points: ArrayLike,
    *,
    parts: Iterable[str | Part] | None = None,
    tolerance: float | None = None,
    junctions: bool = True,
) -> Cloud:
    """Attaches the points of a surface mesh to the aircraft, and returns a cloud that moves them to its variants.

    Args:
        aircraft: The aircraft on whose skin the points lie. They may lie on mirror images too.
        points: The points, ``(n, 3)``.
        parts: The components on which the points are projected, or their uIDs. The default is all.
        tolerance: The distance from the skin beyond which a point is an error. A nearer point keeps its offset. The
            default is 1/1,000 of the aircraft's size.
        junctions: Whether a point that lies on two components stays on both, and draws its neighbours along.

    Examples:
        >>> cloud = attach(aircraft, aircraft["wing_segment_3"].upper_point(0.5, [0.2, 0.4, 0.6]))
        >>> points = cloud.on(change(aircraft, {"wing:sweep": 27}))
    """
    given = checked_points(points)
    found = SurfaceProjection(aircraft, given, parts, tolerance)
    rigid = found.on_imported_parts()
    found.require_all_attached("from the surface")
    bindings, rest = [binding for key in found.skins for binding in found.bindings(key)], found.devices.rest
    for binding in bindings:
        faces, name = (
            found.devices.skin_rows.setdefault(binding.key, {}),
            found.skins[binding.key].shape.faces[binding.face].name,
        )
        faces[name] = np.append(faces.get(name, np.zeros(0, int)), binding.rows)
    bindings += found.inner_bindings
    if not junctions:
        return Cloud(aircraft, given, found.skins, bindings, rigid, devices=found.devices)
    shared = Junctions(found.skins, found.contacts)
    y, near = given[:, 1], ON_SURFACE * found.size
    is_half = bool(np.abs(y).min() <= near and min(-y.min(), y.max()) <= near)  # touches y = 0, and does not cross it
    slides = [JunctionSlide(key, skin, found.own(key), rest, shared, is_half) for key, skin in found.skins.items()]
    return Cloud(aircraft, given, found.skins, bindings, rigid, shared, slides, found.devices)


class SurfaceProjection:
    """The nearest place of each point, and all places that it lies on.

    Attributes:
        solid: for each point, the index of the nearest of `skins`, or `UNATTACHED`, `_ON_IMPORTED` or `_INSIDE`.
        inner_bindings: of the points on coves, noses and sides of deflected devices, which lie inside the clean wing.
    """

    def __init__(
        self, aircraft: Aircraft, points: Array, parts: Iterable[str | Part] | None, tolerance: float | None
    ) -> None:
        shapes = solids(checked_aircraft(aircraft), parts)
        self.devices = Devices(aircraft, points)
        points = self.devices.rest
        if not shapes:
            raise aircraft.node.error("it has no surface to attach points to")
        self._points, self._imported = points, {key: shape for key, shape in shapes.items() if not has_splines(shape)}
        self.skins: Mapping[SolidKey, SolidSkin] = {
            key: SolidSkin(shape) for key, shape in shapes.items() if has_splines(shape)
        }
        boxes = [skin.box for skin in self.skins.values()] + [shape.bounds for shape in self._imported.values()]
        self.size = extent(np.concatenate(boxes))
        self.tolerance = _DEFAULT_TOLERANCE * self.size if tolerance is None else number(tolerance, "the tolerance", 0)
        self.solid, self.distance = np.full(len(points), UNATTACHED), np.full(len(points), np.inf)
        self.face, self.uv = np.zeros(len(points), int), np.zeros((len(points), 2))
        self.contacts: dict[SolidKey, SolidContact] = {}
        for index, (key, skin) in enumerate(self.skins.items()):
            gaps = np.maximum(skin.box[0] - points, points - skin.box[1]).max(axis=1)
            rows = np.flatnonzero(gaps <= self.tolerance)
            face, u, v, distance = skin.locate(points[rows], self.tolerance)
            uv, touches = np.column_stack([u, v]), distance <= ON_SURFACE * self.size
            nearer = distance < self.distance[rows]
            self.solid[rows[nearer]], self.distance[rows[nearer]] = index, distance[nearer]
            self.face[rows[nearer]], self.uv[rows[nearer]] = face[nearer], uv[nearer]
            self.contacts[key] = SolidContact(rows[touches], face[touches], uv[touches])
        self.inner_bindings: list[FaceBinding] = []
        for key, skin in self.skins.items():
            if key[0] in self.devices.cut_wings and len(rows := np.flatnonzero(self.solid == UNATTACHED)):
                lines = ThicknessLines(skin, points[rows], self.tolerance)
                own, *places = lines.places(np.flatnonzero(lines.contains))
                self.inner_bindings += by_face(key, rows[own], *places)
                self.solid[rows[own]] = _INSIDE

    def own(self, key: SolidKey) -> SolidContact:
        rows = np.flatnonzero(self.solid == list(self.skins).index(key))
        return SolidContact(rows, self.face[rows], self.uv[rows])

    def bindings(self, key: SolidKey) -> list[FaceBinding]:
        own = self.own(key)
        return by_face(key, own.rows, own.face, own.uv, np.ones(len(own.rows)))

    def on_imported_parts(self) -> dict[SolidKey, Array]:
        """The points on each shape that has no control points, and so moves with its placement alone."""
        found = {}
        for key, shape in self._imported.items():
            rows = np.flatnonzero((self.solid != _ON_IMPORTED) & (self.distance > ON_SURFACE * self.size))
            found[key] = rows = rows[_near(shape, self._points[rows], np.minimum(self.distance[rows], self.tolerance))]
            self.solid[rows] = _ON_IMPORTED
        return found

    def require_all_attached(self, where: str) -> None:
        if len(unattached := np.flatnonzero(self.solid == UNATTACHED)):
            first = self._points[unattached[:1]]
            gap = min((skin.locate(first, np.inf).distance[0] for skin in self.skins.values()), default=np.inf)
            raise TiglError(
                f"{len(unattached)} of the {len(self._points)} points lie more than {self.tolerance:.3g} {where}; "
                f"the first is point {unattached[0]}, at ({', '.join(f'{x:.6g}' for x in first[0])}), {gap:.3g} away"
            )


def by_face(key: SolidKey, rows: Array, faces: Array, uv: Array, weights: Array) -> list[FaceBinding]:
    return [FaceBinding(key, k, rows[at := faces == k], uv[at], weights[at]) for k in np.unique(faces).tolist()]


def _near(shape: Shape, points: Array, limits: Array) -> Array:
    """Whether the points are inside a solid, or nearer to it than both their limits and the greatest of those."""
    if not shape.is_solid:
        return ((points >= shape.bounds[0] - limits[:, None]) & (points <= shape.bounds[1] + limits[:, None])).all(1)
    limit = limits.max(initial=0)
    return shape.contains(points, limit / 100) | (shape.contains(points, limit) & (limits == limit))
