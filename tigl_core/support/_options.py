"""The values of options, which may come as text from the command line. `what` names the option in an error."""

import math
from contextlib import suppress

from ._errors import TiglError

_FLAGS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(("false", "no", "off", "0"), False)


def as_flag(value: object, what: str) -> bool:
    """Converts the value of an option to a boolean. `what` names the option in an error.

    The value is a boolean, or true, yes, on, 1 or one of their opposites, in any letter case.
    """
    if str(value).lower() not in _FLAGS:
        raise TiglError(f'{what} must be true or false, not "{value}"')
    return _FLAGS[str(value).lower()]


def as_number(value: object, what: str) -> float:
    """Converts the value of an option, a number or its text, to a float. `what` names the option in an error."""
    try:
        return float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        raise TiglError(f'{what} must be a number, not "{value}"') from None


def as_positive(value: object, what: str) -> float:
    """Converts the value of an option as `as_number` does, and checks that it is finite and above 0."""
    with suppress(TiglError):
        if 0 < (number := as_number(value, what)) < math.inf:
            return number
    raise TiglError(f'{what} must be a positive number, not "{value}"')
