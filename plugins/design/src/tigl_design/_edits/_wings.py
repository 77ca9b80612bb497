"""Planform edits of a wing. Each gives a variant of its aircraft, in which the wing's children have moved with it."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from tigl_core import Aircraft, Part, TiglError
from tigl_core.cpacs import Transformation, build_airfoil
from tigl_core.geometry import Array
from tigl_core.geometry.autodiff import array, held, plain, scalar
from tigl_wing import Wing

from .._authoring._airfoils import thickness_ratio
from .._checks import number
from ._pending import PendingEdits, rotation_values, translation_values
from ._solving import ACCEPTED, beyond_rounding, solve_edit

# How the logarithm of each measure grows with those of the stretch along the span and of the chords.
_GROWTH = {"span": (1, 0), "reference_area": (1, 1), "aspect_ratio": (1, -1), "chords": (0, 1)}
_HEIGHT_WEIGHT = 1e-4  # a child below the wing belongs to the section above it, so height only breaks ties
_STEEPEST_SHEAR = 85  # degrees; beyond it a shear leaves next to nothing of the surface's thickness or chord
_SPREADING = 75, 85  # degrees of dihedral, between which a stretch from the root loses its hold on a pair's span
_IN_PLANE = 1e-3  # of the line's length: ends so near to the symmetry plane are joined to their images
_TINY = 1e-300  # keeps 0 / 0 at 0 where a chord or a segment has no length


def with_span(wing: Wing, span: float, *, keep: str = "chords") -> Aircraft:
    """Returns a variant in which the wing has this `Wing.span`, with the same sweep, dihedral and taper.

    `keep` says what else stays the same: the ``"chords"``, the ``"area"`` or the ``"aspect_ratio"``.
    """
    return _resized(wing, "span", span, keep)


def with_area(wing: Wing, area: float, *, keep: str = "span") -> Aircraft:
    """Returns a variant in which the wing has this `Wing.reference_area`, which is the area of one side.

    `keep` says what stays the same: the ``"span"``, the ``"aspect_ratio"`` or the ``"chords"``.
    """
    return _resized(wing, "reference_area", area, keep)


def with_aspect_ratio(wing: Wing, ratio: float, *, keep: str = "area") -> Aircraft:
    """Returns a variant in which the wing has this `Wing.aspect_ratio`.

    `keep` says what stays the same: the ``"area"``, the ``"span"`` or the ``"chords"``.
    """
    return _resized(wing, "aspect_ratio", ratio, keep)


def with_sweep(wing: Wing, degrees: float, *, xsi: float = 0.25) -> Aircraft:
    """Returns a variant in which the wing has this sweep from root to tip, at the fraction `xsi` of the chord.

    The wing is sheared, so its span and area stay the same. So do its chords, unless they are yawed.
    """
    degrees, quarter = number(degrees, "the sweep", -_STEEPEST_SHEAR, _STEEPEST_SHEAR), _QuarterChordLine(wing)
    shear = quarter.shear(quarter.frame.spanwise, quarter.frame.aft)
    kept = {size: getattr(wing, size) for size in ("reference_area", "aspect_ratio")}

    def variant_at(x: Array) -> Aircraft:
        return quarter.resized(quarter.line + x[0] * shear, x[1:])

    def residual(new: Wing, _: Array) -> list[float]:
        # A shear changes the sizes only where chords are yawed.
        growths = [_log_ratio(new, getattr(new, size), old, size) if old else 0.0 for size, old in kept.items()]
        return [_slope(new.sweep_at(xsi)) - _slope(degrees), *map(beyond_rounding, growths)]

    slopes = [(1, 0, 0), *((0, *_GROWTH[size]) for size in kept)]
    return solve_edit(wing, variant_at, residual, slopes, quarter.bend(f"a sweep of {degrees:g}"))


def with_dihedral(wing: Wing, degrees: float, *, xsi: float = 0.25) -> Aircraft:
    """Returns a variant in which the wing has this dihedral from root to tip, at the fraction `xsi` of the chord.

    The wing is sheared, so its span, area and chords stay the same. No shear leads to or from the vertical, so at
    angles at which a pair of surfaces counts as twin fins, it is rolled about its root instead.
    """
    frame = _QuarterChordLine(wing).frame
    ends = np.abs(frame.line[[0, -1], frame.axes[1]])
    if not frame.is_pair or ends.max() <= _IN_PLANE * frame.distances.max():
        return _raised(wing, number(degrees, "the dihedral", -_STEEPEST_SHEAR, _STEEPEST_SHEAR), xsi)
    degrees = number(degrees, "the dihedral", -135, 135)
    if frame.is_two_sided:  # end plates, of which the part above the root is measured
        return _rolled(wing, number(degrees, "the dihedral of end plates", 0, 135), xsi)
    offset = plain((frame.tips[0] - frame.root) @ frame.line)
    reach, rise = (float(offset @ plain(axis)) for axis in frame.dihedral_axes)
    gap, now = abs(float(plain(frame.root @ frame.line[:, frame.axes[1]]))), plain(wing.dihedral)
    # A shear keeps the reach and a roll the length, so the way back changes between them at the same shape.
    limit = frame.fin_slopes(gap, reach)[0]
    if abs(now) > limit:
        length = np.hypot(reach, rise)
        limit = brentq(lambda at: at - frame.fin_slopes(gap, length * np.cos(np.radians(at)))[0], 0, 90, xtol=1e-13)
        if degrees * np.sign(now) >= limit:
            return _rolled(wing, degrees, xsi)
        held(frame.line)  # the limit would follow it
        wing = checked_wing(_rolled(wing, limit * np.sign(now), 0.25)[wing.uid])
    if abs(degrees) <= limit:
        return _raised(wing, degrees, xsi)
    held(frame.line)
    return _rolled(checked_wing(_raised(wing, limit * np.sign(degrees), 0.25)[wing.uid]), degrees, xsi)


def with_twist(wing: Wing, degrees: float, *, element: str | None = None) -> Aircraft:
    """Returns a variant in which the incidence of the wing's tip is that of its root plus this angle.

    Each section is turned about its quarter chord, in proportion to its distance from the root. If you give the uID of
    an `element`, the angle is the incidence of that element, and no other is turned.
    """
    degrees, quarter = number(degrees, "the twist", -90, 90), _QuarterChordLine(wing)
    distances = quarter.root_distances - quarter.root @ quarter.root_distances
    if element is None and not distances.max() > 0:
        raise wing.node.error(f"{quarter.bend('a twist')} cannot be reached by this edit")
    weights = distances / (quarter.end @ distances) if element is None else quarter.indicator(element)

    def residual(new: Wing, _: Array) -> float:
        return scalar(np.radians(twist(new, element) - degrees))

    what = f"a twist of {degrees:g}"
    return solve_edit(wing, lambda x: quarter.variant(rotations=np.degrees(x[0]) * weights), residual, 1, what)


def with_thickness(wing: Wing, ratio: float, *, element: str | None = None) -> Aircraft:
    """Returns a variant in which the wing has this mean relative thickness, weighted by area.

    The height of all airfoils is scaled, and their camber with it. If you give the uID of an `element`, the ratio is
    the relative thickness of that element, and no other is scaled.
    """
    ratio, quarter = number(ratio, "the relative thickness", 0, 1), _QuarterChordLine(wing)
    weights = np.ones(len(quarter.root_distances)) if element is None else quarter.indicator(element)

    def residual(new: Wing, _: Array) -> float:
        return _log_ratio(new, thickness(new, element), ratio, "thickness")

    what = f"a thickness of {ratio:g}"
    return solve_edit(wing, lambda x: quarter.variant(heights=np.exp(x[0] * weights)), residual, 1, what)


def with_chord(wing: Wing, length: float, *, element: str) -> Aircraft:
    """Returns a variant in which the `element` with this uID has a chord of this length.

    Its airfoil is scaled about the quarter chord.
    """
    length, quarter = number(length, "the chord", 0), _QuarterChordLine(wing)
    weights = quarter.indicator(element)

    def residual(new: Wing, _: Array) -> float:
        return _log_ratio(new, chord(new, element), length, "chord")

    what = f"a chord of {length:g}"
    return solve_edit(wing, lambda x: quarter.variant(sizes=np.exp(x[0] * weights)), residual, 1, what)


def chord(wing: Wing, element: str) -> float:
    quarter = _QuarterChordLine(wing)
    return scalar(quarter.lengths @ quarter.indicator(element))


def twist(wing: Wing, element: str | None = None) -> float:
    quarter = _QuarterChordLine(wing)
    # A section that has shrunk to a point still has an incidence.
    frames = [
        (Transformation(rotation=station.section.rotation).matrix @ station.element.matrix if flat else station.matrix)
        for station, flat in zip(wing.loft.definition.stations, quarter.lengths == 0, strict=True)
    ]
    axes = array(frames)[:, :3, :3]
    chords, normals = np.einsum("sij,sj->si", axes, quarter.own_chords), np.cross(axes[..., 2], axes[..., 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), _TINY)
    angles = np.degrees(np.arctan2((np.cross((1, 0, 0), chords) * normals).sum(axis=1), chords[:, 0]))
    return scalar(angles @ (quarter.end - quarter.root if element is None else quarter.indicator(element)))


def thickness(wing: Wing, element: str | None = None) -> float:
    quarter = _QuarterChordLine(wing)
    axes, own = array(wing.loft.definition.matrices())[:, :3, :3], quarter.own_chords
    ups = np.einsum("sij,sj->si", axes, np.cross(own, (0, 1, 0)))
    ratios = [thickness_ratio(station.profile) for station in wing.loft.definition.stations]
    heights = array(ratios) * np.linalg.norm(np.cross(ups, quarter.chords), axis=1) / np.maximum(quarter.lengths, _TINY)
    steps = np.linalg.norm(np.diff(quarter.front, axis=0), axis=1)
    weights = np.pad(steps, (0, 1)) + np.pad(steps, (1, 0)) if element is None else quarter.indicator(element)
    return scalar(heights @ weights / max(quarter.lengths @ weights, _TINY))


def checked_wing(part: Part) -> Wing:
    if not isinstance(part, Wing):
        raise TiglError(f'this edit takes a wing, such as aircraft["wing"], not {part!r}')
    return part


class _QuarterChordLine:
    """The quarter-chord line of a wing, about which its sections are scaled and rotated."""

    def __init__(self, wing: Wing) -> None:
        self._wing, loft = wing, checked_wing(wing).loft
        airfoils = [build_airfoil(station.profile) for station in loft.definition.stations]
        self.own_chords = array([airfoil.trailing_edge - airfoil.leading_edge for airfoil in airfoils])
        self._anchors = array([airfoil.leading_edge for airfoil in airfoils]) + self.own_chords / 4
        self.chords = loft.trailing_edges - loft.leading_edges
        self.lengths = np.linalg.norm(self.chords, axis=1)
        self.frame = frame = wing.span_frame
        self.line, self.root, self.root_distances = frame.line, frame.root, frame.distances
        if not frame.distances.max() > 0:
            raise wing.node.error("it has no span")
        self._front_axes = list(frame.axes[1:] if frame.upright <= 0.5 else frame.axes[:0:-1])
        self.front = self.line[:, self._front_axes]
        # The weights of the station farthest along the line, such as a winglet's top; or of both ends.
        last = np.isclose(frame.distances, frame.distances.max(), rtol=1e-9, atol=0)
        self.end = last / last.sum() if frame.is_two_sided else np.eye(len(last))[wing.root_to_tip[-1]]

    def bend(self, what: str) -> str:
        """Names an edit that bends the wing at its root, with the cause if it is bound to fail."""
        is_plank = self.frame.is_two_sided and len(self.line) == 2
        return f"{what}, for which a wing from tip to tip needs a section between its tips," if is_plank else what

    def shear(self, spanwise: Array, direction: Array) -> Array:
        """The displacement of the line in a shear of unit slope that leaves the root in place."""
        return np.outer(spanwise - self.root @ spanwise, direction)

    def indicator(self, element: str) -> Array:
        uids = [station.element_uid for station in self._wing.loft.definition.stations]
        if element not in uids:
            raise self._wing.node.error(f'"{element}" is none of its elements; it has {", ".join(uids)}')
        return np.eye(len(uids))[uids.index(element)]

    def resized(self, line: Array, growths: Array) -> Aircraft:
        """`growths` are the logarithms of the line's stretch from the root, and of that of the chords."""
        return self.variant(line + np.expm1(growths[0]) * (line - self.root @ line), sizes=np.exp(growths[1]))

    def variant(
        self,
        line: Array | None = None,
        sizes: ArrayLike = 1.0,
        heights: ArrayLike = 1.0,
        rotations: ArrayLike = 0.0,
        turn: tuple[Array, float] | None = None,
    ) -> Aircraft:
        """`turn` is the axis and the radians of a rotation of the whole wing, before its sections go to `line`."""
        wing = self._wing
        shift = np.zeros(3)
        if turn is not None:
            wing = checked_wing(wing.aircraft.with_values(rotation_values(wing.node, *turn))[wing.uid])
            # The wing's origin turns about the root, so that the sections keep their numbers.
            shift = self.root @ (self.line - wing.span_frame.line)
            wing = checked_wing(
                wing.aircraft.with_values(translation_values(wing.aircraft, wing.node, shift))[wing.uid]
            )
        pending, targets = PendingEdits(wing), self.line if line is None else line
        factors, height_factors, angles, _ = np.broadcast_arrays(sizes, heights, rotations, self.root_distances)
        for k, (size, height, angle) in enumerate(zip(factors, height_factors, angles, strict=True)):
            pending.scale(k, (size, 1, size * height))
            pending.rotate(k, angle)

        def child_shift(point: Array) -> Array:
            """The displacement of the nearest chord point, less what the child has had with the wing's origin."""
            point = point - shift
            steps = np.diff(self.front, axis=0) * (1, _HEIGHT_WEIGHT)
            offsets = (point[self._front_axes] - self.front[:-1]) * (1, _HEIGHT_WEIGHT)
            etas = ((offsets * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), _TINY)).clip(0, 1)
            k = int(np.linalg.norm(offsets - etas[:, None] * steps, axis=1).argmin())
            mix, pair = array([1 - etas[k], etas[k]]), slice(k, k + 2)
            here, along = mix @ self.line[pair], mix @ self.chords[pair]
            xsi = np.clip((point - here) @ along / max(along @ along, _TINY), -0.25, 0.75)
            return mix @ (targets - self.line + xsi * (factors[:, None] - 1) * self.chords)[pair] - shift

        return pending.variant(self._anchors, targets, child_shift)


