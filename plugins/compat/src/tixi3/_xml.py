"""Safe parsing, and what lxml lacks of the node model that TiXI shows."""

import os
import re
from pathlib import Path
from typing import Annotated, Any

from lxml import etree

from tigl_core.support import without_file_scheme

from ._annotations import Arg
from ._constants import ReturnCode
from ._errors import Tixi3Exception

Element = Any
PathLike = str | os.PathLike[str]
NamespaceURI = Annotated[str | None, Arg(null=ReturnCode.INVALID_NAMESPACE_URI)]

_MOST_NESTING = 256


class _LocalFiles(etree.Resolver):  # type: ignore[misc]
    """Applies the rules of `parse` to what a schema or a style sheet includes."""

    def resolve(self, url: str, _: str, context: Any) -> Any:
        content = read(local_path(url))
        parse(content, url)
        return self.resolve_string(content, context, base_url=url)


def local_path(address: str) -> str:
    """The path that a path or a file URL names."""
    if re.match(r"[A-Za-z][\w+.-]+://", address := without_file_scheme(address)):
        raise Tixi3Exception(ReturnCode.OPEN_FAILED, f"{address} is not local; download it, and name the file")
    return address


def read(path: PathLike, code: int = ReturnCode.OPEN_FAILED) -> bytes:
    try:
        return Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise Tixi3Exception(code, f"{path} cannot be read: {getattr(error, 'strerror', None) or error}") from None


def parse(content: bytes | str, name: str, *, keep_blanks: bool = False) -> Element:
    """The root element. No entity is expanded, and nothing is fetched."""
    parser = etree.XMLParser(
        encoding="utf-8" if isinstance(content, str) else None,
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        strip_cdata=False,
        remove_blank_text=not keep_blanks,
        huge_tree=True,  # aero maps exceed the limit of 10 MB for one text
    )
    parser.resolvers.add(_LocalFiles())
    try:
        root = etree.fromstring(content.encode() if isinstance(content, str) else content, parser, base_url=name)
    except etree.XMLSyntaxError as error:
        raise Tixi3Exception(ReturnCode.NOT_WELL_FORMED, f"{name}: {error.msg}") from None
    declarations = root.getroottree().docinfo.internalDTD
    if next(root.iter(etree.Entity), None) is not None or (declarations is not None and declarations.entities()):
        raise Tixi3Exception(ReturnCode.NOT_WELL_FORMED, f"{name} uses XML entities, which are not expanded")
    if root.xpath("*/" * _MOST_NESTING + "*"):
        raise Tixi3Exception(ReturnCode.NOT_WELL_FORMED, f"{name} nests elements more than {_MOST_NESTING} deep")
    return root


def is_element(node: Any) -> bool:
    return isinstance(getattr(node, "tag", None), str)


def child_nodes(element: Element) -> list[Any]:
    """Elements, comments and, as strings, the texts between them."""
    return [element.text] * bool(element.text) + [
        n for child in element for n in [child] + [child.tail] * bool(child.tail)
    ]


def own_text(element: Element) -> str:
    return "".join(node for node in child_nodes(element) if isinstance(node, str))


def node_name(node: Any) -> str:
    if isinstance(node, str):
        return "#text"
    if node.tag is etree.Comment:
        return "#comment"
    if not is_element(node):
        return str(node.target)
    return f"{node.prefix}:" * bool(node.prefix) + str(etree.QName(node).localname)


def starts_with_cdata(element: Element) -> bool:
    """Whether its text starts with a CDATA section, which lxml shows only when it writes."""
    return bool(element.text and re.match(rb"<[^>]*><!\[CDATA\[", etree.tostring(element)))


def new_element(name: str, uri: str | None = None) -> Element:
    """`name` may have a prefix, which then stands for `uri`."""
    prefix, _, local = name.rpartition(":")
    if not name:
        raise Tixi3Exception(ReturnCode.NO_ELEMENT_NAME, "an element needs a name")
    if prefix and not uri:
        raise Tixi3Exception(ReturnCode.INVALID_NAMESPACE_URI, f'the prefix of "{name}" needs a namespace')
    try:
        if "{" in local:
            raise ValueError
        return etree.Element(f"{{{uri}}}{local}", nsmap={prefix or None: uri}) if uri else etree.Element(local)
    except ValueError:
        within = f' in the namespace "{uri}"' if uri else ""
        raise Tixi3Exception(ReturnCode.INVALID_XML_NAME, f'"{name}" is no XML name{within}') from None


def checked_text(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a text is needed, not {type(text).__name__}")
    if found := re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", text):
        raise Tixi3Exception(ReturnCode.FAILED, f"XML cannot hold the character {found[0]!r}")
    return text


def set_text(element: Element, text: str) -> None:
    element.text = checked_text(text) or None
    for child in element:
        child.tail = None


def insert(parent: Element, element: Element, index: int | None = None) -> None:
    """Makes it the child node of that index, from 1, or the last if there is no such place."""
    nodes = child_nodes(parent) if index is not None else []
    if index is None or not 1 <= index <= len(nodes):
        parent.append(element)
        return
    place = sum(not isinstance(node, str) for node in nodes[: index - 1])
    if isinstance(nodes[index - 1], str):
        element.tail = nodes[index - 1]
        setattr(*((parent[place - 1], "tail") if place else (parent, "text")), None)
    parent.insert(place, element)


def replace(old: Element, new: Element) -> None:
    """lxml takes the text after an element to be part of it; here that text stays where it is."""
    new.tail, old.tail = old.tail, None
    old.getparent().replace(old, new)


def remove(element: Element) -> None:
    parent, before = element.getparent(), element.getprevious()
    if element.tail and before is None:
        parent.text = (parent.text or "") + element.tail
    elif element.tail:
        before.tail = (before.tail or "") + element.tail
    parent.remove(element)
