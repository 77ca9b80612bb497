"""The plugin contract: every hook, and the records that hooks return.

A plugin is a module or object with functions marked `hookimpl`, named in the entry-point group ``tigl`` or passed
to ``load(plugins=...)``. It implements any of the hooks below. Its registration module is imported on every start,
so it should import the rest of the plugin inside the hooks.

Where two plugins offer the same path, extension or name, the one that was registered later wins.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pluggy

from .support import TiglError, warn

if TYPE_CHECKING:
    import click

    from ._model._aircraft import Aircraft
    from ._model._part import Body, Part
    from ._shapes._shape import Shape
    from .cpacs import Node

__all__ = [
    "ExportJob",
    "Exporter",
    "Mesher",
    "PartType",
    "hookimpl",
    "tigl_bodies",
    "tigl_commands",
    "tigl_exporters",
    "tigl_meshers",
    "tigl_part_types",
    "tigl_shape",
]

hookimpl = pluggy.HookimplMarker("tigl")
_hookspec = pluggy.HookspecMarker("tigl")


@dataclass(frozen=True)
class PartType:
    """A kind of part that a plugin builds, and where its elements stand in a CPACS file.

    Attributes:
        path: The names of the elements below the model, such as ``"wings/wing"``. A path that starts with a slash
            starts at the root, such as ``"/cpacs/toolspecific/tool/pods/pod"``. Namespaces are ignored.
        make: A function that takes the element and the aircraft, and returns the part; usually a subclass of `Part`. It
            should read nothing yet. If it is given by name, as ``"my_plugin:Pod"``, it is imported only when a file has
            such an element.
        component: Whether these are top-level parts of the outer shape, which `Aircraft.components` lists and exports
            contain.
        structure: Whether these are structural members, which ``tigl info`` lists and exports contain on request.
        interior: Whether these are tanks, seats or the like, which `Aircraft.interior` lists and exports contain on
            request. Unions and meshes leave them out.
    """

    path: str
    make: Callable[[Node, Aircraft], Part] | str
    component: bool = False
    structure: bool = False
    interior: bool = False

    def __post_init__(self) -> None:
        _check(self, "path", "make")
        path = "/".join(step.rpartition(":")[2] for step in self.path.strip().split("/") if step not in ("", "."))
        if not re.fullmatch(r"[\w.-]+(/[\w.-]+)*", path) or path == "cpacs" or "//" in self.path:
            warn(f'the PartType "{self.path}" matches nothing: a path is element names, such as "wings/wing"')
            return
        path = re.sub(r"^(cpacs/)?(?=(toolspecific|vehicles)/)|^cpacs/", "/cpacs/", path)
        object.__setattr__(self, "path", re.sub(r"^/cpacs/vehicles/(aircraft|rotorcraft)/model/", "", path))


@dataclass(frozen=True)
class ExportJob:
    """All that the `write` function of an `Exporter` needs to write one file.

    Attributes:
        name: The name of the whole, which is the uID of the model.
        bodies: The shapes to write, mirror images included, each with the part that it shows.
        tolerance: How far triangles may be from the exact surface, in the model's unit.
        options: A value for each of the exporter's own options.
        unit: The unit of the bodies' coordinates, such as ``"mm"``. `tigl_core.support.in_metres` gives its length.
    """

    name: str
    bodies: tuple[Body, ...]
    tolerance: float
    options: Mapping[str, Any] = field(default_factory=dict)
    unit: str = "m"


@dataclass(frozen=True)
class Exporter:
    """A file format that a plugin adds to `Aircraft.export` and ``tigl export``.

    Attributes:
        name: The format's name as users see it, such as ``"STEP"``.
        extensions: The extensions that choose it, such as ``(".step", ".stp")``. They are stored in lower case, with
            the dot.
        write: The function that writes a job to a path. That path is a scratch file with the right extension, which the
            core renames if the function returns.
        options: The format's own options, with their defaults. An option has the type of its default.
    """

    name: str
    extensions: tuple[str, ...]
    write: Callable[[ExportJob, Path], None]
    options: Mapping[str, bool | int | float | str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        _check(self, "name", "write")
        given: Any = self.extensions  # (".off") is a string, and easily written for a tuple
        given = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        if not all(isinstance(each, str) for each in given):
            raise TiglError(f'the extensions of the Exporter "{self.name}" must be strings, not {self.extensions!r}')
        words = [word.lstrip("*.").lower() for each in given for word in re.findall(r"[^\s,;]+", each)]
        if not words or any(not word or "." in word for word in words):
            warn(f'the Exporter "{self.name}" has the extensions {given}, but only one such as ".off" can match a file')
        object.__setattr__(self, "extensions", tuple(dict.fromkeys(f".{word}" for word in words)))


@dataclass(frozen=True)
class Mesher:
    """A kind of mesh that a plugin adds to `Aircraft.mesh` and ``tigl mesh``.

    Attributes:
        kind: The name by which ``Aircraft.mesh(kind=...)`` chooses it, such as ``"surface"``.
        write: A function that takes the aircraft, the path to write, and a value for every option. It writes the file
            through `atomic_output`, and returns a report of plain data.
        options: The mesher's options, with their defaults.
    """

    kind: str
    write: Callable[[Aircraft, Path, Mapping[str, Any]], Mapping[str, Any]]
    options: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        _check(self, "kind", "write")


def _check(record: PartType | Exporter | Mesher, text: str, function: str) -> None:
    """Tells a plugin's author of a slip where the record is made, and not in some later call."""
    kind, name = type(record).__name__, getattr(record, text)
    if not isinstance(name, str):
        raise TiglError(f"{kind}.{text} must be one string, not {name!r}")
    given = getattr(record, function)
    is_named = isinstance(record, PartType) and isinstance(given, str) and re.fullmatch(r"[\w.]+:[\w.]+", given)
    if not (callable(given) or is_named):
        raise TiglError(f'"{function}" of the {kind} "{name}" must be callable, not {given!r}')
    if not isinstance(getattr(record, "options", {}), Mapping):
        raise TiglError(f'the options of the {kind} "{name}" must be a dictionary of their names and defaults')


