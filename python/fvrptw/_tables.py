"""Python's tables and values as the CSV that the readers take."""

import csv
import datetime
import io
import math
import numbers
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np

from fvrptw import _arguments
from fvrptw._core import InputError


def is_frame(value: object) -> bool:
    """Without importing pandas, which is optional."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def cell(value: Any) -> str:
    """A missing value is empty."""
    if value is None:
        return ""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, datetime.timedelta):
        return f"{cell(value.total_seconds())} s"
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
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


def frame_csv(frame: Any, labelled: bool = False) -> bytes:
    """An index that has a name or holds text becomes a column."""
    if frame.columns.nlevels > 1:
        raise InputError("the table's columns must have one level of headings")
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    elif labelled or frame.index.inferred_type == "string":
        frame = frame.reset_index(names="" if labelled else "name", allow_duplicates=True)
    missing = frame.isna().to_numpy()
    columns = [
        [None if gone else value for value, gone in zip(column.array, missing[:, at], strict=True)]
        for at, (_, column) in enumerate(frame.items())
    ]
    return as_csv([frame.columns, *zip(*columns, strict=True)])


def matrix_csv(name: str, matrix: Any) -> bytes:
    """An infinite cell is no road."""
    if is_frame(matrix) and matrix.columns.inferred_type == "string":
        return frame_csv(matrix, labelled=len(matrix.columns) == len(matrix))
    if is_frame(matrix) and list(matrix.index) != list(range(len(matrix))):
        return frame_csv(matrix, labelled=True)
    try:
        cells = np.asarray(matrix)
    except ValueError:
        cells = np.empty(0)
    if cells.dtype.kind not in "iuf" or cells.ndim != 2 or cells.shape[0] != cells.shape[1]:
        _arguments.refuse(name, "a square matrix of numbers", matrix)
    if len(faults := np.argwhere(~(cells >= 0) & ~np.eye(len(cells), dtype=bool))):
        row, column = faults[0]
        raise InputError(f"{name}[{row}, {column}] is {cells[row, column]}; for no road, use inf")
    cells = cells.copy()
    np.fill_diagonal(cells, 0)
    # Widening a short float would make up digits.
    rows = cells if cells.dtype.kind == "f" and cells.itemsize < 8 else cells.tolist()
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()
