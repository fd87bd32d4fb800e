"""Which event a record is, and what fields it has."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from pylucid.logs.reading.patterns import Patterns, groups_of, looked_up, require_usable
from pylucid.logs.reading.stencils import FEWEST, Stencils
from pylucid.sources.schema import CLIPPED, EVENT, FOREIGN, MESSAGE, NO_TEXT, SCOPE

SUSPECT = "#suspect"
"""Whether a line may be the model's though its header does not say so. It is never a record."""

_BUILD = r"(?:\.pam|\.krb5|\.exe)?"


@dataclass(frozen=True)
class Layout:
    """The part of a log model that reading needs, as plain data."""

    subject: tuple[str, ...]
    same: tuple[str, ...]
    time: str | None
    program: str | None
    only: str | None
    column: str | None
    """Where the event's tag stands, if there are no patterns."""
    events: tuple[str, ...]
    patterns: tuple[tuple[int | None, str], ...]
    """A message whose first match has no event is unread."""
    optional: tuple[str, ...] = ()
    """The fields of the subject that a record may lack."""
    extra: tuple[str, ...] = ()
    """Further fields to keep."""
    logins: tuple[int, ...] = ()
    prepare: Callable[[pl.DataFrame], pl.DataFrame] | None = None
    """Makes the model's rows of all the rows of a source."""
    reads: tuple[str, ...] | None = None
    """The columns that `prepare` needs."""
    remarks: Callable[[pl.DataFrame], Iterable[str]] | None = None
    is_ordered: bool = False
    """Whether the order of the rows outranks their times."""

    def __post_init__(self) -> None:
        for pattern in filter(None, (self.program, self.only)):
            require_usable(pattern)
        _ = self._patterns  # They refuse one that cannot be used.

    @cached_property
    def captured(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for _, p in self.patterns for name in groups_of(p)))

    @cached_property
    def fields(self) -> tuple[str, ...]:
        """What is kept of a record beside its line, time and event."""
        captured = (name for name in self.captured if name != self.time_group)
        return tuple(dict.fromkeys((*self.subject, *self.same, *captured, *self.extra)))

    @cached_property
    def named(self) -> tuple[str, ...]:
        """The fields that every record has."""
        return tuple(field for field in self.subject if field not in self.optional)

    @cached_property
    def telling(self) -> str:
        """Matches the messages that say who or where, and so could hardly be another program's."""
        telling = (f"(?:{p})" for event, p in self.patterns if event is not None and groups_of(p))
        return re.sub(r"\(\?P?<\w+>", "(?:", "|".join(telling)) or r"[^\s\S]"

    @property
    def tag(self) -> str:
        """Matches the name of the program, as any build of it has it."""
        return f"(?:{self.program}){_BUILD}"

    def are_program(self, names: pl.Series) -> pl.Series:
        return names.str.contains(f"^(?:.*/)?{self.tag}$")

    def knows(self, message: str) -> bool:
        """Whether a message is that of some event."""
        return bool(self._meanings(pl.Series([message]))[EVENT].count())

    @cached_property
    def _patterns(self) -> Patterns:
        return Patterns(self.patterns, may_indent=bool(self.program))

    @cached_property
    def _stencils(self) -> Stencils:
        return Stencils(self._patterns.meanings, [p for _, p in self.patterns], self.captured)

    @property
    def scope(self) -> pl.Expr:
        return pl.col("host") if "host" in self.subject else pl.lit("")

    @property
    def time_group(self) -> str:
        return self.time or "time"

    def classify(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Adds the event, which is null for all but the model's records, and the fields."""
        if self.only:
            batch = batch.with_columns(pl.col(FOREIGN) | ~self._is_concerned(self.only, batch))
        is_read = ~pl.col(FOREIGN) & (~pl.col(SUSPECT) if SUSPECT in batch else True)
        found = self._meanings(batch.select(pl.when(is_read).then(MESSAGE)).to_series())
        batch = batch.with_columns(
            pl.coalesce(column, batch.get_column(column.name, default=None)).alias(column.name)
            for column in found
        )
        wanted = {*self.fields, *self.captured}
        batch = batch.with_columns(NO_TEXT.alias(name) for name in wanted if name not in batch)
        is_named = pl.all_horizontal(True, *(pl.col(name).is_not_null() for name in self.named))
        if CLIPPED in batch and batch[CLIPPED].any():
            # What was cut off may have made it another event. A login is too important to lose.
            cut = (pl.col(name).str.contains(">$|…").fill_null(False) for name in self.captured)
            is_login = pl.col(EVENT).is_in(self.logins) & ~pl.any_horizontal(False, *cut)
            is_named &= ~pl.col(CLIPPED) | is_login
        return batch.with_columns(pl.when(is_named).then(EVENT), self.scope.alias(SCOPE))

    def _is_concerned(self, only: str, batch: pl.DataFrame) -> pl.Expr:
        message = pl.col(MESSAGE)
        is_concerned = message.str.contains(only)
        if batch[MESSAGE].str.starts_with(" ").any():
            is_concerned |= message.str.strip_chars_start().str.contains(only)
        if SUSPECT in batch and batch[SUSPECT].any():  # Its message may begin anywhere.
            is_concerned |= pl.col(SUSPECT) & message.str.contains(only.removeprefix("^"))
        return is_concerned.fill_null(False)

    def _meanings(self, messages: pl.Series) -> pl.DataFrame:
        if self.patterns:
            return self._by_pattern(messages)
        return looked_up(messages, self._by_tag(messages.drop_nulls().unique().to_frame(MESSAGE)))

    def _by_pattern(self, messages: pl.Series) -> pl.DataFrame:
        told = messages.drop_nulls()
        if len(told) < FEWEST:
            return self._patterns.meanings(messages)
        text = told.str.join("\n").cast(pl.Binary).item() + b"\n"
        found = self._stencils.matches(text)
        if found is None or found.lines != len(told):  # A message may have several lines.
            return self._patterns.meanings(messages)
        quick = pl.DataFrame([found.events, *map(found.cuts.field, self.captured)])
        exact = self._patterns.meanings(told[found.unclear])
        rows = messages.is_not_null().arg_true()[np.append(found.rows, found.unclear)]
        origins = pl.repeat(None, len(messages), dtype=pl.UInt32, eager=True)
        origins.scatter(rows, pl.int_range(len(rows), dtype=pl.UInt32, eager=True))
        return pl.concat([quick, exact], how="diagonal").select(pl.all().gather(origins))

    def _by_tag(self, messages: pl.DataFrame) -> pl.DataFrame:
        numbers = {tag: number for number, tag in enumerate(self.events)}
        folded = {tag.lower(): number for tag, number in numbers.items()}
        tag = pl.col(MESSAGE)
        if len(folded) == len(numbers):
            tag, numbers = tag.str.to_lowercase(), folded
        event = tag.replace_strict(numbers, default=None, return_dtype=pl.UInt32)
        return messages.with_columns(event.alias(EVENT))
