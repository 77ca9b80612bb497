from ._blade import PlacedBlade
from ._rotor import Rotor

__all__ = ["PlacedBlade", "Rotor"]
