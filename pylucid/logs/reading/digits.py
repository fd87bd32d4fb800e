"""Where patterns can tell one digit from another."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from string import digits

import polars as pl

_TOKEN = re.compile(
    r"(?P<unclear>\(\?[a-zA-Z-]*x|\\[xuU])"
    r"|(?:(?P<set>\[\^?\]?(?:\\.|\[:\^?[a-z]+:\]|[^\]\[\\])*\])|(?P<nested>\[)"
    r"|\(\?P?<\w+>|\\[pP](?:\{[^}]*\}|.)|\\[A-Za-z<>]|[()|^$.]|\\?(?P<literal>.))"
    r"(?P<times>[?*+]|\{[0-9, ]*\})*",
    re.DOTALL,
)


def leads(patterns: Sequence[str]) -> set[bytes] | None:
    """A digit matters only after one of these, as the 2 of `ssh2` does after `sh`.

    None if one may matter anywhere, or if a pattern is not understood well enough to say.
    """
    found = {lead for pattern in patterns for lead in _leads_in(pattern)}
    return None if b"" in found else found


def _leads_in(pattern: str) -> Iterator[bytes]:
    before, ignores_case = "", re.search(r"\(\?[a-zA-Z-]*i", pattern)
    for unclear, characters, nested, literal, times in _TOKEN.findall(pattern):
        if unclear or nested:
            yield b""
        if _is_choosy(characters) if characters else literal and literal in digits:
            yield b"" if times else before.encode()[-2:]
        before = before + literal if literal and not times and not ignores_case else ""


@cache
def _is_choosy(characters: str) -> bool:
    """Whether a class such as `[1-3]` has some digits and not all."""
    return pl.Series(list(digits)).str.contains(characters).n_unique() > 1
