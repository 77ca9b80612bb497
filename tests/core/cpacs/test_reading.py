import re

import pytest
from lxml import etree

import tigl_core as tigl
from helpers import ROUND_AREA, document, fuselage, line_of, lofted, station, tags, wing
from tigl_core.cpacs import to_lxml

TEXT = document(wings=wing(), fuselages=fuselage())


def error_of(action):
    with pytest.raises(tigl.TiglError) as caught:
        action()
    return str(caught.value)


def test_a_broken_reference_names_file_line_part_and_remedy(write):
    text = TEXT.replace("<airfoilUID>round", "<airfoilUID>rund", 1)
    path = write(text)
    aircraft = tigl.load(path)
    assert error_of(lambda: aircraft["wing"].shape) == (
        f'{path}:{line_of(text, "rund")}: wing "wing": airfoilUID "rund" names no airfoil; did you mean "round"?'
    )
    assert 'segment "wing_1"' in error_of(lambda: aircraft["wing_1"].upper_point(0, 0))
    assert aircraft["body"].shape.volume > 0


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("2,5", "decimal comma"),
        ("", "is empty"),
        ("NaN", "not a finite"),
        ("1e999", "too large"),
        ("1_0", "not a number"),
    ],
)
def test_a_bad_number_is_never_a_default(load, value, cause):
    text = TEXT.replace("<y>2</y>", f"<y>{value}</y>")
    message = error_of(lambda: load(text)["wing"].shape)
    assert f":{line_of(TEXT, '<y>2</y>')}:" in message
    assert "wing_s1/transformation/translation/y" in message
    assert cause in message


@pytest.mark.parametrize(("vector", "cause"), [("0.3;;0.3", "entry 2 is empty"), ("0.3 0.3", 'separated by ";"')])
def test_a_bad_vector_names_the_entry(load, vector, cause):
    assert cause in error_of(lambda: load(TEXT.replace("<upperB>0.3", f"<upperB>{vector}", 1))["wing"].shape)


@pytest.mark.parametrize(
    "respell",
    [
        lambda text: b"\xef\xbb\xbf" + text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-16"),
        lambda text: ('<?xml version="1.0" encoding="ISO-8859-1"?>' + text.replace("round", "rünn")).encode("latin-1"),
        lambda text: text.replace("<cpacs>", '<cpacs xmlns="urn:cpacs">').encode(),
        lambda text: re.sub("<(/?)", r"<\1c:", text).replace("<c:cpacs>", '<c:cpacs xmlns:c="urn:cpacs">').encode(),
        lambda text: text.replace("<y>2<", "<y> +2<!-- metres -->.<![CDATA[0e0]]>\n<").encode(),
        lambda text: text.replace(">round<", ">\n round <").replace("B>0.3<", "B>0.3;\n0.3;\n<").encode(),
    ],
)
def test_spellings_of_one_file_give_one_wing(tmp_path, respell):
    path = tmp_path / "a plane.xml"
    path.write_bytes(respell(TEXT))
    aircraft = tigl.load(path)
    assert aircraft["wing"].shape.volume == pytest.approx(2 * ROUND_AREA)
    variant = aircraft.with_values({"//section[@uID='wing_s1']/transformation/translation/y": 3})
    variant.save(path)
    assert tigl.load(path)["wing"].shape.volume == pytest.approx(3 * ROUND_AREA)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("solid cube", "not an XML file"),
        ("<html/>", "not a CPACS file"),
        (TEXT[:900], "cut off"),
        (TEXT.replace("<wings>", "\n<<<<<<< ours\n<wings>"), "merge conflict"),
        ('<!DOCTYPE cpacs [<!ENTITY e "2">]>' + TEXT.replace("<y>2<", "<y>&e;<"), "entities"),
        ("<cpacs>" + "<a>" * 300 + "</a>" * 300 + "</cpacs>", "nested"),
        (document(version="1.6"), r"cpacsVersion 1\.6 is too old"),
        (document(version="three"), "no version"),
        (document(version=None), "no CPACS version"),
        ('<?xml version="1.0" encoding="utf-16"?><cpacs/>', "declares the encoding UTF-16"),
    ],
    ids=range(11),
)
def test_files_that_are_refused(load, text, cause):
    with pytest.raises(tigl.TiglError, match=cause):
        load(text)


def test_a_missing_file_and_a_folder(tmp_path):
    assert "no such file" in error_of(lambda: tigl.load(tmp_path / "none.xml"))
    assert "folder" in error_of(lambda: tigl.load(tmp_path))


def test_the_version_entry_of_the_data_set_wins(load):
    entries = "".join(
        f'<versionInfo version="{a}">{tags(cpacsVersion=b)}</versionInfo>' for a, b in (("1", "2.3"), ("2", "3.9"))
    )
    with pytest.warns(tigl.TiglWarning, match="3.9 is newer"):
        load(TEXT.replace("<header>", "<header>" + tags(version=2, versionInfos=entries)))


def test_models_may_share_uids(write):
    blade = tags(rotorBlades=lofted("rotorBlade", "wing", [station("round"), station("round", (0, 5, 0))]))
    path = write(TEXT.replace("<aircraft>", f'<rotorcraft><model uID="copter">{blade}</model></rotorcraft><aircraft>'))
    assert [part.uid for part in tigl.load(path).components] == ["body", "wing"]
    copter = tigl.load(path, model="copter")
    assert (copter.components, copter["wing"].kind, copter["wing"].span) == ((), "rotorBlade", 5)
    assert copter.with_values({"wing_s1/transformation/translation/y": 6})["wing"].span == 6
    assert 'did you mean "copter"' in error_of(lambda: tigl.load(path, model="coptr"))


