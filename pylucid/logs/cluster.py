"""Reading and examining the sources, here or on the workers of a Dask cluster.

Both ways run the same three functions on the same groups of sources, so both give one result.
"""

from collections.abc import Callable, Sequence
from itertools import islice
from operator import attrgetter
from typing import Any

from pylucid.errors import InputError
from pylucid.logs.plan import Plan
from pylucid.logs.reading.folders import Candidate, candidates, is_collection, read_candidate
from pylucid.logs.reading.reader import Reading, read
from pylucid.logs.subjects.examination import Part, examine
from pylucid.logs.subjects.sources import Survey, groups, place, survey
from pylucid.logs.workers import Client, awaited, connected
from pylucid.sources.files import File
from pylucid.sources.options import Options

__all__ = ["Client", "connected", "decided", "run"]

_ROOM = 128 << 20
"""How many bytes of the logs' text are kept uncompressed, which is quicker."""
_READING = 0.8
"""The share of the work that reading is."""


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
            task = awaited(task)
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
    listed = [candidates(log, plan.layout) if is_collection(log) else ([log], 0) for log in logs]
    files: list[File | Candidate] = [file for found, _ in listed for file in found]
    tasks = _Tasks(client, progress, len(files))
    room, advance = (0, None) if client else (_ROOM // max(len(files), 1), tasks.advance)
    readings = [tasks.submit(_read, file, plan.layout, options, room, advance) for file in files]
    surveying = [tasks.submit(_survey, reading) for reading in readings]
    found = [tasks.wait(task, logs_read=1) for task in surveying]
    passed_over = _passed_over(plan, logs, [(len(files), total) for files, total in listed], found)
    readings = [reading for reading, kept in zip(readings, found, strict=True) if kept]
    surveys = list(filter(None, found))
    if not any(source.records for source in surveys):
        reasons = [tasks.submit(attrgetter("refusal"), reading) for reading in readings]
        raise _nothing_read(plan, surveys, list(map(tasks.wait, reasons)))
    parts, assumptions = _examined(plan, readings, surveys, options, tasks)
    return parts, assumptions + passed_over


def decided(
    plan: Plan, readings: Sequence[Reading], options: Options
) -> tuple[list[Part], list[str]]:
    """`run`, in this process, for sources that have been read. They need have no record."""
    tasks = _Tasks(None, lambda _: None, len(readings))
    return _examined(plan, list(readings), list(map(survey, readings)), options, tasks)


def _read(file: File | Candidate, *arguments: Any) -> Reading | None:
    return read(file, *arguments) if isinstance(file, File) else read_candidate(file, *arguments)


def _survey(reading: Reading | None) -> Survey | None:
    return survey(reading) if reading else None


def _examined(
    plan: Plan, readings: list[Any], surveys: Sequence[Survey], options: Options, tasks: _Tasks
) -> tuple[list[Part], list[str]]:
    """Empties the list of readings, which `examine` is to be the last to hold."""
    placements, assumptions = place(surveys, options)
    settings = plan.identity, plan.lifecycle, options
    grouped = [[(placements[i], readings[i]) for i in group] for group in groups(surveys)]
    readings.clear()
    examining = [tasks.submit(examine, sources, *settings) for sources in grouped]
    return list(map(tasks.wait, examining)), assumptions


def _passed_over(
    plan: Plan,
    logs: Sequence[File],
    sizes: Sequence[tuple[int, int]],
    surveys: Sequence[Survey | None],
) -> list[str]:
    """What was left out of each collection. Its size is how many files were tried, and it has."""
    sentences, remaining = [], iter(surveys)
    for log, (tried, total) in zip(logs, sizes, strict=True):
        kept = sum(map(bool, islice(remaining, tried)))
        if not kept:
            raise InputError(
                f"{log.name} has no file with a record that the {plan.model.name} model knows, so"
                f" nothing was checked (files: {total:,}); name one of them to see why"
            )
        if total > kept:
            sentences.append(
                f"Of the {total:,} files in {log.name}, {total - kept:,} were passed over, since"
                " they show no record of the model's."
            )
    return sentences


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
