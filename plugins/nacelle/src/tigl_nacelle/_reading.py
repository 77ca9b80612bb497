"""From the elements of a nacelle to its definitions."""

import re
from itertools import pairwise

from tigl_core.cpacs import (
    AirfoilDefinition,
    Node,
    PointList,
    Transformation,
    build_airfoil,
    each,
    read_airfoil,
    read_transformation,
    together,
)

from ._definitions import CenterCowl, Cowl, Guide, Outline, Section, Wall

_PROFILES = ("nacelleProfile", "curveProfile")
_SAME = 1e-7  # for angles in degrees, zetas, and a guide's shares
_DECIMALS = re.compile(r"(\s*-?\d+(\.\d+)?\s*;)+", re.ASCII)


def read_center_cowl(node: Node) -> CenterCowl:
    return CenterCowl(*together(lambda: _outline(node, "curveUID"), lambda: node.number("xOffset")))


def read_cowl(node: Node) -> Cowl:
    elements = node.children("sections/section")
    if not elements:
        raise node.error("a cowl needs one or more sections")
    found = dict(zip(elements, each(_section, elements), strict=True))
    order = sorted(found, key=lambda element: found[element].angle)
    for first, second in pairwise([*order, order[0]] if len(order) > 1 else []):
        if (found[second].angle - found[first].angle) % 360 <= _SAME:
            raise second.error(f"it stands at the same angle as {first.label}; translation/x is the angle")
        if build_airfoil(found[first].profile).is_blunt != build_airfoil(found[second].profile).is_blunt:
            raise second.error(f"its trailing edge and that of {first.label} must be both sharp or both blunt")
    wall = _wall(node.require("rotationCurve"), node, found)
    guides = each(lambda guide: _guide(guide, node, order, wall), node.children("guideCurves/nacelleGuideCurve"))
    return Cowl(tuple(found[element] for element in order), guides, wall)


def _section(node: Node) -> Section:
    profile, given = together(
        lambda: _profile(node.reference("profileUID", _PROFILES, what="nacelle profile")),
        lambda: read_transformation(node),
    )
    if not given.scaling[0] or not given.scaling[2]:
        raise node.error("a scaling of 0 in x or z flattens the profile")
    angle, shift, radius = given.translation
    placing = Transformation(given.scaling, given.rotation, (shift, 0.0, radius))
    return Section(node.uid or node.default_name, profile, placing, angle % 360)


def _profile(node: Node) -> AirfoilDefinition:
    if node.child("cst2D"):
        return read_airfoil(node)
    x, radius = node.require("pointList").vectors("x", "y")
    if len(x) < 3:
        raise node.error(f"a nacelle profile needs three or more points, not {len(x)}")
    points = PointList(x, (0.0,) * len(x), radius)
    with node.errors():
        build_airfoil(points)
    return points


def _outline(owner: Node, path: str) -> Outline:
    points = owner.reference(path, _PROFILES, what="curve profile").require("pointList")
    outline = tuple(zip(*points.vectors("x", "y"), strict=True))
    if len(set(outline)) < 2:
        raise points.error("a curve needs two or more different points")
    return outline


def _zeta(owner: Node, name: str, most: int) -> float:
    value: float = owner.number(name)
    if not -1 <= value <= most:
        raise owner.require(name).error(f"{name} must lie between -1 and {most}, not at {value:g}")
    return value


def _stretch(node: Node, start: str, end: str) -> tuple[float, float]:
    rear, front = each(lambda name: _zeta(node, name, 0), (start, end))
    if abs(rear - front) <= _SAME:
        raise node.require(end).error(f"{start} and {end} must differ")
    if rear > front:
        node.require(start).warn(f"{start} lies ahead of {end}, which would fold the wall; they are exchanged")
    return min(rear, front), max(rear, front)


def _wall(node: Node, cowl: Node, sections: dict[Node, Section]) -> Wall:
    return Wall(
        *together(
            lambda: _outline(node, "curveProfileUID"),
            lambda: sections[node.reference("referenceSectionUID", ("section",), within=cowl)].placing,
            lambda: _stretch(node, "startZeta", "endZeta"),
            lambda: _stretch(node, "startZetaBlending", "endZetaBlending"),
        )
    )


def _guide(node: Node, cowl: Node, order: list[Node], wall: Wall) -> Guide:
    start, (first, last), offsets = together(
        lambda: node.reference("startSectionUID", ("section",), within=cowl),
        lambda: each(lambda name: _zeta(node, name, 1), ("fromZeta", "toZeta")),
        lambda: _offsets(node.reference("guideCurveProfileUID", ("guideCurveProfile",)).require("pointList")),
    )
    rear, front = wall.removed
    if max(first, last) > rear and min(first, last) < front:
        raise node.error(f"it runs between the zetas {rear:g} and {front:g}, where the inner wall replaces the skin")
    return Guide(order.index(start), (first, last), offsets)


def _offsets(node: Node) -> tuple[tuple[float, float, float], ...]:
    columns = each(lambda name: _vector(node.require(name)), ("rX", "rY", "rZ"))
    if len(set(map(len, columns))) > 1:
        raise node.error(f"rX, rY and rZ differ in length: {', '.join(str(len(c)) for c in columns)} entries")
    points = list(zip(*columns, strict=True))
    inner = [point for point in points if _SAME < point[0] < 1 - _SAME]
    if any(b[0] <= a[0] for a, b in pairwise(points)) or not all(0 <= point[0] <= 1 for point in points):
        raise node.require("rX").error("rX is the share of the angle between two sections, and must rise from 0 to 1")
    if any(any(point[1:]) for point in points if point not in inner):
        raise node.error("at rX = 0 and 1 a guide meets the sections, so rY and rZ must be 0 there")
    return tuple(inner)


def _vector(node: Node) -> tuple[float, ...]:
    """Plain decimals may have a stray comma before a semicolon, which can mean nothing else."""
    text: str = node.text("", "")
    mended = text.replace(",;", ";").removesuffix(";")
    if ",;" in text and _DECIMALS.fullmatch(f"{mended};"):
        node.warn(f"{node.tag} has a comma before a semicolon, which is passed over")
        return tuple(map(float, mended.split(";")))
    return node.vector()
