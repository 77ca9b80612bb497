"""Sections, elements, positionings and segments: the placed profiles that a loft passes through."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from typing import Generic, TypeVar

import numpy as np

from ...geometry import Array, Curve, Surface, as_points, interpolate, join, skin
from ...geometry._arrays import dot, unit
from ...geometry.autodiff import array, held, plain, zeros
from ...support._errors import suggestion
from .._node import Node, each, together
from .._placement import Transformation, Vector, cos_sin, read_placement, read_transformation
from .._readings import remembered
from ._chains import Link, read_chain, section_of
from ._guides import Guide, GuidePiece, read_guides
from ._local_shapes import LocalShape, read_local_shape
from ._twists import Outlines

P = TypeVar("P")
_Fields = tuple[str, str, P, Transformation, Transformation]

_PROFILE_TAGS = {
    "airfoilUID": ("airfoil", ("wingAirfoil", "rotorAirfoil")),
    "profileUID": ("fuselage profile", ("fuselageProfile",)),
}
_CONTINUITIES = ("C0", "C1", "C2")
_SAME_WAY = 0.87  # the cosine of 30 degrees, less than the halves of any V-tail enclose
_SAME_PLACE = 1e-14  # of the largest entry: matrices that differ by less are the same but for rounding


@dataclass(frozen=True)
class Station(Generic[P]):
    """One cross-section of a loft: the definition of an airfoil or profile, and its place in the component.

    Attributes:
        element_uid, section_uid: the uIDs of the CPACS element and of its section.
        profile: the definition of the airfoil or the fuselage profile.
        element, section: the transformations of the element and of the section, which apply in that order.
        offset: the sum of the positionings that lead to the section.
        aliases: the uIDs of the elements that follow it in the chain with the same profile in the same place.
    """

    element_uid: str
    section_uid: str
    profile: P
    element: Transformation
    section: Transformation
    offset: Vector = (0.0, 0.0, 0.0)
    aliases: tuple[str, ...] = ()

    @property
    def matrix(self) -> Array:
        """The 4 x 4 matrix from the profile's coordinates to the component's."""
        return _matrices([self])[0]


def _matrices(stations: Sequence[Station[P]]) -> Array:
    """`Station.matrix` for each, ``(stations, 4, 4)``."""
    sections, elements = (array([getattr(each, name)._matrix for each in stations]) for name in ("section", "element"))
    offsets = array([each.offset for each in stations])
    shifts = zeros(sections.shape, offsets)
    shifts[:, :3, 3] = offsets
    return sections @ elements + shifts


@dataclass(frozen=True)
class Stations(Generic[P]):
    """The definition of a component that is lofted through sections, such as a wing or a fuselage.

    Attributes:
        uid: the component's uID.
        placement: the transformation from the component's coordinates to global ones.
        stations, segment_uids: its cross-sections and segments in the order in which they connect. Segment k leads
            from station k to station k + 1. A step between two elements of one section counts as a segment, also
            where the file has none for it.
        guides: its guide curves, if any.
        creases: the inner stations at which a smooth skin starts afresh, such as both ends of a step.
        continuity: its ``loftContinuity``. None is ruled for a wing and smooth for a fuselage.
        local_shape: the displacements of the skin of a wing or a fuselage, if the file has any.
    """

    uid: str
    placement: Transformation
    stations: tuple[Station[P], ...]
    segment_uids: tuple[str, ...]
    guides: tuple[Guide, ...] = ()
    creases: tuple[int, ...] = ()
    continuity: str | None = None
    local_shape: LocalShape | None = None

    def matrices(self) -> list[Array]:
        """For each station, the 4 x 4 matrix from its profile's coordinates to global ones."""
        return list(self.placement._matrix @ _matrices(self.stations))

    def placed(self, curves: Sequence[Curve]) -> list[Curve]:
        """A curve for each station, taken from the coordinates of its profile to global ones."""
        matrices = self.placement._matrix @ _matrices(self.stations)
        if len({(curve._net.shape, curve._rational) for curve in curves}) > 1 or curves[0]._rational:
            return [curve.transformed(matrix) for curve, matrix in zip(curves, matrices, strict=True)]
        nets = array([curve.points for curve in curves]) @ matrices[:, :3, :3].swapaxes(1, 2) + matrices[:, None, :3, 3]
        return [Curve._of(curve._basis, net) for curve, net in zip(curves, as_points(nets), strict=True)]

    def skin(self, curves: Sequence[Curve], parameters: Array) -> Surface:
        """The surface through a curve for each station, at the given values of v. It is smooth but for `creases`."""
        if not self.creases:
            return skin(curves, parameters)
        # On common knots each row of control points is a curve along the body, and one of higher dimension holds all.
        ruled = skin(curves, parameters, degree=1)
        rows = ruled.points.swapaxes(0, 1).reshape(len(curves), -1)
        stretches = pairwise([0, *self.creases, len(curves) - 1])
        along = join([interpolate(rows[a : b + 1], parameters[a : b + 1]) for a, b in stretches]).rescaled()
        net = along.points.reshape(len(along.points), -1, 3).swapaxes(0, 1)
        return Surface((ruled.degrees[0], along.degree), (ruled.knots[0], along.knots), net)

    def guide_axes(self, segment: int, piece: GuidePiece, axis: int) -> tuple[Array, float]:
        """The axes along which the offsets rX and rZ of a guide piece in a segment are measured.

        It returns the global direction of rX and a sign. rZ points along that sign times the cross product of rX and
        the direction in which the guide runs. Both follow the mirroring of the component, its sections and elements.

        Args:
            axis: the component's axis that rX has by default, 0 for a wing and 2 for a fuselage.
        """
        directions, signs = self._guide_axes([piece], axis, segment)
        return directions[0], float(signs[0])

    def _guide_axes(self, pieces: Sequence[GuidePiece], axis: int, first: int = 0) -> tuple[Array, Array]:
        """`guide_axes` for the pieces of successive segments."""
        mirrored = self._mirrored[first : first + len(pieces)].copy()
        # A negative scaling along its own normal leaves a profile as it is. It mirrors a part that runs that way.
        normal = 1 if axis == 0 else 0
        if mirrored[:, normal].any():
            matrices = plain(_matrices(self.stations[first : first + len(pieces) + 1]))[:, :3]
            ways, normals = np.diff(matrices[..., 3], axis=0), matrices[..., normal]
            mirrored[:, normal] &= dot(normals[:-1] + normals[1:], ways) > 0
        defaults = np.eye(3)[axis] * np.where(mirrored[:, axis, None], -1, 1)
        own = array([piece.x_direction or default for piece, default in zip(pieces, defaults, strict=True)])
        mirrors = mirrored.sum(axis=1) + (array(self.placement.scaling) < 0).sum()
        return unit(own @ self.placement.matrix[:3, :3].T), np.where(mirrors % 2, -1.0, 1.0)

    @cached_property
    def _mirrored(self) -> Array:
        """For each segment and axis, whether its sections and elements scale it negatively."""
        given = np.array([[*map(plain, (*each.section.scaling, *each.element.scaling))] for each in self.stations])
        scalings = given[:, :3] * given[:, 3:]
        return (np.maximum(scalings[:-1], scalings[1:]) <= 0) & (np.minimum(scalings[:-1], scalings[1:]) < 0)

    def twists(self, outlines: Array, limit: float = 45.0, recesses: bool = False) -> list[str]:
        """Warnings about segments whose two outlines, placed points ``(stations, n, 3)``, do not correspond.

        That includes a segment that runs backwards, and so folds the loft.

        Args:
            limit: the degrees by which they may be turned against each other. The default allows for the twist of
                a propeller blade, and costs 15 % of the area half way.
            recesses: whether an end may turn back into the body, as an inlet does.
        """
        names, loft = [station.element_uid for station in self.stations], Outlines(plain(outlines))
        folded = "are in the wrong order along the loft, so it doubles back on itself; check their positions"
        faults = [*loft.twist_faults(limit), *((k, folded) for k in loft.folded_segments(recesses))]
        return [
            f'in segment "{self.segment_uids[k]}" the profiles of "{names[k]}" and "{names[k + 1]}" {fault}'
            for k, fault in faults
        ]

    def neighbours(self, segment: int, station: int) -> list[int]:
        """The segments, other than the given one, with an end in the section of a station."""
        inside = [each.section_uid == self.stations[station].section_uid for each in self.stations]
        return [k for k in range(len(self.segment_uids)) if k != segment and (inside[k] or inside[k + 1])]


