"""Holding messages against a model's patterns: the first that matches a whole message decides."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

import polars as pl

from pylucid.errors import LucidValueError
from pylucid.sources.schema import EVENT, MESSAGE


class Patterns:
    def __init__(self, patterns: Sequence[tuple[int | None, str]], may_indent: bool) -> None:
        """With `may_indent`, spaces may lead a message, as some loggers leave them."""
        self._may_indent = may_indent
        # An event's neighbouring patterns without groups become one: Polars keeps few compiled.
        self._joined: list[tuple[int | None, str]] = []
        for (event, groups), run in groupby(patterns, lambda p: (p[0], groups_of(p[1]))):
            alike = [f"(?:{pattern})" for _, pattern in run]
            self._joined += [(event, p) for p in (alike if groups else ["|".join(alike)])]

    def meanings(self, messages: pl.Series) -> pl.DataFrame:
        """For each message, its event and what its pattern captures."""
        return looked_up(messages, self._of_distinct(messages.drop_nulls().unique().alias(MESSAGE)))

    def _of_distinct(self, pending: pl.Series) -> pl.DataFrame:
        matched = [pl.DataFrame(schema={MESSAGE: pl.String, EVENT: pl.UInt32})]
        start = "^ *" if self._may_indent and pending.str.starts_with(" ").any() else "^"
        for event, pattern in self._joined:
            if pending.is_empty():
                break
            whole = f"{start}(?:{pattern})$"
            fits = pending.str.contains(whole)
            if fits.any():
                part, pending = pending.filter(fits), pending.filter(~fits)
                groups = groups_of(pattern)
                captured = (
                    map(part.str.extract_groups(whole).struct.field, groups) if groups else ()
                )
                found = pl.DataFrame([part, *captured])
                matched.append(found.with_columns(pl.lit(event, pl.UInt32).alias(EVENT)))
        return pl.concat(matched, how="diagonal")


def looked_up(messages: pl.Series, meanings: pl.DataFrame) -> pl.DataFrame:
    """For each message, its row of the meanings."""
    return (
        messages.to_frame(MESSAGE)
        .join(meanings, MESSAGE, "left", maintain_order="left")
        .drop(MESSAGE)
    )


@lru_cache(maxsize=1024)
def groups_of(pattern: str) -> list[str]:
    """The names of a pattern's named groups."""
    try:
        groups = pl.Series([""]).str.extract_groups(f"({pattern})")
    except pl.exceptions.PolarsError as error:
        raise LucidValueError(
            f"the pattern {pattern!r} cannot be used: {str(error).strip().splitlines()[-1]}"
        ) from None
    return [name for name in groups.struct.fields if not name.isdigit()]
