"""An element of a CPACS document, read with types and with errors that name the place."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Iterable, Iterator, Set
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, overload

from ..support._errors import CpacsError, Fault, TiglError, suggestion, warn
from ._numbers import parse_number, parse_vector
from ._readings import consulted
from ._source import Element, local_name, own_text

if TYPE_CHECKING:
    from ._document import Document

A = TypeVar("A")
B = TypeVar("B")
C = TypeVar("C")
T = TypeVar("T")

_REQUIRED: Any = object()
_TAG, _TEXT = operator.attrgetter("tag"), operator.attrgetter("text")


def each(read: Callable[[A], T], items: Iterable[A]) -> tuple[T, ...]:
    """Calls `read` on every item, and returns the results. If some calls fail, one error at the end has all faults."""
    results: list[T] = []
    faults: list[Fault] = []
    for item in items:
        try:
            results.append(read(item))
        except CpacsError as error:
            faults += error.faults
    if faults:
        raise CpacsError(*faults)
    return tuple(results)


@overload
def together(a: Callable[[], A], b: Callable[[], B], /) -> tuple[A, B]: ...
@overload
def together(a: Callable[[], A], b: Callable[[], B], c: Callable[[], C], /) -> tuple[A, B, C]: ...
@overload
def together(*readers: Callable[[], Any]) -> tuple[Any, ...]: ...
def together(*readers: Callable[[], Any]) -> tuple[Any, ...]:
    """Calls functions without arguments, and returns their results. As with `each`, one error has all faults."""
    return each(operator.call, readers)


class Node:
    """An element of a CPACS document, which can be read but not changed. Every part has its own as `Part.node`.

    Its methods take a path below the element: names joined by slashes, without namespaces. An absent element is an
    error unless a `default` is given, and a broken value always is. Errors name the file, the line and the uID.

    Examples:
        >>> node = aircraft["wing"].node
        >>> print(node.text("name"), node.point("transformation/translation"))
        >>> lengths = [each.number("length") for each in node.children("positionings/positioning")]
    """

    __slots__ = ("_document", "_element")

    def __init__(self, element: Element, document: Document) -> None:
        self._element, self._document = element, document

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and self._element is other._element

    def __hash__(self) -> int:
        return hash(self._element)

    def __repr__(self) -> str:
        return f"<Node {self.label}, line {self.line}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._document.node_at, (self._position(),)

    @property
    def tag(self) -> str:
        """The element's name, without its namespace."""
        return local_name(self._element)

    @property
    def uid(self) -> str | None:
        """The ``uID`` attribute, or None."""
        return self.attribute("uID")

    @property
    def line(self) -> int | None:
        """The element's line in its file. One that a variant added has the line of its nearest ancestor from a file."""
        return self._element.sourceline or (self.parent.line if self.parent else None)

    @property
    def label(self) -> str:
        """How messages name the element: ``wing "main"``."""
        return f'{self.tag} "{self.uid}"' if self.uid else self.tag

    @property
    def default_name(self) -> str:
        """A name for an element without a uID, from its place among its siblings: ``main/segment[2]``."""
        number = self.parent.children(self.tag).index(self) + 1 if self.parent else 1
        named = next((node.uid for node in self.ancestors() if node.uid), None)
        return f"{named}/{self.tag}[{number}]" if named else f"{self.tag}[{number}]"

    @property
    def address(self) -> str:
        """What names this element in `Aircraft.with_values`: a path from the nearest unique uID, or from the root."""
        parent, uid = self.parent, self.uid
        if parent is None:
            return f"/{self.tag}"
        if uid and "/" not in uid and len(self._document.source.uids[uid]) == 1:
            return uid
        siblings = self._document.source.children(parent._element)[self.tag]
        return f"{parent.address}/{self.tag}" + (f"[{siblings.index(self._element) + 1}]" if len(siblings) > 1 else "")

    @property
    def folder(self) -> Path:
        """The folder of the CPACS file, from which relative links start."""
        return self._document.source.files.folder

    @property
    def root(self) -> Node:
        """The document's root element."""
        return self._document.root

    @property
    def parent(self) -> Node | None:
        """The enclosing element; None for the root."""
        parent = self._element.getparent()
        return None if parent is None else Node(parent, self._document)

    def ancestors(self) -> Iterator[Node]:
        """The parent, its parent, and so on."""
        return (Node(element, self._document) for element in self._element.iterancestors())

    def children(self, path: str) -> list[Node]:
        """All elements at the path."""
        found, by_name = [self._element], self._document.source.children
        for tag in path.split("/"):
            found = [child for element in found for child in by_name(element).get(tag, ())]
        return [Node(element, self._document) for element in found]

    def descendants(self) -> Iterator[Node]:
        """All elements inside this one, in the order of the file."""
        return (Node(element, self._document) for element in self._element.iterdescendants("{*}*"))

    def child(self, path: str) -> Node | None:
        """The element at the path, or None if there is none. Two are an error. The empty path is the element itself."""
        if not path:
            return self
        element = self._element
        for tag in path.split("/"):
            found = self._document.source.children(element).get(tag)
            if not found:
                return None
            if len(found) > 1:
                raise Node(found[1], self._document).error(f"a second {tag}, after that of line {found[0].sourceline}")
            element = found[0]
        return Node(element, self._document)

    def require(self, path: str) -> Node:
        """The element at the path. It is an error if there is none, or more than one."""
        node = self.child(path)
        if node is None:
            raise self.error(f"{self._address()} lacks its {path}")
        return node

    def one_of(self, *paths: str) -> Node:
        """The element at whichever of the paths is present: an ``xsd:choice``. None or several are an error."""
        found = [child for path in paths if (child := self.child(path))]
        if len(found) != 1:
            raise self.error(f"{self.tag} needs exactly one of {', '.join(paths)}")
        return found[0]

    def attribute(self, name: str) -> str | None:
        """The attribute's value; None if it is absent or blank."""
        return (self._element.get(name) or "").strip() or None

    def choice(self, attribute: str, allowed: Collection[str], default: str) -> str:
        """An attribute that must be one of some words, in any letter case. It is returned as `allowed` spells it."""
        value = self.attribute(attribute) or default
        return self._spelled(value, allowed, f'{attribute}="{value}"')

    def word(self, path: str, allowed: Collection[str], default: T = _REQUIRED) -> str | T:
        """A text that must be one of some words, in any letter case. It is returned as `allowed` spells it."""
        text: str | None = self.text(path) if default is _REQUIRED else self.text(path, None)
        if text is None:
            return default
        node = self.require(path)
        return node._spelled(text, allowed, f'{node.tag} "{text}"')

    def text(self, path: str = "", default: T = _REQUIRED) -> str | T:
        """The text of the element at the path, without surrounding blanks. An empty one counts as absent."""
        node = self.require(path) if default is _REQUIRED else self.child(path)
        if node and (text := node._text()):
            if self._document.variables:
                self._document.variables.read_as_text(node._element)
            return text
        if node and default is _REQUIRED:
            raise node.error(f"{node._address()} is empty")
        return default

    def flag(self, path: str, default: bool = False) -> bool:
        """An ``xsd:boolean``: true, false, 1 or 0, in any case. An absent or empty one is the default."""
        text = self.text(path, str(default)).lower()
        if text not in ("true", "false", "1", "0"):
            raise self.require(path).error(f'{path} must be true or false, not "{text}"')
        return text in ("true", "1")

    def number(self, path: str = "", default: T = _REQUIRED) -> float | T:
        """The number in the element at the path. It must be finite."""
        return self._parsed(parse_number, path, default)

    def numbers(self, *names: str, default: float = _REQUIRED) -> tuple[float, ...]:
        """The numbers in several children. If some are broken, one error names them all."""
        if len(self._element) == len(names) and (found := self._bare_numbers(self._element[:], names)):
            return found
        return each(lambda name: self.number(name, default), names)

    def point(self, path: str = "", default: float = 0.0) -> tuple[float, float, float]:
        """The numbers x, y and z in the element at the path. Any that is absent is `default`."""
        node = self.child(path)
        x, y, z = node.numbers("x", "y", "z", default=default) if node else (default,) * 3
        return x, y, z

    def vector(self, path: str = "", default: T = _REQUIRED) -> tuple[float, ...] | T:
        """The numbers in the element at the path, which are separated by semicolons."""
        return self._parsed(parse_vector, path, default)

    def integer(self, path: str = "", default: T = _REQUIRED) -> int | T:
        """The whole number in the element at the path."""
        return self._parsed(lambda text: _whole(parse_number(text)), path, default)

    def integers(self, path: str = "", default: T = _REQUIRED) -> tuple[int, ...] | T:
        """The whole numbers in the element at the path, which are separated by semicolons."""
        return self._parsed(lambda text: tuple(map(_whole, parse_vector(text))), path, default)

    def vectors(self, *paths: str) -> tuple[tuple[float, ...], ...]:
        """The `vector` at each of the paths. They must be equally long."""
        found: tuple[tuple[float, ...], ...] = each(self.vector, paths)
        if len({len(vector) for vector in found}) > 1:
            lengths = ", ".join(f"{path} has {len(vector)}" for path, vector in zip(paths, found, strict=True))
            raise self.error(f"the vectors of {self.tag} differ in length: {lengths} entries")
        return found

    def reference(
        self, path: str, tags: Collection[str] = (), *, what: str | None = None, within: Node | None = None
    ) -> Node:
        """The element whose uID stands at the path.

        Args:
            tags: the names that the element may have; any by default.
            what: how messages call such an element.
            within: the element that it must lie in; by default anywhere but in another model.
        """
        link = self.require(path)
        uid = link.text()

        def fits(node: Node) -> bool:
            return (not tags or node.tag in tags) and (
                within is None or within._element in node._element.iterancestors()
            )

        named = self._lookup(uid)
        found = [node for node in named if fits(node)]
        if len(found) == 1:
            return found[0]
        start = f'{link.tag} "{uid}" names'
        if found:
            raise link.error(f"{start} several elements, in lines {' and '.join(str(n.line) for n in found)}")
        wanted = (what or " or ".join(tags) or "element") + (f" of this {within.tag}" if within else "")
        if named:
            raise link.error(f"{start} no {wanted}, but the {named[0].tag} of line {named[0].line}")
        others = (name for name in self._document.source.uids if any(map(fits, self._lookup(name))))
        raise link.error(f"{start} no {wanted}{suggestion(uid, others)}")

    def error(self, message: str) -> CpacsError:
        """An error with the message and with the file, line and uID of this element. The caller raises it."""
        return CpacsError(self._fault(message))

    def warn(self, message: str) -> None:
        """Issues a `TiglWarning` that names this element's file and line."""
        warn(replace(self._fault(message), is_warning=True))

    @contextmanager
    def errors(self) -> Iterator[None]:
        """A context manager that adds the file, line and uID of this element to any `TiglError` raised in it."""
        try:
            yield
        except CpacsError as error:
            raise error._about(self.label) from error.__cause__
        except TiglError as error:
            raise self.error(str(error))._about(self.label) from error

    def _fault(self, message: str) -> Fault:
        # The subject is the outermost element with a uID below the model: a component, a profile, an engine.
        named = [node for node in (self, *self.ancestors()) if node.uid]
        below = [node for node in named if node.tag != "model"] or named
        subjects = [node.label for node in below[-1:]]
        if self.uid and self.label not in subjects:
            subjects.append(self.label)
        return Fault(self._document.source.file_of(self._element), self.line, message, tuple(subjects))

    def _spelled(self, value: str, allowed: Collection[str], what: str) -> str:
        if value in allowed:
            return value
        for word in allowed:
            if word.lower().split() == value.lower().split():
                return word
        raise self.error(f"{what} must be one of {', '.join(allowed)}{suggestion(value, allowed)}")

    def _text(self) -> str:
        if (elements := consulted.get()) is not None:
            elements.add(self._element)
        changed = self._document.texts.get(self._element)
        return own_text(self._element) if changed is None else changed

    def _bare_numbers(self, elements: list[Element], names: tuple[str, ...]) -> tuple[float, ...] | None:
        """The numbers of elements that have these names and contain nothing else; None in any other case.

        Most of a file's numbers stand so, and this reads them far more quickly than `number` does.
        """
        if tuple(map(_TAG, elements)) != names or any(map(len, elements)):
            return None
        if (seen := consulted.get()) is not None:
            seen.update(elements)
        texts, edited, variables = map(_TEXT, elements), self._document.texts, self._document.variables
        try:
            found = tuple(map(parse_number, map(edited.get, elements, texts) if edited else texts))
        except (ValueError, TypeError):  # an empty element has None for its text
            return None
        return tuple(map(variables.read, elements, found)) if variables else found

    def _bare_texts(self, names: Set[str]) -> dict[str, str] | None:
        """The texts of all children, if each has another of these names and contains nothing else; otherwise None.

        It is None too while variables are traced. Like `_bare_numbers`, this is for what a file has by the hundred.
        """
        elements, texts = self._element[:], self._document.texts
        found = {element.tag: (texts.get(element, element.text) or "").strip() for element in elements}
        if len(found) < len(elements) or not found.keys() <= names or any(map(len, elements)):
            return None
        if (seen := consulted.get()) is not None:
            seen.update(elements)
        return None if self._document.variables else found

    def _parsed(self, parse: Callable[[str], A], path: str, default: T) -> A | T:
        node = self.require(path) if default is _REQUIRED else self.child(path)
        if node is None:
            return default
        if len(node._element) and any((inner.tail or "").strip() for inner in node._element.iterchildren("{*}*")):
            raise node.error(f"{node._address()} has an element inside its value")
        try:
            value, variables = parse(node._text()), self._document.variables
        except ValueError as error:
            raise node.error(f"{node._address()} {error}") from None
        return variables.read(node._element, value) if variables else value

    def _address(self) -> str:
        """The path from the nearest uID, as `with_values` takes it."""
        if self.uid or self.parent is None:
            return self.uid or self.tag
        return f"{self.parent._address()}/{self.tag}"

    def _model(self) -> Element | None:
        for element in (self._element, *self._element.iterancestors("{*}model")):
            if element in self._document.models:
                return element
        return None

    def _lookup(self, uid: str) -> list[Node]:
        """The elements with a uID that this one can see: all but those of other models."""
        found = [Node(element, self._document) for element in self._document.source.uids.get(uid, ())]
        own = self._model() if len(self._document.models) > 1 else None
        return found if own is None else [node for node in found if node._model() in (own, None)]

    def _position(self) -> tuple[int, ...]:
        """Child indices from the root, which find the element again in any variant."""
        chain = [self._element, *self._element.iterancestors()]
        return tuple(parent.index(child) for parent, child in zip(chain[:0:-1], chain[-2::-1], strict=True))

    def _in(self, document: Document) -> Node:
        """The same element in a variant of the document."""
        shared = document.source is self._document.source
        return Node(self._element, document) if shared else document.node_at(self._position())


def _whole(value: float) -> int:
    if value != int(value):
        raise ValueError(f"{value:g} is not a whole number")
    return int(value)
