import itertools

import pytest

import fvrptw
from fvrptw import testing


def failure(check, function, **options):
    """Its own code must reproduce it."""
    with pytest.raises(AssertionError) as caught:
        check(function, **options)
    with pytest.raises(testing.Disagreement) as again:
        exec(caught.value.code, {function.__name__: function, "function": function})
    assert again.value.fault == caught.value.fault
    return caught.value


def one_vehicle_each(instance):
    return [[customer] for customer in instance.customers]


def test_a_worse_plan_is_shrunk_and_shown_beside_the_best():
    found = failure(testing.check_solver, one_vehicle_each, features="paper")
    assert (found.fault, len(found.instance.customers)) == ("worse cost", 2)
    assert "| The best" in str(found)


def test_a_heuristic_gets_its_gaps():
    summary = testing.check_solver(one_vehicle_each, features="paper", heuristic=True, count=20)
    assert 0 < summary.mean_gap < summary.worst_gap
    assert summary.worse_plans > 10


def test_an_exception_is_a_crash_and_keeps_its_traceback():
    assert failure(testing.check_solver, lambda instance: "five").fault == "no answer"
    found = failure(testing.check_pricer, lambda instance, prices: 1 / 0)
    assert isinstance(found.__cause__, ZeroDivisionError)


def pricer_up_to(longest):
    def pricer(instance, prices):
        def reduced_cost(route):
            legs = itertools.pairwise((0, *route, 0))
            return sum(instance.distances[leg] - prices[leg[1]] for leg in legs)

        def is_feasible(route):
            return all(one.rule == "visits" for one in fvrptw.check(instance, [route]).violations)

        sizes = range(1, longest + 1)
        routes = [one for size in sizes for one in itertools.permutations(instance.customers, size)]
        return next(filter(is_feasible, sorted(routes, key=reduced_cost)), None)

    return pricer


def test_a_pricer_is_shrunk_with_its_prices():
    assert testing.check_pricer(pricer_up_to(4), customers=4, count=30).cases == 30
    found = failure(testing.check_pricer, pricer_up_to(2), customers=5, count=20)
    assert (found.fault, len(found.prices)) == ("worse cost", 4)


def rule_without(forgotten):
    def dominates(instance, first, second):
        holds = {
            "cost": first.cost <= second.cost,
            "time": first.time <= second.time,
            "visits": set(first.customers) <= set(second.customers),
            "stacks": first.load + instance.vehicle_types[0].height - 1 <= second.load,
        }
        return all(value for name, value in holds.items() if name != forgotten)

    return dominates


def test_a_sound_dominance_rule_passes():
    assert testing.check_dominance(rule_without(None), count=60).cases == 60


@pytest.mark.parametrize(
    ("forgotten", "features"),
    [("cost", "all"), ("time", "vrptw"), ("visits", "vrptw"), ("stacks", "paper")],
)
def test_an_unsound_one_is_caught_within_20_cases(forgotten, features):
    found = failure(testing.check_dominance, rule_without(forgotten), count=20, features=features)
    assert found.fault == "unsound dominance"


def test_a_loading_check_is_shrunk_to_a_heavy_item_after_a_fragile_one():
    def by_capacity(pickups, stacks, height):
        return sum(map(sum, pickups)) <= stacks * height

    assert "case=([(0, 1), (1, 0)], 1, 2)" in failure(testing.check_loading, by_capacity).code
    assert failure(testing.check_loading, lambda *case: False).fault == "false misfit"
