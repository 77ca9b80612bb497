"""The base class of everything that plugins build."""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from .._shapes._shape import Shape
from .._shapes._symmetry import are_mirror_images, is_central, normal_axis
from ..cpacs import Node, read_symmetry
from ..cpacs._placement import REFLECTIONS
from ..geometry import Array

if TYPE_CHECKING:
    from ._aircraft import Aircraft

P = TypeVar("P", bound="Part")
T = TypeVar("T")

_OWN_IMAGE = 1e-4  # of its size: a part so near its mirror image is meant to be symmetric, but for rounded coordinates


def part_property(method: Callable[[P], T]) -> functools.cached_property[T]:
    """Turns a method of a `Part` into a cached property. An error inside it gets the part's file, line and uID."""

    @functools.wraps(method)
    def attributed(part: P) -> T:
        with part.errors():
            return method(part)

    return functools.cached_property(attributed)


class Part:
    """A piece of an aircraft that has a uID, such as a wing, a segment or a flap. ``aircraft[uid]`` returns one.

    A part is read and built when its geometry is first asked for, so a broken part does not affect the others. To add a
    kind of part, a plugin derives from this class and overrides `build`. It may also override `measures` and
    `coordinates`.

    Attributes:
        node: The part's element in the CPACS document.
        aircraft: The aircraft that it belongs to.
    """

    def __init__(self, node: Node, aircraft: Aircraft) -> None:
        self.node = node
        self.aircraft = aircraft

    def __repr__(self) -> str:
        return f"<{self.node.label}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self.aircraft.__getitem__, (self.uid,)

    @property
    def uid(self) -> str:
        """The uID of its element or, if that has none, `Node.default_name`."""
        return self.node.uid or self.node.default_name

    @property
    def kind(self) -> str:
        """The name of the CPACS element, such as ``"wing"``."""
        return self.node.tag

    @property
    def name(self) -> str:
        """The text of its ``name`` element, or else `uid`."""
        return self.node.text("name", "") or self.uid

    @property
    def owner(self) -> Part | None:
        """The part whose XML element contains this one's, such as the wing of a segment. A top-level part has None."""
        return self._owning_part

    @functools.cached_property
    def _owning_part(self) -> Part | None:
        return self.aircraft._owner(self.node)

    @property
    def parts(self) -> tuple[Part, ...]:
        """The parts whose `owner` this one is, such as the segments of a wing, in the order of the file."""
        return self._own_parts

    @functools.cached_property
    def _own_parts(self) -> tuple[Part, ...]:
        return tuple(part for part in self.aircraft._below(self.node) if part.owner is self)

    def parts_at(self, path: str) -> tuple[Part, ...]:
        """The parts whose elements stand at a path below this one's, such as ``"segments/segment"``.

        Unlike `parts`, it does not load the plugins that build the other parts.
        """
        return self.aircraft._in_order(self.node.children(path))

    @part_property
    def symmetry(self) -> str | None:
        """The global plane in which the part is mirrored, such as ``"x-z-plane"``, or None."""
        return self.owner.symmetry if self.owner else read_symmetry(self.node)

    @part_property
    def shape(self) -> Shape:
        """The geometry of the part as the file defines it, in global coordinates.

        It has no mirror image, no deflection and no cut-outs. `Aircraft.bodies` gives the shapes with those.
        """
        return self.aircraft._plugins.amended(self, self.build())

    @part_property
    def mirrored_shape(self) -> Shape | None:
        """The mirror image of `shape`, or None if the part has no symmetry."""
        return self.shape.mirrored(self.symmetry) if self.symmetry else None

    @part_property
    def mirror_plane(self) -> str | None:
        """The plane in which exports, unions and meshes mirror the part, or None if they do not.

        That is `symmetry`, except for a part that mirroring would double in place: one that is its own mirror image, or
        that lies in a plane which it only inherits, as a fin may.
        """
        if not (plane := self.symmetry) or (self.owner and self.owner.mirror_plane):
            return plane
        component = self
        while component.owner:
            component = component.owner
        axis, is_inherited = normal_axis(plane), (component.node.attribute("symmetry") or "").lower() != plane
        if self.owner and is_inherited:
            return None
        if not is_central(self.shape, axis):
            return plane
        return None if is_inherited or are_mirror_images(self.shape, self.shape, axis, _OWN_IMAGE) else plane

    @property
    def control_range(self) -> tuple[float, float] | None:
        """The least and the greatest control parameter of a movable part. Any other part has None."""
        return None

    @property
    def replaces(self) -> tuple[str, ...]:
        """The uIDs of the parts whose place this one takes in exports, unions and meshes, as a mould line does."""
        return ()

    @property
    def instances(self) -> tuple[tuple[Part, Array], ...]:
        """The other parts of which this one places copies, as a rotor does its blades.

        Each comes with the 4 x 4 matrix from its coordinates to global ones. By default they are the `wing` and the
        `matrix` of each of the part's ``blades``, if it has such.
        """
        blades = getattr(self, "blades", ())
        return tuple((each.wing, each.matrix) for each in blades if hasattr(each, "wing") and hasattr(each, "matrix"))

    def transformation(self, value: float) -> Array:
        """Returns the rigid 4 x 4 matrix that takes a movable part from rest to the control parameter `value`.

        Only a part that moves as a rigid body overrides this. It can then be moved without being built again.
        """
        raise self.node.error("it does not move as a rigid body")

    def build(self) -> Shape:
        """Reads the part's element, and returns its shape.

        Plugins override this; users call `shape`, which caches it.
        """
        raise self.node.error("it has no shape")

    def check(self) -> None:
        """Reads what `shape` does not need, such as the path of a flap, and raises or warns of its faults.

        `validate` calls it once the shape is built, and so does `Aircraft.fuse` for the parts that it unites.
        """

    def measures(self) -> Mapping[str, float]:
        """Returns by name the figures that ``tigl info`` shows besides volume and area, such as the span of a wing."""
        return {}

    def coordinates(self, points: Array) -> Mapping[str, Array]:
        """Returns the part's own coordinates of points ``(n, 3)`` on its surface, as arrays ``(n,)`` by name.

        The usual names are ``segment``, which has uIDs, ``eta`` and ``xsi``. Formats such as VTK store them with the
        points.
        """
        return {}

    def errors(self) -> AbstractContextManager[None]:
        """Returns a context manager inside which every `TiglError` is given this part's file, line and uID."""
        return self.node.errors()


@dataclass(frozen=True)
class Body:
    """One shape of an export or a union: a part as the file defines it, or its mirror image.

    Attributes:
        shape: The geometry, in global coordinates.
        part: The part that it shows, or whose mirror image it is.
        mirrored: Whether it is the mirror image.
    """

    shape: Shape
    part: Part
    mirrored: bool = False

    def coordinates(self, points: Array) -> Mapping[str, Array]:
        """Returns `Part.coordinates` for points ``(n, 3)`` on this body, also if it is the part's mirror image."""
        with self.part.errors():
            if self.mirrored and self.part.symmetry:
                points = points @ REFLECTIONS[self.part.symmetry][:3, :3]
            return self.part.coordinates(points)
