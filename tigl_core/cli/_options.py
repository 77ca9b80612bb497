"""The arguments that mean the same in every subcommand."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar

import click

import tigl_core

F = TypeVar("F", bound=Callable[..., Any])


def assignments(context: click.Context, parameter: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    """Parses repeated NAME=VALUE options. An XPath may hold equals signs of its own, inside brackets."""
    pairs = {}
    for text in given:
        at = next((i for i, c in enumerate(text) if c == "=" and text.count("[", 0, i) <= text.count("]", 0, i)), 0)
        name = text[:at].strip()
        if not name:
            raise click.BadParameter(f'"{text}" must have the form {parameter.metavar}')
        if name in pairs:
            raise click.BadParameter(f'"{name}" is given twice')
        pairs[name] = text[at + 1 :]
    return pairs


def file_options(command: F) -> F:
    command = click.option(
        "--set",
        "values",
        multiple=True,
        metavar="ADDRESS=VALUE",
        callback=assignments,
        help="Change a value first. The address is a uID and a path below it, or an XPath.",
    )(command)
    command = click.option("--model", metavar="UID", help="The model to use, if the file has several.")(command)
    return click.argument("file")(command)


def pass_aircraft(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a click command the FILE argument, ``--model`` and ``--set``, and passes it the aircraft first."""

    @file_options
    @functools.wraps(command)
    def with_aircraft(file: str, model: str | None, values: dict[str, str], **others: Any) -> None:
        aircraft = tigl_core.load(file, model=model)
        command(aircraft.with_values(values) if values else aircraft, **others)

    return with_aircraft
