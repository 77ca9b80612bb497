"""Points from coordinates. Scripts ask for these by the thousand, so after the first they take a fast path."""

from collections.abc import Callable

from tigl_core import TiglError
from tigl_core.geometry import as_coordinates, point_function

from .._model.annotations import PointBehavior
from .._model.constants import TiglGetPointBehavior, TiglReturnCode
from .._model.errors import Tigl3Exception, constant
from .._model.log import reported
from .._model.open_model import OpenModel, Point, PointFunctions, TiglHandle, point

TAIL = 1 - 1e-7
"""From this xsi on, both sides of the linear loft end in the middle of a blunt trailing edge, as in TiGL."""

# No model is open, the function is still to be made, or a coordinate is bad. The checked path deals with each.
_NOT_QUICK = AttributeError, KeyError, TypeError, ValueError, TiglError


def _function(model: OpenModel, kind: str, owner: int, index: int) -> Callable[[float, float], Point]:
    """From eta and xsi, or zeta, to a point. The surfaces have eta for their second parameter."""
    if kind == "fuselage":
        body_segment = model.fuselage_segment(owner, index)
        if model.on_linear_loft["fuselage"]:
            return body_segment.profile_function()
        return point_function(body_segment.surface.transposed())
    segment, is_upper = model.wing_segment(owner, index), kind == "upper"
    if kind == "normal":
        return segment.normal_function()
    chord = point_function(segment.wing.loft.chord_surfaces[segment.index].transposed())
    if kind == "chord":
        return chord
    if model.on_linear_loft["wing"]:
        side = segment.airfoil_function("upper" if is_upper else "lower")
        return lambda eta, xsi: chord(eta, 1.0) if TAIL < xsi <= 1.0 else side(eta, xsi)
    return point_function((segment.upper_surface if is_upper else segment.lower_surface).transposed())


class Points(TiglHandle):
    """Each call spells out its fast path, since one more function call would add a tenth to its time."""

    def wingGetUpperPoint(self, wingIndex: int, segmentIndex: int, eta: float, xsi: float) -> Point:
        try:
            return self._opened.point_functions.upper[wingIndex][segmentIndex](eta, xsi)  # type: ignore[union-attr]
        except _NOT_QUICK:
            pass
        return self._checked_point(("upper", wingIndex, segmentIndex), eta, xsi)

    def wingGetLowerPoint(self, wingIndex: int, segmentIndex: int, eta: float, xsi: float) -> Point:
        try:
            return self._opened.point_functions.lower[wingIndex][segmentIndex](eta, xsi)  # type: ignore[union-attr]
        except _NOT_QUICK:
            pass
        return self._checked_point(("lower", wingIndex, segmentIndex), eta, xsi)

    def wingGetChordPoint(self, wingIndex: int, segmentIndex: int, eta: float, xsi: float) -> Point:
        try:
            return self._opened.point_functions.chord[wingIndex][segmentIndex](eta, xsi)  # type: ignore[union-attr]
        except _NOT_QUICK:
            pass
        return self._checked_point(("chord", wingIndex, segmentIndex), eta, xsi)

    def wingGetChordNormal(self, wingIndex: int, segmentIndex: int, eta: float, xsi: float) -> Point:
        try:
            return self._opened.point_functions.normal[wingIndex][segmentIndex](eta, xsi)  # type: ignore[union-attr]
        except _NOT_QUICK:
            pass
        return self._checked_point(("normal", wingIndex, segmentIndex), eta, xsi)

    def fuselageGetPoint(self, fuselageIndex: int, segmentIndex: int, eta: float, zeta: float) -> Point:
        try:
            return self._opened.point_functions.fuselage[fuselageIndex][segmentIndex](eta, zeta)  # type: ignore[union-attr]
        except _NOT_QUICK:
            pass
        return self._checked_point(("fuselage", fuselageIndex, segmentIndex), eta, zeta)

    @reported
    def _checked_point(self, key: tuple[str, int, int], eta: float, across: float) -> Point:
        model, (kind, owner, index) = self._model, key
        known = getattr(model.point_functions, kind)
        if index not in known.get(owner, ()):
            made = _function(model, kind, owner, index)
            known.setdefault(owner, {})[index] = made
        if kind == "normal":
            return point(model.wing_segment(owner, index).chord_normal(eta, across))
        if kind == "chord" and not (0 <= eta <= 1 and 0 <= across <= 1):
            return point(model.wing_segment(owner, index).chord_point(eta, across))
        first, second = as_coordinates(eta=eta, **{"zeta" if kind == "fuselage" else "xsi": across})
        found: Point = known[owner][index](float(first), float(second))
        return found

    @reported
    def wingSetGetPointBehavior(self, behavior: PointBehavior) -> None:
        self._set_behavior("wing", behavior)

    @reported
    def fuselageSetGetPointBehavior(self, behavior: PointBehavior) -> None:
        self._set_behavior("fuselage", behavior)

    def _set_behavior(self, kind: str, behavior: int) -> None:
        if constant(TiglGetPointBehavior, behavior) == TiglGetPointBehavior.numGetPointBehaviors:
            raise Tigl3Exception(TiglReturnCode.TIGL_ERROR, "the behaviour is asParameterOnSurface or onLinearLoft")
        is_linear = behavior == TiglGetPointBehavior.onLinearLoft
        if self._model.on_linear_loft[kind] != is_linear:
            self._model.on_linear_loft[kind] = is_linear
            self._model.point_functions = PointFunctions()
