"""Builds in a scratch folder, and installs only once all has been built."""

import os
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

from tigl_core import TiglError, atomic_output

from ._generators._build import Build, Target
from ._generators._c import CLibraries
from ._generators._java import JavaPackage
from ._generators._matlab import MatlabFunctions

_TARGETS: dict[str, type[Target]] = {"c": CLibraries, "java": JavaPackage, "matlab": MatlabFunctions}


def install(prefix: str | os.PathLike[str], only: str | Iterable[str] = ()) -> list[Path]:
    """Builds libtigl3 and libtixi3 for this Python environment, with the Java package and the MATLAB functions.

    Args:
        prefix: The folder in which ``lib``, ``include`` and ``share`` are made.
        only: The languages to build for, out of ``"c"``, ``"java"`` and ``"matlab"``. The default is all three. The C
            libraries are always built.

    Returns:
        The paths of the libraries, of the jar, and of the folders with the MATLAB functions.
    """
    chosen = {only} if isinstance(only, str) else set(only) or set(_TARGETS)
    if unknown := chosen - set(_TARGETS):
        raise TiglError(f"there are bindings for {', '.join(_TARGETS)}, but none for {', '.join(sorted(unknown))}")
    home = Path(os.path.abspath(os.path.expanduser(prefix)))
    if odd := sorted(set(str(home)) & set(':,;$"\\\n')):
        raise TiglError(f"linkers cannot search {home}, because its name contains {odd[0]!r}; choose another prefix")
    targets = [kind() for name, kind in _TARGETS.items() if name in chosen | {"c"}]  # each finds its tools, or fails
    with tempfile.TemporaryDirectory(prefix="tigl-bindings-") as scratch:
        build = Build(home, Path(scratch))
        products = [home / path for target in targets for path in target.build(build)]
        _copy(build.stage, home)
    return products


def _copy(stage: Path, prefix: Path) -> None:
    """Each file is renamed into its place, so a program that has the old library loaded goes on with that."""
    files = sorted((path for path in stage.rglob("*") if not path.is_dir()), key=Path.is_symlink)
    try:
        for folder in {(prefix / path.relative_to(stage)).parent for path in files}:
            folder.mkdir(parents=True, exist_ok=True)
        for source in files:
            target = prefix / source.relative_to(stage)
            if target.is_symlink() or source.is_symlink():
                target.unlink(missing_ok=True)
            if source.is_symlink():
                target.symlink_to(source.readlink())
            elif not target.is_file() or target.read_bytes() != source.read_bytes():
                with atomic_output(target) as written:
                    shutil.copy(source, written)
    except OSError as error:
        raise TiglError(f"cannot write {error.filename}: {error.strerror}") from error
