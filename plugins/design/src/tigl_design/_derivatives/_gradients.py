"""The derivatives of measures, and of points that follow an aircraft."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Aircraft, TiglError
from tigl_core.geometry import Array, as_points

from .._checks import checked_names
from .._edits._variables import measure_all
from ._differences import BOOLEAN_NOISE, NOISE
from ._linearisation import Linearisation


def gradient(aircraft: Aircraft, measures: Iterable[str], variables: Iterable[str]) -> Array:
    """Returns the derivatives of measures with respect to variables, with a row for each measure.

    The derivatives are exact, except for the variables that `differenced` names. Each keeps the other planform edits of
    the list fixed, as `change` does.

    Args:
        aircraft: The aircraft at which the derivatives are taken.
        measures: Names that `measure` takes, such as ``"wing:volume"``.
        variables: Names that `change` takes, such as ``"wing:span"`` or a CPACS address.

    Examples:
        >>> jacobian = gradient(aircraft, ["wing:volume"], ["wing:span", "wing_positioning_2/sweepAngle"])  # (1, 2)
    """
    return MeasureDerivatives(aircraft, checked_names(measures, "measures"), checked_names(variables)).jacobian()


def differenced(aircraft: Aircraft, measures: Iterable[str], variables: Iterable[str]) -> dict[str, str]:
    """Returns the variables for which `gradient` would take finite differences, each with the reason."""
    found = MeasureDerivatives(aircraft, checked_names(measures, "measures"), checked_names(variables))
    return {name: reason for _, each in found.groups for name, reason in each.differenced.items()}


class MeasureDerivatives:
    """Of some measures. Wetted areas come from a Boolean, so they stand apart, and leave the others exact.

    Attributes:
        groups: the indices of some of the measures, with their linearisation.
    """

    def __init__(
        self, aircraft: Aircraft, measures: list[str], variables: list[str], values: Mapping[str, float] | None = None
    ) -> None:
        self._shape = len(measures), len(variables)
        self.groups: list[tuple[list[int], Linearisation]] = []
        for noise, is_wetted in ((NOISE, False), (BOOLEAN_NOISE, True)):
            if rows := [k for k, name in enumerate(measures) if name.endswith(":wetted_area") == is_wetted]:
                function = partial(measure_all, [measures[k] for k in rows])
                self.groups.append((rows, Linearisation(function, aircraft, variables, values, noise)))

    def forward(self, changes: Array) -> Array:
        found = np.zeros(self._shape[0])
        for rows, each in self.groups:
            found[rows] = each.forward(changes, (len(rows),))
        return found

    def reverse(self, seeds: Array) -> Array:
        parts = (each.reverse(seeds[rows]) for rows, each in self.groups if seeds[rows].any())
        return sum(parts, np.zeros(self._shape[1]))

    def jacobian(self) -> Array:
        """By a sweep for each measure or for each variable, whichever are fewer."""
        rows, columns = self._shape
        if rows <= columns:
            return np.array([self.reverse(each) for each in np.eye(rows)]).reshape(self._shape)
        return np.array([self.forward(each) for each in np.eye(columns)]).reshape(columns, rows).T


class MeshDeformation:
    """The base class of `Cloud` and `VolumeCloud`: n points that follow the variants of an aircraft."""

    aircraft: Aircraft
    points: Array
    _latest: tuple[tuple[Aircraft, list[str]], Linearisation] | None = None

    def on(self, variant: Aircraft) -> Array:
        """Returns the positions ``(n, 3)`` of the points on a variant."""
        raise NotImplementedError

    def sensitivities(self, addresses: Iterable[str], variant: Aircraft | None = None) -> Array:
        """Returns the derivatives of the points with respect to some variables, ``(n, 3, len(addresses))``.

        Each derivative keeps the other planform edits of the list fixed, as `change` does.

        Args:
            addresses: The variables, which are CPACS addresses or planform edits such as ``"wing:sweep"``.
            variant: The variant at which the derivatives are taken. The default is the aircraft to which the points
                were attached.
        """
        names = checked_names(addresses)
        slopes, found = (
            self._linearised(names, variant),
            np.empty((len(names), *self.points.shape)),
        )
        for k, changes in enumerate(np.eye(len(names))):
            found[k] = slopes.forward(changes, self.points.shape)
        return np.moveaxis(found, 0, -1)

    def gradient(self, seeds: ArrayLike, addresses: Iterable[str], variant: Aircraft | None = None) -> Array:
        """Turns the derivatives of a result with respect to the points into those with respect to some variables.

        This is the product of the seeds with `sensitivities`, which is never formed. So its cost does not grow with the
        number of variables, except for those that are `differenced`.

        Args:
            seeds: The derivatives ``(n, 3)`` of a result, such as the drag, with respect to the points, as an adjoint
                solver gives them. For several results, they are ``(..., n, 3)``.
            addresses, variant: These mean the same as for `sensitivities`.

        Returns:
            The derivatives of each result, ``(..., len(addresses))``.
        """
        weights, names = as_points(seeds, "the seeds"), checked_names(addresses)
        if weights.shape[-2:] != self.points.shape:
            raise TiglError(f"the seeds must have the shape of the points, {self.points.shape}, not {weights.shape}")
        slopes = self._linearised(names, variant)
        found = [slopes.reverse(each) for each in weights.reshape(-1, *self.points.shape)]
        return np.reshape(found, (*weights.shape[:-2], len(names)))

    def differenced(self, addresses: Iterable[str], variant: Aircraft | None = None) -> dict[str, str]:
        """Returns the variables whose derivatives are finite differences, each with the reason.

        The others are exact.
        """
        return dict(self._linearised(checked_names(addresses), variant).differenced)

    def _linearised(self, names: list[str], variant: Aircraft | None) -> Linearisation:
        """The latest is kept, since an adjoint solver asks for the gradients of several functions at one design."""
        key = variant or self.aircraft, names
        if self._latest is None or self._latest[0] != key:
            self._latest = None  # frees its tape first
            self._latest = key, Linearisation(self.on, *key)
        return self._latest[1]

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_latest": None}
