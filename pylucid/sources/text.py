"""A source's text as numbered lines of UTF-8, kept so that any can be shown later."""

import codecs
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

import numpy as np

from pylucid.errors import InputError, LimitError
from pylucid.sources.compression import pack, unpack
from pylucid.sources.options import option

MAX_LINE = 1 << 20
JSON_START = re.compile(rb'(?:(?://|#|```).*\n)*[\s\x1e]*(?:\[\s*[{\]]|\{\s*")')

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
_NULS = re.compile(rb"\x00\x00*")
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x1a]")


class OtherKindError(InputError):
    """A file is sound, for all that is known, but not of the kind that was wanted."""


@dataclass(frozen=True, eq=False)
class _Block:
    data: bytes
    is_packed: bool

    def opened(self) -> bytes:
        return unpack(self.data) if self.is_packed else self.data


class Text:
    """Blocks of whole lines. A run of NUL bytes stands in them as one.

    The first `room` bytes are kept as they are, and the rest compressed.
    """

    def __init__(self, room: int = 0) -> None:
        self._room = room
        self.count = 0
        self.is_cut = False
        """Whether the last line has no end."""
        self.notes: dict[str, str] = {}
        """What a reader of the result should know, once for each kind of oddity."""
        self._firsts: list[int] = []
        self._blocks: list[_Block] = []

    def add(self, block: bytes) -> None:
        if block:
            self.is_cut = not block.endswith(b"\n")
            self._firsts.append(self.count + 1)
            self._room -= len(block)
            is_packed = self._room < 0
            self._blocks.append(_Block(pack(block) if is_packed else block, is_packed))
            self.count += int(np.count_nonzero(np.frombuffer(block, np.uint8) == 10)) + self.is_cut

    def blocks(self) -> Iterator[tuple[int, bytes]]:
        """Each block, after the number of its first line."""
        return zip(self._firsts, map(_Block.opened, self._blocks), strict=True)

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(_split(block) for _, block in self.blocks())

    def head(self) -> bytes:
        return self._blocks[0].opened()[: 1 << 16] if self._blocks else b""

    def between(self, first: int, last: int) -> dict[int, str]:
        return self.at(range(max(first, 1), min(last, self.count) + 1))

    def at(self, numbers: Iterable[int]) -> dict[int, str]:
        return {number: self.line(number) for number in numbers}

    def line(self, number: int) -> str:
        index = bisect_right(self._firsts, number) - 1
        return _lines(self._blocks[index])[number - self._firsts[index]]


def _split(block: bytes) -> list[str]:
    return block.decode().removesuffix("\n").split("\n")


@lru_cache(maxsize=4)
def _lines(block: _Block) -> list[str]:
    return _split(block.opened())


def head_as_utf8(block: bytes) -> bytes:
    """A file's first bytes as UTF-8, if they show another encoding."""
    if block[:4].isascii() and 0 not in block[:4]:
        return block
    encoding = _encoding(block, None)
    if encoding == "utf-8":
        return block.removeprefix(codecs.BOM_UTF8)
    return block.decode(encoding, "ignore").encode()


def decode(name: str, rest: Iterator[bytes], encoding: str | None, room: int) -> Text:
    """The text of a file's chunks."""
    head = next(rest, b"")
    chunks = _as_utf8(name, chain([head], rest), _encoding(head, encoding))
    head = next(chunks).removeprefix(codecs.BOM_UTF8)
    _refuse_binary(name, head)
    has_bare_returns = b"\n" not in head and b"\r" in head
    is_json, text, pending = JSON_START.match(head), Text(room), b""
    for chunk in chain([head], chunks):
        data = pending + (chunk.replace(b"\r", b"\n") if has_bare_returns else chunk)
        if b"\0" in data:
            data = _without_nuls(text, data)
        if not is_json:  # A whole JSON document may stand on one line.
            _refuse_long_lines(name, text, data)
        end = data.rfind(b"\n") + 1
        text.add(_clean(text, data[:end]))
        pending = data[end:]
    text.add(_clean(text, pending.removesuffix(b"\r")))
    return text


def _encoding(head: bytes, given: str | None) -> str:
    marked = next((encoding for mark, encoding in _MARKS if head.startswith(mark)), given)
    if marked:
        return codecs.lookup(marked).name
    even, odd, half = head[0:512:2].count(0), head[1:512:2].count(0), len(head[:512]) / 4
    if max(even, odd) > half and min(even, odd) < half / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _as_utf8(name: str, chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    if encoding == "utf-8":
        yield from chunks
        return
    try:
        yield from (
            part.encode() for part in codecs.iterdecode(chunks, encoding, "backslashreplace")
        )
    except UnicodeError as error:
        raise InputError(f"{name} is not {encoding} ({error}); see {option('encoding')}") from None
    yield b""


def _refuse_binary(name: str, head: bytes) -> None:
    if head[257:262] == b"ustar" and b"\0" in head[:257]:
        raise InputError(f"{name} is a tar archive; give its path, or unpack it")
    sample = _NULS.sub(b"\0", head[:8192])
    if len(_CONTROLS.findall(sample)) > max(1, len(sample) // 25):
        raise OtherKindError(f"{name} is a binary file, not a log or a table")


def _refuse_long_lines(name: str, text: Text, data: bytes) -> None:
    start = 0
    while len(data) - start > MAX_LINE:
        end = data.rfind(b"\n", start, start + MAX_LINE + 1)
        if end < 0:
            raise LimitError(
                f"{name}, line {_line_at(text, data, start)}: longer than the limit of"
                f" {MAX_LINE >> 20} MiB, so this is hardly a log; if it is, shorten that line in a"
                " copy"
            )
        start = end + 1


def _without_nuls(text: Text, data: bytes) -> bytes:
    line = _line_at(text, data, data.index(0))
    text.notes.setdefault(
        "nul", f"NUL bytes stand at line {line}, as a crash leaves them: records may be lost there."
    )
    return _NULS.sub(b"\0", data)


def _clean(text: Text, block: bytes) -> bytes:
    if b"\r" in block:
        block = block.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
    if block.isascii():
        return block
    block = block.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n")
    try:
        block.decode()
    except UnicodeDecodeError as error:
        text.notes.setdefault(
            "encoding",
            f"Bytes that are not UTF-8, first at line {_line_at(text, block, error.start)}, are"
            f" shown like \\xe9; name the file's encoding with {option('encoding')}.",
        )
        return block.decode(errors="backslashreplace").encode()
    return block


def _line_at(text: Text, data: bytes, offset: int) -> int:
    return text.count + data.count(b"\n", 0, offset) + 1
