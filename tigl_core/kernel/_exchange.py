"""What the CAD writers share, and the BREP format, which needs nothing more."""

from __future__ import annotations

import io
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib import metadata
from typing import TYPE_CHECKING, Any

from OCP.BRepTools import BRepTools
from OCP.Interface import Interface_Static
from OCP.TCollection import TCollection_HAsciiString
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHAPE
from OCP.TopExp import TopExp_Explorer
from OCP.TopTools import TopTools_FormatVersion_VERSION_1

from ._build import compound

if TYPE_CHECKING:
    from .._shape import Shape

METRE = 1000.0
"""The model's unit, in the millimetres in which OpenCASCADE states units."""

_translators = threading.Lock()


def product() -> str:
    """The name by which a file's header knows its writer."""
    return f"tigl-core {metadata.version('tigl-core')}"


def string(text: str) -> Any:
    return TCollection_HAsciiString(text)


def explore(shape: Any, kind: Any, outside: Any = TopAbs_SHAPE) -> Iterator[Any]:
    """The subshapes of one kind, except those that belong to a subshape of the kind `outside`."""
    explorer = TopExp_Explorer(shape, kind, outside)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def named_faces(shape: Shape) -> list[tuple[Any, str]]:
    return list(zip(explore(shape.to_occ(), TopAbs_FACE), (face.label for face in shape.faces), strict=True))


@contextmanager
def settings(values: Mapping[str, str]) -> Iterator[None]:
    """Sets the translators' parameters, which are global to the process, and puts the old ones back."""
    with _translators:
        before = {key: Interface_Static.CVal_s(key) for key in values}
        try:
            for key, value in values.items():
                if not Interface_Static.SetCVal_s(key, value):
                    raise ValueError(f"OpenCASCADE has no setting {key} = {value}")
            yield
        finally:
            for key, value in before.items():
                Interface_Static.SetCVal_s(key, value)


def brep_text(shapes: Sequence[Shape]) -> bytes:
    whole = shapes[0].to_occ() if len(shapes) == 1 else compound(shape.to_occ() for shape in shapes)
    stream = io.BytesIO()
    # Version 1 without triangles is what every release of OpenCASCADE reads.
    BRepTools.Write_s(whole, stream, False, False, TopTools_FormatVersion_VERSION_1)
    return stream.getvalue()