def read_stations(component: Node, reference: str, read_profile: Callable[[Node], P]) -> Stations[P]:
    """Reads a component that is made of sections and segments, and puts them in the order of their chain.

    Args:
        reference: the child by which an element names its profile, ``"airfoilUID"`` or ``"profileUID"``.
        read_profile: `read_airfoil` or `read_profile`.
    """
    if not component.children("segments/segment"):
        raise component.error("it has no segments, so it has no shape")
    is_wing = reference == "airfoilUID"
    placement, (chain, guides), offsets, found, continuity = together(
        lambda: remembered(read_placement, component),
        lambda: remembered(_chain_and_guides, component, is_wing),
        lambda: remembered(_offsets, component),
        lambda: remembered(_unplaced_stations, component, reference, read_profile),
        lambda: component.attribute("loftContinuity") and component.choice("loftContinuity", _CONTINUITIES, ""),
    )
    placed = {
        node: Station(uid, section_uid, profile, element, section, offsets.get(section_uid, (0.0, 0.0, 0.0)))
        for node, (uid, section_uid, profile, element, section) in found.items()
    }
    _check_turns(chain, placed)
    stations, names, creases = _along(chain, placed, is_wing, bool(guides))
    if chain[0].start == chain[-1].end and _in_line(stations):
        raise (chain[-1].segment or component).error("the segments form a cycle, but their sections make no ring")
    if continuity == "C0":
        creases, guides = set(range(len(stations))), tuple(map(_kinked, guides))
    inner = tuple(sorted(creases - {0, len(names)}))
    uid = component.uid or component.default_name
    local_shape = read_local_shape(component, len(stations))
    return Stations(uid, placement, tuple(stations), tuple(names), guides, inner, continuity, local_shape)


