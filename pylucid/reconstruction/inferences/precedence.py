"""Which stretches come before which, in every cut of every explanation."""

from collections.abc import Sequence

from pylucid.reconstruction.questions.question import Account, Boundary, Question, Told, part_of
from pylucid.reconstruction.questions.tables import Table


def overlapping(evidence: Sequence[Told], first: Boundary, second: Boundary) -> Question:
    """Asks for a history in which the second stretch begins before the first has ended."""
    joined = {n: s for n in (first.story, second.story) if not isinstance(s := evidence[n], Table)}
    begin = Boundary([*joined].index(second.story), second.stretch)
    end = Boundary([*joined].index(first.story), first.stretch + 1)
    others = (part_of(story) for number, story in enumerate(evidence) if number not in joined)
    return Question((*others, Account(tuple(joined.values()), strictly=(begin, end))))
