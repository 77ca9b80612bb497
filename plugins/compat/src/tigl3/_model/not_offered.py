"""The errors for those of TiGL's modules, classes and methods that this package lacks."""

import dis
import sys
from collections.abc import Callable, Iterable
from typing import Any

from tigl_core.support import suggestion


def _message(owner: str, name: str, offered: Iterable[str]) -> str:
    hint = suggestion(name, (each for each in offered if not each.startswith("_")))
    return (
        f"{owner}.{name} is not offered by tigl-compat, which stands in for TiGL here; "
        f'docs/coming-from-tigl.md lists under "The object layer" what is{hint}'
    )


def module_getattr(module: str, depth: int = 1) -> Callable[[str], Any]:
    """The ``__getattr__`` of a public module, whose user's code is `depth` calls above it."""

    def __getattr__(name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        message, caller = _message(module, name, sys.modules[module].__all__), sys._getframe(depth)
        # `from module import name` would put a bare ImportError in the place of an AttributeError, which hasattr needs.
        if dis.opname[caller.f_code.co_code[caller.f_lasti]] == "IMPORT_FROM":
            raise ImportError(message, name=module)
        raise AttributeError(message)

    return __getattr__


class Offered:
    """The base of TiGL's classes, which explains a method that is missing."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        raise AttributeError(_message(type(self).__name__, name, dir(self)))


class ModuleFinder:
    """The last on ``sys.meta_path``, so it is asked only for modules that do not exist."""

    @staticmethod
    def find_spec(fullname: str, path: object = None, target: object = None) -> None:
        owner, _, name = fullname.rpartition(".")
        if owner.partition(".")[0] == "tigl3" and not name.startswith("_") and "._" not in owner:
            # With its `name` set, `from tigl3 import module` would swallow the error.
            raise ModuleNotFoundError(_message(owner, name, sys.modules[owner].__all__))
