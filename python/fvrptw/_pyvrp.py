"""PyVRP's problems and solutions as ours. PyVRP itself is never imported."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from fvrptw import _arguments
from fvrptw._checking import check
from fvrptw._core import InputError
from fvrptw._instance import Instance
from fvrptw._model import Model
from fvrptw._plan import Plan

# PyVRP's cost of a missing edge. Its absent limits are larger still.
_MISSING = 1 << 44
# What our files have for no limit and no road, as each `round_func` of `pyvrp.read` scales it.
_SCALED_ENDLESS = [_arguments.ENDLESS * 10**places for places in range(4)]


def _is_endless(value: Any) -> Any:
    """Of a number or an array."""
    return (value >= _MISSING) | np.isin(value, _SCALED_ENDLESS)


def _limit(name: str, value: int, most: float) -> int | None:
    """None for no limit, or for one too large for us that no route can exceed anyway."""
    if _is_endless(value) or (value > _arguments.LARGEST and value >= most):
        return None
    return _arguments.whole(name, value)


def _reached(arcs: NDArray[np.bool_], start: int) -> NDArray[np.bool_]:
    reached = np.zeros(len(arcs), dtype=bool)
    waiting = [start]
    while waiting:
        new = arcs[waiting.pop()] & ~reached
        reached |= new
        waiting += np.flatnonzero(new).tolist()
    return reached


class _Roads:
    """One pair of matrices for all vehicle types, and the customers that each type may serve.

    PyVRP keeps a type from a client by a profile that has no road to it. Such profiles agree on
    all the roads that their types can drive.
    """

    def __init__(self, data: Any) -> None:
        self._data = data
        types = data.vehicle_types()
        self.distances, self.durations = self.matrices = self._profile(types[0].profile)
        self.allowed: list[list[int] | None] = [None] * len(types)
        self.agree = True
        if len({kind.profile for kind in types}) == 1:
            return
        settled = np.zeros(self.distances.shape, dtype=bool)
        for number, kind in enumerate(types):
            own = self._profile(kind.profile)
            served, legs = self._within_reach(kind, np.isfinite(own[0]))
            self.agree &= bool((own == self.matrices)[:, legs & settled].all())
            self.matrices[:, legs] = own[:, legs]
            settled |= legs
            if len(served) < data.num_clients:
                self.allowed[number] = served

    def _profile(self, profile: int) -> NDArray[np.float64]:
        """Distances and durations between sites, both infinite where there is no road."""
        data = self._data
        places = [site.location for site in (*data.depots(), *data.clients())]
        both = np.stack([data.distance_matrix(profile), data.duration_matrix(profile)])
        both = both[:, places][:, :, places]
        return np.where(_is_endless(both).any(axis=0), np.inf, both)

    def _within_reach(
        self, kind: Any, roads: NDArray[np.bool_]
    ) -> tuple[list[int], NDArray[np.bool_]]:
        """The customers on some way between the type's depots, and the legs that it could want."""
        sites = np.arange(len(roads))
        is_customer = sites >= self._data.num_depots
        served = _reached(roads & is_customer, kind.start_depot)
        served &= _reached(roads.T & is_customer, kind.end_depot)
        legs = np.outer(served | (sites == kind.start_depot), served)
        legs[:, kind.end_depot] = served
        return [int(site) for site in sites[served]], legs


def _load(client: Any) -> list[int]:
    return [sum(pair) for pair in zip(client.pickup, client.delivery, strict=True)]


def _longest_route(matrix: NDArray[np.float64]) -> float:
    """A bound: it leaves each site at most once."""
    return float(matrix.max(axis=1, where=np.isfinite(matrix), initial=0).sum())


def _unmodelled(data: Any, roads: _Roads) -> Iterator[str]:
    clients, types = data.clients(), data.vehicle_types()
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
        "profiles that differ": not roads.agree,
    }
    return (name for name, found in present.items() if found)


