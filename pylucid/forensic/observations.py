"""Evidence: observations, the stories made of them, and the statement made of those."""

from __future__ import annotations

import builtins
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from math import inf
from numbers import Integral, Real
from typing import Any, Final, NamedTuple, NoReturn, Self, TypedDict, TypeVar, Unpack, overload

from pylucid.contexts import Context
from pylucid.errors import LucidTypeError, LucidValueError, did_you_mean
from pylucid.forensic import properties
from pylucid.forensic.clocks import Clock, checked_clock
from pylucid.forensic.nesting import dimension_over
from pylucid.forensic.properties import Property
from pylucid.forensic.times import Instant, Time, calendar_of, checked_time, ends
from pylucid.streams import Dimension

T = TypeVar("T")


class Citation(NamedTuple):
    """The record that an observation rests on."""

    path: str
    line: int
    sha256: str
    """Of the whole file."""
    text: str

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}"


class Wording(NamedTuple):
    """The call that made an everyday claim."""

    word: str
    arguments: tuple[Any, ...]
    time: Time | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Observation:
    """A property that held in each of `min` to `min + opt` consecutive steps.

    The property is a Boolean stream, a context, a context set or a function of the step. `time` is
    that of its first step: of the event, if the property reads it, and else of an instant at which
    the state held. `weight` is the chance that the property is reliable.

    >>> door = Dimension("door", ["shut", "open"])
    >>> Observation({door: "open"}, min=2, opt=inf, time=(9, 10))
    <door == "open", for 2 steps or more, beginning between 9 and 10>
    """

    property: Property
    min: int = 1
    opt: float = 0
    _: KW_ONLY
    time: Time | None = None
    weight: float = 1.0
    name: str | None = None
    record: Citation | None = None

    def __post_init__(self) -> None:
        vars(self).update(
            property=properties.checked(self.property),
            min=_steps("min", self.min),
            opt=inf if self.opt == inf else _steps("opt", self.opt),
            time=None if self.time is None else checked_time(self.time),
            weight=_weight(self.weight),
            name=_name(self.name),
        )

    def __str__(self) -> str:
        return self.spelled(str)

    def spelled(self, instant: Callable[[Instant], str]) -> str:
        """What it says, with its instants in this spelling."""
        notes = [self.name or self._what]
        if self.time is not None:
            when = when_text(self.time, instant)
            notes.append(when if self.min + self.opt <= 1 else f"beginning {when}")
        return ", ".join(notes + ([f"weight {self.weight}"] if self.weight < 1 else []))

    def __repr__(self) -> str:
        return f"<{self}>"

    @builtins.property
    def _what(self) -> str:
        if not self.min + self.opt:
            return "a moment"
        what = "anything" if self.property is True else properties.describe(self.property)
        steps = f"{self.min} step{'s' * (self.min != 1)}"
        if self.opt == inf and self.min:
            return f"{what}, for {steps} or more"
        if self.opt == inf:
            return what if self.property is True else f"{what}, for any number of steps"
        if self.opt:
            return f"{what}, for {self.min} to {self.min + self.opt} steps"
        return what if self.min == 1 and self.property is not True else f"{what}, for {steps}"


class Throughout(Observation):
    """A property that held at every instant of its time. It is a whole story."""

    def spelled(self, instant: Callable[[Instant], str]) -> str:
        assert self.time is not None
        when = when_text(self.time, instant)
        when = when.replace("between", "from", 1).replace(" and ", " to ", 1)
        return f"{properties.describe(self.property)}, {when}"


def when_text(time: Time, instant: Callable[[Instant], str] = str) -> str:
    earliest, latest = ends(time)
    first, last = instant(earliest), instant(latest)
    if earliest == -inf or latest == inf:
        return f"by {last}" if latest != inf else f"at {first} or later"
    return f"at {first}" if first == last else f"between {first} and {last}"


def _steps(name: str, value: object) -> int:
    also = " or math.inf" * (name == "opt")
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise LucidTypeError(f"{name} is a whole number of steps{also}, got {value!r}")
    if int(value) < 0:
        raise LucidValueError(f"{name} is a number of steps and cannot be negative, got {value}")
    return int(value)


def _weight(value: Any) -> Any:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise LucidTypeError(f"a weight is a number from 0 to 1, got {value!r}")
    if not 0 <= float(value) <= 1:
        raise LucidValueError(f"a weight is a chance, from 0 to 1, got {value!r}")
    return value


def _name(value: object) -> str | None:
    if value is not None and not isinstance(value, str):
        raise LucidTypeError(f"a name is a string, got {value!r}")
    return value


ANY: Final = Observation(True, 0, inf)
"""Anything, for any number of steps or for none."""


class _Members(Sequence[T]):
    def __init__(self, members: Iterable[T], kind: type[T]) -> None:
        whole = f"{type(self).__name__} takes a list of {kind.__name__} objects"
        if isinstance(members, kind | str | set | dict) or not isinstance(members, Iterable):
            raise LucidTypeError(f"{whole}, got {members!r}")
        self._members: Sequence[T] = tuple(members)
        for number, member in enumerate(self._members, 1):
            if not isinstance(member, kind):
                raise LucidTypeError(f"{whole}, but item {number} is {member!r}")

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        return self._members[index]

    def __len__(self) -> int:
        return len(self._members)


class Attributes(TypedDict, total=False):
    name: str | None
    weight: float
    clock: Clock | None


