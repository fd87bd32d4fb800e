"""Answering a question from the sessions' bounds and the time that the sources cover."""

from collections.abc import Callable, Iterator, Sequence
from datetime import timedelta
from functools import partial

import polars as pl

from pylucid.errors import LucidValueError, did_you_mean
from pylucid.examination.asking.answers import Answer
from pylucid.examination.asking.fitting import fits
from pylucid.examination.asking.presence import Stretch
from pylucid.examination.asking.questions import Question
from pylucid.examination.asking.silence import ZONES, Silence, unknown_zone
from pylucid.examination.exhibits import Coverage, ExaminedHost, Period, Reference
from pylucid.examination.findings import Finding
from pylucid.examination.logs.names import short
from pylucid.examination.sessions import Session
from pylucid.forensic import Status
from pylucid.sources.options import option

_NEIGHBOURS = 2
"""How many sessions before the time, and after it, are in an answer's case."""
_OPENS_AFTER, _OPENS_BEFORE = pl.col("opens_after"), pl.col("opens_before")
_CLOSES_AFTER, _CLOSES_BEFORE = pl.col("closes_after"), pl.col("closes_before")


class Answering:
    def __init__(
        self,
        question: Question,
        hosts: Sequence[ExaminedHost],
        sessions: pl.DataFrame,
        findings: Sequence[Finding],
        unread: Sequence[str],
        at_rows: Callable[[Sequence[int]], Sequence[Session]],
    ) -> None:
        self._question, self._at_rows = question, at_rows
        asked = _asked(question.host, hosts, sessions)
        self._zone = _zone(question, list(asked.values()))
        self._period = question.period(self._zone)
        is_absolute = bool(question.at and (self._zone or question.at[0].tzinfo))
        self._on_own_clock = not is_absolute and not all(h.has_zone for h in asked.values())
        named: dict[str, list[ExaminedHost]] = {}
        for host in asked.values():
            named.setdefault(short(host.name), []).append(host)
        discredited = {s for f in findings if f.may_hide_sessions for s in f.sources}
        self._silences = [
            Silence(h, self._period, is_absolute, discredited) for h in named.values()
        ]
        self._hosts, self._unread = list(asked.values()), unread
        adrift = [place for place, host in asked.items() if is_absolute and not host.has_zone]
        rows = sessions.with_row_index("position").filter(pl.col("place").is_in(list(asked)))
        rows = rows.with_columns(is_adrift=pl.col("place").is_in(adrift) & pl.col("is_local"))
        slack = pl.when("is_adrift").then(ZONES).otherwise(timedelta())
        self._fitting = fits(rows, question).with_columns(
            _OPENS_AFTER - slack,
            _CLOSES_AFTER - slack,
            _OPENS_BEFORE + slack,
            _CLOSES_BEFORE + slack,
        )

    def answer(self) -> Answer:
        rows, is_sure = self._fitting, pl.col("is_sure")
        if period := self._period:
            is_apart = (period.end < _OPENS_AFTER) | (period.start > _CLOSES_BEFORE)
            rows = rows.filter(~is_apart.fill_null(False))
            is_sure &= (period.end >= _OPENS_BEFORE) & (period.start <= _CLOSES_AFTER)
        if len(sure := rows.filter(is_sure)):
            return self._answer(Status.NECESSARY, sure, f"one is shown by {self._shown(sure)}")
        if len(rows):
            why = f"one is shown by {self._shown(rows)}, but {self._weakness(rows)}"
            return self._answer(Status.POSSIBLE, rows, why)
        if doubt := next(filter(None, (silence.doubt for silence in self._silences)), None):
            return self._answer(Status.POSSIBLE, rows, f"no source shows one, but {doubt}")
        kinds = " or ".join(dict.fromkeys(witness.sessions for witness in self._witnesses()))
        why = f"all {kinds} of that time are in {self._silent()}, and none fits"
        return self._answer(Status.REFUTED, rows, why)

    def _answer(self, status: Status, rows: pl.DataFrame, why: str) -> Answer:
        period, positions = self._period or self._all_time(status), rows["position"].to_list()
        word = {Status.NECESSARY: "must", Status.POSSIBLE: "may", Status.REFUTED: "cannot"}[status]
        return Answer(
            question=self._question,
            status=status,
            reason=f"A {self._question} {word} have been open{self._when(status, period)}: {why}.",
            sessions=self._at_rows(positions),
            positions=positions,
            assumptions=tuple(dict.fromkeys(self._assumptions(status))),
            period=period,
            silent=[s for h in self._hosts for s in h.sources if status is not Status.NECESSARY],
            stretches=partial(self._stretches, status, period, positions[:1]),
        )

    def _witnesses(self) -> list[Coverage]:
        return [witness for silence in self._silences if (witness := silence.witness)]

    def _all_time(self, status: Status) -> Period | None:
        if status is Status.REFUTED:
            return Period.around(witness.period for witness in self._witnesses())
        seen = self._fitting.select(
            pl.min_horizontal(_OPENS_BEFORE, _CLOSES_AFTER).min(),
            pl.max_horizontal(_OPENS_BEFORE, _CLOSES_AFTER).max().alias("last"),
        )
        sources = (s for silence in self._silences for h in silence.hosts for s in h.sources)
        periods = [source.period for source in sources if source.period]
        return Period.around([*periods, *(Period(*row) for row in seen.drop_nulls().rows())])

    def _when(self, status: Status, period: Period | None) -> str:
        zone = "" if self._on_own_clock else " UTC"
        if period is None or (self._period is None and status is not Status.REFUTED):
            return ""
        if period.end - period.start < timedelta(seconds=1):
            return f" at {period.start:%Y-%m-%d %H:%M:%S}{zone}"
        return f" at {'any' if status is Status.REFUTED else 'some'} time from {period}{zone}"

    def _shown(self, rows: pl.DataFrame) -> str:
        return _listed(
            [source.brief for source in self._at_rows(rows["position"][:1].to_list())[0].sources]
        )

    def _silent(self) -> str:
        return _listed(
            [source.brief for witness in self._witnesses() for source in witness.sources]
        )

    def _weakness(self, rows: pl.DataFrame) -> str:
        row, period = rows.row(0, named=True), self._period
        if row["is_disputed"]:
            return "its records contradict each other"
        asked, named = self._question.user, row["user"]
        if not row["is_sure"] and asked and named and named != asked:
            return f"its user is spelled {named}, which may be another account; ask by that name"
        if not row["is_sure"]:
            return "its records do not settle whose it is and where it came from"
        if row["is_adrift"]:
            return unknown_zone(row["host"])
        if period and not row["end"] and (row["closes_after"] or period.start) < period.start:
            return "no record shows when it ended"
        return "that time is at its very edge" if row["start"] else "no record shows when it began"

    def _assumptions(self, status: Status) -> Iterator[str]:
        if status is Status.NECESSARY:
            yield "The records that show the session are genuine."
        if status is Status.REFUTED:
            yield "No session was removed from every source that held it."
            for kind in (w.sessions for w in self._witnesses() if w.sessions != "sessions"):
                yield f"Only {kind} are meant, since these sources need not record others."
            if self._unread:
                yield f"No such session is in what could not be read: {_listed(self._unread)}."
            for witness in self._witnesses():
                if not witness.begins_at_boot:
                    start = f"{witness.period.start:%Y-%m-%d %H:%M:%S}"
                    yield f"No session from before {start} went on without a trace."
        if self._question.at and not self._question.at[0].tzinfo:
            clock = "on the logs' own clock" if self._on_own_clock else f"in {self._zone or 'UTC'}"
            yield f"The time that was asked about is {clock}."
        for host in self._hosts:
            if self._question.at and host.is_year_guessed:
                yield f"The year of {host.name}'s log is as guessed. Give it with {option('year')}."

    def _stretches(self, status: Status, period: Period | None, shown: list[int]) -> list[Stretch]:
        """The sure sessions at the time and nearest to it, and the sources' silence in it."""
        if period is None:
            return []
        sure = self._fitting.filter("is_sure").drop_nulls(["opens_before", "closes_after"])
        near = [
            sure.filter(period.start > _CLOSES_AFTER).top_k(_NEIGHBOURS, by=_CLOSES_AFTER),
            sure.filter(pl.col("position").is_in(shown)),
            sure.filter(period.end < _OPENS_BEFORE).bottom_k(_NEIGHBOURS, by=_OPENS_BEFORE),
        ]
        chosen = pl.concat(near).unique("position").sort(_OPENS_BEFORE, "position")
        found = [
            Stretch(start, end, True, _listed(list(map(str, session.records))), session.records)
            for session, (start, end) in zip(
                self._at_rows(chosen["position"].to_list()),
                chosen.select(_OPENS_BEFORE, _CLOSES_AFTER).rows(),
                strict=True,
            )
        ]
        if status is Status.REFUTED:
            # A log's first line stands for it, so that a certificate has its SHA-256.
            silent = (source for witness in self._witnesses() for source in witness.sources)
            firsts = [Reference(source, 1) for source in silent if source.unit == "line"]
            found.append(Stretch(*period, False, f"The silence of {self._silent()}", firsts))
        return found


