"""A log's findings for the terminal."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TypeVar

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from pylucid.forensic import Status
from pylucid.logs import LogResult, Record, Subject
from pylucid.reports import log_sentences as say
from pylucid.reports.terminal import harmless, table

T = TypeVar("T")

_SHOWN = 20
_COLOURS = {"gap": "yellow", "contradiction": "red"}


def log_text(result: LogResult, *, everything: bool = False) -> RenderableType:
    """Who logged in and what is missing or impossible first; then what the result rests on."""
    most = None if everything else _SHOWN
    sections = (_logins, _findings, _assumed, _claims, _assumptions, _sources)
    parts = (part for section in sections for part in section(result, most))
    return Group(_line(say.headline(result), 0, "bold"), *parts)


def _logins(result: LogResult, most: int | None) -> Iterator[RenderableType]:
    if logins := list(result.logins[:most]):
        fields = list(dict.fromkeys(field for login in logins for field in login.fields))
        rows = [
            [_number(result, login), login.stamp or "", *(login.fields.get(f, "") for f in fields)]
            for login in logins
        ]
        for row, login in zip(rows, logins, strict=True):
            row[0] += " (inferred)" * login.inferred
        yield from _heading("Logins")
        yield Padding(table(["line", "time", *fields], rows), (0, 0, 0, 2), expand=False)
        yield from _more(result.logins, most)
    if result.inferred_logins:
        yield _line(say.INFERRED_MEANING)


def _findings(result: LogResult, most: int | None) -> Iterator[RenderableType]:
    for subject in result.findings[:most]:
        title = f"{subject.status.capitalize()} in {say.subject_name(subject)}"
        yield from _heading(title, _COLOURS[subject.status])
        yield from map(_line, subject.reasons)
        for sentence, alike in groupby(say.about_missing(result, m) for m in subject.missing):
            times = len(list(alike))
            yield _line(sentence.replace("Missing:", f"Missing {times:,} times:", times > 1))
        yield from (_line(f"Assumed: {assumption}") for assumption in subject.assumptions)
        yield from (_quoted(result, record) for record in _witnesses(subject))
    yield from _more(result.findings, most)
    meanings = {"gap": say.GAP_MEANING, "contradiction": say.CONTRADICTION_MEANING}
    for status, meaning in meanings.items():
        if result.counts[status]:
            yield from ("", _line(meaning, 0))
    if result.counts["gap"] and any(source.unrecognised for source in result.sources):
        yield _line(say.UNREAD_MEANING, 0)


def _witnesses(subject: Subject) -> list[Record]:
    """The records that show a finding, each line once."""
    around = [r for missing in subject.missing for r in (missing.after, missing.before) if r]
    return list({(r.source.path, r.line): r for r in subject.conflict or around}.values())


def _claims(result: LogResult, _: int | None) -> Iterator[RenderableType]:
    if claims := result.claims:
        statuses = [status for status in Status if any(status in c for c in claims.values())]
        rows = ([name, *(f"{c.get(s, 0):,}" for s in statuses)] for name, c in claims.items())
        yield from _heading("Claims, by the number of subjects")
        yield Padding(table(["claim", *statuses], rows), (0, 0, 0, 2), expand=False)


def _assumed(result: LogResult, most: int | None) -> Iterator[RenderableType]:
    if assumed := result.assumed:
        yield from _heading("Explained only under an assumption")
    for subject in assumed[:most]:
        yield _line(f"{say.subject_name(subject)}: {' '.join(subject.assumptions)}")
        for record in {r.line: r for r in (subject.records[0], subject.records[-1])}.values():
            yield _quoted(result, record)
    yield from _more(assumed, most)


def _assumptions(result: LogResult, _: int | None) -> Iterator[RenderableType]:
    if result.assumptions:
        yield from _heading("Assumed")
    yield from map(_line, result.assumptions)


def _sources(result: LogResult, most: int | None) -> Iterator[RenderableType]:
    yield from _heading("Sources")
    for source in result.sources:
        yield _line(f"{source.path}: {say.about_source(source)}")
        yield _line(f"SHA-256 {source.sha256}", 4)
        yield from (_line(note, 4, "yellow") for note in source.notes)
        for number in source.unrecognised[:most]:
            text = source.lines(number, number)[number]
            yield _line(f"unrecognised, {number}: {text[: most and 300]}", 4, "dim")
        yield from _more(source.unrecognised, most)


def _quoted(result: LogResult, record: Record) -> Text:
    return _line(f"{_number(result, record)}: {record.text}", 4, "dim")


def _number(result: LogResult, record: Record) -> str:
    return f"{record.source.path}:{record.line}" if len(result.sources) > 1 else str(record.line)


def _heading(title: str, colour: str = "") -> tuple[str, Text]:
    return "", _line(title, 0, f"bold {colour}")


def _line(text: str, indent: int = 2, style: str = "") -> Text:
    return Text(" " * indent + harmless(text), style)


def _more(things: Sequence[T], most: int | None) -> Iterator[Text]:
    if most is not None and len(things) > most:
        yield _line(f"... and {len(things) - most:,} more, which --all shows.")
