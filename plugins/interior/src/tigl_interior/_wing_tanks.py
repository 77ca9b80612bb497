"""A wing's integral fuel tank: what of the wing lies between some of its spars and ribs."""

from collections.abc import Iterator, Sequence

import numpy as np

from tigl_core import Part, Shape, TiglError, part_property, reused
from tigl_core.cpacs import Node, each
from tigl_core.geometry import Array, Curve, FlatFace, GeometryError, Patch, SplineFace, norm, skin
from tigl_structure import WingRibs, WingSpar
from tigl_wing import ComponentSegment

from ._borders import Border, Stop, between, closed_wall, rib_border, spar_border, stop_at
from ._parts import InteriorPart
from ._solids import polygon

_LID = "lid of the cutting tool"
_HEIGHTS = 2.0, 5.0  # of the highest border: the first clears most skins, which are thicker between the spars
_AT_END = 5e-3  # of a wall's length: the gap to the wing's end face that rounded coordinates explain
_OVERSHOOT = 0.05  # of that length: how far such a wall is moved out, so that no two faces of the Boolean coincide
_THIN = 1e-4  # a triangle's area over the square of its longest side, below which it is avoided


class WingTank(InteriorPart):
    """A ``wingFuelTank``, which is the part of a wing between some spars and ribs.

    Skins, spars and ribs have no thickness here, so its volume is what CPACS calls the ``optimalVolume``. A tank with
    two spars and one rib reaches from that rib to the inner end of the spars or, if another tank lies there, to their
    outer end. A tank without ``geometry`` has an empty shape.
    """

    @part_property
    def _segment(self) -> ComponentSegment:
        if not isinstance(self.owner, ComponentSegment):
            raise TiglError('a wing tank needs its wing, so load the plugin "wing" as well')
        return self.owner

    @part_property
    def matrix(self) -> Array:
        """The 4 x 4 matrix from its wing's coordinates to global ones."""
        return self._segment.wing.loft.definition.placement.matrix

    def _member(self, node: Node, path: str, tag: str) -> Part:
        target = node.reference(path, (tag,), within=self._segment.node)
        found = next((part for part in self._segment.parts if part.node == target), None)
        if found is None:
            raise node.error(f'{target.label} must belong to the component segment, with the plugin "structure" loaded')
        return found

    def _border(self, node: Node) -> Border:
        if node.one_of("sparUID", "ribDefinitionUID").tag == "sparUID":
            spar = self._member(node, "sparUID", "sparSegment")
            assert isinstance(spar, WingSpar)
            return spar_border(spar)
        ribs = self._member(node, "ribDefinitionUID", "ribsDefinition")
        assert isinstance(ribs, WingRibs)
        number, count = node.integer("ribNumber"), len(ribs.ends)
        if not 1 <= number <= count:
            raise node.require("ribNumber").error(f"ribNumber is {number}, but the ribs count from 1 to {count}")
        return rib_border(ribs, number - 1)

    @part_property
    def _borders(self) -> tuple[Border, ...]:
        """In their order round the tank. With two spars and one or two ribs that is plain, however they are listed."""
        borders = each(self._border, self.node.children("geometry/border"))
        if self.node.child("geometry") and len({border.name for border in borders}) < 3:
            raise self.node.require("geometry").error("a tank needs three or more different borders")
        spars, ribs = ([border for border in borders if border.is_rib == wanted] for wanted in (False, True))
        return (spars[0], ribs[0], spars[1], *ribs[1:]) if len(spars) == 2 and len(ribs) in (1, 2) else borders

    def _from_root(self, points: Array) -> Array:
        """A coordinate that rises from the wing's first section to its last, also round the bend of a box wing."""
        wing = self._segment.wing
        found, uids = wing.locate(points), [segment.uid for segment in wing.segments]
        return np.array([uids.index(uid) for uid in found.segment]) + found.eta

    def _opens_outwards(self, rib: Border) -> bool:
        """Whether a tank with one rib lies beyond it: so it does if another tank has that rib as its outer border."""
        place = self._from_root(rib.line).mean()
        for other in self._segment.parts:
            if isinstance(other, WingTank) and other is not self and other._ribs_named(rib):
                ribs = [border for border in other._borders if border.is_rib and border.name != rib.name]
                if any(self._from_root(border.line).mean() < place for border in ribs):
                    return True
                if not ribs and self._segment.parts.index(other) < self._segment.parts.index(self):
                    return True
        return False

    def _ribs_named(self, rib: Border) -> bool:
        nodes = self.node.children("geometry/border")
        return any(f"{n.text('ribDefinitionUID', '')}_{n.text('ribNumber', '')}" == rib.name for n in nodes)

    def _runs(self, borders: Sequence[Border]) -> Iterator[tuple[Border, Array]]:
        reach = max(
            float(norm(border.line[-1] - border.line[0]))
            for border in borders
            if border.is_rib or all(not b.is_rib for b in borders)
        )
        is_open = [border.is_rib for border in borders] == [False, True, False]
        outwards = is_open and self._opens_outwards(borders[1])

        def stop(border: Border, other: Border) -> Stop:
            if is_open and not (border.is_rib or other.is_rib):
                first, last = self._from_root(border.line[[0, -1]])
                return Stop((len(border.rulings) - 1) * ((first < last) == outwards))
            return stop_at(border, other, reach)

        for k, border in enumerate(borders):
            yield border, between(border, stop(border, borders[k - 1]), stop(border, borders[(k + 1) % len(borders)]))

    def build(self) -> Shape:
        if not self._borders:
            return Shape.group(self.uid, [])
        wing, highest = self._segment.wing.shape, max(border.height for border in self._borders)
        for factor in _HEIGHTS:
            wall, names = closed_wall(list(self._runs([b.with_height(factor * highest) for b in self._borders])))
            shape = _inside_wall(self.uid, wing, tuple(_past_ends(wall, wing).flat), tuple(names))
            if not shape.faces:
                raise GeometryError("its borders enclose nothing of the wing")
            if all(face.name != _LID for face in shape.faces):
                return shape
        raise GeometryError("the wing bends too much between its borders; divide the tank at a rib")


