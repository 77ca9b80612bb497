"""Transformations, parents and symmetry: where a component stands."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..geometry import Array
from ..geometry.autodiff import array, is_traced, plain, with_value
from ._node import Node, each, together

Vector = tuple[float, float, float]

REFLECTIONS = {
    "x-y-plane": np.diag([1.0, 1.0, -1.0, 1.0]),
    "x-z-plane": np.diag([1.0, -1.0, 1.0, 1.0]),
    "y-z-plane": np.diag([-1.0, 1.0, 1.0, 1.0]),
}
SYMMETRIES = (*REFLECTIONS, "none", "inherit")
_DEFAULTS = {"scaling": 1.0, "rotation": 0.0, "translation": 0.0}
_USUAL_PARTS = [(name, 3) for name in _DEFAULTS]  # the tags in a transformation, each with its x, y and z
_XYZ = ("x", "y", "z") * 3
_NO_COMPONENTS = ("sections", "segments", "componentSegments", "positionings", "profiles", "transformation")


def cos_sin(degrees: float) -> tuple[float, float]:
    """Exact at right angles, so that a fin turned by 90 degrees lies exactly in its plane."""
    if is_traced(degrees):
        (cos, sin), angle = cos_sin(plain(degrees)), np.radians(degrees)
        return with_value(-sin * angle, cos), with_value(cos * angle, sin)
    quarters, rest = divmod(degrees, 90)
    if rest == 0:
        return ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))[int(quarters) % 4]
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))


@dataclass(frozen=True)
class Transformation:
    """A CPACS ``transformation``. Each of its three parts is given as (x, y, z).

    The `scaling` applies first, then the `rotation`, in degrees, about z, y and x in turn, and then the `translation`.
    """

    scaling: Vector = (1.0, 1.0, 1.0)
    rotation: Vector = (0.0, 0.0, 0.0)
    translation: Vector = (0.0, 0.0, 0.0)

    @property
    def matrix(self) -> Array:
        """The 4 x 4 affine matrix."""
        return self._matrix.copy()

    @cached_property
    def _matrix(self) -> Array:
        (ca, sa), (cb, sb), (cc, sc) = map(cos_sin, self.rotation)
        (p, q, r), (x, y, z) = self.scaling, self.translation
        return array(
            [
                [cb * cc * p, -cb * sc * q, sb * r, x],
                [(ca * sc + sa * sb * cc) * p, (ca * cc - sa * sb * sc) * q, -sa * cb * r, y],
                [(sa * sc - ca * sb * cc) * p, (sa * cc + ca * sb * sc) * q, ca * cb * r, z],
                [0.0, 0.0, 0.0, 1.0],
            ]
        )


def read_transformation(owner: Node) -> Transformation:
    """Reads the ``transformation`` in an element, without its parents'. An absent one is the identity."""
    node = owner.child("transformation")
    if node is None:
        return Transformation()
    parts = node._element[:]
    is_usual = [(part.tag, len(part)) for part in parts] == _USUAL_PARTS
    if is_usual and (found := node._bare_numbers(parts[0][:] + parts[1][:] + parts[2][:], _XYZ)):
        return Transformation(found[:3], found[3:6], found[6:])  # type: ignore[arg-type]
    return Transformation(*each(lambda part: node.point(*part), _DEFAULTS.items()))


def _parent_chain(component: Node) -> list[Node]:
    """The component, its parent, and so on."""
    chain = [component]
    while chain[-1].text("parentUID", None):
        child = chain[-1]
        if child.tag == "rotorBlade":
            child.require("parentUID").warn("the parentUID of a rotor blade has no effect; its rotor places it")
            break
        parent = child.reference("parentUID", what="component")
        if parent.tag == "model":
            break
        if any(node.tag in _NO_COMPONENTS for node in (parent, *parent.ancestors())):
            raise child.require("parentUID").error(f"parentUID names {parent.label}, which is no component")
        if parent in chain:
            cycle = sorted(chain[chain.index(parent) :], key=Node._position)
            names = ", ".join(f'"{node.uid}"' for node in cycle)
            raise cycle[0].require("parentUID").error(f"the parentUIDs of {names} form a cycle")
        chain.append(parent)
    return chain


def read_placement(component: Node) -> Transformation:
    """The transformation from a component's coordinates to global ones.

    A component inherits its parents' translations, as far as they are local, and nothing else of them.
    """
    own, chain = together(lambda: read_transformation(component), lambda: _parent_chain(component))
    total = (0.0, 0.0, 0.0)
    for node in chain:
        translation = node.child("transformation/translation")
        x, y, z = translation.point() if translation else (0.0, 0.0, 0.0)
        total = total[0] + x, total[1] + y, total[2] + z
        if translation and translation.choice("refType", ("absLocal", "absGlobal"), "absLocal") == "absGlobal":
            break
    return replace(own, translation=total)


def read_symmetry(component: Node) -> str | None:
    """The global plane in which a component is mirrored, its own or inherited, or None."""
    symmetry = component.choice("symmetry", SYMMETRIES, "inherit")
    for parent in _parent_chain(component)[1:] if symmetry == "inherit" else ():
        symmetry = parent.choice("symmetry", SYMMETRIES, "inherit")
        if symmetry != "inherit":
            break
    return symmetry if symmetry in REFLECTIONS else None
