"""Reading guide curves: the pieces of each segment, chained into guides."""

from dataclasses import dataclass, replace

from ...support._errors import suggestion
from .._node import Node, each, together
from .._numbers import parse_number
from .._placement import REFLECTIONS, SYMMETRIES, Vector
from ._chains import Link

CONTINUITIES = ("C0", "C1 from previous", "C2 from previous", "C1 to previous", "C2 to previous")

_USUAL_CHILDREN = {"name", "description", "guideCurveProfileUID", "fromGuideCurveUID", "toRelativeCircumference"}
_ON_SECTION = 1e-14  # an rY so near to 0 or 1 is the section's own point, but for the rounding of a double
_SAME_PLACE = 1e-6  # of the circumference: about its last digit in a file
_OVERSHOOT = 1e-9  # a circumference that a script computed may pass the end of its range by so much


@dataclass(frozen=True)
class GuideEnd:
    """Where a guide meets a section.

    Attributes:
        value: a relative circumference or, with `is_parameter`, the profile curve's own parameter.
        tangent: the guide's derivative there, in the component's axes, if it is prescribed.
    """

    value: float
    is_parameter: bool = False
    tangent: Vector | None = None


@dataclass(frozen=True)
class GuidePiece:
    """A guide within one segment: the ``guideCurve`` with that `uid`.

    Attributes:
        r_x, r_y, r_z: its inner points. r_y is the fraction of the way; the others are offsets in section sizes.
        end: where it meets the segment's second section.
        continuity: how it joins the piece before.
        x_direction: that of r_x in the component's axes, if it is not the default.
    """

    uid: str
    r_x: tuple[float, ...]
    r_y: tuple[float, ...]
    r_z: tuple[float, ...]
    end: GuideEnd
    continuity: str | None = None
    x_direction: Vector | None = None


@dataclass(frozen=True)
class Guide:
    """A curve from its `start` on the first section to the last section, in `pieces`, one for each segment."""

    start: GuideEnd
    pieces: tuple[GuidePiece, ...]

    @property
    def ends(self) -> list[GuideEnd]:
        """Where it meets each section."""
        return [self.start, *(piece.end for piece in self.pieces)]


Start = GuideEnd | str
"""Where a piece starts: at a place on the section, or at the end of the piece with that uID."""
Pieces = dict[Node, tuple[Start, GuidePiece]]
Profiles = dict[str, tuple[tuple[float, ...], ...]]


def read_guides(links: list[Link], is_wing: bool) -> tuple[Guide, ...]:
    """The guides of a chain of segments."""
    segments = [link.segment for link in links if link.segment]
    rows = [segment.children("guideCurves/guideCurve") for segment in segments]
    nodes = [node for row in rows for node in row]
    if not nodes:
        return ()
    for link in links:
        if link.segment is None:
            raise link.end.error(
                f'guide curves cannot cross the step from "{link.start.uid}"; make each side a component of its own'
            )
        if link.is_turned:
            raise link.segment.error("with guide curves all segments must run the same way")
    profiles: Profiles = {}
    found = dict(
        zip(nodes, each(lambda n: _usual_piece(n, profiles) or _read_piece(n, is_wing, profiles), nodes), strict=True)
    )
    return tuple(_guide(chain, found) for chain in _chains(segments, rows, found, is_wing))


def _guide(chain: list[Node], found: Pieces) -> Guide:
    start, first = found[chain[0]]
    pieces = [replace(first, continuity=None)]  # there is nothing before it to join
    for node in chain[1:]:
        (own, piece), joint = found[node], pieces[-1].end
        if isinstance(own, GuideEnd) and own.tangent:
            if piece.continuity or joint.tangent not in (None, own.tangent):
                node.warn("its first tangent is not used: its continuity, or the guide curve before it, sets that")
            else:
                pieces[-1] = replace(pieces[-1], end=replace(joint, tangent=own.tangent))
        pieces.append(piece)
    return Guide(start if isinstance(start, GuideEnd) else GuideEnd(0), tuple(pieces))


def _chains(segments: list[Node], rows: list[list[Node]], found: Pieces, is_wing: bool) -> list[list[Node]]:
    """The pieces of each guide. One continues the piece that it names, or else the one that ends where it starts."""
    whole = "a guide must run from the first section to the last"
    for node in rows[0]:
        if node.child("fromGuideCurveUID"):
            raise node.require("fromGuideCurveUID").error("a guide curve of the first segment has none before it")
    chains = [[node] for node in rows[0]]
    for segment, row in zip(segments[1:], rows[1:], strict=True):
        open_ends = {found[chain[-1]][1].uid: chain for chain in chains}
        for chain in chains:
            if open_ends[found[chain[-1]][1].uid] is not chain:
                raise chain[-1].error("to be continued it needs a uID of its own, but another guide curve has the same")
        known = list(open_ends)
        for node in sorted(row, key=lambda node: isinstance(found[node][0], GuideEnd)):
            if isinstance(start := found[node][0], GuideEnd):
                gaps = {uid: _gap(start, found[chain[-1]][1].end, is_wing) for uid, chain in open_ends.items()}
                if min(gaps.values(), default=1) > _SAME_PLACE:
                    raise node.error(f"it starts at {segment.label}, but {whole}; continue one with fromGuideCurveUID")
                uid = min(gaps, key=gaps.__getitem__)
            elif (uid := start) not in open_ends:
                fault = "is continued twice" if uid in known else "names no guide curve of the segment before"
                hint = "" if uid in known else suggestion(uid, known)
                raise node.require("fromGuideCurveUID").error(f'fromGuideCurveUID "{uid}" {fault}{hint}')
            open_ends.pop(uid).append(node)
        for chain in open_ends.values():
            raise chain[-1].error(f"no guide curve of {segment.label} continues it, but {whole}")
    return chains


