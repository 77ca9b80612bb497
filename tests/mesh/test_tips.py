"""Pointed tips, round which fewer than three regular triangles fit."""

import logging

import numpy as np
import pytest

import tigl_core as tigl
from helpers import fuselage, is_watertight, station, wing
from tigl_core.geometry import dot, unit
from tigl_core.geometry.meshes import area_vectors
from tigl_mesh import generate
from tigl_mesh._sizes._field import SizeField
from tigl_mesh._surface._cells import SurfaceMesh, rim
from tigl_mesh._surface._tips import with_fans


def cone(length, tip=0):
    return fuselage(stations=[station("circle", size=tip), station("circle", (length, 0, 0))])


@pytest.mark.parametrize(("length", "tip", "quads"), [(3, 0, False), (3, 0, True), (12, 0, False), (3, 1e-4, False)])
def test_a_narrow_cone_keeps_its_tip_at_the_first_attempt(load, caplog, length, tip, quads):
    with caplog.at_level(logging.INFO, "tigl.mesh"):
        mesh = generate(load(fuselages=cone(length, tip)), refine=0.4, quads=quads, timeout=60)
    assert "trying again" not in caplog.text
    faces = mesh.markers["body"]
    halves = faces.get("quad", np.empty((0, 4), int))[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    assert is_watertight(np.concatenate([faces["triangle"], halves]))
    assert mesh.points[:, 0].min() == pytest.approx(0, abs=1e-9)
    assert mesh.report["volume"] == pytest.approx(np.pi * length / 12, rel=0.04)


@pytest.mark.parametrize("seed", range(8))
def test_a_fan_is_sound_where_the_mesh_round_it_is_jagged(seed):
    # Rings of 8 points on a cone, each moved along its line from the tip by up to a third of the rings' distance.
    rng, rings, around = np.random.default_rng(seed), 12, 8
    x = 1 + np.arange(rings)[:, None] + rng.uniform(-0.35, 0.35, (rings, around))
    turn = (np.arange(around) + rng.uniform(-0.1, 0.1, x.shape)) * 2 * np.pi / around
    points = np.vstack([np.dstack([x, x * np.cos(turn) / 10, x * np.sin(turn) / 10]).reshape(-1, 3), [(0, 0, 0)]])
    a = np.arange(x.size).reshape(x.shape)
    b = np.roll(a, -1, axis=1)
    halves = [np.dstack(each).reshape(-1, 3) for each in ((a[:-1], b[:-1], b[1:]), (a[:-1], b[1:], a[1:]))]
    triangles = np.vstack([np.column_stack([b[0], a[0], np.full(around, x.size)]), *halves])
    surface = SurfaceMesh.of_used(points, triangles, np.zeros(len(triangles), int))
    field = SizeField(np.zeros((1, 3)), np.array([3.0]), 0.1, 3.0)

    mended = with_fans(surface, np.zeros((1, 3)), np.array([True]), np.array([0]), field)
    corners = mended.points[mended.triangles]
    normals = area_vectors(corners)
    outwards = corners.mean(axis=1) * (0, 1, 1)
    assert len(mended.triangles) < len(triangles)
    assert (dot(unit(normals), unit(outwards)) > 0.8).all()
    assert len(rim(mended.triangles)) == around


def test_layers_stand_on_half_a_cone(load):
    field = tigl.FarField("cube", 10)
    report = generate(
        load(fuselages=cone(3)), "volume", half=True, refine=0.3, first_height=2e-3, far_field=field
    ).report
    assert report["layers"]["first_height_held"] > 0.99
    assert report["skewness"]["greatest"] < 4


@pytest.mark.parametrize("chord", [0, 1e-3])
def test_a_wing_with_a_vanishing_tip_leaves_no_slivers(load, chord):
    delta = wing(stations=[station("blunt", size=2), station("blunt", (2, 1, 0), chord)])
    report = generate(load(wings=delta), "volume", refine=0.3, far_field=tigl.FarField("cube", 8)).report
    assert report["face_quality"]["least"] > 0.1
    assert report["cell_quality"]["least"] > 0.03
