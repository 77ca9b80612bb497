"""Finds plugins and collects what their hooks offer."""

from collections.abc import Callable, Iterable
from dataclasses import fields
from functools import cache, cached_property
from importlib import import_module, metadata
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

import pluggy

from .. import hookspecs
from ..hookspecs import Exporter, Mesher, PartType
from ..support._errors import TiglError, suggestion, warn

if TYPE_CHECKING:
    from .._shapes._shape import Shape
    from ..cpacs import Node
    from ._aircraft import Aircraft
    from ._part import Body, Part

_GROUP = "tigl"
_RECORDS = {"tigl_part_types": PartType, "tigl_exporters": Exporter, "tigl_meshers": Mesher}


class Plugin(NamedTuple):
    name: str
    source: metadata.Distribution | None = None
    failure: str = ""

    def facts(self) -> dict[str, str]:
        """With the name and version of its distribution, which take a while to read."""
        distribution, version = (self.source.name, self.source.version) if self.source else ("", "")
        return {"name": self.name, "distribution": distribution, "version": version, "failure": self.failure}


@cache
def _entry_points() -> dict[str, metadata.EntryPoint]:
    """Installed plugins by name. This project's come first, so that any other can override them."""
    found = metadata.entry_points(group=_GROUP)
    return {entry.name: entry for entry in sorted(found, key=lambda e: (e.module != f"tigl_{e.name}.plugin", e.name))}


def is_installed(name: str) -> bool:
    return name in _entry_points()


class Registry:
    """A set of plugins. One that fails is reported and skipped."""

    def __init__(self, chosen: tuple[object, ...] | None) -> None:
        self._chosen = chosen
        self._manager = pluggy.PluginManager(_GROUP)
        self._manager.add_hookspecs(hookspecs)
        self.plugins: dict[str, Plugin] = {}
        for plugin in _entry_points() if chosen is None else chosen:
            if isinstance(plugin, str):
                self._add_installed(plugin)
            else:
                self._add_object(plugin)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._chosen is None:
            return registry, (None,)
        return registry, ([_Module(p.__name__) if isinstance(p, ModuleType) else p for p in self._chosen],)

    def _add_installed(self, name: str) -> None:
        entry = _entry_points().get(name)
        if entry is None:
            hint = suggestion(name, _entry_points()) or f"; installed are: {', '.join(_entry_points()) or 'none'}"
            raise TiglError(f'no plugin "{name}" is installed{hint}')
        if name in self.plugins:
            return
        self.plugins[name] = Plugin(name, entry.dist)
        try:
            self._manager.register(entry.load(), name)
        except Exception as error:
            self._skip(name, error)

    def _add_object(self, plugin: object) -> None:
        if isinstance(plugin, type):
            raise TiglError(f"a plugin must be a name, a module or an instance: write {plugin.__name__}()")
        base = name = getattr(plugin, "__name__", type(plugin).__name__)
        while name in self.plugins:
            name += "'"
        try:
            self._manager.register(plugin, name)
        except (pluggy.PluginValidationError, ValueError) as error:
            raise TiglError(f"the plugin {base} cannot be used: {error}") from error
        if not self._manager.get_hookcallers(plugin):
            raise TiglError(f"the plugin {base} implements no hook; mark its functions with @tigl_core.hookimpl")
        self.plugins[name] = Plugin(name)
        unknown = [hook for hook in self._manager.get_hookcallers(plugin) or () if not hook.has_spec()]
        if strays := [hook.name for hook in unknown if not all(impl.optionalhook for impl in hook.get_hookimpls())]:
            raise TiglError(
                f'the plugin {base} implements "{strays[0]}", which is no hook{suggestion(strays[0], dir(hookspecs))}'
            )

    def _skip(self, name: str, error: Exception) -> None:
        failure = f"{type(error).__name__}: {error}"
        self.plugins[name] = self.plugins[name]._replace(failure=failure)
        if self._manager.has_plugin(name):
            self._manager.unregister(name=name)
        warn(f'the plugin "{name}" is skipped, because it failed to load: {failure}')

    def offers(self, hook: str) -> list[tuple[str, Any]]:
        """Everything that one hook returns, with the plugin's name, in order of registration."""
        found = []
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            try:
                found += [(implementation.plugin_name, item) for item in _listed(hook, implementation.function())]
            except Exception as error:
                self._skip(implementation.plugin_name, error)
        return found

    def amended(self, part: "Part", shape: "Shape") -> "Shape":
        """A part's shape after every plugin has had its say."""
        return self._chained("tigl_shape", part, "shape", shape)

    def adapted(self, part: "Part", bodies: list["Body"]) -> list["Body"]:
        """A part's bodies after every plugin has had its say."""
        return list(self._chained("tigl_bodies", part, "bodies", tuple(bodies), tuple))

    def _chained(self, hook: str, part: "Part", name: str, value: Any, kept: Callable[[Any], Any] = lambda x: x) -> Any:
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            arguments = {"part": part, name: value}
            changed = implementation.function(*(arguments[each] for each in implementation.argnames))
            value = value if changed is None else kept(changed)
        return value

    @cached_property
    def part_types(self) -> dict[str, PartType]:
        return {kind.path: kind for _, kind in self.offers("tigl_part_types")}

    @cached_property
    def exporters(self) -> dict[str, Exporter]:
        """By extension."""
        return {extension: each for _, each in self.offers("tigl_exporters") for extension in each.extensions}

    @cached_property
    def meshers(self) -> dict[str, Mesher]:
        return {mesher.kind: mesher for _, mesher in self.offers("tigl_meshers")}


def maker(kind: PartType) -> Callable[["Node", "Aircraft"], "Part"]:
    """What makes the parts of a kind. If the plugin only named it, it is imported now."""
    if not isinstance(kind.make, str):
        return kind.make
    try:
        return _imported(kind.make)
    except (ImportError, AttributeError) as error:
        raise TiglError(f'"{kind.make}", which builds {kind.path}, failed to load: {error}') from error


@cache
def _imported(name: str) -> Any:
    return metadata.EntryPoint(name, name, _GROUP).load()


def _listed(hook: str, result: Any) -> list[Any]:
    """What a hook returned. One record stands for a list of it."""
    items = list(result) if isinstance(result, Iterable) else [result] if result else []
    for item in items:
        if (record := _RECORDS.get(hook)) and not all(hasattr(item, each.name) for each in fields(record)[:2]):
            raise TypeError(f"{hook} must return {record.__name__} records, not {item!r}")
    return items


class _Module(NamedTuple):
    """Stands for a module in a pickle."""

    name: str

    def __reduce__(self) -> tuple[Any, ...]:
        return import_module, (self.name,)


@cache
def _all_installed() -> Registry:
    return Registry(None)


def registry(plugins: Iterable[object] | None = None) -> Registry:
    if isinstance(plugins, str):
        plugins = [plugins]
    return _all_installed() if plugins is None else Registry(tuple(plugins))
