"""The files, as other programs read them."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import meshio
import numpy as np
import pytest

import tigl_core as tigl

pytestmark = pytest.mark.filterwarnings("ignore:the marker:tigl_core.TiglWarning")

GMSH = """
import gmsh, json, sys
gmsh.initialize(); gmsh.option.setNumber("General.Terminal", 0); gmsh.open(sys.argv[1])
model, found = gmsh.model, {}
tags, xyz, _ = model.mesh.getNodes()
at = dict(zip(tags.tolist(), xyz.reshape(-1, 3).tolist()))
for entity in model.getEntities(2):
    groups = [model.getPhysicalName(2, group) for group in model.getPhysicalGroupsForEntity(*entity)]
    for name in groups or [model.getEntityName(*entity)]:
        found[name] = [at[node] for nodes in model.mesh.getElements(*entity)[2] for node in nodes.tolist()]
print(json.dumps(found))
"""


@pytest.fixture(params=["half_domain", "quad_skin"])
def mesh(request):
    return request.getfixturevalue(request.param)


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", errors="replace", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def check(mesh, read, key, numbers):
    assert np.array_equal(read.points, mesh.points)
    if len(mesh.cells):
        assert np.array_equal(read.cells_dict["tetra"], mesh.cells)
    for name, blocks in mesh.markers.items():
        for kind, faces in blocks.items():
            assert np.array_equal(read.cells_dict[kind][read.cell_data_dict[key][kind] == numbers[name]], faces)


@pytest.mark.parametrize("version", ["4.1", "2.2"])
def test_msh(mesh, version, tmp_path):
    mesh.write(tmp_path / "a.msh", msh_version=version)
    read = meshio.read(tmp_path / "a.msh", "gmsh")
    check(mesh, read, "gmsh:physical", {name: tag for name, (tag, _) in read.field_data.items()})
    groups = json.loads(run(sys.executable, "-c", GMSH, tmp_path / "a.msh"))
    for name, blocks in mesh.markers.items():
        assert np.array_equal(groups[name], mesh.points[np.concatenate([each.ravel() for each in blocks.values()])])


def test_vtu(mesh, tmp_path):
    mesh.write(tmp_path / "a.vtu")
    read = meshio.read(tmp_path / "a.vtu")
    check(mesh, read, "marker", read.field_data)


def test_su2(half_domain, tmp_path):
    with pytest.warns(tigl.TiglWarning, match='written as "(Flugel|main_body)"'):
        half_domain.write(tmp_path / "a.su2")
    names = re.findall(r"MARKER_TAG= (.*)", (tmp_path / "a.su2").read_text("ascii"))
    assert names == ["Flugel", "main_body", "farfield", "symmetry"]
    check(half_domain, meshio.read(tmp_path / "a.su2"), "su2:tag", {n: k for k, n in enumerate(half_domain.markers, 1)})


def test_cgns(mesh, tmp_path):
    mesh.write(tmp_path / "a.cgns")
    groups = json.loads(run(sys.executable, "-c", GMSH, tmp_path / "a.cgns"))
    for name, blocks in zip(("Flugel", "main_body", "farfield", "symmetry"), mesh.markers.values(), strict=False):
        assert np.array_equal(groups[name], mesh.points[np.concatenate([each.ravel() for each in blocks.values()])])


@pytest.mark.skipif(not shutil.which("cgnscheck"), reason="needs the CGNS tools")
def test_cgnscheck_finds_no_error(mesh, tmp_path):
    mesh.write(tmp_path / "a.cgns")
    said = run("cgnscheck", tmp_path / "a.cgns")
    assert "checking complete" in said
    assert "ERROR" not in said
    assert "WARNING" not in said


def test_names_that_a_format_cannot_tell_apart_stay_apart(half_domain, tmp_path):
    import h5py

    names = "a b", "a_b", "x" * 40, "x" * 41, "ZoneBC", "机翼"
    replace(half_domain, markers=dict.fromkeys(names, half_domain.markers["Flügel"])).write(tmp_path / "a.cgns")
    with h5py.File(tmp_path / "a.cgns") as file:
        assert list(file["Base/Zone/ZoneBC"]) == ["a_b_2", "a_b", "x" * 32, "x" * 30 + "_2", "ZoneBC_2", "__"]


@pytest.mark.skipif(not shutil.which("gmshToFoam"), reason="needs OpenFOAM")
def test_openfoam_accepts_the_mesh(half_domain, tmp_path):
    schemes = "".join(
        f"{kind}Schemes {{}}\n" for kind in ("ddt", "grad", "div", "laplacian", "interpolation", "snGrad")
    )
    files = {"controlDict": "deltaT 1; writeInterval 1;", "fvSchemes": schemes, "fvSolution": ""}
    (tmp_path / "system").mkdir()
    for name, text in files.items():
        head = f"FoamFile {{ version 2.0; format ascii; class dictionary; object {name}; }}\n"
        (tmp_path / "system" / name).write_text(head + text)
    half_domain.write(tmp_path / "a.msh", msh_version="2.2")
    place = {"cwd": tmp_path, "env": {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ, "PWD": str(tmp_path)}}
    run("gmshToFoam", "a.msh", **place)
    said = run("checkMesh", **place)
    assert "***" not in said[said.index("Checking topology") : said.index("Checking geometry")]
    assert "Cell volumes OK" in said
    assert "Face pyramids OK" in said
    patches = re.findall(r"nFaces +(\d+);", (tmp_path / "constant/polyMesh/boundary").read_text("utf-8"))
    assert list(map(int, patches)) == list(half_domain.report["markers"].values())
