"""Draws the picture of the page on meshing: ``python docs/images/draw_mesh.py``."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from PIL import Image
from render import COLOURS

import tigl_core as tigl
from tigl_mesh import Mesh, generate

HERE = Path(__file__).parent


def draw(axes: Axes, mesh: Mesh, focus: Sequence[float], width: float, azimuth: float, elevation: float) -> None:
    """Paints the faces round a point, from back to front. The far field would hide the rest, and is left out."""
    turn, tilt = np.radians([azimuth, elevation])
    eye = np.array([np.cos(turn) * np.cos(tilt), np.sin(turn) * np.cos(tilt), np.sin(tilt)])
    right = np.array([-np.sin(turn), np.cos(turn), 0])
    points = (mesh.points - focus) @ np.stack([right, np.cross(eye, right), eye], axis=1)
    polygons, colours = [], []
    for k, (name, blocks) in enumerate(mesh.markers.items()):
        for faces in blocks.values() if name != "farfield" else ():
            polygons.append(points[faces[:, [0, 1, 2, -1]]])
            colours.append(np.tile(COLOURS[0 if name == "symmetry" else 1 + k % 5] / 255, (len(faces), 1)))
    corners, colour = np.concatenate(polygons), np.concatenate(colours)
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    facing = normals[:, 2] / np.linalg.norm(normals, axis=1) * (-1 if "farfield" in mesh.markers else 1)
    seen = np.flatnonzero((facing > 0) & (np.abs(corners[..., :2]).min(axis=1) < width).all(axis=1))
    seen = seen[np.argsort(corners[seen, :, 2].mean(axis=1))]
    shaded = (0.35 + 0.65 * colour[seen]) * (0.75 + 0.25 * facing[seen, None])
    axes.add_collection(PolyCollection(corners[seen, :, :2], facecolors=shaded, edgecolors="#223", linewidths=0.18))
    axes.set(xlim=(-width / 2, width / 2), ylim=(-width / 3, width / 3), aspect="equal")
    axes.set_axis_off()


if __name__ == "__main__":
    aircraft = tigl.load(HERE.parent.parent / "examples" / "airliner.xml")
    half = generate(aircraft, "volume", half=True)
    junction = aircraft.junctions()["fuselage", "wing"].farthest((-1, 0.1, 0))
    figure = Figure(figsize=(12, 4), layout="constrained")
    whole, close = figure.subplots(1, 2)
    draw(whole, half, aircraft.bounds.mean(axis=0), 44, 120, 25)
    draw(close, half, junction + np.array([1, 0.5, 0]), 6, 140, 25)
    figure.savefig(HERE / "mesh.png", dpi=120)
    Image.open(HERE / "mesh.png").convert("RGB").quantize(48).save(HERE / "mesh.png", optimize=True)
