import datetime
import math
import pickle
import re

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
    flags = ("delivery", "serve_most", "finish_in_window")
    model = fvrptw.Model(**{flag: getattr(instance, flag) for flag in flags})
    for number, site in enumerate(instance.sites):
        if number in instance.depots:
            model.add_depot(ready=site.ready, due=site.due)
        else:
            model.add_customer(**without(site, "position", "ready", "due"))
    for kind in instance.vehicle_types:
        given = without(kind, "numbers", *(("capacity", "height") if kind.heights else ["heights"]))
        model.add_vehicle_type(**given | ({"end_depot": "open"} if kind.end_depot is None else {}))
    model.set_matrices(instance.distances, instance.durations)
    return model


def without(view, *keys):
    return {key: value for key, value in vars(view).items() if key not in keys}


@pytest.mark.filterwarnings("ignore::fvrptw.InputWarning")
@pytest.mark.parametrize("features", ["all", "general", "holds", "rules"])
def test_a_model_states_any_generated_instance(features):
    solved = 0
    for seed in range(150):
        instance = fvrptw.testing.generate(seed, features=features, customers=5, traps=0)
        built = model_of(instance).instance()
        for views, keys in (("sites", ["position", "name"]), ("vehicle_types", ["numbers"])):
            ours, theirs = (getattr(one, views) for one in (built, instance))
            assert [without(one, *keys) for one in ours] == [without(one, *keys) for one in theirs]
        # Such rates are rounded to the last decimal, and a model chooses its own decimals.
        rates = [
            rate or 0
            for kind in instance.vehicle_types
            for rate in (kind.time_factor, kind.time_per_distance, kind.cost_per_time)
        ]
        if all(rate.denominator == 1 for rate in rates):
            best, again = map(fvrptw.solve_exhaustively, (instance, built))
            assert (best and best.cost) == (again and again.cost), seed
            solved += 1
    assert solved >= 50


def test_a_working_day_shows_its_breaks_and_pays_for_its_hours():
    model = fvrptw.Model(delivery=True)
    model.add_depot(0, 0, ready="08:00")
    lunch = [("14:00", "15:00"), ("08:00", "08:20")]
    model.add_customer(30, 0, heavy=1, returns=2, loads={"volume": 0.5}, windows=lunch, service=10)
    rest = [("45 min", "13:40", "13:50")]
    costs = {"cost_per_hour": 30, "unit_cost": 1}
    model.add_vehicle_type(capacity=2, max_loads={"volume": 1}, breaks=rest, **costs)
    instance = pickle.loads(pickle.dumps(model.instance()))
    assert instance.sites[1].windows == ((480, 500), (840, 900))
    assert instance.vehicle_types[0].breaks == (fvrptw.Break(45, 820, 830),)
    (route,) = fvrptw.solve(instance).routes
    # The break comes first, so that only the 70 minutes from leaving are paid.
    assert route.breaks == [fvrptw.Rest(820, 865, before_visit=0)]
    assert (route.departure, route.end, route.cost) == (865, 935, 60 + 35)
    assert (route.wage, route.driving, route.load, route.loads) == (35, 60, 2, {"volume": 0.5})
    assert route.windows[1] == (840, 900)
    with pytest.raises(fvrptw.InputError, match="VRPLIB can't hold"):
        instance.to_vrplib()


def test_an_order_is_tied_to_a_vehicle_by_its_name():
    model = on_a_line(1)
    model.add_customer(2, 0, heavy=1, vehicle="Crane")
    model.add_vehicle_type(capacity=2, name="Van")
    with pytest.raises(fvrptw.InputError, match="no type has that name"):
        model.instance()
    model.add_vehicle_type(capacity=2, name="Crane", fixed_cost=9)
    assert [kind.allowed for kind in model.instance().vehicle_types] == [(1,), None]


@pytest.mark.parametrize(
    ("customer", "vehicle", "message"),
    [
        ({"due": "soon"}, {}, "customer 2: 'due' is 'soon', which is neither"),
        ({"returns": 1}, {}, "customer 2: it has returns, which are taken along in a delivery"),
        ({"loads": {"volume": 1}}, {}, "customer 2: no vehicle's 'max_loads' limits the load"),
        ({"heavy": 1, "heavy_size": 2}, {}, "the items have sizes, but the stacks no height$"),
        ({}, {"break_after": (30, 60), "max_duration": 20}, "vehicle type 1: the break is longer"),
        ({}, {"allowed": [0]}, "vehicle type 1: the allowed site 0 is no customer"),
    ],
)
def test_a_models_errors_name_its_own_parts(customer, vehicle, message):
    model = on_a_line(1)
    model.add_customer(2, 0, **customer)
    model.add_vehicle_type(capacity=2, **vehicle)
    with pytest.raises(fvrptw.InputError, match="^" + message):
        model.instance()


def test_a_matrix_of_doubtful_unit_is_asked_about_in_keywords():
    model = fvrptw.Model()
    model.add_depot(lat=50, lon=8)
    model.add_customer(lat=51, lon=8, heavy=1, due="12:00")
    model.add_vehicle_type(capacity=1)
    miles, seconds = [[0, 75], [75, 0]], [[0, 5400], [5400, 0]]
    model.set_matrices(miles, seconds)
    with pytest.raises(fvrptw.InputError, match="(?s)matrix_unit='mi'.*durations_unit='s'"):
        model.instance()
    model.set_matrices(miles, seconds, matrix_unit="mi", durations_unit="s")
    assert (model.instance().distances[0, 1], model.instance().durations[0, 1]) == (75, 90)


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
    assert instance.sites[4].name == name
    assert fvrptw.solve(instance).cost == 10


def test_a_type_that_looks_like_the_totals_is_a_type():
    model = on_a_line(1, 2)
    for count, name in ((1, "Van"), (2, "Truck"), (3, "Total")):
        model.add_vehicle_type(count, capacity=9, name=name)
    assert [kind.count for kind in model.instance().vehicle_types] == [1, 2, 3]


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


def test_every_instance_flag_of_the_manual_is_a_keyword(root):
    tables = (root / "docs/order-sheets.md").read_text().split("## Questions")[0]
    tables += (
        (root / "docs/command-line.md").read_text().split("## Instance flags")[1].split("##")[0]
    )
    cells = "".join(re.findall(r"^\| `--.*? \|", tables, re.M))
    flags = {flag.replace("-", "_") for flag in re.findall(r"--([a-z-]+)", cells)}
    assert flags - {"config"} == set(fvrptw._reading.Flags.__annotations__)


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


def test_junk_in_any_argument_is_taken_or_is_an_input_error(root, market, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # Junk may be taken for the name of a checkpoint.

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
