"""What constrains a wing in an optimisation: its thickness, the radius of its nose, and the volume between its spars.

All are measured on the skin, in its sections of constant eta, where xsi is a fraction of the chord.
"""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike

from tigl_core import TiglError
from tigl_core.cpacs import Node
from tigl_core.geometry import Array, Surface, as_coordinates, bracketed_roots, dot, norm, tolerances, unit
from tigl_core.geometry.autodiff import array, implicit, is_traced, plain, scalar
from tigl_wing import ComponentSegment, Wing, WingSegment, read_coordinate

WingPart = Wing | ComponentSegment | WingSegment

_ROUND_NOSE = -0.9  # the cosine between the two sides' tangents, above which the nose is sharp
# Gauss points across the box, and along each knot span of the skin. They give a bumped airliner's volume to 1e-6.
_ACROSS, _ALONG = leggauss(24), leggauss(4)


def thickness_at(part: WingPart, eta: ArrayLike, xsi: ArrayLike) -> Array:
    """Returns the distance between the upper and the lower skin, perpendicular to the chord.

    The coordinates may be numbers or arrays. They broadcast as in numpy, and the result has their shape.

    Args:
        part: A wing, a component segment or a segment.
        eta: The place along that part. On a wing, it is the fraction of the mid-chord line from the root to the tip.
        xsi: The fraction of the chord.
    """
    eta, xsi = as_coordinates(eta=eta, xsi=xsi)
    wing, places = _places(part, eta.ravel())

    def of(sides: tuple[Surface, Surface], v: Array, rows: Array) -> Array:
        chords = _Chords.of(sides, v)
        lower, upper = (side(chords.parameters(side, v, xsi.ravel()[rows]), v) for side in sides)
        return norm(upper - lower)

    return _by_segment(wing, places, of).reshape(eta.shape)[()]


def leading_edge_radius(part: WingPart, eta: ArrayLike) -> Array:
    """Returns the radius of the leading edge at each eta. The arguments are as for `thickness_at`.

    The radius is the mean of those of the upper and the lower side. It is 0 where the edge is sharp.
    """
    (eta,) = as_coordinates(eta=eta)
    wing, places = _places(part, eta.ravel())

    def of(sides: tuple[Surface, Surface], v: Array, _: Array) -> Array:
        slopes, bends = (array([side(0, v, (order, 0)) for side in sides]) for order in (1, 2))
        radii = norm(slopes) ** 3 / np.maximum(norm(np.cross(slopes, bends)), tolerances.TINY)
        return np.where(dot(*unit(plain(slopes))) < _ROUND_NOSE, radii.mean(axis=0), 0)

    return _by_segment(wing, places, of).reshape(eta.shape)[()]


def volume_between(
    part: WingPart, front: float | str, rear: float | str, inner: float = 0.0, outer: float = 1.0
) -> float:
    """Returns the volume inside the skins between two spars, as far as both reach, without the mirror image.

    Args:
        part: A wing, a component segment or a segment.
        front, rear: The two spars, each as the uID of a ``sparSegment`` or as a fraction of the chord.
        inner, outer: The etas between which the volume is measured, as for `thickness_at`.
    """
    wing, ends = _places(part, *as_coordinates(eta=[inner, outer]))
    walls = [_Spar(wing, each) if isinstance(each, str) else as_coordinates(xsi=each)[0] for each in (front, rear)]
    reaches = [ends, *(wall.places for wall in walls if isinstance(wall, _Spar))]
    low, high = max(each.min() for each in reaches), min(each.max() for each in reaches)
    if not low < high:
        raise wing.node.error(f'there is no stretch of the span between "{front}" and "{rear}"')
    # The integrand is continuous at the inner breaks, so their derivatives do not count.
    knots = (k + plain(side.knots[1]) for k, side in enumerate(wing.loft.upper))
    breaks = np.unique(np.concatenate([*knots, *map(plain, reaches)]).round(12))
    breaks = array([low, *breaks[(breaks > low) & (breaks < high)], high])
    widths = np.diff(breaks)[:, None] / 2
    places, weights = (breaks[:-1, None] + widths * (1 + _ALONG[0])).ravel(), (widths * _ALONG[1]).ravel()

    def of(sides: tuple[Surface, Surface], v: Array, rows: Array) -> Array:
        chords = _Chords.of(sides, v)
        limits = [wall.xsi(places[rows], chords) if isinstance(wall, _Spar) else wall + 0 * v for wall in walls]
        if (limits[0] > limits[1] + tolerances.COINCIDENT).any():
            raise wing.node.error(f'"{front}" must lie ahead of "{rear}"')
        return _box_rates(sides, v, *limits)

    return scalar(np.abs(_by_segment(wing, places, of) @ weights))


class _Chords(NamedTuple):
    """The leading edges of sections and the vectors from there to the trailing edges; or their derivatives by v."""

    noses: Array
    vectors: Array

    @classmethod
    def of(cls, sides: tuple[Surface, Surface], v: Array, order: int = 0) -> "_Chords":
        noses = sides[0](0, v, (0, order))
        return cls(noses, (sides[0](1, v, (0, order)) + sides[1](1, v, (0, order))) / 2 - noses)

    @property
    def duals(self) -> Array:
        """Their products with offsets from the noses are fractions of the chords."""
        return self.vectors / np.maximum(dot(self.vectors, self.vectors), tolerances.TINY)[..., None]

    def parameters(self, side: Surface, v: Array, xsi: Array) -> Array:
        """The u of one side at fractions of the chord. It is 1 behind the end of a side whose trailing edge leans."""
        duals, skin = self.duals, side.untraced
        noses, along, at, wanted = plain(self.noses), plain(duals), plain(v), plain(xsi)
        is_inside = (wanted > 0) & (wanted < dot(skin(1, at) - noses, along))
        low, high = (np.where(is_inside, end, wanted > 0) for end in (0.0, 1.0))
        u = bracketed_roots(lambda u: dot(skin(u, at) - noses, along) - wanted, low, high)
        if not is_traced(duals, v, xsi) and skin is side:
            return u
        slopes = np.where(is_inside, dot(skin(u, at, (1, 0)), along), np.inf)
        return implicit(u, dot(side(u, v) - self.noses, duals) - xsi, slopes)


