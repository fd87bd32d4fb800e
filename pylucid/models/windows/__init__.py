"""Logon sessions in the Security log, and the record ids of any Windows event log.

A subject is one logon id within one boot, or one hole in a log's record ids. The rules follow
Microsoft's "Advanced security audit policy settings", which has a page for each event.

>>> from pylucid.models import windows
>>> print(windows.model.rules[0])
No session lasts through a restart.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

from pylucid import Dimension, LogModel, Model, if_, on
from pylucid.models import numbering
from pylucid.models.windows.vocabulary import EVENTS, FIELDS, READS

if TYPE_CHECKING:
    import polars as pl

event = Dimension("event", [*EVENTS, *numbering.EVENTS, "moment", "unlogged_end"])
session = Dimension("session", ["none", "new", "elevated", "open", "closed"])
"""It is `new` for the moment after its logon, or `elevated` until it has its privileges."""
is_person = Dimension("is_person", [False, True])
"""Or else the session is the system's own: a service's, a computer's, the window manager's."""

_is_new = session.tag.isin(["new", "elevated"])
_is_there = session.tag != "none"

RULES = [
    on({event: "boot"}, needs={session: "none"}, name="No session lasts through a restart."),
    on({event: "person"}, needs=is_person.tag),
    on({event: "logon"}, needs=is_person.tag, then={session: "new"}),
    on({event: "system_logon"}, needs=~is_person.tag, then={session: "new"}),
    on({event: "elevated"}, needs=_is_new, then={session: "elevated"}),
    on(
        {event: "privileges"},
        needs=_is_new,
        then={session: "new"},
        name="Special privileges (4672) are assigned to a new logon (4624).",
    ),
    on({event: "groups"}, needs=_is_new, name="Groups (4627) are listed for a new logon (4624)."),
    on(
        {event: "linked"},
        needs=_is_new,
        name="A logon that another names as its linked logon has its own record (4624).",
    ),
    on(
        {session: "elevated"},
        needs=event.tag.isin(["privileges", "groups", "linked", "elevated"]),
        name="An administrator's elevated logon is given its special privileges (4672).",
    ),
    on({event: "activity"}, needs=_is_there, name="A session acts only after its logon (4624)."),
    on(
        {event: "process"},
        needs=_is_there & (session.tag != "closed"),
        name="A session starts a process (4688) only between its logon (4624) and its logoff.",
    ),
    on(
        event.tag.isin(["user_logoff", "logoff"]),
        needs=_is_there,
        name="A logoff (4634, 4647) needs its logon (4624) within the same boot.",
    ),
    on({event: "logoff"}, then={session: "closed"}),
    on({event: "moment"}, needs={session: "new"}, then={session: "open"}),
    on({event: "unlogged_end"}, needs={session: "open"}, then={session: "closed"}),
    *numbering.rules(event, "A log gives its records consecutive ids."),
]

model = Model(state=[session, is_person, numbering.skipping], event=event, step=RULES)


def _rows(events: pl.DataFrame) -> pl.DataFrame:
    from pylucid.models.windows.rows import rows

    return rows(events)


def _remarks(events: pl.DataFrame) -> list[str]:
    from pylucid.models.windows.notices import notices
    from pylucid.models.windows.rows import complete

    return [notice.sentence for notice in notices(complete(events))]


log = LogModel(
    model,
    name="windows",
    reads=READS,
    prepare=_rows,
    remarks=_remarks,
    ordered=True,
    subject=["host", "from_record", "id"],
    event="event",
    fields=FIELDS,
    same=["sid", "user"],
    start={session: "none", numbering.skipping: False},
    end=session.tag != "elevated",
    lasts=if_(session.tag.isin(["open", "closed"]), inf, 0),
    unlogged=["moment", "unlogged_end"],
    login="logon",
    assumes=[
        "A session can last for any time, and end without a record.",
        "A session can be older than the log, unless the log holds its boot and all records since.",
        "Records of one session that are written within a minute can stand in any order.",
    ],
)
