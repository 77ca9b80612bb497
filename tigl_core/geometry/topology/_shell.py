"""Faces joined at their edges: the topology that the tessellator and the CAD kernel share."""

from collections.abc import Sequence
from functools import cached_property
from itertools import islice

import numpy as np

from .._arrays import Array, extent, norm
from .._errors import GeometryError
from ..autodiff import array, is_traced, scalar
from ..splines._curve import Curve
from ..tolerances import COINCIDENT, NOISE, ROUNDING
from ._connectivity import Orientation, Side, connectivity, is_one_point
from ._faces import PROBES, Patch, SplineFace

_FARTHEST = 1e6  # sizes from the origin: rounding then nears the distance at which points coincide
_ASKEW = np.sqrt([0.2, 0.3, 0.5])  # a unit vector, square to no line or plane that a model is likely to have


class Shell:
    """Faces that meet side to side, with the same parameter on both sides up to its direction.

    Faces without area are left out. `flipped` says which faces to turn so that all agree and, if the
    shell is closed, point outwards.
    """

    def __init__(self, faces: Sequence[SplineFace]) -> None:
        if not faces:
            raise GeometryError("a shape needs at least one face")
        probes = [face._probes() for face in faces]
        points = np.concatenate(probes).reshape(-1, 3)
        self.size = extent(points)
        tolerance = COINCIDENT * self.size + ROUNDING * np.abs(points).max()
        labels = _clusters(points, tolerance)
        self.points = points
        self.gap = float(norm(points - points[labels]).max())
        keys = iter(map(tuple, labels.reshape(-1, len(PROBES)).tolist()))
        outlines = [(tuple(islice(keys, len(own))), face._senses) for face, own in zip(faces, probes, strict=True)]
        kept = [k for k, face in enumerate(faces) if not _is_sliver(face, outlines[k][0], tolerance)]
        if not kept:
            raise GeometryError("the shape has shrunk to a line or a point")
        self.faces = [faces[k] for k in kept]
        self._connectivity = connectivity(tuple(outlines[k] for k in kept))
        self.edges, self.uses = self._connectivity.edges, self._connectivity.uses

    def curve(self, edge: int) -> Curve:
        return self.faces[self.edges[edge].face].sides[self.edges[edge].side]

    def check_solid(self) -> None:
        if (loose := self._connectivity.loose_edge) is not None:
            edge, users = self.edges[loose], self._connectivity.users[loose]
            place = ", ".join(f"{x:.6g}" for x in self.points[edge.start])
            raise GeometryError(
                f'the faces enclose no volume: the edge of "{self.faces[edge.face].name}" that starts at '
                f"({place}) belongs to {len(users)} of them, not to 2"
            )
        if len(set(self.components.tolist())) > 1:
            raise GeometryError("the faces form several separate bodies; make a solid of each, and group them")
        hull = np.concatenate([face._hull() for face in self.faces])
        if is_traced(hull):  # these checks are left to the plain build
            return
        size = extent(hull)
        if np.abs(hull).max() > _FARTHEST * size:
            raise GeometryError(
                f"the shape lies {np.abs(hull).max():.3g} from the origin, over a million times its size of "
                f"{size:.3g}, so that too few digits are left for it"
            )
        if self.volume <= NOISE * size**3:
            raise GeometryError("the shape encloses no volume: it is flat, or half of it is inside out")

    @property
    def _orientation(self) -> Orientation:
        found = self._connectivity.orientation
        if found.conflict is not None:
            raise GeometryError(f'the face "{self.faces[found.conflict].name}" has no consistent outside')
        return found

    def flipped(self, solid: bool) -> Array:
        return self._orientation.flipped ^ (solid and self._signed_volume < 0)

    @property
    def components(self) -> Array:
        """For each face, the first face of its connected piece."""
        return self._orientation.pieces

    def _cones(self, moments: bool) -> Array:
        apex = self.points.sum(axis=0) / len(self.points)
        return np.where(self._orientation.flipped, -1.0, 1.0) @ array(
            [face._cone(apex, moments) for face in self.faces]
        )

    @cached_property
    def _signed_volume(self) -> float:
        return scalar(self._cones(moments=False)[0])

    @property
    def volume(self) -> float:
        return abs(self._signed_volume)

    @cached_property
    def centroid(self) -> Array:
        """The centre of the enclosed volume."""
        sums = self._cones(moments=True)
        return self.points.mean(axis=0) + sums[1:] / sums[0]


def _clusters(points: Array, tolerance: float) -> Array:
    """For each point, the lowest index among those that are chained to it within the tolerance."""
    # Sweep and prune: points that are near each other are so along any direction.
    along, labels = points @ _ASKEW, np.arange(len(points))
    order = along.argsort()
    # Mostly, points that are near along that direction are near in space too, so that the clusters are runs.
    steps = np.diff(points.take(order, axis=0), axis=0)
    is_joined = steps @ _ASKEW <= 2 * tolerance
    if np.abs(steps[is_joined]).max(initial=0) <= tolerance / 2:
        is_first = np.concatenate([[True], ~is_joined])
        labels[order] = np.minimum.reduceat(order, is_first.nonzero()[0])[is_first.cumsum() - 1]
        return labels
    counts = along[order].searchsorted(along[order] + 2 * tolerance, "right") - labels - 1
    first = labels.repeat(counts)
    first, second = order[first], order[first + 1 + np.arange(len(first)) - (counts.cumsum() - counts)[first]]
    is_near = norm(points[first] - points[second]) <= tolerance
    first, second = first[is_near], second[is_near]
    while (labels[first] != labels[second]).any():
        np.minimum.at(labels, second, labels[first])
        np.minimum.at(labels, first, labels[second])
    return labels


def _is_sliver(face: SplineFace, sides: tuple[Side, ...], tolerance: float) -> bool:
    """Whether the face has no area: its sides are points, or one curve there and back with nothing between."""
    long = [side for side, key in enumerate(sides) if not is_one_point(key)]
    if len(long) != 2 or sides[long[0]] not in (sides[long[1]], sides[long[1]][::-1]):
        return not long
    # A body of revolution with two poles has the same sides.
    return not isinstance(face, Patch) or bool(np.ptp(face.surface.points, axis=1 - long[0] % 2).max() <= tolerance)
