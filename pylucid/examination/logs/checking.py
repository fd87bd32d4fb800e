"""All text logs of a place, or all its journal, against the models; and then host by host."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

import polars as pl

from pylucid.examination.exhibits import Coverage, Exhibit, Period, Reference
from pylucid.examination.findings import Finding
from pylucid.examination.hosts import Log
from pylucid.examination.logs import asides, frames, logins
from pylucid.examination.logs.files import LogFile
from pylucid.examination.logs.models import is_known_to_pam, plans
from pylucid.examination.logs.rotation import Rotation, is_named_for_logins, periods
from pylucid.examination.subjects import finding_of
from pylucid.logs import LogResult, Record, Source, Subject
from pylucid.logs.cluster import decided
from pylucid.logs.plan import Plan
from pylucid.logs.reading.reader import Reading
from pylucid.logs.result import result_of
from pylucid.sources.options import Options

_MAY_BE_OF_A_LOGIN = re.compile(r"ccepted|session (?:opened|closed)|\x00")
_MOST_UNREAD = 1_000
"""With more lines than this that were not understood, none is looked at to clear the file."""
_ROTATION = timedelta(days=35)
"""A file is a witness for the silence before it, if it is the next after a monthly rotation."""
_HOURLY = timedelta(minutes=65)
"""But emptying a file leaves such a silence too, so a longer one rules no session out."""


@dataclass(frozen=True)
class Checked:
    """The frames number the sources as `exhibits` does, but from `first` on."""

    kind: str
    first: int
    exhibits: list[Exhibit]
    sshd: pl.DataFrame
    spans: pl.DataFrame
    seen: pl.DataFrame
    unread: pl.DataFrame
    asides: pl.DataFrame
    findings: list[Finding]
    assumptions: tuple[str, ...]
    local: frozenset[int]
    """The sources whose stamps are in local time."""
    has_zone: bool
    is_year_guessed: bool

    def log_of(self, names: Collection[str]) -> Log:
        """What is said of the host that has these names."""
        is_ours = pl.col("host").is_in(list(names))
        seen = self.seen.filter(is_ours)
        is_whole = self.spans.select(is_ours.all()).item()
        named = {n for n, e in enumerate(self.exhibits, self.first) if is_named_for_logins(e.path)}
        spans = self._of_families(named | set(seen["source"].unique())).filter(is_ours)
        return Log(
            kind=self.kind,
            sources=tuple(self.exhibits),
            periods=self._periods(spans, _ROTATION),
            has_zone=self.has_zone,
            sshd=self.sshd if is_whole else self.sshd.filter(is_ours),
            unread=self.unread,
            asides=self.asides.filter(is_ours),
            sightings=seen,
        )

    def coverage_of(self, names: Collection[str], log: Log) -> list[Coverage]:
        """A log is known to take sshd's logins if it has one, or is named for them and has sshd."""
        having = set(log.sightings.filter(service="sshd")["source"].unique())
        hearing = (n for n in log.sshd["source"].unique() if n not in having)
        having |= {n for n in hearing if is_named_for_logins(self._exhibit(n).path)}
        spans = self._of_families(having).filter(pl.col("host").is_in(list(names)))
        others = log.sightings.filter(pl.col("service") != "sshd")["source"]
        sessions = "sessions" if others.is_in(spans["source"].implode()).any() else "SSH sessions"
        found = []
        for period in self._periods(spans, _HOURLY):
            within = spans.filter(pl.col("first") <= period.end, pl.col("last") >= period.start)
            sources = tuple(map(self._exhibit, within["source"].unique().sort()))
            found.append(Coverage(sources, period, sessions=sessions))
        return found

    def _exhibit(self, source: int) -> Exhibit:
        return self.exhibits[source - self.first]

    def _of_families(self, sources: Collection[int]) -> pl.DataFrame:
        """The spans of these sources, and of the files that are rotated with them."""
        families = {n: Rotation.of(e.path).family for n, e in enumerate(self.exhibits, self.first)}
        wanted = {families[source] for source in sources}
        return self.spans.filter(
            pl.col("source").is_in([n for n in families if families[n] in wanted])
        )

    def _periods(self, spans: pl.DataFrame, silence: timedelta) -> tuple[Period, ...]:
        rows = spans.select("source", "first", "last").rows()
        return periods(((self._exhibit(n).path, Period(*span)) for n, *span in rows), silence)


