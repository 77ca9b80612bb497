"""numpy's functions on traced arrays. A few have derivatives of their own, and the others are written in those."""

from collections.abc import Callable
from functools import partial, reduce
from itertools import accumulate
from operator import itemgetter, mul
from string import ascii_uppercase
from typing import Any

import numpy as np

from ._rules import array, linear, plain, with_value
from ._tape import Untraceable
from ._traced import FUNCTIONS, Traced, placed, scaling_link

_SAME_NODE = 1e-12  # of the range of a table


def _implements(*functions: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    def register(rule: Callable[..., Any]) -> Callable[..., Any]:
        FUNCTIONS.update(dict.fromkeys(functions, rule))
        return rule

    return register


def _operand(x: Any) -> Any:
    return x if type(x) is Traced else array(x)


def _on_values(function: Any, *arguments: Any, **options: Any) -> Any:
    return function(*(plain(array(x) if type(x) is list else x) for x in arguments), **options)


def _rearranging(function: Any, x: Any, *arguments: Any, **options: Any) -> Any:
    return x.rearranged(lambda indices: function(indices, *arguments, **options))


_each: Any
# These give indices, truth values or constants.
for _each in (
    *(np.shape, np.ndim, np.size, np.argmax, np.argmin, np.argsort, np.searchsorted, np.flatnonzero, np.round),
    *(np.any, np.all, np.isin, np.array_equal, np.isclose, np.allclose, np.ones_like, np.linalg.matrix_rank),
):
    FUNCTIONS[_each] = partial(_on_values, _each)
for _each in (np.roll, np.repeat, np.tile, np.delete, np.take, np.broadcast_to, np.flip):
    FUNCTIONS[_each] = partial(_rearranging, _each)
FUNCTIONS[np.lib.stride_tricks.sliding_window_view] = partial(_rearranging, np.lib.stride_tricks.sliding_window_view)


@_implements(np.transpose)
def _transpose(x: Any, axes: Any = None) -> Any:
    order = list(range(x.ndim))[::-1] if axes is None else [axis % x.ndim for axis in axes]
    back = sorted(range(x.ndim), key=order.__getitem__)
    return x.mapped(x.value.transpose(order), partial(np.transpose, axes=order), partial(np.transpose, axes=back))


@_implements(np.swapaxes)
def _swapaxes(x: Any, a: int, b: int) -> Any:
    return x.mapped(x.value.swapaxes(a, b), lambda each: each.swapaxes(a, b), lambda each: each.swapaxes(a, b))


@_implements(np.moveaxis)
def _moveaxis(x: Any, a: int, b: int) -> Any:
    return x.mapped(np.moveaxis(x.value, a, b), lambda c: np.moveaxis(c, a, b), lambda w: np.moveaxis(w, b, a))


def _joined(value: Any, parts: list[Any], axis: int, places: Any) -> Any:
    """An array in which each part stands at an index or a slice along an axis."""

    keys = [(slice(None),) * (axis % value.ndim) + (place,) for place in places]
    pairs = zip(parts, keys, strict=True)
    return linear(value, *((x, partial(placed, value.shape, key), itemgetter(key)) for x, key in pairs))


@_implements(np.concatenate)
def _concatenate(arrays: Any, axis: int = 0) -> Any:
    parts = [_operand(each) for each in arrays]
    ends = np.cumsum([0, *(each.shape[axis] for each in parts)]).tolist()
    return _joined(np.concatenate([*map(plain, parts)], axis), parts, axis, map(slice, ends, ends[1:]))


@_implements(np.stack)
def _stack(arrays: Any, axis: int = 0) -> Any:
    parts = [_operand(each) for each in arrays]
    values = [*map(plain, parts)]
    return _joined(np.stack(values, axis) if axis else np.array(values), parts, axis, range(len(parts)))


@_implements(np.where)
def _where(condition: Any, a: Any, b: Any) -> Any:
    chosen, a, b = np.array(condition, dtype=bool), _operand(a), _operand(b)
    value = np.where(chosen, plain(a), plain(b))
    sides = [(x, mask) for x, mask in ((a, chosen), (b, ~chosen)) if type(x) is Traced]
    return Traced(value, sides[0][0].tape, [scaling_link(x, value.shape, lambda m: m, mask) for x, mask in sides])


@_implements(np.sum)
def _sum(x: Any, axis: Any = None, keepdims: bool = False) -> Any:
    shape, total = x.shape, partial(np.sum, axis=axis, keepdims=keepdims)
    kept = x.value.sum(axis=axis, keepdims=True)
    value = kept if keepdims else kept.squeeze(axis)
    return x.mapped(value, total, lambda weights: np.broadcast_to(np.reshape(weights, kept.shape), shape))


@_implements(np.cumsum)
def _cumsum(x: Any, axis: int = 0) -> Any:
    sums = partial(np.cumsum, axis=axis)
    return x.mapped(sums(x.value), sums, lambda weights: np.flip(sums(np.flip(weights, axis)), axis))


def _cumprod(x: Any, axis: int = 0) -> Any:
    return _stack(accumulate(_moveaxis(x, axis, 0), mul), axis)


def _extreme(find: Any, x: Any, axis: Any = None, keepdims: bool = False, initial: Any = None) -> Any:
    if axis is None:
        flat: Any = x.ravel() if initial is None else np.append(x, initial)
        return flat[int(find(flat.value))]
    if initial is not None or not isinstance(axis, int):
        raise Untraceable("an extreme is taken over one axis, or over all")
    at = find(x.value, axis=axis, keepdims=True)
    return x.rearranged(lambda each: np.take_along_axis(each, at, axis).squeeze(() if keepdims else axis))


@_implements(np.einsum)
def _einsum(formula: str, *arrays: Any, optimize: bool = False) -> Any:
    """It is linear in each operand, and the transpose exchanges that operand's subscripts with the result's."""
    operands = [_operand(each) for each in arrays]
    values, (inputs, output) = [*map(plain, operands)], formula.split("->")
    subscripts = inputs.split(",")
    if "..." in formula:
        counts = [x.ndim - len(own) + 3 if "..." in own else 0 for x, own in zip(values, subscripts, strict=True)]
        spare = ascii_uppercase[: max(counts)]
        subscripts = [own.replace("...", spare[len(spare) - n :]) for own, n in zip(subscripts, counts, strict=True)]
        output = output.replace("...", spare)

    def push(k: int, change: Any) -> Any:
        return np.einsum(formula, *values[:k], change, *values[k + 1 :])

    def pull(k: int, weights: Any) -> Any:
        others = ",".join([*subscripts[:k], output, *subscripts[k + 1 :]])
        found = np.einsum(f"{others}->{subscripts[k]}", *values[:k], weights, *values[k + 1 :])
        return _unbroadcast(found, values[k].shape)

    terms = ((x, partial(push, k), partial(pull, k)) for k, x in enumerate(operands))
    return linear(np.einsum(formula, *values), *terms)


def _unbroadcast(found: Any, shape: tuple[int, ...]) -> Any:
    if found.shape == shape:
        return found
    found = found.sum(axis=tuple(range(found.ndim - len(shape))))
    return np.broadcast_to(found.sum(axis=tuple(k for k, n in enumerate(shape) if n == 1), keepdims=True), shape)


@_implements(np.matmul)
def _matmul(a: Any, b: Any) -> Any:
    a, b = _operand(a), _operand(b)
    if b.ndim == 1:
        return _einsum("...i,i->...", a, b)
    if a.ndim == 1:
        return _einsum("i,...ij->...j", a, b)
    x, y = plain(a), plain(b)
    return linear(
        x @ y,
        (a, lambda change: change @ y, lambda weights: _unbroadcast(weights @ y.swapaxes(-1, -2), x.shape)),
        (b, lambda change: x @ change, lambda weights: _unbroadcast(x.swapaxes(-1, -2) @ weights, y.shape)),
    )


@_implements(np.linalg.solve)
def _solve(a: Any, b: Any) -> Any:
    """The change of x in a x = b solves a dx = db - da x."""
    a, b = _operand(a), _operand(b)
    matrix = plain(a)
    found = np.linalg.solve(matrix, plain(b))
    solves = partial(np.linalg.solve, matrix), partial(np.linalg.solve, matrix.swapaxes(-1, -2))
    return linear(found, (b - a @ found, *solves))


@_implements(np.linalg.pinv)
def _pinv(a: Any) -> Any:
    """Of matrices with independent columns."""
    transposed = _swapaxes(a, -1, -2)
    return with_value(_solve(transposed @ a, transposed), np.linalg.pinv(a.value))


@_implements(np.tensordot)
def _tensordot(a: Any, b: Any, axes: Any = 2) -> Any:
    if axes != 1:
        raise Untraceable("numpy.tensordot has a derivative for one axis only")
    return _matmul(a, b.reshape(len(b), -1)).reshape(*a.shape[:-1], *b.shape[1:])


@_implements(np.interp)
def _interp(x: Any, nodes: Any, values: Any) -> Any:
    x, nodes, values = map(_operand, (x, nodes, values))
    # Nodes that differ by rounding alone count as one, since the slope between them is noise.
    (first, last), at = plain(nodes)[[0, -1]], plain(x)
    near = _SAME_NODE * (last - first)
    k = np.clip(
        np.searchsorted(plain(nodes), np.clip(at, first, last - 2 * near) + near, "right") - 1, 0, len(nodes) - 2
    )
    low, width = nodes[k], np.diff(nodes)[k]
    is_inside = (at >= first - near) & (at <= last + near)
    fraction = np.where(is_inside, (x - low) / np.where(width > 0, width, 1), at > last)
    found = values[k] + fraction * np.diff(values)[k]
    found.value = np.asarray(np.interp(plain(x), plain(nodes), plain(values)))  # the same but for rounding
    return found


@_implements(np.pad)
def _pad(x: Any, widths: Any, mode: Any = "constant", **options: Any) -> Any:
    if mode != "constant":
        return _rearranging(np.pad, x, widths, mode)
    if not x.size:
        return np.pad(x.value, widths, **options)
    inside = np.pad(np.ones(x.shape, dtype=bool), widths)
    return np.where(inside, _rearranging(np.pad, x, widths), np.pad(x.value, widths, **options))


@_implements(np.diff)
def _diff(x: Any, axis: int = -1) -> Any:
    before = (slice(None),) * (axis % x.ndim)
    return x[(*before, slice(1, None))] - x[(*before, slice(-1))]


@_implements(np.unique)
def _unique(x: Any, return_counts: bool = False) -> Any:
    _, first, counts = np.unique(x.value, return_index=True, return_counts=True)
    return (x.ravel()[first], counts) if return_counts else x.ravel()[first]


@_implements(np.mean)
def _mean(x: Any, axis: Any = None, keepdims: bool = False) -> Any:
    total = _sum(x, axis, keepdims)
    return total / (x.size // max(total.size, 1) or 1)


@_implements(np.average)
def _average(x: Any, axis: Any = None, weights: Any = None) -> Any:
    if weights is None or axis not in (None, 0):
        raise Untraceable("an average is weighted, along the first axis")
    return _einsum("i,i...->...", weights, x) / _operand(weights).sum()


@_implements(np.cross)
def _cross(a: Any, b: Any) -> Any:
    a, b = _operand(a), _operand(b)
    x, y = plain(a), plain(b)
    return linear(
        np.cross(x, y),
        (a, lambda change: np.cross(change, y), lambda weights: _unbroadcast(np.cross(y, weights), x.shape)),
        (b, lambda change: np.cross(x, change), lambda weights: _unbroadcast(np.cross(weights, x), y.shape)),
    )


@_implements(np.broadcast_arrays)
def _broadcast_arrays(*arrays: Any) -> Any:
    shape = np.broadcast_shapes(*map(np.shape, arrays))
    return [x if np.shape(x) == shape else np.broadcast_to(x, shape) for x in arrays]


def _linspace(start: Any, stop: Any, count: int) -> Any:
    return _einsum("ij,j...->i...", np.linspace((1, 0), (0, 1), count), _stack(np.broadcast_arrays(start, stop)))


FUNCTIONS.update(
    {
        np.array: array,
        np.copy: array,
        np.linspace: _linspace,
        np.max: partial(_extreme, np.argmax),
        np.min: partial(_extreme, np.argmin),
        np.ptp: lambda x, axis=None: x.max(axis) - x.min(axis),
        np.clip: lambda x, low, high: np.minimum(np.maximum(x, low), high),
        np.sort: lambda x: x[np.argsort(x.value, kind="stable")] if x.ndim == 1 else np.asarray(x),
        np.union1d: lambda a, b: _unique(_concatenate([_operand(a).ravel(), _operand(b).ravel()])),
        np.append: lambda a, b: _concatenate([_operand(a).ravel(), _operand(b).ravel()]),
        np.vstack: lambda rows: _concatenate([x[None] if x.ndim == 1 else x for x in map(_operand, rows)]),
        np.column_stack: lambda xs: _concatenate([x[:, None] if x.ndim == 1 else x for x in map(_operand, xs)], 1),
        np.zeros_like: lambda x: Traced(np.zeros(x.shape), x.tape),
        np.empty_like: lambda x, dtype=float: Traced(np.zeros(x.shape), x.tape),
        np.reshape: lambda x, shape: x.reshape(shape),
        np.ravel: lambda x: x.ravel(),
        np.outer: lambda a, b: _operand(a).ravel()[:, None] * _operand(b).ravel(),
        np.vecdot: lambda a, b: _einsum("...i,...i->...", a, b),
        np.linalg.norm: lambda x, axis=None, keepdims=False: np.sqrt(_sum(x * x, axis, keepdims)),
        np.linalg.inv: lambda x: _solve(x, np.broadcast_to(np.eye(x.shape[-1]), x.shape)),
        np.prod: lambda x: reduce(mul, x, 1.0),
        np.cumprod: _cumprod,
    }
)
