"""What a check found. What needs Polars is imported when it is called."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING

from pylucid.forensic import ObservationSequence, Status
from pylucid.logs.model import LogModel
from pylucid.logs.records import Record, Source
from pylucid.logs.subject import Subject
from pylucid.logs.verdict import LogVerdict

if TYPE_CHECKING:
    import polars as pl

    from pylucid.logs.plan import Plan
    from pylucid.logs.results.selection import Selection
    from pylucid.logs.subjects.examination import Part


class LogResult:
    """The result of `check`. Its sequences build their members on demand.

    >>> from pylucid import check
    >>> from pylucid.models import sshd
    >>> result = check(sshd, "examples/logs/auth-missing-login.log")
    >>> result.counts["gap"], [login.inferred for login in result.logins]
    (1, [False, False, True, False])
    >>> result.to_frame().filter(status="gap").select("host", "missing").rows()
    [('gateway', ['accepted'])]
    """

    def __init__(self, selection: Selection, assumptions: Sequence[str]) -> None:
        from pylucid.logs.results.building import Builder
        from pylucid.logs.results.frames import Frames
        from pylucid.logs.results.logins import login_rows

        self._selection, ledger = selection, selection.chosen
        self._build, self._login_rows = Builder(ledger), cache(partial(login_rows, ledger))
        self.frames = Frames(ledger, self._login_rows)
        """For views that write millions of rows. Its columns may change between releases."""
        self.model: LogModel = ledger.plan.model
        self.sources: tuple[Source, ...] = ledger.sources
        """Oldest first."""
        self.assumptions: tuple[str, ...] = tuple(assumptions)
        """What the whole result rests on."""
        self.counts: Mapping[str, int] = self.frames.counts()
        """How many subjects have each status."""

    @property
    def subjects(self) -> Sequence[Subject]:
        """All of them, in the order in which they first appear."""
        return self._build.all()

    @property
    def findings(self) -> Sequence[Subject]:
        """The subjects with a gap or a contradiction."""
        return self._build.findings()

    @cached_property
    def assumed(self) -> Sequence[Subject]:
        """The subjects that are explained only under an assumption of their own."""
        return self._build.assumed()

    @property
    def logins(self) -> Sequence[Record]:
        """The records of the model's `login` event, and those that must be missing."""
        return self._logins[0]

    @property
    def inferred_logins(self) -> Sequence[Record]:
        """Those of `logins` that no line tells of."""
        return self._logins[1]

    @cached_property
    def _logins(self) -> tuple[Sequence[Record], Sequence[Record]]:
        from pylucid.logs.results.logins import logins_of

        return logins_of(self._selection.chosen, self._login_rows())

    @property
    def claims(self) -> Mapping[str, Mapping[Status, int]]:
        """For each claim, how many subjects give it each status."""
        return self.frames.claim_counts()

    def select(self, **fields: object) -> LogResult:
        """The subjects whose records give these fields these values, or one of a list of them.

        >>> from pylucid import check
        >>> from pylucid.models import sshd
        >>> check(sshd, "examples/logs/auth.log").select(user="carol", address="127.0.0.66")
        <LogResult of sshd: 2 explained, 0 gap, 0 contradiction>
        """
        return LogResult(self._selection.narrowed(fields), self.assumptions)

    def test(self, claim: ObservationSequence) -> LogVerdict:
        """Whether the claim must, may or cannot hold of some subject.

        >>> from pylucid import check, happened
        >>> from pylucid.models import sshd
        >>> root = check(sshd, "examples/logs/auth.log").select(user="root")
        >>> root.test(happened({sshd.event: "accepted"}, name="root logged in"))
        <LogVerdict on 'root logged in': refuted>
        """
        from pylucid.logs.results.answers import answer

        return answer(self._selection, claim, self.assumptions)

    def to_frame(self) -> pl.DataFrame:
        """A row for each of `subjects`.

        Its columns are the subject's fields, `status`, the `source`, `line` and `time` of its first
        record, the number of its `records`, its `missing` events, and one for each claim.
        """
        return self.frames.subjects()

    def records_frame(self, *, categorical: bool = False) -> pl.DataFrame:
        """A row for each record, subject by subject.

        Its columns are `subject` and `source`, as positions in `subjects` and `sources`, then
        `line`, `time`, `event` and the fields. Those are text, or else categorical.
        """
        return self.frames.records(categorical)

    @property
    def spans(self) -> pl.DataFrame:
        """The `first` and `last` time of the lines of each `source` and `host`.

        There is one more row wherever a clock steps far back.
        """
        return self.frames.spans()

    def __repr__(self) -> str:
        counts = ", ".join(f"{count} {status}" for status, count in self.counts.items())
        return f"<LogResult of {self.model.name}: {counts}>"


def result_of(plan: Plan, parts: Sequence[Part], assumptions: Sequence[str]) -> LogResult:
    """The result of examining some sources, with the plan's claims tested on every subject."""
    from pylucid.logs.cases.claims import verdicts
    from pylucid.logs.ledger import Ledger
    from pylucid.logs.results.namesakes import namesakes
    from pylucid.logs.results.selection import Selection

    ledger = Ledger.of(plan, parts)
    tested = (verdicts(ledger, claim).alias(f"#{name}") for name, claim in plan.claims.items())
    ledger = replace(ledger, subjects=ledger.subjects.with_columns(tested))
    assumed = (*plan.model.assumes, *assumptions, *namesakes(ledger))
    return LogResult(Selection.whole(ledger), assumed)
