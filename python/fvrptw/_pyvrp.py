"""PyVRP's problems and solutions as ours. PyVRP itself is never imported."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, overload

import numpy as np

from fvrptw import _arguments
from fvrptw._checking import check
from fvrptw._core import InputError
from fvrptw._instance import Instance
from fvrptw._model import Model
from fvrptw._plan import Plan

# PyVRP's cost of a missing edge. Its absent limits are larger still.
ENDLESS = 1 << 44


def _limit(value: int) -> int | None:
    return None if value >= ENDLESS else value


def _unmodelled(data: Any) -> Iterator[str]:
    clients, types = data.clients(), data.vehicle_types()
    profiles = {kind.profile for kind in types}
    present = {
        "client groups": data.num_groups > 0,
        "shipments": data.num_shipments > 0,
        "more than two load dimensions": data.num_load_dimensions > 2,
        "both pickup and delivery": any(any(one.pickup) for one in clients)
        and any(any(one.delivery) for one in clients),
        "release_time": any(one.release_time for one in clients),
        "a client that is not required and has no prize": any(
            not one.required and one.prize == 0 for one in clients
        ),
        "service_duration at a depot": any(depot.service_duration for depot in data.depots()),
        "unit_duration_cost": any(kind.unit_duration_cost for kind in types),
        "max_overtime": any(kind.max_overtime for kind in types),
        "start_late": any(kind.start_late < kind.tw_late for kind in types),
        "initial_load": any(any(kind.initial_load) for kind in types),
        "reload_depots": any(kind.reload_depots and kind.max_reloads for kind in types),
        "profiles that differ": any(
            not np.array_equal(matrix(profile), matrix(min(profiles)))
            for profile in profiles
            for matrix in (data.distance_matrix, data.duration_matrix)
        ),
    }
    return (name for name, found in present.items() if found)


def _model(data: Any) -> Model:
    model = Model("pyvrp", delivery=any(any(one.delivery) for one in data.clients()))
    for depot in data.depots():
        place = data.location(depot.location)
        model.add_depot(
            place.x, place.y, ready=depot.tw_early, due=_limit(depot.tw_late), name=depot.name
        )
    for client in data.clients():
        place = data.location(client.location)
        load = [sum(pair) for pair in zip(client.pickup, client.delivery, strict=True)]
        model.add_customer(
            place.x,
            place.y,
            heavy=load[0] if load else 0,
            weight=load[1] if len(load) > 1 else None,
            ready=client.tw_early,
            due=_limit(client.tw_late),
            service=client.service_duration,
            prize=None if client.required else client.prize,
            name=client.name,
        )
    for kind in data.vehicle_types():
        model.add_vehicle_type(
            kind.num_available,
            capacity=kind.capacity[0] if kind.capacity else 1,
            max_weight=_limit(kind.capacity[1]) if len(kind.capacity) > 1 else None,
            fixed_cost=kind.fixed_cost,
            unit_cost=kind.unit_distance_cost,
            shift_start=kind.tw_early,
            shift_end=_limit(kind.tw_late),
            max_duration=_limit(kind.shift_duration),
            max_distance=_limit(kind.max_distance),
            depot=kind.start_depot,
            end_depot=kind.end_depot,
            name=kind.name,
        )
    places = [site.location for site in (*data.depots(), *data.clients())]
    profile = data.vehicle_type(0).profile
    distances = data.distance_matrix(profile)[np.ix_(places, places)]
    durations = data.duration_matrix(profile)[np.ix_(places, places)]
    missing = (distances >= ENDLESS) | (durations >= ENDLESS)
    for matrix in (distances, durations):
        _arguments.number("a distance or duration", matrix[~missing].max())
    model.set_matrices(np.where(missing, np.inf, distances), np.where(missing, np.inf, durations))
    return model


def _routes(data: Any, solution: Any) -> dict[int, list[int]]:
    counts = [kind.num_available for kind in data.vehicle_types()]
    used: Counter[int] = Counter()
    routes = {}
    for route in solution.routes():
        kind = route.vehicle_type()
        used[kind] += 1
        if kind >= len(counts) or used[kind] > counts[kind]:
            raise InputError("the solution uses vehicles that the problem lacks")
        visits = [data.num_depots + stop.idx for stop in route if stop.is_client()]
        routes[sum(counts[:kind]) + used[kind]] = visits
    return routes


@overload
def from_pyvrp(data: Any) -> Instance: ...
@overload
def from_pyvrp(data: Any, solution: Any) -> tuple[Instance, Plan]: ...
def from_pyvrp(data: Any, solution: Any = None) -> Instance | tuple[Instance, Plan]:
    """The instance of a PyVRP `Model` or `ProblemData`, and the plan of a `Solution` or `Result`.

    The depots come first, so with d depots PyVRP's client i is customer d + i. The first load
    dimension counts items, and a second is their weight. What fvrptw doesn't model is refused by
    name. The plan may break a rule: `check` says so. Needs PyVRP 0.14.
    """
    if not type(data).__module__.startswith("pyvrp") or not hasattr(data, "vehicle_types"):
        _arguments.refuse("data", "a PyVRP Model or ProblemData", data)
    data = data.data() if hasattr(data, "data") else data
    if not hasattr(data, "num_shipments"):
        raise InputError("from_pyvrp needs PyVRP 0.14")
    if unmodelled := ", ".join(_unmodelled(data)):
        raise InputError(f"the PyVRP problem has what fvrptw doesn't model: {unmodelled}")
    instance = _model(data).instance()
    if solution is None:
        return instance
    solution = getattr(solution, "best", solution)
    if not type(solution).__module__.startswith("pyvrp") or not hasattr(solution, "routes"):
        _arguments.refuse("solution", "a PyVRP Solution or Result", solution)
    plan = check(instance, _routes(data, solution)).plan
    assert plan is not None
    return instance, plan
