"""Solving, and its result."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from fvrptw import _arguments, _core, _jobs, _plan, _replanning, _warnings
from fvrptw._checking import check_limits, mebibytes
from fvrptw._checkpoints import InMemory, checkpointing
from fvrptw._instance import Instance, require_instance
from fvrptw._plan import AnyPlan, Plan, Route
from fvrptw._views import Shown, Views


@dataclass(frozen=True)
class Result(Shown):
    """What `solve` found. The independent checker has replayed its plan."""

    instance: Instance
    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    plan: Plan | None
    lower_bound: float | None
    """No plan is cheaper. None if there is no plan at all."""
    verified: bool
    """Whether the checker verified a certificate of all that the status claims."""
    certificate: str | None
    stopped_by: Literal["time", "memory", "signal", "gap", "nodes"] | None
    reason: str
    """Why the instance is infeasible."""
    culprits: dict[int, str]
    """For each customer that can't be served, why."""
    start: Plan | None
    """The start plan, repaired if it broke a rule."""
    changes: list[_replanning.Change]
    """Under `now`, what changes for each driver."""
    warnings: list[str]
    seconds: float = field(compare=False)
    nodes: int
    _views: Views = field(compare=False)

    @property
    def cost(self) -> float | None:
        """None without a plan."""
        return self.plan.cost if self.plan else None

    @property
    def routes(self) -> list[Route]:
        """Empty without a plan."""
        return self.plan.routes if self.plan else []

    @property
    def unserved(self) -> list[int]:
        """The customers that the plan leaves out."""
        return self.plan.unserved if self.plan else []

    @property
    def gap(self) -> float | None:
        """The share of the cost that is above the lower bound."""
        if self.cost is None or self.lower_bound is None:
            return None
        return (self.cost - self.lower_bound) / self.cost if self.cost else 0.0

    def stops(self) -> list[dict[str, Any]]:
        """A row for each stop, and then for each customer that is not served, as --csv has them."""
        columns, rows = self._views.table()
        return [
            {
                name: _value(cell, numeric)
                for (name, numeric), cell in zip(columns, row, strict=True)
            }
            for row in rows
        ]

    def to_pandas(self) -> Any:
        """`stops` as a DataFrame. Needs pandas."""
        import pandas

        return pandas.DataFrame(self.stops(), columns=[name for name, _ in self._views.table()[0]])

    def __repr__(self) -> str:
        return (
            f"Result(status={self.status!r}, cost={self.cost}, lower_bound={self.lower_bound}, "
            f"verified={self.verified}, routes={len(self.routes)})"
        )


def _value(cell: str, numeric: bool) -> object:
    for kind in (int, float) if numeric else ():
        try:
            return kind(cell)
        except ValueError:
            pass
    return cell or None


def _settings(settings: object) -> dict[str, int]:
    if not isinstance(settings, Mapping):
        _arguments.refuse("settings", "a dict", settings)
    return {
        _arguments.text("a setting's name", name): _arguments.whole(name, value, -(2**62), 2**62)
        for name, value in settings.items()
    }


