"""One host's sources, held against each other by the systems that know them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import polars as pl

from pylucid.examination.exhibits import ExaminedHost, Period
from pylucid.examination.findings import Finding, Note
from pylucid.examination.hosts import Conclusions, Host, Log
from pylucid.examination.joining import joined
from pylucid.examination.logs.checking import Checked
from pylucid.examination.logs.names import short
from pylucid.examination.offsets import Offsets
from pylucid.examination.sightings import sightings
from pylucid.examination.systems import SYSTEMS
from pylucid.sources.options import option


@dataclass(frozen=True)
class Hearing:
    host: ExaminedHost
    sessions: pl.DataFrame
    findings: list[Finding]
    notes: list[Note]


def heard(host: Host, names: Collection[str], checked: Sequence[Checked]) -> Hearing:
    """`names` are those that it has in the checked logs."""
    host = replace(host, logs=[log.log_of(names) for log in checked])
    parts = [_of_log(names, *pair) for pair in zip(checked, host.logs, strict=True)]
    parts += _of_systems(host)
    seen = pl.concat([sightings(), *(sightings(part.sightings) for part in parts)])
    aliases = {old: new for part in parts for old, new in part.aliases.items()}
    seen = seen.with_columns(pl.col("session", "parent").replace(aliases))
    offsets = Offsets.of(seen, {source for log in checked for source in log.local})
    local = {host.sources[source] for source in offsets.local}
    seen = offsets.corrected(seen).with_columns(host=_named(host.name))
    findings = [replace(f, host=f.host or host.name) for part in parts for f in part.findings]
    notes = [note for part in parts for note in part.notes]
    has_zone = all(log.has_zone for log in host.logs) or bool(offsets.amounts)
    if not has_zone:
        text = (
            "The host's zone is not known, so stamps without one are shown as if they were in UTC."
            f" Name it with {option('timezone')}."
        )
        notes.append(Note(text, tuple(s for s in host.sources if s in local)))
    coverage = [
        replace(c, period=Period(*map(offsets.true, c.period)))
        if local.intersection(c.sources)
        else c
        for part in parts
        for c in part.coverage
    ]
    examined = ExaminedHost(
        name=host.name,
        zone=host.zone,
        accounts=host.accounts,
        sources=tuple(host.sources),
        coverage=tuple(coverage),
        assumptions=tuple(dict.fromkeys(a for part in parts for a in part.assumptions)),
        has_zone=has_zone,
    )
    sessions = joined(seen, host.sources, findings)
    return Hearing(
        examined, sessions, findings, [replace(n, host=n.host or host.name) for n in notes]
    )


def _of_log(names: Collection[str], checked: Checked, log: Log) -> Conclusions:
    holes = [
        Note(
            f"No file of this log covers the time from {Period(a.end, b.start)}.",
            log.sources,
            time=a.end,
        )
        for a, b in pairwise(log.periods)
    ]
    return Conclusions(
        sightings=log.sightings,
        findings=[finding for finding in checked.findings if (finding.host or "") in names],
        notes=holes,
        coverage=checked.coverage_of(names, log),
        assumptions=checked.assumptions,
    )


def _of_systems(host: Host) -> Iterator[Conclusions]:
    for system in () if host.is_relayed else SYSTEMS:
        if host.of_kind(*(form.name for form in system.formats)):
            yield system.conclude(host)


def _named(name: str) -> pl.Expr:
    """The host of each sighting, in one spelling unless it had another name then."""
    given = pl.col("host").str.to_lowercase()
    is_same = (given.str.extract(r"^([^.]*)") == short(name)) | given.str.contains(
        r"^(?:localhost\b|$)"
    )
    return pl.when(~is_same).then("host").otherwise(pl.lit(name))
