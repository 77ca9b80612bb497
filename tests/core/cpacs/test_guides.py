import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

import tigl_core as tigl
from helpers import (
    ROUND_AREA,
    check_solid,
    circle_points,
    curvature_jump,
    fuselage,
    point_list,
    profile,
    station,
    tags,
    transformation,
    wing,
    xyz,
)
from tigl_core.geometry import nearest
from tigl_design import with_section

T = np.linspace(0, 1, 41)
SHAPES = {
    "straight": ([0], [0.5], [0]),
    "aft": ([0.1], [0.5], [0]),
    "up": ([0], [0.5], [0.1]),
    "wave": ([0.05, -0.03], [0.3, 0.7], [0.02, 0]),
}
GUIDE_PROFILES = tags(
    guideCurves="".join(
        f'<guideCurveProfile uID="{name}">{tags(pointList=tags(rX=x, rY=y, rZ=z))}</guideCurveProfile>'
        for name, (x, y, z) in SHAPES.items()
    )
)
PLANK = [station("round", (0, y, 0)) for y in (0, 2, 4, 6)]


def guide(name, places, shapes, continuity=(), start="", end="", by="RelativeCircumference"):
    """One piece for each segment. `start` and `end` go after the first and the last place."""
    pieces = []
    for k, shape in enumerate(shapes):
        joint = dict(enumerate(continuity, start=1)).get(k)
        head = (
            tags(fromGuideCurveUID=f"{name}{k - 1}", continuity=joint)
            if k
            else tags(**{f"from{by}": places[0]}) + start
        )
        tail = tags(**{f"to{by}": places[min(k + 1, len(places) - 1)]}) + end * (k == len(shapes) - 1)
        pieces.append(f'<guideCurve uID="{name}{k}">{tags(guideCurveProfileUID=shape)}{head}{tail}</guideCurve>\n')
    return pieces


@pytest.fixture
def guided(load):
    def of(kind, stations, *guides, profiles="", **options):
        text = kind(
            "part",
            stations,
            in_segments=[tags(guideCurves="".join(row)) for row in zip(*guides, strict=True)],
            **options,
        )
        return load(**{f"{kind.__name__}s": text}, in_profiles=GUIDE_PROFILES, profiles=profiles)["part"]

    return of


def skins(part):
    return [face.surface for face in part.shape.faces if hasattr(face, "surface")]


def gap(part, points):
    return nearest(skins(part), points).distance.max()


def test_straight_guides_change_nothing(guided):
    part = guided(
        wing, PLANK, *(guide(name, [c], ["straight"] * 3) for name, c in (("te", -1), ("le", 0), ("top", 0.4)))
    )
    assert part.shape.volume == pytest.approx(6 * ROUND_AREA, rel=1e-7)
    assert [face.name for face in part.shape.faces] == ["Bottom", "Top", "Inside", "Outside"]
    assert_allclose(part.segments[1].lower_point(0.5, [0, 1]), [[0, 3, 0], [1, 3, 0]], atol=1e-9)


def test_inner_points_scale_with_the_sections_and_follow_the_wing(guided):
    stations = [station("blunt", size=3), station("blunt", (0, 4, 0), 1)]
    edges = guide("lower", [-1], ["up"]), guide("nose", [0], ["aft"]), guide("upper", [1], ["up"])
    part = guided(wing, stations, *edges, extra=transformation(rotation=(0, 0, 90)))
    lean, rise = 0.2 * np.array([0.02, 4]) / np.hypot(0.02, 4)  # rZ is square to the edge, which narrows
    assert gap(part, [(-2, 0.2, 0), (lean - 2, 2, rise - 0.02), (-lean - 2, 2, rise + 0.02)]) < 1e-6
    assert [face.name for face in part.shape.faces][2] == "TrailingEdge"
    check_solid(part.shape)


