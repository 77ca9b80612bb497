"""Hands shapes to the exporter that a file's extension calls for."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import TiglError, suggestion
from ._output import atomic_output
from ._part import Body
from ._registry import Registry, is_installed
from ._shape import checked_tolerance, default_tolerance
from .hookspecs import Exporter, ExportJob

_WORDS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def choose(plugins: Registry, path: str | os.PathLike[str]) -> Exporter:
    extension = Path(path).suffix.lower()
    if exporter := plugins.exporters.get(extension):
        return exporter
    remedies = [f"known are {' '.join(sorted(plugins.exporters))}"] if plugins.exporters else []
    if "exporters" not in plugins.plugins:
        state = 'its plugin "exporters" is not loaded' if is_installed("exporters") else "it is not installed"
        remedies.append(f"the usual formats need tigl-exporters, but {state}")
    problem = f'no exporter writes "{extension}" files' if extension else "the name has no extension to tell the format"
    raise TiglError("; ".join([f"cannot write {path}: {problem}", *remedies]))


def settings(exporter: Exporter, options: Mapping[str, Any]) -> dict[str, Any]:
    """All options of the exporter. Texts, as they come from the command line, are converted."""
    chosen: dict[str, Any] = dict(exporter.options)
    for name, value in options.items():
        if name not in chosen:
            hint = suggestion(name, chosen) or f"; it has {', '.join(chosen) or 'none'}"
            raise TiglError(f'the {exporter.name} format has no option "{name}"{hint}')
        kind = type(exporter.options[name])
        try:
            chosen[name] = _WORDS[str(value).lower()] if kind is bool else kind(str(value))
        except (KeyError, ValueError):
            wanted = {bool: "true or false", int: "a whole number"}.get(kind, "a number")
            raise TiglError(f'the option "{name}" must be {wanted}, not "{value}"') from None
    return chosen


def write(
    exporter: Exporter,
    path: str | os.PathLike[str],
    name: str,
    bodies: tuple[Body, ...],
    tolerance: float | None,
    options: Mapping[str, Any],
) -> None:
    if not bodies:
        raise TiglError(f'cannot write {path}: there is no part of "{name}" to export')
    if tolerance is None:
        tolerance = default_tolerance(np.concatenate([body.shape._hull() for body in bodies]))
    job = ExportJob(name, bodies, checked_tolerance(tolerance), options)
    with atomic_output(path) as scratch:
        exporter.write(job, scratch)
