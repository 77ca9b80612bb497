from ._generate import generate
from ._mesh import Mesh

__all__ = ["Mesh", "generate"]
