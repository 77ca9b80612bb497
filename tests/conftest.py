from itertools import count

import pytest
from click.testing import CliRunner
from hypothesis import settings

import tigl_core as tigl
from helpers import document
from tigl_core.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


@pytest.fixture
def write(tmp_path):
    """Writes a text, or the arguments of `helpers.document`, to a new file."""
    numbers = count()

    def to_file(text=None, **content):
        path = tmp_path / f"plane{next(numbers)}.xml"
        path.write_text(document(**content) if text is None else text, encoding="utf-8")
        return path

    return to_file


@pytest.fixture
def load(write):
    return lambda text=None, **content: tigl.load(write(text, **content))


@pytest.fixture
def command():
    """Runs `tigl` in this process."""
    return lambda *arguments: CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
