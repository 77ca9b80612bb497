"""The members of a wing's structure as parts."""

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import Part, Shape, part_property
from tigl_core.geometry import Array, Surface, as_coordinates, transform
from tigl_wing import ComponentSegment

from .borders import read_cell
from .cells import cell_shape
from .layout import StructureLayout, layout_of
from .parent import SIDES
from .polylines import Polyline
from .stringers import read_stringers, stringer_lines
from .webs import rib_lines, ribs_shape, spar_lines, spar_shape, wire


class WingMember(Part):
    """A structural member of a wing's component segment, or of a control surface at rest."""

    @part_property
    def _layout(self) -> StructureLayout:
        segment = self.owner
        while segment and not isinstance(segment, ComponentSegment):
            segment = segment.owner
        if not isinstance(segment, ComponentSegment):
            raise self.node.error('its wing needs the plugin "wing", which is not loaded')
        return layout_of(segment, next(node for node in self.node.ancestors() if node.tag == "structure"))

    def _global(self, points: Array) -> Array:
        return transform(self._layout.parent.matrix, points)

    def _skins(self, side: str) -> tuple[Surface, ...]:
        if side not in SIDES:
            raise self.node.error(f'the side must be "upper" or "lower", not {side!r}')
        return self._layout.parent.skins[side]


class WingSpar(WingMember):
    """A spar of a wing, which CPACS calls a ``sparSegment``. Its shape is its web, without thickness."""

    def build(self) -> Shape:
        return spar_shape(self.uid, self._layout.parent, self._layout.spar(self.node))

    def point(self, share: ArrayLike) -> Array:
        """Returns points ``(..., 3)`` of the spar's line on the chord surface, at fractions `share` of its length."""
        return self._global(Polyline(np.array(self._layout.spar(self.node).line))(*as_coordinates(share=share)))

    def cap(self, side: str) -> Shape:
        """Returns the curves in which the web meets the ``"upper"`` or the ``"lower"`` skin, as a shape."""
        parent = self._layout.parent
        pieces = spar_lines(parent, self._layout.spar(self.node), self._skins(side))
        return wire(f"{self.uid}:{side}", parent, [piece for _, piece in pieces])


class WingRibs(WingMember):
    """A set of ribs, which CPACS calls a ``ribsDefinition``.

    Its shape is a group whose members are the ribs in order.
    """

    def build(self) -> Shape:
        return ribs_shape(self.uid, self._layout.parent, self._layout.ribs(self.node))

    @property
    def ends(self) -> Array:
        """The two points at which each rib meets the lines of its ``ribStart`` and ``ribEnd``, ``(ribs, 2, 3)``."""
        return self._global(np.array([(rib.start, rib.end) for rib in self._layout.ribs(self.node)]))

    def cap(self, side: str) -> Shape:
        """Returns the curves in which the ribs meet the ``"upper"`` or the ``"lower"`` skin, as a shape."""
        parent, ribs = self._layout.parent, self._layout.ribs(self.node)
        cuts = rib_lines(parent, ribs, self._skins(side))
        return wire(f"{self.uid}:{side}", parent, [piece for cut in cuts for piece in cut])


class WingCell(WingMember):
    """A ``cell``, a piece of a wing's upper or lower skin with properties of its own. Its shape is that piece."""

    def build(self) -> Shape:
        return cell_shape(self.uid, self._layout.parent, read_cell(self._layout, self.node))

    @property
    def corners(self) -> Array:
        """The (eta, xsi) of its corners, ``(2, 2, 2)``, indexed by inner or outer, and then by front or rear."""
        return np.array(read_cell(self._layout, self.node).corners)


class WingStringers(WingMember):
    """The ``stringer`` element of a shell or a cell. Its shape is the curves of all its stringers on the skin."""

    def build(self) -> Shape:
        parent, stringers = self._layout.parent, read_stringers(self._layout, self.node)
        pieces = stringer_lines(parent, stringers, parent.skins[stringers.region.side])
        if not pieces and not self.node.child("numberOfStringers"):
            self.node.warn("it gives no stringer; it needs a numberOfStringers, or a pitch less than its skin's width")
        return wire(self.uid, parent, [piece for _, piece in pieces])
