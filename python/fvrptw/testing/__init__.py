"""Holds a function of yours against exhaustive search, on tiny seeded cases.

Each `check_` function returns a `Summary`, or raises a `Disagreement`: an AssertionError with the
case shrunk, and code that reproduces it.
"""

from fvrptw.testing._dominance import Label, check_dominance
from fvrptw.testing._loading import check_loading
from fvrptw.testing._routing import check_pricer, check_solver
from fvrptw.testing._trials import Disagreement, Summary, generate

__all__ = [
    "Disagreement",
    "Label",
    "Summary",
    "check_dominance",
    "check_loading",
    "check_pricer",
    "check_solver",
    "generate",
]
