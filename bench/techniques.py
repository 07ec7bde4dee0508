"""Prints what each technique of the solver is worth.

It solves fixed instances without one technique at a time, and compares counted work, which neither
the machine nor its load can change. A run that is cut short goes on where it stopped.

An open instance counts with the work that it got, so the ratio of a row that closes fewer is too
low. Any change sends the search down another path, so a mean within 10% of 1 says little.
"""

import argparse
import json
import math
import pathlib
import shlex
import subprocess
import tempfile
from typing import Any

Record = dict[str, Any]

# About the nanoseconds that one of each takes.
WEIGHTS = {
    "extensions": 120,
    "dominance_tests": 40,
    "filter_blocks": 6,
    "proximal_cells": 2,
    "simplex_cells": 4,
    "lookahead_pivots": 3000,
    "routes_inspected": 60,
    "separation_cells": 0.4,
    "heuristic_moves": 12000,
}
SECONDS = 20


def stacked(*instances: tuple[str, int, int, int]) -> list[str]:
    return [
        f"solomon/{name}.txt --customers {n} --capacity {capacity} --height {height} --pattern LH"
        for name, n, capacity, height in instances
    ]


def longer(times: int, *files: str) -> list[str]:
    return [f"{file} --time-limit {times * SECONDS}" for file in files]


STACKS = stacked(
    ("R103", 75, 72, 4),
    ("R104", 75, 72, 3),
    ("R102", 100, 72, 6),
    ("R103", 100, 72, 4),
    ("R104", 100, 72, 3),
    ("R110", 100, 48, 6),
    ("R111", 100, 48, 4),
    ("R112", 100, 48, 3),
)
WINDOWS = [
    *(f"solomon/{name}.txt" for name in ["R104", "R107", "RC103", "R202", "R203", "R206", "RC207"]),
    *(f"homberger-200/{name}.vrp" for name in ["C1_2_9", "RC2_2_1"]),
]
CVRP = [
    *(
        f"cvrp-classic/{name}.vrp"
        for name in ["A-n64-k9", "A-n80-k10", "B-n66-k9", "B-n78-k10", "E-n76-k7", "P-n76-k4"]
    ),
    "cvrp-x/X-n110-k13.vrp",
    "cvrp-xml100/XML100_2232_01.vrp",
]
ALL = STACKS + WINDOWS + CVRP
ON_GRAPHS = WINDOWS + CVRP

# Some techniques show their worth only in a longer search.
HARD_STACKS = stacked(("R105", 100, 72, 2), ("R107", 100, 60, 4), ("R109", 100, 60, 2))
HARD_WINDOWS = longer(
    2,
    *(f"solomon/{name}.txt" for name in ["R112", "R209"]),
    *(f"homberger-200/{name}.vrp" for name in ["C2_2_2", "R1_2_5", "R2_2_5"]),
)
HARD_CVRP = longer(
    2,
    *(f"cvrp-classic/{name}.vrp" for name in ["B-n68-k9", "E-n101-k8"]),
    *(f"cvrp-x/{name}.vrp" for name in ["X-n148-k46", "X-n157-k13"]),
    *(f"cvrp-xml100/XML100_{name}_01.vrp" for name in [1132, 1242]),
)
HARD = HARD_STACKS + HARD_WINDOWS + HARD_CVRP

# Others show it only where labeling takes nearly all of the time.
LONG_ROUTES = longer(
    2,
    *(f"solomon/{name}.txt" for name in ["R204", "R210", "R211", "RC204", "RC208"]),
    *(f"homberger-200/{name}.vrp" for name in ["R2_2_9", "R2_2_10"]),
)
MANY_LABELS = longer(
    4,
    *(
        f"homberger-200/{name}.vrp"
        for name in ["C1_2_3", "C1_2_10", "C2_2_9", "C2_2_10", "R1_2_9", "R2_2_3", "R2_2_6"]
    ),
)
WIDE_GAPS = stacked(("R112", 100, 72, 2), ("R112", 100, 72, 4), ("R108", 100, 72, 2))
EVERY = ALL + HARD + LONG_ROUTES + MANY_LABELS + WIDE_GAPS

