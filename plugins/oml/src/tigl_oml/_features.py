"""What can be asked for, as frozen definitions. The fields of each are the elements of its block in a file."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from tigl_core import TiglError
from tigl_core.geometry.autodiff import plain


def check_range(name: str, value: Any, least: float, most: float = math.inf, *, closed: bool = False) -> None:
    """Refuses all but a number between the limits. `closed` allows the least value itself."""
    value = plain(value)
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    if not is_number or not (least < value < most or (closed and value == least)):
        upper = f" and below {most:g}" if most < math.inf else ""
        raise TiglError(f"{name} must be a number {'from' if closed else 'above'} {least:g}{upper}, not {value!r}")


def _check_uids(*uids: Any) -> None:
    for uid in uids:
        if not isinstance(uid, str):
            raise TiglError(f'a feature names its parts by their uIDs, such as "wing", not by {uid!r}')


@dataclass(frozen=True)
class Tip:
    length: float = 1.5
    rake: float = 0.0

    def __post_init__(self) -> None:
        check_range("length", self.length, 0, 20)
        check_range("rake", self.rake, 0, 1, closed=True)


@dataclass(frozen=True)
class Winglet:
    station: float
    radius: float
    cant: float
    sweep: float | None = None
    taper: float | None = None
    length: float | None = None

    def __post_init__(self) -> None:
        if self.station != 1:
            check_range("station", self.station, 0, 1)
        elif self.length is None:
            raise TiglError("a winglet at station 1, beyond the tip, needs a length")
        check_range("radius", self.radius, 0)
        check_range("cant", self.cant, -150, 150)
        check_range("the size of cant", abs(self.cant), 1, closed=True)
        for name, least, most in (("sweep", -80, 80), ("taper", 0, 10), ("length", 0, math.inf)):
            if getattr(self, name) is not None:
                check_range(name, getattr(self, name), least, most)


@dataclass(frozen=True)
class Junction:
    """A feature of a mould line that joins one end of a wing to a body or to another wing.

    Attributes:
        wing, host: The uIDs of the wing, and of the part that it runs into.
        end: The end of the wing that is joined, ``"root"`` or ``"tip"``.
        fillet: The size of a tangent-continuous fillet, as a fraction of the chord. At 0, the junction is sharp.
    """

    wing: str
    host: str
    _: KW_ONLY
    end: Literal["root", "tip"] = "root"
    fillet: float = 0.0

    def __post_init__(self) -> None:
        _check_uids(self.wing, self.host)
        check_range("fillet", self.fillet, 0, 0.5, closed=True)
        if self.end not in ("root", "tip") or self.wing == self.host:
            raise TiglError(f'a junction joins the "root" or the "tip" of a wing to another part, unlike {self}')


@dataclass(frozen=True)
class Belly:
    """A feature of a mould line: a fairing that widens and deepens the lower half of a body along the root of a wing.

    Attributes:
        body, wing: The uIDs of the body and of the wing.
        width, depth: How far the fairing bulges sideways and downwards, as fractions of the body's radius.
        ahead, behind: How far it reaches ahead of the root and behind it, in root chords.
    """

    body: str
    wing: str
    _: KW_ONLY
    width: float = 0.25
    depth: float = 0.12
    ahead: float = 0.6
    behind: float = 0.9

    def __post_init__(self) -> None:
        _check_uids(self.body, self.wing)
        for name in ("width", "depth"):
            check_range(name, getattr(self, name), 0, 1, closed=True)
        for name in ("ahead", "behind"):
            check_range(name, getattr(self, name), 0.1, 10)


@dataclass(frozen=True)
class Inlet:
    """A feature of a mould line that hollows the nose and the tail of a body, to make an engine pod.

    Attributes:
        body: The uID of the body.
        depth, nozzle: The depths of the recesses in the nose and in the tail, as fractions of the radius there.
    """

    body: str
    _: KW_ONLY
    depth: float = 0.8
    nozzle: float = 0.4

    def __post_init__(self) -> None:
        _check_uids(self.body)
        for name in ("depth", "nozzle"):
            check_range(name, getattr(self, name), 0, 2, closed=True)


@dataclass(frozen=True)
class Faired:
    """A feature of a mould line that runs one smooth surface through all sections of a wing.

    That surface continues across the symmetry plane. It replaces the straight lines that otherwise join the sections.

    Attributes:
        wing: The uID of the wing.
    """

    wing: str

    def __post_init__(self) -> None:
        _check_uids(self.wing)


Feature = Junction | Belly | Inlet | Faired
