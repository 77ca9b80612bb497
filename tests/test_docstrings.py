"""Every public name and member is documented: by its own docstring, or by name in that of its class."""

import ast
import inspect
import re
import shutil
from functools import cache
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import pytest

import tigl_core as tigl
from public_names import MODULES, members

ROOT = Path(__file__).parent.parent


@cache
def documented(kind):
    """The names that a class explains."""
    if not kind.__module__.startswith("tigl"):
        return set()
    found = set(re.findall(r"\w+", kind.__doc__ or "")) if has_docstring(kind) else set()
    try:
        tree = ast.parse(inspect.getsource(kind))
    except OSError:  # the errors, which name tigl_core as their module
        return found
    for scope in (node for node in ast.walk(tree) if isinstance(node, ast.ClassDef | ast.FunctionDef)):
        if ast.get_docstring(scope):
            found.add(scope.name)
        for first, second in pairwise(scope.body):
            is_text = isinstance(second, ast.Expr) and isinstance(second.value, ast.Constant)
            if is_text and isinstance(first, ast.Assign | ast.AnnAssign):
                found |= set(re.findall(r"\w+", ast.unparse(getattr(first, "target", None) or first.targets[0])))
    return found


def has_docstring(value):
    """Dataclasses and named tuples make one up from their signature, which does not count."""
    return bool(value.__doc__) and not value.__doc__.startswith(f"{value.__name__}(")


def undocumented(name, value):
    if (inspect.isfunction(value) or inspect.isclass(value)) and not has_docstring(value):
        yield name
    if inspect.isclass(value):
        known = set().union(*map(documented, value.__mro__))
        yield from (f"{name}.{member}" for member in members(value) if member.partition("(")[0] not in known)


@pytest.mark.parametrize("path", MODULES)
def test_public_names_are_documented(path):
    module = import_module(path)
    assert [each for name in module.__all__ for each in undocumented(name, getattr(module, name))] == []


def examples():
    """The examples of all docstrings, each with the module that it stands in."""
    for root in (ROOT, *ROOT.glob("plugins/*/src")):
        for path in sorted(path for package in root.glob("tigl_*") for path in package.rglob("*.py")):
            module = ".".join(path.relative_to(root).with_suffix("").parts)
            for lines in re.findall(r"(?:^ +>>> .*\n)+", path.read_text("utf-8"), re.MULTILINE):
                yield pytest.param(module, re.sub(r"(?m)^ +>>> ", "", lines), id=module)


@pytest.mark.filterwarnings("ignore::tigl_core.TiglWarning")
@pytest.mark.parametrize(("module", "code"), list(examples()))
def test_the_examples_run(module, code, tmp_path, monkeypatch):
    if module.startswith("tigl_viewer"):
        pytest.skip("it would open the browser")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    package = import_module(module.partition(".")[0])
    names = {name: getattr(package, name) for name in package.__all__} | vars(import_module(module))
    names |= {"tigl": tigl, "aircraft": tigl.load("examples/airliner.xml")}
    exec(code, names)
