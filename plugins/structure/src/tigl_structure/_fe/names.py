"""Names that a solver accepts."""

import re
from collections.abc import Iterable


def legal_names(names: Iterable[str], longest: int) -> list[str]:
    """Each name in letters, digits and underscores, starting with a letter, and distinct whatever the case."""
    found, taken = [], set[str]()
    for name in names:
        plain = re.sub(r"[^A-Za-z0-9_]", "_", name)
        plain = plain if plain[:1].isalpha() else f"S{plain}"
        legal, count = plain[:longest], 1
        while legal.upper() in taken:
            suffix = f"_{(count := count + 1)}"
            legal = plain[: longest - len(suffix)] + suffix
        taken.add(legal.upper())
        found.append(legal)
    return found
