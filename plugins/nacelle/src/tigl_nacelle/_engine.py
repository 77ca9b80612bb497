"""An engine in its place on the aircraft."""

from tigl_core import Part, Shape, reused
from tigl_core.cpacs import Node, Transformation, each, read_placement, together

from ._cowls import build_center_cowl, build_cowl
from ._reading import read_center_cowl, read_cowl

_COWLS = ("fanCowl", "coreCowl", "centerCowl")


class Engine(Part):
    """An engine in its place on the aircraft.

    Its shape is a group with a solid for each cowl of its nacelle. The group is empty if the engine has no nacelle.
    """

    def build(self) -> Shape:
        engines = self.node.root.child("vehicles/engines")
        nacelle = self.node.reference("engineUID", ("engine",), within=engines).child("nacelle")
        nodes = [node for tag in _COWLS if nacelle and (node := nacelle.child(tag))]
        if nacelle and not nodes:
            nacelle.warn(f"the nacelle has none of {', '.join(_COWLS)}, so the engine has no shape")
        if not nodes:
            return Shape.group(self.uid, [])
        cowls, placement = together(lambda: each(cowl_shape, nodes), lambda: read_placement(self.node))
        return _placed(self.uid, cowls, placement)


def cowl_shape(node: Node) -> Shape:
    """Returns the solid of a ``fanCowl``, ``coreCowl`` or ``centerCowl`` element, in the coordinates of its engine."""
    if node.tag not in _COWLS:
        raise node.error(f"{node.tag} is none of {', '.join(_COWLS)}")
    with node.errors():
        if node.tag == "centerCowl":
            return build_center_cowl(node.tag, read_center_cowl(node))
        return build_cowl(node.tag, read_cowl(node))


@reused
def _placed(uid: str, cowls: tuple[Shape, ...], placement: Transformation) -> Shape:
    return Shape.group(uid, [cowl.transformed(placement.matrix, f"{uid}:{cowl.name}") for cowl in cowls])
