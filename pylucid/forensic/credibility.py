"""How far uncertain evidence supports a claim."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import log
from typing import Any

from pylucid.errors import LimitError, TotalConflictError
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.observations import EvidentialStatement, ObservationSequence

MAX_SOURCES = 16

TALLY_SOURCES = 5
"""With fewer, a few searches on arrays cost less than the one that decides every set."""


class Credibility(tuple[float, float]):
    """The pair `(belief, plausibility)`, which also knows how much the evidence conflicts.

    >>> credibility = Credibility(0.25, 1.0, conflict=0.5)
    >>> belief, plausibility = credibility
    >>> belief, round(credibility.weight_of_conflict, 3)
    (0.25, 0.693)
    """

    conflict: float
    """The chance that the reliable evidence is inconsistent: Dempster's K."""

    def __new__(cls, belief: float, plausibility: float, conflict: float) -> Credibility:
        self = super().__new__(cls, (belief, plausibility))
        self.conflict = conflict
        return self

    def __getnewargs__(self) -> tuple[Any, ...]:
        return *self, self.conflict

    @property
    def belief(self) -> float:
        """The chance that the reliable evidence makes the claim necessary, if it is consistent."""
        return self[0]

    @property
    def plausibility(self) -> float:
        """The chance that the reliable evidence leaves the claim possible, if it is consistent."""
        return self[1]

    @property
    def weight_of_conflict(self) -> float:
        """Shafer's -ln(1 - K): 0 where the sources agree, and larger the less they can."""
        return log(1 / (1 - self.conflict)) if self.conflict < 1 else float("inf")

    def __repr__(self) -> str:
        return f"Credibility(belief={self[0]}, plausibility={self[1]}, conflict={self.conflict})"


def is_weighted(evidence: EvidentialStatement) -> bool:
    return any(_uncertain(evidence))


def _uncertain(evidence: EvidentialStatement) -> Iterator[tuple[float, tuple[int, int | None]]]:
    """Each weight below 1, with the number of its story and, if it has one, its observation."""
    for number, story in enumerate(evidence):
        if story.weight < 1:
            yield story.weight, (number, None)
        yield from ((weight, (number, index)) for index, weight in story.weights())


def credibility(
    inquiry: Inquiry, evidence: EvidentialStatement, claim: ObservationSequence
) -> Credibility:
    from pylucid.reconstruction.inferences.beliefs import Source, by_survey, by_tally

    sources = [Source(_exactly(weight), *place) for weight, place in _uncertain(evidence)]
    if len(sources) > MAX_SOURCES:
        raise LimitError(
            f"the evidence has {len(sources)} uncertain sources, and credibility is computed for at"
            f" most {MAX_SOURCES}; give weights to whole stories instead of their observations"
        )
    stories, claimed = list(map(inquiry.story, evidence)), inquiry.story(claim)
    chances = None
    is_plain = not inquiry.engines.needs_zones(inquiry.question([*evidence, claim]))
    if len(sources) >= TALLY_SOURCES and inquiry.choice != "symbolic" and is_plain:
        with suppress(LimitError):
            chances = by_tally(stories, sources, claimed, inquiry.outcomes)
    if chances is None:
        with inquiry.meter() as meter:
            exists = partial(inquiry.exists, meter=meter)
            chances = by_survey(stories, sources, claimed, inquiry.formulas[True], exists)
    consistent, necessary, possible = chances
    if not consistent:
        raise TotalConflictError(
            "the evidence is in total conflict: what has weight 1 cannot all be true, so there is"
            " no belief to give; case.explain().conflict names stories that clash"
        )
    belief, plausibility = necessary / consistent, possible / consistent
    return Credibility(float(belief), float(plausibility), float(1 - consistent))


def _exactly(weight: float) -> Fraction:
    """The number as it was written: 0.9 is nine tenths, which no float is."""
    return Fraction(str(weight))
