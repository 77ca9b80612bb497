"""Where a wing has its root and its tip, and which way its span runs. docs/components.md gives the rules."""

from functools import cached_property

import numpy as np

from tigl_core.geometry import Array, GeometryError
from tigl_core.geometry.autodiff import array, plain, scalar

from ._loft import WingLoft

NORMAL_AXIS = {"y-z-plane": 0, "x-z-plane": 1, "x-y-plane": 2}

# Fractions of the wing's size.
_ROUNDING = 1e-9
_IN_PLANE = 1e-3  # points so near to a plane are meant to lie in it
_AT_CENTRE = 0.1  # about a fuselage's radius: an end so near to the centre plane is attached there
_ALIKE = 0.02  # the two sides of a wing that is listed from tip to tip differ by no more

_CLEAR_TAPER = 0.8  # the ratio of two chords below which the longer is the root; a fin under a T-tail has about 1
_ALONG_NORMAL = 0.2  # of the chords' length along the symmetry plane's normal: with less across it, they lie along it
_OUTWARD = 0.05  # the sine of 3 degrees: a winglet that leans out by less counts only in part towards the tip

# The slopes in degrees, seen from the front, between which a wing becomes a fin.
_SINGLE = 45, 50  # TiGL's span, a projection on the nearer axis, holds outside these
_APART = 55, 65  # of a pair that stands far apart: V-tails are built up to about 55, twin fins canted up to 25
_JOINED = 86, 89  # of a pair that meets at the root, and at last closes to a single fin


def _lies_in_plane(loft: WingLoft, normal: int) -> bool:
    """Whether every chord meets the symmetry plane, as those of a centre fin do even if it is twisted or yawed."""
    size = np.abs(np.diff(loft.leading_edges, axis=0)).sum(axis=0).max()
    front, back = loft.leading_edges[:, normal], loft.trailing_edges[:, normal]
    if loft.axes[0] == normal:  # chords that run across the plane do not lie in it
        back = front
    return bool(np.maximum(np.minimum(front, back), -np.maximum(front, back)).max() <= _IN_PLANE * size)


