"""TiGL's Python interface, for scripts written against it: ``tigl3.tigl3wrapper.Tigl3``, and the object layer."""

import sys
from importlib import import_module
from typing import Any

from ._model.not_offered import ModuleFinder, module_getattr
from .tigl3wrapper import Tigl3, Tigl3Exception

__all__ = [
    "Tigl3",
    "Tigl3Exception",
    "boolean_ops",
    "configuration",
    "core",
    "curve_factories",
    "exports",
    "geometry",
    "import_export_helper",
    "occ_helpers",
    "surface_factories",
    "tigl3wrapper",
    "tmath",
]

sys.meta_path.append(ModuleFinder)
_not_offered = module_getattr(__name__, depth=2)


def __getattr__(name: str) -> Any:
    """The modules of the object layer load on first use, since most scripts need the wrapper alone."""
    return import_module(f".{name}", __name__) if name in __all__ else _not_offered(name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
