"""What the structures of wings and of fuselages both need."""

import numpy as np

from tigl_core.cpacs import Node
from tigl_core.geometry import Array

X, Y, Z = np.eye(3)


def unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def moved(matrix: Array, points: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def name_of(node: Node) -> str:
    return node.uid or node.default_name
