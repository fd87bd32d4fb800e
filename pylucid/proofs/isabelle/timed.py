"""The parts of a certificate with real times, in the terms of Histories.thy."""

from collections.abc import Iterable
from math import isinf

from pylucid.proofs.checker.check import needs
from pylucid.proofs.checker.contents import (
    Certificate,
    Frame,
    Group,
    Member,
    Observation,
    Place,
    Run,
    Story,
    Time,
)
from pylucid.proofs.checker.machine import Machine
from pylucid.proofs.checker.runs import History
from pylucid.proofs.checker.terms import Marker, Term, Values
from pylucid.proofs.checker.zones import NOW, meaning
from pylucid.proofs.isabelle.writing import MAX_UNFOLDED, Writer, lines, listed, require_within

MAX_TESTS = 200
"""Isabelle tries every test of time in every step."""


class TimedWriter(Writer):
    IMPORTED = ("Timed_Certificate", "Accounts", "Zones", "Histories", *Writer.IMPORTED)
    STATUS, SOUND = "timed_status TYPE('t::linordered_idom)", "timed_check_sound"
    TYPES = "timed_model", "account", "timed_exhibit", "timed_member"

    def __init__(self, certificate: Certificate) -> None:
        super().__init__(certificate)
        self._time, model = self._statement.time or Time(), self._statement.model
        require_within(len(self._time.tests), MAX_TESTS, "tests of time")
        self._width = len(model.state) + len(model.event) + len(self._time.tests)
        self._ruled_out = needs(self._statement)[1]
        self._items: dict[int, str] = {}

    def _roots(self) -> list[Term]:
        conditions = (mark.condition for mark in self._time.marks)
        return [*super()._roots(), self._statement.model.may_end, *conditions]

    def _model(self) -> str:
        plain = self._define("the_rules", "model", super()._model())
        clocks = [(0, 0), *(clock[1:] for clock in self._time.clocks)]
        tests = (
            f"{self._point(instant, 'Reading', 'Since')} {_bound(limit)}"
            for instant, limit in self._time.tests
        )
        ending = self._terms[self._statement.model.may_end]
        return f"Timed_model {plain} {ending} {clocks} {lines(tests)}"

    def _point(self, instant: int, zero: str = "Zero", mark: str = "Mark") -> str:
        if instant < self._time.first_mark:
            return "Now" if instant == NOW else f"{zero} {instant - 1}"
        condition, number, _ = self._time.marks[instant - self._time.first_mark]
        return f"{mark} {self._terms[condition]} {number - 1}"

    def _story(self, story: Story) -> str:
        items = lines(self._item(seen, 0) for seen in story.observations)
        self._items[id(story)] = self._define("story_", "item list", items, story.name)
        return self._rest(story, (0, 0))

    def _rest(self, story: Story, place: Place) -> str:
        """What is left of a story from a place on."""
        (index, done), items = place, self._items[id(story)]
        if done:
            items = f"{self._item(story.observations[index], done)} # drop {index + 1} {items}"
        elif index:
            items = f"drop {index} {items}"
        return f"({(story.zero or 1) - 1}, {items})"

    def _item(self, seen: Observation | Group, done: int) -> str:
        terms = self._terms
        if isinstance(seen, Group):
            left = (row for number, row in enumerate(seen.rows) if not done >> number & 1)
            rows = listed(f"({terms[r.property]}, {_timing(r.on_event, r.period)})" for r in left)
            return (
                f"Rows {terms[seen.between if done else seen.before]} {terms[seen.between]} {rows}"
            )
        require_within(seen.most or seen.least, MAX_UNFOLDED, "steps in one observation")
        most = "None" if seen.most is None else f"(Some {seen.most - done})"
        period = None if done else seen.period
        timing = _timing(seen.on_event and period is not None, period)
        return f"Stretch {terms[seen.property]} {max(seen.least - done, 0)} {most} ({timing})"

    def _run(self, run: Run) -> str:
        history, columns = History(Machine(self._statement), run), self._time.tests.values()
        steps = [
            (*step, *(history.passes(index, column) for column in columns))
            for index, step in enumerate(run.steps[:-1])
        ]
        written = list(map(self._values, [*steps, self._padded(run.steps[-1])]))
        return f"({self._chunked('run', written)},\n    {list(run.instants)}, {[0, *run.offsets]})"

    def _member(self, member: Member) -> str:
        stories, denied = self._ruled_out or ((), ())
        state = "None" if member.state is None else f"Some {self._values(member.state)}"
        fields = [
            listed(map(self._frame, member.recent)),
            state,
            listed(map(self._rest, stories, member.position)),
            listed(self._rest(denied[0], place) for [place] in sorted(member.denied)),
            listed(
                f"Bound ({self._point(x)}) ({self._point(y)}) {_bound(limit)}"
                for x, y, limit in member.zone
            ),
        ]
        return f"({', '.join(fields)})"

    def _frame(self, frame: Frame) -> str:
        return super()._frame(frame if isinstance(frame, Marker) else self._padded(frame))

    def _padded(self, step: Values) -> Values:
        return step + (None,) * (self._width - len(step))


def _bound(limit: int) -> str:
    ticks, is_strict = meaning(limit)
    return f"{is_strict} ({ticks})"


def _timing(on_event: bool, period: Iterable[float] | None) -> str:
    ends = ["None" if isinf(end) else f"(Some ({end}))" for end in period or ()] or ["None"] * 2
    return " ".join(["Timing", str(on_event), *ends])
