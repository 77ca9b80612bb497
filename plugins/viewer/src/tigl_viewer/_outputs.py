"""Writes what a scene shows: as a page, a sheet, a CAD or mesh file, or CPACS."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path

from tigl_core import TiglError, atomic_output, kernel
from tigl_core.support import warn

from ._readers._sources import Source, model_of
from ._scene._camera import Camera, standard_camera
from ._scene._deflection_jobs import deflected
from ._scene._layers import DRAWN
from ._scene._scene import Scene, SceneItem, all_points

PAGE_ASPECT = 4 / 3
"""The narrowest window in which a page shows all."""

_SHEETS = (".png", ".svg", ".pdf")
_PAGES = (".html", ".htm")
_CAD: dict[str, Callable[..., None]] = {
    **dict.fromkeys((".step", ".stp"), kernel.write_step),
    **dict.fromkeys((".iges", ".igs"), kernel.write_iges),
    ".brep": kernel.write_brep,
}


def draw(
    source: Source, path: str | os.PathLike[str], *, layers: Iterable[str] = DRAWN, hide: Iterable[str] = ()
) -> None:
    """Writes a drawing sheet (``.png``, ``.svg``, ``.pdf``) or a self-contained web page (``.html``).

    It needs no display, GPU or browser. If anything that is to be shown fails to build, nothing is written.

    Args:
        source: An aircraft, a shape, or the path of a CPACS, CAD or mesh file.
        path: The file to write. Its extension chooses the format.
        layers: What to show, out of ``edges``, ``mirror``, ``controls``, ``structure``, ``interior``, ``profiles``,
            ``guides`` and ``nets``.
        hide: The uIDs of the parts to leave out.
    """
    check_drawing(path)
    export(Scene(model_of(source), layers, hide), path)


def check_drawing(path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in (*_SHEETS, *_PAGES):
        raise TiglError(
            f"cannot write {path}: the name ends in .html, .png, .svg or .pdf; CAD files come from tigl export"
        )


def export(scene: Scene, path: str | os.PathLike[str], camera: Camera | None = None) -> None:
    suffix = Path(path).suffix.lower()
    if suffix == ".xml" and scene.movables:
        deflected(scene.movables.model.aircraft, scene.movables.settings).save(path)
        return
    items = scene.finished()
    if suffix in _SHEETS:
        from ._drawing._sheet import write_sheet

        write_sheet(scene, items, path)
    elif suffix in _PAGES:
        _write_page(scene, items, path, camera)
    else:
        _write_shapes(scene, items, path)


def _write_page(scene: Scene, items: Sequence[SceneItem], path: str | os.PathLike[str], camera: Camera | None) -> None:
    from ._live._scene_graph import SceneGraph, set_camera
    from ._live._server import Server

    points = all_points(items)
    server = Server()  # viser records a scene only through a server
    try:
        SceneGraph(server).show(items, "edges" in scene.layers)
        set_camera(server.initial_camera, camera or standard_camera("perspective", points, PAGE_ASPECT), points)
        page = server.get_scene_serializer().as_html()
    finally:
        server.stop()
    name = escape(scene.model.name)
    page = re.sub("<title>.*?</title>", lambda _: f"<title>{name}</title>", page, count=1)
    head, _, tail = page.rpartition("</body>")
    caption = (
        f"<div style='position:fixed;z-index:9;left:1em;top:.8em;font:600 1.1em sans-serif;color:#1f2933'>{name}</div>"
    )
    with atomic_output(path) as scratch:
        scratch.write_text(f"{head}{caption}</body>{tail}", encoding="utf-8")


def _write_shapes(scene: Scene, items: Sequence[SceneItem], path: str | os.PathLike[str]) -> None:
    model = scene.model
    shown = dict.fromkeys(item.drawable.uid for item in items if item.is_body)
    if scene.movables:
        # A movable part comes with its parent, so it is named only if that is not shown.
        parts = [
            uid for uid in shown if model.entries[uid].role != "controls" or model.entries[uid].parent not in shown
        ]
        hidden = [
            e.uid
            for e in model.entries.values()
            if e.role == "controls" and e.parent in shown and e.uid in scene.hidden
        ]
        aircraft = deflected(scene.movables.model.aircraft, scene.movables.settings)
        aircraft.export(path, parts=parts, mirror="mirror" in scene.layers)
        if hidden:
            warn(f"{Path(path).name}: hidden, but written with their hosts: {', '.join(hidden)}")
        if not all(item.is_body for item in items):
            warn(f"{Path(path).name}: profiles, guide curves and control nets are not written")
    elif model.shapes and (write := _CAD.get(Path(path).suffix.lower())):
        options = {} if write is kernel.write_brep else {"model_unit": model.unit or "m"}
        with atomic_output(path) as scratch:
            write([model.shapes[uid] for uid in shown], scratch, **options)
    else:
        known = " ".join([".html", *_SHEETS, *(_CAD if model.shapes else ())])
        raise TiglError(f'cannot write {Path(path).name}: what is shown of "{model.name}" can be written as {known}')
