"""Reuse of geometry whose definition has not changed."""

import functools
from collections import deque
from collections.abc import Callable
from typing import ParamSpec, TypeVar
from weakref import WeakValueDictionary, finalize

from ._errors import Fault, collected_warnings, warn

P = ParamSpec("P")
R = TypeVar("R")

_RECENT = 64  # results of each builder that are kept unused: more than an aircraft has parts of one kind


class _Key:
    """A builder's arguments with their hash, which takes long for a whole definition and is needed several times."""

    __slots__ = ("_arguments", "_hash")

    def __init__(self, arguments: object) -> None:
        self._arguments, self._hash = arguments, hash(arguments)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self._arguments == other._arguments


def reused(builder: Callable[P, R]) -> Callable[P, R]:
    """Makes a pure builder return the same object for equal definitions.

    The arguments must be hashable, such as frozen dataclasses, and the result an instance of an ordinary class.
    A result is remembered while anything refers to it, and besides that only the latest few are.
    What the builder passed to `warn` is issued again on every call, so no caller misses it.
    """
    alive: WeakValueDictionary[object, R] = WeakValueDictionary()
    recent: deque[R] = deque(maxlen=_RECENT)
    doubts: dict[object, list[str | Fault]] = {}

    @functools.wraps(builder)
    def build(*args: P.args, **kwargs: P.kwargs) -> R:
        key = _Key((args, tuple(kwargs.items())))
        result = alive.get(key)
        messages = doubts.get(key, []) if doubts else []
        try:
            if result is None:
                with collected_warnings() as messages:
                    result = builder(*args, **kwargs)
                if messages:
                    doubts[key] = messages
                    finalize(result, doubts.pop, key, None)
                alive[key] = result
            recent.append(result)
        finally:  # a warning may explain the error that follows it
            for message in messages:
                warn(message)
        return result

    return build
