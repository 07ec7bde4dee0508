"""Checks of arguments, so that a bad one is an InputError that names it."""

import math
import numbers
import os
import reprlib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, NoReturn, TypeAlias

import numpy as np

from fvrptw import _core
from fvrptw._core import InputError

Path: TypeAlias = str | os.PathLike[str]

LARGEST = 10**9
ENDLESS = 2**31 - 1
"""What a file has for no limit and no road."""
LARGEST_FILE = 256 << 20


def refuse(name: str, wanted: str, value: object) -> NoReturn:
    huge = isinstance(value, int) and value.bit_length() > 256
    raise InputError(f"{name} must be {wanted}, not {'so large' if huge else reprlib.repr(value)}")


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(
        value, bool | np.timedelta64
    )


def number(name: str, value: Any, low: float = 0, high: float = LARGEST) -> float:
    if not is_number(value) or value != value or not low <= value <= high:
        refuse(name, f"a number from {low} to {high}", value)
    return float(value)


def whole(name: str, value: Any, low: int = 0, high: int = LARGEST) -> int:
    if not is_number(value) or value != value or not low <= value <= high or value != int(value):
        refuse(name, f"a whole number from {low} to {high}", value)
    return int(value)


def seconds(name: str, value: object) -> float | None:
    """None for no limit."""
    endless = value is None or (isinstance(value, float) and value == math.inf)
    return None if endless else number(name, value)


def switch(name: str, value: object) -> bool:
    if not isinstance(value, int | np.bool_) or value not in (0, 1):
        refuse(name, "True or False", value)
    return bool(value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        refuse(name, "a string", value)
    return value.encode(errors="replace").decode()


def choice(name: str, value: object, *choices: str) -> str:
    if not isinstance(value, str) or value not in choices:
        refuse(name, "one of " + ", ".join(choices), value)
    return value


def listed(name: str, value: Any) -> list[Any]:
    scalar_array = isinstance(value, np.ndarray) and value.ndim == 0
    if not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping) or scalar_array:
        refuse(name, "a list", value)
    return list(value)


def function(name: str, value: object) -> None:
    if not callable(value):
        refuse(name, "a function", value)


def stack_heights(name: str, value: object) -> list[int]:
    """From a list, or from text like "2x4,1x3"."""
    if isinstance(value, str):
        return _core.parse_heights(text(name, value))
    heights = [whole(f"each of {name}", height, 1) for height in listed(name, value)]
    return heights or refuse(name, "a list of at least one height", value)


def path(name: str, value: object) -> bytes:
    try:
        if isinstance(value, str | os.PathLike) and b"\0" not in (encoded := os.fsencode(value)):
            return encoded
    except UnicodeError:
        pass
    refuse(name, "a path", value)


def write(target: Path, content: str) -> None:
    """Whole or not at all."""
    _core.write_file(path("path", target), content.encode())
