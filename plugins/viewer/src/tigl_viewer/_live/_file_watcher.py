"""Notices when a file, or one that it includes or links to, has changed on disk."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from tigl_core.support import without_file_scheme

from .._readers._sources import is_cpacs

_Stamp = tuple[int, int, int] | None


class FileWatcher:
    """It polls, which also works on network drives and with editors that save by renaming."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = Path(path).absolute()
        self._loaded = self._seen = self._stamps()

    def has_changed(self) -> bool:
        """True once for each change, and only when the files have stayed the same since the call before."""
        before, self._seen = self._seen, {path: _stamp(path) for path in self._loaded}
        if self._seen == self._loaded or self._seen != before:
            return False
        self._loaded = self._seen = self._stamps()
        return True

    def _stamps(self) -> dict[Path, _Stamp]:
        found: dict[Path, _Stamp] = {}
        waiting = [self._path]
        while waiting:
            if (path := waiting.pop()) not in found:
                found[path] = _stamp(path)
                if is_cpacs(path) and os.path.isfile(path):
                    waiting += (Path(os.path.realpath(self._path.parent / link)) for link in _links(path))
        return found


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _links(path: Path) -> Iterator[Path]:
    try:
        content = path.read_bytes()
        root = etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True))
    except (OSError, etree.XMLSyntaxError):
        return  # loading it says what is wrong
    yield from (Path((link.text or "").strip()) for link in root.iter("{*}linkToFile"))
    for link in root.iter("{*}externaldata"):
        folder = without_file_scheme((link.findtext("{*}path") or "").strip())
        yield from (Path(folder, (name.text or "").strip()) for name in link.iterchildren("{*}filename"))
