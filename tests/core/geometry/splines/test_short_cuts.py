"""The quick ways for common cases, against scipy and against the general ways."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import BSpline, CubicSpline, NdBSpline, make_interp_spline
from scipy.optimize import brentq
from scipy.spatial import KDTree

from tigl_core.geometry import Curve, Patch, Surface, interpolate
from tigl_core.geometry.fitting._periodic import PeriodicCubics
from tigl_core.geometry.splines._samples import Samples


def knots(rng, degree, count):
    """Uneven ones, of which one is repeated as often as the degree allows."""
    inner = rng.uniform(0.05, 0.95, count - degree - 1)
    inner[:degree] = inner[:1]
    return np.concatenate([[0] * (degree + 1), np.sort(inner), [1] * (degree + 1)])


@pytest.mark.parametrize("count", [4, 5, 9, 65, 300])
def test_periodic_splines_are_solved_together_however_uneven_their_steps(count):
    rng = np.random.default_rng(count)
    t = np.cumsum(10 ** rng.uniform(-3, 0, (4, count)), axis=1)
    t = (t - t[:, :1]) / (t[:, -1:] - t[:, :1])
    values = np.array([np.cos(2 * np.pi * t), np.sin(4 * np.pi * t)])
    values[..., -1] = values[..., 0]
    splines, at = PeriodicCubics(t, values), np.linspace(0, 1, 77)
    for k in range(len(t)):
        expected = CubicSpline(t[k], values[:, k].T, bc_type="periodic")(at)
        basis, net = splines.spline(k)
        assert_allclose(splines(at)[:, k].T, expected, atol=1e-11)
        assert_allclose(BSpline(basis.knots, net, 3)(at), expected, atol=1e-11)


@pytest.mark.parametrize("degree", [3, 5, 7])
def test_not_a_knot_ends_of_any_odd_degree(degree):
    rng = np.random.default_rng(degree)
    t, points = np.arange(14) + rng.uniform(0, 0.5, 14), rng.normal(size=(14, 6))
    curve, expected = interpolate(points, t, degree=degree, ends="not-a-knot"), make_interp_spline(t, points, degree)
    assert_array_equal(curve.knots, expected.t)
    assert_allclose(curve(at := np.linspace(t[0], t[-1], 50)), expected(at), atol=1e-11)


@pytest.mark.parametrize("degree", [1, 2, 3, 5])
def test_a_trimmed_curve_is_the_same_within_one_span_and_from_knot_to_knot(degree):
    rng = np.random.default_rng(degree)
    curve = Curve(degree, knots(rng, degree, 15), rng.normal(size=(15, 3)))
    a, b, c = np.unique(curve.knots)[1:4]
    for start, end in (0, 0.5), (0.5, 1), (a, c), (a, b), (0.7 * a + 0.3 * b, 0.4 * a + 0.6 * b), (0.01, 0.99):
        at = np.linspace(start, end, 30)
        assert_allclose(curve.trimmed(start, end)(at), BSpline(curve.knots, curve.points, degree)(at), atol=1e-13)


@pytest.mark.parametrize("seed", range(20))
def test_the_only_crossing_of_a_plane(seed):
    rng, degree = np.random.default_rng(seed), 1 + seed % 5
    heights = 10 ** rng.uniform(-4, 0, 12) * np.where(np.arange(12) < rng.integers(1, 12), -1, 1) * (-1) ** seed
    curve = Curve(degree, knots(rng, degree, 12), np.column_stack([heights, rng.normal(size=12)]))
    expected = brentq(BSpline(curve.knots, heights, degree), 0, 1, xtol=1e-15)
    assert curve.crossings([0, 0], [1, 0]) == pytest.approx([expected], abs=1e-12)
    assert not len(curve.crossings([2, 0], [1, 0]))


@pytest.mark.parametrize("degree", [1, 3, 5])
@pytest.mark.parametrize("count", [3, 500, 20_000])
def test_points_of_a_ruled_surface(degree, count):
    rng = np.random.default_rng(degree)
    surface = Surface((degree, 1), (knots(rng, degree, 14), [0, 0, 1, 1]), rng.normal(size=(14, 2, 3)))
    uv = np.vstack([[(0, 0), (1, 1)], rng.uniform(size=(count, 2))])
    assert_allclose(surface(*uv.T), NdBSpline(surface.knots, surface.points, surface.degrees)(uv), atol=1e-12)
    assert_array_equal(surface([0, 1], [0, 1]), surface.points[[0, -1], [0, -1]])


@pytest.mark.parametrize("degrees", [(1, 1), (3, 1), (1, 2), (3, 3), (2, 5)])
def test_the_cone_over_a_patch_has_the_volume_that_quadrature_gives(degrees):
    rng = np.random.default_rng(sum(degrees))
    surface = Surface(
        degrees, [knots(rng, p, n) for p, n in zip(degrees, (40, 9), strict=True)], rng.normal(size=(40, 9, 3))
    )
    patch, apex = Patch("any", surface), rng.normal(size=3)
    assert patch._cone(apex, moments=False)[0] == pytest.approx(patch._cone(apex, moments=True)[0], rel=1e-12)


@pytest.mark.parametrize("count", [5, 400])
def test_the_nearest_samples_far_from_the_origin(count):
    rng = np.random.default_rng(count)
    points, targets = rng.normal(size=(1000, 3)) + 1e7, rng.normal(size=(count, 3)) + 1e7
    distances, indices = KDTree(points).query(targets, k=4)
    assert_allclose(Samples(points).nearest(targets), (distances[:, 0], indices[:, 0]))
    assert_array_equal(np.sort(Samples(points).several(targets, 4)), np.sort(indices))