def test_the_circumference_is_a_fraction_of_the_placed_length(guided):
    stations = [station("square", size=(1, 3, 1)), station("square", (2, 0, 0))]
    curve = guided(fuselage, stations, guide("g", [0.125, 0.25], ["straight"])).loft.guides[0]
    assert_allclose(curve([0, 1]), [[0, 1, 0.5], [2, 0.5, 0]], atol=1e-12)
    curve = guided(fuselage, stations, guide("g", [0.0625], ["straight"], by="Parameter")).loft.guides[0]
    assert_allclose(curve(0), [0, 0.75, 0.5], atol=1e-12)


def test_tangents_and_the_x_direction(guided):
    start, end = tags(tangent=xyz((1, 2, 0))), tags(tangent=xyz((0, 3, 1)), rXDirection=xyz((0, 0, 5)))
    curve = guided(wing, PLANK[:2], guide("le", [0], ["aft"], start=start, end=end)).loft.guides[0]
    assert_allclose([*curve([0, 1], 1), curve(0.5)], [[1, 2, 0], [0, 3, 1], [0, 1, 0.1]], atol=1e-12)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("way", ["from", "to"])
def test_continuity_is_borrowed_in_the_order_of_its_need(guided, order, way):
    def nose(continuity):
        return guided(wing, PLANK, guide("le", [0], ["aft", "wave", "up"], [continuity] * 2))

    part, free = nose(f"C{order} {way} previous"), nose("C0").loft.guides[0]
    curve, lender = part.loft.guides[0], T / 3 + (2 / 3 if way == "to" else 0)
    assert_allclose(curve(lender), free(lender), atol=1e-12)
    for joint in (1 / 3, 2 / 3):
        for k in range(order + 1):
            assert_allclose(curve(joint - 1e-12, k), curve(joint + 1e-12, k), atol=1e-5)
    assert len(part.shape.faces) == 4
    assert max(map(curvature_jump, skins(part))) < 1e-4
    assert gap(part, curve(T)) < 1e-4


def test_a_c0_joint_is_the_only_crease(guided):
    stations = [
        station("points", size=3),
        station("round", (1, 2, 0), 2),
        station("points", (1.5, 4, 0), 1.5),
        station("round", (3, 7, 1)),
    ]
    shapes = ["wave", "aft", "up"]
    part = guided(
        wing, stations, guide("te", [1], shapes, ["C0"]), guide("le", [0], shapes), guide("low", [-0.3, -0.5], shapes)
    )
    assert [face.name for face in part.shape.faces] == ["Bottom", "Top"] * 2 + ["Inside", "Outside"]
    assert max(map(curvature_jump, skins(part))) < 1e-4
    lower, upper = part.segments[1].lower_surface, part.segments[1].upper_surface
    assert_allclose(lower.normal(0, T), -upper.normal(0, T), atol=1e-9)
    assert (
        gap(part, [curve(T) for k in range(4) for curve in part.loft.outline(k)] + [c(T) for c in part.loft.guides])
        < 3e-5
    )
    found = part.locate(part.segments[2].upper_point(T[1:-1], 0.4))
    assert_allclose([found.eta, found.xsi], [T[1:-1], 0.4 + 0 * T[1:-1]], atol=1e-7)
    assert sum(segment.shape.volume for segment in part.segments) == pytest.approx(part.shape.volume)
    check_solid(part.shape)


def test_a_guided_fuselage_is_smooth_all_round_and_zeta_follows_its_guides(guided):
    stations = [station("ring", size=0), station("ring", (2, 0, 0)), station("ring", (5, 0, 0), (1, 1.2, 0.8))]
    guides = (
        guide("a", [0.1, 0.15, 0.2], ["straight", "wave"]),
        guide("b", [0.5], ["aft", "aft"]),
        guide("c", [0.8], ["up", "up"]),
    )
    part = guided(fuselage, stations, *guides)
    surface = part.loft.surface
    assert [face.name for face in part.shape.faces] == ["part", "Rear"]
    assert curvature_jump(surface) < 1e-4
    assert_allclose(surface(0, T, (2, 0)), surface(1, T, (2, 0)), atol=1e-6)
    assert_allclose(surface(0.1, T), part.loft.guides[0](T), atol=2e-5)
    check_solid(part.shape)


