"""The half fuselage between a wing and the wall of a wind tunnel (Brakhage, section 4.2)."""

import numpy as np
from scipy.interpolate import BSpline
from scipy.spatial import KDTree

from tigl_core import Shape, TiglError
from tigl_core.geometry import Array, GeometryError, Patch, Surface, loft_faces, pierce, skin, tolerances
from tigl_fuselage import Fuselage
from tigl_wing import Wing

from .._features import check_range
from .._numerics import smoothstep

_SPANS = 61, 121  # knot spans round the half and along it: so many that the flat area hugs the wing


def half_body(fuselage: Fuselage, wing: Wing, *, margin: float = 0.03, blend: float = 0.25) -> Shape:
    """Returns the +y half of a symmetric body for a wind-tunnel model, made flat for a seal where the wing passes.

    Args:
        margin: How far the flat area reaches beyond the wing's section there, as a fraction of that section's chord.
        blend: The width over which the skin returns to the body's own shape, as a fraction of the same chord.

    Returns:
        A solid with the faces ``Side`` and ``Wall``, and also ``Front`` and ``Rear`` where the body's ends are open.
    """
    if not isinstance(fuselage, Fuselage) or not isinstance(wing, Wing):
        raise TiglError(f"a half body takes a fuselage and a wing, not {fuselage!r} and {wing!r}")
    check_range("margin", margin, 0, 1, closed=True)
    check_range("blend", blend, 0, 2)
    with fuselage.errors():
        whole = fuselage.loft.surface
        wall = whole(0, 0.5)[1]
        half = whole.trimmed(u=(0, 0.5) if whole(0.25, 0.5)[1] > wall else (0.5, 1))
        if np.abs(half.points[[0, -1], :, 1] - wall).max() > tolerances.FLAT * np.ptp(half.points):
            raise GeometryError("its profiles must be symmetric about a plane of constant y, and start in it")
        half = half.with_knots(*(np.setdiff1d(np.arange(1, n) / n, k) for n, k in zip(_SPANS, half.knots, strict=True)))
        centre = wing.loft.leading_edges[0] * 0.6 + wing.loft.trailing_edges[0] * 0.4
        side = pierce([half], centre, (0, 1, 0))
        cut = wing.shape.section(side.point, (0, 1, 0))
        if side.miss or not cut.curves:
            raise GeometryError(f'the wing "{wing.uid}" does not pass through its side')
        chord = np.ptp(cut.bounds[:, 0])
        low, high = cut.bounds[:, ::2] + margin * chord * np.array([[-1], [1]])
        flat = _control_points_under(half, low, high)
        if flat[:3].any() or flat[-3:].any() or flat[:, [0, -1]].any():
            raise GeometryError(
                "the flat area reaches the top, the bottom or an end of the body; give a smaller margin"
            )
        net = half.points.copy()
        gaps = KDTree(net[flat]).query(net)[0] / (blend * chord)
        # The blend narrows towards the wall, so that the two rows there stay, and with them the slope.
        rows_from_wall = np.minimum(np.arange(len(net)), np.arange(len(net))[::-1]).clip(1)[:, None] - 1
        widths = np.minimum(1, gaps + rows_from_wall / len(net) * 4 * ~flat)
        weights = 1 - smoothstep(gaps / np.maximum(widths, np.finfo(float).tiny))
        net[..., 1] += weights * (net[flat, 1].mean() - net[..., 1])
        net[[0, -1], :, 1] = wall
        half = half.with_points(net)
        row = [Patch("Side", half), Patch("Wall", skin([half.along_v(1), half.along_v(0)]).transposed())]
        return Shape.solid(fuselage.uid, loft_faces([row], ("Front", "Rear")))


def _control_points_under(surface: Surface, low: Array, high: Array) -> Array:
    """A mask of the control points that act on the surface inside a rectangle of x and z, widened by one sample."""
    t = [np.linspace(0, 1, 4 * count) for count in _SPANS]
    samples = surface(t[0][:, None], t[1])[..., ::2]
    spacing = np.abs(np.diff(samples, axis=1, prepend=samples[:, :1])).max() * np.array([1, 0])
    inside = ((samples >= low - spacing) & (samples <= high + spacing)).all(axis=-1)
    inside |= np.roll(inside, 1, axis=0) | np.roll(inside, -1, axis=0)
    u, v = (BSpline.design_matrix(*each) for each in zip(t, surface.knots, surface.degrees, strict=True))
    return np.asarray(u.T @ inside.astype(float) @ v) > 0
