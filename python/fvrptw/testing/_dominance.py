"""The check of a dominance rule."""

import itertools
import random
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Unpack

from fvrptw import _arguments, _core
from fvrptw._instance import Instance
from fvrptw.testing import _trials
from fvrptw.testing._trials import Cases, Finding, Recipe, Summary

Visits = tuple[int, ...]

# All routes are listed, and so many customers can have 100,000.
MOST_CUSTOMERS = 8
USUAL_CUSTOMERS = 7
# Beyond this many labels at a customer, they are sampled.
LABELS_AT_A_CUSTOMER = 40


@dataclass(frozen=True)
class Label:
    """The start of a feasible route, from the depot to its last customer."""

    customers: Visits
    cost: int
    """The distance, less the prices of the depot and the customers."""
    time: int
    """The earliest start of service at the last customer."""
    heavy: int
    fragile: int

    @property
    def site(self) -> int:
        """Its last customer."""
        return self.customers[-1]

    @property
    def load(self) -> int:
        """Its items."""
        return self.heavy + self.fragile


def _label(instance: Instance, prices: list[int], customers: Visits) -> Label:
    sites = instance.sites
    cost, time = -prices[0], sites[0].ready
    for last, site in itertools.pairwise((0, *customers)):
        cost += int(instance.distances[last, site]) - prices[site]
        time = max(sites[site].ready, time + sites[last].service + instance.durations[last, site])
    heavy = sum(sites[site].heavy for site in customers)
    return Label(customers, cost, int(time), heavy, sum(sites[site].fragile for site in customers))


def _unsound_pairs(instance: Instance, prices: list[int]) -> Iterator[tuple[Label, Label, str]]:
    """Labels of which the first must not dominate the second, and why."""
    ends: dict[int, dict[Visits, set[Visits]]] = defaultdict(lambda: defaultdict(set))
    for route in map(tuple, _core.all_routes(instance._core)):
        for length, site in enumerate(route, 1):
            ends[site][route[:length]].add(route[length:])
    for ends_of in ends.values():
        starts = random.Random(0).sample(list(ends_of), min(len(ends_of), LABELS_AT_A_CUSTOMER))
        labels = [_label(instance, prices, start) for start in starts]
        for first, second in itertools.permutations(labels, 2):
            if lost := ends_of[second.customers] - ends_of[first.customers]:
                _, end = min((len(visits), list(visits)) for visits in lost)
                yield first, second, f"only the second can end {f'with {end}' if end else 'here'}"
            elif first.cost > second.cost:
                yield first, second, "the second is cheaper"


def check_dominance(
    dominates: Callable[[Instance, Label, Label], object],
    *,
    count: int = 200,
    seed: int = 1,
    instance: Instance | None = None,
    prices: Sequence[int] | None = None,
    **recipe: Unpack[Recipe],
) -> Summary:
    """`dominates(instance, first, second)` may be true only if `second` can be discarded.

    The labels end at the same customer. Each way to finish `second` as an elementary route must be
    open to `first`, and `first` must be no dearer. A rule that misses dominations passes.
    """
    __tracebackhide__ = True
    _arguments.function("dominates", dominates)

    def trial(asked: Instance, its_prices: list[int]) -> Finding | None:
        for first, second, why in _unsound_pairs(asked, its_prices):
            try:
                if dominates(asked, first, second):
                    return Finding(
                        "unsound dominance", why, f"    first:  {first}\n    second: {second}\n"
                    )
            except Exception as error:
                return _trials.crash(error)
        return None

    converted = _trials.convert(recipe, MOST_CUSTOMERS, USUAL_CUSTOMERS)
    cases = Cases(_trials.seeds(seed, count), converted, True, instance, prices, MOST_CUSTOMERS)
    return Summary(_trials.run(cases, trial, f"check_dominance({_trials.name_of(dominates)}"))
