import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import tigl_core as tigl
from helpers import check_solid, circle_points, fuselage, point_list, profile, rectangle, station, superellipse, tags

DIAMOND = [[0, 0, -1], [0, 1, 0], [0, 0, 1], [0, -1, 0], [0, 0, -1]]
HALF = circle_points(33, np.pi)


@pytest.fixture
def tube(load):
    """A body of length 1 with one profile."""

    def of(body, attributes=""):
        stations = [station("own"), station("own", (1, 0, 0))]
        return load(fuselages=fuselage(stations=stations), profiles=profile("own", body, attributes))["body"]

    return of


@pytest.fixture
def spindle(load):
    sizes = [0, 1.2, 2, 2, 1.4, 0.3]
    stations = [station("ring", (x, 0, 0.1 * x), size) for x, size in zip([0, 1, 3, 6, 9, 12], sizes, strict=True)]
    return load(fuselages=fuselage(stations=stations))["body"]


def superellipse_area(m, n):
    return math.gamma(1 + 1 / m) * math.gamma(1 + 1 / n) / math.gamma(1 + 1 / m + 1 / n)


@pytest.mark.parametrize(
    ("body", "area", "relative", "faces"),
    [
        (point_list(circle_points()), np.pi, 1e-6, 3),
        (point_list(DIAMOND, tags(kinkIndices=[0, 1, 2, 3])), 2, 1e-12, 6),
        (point_list(HALF), np.pi / 2, 1e-5, 4),
        (point_list(HALF) + tags(symmetry="half"), np.pi / 2, 1e-6, 4),
        (point_list(circle_points(), tags(approximationSettings=tags(controlPointNumber=19))), np.pi, 1e-4, 3),
        (rectangle(0.5), 0.5, 1e-12, 7),
        (rectangle(2, 0.25), 2 - (4 - np.pi) / 16, 1e-8, 3),
        (rectangle(1, 0.5), np.pi / 4, 2e-8, 3),
        (superellipse(), np.pi / 4, 1e-8, 3),
        (superellipse(4, 4, 0.3), superellipse_area(4, 4), 1e-6, 3),
        (superellipse(1.5, 2.5), superellipse_area(1.5, 2.5), 1e-6, 3),
        (superellipse(1, 1), 0.5, 1e-9, 6),
    ],
    ids=range(12),
)
def test_profiles_have_their_area_and_no_needless_face(tube, body, area, relative, faces):
    shape = tube(body).shape
    assert shape.volume == pytest.approx(area, rel=relative)
    assert len(shape.faces) == faces
    check_solid(shape, relative=2e-4)


def test_a_half_profile_stays_half_and_the_attribute_mirrors(tube):
    coarse = point_list(DIAMOND[:3])
    half = tube(coarse + tags(symmetry="half"))
    assert [face.name for face in half.shape.faces] == ["body", "symmetry", "Front", "Rear"]
    assert_allclose(half.segments[0].ring(0)([0, 1], 1)[:, 2], 0, atol=1e-12)
    assert tube(coarse, 'symmetry="x-z-plane"').shape.volume == pytest.approx(2 * half.shape.volume)


def test_kinks_leave_the_seam_smooth(tube):
    # Two parabolas, each with 2/3 of its box.
    part = tube(point_list(DIAMOND, tags(kinkIndices=[1, 3])))
    assert part.shape.volume == pytest.approx(8 / 3)
    assert_allclose(part.segments[0].ring(0).kinks(), [0.25, 0.75])


def test_a_parameter_map_moves_parameters_only(tube):
    mapped = tube(point_list(DIAMOND, tags(parameterMap=tags(pointIndices=[1, 2], paramOnCurve=[0.1, 0.7]))))
    assert_allclose(mapped.segments[0].point(0, [0.1, 0.7]), DIAMOND[1:3], atol=1e-14)
    assert mapped.shape.volume == pytest.approx(tube(point_list(DIAMOND)).shape.volume)
    assert len(mapped.shape.faces) == 3


def test_nearly_closed_ends_are_closed(tube):
    points = circle_points()
    points[-1, 1] = -0.004
    assert "symmetry" not in [face.name for face in tube(point_list(points)).shape.faces]


def test_the_loft_is_one_smooth_face_through_all_sections(spindle):
    assert [face.name for face in spindle.shape.faces] == ["body", "Rear"]
    surface, zeta = spindle.loft.surface, np.linspace(0, 1, 9)
    for v in spindle.loft.parameters[1:-1]:
        assert_allclose(surface(zeta, v - 1e-9, (0, 2)), surface(zeta, v + 1e-9, (0, 2)), atol=1e-5)
    assert_allclose(spindle.segments[2].point(0, [0, 0.25]), [[3, 0, -1.7], [3, 2, 0.3]], atol=1e-6)
    assert sum(segment.shape.volume for segment in spindle.segments) == pytest.approx(spindle.shape.volume, rel=1e-11)
    for shape in (spindle.shape, spindle.segments[0].shape, spindle.segments[3].shape):
        check_solid(shape)


