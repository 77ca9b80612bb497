import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from helpers import airfoil_points, curvature_jump, exact_circle
from tigl_core import TiglError
from tigl_core.cpacs import Transformation
from tigl_core.geometry import Curve, gordon_surface, interpolate, join, nearest

T = np.linspace(0, 1, 57)


def gap(surface, curves):
    return nearest([surface], np.array([curve.rescaled()(T) for curve in curves])).distance.max()


def height(x, y):
    return 0.3 * x * y**2 - 0.2 * x**2 + 0.1 * y


def hill(xs=(0, 0.3, 0.5, 1), ys=(0, 0.4, 1), warp=None):
    """Curves on the surface z = height(x, y), with parameters bent differently from curve to curve."""
    warp = warp or (lambda: 0.0)

    def bent():
        return T + warp() * T * (1 - T)

    def curve(x, y):
        x, y = np.broadcast_arrays(x, y)
        return interpolate(np.column_stack([x, y, height(x, y)]), T, degree=5)

    return [curve(bent(), y) for y in ys], [curve(x, bent()) for x in xs]


def test_a_polynomial_surface_is_reproduced():
    x, y, z = np.moveaxis(gordon_surface(*hill())(T[:, None], T), -1, 0)
    assert_allclose(z, height(x, y), atol=1e-10)


@settings(max_examples=10)
@given(st.integers(0, 1000))
def test_order_direction_degree_and_range_do_not_matter(seed):
    rng = np.random.default_rng(seed)
    families = hill(warp=lambda: rng.uniform(-0.7, 0.7))
    plain = gordon_surface(*families)

    def disguised(curve):
        curve = curve.reversed() if rng.random() < 0.5 else curve
        return curve.elevated(5 + int(rng.integers(2))).rescaled(*np.sort(rng.uniform(-9, 9, 2)))

    profiles, guides = ([disguised(family[i]) for i in rng.permutation(len(family))] for family in families)
    surface = gordon_surface(profiles, guides)
    assert gap(surface, profiles + guides) < 2e-5
    crossings = [(x, y, height(x, y)) for x in (0, 0.3, 0.5, 1) for y in (0, 0.4, 1)]
    assert nearest([surface], crossings).distance.max() < 1e-8
    assert surface.area == pytest.approx(plain.area, rel=1e-4)


def test_very_unlike_parameters_never_run_backwards():
    signs, xs = iter([0.95, -0.95] * 9), (0, 0.02, 0.05, 0.97, 1)
    surface, t = gordon_surface(*hill(xs, warp=lambda: next(signs))), np.linspace(0, 1, 2001)
    for y in (0, 0.4, 1):
        v = surface.project([0, y, height(0, y)])[1]
        assert len(set(np.sign(surface(t, v, (1, 0))[:, 0]))) == 1


def test_crowded_guides_make_no_waves():
    signs = iter([0.3, -0.3] * 9)
    x, y, z = gordon_surface(*hill((0, 0.02, 0.05, 0.97, 1), warp=lambda: next(signs)))(T[:, None], T).T
    assert_allclose(z, height(x, y), atol=0.01)


def test_a_narrow_ridge_between_the_first_samples_is_followed():
    # It lies between two checks of the first knot span, which runs from 0 to 1/8.
    x = np.linspace(0, 1, 501)
    z = 0.002 * np.maximum(1 - ((x - 0.073) / 0.009) ** 2, 0) ** 3
    profiles = [interpolate(np.column_stack([x, 0 * x + y, z]), x) for y in (0, 1)]
    surface = gordon_surface(profiles, [Curve.line((end, 0, 0), (end, 1, 0)) for end in (0, 1)])
    assert nearest([surface], profiles[0](x)).distance.max() < 3e-4 * 2**0.5 / 4


def test_what_overhangs_the_network_is_left_out():
    assert_allclose(np.sort(gordon_surface(*hill(xs=(0.2, 0.7)))([0, 1], 0.5)[:, 0]), [0.2, 0.7])


