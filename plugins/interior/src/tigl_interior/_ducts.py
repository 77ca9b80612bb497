"""Ducts, their assemblies, and the holes that they make."""

from collections.abc import Sequence

import numpy as np

from tigl_core import Body, Part, Shape, kernel, part_property, reused
from tigl_core.cpacs import each
from tigl_core.geometry import extent

from ._parts import NORMAL_AXES, InteriorPart, Lofted
from ._placement import placed

_CUT_KINDS = "wing", "fuselage"
_SAME_SKIN = 1e-5  # of a duct's size: about how closely a loft follows its curves
_SAMPLING = 1e-4  # of that size: the chord error of the mesh whose points stand for the skin


class Duct(Lofted):
    """A ``duct``, which is a solid that is lofted like a fuselage. It cuts nothing unless it belongs to an assembly."""

    def build(self) -> Shape:
        return self._loft.shape


class DuctAssembly(InteriorPart):
    """A ``ductAssembly``, which is the union of some ducts and their mirror images, under its own transformation.

    `Aircraft.with_duct_cutouts` cuts it out of the wings and fuselages.
    """

    @part_property
    def ducts(self) -> tuple[Duct, ...]:
        """The ducts that its ``ductUIDs`` name."""
        found = each(lambda link: link.reference("", ("duct",)), self.node.children("ductUIDs/uID"))
        return tuple(self.aircraft[str(node.uid)] for node in dict.fromkeys(found))

    @part_property
    def excluded(self) -> tuple[str, ...]:
        """The uIDs of the components that it does not cut."""
        links = self.node.children("excludeObjectUIDs/uID")
        return each(lambda link: str(link.reference("", what="component").uid), links)

    @property
    def replaces(self) -> tuple[str, ...]:
        """The uIDs of its ducts. `Aircraft.interior` lists the assembly in their place, since it moves them."""
        return tuple(link.text("", "") for link in self.node.children("ductUIDs/uID"))

    def build(self) -> Shape:
        ducts = each(lambda duct: (duct.shape, duct.mirror_plane), self.ducts)
        return placed(self.uid, _united(self.uid, ducts), self.matrix)

    def check(self) -> None:
        """Reads ``excludeObjectUIDs``."""
        _ = self.excluded


def _sides(shape: Shape, plane: str | None) -> tuple[Shape, ...]:
    """A duct and its mirror image, or their union.

    In the stem of a Y the two have one skin but for rounding, and no Boolean can tell where they cross. So if what
    reaches over the plane lies within the image, it is cut off, and the halves are sewn together.
    """
    if plane is None:
        return (shape,)
    axis, (low, high), size = NORMAL_AXES[plane], shape.bounds, extent(shape.bounds)
    points, image = shape.tessellate(_SAMPLING * size).points, shape.mirrored(plane)
    side = np.sign(shape.centroid[axis])
    beyond = points[side * points[:, axis] < -_SAME_SKIN * size]
    if not len(beyond) or not image.contains(beyond, _SAME_SKIN * size).all():
        return shape, image
    corners = np.array([low - size, high + size])
    corners[int(side < 0), axis] = 0
    half = shape.common(Shape.box("symmetry", *corners))
    return (kernel.sew([half, half.mirrored(plane)], shape.name),)


@reused
def _united(name: str, ducts: tuple[tuple[Shape, str | None], ...]) -> Shape:
    shapes = [side for shape, plane in ducts for side in _sides(shape, plane)]
    return shapes[0].union(*shapes[1:], name=name) if len(shapes) > 1 else Shape.group(name, shapes)


@reused
def _cut(shape: Shape, tools: tuple[Shape, ...]) -> Shape:
    """One tool at a time, since they may overlap. A shape whose box meets none is returned itself."""
    low, high = shape.bounds
    for tool in tools:
        if shape.faces and (tool.bounds[0] < high).all() and (low < tool.bounds[1]).all():
            shape = shape.cut(tool)
    return shape


def with_cutouts(part: Part, bodies: Sequence[Body]) -> list[Body] | None:
    """The bodies of a wing or a fuselage, or of what replaces one, less the assemblies that do not exclude it.

    A mirror image is that of the cut half, so a duct on the defined side makes a hole in both.
    """
    aircraft = part.aircraft
    hosts = {uid for uid in part.replaces if uid in aircraft and aircraft[uid].kind in _CUT_KINDS}
    hosts |= {part.uid} if part.kind in _CUT_KINDS else set()
    assemblies = [other for other in aircraft.interior if isinstance(other, DuctAssembly)] if hosts else []
    shapes = each(lambda assembly: assembly.shape, [a for a in assemblies if hosts.difference(a.excluded)])
    if not (tools := tuple(shape for shape in shapes if shape.faces)):
        return None
    plane = part.symmetry
    originals = {body.shape.mirrored(plane): body.shape for body in bodies if plane and not body.mirrored}

    def cut(body: Body) -> Body:
        if body.part is not part:  # a deflected flap
            return body
        if not (body.mirrored and plane):
            shape = _cut(body.shape, tools)
        elif body.shape in originals:
            shape = _cut(originals[body.shape], tools).mirrored(plane)
        else:
            shape = _cut(body.shape, tuple(tool.mirrored(plane) for tool in tools))
        if not shape.faces:
            raise part.node.error("the ducts leave nothing of it; name it in their excludeObjectUIDs")
        return Body(shape, part, body.mirrored)

    return [cut(body) for body in bodies]
