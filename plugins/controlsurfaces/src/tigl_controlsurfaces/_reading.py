"""From a device's element to its definition."""

from dataclasses import replace
from itertools import pairwise

from tigl_core.cpacs import Node, each, read_airfoil, together

from ._definitions import Border, Contour, Device, Form, Parting, Step, Wedge, WholeChord
from ._parent import Parent, coordinate, fraction

SIDES = "innerBorder", "outerBorder"

_WHOLE = 1e-3  # of the chord: a device that leaves less than this takes all of it
_SPOILER_HEIGHT = 0.5
_SHAPES = {
    "trailingEdgeDevice": ("leadingEdgeShape", "airfoil"),
    "leadingEdgeDevice": ("innerShape", "airfoil"),
    "spoiler": ("relHeightLE", "leadingEdgeShape", "airfoil"),
}


def read_device(node: Node, uid: str, parent: Parent) -> Device:
    _check_references(node)
    ends = each(lambda side: node.require(f"outerShape/{side}"), SIDES)
    inner, outer = each(lambda end: _border(node, end, ends[0], parent), ends)
    if (inner.front, inner.rear) == (outer.front, outer.rear):
        raise ends[1].error("the two borders coincide, so the device has no span")
    if isinstance(inner.form, Contour) != isinstance(outer.form, Contour):
        raise ends[1].error("either both borders have an airfoil, or neither")
    cut_out = node.child("wingCutOut")
    return Device(
        uid,
        (inner, *_intermediates(node, inner, outer), outer),
        each(lambda end: _cut_out(node, cut_out, end, parent), ends) if cut_out else None,
    )


def _check_references(node: Node) -> None:
    home = next(ancestor for ancestor in node.ancestors() if ancestor.tag == "controlSurfaces")
    devices = [device for tag in _SHAPES for device in home.children(f"{tag}s/{tag}")]
    carrier = node.text("parentUID", "")
    if any(device.uid == carrier for device in devices if device != node):
        raise node.require("parentUID").error(
            f'it rides on the device "{carrier}", which is not supported; define it on the component segment'
        )
    paths = [f"outerShape/{side}/{eta}/referenceUID" for side in SIDES for eta in ("etaLE", "etaTE")]
    if any(reference.text("", "") == node.uid for path in paths for reference in node.children(path)):
        # The same words at the same place for every device, so that they are shown once.
        home.warn("borders whose referenceUID names their own device are read as lying on the component segment")


def _xsis(kind: str, border: Node) -> tuple[float, float]:
    """Of the front and of the rear point."""
    front = 0.0 if kind == "leadingEdgeDevice" else coordinate(border.require("xsiLE"), "xsi")
    if kind == "trailingEdgeDevice":
        rear = 1.0
    else:
        rear = max(_slat_ends(border)) if kind == "leadingEdgeDevice" else coordinate(border.require("xsiTE"), "xsi")
    if front >= rear:
        raise border.error(f"the device runs from xsi {front:g} to {rear:g}, so it has no chord")
    return front, rear


def _slat_ends(border: Node) -> tuple[float, float]:
    """The xsi at which a slat's upper and lower skin end."""
    if border.child("xsiTE") or not (border.child("xsiTEUpper") or border.child("xsiTELower")):
        both = coordinate(border.require("xsiTE"), "xsi")
        return both, both
    return together(lambda: fraction(border, "xsiTEUpper"), lambda: fraction(border, "xsiTELower"))


def _border(device: Node, border: Node, inner: Node, parent: Parent) -> Border:
    etas, xsis = together(lambda: parent.etas(border), lambda: _xsis(device.tag, border))
    return parent.border(etas, xsis, _form(device, border, inner, xsis))


def _shape(kind: str, border: Node) -> Node | None:
    found = [child for tag in ("innerShape", *_SHAPES["spoiler"]) if (child := border.child(tag))]
    for shape in found:
        if shape.tag not in _SHAPES[kind]:
            raise shape.error(f"{shape.tag} has no meaning for a {kind}; use {' or '.join(_SHAPES[kind])}")
    if len(found) > 1:
        raise found[1].error(f"a border has one shape, but this has both {found[0].tag} and {found[1].tag}")
    return found[0] if found else None


def _form(device: Node, border: Node, inner: Node, xsis: tuple[float, float]) -> Form:
    # What the outer border leaves out is as at the inner one.
    kind, model = device.tag, _shape(device.tag, inner)
    shape = _shape(kind, border) or model
    if shape and shape.tag == "airfoil":
        return _contour(shape)
    if kind == "spoiler":
        if shape is None:
            device.warn(f"it has no relHeightLE, so its front face reaches down to {_SPOILER_HEIGHT} of the thickness")
            return Wedge(0.0, _SPOILER_HEIGHT)
        if shape.tag == "leadingEdgeShape":
            shape.warn("a spoiler is a wedge, so of its leadingEdgeShape only relHeightLE counts")
        return Wedge(0.0, fraction(shape, "" if shape.tag == "relHeightLE" else "relHeightLE"))
    if xsis[1] - xsis[0] > 1 - _WHOLE:
        return WholeChord()
    if kind == "leadingEdgeDevice":
        return _slat(device, border, shape, model)
    if shape is None:
        return Parting(0.0, 0.0, True)
    upper, lower, height = each(lambda n: fraction(shape, n, model), ("xsiUpperSkin", "xsiLowerSkin", "relHeightLE"))
    return Parting(1 - upper, 1 - lower, True, (0.0, height))


