"""A plank whose section is 0.2 high between 10 % and 90 % of its chord has members of known sizes."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.integrate import quad
from structure.test_wing_samples import (
    HEIGHT,
    SPAN,
    box_wing,
    cell,
    device,
    plane,
    plank,
    rib_set,
    segment,
    single_rib,
    spars,
    structure,
)

from helpers import ROUND_AREA, station, tags
from tigl_core import CpacsError, TiglWarning
from tigl_structure import skin_materials

BOX = spars(front=0.3, rear=0.7)
EDGES = "leadingEdge", "trailingEdge"


def test_members_have_their_closed_form_areas(load):
    aircraft = load(plank())
    assert aircraft["front"].shape.area == pytest.approx(SPAN * HEIGHT, rel=1e-5)
    assert [rib.area for rib in aircraft["ribs"].shape.members] == pytest.approx([0.4 * HEIGHT] * 7, rel=1e-5)
    assert aircraft["ribs"].ends[:, 0, 1] == pytest.approx(np.arange(7))
    assert aircraft["panel"].shape.area == pytest.approx(0.25, rel=1e-5)


def test_stringers_keep_their_pitch(load):
    (stringers,) = (part for part in load(plank(pitch=0.3)).structure if part.kind == "stringer")
    assert stringers.shape.bounds[:, :2] == pytest.approx(np.array([[0.3, 0], [0.9, SPAN]]), abs=1e-5)


def test_a_pitch_that_gives_no_stringer_is_pointed_out(load):
    (stringers,) = (part for part in load(plank(pitch=40)).structure if part.kind == "stringer")
    with pytest.warns(TiglWarning, match="gives no stringer"):
        assert not stringers.shape.curves


def test_a_cell_has_its_own_material(load):
    box = load(plank())["box"]
    found = [skin_materials(box, side, eta, 0.4) for side, eta in (("upper", 0.25), ("upper", 0.5), ("lower", 0.25))]
    assert [[each.thickness for each in materials] for materials in found] == [[0.009], [0.005], [0.005]]


@pytest.mark.parametrize(
    ("change", "uid", "words"),
    [
        ({"ribs": 0}, "ribs", "numberOfRibs"),
        ({"ribs": 10**6}, "ribs", "10,000"),
        ({"rear": "nowhere"}, "ribs", "nowhere"),
        ({"last_rib": 8}, "panel", "from 1 to 7"),
        ({"last_rib": 2}, "panel", "enclose no part"),
    ],
)
def test_a_faulty_member_is_named(load, change, uid, words):
    with pytest.raises(CpacsError, match=words):
        _ = load(plank(**change))[uid].shape


@pytest.mark.parametrize("stringer", [tags(pitch=1e-6), tags(numberOfStringers=10**6)])
def test_a_million_stringers_are_refused(load, stringer):
    (part,) = load(plane(segment(structure(upper=stringer)))).structure
    with pytest.raises(CpacsError, match="5,000"):
        _ = part.shape


@pytest.mark.parametrize(
    ("start", "end", "tilt", "stretch"),
    [
        ((0.5, 0.4), (0.5, 0.5), 90, 1),
        ((0.5, 0.3), (0.55, 0.7), 90, 0.5 / 0.4),
        ((0.5, 0.3), (0.5, 0.7), 120, 2 / np.sqrt(3)),
        ((1, 0.3), (1, 0.7), 120, 1),
    ],
    ids=["reaches its limits", "slanted", "tilted", "in a section"],
)
def test_an_explicit_rib_spans_the_box(load, start, end, tilt, stretch):
    rib = load(plane(segment(structure(BOX, single_rib("rib", start, end, tilt=tilt)))))["rib"]
    assert rib.shape.area == pytest.approx(0.4 * HEIGHT * stretch, rel=1e-5)
    assert rib.shape.centroid == pytest.approx([0.5, SPAN * (start[0] + end[0]) / 2, 0], abs=1e-5)


def test_end_ribs_of_a_wing_with_dihedral_are_its_end_sections(load):
    stations = [station("round"), station("round", (0, SPAN, 0.6))]
    ribs = load(plane(segment(structure(ribs=rib_set(count=3, limits=EDGES))), stations))["ribs"]
    square = ROUND_AREA * SPAN / np.hypot(SPAN, 0.6)
    assert [rib.area for rib in ribs.shape.members] == pytest.approx([ROUND_AREA, square, ROUND_AREA], rel=1e-4)


def contour(value):
    return tags(contourCoordinate=value)


def test_contour_borders_divide_the_skin(load):
    cells = cell("fore", contour(0.25), contour(0.75), contour(0), contour(0.4))
    cells += cell("aft", contour(0.25), contour(0.75), contour(0.4), contour(1))
    cells += cell("mixed", 0.25, contour(0.5), 0.3, 0.7)
    aircraft = load(plane(segment(structure(cells=cells))))
    fore, aft = aircraft["fore"].shape, aircraft["aft"].shape
    skin = (aircraft["wing"].shape.area - 2 * aircraft["wing"].shape.volume / SPAN) / 2
    assert fore.area + aft.area == pytest.approx(skin / 2, rel=1e-4)
    assert fore.bounds[:, 1] == pytest.approx([1.5, 4.5], abs=1e-4)
    assert fore.bounds[1, 0] == pytest.approx(aft.bounds[0, 0], abs=1e-4)
    assert aircraft["mixed"].shape.area == pytest.approx(0.4 * 1.5, rel=1e-5)


def test_an_eta_border_may_be_a_plain_number(load):
    patch = cell("patch", tags(eta1=0.25, eta2=0.25), tags(eta1=0.5, eta2=0.75), 0.3, 0.7)
    assert load(plane(segment(structure(cells=patch))))["patch"].shape.area == pytest.approx(0.4 * 2.25, rel=1e-5)


def test_a_border_through_the_leading_edge_cuts_off_the_nose_that_bulges_past_it(load):
    # With the root turned by t, the border is the plane x cos t = z sin t of the outer section z = 0.3 s (1 - s^2).
    t = np.radians(8)
    stations = [station("round", rotation=(0, -8, 0)), station("round", (0, 2, 0)), station("round", (0, 4, 0))]
    content = structure(cells=cell("nose", 0.6, 0.9, 0, 0.2) + cell("behind", 0.6, 0.9, 0.2, 0.3))
    content = content.replace("upperShell", "side").replace("lowerShell", "upperShell").replace("side", "lowerShell")
    nose = load(plane(segment(content, last=2), stations))["nose"]

    def cut(xsi):
        roots = np.roots([0.3 * np.sin(t), np.cos(t), -0.3 * np.sin(t), -xsi * np.cos(t)])
        return roots.real.max()

    length = quad(lambda s: np.hypot(2 * s, 0.3 * (1 - 3 * s**2)), cut(0), cut(0.2))[0]
    assert nose.shape.area == pytest.approx(length * np.ptp(nose.shape.bounds[:, 1]), rel=2e-3)


def test_a_twisted_spar_is_bilinear(load):
    # A rib that is tilted and slanted gives the spar's end an up vector in its own plane, with a part along y.
    end = tags(sparPositionRib=tags(ribDefinitionUID="rib", xsi=0.7))
    given = tags(sparPositionEtaXsi=tags(eta=0.5, xsi=0.7, referenceUID="box"))
    lines = spars(web=[(0.25, 0.3), (0.5, 0.7)]).replace(given, end)
    rib = single_rib("rib", (0.5, 0), (0.5, 1), EDGES, tilt=120)
    spar = load(plane(segment(structure(lines, rib))))["web"]
    s, h = np.meshgrid(np.linspace(0, 1, 401), np.linspace(-HEIGHT / 2, HEIGHT / 2, 41), indexing="ij")
    lean = 0.5 * s / (1 - s + s * np.sqrt(3) / 2)
    points = np.stack([0.3 + 0.4 * s, 1.5 + 1.5 * s + h * lean, h], axis=-1)
    diagonals = np.cross(points[1:, 1:] - points[:-1, :-1], points[1:, :-1] - points[:-1, 1:])
    assert spar.shape.area == pytest.approx(np.linalg.norm(diagonals, axis=-1).sum() / 2, rel=1e-5)
    assert spar.cap("upper").bounds[1] == pytest.approx(points[-1, -1], abs=1e-5)


@pytest.mark.parametrize(
    ("kind", "borders", "chord"),
    [("trailingEdgeDevice", {"front": 0.5}, 0.5), ("leadingEdgeDevice", {"rear": 0.6}, 0.6)],
)
def test_members_of_a_control_surface_have_its_coordinates(load, kind, borders, chord):
    content = structure(spars("flap", front=0.4, rear=0.6), rib_set(count=4))
    aircraft = load(plane(segment(device(kind, content, **borders))))
    assert aircraft["front"].shape.area == pytest.approx(SPAN / 2 * HEIGHT, rel=1e-5)
    assert aircraft["front"].shape.centroid[:2] == pytest.approx([borders.get("front", 0) + 0.4 * chord, 3], abs=1e-5)
    assert [rib.area for rib in aircraft["ribs"].shape.members] == pytest.approx([0.2 * chord * HEIGHT] * 4, rel=1e-5)


def test_members_of_a_spoiler_end_at_its_underside(load):
    content = structure(spars("flap", hinge=0.0, middle=0.5), rib_set(count=3, limits=EDGES))
    aircraft = load(plane(segment(device("spoiler", content, front=0.4, rear=0.8, height=0.75))))
    assert [aircraft[uid].shape.area for uid in ("hinge", "middle")] == pytest.approx([0.15, 0.075], rel=1e-4)
    assert [rib.area for rib in aircraft["ribs"].shape.members] == pytest.approx([0.4 * 0.05 / 2] * 3, rel=1e-4)


def test_members_follow_a_box_wing_round_its_bends(load):
    aircraft = load(box_wing())
    assert aircraft["front"].shape.area == pytest.approx(10 * HEIGHT, rel=1e-4)
    centres = np.array([rib.centroid for rib in aircraft["ribs"].shape.members])
    assert centres[:, 1:] == pytest.approx(np.array([(1, 0), (3, 0), (4, 1), (3, 2), (1, 2)]), abs=1e-4)


def test_flat_members_of_a_ruled_wing_do_without_scipys_packages(load, tmp_path):
    # Those take longer to import than the members of an airliner take to build.
    load(plank()).save(path := tmp_path / "plank.xml")
    script = f"""import sys, tigl_core as tigl
aircraft = tigl.load({str(path)!r})
assert aircraft["front"].shape.area and aircraft["ribs"].shape.area
sys.exit(" ".join({{"scipy.interpolate", "scipy.linalg", "scipy.spatial"}} & set(sys.modules)) or None)"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
