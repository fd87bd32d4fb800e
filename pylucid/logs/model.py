"""What a user says about a system's log: its model, and how records map to it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import timedelta
from math import inf
from types import ModuleType
from typing import TYPE_CHECKING, Any

from pylucid.contexts import ContextLike, ContextSet
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic import Model
from pylucid.streams import Stream

if TYPE_CHECKING:
    import polars as pl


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
    must match a whole message, and the first that does decides. Those under None are of damaged
    messages, which are not recognised."""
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
    """For such a field or one of the subject's, a function that gives all spellings of a value the
    same result, or None for a spelling that may stand for any value."""
    reuse: timedelta | None = None
    """How soon after a subject's last record another may have its name. By default, never."""
    login: Any = None
    """The event that results list as a login, or a list of them."""
    rules: Mapping[str, Stream[bool]] = field(default_factory=dict)
    """A finding quotes the model's named rules that it breaks. A model of equations has none, so
    this can give the parts of its `allowed`, each under a sentence."""
    assumes: Sequence[str] = ()
    """What the model takes for granted, for every result to repeat."""
    name: str = "model"
    unlogged: Any = ()
    """The events that leave no record, so that their absence is no gap."""
    optional: Sequence[str] = ()
    """The subject's fields that a record may lack. Such a record continues the latest subject that
    agrees in the other fields and cannot have ended without it, or else begins one."""
    repeats: str | None = None
    """The field that says how many times a record's event happened, where a record has it."""
    fields: Sequence[str] = ()
    """Further columns to keep with each record."""
    ordered: bool = False
    """Whether the rows' order is the truth, whatever their times say."""
    prepare: Callable[[pl.DataFrame], pl.DataFrame] | None = None
    """Makes the model's rows of a whole source's, where one row alone does not tell enough. It is
    given the column `line` and those of `reads`, and keeps `line` in what it gives."""
    reads: Sequence[str] = ()
    remarks: Callable[[pl.DataFrame], Iterable[str]] | None = None
    """Makes notes on a source, of the rows that `prepare` is given."""
    needless: str | None = None
    """A pattern for how those messages begin that no subject ever needs. If one is not recognised,
    it is listed, but stands in for no missing record."""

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
        if strays := set(self.normalise) - {*names(self.same), *names(self.subject)}:
            raise LucidValueError(
                f"normalise= names {min(strays)!r}, which is not in same= or subject="
            )
        if not set(names(self.optional)) < set(names(self.subject)):
            raise LucidValueError("optional= names some of the fields of subject=, and not all")


def names(given: str | Sequence[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def sentences(model: LogModel) -> list[tuple[str, Stream[bool]]]:
    """What a finding can quote, each with the condition under which it is not broken."""
    named = [(r.name, r.respected) for r in model.model.rules if r.name and r.forbids]
    return [*named, *model.rules.items()]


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
