"""The results of inverse queries."""

from collections.abc import Iterator
from dataclasses import dataclass

from tigl_core.geometry import Array


@dataclass(frozen=True, eq=False)
class WingLocation:
    """Where points lie on a wing's skin. It unpacks as ``segment, eta, xsi, side``.

    Attributes:
        segment: uIDs.
        eta, xsi: as `WingSegment.upper_point` and `WingSegment.lower_point` take them.
        side: ``"upper"`` or ``"lower"``.
        distance: from each point to that place.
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
    """Where points lie over a chord surface. It unpacks as ``eta, xsi``.

    Attributes:
        eta, xsi: as `chord_point` takes them.
        distance: from each point to that place.
    """

    eta: Array
    xsi: Array
    distance: Array

    def __iter__(self) -> Iterator[Array]:
        return iter((self.eta, self.xsi))
