"""Times one search on one and on two Dask workers, and estimates it on more.

    bench/cluster.py DATA --records DIR [INSTANCE...]

With --kill it instead kills a worker and then the client amid each search, and verifies the end.

It needs the package with `distributed`. Each run is kept in DIR, so it goes on where it stopped.
The estimate replays the times of a search with one leaf in each task, where a task can start once
the one that made its leaf has ended. It ignores the client, the network, and that more workers
search nodes which a later plan would have closed.
"""

import argparse
import heapq
import json
import multiprocessing
import os
import pathlib
import signal
import tempfile
import time
from typing import Any

import distributed

import fvrptw

INSTANCES = ["homberger-200/R1_2_6.vrp", "homberger-200/RC1_2_6.vrp", "cvrp-x/X-n200-k36.vrp"]
ESTIMATED = (2, 16, 256)
TASKS_BETWEEN_KILLS = 8


def local_cluster(workers: int) -> Any:
    return distributed.Client(
        host="127.0.0.1", n_workers=workers, threads_per_worker=1, dashboard_address=None
    )


def run(record: pathlib.Path, path: pathlib.Path, workers: int, **options: Any) -> dict[str, Any]:
    if not record.exists():
        instance = fvrptw.read(path)
        tasks: list[fvrptw.cluster.Task] = []
        with local_cluster(workers) as client:
            began = time.perf_counter()
            result = fvrptw.cluster.solve(
                instance, client, verify=False, progress=False, on_task=tasks.append, **options
            )
            seconds = time.perf_counter() - began
        facts: dict[str, Any] = {"seconds": seconds, "status": result.status, "cost": result.cost}
        facts |= {"nodes": result.nodes, "tasks": [task._asdict() for task in tasks]}
        record.with_suffix(".part").write_text(json.dumps(facts))
        record.with_suffix(".part").rename(record)
    answer: dict[str, Any] = json.loads(record.read_text())
    return answer


def search_until_killed(path: pathlib.Path, scheduler: str, checkpoint: pathlib.Path) -> None:
    """As a client that kills a busy worker, and later itself."""
    client = distributed.Client(scheduler)
    tasks: list[fvrptw.cluster.Task] = []

    def kill(task: fvrptw.cluster.Task) -> None:
        tasks.append(task)
        if len(tasks) == TASKS_BETWEEN_KILLS:
            others = [pid for at, pid in client.run(os.getpid).items() if at != task.worker]
            os.kill(others[0], signal.SIGKILL)
        if len(tasks) == 2 * TASKS_BETWEEN_KILLS:
            os.kill(os.getpid(), signal.SIGKILL)

    instance = fvrptw.read(path)
    fvrptw.cluster.solve(instance, client, checkpoint=checkpoint, progress=False, on_task=kill)


def after_kills(path: pathlib.Path) -> fvrptw.Result:
    with local_cluster(2) as client, tempfile.TemporaryDirectory() as folder:
        checkpoint = pathlib.Path(folder, "search.proof")
        first = multiprocessing.get_context("spawn").Process(
            target=search_until_killed, args=(path, client.scheduler.address, checkpoint)
        )
        first.start()
        first.join()
        if first.exitcode != -signal.SIGKILL:
            raise SystemExit(f"{path.stem}: the search ended before its client was killed")
        return fvrptw.cluster.solve(
            fvrptw.read(path), client, checkpoint=checkpoint, progress=False
        )


def replayed(tasks: list[dict[str, Any]], workers: int) -> float:
    """The seconds on so many workers, each of which takes the task that has waited longest."""
    followers: dict[int | None, list[int]] = {}
    latest: dict[str, int] = {}
    for at, task in enumerate(tasks):
        leaf = task["leaves"][0]
        above = [latest[leaf[:end]] for end in range(len(leaf) + 1) if leaf[:end] in latest]
        followers.setdefault(max(above, default=None), []).append(at)
        latest[leaf] = at
    ready = [(0.0, at) for at in followers[None]]
    idle = [0.0] * workers
    while ready:
        since, at = heapq.heappop(ready)
        end = max(heapq.heappop(idle), since) + tasks[at]["seconds"]
        heapq.heappush(idle, end)
        for follower in followers.get(at, []):
            heapq.heappush(ready, (end, follower))
    return max(idle)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=pathlib.Path)
    parser.add_argument("instances", nargs="*", default=INSTANCES, help="relative to DATA")
    parser.add_argument("--records", type=pathlib.Path, required=True)
    parser.add_argument("--kill", action="store_true")
    given = parser.parse_intermixed_args()
    given.records.mkdir(parents=True, exist_ok=True)
    paths = [given.data / name for name in given.instances]
    if given.kill:
        for path in paths:
            result = after_kills(path)
            print(f"{path.stem}: {result.status}, {result.cost}, verified: {result.verified}")
        return

    print("| Instance | Optimum | Nodes | Root, s | One worker, s | Two, s | Speed-up |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for path in paths:
        one, two = (run(given.records / f"{path.stem}-{n}.json", path, n) for n in (1, 2))
        if {one["status"], two["status"]} != {"optimal"} or one["cost"] != two["cost"]:
            raise SystemExit(f"{path.stem}: the runs disagree")
        root = sum(task["seconds"] for task in two["tasks"] if task["leaves"] == [""])
        slow, fast = one["seconds"], two["seconds"]
        print(
            f"| {path.stem} | {one['cost']} | {one['nodes']}, {two['nodes']} | {root:.0f} "
            f"| {slow:.0f} | {fast:.0f} | {slow / fast:.2f} |",
            flush=True,
        )

    path = paths[0]
    alone = run(given.records / f"{path.stem}-1.json", path, 1)["seconds"]
    tasks = run(
        given.records / f"{path.stem}-leaves.json", path, 2, slice_seconds=0, leaves_per_task=1
    )["tasks"]
    print(f"\nEstimated for {path.stem}, from {len(tasks)} tasks:")
    for workers in ESTIMATED:
        seconds = replayed(tasks, workers)
        print(f"{workers} workers: {seconds:.0f} s, {alone / seconds:.1f} times as fast as one")
    print(f"The longest chain of tasks takes {replayed(tasks, len(tasks)):.0f} s.")


if __name__ == "__main__":
    main()
