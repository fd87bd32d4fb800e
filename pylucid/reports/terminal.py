"""Printing to a terminal, where users' text must stay text."""

from collections.abc import Iterable

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

PIPED_WIDTH = 10_000
"""What goes to a file or a pipe is not wrapped, so that each finding stays one line."""


def console(*, stderr: bool = False) -> Console:
    """A console that reads no markup and no emoji codes in what it prints."""
    made = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not made.is_terminal:
        made.width = PIPED_WIDTH
    return made


def rendered(view: RenderableType, *, styled: bool = True) -> str:
    """The text that standard output would show, without the blanks that pad its lines."""
    screen = console() if styled else Console(width=PIPED_WIDTH, color_system=None)
    with screen.capture() as capture:
        screen.print(view)
    return "\n".join(line.rstrip(" ") for line in capture.get().splitlines())


def harmless(text: object, *, multiline: bool = False) -> str:
    r"""The text with control and direction characters spelled out, so they cannot redraw a screen.

    >>> print(harmless("root\x1b[2K\n"))
    root\x1b[2K\n
    """
    kept = "\n" if multiline else ""
    return "".join(c if c.isprintable() or c in kept else ascii(c)[1:-1] for c in str(text))


def table(headers: Iterable[object], rows: Iterable[Iterable[object]]) -> Table:
    """A plain table of harmless cells, which folds a long cell and never cuts it short."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for header in headers:
        made.add_column(Text(harmless(header)), overflow="fold")
    for row in rows:
        made.add_row(*(Text(harmless(cell)) for cell in row))
    return made
