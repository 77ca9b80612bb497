"""One segment of a wing."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Part, Shape, part_property
from tigl_core.cpacs import Airfoil
from tigl_core.geometry import Array, GeometryError, Surface, as_coordinates, as_numbers, as_points, pierce, transform

from ._chords import BilinearChordSurface
from ._fractions import END, fraction_function
from ._locations import ChordLocation

if TYPE_CHECKING:
    from ._wing import Wing

Side = Literal["upper", "lower"]

_PARALLEL = 1e-12  # of the squared tangents: a smaller cross product is rounding error
_NEARLY_PARALLEL = 1e-6  # likewise: below this, a sum of the cross products at the corners loses too many digits


def _checked(side: Side) -> Side:
    if side not in ("upper", "lower"):
        raise GeometryError(f'the side must be "upper" or "lower", not {side!r}')
    return side


class WingSegment(Part):
    """The piece of a wing between two airfoils.

    Its coordinate eta runs from 0 at the inner airfoil to 1 at the outer, and xsi from 0 at the leading edge to 1 at
    the trailing edge. The methods take numbers or arrays for both, which broadcast as in numpy. The points that they
    return are global, and lie on the side that the file defines.

    Examples:
        >>> points = aircraft["wing_segment_3"].upper_point(eta=0.5, xsi=[0.1, 0.5, 0.9])  # (3, 3)
    """

    @property
    def wing(self) -> Wing:
        """The wing that it belongs to."""
        return cast("Wing", self.owner)

    @part_property
    def index(self) -> int:
        """The segment's index in `Wing.segments`, counted from 0."""
        return self.wing.loft.definition.segment_uids.index(self.uid)

    def build(self) -> Shape:
        return self.wing.loft.solid(self.uid, self.index, self.index + 1)

    @part_property
    def upper_surface(self) -> Surface:
        """The upper skin as a B-spline surface, whose parameters are u = xsi and v = eta."""
        return self.wing.loft.upper[self.index]

    @part_property
    def lower_surface(self) -> Surface:
        """The lower skin as a B-spline surface, whose parameters are u = xsi and v = eta."""
        return self.wing.loft.lower[self.index]

    @part_property
    def _chord_surface(self) -> BilinearChordSurface:
        return BilinearChordSurface(self.wing.loft, self.index)

    def _placed_airfoils(self) -> list[tuple[Airfoil, Array]]:
        return [(self.wing.loft._airfoils[k], self.wing.loft._matrices[k]) for k in (self.index, self.index + 1)]

    def upper_point(self, eta: ArrayLike, xsi: ArrayLike) -> Array:
        """Returns points ``(..., 3)`` of the upper skin.

        Here xsi is the parameter of the airfoil's curve, as in TiGL. For a fraction of the chord, use `airfoil_point`.
        """
        eta, xsi = as_coordinates(eta=eta, xsi=xsi)
        return self.upper_surface(xsi, eta)

    def lower_point(self, eta: ArrayLike, xsi: ArrayLike) -> Array:
        """Returns points ``(..., 3)`` of the lower skin.

        Here xsi is the parameter of the airfoil's curve, as in TiGL. For a fraction of the chord, use `airfoil_point`.
        """
        eta, xsi = as_coordinates(eta=eta, xsi=xsi)
        return self.lower_surface(xsi, eta)

    def chord_point(self, eta: ArrayLike, xsi: ArrayLike) -> Array:
        """Returns points ``(..., 3)`` of the chord surface, which is spanned between the leading and trailing edge.

        Here xsi is a fraction of the chord. Both coordinates may lie outside [0, 1].
        """
        return self._chord_surface.point(*as_numbers(eta=eta, xsi=xsi))

    def chord_normal(self, eta: ArrayLike, xsi: ArrayLike) -> Array:
        """Returns unit normals ``(..., 3)`` of the chord surface. On a flat right wing they point along +z."""
        tangents = self._chord_surface.tangents(*as_numbers(eta=eta, xsi=xsi))
        normal = np.cross(tangents[..., 1, :], tangents[..., 0, :])
        size = np.linalg.norm(normal, axis=-1, keepdims=True)
        if (size[..., 0] <= _PARALLEL * (tangents**2).sum(axis=(-1, -2))).any():
            raise self.node.error("the chord surface has no normal there, because it has no area")
        return normal / size

    def normal_function(self) -> Callable[[float, float], tuple[float, float, float]]:
        """Returns a fast form of `chord_normal` for loops, which takes two floats and returns three."""
        tangents = self._chord_surface.tangents(np.array([0.0, 1.0, 0.0]), np.array([0.0, 0.0, 1.0]))
        # The cross product of the tangents of a bilinear surface is linear in eta and xsi.
        first, *others = np.cross(tangents[:, 1], tangents[:, 0])
        (x0, y0, z0), ((x1, y1, z1), (x2, y2, z2)) = first.tolist(), (np.array(others) - first).tolist()
        least = _NEARLY_PARALLEL * float((tangents**2).sum())

        def normal(eta: float, xsi: float) -> tuple[float, float, float]:
            eta, xsi = float(eta), float(xsi)
            x, y, z = x0 + eta * x1 + xsi * x2, y0 + eta * y1 + xsi * y2, z0 + eta * z1 + xsi * z2
            if least < (size := math.hypot(x, y, z)) < math.inf:
                return x / size, y / size, z / size
            x, y, z = self.chord_normal(eta, xsi).tolist()
            return x, y, z

        return normal

    def chord_coordinates(self, points: ArrayLike) -> ChordLocation:
        """Returns the eta and xsi of the feet of points ``(..., 3)`` on the chord surface.

        This is the inverse of `chord_point`, so the results may lie outside [0, 1].
        """
        targets = as_points(points)
        xsi, eta = self.wing.loft.chord_surfaces[self.index].project(targets)
        eta, xsi = self._chord_surface.project(targets, eta, xsi)
        return ChordLocation(eta, xsi, np.linalg.norm(self._chord_surface.point(eta, xsi) - targets, axis=-1))

    def airfoil_point(self, eta: ArrayLike, xsi: ArrayLike, side: Side) -> Array:
        """Returns points ``(..., 3)`` above or below the fraction xsi of the chord.

        The point perpendicular to the chord is found on each of the two airfoils, on the ``"upper"`` or ``"lower"``
        `side`, and the two are blended linearly by eta. If the airfoils differ, the result need not lie on the skin.
        """
        eta, xsi = as_coordinates(eta=eta, xsi=xsi)
        fractions, inverse = np.unique(xsi, return_inverse=True)
        with self.errors():
            inner, outer = (
                transform(matrix, _over_chord(airfoil, fractions, _checked(side)))[inverse]
                for airfoil, matrix in self._placed_airfoils()
            )
        return inner + eta[..., None] * (outer - inner)

    def airfoil_function(self, side: Side) -> Callable[[float, float], tuple[float, float, float]]:
        """Returns a fast form of `airfoil_point` for loops, which takes eta and xsi as floats and returns three."""
        inner, outer = (
            fraction_function(airfoil, getattr(airfoil, _checked(side)), matrix)
            for airfoil, matrix in self._placed_airfoils()
        )

        def point(eta: float, xsi: float) -> tuple[float, float, float]:
            eta, xsi = float(eta), float(xsi)
            if 0.0 <= eta <= 1.0 and 0.0 <= xsi <= 1.0 and (a := inner(xsi)) and (b := outer(xsi)):
                return a[0] + eta * (b[0] - a[0]), a[1] + eta * (b[1] - a[1]), a[2] + eta * (b[2] - a[2])
            x, y, z = self.airfoil_point(eta, xsi, side).tolist()
            return x, y, z

        return point

    def point_along(self, eta: ArrayLike, xsi: ArrayLike, direction: ArrayLike, side: Side) -> tuple[Array, Array]:
        """Finds where the line through `chord_point` along `direction` meets the upper or lower skin of the whole wing.

        Returns:
            The points ``(..., 3)``, and the distance by which each line misses the skin. If a line meets the skin, that
                distance is 0, and the point is the one nearest to the chord. Otherwise it is the point of the skin that
                is nearest to the line.
        """
        origins = self.chord_point(as_coordinates(eta=eta)[0], xsi)
        found = pierce(getattr(self.wing.loft, _checked(side)), origins, direction)
        return found.point, found.miss

    def skin_area(self, side: Side | None = None, corners: ArrayLike | None = None) -> float:
        """Returns the area of the segment's skin.

        Args:
            side: ``"upper"`` or ``"lower"``. The default is both together.
            corners: A polygon ``(n, 2)`` of (eta, xsi) corners. Only the skin inside it is then measured.
        """
        skins = {"upper": self.upper_surface, "lower": self.lower_surface}
        chosen = skins.values() if side is None else [skins[_checked(side)]]
        if corners is None:
            return sum(surface.area for surface in chosen)
        eta, xsi = as_points(corners, "corners", 2).T
        eta, xsi = as_coordinates(eta=eta, xsi=xsi)
        return sum(surface.area_inside(np.stack([xsi, eta], axis=-1)) for surface in chosen)

    def neighbours(self, end: Literal["inner", "outer"]) -> tuple[WingSegment, ...]:
        """Returns the other segments that end in the same section as the ``"inner"`` or ``"outer"`` end of this one."""
        if end not in ("inner", "outer"):
            raise GeometryError(f'the end must be "inner" or "outer", not {end!r}')
        found = self.wing.loft.definition.neighbours(self.index, self.index + (end == "outer"))
        return tuple(self.wing.segments[k] for k in found)

    def coordinates(self, points: Array) -> Mapping[str, Array]:
        return self.wing._coordinates(points, range(self.index, self.index + 1))


