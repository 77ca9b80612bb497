"""The surface through a network of curves (Gordon, 1969)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._arrays import Array
from .._errors import GeometryError
from ..autodiff import array, plain
from ..splines._basis import Basis
from ..splines._bundle import CurveBundle
from ..splines._curve import Curve
from ..splines._surface import Surface
from ._blending import Blending, tension_for_spacing
from ._family import CurveFamily
from ._family_fits import FamilyFit, adaptive_fit
from ._network import ordered_network

_LEAST_TOLERANCE = 1e-10  # the crossings are found no better
_FIT_GOAL, _FIT_LIMIT = 1 / 50, 1 / 4  # of the tolerance, for approximating the curves


def gordon_surface(profiles: Sequence[Curve], guides: Sequence[Curve], tolerance: float = 3e-4) -> Surface:
    """The surface through a network in which every profile crosses every guide once.

    u runs along the profiles and v along the guides. The curves may come in any order, direction, degree and
    parameter range, and what they have beyond the outermost crossings is left out. Either family may be closed; the
    curve at the seam may then be given once or twice. An end profile may be a point. Kinks of more than one degree
    are kept, and elsewhere the surface is curvature-continuous.

    Args:
        tolerance: by how much two curves may miss each other, as a fraction of the network's size. The surface passes
            midway between them there, and apart from such gaps follows the curves to a quarter of this or better.
    """
    if not all(isinstance(curve, Curve) and curve.points.shape[1] == 3 for curve in (*profiles, *guides)):
        raise GeometryError("profiles and guides must be curves in three dimensions")
    if not profiles or not guides:
        raise GeometryError("a network needs two or more profiles, and two or more guides")
    if not _LEAST_TOLERANCE <= tolerance < 1:
        raise GeometryError(f"the tolerance is a fraction of the network's size from 1e-10 to 1, not {tolerance:g}")
    families, distance = ordered_network(profiles, guides, tolerance)
    directions = []
    for curves, nodes in families:
        family = CurveFamily(CurveBundle(curves), nodes)
        fit = adaptive_fit(family, _FIT_GOAL * distance, _FIT_LIMIT * distance)
        # Where most curves have a kink the surface has a crease, and its two sides are blended independently.
        sharp = family.kinked.mean(axis=0) > 0.5
        tension = tension_for_spacing(nodes.common, family.is_periodic)
        directions.append(NetworkDirection.of(fit, Blending(nodes.common, sharp, tension, family.is_periodic)))
    return blend(*directions)


@dataclass(frozen=True, eq=False)
class NetworkDirection:
    """One parameter direction of a network.

    Attributes:
        curves: ``(basis.size, n, 3)``, the coefficients of the curves that run this way.
        crossings: the parameters at which the m curves of the other family cross them.
        blending: ``(basis.size, m)``, the coefficients of functions that are 1 at one crossing and 0 at the others.
    """

    basis: Basis
    curves: Array
    crossings: Array
    blending: Array

    @classmethod
    def of(cls, fit: FamilyFit, blending: Blending) -> "NetworkDirection":
        """The nodes of the blending must be among those of the fit."""
        if blending.is_linear:
            knots, degree = fit.basis.knots, fit.basis.degree
            sites = sum(knots[k : k + fit.basis.size] for k in range(1, degree + 1)) / degree  # Greville's
            return cls(fit.basis, fit.net, blending.at, array([1 - sites, sites]).T)
        count, nodes = blending.count, len(fit.nodes)
        chosen = (plain(fit.nodes).searchsorted(plain(blending.at)[:count]) % nodes).tolist()
        if blending.periodic or blending.level_ends:
            chosen += range(nodes, len(fit.conditions))
        targets = np.eye(len(chosen), len(blending.at))
        targets[count:] = 0
        problem = fit.problem if chosen == [*range(len(fit.conditions))] else fit.problem.under(fit.conditions[chosen])
        return cls(fit.basis, fit.net, blending.at, problem(blending(fit.at.ravel()), targets))


def blend(u: NetworkDirection, v: NetworkDirection) -> Surface:
    """The skin of the profiles, plus the skin of the guides, less the surface through their crossings."""
    on_profiles = u.basis.sample(u.curves, u.crossings)
    on_guides = v.basis.sample(v.curves, v.crossings).swapaxes(0, 1)

    def blended(blending: Array, curves: Array) -> Array:
        return (blending @ curves.reshape(len(curves), -1)).reshape(len(blending), -1, 3)

    profiles = u.curves - blended(u.blending, (on_profiles + on_guides) / 2)
    net = blended(u.blending, v.curves.swapaxes(0, 1))
    net += v.blending @ profiles
    return Surface._of(u.basis, v.basis, net)
