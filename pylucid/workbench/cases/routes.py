"""What the page on a case or a program may ask."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

import anyio
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from pylucid.syntax.source import contents
from pylucid.workbench.cases import drawing, verdicts
from pylucid.workbench.cases.opened import Loader, LucidFile, Opened, PythonFile, as_lucid
from pylucid.workbench.cases.outline import Outline, edited, outline
from pylucid.workbench.document import Document
from pylucid.workbench.editing import wiring
from pylucid.workbench.editing.splices import blanked
from pylucid.workbench.editing.statements import restated
from pylucid.workbench.jobs import Jobs
from pylucid.workbench.messages import (
    BAD_REQUEST,
    FORBIDDEN,
    Json,
    Message,
    Refusal,
    answer,
    download,
)


class CasePage:
    """With a `loader` the file is Python, and is never written. `tables` may be read besides."""

    def __init__(
        self, path: Path, loader: Loader | None = None, tables: Iterable[Path] = ()
    ) -> None:
        self._path, self._jobs, self._lock = path, Jobs(), anyio.Lock()
        self._file = Document(path) if loader is None else PythonFile(path, loader)
        self._tables = {table.resolve() for table in tables}
        self._watched = [path]

    @property
    def routes(self) -> list[Route]:
        reads = (self.state, self.stamp, self.report, self.certificates, self.lucid)
        posts = (self.edit, self.undo, self.redo, self.verdicts, self.graph)
        return [
            *(Route(f"/{read.__name__}", read) for read in reads),
            *(Route(f"/{post.__name__}", post, methods=["POST"]) for post in posts),
        ]

    async def state(self, request: Request) -> Response:
        async with self._lock:
            return await self._current(request)

    async def stamp(self, _: Request) -> Response:
        async with self._lock:
            return answer(self._stamp())

    async def edit(self, request: Request) -> Response:
        message = await Message.of(request)
        async with self._lock:
            document, version = self._document(), message.get("version", str)
            document.require(version)
            opened = LucidFile(self._path, document.text, frozenset(self._tables))
            found = await self._jobs.result(edited, opened, *_edit(message), asker=request)
            document.save(found.text, version)
            return answer(self._shown(found, self._stamp()))

    async def undo(self, request: Request) -> Response:
        return await self._travel(request, Document.undo)

    async def redo(self, request: Request) -> Response:
        return await self._travel(request, Document.redo)

    async def verdicts(self, request: Request) -> Response:
        message = await Message.of(request)
        off, listed = message.maybe("off", list) or [], message.maybe("weights", dict) or {}
        weights = {name: Message(listed).get(name, float) for name in listed}
        return self._jobs.lines(verdicts.verdicts, self._opened(), list(map(str, off)), weights)

    async def graph(self, request: Request) -> Response:
        message = await Message.of(request)
        wanted = message.maybe("subject", str), message.maybe("along", str)
        return self._jobs.lines(drawing.graph, self._opened(), *wanted)

    async def report(self, request: Request) -> Response:
        content = await self._jobs.result(verdicts.report, self._opened(), asker=request)
        return download(content, f"{self._path.stem}-report.html")

    async def certificates(self, request: Request) -> Response:
        content, refusals = await self._jobs.result(
            verdicts.certificates, self._opened(), asker=request
        )
        response = download(content, f"{self._path.stem}-certificates.zip")
        response.headers["x-not-certified"] = str(len(refusals))
        return response

    async def lucid(self, request: Request) -> Response:
        text = await self._jobs.result(as_lucid, self._opened(), asker=request)
        return download(text.encode(), f"{self._path.stem}.ipl")

    async def _travel(self, request: Request, move: Callable[[Document, str], None]) -> Response:
        version = (await Message.of(request)).get("version", str)
        async with self._lock:
            move(self._document(), version)
            return await self._current(request)

    async def _current(self, request: Request) -> Response:
        stamp, opened = self._stamp(), self._opened()
        try:
            found = await self._jobs.result(outline, opened, asker=request)
        except Refusal as refusal:
            found = Outline("", self._watched, {"problem": refusal.json, "doubts": []})
            if isinstance(opened, LucidFile) and refusal.place:
                self._tables.update(_named_tables(opened))
        return answer(self._shown(found, stamp))

    def _shown(self, found: Outline, stamp: list[object]) -> Json:
        """`stamp` was taken before the reading, so that a change during it is noticed."""
        watched = list(dict.fromkeys([self._path, *found.paths]))
        if watched != self._watched:
            self._watched = watched
            stamp = [stamp[0], *self._stamp()[1:]]
        shown = found.json | {"name": self._path.name, "stamp": stamp}
        if isinstance(file := self._file, PythonFile):
            text = contents(self._path).decode(errors="replace")
            return shown | {"text": text, "language": "python", "is_writable": False}
        self._tables.update(path.resolve() for path in watched[1:])
        folder = self._path.parent.resolve()
        return shown | {
            "text": file.text,
            "language": "lucid",
            "version": file.version,
            "is_writable": file.is_writable,
            "can_undo": file.can_undo,
            "can_redo": file.can_redo,
            "tables": sorted(_relative(table, folder) for table in self._tables),
        }

    def _opened(self) -> Opened:
        if isinstance(self._file, PythonFile):
            return self._file
        self._file.refresh()
        return LucidFile(self._path, self._file.text, None)

    def _document(self) -> Document:
        if isinstance(self._file, PythonFile):
            raise Refusal("A Python case is read-only here; change it in your editor.", FORBIDDEN)
        return self._file

    def _stamp(self) -> list[object]:
        """It changes when a file of the case does."""
        found = (path.stat() if path.exists() else None for path in self._watched)
        return [stat and f"{stat.st_mtime_ns}:{stat.st_size}:{stat.st_ino}" for stat in found]


def _edit(message: Message) -> tuple[object, ...]:
    """A function of the text, and its other arguments."""
    match message.get("action", str):
        case "text":
            return _retyped, message.get("text", str)
        case "statement":
            return restated, message.maybe("index", int), message.maybe("statement", str)
        case "add":
            return wiring.added, message.get("label", str)
        case "relabel":
            return wiring.relabelled, message.get("key", str), message.get("label", str)
        case "delete":
            return wiring.deleted, message.get("key", str)
        case "connect":
            target = message.get("key", str), message.get("input", int)
            return wiring.connected, message.maybe("source", str), *target
    raise Refusal("there is no such action", BAD_REQUEST)


def _retyped(_: str, text: str) -> str:
    return text


def _named_tables(opened: LucidFile) -> Iterable[Path]:
    """Those of a text with a fault, so that it can be mended. The page never saves such a text."""
    for name in re.findall(r'\btestimony\s*\(\s*"([^"\\\0\n]+)"', blanked(opened.text)):
        yield (opened.path.parent / name).resolve()


def _relative(table: Path, folder: Path) -> str:
    return (table.relative_to(folder) if table.is_relative_to(folder) else table).as_posix()
