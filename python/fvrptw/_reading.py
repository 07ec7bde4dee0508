"""Instances from files, text and pandas tables."""

import difflib
import itertools
import math
import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict, Unpack

from fvrptw import _arguments, _core, _tables, _times, _warnings
from fvrptw._core import InputError
from fvrptw._instance import Instance
from fvrptw._matrices import Matrix
from fvrptw._tables import File, Table


class Flags(TypedDict, total=False):
    """The command line's instance flags. None is as if the flag were not given."""

    customers: int | None
    capacity: int | None
    height: int | None
    heights: Sequence[int] | str | None
    heavy_size: int | None
    fragile_size: int | None
    no_stacking: bool
    pattern: str | None
    vehicles: int | Literal["unlimited"] | None
    fixed_cost: float | None
    max_duration: float | None
    max_weight: float | None
    serve_most: bool
    delivery: bool
    rounding: Literal["dimacs", "nearest", "exact"] | None
    speed: float | None
    detour: float | None
    matrix: Any
    durations: Any
    fleet: Any
    column: Mapping[str, str] | Sequence[str] | None
    ignore_column: Sequence[str] | None
    other_columns: Literal["note"] | None
    pickup: bool
    depot: Sequence[str] | None
    depots: Any
    matrix_unit: str | None
    durations_unit: str | None


def _load_file(name: str, source: object) -> File:
    path = _arguments.path(name, source)
    return path, _core.read_file(path, _arguments.LARGEST_FILE)


def load_matrix(name: str, source: object) -> File | Matrix:
    is_path = isinstance(source, str | os.PathLike)
    return _load_file(name, source) if is_path else Matrix(name, source)


def _load_table(name: str, source: object) -> File | Table:
    if isinstance(source, str | os.PathLike):
        return _load_file(name, source)
    if not _tables.is_frame(source):
        _arguments.refuse(name, "a path or a pandas DataFrame", source)
    return Table(name, source)


def _texts(name: str, value: object) -> list[str]:
    if isinstance(value, Mapping) and name == "column":
        value = [f"{role}={header}" for role, header in value.items()]
    values = [value] if isinstance(value, str) else _arguments.listed(name, value)
    return [_arguments.text(f"each of {name}", one) for one in values]


_CONVERTERS: dict[str, Callable[[str, Any], object]] = {
    **dict.fromkeys(["customers", "capacity", "height", "vehicles"], _arguments.whole),
    **dict.fromkeys(["heavy_size", "fragile_size"], _arguments.whole),
    **dict.fromkeys(["no_stacking", "serve_most", "delivery"], _arguments.switch),
    **dict.fromkeys(["fixed_cost", "max_duration", "max_weight"], _arguments.number),
    **dict.fromkeys(["speed", "detour"], _arguments.number),
    **dict.fromkeys(["matrix", "durations"], load_matrix),
    **dict.fromkeys(["column", "ignore_column"], _texts),
    **dict.fromkeys(["matrix_unit", "durations_unit"], _arguments.text),
    "pickup": _arguments.switch,
    "other_columns": lambda name, value: _arguments.choice(name, value, "note"),
    "depot": _texts,
    "depots": _load_table,
    "fleet": _load_table,
    "heights": _arguments.stack_heights,
    "pattern": _arguments.text,
    "rounding": lambda name, value: _arguments.choice(name, value, "dimacs", "nearest", "exact"),
}


def convert(flags: Mapping[str, object]) -> dict[str, object]:
    converted: dict[str, object] = {}
    for name, value in flags.items():
        if name not in _CONVERTERS:
            near = "".join(
                f"; try {one}" for one in difflib.get_close_matches(name, _CONVERTERS, 1)
            )
            raise InputError(f"there is no keyword {name}{near}")
        if name == "vehicles" and isinstance(value, str) and value == "unlimited":
            converted["unlimited_vehicles"] = True
        elif value is not None:
            converted[name] = _CONVERTERS[name](name, value)
    return converted


