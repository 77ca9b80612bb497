"""Tables of numbers as text."""

from collections.abc import Iterator

import numpy as np

from ..geometry import Array

_ROWS_AT_ONCE = 20_000  # bounds the memory of a block's text


def format_rows(template: str, *columns: Array) -> Iterator[str]:
    """Yields the text of a ``%`` template, filled in with each row of some arrays ``(n,)`` or ``(n, k)``.

    The arrays stand side by side as the columns. For speed, each string contains many rows.
    """
    for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
        block = np.column_stack([column[start : start + _ROWS_AT_ONCE] for column in columns])
        yield template * len(block) % tuple(block.ravel().tolist())
