"""What joins the components of a mesh: distributing couplings, and the masses that hang on them."""

from dataclasses import dataclass

import numpy as np

from tigl_core.geometry import Array


@dataclass(frozen=True, eq=False)
class Coupling:
    """A distributing coupling, Nastran's RBE3, in which one node follows the rigid motion that best fits some others.

    The node thereby passes its force on to the others, in equilibrium, and does not make them stiffer.

    Attributes:
        name: The name of the joint that the coupling belongs to.
        node: The index of the dependent node.
        directions: The global axes along which that node follows, such as ``"123"`` for x, y and z.
        nodes, weights: The indices ``(n,)`` of the independent nodes, and their weights in the fit.
    """

    name: str
    node: int
    directions: str
    nodes: Array
    weights: Array


@dataclass(frozen=True, eq=False)
class PointMass:
    """A mass that is concentrated at one node of a structural mesh, such as an engine.

    Attributes:
        name: What it stands for.
        node: The index of the node.
        mass: The mass.
        inertia: The inertia tensor ``(3, 3)`` about that node, in global axes.
    """

    name: str
    node: int
    mass: float
    inertia: Array


def interpolation(coupling: Coupling, points: Array, at: Array) -> Array:
    """``(3, n, 3)``: the displacement of a point, from those of the independent nodes, by weighted least squares."""
    weights = coupling.weights / coupling.weights.sum()
    centre = weights @ points[coupling.nodes]
    arms = points[coupling.nodes] - centre
    crosses = np.cross(np.eye(3), arms[:, None])  # each times a vector is the cross product of its arm with that
    inertia = np.einsum("n,nki,nkj->ij", weights, crosses, crosses)
    turned = -np.cross(np.eye(3), at - centre) @ np.linalg.solve(inertia, crosses)
    return np.asarray((weights[:, None, None] * (np.eye(3) + turned)).swapaxes(0, 1))
