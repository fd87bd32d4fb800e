"""What an engine is asked, and how it answers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol, TypeAlias

from pylucid.contexts import Context
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.systems.formulas import Formula


class Stretch(NamedTuple):
    """An observation: `least` to `most` consecutive steps, in each of which a property holds."""

    property: Formula
    least: int
    most: int | None
    """None for no bound."""
    time: tuple[Any, Any] | None = None
    """The earliest and the latest time at which it may begin."""

    def is_anything(self) -> bool:
        """Whether it takes any steps, and as many as there are."""
        return self.property.is_true and self.most is None


Story: TypeAlias = tuple[Stretch, ...]


class Boundary(NamedTuple):
    """Where a stretch of a story begins. One past its last stretch is the run's end."""

    story: int
    stretch: int


@dataclass(frozen=True)
class Account:
    """Stories that are cut together, because the cuts of one limit the cuts of another.

    A stretch whose time is certainly later never begins before one whose time is certainly
    earlier. With `strictly`, the first of two boundaries must also come before the second.
    """

    stories: tuple[Story, ...]
    strictly: tuple[Boundary, Boundary] | None = None

    @property
    def is_free(self) -> bool:
        """Whether it is one story that may be cut in any way."""
        if self.strictly or len(self.stories) != 1:
            return False
        times = [stretch.time for stretch in self.stories[0] if stretch.time]
        latest_start = None
        for earliest, latest in times:
            latest_start = earliest if latest_start is None else max(latest_start, earliest)
            if latest < latest_start:
                return False
        return True


@dataclass(frozen=True)
class Question:
    """Asks for runs that explain every one of `accounts`, and do not explain `denied`."""

    accounts: tuple[Account, ...]
    denied: Account | None = None

    def stretches(self) -> Iterator[Stretch]:
        for account in (*self.accounts, *filter(None, [self.denied])):
            for story in account.stories:
                yield from story

    def loosened(self, slack: int) -> "Question":
        """It has every answer that this has: a stretch with over `slack` spare steps has no end."""

        def loose(stretch: Stretch) -> Stretch:
            roomy = stretch.most is not None and stretch.most - stretch.least > slack
            return stretch._replace(most=None) if roomy else stretch

        accounts = (
            replace(account, stories=tuple(tuple(map(loose, story)) for story in account.stories))
            for account in self.accounts
        )
        return replace(self, accounts=tuple(accounts))


Run: TypeAlias = tuple[Context, ...]
"""Its steps: each has every state and event dimension. The last one's event tags are None."""


class Engine(Protocol):
    name: str

    def shortest(self, question: Question, meter: Meter) -> Run | None:
        """A run with the fewest events that answers the question, the same one every time.

        None is a proof that there is no such run of any length. Short of either, it raises
        `LimitError`, or `UnsupportedError` for what it cannot express.
        """
        ...


def supporting(evidence: Iterable[Story], claim: Story | None = None) -> Question:
    """Asks for runs that explain the evidence and the claim together."""
    return Question(accounts_of([*evidence] if claim is None else [*evidence, claim]))


def opposing(evidence: Sequence[Story], claim: Story) -> Question:
    """Asks for runs that explain the evidence, but not together with the claim."""
    company = filter(is_timed, evidence) if is_timed(claim) else ()
    return Question(accounts_of(evidence), denied=Account((*company, claim)))


def is_timed(story: Story) -> bool:
    return any(stretch.time for stretch in story)


def accounts_of(stories: Iterable[Story]) -> tuple[Account, ...]:
    """Each story on its own, but all that have times together, in the last account."""
    stories = list(stories)
    timed = tuple(filter(is_timed, stories))
    alone = [Account((story,)) for story in stories if not is_timed(story)]
    return (*alone, Account(timed)) if timed else tuple(alone)
