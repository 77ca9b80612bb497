"""Edits of a fuselage's size, and of any component's place."""

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Aircraft, Part, TiglError
from tigl_core.geometry import Array, as_points
from tigl_core.geometry.autodiff import array, scalar
from tigl_fuselage import Fuselage

from .._checks import number
from ._pending import PendingEdits, translation_values
from ._solving import beyond_rounding, solve_edit


def with_length(fuselage: Fuselage, length: float, *, between: tuple[float, float] | None = None) -> Aircraft:
    """Returns a variant in which the fuselage has this extent along x.

    The nose stays in place, and the attached components keep their places on the body.

    Args:
        between: Two values of x. Only what lies between them is stretched, as for a longer cabin.
    """
    length, origins = number(length, "the length", 0), _origins(fuselage)
    low, high = (origins[:, 0].min(), origins[:, 0].max()) if between is None else as_points(between, "between", 2)
    now = extent(fuselage, 0)
    stretched = np.ptp(origins[:, 0].clip(low, high))
    if not stretched > 0 or length <= now - stretched:
        raise fuselage.node.error(f"the stretch from x = {low:g} to {high:g} is too short for a length of {length:g}")
    start = origins[:, 0].clip(low, high).min()

    def variant_at(x: Array) -> Aircraft:
        def child_shift(points: Array) -> Array:
            return (
                (np.clip(points[..., :1], start, start + stretched) - start)
                * (x[0] * length / stretched)
                * np.eye(3)[0]
            )

        return PendingEdits(fuselage).variant(0 * origins, origins + child_shift(origins), child_shift)

    return solve_edit(fuselage, variant_at, lambda new, _: extent(new, 0) / length - 1, 1, f"a length of {length:g}")


def with_diameter(fuselage: Fuselage, diameter: float) -> Aircraft:
    """Returns a variant in which the fuselage has this greatest width.

    Width and height are scaled alike, about the centre of the widest section. The attached components follow.
    """
    diameter, origins = number(diameter, "the diameter", 0), _origins(fuselage)
    widest = max(fuselage.loft.sections, key=lambda curve: np.ptp(curve.points[:, 1]))
    axis = array([origins[:, 0].min(), origins[fuselage.loft.sections.index(widest), 1], widest.centroid[2]])
    length = extent(fuselage, 0)

    def variant_at(x: Array) -> Aircraft:
        def child_shift(points: Array) -> Array:
            return (points - axis) * np.expm1(x[[1, 0, 0]])

        pending = PendingEdits(fuselage)
        for k in range(len(origins)):
            pending.scale(k, np.exp(x[0] * np.array([0, 1, 1])))
        return pending.variant(0 * origins, origins + child_shift(origins), child_shift)

    def residual(new: Fuselage, _: Array) -> tuple[float, float]:
        # A tilted end, or a nose that bulges beyond its first section, grows along x too.
        return np.log(extent(new, 1) / diameter), beyond_rounding(np.log(extent(new, 0) / length))

    return solve_edit(fuselage, variant_at, residual, np.eye(2), f"a diameter of {diameter:g}")


def moved(component: Part, by: ArrayLike) -> Aircraft:
    """Returns a variant in which a component, with all that is attached to it, is shifted by the global vector `by`."""
    step = as_points(by, "the shift")
    if not isinstance(component, Part) or component.owner is not None or step.shape != (3,):
        raise TiglError(f"a move takes a component and one vector, not {component!r} and {by!r}")
    aircraft = component.aircraft
    return aircraft.with_values(translation_values(aircraft, component.node, step))


def extent(fuselage: Fuselage, axis: int) -> float:
    along = np.eye(3)[axis]
    return scalar((fuselage.shape.farthest(along) - fuselage.shape.farthest(-along))[axis])


def _origins(fuselage: Fuselage) -> Array:
    if not isinstance(fuselage, Fuselage):
        raise TiglError(f'this edit takes a fuselage, such as aircraft["fuselage"], not {fuselage!r}')
    return array(fuselage.loft.definition.matrices())[:, :3, 3]
