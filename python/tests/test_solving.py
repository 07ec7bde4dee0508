import json
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import fvrptw


def test_an_optimum_is_verified_in_the_files_units(root):
    instance = fvrptw.read(root / "examples/pickup-50.vrp")
    result = fvrptw.solve(instance, threads=1, verify=True)
    assert (result.status, result.cost, result.lower_bound) == ("optimal", 1034.1, 1034.1)
    assert result.verified and result.gap == 0 and result.stopped_by is None
    checked = fvrptw.check(instance, result, certificate=result.certificate)
    assert checked.verified and checked.optimal


def test_a_gap_is_given_in_percent_and_verified(root):
    instance = fvrptw.read(root / "examples/pickup-50.vrp")
    result = fvrptw.solve(instance, gap=90, threads=1, verify=True)
    assert (result.status, result.stopped_by) == ("feasible", "gap")
    assert result.verified and 0 < result.gap <= 0.9
    for bad in (-1, 101, float("nan"), "1%"):
        with pytest.raises(fvrptw.InputError, match="gap must be a number from 0 to 100"):
            fvrptw.solve(instance, gap=bad)


@pytest.mark.skipif(not os.environ.get("FVRPTW_KERNEL"), reason="FVRPTW_KERNEL names no kernel")
def test_formal_has_the_proven_kernel_verify(market):
    result = fvrptw.solve(market, formal=True)
    assert result.verified and "verified by the proven kernel" in str(result)
    checked = fvrptw.check(market, result, certificate=result.certificate, formal=True)
    assert checked.optimal and "verified by the proven kernel" in str(checked)


def test_formal_without_a_kernel_says_how_to_get_one(market, monkeypatch):
    monkeypatch.setenv("FVRPTW_KERNEL", "missing")
    with pytest.raises(fvrptw.InputError, match="scripts/prove"):
        fvrptw.solve(market, formal=True)


def test_the_heuristic_gives_a_valid_plan_and_claims_no_proof(root):
    instance = fvrptw.read(root / "examples/pickup-50.vrp")
    result = fvrptw.solve(instance, algorithm="heuristic", threads=1)
    assert result.status == "feasible" and result.stopped_by is None
    assert result.lower_bound < 1034.1 <= result.cost
    assert fvrptw.check(instance, result).accepted


@pytest.mark.parametrize("features", ["all", "general", "holds"])
def test_the_solver_passes_its_own_kit(features):
    summary = fvrptw.testing.check_solver(
        lambda instance: fvrptw.solve(instance, threads=1), count=40, features=features
    )
    assert summary.cases == 40


def test_the_callback_gets_each_better_plan_and_the_last_is_the_result(root):
    plans = []
    result = fvrptw.solve(fvrptw.read(root / "examples/pickup-50.vrp"), on_plan=plans.append)
    costs = [plan.cost for plan in plans]
    assert costs == sorted(set(costs), reverse=True)
    assert costs[-1] == result.cost


def test_an_exception_in_the_callback_reaches_the_caller(large):
    with pytest.raises(ZeroDivisionError):
        fvrptw.solve(large, on_plan=lambda plan: 1 / 0)


def test_a_start_plan_is_repaired_and_beaten(market):
    result = fvrptw.solve(market, start=[[1, 2, 3, 4, 5, 6]])
    assert fvrptw.check(market, result.start).accepted
    assert result.cost == fvrptw.solve_exhaustively(market).cost <= result.start.cost


def test_two_solves_run_at_once(large):
    seen = [[], []]

    def solve(own):
        # Each stops only once both have a plan.
        return fvrptw.solve(
            large, threads=1, time_limit=60, on_plan=own.append, stop=lambda: all(seen)
        )

    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(solve, seen))
    assert [result.stopped_by for result in results] == ["signal", "signal"]


def test_a_time_limit_leaves_a_plan_and_a_bound(large):
    result = fvrptw.solve(large, time_limit=0.5)
    assert (result.status, result.stopped_by) == ("feasible", "time")
    assert result.lower_bound < result.cost


def test_ctrl_c_returns_the_best_plan():
    script = (
        "import fvrptw, signal\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "instance = fvrptw.testing.generate(1, features='cvrp', customers=400)\n"
        "result = fvrptw.solve(instance, on_plan=lambda plan: print(flush=True))\n"
        "print(result.status, result.stopped_by)"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        child.stdout.readline()
        time.sleep(0.1)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=30)[0].split() == ["feasible", "signal"]


def test_the_interpreter_may_exit_during_a_solve():
    script = (
        "import fvrptw, threading\n"
        "instance = fvrptw.testing.generate(1, features='cvrp', customers=400)\n"
        "found = threading.Event()\n"
        "options = {'on_plan': lambda plan: found.set()}\n"
        "threading.Thread(None, fvrptw.solve, None, [instance], options, daemon=True).start()\n"
        "found.wait()"
    )
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (0, b"")


def test_an_infeasible_instance_names_its_culprit():
    instance = fvrptw.parse("x,y,demand\n0,0,0\n3,4,9\n", capacity=4)
    result = fvrptw.solve(instance, verify=True)
    assert (result.status, result.cost, result.lower_bound) == ("infeasible", None, None)
    assert result.verified and list(result.culprits) == [1]
    assert fvrptw.solve_exhaustively(instance) is None


def test_a_result_prints_pickles_and_turns_into_tables(market, tmp_path):
    result = fvrptw.solve(market, verify=True)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and str(copy) == str(result) and "optimal" in repr(copy)
    assert json.loads(copy.to_json())["cost"] == result.cost
    assert set(copy.to_pandas()["customer"]) >= set(market.customers)
    assert copy._repr_html_().startswith('<iframe srcdoc="&lt;!')
    for ending in ("sol", "json"):
        copy.write(tmp_path / f"plan.{ending}")
        assert fvrptw.check(market, tmp_path / f"plan.{ending}").cost == result.cost


@pytest.mark.parametrize("features", ["all", "cvrp", "general", "holds"])
def test_instances_pickle_whole(features):
    for seed in range(30):
        instance = fvrptw.testing.generate(seed, features=features)
        assert pickle.loads(pickle.dumps(instance)) == instance


def test_a_rejected_plan_names_the_rule_and_the_customer(root, market):
    checked = fvrptw.check(market, root / "examples/market-crushed.sol")
    assert not checked and checked.status == "rejected"
    assert [(one.rule, one.customer) for one in checked.violations] == [("stacking", 3)]
    assert not fvrptw.check(market, [[99, -1], []])
    assert pickle.loads(pickle.dumps(checked)) == checked


def test_a_certificate_of_another_instance_is_rejected(market):
    other = fvrptw.solve(fvrptw.testing.generate(1, features="paper"), certificate=True)
    assert fvrptw.check(market, certificate=other.certificate).status == "rejected"


def test_stacking():
    assert fvrptw.stack("HL", stacks=1, height=2).stacks == [[(1, False, 1), (2, True, 1)]]
    assert fvrptw.stack("LH", stacks=1, height=2).stuck_at == 1
    assert fvrptw.stack([(0, 1), (2, 0)], heights=[2, 1])
