"""The components of systems and the contents of decks, with their masses."""

from collections.abc import Mapping

import numpy as np

from tigl_core import Shape, part_property
from tigl_core.cpacs import Node, each, read_symmetry
from tigl_core.geometry import Array, transform
from tigl_core.support import in_metres

from ._elements import element_shape
from ._parts import Container, InteriorPart
from ._placement import placed
from ._reading import not_negative


class Equipment(InteriorPart):
    """A ``component`` of a system, or a seat module, a galley or another item on a deck.

    It is a placed copy of an `element` that the file defines once.
    """

    @property
    def _is_on_deck(self) -> bool:
        return self.kind != "component"

    @part_property
    def element(self) -> Node:
        """The system element or deck element that it is a copy of."""
        library = "deckElements" if self._is_on_deck else "systemElements"
        links = ("deckElementUID", "cargoContainerElementUID") if self._is_on_deck else ("systemElementUID",)
        if self.node.child("rotorElementUID"):
            return self.node.reference("rotorElementUID")
        link = self.node.one_of(*links).tag if len(links) > 1 else links[0]
        found = self.node.reference(link, what="deck element" if self._is_on_deck else "system element")
        if not any(above.tag == library for above in found.ancestors()):
            raise self.node.require(link).error(f"{link} names {found.label}, which is not among the {library}")
        return found

    @property
    def is_positioned(self) -> bool:
        """Whether the file gives its place. That is not so for a system's component without a ``transformation``."""
        return self._is_on_deck or self.node.child("transformation") is not None

    @part_property
    def symmetry(self) -> str | None:
        """The plane in which it is mirrored, or None. It is that of its deck or, in a system, of its ``parentUID``."""
        return self.owner.symmetry if self._is_on_deck and self.owner else read_symmetry(self.node)

    @part_property
    def _local(self) -> Shape:
        return element_shape(self.element, self.aircraft.unit)

    def build(self) -> Shape:
        return placed(self.uid, self._local, self.matrix)

    def _solid(self, purpose: str) -> Shape:
        if not self._local.volume > 0:
            raise self.element.require("mass").error(f"{purpose} needs a geometry with a volume")
        return self._local

    @part_property
    def mass(self) -> float | None:
        """Its mass in kg, without any mirror image, or None if its element gives none.

        A ``density`` is in kg/m^3, whatever the unit of length. On a deck, a given ``mass`` also grows with the volume
        of a scaled copy.
        """
        node, growth = self.element.child("mass"), abs(float(np.linalg.det(self.matrix)))
        if node is None:
            return None
        if node.one_of("mass", "density").tag == "mass":
            return not_negative(node, "mass") * (growth if self._is_on_deck else 1)
        volume = self._solid("a density").volume * growth * in_metres(self.aircraft.unit) ** 3
        return not_negative(node, "density") * volume

    @part_property
    def center_of_gravity(self) -> Array | None:
        """Its global centre of gravity ``(3,)``, which is the element's ``location`` or else its centroid.

        It is None if the equipment has no mass or no position.
        """
        if not self.mass or not self.is_positioned:
            return None
        if self.element.child("mass/location"):
            return transform(self.matrix, np.array(self.element.point("mass/location")))
        return transform(self.matrix, self._solid("a mass without a location").centroid)

    @part_property
    def inertia(self) -> Mapping[str, float] | None:
        """The element's ``massInertia`` by names such as ``Jxx``, or None. The values are neither turned nor scaled."""
        node = self.element.child("mass/massInertia")
        return None if node is None else {child.tag: child.number() for child in node.descendants()}

    def check(self) -> None:
        """Reads the mass."""
        _ = self.center_of_gravity, self.inertia

    def measures(self) -> Mapping[str, float]:
        return {} if self.mass is None else {"mass": self.mass}


class EquipmentGroup(Container):
    """A ``genericSystem`` or a ``deck``. Its shape is the group of its equipment; a deck has no floor of its own."""

    @property
    def equipment(self) -> tuple[Equipment, ...]:
        """The pieces of equipment that it contains, in the order of the file."""
        return tuple(part for part in self.parts if isinstance(part, Equipment))

    @part_property
    def symmetry(self) -> str | None:
        """The plane in which a deck is mirrored, which is that of its ``parentUID`` or else of its fuselage.

        A system has None, since each of its components has a symmetry of its own.
        """
        if self.kind != "deck":
            return None
        return self.owner.symmetry if self.owner and not self.node.child("parentUID") else read_symmetry(self.node)

    def check(self) -> None:
        """Warns of a system in the form of CPACS 3.4 and before."""
        if old := self.node.child("geometricBaseType"):
            old.warn("a geometricBaseType has no defined size, so the system has no shape; give it components")

    def build(self) -> Shape:
        self.check()
        return super().build()

    @part_property
    def mass(self) -> float | None:
        """The total mass of its equipment in kg, without mirror images, or None if the file gives no mass."""
        masses = [mass for mass in each(lambda part: part.mass, self.equipment) if mass is not None]
        return sum(masses) if masses else None

    @part_property
    def center_of_gravity(self) -> Array | None:
        """The common centre of gravity ``(3,)`` of its equipment, without mirror images.

        Only equipment that has a mass and a position counts. If there is none, the result is None.
        """
        centres = each(lambda part: part.center_of_gravity, self.equipment)
        known = [(at, part.mass) for at, part in zip(centres, self.equipment, strict=True) if at is not None]
        return np.average([at for at, _ in known], axis=0, weights=[mass or 0 for _, mass in known]) if known else None

    def measures(self) -> Mapping[str, float]:
        return {} if self.mass is None else {"mass": self.mass}
