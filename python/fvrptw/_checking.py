"""The independent checker, for anyone's plan or certificate."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fvrptw import _arguments, _core, _jobs, _plan, _replanning, _warnings
from fvrptw._instance import Instance, require_instance
from fvrptw._plan import AnyPlan, Plan
from fvrptw._views import Shown, Views

DEFAULT_BYTES = 2 << 30


class Violation(NamedTuple):
    """A broken rule, by the name that the JSON has for it. `route` is an index into the plan."""

    rule: str
    route: int | None
    customer: int | None
    message: str


class Counterexample(NamedTuple):
    """A feasible route that a step, counted from 1, prices wrongly."""

    step: int
    route: list[int]
    reduced_cost: float
    """Negative or, if the step drops one of its arcs, too small for that."""
    type: int
    """As the proof numbers them. The one after the last type of vehicle leaves a site out."""


@dataclass(frozen=True)
class Check(Shown):
    """What `check` or `certify` found. It is true if it is `accepted`."""

    status: Literal["accepted", "verified", "rejected", "not verified"]
    plan: Plan | None
    """With its true cost, times and stacks. Without a plan to check, the certificate's own."""
    violations: list[Violation]
    optimal: bool | None
    """Whether that plan is optimal; None if neither is proven."""
    proven: Literal["optimal", "feasible", "infeasible", "unknown"] | None
    """What a verified certificate proves, of its own plan."""
    lower_bound: float | None
    changes: list[_replanning.Change]
    """What a valid plan changes for each driver, against `start`."""
    warnings: list[str]
    counterexample: Counterexample | None
    """Why a step of a proof is rejected, where a route shows that."""
    certificate: str
    """The text that `certify` has made. Otherwise empty."""
    _views: Views = field(compare=False)

    @property
    def accepted(self) -> bool:
        """Whether all that was given passed."""
        return self.status in ("accepted", "verified")

    @property
    def verified(self) -> bool:
        """Whether all passed, and a certificate was among it."""
        return self.status == "verified"

    @property
    def cost(self) -> float | None:
        """Recomputed. None for a plan with an unknown customer or arc."""
        return self.plan.cost if self.plan else None

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        first = "".join(f", {one.message!r}" for one in self.violations[:1])
        return f"Check(status={self.status!r}, cost={self.cost}{first})"


def mebibytes(memory_limit: object) -> int | None:
    return None if memory_limit is None else _arguments.whole("memory_limit", memory_limit, 1) << 20


def check_limits(
    name: str, time_limit: object, memory_limit: object, formal: object, threads: object = 0
) -> dict[str, object]:
    seconds = _arguments.seconds(name, time_limit)
    return {
        "check_milliseconds": None if seconds is None else round(1000 * seconds),
        "check_bytes": mebibytes(memory_limit) or DEFAULT_BYTES,
        "formal": _arguments.switch("formal", formal),
        "threads": _arguments.whole("threads", threads, 0, 1024),
    }


def load_text(name: str, given: object) -> dict[str, object]:
    """From its file, unless it has several lines."""
    if given is None:
        return {"source": b"", name: None}
    if isinstance(given, os.PathLike) or "\n" not in _arguments.text(name, given):
        path = _arguments.path(name, given)
        return {"source": path, name: _core.read_file(path, 2 * DEFAULT_BYTES)}
    return {"source": name.encode(), name: str(given).encode(errors="replace")}


def check(
    instance: Instance,
    plan: AnyPlan | None = None,
    *,
    certificate: _arguments.Path | None = None,
    start: AnyPlan | None = None,
    now: _replanning.Moment | None = None,
    late: _replanning.Delays | None = None,
    not_started: Iterable[int | str] = (),
    cancelled: Iterable[int | str] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    formal: bool = False,
    threads: int = 0,
) -> Check:
    """Replays a plan item by item, verifies a certificate, or both.

    Args:
        plan: Lists of customers, a result, or a `.sol`, JSON or CSV file. With several types
            of vehicle, the k-th list is vehicle k's; or give a dict from vehicle numbers to lists.
        certificate: Its text, or its file.
        start: The plan before, to which the changes refer.
        now: As in `solve`, and so are `late`, `not_started` and `cancelled`. Without `start`, the
            day has followed `plan` itself.
        time_limit: Seconds for the certificate.
        memory_limit: MiB for the certificate. Default: 2048.
        formal: Have the certificate verified by the proven kernel, which `scripts/prove` builds.
        threads: For the certificate, or 0 for all cores.
    """
    require_instance(instance)
    if plan is None and certificate is None:
        raise _core.InputError("check needs a plan, a certificate, or both")
    given = check_limits("time_limit", time_limit, memory_limit, formal, threads)
    if formal and certificate is None:
        raise _core.InputError("formal needs a certificate")
    given |= load_text("certificate", certificate)
    if now is not None and start is None:
        start, plan = plan, None
    instance, changed = _replanning.prepare(instance, start, now, late, not_started, cancelled)
    read = _replanning.to_core if changed else _plan.to_core
    given["plan"] = None if plan is None else read("plan", plan, instance)
    given["replanning"] = changed
    before = None if changed else start
    given["start"] = None if before is None else _plan.to_core("start", before, instance, True)
    return findings(_jobs.finish(_core.check(instance._core, instance.warnings, given)), instance)


def findings(checked: _core.Checked, instance: Instance) -> Check:
    facts = checked.describe()
    facts["counterexample"] = facts["counterexample"] and Counterexample(*facts["counterexample"])
    facts["plan"] = _plan.plan_or_none(facts["plan"], instance)
    facts["changes"] = [_replanning.Change(*one) for one in facts["changes"]]
    facts["violations"] = [Violation(*one) for one in facts["violations"]]
    facts["lower_bound"] = _plan.known(facts["lower_bound"], instance)
    _warnings.issue(facts["warnings"], known=instance.warnings)
    return Check(_views=Views(checked, ("json", "html")), **facts)
