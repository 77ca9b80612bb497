"""From an aircraft and a flight condition to a folder that a solver runs."""

import logging
import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from tigl_core import Aircraft, TiglError
from tigl_core.support import as_flag, as_number, as_positive, in_metres, suggestion, warn

from .._generate import generated
from .._options import checked
from .._reference import reference_area, reference_length, reference_point
from .._surface._cells import SYMMETRY
from ._flow import Flow, Reference, air_viscosity, speed_of_sound, standard_atmosphere
from ._openfoam import write_openfoam
from ._su2 import write_su2

log = logging.getLogger("tigl.mesh")

_WRITERS = {"openfoam": write_openfoam, "su2": write_su2}
_COMPRESSIBLE = 0.3  # the Mach number at which density changes by 5 %
# SU2 resolves the layer down to the wall. OpenFOAM has a wall function, and half the cells and iterations with it.
_YPLUS = {"openfoam": 50.0, "su2": 1.0}
# The first layer, over the distance at which a solver takes y+: OpenFOAM's is the centre of the cell.
_LAYER_PER_DISTANCE = {"openfoam": 2.0, "su2": 1.0}
# The mean y+ of a flat plate, over that at its end, since its friction falls with the seventh root of the distance.
_MEAN_PER_END = 14 / 13
_LAYER_OPTIONS = ("layers", "first_height", "yplus", "growth")


def write_case(
    aircraft: Aircraft,
    folder: str | os.PathLike[str],
    solver: str = "openfoam",
    *,
    alpha: float = 0.0,
    speed: float | None = None,
    mach: float | None = None,
    altitude: float = 0.0,
    reynolds: float | None = None,
    inviscid: bool = False,
    iterations: int | None = None,
    **options: Any,
) -> Mapping[str, Any]:
    """Meshes the aircraft, and writes a case for a steady flow solver into a new folder. The case is in metres.

    Args:
        folder: The folder to make. It must not exist yet.
        solver: ``"openfoam"`` or ``"su2"``.
        alpha: The angle of attack, in degrees.
        speed, mach: The speed of flight in m/s, or its Mach number. Give exactly one of them. The flow is compressible
            only with a Mach number above 0.3.
        altitude: The altitude in metres, which gives the state of the air in the standard atmosphere.
        reynolds: The Reynolds number on the reference length. It sets the viscosity, in place of the atmosphere.
        inviscid: Whether to solve the Euler equations, with slip walls and no prism layers. Otherwise the case is RANS,
            with the Spalart-Allmaras model.
        iterations: The greatest number of iterations that the solver makes.
        options: The options of a volume mesh; see `generate`.

    Returns:
        A report of plain data, with the keys ``solver``, ``equations``, ``flow``, ``reference`` and ``mesh``.

    Examples:
        >>> wing = tigl.load("examples/guided_wing.xml")
        >>> report = write_case(wing, "euler", "su2", alpha=2, mach=0.7, inviscid=True, half=True, refine=0.2)
    """
    if solver not in _WRITERS:
        raise TiglError(f'the solver must be "openfoam" or "su2", not "{solver}"{suggestion(str(solver), _WRITERS)}')
    if iterations is not None and not as_positive(iterations, "iterations").is_integer():
        raise TiglError(f'iterations must be a whole number, not "{iterations}"')
    _require_new(Path(folder))
    metres, length = in_metres(aircraft.unit), reference_length(aircraft)
    area, point = reference_area(aircraft), reference_point(aircraft)
    flow = _flow(alpha, speed, mach, altitude, reynolds, as_flag(inviscid, "inviscid"), length * metres)
    given = {name: value for name, value in options.items() if value is not None}
    chosen = checked("volume", _with_layers(given, solver, flow, length * metres), lambda: length)

    mesh = generated(aircraft, "volume", chosen, flow.drag_direction)
    if SYMMETRY in mesh.markers:
        area /= 2
        if np.ptp(mesh.points[mesh.markers[SYMMETRY]["triangle"]], axis=(0, 1)).argmin() != 1:
            raise TiglError("a half case needs the symmetry plane x-z, in which the flow is turned; mesh the whole")
    reference = Reference(area * metres**2, length * metres, tuple(each * metres for each in point))
    log.info("writing")
    with _new_folder(Path(folder)) as scratch:
        in_si = replace(mesh, points=mesh.points * metres, unit="m")
        _WRITERS[solver](in_si, flow, reference, None if iterations is None else int(float(iterations)), scratch)
    state = {name: getattr(flow, name) for name in ("alpha", "speed", "mach", "density", "temperature", "pressure")}
    return {
        "solver": solver,
        "equations": ("compressible " if flow.is_compressible else "incompressible ")
        + ("RANS" if flow.viscosity else "Euler"),
        "flow": state | ({"reynolds": flow.reynolds(reference.length)} if flow.viscosity else {}),
        "reference": {"area": reference.area, "length": reference.length, "point": list(reference.point)},
        "mesh": mesh.report,
    }


