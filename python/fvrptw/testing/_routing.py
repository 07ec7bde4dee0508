"""Checks of a solver and of a pricer."""

import statistics
from collections.abc import Callable, Iterable, Sequence
from typing import Unpack

from fvrptw import _arguments, _core, _plan
from fvrptw._instance import Instance
from fvrptw.testing import _trials
from fvrptw.testing._trials import Cases, Finding, Recipe, Summary


def check_solver(
    solver: Callable[[Instance], _plan.AnyPlan | None],
    *,
    count: int = 200,
    seed: int = 1,
    heuristic: bool = False,
    instance: Instance | None = None,
    **recipe: Unpack[Recipe],
) -> Summary:
    """`solver(instance)` must return an optimal plan, as `check` takes one, or None for none.

    With `heuristic`, any valid plan will do, and the summary has the gaps. With `instance`, only
    that one is tried.
    """
    __tracebackhide__ = True
    _arguments.function("solver", solver)
    heuristic = _arguments.switch("heuristic", heuristic)
    gaps: list[float] = []
    worse = 0

    def trial(asked: Instance, _: list[int]) -> Finding | None:
        nonlocal worse
        try:
            answer = solver(asked)
        except Exception as error:
            return _trials.crash(error)
        try:
            no_plan = getattr(answer, "plan", answer) is None
            plan = None if no_plan else _plan.to_core("the answer", answer, asked)
        except _core.InputError as error:
            return Finding("no answer", str(error))
        finding, gap, is_worse = _core.judge_plan(asked._core, plan, heuristic)
        gaps.extend([] if gap is None else [gap / 1e6])
        worse += is_worse
        return Finding(*finding) if finding else None

    cases = Cases(
        _trials.seeds(seed, count), _trials.convert(recipe, _trials.MOST_CUSTOMERS), False, instance
    )
    call = f"check_solver({_trials.name_of(solver)}{', heuristic=True' if heuristic else ''}"
    tried = _trials.run(cases, trial, call)
    return Summary(tried, worse, statistics.fmean(gaps or [0]), max(gaps, default=0.0))


def check_pricer(
    pricer: Callable[[Instance, list[int]], Iterable[int] | None],
    *,
    count: int = 200,
    seed: int = 1,
    instance: Instance | None = None,
    prices: Sequence[int] | None = None,
    **recipe: Unpack[Recipe],
) -> Summary:
    """`pricer(instance, prices)` must return a route of least reduced cost, or None for none.

    The route is a list of customers: elementary, feasible and not empty. Its reduced cost, negative
    or not, is its distance less the prices of its customers and, once, of the depot.
    """
    __tracebackhide__ = True
    _arguments.function("pricer", pricer)

    def trial(asked: Instance, its_prices: list[int]) -> Finding | None:
        try:
            answer = pricer(asked, list(its_prices))
        except Exception as error:
            return _trials.crash(error)
        try:
            route = None if answer is None else _plan.visits_of(answer)
        except _core.InputError as error:
            return Finding("no answer", str(error))
        finding = _core.judge_route(asked._core, its_prices, route)
        return Finding(*finding) if finding else None

    converted = _trials.convert(recipe, _trials.MOST_CUSTOMERS)
    cases = Cases(_trials.seeds(seed, count), converted, True, instance, prices)
    return Summary(_trials.run(cases, trial, f"check_pricer({_trials.name_of(pricer)}"))
