"""Airfoils as users name them, and as CPACS 3.5 stores them."""

import os
import re
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, minimize_scalar

from tigl_core import TiglError
from tigl_core.cpacs import AirfoilDefinition, Cst, Naca, PointList, build_airfoil
from tigl_core.geometry import Array, Curve, as_points, bracketed_roots, fit_cst, read_dat
from tigl_core.geometry.autodiff import implicit, is_traced, plain, scalar
from tigl_core.support import xml_element

from .._checks import number
from . import _xml

AirfoilSource = str | os.PathLike[str] | AirfoilDefinition | ArrayLike

_COSINE_SPACING = np.sin(np.linspace(0, np.pi / 2, 41)) ** 2  # of the chord, for each side of a point list
_GROWTH_LIMITS = -0.9, 5  # of the local thickness: at -1 the sides would touch, and 5 exceeds any real airfoil
_GROWTH_TOLERANCE = 1e-11  # the points are rounded to 12 digits, so a finer root is noise
_NOSE_RAMP = 12  # per chord: the growth is all but full from a quarter of the chord on
_PEAK_TOLERANCE = 1e-8  # of the parameter: a maximum is flat, so its value is then exact to rounding


def airfoil_of(source: AirfoilSource) -> AirfoilDefinition:
    """From a NACA code, the path of a coordinate file, points (x, z) or a definition."""
    if isinstance(source, str) and (code := re.fullmatch(r"(?i)\s*(?:naca[ _-]?)?(\d+)\s*", source)):
        source = Naca(code[1])
    elif isinstance(source, str | os.PathLike):
        points = read_dat(source)
        source = _point_list((points - (points[:, 0].min(), 0)) / np.ptp(points[:, 0]))
    elif not isinstance(source, AirfoilDefinition):
        source = _point_list(as_points(source, "the points of an airfoil", 2).reshape(-1, 2))
    if isinstance(source, Naca):  # which the schema of 3.5 lacks
        source = _point_list(outline(source))
    build_airfoil(source)
    return source


def _point_list(points: Array) -> PointList:
    if len(points) < 4:
        raise TiglError(f"an airfoil needs four or more points, not {len(points)}")
    x, z = points.round(12).T.tolist()
    return PointList(tuple(x), (0.0,) * len(x), tuple(z))


def _at_fractions(side: Curve, origin: Array, chord: Array, fractions: Array) -> Array:
    """The points of a side at fractions of its way along the chord."""
    start, end = (side.points[[0, -1]] - origin) @ chord
    wanted, ones = start + fractions * (end - start), np.ones_like(fractions)
    return side(bracketed_roots(lambda t: (side(t) - origin) @ chord - wanted, 0 * ones, ones))


def outline(definition: AirfoilDefinition) -> Array:
    """Points (x, z) from the tail along the lower side, at the same fractions of the chord for every airfoil."""
    airfoil = build_airfoil(definition)
    chord = airfoil.trailing_edge - airfoil.leading_edge
    lower, upper = (
        np.vstack(
            [side.points[0], _at_fractions(side, airfoil.leading_edge, chord, _COSINE_SPACING[1:-1]), side.points[-1]]
        )
        for side in (airfoil.lower, airfoil.upper)
    )
    return np.vstack([lower[::-1], upper[1:]])[:, ::2]


def blended(a: AirfoilDefinition, b: AirfoilDefinition, fraction: float) -> AirfoilDefinition:
    if a == b or fraction in (0, 1):
        return b if fraction == 1 else a
    return _point_list((1 - fraction) * outline(a) + fraction * outline(b))


