"""The operands of Booleans, each with a coarse proxy mesh against which results are checked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..geometry import Array, GeometryError
from ..geometry._arrays import cross, extent, norm, unit
from ..geometry.booleans._solid_mesh import Expression, Operation
from ._contacts import coarse_mesh, interior
from ._shape import Shape
from ._trimmed import Label, Trimmed

_EXACT = 1e-6  # of a solid's size: the error allowed for a box, whose mesh is exact
_SAMPLES = 2000  # on a skin: they estimate a remaining area to about 1 %
AREA_SLACK = 0.03  # of an operand's area, for the coarseness of the estimate


@dataclass(frozen=True, eq=False)
class ProxyMesh:
    """A solid as a coarse mesh: an inside test, and samples of its skin.

    Attributes:
        box: ``(2, 3)``, a little loose.
        error: how far the points and `contains` may be off.
        points, normals: spread over the skin.
        areas: ``(2, n)``, the least and the most area that each point stands for.
    """

    box: Array
    error: float
    contains: Callable[[Array], Array]
    points: Array
    normals: Array
    areas: Array

    @classmethod
    def of(cls, shape: Shape) -> "ProxyMesh":
        mesh, error = coarse_mesh(shape)
        error = error if len(mesh.points) > 8 else _EXACT * extent(mesh.points)
        corners = mesh.points.take(mesh.triangles, axis=0)
        normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        areas, ranks = np.cumsum(norm(normals)) / 2, np.arange(_SAMPLES) + 0.5
        chosen = np.searchsorted(areas, ranks / _SAMPLES * areas[-1])
        a, b = (
            np.sqrt(ranks * 0.7548776662 % 1),
            ranks * 0.5698402910 % 1,
        )  # the R2 low-discrepancy sequence (Roberts, 2018)
        points = np.einsum("ij,ijk->ik", np.column_stack([1 - a, a * (1 - b), a * b]), corners[chosen])
        box = np.array([mesh.points.min(axis=0) - 2 * error, mesh.points.max(axis=0) + 2 * error])
        inside, sample_areas = interior(shape), np.full((2, _SAMPLES), areas[-1] / _SAMPLES)
        return cls(box, error, lambda at: inside(at)[0], points, unit(normals[chosen]), sample_areas)

    def mirrored(self, axis: int) -> "ProxyMesh":
        signs = 1 - 2 * np.eye(3)[axis]
        box, contains = np.sort(self.box * signs, axis=0), lambda at: self.contains(at * signs)
        return ProxyMesh(box, self.error, contains, self.points * signs, self.normals * signs, self.areas)

    def meets(self, other: "ProxyMesh") -> bool:
        return bool((self.box[0] <= other.box[1]).all() and (other.box[0] <= self.box[1]).all())


def _combined(operation: Operation, contains: Array) -> Array:
    """Whether the result contains points, from whether each operand does."""
    first, others = contains[0], contains[1:].any(axis=0)
    return {"union": first | others, "cut": first & ~others, "common": first & others}[operation]


def _remaining_areas(operation: Operation, proxies: Sequence[ProxyMesh]) -> list[Array]:
    """For each proxy, what its `areas` come to in the result."""
    found = []
    for i, own in enumerate(proxies):
        # Whether each solid contains a point just outside and just inside the skin; they differ where skins coincide.
        contains = np.zeros((len(proxies), 2, len(own.points)), dtype=bool)
        for j, other in enumerate(proxies):
            if j != i and own.meets(other):
                step = 1.5 * (own.error + other.error) * own.normals
                contains[j] = other.contains(np.concatenate([own.points + step, own.points - step])).reshape(2, -1)
        doubtful = (contains[:, 0] != contains[:, 1]).any(axis=0)
        contains[i] = [[False], [True]]
        kept = np.not_equal(*_combined(operation, contains))
        found.append(own.areas * [kept & ~doubtful, kept | doubtful])
    return found


def result_proxy(operation: Operation, proxies: Sequence[ProxyMesh], areas: Sequence[Array]) -> ProxyMesh:
    """The proxy of a result, which so needs no mesh of its own."""
    boxes = np.array([each.box for each in (proxies if operation == "union" else proxies[:1])])
    kept = np.concatenate([each[1] > 0 for each in areas])
    return ProxyMesh(
        np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)]),
        max(each.error for each in proxies),
        lambda at: _combined(operation, np.array([each.contains(at) for each in proxies])),
        np.concatenate([each.points for each in proxies])[kept],
        np.concatenate([each.normals for each in proxies])[kept],
        np.concatenate(areas, axis=1)[:, kept],
    )


@dataclass(frozen=True, eq=False)
class Operand:
    """A solid, with the labels that its faces are to have in a result."""

    shape: Shape
    labels: tuple[Label, ...]
    known: ProxyMesh | None = None

    @classmethod
    def of(cls, shape: Shape, part: str | None = None, mirrored: bool = False) -> "Operand":
        if not shape.is_solid:
            raise GeometryError(f'"{shape.name}" is no solid, so it has no inside for a Boolean')
        if isinstance(shape, Trimmed) and part is None:
            return cls(shape, shape._labels)
        if part is None:
            return cls(shape, tuple(map(Label.of, shape.faces)))
        return cls(shape, tuple(Label(face.name, face.part or part, mirrored) for face in shape.faces))

    @property
    def _simplest(self) -> Shape:
        """The shape or, for a box or a sphere, its twin, which needs no OpenCASCADE."""
        csg = self.shape._csg()
        return csg.solids[0] if csg and csg.expression == 0 else self.shape

    @cached_property
    def size(self) -> float:
        return extent(self.known.box if self.known else self._simplest._hull())

    @cached_property
    def proxy(self) -> ProxyMesh:
        return self.known or ProxyMesh.of(self._simplest)

    def meets(self, other: "Operand") -> bool:
        return self.proxy.meets(other.proxy)


def of_all(operation: Operation, count: int) -> Expression:
    """The first of so many operands, combined with the others."""
    return Expression(operation, tuple(range(count)))


class AreaCheck:
    """An estimate, from the proxies, of how much of each operand's skin a Boolean must leave."""

    def __init__(self, operation: Operation, operands: Sequence[Operand]) -> None:
        self._operation, self._proxies = operation, [operand.proxy for operand in operands]
        self._remaining = _remaining_areas(operation, self._proxies)

    def passes(self, result: Shape, owners: Sequence[int]) -> bool:
        """Whether a result has those areas, and a volume. `owners` has the operand of each of its faces."""
        least, most = np.array([each.sum(axis=1) for each in self._remaining]).T
        slack, sample = np.array([(AREA_SLACK * p.areas[1].sum(), p.areas[1].max(initial=0)) for p in self._proxies]).T
        areas = np.bincount(np.array(owners, dtype=int), [face.area for face in result.faces], len(self._proxies))
        is_enough = (areas >= np.maximum(least - slack, least / 2 - 2 * sample)).all()
        return bool(is_enough and (areas <= most + slack).all() and (result.volume > 0 or not result.faces))

    @property
    def proxy(self) -> ProxyMesh:
        """That of the result."""
        return result_proxy(self._operation, self._proxies, self._remaining)
