"""The text of a program or a graph, and errors that point into it."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from pylucid.errors import InputError, LucidError, LucidTypeError
from pylucid.expressions.printing.notation import visible

if TYPE_CHECKING:
    from lark import Token, Tree

    Place: TypeAlias = int | Token | Tree[Token]

Readable: TypeAlias = str | bytes | PathLike[str]
"""The text itself, its bytes, or the path of its file."""

MAX_SIZE = 4_000_000
"""The most characters that a text may have, and the most bytes that its file may."""

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_AROUND = 60
"""How much of a long line is shown on each side of a fault."""


class ParseError(InputError):
    """A program or a graph cannot be read. It has the `line`, the `column` and the `cause`.

    >>> from pylucid import parse
    >>> try:
    ...     parse("1 + * 2")
    ... except ParseError as error:
    ...     print(error.column, error.cause)
    5 expected an expression, but found '*'
    """

    line: int
    column: int
    cause: str
    span: tuple[int, int]
    """Where the fault starts and ends in the text, with its line ends read as one character."""


@dataclass(frozen=True)
class Source:
    text: str
    name: str | None = None
    folder: Path = Path()
    """Where the tables that it names are looked for."""

    @classmethod
    def of(cls, given: Readable) -> "Source":
        name = visible(str(given)) if isinstance(given, PathLike) else None
        content = contents(Path(given)) if isinstance(given, PathLike) else given
        if not isinstance(content, str | bytes):
            raise LucidTypeError(f"expected text, bytes or a Path, got {type(given).__name__}")
        if isinstance(given, str) and re.fullmatch(r"[^\s\"']+\.(ipl|dot|gv)", given):
            raise cls(given).error(
                0, f"a string is the text itself; for a file, give Path({given!r})"
            )
        if len(content) > MAX_SIZE:
            raise cls("", name).error(0, f"the text is longer than the limit of {MAX_SIZE:,}")
        text = _tidy(content if isinstance(content, str) else _decoded(content, name))
        return cls(text, name, Path(given).parent if isinstance(given, PathLike) else Path())

    def error(self, place: "Place", cause: str) -> ParseError:
        offset, _ = span_of(place)
        start = self.text.rfind("\n", 0, offset) + 1
        line, column = self.text.count("\n", 0, offset) + 1, offset - start + 1
        before = _shown(self.text[max(start, offset - _AROUND) : offset]).lstrip()
        after = _shown(self.text[offset : offset + _AROUND].partition("\n")[0]).rstrip()
        excerpt = f"\n    {before}{after}\n    {' ' * len(before)}^" if before or after else ""
        file = f"{self.name}, " if self.name else ""
        error = ParseError(f"{file}line {line}, column {column}: {visible(cause)}{excerpt}")
        error.line, error.column, error.cause = line, column, visible(cause)
        error.span = span_of(place)
        return error

    @contextmanager
    def blaming(self, place: "Place") -> Iterator[None]:
        """Whatever refuses the values written at this place is reported there."""
        try:
            yield
        except ParseError:
            raise
        except RecursionError:
            raise self.error(place, "this is nested too deeply") from None
        except (LucidError, ValueError, TypeError, ArithmeticError) as refusal:
            raise self.error(place, str(refusal)) from refusal


def span_of(place: "Place") -> tuple[int, int]:
    if isinstance(place, int):
        return place, place
    where = place if isinstance(place, str) else place.meta
    return getattr(where, "start_pos", 0) or 0, getattr(where, "end_pos", 0) or 0


def _shown(text: str) -> str:
    return visible(text.replace("\t", " "))


def contents(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_SIZE + 1)
    except OSError as failure:
        raise InputError(f"cannot read {visible(str(path))}: {failure.strerror}") from failure


def _tidy(text: str) -> str:
    """Without byte-order marks and the end mark of DOS, and with one kind of line end."""
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(content: bytes, name: str | None) -> str:
    encoding = encoding_of(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as failure:
        # A code page is never guessed: a wrong guess would change a string or a tag unseen.
        readable = _tidy(content[: failure.start].decode(encoding, "replace"))
        cause = f"the file is not valid {encoding.upper()} here; save it as UTF-8"
        raise Source(readable, name).error(len(readable), cause) from None


def encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero beside each ASCII character.
    even, odd = content[0:200:2].count(0), content[1:200:2].count(0)
    if max(even, odd) * 4 > min(len(content), 200):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
