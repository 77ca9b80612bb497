"""The structure of a cylinder, as CPACS text, for the other tests."""

from helpers import document, fuselage, station, tags

HALF_WIDTH = 0.8
"""Of the cylinder, at the height of the cross beams."""


def item(tag, uid, inner="", **values):
    return f'<{tag} uID="{uid}">\n{inner}{tags(**values)}</{tag}>\n'


def _line(tag, uid, places):
    common = {"structuralElementUID": "angle", "referenceY": 0, "referenceZ": 0}
    rows = (
        item(f"{tag}Position", f"{uid}_{k}", positionX=x, referenceAngle=a, **common) for k, (x, a) in enumerate(places)
    )
    return item(tag, uid, "".join(rows))


def frame(uid, x, *angles):
    return _line("frame", uid, [(x, angle) for angle in angles or (0,)])


def stringer(uid, start, end=None, x=(1, 5)):
    return _line("stringer", uid, zip(x, (start, start if end is None else end), strict=True))


def cross_beam(uid, on, z=-0.6):
    return item("cargoCrossBeam", uid, frameUID=on, positionZ=z, structuralElementUID="angle")


def bulkhead(uid, on, element="flat"):
    return item("pressureBulkhead", uid, frameUID=on, pressureBulkheadElementUID=element)


def panel(tag, uid, *borders, **values):
    keys = "startFrameUID", "endFrameUID", "startStringerUID", "endStringerUID"
    return item(tag, uid, **dict(zip(keys, borders, strict=True)), **values)


def walls(*definitions):
    """Each is (uID, positions, further values). A text for an x names the bulkhead "lid", or a wall."""
    positions = segments = ""
    for uid, points, values in definitions:
        for k, (x, y, z) in enumerate(points):
            key = "bulkheadUID" if x == "lid" else "wallSegmentUID" if isinstance(x, str) else "x"
            positions += item("wallPosition", f"{uid}_{k}", y=y, z=z, **{key: x})
        named = "".join(tags(wallPositionUID=f"{uid}_{k}") for k in range(len(points)))
        segments += item("wallSegment", uid, wallPositionUIDs=named, **values)
    return tags(wallPositions=positions, wallSegments=segments)


def cabin():
    def floor_beam(uid, y):
        places = (item("longFloorBeamPosition", uid + b, crossBeamUID=b, positionY=y) for b in ("b1", "b5"))
        return item("longFloorBeam", uid, "".join(places))

    belly = panel("skinSegment", "belly", "f3", "f5", "s180", "s270", sheetElementUID="layup")
    return {
        "frames": "".join(frame(f"f{x}", x) for x in (1, 3, 5)),
        "stringers": "".join(stringer(f"s{angle}", angle) for angle in (0, 90, 180, 270)),
        "cargoCrossBeams": "".join(cross_beam(f"b{x}", f"f{x}") for x in (1, 3, 5)),
        "cargoCrossBeamStruts": item(
            "cargoCrossBeamStrut", "strut", frameUID="f3", crossBeamUID="b3", positionYAtCrossBeam=0.5, angleX=90
        ),
        "longFloorBeams": floor_beam("left", -0.5) + floor_beam("right", 0.5),
        "floorPanels": item(
            "floorPanel", "floor", startX=1, endX=4, longFloorBeam1UID="left", longFloorBeam2UID="right"
        ),
        "pressureBulkheads": bulkhead("lid", "f1") + bulkhead("dome", "f5", "domed"),
        "cargoDoors": panel("cargoDoor", "door", "f1", "f3", "s0", "s90"),
        "skin": tags(standardSheetElementUID="sheet", skinSegments=belly),
    }


_POINTS = item("point", "p0", x=0, y=0) + item("point", "p1", x=0, y=-0.1) + item("point", "p2", x=0.05, y=-0.1)
_SHEETS = "".join(item("sheet", f"sheet{k}", fromPointUID=f"p{k}", toPointUID=f"p{k + 1}") for k in (0, 1))
_WALLS = "".join(tags(sheetProperties=tags(sheetUID=f"sheet{k}", materialUID="steel", thickness=0.004)) for k in (0, 1))
_LAYERS = "".join(tags(compositeLayer=tags(thickness=0.001, phi=phi, materialUID="carbon")) for phi in (0, 90, 0))

PROFILES = tags(structuralProfiles=item("structuralProfile2D", "ell", pointList=_POINTS, sheetList=_SHEETS))
ELEMENTS = tags(
    structuralElements=tags(
        profileBasedStructuralElements=item(
            "profileBasedStructuralElement", "angle", _WALLS, structuralProfileUID="ell"
        ),
        sheetBasedStructuralElements=item(
            "sheetBasedStructuralElement", "sheet", materialDefinition=tags(materialUID="steel", thickness=0.005)
        )
        + item(
            "sheetBasedStructuralElement", "layup", materialDefinition=tags(compositeUID="cross", thicknessScaling=2)
        ),
        pressureBulkheads=item("pressureBulkhead", "flat", sheetElementUID="sheet")
        + item(
            "pressureBulkhead", "domed", sheetElementUID="sheet", bulkheadCalotteRadiusAtFrame=1, maxFlectionDepth=0.5
        ),
    ),
    materials=item("material", "steel", rho=7800, isotropicProperties=tags(E=200e9, G=80e9))
    + item("material", "carbon", rho=1600, orthotropicShellProperties=tags(E1=140e9, E2=10e9, G12=5e9, nu=0.3))
    + tags(composites=item("composite", "cross", _LAYERS)),
)


def tube(profile="circle", extra="", attributes="", profiles="", **members):
    """A file with a body of radius 1 from x = 0 to 6."""
    stations = [station(profile, (x, 0, 0), 2) for x in (0, 6)]
    body = fuselage(stations=stations, extra=extra + tags(structure=tags(**members)), attributes=attributes)
    return document(fuselages=body, profiles=profiles, in_profiles=PROFILES).replace(
        "</vehicles>", ELEMENTS + "</vehicles>"
    )
