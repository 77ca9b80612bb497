import pytest
from exporters.samples import aircraft_of


@pytest.fixture
def export(tmp_path):
    """Exports shapes through `Aircraft.export`, and returns the file's path."""

    def run(extension, *shapes, coordinates=(), tolerance=1e-3, **options):
        path = tmp_path / f"out{extension}"
        aircraft_of(tmp_path, *shapes, coordinates=coordinates).export(path, tolerance=tolerance, **options)
        return path

    return run
