"""From a journal's records to the model's events: what each adds to its file's last."""

from typing import Any, TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pylucid.errors import InputError
from pylucid.models import numbering
from pylucid.models.ntfs import vocabulary as v

EVENT = pl.Enum([*v.EVENTS, *numbering.EVENTS])

Flags: TypeAlias = NDArray[np.bool_]
Numbers: TypeAlias = NDArray[np.integer[Any]]

_SECOND = 1_000_000
_SILENCE = 5 * _SECOND
_LEFT_OPEN = 3
"""So many files that are never closed after one silence tell of a crash or a pulled cable."""
_NEAR = 8
"""The two records of a rename are no more than so many apart, nor more than a second."""


def rows(records: pl.DataFrame) -> pl.DataFrame:
    if any(name not in records for name in v.READS) or not records["usn"].dtype.is_integer():
        raise InputError(
            "the model ntfs reads the change journal, $Extend/$UsnJrnl:$J; `examine` holds $MFT"
            " against it"
        )
    return pl.concat([labelled(records, steps(records)), holes(records)])


def steps(records: pl.DataFrame) -> pl.DataFrame:
    """File by file: the `subject`'s number, its `stretch`'s first row, `event` and `place`."""
    place = pl.col("place")
    stretch = pl.when((pl.col("follows") != "record") | (place == 0)).then(place).forward_fill()
    # A record of version 4 has no time. It only lists ranges, before the record that closes.
    timed = records.with_row_index("place").select(
        "place", "time", "entry", "sequence", "reason", stretch=stretch
    )
    timed = timed.drop_nulls("time")
    times = timed["time"].dt.epoch("us").to_numpy()
    stretches = timed["stretch"].to_numpy()
    by_file, is_first = _by_file(timed)
    is_first |= _changes(stretches[by_file])
    told = _told(timed["reason"].to_numpy()[by_file], is_first, by_file, times, stretches)
    del times
    which = np.repeat(np.arange(len(told), dtype=np.uint32), told.sum(axis=1, dtype=np.uint8))
    events = np.broadcast_to(np.arange(len(v.EVENTS), dtype=np.uint8), told.shape)[told]
    return pl.DataFrame(
        {
            "subject": np.cumsum(is_first, dtype=np.uint32)[which],
            "stretch": stretches[by_file[which]],
            "event": pl.Series(v.EVENTS, dtype=EVENT).gather(events),
            "place": timed["place"].to_numpy()[by_file[which]],
        }
    )


def _by_file(records: pl.DataFrame) -> tuple[Numbers, Flags]:
    """The rows, file by file, and which of those is the first of its file."""
    files = records.select(file=pl.col("entry") * (1 << 16) + pl.col("sequence")).rechunk()
    order = files.select(pl.arg_sort_by("file", maintain_order=True)).to_series().to_numpy()
    return order, _changes(files["file"].to_numpy()[order])


