"""A log's findings in plain words, for every view. None of them accuses anyone."""

from pylucid.contexts.spelling import tag_text
from pylucid.logs import LogResult, Missing, Record, Source, Subject

_DOUBTS = 3

INFERRED_MEANING = (
    "An inferred login is on no line, yet the records of its subject cannot be true without it. Its"
    " line and time are those of the record that shows this."
)
UNREAD_MEANING = (
    "No gap rests on an unrecognised line that names its subject. One that names none may still be"
    " a missing record."
)
GAP_MEANING = (
    "A gap says that the model needs a record which these logs lack. It does not say why: lines"
    " are lost in crashes and in transit, and a model can be wrong."
)
CONTRADICTION_MEANING = (
    "A contradiction says that no added record would make these lines a run of the model: one is"
    " forged, altered or out of order, or the model does not fit this system."
)


def counted(number: int, thing: str) -> str:
    return f"{f'{number:,}' if number else 'no'} {thing}{'s' * (number > 1)}"


def headline(result: LogResult) -> str:
    counts = result.counts
    inferred = len(result.inferred_logins)
    found = [counted(len(result.logins) - inferred, "login")] * (result.model.login is not None)
    found += [counted(counts["gap"], "gap"), counted(counts["contradiction"], "contradiction")]
    if unrecognised := sum(len(source.unrecognised) for source in result.sources):
        found.append(counted(unrecognised, "unrecognised line"))
    if notes := sum(len(source.notes) for source in result.sources):
        found.append(f"{counted(notes, 'note')} under Sources")
    subjects = counted(len(result.subjects), "subject")
    explained = f"{counts['explained']:,} of {subjects} explained"
    if assumed := len(result.assumed):
        explained += f", {assumed:,} of them only under an assumption"
    parts = [", ".join(found), explained]
    parts += [f"{counted(inferred, 'more login')} inferred"] * bool(inferred)
    return f"{result.model.name}: {'; '.join([*parts, *doubts(result)])}."


def doubts(result: LogResult) -> list[str]:
    """What was not understood of whole sources, briefly enough for a first line."""
    found = [doubt for source in result.sources for doubt in source.doubts]
    more = [f"{len(found) - _DOUBTS:,} more such under Sources"] * (len(found) > _DOUBTS)
    return [*found[:_DOUBTS], *more]


def subject_name(subject: Subject) -> str:
    return ", ".join(
        f"{field} {value}" for field, value in subject.key.items() if value is not None
    )


def place(result: LogResult, record: Record) -> str:
    """A record's line, with its source where there are several."""
    source = f" of {record.source.path}" if len(result.sources) > 1 else ""
    return f"line {record.line}{source}"


def about_missing(result: LogResult, missing: Missing) -> str:
    bounds = [
        f"{side} {place(result, record)}" + (f" ({record.stamp})" if record.stamp else "")
        for side, record in (("after", missing.after), ("before", missing.before))
        if record
    ]
    others = " or ".join(map(tag_text, missing.alternatives))
    event = tag_text(missing.event) + (f" (or {others})" if others else "")
    return f"Missing: {event}, {' and '.join(bounds) or 'at some time'}.{_about_window(missing)}"


def _about_window(missing: Missing) -> str:
    earliest, latest = missing.window.stamps if missing.window else (None, None)
    if earliest and latest:
        when = f"at {latest}" if earliest == latest else f"between {earliest} and {latest}"
    else:
        when = f"at {earliest} or later" if earliest else f"by {latest}"
    return f" The model puts it {when}." if earliest or latest else ""


def about_source(source: Source) -> str:
    return (
        f"{counted(source.records, 'record')}, {counted(source.other, 'other line')},"
        f" {counted(len(source.unrecognised), 'unrecognised line')}"
    )
