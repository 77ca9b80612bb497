"""The B-spline curve."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, as_floats, as_points, cumulative, dot, extent, frozen, norm, transform, unit, within
from .._errors import GeometryError
from .._quadrature import gauss, line_integrals
from .._roots import bracketed_roots, maxima
from ..autodiff import array, held, implicit, is_traced, plain, scalar, zeros
from ..tolerances import ANGLE, COINCIDENT, NOISE, ROUNDING, TINY
from ._basis import Basis, common_basis
from ._rational import cartesian, homogeneous, quotient_derivative
from ._samples import Samples
from ._scalar import only_root


class Curve:
    """An immutable B-spline curve in any number of dimensions. Calling it with parameters gives its points.

    Args:
        degree: the polynomial degree, 1 or more.
        knots: the full knot vector, of ``len(points) + degree + 1`` values. An unclamped one is clamped,
            which changes the control points at the ends but not the curve.
        points: the control points, ``(n, d)``.
        weights: a weight for each control point, ``(n,)``. With them the curve is rational (a NURBS curve).

    Examples:
        >>> arch = Curve(degree=2, knots=[0, 0, 0, 1, 1, 1], points=[(0, 0, 0), (1, 0, 2), (2, 0, 0)])
        >>> print(arch([0.25, 0.5]), arch(0.5, derivative=1), arch.length)
    """

    def __init__(self, degree: int, knots: ArrayLike, points: ArrayLike, weights: ArrayLike | None = None) -> None:
        control = as_floats(points, "control points")
        if control.ndim != 2:
            raise GeometryError(f"a curve's control points must have the shape (n, d), not {control.shape}")
        basis, net = Basis.checked(degree, knots, len(control)), homogeneous(control, weights)
        self._basis = basis if basis.is_clamped else basis.part(basis.start, basis.end)
        self._net = frozen(basis.convert(net, self._basis))
        self._rational = weights is not None

    @classmethod
    def _of(cls, basis: Basis, net: Array, rational: bool = False) -> "Curve":
        curve = cls.__new__(cls)
        curve._basis, curve._net, curve._rational = basis, frozen(net), rational
        return curve

    @classmethod
    def line(cls, start: ArrayLike, end: ArrayLike) -> "Curve":
        """The straight line between two points, on [0, 1]."""
        ends = [as_floats(point, "a line's end") for point in (start, end)]
        if ends[0].ndim != 1 or ends[0].shape != ends[1].shape:
            raise GeometryError("a line joins two points of one dimension")
        return cls._of(LINEAR, array(ends))

    @classmethod
    def bezier(cls, points: ArrayLike, weights: ArrayLike | None = None) -> "Curve":
        """The Bezier curve of the control points, on [0, 1]."""
        count = len(np.atleast_1d(as_floats(points, "control points")))
        return cls(count - 1, [0.0] * count + [1.0] * count, points, weights)

    @property
    def untraced(self) -> "Curve":
        """The same curve without derivatives; itself if it has none. See `autodiff`."""
        if not is_traced(self._net, self.knots):
            return self
        return Curve._of(self._basis.untraced, plain(self._net), self._rational)

    def __repr__(self) -> str:
        return f"<Curve of degree {self.degree}, {len(self._net)} control points>"

    @property
    def degree(self) -> int:
        """The polynomial degree."""
        return self._basis.degree

    @property
    def knots(self) -> Array:
        """The full knot vector, with its repeated knots."""
        return self._basis.knots

    @cached_property
    def points(self) -> Array:
        """The control points, ``(n, d)``."""
        return frozen(cartesian(self._net)) if self._rational else self._net

    @property
    def weights(self) -> Array | None:
        """The weights of the control points, ``(n,)``, or None if the curve is not rational."""
        return self._net[:, -1] if self._rational else None

    @property
    def domain(self) -> tuple[float, float]:
        """The first and the last parameter."""
        return self._basis.start, self._basis.end

    @cached_property
    def _size(self) -> float:
        return extent(plain(self.points))

    @property
    def is_closed(self) -> bool:
        """Whether the two ends are one point, within `tolerances.COINCIDENT`."""
        points = plain(self.points)
        gap = math.dist(points[0].tolist(), points[-1].tolist())
        return not gap or gap <= COINCIDENT * self._size

    def __call__(self, t: ArrayLike, derivative: int = 0) -> Array:
        """The points ``(..., d)`` at parameters of any shape in `domain`, or the derivatives of some order there."""
        if derivative < 0:
            raise GeometryError("the order of a derivative must not be negative")
        return self._at(within(t, *self.domain, "the curve parameter"), derivative)

    def _at(self, t: Array, derivative: int = 0) -> Array:
        if self._rational:
            return quotient_derivative(lambda order: self._basis.evaluate(self._net, t, *order), (derivative,))
        return self._basis.evaluate(self._net, t, derivative)

    def _sample(self, t: Array, derivative: int = 0) -> Array:
        """`_at` for a vector of parameters, by `Basis.sample`."""
        if self._rational:
            return quotient_derivative(lambda order: self._basis.sample(self._net, t, *order), (derivative,))
        return self._basis.sample(self._net, t, derivative)

    def _hull(self) -> Array:
        return self.points

    def _in(self, basis: Basis) -> "Curve":
        return Curve._of(basis, self._basis.convert(self._net, basis), self._rational)

    def with_knots(self, knots: ArrayLike) -> "Curve":
        """The same curve with further knots."""
        return self._in(self._basis.with_knots(as_floats(knots, "knots").ravel()))

    def elevated(self, degree: int) -> "Curve":
        """The same curve in a higher degree."""
        return self._in(self._basis.elevated(degree))

    def trimmed(self, start: float, end: float) -> "Curve":
        """The part of the curve between two parameters. Its `domain` runs from the one to the other."""
        if not is_traced(start, end, self.knots) and (start, end) == self.domain:
            return self
        basis = self._basis.part(start, end)
        return Curve._of(basis, self._basis.cut(self._net, basis), self._rational)

    def split(self, at: ArrayLike) -> list["Curve"]:
        """The pieces between the given inner parameters, in order."""
        cuts = [self.domain[0], *np.sort(as_floats(at, "the parameters").ravel()), self.domain[1]]
        return [self.trimmed(*ends) for ends in pairwise(cuts)]

    def reversed(self) -> "Curve":
        """The same curve run backwards, on the same domain."""
        return Curve._of(self._basis.reversed(), self._net[::-1], self._rational)

    def rescaled(self, start: float = 0.0, end: float = 1.0) -> "Curve":
        """The same curve with its parameter mapped linearly on to a new domain."""
        if not start < end:
            raise GeometryError(f"a domain must rise, unlike [{start:g}, {end:g}]")
        basis = self._basis.rescaled(start, end)
        return self if basis is self._basis else Curve._of(basis, self._net, self._rational)

    def with_points(self, points: ArrayLike) -> "Curve":
        """The curve of other control points, with the same knots and weights."""
        control = as_floats(points, "control points")
        if control.ndim != 2 or len(control) != len(self._net):
            raise GeometryError(f"the curve needs {len(self._net)} control points")
        return Curve._of(self._basis, homogeneous(control, self.weights), self._rational)

    def transformed(self, matrix: ArrayLike) -> "Curve":
        """The image under a 4 x 4 affine matrix."""
        return self.with_points(transform(matrix, self.points))

    @cached_property
    def _arc(self) -> tuple[Array, Array]:
        """Parameters, the length up to each, and the first moment up to each."""

        def density(t: Array) -> Array:
            speed = norm(self._at(t, 1))[..., None]
            return np.concatenate([speed, speed * self._at(t)], axis=-1)

        breaks, pieces = line_integrals(density, self._basis.breaks, self.degree + 2)
        return breaks, cumulative(pieces)

    @property
    def length(self) -> float:
        """The arc length, by adaptive Gauss quadrature."""
        return scalar(self._arc[1][-1, 0])

    @property
    def _has_no_length(self) -> bool:
        return bool(self.length <= ROUNDING * np.abs(self.points).max())

    @property
    def centroid(self) -> Array:
        """The centre of the curve as a uniform wire."""
        return self.points[0] if self._has_no_length else self._arc[1][-1, 1:] / self.length

    def length_to(self, t: ArrayLike) -> Array:
        """The arc length from the start to each parameter."""
        at, (breaks, sums) = within(t, *self.domain, "the curve parameter"), self._arc
        piece = np.searchsorted(breaks, at, "right") - 1
        nodes, weights = gauss(breaks[piece], at, self.degree + 5)
        return sums[piece, 0] + dot(norm(self._at(nodes, 1)), weights)

    def parameter_at(self, fraction: ArrayLike) -> Array:
        """The parameters at which fractions of the arc length, from 0 to 1, are reached.

        On a curve of no length, they are spread evenly over the domain.
        """
        fractions, (breaks, sums) = within(fraction, 0, 1, "the fraction of the length"), self._arc
        if self._has_no_length:
            return breaks[0] + fractions * (breaks[-1] - breaks[0])
        wanted = fractions * self.length
        if is_traced(wanted):
            curve = self.untraced
            t = curve.parameter_at(plain(fractions))
            return implicit(t, self.length_to(t) - wanted, np.maximum(norm(curve._at(t, 1)), TINY))
        piece = np.clip(np.searchsorted(sums[:, 0], wanted) - 1, 0, len(breaks) - 2)
        return bracketed_roots(lambda t: self.length_to(t) - wanted, breaks[piece], breaks[piece + 1])

    def kinks(self, angle: float = 0.0) -> Array:
        """The inner parameters at which the tangent turns by more than `angle` degrees."""
        joints = self._basis.joints
        if not len(joints):
            return joints
        at = np.searchsorted(self.knots, joints) - 1
        points = plain(self.points)
        legs = unit(points[at + np.array([[-1], [1]])] - points[at])
        turn = norm(legs[0] + legs[1])
        return joints[turn > max(2 * math.sin(math.radians(angle) / 2), ANGLE)]

    def farthest(self, direction: ArrayLike) -> Array:
        """The point of the curve that lies farthest along a direction."""
        along, curve = as_points(direction, "the direction", self.points.shape[1]), self.untraced
        if curve is self and max((levels := self.points @ along)[[0, -1]]) >= levels.max():
            return self.points[0 if levels[0] >= levels[-1] else -1]  # it lies in the hull of its control points
        t = plain(self._basis.samples(3, 8))
        best = self._sample(maxima(lambda at: curve._sample(at.ravel()) @ along, (t,), curve._sample(t) @ along)[0])[0]
        if is_traced(best):  # right along the direction, in which the slide of a maximum is of second order
            if np.ptp(curve.points @ along) <= NOISE * extent(curve.points):
                held(np.diff(self.points @ along))  # all points tie, so a tilt is a kink
            return best
        return np.clip(best, self.points.min(axis=0), self.points.max(axis=0))  # undoes rounding on a flat curve

    def crossings(self, origin: ArrayLike, normal: ArrayLike) -> Array:
        """The parameters, in rising order, at which the curve passes through a plane or ends on it."""
        dimension = self.points.shape[1]
        base, across = as_points(origin, "the origin", dimension), unit(as_points(normal, "the normal", dimension))
        if not across.any():
            raise GeometryError("the normal must not be zero")
        if not (self._rational or is_traced(self._net, self.knots, base, across)):
            # A spline crosses a plane no more often than its control polygon does.
            heights = ((self.points - base) @ across).tolist()
            changes = sum((a > 0) != (b > 0) for a, b in pairwise(heights))
            if changes <= 1 and min(map(abs, heights)) > NOISE * self._size:
                return np.array([only_root(self.knots.tolist(), heights)] if changes else [])
        t = self._basis.samples(6, 32)

        def height(at: Array) -> Array:
            return (self._at(at) - base) @ across

        # With the turning points among the samples, two roots cannot hide between neighbours.
        slopes = self._at(t, 1) @ across
        turns = np.flatnonzero(slopes[:-1] * slopes[1:] < 0)
        t = np.union1d(t, bracketed_roots(lambda at: self._at(at, 1) @ across, t[turns], t[turns + 1]))
        sampled = height(t)
        signs = np.where(np.abs(sampled) <= NOISE * extent(self.points), 0, np.sign(sampled))
        passes = np.flatnonzero(signs[:-1] * signs[1:] < 0)
        padded = np.concatenate([[1], signs, [1]])
        touches = (signs == 0) & ((padded[:-2] != 0) | (padded[2:] != 0))
        return np.union1d(t[touches], bracketed_roots(height, t[passes], t[passes + 1]))

    def project(self, points: ArrayLike) -> Array:
        """The parameter of the nearest curve point, for points ``(..., d)``."""
        targets = as_points(points, dimension=self.points.shape[1])
        flat = targets.reshape(-1, targets.shape[-1])
        found = feet(lambda _, t, derivative: self._at(t, derivative), flat, *self._intervals_near(flat))
        return found.reshape(targets.shape[:-1])

    def _intervals_near(self, points: Array) -> tuple[Array, Array]:
        """The starts and ends ``(n, 8)`` of the intervals beside the nearest samples: an airfoil has two sides."""
        t = self._basis.samples(6, 64)
        near = Samples(self._at(t)).several(points, 4)
        first = np.concatenate([near - 1, near], axis=1).clip(0, len(t) - 2)
        return t[first], t[first + 1]


def feet(evaluate: Callable[[Array, Array, int], Array], points: Array, starts: Array, ends: Array) -> Array:
    """The parameters of the nearest curve points to points ``(n, d)``, each within some intervals ``(n, k)``.

    `evaluate` takes the indices of points, parameters on their curves, and the order of a derivative.
    """

    def slope(rows: Array, at: Array) -> Array:
        return dot(evaluate(rows, at, 0) - points[rows], evaluate(rows, at, 1))

    rows, high = np.arange(len(points))[:, None], np.nextafter(ends, -np.inf)
    falls, rises = slope(rows, starts) < 0, slope(rows, high) > 0
    found, inner = np.where(falls, ends, starts), falls & rises
    found[inner] = bracketed_roots(partial(slope, inner.nonzero()[0]), starts[inner], high[inner])
    return found[rows[:, 0], norm(evaluate(rows, found, 0) - points[rows]).argmin(axis=1)]


LINEAR = Basis.bezier(1)


def _coefficients(curves: Sequence[Curve]) -> tuple[list[Array], bool]:
    """The curves' coefficients: all homogeneous if any curve is rational."""
    if not curves or len({curve.points.shape[1] for curve in curves}) > 1:
        raise GeometryError("one or more curves are needed, all of one dimension")
    rational = any(curve._rational for curve in curves)
    return [
        homogeneous(curve._net, np.ones(len(curve._net))) if rational and not curve._rational else curve._net
        for curve in curves
    ], rational


