"""An open model as TiGL numbers it, with the settings that calls have made."""

import ctypes
import functools
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from importlib import metadata
from typing import Annotated, Any, Concatenate, Literal, ParamSpec, TypeVar
from weakref import WeakValueDictionary

from tixi3 import Snapshot
from tixi3.c_interface import Arg

import tigl_core
from tigl_controlsurfaces import ControlSurface, control_surfaces
from tigl_core import Aircraft, Body, Part, Shape, TiglError
from tigl_core.geometry import Array, Curve
from tigl_fuselage import Fuselage, FuselageSegment
from tigl_rotor import Rotor
from tigl_wing import ComponentSegment, Wing, WingSegment

from .constants import TiglReturnCode
from .errors import Tigl3Exception, numbered

H = TypeVar("H", bound="TiglHandle")
P = ParamSpec("P")
T = TypeVar("T")
K = TypeVar("K", bound=Part)

Point = tuple[Annotated[float, Arg("x")], Annotated[float, Arg("y")], Annotated[float, Arg("z")]]
CLOSED = -1
SHELLS: dict[str, Literal["upper", "lower"]] = {"upperShell": "upper", "lowerShell": "lower"}


def point(array: Array) -> Point:
    x, y, z = array.tolist()
    return x, y, z


def devices_of(owner: Part, *kinds: str) -> list[ControlSurface]:
    """Of a wing or a component segment. TiGL knows no spoilers."""
    parts = control_surfaces(owner) if isinstance(owner, Wing) else owner.parts
    wanted = kinds or ("trailingEdgeDevice", "leadingEdgeDevice")
    return [part for part in parts if isinstance(part, ControlSurface) and part.kind in wanted]


class WingShell(Part):
    """The upper or the lower shell of a component segment's structure, which TiGL counts as a component."""

    def build(self) -> Shape:
        assert isinstance(self.owner, ComponentSegment)
        segments = self.owner.segments
        return self.owner.wing.loft.side(self.uid, SHELLS[self.kind], segments[0].index, segments[-1].index + 1)


class _NoMirrorImages:
    """A plugin that leaves out the mirror images, which is what TiGL means by half an aircraft."""

    @tigl_core.hookimpl
    def tigl_bodies(self, bodies: tuple[Body, ...]) -> list[Body]:
        return [body for body in bodies if not body.mirrored]


class PointFunctions:
    """For each kind of point, the functions that have been made: by the component's index, then by the segment's."""

    def __init__(self) -> None:
        kind = dict[int, dict[int, Callable[[float, float], Point]]]
        self.upper, self.lower, self.chord, self.normal, self.fuselage = (kind() for _ in range(5))


