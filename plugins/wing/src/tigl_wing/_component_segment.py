"""A run of wing segments with one eta over all of them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Part, Shape, part_property
from tigl_core.cpacs import each
from tigl_core.geometry import Array, as_coordinates, as_points, nearest

from ._chords import BilinearChordSurface
from ._locations import ChordLocation

if TYPE_CHECKING:
    from ._segment import WingSegment
    from ._wing import Wing

_TIE = 1e-9  # of the margin: overshoots that differ by rounding alone are equal, and the inner segment wins


class ComponentSegment(Part):
    """A run of wing segments with one pair of coordinates, in which CPACS places spars, ribs and flaps.

    Its eta is the fraction of the length of its mid-chord line, counted from its ``fromElementUID``. Its xsi is a
    fraction of the chord.
    """

    @property
    def wing(self) -> Wing:
        """The wing that it belongs to."""
        return cast("Wing", self.owner)

    @part_property
    def _ends(self) -> tuple[int, ...]:
        """The stations at eta = 0 and 1."""

        paths = "fromElementUID", "toElementUID"
        nodes = each(lambda path: self.node.reference(path, ("element",), within=self.wing.node), paths)
        stations = self.wing.loft.definition.stations
        found = [[k for k, s in enumerate(stations) if node.uid in (s.element_uid, *s.aliases)] for node in nodes]
        for path, node, places in zip(paths, nodes, found, strict=True):
            if not places:
                raise self.node.require(path).error(f'{path} "{node.uid}" names an element that no segment uses')
        if found[0][0] == found[1][-1]:
            raise self.node.error(f'it starts and ends at the same element, "{nodes[0].uid}"')
        return found[0][0], found[1][-1]  # a ring passes its first element again at its end

    def _outward(self, eta: Array) -> Array:
        """eta counted along the wing's chain of segments, or the reverse; they differ if the tip is given first."""
        return eta if self._ends[0] < self._ends[1] else 1 - eta

    @property
    def segments(self) -> tuple[WingSegment, ...]:
        """The wing segments that it consists of, in the order of `Wing.segments`."""
        return self.wing.segments[min(self._ends) : max(self._ends)]

    @part_property
    def _breaks(self) -> Array:
        loft = self.wing.loft
        middles = (loft.leading_edges + loft.trailing_edges)[min(self._ends) : max(self._ends) + 1] / 2
        lengths = np.cumsum(np.append(0, np.linalg.norm(np.diff(middles, axis=0), axis=1)))
        if not lengths[-1]:
            raise self.node.error("it has no length: its mid-chord points coincide")
        return lengths / lengths[-1]

    @property
    def station_etas(self) -> Array:
        """The etas at which its `segments` start and end. There is one more of them than there are segments."""
        return self._outward(self._breaks.copy())

    def build(self) -> Shape:
        return self.wing.loft.solid(self.uid, min(self._ends), max(self._ends))

    def _to_local(self, eta: Array) -> tuple[Array, Array]:
        breaks, eta = self._breaks, self._outward(eta)
        k = np.minimum(np.searchsorted(breaks, eta, "right") - 1, len(breaks) - 2)
        width = breaks[k + 1] - breaks[k]
        return k + min(self._ends), np.divide(eta - breaks[k], width, out=np.ones(np.shape(eta)), where=width > 0)

    def _from_local(self, k: Array | int, eta: Array) -> Array:
        return self._outward(self._breaks[k] + eta * (self._breaks[k + 1] - self._breaks[k]))

    def chord_point(self, eta: ArrayLike, xsi: ArrayLike) -> Array:
        """Returns points ``(..., 3)`` of the chord surface. eta and xsi lie in [0, 1], and broadcast as in numpy."""
        eta, xsi = as_coordinates(eta=eta, xsi=xsi)
        segment, local = self._to_local(eta)
        return BilinearChordSurface(self.wing.loft, segment).point(local, xsi)

    def to_segment(self, eta: ArrayLike) -> tuple[Array, Array]:
        """Returns two arrays: the uID of the segment at each eta, and the eta within that segment.

        An eta at which two segments meet belongs to the outer one.
        """
        segment, local = self._to_local(*as_coordinates(eta=eta))
        return np.array(self.wing.loft.definition.segment_uids)[segment], local

    def from_segment(self, uid: str, eta: ArrayLike) -> Array:
        """Converts an eta of the segment `uid` to an eta of this component segment.

        It is the inverse of `to_segment`.
        """
        uids = [segment.uid for segment in self.segments]
        if uid not in uids:
            raise self.node.error(f'"{uid}" is none of its segments, which are {", ".join(uids)}')
        return self._from_local(uids.index(uid), *as_coordinates(eta=eta))

    def chord_coordinates(self, points: ArrayLike) -> ChordLocation:
        """Returns the eta and xsi, within [0, 1], of the chord surface's nearest place to each point ``(..., 3)``."""
        found = nearest(self.wing.loft.chord_surfaces[min(self._ends) : max(self._ends)], points)
        return ChordLocation(self._from_local(found.surface, found.v), found.u, found.distance)

    def find_segment(self, points: ArrayLike, *, margin: float = 0.01) -> Array:
        """Returns for each point ``(..., 3)`` the uID of the segment above or below which it lies, at whatever height.

        A point that lies beside all segments by more than the distance `margin` is an error.
        """
        targets, overshoots = as_points(points), []
        for segment in self.segments:
            eta, xsi = segment.chord_coordinates(targets)
            beyond = segment.chord_point(eta, xsi) - segment.chord_point(np.clip(eta, 0, 1), np.clip(xsi, 0, 1))
            overshoots.append(np.linalg.norm(beyond, axis=-1))
            if not overshoots[-1].any():
                break  # the inner segment wins any tie
        least = np.min(overshoots, axis=0)
        if (least > margin).any():
            raise self.node.error(f"a point lies {least.max():.6g} beside its segments, more than {margin:g}")
        ties = np.array(overshoots) <= least + _TIE * margin
        return np.array([segment.uid for segment in self.segments])[ties.argmax(axis=0)]

    def coordinates(self, points: Array) -> Mapping[str, Array]:
        return self.wing._coordinates(points, range(min(self._ends), max(self._ends)))
