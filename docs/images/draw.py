"""Draws the pictures of the manual: ``python docs/images/draw.py [NAME ...]``."""

import sys
from pathlib import Path

from render import render

import tigl_core as tigl

HERE = Path(__file__).parent
EXAMPLES = HERE.parent.parent / "examples"


def airliner(path: Path) -> None:
    bodies = tigl.load(EXAMPLES / "airliner.xml").bodies()
    render([body.shape for body in bodies], path, colours=[int(body.part.kind == "wing") for body in bodies])


PICTURES = [airliner]

if __name__ == "__main__":
    for picture in PICTURES:
        if picture.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            picture(HERE / f"{picture.__name__}.png")
