"""Running a recurrence as the loop that one would write by hand.

The warehouse gives the values at the first few tags, and whatever does not vary along the loop.
For `x = 1 fby (31 * x + 7) % 1009` the rest is, in short:

    for tag in range(2, end):
        s0_1 = s0_0
        s0_0 = (31 * s0_1 + 7) % 1009
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, count, repeat
from typing import Any, NamedTuple

from pylucid.contexts import Context, Marker, bod, eod
from pylucid.errors import LimitError
from pylucid.evaluation.compiled.recurrence import Recurrence, Stage
from pylucid.evaluation.compiled.translation import MISSING, Translator, indented
from pylucid.evaluation.compiled.warehouse import Warehouse
from pylucid.evaluation.failures import Goal, Unfit
from pylucid.evaluation.watch import STRIDE
from pylucid.expressions.nodes import Apply, Constant, If, Node, Tag


class LoopPlan(NamedTuple):
    """A loop that may stand in for evaluation on demand."""

    recurrence: Recurrence
    context: Context
    guesses: bool
    """Whether it computes values that may not be needed."""

    def is_final(self, error: Exception) -> bool:
        """Any other error is found again on demand, which knows if it counts and where it is."""
        return isinstance(error, LimitError)


class Loop(Translator[Stage]):
    """One run of a recurrence."""

    def __init__(self, plan: LoopPlan, warehouse: Warehouse) -> None:
        recurrence = plan.recurrence
        super().__init__(recurrence.program.markers)
        self._recurrence = recurrence
        self._warehouse = warehouse
        self._plan = plan
        self._result = recurrence.result
        self._numbers_of = {stage: number for number, stage in enumerate(recurrence.stages)}

    def value(self, position: int) -> Any:
        """The value at a position that is not negative."""
        if self._recurrence.selects:
            return next(self.values(position))
        if position < self._recurrence.start:
            return self._demand(self._result.node, position)
        after = [f"yield {self.source(self._result.step.definition, self._result)}"]
        return next(self._run(end=position + 1, after=after))

    def values(self, skip: int = 0) -> Iterator[Any]:
        """The values from the first tag on, markers included. Only a selection can skip some."""
        return chain.from_iterable(
            self._selected(skip) if self._recurrence.selects else self._all()
        )

    def _all(self) -> Iterator[Iterable[Any]]:
        yield map(partial(self._demand, self._result.node), range(self._recurrence.start))
        yield self._run(each=[f"yield {self.source(self._result.step.definition, self._result)}"])

    def _selected(self, skip: int) -> Iterator[Iterable[Any]]:
        node, step = self._result.node, self._result.step.definition
        assert isinstance(node, If) and isinstance(step, If)
        for position in range(self._recurrence.start):
            holds = self._demand(node.condition, position)
            if holds is eod:
                yield repeat(eod)
            if holds is not bod and holds and (skip := skip - 1) < 0:
                yield [self._demand(node.then, position)]
        left, goal = self.argument(max(skip, 0)), self.argument(Goal("a tag where", node.condition))
        marked = self.markers[step.condition]
        each = [
            f"holds = {self.source(step.condition, self._result)}",
            *(["if holds is eod: return", "if holds is bod: continue"] if marked else []),
            "if holds:",
            "    since = None",
            f"    if {left}: {left} -= 1",
            f"    else: yield {self.source(step.then, self._result)}",
        ]
        yield self._run(each=each, pause=f"since = watch.searching(since, {goal})")
        yield repeat(eod)

    def _run(
        self,
        *,
        each: Iterable[str] = (),
        after: Iterable[str] = (),
        pause: str = "watch.working()",
        end: int | None = None,
    ) -> Iterator[Any]:
        stages, start = self._recurrence.stages, self._recurrence.start
        history = {
            self._register(stage, age): self._seed(stage, start + stage.lead - 1 - age)
            for stage in stages
            for age in range(stage.history)
        }
        ageing = [
            f"{self._register(stage, age + 1)} = {self._register(stage, age)}"
            for stage in stages
            for age in reversed(range(stage.history))
        ]
        newest = [f"{self._register(stage, 0)} = {self._newest(stage)}" for stage in stages]
        turn = [*ageing, *newest, *each]
        block = ["for tag in block:", *indented(turn), pause]
        body = ["since = None", "for block in blocks:", *indented(block), *after]
        run = self.function(["watch", "blocks", *history], body)
        arguments = *history.values(), *self.arguments.values()
        running: Iterator[Any] = run(self._warehouse.watch, _blocks(start, end), *arguments)
        return running

    def _newest(self, stage: Stage) -> str:
        if stage.selection is None:
            return self.source(stage.step.definition, stage)
        inner = Loop(self._plan._replace(recurrence=stage.selection), self._warehouse)
        return f"next({self.argument(inner.values(self._recurrence.start + stage.lead))})"

    def source(self, node: Node, place: Stage) -> str:
        if isinstance(node, Constant):
            return self.argument(node.value)
        if node in self._recurrence.reads:
            stage, offset = self._recurrence.reads[node]
            return self._register(stage, stage.lead - place.lead - offset)
        if node in self._recurrence.invariants:
            name, find = self.argument(MISSING), self.argument(partial(self._demand, node, 0))
            return f"({name} if {name} is not MISSING else ({name} := {find}()))"
        if isinstance(node, Tag):
            return f"(tag + {self.argument(place.lead)})" if place.lead else "tag"
        assert isinstance(node, Apply | If)
        return self.pointwise(node, place)

    def _register(self, stage: Stage, age: int) -> str:
        return f"s{self._numbers_of[stage]}_{age}"

    def _seed(self, stage: Stage, position: int) -> Any:
        value = self._demand(stage.node, position)
        if isinstance(value, Marker) and not self.markers[stage.step]:
            raise Unfit  # the loop has no test for a marker that only the first tags bring in
        return value

    def _demand(self, node: Node, position: int) -> Any:
        context = self._recurrence.along.write(self._plan.context, position)
        try:
            return self._warehouse.value(node, context)
        except LimitError:
            if self._plan.guesses:
                raise Unfit from None
            raise


def _blocks(start: int, end: int | None) -> Iterator[range]:
    for low in count(start, STRIDE) if end is None else range(start, end, STRIDE):
        yield range(low, low + STRIDE if end is None else min(low + STRIDE, end))
