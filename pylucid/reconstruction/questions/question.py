"""What an engine is asked, and how it answers."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple, Protocol, TypeAlias

from pylucid.contexts import Context
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.questions.periods import Dial, Period, Skew, likeliest_offset
from pylucid.reconstruction.questions.tables import Table
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.timers import Exact


class Stretch(NamedTuple):
    """An observation: `least` to `most` consecutive steps, in each of which a property holds."""

    property: Formula
    least: int
    most: int | None
    """None for no bound."""
    times: tuple[Period, ...] = ()
    """When it begins: its first step's state lasts through an instant within each."""
    on_event: bool = False
    """Whether that instant is the one of the step's event, unless the stretch is empty."""
    throughout: bool = False
    """Whether it is a whole story, whose property need hold only in steps that touch its time."""

    def is_anything(self) -> bool:
        """Whether it takes any steps, and as many as there are."""
        return self.property.is_true and self.most is None and not self.times


Story: TypeAlias = tuple[Stretch, ...]


class Boundary(NamedTuple):
    """Where a stretch of a story begins. One past its last stretch is the run's end."""

    story: int
    stretch: int


@dataclass(frozen=True)
class Account:
    """One story; or with `strictly`, some whose cuts put one boundary before another."""

    stories: tuple[Story, ...]
    strictly: tuple[Boundary, Boundary] | None = None


Told: TypeAlias = Story | Table
Part: TypeAlias = Account | Table


@dataclass(frozen=True)
class Question:
    """Asks for histories that explain every one of `accounts`, and none of `denied`."""

    accounts: tuple[Part, ...]
    denied: tuple[Part, ...] = ()
    skews: tuple[Skew, ...] = ()
    """Further bounds on how far clocks are ahead."""

    def __post_init__(self) -> None:
        if any(isinstance(part, Account) and part.strictly for part in self.denied):
            raise AssertionError("stories that are cut together cannot be denied")

    def stories(self) -> Iterator[Story]:
        """Those that must explain a run."""
        return (s for part in self.accounts if isinstance(part, Account) for s in part.stories)

    def tables(self) -> Iterator[Table]:
        return (part for part in (*self.accounts, *self.denied) if isinstance(part, Table))

    def stretches(self) -> Iterator[Stretch]:
        accounts = (part for part in (*self.accounts, *self.denied) if isinstance(part, Account))
        return (stretch for account in accounts for story in account.stories for stretch in story)

    @cached_property
    def properties(self) -> tuple[Formula, ...]:
        in_tables = (formula for table in self.tables() for formula in table.properties())
        return tuple(dict.fromkeys([*(s.property for s in self.stretches()), *in_tables]))

    @cached_property
    def periods(self) -> tuple[Period, ...]:
        """Every time that it names, but for the rows of tables."""
        in_stories = (period for stretch in self.stretches() for period in stretch.times)
        return (*in_stories, *filter(None, (table.during for table in self.tables())))

    @cached_property
    def clocks(self) -> tuple[Dial | None, ...]:
        """Those that it reads, beginning with true time; none if it names no time."""
        named = [period.clock for period in self.periods]
        named += (clock for skew in self.skews for clock in (skew.clock, skew.other))
        named += [table.clock for table in self.tables() if table.has_times]
        return tuple(dict.fromkeys([None, *named])) if named else ()

    @cached_property
    def all_skews(self) -> tuple[Skew, ...]:
        return (*(Skew(c, None, c.low, c.high) for c in self.clocks if c), *self.skews)

    def loosened(self, slack: int) -> "Question":
        """It has every answer that this has: a stretch with over `slack` spare steps has no end."""

        def loose(stretch: Stretch) -> Stretch:
            roomy = stretch.most is not None and stretch.most - stretch.least > slack
            return stretch._replace(most=None) if roomy else stretch

        accounts = (
            replace(part, stories=tuple(tuple(map(loose, story)) for story in part.stories))
            if isinstance(part, Account)
            else part
            for part in self.accounts
        )
        return replace(self, accounts=tuple(accounts))

    def named_times(self) -> list[Exact]:
        """The ends of its periods in true time, with each clock as nearly right as it can be."""
        return [end - likeliest_offset(p.clock) for p in self.periods for end in p.ends()]

    def without(self, parts: Sequence[Part]) -> "Question":
        return replace(self, accounts=tuple(part for part in self.accounts if part not in parts))

    def also(self, *stories: Story) -> "Question":
        return replace(self, accounts=(*self.accounts, *map(part_of, stories)))


Run: TypeAlias = tuple[Context, ...]
"""Its steps: each has every state and event dimension. The last one's event tags are None."""


class History(NamedTuple):
    """A run with an instant for each event, and an offset for each clock."""

    run: Run
    instants: Sequence[Exact]
    offsets: Mapping[Dial, Exact]
    windows: Sequence[Period] = ()
    """How early and how late each event can be, with the others moved to fit."""
    leeways: Mapping[Dial, Skew] = MappingProxyType({})
    """The same for each offset."""


class Found(NamedTuple):
    """What a search gives."""

    run: Run | None
    history: Callable[[], History] | None = None
    """Works out the run's instants, if the question or the model has times."""
    reached: Exact | None = None
    """Where there is no run: about how late it was when the last candidate failed, if known."""
    rows: Mapping[Table, Sequence[int]] = MappingProxyType({})
    """Where there is no run: for some tables, a few rows that are known to be enough for that."""
    is_shortest: bool = True
    """Along a long table, a run is not always known to be."""


class Engine(Protocol):
    name: str

    def shortest(self, question: Question, meter: Meter) -> Run | None:
        """A run with the fewest events that answers the question, the same one every time.

        None is a proof that there is no such run of any length. Short of either, it raises
        `LimitError`, or `UnsupportedError` for what it cannot express.
        """
        ...


def part_of(story: Told) -> Part:
    return story if isinstance(story, Table) else Account((story,))


def supporting(evidence: Iterable[Told], claim: Told | None = None) -> Question:
    """Asks for histories that explain the evidence and the claim together."""
    return Question(tuple(map(part_of, [*evidence] if claim is None else [*evidence, claim])))


def opposing(evidence: Iterable[Told], claim: Told) -> Question:
    """Asks for histories that explain the evidence, and not the claim."""
    return replace(supporting(evidence), denied=(part_of(claim),))


def is_timed(story: Story) -> bool:
    return any(stretch.times for stretch in story)
