"""Holding subjects to a model's durations and deadlines."""

from collections.abc import Callable, Sequence
from functools import partial
from math import inf

import numpy as np
from numpy.typing import NDArray

from pylucid.errors import LimitError
from pylucid.logs.subjects.courses import Course
from pylucid.logs.subjects.inquest import task_of
from pylucid.logs.subjects.lifecycle import Lifecycle
from pylucid.logs.subjects.rows import Flags, Indices, Rows, distinct
from pylucid.logs.subjects.shapes import Edges, Ordering, Shape, Timed
from pylucid.logs.subjects.untangling import too_many_orders
from pylucid.logs.subjects.witnesses import TooManyOrders
from pylucid.logs.timed.needs import TooManyZones, fewest
from pylucid.logs.timed.stamped import Columns, Replay
from pylucid.reconstruction.inferences.alignment import States


class Timekeeper:
    def __init__(
        self, rows: Rows, tolerance: int, lifecycle: Lifecycle, place: Callable[[int], str]
    ) -> None:
        """`place` names a row for a message."""
        assert lifecycle.automaton
        self._rows, self._tolerance, self._place = rows, tolerance, place
        self._life, self._automaton = lifecycle, lifecycle.automaton

    def revise(self, starts: Indices, edges: Edges, which: Indices, shapes: list[Shape]) -> None:
        """Gives a shape of its own to each subject that does not fit just as it is stamped."""
        events, times, firsts = self._rows.steps(starts)
        doubtful = np.ones(len(starts), np.bool_)
        if columns := Columns.of(self._automaton):
            letters = columns.letters(events, times, firsts)
            doubtful = ~self._fit_by_columns(columns, letters, firsts, which, shapes)
        replay = Replay(self._automaton, self._life.aligner.free)
        start, ends = np.flatnonzero(self._life.start).tolist(), self._rows.ends(starts)
        lasts = np.append(firsts[1:], len(events))
        for subject in np.flatnonzero(doubtful).tolist():
            shape, own = shapes[which[subject]], slice(firsts[subject], lasts[subject])
            reached = replay.states(start, zip(shape.events, times[own].tolist(), strict=True))
            if not self._may_stop(shape, partial(_has_any, reached)):
                brinks = int(edges.opened[subject]), int(edges.closed[subject])
                which[subject] = len(shapes)
                shapes.append(
                    self._searched(int(starts[subject]), int(ends[subject]), brinks, shape)
                )

    def _fit_by_columns(
        self,
        columns: Columns,
        letters: NDArray[np.uint32],
        firsts: Indices,
        which: Indices,
        shapes: Sequence[Shape],
    ) -> Flags:
        aligner, start = columns.aligner, self._life.start
        spelled, words = distinct(letters, firsts, np.append(firsts[1:], len(letters)))

        def fits(word: int, shape: int) -> bool:
            front, cost = aligner.follow(aligner.begin(start), words[word])
            return not cost and self._may_stop(
                shapes[shape], lambda e: not aligner.finish(front, e)
            )

        pairs, inverse = np.unique(spelled * len(shapes) + which, return_inverse=True)
        return np.array([fits(*divmod(pair, len(shapes))) for pair in pairs.tolist()])[inverse]

    def _may_stop(self, shape: Shape, can_be: Callable[[States], bool]) -> bool:
        """Whether a replay ends well, and needs just the assumptions that its shape will get."""
        life = self._life
        if can_be(life.end & life.may_end):
            return True
        is_lasting = can_be(life.lasting[shape.reach.after] & life.may_end)
        return is_lasting and life.aligner.cost(shape.events, life.start, life.end) > 0

    def _searched(self, start: int, end: int, edges: tuple[int, int], shape: Shape) -> Shape:
        rows, ordering = self._rows, Ordering.BY_CLOCK
        course = Course.of(
            rows.entries(start, end), rows.stamped(start, end), self._tolerance, edges
        )
        try:
            task = task_of(self._life, course, shape.reach)
        except TooManyOrders:
            course, ordering = course._replace(is_as_merged=True), Ordering.UNTRIED
            task = task_of(self._life, course, shape.reach)
        try:
            cost = fewest(self._automaton, task)
        except TooManyZones:
            raise LimitError(
                f"the subject at {self._place(start)}, would need thousands of missing or unlogged"
                " events between two records; give the model an event by which its deadlines stop"
            ) from None
        if cost and course.is_as_merged and len({entry.witness for entry in course.entries}) > 1:
            raise too_many_orders(self._place(start))
        if cost == inf:  # A conflict names records, not events.
            rows.arrange(start, [(index,) for index in range(end - start)])
            shape = shape._replace(events=tuple(entry.event for entry in course.entries))
        return Shape(shape.events, shape.reach, ordering, timed=Timed(course, cost))


def _has_any(members: list[int], states: States) -> bool:
    return bool(states[members].any())
