"""Booleans that are checked, and tried another way when the check fails.

OpenCASCADE can return a valid shape that is wrong: a part lost, or left whole inside another. So besides its own
check, each result is held against an estimate, made from coarse meshes, of how much of each operand's skin must remain.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from . import kernel
from ._errors import TiglError
from ._shape import Shape
from ._trimmed import Label, Trimmed
from .geometry import Array, GeometryError, Mesh
from .geometry._arrays import cross, extent, norm, unit
from .geometry._inside import Interior

Operation = Literal["union", "cut", "common"]

_COARSE = 4e-4  # of an operand's size: the tolerance of its mesh
_SAMPLES = 2000
_SLACK = 0.03  # of an operand's area, for the coarseness of the estimate
_FUZZY = (0.0, 1e-7, 1e-6, 1e-5)  # of the size of the smallest operand
_LOOSEST = 2e-3  # of that size: an edge with a wider tolerance hides a gap


class BooleanError(GeometryError):
    """No way of doing a Boolean gave a result that passes the checks."""


@dataclass(frozen=True, eq=False)
class Operand:
    """A solid, with the labels that its faces are to have in a result."""

    shape: Shape
    labels: tuple[Label, ...]

    @classmethod
    def of(cls, shape: Shape, part: str | None = None, mirrored: bool = False) -> "Operand":
        if not shape.is_solid:
            raise GeometryError(f'"{shape.name}" is no solid, so it has no inside for a Boolean')
        if part is None:
            return cls(shape, tuple(map(Label.of, shape.faces)))
        return cls(shape, tuple(Label(face.name, face.part or part, mirrored) for face in shape.faces))

    @cached_property
    def box(self) -> Array:
        """A box that holds it, a little loose."""
        points, margin = self.mesh.points, 2 * self.coarseness
        return np.array([points.min(axis=0) - margin, points.max(axis=0) + margin])

    @cached_property
    def size(self) -> float:
        return extent(self.shape._hull())

    @property
    def coarseness(self) -> float:
        return _COARSE * self.size

    @cached_property
    def mesh(self) -> Mesh:
        return self.shape.tessellate(self.coarseness)

    @cached_property
    def error(self) -> float:
        """Of the mesh. That of a box is exact, however large the box."""
        return self.coarseness if len(self.mesh.points) > 8 else 1e-6 * self.size

    @cached_property
    def interior(self) -> Interior:
        return Interior(self.mesh)

    @cached_property
    def samples(self) -> tuple[Array, Array, float]:
        """Points spread evenly over the skin, their normals, and the skin's area."""
        corners = self.mesh.points[self.mesh.triangles]
        normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        areas, ranks = np.cumsum(norm(normals)) / 2, np.arange(_SAMPLES) + 0.5
        chosen = np.searchsorted(areas, ranks / _SAMPLES * areas[-1])
        a, b = np.sqrt(ranks * 0.7548776662 % 1), ranks * 0.5698402910 % 1  # the R2 sequence
        weights = np.column_stack([1 - a, a * (1 - b), a * b])
        return np.einsum("ij,ijk->ik", weights, corners[chosen]), unit(normals[chosen]), float(areas[-1])

    def meets(self, other: "Operand") -> bool:
        return bool((self.box[0] <= other.box[1]).all() and (other.box[0] <= self.box[1]).all())


def _remaining_areas(operation: Operation, operands: Sequence[Operand]) -> Array:
    """For each operand the least and the most of its area that the result can have, and its whole area."""
    bounds = []
    for i, own in enumerate(operands):
        points, normals, area = own.samples
        # Whether each operand holds a point just outside and just inside the skin; they differ where skins coincide.
        holds = np.zeros((2, len(operands), len(points)), dtype=bool)
        for j, other in enumerate(operands):
            if j != i and own.meets(other):
                step = 1.5 * (own.error + other.error) * normals
                holds[:, j] = other.interior(np.concatenate([points + step, points - step]))[0].reshape(2, -1)
        doubtful = (holds[0] != holds[1]).any(axis=0)
        holds[:, i] = [[False], [True]]
        first, others = holds[:, 0], holds[:, 1:].any(axis=1)
        result = {"union": first | others, "cut": first & ~others, "common": first & others}[operation]
        kept = result[0] != result[1]
        bounds.append(area * np.array([(kept & ~doubtful).mean(), (kept | doubtful).mean(), 1]))
    return np.array(bounds)


