"""Our curves and surfaces to and from OpenCASCADE's."""

import io
import struct
from types import SimpleNamespace
from typing import Any

import numpy as np
from OCP.BinTools import BinTools_Curve2dSet, BinTools_CurveSet, BinTools_SurfaceSet
from OCP.gp import gp_Pnt

from ..geometry import Curve, Surface, as_points
from ..geometry.splines._basis import Basis

OCP_TYPES = SimpleNamespace(point=gp_Pnt)
"""Stands for OCP. The same for pythonocc-core also names its classes of splines and of arrays."""

# A call for each control point is slow, so OCP is given splines in the binary form of a BREP file, which has these
# numbers for them, and a value and a multiplicity for each knot.
_BSPLINE_CURVE, _BSPLINE_SURFACE = 7, 9
_KNOT = np.dtype([("value", "<f8"), ("multiplicity", "<i4")])


def vector(kind: Any, values: list[Any]) -> Any:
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


def _knot_arrays(basis: Basis, types: SimpleNamespace) -> tuple[Any, Any]:
    return vector(types.numbers, basis.breaks.tolist()), vector(types.integers, basis.multiplicities.tolist())


def _read(table: Any, heading: bytes, spline: Curve | Surface, *bases: Basis) -> Any:
    """Gives one of OpenCASCADE's tables of geometry a spline as its only entry."""
    poles = spline.points if spline.weights is None else np.concatenate([spline.points, spline.weights[..., None]], -1)
    parts = [heading, poles.astype("<f8", copy=False).tobytes()]
    for basis in bases:
        knots = np.empty(len(basis.breaks), _KNOT)
        knots["value"], knots["multiplicity"] = basis.breaks, basis.multiplicities
        parts.append(knots.tobytes())
    table.Read(io.BytesIO(b"".join(parts)))
    return table


def _curve_heading(curve: Curve, dimension: int) -> bytes:
    sizes = curve.degree, len(as_points(curve.points, "control points", dimension)), len(curve._basis.breaks)
    return struct.pack("<B??Hii", _BSPLINE_CURVE, curve.weights is not None, False, *sizes)  # it is not periodic


def to_curve(curve: Curve, types: SimpleNamespace = OCP_TYPES) -> Any:
    if types is OCP_TYPES:
        return _read(BinTools_CurveSet(), b"Curves 1\n" + _curve_heading(curve, 3), curve, curve._basis).Curve(1)
    poles = vector(types.points, [types.point(*point) for point in curve.points.tolist()])
    weights = () if curve.weights is None else (vector(types.numbers, curve.weights.tolist()),)
    return types.curve(poles, *weights, *_knot_arrays(curve._basis, types), curve.degree)


def to_curve_2d(curve: Curve) -> Any:
    return _read(BinTools_Curve2dSet(), b"Curve2ds 1\n" + _curve_heading(curve, 2), curve, curve._basis).Curve2d(1)


def to_surface(surface: Surface, types: SimpleNamespace = OCP_TYPES, v_range: tuple[float, float] = (0.0, 1.0)) -> Any:
    bases = surface._bases[0], surface._bases[1].rescaled(*v_range)
    if types is OCP_TYPES:
        flags = [surface.weights is not None] * 2 + [False] * 2  # rational, and periodic, in u and in v
        sizes = *surface.degrees, *surface.points.shape[:2], *(len(basis.breaks) for basis in bases)
        heading = b"Surfaces 1\n" + struct.pack("<B4?2H4i", _BSPLINE_SURFACE, *flags, *sizes)
        return _read(BinTools_SurfaceSet(), heading, surface, *bases).Surface(1)
    poles = _table(types.point_table, [[types.point(*point) for point in row] for row in surface.points.tolist()])
    weights = () if surface.weights is None else (_table(types.number_table, surface.weights.tolist()),)
    (u, u_counts), (v, v_counts) = (_knot_arrays(basis, types) for basis in bases)
    return types.surface(poles, *weights, u, v, u_counts, v_counts, *surface.degrees)


def from_curve(spline: Any) -> Curve:
    """From a Geom_BSplineCurve or a Geom2d_BSplineCurve."""
    if spline.IsPeriodic():
        spline = spline.Copy()
        spline.SetNotPeriodic()
    poles = range(1, spline.NbPoles() + 1)
    knots = [spline.Knot(k) for k in range(1, spline.NbKnots() + 1) for _ in range(spline.Multiplicity(k))]
    weights = [spline.Weight(k) for k in poles] if spline.IsRational() else None
    return Curve(spline.Degree(), knots, [spline.Pole(k).Coord() for k in poles], weights)


def from_surface(spline: Any) -> Surface:
    if spline.IsUPeriodic() or spline.IsVPeriodic():
        spline = spline.Copy()
        spline.SetUNotPeriodic()
        spline.SetVNotPeriodic()
    rows, columns, pole = range(1, spline.NbUPoles() + 1), range(1, spline.NbVPoles() + 1), spline.Pole
    u = [spline.UKnot(k) for k in range(1, spline.NbUKnots() + 1) for _ in range(spline.UMultiplicity(k))]
    v = [spline.VKnot(k) for k in range(1, spline.NbVKnots() + 1) for _ in range(spline.VMultiplicity(k))]
    rational = spline.IsURational() or spline.IsVRational()
    weights = [[spline.Weight(i, j) for j in columns] for i in rows] if rational else None
    return Surface(
        (spline.UDegree(), spline.VDegree()), (u, v), [[pole(i, j).Coord() for j in columns] for i in rows], weights
    )
