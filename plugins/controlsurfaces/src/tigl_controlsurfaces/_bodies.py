"""Wings with cut-outs, and what stands for a wing and its devices in a deflected aircraft."""

from collections.abc import Iterable, Sequence

from tigl_core import Body, Part, Shape
from tigl_core.cpacs import each
from tigl_wing import Wing

from ._device import ControlSurface, control_surfaces
from ._solids import CLEARANCE, without


def cut_wing(wing: Wing, devices: Iterable[str | ControlSurface] | None = None) -> Shape:
    """The wing less the cut-outs of some of its devices, by default all. It has no clearance."""
    own = {device.uid: device for device in control_surfaces(wing)}
    asked = own if devices is None else [devices] if isinstance(devices, str | Part) else devices
    uids = [device.uid if isinstance(device, Part) else device for device in asked]
    for uid in uids:
        if uid not in own:
            raise wing.node.error(f'"{uid}" is none of its control surfaces; it has {", ".join(own) or "none"}')
    cut_outs = each(lambda device: device._cut_out(0.0), [own[uid] for uid in own if uid in uids])
    with wing.errors():
        return without(wing.shape, cut_outs) if cut_outs else wing.shape


def deflected_bodies(part: Part, bodies: Sequence[Body]) -> list[Body] | None:
    deflections, sides = part.aircraft.deflections, sorted({body.mirrored for body in bodies})
    if isinstance(part, ControlSurface) and part.uid in deflections:
        return [_device_body(part, mirrored) for mirrored in sides]
    devices = [d for d in control_surfaces(part) if d.uid in deflections] if isinstance(part, Wing) else []
    if not devices:
        return None
    cut_outs, plane = each(lambda device: device._cut_out(CLEARANCE), devices), part.symmetry
    originals = {body.shape.mirrored(plane): body.shape for body in bodies if plane and not body.mirrored}

    def cut(body: Body) -> Body:
        if body.part is not part:
            return body
        if not (body.mirrored and plane):
            return Body(without(body.shape, cut_outs), part)
        if body.shape in originals:
            return Body(without(originals[body.shape], cut_outs).mirrored(plane), part, mirrored=True)
        return Body(without(body.shape, tuple(tool.mirrored(plane) for tool in cut_outs)), part, mirrored=True)

    # Of an all-moving tailplane nothing stays.
    fixed = [body for body in map(cut, bodies) if body.shape.faces]
    return [*fixed, *(_device_body(device, mirrored) for device in devices for mirrored in sides)]


def _device_body(device: ControlSurface, mirrored: bool) -> Body:
    shape = device._moved(device.aircraft.deflections[device.uid][mirrored], CLEARANCE)
    return Body(shape.mirrored(device.symmetry) if mirrored and device.symmetry else shape, device, mirrored)
