"""The results of inverse queries."""

from collections.abc import Iterator
from dataclasses import dataclass

from tigl_core.geometry import Array


@dataclass(frozen=True, eq=False)
class WingLocation:
    """The places of some points on a wing's skin, as `Wing.locate` returns them.

    Each attribute is an array with an entry for each point. The object unpacks as ``segment, eta, xsi, side``.

    Attributes:
        segment: The uID of the segment.
        eta, xsi: The coordinates on it, as `WingSegment.upper_point` and `WingSegment.lower_point` take them.
        side: ``"upper"`` or ``"lower"``.
        distance: The distance from the point to that place.
    """

    segment: Array
    eta: Array
    xsi: Array
    side: Array
    distance: Array

    def __iter__(self) -> Iterator[Array]:
        return iter((self.segment, self.eta, self.xsi, self.side))


@dataclass(frozen=True, eq=False)
class ChordLocation:
    """The places of some points on a chord surface, as `chord_coordinates` returns them.

    Each attribute is an array with an entry for each point. The object unpacks as ``eta, xsi``.

    Attributes:
        eta, xsi: The coordinates, as `chord_point` takes them.
        distance: The distance from the point to that place.
    """

    eta: Array
    xsi: Array
    distance: Array

    def __iter__(self) -> Iterator[Array]:
        return iter((self.eta, self.xsi))
