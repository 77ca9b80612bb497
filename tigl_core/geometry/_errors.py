"""The root of the project's errors. It lives here because this package imports no other."""


class TiglError(Exception):
    """Any error that is meant for a user."""

    __module__ = "tigl_core"


class GeometryError(TiglError, ValueError):
    """The input describes no valid geometry, or a query has no answer."""

    __module__ = "tigl_core.geometry"
