"""The array that records what is done to it: arithmetic, indexing, and the dispatch of numpy's functions."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import prod
from typing import Any

import numpy as np

from ._tape import Link, Map, Tape, Untraceable

FUNCTIONS: dict[Any, Callable[..., Any]] = {}
"""What stands for each of numpy's functions on traced arrays."""


def _inverse(x: Any) -> Any:
    """0 at 0, where a length has a kink; a builder meets that only in lengths that stay 0, such as a pointed nose's."""
    return np.divide(1.0, x, out=np.zeros(np.shape(x)), where=x != 0)


# The partial derivative by each argument, from the arguments and the result; or 1 or -1.
_SLOPES: dict[Any, tuple[Any, ...]] = {
    np.add: (1, 1),
    np.subtract: (1, -1),
    np.multiply: (lambda a, b, y: b, lambda a, b, y: a),
    np.divide: (lambda a, b, y: 1 / b, lambda a, b, y: -y / b),
    np.power: (
        lambda a, b, y: b * a ** (b - 1) if np.all(b >= 1) else b * y * _inverse(a),
        lambda a, b, y: y * np.log(a),
    ),
    np.remainder: (1, lambda a, b, y: -(a // b)),
    np.maximum: (lambda a, b, y: 1.0 * (a >= b), lambda a, b, y: 1.0 * (a < b)),
    np.minimum: (lambda a, b, y: 1.0 * (a <= b), lambda a, b, y: 1.0 * (a > b)),
    np.hypot: (lambda a, b, y: a * _inverse(y), lambda a, b, y: b * _inverse(y)),
    np.arctan2: (lambda a, b, y: b * _inverse(a * a + b * b), lambda a, b, y: -a * _inverse(a * a + b * b)),
    np.negative: (-1,),
    np.absolute: (lambda a, y: np.sign(a),),
    np.sqrt: (lambda a, y: _inverse(2 * y),),
    np.sin: (lambda a, y: np.cos(a),),
    np.cos: (lambda a, y: -np.sin(a),),
    np.tan: (lambda a, y: 1 + y * y,),
    np.tanh: (lambda a, y: 1 - y * y,),
    np.arcsin: (lambda a, y: 1 / np.sqrt(1 - a * a),),
    np.arccos: (lambda a, y: -1 / np.sqrt(1 - a * a),),
    np.arctan: (lambda a, y: 1 / (1 + a * a),),
    np.exp: (lambda a, y: y,),
    np.expm1: (lambda a, y: y + 1,),
    np.log: (lambda a, y: 1 / a,),
    np.log1p: (lambda a, y: 1 / (1 + a),),
    np.radians: (lambda a, y: np.pi / 180,),
    np.degrees: (lambda a, y: 180 / np.pi,),
    np.nextafter: (1, lambda a, b, y: 0.0),
}
_SIGNS: dict[int, Map] = {1: lambda each: each, -1: np.negative}
_INDEX_ARRAYS = {list, range, np.ndarray}
_STEPWISE = {
    *(np.less, np.less_equal, np.greater, np.greater_equal, np.equal, np.not_equal),
    *(np.sign, np.floor, np.ceil, np.rint, np.floor_divide, np.spacing, np.isfinite, np.isnan),
}


def _operator(function: Any, swapped: bool = False) -> Any:
    if swapped:
        return lambda self, other: elementwise(function, other, self)
    return lambda self, *other: elementwise(function, self, *other)


def _in_place(function: Any) -> Any:
    def operator(self: "Traced", other: Any) -> "Traced":
        result: Traced = elementwise(function, self, other)
        return self._become(result) if self.ndim else result

    return operator


def _comparison(function: Any) -> Any:
    return lambda self, other: function(self.value, other.value if type(other) is Traced else other)


def _method(function: Any) -> Any:
    return lambda self, *arguments, **options: FUNCTIONS[function](self, *arguments, **options)


class Traced:
    """An array or a number that depends on the variables of a tape. Comparisons give plain truth values.

    A slice writes through to its array, but does not see later changes of that array.

    Attributes:
        value: the plain array.
        tape, step: where it is recorded.
    """

    __slots__ = ("_origin", "step", "tape", "value")

    def __init__(self, value: Any, tape: Tape, links: Sequence[Link] = ()) -> None:
        self.value, self.tape, self.step = value, tape, len(tape.steps)
        self._origin: tuple[Traced, Any] | None = None
        tape.steps.append(links)

    def mapped(self, value: Any, push: Map, pull: Map) -> "Traced":
        """A result that depends on this array alone, by a linear map and its transpose."""
        return Traced(value, self.tape, [(self.step, push, pull)])

    def __array__(self, *_: Any, **__: Any) -> Any:
        raise Untraceable("a traced number cannot become a plain one")

    __float__ = __array__

    def __array_ufunc__(self, function: Any, method: str, *arguments: Any, **options: Any) -> Any:
        if method == "__call__" and function in FUNCTIONS and not options:
            return FUNCTIONS[function](*arguments)
        if method == "__call__" and not options and (function in _SLOPES or function in _STEPWISE):
            return elementwise(function, *arguments)
        if function is np.divide and options.keys() == {"out", "where"}:
            where, (a, b) = options["where"], arguments
            return np.where(where, a / np.where(where, b, 1.0), options["out"][0])
        raise Untraceable(f"numpy.{function.__name__} has no derivative in this form")

    def __array_function__(self, function: Any, _: Any, arguments: Any, options: Any) -> Any:
        if function not in FUNCTIONS:
            raise Untraceable(f"numpy.{function.__name__} has no derivative")
        return FUNCTIONS[function](*arguments, **options)

    def __repr__(self) -> str:
        return f"Traced({self.value!r})"

    def __format__(self, form: str) -> str:
        return format(self.value, form)

    def __hash__(self) -> int:
        """By identity, so that no cache takes a traced definition for the plain one of equal values."""
        return id(self) >> 4

    def __bool__(self) -> bool:
        if not self.value:  # the branch for 0 holds only while it stays 0
            self.tape.assumptions[self.step] = self.shape
        return bool(self.value)

    def __len__(self) -> int:
        return len(self.value)

    def __iter__(self) -> Iterator["Traced"]:
        return (self[k] for k in range(len(self.value)))

    def __round__(self, digits: int | None = None) -> Any:
        return round(float(self.value), digits)

    def __getitem__(self, key: Any) -> "Traced":
        shape = self.value.shape
        if not _INDEX_ARRAYS.isdisjoint(map(type, key if type(key) is tuple else (key,))):  # they may repeat entries
            return self.rearranged(lambda each: each[key])

        part = Traced(self.value[key], self.tape, ((self.step, partial(_picked, key), partial(placed, shape, key)),))
        part._origin = self, key
        return part

    def __setitem__(self, key: Any, new: Any) -> None:
        shape, value = self.shape, np.array(self.value)
        value[key] = new.value if type(new) is Traced else new
        key = tuple(np.copy(k) if type(k) is np.ndarray else k for k in (key if type(key) is tuple else (key,)))

        def cleared(each: Any) -> Any:
            each = np.array(each)
            each[key] = 0
            return each

        links: list[Link] = [(self.step, cleared, cleared)]
        if type(new) is Traced:
            own = new.shape
            links.append((new.step, partial(placed, shape, key), lambda weights: _summed_to(weights[key], own)))
        self._become(Traced(value, self.tape, links))

    def _become(self, other: "Traced") -> "Traced":
        self.value, self.step = other.value, other.step
        if self._origin:
            self._origin[0][self._origin[1]] = other
        return self

    def rearranged(self, function: Map) -> "Traced":
        """The result of a function that only moves, repeats and drops entries, as it does with their indices."""
        shape, size = self.shape, self.size
        sources = function(np.arange(size).reshape(shape))
        return self.mapped(
            np.ravel(self.value)[sources],
            lambda change: np.ravel(change)[sources],
            lambda weights: np.bincount(np.ravel(sources), np.ravel(weights), size).reshape(shape),
        )

    shape = property(lambda self: self.value.shape)
    ndim = property(lambda self: self.value.ndim)
    size = property(lambda self: self.value.size)
    flags = property(lambda self: np.asarray(self.value).view().flags)
    T = property(lambda self: np.transpose(self))

    def reshape(self, *shape: Any) -> "Traced":
        value = self.value.reshape(*shape)
        return self.mapped(value, partial(_reshaped, value.shape), partial(_reshaped, self.shape))

    def ravel(self) -> "Traced":
        return self.reshape(-1)

    def transpose(self, *axes: Any) -> Any:
        return FUNCTIONS[np.transpose](self, axes or None)

    def copy(self) -> "Traced":
        twin = Traced.__new__(Traced)
        twin.value, twin.tape, twin.step, twin._origin = self.value, self.tape, self.step, None
        return twin

    def astype(self, kind: Any) -> Any:
        return self.copy() if kind is float else self.value.astype(kind)

    def tolist(self) -> Any:
        return [each.tolist() for each in self] if self.ndim else self

    def tobytes(self) -> bytes:
        """A key that is equal only where the derivatives are too."""
        return f"step {self.step}".encode()

    __add__, __radd__, __iadd__ = _operator(np.add), _operator(np.add, True), _in_place(np.add)
    __sub__, __rsub__, __isub__ = _operator(np.subtract), _operator(np.subtract, True), _in_place(np.subtract)
    __mul__, __rmul__, __imul__ = _operator(np.multiply), _operator(np.multiply, True), _in_place(np.multiply)
    __truediv__, __rtruediv__ = _operator(np.divide), _operator(np.divide, True)
    __itruediv__, __mod__ = _in_place(np.divide), _operator(np.remainder)
    __pow__, __rpow__ = _operator(np.power), _operator(np.power, True)
    __neg__, __abs__ = _operator(np.negative), _operator(np.absolute)
    __lt__, __le__, __eq__ = _comparison(np.less), _comparison(np.less_equal), _comparison(np.equal)
    __gt__, __ge__, __ne__ = _comparison(np.greater), _comparison(np.greater_equal), _comparison(np.not_equal)
    __matmul__, take = _method(np.matmul), _method(np.take)
    sum, mean, max, min, clip, swapaxes = map(_method, (np.sum, np.mean, np.max, np.min, np.clip, np.swapaxes))
    any, all, argmax, argmin, round = map(_method, (np.any, np.all, np.argmax, np.argmin, np.round))

    def __rmatmul__(self, other: Any) -> Any:
        return FUNCTIONS[np.matmul](other, self)


def elementwise(function: Any, *arguments: Any) -> Any:
    """A universal function of arguments of which some are traced."""
    values, sources = [], []
    for k, each in enumerate(arguments):
        kind = type(each)
        if kind is list or kind is tuple:
            each = FUNCTIONS[np.array](each)
            kind = type(each)
        if kind is Traced:
            sources.append((k, each))
        # A plain array is copied, since its owner may change it before the tape is swept.
        values.append(each.value if kind is Traced else each.copy() if kind is np.ndarray else each)
    result = function(*values)
    if (slopes := _SLOPES.get(function)) is None:
        return result
    return Traced(
        result, sources[0][1].tape, [scaling_link(x, result.shape, slopes[k], *values, result) for k, x in sources]
    )


def scaling_link(source: Traced, shape: tuple[int, ...], slope: Any, *values: Any) -> Link:
    """Broadcasting to a shape, times a slope. That is computed when needed, since many steps serve only for checks.

    A tape has tens of thousands of links, so they are made of as few objects as can be.
    """
    own, scaled = source.value.shape, _SIGNS.get(slope) or partial(_scaled, slope, values)
    if own == shape:
        return source.step, scaled, scaled
    return source.step, partial(_broadcast, scaled, shape), partial(_summed, scaled, own)


def _scaled(slope: Callable[..., Any], values: tuple[Any, ...], each: Any) -> Any:
    return each * slope(*values)


def _broadcast(scaled: Map, shape: tuple[int, ...], change: Any) -> Any:
    return np.broadcast_to(scaled(change), shape)


def _summed(scaled: Map, shape: tuple[int, ...], weights: Any) -> Any:
    return _summed_to(scaled(weights), shape)


def _reshaped(shape: tuple[int, ...], each: Any) -> Any:
    return np.reshape(each, shape)


def _picked(key: Any, change: Any) -> Any:
    return np.asarray(change)[key]


def placed(shape: tuple[int, ...], key: Any, values: Any) -> Any:
    """Zeros, but for the values at an index."""
    found = np.zeros(shape)
    found[key] = values
    return found


def _summed_to(weights: Any, shape: tuple[int, ...]) -> Any:
    """The transpose of broadcasting."""
    if np.shape(weights) == shape or np.size(weights) == prod(shape):
        return np.reshape(weights, shape)
    padded = (1,) * (weights.ndim - len(shape)) + shape
    kept = [axis for axis, count in enumerate(padded) if count != 1]
    return np.einsum(weights, list(range(weights.ndim)), kept).reshape(shape)
