"""The transformations of a section and its elements that put their profiles in given places."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from tigl_core import Aircraft, Part
from tigl_core.cpacs import Node, Transformation, read_placement
from tigl_core.geometry import Array, norm, unit

from ._frames import SectionFrame, section_frames

_NOISE = 1e-13  # of a vector's largest entry, after a few products: a smaller change is not written
_SQUARE = 1e-11  # the cosine between two axes below which they need no shear
_ANGLE_DECIMALS = 11  # rounding to these makes a right angle exact, which keeps a fin exactly in its plane


def with_frames(part: Part, frames: Iterable[SectionFrame]) -> Aircraft:
    """Returns a variant in which some profiles of a part are placed as the given frames say.

    The frames come from `section_frames`, and have been changed by their methods. Nothing else moves, not even the
    components that are attached to the part.

    The positionings stay as they are. A shift is written into the transformation of the section if that has only one
    element, and all else into that of the element. Where the section's scaling is in the way, it is passed on to its
    elements. A shear needs both transformations.
    """
    changed = {frame.element.uid or frame.element.default_name: frame for frame in frames}
    placement = read_placement(part.node).matrix
    if np.linalg.matrix_rank(placement) < 4:
        raise part.node.error("its scaling flattens it")
    section_of = {
        element.uid or element.default_name: section
        for section in part.node.children("sections/section")
        for element in section.children("elements/element")
    }
    touched = {section_of.get(uid) for uid in changed}
    uids = list(dict.fromkeys([*changed, *(uid for uid, section in section_of.items() if section in touched)]))
    groups: dict[Node, list[tuple[SectionFrame, SectionFrame]]] = {}
    for uid, old in zip(uids, section_frames(part, uids), strict=True):
        groups.setdefault(section_of[uid], []).append((old, changed.get(uid, old)))
    values: dict[str, float] = {}
    for section, pairs in groups.items():
        values |= _section_values(section, pairs, np.linalg.inv(placement))
    return part.aircraft.with_values(values)


def _section_values(node: Node, pairs: Sequence[tuple[SectionFrame, SectionFrame]], to_part: Array) -> dict[str, float]:
    stations = [old._station for old, _ in pairs]
    origins = [to_part[:3] @ (*new._origin, 1) - old._station.offset for old, new in pairs]
    if len(pairs) == 1 and np.array_equal(pairs[0][0].matrix[:3, :3], pairs[0][1].matrix[:3, :3]):
        section, elements = stations[0].section, [stations[0].element]
    else:
        section, elements = _linear_parts(node, pairs, to_part[:3, :3])
    linear = section.matrix[:3, :3]
    if len(pairs) == 1:
        section = replace(section, translation=tuple(origins[0] - linear @ elements[0].translation))
    else:
        shifts = np.linalg.solve(linear, (np.array(origins) - section.translation).T).T
        elements = [replace(each, translation=tuple(shift)) for each, shift in zip(elements, shifts, strict=True)]
    values = _values(node, stations[0].section, section)
    for (old, _), element in zip(pairs, elements, strict=True):
        values |= _values(old.element, old._station.element, element)
    return values


def _linear_parts(
    node: Node, pairs: Sequence[tuple[SectionFrame, SectionFrame]], to_part: Array
) -> tuple[Transformation, list[Transformation]]:
    (old, new), present = pairs[0], pairs[0][0]._station.section
    unscaled = replace(present, scaling=tuple(_signs(present)))
    for section in [present] * all(present.scaling) + [unscaled]:
        to_section = np.linalg.solve(section.matrix[:3, :3], to_part)
        found = [_unsheared(to_section @ b._axes, b._kept, b._across, a._station.element) for a, b in pairs]
        if all(found):
            return section, [each for each in found if each]
    if len(pairs) > 1:
        raise node.error("the change would shear a profile, which needs a section with this element alone")
    # By the singular value decomposition, a shear is a turn in the profile's plane, then a scaling and a turn.
    plane, axes, turn = [new._across, 2], to_part @ new._axes, np.eye(3)
    turn[np.ix_(plane, plane)] = np.linalg.svd(axes[:, plane])[2]
    turn[2] *= np.linalg.det(turn)
    element = replace(old._station.element, scaling=(1.0, 1.0, 1.0), rotation=_angles(turn, old._station.element))
    sheared = _unsheared(axes @ turn.T, np.ones(3), new._across, present)
    assert sheared is not None
    return sheared, [element]


def _signs(transformation: Transformation) -> Array:
    return np.where(np.less(transformation.scaling, 0), -1.0, 1.0)


def _unsheared(axes: Array, kept: Array, across: int, old: Transformation) -> Transformation | None:
    """The scaling, with its old signs, and the rotation that give a profile these axes; None if they are not square."""
    signs, normal = _signs(old), 1 - across
    # An axis that is scaled to nothing need only give the plane.
    first, second = (2, across) if kept[2] else (across, 2)
    rows = unit((axes * signs).T)
    cosine = rows[first] @ rows[second]
    if kept[second] and abs(cosine) > _SQUARE:
        return None
    rows[second] = unit(rows[second] - cosine * rows[first])
    rows[normal] = np.cross(rows[(normal + 1) % 3], rows[(normal + 2) % 3])
    return replace(old, scaling=tuple(signs * norm(axes.T) * kept + 0.0), rotation=_angles(rows.T, old))


def _angles(turn: Array, old: Transformation) -> tuple[float, float, float]:
    if np.abs(Transformation(rotation=old.rotation).matrix[:3, :3] - turn).max() <= _NOISE:
        return old.rotation
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # in gimbal lock, any of the answers will do
        x, y, z = (Rotation.from_matrix(turn).as_euler("XYZ", degrees=True).round(_ANGLE_DECIMALS) + 0.0).tolist()
    return x, y, z


def _values(node: Node, old: Transformation, new: Transformation) -> dict[str, float]:
    values = {}
    for name in ("scaling", "rotation", "translation"):
        before, after = getattr(old, name), getattr(new, name)
        # Scalings may differ by orders of magnitude, and a zero must be exact.
        noise = _NOISE * (np.abs(after) if name == "scaling" else np.full(3, np.abs([*before, *after]).max()))
        for axis, a, b, least in zip("xyz", before, after, noise, strict=True):
            if abs(b - a) > least:
                values[f"{node.address}/transformation/{name}/{axis}"] = float(b)
    return values
