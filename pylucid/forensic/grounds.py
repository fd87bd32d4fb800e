"""What a proof that there is no run rests on: the fewest stories, or the fewest rules."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from pylucid.errors import LimitError
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.observations import ObservationSequence
from pylucid.forensic.records import Testimony
from pylucid.forensic.rules import Rule
from pylucid.reconstruction.engines import Engines
from pylucid.reconstruction.inferences.citing import needed_rows
from pylucid.reconstruction.questions.excerpts import excerpt
from pylucid.reconstruction.questions.question import Part, Question
from pylucid.reconstruction.questions.tables import Table

T = TypeVar("T")


def needed_stories(
    inquiry: Inquiry,
    evidence: Sequence[ObservationSequence],
    claim: tuple[ObservationSequence, ...],
) -> tuple[ObservationSequence, ...]:
    """Some of the evidence that no run explains together with the claim, if there is one."""
    with inquiry.meter() as meter:
        return irreducible(
            evidence, lambda kept: not inquiry.exists(inquiry.question(kept + claim), meter)
        )


def needed_rules(inquiry: Inquiry, question: Question) -> tuple[Rule, ...]:
    """Named rules whose `needs`, with all that has no name, leave the question without a run."""
    rulebook = inquiry.model.rulebook
    if rulebook is None:
        return ()
    named = [rule for rule in inquiry.model.rules if rule.name and rule.forbids]

    def suffices(kept: tuple[Rule, ...]) -> bool:
        try:
            engines = Engines(rulebook.without_needs({*named} - {*kept}))
            return engines.shortest(question, inquiry.choice, meter).found.run is None
        except (LimitError, AssertionError):
            raise
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            return False  # a rule kept the model from a step that it cannot compute

    with inquiry.meter() as meter:
        return irreducible(named, suffices)


def excerpted(
    inquiry: Inquiry, evidence: Sequence[ObservationSequence], rest: Question
) -> tuple[ObservationSequence, ...]:
    """The evidence, with only those rows of each source without which `rest` has an answer."""
    sources = [story for story in evidence if isinstance(story, Testimony)]
    tables = [table for table in map(inquiry.story, sources) if isinstance(table, Table)]
    others = inquiry.question(story for story in evidence if story not in sources)
    words = inquiry.model.system.vocabulary

    def asking(parts: Iterable[Part]) -> Question:
        return replace(rest, accounts=(*parts, *rest.accounts))

    def suffices(rows: list[list[int]]) -> bool:
        parts = (excerpt(table, kept, words) for table, kept in zip(tables, rows, strict=True))
        question = asking((*others.accounts, *parts))
        return inquiry.engines.shortest(question, inquiry.choice, meter).found.run is None

    if not sources:
        return tuple(evidence)
    with inquiry.meter() as meter:
        found = inquiry.answer(asking(inquiry.question(evidence).accounts), meter).found
        needed = zip(sources, needed_rows(tables, found, suffices), strict=True)
        parts = {
            source: source.excerpt([source.kept[row] for row in rows]) for source, rows in needed
        }
    return tuple(parts[story] if isinstance(story, Testimony) else story for story in evidence)


def irreducible(items: Sequence[T], suffices: Callable[[tuple[T, ...]], bool]) -> tuple[T, ...]:
    """Some items that suffice, none of which can be dropped, given that all of them do.

    It gives what dropping them one by one from the front would. After each success it tries to drop
    twice as many, so a few that matter among hundreds take few trials.

    >>> irreducible(range(100), lambda kept: {17, 60} <= {*kept})
    (17, 60)
    """
    needed: tuple[T, ...] = ()
    rest, stride = tuple(items), 1
    while rest:
        if suffices(needed + rest[stride:]):
            rest, stride = rest[stride:], stride * 2
        elif stride == 1 or len(rest) == 1:
            needed, rest, stride = (*needed, rest[0]), rest[1:], 1
        else:
            stride = 1
    return needed
