"""Registers the formats. A writer, and the library that it needs, is imported when it is first used."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from tigl_core import Exporter, ExportJob, hookimpl

__all__: list[str] = []


@hookimpl
def tigl_exporters() -> list[Exporter]:
    return [
        Exporter("STEP", (".step", ".stp"), _writer("_cad", "write_step"), {"unit": "m"}),
        Exporter("IGES", (".iges", ".igs"), _writer("_cad", "write_iges"), {"unit": "m"}),
        Exporter("BREP", (".brep",), _writer("_cad", "write_brep")),
        Exporter("STL", (".stl",), _writer("_stl", "write_stl"), {"text": False}),
        Exporter("VTK", (".vtu", ".vtp", ".vtk"), _writer("_vtk", "write_vtk")),
        Exporter("COLLADA", (".dae",), _writer("_collada", "write_collada")),
        Exporter("glTF", (".glb", ".gltf"), _writer("_gltf", "write_gltf")),
        Exporter("OBJ", (".obj",), _writer("_obj", "write_obj")),
    ]


def _writer(module: str, function: str) -> Callable[[ExportJob, Path], None]:
    def write(job: ExportJob, path: Path) -> None:
        getattr(import_module(f".{module}", __package__), function)(job, path)

    return write
