"""Errors and warnings for users."""

import difflib
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any

from ..geometry._errors import TiglError

__all__ = ["CpacsError", "Fault", "TiglError", "TiglWarning", "suggestion", "warn"]

_MANY = 3  # equal faults that are told as one; two are quicker to read apart


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong at one place of a file. ``str(fault)`` gives the whole message.

    Attributes:
        file, line: Where it is. The line is None for a fault of the whole file.
        message: What is wrong and, where there is one, the remedy.
        subjects: The elements that it concerns, from the outside in, such as ``('wing "main"', 'wingAirfoil "root"')``.
        is_warning: Whether it is only a warning, so that the job can go on.
    """

    file: str
    line: int | None
    message: str
    subjects: tuple[str, ...] = ()
    is_warning: bool = False

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join([place, *self.subjects, self.message])


def grouped(faults: Iterable[Fault]) -> list[Fault]:
    """The faults, with those that differ only in their place or their numbers told once, with the count and lines."""
    alike: dict[tuple[str, str, bool], list[Fault]] = {}
    for fault in faults:
        # Numbers within quotation marks are parts of names and values, which tell faults apart.
        wording = re.sub(r'("[^"]*")|\b\d[\d.]*', lambda match: match[1] or "#", fault.message)
        alike.setdefault((fault.file, wording, fault.is_warning), []).append(fault)
    found = []
    for first, *others in alike.values():
        if len(others) + 1 < _MANY or not all(each.line for each in others):
            found += [first, *others]
            continue
        lines = ", ".join(map(str, dict.fromkeys(each.line for each in others)))
        found.append(replace(first, message=f"{first.message} (and {len(others)} more like it, at lines {lines})"))
    return found


class CpacsError(TiglError):
    """An error in a CPACS file. `faults` has a `Fault` for each thing that is wrong.

    Its text has a line for each fault. The same fault in many places makes only one line.
    """

    __module__ = "tigl_core"

    def __init__(self, *faults: Fault) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__("\n".join(map(str, grouped(self.faults))))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.faults

    def _about(self, subject: str) -> "CpacsError":
        return CpacsError(
            *(f if subject in f.subjects else replace(f, subjects=(subject, *f.subjects)) for f in self.faults)
        )


class TiglWarning(UserWarning):
    """A warning of something that does not stop the job, but that the user should know.

    Its argument is a text or a `Fault`.
    """

    __module__ = "tigl_core"


_collected: ContextVar[list[str | Fault] | None] = ContextVar("collected_warnings", default=None)


def warn(message: str | Fault) -> None:
    """Issues a `TiglWarning` with a text or a `Fault`."""
    if (collected := _collected.get()) is None:
        warnings.warn(TiglWarning(message), stacklevel=3)
    else:
        collected.append(message)


@contextmanager
def collected_warnings() -> Iterator[list[str | Fault]]:
    """Collects what the current thread passes to `warn` in a list, in place of issuing it as warnings.

    Use it as ``with collected_warnings() as found:``. Unlike `warnings.catch_warnings`, it is thread-safe.
    """
    collected: list[str | Fault] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)


def suggestion(word: str, known: Iterable[str]) -> str:
    """Returns ``'; did you mean "..."?'`` if one of the known words is close to `word`, and otherwise an empty text."""
    by_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_case, n=1, cutoff=0.7)
    return f'; did you mean "{by_case[close[0]]}"?' if close else ""