class WingStep(WingSegment):
    """The skin between two elements of one section that no segment of the file joins. Its `node` is that section."""

    def __init__(self, owner: Wing, index: int) -> None:
        definition = owner.loft.definition
        sections = {node.uid or node.default_name: node for node in owner.node.children("sections/section")}
        super().__init__(sections[definition.stations[index].section_uid], owner.aircraft)
        self._uid = definition.segment_uids[index]

    def __reduce__(self) -> tuple[Any, ...]:
        return WingStep, (self.owner, self.index)

    @property
    def uid(self) -> str:
        """Made of those of its elements: ``inner_to_outer``."""
        return self._uid


def _over_chord(airfoil: Airfoil, fractions: Array, side: Side) -> Array:
    curve, chord = getattr(airfoil, side), airfoil.trailing_edge - airfoil.leading_edge
    found = np.empty((len(fractions), 3))
    for k, xsi in enumerate(fractions):
        if xsi < END or xsi > 1 - END:
            found[k] = curve.points[-round(xsi)]
            continue
        hits = curve(curve.crossings(airfoil.leading_edge + xsi * chord, chord))
        if not len(hits):
            raise GeometryError(f"the airfoil's {side} side does not reach xsi = {xsi:g}")
        found[k] = hits[hits[:, 2].argmax() if side == "upper" else hits[:, 2].argmin()]
    return found * (1, 0, 1)
