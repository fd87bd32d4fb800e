"""Parquet files."""

import polars as pl

from pylucid.errors import InputError
from pylucid.sources.protocol import Format, Records, Request
from pylucid.sources.tables.cells import of_frame


def _read(request: Request) -> Records:
    try:
        return of_frame(pl.read_parquet(request.file.data()))
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise InputError(
            f"{request.name} is a corrupt Parquet file ({error}); get a whole copy"
        ) from None


PARQUET = Format("parquet", lambda head: head.data.startswith(b"PAR1\x15"), _read)
