"""The flux of the radius through a polynomial patch: by the divergence theorem, three times the volume of its cone."""

from functools import cache

import numpy as np

from .._arrays import Array
from ..splines._basis import Basis, SpanRule
from ..splines._surface import Surface

_CELLS_AT_ONCE = 1000  # keeps the temporaries in the processor's cache
_MOST_SPANS_AT_ONCE = 16  # beyond it, the zeros of a dense block of the basis cost more than its calls save

# From two control points to the factors of the six terms in: (their mean) . (its slope x their difference).
_MEAN, _DIFFERENCE = np.kron([[0.5], [0.5]], np.eye(3)), np.kron([[-1], [1]], np.eye(3))
_TRIPLE_FACTORS = np.array(
    [
        _MEAN[:, [0, 1, 2, 0, 1, 2]],
        _DIFFERENCE[:, [2, 0, 1, 1, 2, 0]],
        _MEAN[:, [1, 2, 0, 2, 0, 1]] * np.repeat([1, -1], 3),
    ]
)
_pairs = cache(np.triu_indices)


def flux(surface: Surface, apex: Array) -> float:
    """The integral of r . (du x dv), with r measured from the apex. It is exact.

    At each u, the surface is a curve with control points c[i], and du is one with control points s[j]. The integral
    along v is the sum of ``W[i, k, j] s[j] . (c[k] x c[i])`` over i < k, and a Gauss rule integrates that along u.
    """
    (u, v), net = surface._bases, surface.points - apex
    rule = u.flux_rule
    if v.size == 2:
        return _ruled_flux(rule, net)
    net, border = net.transpose(2, 1, 0), np.zeros((3, v.degree, u.size))
    near = np.lib.stride_tricks.sliding_window_view(np.concatenate([border, net, border], axis=1), 2 * v.degree + 1, 1)
    # The sums over j commute with the derivative by u, so they are taken on the control points.
    sums = (_weights(v) @ near.swapaxes(2, 3)).transpose(2, 0, 1, 3)
    both, total = np.array([rule.values, rule.slopes * rule.weights[..., None]]).swapaxes(2, 3), 0.0
    step = min(_CELLS_AT_ONCE // v.size + 1, _MOST_SPANS_AT_ONCE)
    for first in range(0, len(rule.indices), step):
        indices = rule.indices[first : first + step]
        low, high = indices[0, 0], indices[-1, -1] + 1
        block = np.zeros((2, high - low, len(indices), both.shape[3]))
        block[:, indices - low, np.arange(len(indices))[:, None]] = both[:, first : first + step]
        values, slopes = block.reshape(2, high - low, -1)
        curves = net[..., low:high] @ values
        for gap, summed in enumerate(sums, start=1):
            (x, y, z), (a, b, c), (p, q, r) = summed[:, :-gap, low:high] @ slopes, curves[:, gap:], curves[:, :-gap]
            total += np.vdot(x, b * r - c * q) + np.vdot(y, c * p - a * r) + np.vdot(z, a * q - b * p)
    return float(total)


def _weights(basis: Basis) -> Array:
    """The integrals W of ``(N[i] N'[k] - N[k] N'[i]) N[j]``, at the index ``[i, k - i - 1, j - i + degree]``."""
    rule, degree = basis.flux_rule, basis.degree
    (i, k), width = _pairs(degree + 1, 1), 2 * degree + 1
    skew = rule.values[..., i] * rule.slopes[..., k] - rule.values[..., k] * rule.slopes[..., i]
    by_span = skew.swapaxes(1, 2) @ (rule.values * rule.weights[..., None])
    places = ((rule.indices[:, i] * degree + k - i - 1) * width + degree - i)[..., None] + np.arange(degree + 1)
    return np.bincount(places.ravel(), by_span.ravel(), basis.size * degree * width).reshape(basis.size, degree, width)


def _ruled_flux(rule: SpanRule, net: Array) -> float:
    """The flux between two curves. Across them the integrand is linear, so its value half way is its mean."""
    near = (net.reshape(-1, 6) @ _TRIPLE_FACTORS).take(rule.indices, axis=1)
    factors = rule.values @ near[:2]
    return float(np.vdot(factors[0] * factors[1], (rule.slopes * rule.weights[..., None]) @ near[2]))
