"""All that a Linux host's sources show together."""

from collections.abc import Iterator

import polars as pl

from pylucid.examination.findings import Finding, Note
from pylucid.examination.hosts import Conclusions, Host
from pylucid.examination.linux import disagreements, gaps, stale
from pylucid.examination.linux.failures import of_failures
from pylucid.examination.linux.hearing import Hearing, heard
from pylucid.examination.linux.numbering import overwritten, sequences, serials
from pylucid.examination.linux.sessions import aliases, seen

ASSUMPTIONS = (
    "The sources of a host were written by that host, on one clock.",
    "A remote login with a terminal was through OpenSSH, unless the logs show another server then.",
    "A source that records one kind of login on a host records all of that kind, from its first"
    " record to its last, unless its logger says that it stopped or dropped some.",
    "A connection gets its first terminal while the log that accepted it is still kept.",
)


def conclude(host: Host) -> Conclusions:
    hearing = heard(host)
    has_several = len(hearing.witnesses) > 1
    results = [
        *hearing.notes,
        *_of_logins(hearing),
        *(gaps.unchecked(hearing) if has_several else ()),
        *disagreements.of_fields(hearing),
        *of_failures(hearing),
        *stale.of_lastlog(hearing),
        *overwritten.zeroed(host, hearing.boots),
        *overwritten.altered(host),
        *serials.of_auditd(host),
        *serials.of_wtmpdb(host),
        *sequences.of_files(host),
        *sequences.of_exports(host),
    ]
    return Conclusions(
        sightings=seen(hearing),
        aliases=aliases(hearing),
        findings=[result for result in results if isinstance(result, Finding)],
        notes=[result for result in results if isinstance(result, Note)],
        assumptions=ASSUMPTIONS if has_several else (),
    )


def _of_logins(hearing: Hearing) -> Iterator[Finding | Note]:
    """A login that a source lacks is a gap, unless that source has it at another time."""
    lacks = gaps.lacking(hearing)
    covered = lacks.filter("is_covered")
    moved = disagreements.moved_in_time(hearing, covered)
    concerned = pl.col("login").is_in([*covered["login"], *moved.values()])
    rows = hearing.logins.filter(concerned).rows_by_key("login", named=True, include_key=True)
    settled: set[int] = set()
    for login, lacking in covered.rows_by_key("login", named=True, include_key=True).items():
        if login in settled:
            continue
        if login in moved:
            settled |= {login, moved[login]}
            yield disagreements.contradiction(hearing, "time", [rows[login], rows[moved[login]]])
        else:
            yield gaps.gap(hearing, lacking, rows[login])
    yield from gaps.uncovered(hearing, lacks.filter(~pl.col("login").is_in(list(settled))))
