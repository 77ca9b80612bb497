"""Decides which component holds which, and by which of its nodes.

A wing is held by columns of nodes, each from its lower skin to its upper on a spar or a rib, as by fittings.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import KDTree

from tigl_core.cpacs import Node
from tigl_core.geometry import Array, extent

from ..._common import NEGLIGIBLE, name_of
from ..._fe.couplings import Coupling
from ..._fe.job import rigid_motions
from ..._fe.model import StructuralMesh
from ..._geometry.wing.types import DEVICES
from ..component import Attachment
from ..instances import Instance, column_nodes
from .anchors import anchors

_WIDEST_GAP = 0.25  # of the smaller component's size: a coupling across more would be a structure of its own
_ALONG_AXIS = np.cos(np.radians(10))  # a pin that is turned by less holds along the global axes
_HELD = 1e-3  # the least singular value of the rigid motions at a joint's nodes, relative to the greatest

Hold = dict[int, str]
"""Nodes of a component, each with the global axes along which it is held."""


@dataclass(frozen=True, eq=False)
class _Joint:
    held: Instance
    holder: str
    nodes: Hold


def declared_parents(node: Node) -> Iterator[str]:
    """The uIDs along the chain of ``parentUID``."""
    seen = [node]
    while seen[-1].text("parentUID", None) and (parent := seen[-1].reference("parentUID")) not in seen:
        seen.append(parent)
        yield name_of(parent)


def _columns(own: Instance, *kinds: str) -> list[Array]:
    """For each member of some kinds its columns, but for those in an edge, which have no height."""
    members: dict[str, list[Array]] = {}
    for web in own.mesh.webs:
        if web.kind in kinds and (open_ := web.columns[:, 0] < web.columns[:, 1]).any():
            members.setdefault(web.name, []).append(web.columns[open_])
    return [np.vstack(found) for found in members.values()]


def _all_columns(own: Instance) -> Array:
    return np.vstack(_columns(own, "spar", "rib") or _columns(own, "end"))


def _spars(own: Instance) -> list[Array]:
    """The columns of each spar or, without any, those of the ribs at two fractions of their chord."""
    ribs = sorted((web for web in own.mesh.webs if web.kind != "spar"), key=lambda web: web.span)
    if spars := _columns(own, "spar"):
        return spars
    return [np.array([web.columns[int(at * len(web.columns))] for web in ribs]) for at in (0.3, 0.7)]


def _nearest(own: Instance, columns: Array, at: Array) -> Array:
    return np.asarray(columns[np.linalg.norm(own.points[columns].mean(axis=1) - at, axis=1).argmin()])


def _whole(columns: Sequence[Array]) -> Hold:
    return dict.fromkeys(column_nodes(np.array(columns)).tolist(), "123") if len(columns) else {}


def _is_rigid(points: Array, directions: Sequence[str]) -> bool:
    """Whether points that are held along some axes leave no rigid motion."""
    rows = rigid_motions(points)[np.array([[k in own for k in "123"] for own in directions])]
    return len(rows) >= 6 and np.linalg.matrix_rank(rows, rtol=_HELD) == 6


def _made_rigid(own: Instance, hold: Hold) -> Hold:
    """A single column is a hinge. Further ones, at least their height away, lock it."""
    if not own.mesh.webs:
        return hold
    columns = _all_columns(own)
    ends = own.points[columns]
    gaps = KDTree(own.points[list(hold)]).query(ends.mean(axis=1))[0]
    apart = np.flatnonzero(gaps >= np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1))
    for k in apart[np.argsort(gaps[apart], kind="stable")]:
        if _is_rigid(own.points[list(hold)], list(hold.values())):
            break
        hold = hold | _whole([columns[k]])
    return hold


def _at_skin(wing: Instance, body: Instance) -> Hold:
    """Where spars pass through a body's skin, and where they end inside it, unless that is in a plane of symmetry."""
    assert body.mesh.depths
    chosen, spars = [], _spars(wing)
    for columns in spars:
        depths = body.mesh.depths(wing.points[columns].mean(axis=1) * body.flip)
        within = depths > 0
        crossings = np.flatnonzero(within[:-1] != within[1:])
        chosen += list(columns[crossings + (np.abs(depths[crossings + 1]) < np.abs(depths[crossings]))])
        if len(crossings):
            chosen += [columns[k] for k in (0, -1) if within[k] and not wing.on_plane[columns[k]].any()]
    return _whole(chosen)


