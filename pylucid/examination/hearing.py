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
from pylucid.examination.logs.rotation import Rotation
from pylucid.examination.offsets import Offsets
from pylucid.examination.settings import KINDS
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
    of_logs = [_of_log(host, names, *pair) for pair in zip(checked, host.logs, strict=True)]
    of_systems = list(_of_systems(host))
    parts = [*of_logs, *of_systems]
    seen = pl.concat([sightings(), *(sightings(part.sightings) for part in parts)])
    aliases = {old: new for part in parts for old, new in part.aliases.items()}
    seen = seen.with_columns(pl.col("session", "parent").replace(aliases))
    offsets = Offsets.of(seen, {source for log in checked for source in log.local})
    local = {host.sources[source] for source in offsets.local}
    seen = offsets.corrected(seen).with_columns(host=_named(host.name))
    findings = [
        replace(f, time=f.time and offsets.true(f.time)) if local.issuperset(f.sources) else f
        for part in of_logs
        for f in part.findings
    ]
    findings += (finding for part in of_systems for finding in part.findings)
    findings = [replace(finding, host=finding.host or host.name) for finding in findings]
    notes = [note for part in parts for note in part.notes]
    has_zone = all(log.has_zone for log in host.logs) or bool(offsets.amounts)
    if not has_zone:
        text = (
            "The host's zone is not known, so stamps without one are shown as if they were in UTC."
            f" Name it with {option('timezone')}."
        )
        notes.append(Note(text, tuple(s for s in host.sources if s in local)))
    evidence = [source for source in host.sources if source.kind not in KINDS and source.records]
    if len({Rotation.of(source.path).family for source in evidence}) == 1:
        text = "It has no second source to be held against, so less can be found."
        notes.append(Note(f"{evidence[0].path} was checked by itself. {text}", tuple(evidence)))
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
        is_year_guessed=any(log.is_year_guessed for log in checked) and not offsets.amounts,
    )
    sessions = joined(seen, host, offsets.local, findings)
    return Hearing(
        examined, sessions, findings, [replace(n, host=n.host or host.name) for n in notes]
    )


def _of_log(host: Host, names: Collection[str], checked: Checked, log: Log) -> Conclusions:
    holes = [
        Note(
            f"No file of this log covers the time from {Period(a.end, b.start)}.",
            log.sources,
            time=a.end,
        )
        for a, b in pairwise(log.periods)
    ]
    coverage = checked.coverage_of(names, log)
    running: Sequence[Period] = [covered.period for covered in coverage]
    for system in SYSTEMS:
        running = system.running(host, log, running) if system.running else running
    return Conclusions(
        sightings=log.sightings,
        findings=[finding for finding in checked.findings if (finding.host or "") in names],
        notes=holes,
        coverage=[
            replace(covered, period=shared)
            for covered in coverage
            for period in running
            if (shared := covered.period.shared_with(period))
        ],
        assumptions=checked.assumptions,
    )


def _of_systems(host: Host) -> Iterator[Conclusions]:
    for system in () if host.is_relayed else SYSTEMS:
        if host.of_kind(*(form.name for form in system.formats)) or system.has_other_witness(host):
            yield system.conclude(host)


def _named(name: str) -> pl.Expr:
    """The host of each sighting, in one spelling unless it had another name then."""
    given = pl.col("host").str.to_lowercase()
    is_same = (given.str.extract(r"^([^.]*)") == short(name)) | given.str.contains(
        r"^(?:localhost\b|$)"
    )
    return pl.when(~is_same).then("host").otherwise(pl.lit(name))
