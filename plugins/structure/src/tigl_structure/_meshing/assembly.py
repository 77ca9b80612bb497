"""Chooses the components, meshes each, and puts them together."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from tigl_core import Aircraft, Part, TiglError
from tigl_core.cpacs import Node, each
from tigl_core.geometry import extent
from tigl_core.geometry.meshes import corner_angles
from tigl_wing import Wing

from .._common import name_of
from .._fe.model import StructuralMesh
from .._geometry.wing.types import DEVICES
from .component import ComponentMesh, MeshSettings
from .fuselage.mesh import mesh_fuselage
from .instances import FLIPS, MeshAssembler
from .joining.engines import with_engines
from .joining.joints import with_joints
from .wing.mesh import devices_with_structure, mesh_device, mesh_wing

_FLAT_CORNER = 179.0  # degrees: beyond it, an element's Jacobian all but vanishes at the corner
_ONE_SIDED = 0.02  # of a mesh's width: snapping may take the edge of a half so far over the plane of symmetry
_SAME_PLACE = 0.005  # of a mesh's size: members whose middles are as near are each other's mirror images


def structural_mesh(
    aircraft: Aircraft,
    parts: Iterable[str | Part] | str | Part | None = None,
    *,
    size: float | None = None,
    sizes: dict[str, float] | None = None,
    refine: float = 1.0,
    holes: float = 0.0,
    shell_stringers: bool = False,
    whole_skin: bool = False,
    mirror: bool = False,
    joined: bool = False,
    default_materials: bool = False,
) -> StructuralMesh:
    """Makes a finite-element mesh of shells and beams from the structure of wings and fuselages.

    Within each component, the members share their nodes where they meet. The components are separate pieces, unless you
    ask for `joined`.

    Args:
        parts: The wings, control surfaces and fuselages to mesh, or their uIDs. The default is all that have a
            structure.
        size: The length of element edges. By default each component gets one that suits its size.
        sizes: That length for single components, by their uIDs.
        refine: A factor by which all sizes are divided.
        holes: The size of lightening holes, as a fraction of the height of a web. With holes, frames become shell webs.
        shell_stringers: Whether stringers are L-sections of shells, in place of beams.
        whole_skin: Whether to mesh the skin outside a wing's box too, and beyond a fuselage's first and last member.
        mirror: Whether to add the mirror images, which share the nodes on the plane of symmetry.
        joined: Whether to join the components by couplings, and to add the engines as masses.
        default_materials: Whether defaults replace values that no solver can use, such as E = 0.

    Examples:
        >>> box = structural_mesh(aircraft, "wing", size=0.8)
        >>> box.write("box.inp", supports="wing:root", gravity=(0, 0, -9.81))
    """
    sizes = sizes or {}
    lengths = {"size": size, "refine": refine, **{f'the size of "{uid}"': value for uid, value in sizes.items()}}
    for name, value in lengths.items():
        if value is not None and not 0 < value < math.inf:
            raise TiglError(f"{name} must be positive, not {value:g}")
    if not 0 <= holes <= 0.9:
        raise TiglError(f"holes is a fraction of a web's height from 0 to 0.9, not {holes:g}")
    named = [parts] if isinstance(parts, str | Part) else parts
    if named is None:
        chosen = [task for part in aircraft.components for task in (_component_task(part), *_device_tasks(part))]
    else:
        chosen = [_named_task(part) for part in dict.fromkeys(aircraft[getattr(p, "uid", str(p))] for p in named)]

    def mesh_of(task: _MeshTask) -> ComponentMesh | None:
        settings = MeshSettings(sizes.get(task.uid, size), holes, shell_stringers, whole_skin, joined)
        try:
            with task.node.errors():
                if refine != 1 and (length := settings.size or _usual_size(task.mesh(settings))):
                    settings = replace(settings, size=length / refine)
                component = task.mesh(settings)
        except TiglError as error:
            if named is not None or task.node.tag not in DEVICES:
                raise
            task.node.warn(f"it is left out of the mesh, because of {error}")
            return None
        if component is None and named is not None:
            raise task.node.error("it is no wing or fuselage with a structure to mesh, nor a control surface with one")
        if component:
            _check_corners(task.node, component)
        return component

    components = [(task, component) for task, component in zip(chosen, each(mesh_of, chosen), strict=True) if component]
    if not components:
        raise aircraft.node.error("it has no wing or fuselage with a structure to mesh")
    meshed = [task.uid for task, _ in components]
    for uid in sizes.keys() - meshed:
        raise TiglError(f'a size is given for "{uid}", but the meshed parts are {", ".join(meshed)}')
    assembler = MeshAssembler(aircraft.unit, default_materials)
    for task, component in components:
        assembler.add(task.node, component, _mirror_plane(task, component, mirror), mirror)
    mesh = assembler.mesh()
    if joined:
        mesh = with_engines(with_joints(mesh, assembler.instances), assembler.instances, aircraft, mirror)
    return mesh


class _MeshTask(NamedTuple):
    """A wing, control surface or fuselage that gets a mesh of its own. A control surface's `part` is its wing."""

    uid: str
    node: Node
    part: Part
    mesh: Callable[[MeshSettings], ComponentMesh | None]


def _component_task(part: Part) -> _MeshTask:
    mesh = partial(mesh_wing, part) if isinstance(part, Wing) else partial(mesh_fuselage, part)
    return _MeshTask(part.uid, part.node, part, mesh)


def _device_tasks(part: Part) -> list[_MeshTask]:
    found = devices_with_structure(part) if isinstance(part, Wing) else []
    return [_MeshTask(name_of(node), node, part, partial(mesh_device, segment, node)) for segment, node in found]


def _named_task(part: Part) -> _MeshTask:
    wing = part
    while wing.owner and not isinstance(wing, Wing):
        wing = wing.owner
    return next((task for task in _device_tasks(wing) if task.node == part.node), _component_task(part))


def _mirror_plane(task: _MeshTask, component: ComponentMesh, mirror: bool) -> str | None:
    """A centre part stands once, unless it has a symmetry of its own and its structure is given for one half."""
    plane = task.part.symmetry
    if not plane or task.part.mirror_plane:
        return plane
    if (task.part.node.attribute("symmetry") or "").lower() != plane:
        return None
    flip, size = np.array(FLIPS[plane]), extent(component.points)
    across = component.points[:, flip.argmin()]
    if min(-across.min(), across.max()) <= _ONE_SIDED * np.ptp(across):
        return plane
    members = [(own.name, own.lines) for own in component.beams]
    members += [(own.name, np.append(own.quads, own.triangles)) for own in component.shells]
    corners = [component.points[nodes.ravel()] for _, nodes in members]
    centres = np.array([own.min(axis=0) + own.max(axis=0) for own in corners]) / 2
    gaps = KDTree(centres).query(centres * flip)[0]
    if mirror and gaps.max() > _SAME_PLACE * size:
        name = members[gaps.argmax()][0]
        task.node.warn(f'its mesh covers both sides of the {plane} and is not mirrored, so "{name}" has no image')
    return None


def _check_corners(node: Node, component: ComponentMesh) -> None:
    for shell in component.shells:
        if len(shell.quads) and (count := (corner_angles(component.points[shell.quads]) > _FLAT_CORNER).sum()):
            node.warn(f'"{shell.name}" has {count} corners of elements that are flat or folded; try another size')


def _usual_size(component: ComponentMesh | None) -> float | None:
    """Members force short edges, so the longer ones tell which size a mesh was made for."""
    if component is None:
        return None
    corners = component.points[np.vstack([shell.quads for shell in component.shells])]
    return float(np.median(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=-1).max(axis=1)))
