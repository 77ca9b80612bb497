"""Places at fractions of the arc length, on all curves of a bundle at once."""

import numpy as np

from .._arrays import Array, cumulative, norm
from .._quadrature import gauss, line_integrals
from .._roots import bracketed_roots
from ..autodiff import implicit, is_traced, plain
from ..tolerances import QUADRATURE, TINY
from ._bundle import CurveBundle


def parameters_at(curves: CurveBundle, which: Array, fractions: Array) -> Array:
    """`Curve.parameter_at` for a vector of fractions, each on the curve of its index in `which`."""
    # The curves are laid end to end, each in units of its own size.
    scales = ~curves.is_point / np.maximum(curves.sizes, TINY)
    owners, starts, ends, lengths = _pieces(curves, scales)
    sums = cumulative(lengths)
    first, last = owners.searchsorted(which), owners.searchsorted(which, "right")
    wanted = sums[first] + fractions * (sums[last] - sums[first])
    piece = plain(sums).searchsorted(plain(wanted)).clip(first + 1, last) - 1
    low, rest, scale = starts[piece], wanted - sums[piece], scales[which]

    fixed = curves.untraced
    roots = bracketed_roots(
        lambda t: scale * _lengths(fixed, which, plain(low), t) - plain(rest), plain(low), plain(ends)[piece]
    )
    if is_traced(rest):
        speeds = np.maximum(scale * norm(fixed.at(which, roots, 1)), TINY)
        roots = implicit(roots, scale * _lengths(curves, which, low, roots) - rest, speeds + curves.is_point[which])
    return np.where(curves.is_point[which], fractions, roots)


def _lengths(curves: CurveBundle, which: Array, starts: Array, ends: Array) -> Array:
    nodes, weights = gauss(starts, ends, curves.degree + 5)
    return np.einsum("ik,ik->i", norm(curves.at(which[:, None], nodes, 1)), weights)


def _pieces(curves: CurveBundle, scales: Array) -> tuple[Array, Array, Array, Array]:
    """Pieces on which the rule of `_lengths` has converged: their curves, starts, ends and scaled lengths."""
    owners, starts, ends = curves.spans
    fixed, tolerance = curves.untraced, QUADRATURE / len(curves)

    # Mostly the spans themselves will do, as two Gauss rules show.
    (nodes, weights), (fewer, other_weights) = (gauss(np.zeros(()), np.ones(()), curves.degree + k) for k in (5, 2))
    rules = np.array([[*weights, *0 * fewer], [*0 * nodes, *other_weights]])
    lengths, rough = curves.span_lengths(np.concatenate([nodes, fewer]), rules) * scales[owners]
    if np.abs(plain(lengths) - plain(rough)).sum() <= tolerance * plain(rough).sum():
        return owners, starts, ends, lengths

    def density(nodes: Array) -> Array:
        which = np.minimum(nodes[:, :1].astype(int), len(curves) - 1)
        return (norm(fixed.at(which, nodes - which, 1)) * scales[which])[..., None]

    keys = np.append(owners + plain(starts), len(curves))
    breaks, integrals = line_integrals(density, keys, curves.degree + 2, tolerance)
    span = keys.searchsorted(breaks[:-1], "right") - 1
    # As fractions of their spans, the pieces move with the knots.
    fractions = (np.array([breaks[:-1], breaks[1:]]) - keys[span]) / (keys[span + 1] - keys[span])
    owners, (starts, ends) = owners[span], starts[span] * (1 - fractions) + ends[span] * fractions
    lengths = integrals[:, 0] if curves is fixed else scales[owners] * _lengths(curves, owners, starts, ends)
    return owners, starts, ends, lengths