def _at_rib(wing: Instance, rib: Attachment) -> Hold:
    """Where it meets the spars."""
    own = [web.columns for web in wing.mesh.webs if web.kind == "rib" and web.name == rib.name]
    if not own:
        rib.node.warn(f'"{rib.name}" has no elements, so the wing is not attached by it')
        return {}
    columns = np.vstack(own)
    on_spars = columns[np.isin(columns[:, 0], np.vstack(_spars(wing))[:, 0])]
    return _whole(list(on_spars if len(on_spars) > 1 else columns[[len(columns) // 4, 3 * len(columns) // 4]]))


def _at_pin(wing: Instance, pin: Attachment) -> Hold:
    """The nearest node at which a spar meets a rib, as that is stiff in all directions."""
    spars, ribs = np.vstack(_spars(wing)), _columns(wing, "rib", "end")
    crossings = spars[np.isin(spars[:, 0], np.vstack([spars[:0], *ribs])[:, 0])]
    nodes = column_nodes(crossings if len(crossings) else spars)
    node = int(nodes[np.linalg.norm(wing.mesh.points[nodes] - pin.point, axis=1).argmin()])
    # The projection onto the blocked directions has ones and zeros on its diagonal if they are global axes.
    shares = (pin.blocked**2).sum(axis=0)
    if len(pin.blocked) < 3 and (np.minimum(shares, 1 - shares) > 1 - _ALONG_AXIS**2).any():
        pin.node.warn("its axes are not the global ones, so the mesh blocks it in all directions")
        return {node: "123"}
    return {node: "".join(k for k, share in zip("123", shares, strict=True) if share > 0.5)} if shares.any() else {}


def _as_declared(wing: Instance, is_mirrored: bool) -> Hold:
    """By its pins where those hold it, and else by its ribs as well."""
    pins, hold = [own for own in wing.mesh.attachments if own.kind == "pin"], Hold()
    for pin in pins:
        for node, directions in _at_pin(wing, pin).items():
            hold[node] = "".join(sorted({*directions, *hold.get(node, "")}))
    if hold and is_mirrored and wing.on_plane.any():  # the two halves are one piece, held by the pins of both
        flip = np.where(np.abs(wing.mesh.points[wing.on_plane]).max(axis=0) <= NEGLIGIBLE * extent(wing.points), -1, 1)
        points = wing.mesh.points[list(hold)]
        if _is_rigid(np.vstack([points, points * flip]), [*hold.values()] * 2):
            return hold
    if hold and _is_rigid(wing.points[list(hold)], list(hold.values())):
        return hold
    for rib in (own for own in wing.mesh.attachments if own.kind == "rib"):
        hold |= _at_rib(wing, rib)
    return _made_rigid(wing, hold) if hold else hold


def _facing(own: Instance, other: Instance) -> Hold:
    """Of each spar the column that is nearest to another component; of a body, the nodes that are."""
    tree = KDTree(other.points)
    if own.mesh.depths:
        nodes, _ = anchors(own.points, [replace(own, index=np.arange(len(own.points)))], _closest(own, other), ())
        return dict.fromkeys(nodes.tolist(), "123")
    spars = _spars(own)
    gaps = [tree.query(own.points[columns].mean(axis=1))[0] for columns in spars]
    depth = np.linalg.norm(np.diff(own.points[np.vstack(spars)], axis=1), axis=-1).max()
    least = min(gap.min() for gap in gaps)
    # A short spar far from the joint has no part in it.
    reach = least + 5 * depth
    return _whole([columns[gap.argmin()] for columns, gap in zip(spars, gaps, strict=True) if gap.min() <= reach])


def _closest(own: Instance, other: Instance) -> Array:
    return np.asarray(own.points[KDTree(other.points).query(own.points)[0].argmin()])


def _gap(own: Instance, other: Instance) -> float:
    return float(KDTree(other.points).query(own.points)[0].min())


class _Planner:
    """First what the file says, then wings that pass through bodies, and then the nearest of what is still apart."""

    def __init__(self, instances: Sequence[Instance]) -> None:
        self.sides: dict[str, list[Instance]] = {}
        for own in instances:
            self.sides.setdefault(own.uid, []).append(own)
        self.joints, self.groups = list[_Joint](), DisjointSet(self.sides)
        self.main = [uid for uid, (own, *_) in self.sides.items() if own.node.tag not in DEVICES]
        self.gaps = {
            frozenset(pair): min(_gap(a, b) for a in self.sides[pair[0]] for b in self.sides[pair[1]])
            for pair in combinations(self.main, 2)
        }

    def _join(self, held: Instance, holder: str, nodes: Hold) -> None:
        if nodes:
            self.joints.append(_Joint(held, holder, nodes))
            self.groups.merge(held.uid, holder)

    def _size(self, uid: str) -> float:
        return extent(self.sides[uid][0].points)

    def _is_near(self, first: str, second: str) -> bool:
        return self.gaps[frozenset((first, second))] <= _WIDEST_GAP * min(self._size(first), self._size(second))

    def _parents(self, uid: str) -> list[str]:
        return [parent for parent in declared_parents(self.sides[uid][0].node) if parent in self.main and parent != uid]

    def hinges(self) -> None:
        for own in (own for uid, sides in self.sides.items() if uid not in self.main for own in sides):
            wing = name_of(next(node for node in own.node.ancestors() if node.tag in ("wing", "rotorBlade")))
            if wing in self.sides:
                columns = [_nearest(own, _all_columns(own), hinge.point * own.flip) for hinge in own.mesh.attachments]
                self._join(own, wing, _made_rigid(own, _whole(columns)))

    def attachments(self, uid: str) -> None:
        sides = self.sides[uid]
        bodies = [other for other in self.main if self.sides[other][0].mesh.depths]
        bodies.sort(key=lambda other: self.gaps[frozenset((uid, other))])
        holder = next((other for other in (*self._parents(uid), *bodies) if self._is_near(uid, other)), None)
        declared = _as_declared(sides[0], len(sides) > 1) if holder else {}
        for own in sides:
            if holder and declared:
                self._join(own, holder, declared)
            for section in own.mesh.attachments:
                if section.kind == "section" and section.name in self.sides and section.name != uid:
                    columns = [_nearest(own, spar, section.point * own.flip) for spar in _spars(own)]
                    self._join(own, section.name, _made_rigid(own, _whole(columns)))
            for body in (body for body in bodies if self._is_near(uid, body) and not (declared and body == holder)):
                hold = {node: k for side in self.sides[body] for node, k in _at_skin(own, side).items()}
                self._join(own, body, _made_rigid(own, hold) if hold else {})

    def neighbours(self) -> None:
        """Kruskal's spanning tree over the gaps, in which a component's declared parent comes first."""

        def rank(pair: frozenset[str]) -> tuple[bool, float]:
            first, second = sorted(pair)
            return first not in self._parents(second)[:1] and second not in self._parents(first)[:1], self.gaps[pair]

        for pair in sorted(self.gaps, key=rank):
            # A wing is held by a body, a child by its parent, and else the smaller by the larger.
            held, holder = sorted(
                sorted(pair),
                key=lambda uid: (bool(self.sides[uid][0].mesh.depths), -len(self._parents(uid)), self._size(uid)),
            )
            if not self.groups.connected(held, holder) and self._is_near(held, holder):
                for own in self.sides[held]:
                    limit = self.gaps[pair] + NEGLIGIBLE * self._size(held)
                    gaps = {other: _gap(own, other) for other in self.sides[holder]}
                    facing = [other for other, gap in gaps.items() if gap <= max(limit, min(gaps.values()))]
                    hold = {node: k for other in facing for node, k in _facing(own, other).items()}
                    self._join(own, holder, _made_rigid(own, hold))


def with_joints(mesh: StructuralMesh, instances: Sequence[Instance]) -> StructuralMesh:
    planner = _Planner(instances)
    planner.hinges()
    for uid in planner.main:
        if planner.sides[uid][0].mesh.webs:
            planner.attachments(uid)
    planner.neighbours()

    dependent = {int(joint.held.index[node]) for joint in planner.joints for node in joint.nodes}
    couplings, node_sets = dict[int, Coupling](), dict(mesh.node_sets)
    for joint in planner.joints:
        name = f"{joint.held.uid}:{'hinges' if joint.held.node.tag in DEVICES else 'attachment'}"
        nodes = joint.held.index[list(joint.nodes)]
        node_sets[name] = np.union1d(node_sets.get(name, nodes), nodes)
        for (node, directions), centre in zip(joint.nodes.items(), _column_centres(joint), strict=True):
            found = anchors(mesh.points, planner.sides[joint.holder], centre, dependent)
            number = int(joint.held.index[node])
            couplings.setdefault(number, Coupling(f"{joint.held.uid}:to:{joint.holder}", number, directions, *found))
    joined = replace(mesh, couplings=tuple(couplings.values()), node_sets=node_sets)
    pieces = joined._pieces()
    largest = np.bincount(pieces).argmax()
    for uid, sides in planner.sides.items():
        if any((pieces[own.index] != largest).any() for own in sides):
            sides[0].node.warn(f'"{uid}", or a piece of it, meets no meshed component that would join it to the rest')
    return joined


def _column_centres(joint: _Joint) -> Array:
    """For each held node the middle of its column, so that a whole column follows one rigid motion."""
    own, nodes = joint.held, np.array(list(joint.nodes))
    if not own.mesh.webs:
        return np.tile(own.points[nodes].mean(axis=0), (len(nodes), 1))
    columns = np.unique(np.vstack([web.columns for web in own.mesh.webs]), axis=0)
    return np.asarray(own.points[columns[columns[:, 0].searchsorted(nodes, "right") - 1]].mean(axis=1))
