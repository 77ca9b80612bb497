"""One point or one root at a time, in plain Python: for callers that have no arrays to pass."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cache
from math import comb
from typing import TYPE_CHECKING, Any

import numpy as np

from .._arrays import Array, as_coordinates
from ..tolerances import ROUNDING
from ._basis import Basis

if TYPE_CHECKING:
    from ._surface import Surface

PointFunction = Callable[[float, float], tuple[float, float, float]]

_MOST_UNROLLED = 48  # terms of a cell's polynomial; for more, a product of numpy's is quicker than Python's arithmetic
_MOST_STEPS = 60  # of a root search; even bisection is then right to rounding
HIGHEST_POWER = 16  # about a cell's centre, the powers of degree n amplify rounding errors by up to 2^n

_SOURCE = """
def bind(us, vs, cells, expand):
    def point(u, v):
        if not (0.0 <= u <= 1.0 and 0.0 <= v <= 1.0):
            u, v = as_coordinates(u=u, v=v)
        u, v = float(u), float(v)
        {names} = cells[{cell}] or expand({cell})
        {shifts}
        {weight}
        return {coordinates}

    return point
"""


def point_function(surface: Surface) -> PointFunction:
    """`surface` as a function from two plain numbers to three, which takes a microsecond where numpy takes tens.

    It evaluates the polynomial of one knot cell, which it finds when that cell is first met.
    """
    bezier = bezier_form(surface)
    (p, q), (us, vs) = surface.degrees, (basis.breaks.tolist() for basis in surface._bases)
    if (p + 1) * (q + 1) > _MOST_UNROLLED or max(p, q) > HIGHEST_POWER:
        return _bernstein_function(bezier, us, vs)
    cells: list[tuple[float, ...]] = [()] * ((len(us) - 1) * (len(vs) - 1))
    # A coordinate that is constant in one direction, as y is along most airfoils, has no powers of that parameter.
    degrees = tuple(
        (p * bool(np.ptp(net, axis=0).any()), q * bool(np.ptp(net, axis=1).any()))
        for net in np.moveaxis(surface._net, -1, 0)
    )
    # Across a ruled surface, the parameter is taken as it comes, and not from the centre of the cell.
    is_ruled = surface.points.shape[0] == 2

    def expand(cell: int) -> tuple[float, ...]:
        i, j = divmod(cell, len(vs) - 1)
        powers, centre = cell_terms(bezier, i, j), [(us[i] + us[i + 1]) / 2, (vs[j] + vs[j + 1]) / 2]
        if is_ruled:
            powers[:, 0] -= centre.pop(0) * powers[:, 1]
        tables = zip(powers, degrees, strict=True)
        terms = np.concatenate([table[: m + 1, : n + 1].ravel() for table, (m, n) in tables])
        cells[cell] = *centre, *terms.tolist()
        return cells[cell]

    return _unrolled(degrees, "v" if is_ruled else "uv", len(us) > 2, len(vs) - 1)(us[1:-1], vs[1:-1], cells, expand)


def bezier_form(surface: Surface) -> Surface:
    return surface._in(*(Basis.on(basis.degree, basis.breaks, basis.degree) for basis in surface._bases))


def cell_terms(bezier: Surface, i: int, j: int) -> Array:
    """The polynomial of a cell about its centre, indexed by the coordinate, the power of u and that of v."""
    in_u, in_v = (
        _to_powers(b.degree, b.breaks[k + 1] - b.breaks[k]) for b, k in zip(bezier._bases, (i, j), strict=True)
    )
    return in_u @ np.moveaxis(_cell_net(bezier, i, j), -1, 0) @ in_v.T


def _cell_net(bezier: Surface, i: int, j: int) -> Array:
    p, q = bezier.degrees
    return bezier._net[i * p : i * p + p + 1, j * q : j * q + q + 1]


@cache
def _centred_bernstein(n: int) -> Array:
    """Column k has the coefficients of the Bernstein polynomial k over [-1, 1], by rising powers."""
    power, product = np.polynomial.polynomial.polypow, np.convolve
    return np.array([comb(n, k) * product(power([1, 1], k), power([1, -1], n - k)) for k in range(n + 1)]).T / 2**n


def _to_powers(degree: int, width: float) -> Array:
    """The matrix from the Bezier points of a span to the coefficients of the powers of the distance from its centre."""
    return _centred_bernstein(degree) * (2 / width) ** np.arange(degree + 1)[:, None]


def _horner(terms: Sequence[str], variable: str) -> str:
    return terms[0] if len(terms) == 1 else f"({terms[0]} + {variable} * {_horner(terms[1:], variable)})"


@cache
def _unrolled(
    degrees: tuple[tuple[int, int], ...], centred: str, has_rows: bool, columns: int
) -> Callable[..., PointFunction]:
    """Horner's scheme written out for the degrees of x, y, z and any weight. A loop would take four times as long."""
    is_rational, axes = len(degrees) == 4, zip("xyzw", degrees, strict=False)
    names = [[[f"{axis}{a}_{b}" for b in range(q + 1)] for a in range(p + 1)] for axis, (p, q) in axes]
    sums = [_horner([_horner(row, "v") for row in table], "u") for table in names]
    row = f"bisect_right(us, u){f' * {columns}' * (columns > 1)}"
    source = _SOURCE.format(
        names=", ".join([*(f"{t}0" for t in centred), *(name for table in names for row in table for name in row)]),
        shifts="; ".join(f"{t} -= {t}0" for t in centred),
        cell=" + ".join([row] * has_rows + ["bisect_right(vs, v)"] * (columns > 1)) or "0",
        weight=f"w = {sums[3]}" if is_rational else "",
        coordinates=", ".join(f"{each} / w" if is_rational else each for each in sums[:3]),
    )
    scope: dict[str, Any] = {"as_coordinates": as_coordinates, "bisect_right": bisect_right}
    exec(compile(source, f"<point_function of degrees {degrees}>", "exec"), scope)
    return scope["bind"]


