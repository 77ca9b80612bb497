"""The geometry of a pod, built from its definition alone."""

import math
from dataclasses import dataclass, field

import numpy as np

from tigl_core import Shape, reused
from tigl_core.cpacs import Transformation
from tigl_core.geometry import Curve, Patch, Surface, loft_faces

# A rational quadratic with this middle weight is exactly a quarter of an ellipse.
_QUARTER = math.sqrt(0.5)
_CIRCLE = Curve(
    degree=2,
    knots=[0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
    points=[(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1)],
    weights=[1, _QUARTER] * 4 + [1],
)


@dataclass(frozen=True)
class PodDefinition:
    """Half an ellipsoid, a cylinder and a pointed parabolic tail, from the origin along x. All sizes are positive."""

    uid: str
    diameter: float
    nose_length: float
    barrel_length: float
    tail_length: float
    placement: Transformation = field(default_factory=Transformation)

    @property
    def length(self) -> float:
        return self.nose_length + self.barrel_length + self.tail_length


@reused
def build_pod(pod: PodDefinition) -> Shape:
    """The solid in global coordinates, with the faces Nose, Barrel and Tail."""
    radius, front, rear, end = pod.diameter / 2, pod.nose_length, pod.nose_length + pod.barrel_length, pod.length
    outlines = {
        "Nose": Curve.bezier([(0, 0), (0, radius), (front, radius)], weights=[1, _QUARTER, 1]),
        "Barrel": Curve.line((front, radius), (rear, radius)),
        "Tail": Curve.bezier([(rear, radius), ((rear + end) / 2, radius), (end, 0)]),
    }
    rows = [[Patch(name, _revolved(outline))] for name, outline in outlines.items()]
    return Shape.solid(pod.uid, loft_faces(rows, ("Front", "Rear"))).transformed(pod.placement.matrix)


def _revolved(outline: Curve) -> Surface:
    """A curve of (x, radius) turned about the x axis, with u round the axis and v along it."""
    x, radius = outline.points.T
    net = [np.column_stack([x, y * radius, z * radius]) for y, z in _CIRCLE.points]
    around, along = (np.ones(len(c.points)) if c.weights is None else c.weights for c in (_CIRCLE, outline))
    return Surface((_CIRCLE.degree, outline.degree), (_CIRCLE.knots, outline.knots), net, np.outer(around, along))
