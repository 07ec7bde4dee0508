"""Waits for the compiled module's threads. Other Python threads run meanwhile."""

import atexit
import time
from collections.abc import Callable
from typing import Any, TypeVar

from fvrptw import _core

Outcome = TypeVar("Outcome")

LONGEST_NAP = 0.01
SECONDS_TO_STOP = 5

_running: "set[_core.Job[Any]]" = set()


def finish(
    job: "_core.Job[Outcome]",
    watch: Callable[[], None] = lambda: None,
    survives_interrupt: bool = False,
) -> Outcome:
    """Calls `watch` often, and once more at the end. Any exception cancels the job.

    With `survives_interrupt`, the first Ctrl-C only cancels, and what the job has is returned.
    """
    _running.add(job)
    try:
        try:
            _wait(job, watch)
        except KeyboardInterrupt:
            if not survives_interrupt:
                raise
            job.cancel()
            _wait(job, watch)
    finally:
        job.cancel()
        _running.difference_update([other for other in list(_running) if other.done()])
    return job.outcome()


def _wait(job: "_core.Job[Any]", watch: Callable[[], None]) -> None:
    started = time.monotonic()
    while not job.done():
        watch()
        time.sleep(min((time.monotonic() - started) / 16, LONGEST_NAP))
    watch()


@atexit.register
def _stop_all() -> None:
    jobs = list(_running)
    for job in jobs:
        job.cancel()
    deadline = time.monotonic() + SECONDS_TO_STOP
    while time.monotonic() < deadline and not all(job.done() for job in jobs):
        time.sleep(LONGEST_NAP)
