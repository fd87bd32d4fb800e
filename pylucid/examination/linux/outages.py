"""When a log is no witness that nobody logged in, though it has lines before and after."""

from collections.abc import Sequence

import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.hosts import Host, Log
from pylucid.examination.linux.witnesses import asides, journal
from pylucid.examination.linux.witnesses.witness import common, without


def running(host: Host, log: Log, periods: Sequence[Period]) -> list[Period]:
    lines = pl.concat(asides.lines(each.asides) for each in host.logs).drop_nulls("time")
    outages = asides.dropping(lines, log.kind)
    if log.kind == "journal":
        _, written = journal.system_files(host, list(map(host.sources.index, log.sources)))
        return without(common(periods, written), outages)
    alive = pl.concat([log.sshd["time"], log.sightings["start"], log.sightings["end"]])
    return without(periods, [*outages, *asides.stopped(host, lines, alive.drop_nulls().sort())])
