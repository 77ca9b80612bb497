"""A structural mesh with its properties."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from tigl_core import CpacsError, Fault, TiglError
from tigl_core.geometry import Array, unit
from tigl_core.geometry.meshes import CellBlock, CellMesh, area_vectors, aspect_ratios, corner_angles
from tigl_core.support import suggestion

from .._common import X, Z
from . import mass
from .couplings import Coupling, PointMass
from .job import Supports, read_job
from .laminates import Laminate
from .mass import MassProperties
from .materials import Defaults
from .results import read_displacements
from .sections import Section

_ALONG_NORMAL = np.cos(np.radians(0.1))  # an axis nearer to the normal has no usable projection; Abaqus's own limit


@dataclass(frozen=True, eq=False)
class ElementSet:
    """The shell or beam elements of one member, cell or door in a `StructuralMesh`.

    Attributes:
        name: The uID of the member. For a mirror image, it ends in ``:mirrored``.
        quads, triangles, lines: The elements as indices of the mesh's points, ``(n, 4)``, ``(n, 3)`` and ``(n, 2)``.
            The lines are beams.
        up: The direction of the profile's y axis, for each line.
    """

    name: str
    quads: Array
    triangles: Array
    lines: Array
    up: Array
    _property: Laminate | Section
    _axes: Array = field(default_factory=lambda: np.empty((0, 3)))  # of each shell: ply angles count from it
    _lacking: tuple[str, ...] = ()
    _placeholders: tuple[Fault, ...] = ()

    @property
    def thickness(self) -> float | None:
        """The thickness of the shell elements. It is None for a set of beams."""
        return self._property.thickness if isinstance(self._property, Laminate) else None

    @property
    def area(self) -> float | None:
        """The area of the beams' cross-section. It is None for a set of shells."""
        return self._property.area if isinstance(self._property, Section) else None

    @property
    def defaults(self) -> tuple[str, ...]:
        """The properties that have a default because the file lacks them, such as ``"thickness"`` or ``"material"``."""
        return self._lacking

    @property
    def _nodes(self) -> Array:
        return np.unique(np.concatenate([self.quads, self.triangles, self.lines], axis=None))

    @property
    def _shells(self) -> Array:
        """The quadrilaterals, and then the triangles with their last corner twice."""
        return np.vstack([self.quads, self.triangles[:, [0, 1, 2, 2]]])

    def _frames(self, points: Array) -> Array:
        """``(n, 3, 3)``: right-handed unit axes. The third is a beam's direction or a shell's normal.

        A beam's first two are x and y of its profile. A shell's first is its material axis: the projection of its
        axis or, where that is its normal, of z or x.
        """
        if len(self.lines):
            third = unit(points[self.lines[:, 1]] - points[self.lines[:, 0]])
            first = unit(np.cross(self.up, third))
        else:
            third, axes = unit(area_vectors(points[self._shells])), self._axes
            others = np.where(np.abs(axes[:, 2:]) < 0.9, Z, X)
            axes = np.where(np.abs(np.vecdot(third, axes))[:, None] > _ALONG_NORMAL, others, axes)
            first = unit(axes - np.vecdot(axes, third)[:, None] * third)
        return np.stack([first, np.cross(third, first), third], axis=1)

    def _mass(self, points: Array) -> MassProperties:
        if isinstance(self._property, Laminate):
            return mass.of_shells(points[self._shells], self._property)
        return mass.of_beams(points[self.lines], self._frames(points)[:, :2], self._property)


