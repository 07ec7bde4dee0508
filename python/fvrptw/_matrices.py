"""Matrices from NumPy and pandas, and which of their rows belongs to which site."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fvrptw import _arguments, _tables, _times
from fvrptw._core import InputError
from fvrptw._tables import File, Table, counting


class Matrix:
    """Distances or times. An infinite or masked cell is no road."""

    def __init__(self, name: str, given: Any) -> None:
        self.name = name
        self.labels: list[str] = []
        self._corner = ""
        frame = _as_frame(given)
        if frame is None:
            cells = _array(name, given)
        else:
            frame, self.labels = _square(name, frame)
            cells = _cells_of(frame)
            self._corner = _tables.cell(frame.index.name or frame.columns.name)
        self.holds_lengths_of_time = cells.dtype.kind == "m"
        if self.holds_lengths_of_time:
            _times.require_unit(name, cells)
            cells, self._corner = cells / np.timedelta64(1, "s"), "seconds"
        self._cells = self._checked(cells)

    def for_table(self, orders: Table | None) -> list[File]:
        """The files to try in turn: labels are the orders' names or ids, or else their index.

        Only the reader knows which columns are names or ids, and it refuses a file whose labels
        fit none. Without a table, there is no index.
        """
        if not self.labels or orders is None:
            return [self._file(labels=self.labels)]
        index, known = orders.index, set(self.labels)
        is_plain = index == counting(len(index))
        fits = len(set(index)) == len(index) and known.issuperset(index)
        if is_plain and not (fits and len(index) == len(known)):
            return [self._file(labels=self.labels)]
        if not fits:
            return [self._only_by_labels()]
        columns = orders.texts()
        may_match = any(known.issuperset(column) for column in columns)
        # Ids that nearly fit are likelier a slip than a coincidence, so the reader is to see them.
        nearly = known == set(counting(len(index))) and any(
            _nearly_fits(column, index, known) for column in columns
        )
        by_index = self._file(self._places(index), counting(len(index)) if nearly else ())
        return [self._only_by_labels(), by_index] if may_match or nearly else [by_index]

    def for_sites(self, names: Sequence[str]) -> File:
        """Labels are the names of a model's sites, or their numbers."""
        numbers, known = counting(len(names)), set(self.labels)
        if known.issuperset(numbers) and known.issuperset(names) and names != numbers:
            raise InputError(
                f"the labels of {self.name} fit both the sites' names and their numbers; put its "
                "rows and columns in the sites' order, and pass its to_numpy()"
            )
        if self.labels == counting(len(self.labels)):
            return self._file()
        return self._file(labels=self.labels)

    def _places(self, labels: Sequence[str]) -> list[int]:
        place = {label: at for at, label in enumerate(self.labels)}
        return [place[label] for label in labels]

    def _only_by_labels(self) -> File:
        """The reader takes labels that count up, and fit nothing, for the numbers of the rows."""
        labels = sorted(self.labels, reverse=True)
        return self._file(self._places(labels), labels)

    def _file(self, order: Sequence[int] = (), labels: Sequence[str] = ()) -> File:
        cells = self._cells[np.ix_(order, order)] if order else self._cells
        # Widening a short float would make up digits.
        rows = cells if cells.dtype.kind == "f" and cells.itemsize < 8 else cells.tolist()
        lines = [",".join(map(str, row)) + "\n" for row in rows]
        if labels:
            lines = [f"{_quoted(label)},{line}" for label, line in zip(labels, lines, strict=True)]
            lines.insert(0, ",".join(map(_quoted, [self._corner, *labels])) + "\n")
        elif self._corner:
            lines.insert(0, _quoted(f"in {self._corner}") + "\n")
        return self.name.encode(), "".join(lines).encode("utf-8-sig", errors="replace")

    def _checked(self, given: NDArray[Any]) -> NDArray[Any]:
        if np.ma.is_masked(given):
            given = np.ma.filled(given if given.dtype.kind == "f" else given.astype(float), np.inf)
        cells = np.array(given)
        np.fill_diagonal(cells, 0)
        if cells.dtype.kind != "O" and len(faults := np.argwhere(~(cells >= 0))):
            row, column = faults[0]
            where = ", ".join(self.labels[at] if self.labels else str(at) for at in (row, column))
            raise InputError(f"{self.name}[{where}] is {cells[row, column]}; for no road, use inf")
        return cells


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if any(c in text for c in ',;|\t"\r\n') else text


