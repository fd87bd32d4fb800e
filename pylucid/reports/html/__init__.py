"""The report: one page that works offline and prints well. Jinja2 is loaded only to write one."""

from collections.abc import Iterable
from os import PathLike

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic import Case, ObservationSequence
from pylucid.logs import LogResult
from pylucid.reports.files import StrPath

__all__ = ["write_report"]


def write_report(
    path: StrPath,
    about: Case | LogResult,
    claims: Iterable[ObservationSequence] = (),
    *,
    sources: Iterable[StrPath] = (),
) -> None:
    """Write the report on a case and its claims, or on the result of `check`, as one HTML file.

    `sources` are files that it rests on beyond the logs, such as the one that defines the model.
    The report gives the SHA-256 of each, and is never written over one.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> page = getfixture("tmp_path") / "report.html"
    >>> write_report(page, check(sshd, "examples/logs/auth-missing-login.log"))
    >>> "A login must have been accepted before its session opened." in page.read_text("utf-8")
    True
    """
    from pylucid.reports.findings import examine
    from pylucid.reports.html.case_page import case_page
    from pylucid.reports.html.destination import Destination
    from pylucid.reports.html.log_page import log_page
    from pylucid.reports.html.provenance import Provenance, digests

    if not isinstance(about, Case | LogResult):
        raise LucidTypeError(
            "write_report takes a path, and then a Case or the result of check;"
            f" got a {type(about).__name__}"
        )
    if isinstance(claims, ObservationSequence) or isinstance(sources, str | PathLike):
        raise LucidTypeError("claims and sources are lists: put a single one in brackets")
    stories, provenance = list(claims), Provenance(digests(sources))
    if isinstance(about, Case):
        destination = Destination(path, list(provenance.digests))
        destination.write(case_page(examine(about, stories), provenance))
    elif stories:
        raise LucidValueError("claims about a log are tested by check: give them to it as claims=")
    else:
        destination = Destination(path, [*provenance.digests, *(s.path for s in about.sources)])
        destination.write(log_page(about, provenance))
