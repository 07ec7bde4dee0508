"""Solves the published sets, checks the certificates of the optima, and prints tables of times.

It solves a whole set first, and checks afterwards. A run that is cut short goes on where it
stopped, so give each build and each number of threads its own folder.
"""

import argparse
import csv
import fnmatch
import pathlib
from collections.abc import Iterable

from measuring import Record, measured

# By name: the files under the data's folder, the seconds that a solve may take, and further flags.
FILES: dict[str, tuple[str, int, list[str]]] = {
    "series-1": ("solomon/*1??.txt", 40, []),
    "series-2": ("solomon/*2??.txt", 400, []),
    "cvrp-classic": ("cvrp-classic/*.vrp", 60, []),
    "cvrp-x": ("cvrp-x/*.vrp", 120, []),
    "homberger-200": ("homberger-200/*.vrp", 120, []),
    "golden": ("fleets/golden/*.vrp", 60, ["--rounding=exact"]),
    "returns": ("returns/*.vrpspd", 60, []),
}
SETS = ["paper", *FILES]
OPTIMA = pathlib.Path(__file__).parents[1] / "docs/optima.csv"
MEBIBYTES = 4096


def instances(data: pathlib.Path, name: str) -> dict[str, list[object]]:
    """The file and the flags of each, by a name of its own."""
    if name in FILES:
        pattern, _, own = FILES[name]
        return {file.stem: [file, *own] for file in sorted(data.glob(pattern))}
    flags = ["customers", "capacity", "height", "pattern"]
    return {
        "-".join(row[column] for column in ["instance", *flags]): [
            data / f"solomon/{row['instance']}.txt",
            *(f"--{flag}={row[flag]}" for flag in flags),
        ]
        for row in csv.DictReader(OPTIMA.read_text().splitlines())
        if row["pattern"] == "LH" and row["height"] != "1"
    }


def measure_set(options: argparse.Namespace, name: str) -> list[dict[str, Record]]:
    """For each instance, the records of its steps: "solve", "quick" and "formal"."""
    seconds = options.solve_seconds or (FILES[name][1] if name in FILES else 120)
    threads = f"--threads={options.threads}"
    chosen = {
        label: [*instance, "--certificate", options.folder / f"{label}.proof"]
        for label, instance in instances(options.data, name).items()
        if any(fnmatch.fnmatch(label, pattern) for pattern in options.name or ["*"])
    }

    def step(label: str, kind: str, command: str, *flags: str) -> Record:
        record = options.folder / f"{label}.{kind}"
        return measured(record, options.program, command, *chosen[label], threads, *flags)

    runs = {
        label: {"solve": step(label, "solve", "solve", "--quiet", f"--time-limit={seconds}")}
        for label in chosen
    }
    limits = [f"--memory-limit={MEBIBYTES}", f"--time-limit={options.check_seconds}"]
    for label, run in runs.items():
        if options.solve_only or run["solve"]["status"] != "optimal":
            continue
        run["quick"] = step(label, "quick", "check", *limits)
        if options.formal:
            run["formal"] = step(label, "formal", "check", *limits, "--formal")
        for kind in run.keys() - {"solve"}:
            if not is_verified(run, kind):
                print(f"{label}: {run[kind]['certificate']['message']}")
    return list(runs.values())


def is_verified(run: dict[str, Record], kind: str) -> bool:
    return kind in run and run[kind]["certificate"]["proven"] == "optimal"


def figures(records: Iterable[Record]) -> list[str]:
    """The seconds in all, those of the slowest, and the peak of memory."""
    listed = list(records)
    seconds = [record["seconds"] for record in listed]
    peak = max((record["mebibytes"] for record in listed), default=0)
    return [f"{sum(seconds):.1f}", f"{max(seconds, default=0):.1f}", str(peak)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=pathlib.Path, help="the folder that holds the benchmark sets")
    parser.add_argument("--program", default="build/release/bin/fvrptw")
    parser.add_argument("--folder", type=pathlib.Path, default=pathlib.Path("build/optima"))
    parser.add_argument("--set", action="append", choices=SETS, help="default: all")
    parser.add_argument("--name", action="append", help="a pattern for the instances' names")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--solve-seconds", type=float, help="default: the set's own limit")
    parser.add_argument("--check-seconds", type=float, default=600)
    parser.add_argument("--solve-only", action="store_true")
    parser.add_argument("--formal", action="store_true", help="also time the proven kernel")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    sets = {name: measure_set(options, name) for name in options.set or SETS}
    print("| Set | Step | Optimal | Seconds | Slowest, s | Peak MiB |\n|---|---|--:|--:|--:|--:|")
    for name, runs in sets.items():
        done = {"solve": [run for run in runs if run["solve"]["status"] == "optimal"]}
        for kind in ("quick", "formal"):
            done[kind] = [run for run in runs if is_verified(run, kind)]
        for kind, own in done.items():
            if any(kind in run for run in runs):
                cells = [name, kind, f"{len(own)} of {len(runs)}"]
                print("|", " | ".join([*cells, *figures(run[kind] for run in own)]), "|")


if __name__ == "__main__":
    main()
