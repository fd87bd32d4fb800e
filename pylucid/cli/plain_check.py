"""`pylucid check` with a ready model and no option, which needs no parser."""

from pylucid import models
from pylucid.cli.progress import progress_bar
from pylucid.logs import checking
from pylucid.reports.log_text import log_text
from pylucid.reports.terminal import rendered


def print_check(model: str, logs: list[str]) -> int:
    """Gives the exit status."""
    with progress_bar("Checking") as progress:
        result = checking.check(getattr(models, model), *logs, progress=progress)
    print(rendered(log_text(result, everything=False)))
    return 1 if result.findings else 0