def _log_ratio(wing: Wing, now: float, wanted: float, what: str) -> float:
    if not now > 0 or not wanted > 0:
        raise wing.node.error(f"its {what} is 0, so it cannot be scaled")
    return scalar(np.log(now / wanted))


def _resized(wing: Wing, name: str, value: float, keep: str) -> Aircraft:
    what = f"the {name.replace('_', ' ')}"
    value, quarter = number(value, what, 0), _QuarterChordLine(wing)
    kept = "reference_area" if keep == "area" else keep
    if kept == name or kept not in _GROWTH:
        others = ", ".join(f'"{other.removeprefix("reference_")}"' for other in _GROWTH if other != name)
        raise TiglError(f"keep must be one of {others}, not {keep!r}")
    old = None if kept == "chords" else getattr(wing, kept)

    def residual(new: Wing, x: Array) -> tuple[float, float]:
        second = x[1] if old is None else _log_ratio(new, getattr(new, kept), old, kept)
        return _log_ratio(new, getattr(new, name), value, name), second

    spread = _spread(wing) if "span" in (name, kept) else np.zeros(3)

    def variant_at(x: Array) -> Aircraft:
        return quarter.resized(quarter.line + np.expm1(x[0] * spread) * (quarter.root @ quarter.line), x)

    slopes = [_GROWTH[name], _GROWTH[kept]]
    return solve_edit(wing, variant_at, residual, slopes, f"{what} {value:g}")