def _gap(a: GuideEnd, b: GuideEnd, is_wing: bool) -> float:
    """How far apart two places on a section are; 1 if they cannot be compared."""
    first, second = (end.value + (end.value < 0 and not is_wing) for end in (a, b))
    return abs(first - second) if a.is_parameter == b.is_parameter else 1.0


def _usual_piece(node: Node, profiles: Profiles) -> tuple[Start, GuidePiece] | None:
    """`_read_piece`, several times quicker, for one that only continues another with a known profile; else None."""
    texts = node._bare_texts(_USUAL_CHILDREN) or {}
    try:
        points, start = profiles[texts["guideCurveProfileUID"]], texts["fromGuideCurveUID"]
        end = parse_number(texts["toRelativeCircumference"])
    except (KeyError, ValueError):
        return None
    if not (start and -1 <= end <= 1 and (uid := node.uid)):
        return None
    r_x, r_y, r_z = points
    return start, GuidePiece(uid, r_x, r_y, r_z, GuideEnd(end))


def _read_piece(node: Node, is_wing: bool, profiles: Profiles) -> tuple[Start, GuidePiece]:
    def points() -> tuple[tuple[float, ...], ...]:
        uid = node.text("guideCurveProfileUID")
        if uid not in profiles:
            profiles[uid] = _read_profile(node.reference("guideCurveProfileUID", ("guideCurveProfile",)))
        return profiles[uid]

    (r_x, r_y, r_z), (start, end), direction, continuity = together(
        points,
        lambda: _read_ends(node, is_wing),
        lambda: _read_vector(node.child("rXDirection")),
        lambda: node.word("continuity", CONTINUITIES, None),
    )
    return start, GuidePiece(node.uid or node.default_name, r_x, r_y, r_z, end, continuity, direction)


def _read_profile(node: Node) -> tuple[tuple[float, ...], ...]:
    points = node.require("pointList")
    if (plane := node.choice("symmetry", SYMMETRIES, "none")) in REFLECTIONS:
        node.warn(f'symmetry="{plane}" has no effect on a guide curve profile; list all its points')
    inner: list[tuple[float, ...]] = []
    for point in zip(*points.vectors("rX", "rY", "rZ"), strict=True):
        r_x, r_y, r_z = point
        if _ON_SECTION <= r_y <= 1 - _ON_SECTION:
            inner += [point] if point not in inner[-1:] else []
        elif max(abs(r_x), abs(r_z), min(abs(r_y), abs(r_y - 1))) > _OVERSHOOT:
            raise points.require("rY").error(
                f"the point at rY = {r_y:g} is not between the sections: "
                "rY must lie in [0, 1], and at 0 and 1 both rX and rZ must be 0"
            )
    return tuple(zip(*inner, strict=True)) or ((), (), ())


def _read_vector(node: Node | None) -> Vector | None:
    if node is None:
        return None
    vector = node.point()
    if not any(vector):
        raise node.error(f"{node.tag} must not be zero")
    return vector


def _read_ends(node: Node, is_wing: bool) -> tuple[Start, GuideEnd]:
    start = node.one_of("fromRelativeCircumference", "fromParameter", "fromGuideCurveUID")
    end = node.one_of("toRelativeCircumference", "toParameter")
    # The two tangents have one name. That of the start stands before the end's place, and that of the end after it.
    tangents: dict[Node, Node] = {}
    for tangent in node.children("tangent"):
        owner = start if tangent._position() < end._position() else end
        if tangents.setdefault(owner, tangent) != tangent or owner.tag == "fromGuideCurveUID":
            raise tangent.error("a tangent stands after the circumference that it belongs to, once at most")

    def read(place: Node) -> GuideEnd:
        value: float = place.number()
        is_parameter = place.tag.endswith("Parameter")
        if is_wing and is_parameter:
            raise place.error(f"{place.tag} is for fuselages only; on a wing give the relative circumference")
        least = 0 if is_parameter else -1
        if not least - _OVERSHOOT <= value <= 1 + _OVERSHOOT:
            raise place.error(f"{place.tag} must lie in [{least}, 1], not at {value:g}")
        return GuideEnd(min(max(value, least), 1), is_parameter, _read_vector(tangents.get(place)))

    return together(lambda: start.text() if start.tag == "fromGuideCurveUID" else read(start), lambda: read(end))
