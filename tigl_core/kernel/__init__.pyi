from ._build import compound as compound
from ._build import from_curves as from_curves
from ._build import from_shell as from_shell
from ._files import write_brep, write_iges, write_step
from ._guard import guarded as guarded

__all__ = ["write_brep", "write_iges", "write_step"]
