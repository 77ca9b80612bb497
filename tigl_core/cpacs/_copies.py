"""An element as a tree of the caller's own."""

from copy import deepcopy
from functools import reduce
from operator import getitem

from lxml import etree

from ._node import Node
from ._source import Element, local_name


def to_lxml(node: Node) -> Element:
    """A copy of an element as lxml's, with the values of its variant. Changing it changes no aircraft.

    The namespace of the document's root is left off, since it plays no part. Other namespaces stay.
    """
    root = node._document.indented_root
    copy = deepcopy(reduce(getitem, node._position(), root))
    copy.tail = None
    if namespace := root.tag.removesuffix(local_name(root)):
        for element in copy.iter(namespace + "*"):
            element.tag = local_name(element)
        etree.cleanup_namespaces(copy)
    return copy
