import numpy as np
import pytest
from numpy.testing import assert_array_equal

from tigl_core import TiglError, kernel
from tigl_core._occ._splines import from_curve, from_surface, to_curve, to_curve_2d, to_surface
from tigl_core.geometry import Curve, GeometryError, Surface


def knots(size, degree):
    inner = np.linspace(0, 1, size - degree)[1:-1]
    return np.sort(np.r_[[0, 1] * (degree + 1), inner, inner[0]])


@pytest.mark.parametrize("is_rational", [False, True])
def test_splines_come_back_from_opencascade_unchanged(is_rational):
    random = np.random.default_rng(0)
    points, weights = random.normal(size=(255, 7, 3)), random.uniform(1, 2, (255, 7)) if is_rational else None
    surface = Surface((3, 2), (knots(255, 3), knots(7, 2)), points, weights)
    curve = surface.along_u(0)
    plane = curve.with_points(curve.points[:, :2])
    pairs = [(surface, from_surface(to_surface(surface)))]
    pairs += [(curve, from_curve(to_curve(curve))), (plane, from_curve(to_curve_2d(plane)))]
    for given, back in pairs:
        assert_array_equal(np.hstack(back.knots), np.hstack(given.knots))
        assert_array_equal(back.weights, given.weights)
        assert back.points == pytest.approx(given.points, rel=1e-15 * is_rational, abs=0)


def test_a_curve_that_opencascade_cannot_hold_is_refused():
    with pytest.raises(GeometryError, match="shape"):
        to_curve(Curve.line((0, 0), (1, 1)))
    with pytest.raises(TiglError, match="OpenCASCADE failed"):
        kernel.to_occ(Curve.bezier(np.random.default_rng(0).random((40, 3))))
