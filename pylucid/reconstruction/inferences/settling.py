"""The smallest facts that tell one set of states from another."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations

import numpy as np

from pylucid.contexts import Context, Dimension, trusted_context
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.explicit.columns import Array
from pylucid.reconstruction.explicit.space import Space


def telling_facts(space: Space, these: Array, those: Array, meter: Meter) -> Iterator[Context]:
    """Parts of states that hold in some of `these` and none of `those`, and have no pair to spare.

    They come shortest first, until each state that is only in `these` has one.
    """
    only = these[~np.isin(these, those)]
    ours, theirs = (space.batch(states).positions for states in (only, those))

    def seen_by(dimensions: tuple[Dimension, ...], positions: dict[Dimension, Array]) -> Array:
        parts: list[Array] = [
            positions[d][0].astype(space.dtype) * space.strides[d] for d in dimensions
        ]
        return reduce(np.add, parts)

    tells: dict[tuple[Dimension, ...], Array] = {(): np.zeros(len(only), dtype=bool)}
    """For some dimensions: in which states they hold a telling fact, with pairs to spare or not."""
    has_fact = tells[()].copy()
    for size in range(1, len(ours) + 1):
        if has_fact.all():
            return
        smaller, tells = tells, {}
        for dimensions in combinations(space.system.states.dimensions, size):
            meter.tick()
            parts = seen_by(dimensions, ours)
            tells[dimensions] = is_least = ~np.isin(parts, seen_by(dimensions, theirs))
            has_fact |= is_least
            for fewer in combinations(dimensions, size - 1):
                is_least = is_least & ~smaller[fewer]
            for number in np.unique(parts[is_least]).tolist():
                meter.tick()
                state = space.state(number)
                yield trusted_context((d, state[d]) for d in dimensions)