class SpanFrame:
    """The root, the tip and the directions of a wing, which CPACS does not state. `Wing.span_frame` gives it.

    They are found from the wing's quarter-chord line, its chords and its symmetry plane. A *station* is one airfoil of
    the wing in its place.

    Args:
        loft: The surfaces of the wing.
        symmetry: The name of the wing's symmetry plane, if it has one.
        is_blade: Whether it is a rotor blade, whose root is the end nearer to the origin, where the hub is.

    Attributes:
        line: The quarter-chord point of each station, ``(stations, 3)``.
        axes: The indices, 0 to 2, of the global axes that run along the chords, sideways and upwards. For a pair of
            surfaces, sideways is the normal of the symmetry plane.
        aft: The unit vector along the first of those axes that points from the leading to the trailing edge.
        mirror_axis: The index of the axis that is normal to the symmetry plane. It is None if there is no such plane,
            or if the wing is its own mirror image.
        is_pair: Whether a mirror image stands beside the wing, as its other half or as the twin of a fin.
        is_two_sided: Whether the wing continues on both sides of its root, as one that is defined from tip to tip does.
        upright: This is 0 for a wing, whose span runs sideways, and 1 for a fin. In between, it is the weight with
            which the measures of the two are averaged.
        root: The weights ``(stations,)`` whose product with `line` is the root, which may lie between two stations.
        distances: The distance ``(stations,)`` of each station from the root, along `line` as seen from the front.
    """

    def __init__(self, loft: WingLoft, symmetry: str | None = None, *, is_blade: bool = False) -> None:
        chords = loft.trailing_edges - loft.leading_edges
        self._loft, self._is_blade, self._chords = loft, is_blade, np.linalg.norm(chords, axis=1)
        self.line: Array = loft.leading_edges + chords / 4
        normal, depths = NORMAL_AXIS[symmetry] if symmetry else None, np.abs(chords).sum(axis=0)
        if normal is not None and _lies_in_plane(loft, normal):
            normal = None
        depth = loft.axes[0]
        if depth == normal and np.delete(depths, normal).max() > _ALONG_NORMAL * depths[normal]:
            depth = max((axis for axis in range(3) if axis != normal), key=lambda axis: depths[axis])  # a swing wing
        side = normal if normal not in (None, depth) else int(depth == 0)
        assert side is not None
        self.axes: tuple[int, int, int] = depth, side, 3 - depth - side
        self.aft: Array = np.eye(3)[depth] * (-1 if chords[:, depth].sum() < 0 else 1)

        self._front = self.line[:, self.axes[1:]]
        self._steps = np.diff(self._front, axis=0)
        self._arc = np.concatenate([[0], np.cumsum(np.linalg.norm(self._steps, axis=1))])
        self._length = scalar(self._arc[-1])
        self._is_closed = len(chords) > 3 and np.linalg.norm(self.line[-1] - self.line[0]) < _IN_PLANE * self._length

        middle = None if is_blade else self._centre_crossing()
        is_own_image = middle is not None and normal == side and self._front[:, 0].min() < 0 < self._front[:, 0].max()
        self.mirror_axis: int | None = None if is_own_image else normal
        self.is_pair: bool = self.mirror_axis == side and not self._is_closed
        if middle is None and not is_blade and self._has_two_tips():
            middle = self._length / 2
        self.is_two_sided: bool = middle is not None
        self.upright: float = self._uprightness()
        if middle is None:
            self.root: Array = np.eye(len(chords))[-1 if self._starts_at_tip() else 0]
        else:
            self.root = self._weights_at(middle)
        self.distances: Array = np.abs(self._arc - self.root @ self._arc)
        if self._is_closed:
            self.distances = np.minimum(self.distances, self._length - self.distances)

    @staticmethod
    def fin_slopes(gap: float, reach: float) -> tuple[float, float]:
        """Returns the slopes in degrees at which a V-tail starts to count as twin fins, and at which it does so wholly.

        `gap` is its distance from the symmetry plane, and `reach` its own extent away from that plane.
        """
        apart = 1.0 if gap >= reach else gap / reach
        first, last = (joined + apart * (far - joined) for joined, far in zip(_JOINED, _APART, strict=True))
        return first, last

    @property
    def gap(self) -> float:
        """The distance from the centre plane to the nearer end of `line`."""
        return scalar(np.abs(self._front[[0, -1], 0]).min())

    @property
    def spanwise(self) -> Array:
        """The distance ``(stations,)`` of each station from the root, in the direction of the span."""
        offsets = self.line - self.root @ self.line
        if self.is_two_sided and not self.is_pair:  # alike for both sides, however the wing is rolled
            return np.abs(offsets @ self.dihedral_axes[0])
        return self._along_span(offsets)

    @cached_property
    def dihedral_axes(self) -> tuple[Array, Array]:
        """The two unit vectors from which and towards which the dihedral is measured."""
        side, up = np.eye(3)[list(self.axes[1:])]
        if self.is_pair:
            return side * (-1 if self._front[:, 0].sum() < 0 else 1), up
        if self.is_two_sided:
            across = (self.line[-1] - self.line[0]) * (side + up)
            is_even = abs(self.distances[0] - self.distances[-1]) <= _IN_PLANE * self._length
            if self._is_closed or not is_even or np.linalg.norm(across) <= _IN_PLANE * self._length:
                return (up, side) if self.upright > 0.5 else (side, up)
            # From the line between the tips, so that a roll of the whole wing is no dihedral.
            out = across / np.linalg.norm(across)
            normal = (out @ side) * up - (out @ up) * side
            return out, normal * np.sign(normal @ up if abs(normal @ up) > _IN_PLANE else normal @ side)
        # The planes of the airfoils decide, which no edit turns; so a wing may be sheared beyond 45 degrees and back.
        frames = plain(array(self._loft.definition.matrices()))[:, :3, :3]
        normals = np.cross(frames[..., 2], frames[..., 0])[:, self.axes[1:]]
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), np.finfo(float).tiny)
        lengths = np.diff(plain(self._arc))
        moments = (normals.T * (np.pad(lengths, (0, 1)) + np.pad(lengths, (1, 0)))) @ normals
        if moments[1, 1] <= moments[0, 0] * (1 + _ROUNDING):
            return side, up
        # The sign under which a rolled wing's dihedral goes on into a fin's without a jump, in every quadrant.
        return up, -side if moments[0, 1] < -_IN_PLANE * moments[1, 1] else side

    @cached_property
    def tips(self) -> Array:
        """The weights ``(1 or 2, stations)`` of the tips, like those of `root`.

        A tip is where `line` stops leading away from the root.
        """
        if not self._length > 0:
            return np.eye(len(self.line))[-1:]
        first, last = np.flatnonzero(self.root)[[0, -1]]
        count = len(self.line) - self._is_closed
        if self._is_closed:
            runs = [(last + np.arange(count)) % count, (first - np.arange(count)) % count]
            runs = [run[: self.distances[run].argmax() + 1] for run in runs]
        else:
            runs = [np.arange(last, count), np.arange(first, -1, -1)]
        rows = np.eye(len(self.line))
        tips = array([self._tip(np.vstack([self.root, rows[run]])) for run in runs if self.distances[run].any()])
        # Of an end plate that stands above and below its root, the upper part is measured; on a level, the outer.
        sideways, heights = (tips @ self._front).T
        return tips[[(heights + _IN_PLANE * np.abs(sideways)).argmax()]] if self.is_pair else tips

    def angles(self, xsi: Array) -> Array:
        """Returns the sweep and the dihedral from root to tip, at fractions `xsi` of the chord.

        The result is ``(2, ...)``, in degrees.
        """
        front, back = (
            (self.tips - self.root) @ edges for edges in (self._loft.leading_edges, self._loft.trailing_edges)
        )
        lines = front + xsi[..., None, None] * (back - front)
        out, up = self.dihedral_axes
        reach = lines @ out if self.is_pair else np.abs(lines @ out)
        rises, runs = (
            array([lines @ self.aft, lines @ up]).mean(axis=-1),
            array([self._along_span(lines), reach]).mean(axis=-1),
        )
        return np.degrees(np.arctan2(rises, runs))

    def _along_span(self, vectors: Array) -> Array:
        return np.abs(vectors[..., self.axes[1:]]) @ (1 - self.upright, self.upright)

    def _tip(self, path: Array) -> Array:
        """A segment counts in full if it, or one beyond it, leads outwards; so the tip moves steadily with a cant."""
        points = path @ self.line
        lengths = np.linalg.norm(np.diff(points[:, self.axes[1:]], axis=0), axis=1)
        gains = np.diff(self._along_span(points - points[0]))
        slopes = np.divide(gains, lengths, out=np.zeros_like(gains), where=lengths > _ROUNDING * self._length)
        if not slopes.max() > 0:
            raise GeometryError("it has no span")
        shares = (slopes / (_OUTWARD * slopes.max())).clip(0, 1)
        counts = shares[[k + shares[k:].argmax() for k in range(len(shares))]]
        tip: Array = path[0] + counts @ np.diff(path, axis=0)
        return tip

    def _weights_at(self, arc: float) -> Array:
        nearest = int(np.abs(self._arc - arc).argmin())
        arc = self._arc[nearest] if abs(self._arc[nearest] - arc) <= _ROUNDING * self._length else arc
        return array([np.interp(arc, self._arc, row) for row in np.eye(len(self._arc))])

    def _centre_crossing(self) -> float | None:
        """The arc length at which a wing with a side to the left and one to the right passes the centre plane."""
        sideways, width = self._front[:, 0], np.ptp(self._front[:, 0])
        if self._is_closed:
            sideways = sideways - (sideways.min() + sideways.max()) / 2
        elif min(-sideways.min(), sideways.max()) <= width / 3 or width <= _AT_CENTRE * self._length:
            return None
        before, after = sideways[:-1], sideways[1:]
        ks = np.flatnonzero((before * after <= 0) & (before != after))
        if not len(ks):
            return None
        arcs = self._arc[ks] + np.diff(self._arc)[ks] * before[ks] / (before - after)[ks]
        places = [self._weights_at(arc) for arc in arcs]
        best = 0
        for k in range(1, len(arcs)):
            best = k if self._is_rather_root(places[k], places[best]) else best
        ends, chord = self._chords[[0, -1]], places[best] @ self._chords
        # One side of a wing may lie across the plane too, but it is swept or tapered all one way.
        is_level = abs((self.line[-1] - self.line[0]) @ self.aft) <= _AT_CENTRE * width
        is_even = ends.min() >= _CLEAR_TAPER * ends.max() or chord >= ends.max() * (1 - _ROUNDING)
        has_two = self._is_closed or (is_level and is_even) or ends.max() < _CLEAR_TAPER * chord
        return scalar(arcs[best]) if has_two else None

    def _has_two_tips(self) -> bool:
        """Whether, wherever it stands, its planform is the same from both ends, and is no plain rectangle."""
        planform, arc = np.array([plain(self._chords), plain(self.line) @ self.aft]), plain(self._arc)
        # Compared inside the segments, since a step has two chords at one place.
        inside = (arc[:-1] + np.outer((0.1, 0.9), np.diff(arc)))[:, np.diff(arc) > 0].ravel()
        forwards, backwards = (
            np.array([np.interp(arcs, arc, row) for row in planform]) for arcs in (inside, arc[-1] - inside)
        )
        narrows = self._chords[0] < _CLEAR_TAPER * self._chords.max()
        is_shaped = narrows or np.ptp(planform[1]) > _AT_CENTRE * self._length / 2
        is_attached = self.gap <= _IN_PLANE * self._length < np.ptp(self._front[:, 0])
        is_alike = np.abs(forwards - backwards).max(initial=0) <= _ALIKE * min(self._length, self._chords.max())
        return bool(len(inside) > 2 and is_shaped and is_alike and not is_attached)

    def _uprightness(self) -> float:
        if self._is_closed:
            return 0.0
        steps = self._front[-1:] - self._front[:1] if self.is_two_sided else self._steps
        width, height = np.abs(steps).sum(axis=0)
        if not width + height > 0:
            return 0.0
        first, last = self.fin_slopes(self.gap, width) if self.is_pair else _SINGLE
        fraction = (np.degrees(np.arctan2(height, width)) - first) / (last - first)
        return scalar(min(fraction, 1)) if fraction > _ROUNDING else 0.0

    def _starts_at_tip(self) -> bool:
        """The first of these signs that tells the two ends apart decides."""
        (first, last), chords = self._front[[0, -1]], self._chords[[0, -1]]
        nearer, apart = abs(first[0]) - abs(last[0]), _IN_PLANE * self._length
        width, height = np.abs(last - first)
        if self._is_blade:
            return bool(np.linalg.norm(first) > np.linalg.norm(last) + apart)
        if max(abs(first[0]), abs(last[0])) <= _AT_CENTRE * np.ptp(self._front[:, 0]) and abs(nearer) <= apart:
            ends = np.eye(len(self.line))[[0, -1]]
            return self._is_rather_root(ends[1], ends[0])  # a box wing, or half a ring
        is_flat, is_attached = height <= width * (1 + _ROUNDING), self.gap <= _AT_CENTRE * self._length
        by_plane = (is_flat or (is_attached and self.upright < 1)) if self.is_pair else (is_flat and is_attached)
        if by_plane and abs(nearer) > apart:
            return bool(nearer > 0)
        if chords.min() < _CLEAR_TAPER * chords.max():
            return bool(chords[0] < chords[1])
        if self.upright < 0.5 and abs(nearer) > apart:
            return bool(nearer > 0)
        # A pylon or a fin is placed by its root, so that is where its own origin stands.
        origin = np.take(array(self._loft.definition.placement.translation), self.axes[1:])
        at_origin = np.linalg.norm(array([first, last]) - origin, axis=1) <= _AT_CENTRE * self._length
        if at_origin[0] != at_origin[1]:
            return bool(at_origin[1])
        # Otherwise it is attached at the end that is nearer to the height of the x axis, or else at its lower end.
        higher = abs(first[1]) - abs(last[1])
        return bool(higher > 0 if abs(higher) > apart else first[1] > last[1] + apart)

    def _is_rather_root(self, one: Array, other: Array) -> bool:
        """Of two places in the centre plane: the one with a clearly longer chord, else the foremost, else the lower."""
        a, b = one @ self._chords, other @ self._chords
        if min(a, b) < _CLEAR_TAPER * max(a, b):
            return bool(a > b)
        offset = (one - other) @ self.line
        return bool(
            offset @ self.aft < 0 if abs(offset @ self.aft) > _ALIKE * self._length else offset[self.axes[2]] < 0
        )
