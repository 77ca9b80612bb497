"""Edits that add or remove elements: airfoils and sections."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from tigl_core import Aircraft, TiglError
from tigl_core.cpacs import Cst, Node, Station, Transformation, build_airfoil, build_profile
from tigl_core.geometry import Array, interpolate
from tigl_fuselage import Fuselage, FuselageSegment
from tigl_wing import Wing, WingSegment

from .._authoring import _xml
from .._authoring._airfoils import AirfoilSource, airfoil_of, airfoil_xml, fit_cst_between
from .._checks import checked_uid, number
from ._guides import joined_guides, split_guides
from ._pending import positioning_values, positioning_vector
from ._wings import checked_wing

_SAME = 1e-9  # of a section's size: a new section this near to its neighbour's profile reuses it
_CHORD_WEIGHT = 1e3  # of the chord over the other axes, so that removing the shear hardly turns it


def with_airfoil(wing: Wing, airfoil: AirfoilSource, *, elements: Iterable[str] | None = None) -> Aircraft:
    """Returns a variant in which the wing has another airfoil.

    Args:
        airfoil: The uID of an airfoil in the file, a NACA code, the path of a coordinate file, points (x, z) or a
            `Cst`.
        elements: The uIDs of the wing's elements that get it. The default is all.
    """
    aircraft, own = checked_wing(wing).aircraft, [station.element_uid for station in wing.loft.definition.stations]
    chosen = own if elements is None else [elements] if isinstance(elements, str) else list(elements)
    if unknown := [uid for uid in chosen if uid not in own]:
        raise wing.node.error(f'"{unknown[0]}" is none of its elements; it has {", ".join(own)}')
    lists = (f"vehicles/profiles/{tag}s/{tag}" for tag in ("wingAirfoil", "rotorAirfoil"))
    known = [node.uid for path in lists for node in wing.node.root.children(path)]
    if not (isinstance(airfoil, str) and airfoil in known):
        template, uid = _element(wing, own[0]).reference("airfoilUID"), _unused(aircraft, f"{wing.uid}_airfoil")
        xml = airfoil_xml(uid, airfoil_of(airfoil), template.tag)
        aircraft, airfoil = aircraft.with_elements(after={template.address: xml}), uid
    return aircraft.with_values({f"{_element(wing, uid).address}/airfoilUID": airfoil for uid in chosen})


def with_section(segment: WingSegment | FuselageSegment, eta: float, *, uid: str | None = None) -> Aircraft:
    """Returns a variant in which a segment is split at `eta` by a new section, which lies in the present skin.

    The section gets the uID `uid`, or an unused one by default. Its element is ``uid_element``, and the outer of the
    two segments is ``uid_segment``. Positions that refer to the segment are rewritten, so that they stay where they
    are.
    """
    if not isinstance(segment, WingSegment | FuselageSegment):
        raise TiglError(f"a section is added to a segment of a wing or a fuselage, not to {segment!r}")
    eta, aircraft, part = number(eta, "eta", 0, 1), segment.aircraft, _lofted(segment.owner)
    k = part.loft.definition.segment_uids.index(segment.uid)
    ends = part.loft.definition.stations[k : k + 2]
    if _is_step(segment) or (ends[0].section_uid == ends[1].section_uid and not segment.shape.is_solid):
        raise segment.node.error(
            f'"{segment.uid}" is a step between two elements of one section, so it takes no further section; '
            "split a segment beside it"
        )
    outer = _end(segment, ends[1])
    uid = _unused(aircraft, f"{part.uid}_section") if uid is None else checked_uid(uid)
    if taken := {uid, f"{uid}_element", f"{uid}_segment", f"{uid}_profile"} & _uids(aircraft):
        raise aircraft.find(taken.pop()).error("the uID of the new section, or of a part of it, is taken")
    inner = _element(part, part.loft.definition.stations[k].element_uid)
    reference = "airfoilUID" if isinstance(part, Wing) else "profileUID"
    template, (placing, points) = inner.reference(reference), _section_of_skin(part, k, eta)
    profile = {reference: f"{uid}_profile" if points is not None else str(template.uid)}
    new = {
        list(inner.ancestors())[1].address: _xml.section(uid, f"{uid}_element", placing, Transformation(), **profile),
        segment.node.address: _xml.segment(f"{uid}_segment", f"{uid}_element", outer.text()),
    }
    if points is not None:
        inward, outward = (station.profile for station in part.loft.definition.stations[k : k + 2])
        fitted = fit_cst_between(points, inward, outward)
        listed = _xml.point_profile(
            template.tag, f"{uid}_profile", points, _xml.values(symmetry=template.text("symmetry", None))
        )
        new[template.address] = listed if fitted is None else airfoil_xml(f"{uid}_profile", fitted, template.tag)
    values: dict[str, Any] = {outer.address: f"{uid}_element"}
    for referrer, place in _segment_references(aircraft, segment.uid):
        if place is None:
            continue
        if (old := place.number()) > eta:
            values |= {referrer.address: f"{uid}_segment", place.address: (old - eta) / (1 - eta)}
        else:
            values[place.address] = old / eta
    variant = aircraft.with_values(values).with_elements(after=new)
    return split_guides(part, variant, k, eta, uid) if part.loft.definition.guides else variant


def without_section(part: Wing | Fuselage, uid: str) -> Aircraft:
    """Returns a variant in which a section is removed, and the two segments beside it are joined into one.

    `uid` is that of the section or of its element. All other sections stay in place. If the section has a step between
    two elements, its own uID removes both. The uID of an element removes that one alone, and with it the step.
    """
    aircraft, definition = _lofted(part).aircraft, part.loft.definition
    names = [(station.section_uid, station.element_uid, *station.aliases) for station in definition.stations]
    found = [k for k, own in enumerate(names) if uid in own]
    if not found:
        raise part.node.error(f'"{uid}" must name one of its sections or elements')
    if len(definition.stations) - len(found) < 2:
        raise part.node.error("it needs two sections")
    if len(found) > 1:
        variant = without_section(part, definition.stations[found[-1]].element_uid)
        return without_section(variant[part.uid], uid)
    k, segments = found[0], part.segments
    section = list(_element(part, definition.stations[k].element_uid).ancestors())[1]
    elements = [node for node in section.children("elements/element") if node.uid in names[k]]
    values: dict[str, Any] = {}
    gone = [section] if len(section.children("elements/element")) == len(elements) else elements
    # A step has no element in the file, so the segment beside it is the one that stays.
    dropped = k - 1 if k == len(segments) or (k > 0 and _is_step(segments[k - 1])) else k
    gone += [] if _is_step(segments[dropped]) else [segments[dropped].node]
    if 0 < k < len(segments):
        kept, beyond = (segments[k - 1], k + 1) if dropped == k else (segments[k], k - 1)
        far = definition.stations[beyond]
        values[_end(kept, definition.stations[k]).address] = (
            far.element_uid if _is_step(segments[dropped]) else _end(segments[dropped], far).text()
        )
        steps = np.diff(np.array(definition.matrices())[k - 1 : k + 2, :3, 3], axis=0)
        inner, outer = np.linalg.norm(steps[:, 1:] if isinstance(part, Wing) else steps, axis=1)
        fraction = inner / (inner + outer) if inner + outer else float(dropped == k)
        for j, start, end in ((k - 1, 0, fraction), (k, fraction, 1)):
            for referrer, place in _segment_references(aircraft, definition.segment_uids[j]):
                values[referrer.address] = kept.uid
                values |= {place.address: start + (end - start) * place.number()} if place else {}
    else:
        neighbour = definition.stations[1 if k == 0 else -2].element_uid
        for node in part.node.children("componentSegments/componentSegment"):
            is_empty = not node.child("structure") and not node.child("controlSurfaces")
            for end in (node.require(tag) for tag in ("fromElementUID", "toElementUID")):
                values |= {end.address: neighbour} if is_empty and end.text() in names[k] else {}
    if gone[0] == section:
        _unlink_positionings(part.node, str(section.uid), values, gone)
    lost = {node.uid for top in gone for node in (top, *top.descendants()) if node.tag != "guideCurve"}
    for node in aircraft.node.descendants():
        is_stale = node.tag.endswith("UID") and node.text("", "") in lost and node.address not in values
        if is_stale and not set(gone) & set(node.ancestors()):
            raise node.error(f'{node.tag} refers to "{node.text()}", which would be removed; change it first')
    variant = aircraft.with_values(values).with_elements(without=[node.address for node in gone])
    return joined_guides(part, variant, k) if definition.guides else variant


def _unlink_positionings(part: Node, uid: str, values: dict[str, Any], gone: list[Node]) -> None:
    """Takes a section out of the chain of positionings."""
    every = part.children("positionings/positioning")
    arriving = [node for node in every if node.text("toSectionUID") == uid]
    start = arriving[0].text("fromSectionUID", "") if arriving else ""
    gone += arriving
    if len(arriving) == len(every) > 0:
        gone.append(part.require("positionings"))
    for node in every:
        if node.text("fromSectionUID", "") == uid:
            values |= positioning_values(node, positioning_vector(arriving[0])) if arriving else {}
            values[f"{node.address}/fromSectionUID"] = start
            gone += [] if start else [node.require("fromSectionUID")]


def _section_of_skin(part: Wing | Fuselage, k: int, eta: float) -> tuple[Transformation, Array | None]:
    """How to place the skin's section in the component; and its points, unless it has the inner station's profile."""
    definition, t = part.loft.definition, np.linspace(0, 1, 61)
    frames = np.array([station.matrix for station in definition.stations])
    if isinstance(part, Wing):
        t = t + np.sin(np.pi * t) * (t - 0.5) / 2
        frame, airfoil = (
            (1 - eta) * frames[k] + eta * frames[k + 1],
            build_airfoil(part.loft.definition.stations[k].profile),
        )
        skin = np.vstack([part.loft.lower[k](t[::-1], eta), part.loft.upper[k](t[1:], eta)])
        if all(isinstance(station.profile, Cst) for station in definition.stations[k : k + 2]):
            # Guide curves may have moved the chord, which a CST airfoil has from 0 to 1.
            ends = np.array([[*skin[len(t) - 1], 1], [*(skin[0] + skin[-1]) / 2, 1]])
            nose, tail = np.linalg.solve(definition.placement.matrix, ends.T).T
            frame[:, 0], frame[:, 3] = tail - nose, nose
        own, normal = np.vstack([airfoil.lower(t[::-1]), airfoil.upper(t[1:])]), 1
    else:
        v = np.interp(k + eta, np.arange(len(frames)), part.loft.parameters)
        frame = interpolate(frames.reshape(-1, 16), part.loft.parameters)(v).reshape(4, 4)
        curve = build_profile(part.loft.definition.stations[k].profile).curve
        skin, own, normal = part.loft.surface(t, v), curve(t), 0
    placing = _decomposed(frame, normal)
    matrix = definition.placement.matrix @ placing.matrix
    points = np.linalg.solve(matrix[:3, :3], (skin - matrix[:3, 3]).T).T
    return placing, None if np.abs(points - own).max() <= _SAME * np.ptp(own) else points.round(12)


def _decomposed(frame: Array, normal: int) -> Transformation:
    """The nearest transformation without shear, by polar decomposition. `normal` is the profile's normal axis."""
    axes = frame[:3, :3].copy()
    axes[:, normal] = np.cross(axes[:, (normal + 1) % 3], axes[:, (normal + 2) % 3])
    sizes = np.linalg.norm(axes, axis=0)
    if not sizes.all():
        raise TiglError("the skin has no area there, so it takes no section")
    left, _, right = np.linalg.svd(axes / sizes * (_CHORD_WEIGHT if normal else 1, 1, 1))
    sizes[normal] = 1
    angles = Rotation.from_matrix(left @ right).as_euler("XYZ", degrees=True).round(13)
    return Transformation(*(tuple(each.tolist()) for each in (sizes, angles, frame[:3, 3])))


