"""``tigl mesh``, for the kinds of mesh of all plugins."""

from __future__ import annotations

import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, Any

import click

from tigl_core.cli import assignments, far_field_options, pass_aircraft

if TYPE_CHECKING:
    from tigl_core import Aircraft


@click.command()
@pass_aircraft
@click.option("-o", "--output", metavar="FILE", required=True, help="The file to write: .su2, .msh, .vtu or .cgns.")
@click.option("--kind", metavar="KIND", default="surface", help="surface (the default), volume, or another plugin's.")
@far_field_options
@click.option("--refine", type=float, metavar="FACTOR", help="Divide all sizes by this.")
@click.option(
    "--size",
    "sizes",
    multiple=True,
    metavar="UID=LENGTH",
    callback=assignments,
    help="The size of cells on the smooth parts of a component; may be repeated.",
)
@click.option("--quads", is_flag=True, help="Make a surface mesh of quadrilaterals, with a few triangles.")
@click.option("--msh-version", type=click.Choice(["4.1", "2.2"]), help="Of a .msh file; 4.1 by default.")
@click.option("--max-cells", type=float, metavar="COUNT", help="Refuse a larger mesh; ten million by default.")
@click.option("--timeout", type=float, metavar="SECONDS", help="Stop gmsh after this time; 900 by default.")
@click.option(
    "--option", "others", multiple=True, metavar="NAME=VALUE", callback=assignments, help="Any option of the kind."
)
@click.option("--json", "as_json", is_flag=True, help="Write the report as JSON, for programs.")
@click.option("-q", "--quiet", is_flag=True, help="Show no progress.")
def mesh(
    aircraft: Aircraft, output: str, kind: str, others: dict[str, str], as_json: bool, quiet: bool, **named: Any
) -> None:
    """Write a surface or volume mesh for analysis."""
    given = {name: value for name, value in named.items() if value is not None and value is not False and value != {}}
    for name in others:
        if name in given or name in ("path", "kind"):
            raise click.UsageError(f'"{name}" is given twice')
    with nullcontext() if quiet else _progress():
        report = aircraft.mesh(output, kind, **given, **others)
    click.echo(json.dumps(dict(report), indent=2) if as_json else "\n".join(_lines(report)))
    if not quiet:
        click.echo(f"wrote {output}", err=True)


class _Echo(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        click.echo(record.getMessage(), err=True)


@contextmanager
def _progress() -> Iterator[None]:
    log, handler = logging.getLogger("tigl.mesh"), _Echo()
    level = log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)


def _lines(report: Mapping[str, Any], indent: str = "") -> Iterator[str]:
    for name, value in report.items():
        if isinstance(value, Mapping):
            yield f"{indent}{name}"
            yield from _lines(value, indent + "  ")
        else:
            yield f"{indent + name:<23} " + (f"{value:.6g}" if isinstance(value, float) else str(value))
