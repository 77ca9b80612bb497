"""What a file says about a nacelle. The engine's axis is x, and angles round it start at +z and pass -y."""

from dataclasses import dataclass

from tigl_core.cpacs import AirfoilDefinition, Transformation

Outline = tuple[tuple[float, float], ...]
"""Points as axial position and radius."""


@dataclass(frozen=True)
class Section:
    """A profile, which `placing` puts in the upper half of the x-z plane before it is turned by `angle` degrees."""

    uid: str
    profile: AirfoilDefinition
    placing: Transformation
    angle: float


@dataclass(frozen=True)
class Guide:
    """A curve from one section to the next.

    Attributes:
        start: the index of the section.
        zetas: where it meets that section and the next.
        offsets: a share of the angle between them, then an axial offset in chords and a radial one in section radii.
    """

    start: int
    zetas: tuple[float, float]
    offsets: tuple[tuple[float, float, float], ...]


@dataclass(frozen=True)
class Wall:
    """The round inner wall. Both pairs of zetas have the rear one first.

    Attributes:
        placing: that of the reference section.
        kept: the stretch of the outline that is the wall.
        removed: the stretch of each section that the wall and its blends replace.
    """

    outline: Outline
    placing: Transformation
    kept: tuple[float, float]
    removed: tuple[float, float]


@dataclass(frozen=True)
class Cowl:
    """A fan cowl or core cowl, with its sections in the order of their angles."""

    sections: tuple[Section, ...]
    guides: tuple[Guide, ...]
    wall: Wall


@dataclass(frozen=True)
class CenterCowl:
    outline: Outline
    offset: float
