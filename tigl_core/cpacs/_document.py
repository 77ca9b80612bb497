"""An immutable CPACS document: a shared tree, and the values in which a variant differs from it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cached_property, reduce
from operator import getitem
from pathlib import Path
from typing import Any

from lxml import etree

from .._errors import TiglError
from ._addresses import Place, resolve
from ._node import Node
from ._numbers import format_value, is_numeric, parse_number, parse_vector
from ._source import Element, Files, Source, local_name, read_bytes


class Document:
    def __init__(self, source: Source, changes: dict[Place, str], texts: dict[Element, str]) -> None:
        self.source = source
        self.changes = changes
        """All differences from the files, in order."""
        self.texts = texts
        """Those of them that the shared tree does not hold."""

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Document:
        if not isinstance(path, str | os.PathLike):
            raise TiglError(f"a CPACS file is named by its path, not by {type(path).__name__}")
        name = os.fspath(path)
        return cls._of(Files(name, Path(name).absolute().parent, read_bytes(name)), {})

    @classmethod
    def _of(cls, files: Files, changes: dict[Place, str]) -> Document:
        source = Source(files)
        for place, text in changes.items():
            _write(source.root, place, text)
        return cls(source, changes, {})

    def __reduce__(self) -> tuple[Any, ...]:
        return Document._of, (self.source.files, self.changes)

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
        return Document._of(self.source.files, self.changes).source.root

    def to_bytes(self) -> bytes:
        if not self.changes and not self.source.files.included:
            return self.source.files.content
        tree = self.tree().getroottree()
        return bytes(etree.tostring(tree, xml_declaration=True, encoding=tree.docinfo.encoding))

    def with_values(self, values: Mapping[str, Any], model: Node) -> Document:
        if not isinstance(values, Mapping):
            raise TiglError(f"values come as a mapping from addresses, not as {type(values).__name__}")
        changes, texts, shares_tree = dict(self.changes), dict(self.texts), True
        for address, value in values.items():
            place = resolve(address, model)
            node = self.node_at(place.position)
            changes[place] = _checked_text(address, value, node, place)
            if place.missing or place.attribute:
                shares_tree = False
            else:
                texts[node._element] = changes[place]
        return Document(self.source, changes, texts) if shares_tree else Document._of(self.source.files, changes)


def _checked_text(address: str, value: Any, node: Node, place: Place) -> str:
    """The value as text. What was a number must stay one, so that a slip shows at once."""
    try:
        text = format_value(value)
        old = "" if place.attribute or node.tag.endswith(("UID", "name", "description", "ersion")) else node._text()
        if place.missing or (is_numeric(old) and ";" not in old and ";" not in text):
            parse_number(text)
        elif is_numeric(old):
            parse_vector(text)
    except ValueError as error:
        raise node.error(f'the new value of "{address}" {error}') from None
    return text


def _write(root: Element, place: Place, text: str) -> None:
    element = reduce(getitem, place.position, root)
    for tag in place.missing:
        present = next(element.iterchildren("{*}" + tag), None)
        namespace = element.tag.removesuffix(local_name(element))
        element = etree.SubElement(element, namespace + tag) if present is None else present
    if place.attribute:
        element.set(place.attribute, text)
    else:
        element.text = text
        for comment in element:
            comment.tail = None
