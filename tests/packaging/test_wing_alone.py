"""tigl-core and tigl-wing, installed from wheels with no other plugin."""

import json
from collections.abc import Callable
from pathlib import Path
from subprocess import CompletedProcess

import numpy as np
import pytest

import tigl_core as tigl

Run = Callable[..., CompletedProcess[str]]

ROOT = Path(__file__).parents[2]
AIRLINER = "examples/airliner.xml"

WHERE = """
import importlib.util, json, sys
specs = {name: importlib.util.find_spec(name) for name in sys.argv[1:]}
print(json.dumps({"prefix": sys.prefix} | {name: spec and spec.origin for name, spec in specs.items()}))
"""


@pytest.fixture(scope="module")
def run(install: Callable[..., Run]) -> Run:
    return install(".", "plugins/wing")


def test_the_modules_come_from_the_wheels_and_the_other_plugins_are_absent(run: Run) -> None:
    plugins = [package.name for package in ROOT.glob("plugins/*/src/tigl_*")]
    where = json.loads(run("python", "-c", WHERE, "tigl_core", *plugins).stdout)
    prefix = Path(where.pop("prefix"))

    assert where["tigl_fuselage"] is None
    assert {name for name, origin in where.items() if origin} == {"tigl_core", "tigl_wing"}
    assert all(Path(origin).resolve().is_relative_to(prefix.resolve()) for origin in where.values() if origin)
    listed = json.loads(run("tigl", "plugins", "--json").stdout)
    assert [(plugin["distribution"], plugin["failure"]) for plugin in listed] == [("tigl-wing", "")]


def test_the_wing_inherits_the_translation_of_the_unbuilt_fuselage(run: Run) -> None:
    shift = {"x": 3.0, "y": 0.25, "z": -1.5}
    settings = [f"--set=fuselage/transformation/translation/{axis}={value}" for axis, value in shift.items()]
    report = json.loads(run("tigl", "info", AIRLINER, "--json", *settings).stdout)
    (wing,) = (part for part in report["components"] if part["uid"] == "wing")

    unshifted = tigl.load(ROOT / AIRLINER)["wing"].shape
    np.testing.assert_allclose(wing["bounds"], unshifted.bounds + np.array([*shift.values()]), atol=1e-9)
    # The file puts the nose of the root airfoil at x = 12.2 and y = 0 on the fuselage.
    assert wing["bounds"][0][:2] == pytest.approx([15.2, 0.25], abs=2e-3)


def test_the_fuselage_is_reported_as_needing_its_distribution(run: Run) -> None:
    done = run("tigl", "info", AIRLINER, "--json")
    report = json.loads(done.stdout)

    assert 'fuselage "fuselage": needs tigl-fuselage, but it is not installed' in done.stderr
    assert "fuselage" not in [part["uid"] for part in report["components"]]
    assert {part["uid"]: part["distribution"] for part in report["unbuilt"]}["fuselage"] == "tigl-fuselage"


def test_an_export_is_refused_as_needing_the_exporters(run: Run, tmp_path: Path) -> None:
    done = run("tigl", "export", AIRLINER, "-o", tmp_path / "wing.stl", status=1)

    assert "need tigl-exporters, but it is not installed" in done.stderr
    assert not list(tmp_path.iterdir())
