"""The life of a file in NTFS's change journal, `$UsnJrnl:$J`.

A subject is one file, named by its entry in `$MFT` and that entry's sequence number, or one hole
in the USNs. The rules follow Microsoft's "Change Journal Records" and USN_RECORD_V2.

>>> from pylucid.models import ntfs
>>> print(ntfs.model.rules[0])
A file's reasons accumulate until a record says CLOSE.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

from pylucid import Dimension, LogModel, Model, if_, on
from pylucid.models import numbering
from pylucid.models.ntfs.vocabulary import EVENTS, READS

if TYPE_CHECKING:
    import polars as pl

event = Dimension("event", [*EVENTS, *numbering.EVENTS])
file = Dimension("file", ["closed", "open", "renaming"])
deleted = Dimension("deleted", [False, True])

RULES = [
    on(
        {event: "open"},
        needs={file: "closed"},
        then={file: "open"},
        name="A file's reasons accumulate until a record says CLOSE.",
    ),
    on({event: "create"}, then={deleted: False}),
    on({event: "delete"}, then={deleted: True}),
    on(
        event.tag.isin(["change", "old_name", "delete"]),
        needs=~deleted.tag,
        name="A file that was deleted changes no more.",
    ),
    on(event.tag.isin(["create", "change", "delete"]), then={file: "open"}),
    on({event: "old_name"}, then={file: "renaming"}),
    on(
        {file: "renaming"},
        needs={event: "new_name"},
        name="A rename writes the old name and then the new.",
    ),
    on(
        {event: "new_name"},
        needs={file: "renaming"},
        then={file: "open"},
        name="A rename writes the old name and then the new.",
    ),
    on({event: "close"}, then={file: "closed"}),
    *numbering.rules(event, "A record's USN is its offset, so it is where the one before ends."),
]

model = Model(state=[file, deleted, numbering.skipping], event=event, step=RULES)


def _rows(records: pl.DataFrame) -> pl.DataFrame:
    from pylucid.models.ntfs.rows import rows

    return rows(records)


log = LogModel(
    model,
    name="ntfs",
    reads=READS,
    prepare=_rows,
    ordered=True,
    subject=["from_usn", "id"],
    event="event",
    fields=["name"],
    start={file: "closed", deleted: False, numbering.skipping: False},
    end=file.tag != "renaming",
    lasts=if_(file.tag == "renaming", 0, inf),
    assumes=[
        "A file can be older than the journal, and be open at its start or its end.",
        "Where several files are left open across one silence, the volume was not shut down.",
    ],
)