def _segment_references(aircraft: Aircraft, uid: str) -> Iterator[tuple[Node, Node | None]]:
    """The references to a segment that come with an eta or an xsi, and that eta. Any other is reported."""
    for node in aircraft.node.descendants():
        if node.tag.endswith("UID") and node.text("", "") == uid and node.parent:
            if (place := node.parent.child("eta")) or node.parent.child("xsi"):
                yield node, place
            else:
                node.warn(f'{node.tag} refers to the segment "{uid}", whose extent changes')


def _is_step(segment: WingSegment | FuselageSegment) -> bool:
    """Whether it joins two elements of one section, with no segment in the file."""
    return segment.node.tag != "segment"


def _end(segment: WingSegment | FuselageSegment, station: Station[Any]) -> Node:
    """The segment's reference to the element of one of its stations. Either may be its ``toElementUID``."""
    ends = (segment.node.require(tag) for tag in ("toElementUID", "fromElementUID"))
    return next(end for end in ends if end.text() in (station.element_uid, *station.aliases))


def _lofted(part: Any) -> Wing | Fuselage:
    if not isinstance(part, Wing | Fuselage):
        raise TiglError(f"sections belong to a wing or a fuselage, not to {part!r}")
    if part.loft.definition.local_shape:
        raise part.node.error("its local shape is tied to its sections, so change those before it gets one")
    return part


def _element(part: Wing | Fuselage, uid: str) -> Node:
    return next(node for node in part.node.children("sections/section/elements/element") if node.uid == uid)


def _uids(aircraft: Aircraft) -> set[str]:
    return {uid for node in aircraft.node.root.descendants() if (uid := node.uid)}


def _unused(aircraft: Aircraft, stem: str) -> str:
    taken = _uids(aircraft)
    return next(uid for k in count(1) if (uid := f"{stem}_{k}") not in taken)
