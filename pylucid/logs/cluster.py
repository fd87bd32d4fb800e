"""Reading and examining the sources, here or on the workers of a Dask cluster.

Both ways run the same three functions on the same groups of sources, so both give one result.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from operator import attrgetter
from typing import Any, Protocol

from pylucid.errors import InputError, MissingExtraError
from pylucid.logs.plan import Plan
from pylucid.logs.reading.reader import read
from pylucid.logs.subjects.examination import Part, examine
from pylucid.logs.subjects.sources import Survey, groups, place, survey
from pylucid.sources.files import File
from pylucid.sources.options import Options

_ROOM = 128 << 20
"""How many bytes of the logs' text are kept uncompressed, which is quicker."""
_READING = 0.8
"""The share of the work that reading is."""


class Client(Protocol):
    def submit(self, function: Callable[..., Any], /, *arguments: Any, pure: bool) -> Any: ...


class _Tasks:
    """Calls a function at once, or has the cluster call it and keep its result."""

    def __init__(self, client: Client | None, progress: Callable[[float], None], logs: int) -> None:
        self._client, self._progress = client, progress
        self._logs, self._read = logs, 0.0

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        if self._client:
            return self._client.submit(function, *arguments, pure=False)
        return function(*arguments)

    def wait(self, task: Any, logs_read: int = 0) -> Any:
        if self._client:
            task = task.result()
            self.advance(logs_read)
        return task

    def advance(self, logs_read: float) -> None:
        self._read += logs_read
        self._progress(_READING * min(self._read / self._logs, 1))


def run(
    plan: Plan,
    logs: Sequence[File],
    options: Options,
    client: Client | None,
    progress: Callable[[float], None],
) -> tuple[list[Part], list[str]]:
    """The part of each group of sources, and what was assumed to place them."""
    tasks = _Tasks(client, progress, len(logs))
    room, advance = (0, None) if client else (_ROOM // len(logs), tasks.advance)
    readings = [tasks.submit(read, log, plan.layout, options, room, advance) for log in logs]
    surveying = [tasks.submit(survey, reading) for reading in readings]
    surveys = [tasks.wait(task, logs_read=1) for task in surveying]
    if not any(source.records for source in surveys):
        reasons = [tasks.submit(attrgetter("refusal"), reading) for reading in readings]
        raise _nothing_read(plan, surveys, list(map(tasks.wait, reasons)))
    placements, assumptions = place(surveys, options)
    settings = plan.identity, plan.lifecycle, options, bool(plan.claims)
    examining = [
        tasks.submit(examine, [(placements[i], readings[i]) for i in group], *settings)
        for group in groups(surveys)
    ]
    return list(map(tasks.wait, examining)), assumptions


@contextmanager
def connected(cluster: Client | str | None) -> Iterator[Client | None]:
    if not isinstance(cluster, str):
        yield cluster
        return
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise MissingExtraError.of("cluster", "checking on a cluster") from None
    try:
        client = distributed.Client(cluster, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {cluster}: {error}") from None
    with client:
        yield client


def _nothing_read(plan: Plan, surveys: Sequence[Survey], reasons: Sequence[str]) -> InputError:
    """A check that read nothing must never say that it found nothing."""
    where = surveys[0].name if len(surveys) == 1 else f"each of the {len(surveys)} logs"
    if not any(reasons):
        return InputError(f"{where} is empty")
    other, strange = sum(s.other for s in surveys), sum(s.unrecognised for s in surveys)
    source, reason = max(
        zip(surveys, reasons, strict=True), key=lambda pair: (pair[0].unrecognised, bool(pair[1]))
    )
    return InputError(
        f"{where} has no record that the {plan.model.name} model knows, so nothing was checked"
        f" (lines of other programs or matters: {other:,}; not recognised: {strange:,})."
        f" {f'In {source.name}: ' if len(surveys) > 1 else ''}{reason}"
    )