def _asked(
    wanted: str | None, hosts: Sequence[ExaminedHost], sessions: pl.DataFrame
) -> dict[int, ExaminedHost]:
    if wanted is None:
        return dict(enumerate(hosts))
    names = [*sessions.select("place", "host").unique().rows(), *enumerate(h.name for h in hosts)]
    if asked := {n: hosts[n] for n, name in sorted(names) if short(name) == short(wanted)}:
        return asked
    known = [name for _, name in names]
    raise LucidValueError(f"the collection has no host {wanted!r}{did_you_mean(wanted, known)}")


def _zone(question: Question, hosts: Sequence[ExaminedHost]) -> str | None:
    """The hosts' zone, in which a time without one is meant."""
    zones = sorted({host.zone for host in hosts if host.zone})
    if len({question.period(zone) for zone in zones}) > 1:
        raise LucidValueError(
            f"the hosts are in several zones, {_listed(zones)}; add one to the time, as in"
            " 2024-03-05T14:07Z or 2024-03-05T14:07+01:00, or ask about one host"
        )
    return zones[0] if zones else None


def _listed(things: Sequence[str]) -> str:
    *others, last = things = list(dict.fromkeys(things)) or ["other records"]
    if len(things) > 4:
        others, last = things[:3], f"{len(things) - 3} more"
    return f"{', '.join(others)} and {last}" if others else last
