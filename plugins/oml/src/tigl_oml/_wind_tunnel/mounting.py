"""A wing on the block that mounts it in a wind tunnel (Brakhage, section 2)."""

from itertools import pairwise

import numpy as np

from tigl_core import Shape, TiglError
from tigl_core.geometry import Array, Curve, GeometryError, Patch, Surface, compatible, join, skin, unit
from tigl_wing import Wing

from .._cpacs.parts import definition_of
from .._features import Tip, check_range
from .._layout.wing import WingLayout
from .._numerics import QUARTER_CIRCLE, SurfaceMap
from .._patches.grids import LONG, check_unfolded, lerp
from .._patches.patchwork import stitch

_BREAKS = 0.0, 0.22, 0.34, 0.88, 0.94, 1.0  # the airfoil's parameters that face the rim's front, corner, side, ...


class _RootPlane:
    """The plane of the root as a `JunctionHost`, with coordinates along the chord and across it, in chords."""

    def __init__(self, middle: Array, axes: Array) -> None:
        self.middle, self.axes = middle, axes

    def intersect(self, origins: Array, directions: Array) -> tuple[int, SurfaceMap, Array]:
        offsets = (origins - self.middle) @ np.linalg.pinv(self.axes)
        steps = directions @ np.linalg.pinv(self.axes)
        hits = offsets - steps * offsets[..., 2:] / steps[..., 2:]
        return 0, lambda at: self.middle + at @ self.axes[:2], hits[..., :2]


def mounted(
    wing: Wing, *, size: tuple[float, float, float], fillet: float = 0.04, corner: float = 0.25, edge: float = 0.1
) -> Shape:
    """Returns a wind-tunnel wing on a mounting block at its root, as one solid of untrimmed patches.

    The wing has a rounded tip, and its winglet if it has one.

    Args:
        size: The block's length along the root chord, its height, and its depth behind the root.
        fillet: The size of the fillet between wing and block, as a fraction of the root chord.
        corner, edge: The radii of the block's corners and of its edges, as fractions of its height.
    """
    if not isinstance(wing, Wing) or np.shape(size) != (3,):
        raise TiglError(f"a block takes a wing and three sizes, not {wing!r} and {size!r}")
    length, height, depth = size
    for name, value, most in (("size", min(size), np.inf), ("fillet", fillet, 0.5), ("corner", corner, 0.5)):
        check_range(name, value, 0, most)
    check_range("edge", edge, 0, min(corner, depth / height / 2))
    with wing.errors():
        own = definition_of(wing)
        panels = own.panels()
        (nose, tail), up = panels[0].chord(0), panels[0].up(0)
        chord, normal = float(np.linalg.norm(tail - nose)), np.cross(unit(tail - nose), up)
        normal *= np.sign(normal @ (panels[0].chord(1)[0] - nose))
        face = _RootPlane((nose + tail) / 2, chord * np.array([unit(tail - nose), up, normal]))
        layout = WingLayout("", panels, own.tip or Tip())
        foot = layout.join("its root", 0, face, fillet)
        patches = stitch(layout.grids([]))[3]
        half = np.array([length, height, depth]) / chord * (0.5, 0.5, 1)
        radii = np.array([corner, edge]) * height / chord
        least = 2 * chord * np.abs(foot.outline).max(axis=(0, 1))
        message = (
            f"the block is too small: the root and its fillet take {least[0]:.4g} by {least[1]:.4g} "
            "of the flat of its face, which lies inside its rounded edges and corners"
        )
        if (least >= 2 * chord * (half[:2] - radii[1])).any():
            raise GeometryError(message)
        for patch, outline, sign in zip(patches[:2], foot.outline, (-1, 1), strict=True):
            rims = [_rim(half[:2] - inset, radii[0] - inset, sign) for inset in (radii[1], 0.0)]
            check_unfolded(lerp(outline, rims[0](LONG)), message)
            patches = [*patches, *_block(patch.surface.along_u(0), rims, radii[1], half[2], face)]
        return Shape.solid(wing.uid, patches)


def _rim(half: Array, radius: float, sign: int) -> Curve:
    """One half of a rounded rectangle, from the middle of its front to that of its back."""
    x, y = half
    corners = np.array([[-x, 0], [-x, y - radius], [radius - x, y], [x - radius, y], [x, y - radius], [x, 0]])
    pieces = [Curve.line(a, b) for a, b in pairwise(corners)]
    for k, apex in ((1, (-x, y)), (3, (x, y))):
        a, b = corners[k : k + 2]
        pieces[k] = Curve.bezier([a, a + QUARTER_CIRCLE * (apex - a), b + QUARTER_CIRCLE * (apex - b), b])
    whole = join([piece.rescaled(0, b - a) for piece, a, b in zip(pieces, _BREAKS, _BREAKS[1:], strict=False)])
    return whole.with_points(whole.points * (1, sign)).rescaled()


def _block(foot: Curve, rims: list[Curve], radius: float, depth: float, face: _RootPlane) -> list[Patch]:
    """The patches of the upper or the lower half of the block, from the fillet's foot to the middle of the back."""
    rims = compatible(rims)
    inner, outer = (rim.points for rim in rims)
    knots, handle = rims[0].knots, inner + QUARTER_CIRCLE * (outer - inner)

    def at(points: Array, height: float) -> Array:
        return face.middle + np.column_stack([points, np.full(len(points), -height)]) @ face.axes

    def band(*rows: Array) -> Surface:
        ends = [0.0] * len(rows) + [1.0] * len(rows)
        return Surface((3, len(rows) - 1), (knots, ends), np.stack(rows, axis=1))

    bend = radius * (1 - QUARTER_CIRCLE)
    front = band(at(inner, 0), at(handle, 0), at(outer, bend), at(outer, radius))
    back = band(at(outer, depth - radius), at(outer, depth - bend), at(handle, depth), at(inner, depth))
    return [
        Patch("BlockFace", skin([foot, front.along_u(0)])),
        Patch("BlockEdge", front),
        Patch("BlockSide", band(at(outer, radius), at(outer, depth - radius))),
        Patch("BlockEdge", back),
        Patch("BlockBack", band(at(inner, depth), at(0 * inner, depth))),
    ]
