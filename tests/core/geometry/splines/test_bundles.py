"""What evaluates splines in numpy alone, against scipy and closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import BSpline

from tigl_core.geometry import Curve, Surface, interpolate
from tigl_core.geometry.splines._arc_lengths import parameters_at
from tigl_core.geometry.splines._basis import Basis
from tigl_core.geometry.splines._bundle import CurveBundle

ARC = Curve.bezier([[1, 0, 0], [1, 1, 0], [0, 1, 0]], [1, 0.5**0.5, 1])


def random_curve(degree, seed=0):
    random = np.random.default_rng(seed)
    basis = Basis.on(degree, np.sort([0, *random.random(5), 1]), random.integers(1, degree + 1, 5))
    return Curve(degree, basis.knots, random.normal(size=(basis.size, 3)))


@pytest.mark.parametrize("degree", [1, 2, 3, 5, 9])
def test_a_basis_has_the_values_of_scipy(degree):
    basis = random_curve(degree)._basis
    at = np.concatenate([basis.breaks, np.linspace(0, 1, 23)])
    expected = np.array([BSpline(basis.knots, np.eye(basis.size), degree)(at, order) for order in range(3)])
    orders, noise = np.arange(len(at)) % 3, 1e-13 * np.abs(expected).max()
    assert_allclose([basis.rows(at, order) for order in range(3)], expected, atol=noise)
    assert_allclose(basis.rows(at, orders), expected[orders, np.arange(len(at))], atol=noise)


@pytest.mark.parametrize("degrees", [(3, 3), (1, 5, 5, 2), (3, 8)])
@pytest.mark.parametrize("others", [[], [ARC]])
def test_a_bundle_has_the_points_and_tangents_of_its_curves(degrees, others):
    curves = [*others, *(random_curve(degree, seed) for seed, degree in enumerate(degrees))]
    at = np.random.default_rng(1).random((len(curves), 30))
    at[:, :2] = 0, 1
    for order in (0, 1):
        expected = np.array([curve(t, order) for curve, t in zip(curves, at, strict=True)])
        assert_allclose(CurveBundle(curves)(at, order), expected, atol=1e-12 * np.abs(expected).max())


@pytest.mark.parametrize("others", [[], [ARC]])
def test_a_bundle_has_the_samples_ends_and_joints_of_its_curves(others):
    curves = [*others, *(random_curve(degree, seed) for seed, degree in enumerate((3, 1, 5, 2, 2)))]
    bundle = CurveBundle(curves)
    (owners, samples), joints = bundle.samples(2, 20), bundle.joints()
    for k, curve in enumerate(curves):
        assert_allclose(samples[owners == k], curve._basis.samples(2, 20), atol=1e-15)
        assert bundle.sizes[k] == pytest.approx(np.linalg.norm(np.ptp(curve.points, axis=0)))
        assert_allclose(bundle.end_derivatives()[k], curve([0, 1], 1), atol=1e-9)
        own, at = joints.which == k, curve._basis.joints
        assert joints.at[own].tolist() == at.tolist()
        assert_allclose([joints.before[own], joints.after[own]], curve([np.nextafter(at, 0), at], 1), rtol=1e-8)


@pytest.mark.parametrize("count", [3, 200], ids=["spans are halved", "spans will do"])
def test_fractions_of_the_length_on_a_parabola_and_a_point(count):
    x = np.linspace(0, 1, count)
    parabola = interpolate(np.column_stack([x, 3 * x**2]), x)
    bundle, fractions = CurveBundle([Curve.line([1, 2], [1, 2]), parabola]), np.array([0.4, 0, 0.3, 0.9, 1])
    on_point, *t = parameters_at(bundle, np.array([0, 1, 1, 1, 1]), fractions)
    slopes = 6 * np.array(t)
    lengths = slopes * np.hypot(1, slopes) + np.arcsinh(slopes)
    assert on_point == 0.4
    assert_allclose(lengths / lengths[-1], fractions[1:], atol=1e-9)
    assert t[-1] == pytest.approx(1)


def test_fractions_of_the_length_on_arcs_of_very_different_sizes():
    arcs = [ARC.with_points(radius * ARC.points) for radius in (1e3, 1, 1e-3)]
    fractions = np.array([0, 0.3, 1, 0.1, 0.85])
    x, y, _ = ARC(parameters_at(CurveBundle(arcs), np.array([0, 0, 0, 2, 2]), fractions)).T
    assert_allclose(np.arctan2(y, x), fractions * np.pi / 2, atol=1e-9)


@pytest.mark.parametrize("derivative", [(0, 0), (1, 1)])
def test_a_row_and_a_column_give_the_points_of_their_grid(derivative):
    random, (a, b) = np.random.default_rng(2), (random_curve(degree) for degree in (3, 2))
    shape = len(a.points), len(b.points)
    surface = Surface((3, 2), (a.knots, b.knots), random.normal(size=(*shape, 3)), 1 + random.random(shape))
    row, column = random.random(4), random.random((5, 1))
    for u, v in (row, column), (column, row):
        scattered = surface(*(each.ravel() for each in np.broadcast_arrays(u, v)), derivative)
        assert_allclose(surface(u, v, derivative), scattered.reshape(5, 4, 3), rtol=1e-10)
