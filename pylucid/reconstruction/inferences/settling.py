"""The smallest facts that tell one set of states from another."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from pylucid.contexts import Context
from pylucid.reconstruction.budget import Meter


def telling_facts(
    these: Sequence[Context], those: Sequence[Context], meter: Meter
) -> list[Context]:
    """Parts of states that hold in some of `these` and none of `those`, and have no pair to spare.

    They come shortest first, until each state that is only in `these` has one.
    """
    shared = set(those)
    only = [state for state in these if state not in shared]
    uncovered = set(only)
    facts: list[Context] = []
    for size in range(1, len(only[0]) + 1 if only else 0):
        if not uncovered:
            break
        found = list(_of_size(size, only, those, facts, meter))
        uncovered = {state for state in uncovered if not _shows_any(state, found, meter)}
        facts += found
    return facts


def _of_size(
    size: int, only: list[Context], those: Sequence[Context], known: list[Context], meter: Meter
) -> Iterator[Context]:
    for dimensions in combinations(only[0], size):
        meter.tick()
        taken = {tuple(state[d] for d in dimensions) for state in those}
        for tags in dict.fromkeys(tuple(state[d] for d in dimensions) for state in only):
            if tags not in taken:
                fact = Context(zip(dimensions, tags, strict=True))
                if not _shows_any(fact, known, meter):
                    yield fact


def _shows_any(context: Context, facts: list[Context], meter: Meter) -> bool:
    meter.tick()
    return any(fact <= context for fact in facts)