def _slat(device: Node, border: Node, shape: Node | None, model: Node | None) -> Parting:
    if border.child("xsiTE") and (spare := border.child("xsiTEUpper") or border.child("xsiTELower")):
        spare.warn("beside xsiTE, xsiTEUpper and xsiTELower have no effect")
    upper, lower = _slat_ends(border)
    end = max(upper, lower)
    if shape is None:
        return Parting(upper / end, lower / end, False)
    hollow, height = each(lambda name: fraction(shape, name, model), ("xsiTE", "relHeightTE"))
    if hollow > end:
        device.warn(
            "its innerShape would lie behind it, so its xsi values are read as TiGL reads them: "
            "as fractions of the slat's chord, from its rear"
        )
        return Parting(1 - upper, 1 - lower, False, (1 - hollow, height))
    return Parting(upper / end, lower / end, False, (hollow / end, height))


def _contour(node: Node) -> Contour:
    airfoil = read_airfoil(node.reference("airfoilUID", ("wingAirfoil", "rotorAirfoil"), what="airfoil"))
    tilt, yaw = node.numbers("rotX", "rotZ", default=90.0)
    width, thickness = node.numbers("scalY", "scalZ", default=1.0)
    if thickness <= 0:
        raise node.require("scalZ").error("scalZ must be positive")
    return Contour(airfoil, tilt - 90, yaw - 90, (width, thickness))


def _intermediates(device: Node, inner: Border, outer: Border) -> tuple[Border, ...]:
    nodes = device.children("outerShape/intermediateAirfoils/intermediateAirfoil")
    if nodes and not isinstance(inner.form, Contour):
        raise nodes[0].error("an intermediate airfoil needs an airfoil at both borders")
    etas = each(lambda node: coordinate(node.require("eta"), "eta"), nodes)
    for node, eta in zip(nodes, etas, strict=True):
        if eta in (0, 1) or etas.count(eta) > 1:
            raise node.error(f"there is already an airfoil at eta {eta:g} of the device")

    def between(k: int) -> Border:
        front, rear = (
            tuple(a + etas[k] * (b - a) for a, b in zip(*ends, strict=True))
            for ends in ((inner.front, outer.front), (inner.rear, outer.rear))
        )
        return replace(inner, front=front, rear=rear, form=_contour(nodes[k]))

    return each(between, sorted(range(len(nodes)), key=etas.__getitem__))


def _cut_out(device: Node, node: Node, border: Node, parent: Parent) -> Border:
    side = border.tag
    for path, remedy in (
        ("upperSkin/sparUID", "xsiInnerBorder and xsiOuterBorder"),
        ("lowerSkin/sparUID", "xsiInnerBorder and xsiOuterBorder"),
        (f"{side}/ribDefinitionUID", "etaLE and etaTE"),
        ("cutOutProfiles", "a cutOutProfileControlPoint"),
    ):
        if found := node.child(path):
            raise found.error(f"{found.tag} is not supported in a wingCutOut; give {remedy} instead")
    front, rear = xsis = _xsis(device.tag, border)

    def place(path: str) -> float:
        return (fraction(node, path) - front) / (rear - front)

    upper, lower = each(place, [f"{skin}/xsi{side[0].upper()}{side[1:]}" for skin in ("upperSkin", "lowerSkin")])
    point = f"cutOutProfileControlPoint/{side}"
    middle = None
    if node.child("cutOutProfileControlPoint"):
        middle = together(lambda: place(f"{point}/xsi"), lambda: fraction(node, f"{point}/relHeight"))
    form: Form = Parting(upper, lower, device.tag == "trailingEdgeDevice", middle)
    if device.tag == "spoiler":
        if middle:
            raise node.require(point).error("a spoiler's cut-out is a wedge, which takes no control point")
        if upper >= 1:
            raise node.require("upperSkin").error("the cut-out starts behind the spoiler")
        own = _form(device, border, device.require("outerShape/innerBorder"), xsis)
        form = Wedge(upper, own.height if isinstance(own, Wedge) else _SPOILER_HEIGHT)
    return parent.border(parent.etas(node.child(side) or border), xsis, form)


def read_steps(device: Node) -> tuple[Step, ...]:
    holder = device.require("path/steps")
    nodes = holder.children("step")
    if not nodes:
        raise holder.error("the path has no step")
    # Files converted from CPACS 3.0 can have the old name beside the new one, which then is the same in all steps.
    is_old = all(node.child("relDeflection") for node in nodes)
    if is_old and any(node.child("controlParameter") for node in nodes):
        is_old = len(nodes) > 1 and len({node.number("controlParameter", None) for node in nodes}) == 1
        if is_old:
            holder.warn("all steps have the same controlParameter, so their relDeflection is used")
    steps = each(lambda node: _step(node, "relDeflection" if is_old else "controlParameter"), nodes)
    for node, (before, after) in zip(nodes[1:], pairwise(steps), strict=True):
        if after.parameter <= before.parameter:
            raise node.error(f"the steps must ascend, but {after.parameter:g} follows {before.parameter:g}")
    return steps


def _step(node: Node, parameter: str) -> Step:
    first, second = node.child("innerHingeTranslation"), node.child("outerHingeTranslation")
    inner = first.numbers("x", "y", "z", default=0.0) if first else (0.0, 0.0, 0.0)
    x, z = second.numbers("x", "z", default=0.0) if second else inner[::2]
    return Step(node.number(parameter), inner, (x, inner[1], z), node.number("hingeLineRotation", 0.0))
