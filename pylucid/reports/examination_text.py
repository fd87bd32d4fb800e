"""An examination for the terminal. It is plain text, since it may have a million lines."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from rich.cells import cell_len
from rich.text import Text

from pylucid.examination import Answer, Examination, Session
from pylucid.examination.exhibits import Reference
from pylucid.reports import examination_sentences as say
from pylucid.reports.log_sentences import counted
from pylucid.reports.terminal import harmless

T = TypeVar("T")

_SHOWN = 20
_SESSIONS = 50
_QUOTED = 6
_COLOURS = {"gap": "yellow", "contradiction": "red"}


def examination_text(
    result: Examination, answer: Answer | None = None, *, everything: bool = False
) -> Iterator[Text]:
    """The answer, the sessions and the findings first; then what the result rests on."""
    view = _View(result, everything)
    if answer is not None:
        yield from view.answer(answer)
    yield _line(say.headline(result), 0, "bold")
    if answer is None:
        yield from view.sessions()
    for section in (view.findings, view.notes, view.sources, view.skipped):
        yield from section()
    if everything and result.assumptions:
        yield from _heading("Assumed")
        yield from map(_line, result.assumptions)


class _View:
    def __init__(self, result: Examination, everything: bool) -> None:
        self._result, self._everything = result, everything

    def answer(self, answer: Answer) -> Iterator[Text]:
        yield _line(answer.reason, 0, "bold")
        yield from self._table(answer.sessions)
        if len(answer.sessions) == 1:
            yield from self._quoted(answer.sessions[0].records)
        yield from (_line(f"Assumed: {assumption}") for assumption in answer.assumptions)
        yield Text()

    def sessions(self) -> Iterator[Text]:
        sessions, routine = self._result.sessions, self._result.routine_sessions
        if sessions:
            yield from _heading("Sessions")
            yield from self._table(sessions)
            yield _line(say.clock(self._result), 2, "dim")
        if routine and self._everything:
            yield from _heading("The system's own sessions")
            yield from self._table(routine)
        elif routine:
            yield _line(
                f"--all also shows {counted(len(routine), 'session')} of the system's own.",
                2,
                "dim",
            )

    def findings(self) -> Iterator[Text]:
        result = self._result
        for finding in self._some(result.findings):
            host = f" of {finding.host}" * (len(result.hosts) > 1)
            yield from _heading(say.title(finding) + host, _COLOURS[finding.status])
            yield _line(finding.reason)
            if finding.fields:
                yield _line(f"It concerns {say.particulars(finding)}.")
            yield from self._quoted(finding.records)
        yield from self._more(result.findings)
        for status, meaning in say.MEANINGS.items():
            if result.counts[status]:
                yield from (Text(), _line(meaning, 0))

    def notes(self) -> Iterator[Text]:
        if notes := self._result.notes:
            yield from _heading("Notes")
        for note in self._some(notes):
            yield _line(f"{note.host}: " * (len(self._result.hosts) > 1) + note.text)
        yield from self._more(notes)

    def sources(self) -> Iterator[Text]:
        yield from _heading("Sources")
        for source in self._some(self._result.sources, _SESSIONS):
            yield _line(f"{source.path}: {say.about_source(source)}")
            if source.sha256:
                yield _line(f"SHA-256 {source.sha256}", 4, "dim")
            yield from (_line(note, 4, "yellow") for note in source.notes)
        yield from self._more(self._result.sources, _SESSIONS)

    def skipped(self) -> Iterator[Text]:
        result = self._result
        if result.skipped:
            yield from _heading("Skipped")
        unread = result.unread
        yield from (
            _line(f"{file.path}: {file.reason}", 2, "yellow") for file in self._some(unread)
        )
        yield from self._more(unread)
        if self._everything or len(result.skipped) <= _SHOWN:
            yield from (_line(f"{f.path}: {f.reason}") for f in result.skipped if not f.is_unread)
        elif reasons := list(say.set_aside(result)):
            yield from map(_line, self._some(reasons))
            yield _line("--all lists them.", 2, "dim")

    def _table(self, sessions: Sequence[Session]) -> Iterator[Text]:
        if not sessions:
            return
        rows = [["host", "user", "from", "start", "end", "how", "shown by"]]
        for s in self._some(sessions, _SESSIONS):
            times = map(say.moment, (s.start, s.end))
            whence = say.whence(self._result, s)
            cells = [s.host, s.user or "?", whence, *times, say.how(s), say.kinds(s)]
            rows.append(list(map(harmless, cells)))
        first = (
            0
            if len({*(row[0] for row in rows[1:]), *(h.name for h in self._result.hosts)}) > 1
            else 1
        )
        widths = [min(max(map(cell_len, column)), 40) for column in zip(*rows, strict=True)]
        for number, row in enumerate(rows):
            padded = [c + " " * (width - cell_len(c)) for c, width in zip(row, widths, strict=True)]
            yield Text("  " + "  ".join(padded[first:]).rstrip(), "" if number else "bold")
        yield from self._more(sessions, _SESSIONS)

    def _quoted(self, records: Sequence[Reference]) -> Iterator[Text]:
        for record in self._some(records, _QUOTED):
            yield _line(f"{record}: {record.text[: None if self._everything else 300]}", 4, "dim")
        yield from self._more(records, _QUOTED)

    def _some(self, things: Sequence[T], most: int = _SHOWN) -> Sequence[T]:
        return things if self._everything else things[:most]

    def _more(self, things: Sequence[T], most: int = _SHOWN) -> Iterator[Text]:
        if not self._everything and len(things) > most:
            yield _line(f"... and {len(things) - most:,} more, which --all shows.")


def _heading(title: str, colour: str = "") -> tuple[Text, Text]:
    return Text(), _line(title, 0, f"bold {colour}")


def _line(text: str, indent: int = 2, style: str = "") -> Text:
    return Text(" " * indent + harmless(text), style)
