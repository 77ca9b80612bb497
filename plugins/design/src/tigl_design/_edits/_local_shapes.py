"""Gives a wing or a fuselage local shape variables."""

from numbers import Integral

import numpy as np

from tigl_core import Aircraft, TiglError
from tigl_core.cpacs import Node
from tigl_core.geometry import extent, norm
from tigl_core.support import xml_element, xml_values
from tigl_fuselage import Fuselage
from tigl_wing import Wing

_BLOCK = "toolspecific/tool/localShapes"
_NAMESPACE = "urn:tigl-local-shapes"
_MOST_POINTS = 200  # each way; far more than a flow mesh resolves
_LEAST_STEP = 1e-3  # of the length: a step between two profiles in one plane still needs a stretch of its own
_MIRRORED = 1e-4  # of its size: a body so near to its mirror image is meant to be symmetric


def with_local_shape(
    part: Wing | Fuselage, *, around: int = 8, along: int = 6, symmetric: bool | None = None
) -> Aircraft:
    """Returns a variant in which the part has a net of control points that displace its skin.

    All displacements start at 0, and `local_variables` gives their addresses. The net replaces any earlier one, and its
    uID is the part's followed by ``_shape``.

    Args:
        part: A wing or a fuselage.
        around: The number of control points in a row: along the chord on each side of a wing, or round a fuselage.
        along: The number of rows, which are evenly spaced along the span or the length.
        symmetric: Whether the rows of a fuselage go only half way round, and move both halves alike. By default they do
            if the fuselage is its own mirror image.
    """
    is_wing = isinstance(_checked(part), Wing)
    for name, count, least in (("around", around, 2 if is_wing else 3), ("along", along, 2)):
        if not isinstance(count, Integral) or not least <= count <= _MOST_POINTS:
            raise TiglError(f"{name} must be a whole number from {least} to {_MOST_POINTS}, not {count!r}")
    if is_wing and symmetric is not None:
        raise TiglError("symmetric is for a fuselage; the mirror image of a wing always has the same shape")
    bare = part.aircraft.with_elements(without=[entry.address]) if (entry := _entry(part)) else part.aircraft
    part, zeros = bare[part.uid], np.zeros(around * along)
    if isinstance(part, Wing):
        line, values = (part.loft.leading_edges + part.loft.trailing_edges) / 2, xml_values(lower=zeros, upper=zeros)
    else:
        line = np.array([curve.centroid for curve in part.loft.sections])
        is_symmetric = _is_symmetric(part) if symmetric is None else symmetric
        values = xml_values(radial=zeros, symmetric="true" if is_symmetric else "false")
    steps = norm(np.diff(line, axis=0))
    lengths = np.append(0, np.cumsum(np.maximum(steps, _LEAST_STEP * steps.sum())))
    head = xml_values(parentUID=part.uid, etas=lengths / lengths[-1], rows=str(along))
    root, uid = bare.node.root, f"{part.uid}_shape"
    if taken := [node for node in root.descendants() if node.uid == uid]:
        raise taken[0].error("its uID is needed for a local shape")
    if home := root.child(_BLOCK):
        return bare.with_elements(
            inside={home.address: xml_element("localShape", head, values, xmlns=_NAMESPACE, uID=uid)}
        )
    block = xml_element("localShapes", xml_element("localShape", head, values, uID=uid), xmlns=_NAMESPACE, version="1")
    tool, home = xml_element("tool", xml_values(name="tigl-design", version="0.1"), block), root.child("toolspecific")
    return bare.with_elements(
        inside={home.address: tool} if home else {root.address: xml_element("toolspecific", tool)}
    )


def local_variables(part: Wing | Fuselage) -> list[str]:
    """Returns the addresses of the displacements that `with_local_shape` gave the part, row after row.

    For a wing, those of the lower side come first.
    """
    if (entry := _entry(_checked(part))) is None:
        raise part.node.error("it has no local shape; with_local_shape gives it one")
    tags = ("lower", "upper") if isinstance(part, Wing) else ("radial",)
    return [f"{entry.address}/{tag}[{k + 1}]" for tag in tags for k in range(len(entry.vector(tag)))]


def _checked(part: Wing | Fuselage) -> Wing | Fuselage:
    if not isinstance(part, Wing | Fuselage) or not part.node.uid:
        raise TiglError(f"a local shape belongs to a wing or a fuselage with a uID, not to {part!r}")
    return part


def _entry(part: Wing | Fuselage) -> Node | None:
    entries = part.node.root.children(f"{_BLOCK}/localShape")
    return next((node for node in entries if node.text("parentUID", "") == part.uid), None)


def _is_symmetric(fuselage: Fuselage) -> bool:
    """Whether u and 1 - u are mirror images in a plane of constant y."""
    points = fuselage.loft.surface(np.linspace(0, 1, 17)[:, None], np.linspace(0, 1, 9))
    points = points - (0, points[0, 0, 1], 0)
    return bool(np.abs(points - points[::-1] * (1, -1, 1)).max() <= _MIRRORED * extent(points))
