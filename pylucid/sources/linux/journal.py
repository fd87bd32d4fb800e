"""systemd's binary journal files, regular or compact, with xz, LZ4 or zstd inside."""

import numpy as np
import polars as pl

from pylucid.errors import InputError
from pylucid.sources.compression import check_expansion
from pylucid.sources.linux.cells import as_records, decoded, of_unread
from pylucid.sources.linux.entries import FIELDS, as_messages
from pylucid.sources.linux.journal_objects import SIGNATURE, Objects, Offsets
from pylucid.sources.protocol import Format, Head, Records, Request
from pylucid.sources.schema import BATCH_ROWS, LINE

_PREFIXES = [f"{field}=".encode()[:8] for field in FIELDS]
_PAYLOADS_AT_ONCE = 1000


def _read(request: Request) -> Records:
    objects = Objects(request.name, request.file.data())
    listed = objects.listed()
    sizes = objects.entry_sizes(listed)
    whole = np.flatnonzero(sizes)
    frame = pl.concat(
        _entries(request.name, objects, listed[part], sizes[part], part + 1)
        for part in np.split(whole, range(BATCH_ROWS, len(whole), BATCH_ROWS))
    )
    read = frame[LINE].to_numpy()
    unread = np.setdiff1d(np.arange(1, len(listed) + 1), read).tolist()
    notes = of_unread(unread, "Entry")
    if objects.header.entries > len(listed):
        unread.append(len(listed) + 1)
        notes.append(
            f"Its header counts {objects.header.entries:,} entries, but its list has only"
            f" {len(listed):,}: it is cut off or damaged."
        )
    if unread and not len(read):
        raise InputError(f"{request.name} is a journal file of which no entry can be read")
    return as_records(frame, notes, unread)


def _entries(
    name: str, objects: Objects, entries: Offsets, sizes: Offsets, numbers: Offsets
) -> pl.DataFrame:
    """Those that can be read whole."""
    owners, data = objects.items(entries, sizes)
    is_data = objects.are_data(data)
    damaged, owners, data = owners[~is_data], owners[is_data], data[is_data]
    is_wanted = _may_be_wanted(objects.beginnings(data))
    items = pl.DataFrame({"owner": owners[is_wanted], "offset": data[is_wanted]})
    items = items.join(_fields(name, objects, np.unique(data[is_wanted])), "offset")
    boots, boot = np.unique(
        np.column_stack([objects.word(entries, 40), objects.word(entries, 48)]).view("V16")[:, 0],
        return_inverse=True,
    )
    frame = pl.DataFrame(
        {
            LINE: pl.Series(numbers, dtype=pl.UInt32),
            "owner": np.arange(len(entries)),
            "seqnum": objects.word(entries, 16),
            "written": objects.word(entries, 24),
            "boot": pl.Series([bytes(each).hex() for each in boots], dtype=pl.String).gather(boot),
        }
    )
    for field in FIELDS:
        values = items.filter(field=field).sort("offset").unique("owner", keep="first")
        values = values.select("owner", pl.col("value").alias(field))
        frame = frame.join(values, "owner", "left", maintain_order="left")
    lost, altered = items.filter(pl.col("field").is_null()), items.filter("is_altered")
    frame = frame.filter(~pl.col("owner").is_in([*damaged.tolist(), *lost["owner"]])).with_columns(
        sequence=pl.lit(objects.header.sequence.hex()),
        is_altered=pl.col("owner").is_in(altered["owner"].implode()),
        is_online=objects.is_online,
    )
    messages = as_messages(frame, "is_altered", "is_online")
    return messages.filter(pl.col("time").is_not_null(), pl.col("seqnum") > 0)


def _may_be_wanted(beginnings: Offsets) -> np.ndarray[tuple[int], np.dtype[np.bool_]]:
    wanted = beginnings == -1
    for prefix in _PREFIXES:
        mask = -1 if len(prefix) == 8 else (1 << 8 * len(prefix)) - 1
        wanted |= beginnings & mask == int.from_bytes(prefix, "little")
    return np.asarray(wanted)


def _fields(name: str, objects: Objects, offsets: Offsets) -> pl.DataFrame:
    """The `field` and `value` at each offset; the field is null if it cannot be unpacked."""
    fields: list[str | None] = []
    values: list[str] = []
    altered: list[bool | None] = []
    total = 0
    for part in np.split(offsets, range(_PAYLOADS_AT_ONCE, len(offsets), _PAYLOADS_AT_ONCE)):
        stored = objects.word(part, 8).sum()
        payloads = objects.payloads(part) if stored <= objects.size else [None] * len(part)
        known = [payload or b"" for payload in payloads]
        check_expansion(name, objects.size // 50, total := total + sum(map(len, known)))
        altered += objects.differ_from_hashes(part, known)
        for payload, (field, _, value) in zip(
            payloads, (x.partition(b"=") for x in known), strict=True
        ):
            fields.append(None if payload is None else decoded(field))
            values.append(decoded(value))
    return pl.DataFrame(
        {"offset": offsets, "field": fields, "value": values, "is_altered": altered},
        {"offset": pl.Int64, "field": pl.String, "value": pl.String, "is_altered": pl.Boolean},
    )


def _recognises(head: Head) -> bool:
    return head.data.startswith(SIGNATURE)


JOURNAL = Format("journal", _recognises, _read, has_messages=True)
