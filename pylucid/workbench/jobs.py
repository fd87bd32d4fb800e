"""Work in a process of its own, which ends when the page stops waiting for it.

So a search can be cancelled at any point, a Python case is imported afresh each time, and nothing
that a case does can stall the server.
"""

import json
import multiprocessing
import os
import signal
import threading
from collections.abc import AsyncGenerator, Callable, Iterator
from contextlib import aclosing
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any, TypeVar, cast

import anyio
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from pylucid.workbench.messages import Refusal

T = TypeVar("T")

MAX_JOBS = 8
PRELOADED = ["pylucid.workbench.warming"]
"""Modules that each process starts with, where the system can fork."""

_PULSE = 0.2
_CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()


class Jobs:
    def __init__(self) -> None:
        self._context: Any = multiprocessing.get_context("forkserver" if _CAN_FORK else "spawn")
        if _CAN_FORK:
            self._context.set_forkserver_preload(PRELOADED)
            import_module("multiprocessing.forkserver").ensure_running()  # while the page loads
        self._room = anyio.Semaphore(MAX_JOBS)

    async def result(
        self, work: Callable[..., T], *arguments: object, asker: Request | None = None
    ) -> T:
        """The work is given up if its `asker` goes away."""
        async with aclosing(self._items(_once, (work, *arguments))) as items:
            async for item in items:
                if item is not None:
                    return cast("T", item)
                if asker is not None and await asker.is_disconnected():
                    break
        raise Refusal("it was cancelled")

    def lines(self, work: Callable[..., Iterator[object]], *arguments: object) -> Response:
        """A line of JSON for each item, as it comes. Empty ones show if the page is there."""

        async def written() -> AsyncGenerator[str, None]:
            try:
                async with aclosing(self._items(work, arguments)) as items:
                    async for item in items:
                        yield "\n" if item is None else json.dumps(item) + "\n"
            except Refusal as refusal:
                yield json.dumps({"refused": refusal.json}) + "\n"

        return _Lines(written())

    async def _items(self, work: Any, arguments: tuple[Any, ...]) -> AsyncGenerator[Any, None]:
        async with self._room:
            reader, writer = self._context.Pipe(duplex=False)
            process = self._context.Process(target=_work, args=(writer, work, arguments))
            with writer:
                await anyio.to_thread.run_sync(process.start)
            try:
                while (item := await anyio.to_thread.run_sync(_next, reader)) is not StopIteration:
                    if isinstance(item, Refusal):
                        raise item
                    yield item
            finally:
                process.kill()
                reader.close()


class _Lines(StreamingResponse):
    """Starlette leaves a generator to the collector when the page goes away. This closes it."""

    def __init__(self, lines: AsyncGenerator[str, None]) -> None:
        super().__init__(lines, media_type="application/x-ndjson")
        self._lines = lines

    async def __call__(self, *connection: Any) -> None:
        async with aclosing(self._lines):
            await super().__call__(*connection)


def _next(reader: Connection) -> object:
    try:
        return reader.recv() if reader.poll(_PULSE) else None
    except (EOFError, OSError):
        return Refusal("the work ended without an answer; it may have run out of memory")


def _once(work: Callable[..., object], *arguments: object) -> Iterator[object]:
    yield work(*arguments)


def _work(writer: Connection, work: Any, arguments: tuple[Any, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ["TTY_COMPATIBLE"] = "0"  # a progress bar that is killed would garble the terminal
    threading.Thread(target=_outlive_nobody, daemon=True).start()
    try:
        for item in work(*arguments):
            writer.send(item)
    except Exception as error:
        writer.send(Refusal.of(error))
    writer.send(StopIteration)


def _outlive_nobody() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
