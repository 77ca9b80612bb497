"""Named faces: untrimmed patches, and flat faces inside a loop of curves."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, axial, cross, crossing_segments, dot, extent, norm, subdivide, unit
from .._errors import GeometryError
from .._quadrature import area_integral, cell_integrals, gauss, line_integrals
from ..autodiff import array, is_traced, plain, scalar
from ..splines._basis import Basis
from ..splines._curve import LINEAR, Curve, join
from ..splines._rational import cartesian
from ..splines._surface import Surface
from ..tolerances import FLAT, NOISE, SAME_PARAMETER, TINY
from ._flux import flux

_LOOP_NOISE = 1e-13  # of the distance from the origin: the rounding in control points that were placed and skinned

PROBES = np.array([0.0, 0.3, 0.7, 1.0])
"""Where the sides of two faces are compared, to tell whether they are one edge."""


@lru_cache(maxsize=256)
def _probe_rows(basis: Basis) -> Array:
    """Faces that differ in their control points alone, as those of variants do, share their bases."""
    return basis.rows(PROBES)


class Face(ABC):
    """One face of a shape."""

    name: str
    """Such as ``"Top"``. Several faces of a shape may have one name."""
    part: str | None = None
    """In a fused shape, the uID of the component that the face belongs to."""
    mirrored: bool = False
    """In a fused shape, whether the face belongs to its component's mirror image."""

    @property
    def label(self) -> str:
        """The name that exported files give the face. In a fused shape it starts with its part's: ``"wing:Top"``."""
        part = f"{self.part}:mirrored" if self.mirrored else self.part
        return self.name if part is None else part if self.name == self.part else f"{part}:{self.name}"

    @property
    def is_trailing_edge(self) -> bool:
        """Whether the face is the base of a blunt trailing edge, which builders name ``TrailingEdge``."""
        return self.name == "TrailingEdge"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}>"

    @property
    @abstractmethod
    def area(self) -> float:
        """The area of the face."""

    @property
    @abstractmethod
    def centroid(self) -> Array:
        """The centre of the area, ``(3,)``."""


class SplineFace(Face):
    """A face that numpy alone can measure and mesh. Its sides run anticlockwise round its normal."""

    @property
    @abstractmethod
    def sides(self) -> tuple[Curve, ...]:
        """The boundary curves, on [0, 1], in order round the face."""

    @property
    @abstractmethod
    def _senses(self) -> tuple[bool, ...]:
        """Whether each side runs with the loop."""

    @abstractmethod
    def _probes(self) -> Array:
        """Points ``(sides, len(PROBES), 3)`` on the sides."""

    @abstractmethod
    def _cone(self, apex: Array, moments: bool) -> Array:
        """The signed volume of the cone over the face and, if asked, its first moments about the apex."""

    @abstractmethod
    def _hull(self) -> Array:
        """Points whose convex hull contains the face."""

    @abstractmethod
    def _nearest(self, points: Array) -> tuple[Array, Array]:
        """The nearest points of the face, and its normals there."""

    @abstractmethod
    def farthest(self, direction: ArrayLike) -> Array:
        """The point of the face that lies farthest along a direction."""

    @abstractmethod
    def transformed(self, matrix: ArrayLike) -> "SplineFace":
        """The image under a 4 x 4 affine matrix."""


