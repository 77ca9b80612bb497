"""A plank whose section is 0.2 high between 10 % and 90 % of its chord has members of known sizes."""

from collections import Counter

import numpy as np
import pytest
import shapely
from structure.test_fuselage_samples import ELEMENTS, item

from helpers import airfoil, component_segment, document, point_list, station, tags, wing
from tigl_core import CpacsError
from tigl_structure import skin_materials, structural_mesh
from tigl_structure._wing.plan import Plan

SPAN, HEIGHT = 6, 0.2


def material(thickness):
    return tags(material=tags(materialUID="steel", thickness=thickness))


def place(eta, xsi):
    return tags(eta=eta, xsi=xsi, referenceUID="box")


def plank(ribs=7, rear="rear", last_rib=3, pitch=0.1):
    x = np.array([0, 0.01, 0.04, *np.linspace(0.1, 0.9, 33), 0.95, 1])
    z = HEIGHT / 2 * np.array([0, 0.45, 0.8, *np.ones(33), 0.6, 0])
    points = np.column_stack([[*x[:0:-1], *x], np.zeros(2 * len(x) - 1), [*-z[:0:-1], *z]])
    positions = segments = ""
    for uid, xsi in (("front", 0.3), ("rear", 0.7)):
        positions += "".join(item("sparPosition", f"{uid}{eta}", sparPositionEtaXsi=place(eta, xsi)) for eta in (0, 1))
        ends = "".join(tags(sparPositionUID=f"{uid}{eta}") for eta in (0, 1))
        segments += item("sparSegment", uid, sparPositionUIDs=ends, sparCrossSection=tags(web1=material(0.004)))
    placing = tags(
        ribReference="leadingEdge",
        startEtaXsiPoint=place(0, 0),
        endEtaXsiPoint=place(1, 0),
        ribStart="front",
        ribEnd=rear,
        numberOfRibs=ribs,
    )
    cell = item(
        "cell",
        "panel",
        skin=material(0.009),
        positioningLeadingEdge=tags(sparUID="front"),
        positioningTrailingEdge=tags(xsi1=0.5, xsi2=0.6),
        positioningInnerBorder=tags(ribDefinitionUID="ribs", ribNumber=2),
        positioningOuterBorder=tags(ribDefinitionUID="ribs", ribNumber=last_rib),
    )
    structure = tags(
        upperShell=tags(skin=material(0.005), cells=cell),
        lowerShell=tags(skin=material(0.005), stringer=tags(stringerStructureUID="", pitch=pitch)),
        spars=tags(sparPositions=positions, sparSegments=segments),
        ribsDefinitions=item("ribsDefinition", "ribs", ribsPositioning=placing, ribCrossSection=material(0.002)),
    )
    body = wing(
        stations=[station("slab"), station("slab", (0, SPAN, 0))],
        extra=component_segment("box", "wing_e0", "wing_e1", tags(structure=structure)),
    )
    text = document(wings=body, airfoils=airfoil("slab", point_list(points)))
    return text.replace("</vehicles>", ELEMENTS + "</vehicles>")


def area(mesh, *names):
    corners = mesh.points[np.vstack([mesh.sets[name].quads for name in names])]
    return np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1).sum() / 2


def test_members_have_their_closed_form_areas(load):
    aircraft = load(plank())
    assert aircraft["front"].shape.area == pytest.approx(SPAN * HEIGHT, rel=1e-5)
    assert [rib.area for rib in aircraft["ribs"].shape.members] == pytest.approx([0.4 * HEIGHT] * 7, rel=1e-5)
    assert aircraft["ribs"].ends[:, 0, 1] == pytest.approx(np.arange(7))
    assert aircraft["panel"].shape.area == pytest.approx(0.25, rel=1e-5)


def test_stringers_keep_their_pitch(load):
    (stringers,) = (part for part in load(plank(pitch=0.3)).structure if part.kind == "stringer")
    assert stringers.shape.bounds[:, :2] == pytest.approx(np.array([[0.3, 0], [0.9, SPAN]]), abs=1e-5)


def test_a_cell_has_its_own_material(load):
    box = load(plank())["box"]
    found = [skin_materials(box, side, eta, 0.4) for side, eta in (("upper", 0.25), ("upper", 0.5), ("lower", 0.25))]
    assert [[each.thickness for each in materials] for materials in found] == [[0.009], [0.005], [0.005]]


@pytest.mark.parametrize(
    ("change", "uid", "words"),
    [
        ({"ribs": 0}, "ribs", "numberOfRibs"),
        ({"rear": "nowhere"}, "ribs", "nowhere"),
        ({"last_rib": 8}, "panel", "from 1 to 7"),
        ({"last_rib": 1}, "panel", "exchanged"),
    ],
)
def test_a_faulty_member_is_named(load, change, uid, words):
    with pytest.raises(CpacsError, match=words):
        _ = load(plank(**change))[uid].shape


@pytest.mark.parametrize("size", [0.03, 0.1])
def test_the_box_is_closed_and_conforming(load, size):
    mesh = structural_mesh(load(plank()), size=size)
    quads = np.vstack([each.quads for each in mesh.sets.values()]).tolist()
    uses = Counter(frozenset((quad[k], quad[k - 1])) for quad in quads for k in range(4))
    assert set(uses.values()) == {2, 3}
    report = mesh.report()
    assert (report["connected_pieces"], report["triangles"]) == (1, 0)
    assert area(mesh, "panel", "box:upper") == pytest.approx(0.4 * SPAN, rel=1e-4)
    assert area(mesh, "panel") == pytest.approx(0.25, rel=0.03)
    assert [mesh.sets[name].thickness for name in ("panel", "front", "ribs_4")] == [0.009, 0.004, 0.002]


def test_holes_take_their_share_of_a_web(load):
    mesh = structural_mesh(load(plank()), size=0.025, holes=0.5)
    assert area(mesh, "rear") == pytest.approx(SPAN * HEIGHT * (1 - np.pi / 16), rel=0.01)


def test_shell_stringers_replace_the_beams(load):
    aircraft = load(plank())
    beams, shells = (structural_mesh(aircraft, size=0.1, shell_stringers=flag).report() for flag in (False, True))
    assert beams["beams"] > 0 == shells["beams"]
    assert shells["quads"] == beams["quads"] + 2 * beams["beams"]


@pytest.mark.parametrize("seed", range(5))
def test_crowded_lines_meet_only_at_vertices(seed):
    plan = Plan(0.04)
    for tag, (start, end) in enumerate(np.random.default_rng(seed).random((30, 2, 2))):
        plan.add(start, end, tag)
    plan.untangle()
    assert shapely.multilinestrings(plan.lines(list(plan.edges))).is_simple
