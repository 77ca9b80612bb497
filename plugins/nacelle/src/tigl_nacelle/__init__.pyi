from ._engine import Engine
from ._imported import ImportedPart
from ._pylon import Pylon

__all__ = ["Engine", "ImportedPart", "Pylon"]
