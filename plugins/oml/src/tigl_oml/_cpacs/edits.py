"""Variants with tips, winglets and mould lines."""

from typing import Any

from tigl_core import Aircraft, TiglError
from tigl_wing import Wing

from .._features import Faired, Feature, Junction, Tip, Winglet
from . import block


def with_tip(wing: Wing, *, length: float = Tip.length, rake: float = Tip.rake) -> Aircraft:
    """Returns a variant in which the outer end of the wing is rounded, tangent to its skin.

    The tip's uID is the wing's followed by ``_tip``.

    Args:
        length: How far the tip reaches beyond the end, as a multiple of half the thickness there. 1 gives half circles.
        rake: How much farther it reaches at the trailing edge, as a fraction of the chord.
    """
    return _with_end(wing, "tip", Tip(length, rake))


def with_winglet(
    wing: Wing,
    *,
    station: float,
    radius: float,
    cant: float,
    sweep: float | None = None,
    taper: float | None = None,
    length: float | None = None,
) -> Aircraft:
    """Returns a variant in which the outer wing is bent into a winglet, or gets one beyond its tip.

    The winglet's uID is the wing's followed by ``_winglet``.

    Args:
        station: Where the bend starts, as a fraction of the wing's length seen from the front. At 1, the winglet is
            added beyond the tip, and needs a `length`.
        radius: The radius of the quarter-chord line in the bend.
        cant: The angle of the bend in degrees, towards the upper side. At 90, the winglet is perpendicular to the wing.
        sweep: The sweep of the winglet's leading edge in its own plane, in degrees. The default is the wing's.
        taper: The ratio of the chord at its end to that at the station. By default it ends with the wing's tip chord.
        length: Its length from the station to the end, along the bend. The default is that of the outer wing.

    Examples:
        >>> variant = with_winglet(aircraft["wing"], station=1, length=2, radius=0.6, cant=65, sweep=40, taper=0.35)
    """
    return _with_end(wing, "winglet", Winglet(station, radius, cant, sweep, taper, length))


def with_mould_line(aircraft: Aircraft, *features: Feature, uid: str = "oml") -> Aircraft:
    """Returns a variant in which all wings and bodies that the features name are joined into one `MouldLine`.

    It replaces any earlier mould line.

    Args:
        features: One or more of `Junction`, `Belly`, `Inlet` and `Faired`. They get uIDs such as ``wing_root_junction``
            and ``fuselage_belly``.
        uid: The uID of the mould line in the variant.
    """
    if not isinstance(aircraft, Aircraft) or not features or not all(isinstance(each, Feature) for each in features):
        raise TiglError("a mould line takes an aircraft, and one or more of Junction, Belly, Inlet and Faired")
    old = block.entries(aircraft.node.root, "mouldLine", aircraft.uid)
    tags = [type(each).__name__.lower() for each in features]
    stems = [f"{_subject(each)}_{tag}" for each, tag in zip(features, tags, strict=True)]
    own, *uids = block.free_uids(aircraft, [uid, *stems], old)
    if own != uid:
        raise aircraft.find(uid).error("the uID of the mould line is taken")
    inner = "".join(map(block.entry_xml, tags, uids, features))
    return block.with_entry(aircraft, block.entry_xml("mouldLine", uid, parent=aircraft.uid, inner=inner), old)


def _subject(feature: Feature) -> str:
    if isinstance(feature, Junction):
        return f"{feature.wing}_{feature.end}"
    return feature.wing if isinstance(feature, Faired) else feature.body


def _with_end(wing: Wing, tag: str, definition: Any) -> Aircraft:
    if not isinstance(wing, Wing) or not wing.node.uid:
        raise TiglError(f'a {tag} belongs to a wing with a uID, such as aircraft["wing"], not to {wing!r}')
    old = block.entries(wing.node.root, tag, wing.uid)
    (uid,) = block.free_uids(wing.aircraft, [f"{wing.uid}_{tag}"], old)
    return block.with_entry(wing.aircraft, block.entry_xml(tag, uid, definition, wing.uid), old)