def vase(count, radii=(1, 1.5, 0.8, 1)):
    rings = [
        exact_circle().transformed(Transformation((r, r, 1), (0, 0, 50 * z), (0, 0, z)).matrix)
        for z, r in enumerate(radii)
    ]
    angles = 0.3 + np.arange(count) * 2 * np.pi / count
    meridians = [
        interpolate([(r * np.cos(a), r * np.sin(a), z) for z, r in enumerate(radii)], np.arange(len(radii)))
        for a in angles
    ]
    return [ring.reversed() if k % 2 else ring for k, ring in enumerate(rings)], meridians


@pytest.mark.parametrize("count", [1, 2, 5])
@pytest.mark.parametrize("twice", [False, True])
def test_closed_curves_with_seams_anywhere(count, twice):
    rings, meridians = vase(count)
    meridians += meridians[:twice]
    for surface in (gordon_surface(rings, meridians), gordon_surface(meridians, rings).transposed()):
        assert gap(surface, rings + meridians) < 3e-4 * np.linalg.norm([3, 3, 3]) / 4
        for order in range(3):
            assert_allclose(surface(0, T, (order, 0)), surface(1, T, (order, 0)), atol=1e-6)
        x, y, z = surface(T[:, None], T).T
        assert_allclose(np.hypot(x, y), np.polyval(np.polyfit(range(4), (1, 1.5, 0.8, 1), 3), z), atol=0.03)


def test_a_pointed_end():
    rings, meridians = vase(4, radii=(0, 1, 1.2))
    surface = gordon_surface(rings, meridians)
    assert gap(surface, rings + meridians) < 1e-4
    assert min(np.ptp(surface(T, v), axis=0).max() for v in (0, 1)) < 1e-9


def test_kinks_stay_and_the_rest_is_smooth():
    sections = [
        interpolate(airfoil_points(31 + 4 * k) * c + (x, k, 0))
        for k, (x, c) in enumerate([(0, 3), (1, 2), (1.2, 1), (2, 0.5)])
    ]
    nose, tail = ([section(t) for section in sections] for t in (0.5, 0))
    guides = [join([interpolate(nose[:2]), interpolate(nose[1:])]), interpolate(tail)]
    surface = gordon_surface(sections, guides)
    assert gap(surface, sections + guides) < 5e-5
    in_u, in_v = surface.creases()
    assert (len(in_u), len(in_v)) == (0, 1)
    assert_allclose(surface(0.5, in_v[0]), nose[1], atol=1e-6)
    assert abs(surface.normal(0, 0.1) @ surface.normal(1, 0.1)) < 0.9
    assert curvature_jump(surface) < 1e-3


def test_kinks_between_the_guides_make_one_crease():
    roofs = [Curve(1, [0, 0, s, 1, 1], [(0, y, 0), (1, y, 1), (2, y, 0)]) for y, s in enumerate((0.5, 0.53, 0.48))]
    surface = gordon_surface(roofs, [Curve.line((x, 0, 0), (x, 2, 0)) for x in (0, 2)])
    assert len(surface.creases()[0]) == 1
    assert surface.area == pytest.approx(4 * np.sqrt(2))


def test_what_is_no_network_is_named():
    profiles, guides = hill()
    lifted = guides[1].with_points(guides[1].points + np.outer(np.linspace(0, 1, len(T)) ** 40, (0, 0.0, 0.05)))
    with pytest.raises(TiglError, match=r"profile 2 and guide 1 .*gap is 0\.024"):
        gordon_surface(profiles, [guides[0], lifted, *guides[2:]])
    lines = [Curve.line((0, y, 0), (1, y, 0)) for y in (0, 1)]
    crossed = [Curve.line((a, 0, 0), (b, 1, 0)) for a, b in ((0, 0), (0.3, 0.7), (0.7, 0.3), (1, 1))]
    with pytest.raises(TiglError, match=r"guides 1 and 2 .*out of order.* gap of 0\.4"):
        gordon_surface(lines, crossed)
    with pytest.raises(TiglError, match="two or more guides"):
        gordon_surface(lines, crossed[:1])
    with pytest.raises(TiglError, match="cross twice"):
        gordon_surface(lines, [crossed[0], interpolate([(0.3, 0, 0), (0.6, 1.2, 0), (0.9, 0.5, 0)])])
