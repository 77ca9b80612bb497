"""Design variables and measures by name: a CPACS address, or ``uID:quantity``."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from tigl_core import Aircraft, Part, TiglError
from tigl_core.cpacs import read_placement
from tigl_core.geometry.autodiff import array, is_traced, jacobian_of, linear, plain, scalar, zeros
from tigl_fuselage import Fuselage
from tigl_wing import Wing

from .._checks import number
from . import _bodies, _constraints, _wings
from ._solving import ACCEPTED

_SIZES = ("span", "reference_area", "aspect_ratio")
_DEFLECTIONS = ("deflection", "mirrored_deflection")
_FUNCTIONS: dict[str, tuple[Callable[..., Any], tuple[int, ...]]] = {  # with the numbers of arguments that they take
    "thickness_at": (_constraints.thickness_at, (2,)),
    "leading_edge_radius": (_constraints.leading_edge_radius, (1,)),
    "volume_between": (_constraints.volume_between, (2, 4)),
}
_MOST_PASSES = 12
_DEPENDENT = 1e-6  # an eigenvalue of the edits' effects on each other, which is 1 for an edit that stands alone
_IN_PLACE = 1e-14  # of the coordinate: a smaller move is rounding, and would keep `change` from settling


class Quantity(NamedTuple):
    measure: Callable[[], float]
    edit: Callable[..., Aircraft] | None = None


class QuantityName(NamedTuple):
    uid: str
    quantity: str
    keep: str | None = None


def measure(aircraft: Aircraft, name: str) -> float:
    """Returns the number at a CPACS address, or a quantity such as ``"wing:span"`` or ``"fuselage:volume"``.

    The name may be any variable of `change`, ``uID:volume``, ``uID:area``, ``uID:wetted_area``, or any figure that
    ``tigl info`` shows for a part.
    """
    if parsed := parse(name):
        return scalar(_quantity(aircraft, parsed).measure())
    value = aircraft.value(name)
    if isinstance(value, tuple):
        raise TiglError(f'"{name}" is a vector; name one of its {len(value)} entries, such as "{name}[1]"')
    if not isinstance(value, float) and not is_traced(value):
        raise TiglError(f'"{name}" is no number, but "{value}"')
    return value


def measure_all(names: Sequence[str], aircraft: Aircraft) -> Any:
    """`measure` for each. Thicknesses and radii come by the hundred, so those of one part are computed together."""
    groups: dict[tuple[str, str], dict[str, list[Any]]] = {}
    for name in names:
        if (parsed := parse(name)) and (call := _call(parsed)) and call[0] != "volume_between":
            groups.setdefault((parsed.uid, call[0]), {})[name] = call[1]
    order = [name for group in groups.values() for name in group]
    found = [_FUNCTIONS[key[1]][0](aircraft[key[0]], *np.transpose([*own.values()])) for key, own in groups.items()]
    others = [name for name in names if name not in order]
    found.append(array([measure(aircraft, name) for name in others]))
    index = {name: k for k, name in enumerate(order + others)}
    return np.concatenate(found)[np.array([index[name] for name in names], dtype=int)]


def change(aircraft: Aircraft, values: Mapping[str, Any]) -> Aircraft:
    """Returns a variant in which some variables have new values.

    The values at CPACS addresses are set first. The planform edits are then made together, so that the variant has all
    the values that you gave. If it cannot, that is an error.

    Args:
        values: The new value of each variable. A variable is an address, as for `Aircraft.with_values`, or a planform
            edit such as ``"wing:sweep"``, ``"wing:span:keep=area"`` or ``"fuselage:length"``.

    Examples:
        >>> variant = change(aircraft, {"wing:span:keep=area": 40, "wing:sweep": 30})
        >>> print(measure(variant, "wing:aspect_ratio"))
    """
    if not isinstance(values, Mapping):
        raise TiglError(f"values come as a mapping from variables, not as {type(values).__name__}")
    numbers = {parsed: number(value, f'"{name}"') for name, value in values.items() if (parsed := parse(name))}
    edits = {name: value for name, value in numbers.items() if name.quantity not in _DEFLECTIONS}
    variant = aircraft.with_values({name: value for name, value in values.items() if not parse(name)})
    if edits and is_traced(*values.values()):
        plain_values = {name: plain(value) for name, value in values.items() if not parse(name)}
        passes = _settled(aircraft.with_values(plain_values), {name: float(plain(x)) for name, x in edits.items()})[1]
        variant = _traced_edits(variant, edits, array([*edits.values()]) + zeros(len(edits), *values.values()), passes)
    else:
        variant = _settled(variant, edits)[0]
    for name in sorted(numbers.keys() - edits.keys(), key=lambda name: (name.quantity, name.uid)):
        variant = editor(variant, name)(numbers[name])
    return variant


def _each_in_turn(variant: Aircraft, edits: Mapping[QuantityName, float]) -> Aircraft:
    for name, value in edits.items():
        variant = editor(variant, name)(value, **_kept(name, list(edits)))
    return variant


def _settled(variant: Aircraft, edits: Mapping[QuantityName, float]) -> tuple[Aircraft, int]:
    """The variant that meets all edits, by the Gauss-Seidel method, and the number of passes that changed it."""
    for passes in range(_MOST_PASSES):
        before, variant = variant, _each_in_turn(variant, edits)
        if len(edits) < 2 or variant is before:
            return variant, passes + (variant is not before)
    missed = [
        f"{name.uid}:{name.quantity}"
        for name, value in edits.items()
        if not np.isclose(_quantity(variant, name).measure(), value, rtol=ACCEPTED, atol=ACCEPTED)
    ]
    if missed:
        raise TiglError(f"the edits contradict each other: the others undo {', '.join(missed)}; leave one out")
    return variant, _MOST_PASSES


def _traced_edits(variant: Aircraft, edits: Collection[QuantityName], targets: Any, passes: int) -> Aircraft:
    """The passes of `_settled`, and then one that changes no value, but gives every measure its target's derivatives.

    In that pass each edit has an unknown amount, which follows from the implicit function theorem.
    """
    for _ in range(max(passes, len(edits) == 1)):
        variant = _each_in_turn(variant, dict(zip(edits, targets, strict=True)))
    if len(edits) == 1:
        return variant
    # The amounts must be on the tape before their effects are known, so their matrix is filled in afterwards.
    misses, gains = targets - _measures(variant, edits), np.empty((len(edits), len(edits)))
    amounts = linear(np.zeros(len(edits)), (misses, gains.__matmul__, gains.T.__matmul__))
    for name, amount in zip(edits, amounts, strict=True):
        variant = editor(variant, name)(_quantity(variant, name).measure() + amount, **_kept(name, list(edits)))
    effects = jacobian_of(_measures(variant, edits), amounts)
    if np.abs(np.linalg.eigvals(effects)).min() < _DEPENDENT:
        names = ", ".join(f"{name.uid}:{name.quantity}" for name in edits)
        raise TiglError(f"the edits contradict each other: some of {names} follow from the others; leave one out")
    gains[:] = np.linalg.inv(effects)
    return variant


def _measures(variant: Aircraft, names: Iterable[QuantityName]) -> Any:
    return array([_quantity(variant, name).measure() for name in names])


def parse(name: str) -> QuantityName | None:
    """None for a CPACS address."""
    if not isinstance(name, str):
        raise TiglError(f'a variable is a text such as "wing:span" or "uID/path", not {name!r}')
    if "/" in name or ":" not in name:
        return None
    head, _, keep = name.partition(":keep=")
    uid, _, quantity = head.rpartition(":")
    return QuantityName(uid, quantity, keep or None)


def editor(aircraft: Aircraft, name: QuantityName) -> Callable[..., Aircraft]:
    edit = _quantity(aircraft, name).edit
    if edit is None:
        known = [quantity for quantity, each in _quantities(aircraft, name.uid).items() if each.edit]
        raise TiglError(f'"{name.uid}:{name.quantity}" can be measured but not set; its edits are: {", ".join(known)}')
    if name.keep and name.quantity not in _SIZES:
        raise TiglError(f'"{name.uid}:{name.quantity}" has no choice of what to keep')
    return edit


def _kept(name: QuantityName, names: list[QuantityName]) -> dict[str, str]:
    """Of two sizes of one wing, each keeps the other."""
    others = [n.quantity for n in names if n.uid == name.uid and n.quantity in _SIZES and n.quantity != name.quantity]
    keep = name.keep or (others[0] if others and name.quantity in _SIZES else None)
    return {"keep": keep} if keep else {}


def _quantity(aircraft: Aircraft, name: QuantityName) -> Quantity:
    if call := _call(name):
        return Quantity(lambda: _FUNCTIONS[call[0]][0](aircraft[name.uid], *call[1]))
    known = _quantities(aircraft, name.uid)
    if name.quantity in known:
        return known[name.quantity]
    own = aircraft[name.uid].measures() if name.uid in aircraft else {}
    if name.quantity in own:
        return Quantity(lambda: own[name.quantity])
    raise aircraft.find(name.uid).error(f'it has no quantity "{name.quantity}"; it has {", ".join({**known, **own})}')


def _call(name: QuantityName) -> tuple[str, list[Any]] | None:
    """The function and the arguments of a quantity such as ``thickness_at(0.3, 0.5)``."""
    if not (match := re.fullmatch(r"(\w+)\((.*)\)", name.quantity)):
        return None
    function, arguments = match[1], [each.strip() for each in match[2].split(",")]
    if function not in _FUNCTIONS or len(arguments) not in _FUNCTIONS[function][1]:
        forms = "thickness_at(eta, xsi), leading_edge_radius(eta), volume_between(front, rear[, inner, outer])"
        raise TiglError(f'"{name.uid}:{name.quantity}" has none of the forms {forms}')
    is_uid = [function == "volume_between" and k < 2 and re.match(r"[^\W\d]", x) for k, x in enumerate(arguments)]
    what = f'each argument of "{name.uid}:{name.quantity}"'
    return function, [x if uid else number(x, what) for x, uid in zip(arguments, is_uid, strict=True)]


def _quantities(aircraft: Aircraft, uid: str) -> dict[str, Quantity]:
    if uid not in aircraft:
        node = aircraft.find(uid)
        owner = next((n.uid for n in node.ancestors() if n.tag in ("wing", "rotorBlade")), None)
        if node.tag == "element" and owner is not None:
            return {
                name: Quantity(partial(read, aircraft[owner], uid), partial(edit, aircraft[owner], element=uid))
                for name, read, edit in (
                    ("chord", _wings.chord, _wings.with_chord),
                    ("twist", _wings.twist, _wings.with_twist),
                    ("thickness", _wings.thickness, _wings.with_thickness),
                )
            }
    return _of_part(aircraft[uid])


def _of_part(part: Part) -> dict[str, Quantity]:
    found = {"volume": Quantity(lambda: part.shape.volume), "area": Quantity(lambda: part.shape.area)}
    if part in part.aircraft.components:
        found["wetted_area"] = Quantity(lambda: part.aircraft.wetted_areas().get(part.uid, 0.0))
        for k, name in enumerate("xyz"):
            found[name] = Quantity(partial(_translation, part, k), partial(_with_translation, part, k))
    if part.control_range is not None:
        for side, name in enumerate(_DEFLECTIONS[: 2 if part.symmetry else 1]):
            found[name] = Quantity(partial(_deflection, part, side), partial(_with_deflection, part, side))
    if isinstance(part, Wing):
        edits: dict[str, Callable[..., Aircraft]] = {
            "span": _wings.with_span,
            "reference_area": _wings.with_area,
            "aspect_ratio": _wings.with_aspect_ratio,
            "sweep": _wings.with_sweep,
            "dihedral": _wings.with_dihedral,
        }
        found |= {name: Quantity(partial(getattr, part, name), partial(edit, part)) for name, edit in edits.items()}
        found["twist"] = Quantity(partial(_wings.twist, part), partial(_wings.with_twist, part))
        found["thickness"] = Quantity(partial(_wings.thickness, part), partial(_wings.with_thickness, part))
    if isinstance(part, Fuselage):
        found["length"] = Quantity(partial(_bodies.extent, part, 0), partial(_bodies.with_length, part))
        found["diameter"] = Quantity(partial(_bodies.extent, part, 1), partial(_bodies.with_diameter, part))
    return found


def _deflection(part: Part, side: int) -> float:
    least, most = part.control_range or (0, 0)
    return part.aircraft.deflections.get(part.uid, (min(max(0.0, least), most),) * 2)[side]


def _with_deflection(part: Part, side: int, value: float) -> Aircraft:
    """The mirror image goes along with its original, unless it has a deflection of its own."""
    own, image = _deflection(part, 0), _deflection(part, 1)
    if not side and own == image:
        return part.aircraft.with_deflections({part.uid: value})
    own, image = (own, value) if side else (value, image)
    return part.aircraft.with_deflections({part.uid: own, f"{part.uid}:mirrored": image})


def _translation(part: Part, axis: int) -> float:
    return read_placement(part.node).translation[axis]


def _with_translation(part: Part, axis: int, value: float) -> Aircraft:
    gap = value - _translation(part, axis)
    return (
        part.aircraft
        if not is_traced(gap) and abs(gap) <= _IN_PLACE * abs(value)
        else _bodies.moved(part, np.eye(3)[axis] * gap)
    )
