"""Draws the pictures of fuselage structure and structural meshes. Run it from the root of the repository."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import to_rgb
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

import tigl_core as tigl
from tigl_structure import FuselageBeam, FuselageSheet, structural_mesh

HERE = Path(__file__).parent
COLOURS = {"frame": "#3b74b0", "stringer": "#e0a030", "door": "#c8503c", "bulkhead": "#6aa878", "skin": "#dfe3e8"}


def colour(name):
    return next((value for key, value in COLOURS.items() if key in name), "#9a9488")


def show(axes, groups, zoom, **style):
    """Each group is polygons (n, corners, 3) and their colour."""
    polygons = np.vstack([group for group, _ in groups])
    normals = np.cross(polygons[:, 1] - polygons[:, 0], polygons[:, 2] - polygons[:, 0])
    light = 0.7 + 0.3 * np.abs(normals @ (0.4, 0.6, -0.7)) / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)
    colours = np.vstack([np.tile(to_rgb(shade), (len(group), 1)) for group, shade in groups]) * light[:, None].clip(
        0, 1
    )
    axes.add_collection3d(
        Poly3DCollection(polygons, facecolors=colours, clip_on=False, **{"edgecolors": colours, **style})
    )
    points = polygons.reshape(-1, 3)
    axes.auto_scale_xyz(*points.T)
    axes.set_box_aspect(np.ptp(points, axis=0), zoom=zoom)
    axes.set_proj_type("ortho")
    axes.view_init(18, -125)
    axes.set_axis_off()


def members(aircraft):
    groups = []
    for part in aircraft.structure:
        if isinstance(part, FuselageBeam | FuselageSheet) and part.kind not in ("floorPanel", "skinSegment"):
            mesh = (part.swept_shape if isinstance(part, FuselageBeam) else part.shape).tessellate(0.002)
            groups.append((mesh.points[mesh.triangles], colour(part.uid)))
    figure = plt.figure(figsize=(10, 4.4))
    show(figure.add_axes((0, -0.6, 1, 2.2), projection="3d"), groups, 1.1, linewidths=0.2)
    figure.savefig(HERE / "fuselage_structure.png", dpi=110)


def meshes(aircraft):
    figure = plt.figure(figsize=(12, 4.6))
    for k, options in enumerate(({}, {"holes": 0.6, "shell_stringers": True})):
        mesh, groups = structural_mesh(aircraft, "fuselage", **options), []
        for name, elements in mesh.sets.items():
            ends = mesh.points[elements.lines]
            ribbons = np.hstack([ends, ends[:, ::-1] - 0.07 * elements.up[:, None]])
            polygons = np.vstack([mesh.points[elements.quads], ribbons])
            x, y, _ = polygons.mean(axis=1).T
            groups.append((polygons[(x < 9.01) & ((y > 0) | (colour(name) != COLOURS["skin"]))], colour(name)))
        axes = figure.add_axes((k / 2, -0.15, 0.5, 1.3), projection="3d")
        show(axes, groups, 1.1, edgecolors="#303030", linewidths=0.15)
    figure.savefig(HERE / "structure_mesh.png", dpi=110)


if __name__ == "__main__":
    airliner = tigl.load("examples/airliner.xml")
    members(airliner)
    meshes(airliner)
