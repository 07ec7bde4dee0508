"""The readers' and the solver's warnings, through Python's `warnings`."""

import inspect
import warnings
from collections.abc import Container, Iterable


class InputWarning(UserWarning):
    """Something in the input was doubtful. The instance or result has it in `warnings` too."""

    __module__ = "fvrptw"


def issue(messages: Iterable[str], known: Container[str] = ()) -> None:
    """Those that are not yet known, from the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] == "fvrptw":
        frame, level = frame.f_back, level + 1
    for message in messages:
        if message not in known:
            warnings.warn(message, InputWarning, stacklevel=level)
