"""One model of a CPACS file, with its parts."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial
from pathlib import Path
from types import MappingProxyType
from typing import Any

from .._shapes._far_field import FarField, read_far_field
from .._shapes._shape import Shape
from .._shapes._symmetry import normal_axis
from ..cpacs import Node, each
from ..cpacs._addresses import locate
from ..cpacs._document import Document
from ..cpacs._models import choose_model
from ..geometry import Array
from ..hookspecs import Exporter, ExportJob
from ..support import in_metres
from ..support._errors import TiglError, suggestion, warn
from ..support._output import atomic_output
from . import _catalogue, _deflections, _export, _plausibility
from ._catalogue import CATALOGUE, Unbuilt
from ._fused_part import FusedPart
from ._part import Body, Part
from ._registry import Registry, maker, registry

# Of files that plugins write, whether or not they are loaded.
_FOREIGN_SUFFIXES = ".step .stp .iges .igs .brep .stl .vtk .vtu .su2 .msh .cgns .bdf .nas .inp .html .png .csv".split()  # noqa: SIM905


def load(
    path: str | os.PathLike[str],
    *,
    model: str | None = None,
    plugins: Iterable[object] | None = None,
    content: bytes | None = None,
    unit: str = "m",
    hinge_axes: str | None = None,
) -> Aircraft:
    """Opens a CPACS file, and returns its aircraft. No geometry is built until it is asked for.

    A file in CPACS 2 is upgraded in memory.

    Args:
        path: The CPACS file.
        model: The uID of the model to open. The default is the first aircraft or, without one, the first rotorcraft.
        plugins: The plugins to use, as names of installed ones, modules or objects. The default is all installed ones.
        content: The document itself, as bytes. `path` is then not read, but it names the document in messages, and
            relative links start from its folder.
        unit: The unit of the file's lengths: ``"m"``, ``"cm"``, ``"mm"``, ``"in"`` or ``"ft"``. All measures stay in
            this unit, and formats that store a unit get the true size.
        hinge_axes: The axes along which the hinges of control surfaces translate: ``"global"``, as in TiGL, or
            ``"hinge"``, as the schema says. The default is the global ones, with a warning where the two differ by
            much.

    Examples:
        >>> aircraft = tigl.load("examples/airliner.xml")
        >>> print(aircraft["wing"].span, aircraft["fuselage"].shape.volume)
    """
    if not isinstance(content, bytes | None):
        raise TiglError("a document in memory is given as bytes, with a path that names it")
    make = aircraft_maker(plugins, unit, hinge_axes)
    document = Document.read(path, content)
    aircraft = make(choose_model(document, model))
    for line in _catalogue.summaries(aircraft._unbuilt(components_only=True)):
        warn(f"{document.name}: left out: {line}")
    return aircraft


def aircraft_maker(plugins: Iterable[object] | None, unit: str, hinge_axes: str | None) -> Callable[[Node], Aircraft]:
    """What makes the aircraft of a model with these arguments of `load`, once they are checked."""
    in_metres(unit)
    if hinge_axes not in (None, "global", "hinge"):
        raise TiglError(f'hinge_axes must be "global" or "hinge", not "{hinge_axes}"')
    return partial(Aircraft, plugins=registry(plugins), unit=unit, hinge_axes=hinge_axes)


class Aircraft:
    """An aircraft or rotorcraft, as `load` returns it. ``aircraft[uid]`` gives any of its parts.

    An aircraft never changes. Each method whose name starts with ``with_`` returns a new one, a *variant*.
    """

    def __init__(
        self,
        node: Node,
        plugins: Registry,
        deflections: Mapping[str, tuple[float, float]] | None = None,
        unit: str = "m",
        hinge_axes: str | None = None,
        duct_cutouts: bool = False,
    ) -> None:
        self.node = node
        """The ``model`` element."""
        self.deflections: Mapping[str, tuple[float, float]] = MappingProxyType(dict(deflections or {}))
        """For each part that has been moved, its control parameter and that of its mirror image."""
        self.unit = unit
        """The unit of all its lengths, as `load` was told."""
        self.hinge_axes = hinge_axes
        """``"global"`` or ``"hinge"`` if `load` was told along which axes hinges translate, or else None."""
        self.duct_cutouts = duct_cutouts
        """Whether `with_duct_cutouts` has asked for the ducts to be cut out."""
        self._plugins = plugins
        self._parts: dict[Node, Part] = {}
        self._fused: tuple[object, Shape] | None = None

    def __repr__(self) -> str:
        return f'<Aircraft "{self.uid}" of {self.node._document.name}>'

    def __reduce__(self) -> tuple[Any, ...]:
        settings = self.unit, self.hinge_axes, self.duct_cutouts
        return Aircraft, (self.node, self._plugins, dict(self.deflections), *settings)

    @property
    def uid(self) -> str:
        """The uID of the model or, if it has none, a name made from its element."""
        return self.node.uid or self.node.default_name

    @property
    def name(self) -> str:
        """The model's ``name``, or else its uID."""
        return self.node.text("name", "") or self.uid

    @cached_property
    def components(self) -> tuple[Part, ...]:
        """The top-level parts of the outer shape, such as wings, fuselages and engines, in the order of the file."""
        return self._find(path for path, kind in self._plugins.part_types.items() if kind.component)

    @cached_property
    def structure(self) -> tuple[Part, ...]:
        """The structural members, such as spars, ribs and frames, in the order of the file."""
        return self._find(path for path, kind in self._plugins.part_types.items() if kind.structure)

    @cached_property
    def interior(self) -> tuple[Part, ...]:
        """The ducts, tanks and equipment, in the order of the file.

        A part that another one replaces, as a duct assembly does its ducts, is left out; see `Part.replaces`.
        """
        found = self._find(path for path, kind in self._plugins.part_types.items() if kind.interior)
        replaced = {uid for part in found for uid in part.replaces}
        return tuple(part for part in found if part.uid not in replaced)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """All parts that the loaded plugins build, in the order of the file."""
        return self._find(self._plugins.part_types)

    @property
    def unbuilt(self) -> tuple[Unbuilt, ...]:
        """The parts of the file that no loaded plugin builds."""
        # What another tool places in the model is geometry too, though no catalogue can know it.
        placed = {
            Node(e.getparent(), self.node._document)
            for block in self.node.root.children("toolspecific")
            for e in block._element.iter("{*}transformation")
        }
        foreign = [
            node
            for node in sorted(placed, key=Node._position)
            if node.uid and not self._part(node) and not self._owner(node)
        ]
        return (
            *self._unbuilt(components_only=False),
            *(Unbuilt(str(node.uid), node.tag, None, False) for node in foreign),
        )

    def __getitem__(self, uid: str) -> Any:
        """Returns the part with this uID, such as a wing, a segment, a flap or a spar."""
        if not isinstance(uid, str):
            raise TiglError(f"parts are found by their uID, not by {uid!r}; see aircraft.components")
        found = self.node._lookup(uid)
        parts = [part for node in found if (part := self._part(node))]
        if len(parts) > 1:
            parts[1].node.warn(f"duplicate uID: it finds the {parts[0].kind} of line {parts[0].node.line}, not this")
        if parts:
            return parts[0]
        if found:
            path = self._path(found[0])
            known = path in CATALOGUE
            raise found[0].error(_catalogue.unbuilt(path, uid).remedy if known else "it is not a part with a shape")
        if nameless := [part for part in self.parts if part.uid == uid]:
            return nameless[0]
        hint = suggestion(uid, (part.uid for part in self.parts))
        raise self.node.error(f'it has no part "{uid}"{hint}')

    def __contains__(self, uid: object) -> bool:
        """Tells whether a loaded plugin builds a part with this uID."""
        return isinstance(uid, str) and any(self._part(node) for node in self.node._lookup(uid))

    __iter__ = None  # `components` and `parts` say which parts are meant

    def with_values(self, values: Mapping[str, Any]) -> Aircraft:
        """Returns a variant in which some values of the file are different.

        The variant shares the geometry of every part that the change does not touch.

        Args:
            values: The new value for each *address*. An address is a uID and a path below it, such as
                ``"root/transformation/scaling/x"``, or an XPath that starts with a slash. ``"root/cst2D/upperB[2]"`` is
                an entry of a vector, counted from 1. A value is a number, a sequence of numbers, or a text.

        Examples:
            >>> variant = aircraft.with_values({"wing_positioning_3/sweepAngle": 35})
            >>> print(aircraft["wing"].sweep, variant["wing"].sweep)
        """
        model = self.node._in(self.node._document.with_values(values, self.node))
        return self._variant(model, self.deflections)

    def traced(self, tracers: Mapping[str, Callable[[Any], Any]]) -> Aircraft:
        """Returns the same aircraft, in which the number at each address passes through a function when it is read.

        This is how `tigl_core.geometry.autodiff` gets its variables into the builders. `with_values` keeps these
        functions, and takes traced numbers too.
        """
        document = self.node._document.with_variables(tracers, self.node)
        return self._variant(self.node._in(document), self.deflections)

    def value(self, address: str) -> Any:
        """Returns the number, the tuple of numbers or the text at an address. `with_values` describes addresses."""
        return self.node._document.value(address, self.node)

    def find(self, address: str) -> Node:
        """Returns the XML element at an address, which here may also be a uID alone."""
        return locate(address, self.node)

    def with_elements(
        self,
        *,
        inside: Mapping[str, str] | None = None,
        after: Mapping[str, str] | None = None,
        without: Iterable[str] = (),
    ) -> Aircraft:
        """Returns a variant in which XML elements are added or removed.

        All addresses refer to this aircraft, as it is before any of the changes.

        Args:
            inside: The XML text to add as the last child of the element at each address.
            after: The XML text to add after the element at each address.
            without: The addresses of the elements to remove.
        """
        _, model = self.node._document.with_elements(inside or {}, after or {}, without, self.node)
        return self._variant(model, self.deflections)

    def with_deflections(self, values: Mapping[str, float | str], *, opposite: Iterable[str] = ()) -> Aircraft:
        """Returns a variant with some control surfaces deflected. Its exports, unions and meshes show them so.

        Args:
            values: The control parameter for the uID of each control surface. Its mirror image moves alike, unless that
                has a value of its own under the key ``"uID:mirrored"``.
            opposite: The uIDs of the control surfaces whose mirror image gets the negative value, as an aileron needs.

        Examples:
            >>> landing = aircraft.with_deflections({"outer_flap": 1, "aileron": 0.5}, opposite=["aileron"])
        """
        return self._variant(self.node, _deflections.deflections(self, values, opposite))

    def with_duct_cutouts(self, cut: bool = True) -> Aircraft:
        """Returns a variant whose exports, unions and meshes have the ducts cut out of its wings and fuselages.

        With ``cut=False``, it returns one in which they are not cut out.
        """
        if cut and (missing := [part for part in self._unbuilt(components_only=False) if part.kind.startswith("duct")]):
            raise self.node.error(f"the ducts cannot be cut out: {_catalogue.summaries(missing)[0]}")
        return Aircraft(self.node, self._plugins, self.deflections, self.unit, self.hinge_axes, bool(cut))

    @cached_property
    def undeflected(self) -> Aircraft:
        """The same aircraft with all control surfaces at rest. That is the aircraft itself if none is deflected."""
        return self._variant(self.node, {}) if self.deflections else self

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the whole CPACS document. It keeps the bytes of the input, except where this variant differs from it.

        An included file is written in place of its link if it has changed, or if `path` is in another folder. A CPACS 2
        file is written as CPACS 3.5, with a warning. For CAD and mesh files, use `export` or `mesh`.
        """
        if Path(path).suffix.lower() in {*self._plugins.exporters, *_FOREIGN_SUFFIXES} - {".xml"}:
            raise TiglError(
                f"cannot save {path}: save writes CPACS, and that name is another format's; use export or mesh"
            )
        if self.deflections:
            warn(f"{path}: CPACS has no place for deflections, so those of {', '.join(self.deflections)} are not saved")
        with atomic_output(path) as scratch:
            scratch.write_bytes(self.node._document.to_bytes(Path(path).absolute().parent))

    def to_bytes(self) -> bytes:
        """Returns what `save` would write beside the original file. ``load(path, content=...)`` reads it again."""
        return self.node._document.to_bytes(self.node.folder)

    def bodies(self, parts: Iterable[str | Part] | None = None, *, mirror: bool = True) -> tuple[Body, ...]:
        """Returns the shapes that an export would contain, with mirror images and deflected control surfaces.

        Args:
            parts: The parts, or their uIDs. The default is all components, except those that another one replaces; see
                `Part.replaces`.
            mirror: Whether to include the mirror images.
        """
        if parts is None:
            replaced = {uid for part in self.components for uid in part.replaces}
            parts = [part for part in self.components if part.uid not in replaced]
        chosen = each(self._own, [parts] if isinstance(parts, str | Part) else parts)

        def of(part: Part) -> list[Body]:
            own, image = Body(part.shape, part), part.mirrored_shape if mirror and part.mirror_plane else None
            found = [own] if image is None else [own, Body(image, part, mirrored=True)]
            with part.errors():
                return self._plugins.adapted(part, found)

        found = (body for bodies in each(of, dict.fromkeys(chosen)) for body in bodies)
        return tuple({(body.part, body.mirrored, body.shape.name): body for body in found}.values())

    @cached_property
    def bounds(self) -> Array:
        """The tight bounding box of all components and mirror images, as its lowest and highest corner, ``(2, 3)``."""
        return Shape.group(self.uid, [body.shape for body in self.bodies()]).bounds

    @property
    def far_field(self) -> FarField | None:
        """The far field that the file defines in ``toolspecific/cFD``, or None."""
        return read_far_field(self.node.root)

    def fuse(
        self, parts: Iterable[str | Part] | None = None, *, half: bool = False, far_field: FarField | None = None
    ) -> Shape:
        """Unites the components and their mirror images into one watertight shape.

        The result is valid and complete, or else there is an error. Each face keeps its `name`, and has the uID of its
        component as its `part`. Bodies that touch nothing are separate solids within the one shape.

        Args:
            parts: The parts to unite, or their uIDs. The default is all components.
            half: Whether to cut the result at the symmetry plane, and keep its positive side. The face of the cut is
                named ``symmetry``.
            far_field: An outer boundary. The result is then the space between it and the aircraft, and its outer faces
                are named ``farfield``.

        Examples:
            >>> half = aircraft.fuse(["fuselage", "wing"], half=True)
            >>> print(half.volume, half.area)
        """
        from .._shapes import _fusing
        from .._shapes._components import Component

        if far_field is not None and not isinstance(far_field, FarField):
            raise TiglError(f"far_field must be a FarField, such as aircraft.far_field, not {far_field!r}")
        bodies = self.bodies(parts)
        key = tuple(body.shape for body in bodies), bool(half), far_field
        if self._fused is None or self._fused[0] != key:
            components = [Component(b.shape, b.part.uid, b.part.symmetry, b.mirrored) for b in bodies]
            self._check(bodies)
            if half or (far_field and far_field.half):
                _plausibility.check_half(bodies, normal_axis(_fusing.symmetry_plane(components)))
            with self.node.errors():
                self._fused = key, _fusing.fuse(self.uid, components, half, far_field)
        return self._fused[1]

    def wetted_areas(self) -> dict[str, float]:
        """Returns for the uID of each component the area that no other covers, including that of its mirror image."""
        from .._shapes import _fusing, _wetted_slopes

        if self.node._document.variables:
            faces = [face for body in self.bodies() for face in body.shape.faces]
            bare = self._variant(self.node._in(self.node._document.without_variables()), self.deflections)
            return _wetted_slopes.with_derivatives(bare.wetted_areas(), bare.fuse(), faces)
        return dict.fromkeys((body.part.uid for body in self.bodies()), 0.0) | _fusing.wetted_areas(self.fuse())

    def junctions(self) -> dict[tuple[str, str], Shape]:
        """Returns the curves in which components meet on the outside of the aircraft.

        Each key is a pair of uIDs in alphabetical order, and each value is a shape of curves.
        """
        from .._shapes import _fusing

        return _fusing.junctions(self.fuse())

    def exporter(self, path: str | os.PathLike[str]) -> Exporter:
        """Returns the format that `export` would write to a path. If there is none, the error lists the known ones."""
        return _export.find_exporter(self._plugins, path)

    def mesh(self, path: str | os.PathLike[str], kind: str = "surface", **options: Any) -> Mapping[str, Any]:
        """Writes a mesh for a solver, and returns its report, a dictionary of counts and quality measures.

        Args:
            path: The file to write. Its extension chooses the format.
            kind: ``"surface"`` or ``"volume"`` for CFD, ``"structure"`` for finite elements, or a kind that another
                plugin adds.
            options: The options of that kind; see `tigl_mesh.generate` and `tigl_structure.structural_mesh`.

        Examples:
            >>> report = aircraft.mesh("skin.vtu", half=True, refine=0.3)
            >>> print(report["triangles"])
        """
        return _export.mesh(self, path, kind, options)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        parts: Iterable[str | Part] | None = None,
        mirror: bool = True,
        structure: bool = False,
        fuse: bool = False,
        half: bool = False,
        far_field: FarField | None = None,
        tolerance: float | None = None,
        interior: bool = False,
        **options: Any,
    ) -> None:
        """Writes a CAD file or a file of triangles. If any part fails to build, nothing is written.

        Args:
            path: The file to write. Its extension chooses the format.
            parts: The parts to write, or their uIDs. The default is all components.
            mirror: Whether to write the mirror images too.
            structure: Whether to add the structural members of those parts.
            interior: Whether to add the ducts, tanks and equipment. With `parts`, only those inside them are added.
            fuse: Whether to unite the parts into one shape, as the method `fuse` does.
            half, far_field: These are passed to that method. Either of them implies ``fuse=True``.
            tolerance: How far triangles may be from the exact surface, as a length. The default is 1/50,000 of the size
                of all that is written.
            options: The options of the format, such as ``text=True`` for STL.

        Examples:
            >>> aircraft.export("airliner.step", unit="mm")
            >>> aircraft.export("wing.stl", parts=["wing"], tolerance=0.005)
        """
        exporter = self.exporter(path)
        settings = _export.exporter_options(exporter, options)
        parts = parts if parts is None or isinstance(parts, str | Part) else list(parts)
        bodies = self.bodies(parts, mirror=mirror)
        members = self.bodies(self._inside(None if parts is None else bodies), mirror=mirror) if interior else ()
        tolerance = _export.tolerance_for(bodies or members, tolerance, path)
        members += self.bodies(self._members(bodies + members), mirror=mirror) if structure else ()
        if fuse or half or far_field:
            if not mirror:
                raise TiglError("a fused aircraft has its mirror images; for one side of it, ask for the half")
            shape = self.fuse(parts, half=half, far_field=far_field)
            bodies = (Body(shape, FusedPart(bodies, shape)),)
        with atomic_output(path) as scratch:
            bodies += tuple(member for member in members if not (half and member.mirrored))
            exporter.write(ExportJob(self.uid, bodies, tolerance, settings, self.unit), scratch)

    def _check(self, bodies: tuple[Body, ...]) -> None:
        for body in (body for body in bodies if not body.mirrored):
            with body.part.errors():
                body.part.check()
                _plausibility.check_skin(body)
        with self.node.errors():
            _plausibility.check_attachments(bodies)

    def _variant(self, model: Node, deflections: Mapping[str, tuple[float, float]]) -> Aircraft:
        return Aircraft(model, self._plugins, deflections, self.unit, self.hinge_axes, self.duct_cutouts)

    def _inside(self, bodies: tuple[Body, ...] | None) -> list[Part]:
        """The interior that stands in some bodies' parts, or all of it."""
        hosts = {body.part.node for body in bodies or () if body.part in self.components}
        found = [part for part in self.interior if bodies is None or hosts.intersection(part.node.ancestors())]
        if not found:
            missing = [part for part in self.unbuilt if part.distribution == "tigl-interior"]
            warn(f"no interior is written: {missing[0].remedy if missing else 'these parts have none'}")
        return found

    def _members(self, bodies: tuple[Body, ...]) -> list[Part]:
        hosts = {body.part.node for body in bodies}
        found = [
            part for part in self.structure if part.node not in hosts and hosts.intersection(part.node.ancestors())
        ]
        if not found:
            missing = [part for part in self.unbuilt if part.distribution == "tigl-structure"]
            warn(f"no structure is written: {missing[0].remedy if missing else 'these parts have none'}")
        return found

    def _own(self, part: str | Part) -> Part:
        if isinstance(part, Part) and part.aircraft is self:
            return part
        found: Part = self[part.uid if isinstance(part, Part) else part]
        return found

    def _path(self, node: Node) -> str:
        """Element names from below the model or, for a node outside it, from the root."""
        tags = [node.tag]
        for ancestor in node.ancestors():
            if ancestor == self.node:
                return "/".join(reversed(tags))
            tags.append(ancestor.tag)
        return "/" + "/".join(reversed(tags))

    def _part(self, node: Node) -> Part | None:
        if node not in self._parts and (kind := self._plugins.part_types.get(self._path(node))):
            self._parts[node] = maker(kind)(node, self)
        return self._parts.get(node)

    def _owner(self, node: Node) -> Part | None:
        return next(filter(None, map(self._part, node.ancestors())), None)

    def _nodes(self, path: str) -> list[Node]:
        if not path.startswith("/"):
            return self.node.children(path)
        # An element outside the models belongs to every one, unless it hangs from a part of another.
        root = self.node.root
        return [
            node
            for node in root.children(path.split("/", 2)[2])
            if not (parent := node.text("parentUID", "")) or self.node._lookup(parent) or not root._lookup(parent)
        ]

    def _in_order(self, nodes: Iterable[Node]) -> tuple[Part, ...]:
        return tuple(filter(None, map(self._part, sorted(nodes, key=Node._position))))

    def _find(self, paths: Iterable[str]) -> tuple[Part, ...]:
        return self._in_order(node for path in paths for node in self._nodes(path))

    def _below(self, node: Node) -> tuple[Part, ...]:
        prefix = self._path(node) + "/"
        paths = [path.removeprefix(prefix) for path in self._plugins.part_types if path.startswith(prefix)]
        return self._in_order(child for path in paths for child in node.children(path))

    def _unbuilt(self, components_only: bool) -> list[Unbuilt]:
        return [
            _catalogue.unbuilt(path, node.uid or node.default_name)
            for path, entry in CATALOGUE.items()
            if path not in self._plugins.part_types and (entry.component or not components_only)
            for node in self._nodes(path)
        ]