# What is left out, the settings that do so, and the instances on which that can matter.
TECHNIQUES = [
    ("Rank-1 cuts", "rank_one_rows=0 pool_rank_one_rows=0", ALL),
    ("Enumeration", "most_paths=0", ALL),
    ("Its larger budget before a branch", "last_paths=1", HARD + WIDE_GAPS),
    ("The proximal method", "proximal=0", ALL),
    ("The primal search, and so the proximal method", "heuristic_start=0", ALL),
    ("Branching on edges", "edge_branching=0", HARD_CVRP),
    ("Strong branching", "strong_candidates=0", HARD),
    ("Capacity cuts", "capacity_cuts=0", ALL),
    ("Their tabu search", "capacity_walks=0", ALL + HARD_CVRP),
    ("Capacity cuts before all others", "capacity_first=0", CVRP),
    ("Backward labels", "bidirectional=0", ON_GRAPHS),
    ("Symmetry", "symmetry=0", CVRP),
    ("Buckets", "buckets=1", ON_GRAPHS),
    ("Arc fixing", "arc_fixing=0", HARD_WINDOWS + HARD_CVRP + MANY_LABELS),
    ("Growing neighbourhoods", "ng_limit=8", ON_GRAPHS),
    ("A price for that growth", "ng_price=0", ON_GRAPHS + LONG_ROUTES),
    ("Limited memory of cuts", "cut_memory=0", ON_GRAPHS),
    ("Choosing cuts by their memory", "cut_choice=1", ON_GRAPHS + LONG_ROUTES),
    ("Estimates between rounds of cuts", "estimates=0", ON_GRAPHS + MANY_LABELS),
    ("Ignoring load where vehicles are roomy", "lazy_capacity=0", WINDOWS),
    ("The sharper dominance", "published_dominance=1", STACKS),
]


def work(record: Record) -> float:
    return float(sum(record["counters"][name] * weight for name, weight in WEIGHTS.items()))


def solve(options: argparse.Namespace, settings: str, lines: list[str]) -> dict[str, Record]:
    """The records by instance."""
    records = options.records / f"{settings.replace(' ', '+') or 'default'}.jsonl"
    with tempfile.NamedTemporaryFile("w") as listed:
        folder = shlex.quote(str(options.data.resolve()))
        listed.writelines(f"{folder}/{line}\n" for line in lines)
        listed.flush()
        command = [options.program, "campaign", "run", listed.name, "--records", str(records)]
        command += ["--time-limit", str(SECONDS), "--jobs", str(options.jobs), "--quiet"]
        for setting in settings.split():
            command += ["--set", setting]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    found = map(json.loads, records.read_text().splitlines())
    return {record["fingerprint"]: record for record in found}


def row(name: str, settings: str, own: dict[str, Record], default: dict[str, Record]) -> str:
    closed = sum(record["status"] == "optimal" for record in own.values())
    # Where both runs meet the time limit, their work shows only how fast the machine was.
    pairs = [(record, default[key]) for key, record in own.items()]
    ratios = [work(a) / work(b) for a, b in pairs if "optimal" in (a["status"], b["status"])]
    mean = math.exp(sum(map(math.log, ratios)) / len(ratios))
    shown = ", ".join(f"`{setting}`" for setting in settings.split())
    return f"| {name} | {shown} | {closed} of {len(own)} | {mean:.2f} | {max(ratios):.1f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=pathlib.Path, help="the folder that holds the benchmark sets")
    parser.add_argument("--program", default="build/release/bin/fvrptw")
    parser.add_argument("--records", type=pathlib.Path, default=pathlib.Path("build/techniques"))
    parser.add_argument("--jobs", type=int, default=1, help="solves to run at once")
    options = parser.parse_args()
    options.records.mkdir(parents=True, exist_ok=True)

    default = solve(options, "", EVERY)
    print("| Without | `--set` | Closed | Work, geometric mean | Worst |\n|---|---|--:|--:|--:|")
    for name, settings, lines in [("Nothing", "", EVERY), *TECHNIQUES]:
        print(row(name, settings, solve(options, settings, lines), default), flush=True)


if __name__ == "__main__":
    main()
