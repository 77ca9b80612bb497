"""The command group: gathers the subcommands, and turns errors and warnings into plain lines."""

import atexit
import gc
import io
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import click

from .._model._registry import registry
from ..support._errors import TiglError, TiglWarning
from ._commands import COMMANDS
from ._upgrade import upgrade

_FIRST_COLLECTION = 250_000  # new objects: about twice what the imports and an airliner make
_LATER_COLLECTIONS = 30_000, 1, 1  # Python's thresholds; full collections stay about as frequent as by default


@contextmanager
def _ending_tidily() -> Iterator[None]:
    """Makes termination, or a closed terminal, unwind like Ctrl-C, so that scratch files and workers go too."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    before = {number: signal.getsignal(number) for number in numbers if signal.getsignal(number) != signal.SIG_IGN}
    for number in before:
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _postpone_garbage_collection() -> None:
    """Imports make many objects and little garbage. Looking for it would take a tenth of a short command's time."""

    def resume(*_: object) -> None:
        gc.set_threshold(*_LATER_COLLECTIONS)

    gc.set_threshold(_FIRST_COLLECTION)
    gc.callbacks.append(resume)
    atexit.register(gc.freeze)


class _Tigl(click.Group):
    @cached_property
    def _all(self) -> dict[str, click.Command]:
        offered = [command for _, command in registry().offers("tigl_commands")]
        return {str(command.name): command for command in (*COMMANDS, upgrade, *offered)}

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._all)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return self._all.get(cmd_name)

    def main(self, *args: Any, **kwargs: Any) -> Any:
        if not args and kwargs.get("args") is None:  # the process is the command's own
            _postpone_garbage_collection()
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        told: set[str] = set()

        def show(message: Warning | str, *_: object) -> None:
            if str(message) not in told:
                told.add(str(message))
                click.echo(f"warning: {message}", err=True)

        with warnings.catch_warnings(), _ending_tidily():
            warnings.simplefilter("always", TiglWarning)
            warnings.showwarning = show  # type: ignore[assignment]
            try:
                return super().main(*args, **kwargs)
            except TiglError as error:
                for line in str(error).splitlines():
                    click.echo(f"error: {line}", err=True)
                sys.exit(1)
            except OSError as error:  # files have errors of their own, so this is most likely standard output
                click.echo(f"error: {error.filename or 'the output'}: {error.strerror or error}", err=True)
                sys.stdout = io.StringIO()  # or Python would try again as it ends
                sys.exit(1)


@click.group(cls=_Tigl, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="tigl-core")
def main() -> None:
    """Exact geometry, CAD files and meshes from CPACS aircraft descriptions."""
