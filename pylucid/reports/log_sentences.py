"""A log's findings in plain words, for every view. None of them accuses anyone."""

from pylucid.logs import LogResult, Missing, Record, Source, Subject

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
    found = [counted(len(result.logins), "login")] if result.model.login is not None else []
    found += [counted(counts["gap"], "gap"), counted(counts["contradiction"], "contradiction")]
    if unrecognised := sum(len(source.unrecognised) for source in result.sources):
        found.append(counted(unrecognised, "unrecognised line"))
    if notes := sum(len(source.notes) for source in result.sources):
        found.append(f"{counted(notes, 'note')} under Sources")
    subjects = counted(len(result.subjects), "subject")
    explained = f"{counts['explained']:,} of {subjects} explained"
    if assumed := len(result.assumed):
        explained += f", {assumed:,} of them only under an assumption"
    return f"{result.model.name}: {', '.join(found)}; {explained}."


def subject_name(subject: Subject) -> str:
    return ", ".join(f"{field} {value}" for field, value in subject.key.items())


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
    others = f" (or {' or '.join(map(str, missing.alternatives))})" if missing.alternatives else ""
    return f"Missing: {missing.event}{others}, {' and '.join(bounds) or 'at some time'}."


def about_source(source: Source) -> str:
    return (
        f"{counted(source.records, 'record')}, {counted(source.other, 'other line')},"
        f" {counted(len(source.unrecognised), 'unrecognised line')}"
    )