def checked(
    kind: str, files: Sequence[LogFile], first: int, zone: str | None, tolerance: timedelta
) -> Checked:
    """Without a zone, local stamps are read as UTC."""
    options, (sshd_plan, pam_plan, _) = Options(timezone=zone or "UTC"), plans(tolerance)
    of_sshd = _result(sshd_plan, [file.readings[0] for file in files], options)
    of_pam = _result(pam_plan, [file.readings[1] for file in files], options)
    sshd = frames.records(of_sshd, sshd_plan, files, first)
    pam = frames.records(of_pam, pam_plan, files, first)
    # Both models read PAM's lines for sshd, but only pam knows how old systems spelled them.
    known = sshd.filter(pl.col("event").is_in(logins.OF_A_LOGIN))
    shared = pam.join(known, ["source", "number"], how="semi")
    pam = pam.join(shared, "subject", how="anti", maintain_order="left")
    subjects, assumptions = list[Subject](), list[str]()
    if of_sshd is not None:
        subjects += of_sshd.findings
        assumptions += of_sshd.assumptions
    if of_pam is not None and len(pam):
        faulty = (of_pam.to_frame()["status"] != "explained").arg_true()
        modelled = pam.filter(is_known_to_pam(pl.col("program")))["subject"]
        subjects += (of_pam.subjects[n] for n in faulty.filter(faulty.is_in(modelled.implode())))
        assumptions += of_pam.assumptions
    spans = frames.spans(files, first, zone or "UTC")
    noted = {source.path: source for source in (of_sshd.sources if of_sshd else ())}
    exhibits = [
        _exhibit(file, noted, spans.filter(source=number), pam.filter(source=number))
        for number, file in enumerate(files, first)
    ]
    cited = {exhibit.path: exhibit for exhibit in exhibits}

    def reference(record: Record) -> Reference:
        return Reference(cited[record.source.path], record.line)

    local = frozenset(n for n, file in enumerate(files, first) if file.has_local_stamps)
    return Checked(
        kind=kind,
        first=first,
        exhibits=exhibits,
        sshd=sshd,
        spans=spans,
        seen=pl.concat([logins.of_sshd(sshd, kind), logins.of_pam(pam, kind)]),
        unread=frames.unread(files, first),
        asides=asides.frame(files, first, zone or "UTC"),
        findings=[finding_of(subject, reference) for subject in subjects],
        assumptions=tuple(assumptions),
        local=local,
        has_zone=zone is not None or not local,
        is_year_guessed=any(file.is_year_guessed for file in files),
    )


def _result(plan: Plan, readings: Sequence[Reading], options: Options) -> LogResult | None:
    if not any(reading.source.records for reading in readings):
        return None
    return result_of(plan, *decided(plan, readings, options))


def _exhibit(
    file: LogFile, noted: Mapping[str, Source], spans: pl.DataFrame, pam: pl.DataFrame
) -> Exhibit:
    """The file's exhibit, with what checking it has shown."""
    exhibit, source = file.exhibit, file.readings[0].source
    if exhibit.messages is None:  # Each file of a journal rightly lacks what the others have.
        source = noted.get(exhibit.path, source)
    notes = [*exhibit.notes, *source.notes]
    unread = sorted({*source.unrecognised, *file.readings[1].source.unrecognised})
    if unread:
        notes.append(
            f"{len(unread):,} of its records may be sshd's or PAM's and were not understood."
            f" The first is {exhibit.unit} {unread[0]}."
        )
    texts = (source.lines(line, line).get(line, "\0") for line in unread)
    hides = len(unread) > _MOST_UNREAD or any(map(_MAY_BE_OF_A_LOGIN.search, texts))
    exhibit = replace(exhibit, notes=tuple(notes), is_whole=exhibit.is_whole and not hides)
    if exhibit.messages is not None:
        return exhibit
    span = spans.select(pl.col("first").min(), pl.col("last").max()).row(0)
    records = max(source.records + pam["number"].n_unique(), exhibit.records)
    return replace(exhibit, records=records, period=Period(*span) if len(spans) else None)
