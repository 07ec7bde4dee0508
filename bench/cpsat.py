"""Solves a day without stacks by an arc model in OR-Tools' CP-SAT, on one worker.

It reads what `fvrptw convert` wrote, so both solve the same whole numbers, and it refuses any rule
that the model lacks. Its `solver_seconds` leave out Python's start and the building of the model.
It needs `pip install ortools`.
"""

import argparse
import itertools
import json
import math
import pathlib
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ortools.sat.python import cp_model

# Untyped, so that the types can be checked where OR-Tools is not installed.
sat: Any = cp_model

SITE_KEYS = ["DEMAND", "TIME_WINDOW", "SERVICE_TIME", "PRIZE", "EDGE_WEIGHT", "EDGE_DURATION"]
VEHICLE_KEYS = ["FIXED_COST", "UNIT_DISTANCE_COST", "MAX_DURATION", "DEPOT", "ALLOWED_CLIENTS"]
KNOWN_KEYS = {
    *SITE_KEYS,
    *(f"VEHICLES_{key}" for key in VEHICLE_KEYS),
    *("VEHICLES", "CAPACITY", "STACK_HEIGHT", "DEPOT", "DIMENSION", "NAME", "TYPE", "COMMENT"),
    *("OPERATION", "FRAGILE", "NODE_COORD", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EOF"),
}


@dataclass(frozen=True)
class Vehicle:
    capacity: int
    fixed_cost: int
    unit_cost: Decimal
    max_duration: int
    depot: int
    customers: tuple[int, ...]


class Day:
    """Sites count from 0, as in a plan. Costs and times count the file's last decimal."""

    def __init__(self, text: str) -> None:
        self.rows: dict[str, list[list[str]]] = {}
        self.values: dict[str, str] = {}
        self.read(text)
        self.decimals = int(text.partition(" decimals ")[2].split()[0])
        self.serve_most = " serve most\n" in text
        sites = range(int(self.values["DIMENSION"]))
        depots = [int(row[0]) - 1 for row in self.rows["DEPOT"][:-1]]
        self.customers = [site for site in sites if site not in depots]
        self.demand = [int(row[1]) for row in self.rows["DEMAND"]]
        self.ready, self.due = zip(*self.table("TIME_WINDOW"), strict=True)
        self.service = [row[0] for row in self.table("SERVICE_TIME")]
        self.prize = [row[0] for row in self.table("PRIZE")] or [0 for _ in sites]
        self.distance = [[self.scaled(cell) for cell in row] for row in self.rows["EDGE_WEIGHT"]]
        self.travel = self.table("EDGE_DURATION")
        # Equal vehicles are one type, with their numbers.
        self.fleet: dict[Vehicle, list[int]] = {}
        for index in range(int(self.values["VEHICLES"])):
            self.fleet.setdefault(self.vehicle(index), []).append(index + 1)

    def read(self, text: str) -> None:
        section: list[list[str]] = []
        for line in text.splitlines():
            if not line[:1].isupper():
                section.append(line.split())
                continue
            key, _, value = line.partition(" : ")
            if key.endswith("_SECTION"):
                section = self.rows[key.removesuffix("_SECTION")] = []
            else:
                self.values[key] = value
        unknown = {*self.rows, *self.values} - KNOWN_KEYS
        if self.values["STACK_HEIGHT"] != "1":
            unknown.add("stacks")
        if unknown:
            raise SystemExit(f"the model can't state {', '.join(sorted(unknown))}")

    def scaled(self, number: str) -> int:
        return whole(Decimal(number).scaleb(self.decimals))

    def table(self, key: str) -> list[list[int]]:
        return [[self.scaled(cell) for cell in row[1:]] for row in self.rows.get(key, [])]

    def vehicle(self, index: int) -> Vehicle:
        def stated(key: str, *default: str) -> list[str]:
            if key in self.rows:
                return self.rows[key][index][1:]
            return self.values[key].split() if key in self.values else list(default)

        depot = int(stated("VEHICLES_DEPOT", "1")[0]) - 1
        duration = stated("VEHICLES_MAX_DURATION", "inf")[0]
        hours = self.due[depot] - self.ready[depot]
        everyone = (str(site + 1) for site in self.customers)
        return Vehicle(
            capacity=int(stated("CAPACITY")[0]),
            fixed_cost=self.scaled(stated("VEHICLES_FIXED_COST", "0")[0]),
            unit_cost=Decimal(stated("VEHICLES_UNIT_DISTANCE_COST", "1")[0]),
            max_duration=hours if duration == "inf" else min(hours, self.scaled(duration)),
            depot=depot,
            customers=tuple(int(n) - 1 for n in stated("VEHICLES_ALLOWED_CLIENTS", *everyone)),
        )

    def transit(self, site: int, to: int) -> int:
        return self.service[site] + self.travel[site][to]


def whole(number: Decimal) -> int:
    if number != int(number):
        raise SystemExit(f"{number} is not exact in the instance's unit")
    return int(number)


class Tours:
    """The routes of some equal vehicles, as one circuit constraint."""

    def __init__(self, model: Any, day: Day, vehicle: Vehicle, numbers: list[int], start: Any):
        self.model, self.day, self.vehicle, self.numbers = model, day, vehicle, numbers
        self.depot = depot = vehicle.depot
        sites = [depot, *vehicle.customers]
        self.serves = {site: model.new_bool_var("") for site in vehicle.customers}
        self.arcs = {
            (site, to): model.new_bool_var("")
            for site, to in itertools.permutations(sites, 2)
            if day.ready[site] + day.transit(site, to) <= day.due[to]
            and day.demand[site] + day.demand[to] <= vehicle.capacity
        }
        self.used = model.new_int_var(0, len(numbers), "")
        model.add(self.used == sum(arc for (site, _), arc in self.arcs.items() if site == depot))
        node = {site: index for index, site in enumerate(sites)}
        graph = [(node[site], node[to], arc) for (site, to), arc in self.arcs.items()]
        graph += [(node[site], node[site], ~serves) for site, serves in self.serves.items()]
        if len(numbers) == 1:
            model.add_circuit([*graph, (0, 0, ~self.used)])
            for serves in self.serves.values():
                model.add_implication(serves, self.used)
        else:
            model.add_multiple_circuit(graph)
        self.limit_load()
        self.limit_time(start)
        self.limit_total_time()
        self.cost = vehicle.fixed_cost * self.used + sum(
            whole(vehicle.unit_cost * day.distance[site][to]) * arc
            for (site, to), arc in self.arcs.items()
        )

    def between_customers(self) -> list[tuple[int, int, Any]]:
        return [(*ends, arc) for ends, arc in self.arcs.items() if self.depot not in ends]

    def limit_load(self) -> None:
        model, demand, capacity = self.model, self.day.demand, self.vehicle.capacity
        if sum(demand[site] for site in self.serves) <= capacity:
            return
        model.add(sum(demand[site] * x for site, x in self.serves.items()) <= capacity * self.used)
        if len(self.numbers) == 1:
            return
        load = {
            site: model.new_int_var(min(demand[site], capacity), capacity, "")
            for site in self.serves
        }
        for site, to, arc in self.between_customers():
            model.add(load[to] >= load[site] + demand[to]).only_enforce_if(arc)

    def limit_time(self, start: Any) -> None:
        """Each customer knows when its vehicle left, which may be late to shorten the route."""
        model, day, depot = self.model, self.day, self.depot
        hours = day.ready[depot], day.due[depot]
        binds = self.vehicle.max_duration < hours[1] - hours[0]
        left = dict.fromkeys(self.serves, model.new_int_var(*hours, "") if binds else hours[0])
        if binds and len(self.numbers) > 1:
            left = {site: model.new_int_var(*hours, "") for site in self.serves}
            for site, to, arc in self.between_customers():
                model.add(left[to] <= left[site]).only_enforce_if(arc)
        for (site, to), arc in self.arcs.items():
            arrival = (left[to] if site == depot else start[site]) + day.transit(site, to)
            model.add(arrival <= (hours[1] if to == depot else start[to])).only_enforce_if(arc)
            if to == depot and binds:
                model.add(arrival <= left[site] + self.vehicle.max_duration).only_enforce_if(arc)
        for site, serves in self.serves.items() if binds else ():
            model.add_linear_constraint(
                start[site] - left[site], 0, self.vehicle.max_duration - day.service[site]
            ).only_enforce_if(serves)

    def limit_total_time(self) -> None:
        """Redundant rows, without which the LP hardly knows that time is short."""
        model, day = self.model, self.day
        work = sum(day.transit(*ends) * arc for ends, arc in self.arcs.items())
        model.add(work <= self.vehicle.max_duration * self.used)
        windows = {(day.ready[site], day.due[site]) for site in self.serves}
        windows.add((min(day.ready[site] for site in self.serves), max(due for _, due in windows)))
        for opens, closes in sorted(windows):
            inside = {i for i in self.serves if opens <= day.ready[i] and day.due[i] <= closes}
            # Of a route's services that must start in this span, only the last may end after it.
            serving = sum(day.service[site] * self.serves[site] for site in sorted(inside))
            driving = sum(
                day.travel[site][to] * arc
                for site, to, arc in self.between_customers()
                if site in inside and to in inside
            )
            span = closes - opens + max(day.service[site] for site in inside)
            model.add(serving + driving <= span * self.used)

    def follow(self, earlier: "Tours") -> None:
        """Breaks the symmetry of two equal vehicles: the earlier has the lower first customer."""
        lower: list[Any] = []
        for site, serves in self.serves.items():
            self.model.add_bool_or([~serves, *lower])
            lower.append(earlier.serves[site])
        self.model.add(self.used <= earlier.used)

    def routes(self, solver: Any) -> dict[int, list[int]]:
        """By the vehicle's number."""
        driven = [ends for ends, arc in self.arcs.items() if solver.value(arc)]
        after = dict(driven)
        routes = [[to] for site, to in driven if site == self.depot]
        for route in routes:
            while after[route[-1]] != self.depot:
                route.append(after[route[-1]])
        return dict(zip(self.numbers, routes, strict=False))


def join(model: Any, day: Day, fleet: list[Tours], start: Any, out: Any) -> None:
    """Redundant: all routes as one constraint, with one depot, whose cuts hold for any vehicle."""
    node = {site: index for index, site in enumerate(day.customers, 1)}
    drivers: dict[tuple[int, int], list[Any]] = {}
    for tours in fleet:
        for (site, to), arc in tours.arcs.items():
            ends = site if site in node else -1, to if to in node else -1
            drivers.setdefault(ends, []).append(arc)
    graph = [(node[site], node[site], out[site]) for site in node]
    for (site, to), arcs in drivers.items():
        driven = model.new_bool_var("")
        model.add_exactly_one(~driven, *arcs)
        graph.append((node.get(site, 0), node.get(to, 0), driven))
        if site in node and to in node:
            model.add(start[site] + day.transit(site, to) <= start[to]).only_enforce_if(driven)
    model.add_multiple_circuit(graph)


def add_fleet(model: Any, day: Day, circuits: str, out: Any) -> list[Tours]:
    start = {site: model.new_int_var(day.ready[site], day.due[site], "") for site in day.customers}
    fleet = []
    for vehicle, numbers in day.fleet.items():
        groups = [numbers] if circuits == "type" else [[number] for number in numbers]
        equal = [Tours(model, day, vehicle, group, start) for group in groups]
        for earlier, later in itertools.pairwise(equal):
            later.follow(earlier)
        fleet += equal
    if len(fleet) > 1:
        join(model, day, fleet, start, out)
    return fleet


def solve(day: Day, options: argparse.Namespace) -> dict[str, Any]:
    """Under serve-most it first settles how many are left out, and then the cost."""
    model = sat.CpModel()
    out = {site: model.new_bool_var("") for site in day.customers}
    fleet = add_fleet(model, day, options.circuits, out)
    for site in day.customers:
        model.add_exactly_one(out[site], *(one.serves[site] for one in fleet if site in one.serves))
    left_out = sum(out[site] for site in day.customers if day.prize[site] == 0)
    cost = sum(one.cost for one in fleet) + sum(day.prize[i] * out[i] for i in day.customers)
    if not day.serve_most:
        model.add(left_out == 0)
    if day.serve_most or all(day.prize[site] > 0 for site in day.customers):
        for site in day.customers:  # A first plan, which the search may else be slow to find.
            model.add_hint(out[site], True)

    answer: dict[str, Any] = {"status": "unknown", "lower_bound": 0, "solver_seconds": 0.0}
    for objective in [left_out, cost] if day.serve_most else [cost]:
        model.minimize(objective)
        solver = sat.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 2  # Below that, circuits get no cuts.
        solver.parameters.interleave_search = options.search == "portfolio"
        solver.parameters.max_time_in_seconds = max(options.seconds - answer["solver_seconds"], 0)
        status = solver.solve(model)
        answer["solver_seconds"] += solver.wall_time
        if status == sat.MODEL_INVALID:
            raise SystemExit(model.validate())
        if status == sat.INFEASIBLE:
            answer["status"] = "infeasible"
        if status not in (sat.OPTIMAL, sat.FEASIBLE):
            break
        answer["status"] = "optimal" if status == sat.OPTIMAL and objective is cost else "feasible"
        routes = {number: route for one in fleet for number, route in one.routes(solver).items()}
        options.output.write_text(format_plan(routes))
        if objective is cost:
            answer["lower_bound"] = math.floor(solver.best_objective_bound + 0.5) / 10**day.decimals
        elif status == sat.OPTIMAL:
            model.add(left_out == solver.value(left_out))
            model.clear_hints()
            for index, value in enumerate(solver.response_proto.solution):
                model.add_hint(model.get_int_var_from_proto_index(index), value)
        else:
            break
    return answer


def format_plan(routes: dict[int, list[int]]) -> str:
    return "".join(
        " ".join(map(str, [f"Route #{number}:", *routes.get(number, [])])) + "\n"
        for number in range(1, max(routes, default=1) + 1)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=pathlib.Path, help="as `fvrptw convert` wrote it")
    parser.add_argument("output", type=pathlib.Path, help="for the plan, if it finds one")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--circuits", choices=["type", "vehicle"], default="type")
    parser.add_argument(
        "--search",
        choices=["single", "portfolio"],
        default="single",
        help="the portfolio's searches take turns on the one worker, and find better plans",
    )
    parser.add_argument("--json", action="store_true", help="the answer is JSON in any case")
    options = parser.parse_args()
    print(json.dumps(solve(Day(options.instance.read_text()), options)))


if __name__ == "__main__":
    main()
