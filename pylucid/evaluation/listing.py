"""The values of an expression along one dimension, from its first tag to the first `eod`."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import closing
from functools import cached_property
from itertools import count as counting
from itertools import islice
from math import inf
from time import monotonic
from typing import TYPE_CHECKING, Any

from pylucid.contexts import ContextLike, Dimension, eod
from pylucid.evaluation.compiled.loops import Loop, LoopPlan
from pylucid.evaluation.compiled.warehouse import Warehouse
from pylucid.evaluation.failures import Goal, endless_error
from pylucid.evaluation.paths import Path, Request
from pylucid.evaluation.point import evaluate
from pylucid.evaluation.reference import Reference
from pylucid.evaluation.rules import ANYWHERE
from pylucid.evaluation.watch import Watch
from pylucid.expressions.extent import Finite
from pylucid.expressions.nodes import Node

if TYPE_CHECKING:
    from pylucid.evaluation.arrays.arithmetic import Array


def values(
    node: Node, along: Dimension, context: ContextLike = ANYWHERE, count: int | None = None
) -> Iterator[Any]:
    """The node's values along a dimension, lazily: at most `count`, or one for each tag."""
    return iter(Listing(node, along, context, count))


class Listing(Request):
    def __init__(
        self,
        node: Node,
        along: Dimension,
        context: ContextLike = ANYWHERE,
        count: int | None = None,
    ) -> None:
        super().__init__(node, context)
        self.along = along
        self.count = count
        if along.tags is not None and (count is None or along.order != "periodic"):
            self.count = len(along.tags) if count is None else min(count, len(along.tags))

    def __iter__(self) -> Iterator[Any]:
        if self.path is Path.ARRAYS and self.column is not None:
            from pylucid.evaluation.arrays.conversion import python_values

            return python_values(self.column)
        # Iterating over what plainly never ends is the caller's choice, as with `itertools.count`.
        is_known = self.count is not None or eod not in self.program.markers[self.node]
        if is_known or Finite(self.along, self.program.markers)[self.node]:
            return self._values()
        return self._timed(self._values())

    def to_list(self) -> list[Any]:
        self.require_end()
        return list(iter(self))

    def to_array(self) -> Array:
        from pylucid.evaluation.arrays.conversion import as_array, detached

        if self.path is Path.ARRAYS and self.column is not None:
            return detached(self.column, self.inputs.values())
        return as_array(self.to_list())

    def require_end(self) -> None:
        """Refuse at once to collect values whose shape shows that they never end."""
        if self.count is not None:
            return
        node, program = self.node, self.program
        if eod not in program.markers[node] or (
            not program.ranks.varies(node, self.along) and evaluate(node, self.context) is not eod
        ):
            raise endless_error(node, self.along)

    @cached_property
    def column(self) -> Array | None:
        wanted = inf if self.count is None else self.count
        whole = self.whole_column(self.along, wanted)
        if whole is None or whole.is_constant or not (whole.ends or len(whole.values) >= wanted):
            return None
        return whole.values[: self.count]

    @cached_property
    def loop(self) -> LoopPlan | None:
        return self.planned(self.node, self.along, self.context, every=True)

    def _values(self) -> Generator[Any]:
        done = 0
        with closing(Warehouse(self.program)) as warehouse:
            if self.path is Path.LOOP and (plan := self.loop):
                loop = Loop(plan, warehouse)
                try:
                    for value in islice(loop.values(), self.count):
                        if value is eod:
                            break
                        yield value
                        done += 1
                    return
                except Exception as error:
                    if plan.is_final(error):
                        raise
            evaluator = Reference() if self.path is Path.REFERENCE else warehouse
            for position in counting(done) if self.count is None else range(done, self.count):
                context = self.along.write(self.context, self.along.tag_at(position))
                if (value := evaluator.value(self.node, context)) is eod:
                    return
                warehouse.watch.working()
                yield value

    def _timed(self, found: Generator[Any]) -> Iterator[Any]:
        """Hold the search for the end to the limit. The caller's own time does not count."""
        watch, goal, since = Watch(), Goal("the end of", self.node), monotonic()
        with closing(found):
            for value in found:
                watch.searching(since, goal)
                left = monotonic()
                yield value
                since += monotonic() - left
