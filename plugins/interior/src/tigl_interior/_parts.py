"""What the kinds of interior part share."""

import numpy as np

from tigl_core import Part, Shape, part_property
from tigl_core.cpacs import each
from tigl_core.geometry import Array
from tigl_fuselage import Fuselage, FuselageLoft

from ._placement import frame, grouped, placed, placement

_CENTRED = 1e-4  # of its size: a part whose centroid is so near a plane is meant to lie in it, but for rounding
NORMAL_AXES = {"y-z-plane": 0, "x-z-plane": 1, "x-y-plane": 2}


class InteriorPart(Part):
    """A part inside the aircraft. Unions and meshes leave it out, and exports contain it only on request."""

    @part_property
    def matrix(self) -> Array:
        """The 4 x 4 matrix from its own coordinates to global ones."""
        return placement(self.node)

    @part_property
    def mirror_plane(self) -> str | None:
        """The plane in which exports mirror it, or None. A part whose centroid lies in that plane is not mirrored."""
        plane = self._wanted_plane() if self.symmetry and self.shape.faces else None
        if plane is None:
            return None
        size = np.linalg.norm(np.ptp(self.shape.bounds, axis=0))
        return plane if abs(self.shape.centroid[NORMAL_AXES[plane]]) > _CENTRED * size else None

    def _wanted_plane(self) -> str | None:
        """What a wing or a fuselage contains is mirrored only if that is: a whole fuselage lists both its sides."""
        root: Part = self
        while root.owner:
            root = root.owner
        return self.symmetry if isinstance(root, InteriorPart) else root.mirror_plane and self.symmetry


class Container(InteriorPart):
    """A group of the interior parts that it owns. They are not united, so an overlap counts twice."""

    @property
    def _contents(self) -> list[InteriorPart]:
        return [part for part in self.parts if isinstance(part, InteriorPart)]

    def build(self) -> Shape:
        return grouped(self.uid, each(lambda part: part.shape, self._contents))

    @part_property
    def mirror_plane(self) -> str | None:
        """The plane in which its contents are mirrored, or None."""
        return next(filter(None, (part.mirror_plane for part in self._contents)), None)

    @part_property
    def mirrored_shape(self) -> Shape | None:
        """The mirror images of its contents, without those that lie in the plane.

        It is None if there is no symmetry.
        """
        images = [part.mirrored_shape for part in self._contents if part.mirror_plane or not self.mirror_plane]
        return Shape.group(f"{self.uid}:mirrored", filter(None, images)) if any(images) else None


class Lofted(InteriorPart):
    """A part that may have the sections and segments of a fuselage."""

    @part_property
    def _loft(self) -> FuselageLoft:
        """Under its own transformation alone."""
        return Fuselage(self.node, self.aircraft).loft

    def _placed(self, shape: Shape) -> Shape:
        return placed(shape.name, shape, frame(self.node))


class LoftSegment(Part):
    """A duct or a vessel between two sections."""

    def build(self) -> Shape:
        assert isinstance(self.owner, Lofted)
        loft = self.owner._loft
        if self.uid not in loft.definition.segment_uids:  # it has no length
            return Shape.group(self.uid, [])
        index = loft.definition.segment_uids.index(self.uid)
        return self.owner._placed(loft.solid(self.uid, index, index + 1))