def _latest_return(data: Any, roads: _Roads) -> float:
    """A bound, for a vehicle that leaves as early as it may."""
    opening = max(one.tw_early for one in (*data.depots(), *data.clients(), *data.vehicle_types()))
    service = sum(client.service_duration for client in data.clients())
    return float(opening + service + _longest_route(roads.durations))


def _add_sites(model: Model, data: Any, horizon: float) -> None:
    def common(site: Any) -> dict[str, Any]:
        place = data.location(site.location)
        ready = _arguments.whole("tw_early", site.tw_early)
        due = _limit("tw_late", site.tw_late, horizon)
        return {"x": place.x, "y": place.y, "ready": ready, "due": due, "name": site.name}

    for depot in data.depots():
        model.add_depot(**common(depot))
    for client in data.clients():
        load = _load(client)
        model.add_customer(
            heavy=load[0] if load else 0,
            weight=load[1] if len(load) > 1 else None,
            service=client.service_duration,
            prize=None if client.required else client.prize,
            **common(client),
        )


def _add_vehicle_types(model: Model, data: Any, roads: _Roads, horizon: float) -> None:
    loads = [[*_load(client), 0, 0] for client in data.clients()]
    items, weight = (sum(load[dimension] for load in loads) for dimension in (0, 1))
    empty = [data.num_depots + at for at, load in enumerate(loads) if load[0] == 0]
    farthest = _longest_route(roads.distances)
    for kind, allowed in zip(data.vehicle_types(), roads.allowed, strict=True):
        room, payload = [*kind.capacity, _MISSING, _MISSING][:2]
        capacity = _limit("capacity", room, items)
        if capacity == 0:
            # Each of our holds has room for an item, so it is kept from those who have any.
            allowed = [customer for customer in empty if allowed is None or customer in allowed]
        model.add_vehicle_type(
            kind.num_available,
            capacity=max(1, items if capacity is None else capacity),
            max_weight=_limit("capacity", payload, weight),
            fixed_cost=kind.fixed_cost,
            unit_cost=kind.unit_distance_cost,
            shift_start=_arguments.whole("tw_early", kind.tw_early),
            shift_end=_limit("tw_late", kind.tw_late, horizon),
            max_duration=_limit("shift_duration", kind.shift_duration, horizon),
            max_distance=_limit("max_distance", kind.max_distance, farthest),
            depot=kind.start_depot,
            end_depot=kind.end_depot,
            allowed=allowed,
            name=kind.name,
        )


def _model(data: Any, roads: _Roads) -> Model:
    _arguments.number("a distance or duration", roads.matrices[np.isfinite(roads.matrices)].max())
    model = Model("pyvrp", delivery=any(any(one.delivery) for one in data.clients()))
    horizon = _latest_return(data, roads)
    _add_sites(model, data, horizon)
    _add_vehicle_types(model, data, roads, horizon)
    model.set_matrices(roads.distances, roads.durations)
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
    dimension counts items, and a second is their weight. Profiles may differ only in the clients
    that they reach. What fvrptw doesn't model is refused by name. The plan may break a rule:
    `check` says so. Needs PyVRP 0.14.
    """
    if not type(data).__module__.startswith("pyvrp") or not hasattr(data, "vehicle_types"):
        _arguments.refuse("data", "a PyVRP Model or ProblemData", data)
    data = data.data() if hasattr(data, "data") else data
    if not hasattr(data, "num_shipments"):
        raise InputError("from_pyvrp needs PyVRP 0.14")
    roads = _Roads(data)
    if unmodelled := ", ".join(_unmodelled(data, roads)):
        raise InputError(f"the PyVRP problem has what fvrptw doesn't model: {unmodelled}")
    instance = _model(data, roads).instance()
    if solution is None:
        return instance
    solution = getattr(solution, "best", solution)
    if not type(solution).__module__.startswith("pyvrp") or not hasattr(solution, "routes"):
        _arguments.refuse("solution", "a PyVRP Solution or Result", solution)
    plan = check(instance, _routes(data, solution)).plan
    assert plan is not None
    return instance, plan
