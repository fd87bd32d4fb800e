"""Records that were overwritten where they stand. These are read off the file, with no case."""

from collections.abc import Iterator

import polars as pl

from pylucid.examination.exhibits import Reference
from pylucid.examination.findings import Finding, Note
from pylucid.examination.hosts import Host
from pylucid.examination.linux.reading import files_of, rows_of
from pylucid.examination.linux.witnesses.journal import BINARY
from pylucid.examination.linux.wording import MOST_CITED, cited, counted, stamp

_TIME = pl.col("time")


def zeroed(host: Host, boots: pl.Series) -> Iterator[Finding | Note]:
    """Nothing appends an empty record to wtmp or btmp, but a crash may leave their end as zeros."""
    for position in files_of(host, "wtmp", "btmp"):
        source = host.sources[position]
        rows = rows_of(host, [position]).select(
            "number",
            is_blank=_TIME.is_null(),
            before=_TIME.forward_fill(),
            after=_TIME.backward_fill(),
            run=_TIME.is_not_null().cum_sum(),
        )
        runs = rows.filter("is_blank").group_by("run", maintain_order=True)
        for _, numbers, before, after in runs.agg("number", pl.first("before", "after")).rows():
            records = tuple(Reference(source, number) for number in numbers[:MOST_CITED])
            bounds = [f" {x} {stamp(t)}" for x, t in (("after", before), ("before", after)) if t]
            count = counted(len(numbers), "record")
            what = f"{source.kind} has {count} of zeros{' and'.join(bounds)}."
            if before and after and boots.is_between(before, after, "right").any():
                text = f"{what} A boot follows, and a crash can leave such records."
                yield Note(text, (source,), records, before)
                continue
            yield Finding(
                status="gap",
                sources=(source,),
                reason=f"{what} No program writes such a record, so what stood there is lost.",
                fields={"missing": len(numbers)},
                records=records,
                time=before or after,
            )


def altered(host: Host) -> Iterator[Finding]:
    """The journal keeps a hash of each value that it stores."""
    for position in files_of(host, BINARY):
        source = host.sources[position]
        if not source.content.rows["is_altered"].any():
            continue
        # After a crash, a value may end in the zeros of a page that never reached the disk.
        rows = rows_of(host, [position]).filter(
            "is_altered", ~pl.col("message").str.ends_with("\0"), pl.col("message") != ""
        )
        if len(rows):
            yield Finding(
                status="contradiction",
                sources=(source,),
                reason=f"In {counted(len(rows), 'entry')} of the journal, a value does not match"
                " the hash that was stored with it, so it is not as journald wrote it.",
                fields={"entries": len(rows)},
                records=cited(host, rows.head(MOST_CITED).to_dicts()),
                time=rows["time"][0],
            )
