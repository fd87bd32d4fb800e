"""A log's own lines around some records, with the inferred events set in their place."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from pylucid.logs import Missing, Record, Source, Subject

AROUND = 2
"""How many lines of the log stand on each side of a line that a finding cites."""

NEARBY = 4
"""How many of the subject's own records do, however far away they are in the log."""

MAX_CITED = 12
"""Of one subject's missing events, or of its lines that clash."""

Role: TypeAlias = Literal["clash", "login", "subject", "other"]
_Place: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Line:
    number: int
    text: str
    role: Role
    skipped: int
    """How many lines are left out just before it."""
    missing_before: Sequence[Missing] = ()
    missing_after: Sequence[Missing] = ()


@dataclass(frozen=True)
class Excerpt:
    source: Source
    lines: Sequence[Line]


def login_excerpt(login: Record) -> Excerpt:
    lines = login.source.lines(login.line - 1, login.line + 1).items()
    role: Role = "subject" if login.inferred else "login"
    return Excerpt(
        login.source,
        [Line(n, text, role if n == login.line else "other", 0) for n, text in lines],
    )


def finding_excerpts(subject: Subject) -> list[Excerpt]:
    """In the order of the subject's records, which may go back and forth between sources."""
    finding = _Finding(subject)
    return [Excerpt(run[0].source, list(finding.lines(run))) for run in _runs(finding.shown())]


class _Finding:
    def __init__(self, subject: Subject) -> None:
        self._records = {_place(record): record for record in subject.records}
        self._clashing = set(map(_place, subject.conflict))
        # An inferred event stands as late as it can: before a record, or else after the last.
        self._before: dict[_Place, list[Missing]] = defaultdict(list)
        self._after: dict[_Place, list[Missing]] = defaultdict(list)
        cited = list(subject.conflict[:MAX_CITED])
        for missing in subject.missing[:MAX_CITED]:
            anchor = missing.before or subject.records[-1]
            (self._before if missing.before else self._after)[_place(anchor)].append(missing)
            cited += filter(None, [missing.after, anchor])
        self._cited = set(map(_place, cited))

    def shown(self) -> list[Record]:
        records = list(self._records.values())
        cited = [n for n, place in enumerate(self._records) if place in self._cited]
        near = {n for at in cited for n in range(at - NEARBY, at + NEARBY + 1)}
        return [records[n] for n in sorted(near) if 0 <= n < len(records)]

    def lines(self, run: Sequence[Record]) -> Iterator[Line]:
        source, texts = run[0].source, dict[int, str]()
        for record in run:
            reach = AROUND if _place(record) in self._cited else 0
            texts |= source.lines(record.line - reach, record.line + reach)
        anchors, previous = set(map(_place, run)), min(texts) - 1
        for number, text in sorted(texts.items()):
            place = id(source), number
            inferred = (self._before[place], self._after[place]) if place in anchors else ((), ())
            yield Line(number, text, self._role(place), number - previous - 1, *inferred)
            previous = number

    def _role(self, place: _Place) -> Role:
        if place in self._clashing:
            return "clash"
        return "subject" if place in self._records else "other"


def _runs(records: Iterable[Record]) -> list[list[Record]]:
    """The records in stretches that read down one source."""
    runs: list[list[Record]] = []
    for record in records:
        if runs and runs[-1][-1].source is record.source and runs[-1][-1].line < record.line:
            runs[-1].append(record)
        else:
            runs.append([record])
    return runs


def _place(record: Record) -> _Place:
    """By the source's `id`, since one file may be given twice."""
    return id(record.source), record.line
