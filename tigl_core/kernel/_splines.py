"""Our curves and surfaces as OpenCASCADE's."""

from typing import Any

from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_int, Array2_double, Array2_gp_Pnt
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt

from ..geometry import Curve, Surface
from ..geometry._basis import Basis


def _vector(kind: Any, values: list[Any]) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values, start=1):
        array.SetValue(index, value)
    return array


def _table(kind: Any, rows: list[list[Any]]) -> Any:
    array = kind(1, len(rows), 1, len(rows[0]))
    for i, row in enumerate(rows, start=1):
        for j, value in enumerate(row, start=1):
            array.SetValue(i, j, value)
    return array


def _knots(basis: Basis) -> tuple[Any, Any]:
    return _vector(Array1_double, basis.breaks.tolist()), _vector(Array1_int, basis.multiplicities.tolist())


def to_curve(curve: Curve) -> Any:
    poles = _vector(Array1_gp_Pnt, [gp_Pnt(*point) for point in curve.points.tolist()])
    weights = () if curve.weights is None else (_vector(Array1_double, curve.weights.tolist()),)
    return Geom_BSplineCurve(poles, *weights, *_knots(curve._basis), curve.degree)


def to_surface(surface: Surface) -> Any:
    poles = _table(Array2_gp_Pnt, [[gp_Pnt(*point) for point in row] for row in surface.points.tolist()])
    weights = () if surface.weights is None else (_table(Array2_double, surface.weights.tolist()),)
    (u, u_counts), (v, v_counts) = map(_knots, surface._bases)
    return Geom_BSplineSurface(poles, *weights, u, v, u_counts, v_counts, *surface.degrees)
