"""The Gordon surface through the sections and guides of a wing or a fuselage (Gordon, 1969)."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ...geometry import Array, Curve, GeometryError, Surface, centripetal, hermite, interpolate, join
from ...geometry._arrays import extent, norm, sorted_distinct, subdivide
from ...geometry.autodiff import array, held, plain, scalar, zeros
from ...geometry.fitting._blending import Blending, tension_for
from ...geometry.fitting._family import CurveFamily, FamilyNodes
from ...geometry.fitting._family_fits import fit_and_points
from ...geometry.fitting._gordon import NetworkDirection, blend
from ...geometry.splines._arc_lengths import parameters_at
from ...geometry.splines._bundle import CurveBundle
from ...support._errors import warn
from ._airfoils import AirfoilDefinition, build_airfoil
from ._guide_splines import BLEND, GuideSpline, guide_splines, mean_parameters
from ._guides import Guide
from ._profiles import Profile, ProfileDefinition, build_profiles
from ._standard_profiles import Superellipse
from ._stations import Stations

_SAME_PARAMETER = 1e-6  # of a curve's range: about the last digit of a circumference in a file
_AT_OPEN_END = 1e-3  # of an open profile's length: a guide so near to its end is meant to lie on it
_REFINEMENT = 2  # spans of the surface for each span of its sections
_LEAST_SPANS = 128  # round the body; with the next, enough to follow the curves to some 1e-5 of the size
_LEAST_SPANS_ALONG = 64
_ARC_LENGTH_WEIGHT = 0.4  # in a superellipse's parameter; any positive one makes its speed finite
_SHAPE_PLACES = (np.arange(48) + 0.5) / 48  # round the body: where the shapes of sections are compared
_NEGLIGIBLE = 1e-4  # of the size: smaller differences between curves put no tension on their blend
_ONSET = (0.2, 0.6)  # the abruptness at which a blend starts to tighten, and at which it is taut; see tension_for
_ONSET_CLOSED = (0.72, 0.85)  # four guides round a circle measure 0.71, and must keep it round


@dataclass(frozen=True, eq=False)
class GuidedSkin:
    """A surface with u round the body and v along it.

    Attributes:
        parameters: the v of each station.
        guides: the guides that shape it, as curves with v for their parameter, in the order of u.
        guide_uids: for each of those, the uID of its first piece.
        scales: for each station, the length that a guide's rX and rZ are fractions of.
        nose: for a wing, the u that parts the lower side from the upper.
    """

    surface: Surface
    parameters: Array
    guides: tuple[Curve, ...]
    guide_uids: tuple[str, ...]
    scales: Array
    nose: float = 0.0

    def sides(self, first: int = 0, last: int = -1) -> tuple[Surface, Surface]:
        """The lower and the upper skin of a wing between two stations, each with u from the nose to the tail."""
        v = self.parameters[first], self.parameters[last]
        return self.surface.trimmed((0, self.nose), v).reversed(), self.surface.trimmed((self.nose, 1), v)


def guided_wing(definition: Stations[AirfoilDefinition]) -> GuidedSkin:
    """The skin of a wing with guides. u runs from the tail along the lower side, and back along the upper."""
    airfoils, matrices = [build_airfoil(station.profile) for station in definition.stations], definition.matrices()
    distinct = {id(airfoil): airfoil for airfoil in airfoils}
    outlines = {key: join([each.lower.reversed(), each.upper]).rescaled() for key, each in distinct.items()}
    sections = definition.placed([outlines[id(airfoil)] for airfoil in airfoils])
    placed, noses = array(matrices), array([airfoil.leading_edge for airfoil in airfoils])
    leading = _turned(placed, noses) + placed[:, :3, 3]
    # Files rely on TiGL's scale: the chord under the section's thickness scaling, not under that along it.
    scales = norm(_turned(placed, (array([airfoil.trailing_edge for airfoil in airfoils]) - noses)[:, ::-1]))
    # -1, 0 and 1 are ends of the sides; any other circumference is a fraction of one side's length.
    around = array([[end.value for end in guide.ends] for guide in definition.guides]).T
    t, is_inner = np.abs(around), np.abs(plain(around)) % 1 != 0
    held(around[~is_inner])
    if is_inner.any():
        which = 2 * is_inner.nonzero()[0] + (around > 0)[is_inner]
        sides = [side.transformed(m) for a, m in zip(airfoils, matrices, strict=True) for side in (a.lower, a.upper)]
        t = _replaced(t, is_inner, parameters_at(CurveBundle(sides), which, t[is_inner]))
    own, sharp = (1 + np.sign(around) * t) / 2, np.array([not airfoil.is_blunt for airfoil in airfoils])
    # On a sharp airfoil -1 and 1 are one point; the blunt ones, if any, tell which side a guide keeps to.
    tails = 0 if sharp.all() else own[sharp.argmin()].round()
    own = np.where(sharp[:, None] & (own % 1 == 0), tails, own)
    network = _CurveNetwork(definition, CurveBundle(sections), own, scales, leading, axis=0, closed=bool(sharp.all()))
    return network.skin(nose=0.5)


def guided_fuselage(definition: Stations[ProfileDefinition]) -> GuidedSkin:
    """The skin of a body with guides. u follows the profiles, and each guide keeps the u at which it starts."""
    profiles, matrices = build_profiles([station.profile for station in definition.stations]), definition.matrices()
    sections = definition.placed([profile.curve for profile in profiles])
    bundle = CurveBundle(sections)
    own = _crossings(definition, profiles, sections, bundle)
    singular = np.array([isinstance(each.profile, Superellipse) for each in definition.stations]) & ~bundle.is_point
    if singular.any():
        for k in singular.nonzero()[0].tolist():
            sections[k], own[k] = _regularised(sections[k]), _regular_parameter(sections[k], own[k])
        bundle = CurveBundle(sections)
    closed = bool(bundle.is_closed.all())
    held(own[own > 1 - _SAME_PARAMETER])
    own = np.where(closed & (own > 1 - _SAME_PARAMETER), 0, own)
    placed = array(matrices)
    scales = norm(_turned(placed, array([p.diameter[1] - p.diameter[0] for p in profiles])))
    network = _CurveNetwork(definition, bundle, own, scales, placed[:, :3, 3], axis=2, closed=closed)
    is_half = all(profile.is_half for profile in profiles)
    return network.skin(by_start=closed or is_half, level_ends=is_half)


def _turned(matrices: Array, vectors: Array) -> Array:
    """Each vector under the linear part of its own matrix."""
    return np.einsum("sij,sj->si", matrices[:, :3, :3], vectors)


def _crossings(
    definition: Stations[ProfileDefinition], profiles: list[Profile], sections: list[Curve], bundle: CurveBundle
) -> Array:
    """``(stations, guides)``: the parameter of each section of a body at which each guide meets it."""
    ends = list(zip(*(guide.ends for guide in definition.guides), strict=True))
    own = array([[end.value for end in row] for row in ends]) + zeros((len(ends), 1), bundle.ends)
    measured = np.array([[not end.is_parameter for end in row] for row in ends])
    outlines = [p.curve if flat else curve for p, curve, flat in zip(profiles, sections, bundle.is_point, strict=True)]
    if bundle.is_point.any():
        bundle = CurveBundle(outlines)
    is_half = np.array([profile.is_half for profile in profiles])
    for k in np.flatnonzero(is_half & (own < 0).any(axis=1)).tolist():
        uid = definition.stations[k].element_uid
        raise GeometryError(f'on the half profile of "{uid}" a circumference must lie in [0, 1]')
    fractions = _forwards(own)
    for k in np.flatnonzero(~bundle.is_closed & ~is_half).tolist():
        outline, uid = outlines[k], definition.stations[k].element_uid
        row = (fractions[k] % 1) * (1 + norm(outline.points[0] - outline.points[-1]) / outline.length)
        if (row > 1 + _AT_OPEN_END)[measured[k]].any():
            raise GeometryError(f'a guide curve meets the line that closes the open profile of "{uid}"')
        fractions = _replaced(fractions, k, np.where(row > 1 - _AT_OPEN_END, 1, row))
    if not measured.any():
        return own
    return _replaced(own, measured, parameters_at(bundle, measured.nonzero()[0], fractions[measured]))


def _replaced(values: Array, where: Array | int, new: Array) -> Array:
    """A copy with some new entries, which may be traced though the others are not."""
    found = values + zeros(values.shape, new)
    found[where] = new
    return found


def _forwards(circumference: ArrayLike) -> Array:
    """On a fuselage, a negative circumference counts backwards from the profile's start."""
    return np.add(circumference, np.less(circumference, 0))


