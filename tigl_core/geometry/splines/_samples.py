"""The nearest of some fixed points, which give searches on a spline their starts."""

from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._arrays import Array, dot, norm

_ALL_PAIRS = 100_000  # up to here it is quicker to try all pairs of a point and a sample than to build a k-d tree


class Samples:
    """Points ``(m, d)``, to be searched. A few queries need no k-d tree, and so no scipy."""

    def __init__(self, points: Array) -> None:
        self.points = points

    @cached_property
    def _tree(self) -> Any:
        return scipy.spatial.KDTree(self.points, leafsize=48, balanced_tree=False, compact_nodes=False)

    @cached_property
    def _centred(self) -> tuple[Array, Array]:
        """The samples ``(d, m)`` as seen from the first, which keeps the digits of their half squares, and those."""
        offsets = self.points - self.points[0]
        return offsets.T.copy(), dot(offsets, offsets) / 2

    def _ranks(self, targets: ArrayLike) -> Array:
        """For each target and sample, a number that rises with their distance."""
        offsets, half_squares = self._centred
        return half_squares - (targets - self.points[0]) @ offsets

    def nearest(self, targets: Array) -> tuple[Array, Array]:
        """For targets ``(..., d)``, the distance and the index of the nearest sample."""
        if targets[..., 0].size * len(self.points) > _ALL_PAIRS:
            distances, found = self._tree.query(targets)
            return distances, found
        found = self._ranks(targets).argmin(axis=-1)
        return norm(self.points[found] - targets), found

    def several(self, targets: Array, count: int) -> Array:
        """The indices ``(..., count)`` of the nearest samples, in no order."""
        if targets[..., 0].size * len(self.points) > _ALL_PAIRS:
            return np.asarray(self._tree.query(targets, k=count)[1])
        return self._ranks(targets).argpartition(count - 1, axis=-1)[..., :count]
