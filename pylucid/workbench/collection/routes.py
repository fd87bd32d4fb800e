"""What the page on a collection may ask. Nothing here writes a file."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import anyio
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from pylucid.examination import Answer, Examination
from pylucid.expressions.printing.notation import visible
from pylucid.forensic import Case, ObservationSequence, always, happened, never
from pylucid.syntax import unparse
from pylucid.workbench.cases.opened import LucidFile
from pylucid.workbench.cases.verdicts import verdicts
from pylucid.workbench.collection.timeline import PAGE, Timeline, Window
from pylucid.workbench.jobs import Jobs
from pylucid.workbench.messages import BAD_REQUEST, Message, Refusal, answer, download

MAX_LISTED, MAX_RECORDS, MAX_CHARACTERS = 500, 200, 20_000
MAX_WITNESSES = 16

_STATEMENTS = {"happened": happened, "always": always, "never": never}


class CollectionPage:
    def __init__(self, result: Examination) -> None:
        self._result, self._timeline, self._jobs = result, Timeline(result), Jobs()

    @property
    def routes(self) -> list[Route]:
        replies = (self.summary, self.view, self.records, self.ask, self.weigh)
        return [
            Route(f"/{reply.__name__}", _threaded(reply), methods=["POST"])
            for reply in (*replies, self.case, self.report)
        ]

    def summary(self, _: Message) -> Response:
        result = self._result
        sources = [
            {"path": s.path, "kind": s.kind, "records": s.records, "sha256": s.sha256}
            | {"period": s.period and str(s.period), "notes": s.notes}
            for s in result.sources[:MAX_LISTED]
        ]
        unread = result.unread
        return answer({
            "name": ", ".join(Path(path).resolve().name for path in result.paths),
            "hosts": [{"name": host.name, "zone": host.zone} for host in result.hosts],
            "users": self._timeline.users(MAX_LISTED),
            "has_routine": bool(result.routine_sessions),
            "sources": sources,
            "unread": [{"path": file.path, "reason": file.reason} for file in unread[:MAX_LISTED]],
            "notes": [*(note.text for note in result.notes[:MAX_LISTED]), *result.assumptions],
            "counts": {
                "sources": len(result.sources),
                "records": sum(source.records for source in result.sources),
                "unread": len(unread),
                "skipped": len(result.skipped),
            },
        })  # fmt: skip

    def view(self, message: Message) -> Response:
        start, end = message.maybe("start", float), message.maybe("end", float)
        span = None if start is None or end is None else (start, end)
        if span and not -1e16 < span[0] < span[1] < 1e16:
            raise Refusal("the window must end after it starts", BAD_REQUEST)
        window = Window(span, _text(message, "search") or "", bool(message.maybe("routine", bool)))
        offsets = (message.maybe(key, int) or 0 for key in ("sessions", "findings"))
        return answer(self._timeline.view(window, *offsets))

    def records(self, message: Message) -> Response:
        result, position = self._result, message.get("position", int)
        is_finding = message.get("kind", str) == "findings"
        listed: Sequence[Any] = result.findings if is_finding else result.sessions
        index = position
        if not is_finding and position >= len(listed):
            index, listed = position - len(listed), result.routine_sessions
        if not 0 <= index < len(listed):
            raise Refusal("there is no such session or finding", BAD_REQUEST)
        item = listed[index]
        records = [
            {
                "place": str(record),
                "text": record.text[:MAX_CHARACTERS],
                "sha256": record.source.sha256,
            }
            for record in item.records[:MAX_RECORDS]
        ]
        sources = [source.path for source in item.sources]
        row = self._timeline.row(position, is_finding=is_finding)
        return answer(row | {"records": records, "count": len(item.records), "sources": sources})

    def ask(self, message: Message) -> Response:
        found = self._answer(message, _text(message, "at"))
        return answer({
            "status": str(found.status),
            "reason": found.reason,
            "assumptions": found.assumptions,
            "count": len(found.positions),
            "sessions": [self._timeline.row(int(p)) for p in found.positions[:PAGE]],
        })  # fmt: skip

    def weigh(self, message: Message) -> Response:
        """The verdict with the witnesses, on the very text that is saved as the case."""
        opened = LucidFile(Path("question.ipl"), self._written(message), frozenset())
        return self._jobs.lines(verdicts, opened, (), {})

    def case(self, message: Message) -> Response:
        return download(self._written(message).encode(), "question.ipl")

    def report(self, _: Message) -> Response:
        from pylucid.reports.html.examination_page import examination_page
        from pylucid.reports.html.provenance import Provenance

        page = examination_page(self._result, None, Provenance({}))
        return download(page.encode(errors="backslashreplace"), "examination.html")

    def _answer(self, message: Message, at: str | None) -> Answer:
        user, address, host = (_text(message, key) for key in ("user", "address", "host"))
        return self._result.ask(user=user, address=address, host=host, at=at)

    def _written(self, message: Message) -> str:
        """The case has what the records fix at each witness's time too, so that a clash shows."""
        told = list(map(Message, message.maybe("witnesses", list) or []))
        if told[MAX_WITNESSES:]:
            raise Refusal(f"there may be at most {MAX_WITNESSES} witnesses", BAD_REQUEST)
        found, *others = (self._answer(message, _text(part, "at")) for part in (message, *told))
        stories = (story for one in (found, *others) for story in one.case().evidence)
        fixed = {(s.name, s.wording and (s.wording.word, s.wording.time)): s for s in stories}
        case = Case(found.case().model, [*fixed.values(), *map(_witness, told, others)])
        return f"{_heading(self._result, [found, *others])}{unparse(case, [found.claim])}\n"


def _witness(statement: Message, then: Answer) -> ObservationSequence:
    tell = _STATEMENTS.get(statement.get("word", str))
    if tell is None or then.question.at is None or then.period is None:
        raise Refusal("a witness says what was so, and when", BAD_REQUEST)
    (first, last), (start, end) = then.question.at, then.period
    if end - start != last - first and first.tzinfo is None:
        raise Refusal("on the hosts' clocks this time is not one period; give it in UTC")
    name, weight = _text(statement, "name"), statement.get("weight", float)
    return tell(then.logged_in, time=(start, end), name=name, weight=weight)


def _heading(result: Examination, answers: list[Answer]) -> str:
    """Where the evidence comes from, as comments."""
    files = (f"{s.path}: SHA-256 {s.sha256}" for s in result.sources[:MAX_LISTED])
    lines = [
        f"From the collection {', '.join(result.paths)}.",
        f"By the records alone: {answers[0].reason}",
        "The evidence has what the records fix around the times below, and not at other times.",
        *dict.fromkeys(words for found in answers for words in found.assumptions),
        *files,
    ]
    return "".join(f"// {visible(line)}\n" for line in lines)


def _text(message: Message, key: str) -> str | None:
    return (message.maybe(key, str) or "").encode(errors="replace").decode().strip() or None


def _threaded(reply: Callable[[Message], Response]) -> Callable[[Request], Any]:
    async def endpoint(request: Request) -> Response:
        return await anyio.to_thread.run_sync(reply, await Message.of(request))

    return endpoint