def _told(
    reason: NDArray[np.uint32], is_first: Flags, at: Numbers, times: Numbers, stretches: Numbers
) -> Flags:
    """For each record, file by file, whether it tells of each event. `at` is its place in time."""

    def has(bits: int, among: NDArray[np.uint32] = reason) -> Flags:
        return (among & np.uint32(bits)).astype(np.bool_)

    before = np.roll(reason, 1)
    is_open = ~is_first & ~has(v.CLOSE, before)
    # The old name is told once, and takes the place of the new name of an earlier rename.
    carried = before * is_open & ~np.uint32(v.RENAME_OLD_NAME)
    carried[has(v.RENAME_OLD_NAME, reason | before)] &= ~np.uint32(v.RENAME_NEW_NAME)
    added, drops = reason & ~carried, carried & ~reason != 0
    # A transaction's records are written when it commits, and follow none of these rules.
    subject = np.cumsum(is_first, dtype=np.uint32)
    is_transacted = np.zeros(len(subject) + 1, np.bool_)
    is_transacted[subject[has(v.TRANSACTED_CHANGE)]] = True
    is_plain = ~is_transacted[subject]

    old = has(v.RENAME_OLD_NAME)
    is_cut = old & np.roll(is_first, -1)
    old[is_cut] = ~_is_at_edge(at[is_cut], _NEAR, times, stretches)
    new = has(v.RENAME_NEW_NAME, added) & ~has(v.RENAME_OLD_NAME)
    # A new name that comes with other reasons may have been kept from before the journal began.
    new &= (reason == v.RENAME_NEW_NAME) | is_open
    is_cut = new & is_first
    new[is_cut] = ~_is_at_edge(at[is_cut], -_NEAR, times, stretches)

    lost = np.flatnonzero(drops & is_plain)
    drops[lost] = ~_spans_a_crash(at[lost - 1], at[lost], times)
    told = {
        "open": (drops | ~is_open & ~is_first) & is_plain,
        "create": has(v.FILE_CREATE, added),
        "old_name": old & is_plain,
        "new_name": new & is_plain,
        "delete": has(v.FILE_DELETE) & has(v.CLOSE) & is_plain,
        "close": has(v.CLOSE),
    }
    is_named = told["create"] | told["old_name"] | told["new_name"] | told["delete"]
    told["change"] = ~is_named & ~(told["close"] & is_open)
    return np.stack([told[event] for event in v.EVENTS], axis=1)


def _changes(values: Numbers) -> Flags:
    return np.concatenate([np.ones(len(values[:1]), np.bool_), values[1:] != values[:-1]])


def _is_at_edge(at: Numbers, reach: int, times: Numbers, stretches: Numbers) -> Flags:
    """Whether the other record of a rename may lie beyond the start, or the end, of a stretch."""
    edge = np.searchsorted(stretches, stretches[at], "right" if reach > 0 else "left") - (reach > 0)
    is_near: Flags = (abs(edge - at) <= abs(reach)) & (abs(times[edge] - times[at]) <= _SECOND)
    return is_near


def _spans_a_crash(earlier: Numbers, later: Numbers, times: Numbers) -> Flags:
    """Of the pairs of records between which a file was not closed, those that a crash explains."""
    if len(earlier) < _LEFT_OPEN:
        return np.zeros(len(earlier), np.bool_)
    silences = np.flatnonzero(abs(np.diff(times)) >= _SILENCE)
    begun = np.searchsorted(np.sort(earlier), silences, "right")
    crashes = silences[begun - np.searchsorted(np.sort(later), silences, "right") >= _LEFT_OPEN]
    return np.searchsorted(crashes, later) > np.searchsorted(crashes, earlier)


def labelled(records: pl.DataFrame, found: pl.DataFrame) -> pl.DataFrame:
    """Steps with their records' lines, times and names, and the names of their subjects."""
    return records[found["place"]].select(
        "line",
        "time",
        records["usn"].gather(found["stretch"]).alias("from_usn"),
        pl.format("{}-{}", "entry", "sequence").alias("id"),
        found["event"],
        "name",
    )


def holes(records: pl.DataFrame) -> pl.DataFrame:
    """A subject for each hole in the USNs."""
    after = (records["follows"] == "hole").arg_true()
    after = after.filter(after > 0)
    timed = (
        records.with_columns(pl.col("time").backward_fill().forward_fill())
        if len(after)
        else records
    )
    earlier, later = timed[after - 1], timed[after]
    name = pl.format("USN {} to {}", earlier["usn"] + earlier["length"], later["usn"] - 1)
    sides = [
        side.select(
            "line",
            "time",
            from_usn=earlier["usn"],
            id=name,
            event=pl.lit(event, EVENT),
            name="name",
        )
        for side, event in ((earlier, "record_before_hole"), (later, "record_after_hole"))
    ]
    return pl.concat(sides).sort("from_usn", "line")
