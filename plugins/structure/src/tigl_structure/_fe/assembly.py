"""Joins the meshes of components and their mirror images."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from scipy.spatial import KDTree

from tigl_core import Aircraft, Part, TiglError
from tigl_core.cpacs import each
from tigl_core.geometry import Array
from tigl_wing import Wing

from .model import ElementSet, StructuralMesh, shapes
from .pieces import Piece, Settings
from .properties import Laminate, Section, read_laminate, read_section

_COINCIDENT = 1e-6  # of a component's size
_FLAT_CORNER = 179.0  # degrees
_FLIPS = {"y-z-plane": (-1, 1, 1), "x-z-plane": (1, -1, 1), "x-y-plane": (1, 1, -1)}


def structural_mesh(
    aircraft: Aircraft,
    parts: Iterable[str | Part] | str | Part | None = None,
    *,
    size: float | None = None,
    sizes: dict[str, float] | None = None,
    refine: float = 1.0,
    holes: float = 0.0,
    shell_stringers: bool = False,
    whole_skin: bool = False,
    mirror: bool = False,
) -> StructuralMesh:
    """The finite-element mesh of the structure of wings and fuselages. Each component is conforming in itself.

    Args:
        parts: the components to mesh; by default all that have structure.
        size: the length of element edges; by default one that suits each component.
        sizes: that length for single components, by uID.
        refine: divides all sizes.
        holes: the size of lightening holes, as a share of a web's height. With them, frames are shell webs.
        shell_stringers: whether stringers are L-sections of shells, and not beams.
        whole_skin: whether the skin goes on beyond a wing's box and a fuselage's first and last member.
        mirror: whether to add the mirror images, which share the nodes on the plane of symmetry.
    """
    sizes = sizes or {}
    lengths = {"size": size, "refine": refine, **{f'the size of "{uid}"': value for uid, value in sizes.items()}}
    for name, value in lengths.items():
        if value is not None and not 0 < value < math.inf:
            raise TiglError(f"{name} must be positive, not {value:g}")
    if not 0 <= holes <= 0.9:
        raise TiglError(f"holes is a share of a web's height from 0 to 0.9, not {holes:g}")
    named = [parts] if isinstance(parts, str | Part) else parts
    chosen = aircraft.components if named is None else [aircraft[getattr(p, "uid", str(p))] for p in named]

    def piece_of(part: Part) -> Piece | None:
        settings = Settings(sizes.get(part.uid, size), holes, shell_stringers, whole_skin)
        if refine != 1 and (length := settings.size or _usual_size(_piece(part, settings))):
            settings = replace(settings, size=length / refine)
        piece = _piece(part, settings)
        if piece is None and named is not None:
            raise part.node.error("it is no wing or fuselage with a structure to mesh")
        if piece:
            _check_corners(part, piece)
        return piece

    chosen = list(dict.fromkeys(chosen))
    pieces = {part: piece for part, piece in zip(chosen, each(piece_of, chosen), strict=True) if piece}
    if not pieces:
        raise aircraft.node.error("it has no wing or fuselage with a structure to mesh")
    for uid in sizes.keys() - {part.uid for part in pieces}:
        raise TiglError(f'a size is given for "{uid}", but the meshed parts are {", ".join(p.uid for p in pieces)}')
    return assembled([(piece, part.symmetry if mirror else None) for part, piece in pieces.items()])


def _piece(part: Part, settings: Settings) -> Piece | None:
    from .._fuselage.mesh import fuselage_piece

    if isinstance(part, Wing):
        from .._wing.mesh import wing_piece

        with part.errors():
            return wing_piece(part, settings)
    return fuselage_piece(part, settings)


def _check_corners(part: Part, piece: Piece) -> None:
    for shell in piece.shells:
        if len(shell.quads) and (count := (shapes(piece.points[shell.quads])[0] > _FLAT_CORNER).sum()):
            part.node.warn(f'"{shell.name}" has {count} corners of elements that are flat or folded; try another size')


def _usual_size(piece: Piece | None) -> float | None:
    """Members force short edges, so the longer ones tell which size a mesh was made for."""
    if piece is None:
        return None
    corners = piece.points[np.vstack([shell.quads for shell in piece.shells])]
    return float(np.median(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=-1).max(axis=1)))


def assembled(pieces: Sequence[tuple[Piece, str | None]]) -> StructuralMesh:
    """One mesh of pieces, each with the plane of its mirror image, if it is to have one."""
    laminate, section = cache(read_laminate), cache(read_section)
    points, sets = np.empty((0, 3)), dict[str, ElementSet]()
    quads, triangles, lines = (np.empty((0, n), dtype=int) for n in (4, 3, 2))
    for piece, plane in pieces:
        first = len(points)
        own = [
            ElementSet(
                s.name,
                first + _rows(s.quads, 4),
                first + _rows(s.triangles, 3),
                lines,
                points[:0],
                laminate(s.material),
            )
            for s in piece.shells
        ]
        own += [
            ElementSet(b.name, quads, triangles, first + _rows(b.lines, 2), b.up, section(b.element))
            for b in piece.beams
        ]
        points = np.vstack([points, piece.points])
        if plane:
            image = piece.points * _FLIPS[plane]
            gaps, twins = KDTree(piece.points).query(image)
            new = gaps > _COINCIDENT * np.linalg.norm(np.ptp(image, axis=0))
            index = np.concatenate([np.arange(first), np.where(new, len(points) + new.cumsum() - 1, first + twins)])
            points = np.vstack([points, image[new]])
            taken = {frozenset(row) for s in own for block in (s.quads, s.triangles, s.lines) for row in block.tolist()}
            own += [_mirrored(elements, index, plane, taken) for elements in own]
        for elements in own:
            if len(elements.quads) + len(elements.triangles) + len(elements.lines):
                name, count = elements.name, 1
                while name in sets:
                    name = f"{elements.name}:{(count := count + 1)}"
                sets[name] = replace(elements, name=name)
    return StructuralMesh(points, sets)


def _rows(indices: Array, width: int) -> Array:
    return np.asarray(indices, dtype=int).reshape(-1, width)


def _mirrored(elements: ElementSet, index: Array, plane: str, taken: set[frozenset[int]]) -> ElementSet:
    """The image, without the elements that the defined side has already."""

    def fresh(block: Array) -> Array:
        return np.array([frozenset(row) not in taken for row in index[block].tolist()], dtype=bool)

    # Reversing a shell keeps its normal outside, and reversing a beam keeps its profile's axes right-handed.
    quads, triangles, lines = (index[b[fresh(b), ::-1]] for b in (elements.quads, elements.triangles, elements.lines))
    own: Laminate | Section = elements._property
    if isinstance(own, Laminate):
        own = replace(own, plies=tuple(replace(ply, angle=0.0 - ply.angle) for ply in own.plies))
    up = elements.up[fresh(elements.lines)] * _FLIPS[plane]
    return ElementSet(f"{elements.name}:mirrored", quads, triangles, lines, up, own)
