"""Output files that are either whole or absent."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ._errors import TiglError


@contextmanager
def atomic_output(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Lets you write a file so that a failure leaves no half of it, and keeps an older file of that name.

    Use it as ``with atomic_output(path) as scratch:``, and write to `scratch`. That is a temporary file beside `path`,
    with the same extension, which is renamed to `path` if the block ends without an error.
    """
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".tigl-{os.urandom(6).hex()}{Path(path).suffix}")
    try:
        if target.exists() and not target.is_file():
            raise TiglError(f"cannot write {path}: it is {'a folder' if target.is_dir() else 'not a regular file'}")
        if not target.parent.is_dir():
            raise TiglError(f"cannot write {path}: there is no folder {Path(path).parent}")
        scratch.touch(exist_ok=False)
        try:
            yield scratch
            with scratch.open("rb+") as written:
                os.fsync(written.fileno())
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        is_held = sys.platform == "win32" and isinstance(error, PermissionError)  # Windows replaces no open file
        advice = "; if another program has it open, close it there" if is_held else ""
        raise TiglError(f"cannot write {path}: {error.strerror or error}{advice}") from error