def parse_converted(source: bytes, content: bytes, flags: dict[str, object]) -> Instance:
    try:
        return Instance(*_core.parse(content, source, flags))
    except InputError as error:
        named = {flag.replace("-", "_") for flag in re.findall(r"--([a-z-]+)", str(error))}
        keywords = ", ".join(sorted(named & _CONVERTERS.keys()))
        hint = f" (in Python, flags are keywords: {keywords})" if keywords else ""
        raise InputError(f"{error}{hint}") from None


def _parse_tables(
    orders: File | Table, flags: dict[str, object], without: tuple[Table, int] | None = None
) -> Instance:
    """`without` names a column whose doubtful times are left out."""

    def file(table: Table) -> File:
        return table.file(without[1] if without and without[0] is table else None)

    files = {name: file(value) for name, value in flags.items() if isinstance(value, Table)}
    return parse_converted(*(file(orders) if isinstance(orders, Table) else orders), flags | files)


def _match_matrices(
    orders: File | Table, flags: dict[str, object]
) -> tuple[Instance, dict[str, object]]:
    """The instance, and the flags with each matrix as the file that fits the orders."""
    table = orders if isinstance(orders, Table) else None
    matrices = {name: value for name, value in flags.items() if isinstance(value, Matrix)}
    refusal = ""
    for files in itertools.product(*(matrix.for_table(table) for matrix in matrices.values())):
        matched = flags | dict(zip(matrices, files, strict=True))
        try:
            return _parse_tables(orders, matched), matched
        except InputError as error:
            refusal = str(error)
    for name, matrix in matrices.items():
        if matrix.labels and refusal.startswith(f"{name}:") and "label" in refusal:
            refusal += f" (if it is in the order of the sheet's rows, pass {name}.to_numpy())"
    raise InputError(refusal)


def _count_limits(instance: Instance) -> int:
    limits = [site.due for site in instance.sites]
    for kind in instance.vehicle_types:
        limits += [kind.shift_end, kind.max_duration]
    return sum(map(math.isfinite, limits))


def _find_ends(
    table: Table, orders: File | Table, flags: dict[str, object], instance: Instance
) -> set[int]:
    """Of the doubtful columns. Only the reader knows their roles: without an end, a limit goes."""

    def is_end(column: int) -> bool:
        try:
            freer = _parse_tables(orders, flags, without=(table, column))
        except InputError:
            return True
        return _count_limits(freer) < _count_limits(instance)

    return set(filter(is_end, table.doubtful()))


def _refuse_midnights(table: Table) -> None:
    for column in sorted(table.ends):
        for value in filter(_times.may_be_a_date, table.columns[column]):
            heading = table.headings[column]
            raise InputError(
                f"{table.name}: {_times.as_date(value)} in the column {heading!r} may be the start "
                "of that day or its end, as pandas holds a date as a midnight. For whole days, "
                f"make the column pandas.to_datetime({table.name}[{heading!r}]).dt.date; for "
                "times, use .dt.strftime('%Y-%m-%d %H:%M:%S') in place of .dt.date"
            )


def _read(orders: File | Table, given: Mapping[str, object]) -> Instance:
    instance, flags = _match_matrices(orders, convert(given))
    tables = [one for one in (orders, *flags.values()) if isinstance(one, Table)]
    for table in tables:
        table.ends = _find_ends(table, orders, flags, instance)
        _refuse_midnights(table)
    if any(table.ends for table in tables):
        instance = _parse_tables(orders, flags)
    _warnings.issue(instance.warnings)
    return instance


def read(source: Any, /, **flags: Unpack[Flags]) -> Instance:
    """Reads a VRPLIB file, Solomon's layout or an order sheet; or a pandas table as a sheet.

    The keywords are the command line's instance flags, with `_` for `-`. `fleet` may be a table
    too, and `matrix` and `durations` tables or arrays. `column` maps roles to headings.

    A matrix's labels are the orders' names or ids, or else their index, even if they are 0 to
    n - 1. An array follows the order of the rows. An infinite or masked cell is no road.
    """
    return _read(_load_table("table", source), flags)


def parse(text: str | bytes, /, **flags: Unpack[Flags]) -> Instance:
    """As `read`, from the content of a file."""
    # With a byte-order mark, the reader need not work out the encoding.
    content = text if isinstance(text, bytes) else _arguments.text("text", text).encode("utf-8-sig")
    return _read((b"text", content), flags)
