"""The tensor-product B-spline surface."""

from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._arrays import (
    Array,
    as_coordinates,
    as_floats,
    as_points,
    cross,
    extent,
    frozen,
    norm,
    transform,
    unit,
    within,
)
from .._errors import GeometryError
from .._quadrature import GridFunction, area_integral, gauss, polygon_integral
from .._roots import maxima
from ..autodiff import array, held, is_traced, plain, scalar
from ..tolerances import ANGLE, NOISE
from ._banded import Banded
from ._basis import STABLE_DEGREE, Basis
from ._curve import Curve
from ._projection import Projector, nearest_to_one
from ._rational import cartesian, homogeneous, quotient_derivative, quotient_derivatives
from ._single_points import SinglePoints
from ._taylor import RuledTable, TaylorTable

_MANY_POINTS, _POINTS_PER_CELL = 4000, 8  # from here on a table of polynomials repays its making
_POLE_AREA = 1e-13  # of the size squared: a smaller du x dv is rounding, and has no direction
_BESIDE_POLE = 1e-6  # in parameters: du x dv is then far above rounding, and has turned by about a microradian
JET_ORDERS = (
    (0, 0),
    (1, 0),
    (0, 1),
    (2, 0),
    (1, 1),
    (0, 2),
)  # in u and v: the point, and its derivatives up to the second


