"""A host's witnesses, on one clock and with their logins matched."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Period
from pylucid.examination.findings import Note
from pylucid.examination.hosts import Host, Log
from pylucid.examination.linux.matching import matched
from pylucid.examination.linux.witnesses import asides, audit, journal, terminals
from pylucid.examination.linux.witnesses.btmp import of_btmp
from pylucid.examination.linux.witnesses.copies import THE_LOG, apart
from pylucid.examination.linux.witnesses.latest import of_lastlog
from pylucid.examination.linux.witnesses.logs import of_log
from pylucid.examination.linux.witnesses.witness import Witness, without
from pylucid.examination.linux.wording import listed
from pylucid.examination.linux.zones import Alignment
from pylucid.sources.options import option

UNSAVED = timedelta(minutes=5)
"""How long a record may wait to reach the disk, and be lost in a crash."""
_STOPPING = timedelta(seconds=100)
"""How long a shutdown may go on after the logger has stopped: systemd waits 90 for a service."""
_ONE_BOOT = timedelta(minutes=1)
"""Sources stamp one boot at most this far apart."""


@dataclass(frozen=True)
class Hearing:
    host: Host
    witnesses: Sequence[Witness]
    """In the order in which a login is written to them."""
    logins: pl.DataFrame
    """As `matched` gives them."""
    boots: pl.Series
    asides: pl.DataFrame
    notes: Sequence[Note]

    def names(self, numbers: Sequence[int]) -> list[str]:
        return [self.witnesses[number].name for number in numbers]


def heard(host: Host) -> Hearing:
    dated = [*audit.of_auditd(host), *terminals.of_wtmp(host), *terminals.of_wtmpdb(host)]
    dated += [*of_lastlog(host), *of_btmp(host)]
    logs: list[tuple[Log, Witness]] = []
    said, notes = [asides.lines(pl.DataFrame())], list[Note]()
    ordered = sorted(host.logs, key=lambda log: log.kind != "journal")
    for log, name in (part for whole in ordered for part in apart(host, whole)):
        witness, lines = of_log(host, log, name), asides.lines(log.asides).drop_nulls("time")
        others = [*(w for _, w in logs), *dated]
        if log.kind != "journal" and others:
            alignment = Alignment.of(witness, others, log.has_zone)
            witness, lines = alignment.applied(witness), alignment.moved(lines)
            notes += _of_zone(host, witness, alignment)
        logs.append((log, witness))
        said.append(lines.with_columns(witness=pl.lit(len(logs) - 1, pl.UInt32)))
    lines, boots = pl.concat(said, how="diagonal").sort("time"), _boots(host)
    witnesses = [_running(host, log, witness, lines) for log, witness in logs] + dated
    unsaved = _unsaved(host, witnesses, boots)
    witnesses = [_before_boots(witness, unsaved, boots) for witness in witnesses]
    return Hearing(host, witnesses, matched(witnesses, boots), boots, lines, notes)


def _boots(host: Host) -> pl.Series:
    """The earliest stamp of each."""
    times = pl.concat([terminals.boots(host), audit.boots(host), journal.boots(host)])
    times = times.drop_nulls().sort()
    return times.filter((times.diff() > _ONE_BOOT).fill_null(True))


def _running(host: Host, log: Log, witness: Witness, lines: pl.DataFrame) -> Witness:
    outages = asides.dropping(lines, log.kind)
    if log.kind != "journal":
        outages += asides.stopped(host, lines, witness.times)
    return replace(witness, periods=without(witness.periods, outages))


def _unsaved(host: Host, witnesses: Sequence[Witness], boots: pl.Series) -> pl.Series:
    """For each boot, since when a source that had fallen silent may have lost its records."""
    lasts = [
        _last_before(boots, witness.times).alias(str(n)) for n, witness in enumerate(witnesses)
    ]
    last = pl.lit(pl.DataFrame([boots.clear(len(boots)), *lasts]).max_horizontal())
    is_orderly = last - _last_before(boots, terminals.shutdowns(host)) < _STOPPING
    return pl.select(last - pl.when(is_orderly).then(_STOPPING).otherwise(UNSAVED)).to_series()


def _before_boots(witness: Witness, unsaved: pl.Series, boots: pl.Series) -> Witness:
    ends = zip(_last_before(boots, witness.times), unsaved, boots, strict=True)
    lost = (Period(max(own, since), boot) for own, since, boot in ends if own)
    return replace(witness, periods=without(witness.periods, lost))


def _last_before(boots: pl.Series, times: pl.Series) -> pl.Series:
    marks = times.to_frame("time").with_columns(last="time")
    return boots.to_frame("time").join_asof(marks, on="time", allow_exact_matches=False)["last"]


def _of_zone(host: Host, log: Witness, alignment: Alignment) -> Iterator[Note]:
    sources = tuple(host.sources[position] for position in log.files)
    offsets = [offset for offset in alignment.offsets if offset]
    if log.name != THE_LOG:  # Nothing tells which of the two is right.
        if offsets:
            yield Note(
                f"{log.name} has times {listed(map(_spelled, offsets))} those of the other sources."
                " That is taken for a matter of zones or years, and allowed for in comparing them.",
                sources,
            )
    elif offsets:
        share = "Some of the" if len(offsets) < len(alignment.offsets) else "The"
        yield Note(
            f"{share} log's times are {listed(map(_spelled, offsets))} those of the sources that"
            " are in UTC. That is taken for a matter of its zone or year, and allowed for in"
            f" comparing them. If it is, say so with {option('timezone')} or {option('year')}.",
            sources,
        )
    elif not alignment.offsets and not alignment.has_zone:
        yield Note(
            "The log shares no record with the other sources, so its zone cannot be measured. It"
            " is held against them only for the time that it covers in any zone.",
            sources,
        )


def _spelled(offset: timedelta) -> str:
    hours, minutes = divmod(abs(offset) // timedelta(minutes=1), 60)
    amount = f"{hours}:{minutes:02} hours" if hours < 48 else f"{abs(offset).days} days"
    return f"{amount} {'ahead of' if offset > timedelta() else 'behind'}"
