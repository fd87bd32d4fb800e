"""Whether someone was logged in, as an ordinary case with times."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from pylucid.examination.exhibits import Reference
from pylucid.forensic import Model, ObservationSequence, always, happened, never, on
from pylucid.streams import Dimension

presence = Dimension("presence", ["out", "in"])
change = Dimension("change", ["log_in", "log_out"])
logged_in = presence.tag == "in"

MODEL = Model(
    state=[presence],
    event=change,
    step=[
        on({change: "log_in"}, needs=~logged_in, then={presence: "in"}),
        on({change: "log_out"}, needs=logged_in, then={presence: "out"}),
    ],
)
"""`in` is that at least one of the sessions asked about is open."""


class Stretch(NamedTuple):
    """What the sources fix about a stretch of time."""

    start: datetime
    end: datetime
    is_open: bool
    told_by: str
    records: Sequence[Reference]


def stories(stretches: Sequence[Stretch]) -> Iterator[ObservationSequence]:
    for start, end, is_open, told_by, _ in stretches:
        if not is_open:
            yield never(logged_in, time=(start, end), name=told_by)
        elif start <= end:
            yield always(logged_in, time=(start, end), name=told_by)
        else:  # It opened and closed within one stamp's second.
            yield happened(logged_in, time=(end, start), name=told_by)