def test_a_guided_half_body_meets_its_mirror_image_squarely(guided):
    half = profile("half", point_list(circle_points(9, np.pi)) + tags(symmetry="half"))
    stations = [station("half"), station("half", (3, 0, 0))]
    part = guided(fuselage, stations, guide("side", [0.4], ["up"]), guide("top", [1], ["aft"]), profiles=half)
    assert_allclose(part.loft.surface([[0], [1]], T, (1, 0))[..., ::2], 0, atol=1e-8)
    check_solid(part.shape)
    split = with_section(part.segments[0], 0.4)["part"]
    assert gap(split, np.concatenate([curve(T) for curve in part.loft.guides])) < 2e-3


def test_a_small_change_keeps_the_control_net(guided):
    part = guided(wing, PLANK, guide("le", [0], ["aft", "wave", "up"]), guide("top", [0.5], ["up"] * 3))

    def net(step):
        values = {"part_s1/transformation/scaling/x": 1.1 + step, "wave/pointList/rX": [0.05 + step, -0.03]}
        return part.aircraft.with_values(values)["part"].shape.faces[1].surface.points

    assert 0 < np.abs(net(1e-4) - 2 * net(0) + net(-1e-4)).max() < 1e-6


def test_two_guides_on_a_sharp_edge(guided):
    assert len(guided(wing, PLANK[:2], guide("a", [-1], ["aft"]), guide("b", [1], ["aft"])).loft.guides) == 1
    with pytest.warns(tigl.TiglWarning, match='"a0" and "b0"'):
        guided(wing, PLANK[:2], guide("a", [-1], ["aft"]), guide("b", [1], ["up"])).build()


@pytest.mark.parametrize(
    ("guides", "cause"),
    [
        (
            [guide("a", [0.2, 0.6], ["aft"] * 2), guide("b", [0.4], ["aft"] * 2)],
            '"a0" and "b0" meet or change their order at "part_e1"',
        ),
        ([guide("a", [1, 0.6], ["aft"] * 2)], "joins or leaves"),
        ([[guide("a", [0], ["aft"])[0], ""]], "continues it"),
        ([["", guide("a", [0], ["aft"])[0]]], "must run from the first section"),
        ([guide("a", [1.5], ["aft"] * 2)], r"must lie in \[-1, 1\]"),
        ([guide("a", [0], ["aft"] * 2, by="Parameter")], "for fuselages only"),
        ([guide("a", [0], ["aft"] * 2, ["C3"])], "continuity"),
        ([guide("a", [0], ["aft", "afft"])], 'did you mean "aft"'),
        ([guide("a", [0], ["up"] * 2, end=tags(rXDirection=xyz((0, 1, 0))))], "runs along its rX direction"),
    ],
    ids=range(9),
)
def test_bad_guides(guided, guides, cause):
    part = guided(wing, PLANK[:3], *guides)
    with pytest.raises(tigl.CpacsError, match=f'wing "part".*{cause}'):
        part.aircraft.bodies()


def test_a_guide_cannot_change_from_one_end_of_a_blunt_airfoil_to_the_other(guided):
    part = guided(wing, [station("blunt"), station("blunt", (0, 2, 0))], guide("a", [-1, 1], ["straight"]))
    with pytest.raises(tigl.CpacsError, match="joins or leaves"):
        part.aircraft.bodies()


