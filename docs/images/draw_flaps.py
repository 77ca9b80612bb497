"""Draws the pictures of the page on control surfaces. Run it from the root of the repository."""

from pathlib import Path

from render import render

import tigl_core as tigl
from tigl_core.geometry import Curve, Patch, loft_faces, skin

HERE = Path(__file__).parent
COLOURS = {"trailingEdgeDevice": 1, "leadingEdgeDevice": 2, "spoiler": 3}

clean = tigl.load("examples/airliner.xml")
settings = {part.uid: 1.0 for part in clean.parts if part.control_range}
bodies = clean.with_deflections(settings, opposite=["aileron"]).bodies()
shapes, colours = [body.shape for body in bodies], [COLOURS.get(body.part.kind, 0) for body in bodies]
render(shapes, HERE / "flaps.png", azimuth=38, elevation=24, colours=colours)

# A slice of the right wing through a slat, a spoiler and the outer flap.
rims = [[(0, y, -3), (30, y, -3), (30, y, 3), (0, y, 3), (0, y, -3)] for y in (8.0, 8.8)]
slab = tigl.Shape.solid(
    "slab", loft_faces([[Patch("Side", skin([Curve(1, [0, 0, 1, 2, 3, 4, 4], rim) for rim in rims]))]], ("Near", "Far"))
)
cuts = [(shape.common(slab), colour) for shape, colour in zip(shapes, colours, strict=True)]
cuts = [(shape, colour) for shape, colour in cuts if shape.faces]
render([shape for shape, _ in cuts], HERE / "flaps-section.png", azimuth=-97, elevation=9, colours=[c for _, c in cuts])
