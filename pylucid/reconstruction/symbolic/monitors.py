"""Accounts as circuits that read a run.

One that must be explained needs some cut, so the solver chooses it. One that is denied must fail
in every cut, so its circuit follows them all at once and leaves no choice.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from pylucid.reconstruction.questions.question import Account, Story, Stretch
from pylucid.reconstruction.questions.stories import Reading
from pylucid.reconstruction.symbolic import terms
from pylucid.reconstruction.symbolic.steps import Test
from pylucid.reconstruction.symbolic.terms import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Term,
    Variable,
    all_of,
    any_of,
    at_most,
    before,
    choose,
    equal,
    implies,
    latch,
    less,
    not_,
    number,
)
from pylucid.reconstruction.systems.formulas import Formula

FOLLOWED = 1024
"""The most cuts of a stretch of a denied story that are followed at once.

Past that its circuit misses some. That can make a run seem to answer the question, which the
replay finds out, but it cannot make a false proof.
"""

Tests: TypeAlias = Callable[[Formula], Test]


class Monitor(NamedTuple):
    goes_on: Term
    """Holds in every step of a run that it accepts."""
    accepts: Term
    """Whether the run may end with this step."""
    raises: Term
    """Whether a property that it reads in this step raises."""
    cursors: "tuple[Cursor, ...]" = ()


def explaining(account: Account, test: Tests) -> Monitor:
    stories = account.stories if account.strictly else [Reading(account.stories[0]).story]
    cursors = [Cursor(story) for story in stories]
    parts = [cursor.monitor(test) for cursor in cursors]
    if account.strictly:
        (a, first), (b, second) = account.strictly
        passed, passed_before = cursors[a].passed(first), cursors[a].passed(first, before=True)
        parts.append(Monitor(implies(cursors[b].passed(second), passed_before), passed, FALSE))
    return joined(parts)


def denying(story: Story, test: Tests) -> Monitor:
    accepts, raises = _every_cut(Reading(story).story, test)
    stays_accepted = story and story[-1].is_anything()
    return Monitor(not_(accepts) if stays_accepted else TRUE, not_(accepts), raises)


def joined(monitors: list[Monitor]) -> Monitor:
    return Monitor(
        all_of(*(monitor.goes_on for monitor in monitors)),
        all_of(*(monitor.accepts for monitor in monitors)),
        any_of(*(monitor.raises for monitor in monitors)),
        tuple(cursor for monitor in monitors for cursor in monitor.cursors),
    )


class Cursor:
    """One cut of a story: the stretch that covers this step, counted from 1."""

    def __init__(self, story: Story) -> None:
        self.story = story
        self.now = Variable(len(story))
        self._then = before(self.now)
        self._needed = list(accumulate((stretch.least for stretch in story), initial=0))
        """The fewest steps that no stretch covers, and the first, the first two, and so on."""

    @property
    def fewest_steps(self) -> int:
        return self._needed[-1]

    def on_schedule(self, step: int, steps: int) -> Term:
        """Where it can be in this step of a run of so many, for every stretch to get its least.

        That follows from the rest, but the solver would have to find it out by counting.
        """
        earliest = bisect_left(self._needed, self.fewest_steps - (steps - 1 - step))
        return terms.within(self.now, earliest, bisect_right(self._needed, step))

    def passed(self, stretch: int, *, before: bool = False) -> Term:
        return less(number(stretch), self._then if before else self.now)

    def monitor(self, test: Tests) -> Monitor:
        covered, covering = self._counters()
        may_enter = equal(self._then, ZERO)
        needed = max((i for i, stretch in enumerate(self.story) if stretch.least), default=-1)
        moves, endings, raises = [], [], []
        for index, (formula, least, most, *_) in enumerate(self.story):
            now, then = (equal(place, number(index + 1)) for place in (self.now, self._then))
            stays = then if most is None else all_of(then, less(covered, number(most)))
            reads = FALSE if most == 0 else any_of(may_enter, stays)
            moves.append(all_of(now, reads, test(formula).holds))
            raises.append(all_of(reads, test(formula).raises))
            if index >= needed:
                endings.append(all_of(now, _enough(covering, least)))
            may_enter = any_of(all_of(then, _enough(covered, least)), FALSE if least else may_enter)
        return Monitor(any_of(*moves), any_of(*endings), any_of(*raises), (self,))

    def _counters(self) -> tuple[Term, Term]:
        """How many steps the stretch has covered, as far as it matters: before and with this."""
        caps = [stretch.most or stretch.least for stretch in self.story]
        if max(caps, default=0) <= 1:
            return ONE, ONE
        covered, cap = latch(ZERO, max(caps)), ONE
        for place, own in enumerate(caps, 1):
            if own > 1:
                cap = choose(equal(self.now, number(place)), number(own), cap)
        counted = choose(less(covered, cap), terms.add(covered, ONE), cap)
        covered.following = choose(equal(self.now, self._then), counted, ONE)
        return covered, covered.following


def _enough(covered: Term, least: int) -> Term:
    return TRUE if least <= 1 else at_most(number(least), covered)


def _every_cut(story: Story, test: Tests) -> tuple[Term, Term]:
    """Whether some cut of the story ends with this step, and whether a property raises."""
    may_enter, ends, raises = not_(before(TRUE)), FALSE, []
    if story and story[0].is_anything() and not story[0].least:
        story, may_enter, ends = story[1:], TRUE, TRUE
    for stretch in story:
        if stretch.most == 0:
            continue
        holds, fault = test(stretch.property)
        inside = _ever_since(all_of(may_enter, holds), holds)
        raises.append(all_of(any_of(may_enter, FALSE if stretch.most == 1 else inside), fault))
        complete, was_complete = _complete(stretch, may_enter, holds)
        may_enter = any_of(was_complete, FALSE if stretch.least else may_enter)
        ends = any_of(complete, FALSE if stretch.least else ends)
    return ends, any_of(*raises)


def _ever_since(begins: Term, holds: Term) -> Variable:
    """Whether `begins` held in an earlier step, and `holds` in all between."""
    since = latch(FALSE)
    since.following = any_of(begins, all_of(holds, since))
    return since


def _complete(stretch: Stretch, may_enter: Term, holds: Term) -> tuple[Term, Term]:
    """Whether the stretch may end with this step, in some cut; and with the step before."""
    least = max(stretch.least, 1)
    complete = _reaches(least, may_enter, holds, bounded=stretch.most is not None)
    if stretch.most is None:
        was_complete = _ever_since(complete, holds)
        return any_of(complete, all_of(holds, was_complete)), was_complete
    if stretch.most == least:
        return complete, before(complete)
    # Of the cuts that have covered enough, the one that began last has the most room.
    room = latch(ZERO, stretch.most - least + 1)
    left = choose(all_of(holds, less(ZERO, room)), terms.subtract(room, ONE), ZERO)
    room.following = choose(complete, number(room.high), left)
    return less(ZERO, room.following), less(ZERO, room)


def _reaches(count: int, may_enter: Term, holds: Term, *, bounded: bool) -> Term:
    """Whether this is the `count`th step of the stretch, in some cut that matters."""
    if count == 1 or (bounded and count <= FOLLOWED):
        reaches = all_of(may_enter, holds)
        for _ in range(count - 1):
            reaches = all_of(before(reaches), holds)
        return reaches
    # With no bound, the cut that began first does all that the others can.
    covered = latch(ZERO, count - 1)
    inside = all_of(holds, any_of(may_enter, less(ZERO, covered)))
    reaches = equal(covered, number(count - 1))
    covered.following = choose(all_of(inside, not_(reaches)), terms.add(covered, ONE), ZERO)
    return all_of(holds, reaches)
