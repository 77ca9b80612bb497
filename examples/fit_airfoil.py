"""Fits a smooth airfoil to noisy points, and plots its curvature before and after fairing.

    python examples/fit_airfoil.py rae2822.dat curvature.png

It needs matplotlib. Without a .dat file (give "-"), it makes points of a supercritical airfoil itself.
"""

import sys

import numpy as np
from matplotlib.figure import Figure

from tigl_core.geometry import Array, Curve, cst_curve, fit_airfoil, interpolate, read_dat

NOISE = 5e-5  # the standard deviation, in chords
TOLERANCE = 1.7e-4


def own_points() -> Array:
    a = np.sin(np.linspace(0, np.pi / 2, 61))
    lower, upper = cst_curve([-0.14, -0.13, -0.2, -0.1, -0.09, 0.07]), cst_curve([0.13, 0.13, 0.17, 0.15, 0.21, 0.2])
    return np.vstack([lower(a[:0:-1]), upper(a)])


def curvature(curve: Curve, t: Array) -> Array:
    (dx, dz), (ddx, ddz) = curve(t, 1).T, curve(t, 2).T
    return (dz * ddx - dx * ddz) / np.hypot(dx, dz) ** 3


def main(source: str, picture: str) -> None:
    points = own_points() if source == "-" else read_dat(source)
    nose = points[points[:, 0].argmin()].copy()
    points[1:-1] += np.random.default_rng(0).normal(0, NOISE, (len(points) - 2, 2))
    fit = fit_airfoil(points, TOLERANCE, nose=nose)
    print(f"{len(points)} points, {len(fit.curve.points)} control points, greatest error {fit.error:.3g}")

    t = np.linspace(0, 1, 2001)
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    outline, bending = figure.subplots(2, height_ratios=(1, 3), sharex=True)
    outline.plot(*fit.curve(t).T, color="C0")
    outline.plot(*fit.curve.points.T, "o:", color="grey", markersize=3)
    outline.set(
        aspect="equal", ylabel="z", title=f"{len(fit.curve.points)} control points, within {fit.error:.2g} chords"
    )
    for curve, label, colour, width in (
        (interpolate(points), "through the noisy points", "0.85", 1),
        (fit.unfaired, "before fairing", "C1", 1.2),
        (fit.curve, "after fairing", "C0", 2),
    ):
        bending.plot(curve(t)[:, 0], curvature(curve, t), label=label, color=colour, linewidth=width)
    bending.set(xlabel="x", ylabel="curvature", ylim=(-1.5, 3))
    bending.legend()
    figure.savefig(picture, dpi=100)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
