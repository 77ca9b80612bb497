"""The solvers that need no scipy, against scipy and dense linear algebra."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import CubicSpline

from tigl_core.geometry.fitting._clamped import clamped_cubic
from tigl_core.geometry.fitting._least_squares import LeastSquares
from tigl_core.geometry.splines._basis import Basis


@pytest.mark.parametrize("count", [2, 3, 4, 40, 300])
def test_a_clamped_cubic_is_that_of_scipy(count):
    random = np.random.default_rng(count)
    t, points = np.cumsum(random.uniform(0.05, 1, count)), random.normal(size=(count, 3))
    first, last = random.normal(size=(2, 3))
    at = np.linspace(t[0], t[-1], 99)
    expected = CubicSpline(t, points, bc_type=((1, first), (1, last)))(at)
    assert_allclose(clamped_cubic(t, points, first, last)(at), expected, atol=1e-11)


@pytest.mark.parametrize(("degree", "spans", "multiplicity"), [(3, 5, 1), (3, 120, 1), (5, 40, 5), (3, 310, 1)])
def test_a_fit_by_spans_meets_its_conditions_with_the_least_residual(degree, spans, multiplicity):
    random = np.random.default_rng(spans)
    breaks = np.cumsum(random.uniform(0.2, 1, spans + 1))
    basis = Basis.on(degree, breaks, np.where(np.arange(spans - 1) % 7, 1, multiplicity))
    at = breaks[:-1, None] + np.diff(breaks)[:, None] * np.linspace(0.05, 0.95, degree + 1)
    values, conditions, targets = random.normal(size=(at.size, 2)), basis.rows(breaks[[0, 2]]), np.eye(2)
    matrix = basis.rows(at.ravel())
    system = np.block([[matrix.T @ matrix, conditions.T], [conditions, np.zeros((2, 2))]])
    expected = np.linalg.solve(system, np.vstack([matrix.T @ values, targets]))[:-2]
    assert_allclose(LeastSquares(basis, at, conditions, dense=True)(values, targets), expected, atol=1e-10)
