"""Numbers the nodes of components and their mirror images, and gives their sets properties."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from scipy.spatial import KDTree

from tigl_core import Fault
from tigl_core.cpacs import Node
from tigl_core.geometry import Array, extent

from .._common import NEGLIGIBLE, name_of
from .._fe.laminates import Laminate
from .._fe.materials import Defaults, Material
from .._fe.model import ElementSet, StructuralMesh
from .._fe.properties import PropertyReader
from .._fe.sections import Section
from .._geometry.wing.types import DEVICES
from .component import BeamSet, ComponentMesh, ShellSet

T = TypeVar("T", Laminate, Section)
FLIPS = {"y-z-plane": (-1, 1, 1), "x-z-plane": (1, -1, 1), "x-y-plane": (1, 1, -1)}
_QUADS, _TRIANGLES, _LINES = (np.empty((0, n), dtype=int) for n in (4, 3, 2))


@dataclass(frozen=True, eq=False)
class Instance:
    """A component, or its mirror image, in the whole mesh.

    Attributes:
        index: for each of the component's points, its number in the whole mesh.
        flip: the factors that take the component's coordinates to this instance's.
        on_plane: for each of the component's points, whether it lies in its plane of symmetry.
    """

    node: Node
    mesh: ComponentMesh
    index: Array
    flip: Array
    on_plane: Array

    @property
    def uid(self) -> str:
        return name_of(self.node)

    @property
    def points(self) -> Array:
        return self.mesh.points * self.flip

    def named(self, name: str) -> str:
        return f"{name}:mirrored" if self.flip.min() < 0 else name


def column_nodes(columns: Array) -> Array:
    return np.unique(np.concatenate([np.arange(low, high + 1) for low, high in columns.tolist()]))


def _root(mesh: ComponentMesh, plane: str | None) -> Array | None:
    """The nodes of the end section or last rib that is nearer to the plane of symmetry, or else longer."""
    across, near = [web for web in mesh.webs if web.kind != "spar"], NEGLIGIBLE * extent(mesh.points)
    if not across:
        return None
    ends = [
        column_nodes(np.vstack([web.columns for web in across if abs(web.span - span) <= near]))
        for span in (min(web.span for web in across), max(web.span for web in across))
    ]
    if plane:
        first, last = (np.abs(mesh.points[nodes, FLIPS[plane].index(-1)]).mean() for nodes in ends)
        if abs(first - last) > near:
            return ends[int(last < first)]
    first, last = (np.linalg.norm(mesh.points[nodes] - mesh.points[nodes].mean(axis=0), axis=1).max() for nodes in ends)
    return ends[int(last > 1.01 * first)]  # of ends that are alike, the first


class MeshAssembler:
    def __init__(self, unit: str, default_materials: bool) -> None:
        self.instances: list[Instance] = []
        self._unit, self._default_materials, self._defaults = unit, default_materials, Defaults.in_unit(unit)
        self._points, self._sets = np.empty((0, 3)), dict[str, ElementSet]()
        self._node_sets, self._components = dict[str, Array](), dict[str, tuple[str, ...]]()
        self._materials, self._known = dict[Node, Material | str | None](), dict[object, ElementSet]()
        self._replaced: set[Node] = set()

    def mesh(self) -> StructuralMesh:
        return StructuralMesh(self._points, self._sets, self._node_sets, (), (), self._components, self._unit)

    def add(self, node: Node, component: ComponentMesh, plane: str | None, mirror: bool) -> None:
        """A mirror image shares each node that the defined side has already."""
        first, near = len(self._points), NEGLIGIBLE * extent(component.points)
        own = [self._shells(s, first) for s in component.shells] + [self._beams(b, first) for b in component.beams]
        self._points, flip = np.vstack([self._points, component.points]), np.array(FLIPS[plane] if plane else (1, 1, 1))
        on_plane = np.linalg.norm(component.points * (1 - flip), axis=1) <= (near if plane else -1)
        instances = [Instance(node, component, first + np.arange(len(component.points)), np.ones(3), on_plane)]
        if plane and mirror:
            image = component.points * flip
            gaps, twins = KDTree(component.points).query(image)
            index = np.where(new := gaps > near, len(self._points) + new.cumsum() - 1, first + twins)
            instances.append(Instance(node, component, index, flip, on_plane))
            self._points = np.vstack([self._points, image[new]])
            taken = {frozenset(row) for s in own for block in (s.quads, s.triangles, s.lines) for row in block.tolist()}
            own += [_mirrored(elements, np.concatenate([np.arange(first), index]), flip, taken) for elements in own]
        names = []
        for elements in (elements for elements in own if len(elements._nodes)):
            name, count = elements.name, 1
            while name in self._sets:
                name = f"{elements.name}:{(count := count + 1)}"
            self._sets[name] = replace(elements, name=name)
            names.append(name)
        self._components[name_of(node)] = tuple(names)
        self.instances += instances
        if node.tag not in DEVICES and (root := _root(component, plane)) is not None:
            self._node_sets[f"{name_of(node)}:root"] = np.unique([each.index[root] for each in instances])
        if on_plane.any():
            before = self._node_sets.get("symmetry", np.empty(0, dtype=int))
            self._node_sets["symmetry"] = np.concatenate([before, first + np.flatnonzero(on_plane)])

    def _read(self, key: object, read: Callable[[PropertyReader], T]) -> ElementSet:
        """A set without elements that has a property, which is read once for each key."""
        if key not in self._known:
            reader = PropertyReader(self._defaults, self._materials)
            found, faults = read(reader), list[Fault]()
            for node, message in reader.placeholders.items():
                if not self._default_materials:
                    faults += node.error(f"{message}; mend it, or use the option default_materials").faults
                elif node not in self._replaced:
                    self._replaced.add(node)
                    node.warn(f"{message}; the mesh has a default in its place")
            none, lacking = np.empty((0, 3)), tuple(sorted(reader.lacking))
            self._known[key] = ElementSet("", _QUADS, _TRIANGLES, _LINES, none, found, none, lacking, tuple(faults))
        return self._known[key]

    def _shells(self, shell: ShellSet, first: int) -> ElementSet:
        def read(reader: PropertyReader) -> Laminate:
            if shell.material is not None and shell.material.tag == "profileBasedStructuralElement":
                return reader.profile_as_shell(shell.material, shell.width)
            own = reader.laminate(shell.material, shell.sense)
            return Laminate(own.plies + reader.laminate(shell.doubler).plies) if shell.doubler else own

        found = self._read((shell.material, shell.doubler, shell.sense, shell.width), read)
        own = found._property
        assert isinstance(own, Laminate)
        own = own.turned_over() if shell.is_inward else own
        return replace(
            found,
            name=shell.name,
            quads=first + shell.quads,
            triangles=first + shell.triangles,
            _property=own.mirrored() if shell.is_mirrored else own,
            _axes=np.broadcast_to(shell.axis, (len(shell.quads) + len(shell.triangles), 3)),
        )

    def _beams(self, beam: BeamSet, first: int) -> ElementSet:
        found = self._read((beam.element, beam.flange), lambda reader: reader.section(beam.element, beam.flange))
        own = found._property
        assert isinstance(own, Section)
        own = own.placed(beam.alignment[0], beam.alignment[1:])
        own = own.placed(180) if beam.stands_up and own.centroid[1] < 0 else own
        return replace(found, name=beam.name, lines=first + beam.lines, up=beam.up, _property=own)


def _mirrored(elements: ElementSet, index: Array, flip: Array, taken: set[frozenset[int]]) -> ElementSet:
    """The image, without the elements that the defined side has already."""
    blocks, own = (elements.quads, elements.triangles, elements.lines), elements._property
    added = [np.array([frozenset(row) not in taken for row in index[b].tolist()], dtype=bool) for b in blocks]
    # Reversing a shell keeps its normal outside, and reversing a beam keeps its profile's axes right-handed.
    quads, triangles, lines = (index[block[kept, ::-1]] for block, kept in zip(blocks, added, strict=True))
    return replace(
        elements,
        name=f"{elements.name}:mirrored",
        quads=quads,
        triangles=triangles,
        lines=lines,
        up=elements.up[added[2]] * flip,
        _property=own.mirrored() if isinstance(own, Laminate) else own,
        _axes=elements._axes[np.concatenate(added[:2])] * flip,
    )
