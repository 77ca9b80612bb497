"""The ``tigl`` command, and what plugins need for subcommands of their own.

Nothing here imports numpy or scipy before a command runs.
"""

from ._main import main
from ._options import assignments, far_field_options, pass_aircraft

__all__ = ["assignments", "far_field_options", "main", "pass_aircraft"]
