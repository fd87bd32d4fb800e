"""What a certificate holds: a statement, and the proof of it."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from pylucid.errors import LucidValueError
from pylucid.proofs.checker.terms import Marker, Term, Values

FORMAT = 1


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


class Model(NamedTuple):
    state: tuple[Dimension, ...]
    event: tuple[Dimension, ...]
    allowed: Term
    rules: tuple[Term, ...]
    """The next tag of each state dimension."""


class Observation(NamedTuple):
    property: Term
    least: int
    most: int | None
    period: tuple[int, int] | None
    """The earliest and the latest time at which it may begin, as places in `Statement.times`."""


class Story(NamedTuple):
    name: str
    observations: tuple[Observation, ...]

    @property
    def is_timed(self) -> bool:
        return any(observation.period for observation in self.observations)


Stories: TypeAlias = tuple[Story, ...]


@dataclass(frozen=True)
class Statement:
    status: str
    model: Model
    evidence: Stories
    claim: Story | None
    times: tuple[str, ...]
    """Every time that an observation names, in rising order."""


Frame: TypeAlias = Values | Marker
"""A step, which lists the state's tags and then the event's; or a marker outside the run."""


class Run(NamedTuple):
    steps: tuple[Values, ...]
    cuts: tuple[tuple[int, ...], ...]
    """For each story, how many steps each observation covers."""


Place: TypeAlias = tuple[int, int]
"""The number of an observation, and how many steps it has covered so far."""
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


@dataclass(frozen=True)
class Certificate:
    statement: Statement
    runs: tuple[Run, ...]
    closed: tuple[Member, ...]
