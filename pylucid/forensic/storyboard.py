"""Storyboards: stories written as rows, from the final state back to the initial one."""

from collections.abc import Iterable, Sequence
from types import EllipsisType
from typing import TypeAlias

from pylucid.errors import LucidTypeError
from pylucid.forensic.observations import ANY, Observation, ObservationSequence
from pylucid.forensic.properties import Property

Entry: TypeAlias = Observation | Property | EllipsisType
Row: TypeAlias = ObservationSequence | Sequence[Entry]


def stories_of(rows: Iterable[Row]) -> list[ObservationSequence]:
    if isinstance(rows, ObservationSequence) or not isinstance(rows, Iterable):
        raise LucidTypeError(f"a model's @ takes a list of stories or of rows, got {rows!r}")
    stories = []
    for number, row in enumerate(rows, 1):
        if isinstance(row, ObservationSequence):
            stories.append(row)
        elif not isinstance(row, list | tuple):
            raise LucidTypeError(
                f"row {number} is {row!r}; a row is a story, or a list [final, ..., initial]"
            )
        elif row:
            told = [part for entry in reversed(row) for part in (ANY, _observation(entry))]
            stories.append(ObservationSequence(told[1:], name=f"row {number}"))
    return stories


def _observation(entry: Entry) -> Observation:
    if isinstance(entry, EllipsisType):
        return ANY
    return entry if isinstance(entry, Observation) else Observation(entry)
