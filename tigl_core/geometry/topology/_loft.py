"""The faces of a lofted body."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from .._errors import GeometryError
from ..tolerances import SAME_PARAMETER
from ._faces import Loop, Patch, SplineFace, cap_of
from ._knife_edges import knife_cuts, knife_direction, welded

_SAME_END = 1e-10  # of the section's size: a ring's two ends are one section, and differ only by rounding


def loft_faces(rows: Sequence[Sequence[Patch]], caps: tuple[str, str]) -> list[SplineFace]:
    """The skins of a body, split at their creases, and a cap for each end that has an area. A ring has none.

    Args:
        rows: from one end of the body to the other. The patches of a row go round it in order, each with u
            across and v along the body.
        caps: the names of the first and the last cap.
    """
    if not rows:
        raise GeometryError("a loft needs at least one row of patches")
    # Neighbours must meet side to side, so a cut in one patch runs on through the whole column or row.
    in_u: dict[int, list[float]] = defaultdict(list)
    in_v: dict[int, list[float]] = defaultdict(list)
    for j, row in enumerate(rows):
        for k, patch in enumerate(row):
            u, v = patch.surface.creases()
            in_u[k] += u.tolist()
            in_v[j] += v.tolist()
    loops = [_end_loop(rows[end], end) for end in (0, -1)]
    knives = [knife_direction(loop) if loop.is_empty else None for loop in loops]
    for loop, along in zip(loops, knives, strict=True):
        for k, cuts in enumerate(knife_cuts(loop.curves, along) if along is not None else ()):
            in_u[k] += cuts

    bands: list[list[Patch]] = []
    for j, row in enumerate(rows):
        if not in_v[j] and not any(in_u.values()):
            bands.append([Patch(patch.name, patch.surface) for patch in row])
            continue
        grids = [patch.surface.split(_distinct(in_u[k]), _distinct(in_v[j])) for k, patch in enumerate(row)]
        strips = [[Patch(p.name, part) for part in strip] for p, grid in zip(row, grids, strict=True) for strip in grid]
        bands += map(list, zip(*strips, strict=True))
    ends: list[SplineFace] = []
    first, last = loops[0].hull, loops[1].hull
    is_ring = first.shape == last.shape and np.abs(first - last).max() <= _SAME_END * loops[0].size
    for end, name in zip((0, -1), () if is_ring else caps, strict=False):
        if knives[end] is not None:
            bands[end] = welded(bands[end], end)
        else:
            ends += cap_of(name, _end_loop(bands[end], end) if any(in_u.values()) else loops[end])
    return [*(patch for band in bands for patch in band), *ends]


def _end_loop(row: Sequence[Patch], end: int) -> Loop:
    return Loop([patch.surface.along_u(-end) for patch in row])


def _distinct(values: list[float]) -> list[float]:
    ordered = sorted(values)
    return [b for a, b in zip([-np.inf, *ordered], ordered, strict=False) if b - a > SAME_PARAMETER]
