"""The check of a loading rule."""

import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from fvrptw import _arguments
from fvrptw._stacking import stack
from fvrptw.testing import _trials
from fvrptw.testing._trials import Finding, Summary

Pickups = list[tuple[int, int]]
Rule = Callable[[Pickups, int, int], object]


class Loading(NamedTuple):
    pickups: Pickups
    stacks: int
    height: int


def _draw(seed: int, mixed: bool) -> Loading:
    """Nearly full, since only then can the rule bite."""
    draw = random.Random(seed)
    stacks, height = draw.randint(1, 4), draw.randint(1, 6)
    left = stacks * height - draw.choice([0, 0, 0, 1, 1, draw.randint(0, height), -1])
    pickups = []
    while left > 0:
        items = draw.randint(1, min(left, height + 1))
        heavy = draw.randint(0, items) if mixed and draw.random() < 0.3 else draw.choice([0, items])
        pickups.append((heavy, items - heavy))
        left -= items
    return Loading(pickups, stacks, height)


def _smaller(loading: Loading) -> Iterator[Loading]:
    """Fewer items; and a smaller vehicle with fewer still, so that it stays as full."""

    def lighter(pickups: Pickups, by: int) -> Iterator[Pickups]:
        if by == 0:
            yield [lot for lot in pickups if any(lot)]
            return
        for at, (heavy, fragile) in enumerate(pickups):
            for lot in ((heavy - 1, fragile), (heavy, fragile - 1)):
                if min(lot) >= 0:
                    yield from (
                        [*pickups[:at], *rest]
                        for rest in lighter([lot, *pickups[at + 1 :]], by - 1)
                    )

    pickups, stacks, height = loading
    for fewer, lower in ((stacks - 1, height), (stacks, height - 1), (stacks, height)):
        room = stacks * height - fewer * lower
        for by in ({0, room} if fewer * lower > 0 else set()) if room else {1}:
            yield from (Loading(rest, fewer, lower) for rest in lighter(pickups, by))


def _judge(fits: Rule, loading: Loading) -> Finding | None:
    pickups, stacks, height = loading
    truth = stack(pickups, stacks=stacks, height=height)
    try:
        if bool(fits(list(pickups), stacks, height)) == truth.possible:
            return None
    except Exception as error:
        return _trials.crash(error)
    hold = f"the pickups {pickups} (heavy, fragile) in {stacks} stacks of {height}"
    if truth.stuck_at is not None:
        return Finding("false fit", f"of {hold}, number {truth.stuck_at + 1} has no place")
    drawn = (
        " ".join(
            f"{'L' if layer.fragile else 'H'}{layer.customer}"
            for layer in one
            for _ in range(layer.items)
        )
        for one in truth.stacks
    )
    return Finding(
        "false misfit", f"{hold} fit, from the floor up:", "".join(f"    {one}\n" for one in drawn)
    )


def check_loading(
    fits: Rule,
    *,
    count: int = 2000,
    seed: int = 1,
    mixed: bool = True,
    case: tuple[Pickups, int, int] | None = None,
) -> Summary:
    """`fits(pickups, stacks, height)` must say whether the pickups can be loaded in their order.

    A pickup is (heavy, fragile), and its items may be loaded in any order. Without `mixed`, one of
    the two is 0. With `case`, only those three arguments are tried.
    """
    __tracebackhide__ = True
    _arguments.function("fits", fits)
    if case is not None and len(_arguments.listed("case", case)) != 3:
        _arguments.refuse("case", "(pickups, stacks, height)", case)
    seeds = [None] if case is not None else _trials.seeds(seed, count)
    for its_seed in seeds:
        loading = Loading(*case) if case is not None else _draw(its_seed or 0, mixed)
        if finding := _judge(fits, loading):
            raise _shrunk(fits, loading, finding, its_seed)
    return Summary(len(seeds))


def _shrunk(
    fits: Rule, loading: Loading, finding: Finding, seed: int | None
) -> _trials.Disagreement:
    at_first = sum(map(sum, loading.pickups))
    while seed is not None:
        again = ((smaller, _judge(fits, smaller)) for smaller in _smaller(loading))
        step = next(
            ((one, found) for one, found in again if found and _trials.same_fault(finding, found)),
            None,
        )
        if step is None:
            break
        loading, finding = step
    call = f"check_loading({_trials.name_of(fits)}, case={tuple(loading)})"
    code = f"import fvrptw\n\nfvrptw.testing.{call}\n"
    size = f"Items: {sum(map(sum, loading.pickups))}, shrunk from {at_first}."
    return _trials.disagreement(finding, seed, size, code)