def stacked(curves: Sequence[Curve]) -> tuple[Basis, Array, bool]:
    """One basis on [0, 1], the curves' coefficients ``(curves, n, d)`` in it, and whether those are homogeneous."""
    nets, rational = _coefficients(curves)
    groups: dict[tuple[int, bytes], list[int]] = {}
    for index, curve in enumerate(curves):
        groups.setdefault((curve.degree, curve.knots.tobytes()), []).append(index)
    bases = [curves[members[0]]._basis.rescaled(0.0, 1.0) for members in groups.values()]
    if len(bases) == 1:
        return bases[0], array(nets), rational
    common = common_basis(bases)
    stack = zeros((len(curves), common.size, nets[0].shape[1]), common.knots, *nets)
    for basis, members in zip(bases, groups.values(), strict=True):
        stack[members] = basis.convert(np.stack([nets[i] for i in members], axis=1), common).swapaxes(0, 1)
    return common, stack, rational


def compatible(curves: Sequence[Curve]) -> list[Curve]:
    """The same curves on the domain [0, 1], all brought to one degree and one knot vector."""
    basis, nets, rational = stacked(curves)
    return [Curve._of(basis, net, rational) for net in nets]


def join(curves: Sequence[Curve]) -> Curve:
    """Joins curves, each of which starts where the one before ends, into one curve.

    Each piece keeps the length of its parameter range.
    """
    nets, rational = _coefficients(curves)
    degree = max(curve.degree for curve in curves)
    size = extent(np.concatenate([plain(curve.points) for curve in curves]))
    knots, parts = [array([curves[0].domain[0]])], [nets[0][:1]]
    for index, (curve, net) in enumerate(zip(curves, nets, strict=True)):
        gap = float(norm(plain(curve.points)[0] - plain(curves[index - 1].points)[-1])) if index else 0.0
        if gap > COINCIDENT * size:
            raise GeometryError(f"curve {index} starts {gap:.3g} away from the end of curve {index - 1}")
        basis = curve._basis.elevated(degree)
        scale = parts[-1][-1, -1] / net[0, -1] if rational else 1.0
        parts.append(scale * curve._basis.convert(net, basis)[1:])
        shift = knots[-1][-1] - basis.start
        knots.append(basis.knots[degree + 1 : -1] + shift)
    vector = np.concatenate([np.repeat(knots[0], degree), *knots, knots[-1][-1:]])
    return Curve._of(Basis(degree, vector), np.concatenate(parts), rational)
