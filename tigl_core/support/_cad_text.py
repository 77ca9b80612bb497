"""Text that the writers of CAD files share."""

import re
from functools import cache
from importlib import metadata


@cache
def product() -> str:
    """The name by which a file's header knows its writer."""
    return f"tigl-core {metadata.version('tigl-core')}"


def step_string(text: str) -> str:
    """A string as ISO 10303-21 writes it: in apostrophes, and in ASCII."""
    # OpenCASCADE's reader ends a string at any apostrophe before a comma or a bracket, so that one is encoded too.
    special = r"(?P<wide>[\U00010000-\U0010ffff]+)|(?P<coded>[^ -~\U00010000-\U0010ffff]+|'(?= *[,)]))|['\\]"
    return f"'{re.sub(special, _escaped, text)}'"


def _escaped(match: re.Match[str]) -> str:
    if match.lastgroup is None:
        return 2 * match[0]
    size = 4 if match.lastgroup == "wide" else 2
    digits = "".join(f"{ord(letter):0{2 * size}X}" for letter in match[0])
    return f"\\X{size}\\{digits}\\X0\\"
