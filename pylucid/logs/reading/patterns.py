"""Holding messages against a model's patterns: the first that matches a whole message decides."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache

import polars as pl

from pylucid.errors import LucidValueError
from pylucid.sources.schema import EVENT, MESSAGE

_TOGETHER = 6
"""How many patterns are made one. Polars keeps few compiled, and a large one is slow to search."""
_GROUP = re.compile(r"\\.|\(\?P?<([\w.\[\]]+)>", re.DOTALL)


class Patterns:
    def __init__(self, patterns: Sequence[tuple[int | None, str]], may_indent: bool) -> None:
        """With `may_indent`, spaces may lead a message, as some loggers leave them."""
        self._may_indent = may_indent
        self._runs: list[_Run] = []
        for start in range(0, len(patterns), _TOGETHER):
            some = patterns[start : start + _TOGETHER]
            run = _Run(some)
            if not _fault(f"^(?:{run.pattern})$"):
                self._runs.append(run)
                continue
            for event, pattern in some:  # One is wrong, or they are too large together.
                require_usable(pattern)
                self._runs.append(_Run([(event, pattern)]))

    def meanings(self, messages: pl.Series) -> pl.DataFrame:
        """For each message, its event and what its pattern captures."""
        return looked_up(messages, self._of_distinct(messages.drop_nulls().unique().alias(MESSAGE)))

    def _of_distinct(self, pending: pl.Series) -> pl.DataFrame:
        matched = [pl.DataFrame(schema={MESSAGE: pl.String, EVENT: pl.UInt32})]
        start = "^ *" if self._may_indent and pending.str.starts_with(" ").any() else "^"
        for run in self._runs:
            if pending.is_empty():
                break
            whole = f"{start}(?:{run.pattern})$"
            fits = pending.str.contains(whole)
            if fits.any():
                part, pending = pending.filter(fits), pending.filter(~fits)
                groups = part.str.extract_groups(whole).struct.unnest()
                matched.append(groups.select(part, *run.meaning))
        return pl.concat(matched, how="diagonal")


class _Run:
    """Neighbouring patterns as one, in which each has a group, and its groups have its number."""

    def __init__(self, patterns: Sequence[tuple[int | None, str]]) -> None:
        self.pattern = "|".join(
            f"(?P<_{n}>{_numbered(pattern, n)})" for n, (_, pattern) in enumerate(patterns)
        )
        self._patterns = patterns

    @cached_property
    def meaning(self) -> list[pl.Expr]:
        """The event and the fields, from the groups."""
        events = (
            pl.when(pl.col(f"_{n}").is_not_null()).then(pl.lit(event, pl.UInt32))
            for n, (event, _) in enumerate(self._patterns)
        )
        fields = defaultdict(list)
        for n, (_, pattern) in enumerate(self._patterns):
            for name in groups_of(pattern):
                fields[name].append(f"_{n}_{name}")
        return [
            pl.coalesce(events).alias(EVENT),
            *(pl.coalesce(groups).alias(name) for name, groups in fields.items()),
        ]


def _numbered(pattern: str, number: int) -> str:
    return _GROUP.sub(lambda m: f"(?P<_{number}_{m[1]}>" if m[1] else m[0], pattern)


def looked_up(messages: pl.Series, meanings: pl.DataFrame) -> pl.DataFrame:
    """For each message, its row of the meanings."""
    return (
        messages.to_frame(MESSAGE)
        .join(meanings, MESSAGE, "left", maintain_order="left")
        .drop(MESSAGE)
    )


def groups_of(pattern: str) -> list[str]:
    """The names of a pattern's named groups."""
    return list(filter(None, _GROUP.findall(pattern)))


def require_usable(pattern: str) -> None:
    if fault := _fault(pattern):
        raise LucidValueError(f"the pattern {pattern!r} cannot be used: {fault}")


@lru_cache(maxsize=256)
def _fault(pattern: str) -> str | None:
    try:
        pl.Series([""]).str.extract_groups(pattern)
    except pl.exceptions.PolarsError as error:
        return str(error).strip().splitlines()[-1]
    return None
