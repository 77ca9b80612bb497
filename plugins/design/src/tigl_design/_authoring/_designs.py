"""Wings and fuselages described in code, and what their CPACS elements share."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from numpy.typing import ArrayLike

from tigl_core import TiglError
from tigl_core.cpacs import Transformation
from tigl_core.geometry import Array, as_points
from tigl_core.support import xml_element

from . import _xml
from ._airfoils import AirfoilSource
from ._laws import Law

Outline = float | ArrayLike
Register = Callable[[Any], str]
"""Takes an airfoil's definition or a profile's points, and gives the uID under which the document stores it."""

ON_CENTRE = 1e-12  # of the span or the length: a smaller y is a 0 that was computed


@dataclass(frozen=True, eq=False)
class WingDesign:
    """The description of a wing, a tail surface, a strut or a pylon, from which `assemble` makes a component.

    A property that may vary along the span is given as a *law*. That is a number, a table such as ``{0: 3, 1: 1}``, or
    a function. The keys of a table and the argument of a function are fractions of the span, from 0 to 1.

    Attributes:
        uid: The uID of the component, with which the uIDs of its parts begin.
        span: The span, measured as `span_from` says.
        chord, twist: The laws of the chord, and of the twist in degrees. Tables are interpolated linearly. A positive
            twist raises the leading edge.
        sweep, dihedral: The laws of these angles in degrees, for the line at `xsi`. Each value of a table applies from
            its key outwards.
        airfoil: A NACA code, the path of a coordinate file, points (x, z) or a `Cst`; or a table of those.
        thickness: The law of the relative thickness. By default the airfoils keep their own.
        position: The global position of the root's leading edge, before the root is twisted.
        roll: The angle in degrees by which the whole wing is turned about x. 90 makes a fin.
        symmetric: Whether it has a mirror image. By default it has, unless it stands upright in the plane y = 0.
        parent: The uID of the component that it is attached to, and moves with.
        xsi: The fraction of the chord to which sweep, dihedral and twist refer.
        sections: The number of evenly spaced sections, besides one at each key of a table. The default is 2, or 9 if a
            law is a function, and more are added where the skin would miss that function.
        span_from: With ``"tip"``, the span is measured in y, from the tip of the mirror image to the tip. With
            ``"root"``, it is measured from the root to the tip, before the `roll`. By default it is twice the latter if
            the wing is symmetric and starts at y = 0, and otherwise as with ``"root"``, with a warning where that is in
            doubt.
        upright: If True, the airfoils stand in vertical planes, so that a dihedral thins the wing by its cosine. If
            False, the airfoils, their twist and the free ends are perpendicular to the span. By default the airfoils
            are vertical up to a dihedral of 15 degrees, and perpendicular from 20 on; the ends are vertical up to 45,
            and perpendicular from 60 on.
    """

    uid: str
    _: KW_ONLY
    span: float
    chord: Law
    sweep: Law = 0.0
    dihedral: Law = 0.0
    twist: Law = 0.0
    airfoil: AirfoilSource | Mapping[float, AirfoilSource] = "0012"
    thickness: Law | None = None
    position: tuple[float, float, float] = (0.0, 0.0, 0.0)
    roll: float = 0.0
    symmetric: bool | None = None
    parent: str | None = None
    xsi: float = 0.25
    sections: int | None = None
    span_from: Literal["tip", "root"] | None = None
    upright: bool | None = None


@dataclass(frozen=True, eq=False)
class FuselageDesign:
    """The description of a fuselage, a fairing or a pod along x, from which `assemble` makes a component.

    A property that may vary along the body is given as a *law*. That is a number, a table such as ``{0: 0, 1: 2}``, or
    a function. The keys of a table and the argument of a function are fractions of the length, from 0 to 1.

    Attributes:
        uid: The uID of the component, with which the uIDs of its parts begin.
        length: The length along x.
        width, height: The laws of the size of the cross-section. By default the height equals the width. `streamlined`
            gives the usual outline.
        z: The law of the height of the sections' centres.
        profile: The shape of the cross-section, or a table of shapes. Each is the exponent of a superellipse, where 2
            gives an ellipse, or points (y, z) that run once round from the top towards +y. The points are scaled to the
            width and the height.
        position: The global position of the nose, to which the law `z` is added.
        symmetric: Whether it has a mirror image. By default it has, unless it lies at y = 0.
        parent: The uID of the component that it is attached to, and moves with.
        sections: The number of sections, which stand closer together at the ends, besides one at each key of a table.
            The default is 2, or 25 if a law is a function. More are then added beside each corner of a table, and
            wherever the skin would miss a law.
    """

    uid: str
    _: KW_ONLY
    length: float
    width: Law
    height: Law | None = None
    z: Law = 0.0
    profile: Outline | Mapping[float, Outline] = 2.0
    position: tuple[float, float, float] = (0.0, 0.0, 0.0)
    symmetric: bool | None = None
    parent: str | None = None
    sections: int | None = None


def origin(design: WingDesign | FuselageDesign) -> Array:
    position = as_points(design.position, "the position")
    if position.shape != (3,):
        raise TiglError(f"the position must be one point, not {design.position}")
    return position


def component_xml(
    tag: str, design: WingDesign | FuselageDesign, placed: Transformation, mirror: bool, sections: list[str], *rest: str
) -> str:
    uid = design.uid
    links = [
        _xml.segment(f"{uid}_segment_{k}", f"{uid}_element_{k}", f"{uid}_element_{k + 1}")
        for k in range(1, len(sections))
    ]
    return xml_element(
        tag,
        _xml.values(name=uid, parentUID=design.parent),
        _xml.transformation(placed),
        xml_element("sections", *sections),
        xml_element("segments", *links),
        *rest,
        uID=uid,
        symmetry="x-z-plane" if mirror else "none" if design.parent else None,
    )
