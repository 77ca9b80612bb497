"""The ``tigl`` command, and what plugins need for subcommands of their own.

Nothing here imports numpy or scipy before a command runs.
"""

from ._main import main
from ._options import pass_aircraft

__all__ = ["main", "pass_aircraft"]
