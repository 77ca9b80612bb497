"""What import-linter cannot express: plugins have no privileges."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PACKAGES = sorted([*ROOT.glob("plugins/*/src/tigl_*"), *ROOT.glob("examples/*/src/tigl_*")])


@pytest.mark.parametrize("package", PACKAGES, ids=lambda path: path.name)
def test_a_plugin_uses_only_public_names_of_others(package):
    nodes = [node for path in package.rglob("*.py") for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and not node.level and node.module.startswith("tigl_"):
            assert "._" not in node.module
            assert {alias.name for alias in node.names} <= {*import_module(node.module).__all__, "kernel"}
    defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    defined |= {node.target.id for node in nodes if isinstance(node, ast.AnnAssign) and hasattr(node.target, "id")}
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    defined |= {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
    private = {node.attr for node in attributes if node.attr[0] == "_" and node.attr[:2] != "__"}
    assert not private - defined - {"_replace", "_asdict"}
