"""Explanations: the runs that explain some stories."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from html import escape
from itertools import takewhile
from math import inf
from types import MappingProxyType
from typing import Any, Generic, overload

from typing_extensions import TypeVar

from pylucid.contexts import Context, ContextSet
from pylucid.contexts.spelling import tag_text
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic.along import along
from pylucid.forensic.backtrace import backtrace, time_notes
from pylucid.forensic.clocks import Clock
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.observations import ObservationSequence, labels
from pylucid.forensic.timing import Timing
from pylucid.reconstruction.questions.question import History, Run
from pylucid.streams import Dimension, Stream, as_node, stream
from pylucid.streams.tables import html_table

T = TypeVar("T")
E_co = TypeVar("E_co", covariant=True, default=Any)
"""The type of a model's events."""


class Explanation(Stream[Context], Generic[E_co]):
    """A run: the stream of its steps. `X @ run` reads any expression along it.

    >>> from pylucid import Model, if_
    >>> door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
    >>> model = Model(state=[door], event=act, step={door: if_(act.tag == "push", "open", "shut")})
    >>> run = model.run({door: "shut"}, ["push", "pull"])
    >>> run.events, run.steps[-1]
    (('push', 'pull'), [door:'shut', act:None])
    >>> list((door.tag != door.tag.prev()) @ run)
    [bod, True, True]
    """

    def __init__(
        self, inquiry: Inquiry, steps: Run, stories: tuple[ObservationSequence, ...], timing: Timing
    ) -> None:
        super().__init__(stream(steps).node)
        self._inquiry, self._steps, self._stories, self._timing = inquiry, steps, stories, timing

    @property
    def steps(self) -> tuple[Context, ...]:
        """Each state with the event that happens in it. The last has `None` for its event."""
        return self._steps

    @cached_property
    def states(self) -> tuple[Context, ...]:
        """The state before each event, and the one after the last."""
        return tuple(step.project(*self._inquiry.model.state) for step in self.steps)

    @cached_property
    def events(self) -> tuple[E_co, ...]:
        """Tags, or contexts if the model's `event=` is a list."""
        event = self._inquiry.model.event
        events: Iterator[Any] = (
            step.project(*event) if isinstance(event, tuple) else step[event]
            for step in self.steps[:-1]
        )
        return tuple(events)

    @cached_property
    def cuts(self) -> Mapping[ObservationSequence, tuple[range, ...]]:
        """For each story, the steps that each observation covers, in the earliest way to cut it.

        A row of a source has the one step in which it lies.
        """
        return MappingProxyType({story: self._timing.cut(story) for story in self._stories})

    @property
    def history(self) -> History | None:
        """The instants and offsets as exact numbers, in which a datetime is microseconds."""
        return self._timing.history

    @cached_property
    def instants(self) -> tuple[Any, ...] | None:
        """An instant for each event at which all fits, or None in a case without times.

        Where the case has only durations, they count from the first event.
        """
        history = self.history
        return history and tuple(map(self._timing.calendar.instant, history.instants))

    @cached_property
    def windows(self) -> tuple[tuple[Any, Any], ...] | None:
        """The earliest and the latest instant of each event in this run; None for an open end."""
        instant = self._timing.calendar.instant
        return self.history and tuple(
            (instant(a), instant(b)) for _, a, b in self._timing.windows()
        )

    @cached_property
    def offsets(self) -> Mapping[Clock, Any]:
        """How far ahead each clock is, at `instants`."""
        ahead, duration = (
            self.history.offsets if self.history else {},
            self._timing.calendar.duration,
        )
        clocks = (clock for clock in self._timing.clocks if clock.dial in ahead)
        return MappingProxyType({clock: duration(ahead[clock.dial]) for clock in clocks})

    @property
    def context(self) -> Context:
        """The run as one nested context, over the dimensions `step0`, `step1` and so on."""
        inner = list(self.steps[0])
        return Context({Dimension(f"step{n}", inner=inner): s for n, s in enumerate(self.steps)})

    @overload
    def __rmatmul__(self, expression: Stream[T]) -> Stream[T]: ...
    @overload
    def __rmatmul__(self, expression: T) -> Stream[T]: ...
    def __rmatmul__(self, expression: object) -> Stream[Any]:
        return Stream(along(self._timing.measured(as_node(expression)), self.steps))

    # Unlike other streams it is a finished value, so Python may compare, count and test it.
    def __eq__(self, other: object) -> bool:  # type: ignore[override]
        return isinstance(other, Explanation) and self.steps == other.steps

    def __ne__(self, other: object) -> bool:  # type: ignore[override]
        return not self == other

    def __hash__(self) -> int:
        return hash(self.steps)

    def __bool__(self) -> bool:  # type: ignore[override]
        return True

    def __len__(self) -> int:
        return len(self.steps)

    def __iter__(self) -> Iterator[Context]:
        return iter(self.steps)

    def __repr__(self) -> str:
        start, events = repr(self.states[0]), " ".join(map(tag_text, self.events[:50]))
        start = start if len(start) <= 200 else start[:200] + "...]"
        return f"<from {start}: {events or 'no event'}{' ...' * (len(self.events) > 50)}>"

    def _repr_html_(self) -> str:
        notes = escape("; ".join(time_notes(self)))
        return html_table(*backtrace(self)) + f"<p>({notes})</p>" * bool(notes)


