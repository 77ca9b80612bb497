"""An immutable CPACS document: a shared tree, and the values in which a variant differs from it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cached_property, partial, reduce
from operator import getitem
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..geometry.autodiff import is_traced, plain, with_value
from ..support._errors import TiglError, warn
from ._addresses import ValueLocation, locate, resolve
from ._edits import Edit, TreeEdit, ValueEdit
from ._node import Node
from ._numbers import format_value, is_numeric, parse_number, parse_vector
from ._saving import saved, serialised
from ._source import Element, SourceFiles, SourceTree, read_bytes
from ._variables import Tracer, Variables
from ._versions import NEWEST_TEXT, is_cpacs2

if TYPE_CHECKING:
    from ._upgrade._report import Report


class Document:
    """A parsed file and the edits of one variant.

    Attributes:
        history: the edits up to the last one that added or removed elements.
        changes: the values that were changed after those.
        texts: those of the changes that are not in the shared tree.
        upgrade: what made the tree CPACS 3, if the file is CPACS 2.
        variables: the numbers that are read as traced ones, if any.
    """

    variables: Variables | None = None

    def __init__(
        self,
        source: SourceTree,
        history: tuple[Edit, ...],
        changes: dict[ValueLocation, str],
        texts: dict[Element, str],
        upgrade: Report | None = None,
    ) -> None:
        self.upgrade = upgrade
        self.source, self.history, self.changes, self.texts = source, history, changes, texts

    @classmethod
    def read(cls, path: str | os.PathLike[str], content: bytes | None = None) -> Document:
        """The document of a file or, if `content` is given, of those bytes under that name."""
        if not isinstance(path, str | os.PathLike):
            raise TiglError(f"a CPACS file is named by its path, not by {type(path).__name__}")
        name = os.fspath(path)
        return cls._of(
            SourceFiles(name, Path(name).absolute().parent, read_bytes(name) if content is None else content)
        )

    @classmethod
    def _of(
        cls,
        files: SourceFiles,
        history: tuple[Edit, ...] = (),
        changes: dict[ValueLocation, str] | None = None,
        indented: bool = False,
    ) -> Document:
        document = cls(SourceTree(files, indented), history, changes or {}, {})
        if is_cpacs2(document.root):
            from ._upgrade import upgrade  # here, so that a CPACS 3 file does not pay for the import

            document.upgrade = upgrade(document.source)
        document.source.reindex()
        for edit in document._edits:
            edit.apply(document.source.root)
        return document

    def __reduce__(self) -> tuple[Any, ...]:
        return Document._of, (self.source.files, self.history, self.changes)

    @property
    def _edits(self) -> tuple[Edit, ...]:
        return *self.history, *map(ValueEdit._make, self.changes.items())

    @property
    def name(self) -> str:
        return self.source.files.name

    @property
    def root(self) -> Node:
        return Node(self.source.root, self)

    @cached_property
    def models(self) -> list[Element]:
        """Aircraft first, then rotorcraft."""
        paths = "vehicles/aircraft/model", "vehicles/rotorcraft/model"
        return [node._element for path in paths for node in self.root.children(path)]

    def node_at(self, position: tuple[int, ...]) -> Node:
        return Node(reduce(getitem, position, self.source.root), self)

    def tree(self) -> Element:
        """The root of a tree of the caller's own, with all changes in it."""
        return Document._of(self.source.files, self.history, self.changes, indented=True).source.root

    @cached_property
    def indented_root(self) -> Element:
        """A `tree` to copy from. Nobody may change it."""
        return self.tree()

    def to_bytes(self, folder: Path) -> bytes:
        """The content of a file to be saved in that folder."""
        files = self.source.files
        if self.upgrade:
            warn(f"{self.name} is CPACS {self.upgrade.version}, but is saved as CPACS {NEWEST_TEXT}")
            files = SourceFiles(files.name, files.folder, serialised(Document._of(files, indented=True).source))
        return saved(files, self._edits, keep_links=folder.resolve() == files.folder.resolve())

    def with_values(self, values: Mapping[str, Any], model: Node) -> Document:
        if not isinstance(values, Mapping):
            raise TiglError(f"values come as a mapping from addresses, not as {type(values).__name__}")
        changes, texts, shares_tree = dict(self.changes), dict(self.texts), True
        tracers = dict(self.variables.tracers if self.variables else {})
        for address, value in values.items():
            place, entry = resolve(address, model)
            node = self.node_at(place.position)
            tracers.pop((place, entry), None)
            if is_traced(value):
                tracers[place, entry], value = partial(with_value, value), float(plain(value))
            changes[place] = _checked_text(address, value, node, place, entry, texts.get(node._element))
            if place.missing or place.attribute:
                shares_tree = False
            else:
                texts[node._element] = changes[place]
        if shares_tree:
            return Document(self.source, self.history, changes, texts, self.upgrade)._traced(tracers)
        return Document._of(self.source.files, self.history, changes)._traced(tracers)

    def with_variables(self, tracers: Mapping[str, Tracer], model: Node) -> Document:
        """The same document, in which the number at each address passes through a function when it is read."""
        places = {address: resolve(address, model) for address in tracers}
        for address, (place, entry) in places.items():
            node = self.node_at(place.position)
            if place.attribute or (not place.missing and (_is_text(node) or not is_numeric(node._text()))):
                raise TiglError(f'"{address}" is no number, but "{self.value(address, model)}"')
            if entry is None and not place.missing and ";" in node._text():
                raise TiglError(f'"{address}" is a vector; name one of its entries, such as "{address}[1]"')
        absent = {address: self.value(address, model) for address, (place, _) in places.items() if place.missing}
        found: dict[tuple[ValueLocation, int | None], Tracer] = {}
        for address, key in places.items():  # two addresses may name one number
            found[key] = partial(_in_turn, found[key], tracers[address]) if key in found else tracers[address]
        return self.with_values(absent, model)._traced(found)

    def without_variables(self) -> Document:
        return Document(self.source, self.history, self.changes, self.texts, self.upgrade)

    def _traced(self, tracers: Mapping[tuple[ValueLocation, int | None], Tracer]) -> Document:
        """This new document, with these variables. Their elements may have been missing when they were located."""
        if tracers:
            self.variables = Variables()
        for (place, entry), tracer in tracers.items():
            node = self.node_at(place.position)
            if place.missing:
                node = node.require("/".join(place.missing))
                place = ValueLocation(node._position())
            self.variables.add(node._element, place, entry, tracer)  # type: ignore[union-attr]
        return self

    def value(self, address: str, model: Node) -> float | tuple[float, ...] | str:
        place, entry = resolve(address, model)
        node = self.node_at(place.position)
        if place.attribute:
            return node.attribute(place.attribute) or ""
        if place.missing:
            return float([node.tag, *place.missing][-2] == "scaling")
        if _is_text(node) or not is_numeric(node._text()):
            return node._text()
        numbers = node.vector()
        return numbers if entry is None and ";" in node._text() else numbers[entry or 0]

    def with_elements(
        self, inside: Mapping[str, str], after: Mapping[str, str], without: Iterable[str], model: Node
    ) -> tuple[Document, Node]:
        """The variant, and the model in it."""

        def position(address: str, is_parent: bool = False) -> tuple[int, ...]:
            node = locate(address, model)
            if not is_parent and node.parent is None:
                raise node.error("the root element has no siblings")
            if is_parent and node._text():
                raise node.error(f'"{address}" holds a value, so it takes no elements')
            return node._position()

        edit = TreeEdit(
            tuple((position(address, is_parent=True), xml) for address, xml in inside.items()),
            tuple((position(address), xml) for address, xml in after.items()),
            tuple(map(position, [without] if isinstance(without, str) else without)),
        )
        own = model._position()
        if any(own[: len(gone)] == gone for gone in edit.without):
            raise model.error("an aircraft cannot remove its own model")
        document = Document._of(self.source.files, self._edits)
        element = document.node_at(own)._element
        edit.apply(document.source.root)
        document.history += (edit,)
        return document, Node(element, document)


def _in_turn(first: Tracer, second: Tracer, value: Any) -> Any:
    return second(first(value))


def _is_text(node: Node) -> bool:
    return node.tag.endswith(("UID", "name", "description", "ersion", "Code"))


def _checked_text(
    address: str, value: Any, node: Node, place: ValueLocation, entry: int | None, latest: str | None
) -> str:
    """The value as text. What was a number must stay one, so that a slip shows at once."""
    try:
        text = format_value(value)
        old = "" if place.attribute or _is_text(node) else latest or node._text()
        if entry is not None and not (entry == 0 and ";" in text):
            parse_number(text)
            entries = old.split(";")
            entries[entry] = entries[entry].replace(entries[entry].strip(), text)
            return ";".join(entries)
        if place.missing or (is_numeric(old) and ";" not in old and ";" not in text):
            parse_number(text)
        elif is_numeric(old):
            parse_vector(text)
    except ValueError as error:
        raise node.error(f'the new value of "{address}" {error}') from None
    return text
