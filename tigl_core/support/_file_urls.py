"""The addresses by which CPACS files include each other."""

import re
from urllib.parse import unquote


def without_file_scheme(address: str) -> str:
    """The path in a ``file://`` address; any other text stays as it is.

    As in TiXI, what follows the two slashes may be a relative path, such as ``file://airfoils``, and is never a host.
    """
    if not address.startswith("file://"):
        return address
    return re.sub(r"^/(?=[A-Za-z]:)", "", unquote(address.removeprefix("file://")))  # no slash before a drive