class Patch(SplineFace):
    """A whole B-spline surface as a face. A side may shrink to a point, and opposite sides may meet."""

    _senses = (True, True, False, False)

    def __init__(self, name: str, surface: Surface) -> None:
        self.name, self.surface = name, surface

    @cached_property
    def sides(self) -> tuple[Curve, ...]:
        surface = self.surface
        return surface.along_u(0), surface.along_v(1), surface.along_u(1), surface.along_v(0)

    @property
    def area(self) -> float:
        return self.surface.area

    @property
    def centroid(self) -> Array:
        moments = self.surface._area_moments
        return moments[1:] / moments[0] if moments[0] else self.surface.points[0, 0]

    def _probes(self) -> Array:
        surface = self.surface.untraced
        (u, v), net = map(_probe_rows, surface._bases), surface._net
        probes = np.array([u.dot(net[:, 0]), v.dot(net[-1]), u.dot(net[:, -1]), v.dot(net[0])])
        return cartesian(probes) if surface._rational else probes

    def _cone(self, apex: Array, moments: bool) -> Array:
        if not moments and not self.surface._rational and not self.surface._is_traced:
            return np.array([flux(self.surface, apex) / 3])

        def cone(radius: Array, du: Array, dv: Array) -> Array:
            swept = dot(radius, cross(du, dv))[..., None]
            return np.concatenate([swept / 3, swept * radius / 4], axis=-1) if moments else swept / 3

        density = self.surface.with_points(self.surface.points - apex)._on_cells(cone, ((0, 0), (1, 0), (0, 1)))
        u, v = self.surface._bases
        # These rules are exact on polynomial patches.
        m, n = ((4 * p if moments else 3 * p) // 2 for p in self.surface.degrees)
        if self.surface._rational:
            return area_integral(density, (u.breaks, v.breaks), (m + 3, n + 3))
        return cell_integrals(density, (u.breaks, v.breaks), (m, n)).sum(axis=(0, 1))

    def _hull(self) -> Array:
        return self.surface.points.reshape(-1, 3)

    def _nearest(self, points: Array) -> tuple[Array, Array]:
        u, v = self.surface.project(points)
        return self.surface._at(u, v), self.surface.normal(u, v)

    def farthest(self, direction: ArrayLike) -> Array:
        return self.surface.farthest(direction)

    def transformed(self, matrix: ArrayLike) -> "Patch":
        return Patch(self.name, self.surface.transformed(matrix))


class FlatFace(SplineFace):
    """The plane region inside one closed loop of curves, which come in order and may run either way."""

    def __init__(self, name: str, loop: Sequence[Curve]) -> None:
        self.name, self._loop = name, Loop(loop)
        if not self._loop.is_flat:
            raise GeometryError(f'the boundary of the face "{name}" does not lie in one plane')

    @property
    def sides(self) -> tuple[Curve, ...]:
        return self._loop.curves

    @property
    def _senses(self) -> tuple[bool, ...]:
        return self._loop.senses

    @property
    def normal(self) -> Array:
        """The unit normal ``(3,)``, about which the loop runs anticlockwise."""
        return unit(self._loop.vector_area)

    @property
    def area(self) -> float:
        return scalar(norm(self._loop.vector_area))

    @cached_property
    def centroid(self) -> Array:
        return self._loop.middle + self._loop.moment(self.normal) / max(self.area, TINY)

    def _probes(self) -> Array:
        sides = [(_probe_rows(c._basis) @ c._net, c._rational) for c in (curve.untraced for curve in self.sides)]
        return np.array([cartesian(probes) if is_rational else probes for probes, is_rational in sides])

    def _cone(self, apex: Array, moments: bool) -> Array:
        volume = (self._loop.middle - apex) @ self._loop.vector_area / 3
        return array([volume, *(0.75 * volume * (self.centroid - apex))] if moments else [volume])

    def _hull(self) -> Array:
        return self._loop.hull

    def _nearest(self, points: Array) -> tuple[Array, Array]:
        drops = points - np.outer((points - self._loop.middle) @ self.normal, self.normal)
        outline = self._loop.joined()
        t, end = outline.project(drops), outline.domain[1]
        # At a corner, the two tangents together tell the inside from the outside.
        along = sum(unit(outline._at((t + step) % end, 1)) for step in (-SAME_PARAMETER, SAME_PARAMETER))
        within = dot(drops - outline._at(t), cross(self.normal, np.asarray(along))) > 0
        return np.where(within[:, None], drops, outline._at(t)), np.broadcast_to(self.normal, points.shape)

    def farthest(self, direction: ArrayLike) -> Array:
        return max((curve.farthest(direction) for curve in self.sides), key=lambda point: point @ direction)

    def transformed(self, matrix: ArrayLike) -> "FlatFace":
        return FlatFace(self.name, [curve.transformed(matrix) for curve in self.sides])


class Loop:
    """Curves that close, in order."""

    def __init__(self, curves: Sequence[Curve]) -> None:
        if not curves or any(curve.points.shape[1] != 3 for curve in curves):
            raise GeometryError("a loop needs one or more curves in three dimensions")
        self.curves = tuple(curve.rescaled() for curve in curves)
        self.hull = np.concatenate([curve.points for curve in curves])
        self.size = extent(plain(self.hull))
        self.noise = _LOOP_NOISE * float(np.abs(plain(self.hull)).max())
        self.senses = self._senses()

    def _senses(self) -> tuple[bool, ...]:
        ends = [(plain(curve.points)[0].tolist(), plain(curve.points)[-1].tolist()) for curve in self.curves]

        def walk(first: bool) -> tuple[float, tuple[bool, ...]]:
            senses, here, worst = [first], ends[0][first], 0.0
            for pair in ends[1:]:
                gaps = [_gap(end, here) for end in pair]
                senses.append(gaps[0] <= gaps[1] + self.noise)
                here, worst = pair[senses[-1]], max(worst, min(gaps))
            return max(worst, _gap(ends[0][not first], here)), tuple(senses)

        allowed = FLAT * self.size + self.noise
        gap, senses = walk(True)
        if gap > allowed:
            gap, senses = min((gap, senses), walk(False))
        if gap > allowed:
            raise GeometryError(f"the curves of a loop leave a gap of {gap:.3g}")
        return senses

    def joined(self) -> Curve:
        """The whole loop as one curve."""
        return join([c if sense else c.reversed() for c, sense in zip(self.curves, self.senses, strict=True)])

    @cached_property
    def middle(self) -> Array:
        """A point amid the loop, on its plane if it has one."""
        return self.hull.sum(axis=0) / len(self.hull)

    def _integral(self, normal: Array | None) -> Array:
        total = np.zeros(3)
        for curve, sense in zip(self.curves, self.senses, strict=True):

            def density(t: Array, curve: Curve = curve) -> Array:
                radius = curve._at(t) - self.middle
                swept = cross(radius, curve._at(t, 1))
                return swept / 2 if normal is None else (swept @ normal)[..., None] * radius / 3

            breaks = curve._basis.breaks
            if curve._rational:
                # The first component decides on refining, so the vector's length goes there.
                with_norm = lambda t, f=density: np.concatenate([norm(f(t))[..., None], f(t)], axis=-1)  # noqa: E731
                piece = line_integrals(with_norm, breaks, curve.degree + 4)[1].sum(axis=0)[1:]
            else:
                nodes, weights = gauss(breaks[:-1], breaks[1:], curve.degree if normal is None else 2 * curve.degree)
                piece = weights.ravel() @ density(nodes.ravel())
            total = total + (piece if sense else -piece)
        return total

    @cached_property
    def vector_area(self) -> Array:
        """By Stokes' theorem: the area of the loop's largest projection, along the normal of that projection."""
        if is_traced(self.middle) or any(curve._rational or is_traced(curve.knots) for curve in self.curves):
            return self._integral(None)
        products = np.zeros((3, 3))  # the integral of the outer product of radius and tangent
        for curve, sense in zip(self.curves, self.senses, strict=True):
            rule = curve._basis.flux_rule
            near = (curve.points - self.middle).take(rule.indices, axis=0)
            radius, tangent = rule.values @ near, rule.slopes @ near
            piece = (rule.weights[..., None] * radius).reshape(-1, 3).T @ tangent.reshape(-1, 3)
            products += piece if sense else piece.T
        return axial(products) / 2

    def moment(self, normal: Array) -> Array:
        return self._integral(normal)

    @cached_property
    def is_empty(self) -> bool:
        """Whether the loop encloses nothing: a point, or a line there and back."""
        return bool(self.size <= self.noise or math.hypot(*plain(self.vector_area).tolist()) <= NOISE * self.size**2)

    @cached_property
    def warp(self) -> float:
        """How far the loop leaves its mean plane, at most."""
        area = plain(self.vector_area)
        return float(np.abs(plain(self.hull - self.middle) @ area).max()) / max(math.hypot(*area.tolist()), TINY)

    def crosses_itself(self) -> bool:
        """As far as a polygon with three sides for each knot span tells."""
        sides = zip(self.curves, self.senses, strict=True)
        points = [c._sample(subdivide(c._basis.breaks, 3))[:: 1 if sense else -1][:-1] for c, sense in sides]
        flat = np.delete(np.concatenate([*points, points[0][:1]]), np.abs(self.vector_area).argmax(), axis=1)
        return bool(len(crossing_segments(flat[:-1], flat[1:])))

    @property
    def is_flat(self) -> bool:
        return self.warp <= FLAT * self.size + self.noise


def _gap(a: list[float], b: list[float]) -> float:
    return max(abs(a[0] - b[0]), abs(a[1] - b[1]), abs(a[2] - b[2]))


def cap(name: str, loop: Sequence[Curve]) -> list[SplineFace]:
    """Faces that close a loop of curves.

    A flat loop gets one flat face, a warped one a fan of ruled patches to its centre, and one with no area none.
    """
    return cap_of(name, Loop(loop))


def cap_of(name: str, ring: Loop) -> list[SplineFace]:
    if ring.is_empty:
        return []
    if ring.is_flat:
        face = FlatFace.__new__(FlatFace)
        face.name, face._loop = name, ring
        return [face]
    lengths = [curve.length for curve in ring.curves]
    centre = np.average(array([curve.centroid for curve in ring.curves]), axis=0, weights=array(lengths))
    fan = [(curve, curve.with_points(np.broadcast_to(centre, curve.points.shape))) for curve in ring.curves]
    return [Patch(name, Surface._of(side._basis, LINEAR, np.stack([side._net, tip._net], axis=1))) for side, tip in fan]
