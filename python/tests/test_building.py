import datetime
import math

import numpy as np
import pandas
import pytest

import fvrptw


def on_a_line(*places, **options):
    model = fvrptw.Model(**options)
    model.add_depot(0, 0)
    for place in places:
        model.add_customer(place, 0, heavy=1)
    return model


def model_of(instance):
    model = fvrptw.Model(delivery=instance.delivery, serve_most=instance.serve_most)
    for number, site in enumerate(instance.sites):
        given = {key: value for key, value in vars(site).items() if key != "position"}
        if number in instance.depots:
            model.add_depot(ready=site.ready, due=site.due)
        else:
            model.add_customer(**given)
    for kind in instance.vehicle_types:
        given = {key: value for key, value in vars(kind).items() if key != "numbers"}
        hold = {"capacity": None, "height": None} if kind.heights else {"heights": None}
        end = {"end_depot": "open"} if kind.end_depot is None else {}
        model.add_vehicle_type(**given | hold | end)
    model.set_matrices(instance.distances, instance.durations)
    return model


@pytest.mark.parametrize("features", ["all", "general", "holds"])
def test_a_model_states_any_generated_instance(features):
    for seed in range(150):
        instance = fvrptw.testing.generate(seed, features=features, customers=5, traps=0)
        best, again = map(fvrptw.solve_exhaustively, (instance, model_of(instance).instance()))
        assert (best and best.cost) == (again and again.cost), seed


def test_fractions_keep_their_digits():
    model = on_a_line(0.25, 1.5)
    model.add_vehicle_type(capacity=2, fixed_cost=0.1, unit_cost=1.5)
    assert model.solve().cost == 4.6  # 0.1 + 1.5 * 3


def test_the_stacking_rule_costs_a_second_vehicle():
    model = fvrptw.Model()
    model.add_depot(0, 0)
    model.add_customer(3, 4, fragile=1, due=5)
    model.add_customer(3, 4, heavy=1, ready=6)
    model.add_vehicle_type(capacity=2, height=2)
    assert model.solve().cost == 20


def test_degrees_and_clock_times():
    model = fvrptw.Model(speed=60)
    model.add_depot(lat=50, lon=8, ready="08:00", due=datetime.time(18))
    model.add_customer(lat=51, lon=8, heavy=1, ready=600, service=datetime.timedelta(minutes=15))
    model.add_vehicle_type(capacity=1, max_duration="5h")
    (route,) = model.solve().routes
    assert route.distance == 2 * 111.195  # A degree of a great circle.
    assert route.start_times == [600]
    assert route.end == pytest.approx(600 + 15 + 111.195, abs=0.002)


@pytest.mark.parametrize("name", ["Total", "Depot", "#1", "=1+1", 'a,"b"\nc', "2", "0", "Zoë"])
def test_a_name_is_only_a_name(name):
    model = on_a_line(1, 2, 3)
    model.add_customer(4, 0, heavy=3, name=name)
    model.add_customer(5, 0, name=name)
    model.add_vehicle_type(1, capacity=9, name=name)
    instance = model.instance()
    assert instance.customers == (1, 2, 3, 4, 5)
    assert instance.sites[4].name.split() == name.split()
    assert fvrptw.solve(instance).cost == 10


def test_a_type_that_looks_like_the_totals_is_refused_and_not_dropped():
    model = on_a_line(1, 2)
    for count, name in ((1, "Van"), (2, "Truck"), (3, "Total")):
        model.add_vehicle_type(count, capacity=9, name=name)
    with pytest.raises(fvrptw.InputError, match="row of totals"):
        model.instance()


def test_two_equal_customers_stay_two():
    model = on_a_line(1, 1)
    model.add_vehicle_type(capacity=1)
    assert model.solve().cost == 4


def test_a_matrix_may_be_asymmetric_and_lack_roads():
    model = on_a_line(1, 2)
    model.add_vehicle_type(capacity=2)
    model.set_matrices(np.array([[0, 1, math.inf], [9, 0, 0.1], [2, 9, 0]], np.float32))
    result = model.solve()
    assert (result.cost, result.routes[0].customers) == (3.1, [1, 2])


def test_tables_are_read_as_their_files_are(root):
    orders, trucks = root / "examples/orders.csv", root / "examples/trucks.csv"
    flags = {"speed": 35, "detour": 1.3, "delivery": True}
    from_files = fvrptw.read(orders, fleet=trucks, **flags)
    table = pandas.read_csv(orders)
    for same in (table, table.set_index(table.columns[0]), table.convert_dtypes()):
        instance = fvrptw.read(same, fleet=pandas.read_csv(trucks), **flags)
        assert (instance.sites, instance.vehicle_types) == (
            from_files.sites,
            from_files.vehicle_types,
        )


def test_a_column_that_may_be_a_constraint_is_refused_with_the_keyword():
    table = pandas.DataFrame({"x": [0, 30], "y": [0, 400], "demand": [0, 1], "Volume m3": [0, 2]})
    with pytest.raises(fvrptw.InputError, match="(?s)Volume m3.*ignore_column"):
        fvrptw.read(table, capacity=4)
    assert fvrptw.read(table, capacity=4, ignore_column="Volume m3").customers == (1,)


JUNK = [
    -1,
    2**70,
    1.5,
    math.nan,
    "x",
    "\0",
    "\ud800",
    b"x",
    [],
    [[]],
    [[2**70]],
    {1: 2},
    object(),
    True,
]


def test_junk_in_any_argument_is_taken_or_is_an_input_error(root, market):
    def build(method, **given):
        model = on_a_line(1)
        model.add_vehicle_type(capacity=2)
        getattr(model, method)(**given)
        return model.solve()

    def keywords(function):
        return [name for name in function.__annotations__ if name != "return"]

    path = root / "examples/market.vrp"
    calls = [
        (lambda **given: fvrptw.read(path, **given), fvrptw._reading.Flags.__annotations__),
        (lambda **given: fvrptw.solve(**{"instance": market} | given), keywords(fvrptw.solve)),
        (
            lambda **given: fvrptw.check(**{"instance": market, "plan": []} | given),
            keywords(fvrptw.check),
        ),
        (
            lambda **given: fvrptw.stack(**{"pickups": "H", "stacks": 1, "height": 1} | given),
            keywords(fvrptw.stack),
        ),
        (
            lambda **given: build("add_customer", **{"x": 1, "y": 1} | given),
            keywords(fvrptw.Model.add_customer),
        ),
        (
            lambda **given: build("add_vehicle_type", **{"capacity": 1} | given),
            keywords(fvrptw.Model.add_vehicle_type),
        ),
        (lambda **given: build("set_matrices", **given), ["distances"]),
    ]
    for call, names in calls:
        for name in names:
            refusals = 0
            for junk in JUNK:
                try:
                    call(**{name: junk})
                except fvrptw.InputError:
                    refusals += 1
            assert refusals > 0, name
