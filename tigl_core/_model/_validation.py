"""Finds all faults of a file at once."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from lxml import etree

from ..cpacs import Node, read_airfoil, read_profile, read_symmetry, read_transformation
from ..cpacs._document import Document
from ..cpacs._models import choose_model
from ..cpacs._schema import schema_faults
from ..support._errors import CpacsError, Fault, TiglError, TiglWarning, collected_warnings
from ._aircraft import Aircraft, aircraft_maker
from ._catalogue import summaries
from ._part import Body, Part
from ._plausibility import check_attachments, check_skin

_PROFILE_READERS: dict[str, Callable[[Node], object]] = {
    "wingAirfoils/wingAirfoil": read_airfoil,
    "rotorAirfoils/rotorAirfoil": read_airfoil,
    "fuselageProfiles/fuselageProfile": read_profile,
}


def validate(
    path: str | os.PathLike[str],
    *,
    model: str | None = None,
    schema: str | os.PathLike[str] | None = None,
    plugins: Iterable[object] | None = None,
    unit: str = "m",
    hinge_axes: str | None = None,
) -> list[Fault]:
    """Reads and builds every part of a CPACS file, and returns all its faults in the order of their lines.

    Anything that keeps a part from being built is an error, and so are duplicate uIDs and violations of the schema. A
    broken reference outside the geometry is a warning. So is a shape that is unlikely to be meant: a loft that is
    folded, twisted or passes through itself, or a component that does not touch its parent.

    Args:
        path: The CPACS file.
        model: The uID of the one model to check. By default all are checked.
        schema: An XSD file against which the document is checked as well.
        plugins, unit, hinge_axes: These mean the same as for `load`.

    Examples:
        >>> errors = [fault for fault in tigl.validate("examples/guided_wing.xml") if not fault.is_warning]
    """
    make = aircraft_maker(plugins, unit, hinge_axes)
    try:
        document = Document.read(path)
    except CpacsError as error:
        return list(error.faults)
    return document_faults(document, model, schema, make)


def document_faults(
    document: Document, model: str | None, schema: str | os.PathLike[str] | None, make: Callable[[Node], Aircraft]
) -> list[Fault]:
    # A third party's plugin may use the warnings module itself.
    with warnings.catch_warnings(record=True) as caught, collected_warnings() as told:
        warnings.simplefilter("always", TiglWarning)
        faults = list(_faults(document, model, make))
    told += [warning.message.args[0] for warning in caught if isinstance(warning.message, TiglWarning)]
    # What a reader has warned of goes first, since it says more than the search for broken references.
    faults[:0] = [
        each if isinstance(each, Fault) else Fault(document.name, None, each, is_warning=True) for each in told
    ]
    if schema is not None:
        faults += schema_faults(document, schema)
    # Many parts can trip over one fault. The first to report it is the outermost.
    distinct: dict[tuple[str, int | None, str], Fault] = {}
    for fault in faults:
        key = fault.file, fault.line, re.sub(r'" names .*', "", fault.message)
        known = distinct.setdefault(key, fault)
        distinct[key] = replace(known, is_warning=known.is_warning and fault.is_warning)
    return sorted(distinct.values(), key=lambda fault: (fault.file != document.name, fault.file, fault.line or 0))


def _attempt(action: Callable[[], object]) -> tuple[Fault, ...]:
    try:
        action()
    except CpacsError as error:
        return error.faults
    return ()


def _faults(document: Document, model: str | None, make: Callable[[Node], Aircraft]) -> Iterator[Fault]:
    try:
        first = choose_model(document, model)
    except CpacsError as error:
        yield from error.faults
        return
    models = [first] if model else [Node(element, document) for element in document.models]
    for node in models:
        yield from _model_faults(make(node))
    for path, read in _PROFILE_READERS.items():
        for node in document.root.children(f"vehicles/profiles/{path}"):
            yield from _attempt(partial(read, node))
    yield from _duplicates(document)
    yield from _broken_references(document, models)


def _model_faults(aircraft: Aircraft) -> Iterator[Fault]:
    for part in aircraft.parts:
        yield from _attempt(partial(getattr, part, "shape")) or _attempt(partial(_measure, part))
        if part.owner is None:
            yield from _attempt(partial(read_symmetry, part.node))
    bodies, replaced = list[Body](), set[str]()
    for part in aircraft.components:
        with suppress(CpacsError):  # it has been reported above
            bodies += aircraft.bodies([part])
            replaced.update(part.replaces)
    bodies = [body for body in bodies if body.part.uid not in replaced]
    for body in (body for body in bodies if not body.mirrored):
        yield from _attempt(partial(_check_skin, body))
    with suppress(TiglError):  # a skin that gives no triangles has just been reported
        check_attachments(bodies)
    document = aircraft.node._document
    for element in aircraft.node._element.iter("{*}transformation"):
        yield from _attempt(partial(read_transformation, Node(element.getparent(), document)))
    for line in summaries(list(aircraft.unbuilt), most=3):
        yield Fault(document.name, None, f"not checked: {line}", is_warning=True)


def _check_skin(body: Body) -> None:
    with body.part.errors():
        check_skin(body)


def _measure(part: Part) -> None:
    with part.errors():
        part.measures()
        part.check()


def _duplicates(document: Document) -> Iterator[Fault]:
    for elements in document.source.uids.values():
        first = Node(elements[0], document)
        for element in elements[1:]:
            yield Node(element, document)._fault(f"duplicate uID: the {first.tag} of line {first.line} has it too")


def _broken_references(document: Document, models: list[Node]) -> Iterator[Fault]:
    checked = {None, *(node._element for node in models)}
    for element in document.source.root.iter(etree.Element):
        if element.tag.endswith("UID"):
            node = Node(element, document)
            if (uid := node.text("", "")) and node._model() in checked and not node._lookup(uid):
                # Whether a positioning's matters is for the reader of its component to say.
                is_geometry = any(ancestor.tag in ("sections", "segments") for ancestor in node.ancestors())
                yield replace(node._fault(f'{node.tag} "{uid}" names nothing'), is_warning=not is_geometry)
