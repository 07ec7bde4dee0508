"""Python's tables and values as the CSV that the readers take."""

import csv
import io
import math
import numbers
import sys
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from fvrptw import _times
from fvrptw._core import InputError

File: TypeAlias = tuple[bytes, bytes]
"""What messages call it, and its content."""


def is_frame(value: object) -> bool:
    """Without importing pandas, which is optional."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def cell(value: Any, ends: bool = False) -> str:
    """A missing value is empty. `ends` says which way to round a time."""
    if value is None:
        return ""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, _times.Time):
        return _times.spell(value, ends)
    if isinstance(value, float | np.floating):
        if math.isnan(value):
            return ""
        return np.format_float_positional(value + 0.0, trim="-")
    if isinstance(value, numbers.Rational) and value.denominator != 1:
        return cell(float(value))
    if isinstance(value, list | tuple | set):
        return ", ".join(map(cell, value))
    return str(value)


def as_csv(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def labels_of(axis: Any) -> list[str]:
    """Of a DataFrame's index or columns."""
    flat = axis.to_flat_index()
    return ["" if gone else cell(label) for label, gone in zip(flat, flat.isna(), strict=True)]


def counting(size: int) -> list[str]:
    """The labels that pandas gives where it was given none."""
    return [str(number) for number in range(size)]


class Table:
    """A DataFrame of orders or vehicles. An index that has a name or holds text is a column too."""

    def __init__(self, name: str, frame: Any) -> None:
        if frame.columns.nlevels > 1:
            raise InputError("the table's columns must have one level of headings")
        self.name = name
        self.index = labels_of(frame.index)
        if any(name is not None for name in frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)
        elif frame.index.inferred_type == "string":
            frame = frame.reset_index(names="name", allow_duplicates=True)
        self.headings = list(frame.columns)
        self.columns: list[list[Any]] = [
            [None if gone else value for value, gone in zip(one.array, one.isna(), strict=True)]
            for _, one in frame.items()
        ]
        self.ends: set[int] = set()
        """The columns that are known to end a window or to limit a route."""

    def doubtful(self) -> list[int]:
        """The columns with a time whose spelling depends on whether they are among `ends`."""
        return [at for at, column in enumerate(self.columns) if any(map(_is_doubtful, column))]

    def texts(self, without: int | None = None) -> list[list[str]]:
        """Column by column. The doubtful times of the column `without` are left out."""

        def text(at: int, value: Any) -> str:
            if at == without and _is_doubtful(value):
                return ""
            is_date = _times.may_be_a_date(value)
            return cell(_times.as_date(value) if is_date else value, at in self.ends)

        return [[text(at, value) for value in column] for at, column in enumerate(self.columns)]

    def file(self, without: int | None = None) -> File:
        return self.name.encode(), as_csv([self.headings, *zip(*self.texts(without), strict=True)])


def _is_doubtful(value: object) -> bool:
    return _times.may_be_a_date(value) or _times.is_too_fine(value)