class Explanations(Generic[E_co]):
    """Runs that are found only as they are asked for, those with the fewest events first.

    >>> from pylucid import Case, Model
    >>> lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
    >>> model = Model(state=[lamp], event=act, step={lamp: ~lamp.tag})
    >>> runs = Case(model, []).explain().explanations
    >>> next(iter(runs)), runs.count(max_events=2), runs.count()
    (<from [lamp:False]: no event>, 6, inf)
    """

    def __init__(self, inquiry: Inquiry, stories: tuple[ObservationSequence, ...]) -> None:
        self._inquiry, self._stories = inquiry, stories
        self._question = inquiry.question(stories)

    def __iter__(self) -> Iterator[Explanation[E_co]]:
        for run in self._inquiry.runs(self._question):
            timing = Timing(self._inquiry, self._question, run, self._stories)
            yield Explanation(self._inquiry, run, self._stories, timing)

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def count(self, max_events: int | None = None, *, events: int | None = None) -> int | float:
        """How many have at most `max_events` events, or exactly `events`.

        With neither, how many there are in all, which may be `math.inf`.
        """
        if max_events is not None and events is not None:
            raise LucidValueError("give max_events or events, not both")
        bound = max_events if events is None else events
        most = inf if bound is None else _length(bound)
        return self._inquiry.count(self._question, events or 0, most)

    def contexts(self, max_events: int) -> ContextSet:
        """Those of at most `max_events` events as a context set: see `Explanation.context`."""
        most = _length(max_events)
        return ContextSet(run.context for run in takewhile(lambda r: len(r) <= most + 1, self))

    def __and__(self, other: Explanations) -> Explanations[E_co]:
        """The runs that are in both: Gladyshev's `comb`. With times, one history must suit both."""
        if not isinstance(other, Explanations):
            return NotImplemented
        if self._inquiry.model is not other._inquiry.model:
            raise LucidValueError("explanations can be combined only if they are of the same model")
        stories = tuple(dict.fromkeys(self._stories + other._stories))
        self._inquiry.translations.calendar(stories)
        return Explanations(self._inquiry, stories)

    def __repr__(self) -> str:
        names = labels(self._stories).values()
        return f"<Explanations of {', '.join(names) or 'no evidence'}>"


def _length(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, int):
        raise LucidTypeError(f"a number of events is a whole number, got {value!r}")
    if value < 0:
        raise LucidValueError(f"a number of events cannot be negative, got {value}")
    return value
