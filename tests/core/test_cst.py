import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import BPoly

from tigl_core.geometry import cst_curve

A = np.linspace(0, 1, 2001)
B = np.array([0.17, 0.12, 0.25, -0.05, 0.3, 0.2])


def formula(x, coefficients, n1, n2, offset=0.0):
    return x**n1 * (1 - x) ** n2 * BPoly(coefficients[:, None], [0, 1])(x) + offset * x


@pytest.mark.parametrize(
    ("n1", "n2", "x", "degree"),
    [(0.5, 1, A**2, 13), (1, 1, A, 7), (1, 0, A, 6), (0, 0, A, 5), (1, 0.5, 2 * A - A**2, 13), (0.5, 2, A**2, 15)],
)
def test_polynomial_classes_are_one_exact_bezier_curve(n1, n2, x, degree):
    curve = cst_curve(B, n1, n2, 0.01)
    assert (curve.degree, len(curve.points)) == (degree, degree + 1)
    assert_allclose(curve(A), np.column_stack([x, formula(x, B, n1, n2, 0.01)]), atol=1e-13, rtol=0)


@pytest.mark.parametrize(
    ("n1", "n2", "count"), [(0.75, 0.75, 6), (0.5, 0.5, 6), (0.3, 1.4, 6), (1, 0.005, 6), (0.5, 1, 18)]
)
def test_other_curves_are_within_the_tolerance(n1, n2, count):
    coefficients = np.resize(B, count)
    curve = cst_curve(coefficients, n1, n2, 0.01)
    x = np.concatenate([A, np.geomspace(1e-12, 1e-3, 200), 1 - np.geomspace(1e-12, 1e-3, 200)])
    points = np.column_stack([x, formula(x, coefficients, n1, n2, 0.01)])
    assert curve.degree <= 25
    assert np.linalg.norm(curve(curve.project(points)) - points, axis=1).max() < 1e-8
    assert np.array_equal(curve.knots, cst_curve(coefficients + 0.01, n1, n2).knots)
