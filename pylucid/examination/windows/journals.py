"""What one change journal shows by itself: holes in its USNs, and records that a file lacks."""

from collections.abc import Iterator
from functools import partial

import polars as pl

from pylucid.examination.exhibits import Exhibit, Reference
from pylucid.examination.findings import Finding
from pylucid.examination.windows.subjects import Flawed, flawed
from pylucid.models.ntfs import rows

_REASONS = {
    "close": "CLOSE",
    "create": "FILE_CREATE",
    "old_name": "RENAME_OLD_NAME",
    "new_name": "RENAME_NEW_NAME",
}


def findings_of(journal: Exhibit) -> Iterator[Finding]:
    records = journal.content.records
    holes = rows.holes(records).with_columns(subject=pl.col("id").rle_id())
    for hole in flawed("ntfs", journal, holes, lambda chosen: chosen):
        yield _finding(journal, hole, f"It lacks the records of {hole.field('id')}.", {})
    for file in flawed("ntfs", journal, rows.steps(records), partial(rows.labelled, records)):
        fields = {"name": file.shown_by["name"][0] or "", "file": file.field("id") or ""}
        lacking = " and ".join(_REASONS.get(m.event, m.event) for m in file.subject.missing)
        what = f"lacks a record of {lacking}" if lacking else "has records that do not fit"
        yield _finding(journal, file, f"The file {fields['name']} {what}.", fields)


def _finding(journal: Exhibit, one: Flawed, what: str, fields: dict[str, str]) -> Finding:
    shown = one.shown_by
    return Finding(
        status=one.status,
        sources=(journal,),
        reason=" ".join([what, *dict.fromkeys(one.subject.reasons)]),
        fields=fields,
        records=tuple(Reference(journal, n) for n in shown["line"].unique(maintain_order=True)),
        time=shown["time"][0],
        may_hide_sessions=False,
        decide=one.decide,
    )
