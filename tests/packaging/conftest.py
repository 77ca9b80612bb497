"""Builds the project's wheels and installs them into fresh virtual environments, with no network.

This folder must have no ``__init__.py``: it would hide the ``packaging`` library, which pytest needs.
"""

import functools
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from collections.abc import Callable, Iterable
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]

Run = Callable[..., subprocess.CompletedProcess[str]]


def _run(*command: str | Path, cwd: Path, status: int = 0) -> subprocess.CompletedProcess[str]:
    clean = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
    done = subprocess.run(command, cwd=cwd, env=clean, capture_output=True, text=True, timeout=300)
    assert done.returncode == status, f"{command}\n{done.stdout}\n{done.stderr}"
    return done


def _dependencies(installed: Iterable[metadata.Distribution]) -> list[metadata.Distribution]:
    """What some distributions need besides each other, as found in the environment that runs the tests."""
    pending, found = list(installed), []
    seen = {canonicalize_name(each.name) for each in pending}
    while pending:
        for requirement in map(Requirement, pending.pop().requires or ()):
            name = canonicalize_name(requirement.name)
            if name not in seen and (not requirement.marker or requirement.marker.evaluate({"extra": ""})):
                assert not name.startswith("tigl-"), f"{name} is required: install its wheel too"
                seen.add(name)
                found.append(metadata.distribution(name))
                pending.append(found[-1])
    return found


def _link(distribution: metadata.Distribution, site: Path) -> None:
    for name in {file.parts[0] for file in distribution.files or ()} - {"..", "__pycache__"}:
        source = Path(str(distribution.locate_file(name)))
        if not (site / name).exists():
            (site / name).symlink_to(source, target_is_directory=source.is_dir())


@pytest.fixture(scope="session")
def wheel(tmp_path_factory: pytest.TempPathFactory) -> Callable[[str], Path]:
    """``wheel("plugins/wing")`` is the wheel of the project in that folder of the repository, built once."""

    @functools.cache
    def build(project: str) -> Path:
        folder = tmp_path_factory.mktemp("wheel")
        _run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT / project)
        (built,) = folder.glob("*.whl")
        return built

    return build


@pytest.fixture(scope="session")
def install(wheel: Callable[[str], Path], tmp_path_factory: pytest.TempPathFactory) -> Callable[..., Run]:
    """``install(".", "plugins/wing")`` makes an environment of just those wheels and the dependencies they declare.

    It returns ``run(program, *arguments, status=0)``, which runs the environment's ``tigl`` or ``python`` and checks
    the exit status. The working folder is outside the checkout, and holds a copy of the CPACS files of ``examples``.
    """

    def make(*projects: str) -> Run:
        home, work = tmp_path_factory.mktemp("venv"), tmp_path_factory.mktemp("work")
        venv.create(home, symlinks=os.name != "nt")
        paths = sysconfig.get_paths("venv", vars={"base": str(home), "platbase": str(home)})
        site, scripts = Path(paths["purelib"]), Path(paths["scripts"])

        pip = sys.executable, "-m", "pip", "--isolated", "--disable-pip-version-check", "--python", home
        _run(*pip, "install", "--no-deps", "--no-index", "--no-compile", *map(wheel, projects), cwd=work)
        # Linked one by one, because the whole site-packages would bring the editable installs with it.
        for dependency in _dependencies(metadata.distributions(path=[str(site)])):
            _link(dependency, site)

        for example in ROOT.glob("examples/**/*.xml"):
            copy = work / example.relative_to(ROOT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(example, copy)

        return lambda program, *arguments, status=0: _run(scripts / program, *arguments, cwd=work, status=status)

    return make
