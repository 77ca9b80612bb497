import numpy as np
import pytest
from numpy.testing import assert_allclose

from tigl_core.geometry import Surface
from tigl_core.geometry.splines._grids import grid_derivatives
from tigl_core.geometry.tessellation._strips import strips


def height_field(heights, weights=None):
    """A cubic over the unit square with x = u and y = v, unless it has weights."""
    knots = [np.r_[0, 0, 0, np.linspace(0, 1, size - 2), 1, 1, 1] for size in heights.shape]
    x, y = np.meshgrid(*((t[1:-3] + t[2:-2] + t[3:-1]) / 3 for t in knots), indexing="ij")
    return Surface((3, 3), knots, np.stack([x, y, heights], axis=-1), weights)


def test_strips_cover_a_patch_once_and_leave_only_a_bump_and_the_border_in_doubt():
    heights = np.zeros((20, 20))
    heights[9, 11] = 0.3
    surface, v, tolerance = height_field(heights), np.linspace(0, 1, 91), 1e-3
    rows = [np.linspace(0, 1, 7), *[np.linspace(0, 1, 80)] * 70, *[np.linspace(0, 1, 51)] * 19, np.linspace(0, 1, 2)]
    uv = np.column_stack([np.concatenate(rows), np.repeat(v, [len(row) for row in rows])])
    points, within, doubtful = strips(surface, rows, v, tolerance)
    within, nodes = np.concatenate(within), surface(*uv.T)
    assert_allclose(points, nodes[7:-2], atol=1e-14)
    corners = uv[np.concatenate([within, doubtful])]
    areas = np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(1)

    def worst(triangles):
        on_mesh = np.random.default_rng(0).dirichlet([1, 1, 1], 12) @ nodes[triangles]
        x, y = on_mesh[..., 0].clip(0, 1), on_mesh[..., 1].clip(0, 1)
        return np.abs(((surface(x, y) - on_mesh) * surface.normal(x, y)).sum(axis=-1)).max()

    assert worst(within) < tolerance < worst(doubtful)
    assert len(doubtful) < len(within) / 8
    assert 0 < uv[within].min() < uv[within].max() < 1


@pytest.mark.parametrize("shape", [(6, 5), (400, 5), (5, 400)])
@pytest.mark.parametrize("is_rational", [False, True])
def test_derivatives_on_a_grid_are_those_at_its_points(shape, is_rational):
    random = np.random.default_rng(1)
    surface = height_field(random.random(shape), random.uniform(1, 2, shape) if is_rational else None)
    u, v = (np.linspace(0.3, 1, size) for size in shape)
    orders = (0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)
    for order, found in zip(orders, grid_derivatives(surface, u, v, orders), strict=True):
        expected = surface(*np.meshgrid(u, v, indexing="ij"), order)
        assert_allclose(found, expected, atol=1e-11 * np.abs(expected).max())
