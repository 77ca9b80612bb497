"""From an element to an object."""

from typing import TypeVar

from lxml import etree
from xsdata.exceptions import ParserError
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.parsers.config import ParserConfig
from xsdata.formats.dataclass.parsers.handlers import LxmlEventHandler

from tigl_core import TiglError
from tigl_core.cpacs import Node, to_lxml

from ._packages import generated
from ._xsd import Element

T = TypeVar("T")


def read(node: Node, kind: type[T]) -> T:
    """Reads an XML element, and returns it as a new object of a class that `generate` wrote.

    The element is first checked against the schema. If it does not fit, a `CpacsError` gives the line.

    Args:
        node: The element, from `Aircraft.find` or a part's ``node``.
        kind: The generated class, or a class that you derived from it.
    """
    if not isinstance(node, Node):
        raise TiglError(f"read takes an element, such as aircraft.find(address) or part.node, not {node!r}")
    base, package = generated(kind)
    element, nodes = copy_of(node)
    package.check(element, base, nodes.__getitem__, f"it does not fit {base.__name__}")
    etree.strip_tags(element, etree.Comment, etree.PI)
    # What the schema allows and the class lacks has been pruned.
    config = ParserConfig(fail_on_unknown_properties=False, fail_on_converter_warnings=True)
    try:
        return XmlParser(config, package.context, LxmlEventHandler).parse(element, kind)
    except ParserError as error:
        raise node.error(f"it cannot be read as {kind.__name__}: {error}") from None


def copy_of(node: Node) -> tuple[Element, dict[Element, Node]]:
    """The element as a tree of our own, and the node of each element in that tree."""
    element = to_lxml(node)
    return element, dict(zip(element.iter(etree.Element), [node, *node.descendants()], strict=True))