def _box_rates(sides: tuple[Surface, Surface], v: Array, front: Array, rear: Array) -> Array:
    """The volume for each unit of v between two xsis: the integral of the Jacobian of (xsi, v, height).

    The variable of the quadrature is the root of xsi, in which a round nose is smooth.
    """
    first, last = (np.sqrt(each.clip(0, 1))[:, None] for each in (front, rear))
    roots, v = first + (last - first) * (1 + _ACROSS[0]) / 2, v[:, None]
    xsi, chords, rates = roots**2, _Chords.of(sides, v), _Chords.of(sides, v, 1)
    duals, frames = chords.duals, []
    for side in sides:
        point, du, dv = side.tangents(chords.parameters(side, v, xsi), v)
        by_xsi = du / dot(du, duals)[..., None]
        drift = dot(dv - rates.noses - 2 * xsi[..., None] * rates.vectors, duals)
        drift = drift + dot(point - chords.noses, rates.vectors) * dot(duals, duals)
        frames.append((point, by_xsi, dv - by_xsi * drift[..., None]))
    (lower, a, b), (upper, c, d) = frames
    areas = (np.cross(a, b) + np.cross(c, d)) / 3 + (np.cross(a, d) + np.cross(c, b)) / 6  # the mean over the height
    return (dot(areas, upper - lower) * roots * (last - first)) @ _ACROSS[1]


class _Spar:
    """The line of a ``sparSegment`` on the chord surface, which is straight between its positions."""

    def __init__(self, wing: Wing, uid: str) -> None:
        node = wing.aircraft.find(uid)
        if node.tag != "sparSegment" or wing.node not in node.ancestors():
            raise node.error(f'it is no sparSegment of "{wing.uid}"')
        links = node.children("sparPositionUIDs/sparPositionUID")
        if len(links) < 2:
            raise node.error("a spar needs two or more positions")
        places, points = map(array, zip(*(_spar_position(wing, link) for link in links), strict=True))
        order = slice(None, None, 1 if places[-1] > places[0] else -1)
        self.places, self._points = places[order], points[order]
        if any(a >= b for a, b in pairwise(plain(self.places))):
            raise node.error("it must run along the span from each position to the next, to bound a volume")

    def xsi(self, places: Array, chords: _Chords) -> Array:
        """Where it passes nearest to each chord."""
        k = np.searchsorted(plain(self.places)[1:-1], plain(places))
        along = unit(np.diff(self._points, axis=0))[k]
        across = chords.vectors - along * dot(along, chords.vectors)[:, None]
        return dot(self._points[k] - chords.noses, across) / dot(chords.vectors, across)


def _spar_position(wing: Wing, link: Node) -> tuple[Any, Array]:
    position = link.reference("", ("sparPosition",), within=wing.node)
    if (node := position.child("sparPositionEtaXsi")) is None:
        raise position.error("it lies on a rib or a curve, but a volume needs spars that are placed by eta and xsi")
    part = wing.aircraft[str(node.reference("referenceUID", ("segment", "componentSegment"), within=wing.node).uid)]
    eta, xsi = read_coordinate(node, "eta"), read_coordinate(node, "xsi")
    return _places(part, array([eta]))[1][0], part.chord_point(eta, xsi)


def _places(part: WingPart, eta: Array) -> tuple[Wing, Array]:
    """The wing, and for each eta the index of a segment plus the v on it."""
    if isinstance(part, WingSegment):
        return part.wing, part.index + eta
    if isinstance(part, ComponentSegment):
        wing, etas, first = part.wing, part.station_etas, part.segments[0].index
    elif isinstance(part, Wing):
        wing, first, middles = part, 0, (part.loft.leading_edges + part.loft.trailing_edges) / 2
        lengths = np.cumsum(np.append(0, norm(np.diff(middles, axis=0))))
        etas = lengths / lengths[-1] if part.root_to_tip.step > 0 else 1 - lengths / lengths[-1]
    else:
        raise TiglError(f"this is measured on a wing, a component segment or a wing's segment, not on {part!r}")
    order = slice(None, None, 1 if etas[-1] > etas[0] else -1)
    return wing, np.interp(eta, etas[order], (first + np.arange(len(etas)))[order])


def _by_segment(wing: Wing, places: Array, function: Any) -> Array:
    """The values of ``function(sides, v, rows)``, which is called for the places on each segment."""
    segments = np.minimum(plain(places).astype(int), len(wing.loft.upper) - 1)
    found = [np.zeros(0)]
    with wing.errors():
        for k in np.unique(segments).tolist():
            rows = np.flatnonzero(segments == k)
            found.append(function((wing.loft.lower[k], wing.loft.upper[k]), places[rows] - k, rows))
    return np.concatenate(found)[np.argsort(np.argsort(segments, kind="stable"))]
