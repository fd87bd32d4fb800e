"""The searches that say what is amiss with one subject under a model that measures time."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from functools import cached_property
from math import inf

from pylucid.logs.subjects.courses import Course
from pylucid.logs.subjects.lifecycle import Fit, Lifecycle, Reach
from pylucid.logs.subjects.shapes import Timed
from pylucid.logs.subjects.witnesses import merged
from pylucid.logs.timed.needs import Search, fewest
from pylucid.logs.timed.places import Brink, Task
from pylucid.logs.timed.tracing import Trace
from pylucid.reconstruction.inferences.alignment import Insertion


def task_of(life: Lifecycle, course: Course, reach: Reach) -> Task:
    before, after = life.lasting[reach.before], life.going_on(reach.after)
    return Task(
        course.places(life.aligner.unread),
        life.start,
        life.end,
        Brink(course.opened, life.start | before) if before.any() else None,
        Brink(course.closed, after) if after.any() else None,
        frozenset(life.aligner.free),
    )


class Inquest:
    def __init__(self, life: Lifecycle, timed: Timed, reach: Reach) -> None:
        assert life.automaton
        self._life, self._automaton, self._reach = life, life.automaton, reach
        self._course, self._cost = timed
        self._task = task_of(life, self._course, reach)
        self._every = frozenset(range(life.aligner.unread))

    def fit(self) -> Fit:
        life, cost, task = self._life, self._cost, self._task
        if cost == inf:
            return Fit(inf, life.start, life.end, False, False)
        read = self._course.only(self._read())
        needs_unread = read != self._course and self._is_worse(read)
        if read != self._course and not needs_unread:
            return Inquest(life, Timed(read, cost), self._reach).fit()
        # Where every state that can last is an end, the log's end makes no difference.
        may_differ = task.closing and (task.closing.states & ~(life.end & life.may_end)).any()
        ended = self._search
        if may_differ:
            ended = Search(self._automaton, task._replace(closing=None), cost)
        if not task.opening or self._search.afresh() == cost:
            began_earlier, goes_on = False, ended.afresh() > cost
        else:
            began_earlier, goes_on = True, ended.cost() > cost
        return Fit(cost, life.start, life.end, began_earlier, goes_on, needs_unread)

    def is_reordered(self) -> bool:
        """Whether more would be missing in the order of the clocks."""
        has_choice = any(len(place.moves) > 1 for place in self._task.places)
        return has_choice and self._is_worse(self._course._replace(is_as_merged=True))

    def trace(self, shunned: Collection[int]) -> Trace:
        return Trace(self._search, int(self._cost), shunned)

    def unavoidable(self, events: Collection[int]) -> list[Insertion]:
        """Those of these events that every run adds. Lines that were not read have no slots."""
        task = task_of(self._life, self._course.only(self._read()), self._reach)
        task = task._replace(opening=None, free=self._every.difference(events))
        if not 0 < (cost := fewest(self._automaton, task)) < inf:
            return []
        return Trace(Search(self._automaton, task, cost), int(cost)).insertions()

    def conflict(self) -> list[int]:
        """Records that no run holds at their times, of which none can be dropped."""
        search = Search(self._automaton, self._task._replace(free=self._every))
        first = self._firsts[search.stuck] if search.stuck is not None else 0
        candidates, kept = [index for index in self._read() if index >= first], list[int]()
        while self._is_possible(kept):
            # The fewest of the candidates that clash with those kept. They are mostly near.
            def clash(count: int, candidates: list[int] = candidates) -> bool:
                return not self._is_possible([*candidates[:count], *kept])

            most = 1
            while most < len(candidates) and not clash(most):
                most *= 2
            count = bisect_left(range(min(most, len(candidates))), True, most // 2, key=clash)
            *candidates, needed = candidates[:count]
            kept.insert(0, needed)
        return kept

    def deciding_tests(self, conflict: Sequence[int]) -> list[int]:
        """Tests without which the records would not clash, of which none can be dropped."""
        ignored, tests = frozenset[int](), range(len(self._automaton.tests))
        for test in tests:
            if not self._is_possible(conflict, ignored | {test}):
                ignored |= {test}
        return [test for test in tests if test not in ignored]

    def events(self, records: Sequence[int]) -> list[int]:
        return [self._course.entries[index].event for index in records]

    @cached_property
    def _search(self) -> Search:
        return Search(self._automaton, self._task, self._cost)

    @cached_property
    def _firsts(self) -> list[int]:
        course = self._course
        return [
            *(step[0] for step in merged(course.entries, course.tolerance)),
            len(course.entries),
        ]

    def _read(self) -> list[int]:
        unread = self._life.aligner.unread
        return [index for index, entry in enumerate(self._course.entries) if entry.event != unread]

    def _is_worse(self, course: Course) -> bool:
        task = task_of(self._life, course, self._reach)
        return Search(self._automaton, task, self._cost).cost() > self._cost

    def _is_possible(self, records: Sequence[int], ignored: frozenset[int] = frozenset()) -> bool:
        task = task_of(self._life, self._course.only(records), self._reach)
        automaton = self._automaton.ignoring(ignored) if ignored else self._automaton
        return Search(automaton, task._replace(free=self._every, opening=None)).afresh() < inf