class ObservationSequence(_Members[Observation]):
    """A story: observations that follow each other with no gap, and cover a run whole.

    `weight` is the chance that the story is reliable, and `clock` says whose times it gives.

    >>> door = Dimension("door", ["shut", "open"])
    >>> guard = ObservationSequence([Observation({door: "shut"}), ANY], name="guard")
    >>> guard
    <guard: door == "shut"; then anything>
    >>> (guard @ 1).opt
    inf
    """

    wording: Wording | None = None

    def __init__(
        self,
        observations: Iterable[Observation],
        name: str | None = None,
        weight: float = 1.0,
        *,
        clock: Clock | None = None,
    ) -> None:
        super().__init__(observations, Observation)
        if not self._members:
            raise LucidValueError("a story needs an observation; [ANY] is one that says nothing")
        if len(self) > 1 and any(isinstance(member, Throughout) for member in self._members):
            raise LucidValueError("never or always with a time is a whole story, not a part of one")
        self._describe(name, weight, clock)

    def _describe(self, name: str | None, weight: float, clock: Clock | None) -> None:
        self._name, self._weight, self._clock = _name(name), _weight(weight), checked_clock(clock)
        calendar_of(self.instants(), filter(None, clock.ahead if clock else ()))

    def replace(self, **changes: Unpack[Attributes]) -> Self:
        """The same story under another `name`, `weight` or `clock`."""
        other = copy(self)
        kept: Attributes = {"name": self.name, "weight": self.weight, "clock": self.clock}
        ObservationSequence._describe(other, **(kept | changes))
        return other

    def places_of(self, observation: Observation) -> list[int]:
        return [index for index, member in enumerate(self._members) if member is observation]

    def instants(self) -> Iterator[Instant]:
        """Enough of those that it names to tell their kind."""
        return (end for o in self._members if o.time is not None for end in ends(o.time))

    def weights(self) -> Iterator[tuple[int, float]]:
        """Those of its observations that are below 1, each after its place."""
        return ((index, o.weight) for index, o in enumerate(self._members) if o.weight < 1)

    @property
    def clock(self) -> Clock | None:
        """None if its times are true ones."""
        return self._clock

    @property
    def name(self) -> str | None:
        return self._name

    @property
    def weight(self) -> float:
        weight: float = self._weight
        return weight

    @cached_property
    def dimension(self) -> Dimension[Context]:
        """The story as a dimension. Its tags are its observations, as contexts.

        Inside are `index`, `property` (as text), `min`, `opt`, `time` and `weight`.

        >>> story = ObservationSequence([Observation(True, 3), ANY, Observation(True, time=7)])
        >>> o = story.dimension
        >>> o.index.tag.rwvr(o.min.tag > 0, dim=o).to_list(dim=o)
        [2, 0]
        """
        return dimension_over("observation", _records(self))

    def __bool__(self) -> NoReturn:
        raise LucidTypeError(
            "a story is neither true nor false until it is tested, and Python's and, or and not"
            " would silently drop one; call case.test on each, or join conditions with &, | and ~"
        )

    def __matmul__(self, index: int) -> Observation:
        return self[index]

    def __str__(self) -> str:
        told = [str(observation) for observation in self._members[:20]]
        return "; then ".join(told) + (f"; and {len(self) - 20:,} more" if self[20:] else "")

    def __repr__(self) -> str:
        return f"<{self.name}: {self}>" if self.name else f"<{self}>"


class EvidentialStatement(_Members[ObservationSequence]):
    """All the stories of a case. A run explains it by explaining every one.

    >>> evidence = EvidentialStatement([ObservationSequence([ANY], name="guard", weight=0.9)])
    >>> (evidence @ "guard").weight
    0.9
    """

    def __init__(self, stories: Iterable[ObservationSequence]) -> None:
        super().__init__(stories, ObservationSequence)
        first_seen: dict[ObservationSequence, int] = {}
        for number, story in enumerate(self, 1):
            if first_seen.setdefault(story, number) != number:
                raise LucidValueError(f"the story {story!r} is in the evidence twice")
        calendar_of(instant for story in self for instant in story.instants())

    @cached_property
    def dimension(self) -> Dimension[Context]:
        """The statement as a dimension, with a tag for each observation of each story.

        Inside are `story` (its name), `weight` and `observation`, which has dimensions of its own.

        >>> guard = ObservationSequence([Observation(True, time=7), ANY], name="guard")
        >>> e = EvidentialStatement([guard]).dimension
        >>> e.story.tag.wvr(e.observation.time.tag == 7, dim=e).to_list(dim=e)
        ['guard']
        """
        records = [
            {"story": name, "weight": story.weight, "observation": record}
            for story, name in labels(self).items()
            for record in _records(story)
        ]
        return dimension_over("evidence", records)

    def __matmul__(self, which: str | int) -> ObservationSequence:
        if not isinstance(which, str):
            return self[which]
        named = [story for story in self if story.name == which]
        if len(named) != 1:
            hint = "" if named else did_you_mean(which, filter(None, (s.name for s in self)))
            raise LucidValueError(f"{len(named)} stories are named {which!r}{hint}")
        return named[0]

    def __repr__(self) -> str:
        return f"EvidentialStatement({list(self)!r})"


def labels(stories: Iterable[ObservationSequence]) -> dict[ObservationSequence, str]:
    """A distinct name for each story, to show it by."""
    named: dict[ObservationSequence, str] = {}
    for number, story in enumerate(dict.fromkeys(stories), 1):
        name = story.name or f"story {number}"
        named[story] = f"{name} ({number})" if name in named.values() else name
    return named


def _records(story: ObservationSequence) -> list[dict[str, object]]:
    return [
        {"index": index, "property": properties.describe(o.property)}
        | {"min": o.min, "opt": o.opt, "time": o.time, "weight": o.weight}
        for index, o in enumerate(story)
    ]