class Surface:
    """An immutable B-spline surface, whose parameters u and v run from 0 to 1. Calling it gives its points.

    Args:
        degrees: the polynomial degrees in u and in v.
        knots: the two full knot vectors. Each is clamped, and scaled to [0, 1].
        points: the control net, ``(nu, nv, 3)``.
        weights: a weight for each control point, ``(nu, nv)``. With them the surface is rational (a NURBS surface).

    Examples:
        >>> surface = aircraft["wing_segment_3"].upper_surface
        >>> print(surface(0.3, [0, 0.5, 1]), surface.normal(0.3, 0.5), surface.area)
    """

    def __init__(
        self,
        degrees: tuple[int, int],
        knots: tuple[ArrayLike, ArrayLike],
        points: ArrayLike,
        weights: ArrayLike | None = None,
    ) -> None:
        control = as_points(points, "control points")
        if control.ndim != 3 or np.shape(degrees) != (2,) or len(knots) != 2:
            raise GeometryError("a surface takes two degrees, two knot vectors and control points (nu, nv, 3)")
        u, v = (Basis.checked(*each) for each in zip(degrees, knots, control.shape[:2], strict=True))
        given = Surface._of(u, v, homogeneous(control, weights))
        clamped = given._in(u.part(u.start, u.end), v.part(v.start, v.end))
        self._bases: tuple[Basis, Basis] = clamped._bases
        self._net: Array = clamped._net

    @classmethod
    def _of(cls, u: Basis, v: Basis, net: Array) -> "Surface":
        surface = cls.__new__(cls)
        surface._bases, surface._net = (u, v), frozen(net)
        return surface

    def __repr__(self) -> str:
        return f"<Surface of degrees {self.degrees}, {self._net.shape[0]} x {self._net.shape[1]} control points>"

    def __getstate__(self) -> dict[str, Any]:
        return {"_bases": self._bases, "_net": self._net}

    @property
    def _is_traced(self) -> bool:
        return is_traced(self._net, self._bases[0].knots, self._bases[1].knots)

    @property
    def untraced(self) -> "Surface":
        """The same surface without derivatives; itself if it has none. See `autodiff`."""
        if not self._is_traced:
            return self
        return Surface._of(self._bases[0].untraced, self._bases[1].untraced, plain(self._net))

    @property
    def _rational(self) -> bool:
        return bool(self._net.shape[-1] == 4)

    @property
    def degrees(self) -> tuple[int, int]:
        """The polynomial degrees in u and in v."""
        return self._bases[0].degree, self._bases[1].degree

    @property
    def knots(self) -> tuple[Array, Array]:
        """The full knot vectors in u and in v."""
        return self._bases[0].knots, self._bases[1].knots

    @cached_property
    def points(self) -> Array:
        """The control net, ``(nu, nv, 3)``."""
        return frozen(cartesian(self._net)) if self._rational else self._net

    @cached_property
    def _size(self) -> float:
        return extent(plain(self.points))

    @property
    def weights(self) -> Array | None:
        """The weights of the control points, ``(nu, nv)``, or None if the surface is not rational."""
        return self._net[..., -1] if self._rational else None

    def __call__(self, u: ArrayLike, v: ArrayLike, derivative: tuple[int, int] = (0, 0)) -> Array:
        """The points ``(..., 3)`` at the parameters `u` and `v`, which broadcast against each other.

        `derivative` asks for a partial derivative instead, by its orders in u and in v: ``(1, 0)`` is that by u.
        """
        if np.shape(derivative) != (2,) or min(derivative) < 0:
            raise GeometryError("a derivative takes two orders from 0, in u and in v")
        u, v = as_coordinates(u=u, v=v)
        # A row and a column, which were broadcast, make a grid.
        if u.ndim == 2 and u.size and not (self._is_traced or is_traced(u, v)):
            if u.strides[1] == v.strides[0] == 0:
                return np.ascontiguousarray(self._grid(u[:, 0], v[0], tuple(derivative)))
            if u.strides[0] == v.strides[1] == 0:
                return np.ascontiguousarray(self._grid(u[0], v[:, 0], tuple(derivative)).swapaxes(0, 1))
        return self._at(u, v, tuple(derivative))

    @cached_property
    def _spline(self) -> Any:
        return scipy.interpolate.NdBSpline(self.knots, self._net, self.degrees)

    @cached_property
    def _table(self) -> TaylorTable:
        return TaylorTable(self._bases, self._net)

    @cached_property
    def _ruled_table(self) -> RuledTable:
        return RuledTable(self._bases[0], self._net)

    def _at(self, u: Array, v: Array, derivative: tuple[int, ...] = (0, 0)) -> Array:
        many = max(_MANY_POINTS, _POINTS_PER_CELL * self._bases[0].size * self._bases[1].size)

        def raw(orders: tuple[int, ...]) -> Array:
            if self._is_traced or is_traced(u, v):
                flat = self._traced_matrix(u.ravel(), v.ravel(), orders) @ self._net.reshape(-1, self._net.shape[-1])
            elif (u.size >= many or self._net.shape[1] == 2) and not any(orders) and max(self.degrees) <= STABLE_DEGREE:
                flat = (self._table if u.size >= many else self._ruled_table)(u.ravel(), v.ravel())
            elif self._net.shape[1] == 2 and orders[1] == 0:  # ruled, as most wings are: two curves are quicker
                first, second = self._bases[0].spline(self._net)(u.ravel(), orders[0]).swapaxes(0, 1)
                flat = first * (1 - v.reshape(-1, 1)) + second * v.reshape(-1, 1)
            else:
                flat = self._spline(np.stack([u.ravel(), v.ravel()], axis=-1), nu=orders)
            return flat.reshape(*u.shape, self._net.shape[-1])

        return quotient_derivative(raw, derivative) if self._rational else raw(derivative)

    def _traced_matrix(self, u: Array, v: Array, orders: tuple[int, ...]) -> Banded:
        (rows, along), (columns, across) = self._bases[0].local(u, orders[0]), self._bases[1].local(v, orders[1])
        shape, (m, n) = (len(u), rows.shape[1] * columns.shape[1]), self._net.shape[:2]
        cells = (rows * n)[:, :, None] + columns[:, None]
        return Banded(cells.reshape(shape), np.einsum("ni,nj->nij", along, across).reshape(shape), m * n)

    def _jet(self, uv: Array, orders: tuple[tuple[int, int], ...] = JET_ORDERS) -> list[Array]:
        """Points and derivatives at ``(n, 2)``, of these orders. They share the work of their bases."""
        count = 1 + max(map(max, orders))
        (rows, along), (columns, across) = (basis.jet(t, count) for basis, t in zip(self._bases, uv.T, strict=True))
        (p, q), width = self.degrees, self._net.shape[-1]
        cells = (rows * self._net.shape[1])[:, :, None] + columns[:, None]
        near = self._net.reshape(-1, width).take(cells, axis=0).reshape(len(uv), p + 1, (q + 1) * width)
        table = across[:, None] @ (along @ near).reshape(len(uv), count, q + 1, width)
        if self._rational:
            return list(quotient_derivatives(lambda order: table[:, order[0], order[1]], orders).values())
        return [table[:, i, j] for i, j in orders]

    def tangents(self, u: ArrayLike, v: ArrayLike) -> tuple[Array, Array, Array]:
        """The points, their derivatives by u, and those by v. This is quicker than three calls."""
        u, v = as_coordinates(u=u, v=v)
        if self._is_traced or is_traced(u, v):
            return self._at(u, v), self._at(u, v, (1, 0)), self._at(u, v, (0, 1))
        point, du, dv = self._jet(np.column_stack([u.ravel(), v.ravel()]), JET_ORDERS[:3])
        return point.reshape(*u.shape, 3), du.reshape(*u.shape, 3), dv.reshape(*u.shape, 3)

    def _grid(self, u: Array, v: Array, derivative: tuple[int, ...] = (0, 0)) -> Array:
        """Values ``(u.size, v.size, 3)`` on a tensor grid, which cost far less than scattered ones.

        `u` and `v` are as `Basis.sample` takes them.
        """

        def raw(orders: tuple[int, ...]) -> Array:
            rows = self._bases[0].sample(self._net, u, orders[0])
            # The coordinates are kept apart in memory, where numpy works on long runs of each.
            return self._bases[1].sample(rows.transpose(1, 2, 0), v, orders[1]).transpose(2, 0, 1)

        return quotient_derivative(raw, derivative) if self._rational else raw(derivative)

    def normal(self, u: ArrayLike, v: ArrayLike) -> Array:
        """The unit normals ``(..., 3)``, which point along the cross product of the derivatives by u and by v.

        Where an edge has shrunk to a point, it gives the normal just beside that point.
        """
        u, v = as_coordinates(u=u, v=v)
        product = cross(self._at(u, v, (1, 0)), self._at(u, v, (0, 1)))
        singular = norm(product) <= _POLE_AREA * self._size**2
        if singular.any():
            near = [t[singular] + _BESIDE_POLE * np.where(t[singular] < 0.5, 1, -1) for t in (u, v)]
            product[singular] = cross(self._at(near[0], near[1], (1, 0)), self._at(near[0], near[1], (0, 1)))
        return unit(product)

    def along_u(self, v: float) -> Curve:
        """The curve on the surface that runs along u, at a constant `v`."""
        return self._isocurve(self._bases[0], self._bases[1], self._net.swapaxes(0, 1), v, "v")

    def along_v(self, u: float) -> Curve:
        """The curve on the surface that runs along v, at a constant `u`."""
        return self._isocurve(self._bases[1], self._bases[0], self._net, u, "u")

    def _isocurve(self, along: Basis, across: Basis, net: Array, at: float, name: str) -> Curve:
        row = net[-int(at)] if at in (0, 1) else across.sample(net, within(at, 0, 1, name).reshape(1))[0]
        return Curve._of(along, row, self._rational)

    def _in(self, u: Basis, v: Basis) -> "Surface":
        rows = self._bases[0].convert(self._net, u)
        net = self._bases[1].convert(rows.swapaxes(0, 1), v).swapaxes(0, 1)
        return Surface._of(u.rescaled(0.0, 1.0), v.rescaled(0.0, 1.0), net)

    def with_knots(self, u: ArrayLike = (), v: ArrayLike = ()) -> "Surface":
        """The same surface with further knots."""
        return self._in(
            *(b.with_knots(as_floats(k, "knots").ravel()) for b, k in zip(self._bases, (u, v), strict=True))
        )

    def elevated(self, degrees: tuple[int, int]) -> "Surface":
        """The same surface in higher degrees."""
        return self._in(self._bases[0].elevated(degrees[0]), self._bases[1].elevated(degrees[1]))

    def trimmed(self, u: tuple[float, float] = (0.0, 1.0), v: tuple[float, float] = (0.0, 1.0)) -> "Surface":
        """The part of the surface over a range of u and one of v. Its own parameters run from 0 to 1 again."""
        if tuple(u) == tuple(v) == (0, 1):
            return self
        net, bases = self._net, []
        for basis, ends in zip(self._bases, (u, v), strict=True):
            if tuple(ends) != (0, 1):
                part = basis.part(*ends)
                net, basis = basis.cut(net, part), part.rescaled(0.0, 1.0)
            net = net.swapaxes(0, 1)
            bases.append(basis)
        return Surface._of(bases[0], bases[1], net)

    def split(self, u: ArrayLike = (), v: ArrayLike = ()) -> list[list["Surface"]]:
        """Cuts the surface at some inner values of u and of v. The parts are indexed first by u, then by v."""
        u, v = array(u), array(v)
        if not np.size(u) and not np.size(v):
            return [[self]]
        in_u, in_v = (list(pairwise([0.0, *np.sort(as_floats(t, "parameters").ravel()), 1.0])) for t in (u, v))
        return [[self.trimmed(a, b) for b in in_v] for a in in_u]

    def reversed(self) -> "Surface":
        """The same surface with u running backwards, which turns its normals round."""
        return Surface._of(self._bases[0].reversed(), self._bases[1], self._net[::-1])

    def transposed(self) -> "Surface":
        """The same surface with u and v exchanged, which turns its normals round."""
        return Surface._of(self._bases[1], self._bases[0], self._net.swapaxes(0, 1))

    def with_points(self, points: ArrayLike) -> "Surface":
        """The surface of another control net, with the same knots and weights."""
        control = as_points(points, "control points")
        if control.shape != self.points.shape:
            raise GeometryError(f"the control net must have the shape {self.points.shape}, not {control.shape}")
        return Surface._of(*self._bases, homogeneous(control, self.weights))

    def transformed(self, matrix: ArrayLike) -> "Surface":
        """The image under a 4 x 4 affine matrix."""
        return self.with_points(transform(matrix, self.points))

    def creases(self) -> tuple[Array, Array]:
        """The inner values of u, and of v, along which the surface has a sharp edge somewhere."""
        joints = self._bases[1].joints
        return self._creases_in_u(), self.transposed()._creases_in_u() if len(joints) else joints

    def _creases_in_u(self) -> Array:
        joints = self._bases[0].joints
        if not len(joints):
            return joints
        if self._is_traced:
            return joints[np.isin(joints, self.untraced._creases_in_u())]
        breaks = self._bases[1].breaks
        v = gauss(breaks[:-1], breaks[1:], self.degrees[1] + 1)[0].ravel()
        along = self._grid(joints, v, (0, 1))
        before, after = (cross(self._grid(u, v, (1, 0)), along) for u in (np.nextafter(joints, 0), joints))
        regular = np.minimum(norm(before), norm(after)) > NOISE * self._size**2
        return joints[(regular & (norm(unit(before) - unit(after)) > ANGLE)).any(axis=1)]

    def _on_cells(self, density: Callable[..., Array], orders: tuple[tuple[int, int], ...]) -> GridFunction:
        """For quadrature: a function of the surface's points or first derivatives, which it gets in these orders."""

        def prepared(u: Array, v: Array) -> Callable[[slice], Array]:
            if self._rational or self._is_traced:
                return lambda rows: density(*(self._grid(u[rows], v, order) for order in orders))
            # The curves along u at all v are found once. Their coordinates lie apart in memory, as those of `_grid`.
            (indices, *weights), net = self._bases[0].in_spans(u), self._net.transpose(1, 0, 2)
            curves = [self._bases[1].sample(net, v, k).reshape(v.size, -1).T.reshape(net.shape[1], -1) for k in (0, 1)]

            def strip(rows: slice) -> Array:
                near = [each.take(indices[rows], axis=0) for each in curves]
                return density(*((weights[i][rows] @ near[j]).reshape(-1, 3, v.size).swapaxes(1, 2) for i, j in orders))

            return strip

        return prepared

    def _integral(self, moments: bool) -> Array:
        def density(du: Array, dv: Array, *points: Array) -> Array:
            size = norm(cross(du, dv))[..., None]
            return np.concatenate([size, size * points[0]], axis=-1) if points else size

        (u, v), (p, q), orders = self._bases, self.degrees, ((1, 0), (0, 1), (0, 0))[: 2 + moments]
        return area_integral(self._on_cells(density, orders), (u.breaks, v.breaks), (p + 2, q + 2))

    @cached_property
    def _area_moments(self) -> Array:
        """The area, and its three first moments."""
        return self._integral(moments=True)

    @cached_property
    def area(self) -> float:
        """The area, by adaptive Gauss quadrature."""
        return scalar(self._integral(moments=False)[0])

    def area_inside(self, polygon: ArrayLike) -> float:
        """The area over a polygon ``(n, 2)`` of parameters (u, v), to about 1e-8 of it."""
        corners = within(as_points(polygon, "the polygon", 2), 0, 1, "the polygon's corners")
        if corners.ndim != 2 or len(corners) < 3:
            raise GeometryError("a polygon needs three or more corners")

        def density(u: Array, v: Array) -> Array:
            return norm(cross(self._at(u, v, (1, 0)), self._at(u, v, (0, 1))))

        return abs(polygon_integral(density, corners, *(basis.breaks for basis in self._bases)))

    def farthest(self, direction: ArrayLike) -> Array:
        """The point of the surface that lies farthest along a direction."""
        along, corners = as_points(direction, "the direction"), ([0, 0, -1, -1], [0, -1, 0, -1])
        heights = self.points @ along
        if not self._is_traced and heights[corners].max() == heights.max():  # it lies in its control points' hull
            return self.points[corners][heights[corners].argmax()]
        point = self._grid(*self.untraced._peaks(along)[0, :, None])[0, 0]
        if self._is_traced:  # right along the direction, as for a curve
            top = plain(point @ along)
            for side in heights[0], heights[-1], heights[:, 0], heights[:, -1]:
                if np.abs(plain(side) - top).max() <= NOISE * self._size:
                    held(np.diff(side))  # a whole side ties, so a tilt is a kink
            return point
        return np.clip(point, self.points.min(axis=(0, 1)), self.points.max(axis=(0, 1)))

    def _peaks(self, along: Array) -> Array:
        """The parameters of the highest local maxima along a direction, best first."""
        tables = self._net[..., :3] @ along, self.weights

        def heights(u: Array, v: Array) -> Array:
            left, right = (b.rows(t.ravel()).reshape(*t.shape, -1) for b, t in zip(self._bases, (u, v), strict=True))
            height, *weight = (left @ table @ right.swapaxes(-1, -2) for table in tables if table is not None)
            return height / weight[0] if weight else height

        samples = self._bases[0].samples(3, 8), self._bases[1].samples(3, 8)
        return maxima(heights, samples, heights(*samples))

    @cached_property
    def _projector(self) -> Projector:
        return Projector(self)

    @cached_property
    def _single_points(self) -> SinglePoints:
        return SinglePoints(self)

    def project(self, points: ArrayLike) -> tuple[Array, Array]:
        """The u and the v of the nearest surface point, for points ``(..., 3)``."""
        targets = as_points(points)
        if targets.size == 3 and (single := nearest_to_one([self], targets.ravel().tolist(), 0.0)):
            return np.full(targets.shape[:-1], single[1]), np.full(targets.shape[:-1], single[2])
        uv = self._projector(targets.reshape(-1, 3))[0]
        return uv[:, 0].reshape(targets.shape[:-1]), uv[:, 1].reshape(targets.shape[:-1])
