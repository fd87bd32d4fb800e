"""Which event a record is, and what fields it has."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby

import polars as pl

from pylucid.errors import LucidValueError
from pylucid.sources.schema import EVENT, FOREIGN, MESSAGE, NO_TEXT, SCOPE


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
    patterns: tuple[tuple[int, str], ...]

    def __post_init__(self) -> None:
        for pattern in filter(None, (self.program, self.only, *(p for _, p in self.patterns))):
            _groups(pattern)

    @cached_property
    def captured(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for _, p in self.patterns for name in _groups(p)))

    @cached_property
    def fields(self) -> tuple[str, ...]:
        """What is kept of a record beside its line, time and event."""
        captured = (name for name in self.captured if name != self.time_group)
        return tuple(dict.fromkeys((*self.subject, *self.same, *captured)))

    @cached_property
    def _joined(self) -> list[tuple[int, str]]:
        """An event's neighbouring patterns without groups as one: Polars keeps few compiled."""
        joined: list[tuple[int, str]] = []
        for (event, groups), run in groupby(self.patterns, lambda p: (p[0], _groups(p[1]))):
            patterns = [f"(?:{pattern})" for _, pattern in run]
            joined += [(event, p) for p in (patterns if groups else ["|".join(patterns)])]
        return joined

    @property
    def time_group(self) -> str:
        return self.time or "time"

    def classify(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Adds the event, which is null for all but the model's records, and the fields."""
        if self.only:
            concerned = pl.col(MESSAGE).str.contains(self.only).fill_null(False)
            batch = batch.with_columns(pl.col(FOREIGN) | ~concerned)
        messages = batch.select(pl.when(~pl.col(FOREIGN)).then(MESSAGE))
        distinct = messages.drop_nulls().unique()
        meanings = self._by_pattern(distinct) if self.patterns else self._by_tag(distinct)
        found = messages.join(meanings, MESSAGE, "left", maintain_order="left").drop(MESSAGE)
        batch = batch.with_columns(
            pl.coalesce(column, batch.get_column(column.name, default=None)).alias(column.name)
            for column in found
        )
        wanted = {*self.fields, *self.captured}
        batch = batch.with_columns(NO_TEXT.alias(name) for name in wanted if name not in batch)
        is_named = pl.all_horizontal(pl.col(name).is_not_null() for name in self.subject)
        scope = pl.col("host") if "host" in self.subject else pl.lit("")
        return batch.with_columns(pl.when(is_named).then(EVENT), scope.alias(SCOPE))

    def _by_tag(self, messages: pl.DataFrame) -> pl.DataFrame:
        numbers = {tag: number for number, tag in enumerate(self.events)}
        folded = {tag.lower(): number for tag, number in numbers.items()}
        tag = pl.col(MESSAGE)
        if len(folded) == len(numbers):
            tag, numbers = tag.str.to_lowercase(), folded
        event = tag.replace_strict(numbers, default=None, return_dtype=pl.UInt32)
        return messages.with_columns(event.alias(EVENT))

    def _by_pattern(self, messages: pl.DataFrame) -> pl.DataFrame:
        matched = [messages.clear().with_columns(pl.lit(None, pl.UInt32).alias(EVENT))]
        pending = messages[MESSAGE]
        for event, pattern in self._joined:
            whole = f"^(?:{pattern})$"
            fits = pending.str.contains(whole)
            if fits.any():
                part, pending = pending.filter(fits), pending.filter(~fits)
                columns = [
                    part,
                    pl.repeat(event, len(part), dtype=pl.UInt32, eager=True).alias(EVENT),
                ]
                if groups := _groups(pattern):
                    columns += map(part.str.extract_groups(whole).struct.field, groups)
                matched.append(pl.DataFrame(columns))
            if pending.is_empty():
                break
        return pl.concat(matched, how="diagonal")


@lru_cache(maxsize=1024)
def _groups(pattern: str) -> list[str]:
    """The names of a pattern's named groups."""
    try:
        groups = pl.Series([""]).str.extract_groups(f"({pattern})")
    except pl.exceptions.PolarsError as error:
        raise LucidValueError(
            f"the pattern {pattern!r} cannot be used: {str(error).strip().splitlines()[-1]}"
        ) from None
    return [name for name in groups.struct.fields if not name.isdigit()]
