import numpy as np
from numpy.testing import assert_allclose
from scipy.interpolate import make_interp_spline

from tigl_core.geometry.intersection._cubics import Cubics


def test_each_run_of_points_gets_the_spline_that_scipy_gives_it_alone():
    random, counts, fractions = np.random.default_rng(0), np.array([2, 9, 3, 4, 2, 5, 3]), np.array([0.2, 0.7])
    values, steps = random.normal(size=(counts.sum(), 3)), random.uniform(0.1, 1, counts.sum() - 1)
    cubics = Cubics(values, steps, counts)
    for rows in np.split(np.arange(len(values)), np.cumsum(counts)[:-1]):
        intervals = rows[:-1]
        t = np.r_[0, np.cumsum(steps[intervals])]
        spline = make_interp_spline(t, values[rows], k=min(3, len(intervals)))
        at = t[:-1, None] + steps[intervals, None] * fractions
        points, slopes = cubics.probed(intervals, fractions)
        assert_allclose(points, spline(at), atol=1e-12)
        assert_allclose(slopes, spline(at, 1) * steps[intervals, None, None], atol=1e-12)
        assert_allclose(cubics(intervals, np.full(len(intervals), 0.7)), points[:, 1], atol=1e-12)