def test_three_sections_give_a_parabola(load):
    stations = [station("circle", (-1, 0, 0), 0), station("circle", size=2), station("circle", (1, 0, 0), 0)]
    shape = load(fuselages=fuselage(stations=stations))["body"].shape
    assert (len(shape.faces), shape.volume) == (1, pytest.approx(16 / 15 * np.pi, rel=1e-8))
    check_solid(shape)


@pytest.mark.parametrize("size", [(1, 0, 1), (1, 1, 0)])
@pytest.mark.parametrize(("name", "area"), [("ring", np.pi), ("square", 1)])
def test_a_tail_that_ends_in_a_line(load, size, name, area):
    shape = load(fuselages=fuselage(stations=[station(name), station(name, (2, 0, 0), size)]))["body"].shape
    assert shape.volume == pytest.approx(area, rel=1e-6)
    check_solid(shape)


def test_locate_undoes_point(spindle):
    eta, zeta = np.random.default_rng(0).uniform(0.001, 0.999, (2, 200))
    for segment in spindle.segments:
        uids, *found = spindle.locate(segment.point(eta, zeta))
        assert (uids == segment.uid).all()
        assert_allclose(found, [eta, zeta], atol=1e-7)


def test_queries_on_a_cone(load):
    part = load(fuselages=fuselage(stations=[station("circle", size=2), station("circle", (4, 0, 3), 6)]))["body"]
    segment = part.segments[0]
    assert_allclose(segment.circumference([0, 0.5]), [2 * np.pi, 4 * np.pi], rtol=1e-8)
    assert segment.section_area(0.5) == pytest.approx(4 * np.pi)
    assert_allclose(segment.section_center(0.5), [2, 0, 1.5], atol=1e-9)
    assert part.center_line_length == pytest.approx(5)
    assert_allclose(
        segment.point_at_angle(0.5, [0, 90, 210]), [[2, 0, 3.5], [2, -2, 1.5], [2, 1, 1.5 - 3**0.5]], atol=1e-7
    )
    assert_allclose(segment.point_at_angle(0, 0, center=(0.6, 0)), [0, 0.6, 0.8], atol=1e-7)
    assert_allclose(segment.points_on_plane(0, (0, 0.6, 0), (0, 1, 0)), [[0, 0.6, 0.8], [0, 0.6, -0.8]], atol=1e-7)
    assert len(segment.points_on_plane(0, (0, 0, 0), (0, 1, 0))) == 2
    assert_allclose(segment.profile_point(0.3, 0.2), segment.point(0.3, 0.2))
    assert_allclose(part.lowest_point(), [0, 0, -1], atol=1e-6)
    assert_allclose(part.lowest_point(30), [2 * 3**0.5, 0, -2], atol=1e-6)
    assert part.skin_area == pytest.approx(part.shape.area - 10 * np.pi)
    with pytest.raises(tigl.TiglError, match="no point at"):
        segment.point_at_angle(0, 0, center=(0, 5))


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (point_list([*DIAMOND[:2], *DIAMOND[1:]]), "points 2 and 3"),
        (point_list(DIAMOND, tags(kinkIndices=5)), "from 0 to 4"),
        (point_list(DIAMOND, tags(parameterMap=tags(pointIndices=[1, 2], paramOnCurve=[0.7, 0.1]))), "must rise"),
        (point_list(DIAMOND[1:3]) + tags(symmetry="half"), "start at y = 0"),
        (rectangle(0.5, 0.3), "cornerRadius"),
        (superellipse(0, 2), "exponents"),
    ],
    ids=range(6),
)
def test_bad_profiles(tube, body, cause):
    with pytest.raises(tigl.CpacsError, match=f'fuselageProfile "own": .*{cause}'):
        tube(body).build()


@pytest.mark.parametrize(
    ("second", "cause"), [(station("open", (1, 0, 0)), "all must be closed"), (station("ring"), "no length")]
)
def test_sections_that_make_no_body(load, second, cause):
    aircraft = load(fuselages=fuselage(stations=[station("ring"), second]), profiles=profile("open", point_list(HALF)))
    with pytest.raises(tigl.CpacsError, match=cause):
        aircraft["body"].build()


def test_profiles_that_start_on_opposite_sides_draw_a_warning(load):
    aircraft = load(fuselages=fuselage(stations=[station("ring"), station("ring", (1, 0, 0), 2, (180, 0, 0))]))
    with pytest.warns(tigl.TiglWarning, match="twisted"):
        aircraft["body"].build()
