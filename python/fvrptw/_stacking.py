"""Stacking one sequence of items."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from fvrptw import _arguments, _core, _jobs
from fvrptw._plan import Layer, layers

MOST_STACKS = 200
MOST_ITEMS = 200_000
LARGEST_SIZE = 10_000


@dataclass(frozen=True)
class Stacking:
    """What `stack` found. It is true if `possible` is."""

    possible: bool | None
    """None if the search gave up, which only one over heights or sizes does."""
    stacks: list[list[Layer]]
    """One way, from the floor up. A layer's customer is its pickup's number, from 1."""
    stuck_at: int | None
    """The index of the first pickup that has no place."""

    def __bool__(self) -> bool:
        return bool(self.possible)


def _lot(pickup: object) -> tuple[int, ...]:
    if isinstance(pickup, str):
        return (
            (1, 0, 1, 1) if _arguments.choice("an item", pickup, "H", "L") == "H" else (0, 1, 1, 1)
        )
    parts = _arguments.listed("a pickup", pickup)
    if len(parts) not in (2, 4):
        _arguments.refuse("a pickup", "(heavy, fragile), or that and their two sizes", pickup)
    counts = [_arguments.whole("a count of items", part, 0, MOST_ITEMS) for part in parts[:2]]
    sizes = [_arguments.whole("a size", part, 1, LARGEST_SIZE) for part in parts[2:]]
    return (*counts, *(sizes or (1, 1)))


def stack(
    pickups: str | Iterable[Sequence[int]],
    *,
    stacks: int | None = None,
    height: int | None = None,
    heights: Sequence[int] | str | None = None,
) -> Stacking:
    """Searches all ways to load the pickups in order, with nothing heavy above anything fragile.

    Args:
        pickups: Letters, H for a heavy item and L for a fragile one; or for each customer
            (heavy, fragile) or (heavy, fragile, heavy_size, fragile_size). For a delivery, give
            them backwards.
        stacks: Their number, with `height`. Or give `heights`, of each stack.
    """
    if heights is None:
        count = _arguments.whole("stacks", stacks, 1, MOST_STACKS)
        heights = [_arguments.whole("height", height, 1)] * count
    elif stacks is not None or height is not None:
        raise _core.InputError("stack needs either stacks and height, or heights")
    lots = pickups.upper() if isinstance(pickups, str) else _arguments.listed("pickups", pickups)
    job = _core.stack([_lot(lot) for lot in lots], _arguments.stack_heights("heights", heights))
    decided, possible, found, stuck_at = _jobs.finish(job)
    if not decided:
        return Stacking(None, [], None)
    return Stacking(possible, layers(found), None if possible else stuck_at)
