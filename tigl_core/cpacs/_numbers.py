"""Numbers as CPACS writes them."""

import math
import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_FOREIGN = re.compile(r"[^-+.;\deE\s]", re.ASCII)  # without these, float() accepts just what _NUMBER does
_LARGEST = 1e30  # far beyond any aircraft in any unit, and small enough that no product of lengths overflows


@lru_cache(maxsize=4096)
def parse_number(text: str) -> float:
    """Raises a ValueError whose message completes a sentence about the text."""
    if _NUMBER.fullmatch(text):
        if abs(value := float(text)) <= _LARGEST:
            return value
        raise ValueError(f'"{text}" is too large; the limit is {_LARGEST:g}')
    if not text:
        raise ValueError("is empty, but needs a number")
    shown = " ".join(text.split())[:40]
    if _NUMBER.fullmatch(text.replace(",", ".", 1)):
        raise ValueError(f'"{shown}" has a decimal comma; write "{shown.replace(",", ".")}"')
    if text.lower().lstrip("+-") in ("nan", "inf", "infinity"):
        raise ValueError(f'"{shown}" is not a finite number')
    if len(pieces := re.split(r"[\s,]+", text)) > 1 and all(map(_NUMBER.fullmatch, pieces)):
        raise ValueError(f'"{shown}" is not one number; the entries of a vector are separated by ";"')
    raise ValueError(f'"{shown}" is not a number')


@lru_cache(maxsize=512)
def parse_vector(text: str) -> tuple[float, ...]:
    if not _FOREIGN.search(text):
        with suppress(ValueError):
            quick = tuple(map(float, text.removesuffix(";").split(";")))
            if math.hypot(*quick) <= _LARGEST:
                return quick
    values = []
    for place, entry in enumerate(text.removesuffix(";").split(";") if text else (), start=1):
        try:
            values.append(parse_number.__wrapped__(entry.strip()))
        except ValueError as error:
            raise ValueError(f"entry {place} {error}") from None
    return tuple(values)


def is_numeric(text: str) -> bool:
    try:
        return bool(parse_vector(text))
    except ValueError:
        return False


def format_value(value: Any) -> str:
    """The text of a number, a sequence of numbers, a truth value or a text. Numbers keep all their digits."""
    if isinstance(value, str):
        if re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", value):
            raise ValueError("has characters that XML cannot hold")
        return value.strip()
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, int | np.integer):
        return str(value)
    if isinstance(value, float | np.floating):
        if not math.isfinite(value):
            raise ValueError(f"{value} is not a finite number")
        return repr(float(value))
    if isinstance(value, np.ndarray):
        return format_value(value.tolist())
    if isinstance(value, list | tuple) and not any(isinstance(entry, str | list | tuple) for entry in value):
        return ";".join(map(format_value, value))
    raise ValueError(f"must be a number, a sequence of numbers or a text, not {type(value).__name__}")
