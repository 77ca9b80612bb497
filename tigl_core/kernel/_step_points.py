"""The text of many ``CARTESIAN_POINT`` entities at once. Python's own formatting would be most of a file's cost."""

from functools import cache

import numpy as np

from ..geometry import Array

_DIGITS = 15  # those that a double holds
_NEGLIGIBLE = 1e-290  # the factor that makes a whole number of a smaller one would overflow, so that is written as 0
_UNUSED = 0  # a byte that fills a field to its fixed width, and is taken out at the end


def point_entities(numbers: Array, points: Array) -> bytes:
    """A line for each of the points ``(n, d)``, as the entity of that number."""
    name, opening, closing = (np.frombuffer(text, np.uint8) for text in (b"#", b" = CARTESIAN_POINT('',(", b"));\n"))
    label = _digits(numbers, len(str(numbers.max())))
    for column, place in enumerate(range(label.shape[1] - 1, 0, -1)):
        label[numbers < 10**place, column] = _UNUSED  # not every reader knows that leading zeros do not count
    fields = [name, label, opening, _reals(points.ravel()).reshape(len(points), -1)[:, :-1], closing]
    lines = np.concatenate([np.broadcast_to(field, (len(points), field.shape[-1])) for field in fields], axis=1)
    return lines.tobytes().replace(bytes([_UNUSED]), b"")


def _reals(values: Array) -> Array:
    """The bytes of each value in the form ``-1.23456789012345E+01,``."""
    sizes = np.abs(values)
    is_zero = sizes < _NEGLIGIBLE
    exponents = np.floor(np.log10(np.where(is_zero, 1.0, sizes))).astype(np.int64)
    scales = 10.0 ** np.arange(_DIGITS - 1 - exponents.max(), _DIGITS - exponents.min())
    mantissas = np.rint(sizes * scales.take(exponents.max() - exponents)).astype(np.int64)
    is_carried = mantissas >= 10**_DIGITS  # as when 9.99...96 is rounded
    mantissas[is_carried] //= 10
    exponents += is_carried
    digits, powers = _digits(mantissas, _DIGITS), _digits(np.abs(exponents), 2 if np.abs(exponents).max() < 100 else 3)
    text = np.empty((len(values), _DIGITS + powers.shape[1] + 5), np.uint8)
    text[:, 0], text[:, 1], text[:, 2] = np.where(values < 0, ord("-"), _UNUSED), digits[:, 0], ord(".")
    text[:, 3 : _DIGITS + 2], text[:, _DIGITS + 2] = digits[:, 1:], ord("E")
    text[:, _DIGITS + 3] = np.where(exponents < 0, ord("-"), ord("+"))
    text[:, _DIGITS + 4 : -1], text[:, -1] = powers, ord(",")
    return text


def _digits(wholes: Array, count: int) -> Array:
    """The last digits of whole numbers as bytes, ``(n, count)``. They are looked up four at a time."""
    groups = np.empty((len(wholes), (count + 3) // 4), np.uint32)
    for column in reversed(range(groups.shape[1])):
        higher = wholes // 10_000
        groups[:, column], wholes = _four_digits().take(wholes - 10_000 * higher), higher
    return groups.view(np.uint8)[:, -count:]


@cache
def _four_digits() -> Array:
    """The texts 0000 to 9999, each as one word of four bytes."""
    return (np.indices((10,) * 4, np.uint8).reshape(4, -1).T.copy() + ord("0")).view(np.uint32).ravel()
