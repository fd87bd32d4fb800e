"""Showing on a terminal how far a long command has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pylucid.reports.terminal import console


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None] | None]:
    screen = console(stderr=True)
    if not screen.is_terminal:
        yield None
        return
    from rich.progress import Progress

    with Progress(console=screen, transient=True) as bar:
        task = bar.add_task(label, total=1)
        yield lambda share: bar.update(task, completed=share)
