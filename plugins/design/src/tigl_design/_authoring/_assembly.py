"""An aircraft from nothing but designs."""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

import numpy as np
from lxml import etree

from tigl_core import Aircraft, TiglError, load
from tigl_core.support import xml_element

from .._checks import checked_uid
from . import _xml
from ._airfoils import airfoil_xml
from ._designs import FuselageDesign, WingDesign, origin
from ._fuselages import fuselage_xml
from ._wings import wing_xml


def assemble(
    uid: str, *designs: WingDesign | FuselageDesign, plugins: Iterable[object] | None = None, unit: str = "m"
) -> Aircraft:
    """Makes a new aircraft from designs of wings and fuselages. `Aircraft.save` writes it as valid CPACS 3.5.

    The parts of a component ``c`` get the uIDs ``c_section_1``, ``c_element_1``, ``c_segment_1`` and so on. A wing also
    has ``c_positioning_1`` and so on, and ``c_component_segment``.

    Args:
        uid: The uID of the model.
        designs: A `WingDesign` or a `FuselageDesign` for each component.
        plugins: The plugins to use, as for `load`.
        unit: The unit of all lengths in the designs, as for `load`.

    Examples:
        >>> wing = WingDesign("wing", span=18, chord={0: 0.9, 1: 0.4}, dihedral=3, position=(2, 0, 0))
        >>> glider = assemble("glider", FuselageDesign("body", length=7, width=streamlined(0.7)), wing)
    """
    if not designs or not all(isinstance(design, WingDesign | FuselageDesign) for design in designs):
        raise TiglError("an aircraft is assembled from its uID and one or more WingDesigns and FuselageDesigns")
    by_uid = {checked_uid(design.uid): design for design in designs}
    written: dict[str, list[str]] = {name: [] for name in ("wings", "fuselages", "wingAirfoils", "fuselageProfiles")}
    for design in designs:
        if design.parent is not None and design.parent not in by_uid:
            raise TiglError(f'the parent of "{design.uid}" is "{design.parent}", which is none of the components')
        try:
            _write(design, origin(by_uid[design.parent]) if design.parent else np.zeros(3), written)
        except TiglError as error:
            raise TiglError(f'"{design.uid}": {error}') from error

    def lists(*tags: str) -> str:
        return "".join(xml_element(tag, *written[tag]) for tag in tags if written[tag])

    model = xml_element("model", _xml.values(name=uid), lists("fuselages", "wings"), uID=checked_uid(uid))
    profiles = xml_element("profiles", lists("fuselageProfiles", "wingAirfoils"))
    vehicles = xml_element("vehicles", xml_element("aircraft", model), profiles)
    root = etree.fromstring(xml_element("cpacs", _header(uid), vehicles))
    seen: set[str] = set()
    for name in root.xpath("//@uID"):
        if name in seen:
            raise TiglError(f'the uID "{name}" occurs twice')
        seen.add(name)
    content = etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
    return load(f"<{uid}>", content=content, plugins=plugins, unit=unit)


def _write(design: WingDesign | FuselageDesign, base: Any, written: dict[str, list[str]]) -> None:
    known: dict[object, str] = {}

    def register(shape: Any) -> str:
        is_profile = isinstance(shape, np.ndarray)
        key = shape.tobytes() if is_profile else shape
        if key not in known:
            uid = known[key] = f"{design.uid}_{'profile' if is_profile else 'airfoil'}_{len(known) + 1}"
            if is_profile:
                written["fuselageProfiles"].append(_xml.point_profile("fuselageProfile", uid, shape))
            else:
                written["wingAirfoils"].append(airfoil_xml(uid, shape))
        return known[key]

    if isinstance(design, WingDesign):
        written["wings"].append(wing_xml(design, base, register))
    else:
        written["fuselages"].append(fuselage_xml(design, base, register))


def _header(name: str) -> str:
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%S")
    about = _xml.values(cpacsVersion="3.5", description="First version", timestamp=now, creator="tigl-design")
    versions = xml_element("versionInfos", xml_element("versionInfo", about, version="1.0.0"))
    return xml_element("header", _xml.values(name=name, version="1.0.0"), versions)