def _bernstein_function(bezier: Surface, us: list[float], vs: list[float]) -> PointFunction:
    """Sums the Bezier form of a cell, which is stable in every degree."""
    in_u, in_v = ([(float(comb(n, k)), k, n - k) for k in range(n + 1)] for n in bezier.degrees)
    last_u, last_v, is_rational = len(us) - 1, len(vs) - 1, bezier._rational
    cells: dict[tuple[int, int], Array] = {}

    def point(u: float, v: float) -> tuple[float, float, float]:
        if not (0.0 <= u <= 1.0 and 0.0 <= v <= 1.0):
            u, v = as_coordinates(u=u, v=v)  # type: ignore[assignment]
        u, v = float(u), float(v)
        i, j = bisect_right(us, u, 1, last_u) - 1, bisect_right(vs, v, 1, last_v) - 1
        cell = cells.get((i, j))
        if cell is None:
            net = _cell_net(bezier, i, j)
            cell = cells[i, j] = np.ascontiguousarray(net.reshape(-1, net.shape[-1]).T)
        s, t = (u - us[i]) / (us[i + 1] - us[i]), (v - vs[j]) / (vs[j + 1] - vs[j])
        along_u = [c * s**k * (1.0 - s) ** m for c, k, m in in_u]
        along_v = [c * t**k * (1.0 - t) ** m for c, k, m in in_v]
        found = cell.dot([a * b for a in along_u for b in along_v]).tolist()
        if is_rational:
            return found[0] / found[3], found[1] / found[3], found[2] / found[3]
        return found[0], found[1], found[2]

    return point


def only_root(knots: list[float], heights: list[float]) -> float:
    """The root of a clamped spline whose coefficients change their sign once.

    Newton's method starts where the control polygon has its root, and falls back on bisection.
    """
    degree, rises = len(knots) - len(heights) - 1, heights[-1] > 0
    k = next(k for k, height in enumerate(heights) if (height > 0) == rises)
    before, after = (sum(knots[i + 1 : i + degree + 1]) / degree for i in (k - 1, k))
    t, low, high = before + (after - before) * heights[k - 1] / (heights[k - 1] - heights[k]), knots[0], knots[-1]
    enough = ROUNDING * max(abs(low), abs(high))
    for _ in range(_MOST_STEPS):
        value, slope = _de_boor(knots, degree, heights, t)
        if abs(value) <= enough * abs(slope):
            break
        low, high = (low, t) if (value > 0) == rises else (t, high)
        t = t - value / slope if slope and low < t - value / slope < high else (low + high) / 2
    return t


def _de_boor(knots: list[float], degree: int, coefficients: list[float], t: float) -> tuple[float, float]:
    """The value and the slope of a scalar spline, by de Boor's algorithm."""
    first = bisect_right(knots, t, degree + 1, len(coefficients)) - degree - 1
    row, slope = coefficients[first : first + degree + 1], 0.0
    for step in range(1, degree + 1):
        for i in range(degree + 1 - step):
            start = knots[first + i + step]
            slope = (row[i + 1] - row[i]) / (knots[first + i + degree + 1] - start)
            row[i] += slope * (t - start)
    return row[0], degree * slope
