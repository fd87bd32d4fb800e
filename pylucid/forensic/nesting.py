"""Records as nested contexts, so that the language's operators can move through evidence."""

from collections.abc import Mapping, Sequence
from typing import Any

from pylucid.contexts import Context
from pylucid.streams import Dimension


def dimension_over(name: str, records: Sequence[Mapping[str, Any]]) -> Dimension[Context]:
    """A dimension whose tags are these records, with an inner dimension for each field."""
    return Dimension(name, _contexts(records))


def _contexts(records: Sequence[Mapping[str, Any]]) -> list[Context]:
    columns = {}
    for field, sample in records[0].items() if records else ():
        tags = [record[field] for record in records]
        tags = _contexts(tags) if isinstance(sample, Mapping) else tags
        # A field that no record has still needs a tag to be a dimension; none of them takes it.
        known = [tag for tag in dict.fromkeys(tags) if tag is not None] or [0]
        columns[Dimension(field, known)] = tags
    return [Context(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