def _regular_parameter(curve: Curve, t: Array) -> Array:
    return (1 - _ARC_LENGTH_WEIGHT) * t + _ARC_LENGTH_WEIGHT * curve.length_to(t) / curve.length


def _regularised(curve: Curve) -> Curve:
    """A superellipse with some arc length mixed into its parameter. Its own speed is infinite, which no fit follows."""
    quarters = []
    for piece in curve.split([0.25, 0.5, 0.75]):
        t = piece._basis.breaks
        at = np.interp((1 - np.cos(np.linspace(0, np.pi, 25))) / 2, _unit_range(_regular_parameter(curve, t)), t)
        velocity = piece(at, 1)
        rate = 1 - _ARC_LENGTH_WEIGHT + _ARC_LENGTH_WEIGHT * norm(velocity) / curve.length
        quarters.append(hermite(_regular_parameter(curve, at), piece(at), velocity / rate[:, None]))
    return join(quarters).rescaled()


def _unit_range(values: Array) -> Array:
    return (values - values[0]) / (values[-1] - values[0])


def _stalls(parameters: Array) -> Array:
    """Whether each step along the last axis fails to rise."""
    return np.asarray(plain(parameters)[..., 1:] - plain(parameters)[..., :-1] <= _SAME_PARAMETER)


