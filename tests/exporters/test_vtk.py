"""The VTK formats, read back by meshio."""

import base64
import math
from pathlib import Path
from urllib.parse import unquote

import meshio
import numpy as np
import pytest
from exporters.samples import BRICK_VOLUME, CAN_VOLUME, HOSTILE, brick, can, ring
from lxml import etree

import tigl_core as tigl
from tigl_core import TiglError

GRIDS = pytest.mark.parametrize("extension", [".vtu", ".vtk"])


def names(path, array):
    """The names that the numbers of an array stand for, with None for -1."""
    mesh = meshio.read(path)
    assert mesh.field_data["name_tables_version"].tolist() == [1]
    keys = {unquote(key) if path.suffix == ".vtk" else key: int(n[0]) for key, n in mesh.field_data.items()}
    table = {n: key.removeprefix(f"{array}:") for key, n in keys.items() if key.startswith(f"{array}:")} | {-1: None}
    numbers = mesh.point_data[array] if array in mesh.point_data else np.concatenate(mesh.cell_data[array])
    return np.array([table[n] for n in numbers.tolist()], object)


@GRIDS
def test_cells_know_their_body_and_face(export, extension):
    path = export(extension, can(), ring(), brick(), tolerance=1e-4)
    mesh = meshio.read(path)
    lines, corners = (mesh.points[mesh.cells_dict[kind]] for kind in ("line", "triangle"))
    (line_body, body), (line_face, face) = (np.split(names(path, key), [len(lines)]) for key in ("body", "face"))
    assert np.linalg.det(corners[body == "can"]).sum() / 6 == pytest.approx(CAN_VOLUME, rel=5e-4)
    assert np.linalg.det(corners[body == "brick"]).sum() / 6 == pytest.approx(BRICK_VOLUME)
    assert corners[face == "lid"][..., 2] == pytest.approx(3)
    assert corners[face == "x=12"][..., 0] == pytest.approx(12)
    assert (set(line_body), set(line_face)) == ({"ring"}, {None})
    assert np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1).sum() == pytest.approx(2 * math.pi, rel=1e-4)


@GRIDS
def test_points_of_a_wing_and_its_mirror_image_have_its_coordinates(tmp_path, extension):
    path = tmp_path / f"plank{extension}"
    aircraft = tigl.load(Path(__file__).with_name("plank.xml"))
    aircraft.export(path, tolerance=1e-3)
    mesh, segment = meshio.read(path), names(path, "segment")
    x, y, z = mesh.points.T
    assert (y.min(), y.max()) == pytest.approx((-5, 5))
    assert set(names(path, "uid")) == {"wing"}
    assert set(names(path, "body")) == {"wing", "wing:mirrored"}
    assert set(segment) == {"inner", "outer"}
    assert np.where(segment == "inner", 1, 3) + 2 * mesh.point_data["eta"] == pytest.approx(abs(y), abs=1e-6)
    assert aircraft["inner"].upper_point(0, mesh.point_data["xsi"])[:, 0] == pytest.approx(x, abs=1e-6)
    assert (mesh.point_data["is_upper"] == (z > 0))[abs(z) > 1e-6].all()


@GRIDS
def test_parts_may_have_other_coordinates_or_none(export, extension):
    def own(points):
        return {"height above ground": points[:, 2], "deck": np.where(points[:, 2] > 1, "upper", "lower")}

    path = export(extension, can(), brick(), coordinates=[lambda _: {}, own])
    mesh, on_brick = meshio.read(path), names(path, "uid") == "part1"
    height = {unquote(key): values for key, values in mesh.point_data.items()}["height above ground"]
    assert (on_brick == (mesh.points[:, 0] > 9)).all()
    assert height == pytest.approx(np.where(on_brick, mesh.points[:, 2], np.nan), nan_ok=True)
    assert (names(path, "deck") == np.where(on_brick, own(mesh.points)["deck"], None)).all()


@GRIDS
def test_names_stay_text(export, extension):
    path = export(extension, *(can(name, side=name) for name in HOSTILE), tolerance=0.1)
    assert list(dict.fromkeys(names(path, "body"))) == HOSTILE
    assert set(names(path, "face")) == {*HOSTILE, "base", "lid"}


def test_polygonal_data_holds_what_the_grid_does(export):
    shapes = can(), ring(), brick()
    grid, root = meshio.read(export(".vtu", *shapes)), etree.parse(export(".vtp", *shapes)).getroot()

    def array(place):
        (element,) = root.xpath(f"PolyData/{place}")
        data = base64.b64decode(element.text)
        assert int.from_bytes(data[:8], "little") == len(data) - 8
        return np.frombuffer(data[8:], element.get("type").lower()).tolist()

    assert root.get("type") == "PolyData"
    assert array("Piece/Points/*") == grid.points.ravel().tolist()
    for tag, kind in (("Lines", "line"), ("Polys", "triangle")):
        cells = grid.cells_dict[kind]
        assert int(root.find("PolyData/Piece").get(f"NumberOf{tag}")) == len(cells)
        assert array(f"Piece/{tag}/*[@Name='connectivity']") == cells.ravel().tolist()
        assert array(f"Piece/{tag}/*[@Name='offsets']") == [(k + 1) * cells.shape[1] for k in range(len(cells))]
    assert array("Piece/CellData/*[@Name='face']") == np.concatenate(grid.cell_data["face"]).tolist()
    assert array("FieldData/*[@Name='body:brick']") == [2]


def test_a_name_too_long_for_the_legacy_format_is_refused(export):
    with pytest.raises(TiglError, match="too long for a legacy VTK file"):
        export(".vtk", brick("n" * 300))


@pytest.mark.parametrize(
    ("second", "problem"),
    [
        (lambda points: {"eta": points}, '"eta" of "part1" must have one value for each point'),
        (lambda points: {"eta": np.full(len(points), "tip")}, '"eta" is a name on one part and a number on another'),
    ],
)
def test_unusable_coordinates_are_refused(export, second, problem):
    with pytest.raises(TiglError, match=problem):
        export(".vtu", brick(), can(), coordinates=[lambda points: {"eta": points[:, 0]}, second])
