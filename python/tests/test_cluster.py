"""Checkpoints, and one search on a local Dask cluster."""

import os
import pathlib
import signal
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import distributed
import pytest

import fvrptw
from fvrptw import _core, _jobs

PICKUP = pathlib.Path(__file__).parents[2] / "examples" / "pickup-50.vrp"
OPTIMUM = 1034.1
BRANCHING = {"cut_rounds": 1, "most_paths": 0}


@pytest.fixture(scope="module")
def instance() -> fvrptw.Instance:
    return fvrptw.read(PICKUP)


@pytest.fixture(scope="module")
def client() -> Iterator[Any]:
    with distributed.Client(
        host="127.0.0.1", n_workers=2, threads_per_worker=1, dashboard_address=None
    ) as started:
        yield started


def assert_optimal(result: fvrptw.Result) -> None:
    assert (result.status, result.cost, result.verified) == ("optimal", OPTIMUM, True)
    assert fvrptw.check(result.instance, certificate=result.certificate).proven == "optimal"


def test_a_search_is_stopped_split_and_merged(
    instance: fvrptw.Instance, tmp_path: pathlib.Path
) -> None:
    whole = tmp_path / "whole.proof"
    stopped = fvrptw.solve(instance, checkpoint=whole, node_limit=2, settings=BRANCHING, threads=1)
    assert (stopped.status, stopped.stopped_by, stopped.nodes) == ("feasible", "nodes", 2)
    parts = [tmp_path / name for name in "ab"]
    for path, text in zip(parts, fvrptw.split(instance, whole, 2), strict=True):
        path.write_text(text)
        with pytest.warns(fvrptw.InputWarning, match="one part"):
            assert fvrptw.solve(instance, checkpoint=path).status == "feasible"
    with pytest.warns(fvrptw.InputWarning, match="missing"):
        lacking = fvrptw.merge(instance, parts[:1])
    assert fvrptw.check(instance, certificate=lacking).proven == "feasible"
    whole.write_text(fvrptw.merge(instance, parts))
    assert_optimal(fvrptw.solve(instance, checkpoint=whole, node_limit=0, verify=True))
    with pytest.raises(fvrptw.InputError, match="another instance"):
        fvrptw.solve(fvrptw.read(PICKUP, height=1), checkpoint=whole)


def test_both_workers_search_and_plans_improve(instance: fvrptw.Instance, client: Any) -> None:
    tasks: list[fvrptw.cluster.Task] = []
    costs: list[float] = []
    result = fvrptw.cluster.solve(
        instance,
        client,
        settings=BRANCHING | {"heuristic_start": 1},
        slice_seconds=0,
        on_task=tasks.append,
        on_plan=lambda plan: costs.append(plan.cost or 0),
    )
    assert_optimal(result)
    assert len({task.worker for task in tasks}) == 2
    assert result.nodes == sum(task.nodes for task in tasks)
    assert costs == sorted(set(costs), reverse=True)
    assert costs[-1] == OPTIMUM


def test_a_worker_may_die(instance: fvrptw.Instance, client: Any) -> None:
    tasks: list[fvrptw.cluster.Task] = []

    def kill_the_other_worker(task: fvrptw.cluster.Task) -> None:
        tasks.append(task)
        if len(tasks) == 4:
            pids = client.run(os.getpid)
            os.kill(next(pid for at, pid in pids.items() if at != task.worker), signal.SIGKILL)

    result = fvrptw.cluster.solve(
        instance, client, settings=BRANCHING, slice_seconds=0, on_task=kill_the_other_worker
    )
    assert len(tasks) > 4
    assert_optimal(result)


def test_the_client_may_die(instance: fvrptw.Instance, client: Any, tmp_path: pathlib.Path) -> None:
    kept = tmp_path / "kept.proof"
    script = f"""
import os, pathlib, signal, distributed, fvrptw
def die_after_a_branch(task):
    if "branch" in pathlib.Path({str(kept)!r}).read_text():
        os.kill(os.getpid(), signal.SIGKILL)
fvrptw.cluster.solve(
    fvrptw.read({str(PICKUP)!r}), distributed.Client({client.scheduler.address!r}),
    checkpoint={str(kept)!r}, settings={BRANCHING!r}, slice_seconds=0, on_task=die_after_a_branch)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == -signal.SIGKILL
    assert fvrptw.check(instance, certificate=kept).proven == "feasible"
    tasks: list[fvrptw.cluster.Task] = []
    assert_optimal(fvrptw.cluster.solve(instance, client, checkpoint=kept, on_task=tasks.append))
    assert all("" not in task.leaves for task in tasks)
    assert fvrptw.check(instance, certificate=kept).proven == "optimal"


def test_limits_leave_a_bound(instance: fvrptw.Instance, client: Any) -> None:
    result = fvrptw.cluster.solve(instance, client, settings=BRANCHING, gap=5, slice_seconds=0)
    assert (result.status, result.stopped_by, result.verified) == ("feasible", "gap", True)
    assert fvrptw.cluster.solve(instance, client, time_limit=0, verify=False).stopped_by == "time"
    assert fvrptw.cluster.solve(instance, client, stop=lambda: True).stopped_by == "signal"


def test_it_starts_a_cluster_of_its_own(capsys: pytest.CaptureFixture[str]) -> None:
    market = fvrptw.read(PICKUP.with_name("market.vrp"), vehicles=1)
    result = fvrptw.cluster.solve(market)
    assert (result.status, result.verified) == ("infeasible", True)
    assert "0 open" in capsys.readouterr().err
    with pytest.raises(fvrptw.InputError, match="client"):
        fvrptw.cluster.solve(market, 7)


@pytest.mark.parametrize("settings", [BRANCHING, {"cut_rounds": 0}], ids=["on arcs", "on a list"])
def test_some_share_of_the_check_finds_any_false_step(
    instance: fvrptw.Instance, settings: dict[str, int]
) -> None:
    lines = str(fvrptw.solve(instance, certificate=True, settings=settings).certificate).split("\n")
    limits = {"check_milliseconds": None, "check_bytes": 1 << 30}

    def rejections(text: str) -> int:
        jobs = [_core.check_share(instance._core, text, at, 3, limits) for at in range(3)]
        return sum(_jobs.finish(job)[1] for job in jobs)

    assert rejections("\n".join(lines)) == 0

    def is_needed(at: int) -> bool:
        """After a better plan, earlier duals may close a node. Its later steps are not read."""
        if lines[at + 1] != "leaf":
            return True
        without = "\n".join([*lines[:at], *lines[at + 1 :]])
        return fvrptw.check(instance, certificate=without).proven != "optimal"

    duals = [at for at, line in enumerate(lines) if line.startswith("duals") and is_needed(at)]
    assert len(duals) >= 8
    for at in duals[:4] + duals[-4:]:
        _, scale, fleet, rest = lines[at].split(" ", 3)
        false = f"duals {scale} {int(fleet) + 10_000 * int(scale)} {rest}"
        assert rejections("\n".join([*lines[:at], false, *lines[at + 1 :]])) == 1
