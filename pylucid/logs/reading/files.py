"""Opening evidence: read once, read-only, and hashed as it is read."""

import hashlib
import io
import os
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import IO, NamedTuple, TypeAlias

import polars as pl

from pylucid.errors import InputError, LucidTypeError
from pylucid.logs.reading.archives import CHUNK, compression_of, expand
from pylucid.logs.reading.text import Text, decode


@dataclass(frozen=True)
class Given:
    """A log as it can be sent to a worker: a path to open, or what was handed over."""

    name: str
    content: Path | bytes | pl.DataFrame


class Workbook(NamedTuple):
    data: bytes


Content: TypeAlias = Text | Workbook | pl.DataFrame


def given(log: object) -> Given:
    if isinstance(log, str) and log == "-":
        return Given("-", sys.stdin.buffer.read())
    if isinstance(log, str | os.PathLike):
        return Given(os.fsdecode(log), Path(os.fsdecode(log)).absolute())
    if isinstance(log, io.IOBase):
        data = log.read()
        name = str(getattr(log, "name", "<file>"))
        return Given(name, data.encode(errors="surrogateescape") if isinstance(data, str) else data)
    return Given("<frame>", _frame(log))


def _frame(log: object) -> pl.DataFrame:
    if isinstance(log, pl.DataFrame | pl.LazyFrame):
        return log.lazy().collect()
    if hasattr(log, "to_csv"):  # Polars' own way in from pandas needs PyArrow.
        return pl.read_csv(log.to_csv(index=False).encode(), infer_schema=False)
    if hasattr(log, "__arrow_c_stream__"):
        return pl.DataFrame(log)
    raise LucidTypeError(
        f"a log is a path, an open file or a data frame, got a {type(log).__name__};"
        " give several logs as several arguments"
    )


def load(log: Given, encoding: str | None, room: int = 0) -> tuple[Content, str]:
    """What a log holds, and its SHA-256. A frame's is that of its rows as JSON Lines."""
    if isinstance(log.content, pl.DataFrame):
        return log.content, hashlib.sha256(log.content.write_ndjson().encode()).hexdigest()
    digest = hashlib.sha256()

    def chunks(file: IO[bytes]) -> Iterator[bytes]:
        while chunk := file.read(CHUNK):
            with ThreadPoolExecutor(1) as thread:  # The chunk is hashed while it is decoded.
                thread.submit(digest.update, chunk)
                yield chunk

    try:
        raw = log.content
        with raw.open("rb") if isinstance(raw, Path) else io.BytesIO(raw) as file:
            return _content(log.name, chunks(file), encoding, room), digest.hexdigest()
    except IsADirectoryError:
        raise InputError(f"{log.name} is a folder; name the files in it") from None
    except OSError as error:
        raise InputError(f"cannot read {log.name}: {error.strerror}") from None


def _content(name: str, chunks: Iterator[bytes], encoding: str | None, room: int) -> Content:
    head = next(chunks, b"")
    if kind := compression_of(head):
        chunks = filter(None, expand(name, kind, b"".join(chain([head], chunks))))
        head = next(chunks, b"")
    if head.startswith(b"PK\3\4"):
        return Workbook(b"".join(chain([head], chunks)))
    if head.startswith(b"PAR1\x15"):
        return _parquet(name, b"".join(chain([head], chunks)))
    return decode(name, head, chunks, encoding, room)


def _parquet(name: str, data: bytes) -> pl.DataFrame:
    try:
        return pl.read_parquet(data)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise InputError(f"{name} is a corrupt Parquet file ({error}); get a whole copy") from None