def _nearly_fits(column: Sequence[str], index: Sequence[str], known: set[str]) -> bool:
    """Ids that count from 1 where the index counts from 0 agree with it."""
    if len(set(column)) < len(column) or 2 * len(known.intersection(column)) <= len(column):
        return False
    return column != [str(int(label) + 1) for label in index] and any(
        cell in known and cell != label for cell, label in zip(column, index, strict=True)
    )


def _as_frame(given: Any) -> Any:
    """None for what has no labels. xarray, Polars and Arrow hand theirs over as a DataFrame."""
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(given, list | tuple) and given:
        has_labels = all(isinstance(row, pandas.Series) for row in given)
        given = pandas.DataFrame(given) if has_labels else given
    if not _tables.is_frame(given) and hasattr(given, "to_pandas"):
        given = given.to_pandas()
    return given if _tables.is_frame(given) else None


def _array(name: str, given: Any) -> NDArray[Any]:
    try:
        cells: NDArray[Any] = np.ma.asarray(given)  # type: ignore[no-untyped-call, unused-ignore]
    except (ValueError, TypeError):
        cells = np.empty(0)
    if cells.dtype.kind not in "iufm" or cells.ndim != 2 or not 0 < len(cells) == cells.shape[1]:
        _arguments.refuse(name, "a square matrix of numbers", given)
    return cells


def _cells_of(frame: Any) -> NDArray[Any]:
    """Numbers or lengths of time; or else texts, such as "null", which the reader may know."""
    cells: NDArray[Any] = frame.to_numpy()
    if cells.dtype.kind in "iufm":
        return cells
    missing = frame.isna().to_numpy()
    present = cells[~missing]
    if all(isinstance(value, _times.Length) for value in present):
        lengths = frame.mask(missing).apply(sys.modules["pandas"].to_timedelta)
        return np.asarray(lengths.to_numpy())
    texts = np.full(cells.shape, "", dtype=object)
    texts[~missing] = [_quoted(_tables.cell(value)) for value in present]
    return texts


def _has_idle_diagonal(frame: Any) -> bool:
    """Whether no cell of the diagonal is a distance."""
    cells = np.diagonal(frame.to_numpy())[~np.diagonal(frame.isna().to_numpy())]
    return all(_tables.cell(cell) in ("0", "inf", "-", "00:00:00") for cell in cells)


def _square(name: str, frame: Any) -> tuple[Any, list[str]]:
    """The places that have both a row and a column, in one order for both; and their labels."""
    if frame.index.nlevels > 1 or frame.columns.nlevels > 1:
        raise InputError(f"{name} must have one level of labels")
    is_numbered = frame.index.name is None and frame.index.dtype.kind == "i"
    if is_numbered and len(frame.columns) == len(frame) + 1 and isinstance(frame.columns[0], str):
        # As read_csv leaves a file that has labels.
        frame = frame.iloc[:, 1:].set_axis(frame.iloc[:, 0])
    rows, columns = map(_tables.labels_of, frame.axes)
    for labels in (rows, columns):
        if len(set(labels)) < len(labels):
            raise InputError(f"{name} repeats the label {max(labels, key=labels.count)!r}")
    folded = {label.lower(): at for at, label in enumerate(columns)}
    exact = {label: at for at, label in enumerate(columns)}
    found = [exact.get(label, folded.get(label.lower())) for label in rows]
    kept = [at for at, column in enumerate(found) if column is not None]
    matched = frame.iloc[kept, [found[at] for at in kept]], [rows[at] for at in kept]
    plain = counting(len(rows))
    if len(rows) == len(columns) and (rows == plain) != (columns == plain):
        # pandas numbers an axis that was given no labels. Only the diagonal shows whether that
        # axis is still in the order of the other, or has labels that happen to count up.
        if len(kept) == len(rows) and _has_idle_diagonal(matched[0]):
            return matched
        if not _has_idle_diagonal(frame):
            raise InputError(f"{name} must have the same labels on its rows and on its columns")
        return frame, columns if rows == plain else rows
    if len(kept) < max(1, min(len(rows), len(columns))):
        raise InputError(f"{name} must be square, with the same labels on its rows and columns")
    return matched
