"""Matching many messages at the cost of few.

Most messages differ from others only in their digits, and most patterns do not care which digit
they see. A message's *stencil* has a 0 for each digit that no pattern could tell from another. So
it matches just as the message does, and each field is cut out of the message at the same place.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from string import digits

import polars as pl

from pylucid.logs.reading.patterns import Patterns, groups_of, looked_up
from pylucid.sources.schema import EVENT, MESSAGE

FEWEST = 5_000
"""Fewer messages than this are quicker to match as they are."""

_MAX_KNOWN = 100_000
_IS_PLACED = "#is placed"
_MARKS = bytes(range(0xF5, 0xFF))
"""Stand for the digits that are kept. UTF-8 has no such bytes."""
_MARKED = bytes.maketrans(digits.encode(), _MARKS)
_ZEROED = bytes.maketrans(digits.encode() + _MARKS, b"0" * 10 + digits.encode())
_TOKEN = re.compile(
    r"(?P<unclear>\(\?[a-zA-Z-]*x|\\[xuU])"
    r"|(?:(?P<set>\[\^?\]?(?:\\.|\[:\^?[a-z]+:\]|[^\]\[\\])*\])|(?P<nested>\[)"
    r"|\(\?P?<\w+>|\\[pP](?:\{[^}]*\}|.)|\\[A-Za-z<>]|[()|^$.]|\\?(?P<literal>.))"
    r"(?P<times>[?*+]|\{[0-9, ]*\})*",
    re.DOTALL,
)


class Stencils:
    """The `Patterns`, made quick."""

    def __init__(self, patterns: Sequence[tuple[int | None, str]], may_indent: bool) -> None:
        self._patterns = Patterns(patterns, may_indent)
        self._sources = [pattern for _, pattern in patterns]
        self._fields = list(dict.fromkeys(g for p in self._sources for g in groups_of(p)))
        self._known = self._placed(pl.Series(MESSAGE, [], pl.String))

    def meanings(self, messages: pl.Series) -> pl.DataFrame:
        stencils = self._stencils(messages) if messages.count() >= FEWEST else None
        if stencils is None:
            return self._patterns.meanings(messages)
        known = self._known  # Another thread may add to it, and at worst some work is done twice.
        places = looked_up(stencils, known)
        new = stencils.filter(places[_IS_PLACED].is_null()).drop_nulls().unique()
        if len(new) > len(messages) // 4:
            return self._patterns.meanings(messages)
        if len(new):
            known = pl.concat([known, self._placed(new)], rechunk=True)
            self._known = known if len(known) < _MAX_KNOWN else self._known
            places = looked_up(stencils, known)
        message = pl.lit(messages)
        cut = (
            message.str.slice(pl.col(f"{f} at"), pl.col(f"{f} for")).alias(f) for f in self._fields
        )
        found = places.select(EVENT, *cut)
        if places[_IS_PLACED].all():
            return found
        rows = (~places[_IS_PLACED]).arg_true()
        exact = self._patterns.meanings(messages[rows])
        return found.with_columns(
            found[field].scatter(rows, exact[field]) for field in self._fields if field in exact
        )

    def _stencils(self, messages: pl.Series) -> pl.Series | None:
        kept = _telling(tuple(self._sources))
        text = messages.fill_null("").str.join("\n").cast(pl.Binary).item()
        if kept is None or b"\r" in text:
            return None
        for before, digit in kept:
            text = text.replace(before + digit, before + digit.translate(_MARKED))
        lines = pl.read_lines(b"".join([b"\n", text.translate(_ZEROED), b"\n"]), name=MESSAGE)
        if len(lines) != len(messages) + 1:  # A message has several lines.
            return None
        return lines[1:].select(pl.when(messages.is_not_null()).then(MESSAGE)).to_series()

    def _placed(self, stencils: pl.Series) -> pl.DataFrame:
        """Where each field stands. That is not known if its text has a 0 and stands there twice."""
        rows = []
        for stencil, found in zip(
            stencils, self._patterns.meanings(stencils).to_dicts(), strict=True
        ):
            places: list[int | None] = []
            is_placed = True
            for value in map(found.get, self._fields):
                places += (None, None) if value is None else (stencil.find(value), len(value))
                if value and "0" in value:
                    is_placed &= stencil.find(value) == stencil.rfind(value)
            rows.append((stencil, found[EVENT], is_placed, *places))
        numbers = [
            (f"{field} {part}", pl.Int32) for field in self._fields for part in ("at", "for")
        ]
        schema = [(MESSAGE, pl.String), (EVENT, pl.UInt32), (_IS_PLACED, pl.Boolean), *numbers]
        return pl.DataFrame(rows, schema, orient="row")


@cache
def _telling(patterns: tuple[str, ...]) -> list[tuple[bytes, bytes]] | None:
    """Each digit that matters, after the text that stands before it wherever it does.

    None if a pattern is not understood well enough to say.
    """
    found = [pair for pattern in patterns for pair in _telling_in(pattern)]
    if None in found:
        return None
    return sorted(set(filter(None, found)), key=lambda pair: len(pair[0]))


def _telling_in(pattern: str) -> Iterator[tuple[bytes, bytes] | None]:
    before, ignores_case = b"", re.search(r"\(\?[a-zA-Z-]*i", pattern)
    for token in _TOKEN.finditer(pattern):
        if token["unclear"] or token["nested"]:
            yield None
        literal = token["literal"] or ""
        matched = _digits_in(token["set"]) if token["set"] else literal * (literal in digits)
        if matched and matched != digits:
            # A digit that is not kept becomes a 0, so if that one matters, all do.
            for digit in digits if "0" in matched else matched:
                yield (b"" if token["times"] else before), digit.encode()
        is_fixed = literal and not token["times"] and not ignores_case
        before = before + literal.encode().translate(_MARKED) if is_fixed else b""


@cache
def _digits_in(characters: str) -> str:
    each = pl.Series(list(digits))
    return "".join(each.filter(each.str.contains(characters)))