def include(folder, *names):
    return tags(externaldata=tags(path=folder) + "".join(tags(filename=name) for name in names))


def test_includes_nest_and_keep_their_own_line_numbers(write, tmp_path):
    (tmp_path / "my parts").mkdir()
    broken = wing("second").replace("<y>2<", "<y>two<")
    (tmp_path / "my parts/wings.xml").write_text(tags(wings=include("my parts", "a.xml", "b.xml")))
    (tmp_path / "my parts/a.xml").write_text(wing("first"))
    (tmp_path / "my parts/b.xml").write_text(broken)
    aircraft = tigl.load(write(in_model=include("file://my%20parts", "wings.xml")))
    assert [part.uid for part in aircraft.components] == ["first", "second"]
    assert aircraft["first"].span == 2
    assert f"b.xml:{line_of(broken, 'two')}:" in error_of(lambda: aircraft["second"].shape)


@pytest.mark.parametrize(
    ("folder", "name", "cause"),
    [(".", "loop.xml", "cycle"), (".", "none.xml", "does not exist"), ("http://localhost", "a.xml", "not local")],
)
def test_bad_includes(load, tmp_path, folder, name, cause):
    (tmp_path / "loop.xml").write_text(tags(wings=include(".", "loop.xml")))
    assert cause in error_of(lambda: load(in_model=include(folder, name)))


def test_lookup_says_what_is_wrong(load):
    aircraft = load(TEXT)
    assert ("wing_1" in aircraft, "round" in aircraft) == (True, False)
    assert aircraft["wing_1"].owner is aircraft["wing"]
    assert 'did you mean "wing"' in error_of(lambda: aircraft["Wing"])
    assert "not a part" in error_of(lambda: aircraft["round"])
    assert "a second y" in error_of(lambda: load(TEXT.replace("<y>2</y>", "<y>2</y><y>3</y>"))["wing"].shape)


def test_an_element_inside_a_number_is_an_error(load):
    with pytest.raises(tigl.CpacsError, match="element inside its value"):
        _ = load(TEXT.replace("<y>2<", "<y>2<b/>5<"))["wing"].shape


def settings(load, content):
    text = TEXT.replace("<header>", f"<header><settings>{content}</settings>")
    return load(text).node.root.require("header/settings")


def test_flags(load):
    node = settings(load, tags(a="true", b="0", c=" False ", d="1", empty="", wrong="yes"))
    assert [node.flag(name) for name in ("a", "b", "c", "d", "empty", "absent")] == [1, 0, 0, 1, 0, 0]
    assert node.flag("absent", True) and not node.flag("b", True)
    assert 'wrong must be true or false, not "yes"' in error_of(lambda: node.flag("wrong"))


def test_points(load):
    node = settings(load, "<a><z>3</z><x>2</x></a><b><y>no</y></b>")
    assert (node.point("a"), node.point("a", 1), node.point("absent", 1)) == ((2, 0, 3), (2, 1, 3), (1, 1, 1))
    assert '"no" is not a number' in error_of(lambda: node.point("b"))


def test_a_choice_takes_exactly_one_element(load):
    node = settings(load, tags(a=1, b=2))
    assert node.one_of("c", "b").number() == 2
    assert "settings needs exactly one of a, b" in error_of(lambda: node.one_of("a", "b"))
    assert "settings needs exactly one of c, d" in error_of(lambda: node.one_of("c", "d"))


def test_enumerations_are_read_in_any_letter_case(load):
    node = load(wings=wing(attributes='symmetry="X-Z-Plane"', extra="<kind>c1  FROM previous</kind>"))["wing"].node
    assert node.choice("symmetry", ("none", "x-z-plane"), "none") == "x-z-plane"
    assert node.word("kind", ("C0", "C1 from previous")) == "C1 from previous"
    assert node.word("absent", ("C0",), None) is None
    with pytest.raises(tigl.CpacsError, match='kind "c1  FROM previous" must be one of C0, C2'):
        node.word("kind", ("C0", "C2"))


@pytest.mark.parametrize("blank_lines", [3, 70_000])
def test_lines_are_right_in_short_and_in_long_files(load, blank_lines):
    block = '<toolspecific>\n  <note uID="note">\n    <a>\n      <b>1</b>\n    </a>\n  </note>\n</toolspecific>\n'
    text = document(wings=wing(), tail="\n" * blank_lines + block)
    assert load(text).find("note/a/b").line == text[: text.index("<b>")].count("\n") + 1


def test_a_copy_has_the_layout_of_the_file_and_the_values_of_its_variant(load):
    note = '<note uID="note">\n  <a>1</a> <b> </b>\n  <!-- why -->\n</note>'
    aircraft = load(wings=wing(), tail=f"<toolspecific>{note}</toolspecific>")
    for variant, expected in (aircraft, note), (aircraft.with_values({"note/a": 2}), note.replace("1", "2")):
        assert etree.tostring(to_lxml(variant.find("note")), encoding="unicode") == expected