def _spread(wing: Wing) -> Array:
    """The power of the stretch by which each coordinate of the root grows: twin fins gain span by moving apart."""
    frame = wing.span_frame
    if frame.mirror_axis is None:
        return np.zeros(3)
    power = np.interp(abs(wing.dihedral), _SPREADING, (0, 1)) if frame.is_pair else 1
    return np.eye(3)[frame.mirror_axis] * power


def _slope(degrees: ArrayLike) -> float:
    return scalar(np.tan(np.radians(degrees)))


def _raised(wing: Wing, degrees: float, xsi: float) -> Aircraft:
    quarter, (out, up) = _QuarterChordLine(wing), wing.span_frame.dihedral_axes
    shear = quarter.shear(np.abs((quarter.line - quarter.root @ quarter.line) @ out), up)
    what = quarter.bend(f"a dihedral of {degrees:g}")
    is_own_image = wing.symmetry and quarter.frame.mirror_axis is None and not quarter.frame.is_two_sided
    if is_own_image and abs(_slope(wing.dihedral_at(xsi)) - _slope(degrees)) > ACCEPTED:
        raise wing.node.error(f'{what} would part it from its mirror image; give it symmetry="none" first')

    def residual(new: Wing, _: Array) -> float:
        return _slope(new.dihedral_at(xsi)) - _slope(degrees)

    return solve_edit(wing, lambda x: quarter.variant(quarter.line + x[0] * shear), residual, 1, what)


def _rolled(wing: Wing, degrees: float, xsi: float) -> Aircraft:
    quarter, axis = _QuarterChordLine(wing), np.cross(*wing.span_frame.dihedral_axes)
    root = quarter.root @ quarter.line

    def variant_at(x: Array) -> Aircraft:
        arms = quarter.line - root
        across = np.cross(axis, arms)  # Rodrigues' formula
        turned = arms + np.sin(x[0]) * across + (1 - np.cos(x[0])) * np.cross(axis, across)
        return quarter.variant(root + turned, turn=(axis, x[0]))

    def residual(new: Wing, _: Array) -> float:
        return scalar(np.radians(new.dihedral_at(xsi) - degrees))

    return solve_edit(wing, variant_at, residual, 1, f"a dihedral of {degrees:g}")
