"""Runs the program once for each record, so that a benchmark goes on where it stopped."""

import json
import os
import pathlib
import subprocess
import time
from typing import Any

Record = dict[str, Any]


def measure(*command: object) -> Record:
    """The command's JSON, with its seconds and the peak of its largest process."""
    started = time.perf_counter()
    with subprocess.Popen([*map(str, command), "--json"], stdout=subprocess.PIPE) as process:
        output = process.stdout.read() if process.stdout else b""
        usage = os.wait4(process.pid, 0)[2]
    seconds = time.perf_counter() - started
    if not output:
        raise SystemExit(f"no answer from: {' '.join(map(str, command))}")
    answer: Record = json.loads(output)
    return answer | {"seconds": seconds, "mebibytes": usage.ru_maxrss >> 10}


def measured(record: pathlib.Path, *command: object) -> Record:
    """The same, kept in a file of its own."""
    if not record.exists():
        record.with_suffix(".part").write_text(json.dumps(measure(*command)))
        record.with_suffix(".part").rename(record)
    answer: Record = json.loads(record.read_text())
    return answer
