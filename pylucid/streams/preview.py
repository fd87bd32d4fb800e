"""A corner of a stream as a table, for notebooks."""

from html import escape
from typing import Any

from pylucid.contexts import Dimension
from pylucid.contexts.spelling import short_text, tag_text
from pylucid.evaluation import evaluate, limits
from pylucid.expressions.dependence import free_dimensions
from pylucid.expressions.nodes import Node
from pylucid.streams.dimension import TIME
from pylucid.streams.tables import html_table

COLUMNS, ROWS = 12, 6


def preview(node: Node, caption: str) -> str:
    """The first values along up to two dimensions, or else the reason that there are none."""
    try:
        with limits(seconds=0.5, megabytes=200):
            body = _table(node)
    except Exception as error:  # showing a stream must never fail
        body = f"<p>{escape(f'{type(error).__name__}: {error}')}</p>"
    return f"<pre>{escape(caption)}</pre>{body}"


def _table(node: Node) -> str:
    rank = free_dimensions(node)
    free = [d for d in ([TIME] if rank is None else rank) if d.is_integer or d.tags]
    across, *others = sorted(free, key=lambda d: (-len(_tags(d, COLUMNS)), d.name)) or [TIME]
    columns = _tags(across, COLUMNS)
    headers = list(map(tag_text, columns))

    def cells(row: dict[Dimension, Any]) -> list[str]:
        return [short_text(evaluate(node, {**row, across: tag})) for tag in columns]

    if not others:
        return html_table([across, *headers], [["value", *cells({})]])
    down = others[0]
    rows = [[tag_text(tag), *cells({down: tag})] for tag in _tags(down, ROWS)]
    return html_table([f"{down} \\ {across}", *headers], rows)


def _tags(dimension: Dimension, most: int) -> list[Any]:
    return list(range(most) if dimension.tags is None else dimension.tags[:most])
