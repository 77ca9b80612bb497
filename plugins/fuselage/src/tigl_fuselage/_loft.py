"""The geometry of a fuselage, built from its definition alone."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from tigl_core import Shape, reused
from tigl_core.cpacs import ProfileDefinition, Stations, build_profiles, guided_fuselage
from tigl_core.geometry import (
    Array,
    Curve,
    GeometryError,
    Patch,
    Surface,
    extent,
    join,
    loft_faces,
    section_parameters,
    skin,
)
from tigl_core.geometry.autodiff import array, plain

_ROUNDING = 1e-14  # of the largest coordinate: sections that differ by less are the same but for rounding
_FLAT = 1e-14  # the least variance of points over the greatest: (1e-7)^2, for a thickness of 1e-7 of the size
_MOST_TWIST = 20.0  # degrees between successive profiles; it costs 3 % of the area half way
_OUTLINE_POINTS = 65  # enough for a polygon to have the area of its profile to 0.2 %


class FuselageLoft:
    """The surface of a fuselage, in global coordinates. `Fuselage.loft` gives it, and `build_fuselage` makes it.

    Attributes:
        definition: the sections and guides from which it was built.
        sections: the placed profile curve of each station, without any local shape.
        surface: the skin through all sections, with u round the body and v along it.
        parameters: the value of v at each station.
        guides: the guide curves, if any, with v for their parameter.
    """

    def __init__(self, definition: Stations[ProfileDefinition]) -> None:
        self.definition = definition
        profiles = build_profiles([station.profile for station in definition.stations])
        self.sections: tuple[Curve, ...] = tuple(definition.placed([profile.curve for profile in profiles]))
        self._doubts: list[str] = []
        self._close_sections()
        self._check_lengths()
        guided = guided_fuselage(definition) if definition.guides else None
        self.guides: tuple[Curve, ...] = guided.guides if guided else ()
        self.parameters: Array = guided.parameters if guided else section_parameters(self.sections)
        self.parameters.flags.writeable = False
        self.surface: Surface = guided.surface if guided else definition.skin(self.sections, self.parameters)
        if local := definition.local_shape:
            self.surface = local.displaced(self.surface, local.on_body(self.surface, self.parameters, self._is_open))

    @cached_property
    def _warnings(self) -> list[str]:
        outlines = self.surface(np.linspace(0, 1, _OUTLINE_POINTS), self.parameters[:, None])
        return [*self._doubts, *self.definition.twists(outlines, _MOST_TWIST, recesses=True)]

    @cached_property
    def _axes(self) -> Array:
        """The directions of its length, width and height, as columns: the component's own axes.

        Where the sections are turned within the component, each is the axis nearest to that of the largest section.
        """
        placement = self.definition.placement
        own = replace(placement, scaling=(1, 1, 1)).matrix[:3, :3] * np.where(
            np.less(array(placement.scaling), 0), -1, 1
        )
        largest = self.definition.stations[int(np.argmax([extent(plain(curve.points)) for curve in self.sections]))]
        section, element = (replace(each, scaling=(1, 1, 1)).matrix for each in (largest.section, largest.element))
        turn = plain(section @ element)[:3, :3]
        along = int(np.abs(turn[:, 0]).argmax())
        if along == 0:
            return own
        up = max({0, 1, 2} - {along}, key=lambda axis: abs(turn[axis, 2]))
        order = [along, 3 - along - up, up]
        return own[:, order] * np.copysign(1, turn[order, [0, 1, 2]])

    def _close_sections(self) -> None:
        """Among closed profiles, the line that closes an open one becomes part of its curve."""
        names = [station.element_uid for station in self.definition.stations]
        kinds = {c.is_closed: name for name, c in zip(names, self.sections, strict=True) if _has_size(c)}
        self._is_open = list(kinds) == [False]
        if len(kinds) == 2:
            mixed = f'the profile of element "{kinds[True]}" is closed and that of "{kinds[False]}" is open'
            if self.definition.guides:
                raise GeometryError(f"{mixed}; with guide curves all must be closed, or all open")
            self._doubts.append(f"{mixed}; the open ones are closed by a straight line")
            self.sections = tuple(map(_closed, self.sections))

    def _check_lengths(self) -> None:
        names = [station.element_uid for station in self.definition.stations]
        starts = np.array([plain(curve.points)[0] for curve in self.sections])
        noise = _ROUNDING * np.abs(starts).max()
        for k in np.flatnonzero(np.abs(np.diff(starts, axis=0)).max(axis=1) <= noise):
            a, b = self.sections[k : k + 2]
            if a.points.shape == b.points.shape and np.abs(plain(a.points) - plain(b.points)).max() <= noise:
                raise GeometryError(
                    f'segment "{self.definition.segment_uids[k]}" has no length: '
                    f'the elements "{names[k]}" and "{names[k + 1]}" coincide'
                )

    @cached_property
    def shape(self) -> Shape:
        """The solid from the first station to the last."""
        return self.solid(self.definition.uid, 0, len(self.sections) - 1)

    def skin_between(self, first: int, last: int) -> Surface:
        """The surface between two stations."""
        return self.surface.trimmed(v=(self.parameters[first], self.parameters[last]))

    def solid(self, name: str, first: int, last: int) -> Shape:
        """The capped part of the fuselage between two stations. A step between two profiles in one plane is a shell."""
        surface = self.skin_between(first, last)
        row = [Patch(name, surface)]
        if self._is_open:
            row.append(Patch("symmetry", skin([surface.along_v(1), surface.along_v(0)]).transposed()))
        if last - first == 1 < len(self.sections) - 1:
            variances = np.linalg.eigvalsh(np.cov(plain(surface.points).reshape(-1, 3).T))
            if variances[0] < _FLAT * variances[2]:
                return Shape.shell(name, row)
        return Shape.solid(name, loft_faces([row], ("Front", "Rear")))


def _has_size(curve: Curve) -> bool:
    points = plain(curve.points)
    return points[0].tolist() != points[1].tolist() or bool((points != points[0]).any())


def _closed(curve: Curve) -> Curve:
    if curve.is_closed or not _has_size(curve):
        return curve
    line = Curve.line(curve.points[-1], curve.points[0])
    return join([curve, line.rescaled(0, line.length / curve.length)]).rescaled()


@reused
def build_fuselage(definition: Stations[ProfileDefinition]) -> FuselageLoft:
    """The loft of a definition: one surface through all sections and guides, smooth but for its creases."""
    return FuselageLoft(definition)
