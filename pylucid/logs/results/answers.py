"""Whether a claim holds of some subject of a selection."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from pylucid.contexts.slips import warn
from pylucid.forensic import ObservationSequence, Status
from pylucid.logs.cases.claims import instants_of, verdicts
from pylucid.logs.ledger import SUBJECT, Ledger
from pylucid.logs.results.building import Builder
from pylucid.logs.results.logins import inferred_rows
from pylucid.logs.results.selection import Selection
from pylucid.logs.subjects.shapes import EXPLAINED
from pylucid.logs.subjects.timeline import SOURCE
from pylucid.logs.verdict import NONE_IS_MISSING, LogVerdict
from pylucid.sources.schema import CLOCK, EVENT, LINE, TIME, UNIT

_OUTRANKING = [Status.NECESSARY, Status.UNKNOWN, Status.POSSIBLE, Status.INCONSISTENT]
_UNCERTAIN = "A subject whose records lack a selected field may be one of those selected."
_COMPLETE = "The records of an explained subject are all that happened to it while the log ran."


def answer(
    selection: Selection, claim: ObservationSequence, assumptions: Sequence[str]
) -> LogVerdict:
    chosen, uncertain = selection.chosen, selection.uncertain
    statuses = verdicts(chosen, claim)
    if len(chosen.subjects) + len(uncertain.subjects) != 1:
        _doubt_quantifier(claim)
    if not (statuses == Status.NECESSARY).any():
        statuses = pl.concat([statuses, _if_selected(selection, claim)])
    both = replace(chosen, subjects=pl.concat([chosen.subjects, uncertain.subjects]))
    status = next((s for s in _OUTRANKING if (statuses == s).any()), Status.REFUTED)
    numbers = (statuses == status).arg_true().to_numpy()
    if status is Status.REFUTED:
        numbers = np.arange(len(chosen.subjects))
    lines = _unread(selection, replace(both, subjects=both.subjects[numbers]), status, claim)
    status, reason = (Status.UNKNOWN, _about(both, lines)) if len(lines) else (status, None)
    if status is Status.UNKNOWN:
        reason = reason or "the search reached a limit; a subject's case().test(claim) says which."
    if status is Status.INCONSISTENT:
        reason = "the records of a subject contradict each other, so anything may be true of it."
    added = {
        _UNCERTAIN: (numbers >= len(chosen.subjects)).any(),
        _COMPLETE: status in (Status.NECESSARY, Status.REFUTED),
        NONE_IS_MISSING: status is Status.REFUTED,
    }
    assumed = (*assumptions, *filter(added.get, added))
    return LogVerdict(claim, status, Builder(both).at(numbers), assumed, reason)


def _doubt_quantifier(claim: ObservationSequence) -> None:
    """Whoever tests `never(login)` on a log means that nobody logged in, which is not asked."""
    opposites = {"never": "happened(c)", "always": "happened(~c)"}
    if claim.wording and (word := claim.wording.word) in opposites:
        warn(
            f"test asks whether {word}(c) holds of some one subject, whatever the others did; for"
            f" all of them, test {opposites[word]} and look for .cannot"
        )


def _if_selected(selection: Selection, claim: ObservationSequence) -> pl.Series:
    """What these subjects add. None makes a claim certain, since none is known to be selected.

    Of one that shows nothing amiss, what only may lie beyond the log's edges is as a subject that
    is missing whole, unless the claim is about all time and the subject names what was selected.
    """
    uncertain = selection.uncertain
    statuses = verdicts(uncertain, claim)
    is_amiss = (uncertain.subjects["status"] != EXPLAINED).to_numpy().copy()
    is_amiss[inferred_rows(uncertain)[SUBJECT].to_numpy()] = True
    if len(statuses) and not instants_of(claim):
        is_amiss |= selection.hinted()
    is_idle = (statuses == Status.POSSIBLE) & ~pl.Series(is_amiss)
    return statuses.set(is_idle, Status.REFUTED).replace(Status.NECESSARY, Status.POSSIBLE)


def _unread(
    selection: Selection, deciding: Ledger, status: Status, claim: ObservationSequence
) -> pl.DataFrame:
    """The unrecognised lines that might change the answer."""
    if status is Status.NECESSARY:
        return selection.unread.clear()
    whole, is_unread = selection.chosen, pl.col(EVENT) == len(deciding.plan.machine.tags)
    if status is Status.UNKNOWN:
        return deciding.rows_of().filter(is_unread)
    # Those of a subject that has records were in its case. Any other may tell of a new subject.
    lines = selection.unread
    if instants := instants_of(claim):
        slack = whole.plan.identity.tolerance
        is_near = pl.col(TIME).is_between(instants[0] - slack - pl.col(UNIT), instants[-1] + slack)
        lines = lines.filter(is_near | pl.col(CLOCK).is_null() | (pl.col(UNIT) == 0))
    return lines


def _about(ledger: Ledger, lines: pl.DataFrame) -> str:
    lines = lines.select(SOURCE, LINE).unique().sort(SOURCE, LINE)
    source, line = lines.row(0)
    others = f", as might {len(lines) - 1:,} more" if len(lines) > 1 else ""
    return (
        f"line {line} of {ledger.sources[source].path} is not recognised, and might change the"
        f" answer{others}."
    )
