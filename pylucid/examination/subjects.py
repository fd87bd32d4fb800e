"""The findings of `check`, as findings of an examination."""

from collections.abc import Callable, Mapping
from datetime import UTC

from pylucid.examination.exhibits import Exhibit, Reference
from pylucid.examination.findings import Finding
from pylucid.logs import LogResult, Missing, Record, Subject

_TOLD = ("user", "address", "port")


def findings_of(result: LogResult, exhibits: Mapping[str, Exhibit]) -> list[Finding]:
    """`exhibits` are the result's sources, by path."""
    return [
        finding_of(subject, lambda record: Reference(exhibits[record.source.path], record.line))
        for subject in result.findings
    ]


def finding_of(subject: Subject, reference: Callable[[Record], Reference]) -> Finding:
    around = [r for missing in subject.missing for r in (missing.after, missing.before) if r]
    shown = subject.conflict or around or subject.records
    cited = dict.fromkeys(map(reference, shown))
    fields = {
        name: value
        for name in _TOLD
        if (value := next((r.fields[name] for r in subject.records if name in r.fields), None))
    }
    key = {name: value for name, value in subject.key.items() if value is not None}
    host, time = key.pop("host", None), shown[0].time
    return Finding(
        status="gap" if subject.status == "gap" else "contradiction",
        sources=tuple(dict.fromkeys(record.source for record in cited)),
        reason=" ".join([*subject.reasons, *(_about(m, reference) for m in subject.missing)]),
        fields=fields | key,
        records=tuple(cited),
        time=time and time.replace(tzinfo=time.tzinfo or UTC),
        host=None if host is None else str(host),
        may_hide_sessions=False,
        decide=subject.verdict,
    )


def _about(missing: Missing, reference: Callable[[Record], Reference]) -> str:
    def place(side: str, record: Record | None) -> list[str]:
        cited = record and reference(record)
        return [f" {side} {cited.source.unit} {cited.number}"] if cited else []

    events = " or ".join(f"'{event}'" for event in (missing.event, *missing.alternatives))
    bounds = " and".join([*place("after", missing.after), *place("before", missing.before)])
    return f"A record of {events} is missing{bounds}."
