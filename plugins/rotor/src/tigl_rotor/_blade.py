"""One blade in its place on a rotor."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Shape
from tigl_core.geometry import Array, as_coordinates
from tigl_wing import Wing


@dataclass(frozen=True, eq=False)
class PlacedBlade:
    """One blade of a rotor, in its place. `Rotor.blades` lists them.

    Its radii, chords and twists are those of the blade as it is defined, before its hinges and its azimuth turn it.

    Attributes:
        name: The uID of the rotor, followed by ``:blade1``, ``:blade2`` and so on.
        wing: The blade in its own coordinates, with its span along x and its leading edge towards y.
        azimuth: Its angle about the shaft, in degrees.
        matrix: The 4 x 4 matrix from its own coordinates to global ones.
    """

    name: str
    wing: Wing
    azimuth: float
    matrix: Array
    _hub: Array

    @cached_property
    def shape(self) -> Shape:
        """The solid of the blade, in global coordinates."""
        return self.wing.shape.transformed(self.matrix, self.name)

    def _point(self, segment: int, eta: ArrayLike, xsi: float) -> Array:
        """A chord point, as seen from the centre of the hub."""
        count = len(self.wing.segments)
        if not isinstance(segment, int | np.integer) or not -count <= segment < count:
            raise self.wing.node.error(f"it has {count} segments, counted from 0; {segment!r} is none")
        (checked,) = as_coordinates(eta=eta)
        return self.wing.segments[segment].chord_point(checked, xsi) @ self._hub[:3, :3].T

    @property
    def _shaft(self) -> Array:
        return self._hub[:3, 2] / np.linalg.norm(self._hub[:3, 2])

    def local_radius(self, segment: int, eta: ArrayLike) -> Array:
        """Returns the distance of the quarter-chord point from the shaft, at `eta` on a segment of the blade.

        `segment` is an index, counted from 0. The result has the shape of `eta`.
        """
        return np.linalg.norm(np.cross(self._point(segment, eta, 0.25), self._shaft), axis=-1)

    def local_chord(self, segment: int, eta: ArrayLike) -> Array:
        """Returns the length of the chord. The arguments are as for `local_radius`."""
        return np.linalg.norm(self._point(segment, eta, 1) - self._point(segment, eta, 0), axis=-1)

    def local_twist(self, segment: int, eta: ArrayLike) -> Array:
        """Returns the angle in degrees between the chord and the plane of rotation, positive with the nose up.

        The arguments are as for `local_radius`.
        """
        chord = self._point(segment, eta, 1) - self._point(segment, eta, 0)
        # A rotor that its scaling mirrors has its trailing edges on the other side.
        aft = np.sign(np.linalg.det(self._hub[:3, :3])) * np.cross(self._point(segment, eta, 0.25), self._shaft)
        return -np.degrees(np.arctan2(chord @ self._shaft * np.linalg.norm(aft, axis=-1), np.vecdot(chord, aft)))

    @property
    def radius(self) -> float:
        """The greatest distance of a quarter-chord point of the blade from the shaft."""
        return float(max(self.local_radius(k, [0, 1]).max() for k in range(len(self.wing.segments))))

    @property
    def planform_area(self) -> float:
        """The area of the chord surface, seen along the shaft."""
        front, back = (
            edges[:, :2] @ self._hub[:3, :2].T
            for edges in (self.wing.loft.leading_edges, self.wing.loft.trailing_edges)
        )
        return float(np.linalg.norm(np.cross(back[1:] - front[:-1], front[1:] - back[:-1]), axis=1).sum() / 2)
