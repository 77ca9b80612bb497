"""A STEP file (AP214) straight from our arrays: a product for each shape, with named solids, shells and faces."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from .._shapes._shape import Shape
from ..geometry import Curve, extent
from ..geometry.topology._brep import Brep
from ..support import in_metres
from ..support._cad_text import product, step_string
from ._step_entities import Entities, listed

_LEAST_UNCERTAINTY = 1e-9  # of the size of a product, as for the tolerances of a shape in OpenCASCADE
_MARGIN = 3  # on the gaps between edges and faces, which were measured at a few points

_SOLIDS = "ADVANCED_BREP_SHAPE_REPRESENTATION"
_SHELLS = "MANIFOLD_SURFACE_SHAPE_REPRESENTATION"
_CURVES = "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION"


class Member(NamedTuple):
    """A shape with its boundary and the names of that one's faces; a wire has no boundary."""

    shape: Shape
    brep: Brep | None
    face_names: Sequence[str]


def step_text(products: Sequence[tuple[str, Sequence[Member]]], name: str, unit: str, model_unit: str) -> list[bytes]:
    """The file's content, in pieces."""
    file = _File(unit, in_metres(model_unit) / in_metres(unit))
    for title, members in products:
        file.add_product(step_string(title), members)
    writer, title = step_string(product()), step_string(name)
    header = (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({title}),'2;1');\n"
        f"FILE_NAME({title},'{datetime.now(UTC).isoformat(timespec='seconds')}',(''),(''),{writer},{writer},'');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
    )
    return [header.encode("ascii"), *file.entities.text(), b"ENDSEC;\nEND-ISO-10303-21;\n"]


class _File:
    def __init__(self, unit: str, scale: float) -> None:
        self.entities, self._scale = Entities(scale), scale
        add = self._add = self.entities.add
        application = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        add(f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#{application})")
        self._product_context = add(f"PRODUCT_CONTEXT('',#{application},'mechanical')")
        self._definition_context = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',#{application},'design')")
        self._units = [
            add(f"(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({'.MILLI.' if unit == 'mm' else '$'},.METRE.))"),
            add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ]

    def add_product(self, title: str, members: Sequence[Member]) -> None:
        add = self._add
        part = add(f"PRODUCT({title},{title},'',(#{self._product_context}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{part}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',#{part})")
        definition = add(f"PRODUCT_DEFINITION('design','',#{formation},#{self._definition_context})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',#{definition})")
        context, origin = self._context(members), self.entities.axes(np.zeros(3), *np.eye(3)[[2, 0]])
        items: dict[str, list[int]] = {}
        for member in members:
            kind = _CURVES if member.brep is None else _SOLIDS if member.shape.is_solid else _SHELLS
            items.setdefault(kind, []).extend(self._items(member))
        parts = [add(f"{kind}({title},{listed([origin, *own])},#{context})") for kind, own in items.items()]
        whole = parts[0]
        if parts[1:]:  # a representation may hold one kind of geometry only
            whole = add(f"SHAPE_REPRESENTATION({title},(#{origin}),#{context})")
            for each in parts:
                add(f"SHAPE_REPRESENTATION_RELATIONSHIP('','',#{whole},#{each})")
        add(f"SHAPE_DEFINITION_REPRESENTATION(#{shape},#{whole})")

    def _context(self, members: Sequence[Member]) -> int:
        """The units, and the distance below which two points are one."""
        gap = max((edge.gap for member in members if member.brep for edge in member.brep.edges), default=0.0)
        size = max(extent(member.shape._hull()) for member in members)
        distance = self._scale * max(_MARGIN * gap, _LEAST_UNCERTAINTY * size)
        uncertainty = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({distance:.2E}),#{self._units[0]},"
            "'distance_accuracy_value','confusion accuracy')"
        )
        return self._add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{uncertainty}))\n"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(self._units)}) REPRESENTATION_CONTEXT('','3D'))"
        )

    def _items(self, member: Member) -> list[int]:
        add, name, brep = self._add, step_string(member.shape.name), member.brep
        if brep is None:
            return [add(f"GEOMETRIC_CURVE_SET({name},{listed(map(self._bounded, member.shape.curves))})")]
        # A cavity is written as a body of its own, facing outwards, and then used the other way round.
        in_cavity = [k > 0 for shells in brep.solids for k, shell in enumerate(shells) for _ in shell]
        faces = self.entities.faces(brep, member.face_names, in_cavity)
        kind = "CLOSED_SHELL" if member.shape.is_solid else "OPEN_SHELL"
        solids = [[add(f"{kind}({name},{listed(faces[k] for k in shell)})") for shell in own] for own in brep.solids]
        if not member.shape.is_solid:
            return [add(f"SHELL_BASED_SURFACE_MODEL({name},(#{shell}))") for (shell,) in solids]
        return [self._solid(name, *shells) for shells in solids]

    def _solid(self, name: str, outer: int, *cavities: int) -> int:
        if not cavities:
            return self._add(f"MANIFOLD_SOLID_BREP({name},#{outer})")
        voids = listed(self._add(f"ORIENTED_CLOSED_SHELL('',*,#{shell},.F.)") for shell in cavities)
        return self._add(f"BREP_WITH_VOIDS({name},#{outer},{voids})")

    def _bounded(self, curve: Curve) -> int:
        ends = "(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(1.))"
        return self._add(f"TRIMMED_CURVE('',#{self.entities.curve(curve.rescaled())},{ends},.T.,.PARAMETER.)")
