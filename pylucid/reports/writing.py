"""The face of the package: what `--html` and `--format json` give, from Python."""

import json
from collections.abc import Iterable
from os import PathLike

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.examination import Examination
from pylucid.forensic import Case, ObservationSequence
from pylucid.logs import LogResult
from pylucid.reports.files import StrPath


def write_report(
    path: StrPath,
    about: Case | LogResult | Examination,
    claims: Iterable[ObservationSequence] = (),
    *,
    sources: Iterable[StrPath] = (),
) -> None:
    """Write the report on a case and its claims, or on what `check` or `examine` gave, as HTML.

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

    stories = _claims("write_report takes a path, and then", about, claims, sources)
    provenance = Provenance(digests(sources))
    destination = Destination(path, [*provenance.digests, *(s.path for s in about.sources)])
    if isinstance(about, Case):
        destination.write(case_page(examine(about, stories), provenance))
    elif isinstance(about, Examination):
        from pylucid.reports.examination_files import guard
        from pylucid.reports.html.examination_page import examination_page

        guard(path, about.paths)
        Destination(path, list(provenance.digests)).write(examination_page(about, None, provenance))
    else:
        destination.write(log_page(about, provenance))


def to_json(
    about: Case | LogResult | Examination, claims: Iterable[ObservationSequence] = ()
) -> str:
    """The JSON that `pylucid run` prints for a case and its claims, or `check` or `examine` does.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> json.loads(to_json(check(sshd, "examples/logs/auth-missing-login.log")))["counts"]
    {'explained': 15, 'gap': 1, 'contradiction': 0}
    """
    from pylucid.reports.case_json import case_json
    from pylucid.reports.findings import examine
    from pylucid.reports.log_json import log_json

    stories = _claims("to_json takes", about, claims, ())
    if isinstance(about, Case):
        return json.dumps(case_json(examine(about, stories), {}), indent=2) + "\n"
    if isinstance(about, Examination):
        from pylucid.reports.examination_json import examination_json

        return "".join(examination_json(about))
    return "".join(log_json(about))


def _claims(
    usage: str, about: object, claims: Iterable[ObservationSequence], sources: object
) -> list[ObservationSequence]:
    """The claims as a list, once the arguments are known to go together."""
    if not isinstance(about, Case | LogResult | Examination):
        raise LucidTypeError(
            f"{usage} a Case or the result of check or examine; got a {type(about).__name__}"
        )
    if isinstance(claims, ObservationSequence) or isinstance(sources, str | PathLike):
        raise LucidTypeError("claims and sources are lists: put a single one in brackets")
    stories = list(claims)
    if stories and isinstance(about, LogResult):
        raise LucidValueError("claims about a log are tested by check: give them to it as claims=")
    if stories and isinstance(about, Examination):
        raise LucidValueError("an examination takes no claims: use its method ask")
    return stories