def thickened(airfoil: AirfoilSource, ratio: float, *, side: str = "lower") -> Array:
    """Returns an airfoil with another relative thickness, which it reaches by moving only one of its sides.

    Args:
        airfoil: A NACA code, the path of a coordinate file, points (x, z) or a `Cst`.
        ratio: The new thickness, as a fraction of the chord.
        side: The side that moves, ``"lower"`` or ``"upper"``.

    Returns:
        The points (x, z) of the airfoil, ``(81, 2)``. They start at the trailing edge, and run along the lower side
            first.
    """
    if side not in ("lower", "upper"):
        raise TiglError(f'the side is "lower" or "upper", not {side!r}')
    ratio, points = number(ratio, "the relative thickness", 0, 1), outline(airfoil_of(airfoil))
    moving = (np.arange(len(points)) < len(_COSINE_SPACING)) == (side == "lower")
    # Neither end moves, and nor does the nose's curvature.
    fraction = points[:, 0] - points[:, 0].min()
    growth = (points - points[::-1])[:, 1] * moving * np.tanh(_NOSE_RAMP * fraction)
    growth[[0, -1]] = 0

    def grown(factor: float) -> Array:
        return points + np.outer(factor * growth, (0, 1))

    def ratio_at(factor: float) -> float:
        return thickness_ratio(_point_list(grown(factor)))

    low, high = map(ratio_at, _GROWTH_LIMITS)
    if not low < ratio < high:
        raise TiglError(f"one side of this airfoil gives thicknesses from {low:.3g} to {high:.3g}, not {ratio:g}")
    return grown(brentq(lambda factor: ratio_at(factor) - ratio, *_GROWTH_LIMITS, xtol=_GROWTH_TOLERANCE))


def fit_cst_between(points: Array, a: object, b: object) -> Cst | None:
    """Between two CST airfoils of one class, a third, so that the rulings join the same places as before."""
    if not (isinstance(a, Cst) and isinstance(b, Cst)):
        return None
    sides, nose, gap = [], len(points) // 2, max(float(points[-1, 2] - points[0, 2]), 0.0)
    for inner, outer, own in ((a.lower, b.lower, points[nose::-1] * (1, 1, -1)), (a.upper, b.upper, points[nose:])):
        if (inner.n1, inner.n2) != (outer.n1, outer.n2):
            return None
        count = max(len(inner.coefficients), len(outer.coefficients))
        flat = np.column_stack([own[:, 0].clip(0, 1), own[:, 2]])
        sides.append(replace(inner, coefficients=tuple(fit_cst(flat, count, inner.n1, inner.n2, gap / 2)[0].tolist())))
    return Cst(sides[0], sides[1], gap)


@lru_cache(maxsize=256)
def thickness_ratio(definition: AirfoilDefinition) -> float:
    """The greatest distance between the sides, normal to the chord, over the chord."""
    airfoil = build_airfoil(definition)
    nose, chord = airfoil.leading_edge, airfoil.trailing_edge - airfoil.leading_edge
    along, up = chord / (chord @ chord), np.cross(chord, (0, 1, 0)) / (chord @ chord)

    def gap(t: Array) -> Array:
        above = airfoil.upper(t)
        x, ones = np.minimum((above - nose) @ along, (airfoil.lower.points[-1] - nose) @ along), np.ones(len(t))
        s = bracketed_roots(lambda s: plain((airfoil.lower(s) - nose) @ along - x), 0 * ones, ones)
        if is_traced(above, airfoil.lower.points):
            s = implicit(s, (airfoil.lower(s) - nose) @ along - x, plain(airfoil.lower(s, 1) @ along))
        return np.abs((above - airfoil.lower(s)) @ up)

    t = np.linspace(0.02, 1, 50)
    best = int(gap(t).argmax())
    bounds = t[max(best - 1, 0)], t[min(best + 1, len(t) - 1)]
    options = {"xatol": _PEAK_TOLERANCE}
    peak = minimize_scalar(lambda s: -plain(gap(np.array([s])))[0], bounds=bounds, method="bounded", options=options)
    return scalar(gap(np.array([peak.x]))[0])


def airfoil_xml(uid: str, definition: AirfoilDefinition, tag: str = "wingAirfoil") -> str:
    if isinstance(definition, PointList):
        return _xml.point_profile(tag, uid, definition.array())
    assert isinstance(definition, Cst)
    sides = [
        _xml.values(**{f"{name}N1": side.n1, f"{name}N2": side.n2, f"{name}B": side.coefficients})
        for name, side in (("upper", definition.upper), ("lower", definition.lower))
    ]
    rest = _xml.values(psi=_COSINE_SPACING.round(6), trailingEdgeThickness=definition.trailing_edge_thickness)
    return xml_element(tag, _xml.values(name=uid), xml_element("cst2D", *sides, rest), uID=uid)
