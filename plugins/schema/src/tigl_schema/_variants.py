"""From a changed object to a variant that differs from its aircraft in no more than the object does."""

import warnings
from collections import defaultdict

from lxml import etree
from xsdata.formats.dataclass.serializers import XmlSerializer

from tigl_core import Aircraft, TiglError
from tigl_core.cpacs import Node

from ._merging import merge, value_of
from ._packages import Package, generated
from ._reading import copy_of, read
from ._xsd import Element

_MAY_BE_ADDED = ("symmetry", "refType")  # the attributes that `with_values` makes where they are absent


def with_object(aircraft: Aircraft, address: str, changed: object) -> Aircraft:
    """Returns a variant in which the element at an address has the content of an object.

    Only what differs from the element is changed, so comments, pruned elements and the spelling of other numbers stay.
    An object that does not fit the schema raises a `CpacsError`.

    Args:
        address: A uID, a uID and a path below it, or an XPath, as for `Aircraft.find`.
        changed: An object of a generated class, such as one that `read` returned and you changed.
    """
    node = aircraft.find(address)
    kind, package = generated(type(changed))
    element, nodes = copy_of(node)
    edits = _Edits(nodes)
    merge(element, *(_serialised(each, package, node) for each in (read(node, kind), changed)))

    def nearest(place: Element) -> Node:
        return next(nodes[each] for each in (place, *place.iterancestors()) if each in nodes)

    package.check(element, kind, nearest, f"the changed {kind.__name__} does not fit the schema")
    return edits.variant(aircraft, element)


def _serialised(instance: object, package: Package, node: Node) -> Element:
    try:
        with warnings.catch_warnings(action="ignore"):  # a value of the wrong type is for the validator to name
            return etree.fromstring(XmlSerializer(context=package.context).render(instance).encode())
    except (ValueError, TypeError, AttributeError, etree.XMLSyntaxError) as error:
        raise node.error(f"the changed {type(instance).__name__} cannot be written as XML: {error}") from None


def _path(node: Node) -> str:
    """An address from the root, which still holds when uIDs have changed."""
    if (parent := node.parent) is None:
        return f"/{node.tag}"
    siblings = parent.children(node.tag)
    return f"{_path(parent)}/{node.tag}" + (f"[{siblings.index(node) + 1}]" if len(siblings) > 1 else "")


def _numbers(text: str) -> bool:
    try:
        return bool([float(entry) for entry in text.removesuffix(";").split(";")])
    except ValueError:
        return False


class _Edits:
    """Remembers a tree, and finds the arguments of `with_values` and `with_elements` for what is then done to it."""

    def __init__(self, nodes: dict[Element, Node]) -> None:
        self._nodes = nodes
        self._before = {e: (value_of(e), dict(e.attrib), list(e.iterchildren(etree.Element))) for e in nodes}
        self._values: dict[str, str] = {}
        self._inside: dict[str, str] = defaultdict(str)
        self._after: dict[str, str] = defaultdict(str)
        self._without: list[str] = []

    def variant(self, aircraft: Aircraft, root: Element) -> Aircraft:
        if self._can_stay(root):
            self._collect(root)
        elif self._nodes[root] in (aircraft.node, *aircraft.node.ancestors()):
            raise TiglError(f"no attribute can be added to {self._nodes[root].label} or removed from it")
        else:
            self._after[self._address(root)] = _xml(root)
            self._without.append(self._address(root))
        variant = aircraft.with_values(self._values)
        if self._inside or self._after or self._without:
            return variant.with_elements(inside=self._inside, after=self._after, without=self._without)
        return variant

    def _address(self, element: Element) -> str:
        return _path(self._nodes[element])

    def _can_stay(self, element: Element) -> bool:
        """Whether it is of the file, and `with_values` can make the changes to its own text and attributes."""
        if element not in self._before:
            return False
        text, attributes, children = self._before[element]
        names = {name for name in (*attributes, *element.attrib) if attributes.get(name) != element.get(name)}
        if any(name[0] == "{" or name not in element.attrib for name in names):
            return False
        if names - {*attributes, *_MAY_BE_ADDED}:
            return False
        # `with_values` takes a text in place of a number for a slip, whatever the schema says.
        return text == value_of(element) or not (children or (_numbers(text) and not _numbers(value_of(element))))

    def _collect(self, element: Element) -> None:
        text, attributes, children = self._before[element]
        for name, value in element.attrib.items():
            if attributes.get(name) != value:
                self._values[f"{self._address(element)}/@{name}"] = value
        if text != value_of(element):
            self._values[self._address(element)] = value_of(element)
        now = list(element.iterchildren(etree.Element))
        staying = set(filter(self._can_stay, now))
        if now and children and now[0] not in staying:
            staying.discard(children[0])  # elements go behind others, so the first must make way for a new first
        self._without += [self._address(child) for child in children if child not in staying]
        anchor = children[0] if children else None
        for child in now:
            if child in staying:
                anchor = child
                self._collect(child)
            elif anchor is None:
                self._inside[self._address(element)] += _xml(child)
            else:
                self._after[self._address(anchor)] += _xml(child)


def _xml(element: Element) -> str:
    return str(etree.tostring(element, encoding="unicode", with_tail=False))
