"""The live view, and the methods that drive it from Python."""

from __future__ import annotations

import atexit
import os
import sys
import threading
import webbrowser
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from html import escape
from numbers import Real
from typing import Self

import numpy as np
import viser
from numpy.typing import ArrayLike

from tigl_core import Aircraft, TiglError
from tigl_core.geometry import Array, as_points

from ._live._scene_graph import SceneGraph
from ._live._server import LOOPBACK, Server
from ._live._session import ModelSource, Session
from ._live._sidebar import Sidebar
from ._live._windows import BrowserWindows
from ._outputs import PAGE_ASPECT, export
from ._readers._sources import Source
from ._scene._camera import Camera
from ._scene._deflection_jobs import deflected
from ._scene._layers import LIVE, checked_layers
from ._scene._scene import all_points


def show(
    source: Source,
    *,
    layers: Iterable[str] = LIVE,
    hide: Iterable[str] = (),
    host: str = LOOPBACK,
    port: int = 0,
    browser: bool | None = None,
) -> View:
    """Shows an aircraft in the browser, and returns at once with a `View` that controls the page.

    Args:
        source: An aircraft, a shape, or the path of a CPACS, CAD or mesh file. A file is watched for changes.
        layers: What to show at first, out of ``edges``, ``mirror``, ``controls``, ``structure``, ``interior``,
            ``profiles``, ``guides`` and ``nets``.
        hide: The uIDs of the parts that are hidden at first.
        host, port: Where the page is served. The default is a free port that only this machine can reach.
        browser: Whether to open the page. By default it is opened if there is a desktop, except in a notebook.

    Examples:
        >>> view = show(aircraft)
        >>> view.set_part("fuselage", opacity=0.4)
    """
    return View(Session(ModelSource.of(source), layers, hide), host, port, browser)


class View:
    """A live page in the browser, as `show` returns it. It is served until you call `close`, or the process ends."""

    def __init__(self, session: Session, host: str, port: int, browser: bool | None) -> None:
        self._session = session
        self._server = Server(host, port)
        self._is_open = True
        atexit.register(self.close)
        try:
            if browser or (browser is None and _has_desktop() and "ipykernel" not in sys.modules):
                threading.Thread(target=webbrowser.open, args=(self.url,), daemon=True).start()
            self._scene_graph = SceneGraph(self._server)
            with session.changing():
                self._windows = BrowserWindows(self._server, self._points, self._locked)
                self._sidebar = Sidebar(self._server, session, self._look, self._export)
                session.on_change = self._refresh
            session.start()
        except BaseException:
            self.close()
            raise

    def __repr__(self) -> str:
        return f'<View of "{self._session.scene.model.name}", {f"at {self.url}" if self._is_open else "closed"}>'

    def _repr_html_(self) -> str | None:
        frame = f'<iframe src="{escape(self.url)}" style="width:100%;height:600px;border:1px solid #ccc"></iframe>'
        return frame if self._is_open else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def url(self) -> str:
        """The address of the page."""
        return self._server.url

    @property
    def aircraft(self) -> Aircraft | None:
        """The aircraft that is shown, with the page's changes and deflections. It is None if no aircraft is shown."""
        with self._session.lock:
            movables = self._session.scene.movables
            return deflected(movables.model.aircraft, movables.settings) if movables else None

    def replace(self, source: Source) -> None:
        """Shows another aircraft, shape or file in the same page.

        The camera, the layers and what is hidden stay as they are. Values that were changed in the page are dropped.
        """
        with self._changing():
            self._session.replace(ModelSource.of(source))
        with self._changing():
            self._scene_graph.forget_hidden()

    def set_layers(self, **layers: bool) -> None:
        """Switches layers on or off, such as ``structure=True``."""
        checked_layers(layers)
        with self._changing():
            chosen = self._session.scene.layers
            for name, is_on in layers.items():
                (chosen.add if is_on else chosen.discard)(name)

    def set_part(self, uid: str, *, visible: bool | None = None, opacity: float | None = None) -> None:
        """Shows or hides a part with all that it contains, or sets its opacity, from 0 to 1."""
        if opacity is not None and not (isinstance(opacity, Real) and 0 <= opacity <= 1):
            raise TiglError(f'the opacity of "{uid}" must be a number from 0 to 1, not {opacity!r}')
        with self._changing():
            scene = self._session.scene
            scene.entry(uid)
            if visible is not None:
                (scene.hidden.discard if visible else scene.hidden.add)(uid)
            if opacity is not None:
                scene.opacities[uid] = float(opacity)

    def look(self, position: str | ArrayLike = "perspective", target: ArrayLike | None = None) -> None:
        """Sets the camera of every window.

        Args:
            position: The point at which the camera stands, or one of the views ``perspective``, ``top``, ``bottom``,
                ``side``, ``front`` and ``rear``.
            target: The point that the camera looks at, if `position` is a point. The default is the middle of what is
                shown.
        """
        with self._changing():
            if isinstance(position, str):
                if target is not None:
                    raise TiglError(f'the view "{position}" has its own target; give a point as the position')
                self._windows.look(position)
                return
            points = self._points()
            middle = (points.min(axis=0) + points.max(axis=0)) / 2 if len(points) else np.zeros(3)
            ends = as_points(position, "the position"), middle if target is None else as_points(target, "the target")
            if ends[0].shape != (3,) or ends[1].shape != (3,) or np.array_equal(*ends):
                raise TiglError("the position and the target must be two different points")
            self._windows.look(Camera(*ends))

    def picture(self, path: str | os.PathLike[str], size: tuple[int, int] = (1600, 1000)) -> None:
        """Writes what the camera sees as PNG, SVG or PDF. `size` is (width, height) in pixels.

        No window need be open.
        """
        from ._drawing._pictures import checked_size, picture_format, write_picture

        picture_format(path)
        width, height = checked_size(size)
        self._session.wait_until_built()
        with self._changing():
            scene = self._session.scene
            items, camera = scene.finished(), self._windows.camera(width / height)
            write_picture(items, camera, path, (width, height), "edges" in scene.layers)

    def export(self, path: str | os.PathLike[str]) -> None:
        """Writes what is shown, in the format of the path's extension.

        That may be a web page, a drawing sheet, any format of `Aircraft.export`, or ``.xml`` for the changed CPACS
        file.
        """
        self._session.wait_until_built()
        with self._changing():
            self._export(path)

    def close(self) -> None:
        """Stops the server and all work in the background."""
        if self._is_open:
            self._is_open = False
            atexit.unregister(self.close)
            self._session.close()
            self._server.stop()

    def _changing(self) -> AbstractContextManager[None]:
        if not self._is_open:
            raise TiglError("the view is closed")
        return self._session.changing()

    def _refresh(self) -> None:
        scene = self._session.scene
        self._scene_graph.show(scene.items(), "edges" in scene.layers, self._sidebar.selected)
        self._sidebar.refresh()

    def _points(self) -> Array:
        return all_points(self._session.scene.items())

    def _look(self, name: str, client: viser.ClientHandle | None) -> None:
        self._locked(lambda: self._windows.look(name, client))

    def _locked(self, action: Callable[[], object]) -> None:
        with self._session.lock:
            action()

    def _export(self, path: str | os.PathLike[str]) -> None:
        export(self._session.scene, path, self._windows.camera(PAGE_ASPECT))


def _has_desktop() -> bool:
    """Without one, `webbrowser` would start a text browser in the terminal."""
    return sys.platform in ("win32", "darwin") or bool({"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys())
