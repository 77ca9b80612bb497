"""Airfoils: point lists, CST and NACA."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...geometry import Array, Curve, GeometryError, approximate, centripetal, cst_curve
from ...geometry._arrays import dot, extent, frozen, norm
from ...geometry.autodiff import held, plain
from ...geometry.splines._basis import Basis
from ...support._reuse import reused
from .._node import Node, each, together
from .._placement import SYMMETRIES
from ._naca import Naca
from ._outlines import interpolated
from ._point_lists import Approximation, PointList, distinct, read_point_list

# Lengths are fractions of the chord.
_SAME_POINT = 1e-7  # about the last digit of a point list in single precision
_CROSSED = 2e-5  # sides that overlap by more do cross; less is the rounding of a list with five decimals
_ROUNDING = 1e-3  # ends that are crossed by less were rounded so, and are closed
_NO_AREA = 1e-3  # of a strip as thin as _SAME_POINT: points that enclose less lie on a line
_LOOP_STEP = 1e-3  # a list that doubles back by a shorter step has a slip in it, and no feature
_REVERSAL = -0.9  # the cosine between two steps, 154 degrees, beyond which the list doubles back
_RETURN = 0.02  # of that step: a point so near to an earlier one closes a loop, unlike one round a thin edge
# Parameters behind the nose, closer together towards the tail, where thin sides tend to cross.
_AFT = np.concatenate([np.linspace(0.1, 0.98, 89), 1 - np.geomspace(0.01, 1e-4, 7), [1]])


@dataclass(frozen=True)
class CstSide:
    """One side of a class-shape transformation (Kulfan): z = x^n1 (1 - x)^n2 S(x).

    Attributes:
        coefficients: of the shape function S, in the Bernstein basis.
        n1, n2: the exponents of the class function; 0.5 and 1 give a round nose and a pointed tail.
    """

    coefficients: tuple[float, ...]
    n1: float = 0.5
    n2: float = 1.0


@dataclass(frozen=True)
class Cst:
    """A CST airfoil of chord 1.

    Attributes:
        lower, upper: positive coefficients lie below the chord on the lower side, and above it on the upper.
        trailing_edge_thickness: as a fraction of the chord.
    """

    lower: CstSide
    upper: CstSide
    trailing_edge_thickness: float = 0.0


AirfoilDefinition = PointList | Cst | Naca


@dataclass(frozen=True, eq=False)
class Airfoil:
    """An airfoil in its own frame: x along the chord, z up.

    Attributes:
        lower, upper: the two sides, each from the nose, at 0, to the tail, at 1.
        leading_edge, trailing_edge: ``(3,)``, the ends of the chord.
    """

    lower: Curve
    upper: Curve
    leading_edge: Array
    trailing_edge: Array
    _repairs: tuple[str, ...] = ()
    _is_kinked: bool = False

    @cached_property
    def doubts(self) -> tuple[str, ...]:
        """Warnings about the definition: what was repaired, and signs that the points are not what was meant."""
        chord = self.trailing_edge - self.leading_edge
        if chord[0] < 0:
            return (*self._repairs, "the list starts at the smaller x, which is taken for the trailing edge")
        (x, _, z), (lower_x, _, lower_z) = (side.untraced._sample(_AFT).T for side in (self.upper, self.lower))
        thickness = np.where((x >= lower_x[0]) & (x <= lower_x[-1]), z - np.interp(x, lower_x, lower_z), 0)
        if thickness.min() < -_CROSSED * chord[0] and (np.diff(lower_x) > 0).all():
            crossed = f"the upper side dips {-thickness.min():.2g} below the lower at x = {x[thickness.argmin()]:.4g}"
            return (*self._repairs, f"{crossed}, so a loft of it passes through itself")
        return self._repairs

    @cached_property
    def is_blunt(self) -> bool:
        """Whether the two sides end in different points."""
        return bool((self.lower.points[-1] != self.upper.points[-1]).any())


def read_airfoil(node: Node) -> AirfoilDefinition:
    """Reads an airfoil element, and makes sure that it can be built."""
    kind = node.one_of("pointList", "cst2D", "nacaProfile")
    if node.choice("symmetry", SYMMETRIES, "none") == "y-z-plane":
        node.warn('symmetry="y-z-plane" has no effect on an airfoil; only "x-y-plane" completes one side')
    with node.errors():
        definition = {"pointList": _read_points, "cst2D": _read_cst, "nacaProfile": _read_naca}[kind.tag](kind)
        for doubt in build_airfoil(definition).doubts:
            node.warn(doubt)
    return definition


def _read_points(node: Node) -> AirfoilDefinition:
    points = read_point_list(node, is_airfoil=True)
    is_half = node.parent and node.parent.choice("symmetry", SYMMETRIES, "none") == "x-y-plane"
    return replace(points, mirror_axis=2) if is_half else points


def _thickness(node: Node) -> float:
    thickness = node.number("trailingEdgeThickness", 0.0)
    if thickness < 0:
        node.require("trailingEdgeThickness").warn("a negative trailingEdgeThickness is read as a sharp trailing edge")
    if thickness > _SAME_POINT:
        return thickness
    held(thickness)
    return 0.0


def _read_cst(node: Node) -> AirfoilDefinition:
    def side(name: str) -> CstSide:
        return CstSide(
            *together(
                lambda: node.vector(f"{name}B"), lambda: node.number(f"{name}N1"), lambda: node.number(f"{name}N2")
            )
        )

    (lower, upper), thickness = together(lambda: each(side, ("lower", "upper")), lambda: _thickness(node))
    return Cst(lower, upper, thickness)


def _read_naca(node: Node) -> AirfoilDefinition:
    digits = 5 if node.child("naca5DigitCode") else 4
    code: str = node.text(f"naca{digits}DigitCode")
    if len(code) != digits:
        raise node.require(f"naca{digits}DigitCode").error(f'naca{digits}DigitCode "{code}" must have {digits} digits')
    return Naca(code, _thickness(node))


@reused
def build_airfoil(definition: AirfoilDefinition) -> Airfoil:
    """The curves of a point list, or of a CST or NACA definition."""
    if isinstance(definition, PointList):
        return _from_points(definition)
    lower, upper = definition.sides() if isinstance(definition, Naca) else _cst_sides(definition)
    return Airfoil(lower, upper, frozen([0, 0, 0]), frozen([1, 0, 0]))


def _cst_sides(cst: Cst) -> tuple[Curve, Curve]:
    # A rational curve would have another parameter than in TiGL, and so another loft and other coordinates.
    flat = [
        cst_curve(s.coefficients, s.n1, s.n2, cst.trailing_edge_thickness / 2, rational=False)
        for s in (cst.lower, cst.upper)
    ]
    lower, upper = (c.with_points(c.points @ [[1, 0, 0], [0, 0, sign]]) for c, sign in zip(flat, (-1, 1), strict=True))
    if norm(lower.points[0] - upper.points[0]) > 0:
        raise GeometryError("with N1 = 0 the two sides do not meet at the nose; a small N1 such as 0.005 closes it")
    return lower, upper


def _from_points(definition: PointList) -> Airfoil:
    points = definition.array()
    is_kink = np.zeros(len(points), dtype=bool)
    is_kink[list(definition.kinks)] = True
    if definition.mirror_axis:
        points, is_kink = _completed(points, is_kink)
    near = _SAME_POINT * extent(points)
    x, z = points[:, 0] - points[0, 0], points[:, 2] - points[0, 2]
    area = (x[:-1] @ z[1:] - x[1:] @ z[:-1]) / 2  # the shoelace formula
    if abs(area) <= _NO_AREA * near * extent(points):
        raise GeometryError(
            "the points enclose no area in the x-z plane, where an airfoil lies, or do not run round it in order"
        )
    given, repairs = points, []
    if area > 0:
        points, is_kink = points[::-1], is_kink[::-1]
    gap, aft = points[-1] - points[0], points[0, 0] - points[:, 0].mean()
    is_crossed = gap[2] * aft < 0 and abs(gap[0]) < abs(gap[2]) and near < norm(gap) < _ROUNDING * extent(points)
    if is_crossed:
        repairs.append(f"the two sides cross by {norm(gap):.2g} at the trailing edge, which is closed")
    if is_crossed or norm(gap) <= near:
        held(gap)
        points[0] = points[-1] = (points[0] + points[-1]) / 2

    tail = (points[0] + points[-1]) / 2
    nose = int(norm(points - tail).argmax())
    if nose in (0, len(points) - 1):
        raise GeometryError("the points must run from the trailing edge round the nose and back")
    leading, tail = points[nose] * (1, 0, 1), tail * (1, 0, 1)
    chord = tail - leading
    trailing = leading + ((points[[0, -1]] - leading) @ chord).min() / (chord @ chord) * chord

    kept = distinct(points, near)
    new_index = np.searchsorted(kept, np.arange(len(points)), "right") - 1
    t = centripetal(points[kept])
    if len(loops := _loop_points(plain(points)[kept])):
        # The other points keep their parameters, so that surface coordinates stay as in TiGL.
        numbers = sorted(len(given) - kept[loops] if area > 0 else kept[loops] + 1)
        repairs.append(f"the list doubles back on itself at points {', '.join(map(str, numbers))}, which are left out")
        kept, t = np.delete(kept, loops), np.delete(t, loops)
        new_index = np.searchsorted(kept, np.arange(len(points)), "right") - 1
    if definition.approximation:
        # The file's own indices of the parameter map follow their points when the list is turned round.
        pairs = [(len(points) - 1 - i, 1 - s) if area > 0 else (i, s) for i, s in definition.parameter_map]
        anchors = {0: 0.0, int(new_index[nose]): 0.5, len(kept) - 1: 1.0} | {int(new_index[i]): s for i, s in pairs}
        curve, t = _fitted(points[kept], t, anchors, definition.approximation, new_index, int(new_index[nose]))
    else:
        curve = interpolated(points[kept], t, new_index[is_kink].tolist(), closed=False)
    held(points[nose, 1])
    split = t[new_index[nose]] if abs(points[nose, 1]) <= near else float(curve.project(leading))
    lower, upper = curve.split(split)
    lower, upper = lower.reversed().rescaled(), upper.rescaled()
    lower, upper = (_with_ends(side, upper.points[0], end) for side, end in ((lower, points[0]), (upper, points[-1])))
    return Airfoil(lower, upper, frozen(leading), frozen(trailing), tuple(repairs), bool(is_kink.any()))


def _with_ends(curve: Curve, start: Array, end: Array) -> Curve:
    """The curve with its ends free of rounding errors, so that equal ends can be told by comparing them."""
    return curve.with_points(np.vstack([start, curve.points[1:-1], end]))


def _completed(half: Array, is_kink: Array) -> tuple[Array, Array]:
    """One side of a symmetric airfoil together with its mirror image. A whole airfoil stays as it is."""
    if abs(half[0, 0] - half[-1, 0]) < np.ptp(half[:, 0]) / 2:
        return half, is_kink
    step = 1 if half[0, 0] > half[-1, 0] else -1
    points = np.concatenate([half[::step], half[::-step] * (1, 1, -1)])
    return points, np.concatenate([is_kink[::step], is_kink[::-step]])


def _loop_points(points: Array) -> Array:
    """The indices of tiny clusters in which the list goes back to an earlier point, so that its curve would loop."""
    steps = np.diff(points, axis=0)
    lengths, nose = norm(steps), norm(points - (points[0] + points[-1]) / 2).argmax()
    shorter = np.minimum(lengths[:-1], lengths[1:])
    turns = (dot(steps[:-1], steps[1:]) < _REVERSAL * lengths[:-1] * lengths[1:]) & (
        shorter < _LOOP_STEP * extent(points)
    )
    found: set[int] = set()
    for turn in set(np.flatnonzero(turns) + 1) - {nose}:
        before, after = points[max(turn - 5, 0) : turn, None], points[turn + 1 : turn + 6]
        if norm(before - after).min() > _RETURN * shorter[turn - 1]:
            continue
        stops = np.union1d(np.flatnonzero(norm(points - points[turn]) > 3 * shorter[turn - 1]), [0, nose, len(steps)])
        found.update(range(stops[stops < turn][-1] + 1, stops[stops > turn][0]))
    return np.array(sorted(found), dtype=int)


def _fitted(
    points: Array, t: Array, anchors: dict[int, float], settings: Approximation, new_index: Array, nose: int
) -> tuple[Curve, Array]:
    """A least-squares cubic, and the points' parameters in it. `anchors` prescribes those of some points."""
    indices = sorted(anchors)
    values = np.array([anchors[index] for index in indices])
    if (np.diff(values) <= 0).any():
        raise GeometryError(f"paramOnCurve must rise with the point index, and the nose, point {nose}, is at 0.5")
    t = np.interp(t, t[indices], values)
    knots = Basis.on(3, np.linspace(t[0], t[-1], settings.control_points - 2)).knots
    exact = sorted({0, nose, len(points) - 1, *new_index[list(settings.exact)].tolist()})
    return approximate(points, t, knots, exact=exact, corrections=5, error=settings.error), t
