"""STEP written straight from the arrays, read back by OpenCASCADE and by gmsh."""

import math
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from exporters.samples import ball, brick, can, ring, tube
from exporters.test_cad import MM, CadFile, measure, pieces
from OCP.BRep import BRep_Tool
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopoDS import TopoDS

import tigl_core as tigl
from tigl_core import Shape, kernel
from tigl_core._shapes._primitives import ball as sphere
from tigl_core._shapes._primitives import box
from tigl_core.kernel._step_points import point_entities

AIRLINER = Path(__file__).parents[2] / "examples" / "airliner.xml"

GMSH = """
import gmsh, sys
gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.option.setString("Geometry.OCCTargetUnit", "M")
gmsh.option.setNumber("Mesh.MeshSizeMax", float(sys.argv[2]))
gmsh.open(sys.argv[1])
gmsh.model.mesh.generate(2)
print(len(gmsh.model.getEntities(3)))
print(min(len(gmsh.model.mesh.getElementsByType(2, tag)[0]) for _, tag in gmsh.model.getEntities(2)))
"""


def in_gmsh(path, size):
    """The number of solids, and the fewest triangles on a face."""
    found = subprocess.run([sys.executable, "-c", GMSH, path, str(size)], capture_output=True, text=True, check=True)
    return map(int, found.stdout.split())


def written(folder, *shapes):
    kernel.write_step(shapes, folder / "out.step")
    return folder / "out.step"


def cap_volume(height):
    return math.pi * height**2 * (3 - height) / 3


@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("beside", [[], [Shape.from_occ(BRepPrimAPI_MakeBox(1, 1, 1).Shape(), "cube")]])
def test_a_face_with_two_poles_and_a_hole_comes_back_right_side_out(tmp_path, axis, mirrored, beside):
    centre = np.roll([0.0, 0.0, 2.5], axis)
    dented = sphere("pod", np.zeros(3), 1, axis).cut(box("tool", centre - 2, centre + 2))
    dented = dented.mirrored("x-z-plane") if mirrored else dented
    file = CadFile(written(tmp_path, dented, *beside))
    assert file.volumes[0] == pytest.approx(4 * math.pi / 3 - cap_volume(0.5), rel=1e-6)
    assert len(file.face_names) == len(dented.faces) + 1 + 6 * len(beside)
    assert set(file.face_names) >= {face.label for face in dented.faces}


def test_a_cavity_is_a_void(tmp_path):
    hollow = box("block", np.full(3, -2.0), np.full(3, 2.0)).cut(sphere("bubble", np.zeros(3), 1, 0))
    path = written(tmp_path, hollow)
    assert path.read_text().count("BREP_WITH_VOIDS") == 1
    assert CadFile(path).volumes == pytest.approx([64 - 4 * math.pi / 3], rel=1e-6)


def test_separate_faces_of_one_shell_keep_their_names(tmp_path):
    far = np.eye(4)
    far[:3, 3] = 10
    apart = Shape.shell("pair", [tube("near"), tube("far").transformed(far)])
    faces = dict(CadFile(written(tmp_path, apart)).faces)
    assert faces["far"] - faces["near"] == pytest.approx([10, 10, 10])


def test_the_text_follows_the_standard(tmp_path):
    text = written(tmp_path, ball(), Shape.group("kit", [can(), brick(), ring()])).read_text()
    data = text.partition("DATA;\n")[2]
    defined = re.findall(r"^#(\d+) = ", data, re.MULTILINE)
    assert len(set(defined)) == len(defined)
    assert set(re.findall(r"#(\d+)", data)) == set(defined)
    assert max(map(len, text.splitlines())) <= 256
    for coordinates in re.findall(r"(?:CARTESIAN_POINT|DIRECTION)\('',\((.*)\)\)", data):
        assert all(re.fullmatch(r"-?\d+\.\d*(E[-+]\d+)?", real) for real in coordinates.split(","))
    complex_types = [re.findall(r"^\(?([A-Z_]+)\(", each, re.MULTILINE) for each in re.findall(r"= (\(B[^;]*);", data)]
    assert complex_types
    assert all(types == sorted(types) for types in complex_types)


@pytest.mark.filterwarnings("ignore:.*left out")
def test_the_fused_airliner_is_one_tight_solid_that_gmsh_meshes(tmp_path):
    aircraft = tigl.load(AIRLINER, plugins=["wing", "fuselage", "exporters"])
    aircraft.export(path := tmp_path / "fused.step", fuse=True)
    file, whole = CadFile(path), aircraft.fuse()
    assert file.volumes == pytest.approx([whole.volume], rel=1e-6)
    assert measure(file.shape, "Surface")[0] / MM**2 == pytest.approx(whole.area, rel=1e-6)
    assert max(BRep_Tool.Tolerance_s(TopoDS.Edge(edge)) for edge in pieces(file.shape, TopAbs_EDGE)) < 1e-5 * MM
    solids, fewest = in_gmsh(path, 1.0)
    assert solids == 1
    assert fewest > 0


def test_writing_does_not_import_opencascade(tmp_path):
    program = f"""
import sys, tigl_core as tigl
tigl.load({str(AIRLINER)!r}, plugins=["wing", "fuselage", "exporters"]).export({str(tmp_path / "a.step")!r})
sys.exit("OCP" in sys.modules)"""
    subprocess.run([sys.executable, "-W", "ignore", "-c", program], check=True)


@pytest.mark.parametrize("reach", [20, 200])
def test_points_keep_fifteen_digits_at_any_size(reach):
    rng = np.random.default_rng(reach)
    points = rng.normal(size=(1200, 3)) * 10.0 ** rng.integers(-reach, reach, (1200, 3))
    points[:3] = [[0, -0.1, 1], [9.999999999999999, 999.9999999999995, 1e-300], [-1e-5, 0.3, 1e15]]
    real = r"(-?\d\.\d+E[-+]\d+)"
    text = point_entities(np.arange(1, 1201), points).decode("ascii")
    lines = [
        re.fullmatch(rf"#(\d+) = CARTESIAN_POINT\('',\({real},{real},{real}\)\);", line) for line in text.splitlines()
    ]
    assert [line[1] for line in lines] == [str(number) for number in range(1, 1201)]
    read = np.array([[float(each) for each in line.groups()[1:]] for line in lines])
    np.testing.assert_allclose(read, points, rtol=6e-15, atol=1e-290)
    assert read[0].tolist() == [0, -0.1, 1]
