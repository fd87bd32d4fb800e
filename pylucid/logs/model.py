"""What a user says about a system's log: its model, and how records map to it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import timedelta
from math import inf
from types import ModuleType
from typing import Any

from pylucid.contexts import ContextLike, ContextSet
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic import Model
from pylucid.streams import Stream


@dataclass(frozen=True, eq=False)
class LogModel:
    """A model with one event dimension, and how a log's records map to its subjects and events.

    >>> from pylucid import Dimension, Model, check, if_
    >>> import polars as pl
    >>> state, act = Dimension("state", ["shut", "open"]), Dimension("act", ["push", "pull"])
    >>> model = Model(
    ...     state=[state],
    ...     event=act,
    ...     step={state: if_(act.tag == "push", "open", "shut")},
    ...     allowed=(act.tag == "push") == (state.tag == "shut"),
    ... )
    >>> doors = LogModel(model, subject="door", event="act")
    >>> log = pl.DataFrame({"door": ["A", "A"], "act": ["push", "push"]})
    >>> [missing.event for missing in check(doors, log).findings[0].missing]
    ['pull']
    """

    model: Model
    _: KW_ONLY
    subject: str | Sequence[str]
    """The fields that together name a subject: columns, named groups of the patterns, or syslog's
    `host`, `program` and `pid`."""
    event: str | Mapping[Any, str | Sequence[str]]
    """The column that holds the event's tag, or the patterns of each event's messages. A pattern
    must match a whole message, and the first that does decides."""
    time: str | None = None
    """The field that holds the time, if it has none of the usual names."""
    program: str | None = None
    """A pattern for the program's name. It makes text logs syslog."""
    only: str | None = None
    """A pattern that a message contains if it concerns this model at all."""
    start: Stream[bool] | ContextLike | ContextSet | bool = True
    """The states in which a subject begins."""
    end: Stream[bool] | ContextLike | ContextSet | bool = True
    """The states in which its records may stop for good."""
    lasts: Stream[Any] | timedelta | float = inf
    """How long a subject can stay in a state, as a timedelta or in seconds. Within that time of
    the log's first or last line, it may have been in that state outside the log."""
    same: Sequence[str] = ()
    """The fields that do not change within a subject."""
    unique: bool = False
    """Whether those fields are so telling that records which agree in all are of one subject."""
    normalise: Mapping[str, Callable[[str], Hashable]] = field(default_factory=dict)
    """For such a field, a function that gives all spellings of a value the same result, or None
    for a spelling that may stand for any value."""
    reuse: timedelta | None = None
    """How soon after a subject's last record another may have its name. By default, never."""
    login: Any = None
    """The event that results list as a login."""
    rules: Mapping[str, Stream[bool]] = field(default_factory=dict)
    """The parts of the model's `allowed`, each under a sentence. A finding quotes those broken."""
    assumes: Sequence[str] = ()
    """What the model takes for granted, for every result to repeat."""
    name: str = "model"

    def __post_init__(self) -> None:
        if not isinstance(self.model, Model):
            raise LucidTypeError(f"LogModel takes a Model, got a {type(self.model).__name__}")
        if not self.subject:
            raise LucidValueError("subject= needs at least one field")
        if not isinstance(self.event, str | Mapping) or not self.event:
            raise LucidTypeError(
                "event= is a column's name, or a dict from events' tags to patterns,"
                f" got {self.event!r}"
            )
        if self.program and isinstance(self.event, str):
            raise LucidValueError("program= is for messages, so event= must give their patterns")
        if not isinstance(self.reuse, timedelta | None):
            raise LucidTypeError(f"reuse= is a timedelta, got {self.reuse!r}")
        if strays := set(self.normalise) - set(names(self.same)):
            raise LucidValueError(f"normalise= names {min(strays)!r}, which is not in same=")


def names(given: str | Sequence[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def log_model_of(given: LogModel | ModuleType) -> LogModel:
    """The log model itself, or the one that a module defines."""
    if isinstance(given, LogModel):
        return given
    if not isinstance(given, ModuleType):
        raise LucidTypeError(
            "check takes a LogModel, or a module that defines one, such as pylucid.models.sshd;"
            f" got a {type(given).__name__}"
        )
    return the_log_model(given.__name__, vars(given))


def the_log_model(module: str, defined: Mapping[str, object]) -> LogModel:
    found = {value: name for name, value in defined.items() if isinstance(value, LogModel)}
    if len(found) != 1:
        has = " and ".join(found.values()) or "none"
        raise LucidValueError(f"{module} must define one LogModel, and has {has}")
    return next(iter(found))
