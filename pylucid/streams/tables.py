"""Small tables for notebooks."""

from collections.abc import Iterable
from html import escape


def html_table(headers: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    """A table in which every header and cell is escaped text.

    >>> html_table(["a"], [["<b>"]])
    '<table><thead><tr><th>a</th></tr></thead><tbody><tr><td>&lt;b&gt;</td></tr></tbody></table>'
    """
    body = "".join(_row("td", row) for row in rows)
    return f"<table><thead>{_row('th', headers)}</thead><tbody>{body}</tbody></table>"


def _row(element: str, cells: Iterable[object]) -> str:
    return "<tr>" + "".join(f"<{element}>{escape(str(c))}</{element}>" for c in cells) + "</tr>"
