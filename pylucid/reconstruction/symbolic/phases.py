"""Times without durations, as a question without times.

If nothing measures how long anything takes and every clock is right, all that matters of an
instant is where it lies among the times that the stories name. That *phase* becomes one more
dimension of each event, and one more of the state keeps it from going back.
"""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, reduce

from pylucid.contexts import Dimension
from pylucid.errors import UnsupportedError
from pylucid.expressions.algebra import apply
from pylucid.expressions.equations import FALSE, TRUE, derived
from pylucid.expressions.nodes import Constant, Node, Tag
from pylucid.expressions.walking import children, postorder, rebuilt
from pylucid.reconstruction.questions.periods import Limit
from pylucid.reconstruction.questions.question import (
    Account,
    Boundary,
    Found,
    Part,
    Question,
    Run,
    Story,
    Stretch,
)
from pylucid.reconstruction.questions.timed import Timed
from pylucid.reconstruction.systems.formulas import Formula
from pylucid.reconstruction.systems.system import System
from pylucid.reconstruction.zones.clocks import Clocks
from pylucid.reconstruction.zones.matrices import opposite
from pylucid.reconstruction.zones.moves import Step
from pylucid.reconstruction.zones.schedule import history_of
from pylucid.streams import TIME


class Phases:
    """Phase 2i + 1 is the i-th named time itself, and the even ones lie between."""

    def __init__(self, system: System, question: Question) -> None:
        needs = {
            "since(...)": system.vocabulary.tests_of([*system.rules, *question.properties]),
            "a clock that is off, or the bounds of a time": question.clocks[1:],
            "testimony": list(question.tables()),
        }
        for what in (what for what, used in needs.items() if used):
            raise UnsupportedError(
                f"the symbolic engine takes times only on clocks that are right, and not {what};"
                " that needs the zone engine, which has to list the model's states"
            )
        self._timed, self._asked = system, question
        self._times = sorted({end for period in question.periods for end in period.ends()})
        phases = range(2 * len(self._times) + 1)
        now, self._phase = (Dimension(name, phases).fresh() for name in ("now", "phase"))
        equations = {dimension: formula.node for dimension, formula in system.equations.items()}
        self.system = System(
            [*system.states.dimensions, now],
            [*system.events.dimensions, self._phase],
            system.function or {**equations, now: Tag(self._phase)},
            apply("bitand", system.allowed.node, apply("ge", Tag(self._phase), Tag(now))),
        )
        self._has_event = apply("ne", Tag(self._phase), Constant(None))
        self.question = Question(
            tuple(map(self._account, question.accounts)), tuple(map(self._account, question.denied))
        )

    def found(self, phased: Run | None) -> Found:
        """An answer to `question` as one to the question with times."""
        if phased is None:
            return Found(None)
        clocks, steps = Clocks(self._timed, self._asked), []
        for index, is_named in (divmod(step[self._phase], 2) for step in phased[:-1]):
            bounds = {}
            for time in self._times[index : index + 1]:
                row, upper = clocks.edge(Limit(None, time, strict=not is_named))
                bounds[row] = upper
            for time in self._times[: index + is_named][-1:]:
                row, upper = clocks.edge(Limit(None, time, strict=bool(is_named)))
                bounds[row + clocks.count] = opposite(upper)
            steps.append(Step(0, 0, bounds, ()))
        run = tuple(step.project(*self._timed.vocabulary.dimensions) for step in phased)
        return Found(run, cache(lambda: history_of(run, steps, clocks)))

    def _account(self, part: Part) -> Account:
        assert isinstance(part, Account)
        pieces = [list(self._pieces(story)) for story in part.stories]

        def moved(boundary: Boundary) -> Boundary:
            return boundary._replace(
                stretch=sum(map(len, pieces[boundary.story][: boundary.stretch]))
            )

        stories = tuple(tuple(s for piece in story for s in piece) for story in pieces)
        strictly = part.strictly and (moved(part.strictly[0]), moved(part.strictly[1]))
        return replace(part, stories=stories, strictly=strictly)

    def _pieces(self, story: Story) -> Iterator[list[Stretch]]:
        """For each stretch, some without times that take its place."""
        if story[0].throughout:
            yield self._throughout(story[0])
            return
        timed = Timed(story)
        for stretch, covering, opening in zip(story, timed.covering, timed.opening, strict=True):
            least, most = stretch.least, stretch.most
            held = [self._moved(stretch.property) if timed.is_possible else FALSE]
            held += (self._unless_last(limit, value) for limit, value in covering.items())
            if not opening or most == 0:
                yield [self._stretch(held, least, most)]
            elif least or most == 1:
                first = self._stretch([*held, *map(self._limit, opening)], min(least, 1), 1)
                yield [first, self._stretch(held, max(least - 1, 0), most and most - 1)]
            else:
                raise UnsupportedError(
                    "the symbolic engine cannot time an observation of events that may be empty"
                    " and may also cover several steps; give it min=1"
                )

    def _throughout(self, stretch: Stretch) -> list[Stretch]:
        [period], holds = stretch.times, self._moved(stretch.property)
        in_time = self._limit(period.in_time)
        return [
            self._stretch([self._limit(period.too_early)], 0, None),
            self._stretch([in_time, holds], 0, None),
            self._stretch([apply("not", in_time), TRUE if stretch.on_event else holds], 1, 1),
            self._stretch([TRUE], 0, None),
        ]

    def _limit(self, limit: Limit) -> Node:
        """True where there is an event within the limit."""
        place = bisect_left(self._times, limit.bound)
        is_named = limit.bound in self._times[place : place + 1]
        if not is_named:
            return self._has_event if limit.bound > 0 else FALSE
        highest = Constant(2 * place + (not limit.strict))
        return derived("and", self._has_event, apply("le", Tag(self._phase), highest))

    def _unless_last(self, limit: Limit, value: bool) -> Node:
        if value:
            return apply("bitor", apply("not", self._has_event), self._limit(limit))
        return apply("not", self._limit(limit))

    def _stretch(self, held: list[Node], least: int, most: int | None) -> Stretch:
        flat = self.system.flatten(reduce(lambda a, b: apply("bitand", a, b), held))
        words = self.system.vocabulary
        return Stretch(words.formula(words.holds(flat)), least, most)

    @staticmethod
    def _moved(formula: Formula) -> Node:
        """Its node, with `prev` and `next` again in place of the other system's aliases."""
        copies: dict[Node, Node] = {}
        for node in () if formula.is_local else postorder([formula.node], children):
            copy = rebuilt(node, [copies[child] for child in children(node)])
            if isinstance(node, Tag):
                dimension, offset = formula.reads[node.dimension]
                copy = Tag(dimension)
                for _ in range(abs(offset)):
                    copy = derived("next" if offset > 0 else "prev", copy, dimension=TIME)
            copies[node] = copy
        return copies.get(formula.node, formula.node)