def test_guided_parts_are_built_without_scipy(guided, tmp_path):
    tube = [station("ring", (x, 0, 0)) for x in (0, 2, 5)]
    for kind, stations in (wing, PLANK[:3]), (fuselage, tube):
        part = guided(kind, stations, guide("a", [0], ["wave"] * 2), guide("b", [0.4], ["wave"] * 2))
        part.aircraft.save(tmp_path / f"{kind.__name__}.xml")
    script = """import sys, tigl_core
assert all(tigl_core.load(file)["part"].shape.volume > 0 for file in sys.argv[1:])
sys.exit(" ".join({"scipy.linalg", "scipy.sparse", "scipy.special"} & set(sys.modules)) or None)"""
    done = subprocess.run([sys.executable, "-c", script, *tmp_path.glob("[wf]*.xml")], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_a_variant_sees_the_new_end_of_a_continuing_piece(guided):
    part = guided(wing, PLANK[:3], guide("a", [0.4], ["aft"] * 2))
    assert len(part.loft.guides) == 1
    moved = part.aircraft.with_values({"a1/toRelativeCircumference": 0.5})["part"]
    assert_allclose(nose_points(moved), nose_points(guided(wing, PLANK[:3], guide("a", [0.4, 0.4, 0.5], ["aft"] * 2))))
    with pytest.raises(tigl.CpacsError, match=r"must lie in \[-1, 1\]"):
        part.aircraft.with_values({"a1/toRelativeCircumference": 1.5}).bodies()


def nose_points(part):
    return part.loft.guides[0](T)


def test_a_continuity_in_another_case_or_with_nothing_before_it(guided):
    right = guided(wing, PLANK[:3], guide("g", [0], ["aft", "up"], ["C1 from previous"]))
    loose = guided(
        wing, PLANK[:3], guide("g", [0], ["aft", "up"], ["c1 From previous"], start=tags(continuity="C2 to previous"))
    )
    assert_allclose(nose_points(loose), nose_points(right), atol=1e-14)


def test_a_piece_continues_the_one_that_ends_where_it_starts(guided):
    def pieces(name, place, shapes):
        return [guide(f"{name}{k}", [place], [shape])[0] for k, shape in enumerate(shapes)]

    right = guided(wing, PLANK[:3], guide("a", [0], ["aft", "up"]), guide("b", [0.5], ["up", "wave"]))
    a, b = pieces("a", 0, ["aft", "up"]), pieces("b", 0.5, ["up", "wave"])
    assert guided(wing, PLANK[:3], [a[0], b[1]], [b[0], a[1]]).shape.volume == pytest.approx(right.shape.volume)


def test_a_profile_may_list_its_ends_and_repeat_a_point(guided):
    part = guided(wing, PLANK[:2], guide("g", [0], ["aft"]))
    listed = {"aft/pointList/rX": [0, 0.1, 0.1, 0], "aft/pointList/rY": [0, 0.5, 0.5, 1], "aft/pointList/rZ": [0] * 4}
    assert_allclose(nose_points(part.aircraft.with_values(listed)["part"]), nose_points(part), atol=1e-14)
    with pytest.raises(tigl.CpacsError, match="rY = 0 is not between the sections"):
        part.aircraft.with_values(listed | {"aft/pointList/rZ": [1, 0, 0, 0]})["part"].build()


def test_a_negative_circumference_counts_backwards_round_a_fuselage(guided):
    stations = [station("ring"), station("ring", (3, 0, 0))]
    a, b = (guided(fuselage, stations, guide("a", [0.3], ["aft"]), guide("b", [c], ["up"])) for c in (-0.25, 0.75))
    assert_allclose(a.loft.surface(T, 0.5), b.loft.surface(T, 0.5), atol=1e-12)


def test_loft_continuity_c0_kinks_the_guides(guided):
    stations = [station("circle", (x, 0, 0), size) for x, size in ((0, 1), (1, 2), (7, 2))]
    guides = (guide(f"g{k}_", [k / 4], ["straight"] * 2) for k in range(4))
    part = guided(fuselage, stations, *guides, attributes='loftContinuity="C0"')
    assert part.shape.volume == pytest.approx(np.pi * (6 + 1.75 / 3), rel=1e-4)


def test_a_negative_scaling_that_leaves_the_airfoils_alone_leaves_the_guides_alone(guided):
    a, b = (
        guided(wing, [station("round", (0, y, 0), (1, s, 1)) for y in (0, 2)], guide("g", [0], ["up"])) for s in (1, -1)
    )
    assert_allclose(nose_points(b), nose_points(a), atol=1e-14)


def test_a_new_section_keeps_the_guides_of_a_mirrored_wing(guided):
    pieces = guide("g", [0], ["wave"], end=tags(rXDirection=xyz((1, 0, 0.3))))
    part = guided(wing, PLANK[:2], pieces, extra=transformation((1, -1, 1), (70, 0, 0)))
    assert gap(with_section(part.segments[0], 0.4)["part"], nose_points(part)) < 1e-3