class OpenModel:
    def __init__(self, document: Snapshot, uid: str | None, tixi_handle: int) -> None:
        self.aircraft = tigl_core.load(document.name, content=document.content, model=uid or None)
        self.tixi_handle, self._document = tixi_handle, document
        self.on_linear_loft = {"wing": False, "fuselage": False}
        self.point_functions = PointFunctions()
        self.intersection_ids: dict[Hashable, str] = {}
        self.lines: dict[str, list[Curve]] = {}
        self.points: dict[str, Array] = {}
        self.duct_cutouts = False
        self.lofts: dict[tuple[str, str], Any] = {}
        """The named shapes that objects have handed out, until the model changes."""
        self.answers: dict[Hashable, Any] = {}
        """What `remembered` methods have found, until the model changes."""
        self.edited: dict[str, bool] = {}
        """The addresses of the components that differ from the document's, and whether each is new."""
        self.edit_count = 0
        self._deflections: dict[str, float] = {}
        self._deflected: dict[bool, Aircraft] = {}

    def edit(self, variant: Aircraft, address: str, is_new: bool = False) -> None:
        """Puts a variant in the place of the aircraft. The two differ in the component that contains an element."""
        node = variant.find(address)
        chain = [node, *node.ancestors()]
        self.edited.setdefault(chain[chain.index(variant.node) - 2].address, is_new)
        self.aircraft = variant
        self.edit_count += 1
        for name in ("wings", "fuselages", "rotors", "shells", "_one_sided"):
            vars(self).pop(name, None)
        self.point_functions = PointFunctions()
        self._forget_shapes()

    def _forget_shapes(self) -> None:
        self._deflected.clear()
        self.lofts.clear()
        self.answers.clear()

    def _all(self, kind: type[K]) -> list[K]:
        # Listing all parts loads every plugin that has one, and only rotor blades are no components.
        has_blades = self.aircraft.node.children("rotorBlades/rotorBlade")
        parts = self.aircraft.parts if has_blades else self.aircraft.components
        return [part for part in parts if isinstance(part, kind)]

    @cached_property
    def wings(self) -> list[Wing]:
        """Rotor blades come after the true wings."""
        return sorted(self._all(Wing), key=lambda wing: wing.kind != "wing")

    @cached_property
    def fuselages(self) -> list[Fuselage]:
        return self._all(Fuselage)

    @cached_property
    def rotors(self) -> list[Rotor]:
        return self._all(Rotor)

    @cached_property
    def shells(self) -> dict[str, Part]:
        segments = (segment for wing in self.wings for segment in wing.component_segments)
        nodes = [node for each in segments for tag in SHELLS for node in each.node.children(f"structure/{tag}")]
        return {shell.uid: shell for shell in (WingShell(node, self.aircraft) for node in nodes)}

    def wing(self, index: int) -> Wing:
        return numbered(self.wings, index, "wing")

    def fuselage(self, index: int) -> Fuselage:
        return numbered(self.fuselages, index, "fuselage")

    def wing_segment(self, wing: int, index: int) -> WingSegment:
        return numbered(self.wing(wing).segments, index, "segment")

    def fuselage_segment(self, fuselage: int, index: int) -> FuselageSegment:
        return numbered(self.fuselage(fuselage).segments, index, "segment")

    def part(self, uid: str) -> Part:
        if uid is None:
            raise Tigl3Exception(TiglReturnCode.TIGL_NULL_POINTER, "a uID is needed")
        try:
            found: Part = self.aircraft[uid]
        except TiglError as error:
            if isinstance(uid, str) and uid in self.shells:
                return self.shells[uid]
            is_unbuilt = any(part.uid == uid for part in self.aircraft.unbuilt)
            code = TiglReturnCode.TIGL_ERROR if is_unbuilt else TiglReturnCode.TIGL_UID_ERROR
            raise Tigl3Exception(code, str(error)) from error
        return found

    def named(self, uid: str, kind: type[K]) -> K:
        if (part := self.answers.get(uid)) is None:
            part = self.answers[uid] = self.part(uid)
        if not isinstance(part, kind):
            raise Tigl3Exception(TiglReturnCode.TIGL_UID_ERROR, f"{part.node.label} is no {kind.__name__}")
        return part

    def index(self, parts: Sequence[Part], uid: str, what: str) -> int:
        """The place of a uID among the parts, from 1."""
        uids = [part.uid for part in parts]
        if uid not in uids:
            known = f"; there are {', '.join(uids)}" if uids else ""
            raise Tigl3Exception(TiglReturnCode.TIGL_UID_ERROR, f'"{uid}" names no {what}{known}')
        return uids.index(uid) + 1

    def control_parameter(self, device: ControlSurface) -> float:
        least, most = device.control_range
        return self._deflections.get(device.uid, min(max(0.0, least), most))

    def deflect(self, device: ControlSurface, value: float) -> None:
        """From its first deflection on, a wing has all its devices cut out."""
        settings = {other.uid: self.control_parameter(other) for other in devices_of(device.wing)}
        self._deflections |= settings | {device.uid: value}
        self._forget_shapes()

    def cut_ducts(self, cut: bool) -> None:
        self.duct_cutouts = self.aircraft.with_duct_cutouts(cut).duct_cutouts and bool(
            self.aircraft.node.child("ducts")
        )
        self._forget_shapes()

    @property
    def deflections(self) -> tuple[tuple[str, float], ...]:
        return tuple(self._deflections.items())

    @cached_property
    def _one_sided(self) -> Aircraft:
        # As the core orders them: another project's plugin comes later, and so overrides ours.
        entries = sorted(
            metadata.entry_points(group="tigl"), key=lambda e: (e.module != f"tigl_{e.name}.plugin", e.name)
        )
        plugins = [*(entry.name for entry in entries), _NoMirrorImages()]
        name, content = self._document
        content = self.aircraft.to_bytes() if self.edited else content
        return tigl_core.load(name, content=content, model=self.aircraft.node.uid, plugins=plugins)

    def deflected(self, mirror: bool = True) -> Aircraft:
        """The aircraft as the calls have set it, with or without its mirror images."""
        if mirror not in self._deflected:
            clean = self.aircraft if mirror else self._one_sided
            clean = clean.with_duct_cutouts() if self.duct_cutouts else clean
            self._deflected[mirror] = clean.with_deflections(self._deflections) if self._deflections else clean
        return self._deflected[mirror]

    def is_deflected(self, part: Part) -> bool:
        devices = control_surfaces(part) if self._deflections and isinstance(part, Wing) else ()
        return any(device.uid in self._deflections for device in devices)

    def shape(self, part: Part) -> Shape:
        """The defined side, less any ducts. A deflected wing is a group with its devices; a device is at rest."""
        if not (self.is_deflected(part) or (self.duct_cutouts and part.kind in ("wing", "fuselage"))):
            return part.shape
        if part not in self.answers:
            bodies = self.deflected().bodies([part], mirror=False)
            self.answers[part] = Shape.group(part.uid, [body.shape for body in bodies])
        return self.answers[part]


OPEN: WeakValueDictionary[int, OpenModel] = WeakValueDictionary()


class TiglHandle:
    """What the groups of calls share."""

    _opened: OpenModel | None = None

    def __init__(self) -> None:
        self._handle: Any = ctypes.c_int(CLOSED)

    @property
    def _model(self) -> OpenModel:
        if self._opened is None:
            raise Tigl3Exception(TiglReturnCode.TIGL_NOT_FOUND, "no configuration is open")
        return self._opened


def remembered(method: Callable[Concatenate[H, P], T]) -> Callable[Concatenate[H, P], T]:
    """Keeps a method's results until the model changes. For those of indices and uIDs, of which there are few."""

    @functools.wraps(method)
    def call(self: H, /, *args: P.args, **kwargs: P.kwargs) -> T:
        answers, key = self._model.answers, (method, *args, *kwargs.items())
        if key not in answers:
            answers[key] = method(self, *args, **kwargs)
        return answers[key]

    return call