@dataclass(frozen=True, eq=False)
class StructuralMesh:
    """A finite-element mesh of shells and beams, as `structural_mesh` returns it.

    Files number the points from 1 in the order of `points`, and the elements from 1 in the order of `cell_mesh`.

    Attributes:
        points: The nodes ``(n, 3)``, which all elements share.
        sets: The elements of each member, by its name.
        node_sets: The indices of the points in each named set, such as ``"wing:root"`` and ``"symmetry"``.
        couplings, masses: The joints and the engines of a joined mesh.
        components: The names of the sets and masses that belong to each component, by its uID.
    """

    points: Array
    sets: Mapping[str, ElementSet]
    node_sets: Mapping[str, Array] = field(default_factory=dict)
    couplings: tuple[Coupling, ...] = ()
    masses: tuple[PointMass, ...] = ()
    components: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    _unit: str = "m"

    @property
    def cell_mesh(self) -> CellMesh:
        """The same points and elements as a `CellMesh` of the core, with a group for each set, under the set's name.

        Within a group, the blocks are ``"quad"``, ``"triangle"`` and ``"line"``, in this order. No block is empty.
        """
        blocks = [
            CellBlock(kind, nodes, name)
            for name, own in self.sets.items()
            for kind, nodes in (("quad", own.quads), ("triangle", own.triangles), ("line", own.lines))
        ]
        return CellMesh(self.points, [block for block in blocks if len(block.nodes)])

    def _with_joints(self) -> CellMesh:
        """`cell_mesh`, and for each joint a group of lines from its dependent nodes to those that they follow."""
        lines: dict[str, list[Array]] = {}
        for each in self.couplings:
            lines.setdefault(each.name, []).append(np.column_stack([np.full(len(each.nodes), each.node), each.nodes]))
        joints = [CellBlock("line", np.vstack(rows), name) for name, rows in lines.items()]
        return CellMesh(self.points, [*self.cell_mesh.blocks, *joints])

    def _pieces(self) -> Array:
        return self._with_joints().connected_components()

    def _placeholders(self, names: Iterable[str]) -> list[Fault]:
        """The faults that keep some sets from having a mass and a stiffness."""
        return list(dict.fromkeys(f for name in names if name in self.sets for f in self.sets[name]._placeholders))

    def mass_properties(self, *names: str) -> MassProperties:
        """Returns the mass, the centre of gravity and the inertia of the named sets, masses and components together.

        Without names, it returns those of the whole mesh. A component includes its mirror image, if that was meshed.
        """
        masses, chosen = {each.name: each for each in self.masses}, dict[str, None]()
        for name in names or (*self.sets, *masses):
            if name not in (known := {**self.components, **self.sets, **masses}):
                raise TiglError(f'the mesh has no set, mass or component "{name}"{suggestion(name, known)}')
            chosen |= dict.fromkeys(self.components.get(name, (name,)))
        if faults := self._placeholders(chosen):
            raise CpacsError(*faults)
        return mass.combined(self._mass_of(name) for name in chosen)

    def _mass_of(self, name: str) -> MassProperties:
        if name in self.sets:
            return self.sets[name]._mass(self.points)
        own = next(each for each in self.masses if each.name == name)
        return MassProperties(own.mass, self.points[own.node], own.inertia)

    def write(
        self,
        path: str | os.PathLike[str],
        *,
        supports: Supports | None = None,
        loads: ArrayLike | None = None,
        gravity: ArrayLike | None = None,
        modes: int = 0,
        abaqus: bool = False,
    ) -> None:
        """Writes the mesh for Nastran (.bdf), CalculiX or Abaqus (.inp), gmsh (.msh) or VTK (.vtu), by the extension.

        If you give loads, gravity or modes, the solver can run the file as it is.

        Args:
            supports: The name of a node set to clamp, or a mapping from node sets to the degrees of freedom to fix,
                such as ``{"symmetry": "246"}``. In a list of such pairs, the indices of points may stand for a set.
            loads: The force ``(n, 3)`` at each point, or the force and the moment ``(n, 6)``.
            gravity: An acceleration ``(3,)`` that acts on all mass.
            modes: The number of natural frequencies to find.
            abaqus: Whether an .inp file has the section keywords of Abaqus, in place of those of CalculiX.
        """
        from .formats import write

        write(self, path, read_job(self, supports, loads, gravity, modes), abaqus)

    def read_displacements(self, path: str | os.PathLike[str], mode: int | None = None) -> Array:
        """Reads the displacements ``(n, 3)`` of the points from CalculiX's .dat file or Nastran's .pch file.

        With `mode`, counted from 1, it reads the shape of that natural mode.
        """
        return read_displacements(path, len(self.points), mode)

    def report(self, member_masses: bool = False) -> dict[str, Any]:
        """Returns the mesh's counts, quality and masses, and the defaults that are in use, as plain data.

        The masses are given for the whole and for each component. With `member_masses`, they are given for each member
        too.
        """
        mesh = self.cell_mesh
        sides = [self.points[np.roll(nodes, -1, axis=1)] - self.points[nodes] for _, nodes, _ in mesh.blocks]
        lengths = np.concatenate([np.linalg.norm(block, axis=-1).ravel() for block in sides])
        found: dict[str, Any] = {
            "kind": "structure",
            "nodes": len(self.points),
            "quads": mesh.count("quad"),
            "triangles": mesh.count("triangle"),
            "beams": mesh.count("line"),
            "sets": len(self.sets),
            "connected_pieces": int(self._pieces().max()) + 1,
            "quality": {"shortest_edge": float(lengths.min()), "median_edge": float(np.median(lengths))},
        }
        if shells := [self.points[block.nodes] for block in mesh.of_dimension(2).blocks]:
            angles = np.concatenate([corner_angles(corners).ravel() for corners in shells])
            found["quality"] |= {
                "quad_share": mesh.count("quad") / mesh.count("quad", "triangle"),
                "least_angle": float(angles.min()),
                "greatest_angle": float(angles.max()),
                "worst_aspect_ratio": float(max(aspect_ratios(corners).max() for corners in shells)),
            }
        found["node_sets"] = {name: len(nodes) for name, nodes in self.node_sets.items()}
        if self.couplings:
            found["couplings"] = dict(Counter(each.name for each in self.couplings))
        if faults := self._placeholders(self.sets):
            found["placeholders"] = [str(fault) for fault in faults]
        else:
            found["mass"] = self._mass_report(member_masses)
        used, texts = Counter(name for own in self.sets.values() for name in own.defaults), _default_texts(self._unit)
        found["defaults"] = {
            name: f"{texts[name]}, in {count} set{'s' * (count > 1)}" for name, count in sorted(used.items())
        }
        return found

    def _mass_report(self, with_members: bool) -> dict[str, Any]:
        members = {name: self._mass_of(name) for name in (*self.sets, *(each.name for each in self.masses))}
        groups = {uid: [members[name] for name in names if name in members] for uid, names in self.components.items()}
        found = mass.as_data(mass.combined(members.values()))
        found["components"] = {uid: mass.as_data(mass.combined(own)) for uid, own in groups.items() if own}
        return found | ({"members": {name: mass.as_data(own) for name, own in members.items()}} if with_members else {})


def _default_texts(length_unit: str) -> dict[str, str]:
    own = Defaults.in_unit(length_unit)
    return {
        "material": f"aluminium (E {own.material.e1:g}, nu {own.material.nu12:g}, density {own.material.density:g})",
        "thickness": f"{own.thickness:g}",
        "section": f"a square of area {own.area:g}",
        "shape": "a square of the given area",
        "torsion": "that of a square of the given area",
        "layout": "a standard profile whose web is S1",
    }
