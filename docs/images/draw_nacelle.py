"""Draws the pictures of the page on engines."""

import sys
from pathlib import Path

import numpy as np
from render import render

import tigl_core as tigl
from tigl_core.geometry import Curve, Patch, loft_faces, skin

HERE = Path(__file__).parent


def block(low: tuple[float, float, float], high: tuple[float, float, float]) -> tigl.Shape:
    corners = np.array([(low[0], low[1]), (high[0], low[1]), (high[0], high[1]), (low[0], high[1])])
    sides = [
        Patch("cut", skin([Curve.line((*start, z), (*end, z)) for z in (low[2], high[2])]))
        for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True)
    ]
    return tigl.Shape.solid("block", loft_faces([sides], ("cut", "cut")))


def main(path: str | Path = HERE.parent.parent / "examples" / "airliner.xml") -> None:
    aircraft = tigl.load(path)
    shapes = [aircraft["wing"].shape, *aircraft["engine"].shape.members, aircraft["pylon"].shape]
    colours, (x, y, z) = [0, 1, 3, 4, 2], shapes[2].centroid
    focus = (x + 0.4, y, z + 0.5), 7.5
    render(shapes, HERE / "nacelle.png", azimuth=145, elevation=4, colours=colours, focus=focus, width=900)
    # Where two shapes overlap, the one that is cut farther out shows.
    planes = y + np.array([0.016, 0.012, 0.012, 0.016, 0.008])
    halves = [
        shape.common(block((x - 9, y - 1.5, z - 9), (x + 9, plane, z + 9)))
        for shape, plane in zip(shapes, planes, strict=True)
    ]
    render(halves, HERE / "nacelle_cut.png", azimuth=80, elevation=-4, colours=colours, width=900)


if __name__ == "__main__":
    main(*sys.argv[1:])
