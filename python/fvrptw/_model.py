"""An instance built in code. It is written as an order sheet, so one reader scales all numbers."""

import datetime
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from fvrptw import _arguments, _reading, _tables, _times, _warnings
from fvrptw._core import InputError
from fvrptw._instance import Instance
from fvrptw._matrices import Matrix
from fvrptw._solving import Result, solve

Moment: TypeAlias = float | str | _times.Time
Span: TypeAlias = float | str | _times.Length
Row: TypeAlias = dict[str, Any]

_MOMENTS = ("ready", "due", "shift start", "shift end")
_TIMES = (*_MOMENTS, "service", "max duration")
# Where the reader takes an empty cell for an oversight.
_DEFAULTS = {"weight": 0, "heavy size": 1, "fragile size": 1, "cost per km": 1}


def _limit(name: str, value: Any) -> Any:
    """None for no limit. The value keeps its type, and so its digits."""
    if _arguments.is_number(value) and value == math.inf:
        return None
    return _amount(name, value)


def _amount(name: str, value: Any, low: float = 0) -> Any:
    if value is not None:
        _arguments.number(name, value, low)
    return value


def _is_unix_time(value: Any) -> bool:
    """In seconds or milliseconds, from 2001 to 2038, as the reader has them."""
    if not _arguments.is_number(value) or value != value:
        return False
    return any(_arguments.LARGEST * per < value < _arguments.ENDLESS * per for per in (1, 1000))


def _span(name: str, value: Any, ends: bool = False) -> Any:
    if isinstance(value, _times.Length):
        return _times.spell(value, ends)
    if isinstance(value, str):
        return value
    return _limit(name, value) if ends else _amount(name, value)


def _moment(name: str, value: Any, ends: bool = False) -> Any:
    # Python's own datetime is no date, but those of pandas and NumPy stand in for one.
    if ends and type(value) is not datetime.datetime and _times.may_be_a_date(value):
        day = _times.as_date(value)
        raise InputError(
            f"{name} may be the start of {day} or its end, as pandas holds a date as a midnight; "
            f"pass '{day}' for the whole day, or '{day} 00:00'"
        )
    if isinstance(value, _times.Time):
        return _times.spell(value, ends)
    return value if _is_unix_time(value) else _span(name, value, ends)


def _count(name: str, value: object, low: int = 0) -> int | None:
    return None if value is None else _arguments.whole(name, value, low)


