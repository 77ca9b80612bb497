"""How the time to interpolate a curve grows with its points: ``python benchmarks/interpolation.py``."""

import timeit
from functools import partial

import numpy as np

from tigl_core.geometry import interpolate

COUNTS = 1_000, 10_000, 100_000
ENDS = {name: name for name in ("free", "natural", "not-a-knot", "periodic")} | {"derivatives": np.eye(3)[:2]}


def main() -> None:
    print(f"{'ms for so many points':24}" + "".join(f"{count:>10,}" for count in COUNTS))
    for name, ends in ENDS.items():
        times = []
        for count in COUNTS:
            angles = np.linspace(0, 2 * np.pi, count)
            points = np.column_stack([np.cos(angles), np.sin(angles), np.sin(5 * angles)])
            times.append(min(timeit.repeat(partial(interpolate, points, ends=ends), number=1, repeat=7)))
        print(f"{name:24}" + "".join(f"{1000 * each:10.2f}" for each in times))


if __name__ == "__main__":
    main()
