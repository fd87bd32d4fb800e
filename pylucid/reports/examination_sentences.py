"""An examination in plain words, for every view. None of them accuses anyone."""

from collections import Counter
from collections.abc import Iterator
from datetime import datetime

from pylucid.examination import Examination, Finding, Session
from pylucid.examination.exhibits import Exhibit
from pylucid.reports.log_sentences import counted

MEANINGS = {
    "gap": "A gap says that a source lacks a record which the other records call for. It does not"
    " say why: records are lost in crashes and on full disks, and hosts are set up in many ways.",
    "contradiction": "A contradiction says that these records cannot all be true, whatever is"
    " added to them: one is altered or forged, or this host works in a way that is not modelled.",
}
UNSEEN = "A session that was removed from every source leaves no gap."


def headline(result: Examination) -> str:
    names = list(dict.fromkeys(host.name for host in result.hosts))
    found = [counted(number, thing) for thing, number in result.counts.items()]
    doubts = {
        "unread file": len(result.unread),
        "partly read source": sum(not source.is_whole for source in result.sources),
        "note": len(result.notes) + sum(len(source.notes) for source in result.sources),
    }
    also = "".join(f", {counted(number, thing)}" for thing, number in doubts.items() if number)
    hosts = names[0] if len(names) == 1 else counted(len(names), "host")
    return f"{hosts}: {', '.join(found)}; {counted(len(result.sources), 'source')}{also}."


def moment(time: datetime | None) -> str:
    return f"{time:%Y-%m-%d %H:%M:%S}" if time else "not recorded"


def clock(result: Examination) -> str:
    if all(host.has_zone for host in result.hosts):
        zones = {host.zone for host in result.hosts}
        is_other = len(zones) == 1 and zones.isdisjoint({None, "UTC", "Etc/UTC"})
        return f"Times are in UTC, not in {zones.pop()}." if is_other else "Times are in UTC."
    return "Times are in UTC, but for stamps whose zone is not known, which are shown as they are."


def title(finding: Finding) -> str:
    return f"{finding.status.capitalize()} in {paths(finding.sources)}"


def paths(sources: tuple[Exhibit, ...]) -> str:
    """Enough for every kind of source in a contradiction, since any may be the altered one."""
    more = f" and {len(sources) - 8:,} more" * (len(sources) > 8)
    return ", ".join(s.path if len(sources) <= 3 else s.brief for s in sources[:8]) + more


def particulars(finding: Finding) -> str:
    return ", ".join(f"{name} {value}" for name, value in finding.fields.items())


def whence(result: Examination, session: Session) -> str:
    """Its address, or the session that it ran in."""
    parent = result.parent_of(session)
    return session.address or (f"{parent.user}'s session" if parent and parent.user else "")


def how(session: Session) -> str:
    """Its service and terminal, and any doubt."""
    marks = {"inferred": session.is_inferred, "disputed": session.is_disputed}
    words = [session.service, session.terminal, *(f"({m})" for m, is_so in marks.items() if is_so)]
    return " ".join(filter(None, words))


def kinds(session: Session) -> str:
    return ", ".join(dict.fromkeys(source.kind for source in session.sources))


def about_source(source: Exhibit) -> str:
    period = f", {source.period}" if source.period else ""
    return f"{source.kind}, {counted(source.records, 'record')}{period}"


def set_aside(result: Examination) -> Iterator[str]:
    """How many files were skipped as no evidence, for each reason."""
    reasons = Counter(
        "a link, which is not followed" if file.link else file.reason
        for file in result.skipped
        if not file.is_unread
    )
    return (f"{counted(number, 'file')}: {reason}" for reason, number in reasons.most_common())