class Model:
    """Depots, customers and vehicle types, in your own units.

    Sites are numbered from 0 as they are added, and the first must be a depot. Give each `x` and
    `y`, or `lat` and `lon`, or call `set_matrices`. On a plane, distances are also the driving
    times. From degrees they are kilometres, and `speed` in km/h makes times of them; a number is
    then minutes, as it is beside clock times like "08:30". Beside Unix times it is seconds.
    Times may also be those of `datetime`, NumPy or pandas. In a window, a timedelta is read like
    a clock time, and a date is the whole day.

    Args:
        delivery: The items are loaded at the depot. The default is to pick them up.
        serve_most: Leave out as few customers as possible, in place of being infeasible.
        detour: Roads are this times the great circle.
        rounding: Of distances on a plane: to four decimals ("exact", the default), down to one
            ("dimacs"), or to the "nearest" whole number.
    """

    def __init__(
        self,
        name: str = "model",
        *,
        delivery: bool = False,
        serve_most: bool = False,
        speed: float | None = None,
        detour: float | None = None,
        rounding: Literal["exact", "dimacs", "nearest"] | None = None,
    ) -> None:
        self._name = _arguments.text("name", name)
        flags = {"delivery": delivery, "serve_most": serve_most, "speed": speed, "detour": detour}
        self._flags = _reading.convert(flags | {"rounding": rounding})
        self._flags["pickup"] = not self._flags.get("delivery")
        self._sites: list[Row] = []
        self._types: list[Row] = []
        self._allowed: list[set[int] | None] = []

    def add_depot(
        self,
        x: float | None = None,
        y: float | None = None,
        *,
        lat: float | None = None,
        lon: float | None = None,
        ready: Moment | None = None,
        due: Moment | None = None,
        name: str = "",
    ) -> int:
        """Returns its number. Vehicles leave from `ready` on, and are back by `due`."""
        return self._add_site("depot", name, (x, y, lat, lon), ready, due, {})

    def add_customer(
        self,
        x: float | None = None,
        y: float | None = None,
        *,
        lat: float | None = None,
        lon: float | None = None,
        heavy: int = 0,
        fragile: int = 0,
        heavy_size: int | None = None,
        fragile_size: int | None = None,
        weight: float | None = None,
        ready: Moment | None = None,
        due: Moment | None = None,
        service: Span | None = None,
        prize: float | None = None,
        name: str = "",
    ) -> int:
        """Returns its number, by which routes name it.

        `heavy` and `fragile` count its items; where nothing is fragile, `heavy` is the demand.
        Service starts between `ready` and `due`. With a `prize` above 0 the customer may be left
        out, at that cost.
        """
        if not self._sites:
            raise InputError("add a depot before the first customer")
        order = {
            "heavy": _arguments.whole("heavy", heavy),
            "fragile": _arguments.whole("fragile", fragile),
            "heavy size": _count("heavy_size", heavy_size, 1),
            "fragile size": _count("fragile_size", fragile_size, 1),
            "weight": _amount("weight", weight),
            "service": _span("service", service),
            "prize": _amount("prize", prize),
        }
        return self._add_site("customer", name, (x, y, lat, lon), ready, due, order)

    def add_vehicle_type(
        self,
        count: int | None = None,
        *,
        capacity: int | None = None,
        height: int | None = None,
        heights: Sequence[int] | str | None = None,
        max_weight: float | None = None,
        fixed_cost: float | None = None,
        unit_cost: float | None = None,
        shift_start: Moment | None = None,
        shift_end: Moment | None = None,
        max_duration: Span | None = None,
        max_distance: float | None = None,
        depot: int = 0,
        end_depot: int | Literal["open"] | None = None,
        allowed: Iterable[int] | None = None,
        name: str = "",
    ) -> None:
        """Adds `count` equal vehicles, or as many as needed.

        One holds `capacity` items in stacks of `height`, or has a stack for each of `heights`. It
        costs `fixed_cost` if used, and `unit_cost` for each unit of distance. It returns to its
        `depot` unless `end_depot` says otherwise, and serves only the customers in `allowed`.
        """
        is_open = isinstance(end_depot, str) and end_depot == "open"
        stacks = None if heights is None else _arguments.stack_heights("heights", heights)
        if stacks and height is not None:
            raise InputError("a vehicle type takes height or heights, and not both")
        row = {
            "name": _arguments.text("name", name) or None,
            "count": "unlimited" if count is None else _arguments.whole("count", count),
            "capacity": _count("capacity", capacity, 1) or (sum(stacks) if stacks else None),
            "height": ",".join(f"1x{one}" for one in stacks)
            if stacks
            else _count("height", height, 1),
            "max weight": _limit("max_weight", max_weight),
            "fixed cost": _amount("fixed_cost", fixed_cost),
            "cost per km": _amount("unit_cost", unit_cost),
            "shift start": _moment("shift_start", shift_start),
            "shift end": _moment("shift_end", shift_end, ends=True),
            "max duration": _span("max_duration", max_duration, ends=True),
            "max distance": _limit("max_distance", max_distance),
            "depot": self._depot_id("depot", depot),
            "end depot": "open"
            if is_open
            else self._depot_id("end_depot", depot if end_depot is None else end_depot),
        }
        if capacity is None and heights is None and row["max weight"] is None:
            raise InputError("a vehicle type needs capacity, heights or max_weight")
        customers = None if allowed is None else _arguments.listed("allowed", allowed)
        self._allowed.append(
            None
            if customers is None
            else {_arguments.whole("each of allowed", one) for one in customers}
        )
        self._types.append(row)

    def set_matrices(self, distances: ArrayLike, durations: ArrayLike | None = None) -> None:
        """Sets distances and driving times, with a row and a column for each site.

        A DataFrame's labels are the sites' names or numbers. An infinite or masked cell is no
        road. Positions then only serve the map.
        """
        matrix = Matrix("distances", distances)
        times = _reading.convert({"durations": durations})
        self._flags.pop("durations", None)
        self._flags |= times | {"matrix": matrix}

    def instance(self) -> Instance:
        """The model as it stands."""
        if not self._sites or not self._types:
            raise InputError("a model needs a depot and a vehicle type")
        sites, types = self._with_skills()
        in_minutes = self._counts_minutes()
        sheet, roles = _sheet(sites, in_minutes)
        fleet, its_roles = _sheet(types, in_minutes)
        # A limit of 0 is taken at its word only in a column that is named.
        roles += [role for role in its_roles if role.startswith("max")]
        flags = self._flags | {"column": roles, "fleet": (b"vehicle types", fleet)}
        names = [site["name"] or "" for site in sites]
        flags |= {
            key: one.for_sites(names) for key, one in flags.items() if isinstance(one, Matrix)
        }
        if "matrix" not in flags and sites[0]["x"] is not None:
            flags.setdefault("rounding", "exact")
        source = self._name.replace("/", "-") + ".csv"
        try:
            instance = _reading.parse_converted(source.encode(), sheet, flags)
        except InputError as error:
            raise InputError(_in_own_words(str(error), source)) from None
        skipped = any("skipped a row of totals" in warning for warning in instance.warnings)
        if skipped or len(instance.sites) != len(sites):
            raise InputError("a name was taken for that of a row of totals; choose another")
        warnings = [_in_own_words(one, source) for one in instance.warnings]
        _warnings.issue(warnings)
        return Instance(instance._core, warnings)

    def solve(self, **options: Any) -> Result:
        """`fvrptw.solve` on the model's instance."""
        return solve(self.instance(), **options)

    def _add_site(
        self, kind: str, name: str, place: tuple[Any, ...], ready: Any, due: Any, order: Row
    ) -> int:
        given = [value is not None for value in place]
        if given not in ([True, True, False, False], [False, False, True, True], [False] * 4):
            raise InputError("a site takes x and y, or lat and lon, or neither")
        roles = ("x", "y", "latitude", "longitude")
        if self._sites and given != [self._sites[0][role] is not None for role in roles]:
            raise InputError("all sites must give their positions in the same way")
        row = {
            "order id": len(self._sites),
            "type": kind,
            "name": _arguments.text("name", name) or None,
        }
        row |= {
            role: _amount(role, value, -_arguments.LARGEST)
            for role, value in zip(roles, place, strict=True)
        }
        self._sites.append(
            row | {"ready": _moment("ready", ready), "due": _moment("due", due, ends=True)} | order
        )
        return len(self._sites) - 1

    def _depot_id(self, name: str, depot: object) -> str:
        site = _arguments.whole(name, depot)
        if site >= len(self._sites) or self._sites[site]["type"] != "depot":
            _arguments.refuse(name, "a number that add_depot has returned", depot)
        return str(site)

    def _with_skills(self) -> tuple[list[Row], list[Row]]:
        """A customer that some type may not serve needs a skill of its own."""
        customers = {at for at, site in enumerate(self._sites) if site["type"] == "customer"}
        served = [customers if allowed is None else allowed for allowed in self._allowed]
        if strangers := set().union(*served) - customers:
            raise InputError(f"allowed names {min(strangers)}, which is no customer")
        special = customers - customers.intersection(*served)
        sites = [
            site | {"skills": f"c{at}" if at in special else None}
            for at, site in enumerate(self._sites)
        ]
        types = [
            row | {"skills": [f"c{at}" for at in sorted(special & own)] if special else None}
            for row, own in zip(self._types, served, strict=True)
        ]
        return sites, types

    def _counts_minutes(self) -> bool:
        times = [row.get(role) for row in self._sites + self._types for role in _TIMES]
        if any(map(_is_unix_time, times)):
            return False
        if any(
            isinstance(one, Matrix) and one.holds_lengths_of_time for one in self._flags.values()
        ):
            return True
        spelt = any(time is not None and not _arguments.is_number(time) for time in times)
        return spelt or "speed" in self._flags or self._sites[0]["latitude"] is not None


def _cell(row: Row, role: str) -> Any:
    value = row.get(role)
    return _DEFAULTS.get(role) if value is None and role in row else value


def _sheet(rows: list[Row], in_minutes: bool) -> tuple[bytes, list[str]]:
    """The CSV of the columns that hold anything, and each one's role."""
    roles = list({role: None for row in rows for role, value in row.items() if value is not None})
    headings = [f"{role} min" if in_minutes and role in _TIMES else role for role in roles]
    sheet = _tables.as_csv([headings, *([_cell(row, role) for role in roles] for row in rows)])
    return sheet, [f"{heading}={heading}" for heading in headings]


def _in_own_words(message: str, source: str) -> str:
    """Line 2 of the sheet is site 0."""
    for file, thing in ((source, "site"), ("vehicle types", "vehicle type")):
        if found := re.match(re.escape(file) + r": (?:line (\d+): )?", message):
            row = int(found[1] or 0) - 2
            cause = message[found.end() :]
            for line in set(re.findall(r" on line (\d+)\b", cause)):
                cause = re.sub(rf" on line {line}\b", f" on {thing} {int(line) - 2}", cause)
            return f"{thing} {row}: {cause}" if row >= 0 else cause
    return message
