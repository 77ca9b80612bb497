"""Names as file formats can hold them."""

import re
import unicodedata
from collections.abc import Callable, Sequence


def ascii_word(name: str) -> str:
    """Returns a name as one word of ASCII characters.

    Accents are dropped, white space becomes an underscore, and any other character becomes ``u`` and its hexadecimal
    code.
    """
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.sub(r"[^!-~]", lambda found: "_" if found[0].isspace() else f"u{ord(found[0]):04X}", plain)


def distinct_names(names: Sequence[str], spell: Callable[[str], str], longest: int | None = None) -> list[str]:
    """Returns each name as a file format spells it, with ``_2``, ``_3`` and so on where it would repeat another.

    Readers would merge groups of the same name. A name that needs no change has the first claim to its spelling.

    Args:
        names: The names to write.
        spell: A function that returns the format's spelling of a name, such as `ascii_word`.
        longest: The greatest number of characters that the format allows.
    """
    words = [spell(name)[:longest] or "_" for name in names]
    reserved, given = set(words), set[str]()
    for k in sorted(range(len(names)), key=lambda k: words[k] != names[k]):
        stem, number = words[k], 1
        while words[k] in (given if number == 1 else reserved):
            ending = f"_{(number := number + 1)}"
            words[k] = stem[: longest and longest - len(ending)] + ending
        given.add(words[k])
        reserved.add(words[k])
    return words