def read_elements(
    component: Node, elements: Sequence[Node], reference: str, read_profile: Callable[[Node], P]
) -> tuple[Station[P], ...]:
    """The stations of some elements of a component, whether or not segments join them. See `read_stations`."""
    (what, tags), offsets, profile = _PROFILE_TAGS[reference], _offsets(component), cache(read_profile)

    def read(element: Node) -> Station[P]:
        section = section_of(element)
        own, name = element.uid or element.default_name, section.uid or section.default_name
        found = profile(element.reference(reference, tags, what=what))
        placing = read_transformation(element), read_transformation(section), offsets.get(name, (0.0, 0.0, 0.0))
        return Station(own, name, found, *placing)

    return each(read, elements)


def _chain_and_guides(component: Node, is_wing: bool) -> tuple[list[Link], tuple[Guide, ...]]:
    # A pylon's skin is smooth throughout, so it takes no step.
    chain = read_chain(component, steps=component.tag != "enginePylon")
    return chain, read_guides(chain, is_wing)


def _unplaced_stations(component: Node, reference: str, read_profile: Callable[[Node], P]) -> dict[Node, _Fields[P]]:
    """For each element that a segment names, the fields of its station but for the offset."""
    what, tags = _PROFILE_TAGS[reference]
    segments = component.children("segments/segment")
    used = {segment.text(end, "") for segment in segments for end in ("fromElementUID", "toElementUID")}
    elements = [node for node in component.children("sections/section/elements/element") if node.uid in used]
    profiles: dict[str, P] = {}

    def profile_of(element: Node) -> P:
        if (uid := element.text(reference)) not in profiles:
            profiles[uid] = read_profile(element.reference(reference, tags, what=what))
        return profiles[uid]

    def read(element: Node) -> _Fields[P]:
        section = section_of(element)
        found = together(
            lambda: profile_of(element), lambda: read_transformation(element), lambda: read_transformation(section)
        )
        return str(element.uid), section.uid or section.default_name, *found

    return dict(zip(elements, each(read, elements), strict=True))


def _check_turns(chain: list[Link], placed: dict[Node, Station[P]]) -> None:
    """Two segments that start, or end, at one element lie on either side of it; otherwise they are branches."""
    for before, after in pairwise(chain):
        if before.segment and after.segment and before.is_turned != after.is_turned:
            a, joint, b = (plain(placed[element].matrix)[:3, 3] for element in (before.start, before.end, after.end))
            ways = unit(np.array([a - joint, b - joint]))
            if ways[0] @ ways[1] > _SAME_WAY or not ways.any():
                raise after.segment.error(
                    f"the segment chain branches: this and {before.segment.label} both lead the same way from "
                    f'"{before.end.uid}"; make each branch a component of its own'
                )
    for link in chain:
        if link.segment and link.is_turned:
            link.segment.warn(
                "it runs against the other segments and is turned round, so its eta counts from its toElementUID; "
                "exchange fromElementUID and toElementUID"
            )


def _along(
    chain: list[Link], placed: dict[Node, Station[P]], is_wing: bool, is_guided: bool
) -> tuple[list[Station[P]], list[str], set[int]]:
    """The stations, the names of the segments between them, and the stations with a crease."""
    stations, names, creases = [placed[chain[0].start]], list[str](), set[int]()
    # A ruled wing can keep a segment of no length. A smooth skin cannot pass one place twice.
    may_merge = [not link.segment or not (is_wing or is_guided or len(chain) == 1) for link in chain]
    repeats = _repeats([*stations, *(placed[link.end] for link in chain)], may_merge)
    for link, is_repeat in zip(chain, repeats, strict=True):
        last, station = stations[-1], placed[link.end]
        if is_repeat:
            if link.segment:
                link.segment.warn("it has no length, since its elements coincide; the skin has a crease there")
            stations[-1] = replace(last, aliases=(*last.aliases, station.element_uid))
            creases.add(len(names))
            continue
        # A fuselage's own segment within a section is lofted smoothly, as in TiGL.
        if not link.segment or (is_wing and last.section_uid == station.section_uid):
            creases |= {len(names), len(names) + 1}
        stations.append(station)
        segment = link.segment
        names.append(segment.uid or segment.default_name if segment else f"{link.start.uid}_to_{link.end.uid}")
    if not names:
        raise (chain[0].segment or chain[0].start).error("the component has no length: all its elements coincide")
    return stations, names, creases


