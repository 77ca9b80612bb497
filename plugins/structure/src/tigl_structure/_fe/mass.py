"""Mass, centre of gravity and inertia of elements, by Gauss quadrature."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from tigl_core.geometry import Array, unit
from tigl_core.geometry.meshes import area_vectors

from .._common import TINY
from .laminates import Laminate
from .sections import Section

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)  # on [0, 1]: exact for the inertia of flat elements


@dataclass(frozen=True, eq=False)
class MassProperties:
    """The mass of some elements and its distribution, as `StructuralMesh.mass_properties` returns them.

    Attributes:
        mass: The total mass.
        centre: The centre of gravity, ``(3,)``.
        inertia: The inertia tensor ``(3, 3)`` about that centre, in global axes. Its terms off the diagonal are the
            negative products of inertia.
    """

    mass: float
    centre: Array
    inertia: Array


def as_data(properties: MassProperties) -> dict[str, Any]:
    def rounded(values: Array) -> list[float]:
        return [float(f"{value:.7g}") for value in np.where(np.abs(values) > 1e-9 * np.abs(values).max(), values, 0)]

    inertia = properties.inertia[[0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]]
    return {"mass": properties.mass, "centre": rounded(properties.centre), "inertia": rounded(inertia)}


def _inertia(second_moments: Array) -> Array:
    return np.asarray(np.trace(second_moments) * np.eye(3) - second_moments)


def _of_points(masses: Array, points: Array, own_inertia: Array) -> MassProperties:
    total = float(masses.sum())
    centre = masses @ points / total if total else points.mean(axis=0)
    return MassProperties(total, centre, _inertia(((points - centre).T * masses) @ (points - centre)) + own_inertia)


def combined(parts: Iterable[MassProperties]) -> MassProperties:
    masses, centres, inertias = map(np.array, zip(*((p.mass, p.centre, p.inertia) for p in parts), strict=True))
    return _of_points(masses, centres, inertias.sum(axis=0))


def of_shells(corners: Array, laminate: Laminate) -> MassProperties:
    """Of quadrilaterals ``(n, 4, 3)``. A triangle repeats a corner."""
    s, t = (grid.reshape(-1, 1) for grid in np.meshgrid(_GAUSS, _GAUSS))
    shapes = np.hstack([(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t])
    along_s, along_t = np.hstack([t - 1, 1 - t, t, -t]), np.hstack([s - 1, -s, s, 1 - s])
    vectors = area_vectors(corners)
    normals = unit(vectors)
    masses = laminate.mass * np.vecdot(np.cross(along_s @ corners, along_t @ corners), normals[:, None]) / 4
    points = shapes @ corners + laminate.offset * normals[:, None]
    own = laminate.thickness**2 / 12 * (normals.T * masses.sum(axis=1)) @ normals
    return _of_points(masses.ravel(), points.reshape(-1, 3), _inertia(own))


def of_beams(ends: Array, axes: Array, section: Section) -> MassProperties:
    """Of lines ``(n, 2, 3)`` with the x and y axes of their profiles ``(n, 2, 3)``."""
    masses = section.mass * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    points = np.column_stack([1 - _GAUSS, _GAUSS]) @ ends + (section.centroid @ axes)[:, None]
    own = np.einsum("n,nia,ij,njb->ab", masses, axes, section.moments / max(section.area, TINY), axes)
    return _of_points(np.repeat(masses / 2, 2), points.reshape(-1, 3), _inertia(own))