class _CurveNetwork:
    """Sections, and guides in their order round them.

    Args:
        own: ``(stations, guides)``, the parameter of each section at which each guide meets it.
        markers: a point of each section; their spacing gives the v of the stations.
        axis: the component's own axis that is the default direction of rX.
    """

    def __init__(
        self,
        definition: Stations[AirfoilDefinition] | Stations[ProfileDefinition],
        sections: CurveBundle,
        own: Array,
        scales: Array,
        markers: Array,
        axis: int,
        closed: bool,
    ) -> None:
        self._sections, self._closed, self._scales = sections, closed, scales
        self._elements = [station.element_uid for station in definition.stations]
        self._v = centripetal(markers)
        if _stalls(self._v).any():
            self._v = centripetal(sections(np.tile(np.linspace(0, 1, 9), (len(sections), 1))))
            if (flat := _stalls(self._v)).any():
                raise GeometryError(f'segment "{definition.segment_uids[flat.argmax()]}" has no length')
        guides, starts = definition.guides, plain(own)[0].tolist()
        order = sorted(
            range(len(guides)),
            key=lambda j: (round(starts[j], 6), axis and _forwards(guides[j].start.value), guides[j].pieces[0].uid),
        )
        anchors = sections(own[:, order]).swapaxes(0, 1)
        splines = guide_splines(definition, [guides[j] for j in order], anchors, scales, self._v, axis)
        self._guides: list[Guide] = []
        self._splines: list[GuideSpline] = []
        kept: list[int] = []
        for j, spline in zip(order, splines, strict=True):
            if kept and np.abs(plain(own)[:, j] - plain(own)[:, kept[-1]]).max() <= _SAME_PARAMETER:
                self._report_duplicate(guides[j], spline)
            else:
                kept.append(j)
                self._guides.append(guides[j])
                self._splines.append(spline)
        at_end = np.abs(own - own.round()) <= _SAME_PARAMETER
        held(own[at_end])
        self._own = np.where(at_end, own.round(), own)[:, kept]
        self._check_order()

    def _report_duplicate(self, guide: Guide, spline: GuideSpline) -> None:
        t = spline.parameters
        gap = norm(spline.curve._at(t) - self._splines[-1].curve._at(t)).max()
        if gap > _SAME_PARAMETER * extent(spline.curve.points):
            warn(
                f'the guide curves "{self._guides[-1].pieces[0].uid}" and "{guide.pieces[0].uid}" meet every section '
                f"at the same place but differ by {gap:.3g}; only the first shapes the surface"
            )

    def _check_order(self) -> None:
        def name(j: int, station: int) -> str:
            return f'"{self._guides[j].pieces[max(station - 1, 0)].uid}"'

        for k, j in zip(*_stalls(self._own).nonzero(), strict=True):
            gap = norm(np.subtract(*self._sections.at(k, self._own[k, j : j + 2])))
            raise GeometryError(
                f"the guide curves {name(j, k)} and {name(j + 1, k)} meet or change their order "
                f'at "{self._elements[k]}", with a gap of {gap:.3g} between them'
            )
        at_end = self._own % 1 == 0
        for k, j in zip(*((at_end | at_end[0]) & (self._own != self._own[0])).nonzero(), strict=True):
            raise GeometryError(
                f'the guide curve {name(j, k)} joins or leaves the start of the profile at "{self._elements[k]}"; '
                "a guide must keep to it all along, or not at all"
            )

    def skin(self, nose: float | None = None, by_start: bool = False, level_ends: bool = False) -> GuidedSkin:
        """The Gordon surface.

        Args:
            nose: for a wing, the sections' parameter at the leading edge.
            by_start: whether a guide's u is its starting circumference, instead of its mean parameter on the sections.
            level_ends: whether what the guides add levels out at both edges, as on a half body.
        """
        own = list(self._own.T)
        curves: list[Curve | None] = [spline.curve for spline in self._splines]
        starts = [scalar(_forwards(guide.start.value)) for guide in self._guides]
        for place in (0.0, 1.0) if nose is None else (0.0, 1.0, nose):
            beyond = self._own > place
            if (beyond == beyond[0]).all() and (np.abs(self._own - place) > _SAME_PARAMETER).all():
                k = int(np.searchsorted([plain(row)[0] for row in own], place))
                own.insert(k, np.full(len(self._sections), place))
                curves.insert(k, curves[0] if place == 1 and self._closed else None)
                starts.insert(k, place)
        common = array([0, *starts[1:-1], 1]) if by_start else np.zeros(2)
        if _stalls(common).any():
            common = array(own).mean(axis=1)
        sections = CurveFamily(self._sections, FamilyNodes(array(own).T, common))
        kinks = sorted({k for spline in self._splines for k in spline.kinks})
        if not sections.is_periodic:
            # An edge without a guide runs through the sections as the skin would on its own.
            for end in (0, -1):
                curves[end] = curves[end] or self._through(self._sections.ends[:, end], kinks)
        crossed = np.flatnonzero([curve is not None for curve in curves])
        guides = [curve for curve in curves if curve is not None]
        along = CurveFamily(CurveBundle(guides), FamilyNodes(array([self._v] * len(guides)), self._v), kinks)
        u, v = self._directions(sections, along, crossed, kinks, level_ends)
        split = 0.0 if nose is None else sum(np.interp(nose, row, common) for row in sections.nodes.own) / len(self._v)
        self._v.flags.writeable = False
        shaping, uids = tuple(s.curve for s in self._splines), tuple(g.pieces[0].uid for g in self._guides)
        return GuidedSkin(blend(u, v), self._v, shaping, uids, self._scales, scalar(split))

    def _directions(
        self, sections: CurveFamily, guides: CurveFamily, crossed: Array, kinks: list[int], level_ends: bool
    ) -> tuple[NetworkDirection, NetworkDirection]:
        """Along the body the shapes of the sections are blended; round it, what the guides add to that."""
        t, at = subdivide(self._v, 4), sections.nodes.common[crossed]
        round_body, shapes = fit_and_points(sections, sections.matching_basis(_REFINEMENT, _LEAST_SPANS), _SHAPE_PLACES)
        along_body, points = fit_and_points(guides, guides.basis_on(self._breaks()), t)
        floor, shapes = _NEGLIGIBLE * extent(shapes), shapes.swapaxes(0, 1)
        tension = tension_for(self._v, shapes - shapes.mean(axis=1, keepdims=True), floor, _ONSET, False)
        is_kink = np.array([k in kinks for k in range(len(self._v))])
        along = Blending(self._v, is_kink, tension)
        tension = np.zeros(2)
        if len(at) > 2 or sections.is_periodic:
            offsets = points - (along(t) @ points[::4].reshape(len(self._v), -1)).reshape(points.shape)
            onset = _ONSET_CLOSED if sections.is_periodic else _ONSET
            tension = tension_for(at, offsets.swapaxes(0, 1), floor, onset, sections.is_periodic)
        kinked = np.asarray(sections.kinked[:, crossed].all(axis=0))
        around = Blending(at, kinked, tension, sections.is_periodic, level_ends)
        return NetworkDirection.of(round_body, around), NetworkDirection.of(along_body, along)

    def _through(self, points: Array, kinks: list[int]) -> Curve:
        stretches = pairwise([0, *kinks, len(points) - 1])
        return join(
            [interpolate(points[a : b + 1], self._v[a : b + 1], ends="not-a-knot") for a, b in stretches]
        ).rescaled()

    def _breaks(self) -> Array:
        """Knots along the body: the guides' mean parameters, refined, and close together beside each blend."""
        blends = {k for spline in self._splines for k in spline.blends}
        means, firsts = mean_parameters(self._splines)
        means[firsts] = self._v
        parts = math.ceil(_LEAST_SPANS_ALONG / (len(means) - 1))
        if not blends:
            return subdivide(means, parts)
        near = np.array([BLEND / 2, BLEND, 2 * BLEND, 4 * BLEND, 8 * BLEND])
        near = near[near < 0.7 / parts]  # those that keep clear of the first regular knot, at 1 / parts
        breaks = [subdivide(means, parts)]
        for k in blends:
            breaks += [self._v[k] + (means[firsts[k] + side] - self._v[k]) * near for side in (-1, 1)]
        return sorted_distinct(np.concatenate(breaks))