def _past_ends(wall: Array, wing: Shape) -> Array:
    """The wall, with any face that lies in an end face of the wing moved out along the two spars beside it."""
    moved, count = wall.copy(), len(wall)
    for cap in (face for face in wing.faces if isinstance(face, FlatFace)):
        for k in range(count):
            corners = wall[[k, (k + 1) % count]]
            length = norm(np.subtract(*corners.mean(axis=1)))
            is_near = norm(corners.mean(axis=(0, 1)) - cap.centroid) < sum(side.length for side in cap.sides) / 2
            if is_near and np.abs((corners - cap.centroid) @ cap.normal).max() < _AT_END * length:
                for own, inner in ((k, k - 1), ((k + 1) % count, (k + 2) % count)):
                    step = wall[own] - wall[inner]
                    moved[own] += step * _OVERSHOOT * length / norm(step.mean(axis=0))
    return moved


@reused
def _inside_wall(name: str, wing: Shape, coordinates: tuple[float, ...], names: tuple[str, ...]) -> Shape:
    """What of the wing lies in the solid that a wall and two lids enclose."""
    wall = np.reshape(coordinates, (-1, 2, 3))
    lines = [Curve.line(*ruling) for ruling in wall]
    faces: list[SplineFace] = [Patch(own, skin([lines[k], lines[(k + 1) % len(lines)]])) for k, own in enumerate(names)]
    faces += [f for rim in wall.swapaxes(0, 1) for corners in _triangles(rim) for f in polygon(_LID, rim[corners])]
    return wing.common(Shape.solid(name, faces), name=name)


def _triangles(rim: Array) -> list[list[int]]:
    """The triangulation of least area of a polygon in space, by dynamic programming (Barequet and Sharir, 1995).

    It stays inside a polygon that is not convex, and follows a strip round a bend.
    """
    count = len(rim)
    costs, apexes = np.zeros((count, count)), np.zeros((count, count), dtype=int)
    for span in range(2, count):
        for i in range(count - span):
            j, k = i + span, np.arange(i + 1, i + span)
            areas = norm(np.cross(rim[k] - rim[i], rim[j] - rim[i])) / 2
            longest = np.maximum(np.maximum(norm(rim[k] - rim[i]), norm(rim[k] - rim[j])), norm(rim[j] - rim[i])) ** 2
            total = costs[i, k] + costs[k, j] + areas + np.where(areas < _THIN * longest, 1, _THIN) * longest
            costs[i, j], apexes[i, j] = total.min(), k[total.argmin()]
    triangles, pending = [], [(0, count - 1)]
    while pending:
        i, j = pending.pop()
        if j - i > 1:
            apex = int(apexes[i, j])
            triangles.append([i, apex, j])
            pending += [(i, apex), (apex, j)]
    return triangles