def _flow(alpha: Any, speed: Any, mach: Any, altitude: Any, reynolds: Any, inviscid: bool, length: float) -> Flow:
    if (speed is None) == (mach is None):
        raise TiglError("a case needs either speed (--speed) or mach (--mach)")
    if not -180 <= (alpha := as_number(alpha, "alpha")) <= 180:
        raise TiglError(f"alpha must be from -180 to 180 degrees, not {alpha:g}")
    temperature, pressure = standard_atmosphere(as_number(altitude, "altitude"))
    is_compressible = mach is not None and as_positive(mach, "mach") > _COMPRESSIBLE
    speed = as_positive(speed, "speed") if mach is None else float(mach) * speed_of_sound(temperature)
    flow = Flow(alpha, speed, temperature, pressure, 0.0 if inviscid else air_viscosity(temperature), is_compressible)
    if mach is None and flow.mach > _COMPRESSIBLE:
        warn(f"the case is incompressible, although its speed is Mach {flow.mach:.2f}; --mach gives a compressible one")
    if reynolds is None:
        return flow
    if inviscid:
        raise TiglError("an inviscid case has no Reynolds number")
    return replace(flow, viscosity=flow.density * speed * length / as_positive(reynolds, "reynolds"))


def _with_layers(options: dict[str, Any], solver: str, flow: Flow, length: float) -> dict[str, Any]:
    """The mesh's options, with the layers that the flow needs."""
    named = [name for name in _LAYER_OPTIONS if name in options]
    is_bare = str(options.get("layers")) == "0"
    if not flow.viscosity:
        if named and not is_bare:
            raise TiglError(f"an inviscid case has no layers, so {' and '.join(named)} cannot be used")
        return options
    if is_bare:
        raise TiglError("a RANS case needs layers; for a case without, choose inviscid (--inviscid)")
    if "first_height" in options:
        return options
    yplus = as_positive(options.get("yplus", _YPLUS[solver]), "yplus")
    return options | {"yplus": yplus * _LAYER_PER_DISTANCE[solver] / _MEAN_PER_END, "reynolds": flow.reynolds(length)}


def _require_new(folder: Path) -> None:
    if os.path.lexists(folder):
        raise TiglError(f"cannot write the case {folder}: it exists already, and may hold results; choose a new folder")
    if not folder.parent.is_dir():
        raise TiglError(f"cannot write the case {folder}: there is no folder {folder.parent}")
    if not os.access(folder.parent, os.W_OK):
        raise TiglError(f"cannot write the case {folder}: there is no permission to write in {folder.parent}")


@contextmanager
def _new_folder(folder: Path) -> Iterator[Path]:
    """Yields a scratch folder beside its place, and renames it if all goes well."""
    scratch = folder.with_name(f".tigl-{secrets.token_hex(6)}")
    try:
        scratch.mkdir()
        yield scratch
        _require_new(folder)
        scratch.rename(folder)
    except OSError as error:
        raise TiglError(f"cannot write the case {folder}: {error.strerror or error}") from error
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