@_hookspec
def tigl_part_types() -> Iterable[PartType]:
    """Returns the kinds of part that the plugin builds."""
    raise NotImplementedError


@_hookspec
def tigl_shape(part: Part, shape: Shape) -> Shape | None:
    """Returns another shape for a part that some other plugin builds, or None to leave it as it is.

    `shape` is what the part has built, or what an earlier plugin made of that. The result becomes `Part.shape`. This is
    how a wing gets a rounded tip.
    """
    raise NotImplementedError


@_hookspec
def tigl_bodies(part: Part, bodies: tuple[Body, ...]) -> Iterable[Body] | None:
    """Returns the bodies that stand for a part in exports, unions and meshes, or None to leave them as they are.

    `bodies` are the part's shape and, if that is wanted, its mirror image, or what an earlier plugin made of them. For
    example, a plugin for flaps replaces a wing by the wing with cut-outs, and the flaps of `Aircraft.deflections`.
    """
    raise NotImplementedError


@_hookspec
def tigl_exporters() -> Iterable[Exporter]:
    """Returns the formats that the plugin adds to `Aircraft.export` and ``tigl export``."""
    raise NotImplementedError


@_hookspec
def tigl_meshers() -> Iterable[Mesher]:
    """Returns the kinds of mesh that the plugin adds to `Aircraft.mesh` and ``tigl mesh``."""
    raise NotImplementedError


@_hookspec
def tigl_commands() -> Iterable[click.Command]:
    """Returns the subcommands that the plugin adds to ``tigl``.

    `tigl_core.cli.pass_aircraft` gives such a command the file argument and the common options.
    """
    raise NotImplementedError
