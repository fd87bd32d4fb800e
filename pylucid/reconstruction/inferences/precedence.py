"""Which stretches come before which, in every cut of every explanation."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence

from pylucid.reconstruction.questions.question import Account, Boundary, Question, Story, is_timed


class Precedence:
    """A stretch is named by the boundary at which it begins."""

    def __init__(self, evidence: Sequence[Story], exists: Callable[[Question], bool]) -> None:
        self._evidence, self._exists = evidence, exists

    def precedes(self, first: Boundary, second: Boundary) -> bool:
        """Whether `first` always ends no later than `second` begins."""
        if first.story == second.story and first.stretch < second.stretch:
            return True
        stories = self._evidence
        joined = [
            n for n, s in enumerate(stories) if is_timed(s) or n in (first.story, second.story)
        ]
        begin = Boundary(joined.index(second.story), second.stretch)
        end = Boundary(joined.index(first.story), first.stretch + 1)
        overlapping = Account(tuple(stories[n] for n in joined), strictly=(begin, end))
        others = [Account((story,)) for n, story in enumerate(stories) if n not in joined]
        return not self._exists(Question((*others, overlapping)))

    def timed_before(self, subject: Boundary) -> Iterator[Boundary]:
        # In each story, those that precede come first, so a binary search finds them all.
        for timed in self._timed(subject):
            yield from timed[
                : bisect_left(timed, True, key=lambda b: not self.precedes(b, subject))
            ]

    def timed_after(self, subject: Boundary) -> Iterator[Boundary]:
        for timed in self._timed(subject):
            yield from timed[bisect_left(timed, True, key=lambda b: self.precedes(subject, b)) :]

    def _timed(self, subject: Boundary) -> Iterator[list[Boundary]]:
        for number, story in enumerate(self._evidence):
            timed = [Boundary(number, index) for index, stretch in enumerate(story) if stretch.time]
            yield [boundary for boundary in timed if boundary != subject]