def solve(
    instance: Instance,
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    memory_limit: int | None = None,
    threads: int = 0,
    seed: int = 1,
    verify: bool = False,
    certificate: bool = False,
    start: AnyPlan | None = None,
    now: _replanning.Moment | None = None,
    late: _replanning.Delays | None = None,
    not_started: Iterable[int | str] = (),
    cancelled: Iterable[int | str] = (),
    on_plan: Callable[[Plan], object] | None = None,
    stop: Callable[[], object] | None = None,
    algorithm: Literal["tuned", "paper-pp", "paper-mp", "heuristic"] = "tuned",
    settings: Mapping[str, int] | None = None,
    verify_time_limit: float | None = None,
    formal: bool = False,
    node_limit: int | None = None,
    checkpoint: _arguments.Path | InMemory | None = None,
    checkpoint_interval: float = 60,
) -> Result:
    """Finds the cheapest plan, and proves that it is.

    At a limit and on Ctrl-C it returns its best plan and a lower bound. Other Python threads run
    meanwhile, and may solve too.

    Args:
        time_limit: Seconds for the search.
        gap: Stop once the plan is proven within this many percent of its cost. With 1, the
            result's `gap`, which is a share, is at most 0.01.
        memory_limit: MiB. Default: three quarters of what is available, and 2048 for verifying.
        threads: 0 for all cores.
        seed: Short of a limit, the same seed and thread count give the same plan.
        verify: Have the independent checker verify a certificate of the result.
        certificate: Keep a certificate in the result, as `verify` does, without checking it.
        start: A plan to begin from. It is repaired if need be, and the result is no worse.
        now: The day has followed `start` until this time, and only its rest is planned. The
            result's `instance` then also has the sheet's cancelled rows, and its numbers count.
        late: The minutes by which vehicles are late, by their numbers or names.
        not_started: Vehicles that have not left, and never will.
        cancelled: Orders, by their numbers or names, beside those that the sheet marks.
        on_plan: Called with each better plan, on the caller's thread.
        stop: Polled; once it returns true, the search ends as on Ctrl-C.
        algorithm: "heuristic" only looks for plans, and proves nothing.
        settings: By the names that `fvrptw settings` lists.
        verify_time_limit: Default: as long again as `time_limit`, and at least a second.
        formal: Verify with the proven kernel, which `scripts/prove` builds. It implies `verify`.
        node_limit: Stop after so many nodes.
        checkpoint: A file that keeps the search. If it exists, the search goes on from it.
        checkpoint_interval: The most seconds between two checkpoints.
    """
    require_instance(instance)
    instance, changed = _replanning.prepare(instance, start, now, late, not_started, cancelled)
    start = None if changed else start
    for name, callback in (("on_plan", on_plan), ("stop", stop)):
        if callback is not None:
            _arguments.function(name, callback)
    seconds = _arguments.seconds("time_limit", time_limit)
    if verify_time_limit is None and seconds is not None:
        verify_time_limit = max(seconds, 1)
    given = check_limits("verify_time_limit", verify_time_limit, memory_limit, formal, threads) | {
        "algorithm": _arguments.choice(
            "algorithm", algorithm, "tuned", "paper-pp", "paper-mp", "heuristic"
        ),
        "time_limit": seconds,
        "gap": None if gap is None else _arguments.number("gap", gap, 0, 100),
        "memory_bytes": mebibytes(memory_limit),
        "seed": _arguments.whole("seed", seed, 0, 2**64 - 1),
        "verify": _arguments.switch("verify", verify) or bool(formal),
        "certificate": _arguments.switch("certificate", certificate) or bool(verify or formal),
        "start": None if start is None else _plan.to_core("start", start, instance, as_start=True),
        "settings": {} if settings is None else _settings(settings),
        "replanning": changed,
        "streams": on_plan is not None,
        "node_limit": (
            None if node_limit is None else _arguments.whole("node_limit", node_limit, 0, 2**63 - 1)
        ),
    }
    given |= checkpointing(checkpoint, checkpoint_interval)
    if given["certificate"] and algorithm != "tuned":
        raise _core.InputError("certificate and verify need the algorithm 'tuned'")
    job = _core.solve(instance._core, instance.warnings, given)

    def watch() -> None:
        if on_plan is not None:
            for facts in job.news():
                on_plan(_plan.plan_from(facts, instance))
        if stop is not None and stop():
            job.cancel()

    solved = _jobs.finish(job, watch, survives_interrupt=True)
    facts = solved.describe()
    for key in ("plan", "start"):
        facts[key] = _plan.plan_or_none(facts[key], instance)
    facts["changes"] = [_replanning.Change(*one) for one in facts["changes"]]
    infeasible = facts["status"] == "infeasible"
    facts["lower_bound"] = None if infeasible else instance._amount(facts["lower_bound"])
    facts["certificate"] = facts["certificate"] or None
    views = Views(solved, ("sol", "json", "html", "csv", "geojson"))
    if not isinstance(checkpoint, InMemory):
        _warnings.issue(facts["warnings"], known=instance.warnings)
    return Result(instance=instance, _views=views, **facts)


def solve_exhaustively(instance: Instance) -> Plan | None:
    """An optimal plan by trying everything, or None if there is none. For up to 16 customers."""
    job = _core.solve_exhaustively(require_instance(instance)._core)
    return _plan.plan_or_none(_jobs.finish(job), instance)
