"""Dempster's rule over runs, summed exactly over every set of sources that may be reliable.

A set of sources is a bit mask. `by_tally` decides every set in one search, where it applies.
`by_survey` always does, with a search for each of a few sets: less evidence never allows fewer
runs, so one search settles all sets below one that has a run, or all above one that has none.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pylucid.reconstruction.questions.question import (
    Question,
    Told,
    opposing,
    supporting,
)
from pylucid.reconstruction.systems.formulas import Formula

Table: TypeAlias = NDArray[np.bool_]
"""An answer for each set of sources."""


class Source(NamedTuple):
    """A story that may be unreliable or, given `stretch`, the property of one of its stretches."""

    weight: Fraction
    story: int
    stretch: int | None = None


class Chances(NamedTuple):
    """That the reliable evidence is consistent; and makes the claim necessary; or possible."""

    consistent: Fraction
    necessary: Fraction
    possible: Fraction


def by_tally(
    evidence: Sequence[Told],
    sources: Sequence[Source],
    claim: Told,
    outcomes: Callable[[Question, Sequence[Told]], set[int]],
) -> Chances | None:
    """For a case without times. None unless every source is a whole story."""
    doubted = [evidence[source.story] for source in sources]
    if any(s.stretch is not None for s in sources):
        return None
    numbers = {source.story for source in sources}
    certain = [story for number, story in enumerate(evidence) if number not in numbers]
    explained = np.zeros(2 << len(sources), dtype=bool)
    explained[list(outcomes(supporting(certain), [*doubted, claim]))] = True
    for bit in range(len(sources)):
        halves = explained.reshape(-1, 2, 1 << bit)
        halves[:, 0] |= halves[:, 1]  # a run that explains a story also does without it
    deniable, possible = explained.reshape(2, -1)
    return _chances(sources, possible, deniable)


def by_survey(
    evidence: Sequence[Told],
    sources: Sequence[Source],
    claim: Told,
    true: Formula,
    exists: Callable[[Question], bool],
) -> Chances:
    def reliable(mask: int) -> list[Told]:
        return _without(evidence, [s for bit, s in enumerate(sources) if not mask >> bit & 1], true)

    every = np.ones(1 << len(sources), dtype=bool)
    consistent = _Survey(lambda m: exists(supporting(reliable(m))), every).table()
    possible = _Survey(lambda m: exists(supporting(reliable(m), claim)), consistent).table()
    deniable = _Survey(lambda m: exists(opposing(reliable(m), claim)), consistent)
    deniable.grant(consistent & ~possible)
    return _chances(sources, possible, deniable.table())


def _without(evidence: Sequence[Told], unreliable: list[Source], true: Formula) -> list[Told]:
    stories = dict(enumerate(evidence))
    for _, number, index in unreliable:
        if index is None:
            del stories[number]
        elif isinstance(story := stories.get(number), tuple):
            stories[number] = (
                *story[:index],
                story[index]._replace(property=true, on_event=False),
                *story[index + 1 :],
            )
    return list(stories.values())


class _Survey:
    """Finds the sets that have a run."""

    def __init__(self, has_run: Callable[[int], bool], candidates: Table) -> None:
        self._has_run = has_run
        self._masks = np.arange(len(candidates), dtype=np.uint32)
        self._open = candidates.copy()
        self._yes = np.zeros_like(candidates)

    def grant(self, known: Table) -> None:
        self._yes |= known
        self._open &= ~known

    def table(self) -> Table:
        # The highest open mask has no open one above it, so a run there settles the most.
        while self._open.any():
            mask = int(np.flatnonzero(self._open)[-1])
            if not self._ask(mask):
                self._shrink(mask)
        return self._yes

    def _shrink(self, mask: int) -> None:
        for bit in (1 << n for n in range(mask.bit_length())):
            if mask & bit and not self._ask(mask ^ bit):
                mask ^= bit

    def _ask(self, mask: int) -> bool:
        if self._open[mask]:
            if self._has_run(mask):
                self.grant(self._masks | mask == mask)
            else:
                self._open &= self._masks & mask != mask
        return bool(self._yes[mask])


def _chances(sources: Sequence[Source], possible: Table, deniable: Table) -> Chances:
    tables = possible | deniable, possible & ~deniable, possible
    return Chances(*(_chance(table, sources) for table in tables))


def _chance(table: Table, sources: Sequence[Source]) -> Fraction:
    sums = table.astype(int).astype(object)
    for weight, _, _ in sources:
        sums = sums[0::2] * (weight.denominator - weight.numerator) + sums[1::2] * weight.numerator
    return Fraction(sums[0], prod(source.weight.denominator for source in sources))
