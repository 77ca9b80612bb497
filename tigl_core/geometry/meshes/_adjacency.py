"""Which cells meet, and what hangs together."""

import numpy as np

from .._arrays import Array

_BITS = 21  # of a node's number, so that three fit in one integer


def opposite_sides(triangles: Array) -> Array:
    """The half-edge adjacency ``(n, 3)`` of triangles ``(n, 3)``, where side k starts at corner k.

    Each entry is ``3 * triangle + side`` of the side that runs against it, or -1 unless just those two share the edge.
    """
    starts, ends = triangles.ravel().astype(np.int64), triangles[:, [1, 2, 0]].ravel().astype(np.int64)
    keys = np.minimum(starts, ends) << 32 | np.maximum(starts, ends)
    order = np.argsort(keys)
    is_new = np.concatenate([[True], np.diff(keys.take(order)) != 0, [True, True]])
    first = np.flatnonzero(is_new[:-2] & ~is_new[1:-1] & is_new[2:])  # of each key that occurs twice
    one, other = order[first], order[first + 1]
    opposed = starts[one] == ends[other]
    found = np.full(len(keys), -1)
    found[one[opposed]], found[other[opposed]] = other[opposed], one[opposed]
    return found.reshape(-1, 3)


def matched_faces(faces: Array) -> tuple[Array, Array]:
    """Of faces ``(n, 3 or 4)``: the rows ``(k, 2)`` that have the same nodes, and the rows that stand alone."""
    if faces.shape[1] == 3 and faces.max(initial=0) < 1 << _BITS:  # one key sorts several times faster than two
        a, b, c = (column.astype(np.int64) for column in faces.T)
        low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        keys = (low << _BITS | a + b + c - low - high) << _BITS | high
        order = np.argsort(keys, kind="stable")
        same = np.diff(keys[order]) == 0
    else:
        nodes = np.sort(faces, axis=1).astype(np.int64)
        order = np.lexsort((nodes[:, 2] << 32 | nodes[:, -1], nodes[:, 0] << 32 | nodes[:, 1]))
        same = (np.diff(nodes[order], axis=0) == 0).all(axis=1)
    alone = ~(np.append(same, False) | np.append(False, same))[: len(order)]
    return np.column_stack([order[:-1][same], order[1:][same]]), order[alone]


def graph_components(count: int, first: Array, second: Array) -> Array:
    """For each of so many vertices, the number of its connected component, given the two ends of each link."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=int)
