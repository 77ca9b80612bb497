import gc
import pickle
import weakref

import numpy as np
import pytest

import tigl_core as tigl
from helpers import ROUND_AREA, fuselage, positionings, transformation, wing

LENGTH = "to_wing_s1/length"


@pytest.fixture
def aircraft(load):
    return load(wings=wing(extra=positionings((None, "wing_s1", 1, 0, 0))), fuselages=fuselage())


@pytest.mark.parametrize(
    "address",
    [
        LENGTH,
        "wing/positionings/positioning[1]/length",
        "/cpacs/vehicles/aircraft/model/wings/wing[1]/positionings/positioning/length",
        "//positioning[toSectionUID='wing_s1']/length",
    ],
)
def test_a_variant_changes_one_part_and_reuses_the_others(aircraft, address):
    variant = aircraft.with_values({address: np.float64(3)})
    assert (variant["wing"].span, aircraft["wing"].span) == (5, 3)
    assert variant["body"].shape is aircraft["body"].shape
    assert variant["wing"].shape is not aircraft["wing"].shape


def test_predicates_see_the_variant(aircraft):
    assert aircraft.with_values({LENGTH: 7}).with_values({"//positioning[length=7]/length": 8})["wing"].span == 10


def test_vectors_references_and_absent_coordinates(aircraft):
    variant = aircraft.with_values({"round/cst2D/upperB": [0.6, 0.6]}).with_values({"wing/transformation/scaling/y": 2})
    assert variant["wing"].shape.volume == pytest.approx(1.5 * ROUND_AREA * 6)
    assert len(variant.with_values({"wing_e1/airfoilUID": "blunt"})["wing"].shape.faces) == 5


@pytest.mark.parametrize(
    ("address", "value", "cause"),
    [
        ("to_wing_s1/lenght", 1, 'did you mean "length"'),
        ("to_wing_s/length", 1, 'did you mean "to_wing_s1"'),
        ("wing/transformation/scalling/x", 1, "names nothing"),
        ("to_wing_s1", 1, "no single value"),
        ("wing/sections/section/transformation/scaling/x", 1, "names 2 values"),
        ("//section[", 1, "not a valid address"),
        (LENGTH, "1,5", "decimal comma"),
        (LENGTH, float("nan"), "finite"),
        (LENGTH, None, "must be a number"),
    ],
)
def test_bad_changes_are_refused_at_once(aircraft, address, value, cause):
    with pytest.raises(tigl.TiglError, match=cause):
        aircraft.with_values({address: value})


def test_a_variant_pickles_and_saves_without_its_file(aircraft, tmp_path):
    variant = aircraft.with_values({LENGTH: 0.1 + 0.2, "wing/transformation/translation/z": 4})
    variant["wing"].shape.to_occ()
    for path in tmp_path.iterdir():
        path.unlink()
    variant.save(tmp_path / "saved.xml")
    for copy in (pickle.loads(pickle.dumps(variant)), tigl.load(tmp_path / "saved.xml")):
        assert list(copy["wing_1"].chord_point(1, 0)) == [0, 2 + (0.1 + 0.2), 4]
    assert pickle.loads(pickle.dumps(variant["wing"])).span == variant["wing"].span


def test_errors_pickle(aircraft):
    with pytest.raises(tigl.CpacsError) as caught:
        aircraft["nothing"]
    assert pickle.loads(pickle.dumps(caught.value)).faults == caught.value.faults


def test_old_variants_are_forgotten(aircraft):
    first = weakref.ref(aircraft.with_values({LENGTH: 100})["wing"].loft)
    for length in range(80):
        assert aircraft.with_values({LENGTH: length})["wing_1"].chord_point(1, 0)[1] == length + 2
    gc.collect()
    assert first() is None


def test_a_small_change_moves_control_points_smoothly(aircraft):
    def net(step):
        changes = {"wing_s1/transformation/scaling/z": 1 + step, "round/cst2D/upperB": 0.3 + step}
        return aircraft.with_values(changes)["wing_1"].upper_surface.points

    assert 0 < np.abs(net(1e-4) - 2 * net(0) + net(-1e-4)).max() < 1e-6


def test_variants_of_one_tree_never_get_the_readings_of_another(load):
    steps = positionings((None, "wing_s1", 1, 0, 0))
    aircraft = load(wings=wing(extra=steps + transformation(scaling=(1, 1, 1))))
    spans = {
        (): 3,
        ((LENGTH, 2),): 4,
        (("wing_s1/transformation/translation/y", 5),): 6,
        (("wing_s1/transformation/translation/y", 7), ("wing/transformation/scaling/y", 2)): 16,
        (("to_wing_s1/toSectionUID", "wing_s0"),): 1,
    }
    for values in [*spans, *reversed(spans)]:
        assert aircraft.with_values(dict(values))["wing"].span == pytest.approx(spans[values])


def test_a_variant_repeats_the_warnings_of_what_it_does_not_read_again(load):
    steps = positionings((None, "wing_s1", 1, 0, 0)).replace("<sweepAngle>0</sweepAngle>", "")
    aircraft = load(wings=wing(extra=steps))
    for height in (0, 1):
        with pytest.warns(tigl.TiglWarning, match="lacks its sweepAngle"):
            assert aircraft.with_values({"wing_s1/transformation/translation/z": height})["wing"].shape.volume > 0


def test_the_parts_at_a_path_are_among_all_of_the_owners(load):
    part = load(wings=wing())["wing"]
    assert part.parts_at("segments/segment") == tuple(each for each in part.parts if each.kind == "segment") != ()
    assert part.parts_at("sections/section") == ()