def _fuzzy_values(operands: Sequence[Operand]) -> Iterator[float]:
    return (share * min(operand.size for operand in operands) for share in _FUZZY)


def combine(
    name: str, operation: Operation, operands: Sequence[Operand], attempts: int = len(_FUZZY)
) -> Operand | None:
    """The first operand combined with the others, or None if no fuzzy value gives a result that passes the checks."""
    least, most, whole = _remaining_areas(operation, operands).T
    loosest = _LOOSEST * min(operand.size for operand in operands)
    shapes = [operand.shape.to_occ() for operand in operands]
    loosest = max(loosest, *map(kernel.largest_tolerance, shapes))
    for fuzzy in list(_fuzzy_values(operands))[:attempts]:
        try:
            with kernel.guarded(f'making "{name}"'):
                found = kernel.boolean(operation, shapes, fuzzy)
                if found is None or kernel.largest_tolerance(found[0]) > loosest:
                    continue
                result = Trimmed.of(name, found[0], [operands[i].labels[k] for i, k in found[1]])
                owners = np.array([i for i, _ in found[1]], dtype=int)
                areas = np.bincount(owners, [face.area for face in result.faces], len(operands))
                volume = result.volume
        except TiglError:
            continue
        enough = np.maximum(least - _SLACK * whole, least / 2 - 2 * whole / _SAMPLES)
        if (areas >= enough).all() and (areas <= most + _SLACK * whole).all() and (volume > 0 or not result.faces):
            return Operand(result, result._labels)
    return None


def subtract(name: str, operation: Literal["cut", "common"], body: Operand, tools: Sequence[Operand]) -> Operand:
    """The body less the tools, or what it has in common with them."""
    near = [tool for tool in tools if tool.meets(body)]
    if not near:
        occ, labels = (body.shape.to_occ(), body.labels) if operation == "cut" else (kernel.compound([]), ())
        return Operand(Trimmed.of(name, occ, labels), labels)
    if result := combine(name, operation, [body, *near]):
        return result
    if operation == "cut" and len(near) > 1:
        for tool in near:
            body = subtract(name, operation, body, [tool])
        return body
    names = ", ".join(f'"{tool.shape.name}"' for tool in near)
    raise BooleanError(f'"{body.shape.name}" and {names} give no valid {operation}; {_ADVICE}')


_ADVICE = "their skins probably touch or graze each other, so move one a little"


def unite(name: str, operands: Sequence[Operand]) -> Operand:
    """The union. Operands whose boxes are connected are united, and the groups then put side by side."""
    groups: list[list[Operand]] = []
    for operand in operands:
        touched = [group for group in groups if any(operand.meets(other) for other in group)]
        groups = [group for group in groups if group not in touched] + [[*(o for g in touched for o in g), operand]]
    results = [_unite_group(name, sorted(group, key=lambda each: -each.shape.volume)) for group in groups]
    if len(results) == 1 and isinstance(results[0].shape, Trimmed) and results[0] not in operands:
        return results[0]
    labels = tuple(label for result in results for label in result.labels)
    solids = [solid for result in results for solid in kernel.pieces(result.shape.to_occ(), "SOLID")]
    return Operand(Trimmed.of(name, solids[0] if len(solids) == 1 else kernel.compound(solids), labels), labels)


def _unite_group(name: str, operands: list[Operand]) -> Operand:
    if len(operands) == 1:
        return operands[0]
    if result := combine(name, "union", operands, attempts=len(_FUZZY) if len(operands) == 2 else 1):
        return result
    # One at a time, the largest first. One that fails now may succeed when others have covered the difficult place.
    whole, waiting, joined = operands[0], operands[1:], operands[:1]
    while len(operands) > 2 and waiting:
        failed = []
        for operand in waiting:
            if result := combine(name, "union", [whole, operand]):
                whole = result
                joined.append(operand)
            else:
                failed.append(operand)
        if len(failed) == len(waiting):
            break
        waiting = failed
    if not waiting:
        return whole
    culprit = waiting[0]
    overlaps = {other: other.interior(culprit.samples[0])[0].sum() for other in joined if other.meets(culprit)}
    suspects = sorted(overlaps, key=lambda other: -overlaps[other]) or joined
    other = next(
        (each for each in suspects if len(operands) == 2 or not combine(name, "union", [each, culprit], 1)), suspects[0]
    )
    raise BooleanError(f'"{other.shape.name}" and "{culprit.shape.name}" cannot be united; {_ADVICE}')
