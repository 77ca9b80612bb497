from ._bodies import cut_wing
from ._device import ControlSurface, control_surfaces

__all__ = ["ControlSurface", "control_surfaces", "cut_wing"]
