"""The inner offset surface of a wing: the room that its wall leaves for equipment (Brakhage, section 2)."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from tigl_core import Shape, TiglError
from tigl_core.geometry import Array, GeometryError, Surface, as_coordinates, bracketed_roots, unit
from tigl_wing import Wing

from .._patches.grids import LONG, MEDIUM, SHORT, PatchGrid, lerp
from .._patches.patchwork import stitch
from .._wings.panels import SIDES, WingPanel, ruled

Wall = float | Callable[[float, float], float]

_SHARP = False, False, False, False


def inner_surface(wing: Wing, wall: Wall, *, xsi: tuple[float, float] = (0.08, 0.8)) -> Shape:
    """Returns the hollow inside a wing that has a wall of a given thickness.

    Each of the two skins is moved inwards along its normal, and flat faces close the space between them.

    Args:
        wall: The thickness of the wall. It is a length, or a function of the fractions of the span and of the chord.
        xsi: The fractions of the chord between which the hollow runs. Nearer to the edges there is no room for it.

    Returns:
        A solid with the faces ``Bottom``, ``Top``, ``Front`` and ``Rear`` for each segment, and ``Inside`` and
            ``Outside`` at its ends.
    """
    if not isinstance(wing, Wing) or np.shape(xsi) != (2,) or not np.less(*as_coordinates(xsi=xsi)[0]):
        raise TiglError(
            f"an inner surface takes a wing and two rising fractions of its chord, not {wing!r} and {xsi!r}"
        )
    with wing.errors():
        panels, line = ruled(wing.loft), wing.loft.leading_edges[:, wing.loft.axes[1:]]
        etas = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1))])
        etas /= etas[-1]
        bands = [_offset(panel, wall, np.array(xsi), etas[k : k + 2]) for k, panel in enumerate(panels)]
        # At a kink the offsets of the two segments differ a little, and meet half way.
        joints = [bands[0][:, :, 0], *((a[:, :, -1] + b[:, :, 0]) / 2 for a, b in pairwise(bands))]
        joints.append(bands[-1][:, :, -1])
        grids = []
        for k, band in enumerate(bands):
            band += lerp(joints[k] - band[:, :, 0], joints[k + 1] - band[:, :, -1], MEDIUM)
            grids += [PatchGrid("", name, side, _SHARP) for name, side in zip(SIDES, band, strict=True)]
            grids += [
                PatchGrid("", name, lerp(band[0, end], band[1, end], SHORT), _SHARP)
                for name, end in (("Front", 0), ("Rear", -1))
            ]
        grids += [
            PatchGrid("", name, lerp(joints[end][0], joints[end][1], SHORT))
            for name, end in (("Inside", 0), ("Outside", -1))
        ]
        return Shape.solid(f"{wing.uid}:inner", stitch(grids)[3])


def _offset(panel: WingPanel, wall: Wall, xsi: Array, etas: Array) -> Array:
    """Samples ``(2, n, m, 3)``. Each stays in its section's plane, and so moves farther than the wall is thick."""
    fractions, eta = np.broadcast_arrays(xsi[0] + LONG[:, None] * np.ptp(xsi), etas[0] + MEDIUM * np.ptp(etas))
    try:
        walls = (
            np.vectorize(wall, otypes=[float])(eta, fractions) if callable(wall) else np.full(eta.shape, float(wall))
        )
    except (TypeError, ValueError):
        raise GeometryError(f"the wall must be a length, or a function of eta and xsi, not {wall!r}") from None
    if not (np.isfinite(walls) & (walls > 0)).all():
        raise GeometryError("the wall must be thicker than 0 everywhere")
    chords, ups = (np.array([each(v) for v in MEDIUM.tolist()]) for each in (panel.chord, panel.up))
    planes, sides = unit(np.cross(chords[:, 1] - chords[:, 0], ups)), []
    for side, sign in zip(panel.sides, (1, -1), strict=True):
        u = _u_at_chord_fractions(side, chords, fractions)
        normals = side.normal(u, MEDIUM)
        normals *= sign * np.sign((normals * ups).sum())
        within = normals - planes * (normals * planes).sum(axis=-1, keepdims=True)
        sides.append(side(u, MEDIUM) + walls[..., None] * within / (within**2).sum(axis=-1, keepdims=True))
    found = np.array(sides)
    room = np.minimum(
        ((found[1] - found[0]) * ups).sum(axis=-1)[1:],
        (np.diff(found, axis=1) * np.diff(chords, axis=1)[:, 0]).sum(axis=-1).min(axis=0),
    )
    if room.min() <= 0 or ((found[1, 0] - found[0, 0]) * ups).sum(axis=-1).min() <= 0:
        i, j = np.unravel_index(room.argmin(), room.shape) if room.min() <= 0 else (0, 0)
        raise GeometryError(f"the wall leaves no room near eta = {eta[i, j]:.2f}, xsi = {fractions[i, j]:.2f}")
    return found


def _u_at_chord_fractions(side: Surface, chords: Array, fractions: Array) -> Array:
    along = chords[:, 1] - chords[:, 0]
    along /= np.maximum((along**2).sum(axis=1, keepdims=True), np.finfo(float).tiny)
    ones = np.ones_like(fractions)
    return bracketed_roots(
        lambda u: ((side(u, MEDIUM) - chords[:, 0]) * along).sum(axis=-1) - fractions, 0 * ones, ones
    )
