"""One model of a CPACS file, with its parts."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from . import _catalogue, _export
from ._catalogue import CATALOGUE, Unbuilt
from ._errors import TiglError, suggestion, warn
from ._output import atomic_output
from ._part import Body, Part
from ._registry import Registry, registry
from .cpacs import Node, each
from .cpacs._document import Document
from .cpacs._models import choose_model


def load(
    path: str | os.PathLike[str], *, model: str | None = None, plugins: Iterable[object] | None = None
) -> Aircraft:
    """Opens a CPACS 3 file. No geometry is built until it is asked for.

    Args:
        model: the uID of the model; by default the first aircraft or, without one, the first rotorcraft.
        plugins: names of installed plugins, and plugin objects or modules; by default all that are installed.
    """
    document = Document.read(path)
    aircraft = Aircraft(choose_model(document, model), registry(plugins))
    for line in _catalogue.summaries(aircraft._unbuilt(components_only=True)):
        warn(f"{document.name}: left out: {line}")
    return aircraft


class Aircraft:
    """An immutable aircraft or rotorcraft. `load` makes one, and `with_values` a variant of it."""

    def __init__(self, node: Node, plugins: Registry) -> None:
        self.node = node
        """The ``model`` element."""
        self._plugins = plugins
        self._parts: dict[Node, Part] = {}

    def __repr__(self) -> str:
        return f'<Aircraft "{self.uid}" of {self.node._document.name}>'

    def __reduce__(self) -> tuple[Any, ...]:
        return Aircraft, (self.node, self._plugins)

    @property
    def uid(self) -> str:
        return self.node.uid or self.node.default_name

    @property
    def name(self) -> str:
        return self.node.text("name", "") or self.uid

    @cached_property
    def components(self) -> tuple[Part, ...]:
        """The top-level physical parts, in the order of the file."""
        return self._find(path for path, kind in self._plugins.part_types.items() if kind.component)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """All parts that the loaded plugins build, in the order of the file."""
        return self._find(self._plugins.part_types)

    @property
    def unbuilt(self) -> tuple[Unbuilt, ...]:
        """The parts of the file that no loaded plugin builds."""
        # What another tool places in the model is geometry too, though no catalogue can know it.
        placed = {
            Node(e.getparent(), self.node._document)
            for block in self.node.root.children("toolspecific")
            for e in block._element.iter("{*}transformation")
        }
        foreign = [
            node
            for node in sorted(placed, key=Node._position)
            if node.uid and not self._part(node) and not self._owner(node)
        ]
        return (
            *self._unbuilt(components_only=False),
            *(Unbuilt(str(node.uid), node.tag, None, False) for node in foreign),
        )

    def __getitem__(self, uid: str) -> Any:
        """The part with this uID."""
        if not isinstance(uid, str):
            raise TiglError(f"parts are found by their uID, not by {uid!r}; see aircraft.components")
        found = self.node._lookup(uid)
        parts = [part for node in found if (part := self._part(node))]
        if len(parts) > 1:
            parts[1].node.warn(f"duplicate uID: it finds the {parts[0].kind} of line {parts[0].node.line}, not this")
        if parts:
            return parts[0]
        if found:
            path = self._path(found[0])
            known = path in CATALOGUE
            raise found[0].error(_catalogue.unbuilt(path, uid).remedy if known else "it is not a part with a shape")
        if nameless := [part for part in self.parts if part.uid == uid]:
            return nameless[0]
        hint = suggestion(uid, (part.uid for part in self.parts))
        raise self.node.error(f'it has no part "{uid}"{hint}')

    def __contains__(self, uid: object) -> bool:
        return isinstance(uid, str) and any(self._part(node) for node in self.node._lookup(uid))

    __iter__ = None  # `components` and `parts` say which parts are meant

    def with_values(self, values: Mapping[str, Any]) -> Aircraft:
        """A variant with other values, which reuses every part that they do not touch.

        A key is a uID and a path below it, such as ``"root/transformation/scaling/x"``, or an XPath that starts
        with a slash. A value is a number, a sequence of numbers, or a text.
        """
        return Aircraft(self.node._in(self.node._document.with_values(values, self.node)), self._plugins)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the whole document, with this variant's values, as one CPACS file."""
        with atomic_output(path) as scratch:
            scratch.write_bytes(self.node._document.to_bytes())

    def bodies(self, parts: Iterable[str | Part] | None = None, *, mirror: bool = True) -> tuple[Body, ...]:
        """The shapes of some parts, by default of all components, each followed by its mirror image."""
        chosen = (
            self.components if parts is None else each(self._own, [parts] if isinstance(parts, str | Part) else parts)
        )

        def of(part: Part) -> list[Body]:
            own, image = Body(part.shape, part), part.mirrored_shape if mirror else None
            return [own] if image is None else [own, Body(image, part, mirrored=True)]

        return tuple(body for bodies in each(of, dict.fromkeys(chosen)) for body in bodies)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        parts: Iterable[str | Part] | None = None,
        mirror: bool = True,
        tolerance: float | None = None,
        **options: Any,
    ) -> None:
        """Writes a CAD or mesh file, in the format of its extension. If any part fails, nothing is written.

        Args:
            parts: the uIDs to write; by default all components.
            mirror: whether to write the mirror images too.
            tolerance: how far triangles may stray from the surface; by default 1/50,000 of the size of the whole.
            options: those of the format, such as ``text=True`` for STL.
        """
        exporter = _export.choose(self._plugins, path)
        settings = _export.settings(exporter, options)
        _export.write(exporter, path, self.uid, self.bodies(parts, mirror=mirror), tolerance, settings)

    def _own(self, part: str | Part) -> Part:
        found: Part = self[part.uid if isinstance(part, Part) else part]
        return found

    def _path(self, node: Node) -> str:
        """Element names from below the model or, for a node outside it, from the root."""
        tags = [node.tag]
        for ancestor in node.ancestors():
            if ancestor == self.node:
                return "/".join(reversed(tags))
            tags.append(ancestor.tag)
        return "/" + "/".join(reversed(tags))

    def _part(self, node: Node) -> Part | None:
        if node not in self._parts and (kind := self._plugins.part_types.get(self._path(node))):
            self._parts[node] = kind.make(node, self)
        return self._parts.get(node)

    def _owner(self, node: Node) -> Part | None:
        return next(filter(None, map(self._part, node.ancestors())), None)

    def _nodes(self, path: str) -> list[Node]:
        if not path.startswith("/"):
            return self.node.children(path)
        # An element outside the models belongs to every one, unless it hangs from a part of another.
        root = self.node.root
        return [
            node
            for node in root.children(path.split("/", 2)[2])
            if not (parent := node.text("parentUID", "")) or self.node._lookup(parent) or not root._lookup(parent)
        ]

    def _in_order(self, nodes: Iterable[Node]) -> tuple[Part, ...]:
        return tuple(filter(None, map(self._part, sorted(nodes, key=Node._position))))

    def _find(self, paths: Iterable[str]) -> tuple[Part, ...]:
        return self._in_order(node for path in paths for node in self._nodes(path))

    def _below(self, node: Node) -> tuple[Part, ...]:
        prefix = self._path(node) + "/"
        paths = [path.removeprefix(prefix) for path in self._plugins.part_types if path.startswith(prefix)]
        return self._in_order(child for path in paths for child in node.children(path))

    def _unbuilt(self, components_only: bool) -> list[Unbuilt]:
        return [
            _catalogue.unbuilt(path, node.uid or node.default_name)
            for path, entry in CATALOGUE.items()
            if path not in self._plugins.part_types and (entry.component or not components_only)
            for node in self.node.children(path)
        ]
