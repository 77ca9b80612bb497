"""The faces of a lofted body."""

from collections.abc import Sequence

import numpy as np

from ._faces import Patch, SplineFace, cap


def loft_faces(rows: Sequence[Sequence[Patch]], caps: tuple[str, str]) -> list[SplineFace]:
    """The skins of a body, split at their creases, and a cap for each end that has an area.

    Args:
        rows: from one end of the body to the other. The patches of a row go round it in order, each with u
            across and v along the body.
        caps: the names of the first and the last cap.
    """
    creases = [[patch.surface.creases() for patch in row] for row in rows]
    # Neighbours must meet side to side, so a crease in any of them splits the whole band that it lies in.
    in_u: dict[tuple[int, str], list[float]] = {}
    for row, found in zip(rows, creases, strict=True):
        for column, (patch, (u, _)) in enumerate(zip(row, found, strict=True)):
            in_u.setdefault((column, patch.name), []).extend(u)
    bands: list[list[Patch]] = []
    for row, found in zip(rows, creases, strict=True):
        in_v = _distinct([v for _, each in found for v in each])
        grids = [patch.surface.split(_distinct(in_u[k, patch.name]), in_v) for k, patch in enumerate(row)]
        for j in range(len(in_v) + 1):
            bands.append(
                [Patch(patch.name, strip[j]) for patch, grid in zip(row, grids, strict=True) for strip in grid]
            )
    ends = [
        cap(name, [patch.sides[side] for patch in band])
        for name, band, side in zip(caps, (bands[0], bands[-1]), (0, 2), strict=True)
    ]
    return [*(patch for band in bands for patch in band), *ends[0], *ends[1]]


def _distinct(values: list[float]) -> list[float]:
    ordered = sorted(values)
    return [b for a, b in zip([-np.inf, *ordered], ordered, strict=False) if b - a > 1e-9]