def _repeats(stations: list[Station[P]], asked: list[bool]) -> list[bool]:
    """For each station but the first, whether it is asked about and has the profile and the place of the one before."""
    if not any(asked):
        return asked
    matrices = _matrices(stations)
    values = plain(matrices).reshape(len(stations), -1)
    is_near = np.abs(values[1:] - values[:-1]).max(axis=1) <= _SAME_PLACE * np.abs(values[:-1]).max(axis=1)
    found = [False] * len(asked)
    for k in (is_near & asked).nonzero()[0].tolist():
        if stations[k].profile == stations[k + 1].profile:
            found[k] = True
            held(matrices[k] - matrices[k + 1])
    return found


def _in_line(stations: list[Station[P]]) -> bool:
    return bool(np.linalg.matrix_rank(np.diff([plain(station.matrix)[:3, 3] for station in stations], axis=0)) < 2)


def _kinked(guide: Guide) -> Guide:
    """The guide with a kink at each section for which it states no continuity of its own."""
    first, *others = guide.pieces
    return replace(guide, pieces=(first, *(replace(piece, continuity=piece.continuity or "C0") for piece in others)))


def _offsets(component: Node) -> dict[str, Vector]:
    """The sum of the positionings that lead to each section."""
    nodes = component.children("positionings/positioning")
    steps, links = together(
        lambda: dict(zip(nodes, each(_step, nodes), strict=True)),
        lambda: remembered(_links, component),
    )
    offsets: dict[str, Vector] = {}
    for section, (node, start) in links.items():
        (x, y, z), (dx, dy, dz) = offsets.get(start, (0.0, 0.0, 0.0)), steps[node]
        offsets[section] = x + dx, y + dy, z + dz
    return offsets


def _step(positioning: Node) -> Vector:
    def angle(name: str) -> float:
        if (node := positioning.child(name)) is None:
            positioning.warn(f"it lacks its {name}, which is taken as 0")
        return node.number() if node and node._text() else 0.0  # the schema lets it be left blank

    length: float
    length, (sweep, dihedral) = together(
        lambda: positioning.number("length"), lambda: each(angle, ("sweepAngle", "dihedralAngle"))
    )
    (across, aft), (out, up) = cos_sin(sweep), cos_sin(dihedral)
    return length * aft, length * across * out, length * across * up


def _links(component: Node) -> dict[str, tuple[Node, str]]:
    """For each section, its positioning and the section where that starts; starts come before what they lead to."""
    nodes = component.children("positionings/positioning")
    sections = {node.uid for node in component.children("sections/section")}
    starts = [node.text("fromSectionUID", "") for node in nodes]
    ends = [node.text("toSectionUID", "") for node in nodes]

    def check(k: int) -> None:
        # A name that only links two positionings need not be a section.
        node, start, end = nodes[k], starts[k], ends[k] or nodes[k].text("toSectionUID")
        if start and start not in sections and start not in ends:
            node.reference("fromSectionUID", ("section",), within=component)
        if end not in sections and end not in starts:
            # With every section placed, this is a leftover. Otherwise it is likely to be meant for one of them.
            if any(section.uid not in ends for section in component.children("sections/section")[1:]):
                node.reference("toSectionUID", ("section",), within=component)
            hint = suggestion(end, filter(None, sections))
            node.require("toSectionUID").warn(f'toSectionUID "{end}" names no section, so it places nothing{hint}')

    each(check, range(len(nodes)))
    waiting: dict[str, tuple[Node, str]] = {}
    for node, start, end in zip(nodes, starts, ends, strict=True):
        if waiting.setdefault(end, (node, start))[0] != node:
            node.warn(f'this positioning has no effect: that of line {waiting[end][0].line} also ends at "{end}"')
    ordered: dict[str, tuple[Node, str]] = {}
    for section in waiting:
        trail: dict[str, None] = {}
        while section in waiting and section not in ordered:
            if section in trail:
                names = ", ".join(f'"{name}"' for name in list(trail)[list(trail).index(section) :])
                raise waiting[section][0].error(f"the positionings of the sections {names} form a cycle")
            trail[section], section = None, waiting[section][1]
        ordered |= {name: waiting[name] for name in reversed(trail)}
    return ordered
