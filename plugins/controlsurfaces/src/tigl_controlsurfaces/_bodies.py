"""Wings with cut-outs, and what stands for a wing and its devices in a deflected aircraft."""

from collections.abc import Iterable, Sequence

from tigl_core import Body, Part, Shape, TiglError
from tigl_core.cpacs import each
from tigl_wing import Wing

from ._device import ControlSurface, control_surfaces
from ._motion import moved
from ._solids import CLEARANCE
from ._strips import without


def cut_wing(wing: Wing, devices: Iterable[str | ControlSurface] | None = None) -> Shape:
    """Returns the shape of a wing with some of its control surfaces cut out, without a gap round them.

    `devices` are those control surfaces, or their uIDs. The default is all that the wing has.
    """
    own = {device.uid: device for device in control_surfaces(wing)}
    asked = own if devices is None else [devices] if isinstance(devices, str | Part) else devices
    uids = [device.uid if isinstance(device, Part) else device for device in asked]
    for uid in uids:
        if uid not in own:
            raise wing.node.error(f'"{uid}" is none of its control surfaces; it has {", ".join(own) or "none"}')
    cut_outs = each(lambda device: device._cut_out(0.0), [own[uid] for uid in own if uid in uids])
    with wing.errors():
        return without(wing.loft, wing.shape, cut_outs) if cut_outs else wing.shape


def deflected_bodies(part: Part, bodies: Sequence[Body]) -> list[Body] | None:
    deflections, sides = part.aircraft.deflections, sorted({body.mirrored for body in bodies})
    if isinstance(part, ControlSurface) and part.uid in deflections:
        return [_device_body(part, mirrored) for mirrored in sides]
    if not isinstance(part, Wing) or not (devices := [d for d in control_surfaces(part) if d.uid in deflections]):
        return None
    cut_outs, loft, plane = each(lambda device: device._cut_out(CLEARANCE), devices), part.loft, part.symmetry
    originals = {body.shape.mirrored(plane): body.shape for body in bodies if plane and not body.mirrored}

    def cut(body: Body) -> Body:
        if body.part is not part:
            return body
        if not (body.mirrored and plane):
            return Body(without(loft, body.shape, cut_outs), part)
        if body.shape in originals:
            return Body(without(loft, originals[body.shape], cut_outs).mirrored(plane), part, mirrored=True)
        return Body(without(loft, body.shape, tuple(tool.mirrored(plane) for tool in cut_outs)), part, mirrored=True)

    # Of an all-moving tailplane nothing stays.
    fixed = [body for body in map(cut, bodies) if body.shape.faces]
    return [*fixed, *(_device_body(device, mirrored) for device in devices for mirrored in sides)]


def _device_body(device: ControlSurface, mirrored: bool) -> Body:
    deflections, wing = device.aircraft.deflections, device.wing
    moves = [d._move(deflections[d.uid][mirrored]) for d in (device, *device._parent_flaps) if d.uid in deflections]
    children = [d for d in control_surfaces(wing) if d.uid in deflections and device in d._parent_flaps]
    cut_outs = each(lambda child: child._cut_out(CLEARANCE), children)
    with device.errors():
        shape = device._solid(CLEARANCE)
        shape = without(wing.loft, shape, cut_outs) if cut_outs else shape
        if not shape.faces:
            raise TiglError("the devices that ride on it leave nothing of it")
        shape = moved(shape, *moves)
    return Body(shape.mirrored(device.symmetry) if mirrored and device.symmetry else shape, device, mirrored)
