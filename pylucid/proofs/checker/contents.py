"""What a certificate holds: a statement, and the proof of it."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple, TypeAlias

from pylucid.errors import LucidValueError
from pylucid.proofs.checker.terms import Marker, Term, Values
from pylucid.proofs.checker.zones import Bounds

FORMAT = 2


class CertificateError(LucidValueError):
    """A certificate does not prove what it states.

    >>> from pylucid import Case, Dimension, Model, certify, verify
    >>> model = Model(state=[Dimension("door", ["shut"])], event=Dimension("act", [0]), step={})
    >>> try:
    ...     verify(certify(Case(model, []).explain()).replace("necessary", "inconsistent"))
    ... except CertificateError as error:
    ...     print(error)
    the status inconsistent needs 0 runs, but the proof has 1
    """


class Dimension(NamedTuple):
    name: str
    tags: Values


class Rule(NamedTuple):
    """Where `when` holds, an event needs `needs`, and makes the changes."""

    name: str | None
    when: Term
    needs: Term
    changes: dict[int, Term]
    is_deadline: bool
    """Whether no run ends where it applies."""


class Model(NamedTuple):
    state: tuple[Dimension, ...]
    event: tuple[Dimension, ...]
    allowed: Term
    equations: tuple[Term, ...]
    """The next tag of each state dimension."""
    may_end: Term


class Clock(NamedTuple):
    name: str
    low: int
    high: int


class Mark(NamedTuple):
    """The instant of the `number`th last event at which a condition held."""

    condition: Term
    number: int
    follows: int
    """The instant whose place it takes when the condition holds again."""


@dataclass(frozen=True)
class Time:
    """Times are whole ticks. The instants that matter to a step are numbered: its event's is 0,
    the zero of true time is 1, the zeros of the clocks come next, and then the marks.
    """

    ticks: int = 1
    """In a unit of the case, or in a second."""
    in_seconds: bool = False
    start: datetime | None = None
    """The date of the zero of true time, if times are dates."""
    clocks: tuple[Clock, ...] = ()
    marks: list[Mark] = field(default_factory=list)
    tests: dict[tuple[int, int], int] = field(default_factory=dict)
    """For an instant and a bound, the column of a step that says whether its event is no more than
    that bound after that instant. These columns follow the event's, and end as `None` like them.
    """

    @property
    def first_mark(self) -> int:
        return 2 + len(self.clocks)


class Record(NamedTuple):
    """A line or a record of a file, as it is quoted. It plays no part in the proof."""

    path: str
    line: int
    sha256: str
    text: str

    @property
    def is_whole_file(self) -> bool:
        """Whether it only names a file, such as one that lacks a record."""
        return (self.line, self.text) == (0, "")


class Observation(NamedTuple):
    property: Term
    least: int
    most: int | None
    period: tuple[float, float] | None
    """The earliest and the latest time at which it may begin."""
    on_event: bool = False
    """Whether that is the time of its first event, or one through which its first state lasts."""
    record: Record | None = None


class Group(NamedTuple):
    """Rows in any order. One `on_event` covers a step; any other holds in one, and covers none."""

    rows: tuple[Observation, ...]
    before: Term
    """It holds in the steps that the group covers before its first row."""
    between: Term
    """It holds in the other steps that no row covers."""


class Story(NamedTuple):
    name: str
    observations: tuple[Observation | Group, ...]
    zero: int | None = None
    """The zero of its clock. Without one, as in format 1, its times only give an order."""

    @property
    def is_ordered(self) -> bool:
        return self.zero is None and any(seen.period for seen in self.seen)

    @property
    def seen(self) -> list[Observation]:
        return [s for o in self.observations for s in (o.rows if isinstance(o, Group) else [o])]

    @property
    def properties(self) -> list[Term]:
        gaps = [(o.before, o.between) for o in self.observations if isinstance(o, Group)]
        return [*(seen.property for seen in self.seen), *(term for two in gaps for term in two)]


Stories: TypeAlias = tuple[Story, ...]


@dataclass(frozen=True)
class Statement:
    status: str
    model: Model
    evidence: Stories
    claim: Story | None
    time: Time | None
    rules: tuple[Rule, ...]
    otherwise: Model
    """`model` is this one under the rules."""
    quoted: tuple[Record, ...]
    """Records that stand behind the statement as a whole."""
    order: tuple[object, ...]
    """In format 1, every time in rising order. A period is then a pair of places here."""

    @property
    def stories(self) -> Stories:
        return self.evidence if self.claim is None else (*self.evidence, self.claim)

    @property
    def records(self) -> list[Record]:
        cited = (seen.record for story in self.stories for seen in story.seen if seen.record)
        return [*cited, *self.quoted]


Frame: TypeAlias = Values | Marker
"""A step, which lists the state's tags and then the event's; or a marker outside the run."""


class Run(NamedTuple):
    steps: tuple[Values, ...]
    cuts: tuple[tuple[int, ...] | None, ...]
    """For each story, how many steps each observation covers; or None, to try every way."""
    instants: tuple[int, ...] = ()
    offsets: tuple[int, ...] = ()


Place: TypeAlias = tuple[int, int]
"""The number of an observation, and how many steps it has covered so far; or the number of a
group, and a bit for each row that has been taken."""
Position: TypeAlias = tuple[Place, ...]
"""A place in each of some stories."""


class Member(NamedTuple):
    """A state of the product of a model with stories."""

    recent: tuple[Frame, ...]
    state: Values | None
    """None once the run is over."""
    position: Position
    denied: frozenset[Position]
    """Some of the positions that the same steps reach in the denied stories."""
    zone: Bounds = ()


@dataclass(frozen=True)
class Certificate:
    statement: Statement
    runs: tuple[Run, ...]
    closed: tuple[Member, ...]
