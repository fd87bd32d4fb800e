"""The general fast path: demand-driven, with each value kept under the tags it depends on."""

from __future__ import annotations

import gc
from array import array
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, partial
from itertools import chain, islice, repeat
from traceback import walk_tb
from types import FrameType, GeneratorType
from typing import Any, TypeAlias

from pylucid.contexts import Context, ContextSet, moved, trusted_context
from pylucid.evaluation.compiled.anticipation import anticipation
from pylucid.evaluation.compiled.program import Program
from pylucid.evaluation.compiled.routines import Routine, routine
from pylucid.evaluation.compiled.strictness import NUMBERS
from pylucid.evaluation.compiled.translation import MISSING
from pylucid.evaluation.failures import Step, Unfit, cycle_error, note_place
from pylucid.evaluation.rules import escaped
from pylucid.evaluation.watch import STRIDE, Watch
from pylucid.expressions.nodes import Call, Node, Parameter, Variable

Running: TypeAlias = "GeneratorType[Running, None, None]"

Scope: TypeAlias = dict[int, dict[Node, "Shelf"]]
"""The shelves of each call that encloses a place, by the number of the body that it runs."""

Compiler: TypeAlias = Callable[[Program, Node, Node, Watch], Routine | None]

_NEVER = 2**30


class _Cycle(Exception):
    """A routine was started for a key that it is already working on."""


class Shelf:
    """The values of one node, in one call of the function that it is part of."""

    cycle = _Cycle

    def __init__(self, warehouse: Warehouse, node: Node, scope: Scope) -> None:
        self.warehouse = warehouse
        self.node = node
        self.scope = scope
        self.table: dict[Any, Any] = {}
        self.found: defaultdict[Any, array[int]] = defaultdict(partial(array, "q"))
        """For `wvr`: where its condition is known to hold, for each key of the other tags."""
        self.run: Callable[[Any], Running] = self._first_run

    def _first_run(self, key: Any) -> Running:
        run: Callable[[Any], Running] = self.warehouse.linked(self, routine)
        self.run = run
        return run(key)

    @cached_property
    def _early(self) -> Callable[[Any], None] | None:
        early: Callable[[Any], None] | None = self.warehouse.linked(self, anticipation)
        return early

    def work_ahead(self) -> None:
        """For `wvr`: finds further values. Whatever stops it is met again if it is demanded."""
        if self._early:
            with suppress(Exception):
                self._early(self.found[()][-1] + 1)

    def number(self, key: Any, early: bool) -> Any:
        """The value, if it is a number and known; with `early`, also if arithmetic gives it."""
        # An empty shelf may be of a call whose function has not even been run.
        if early and self.table and key not in self.table and not self._is_search and self._early:
            self._early(key)
        if type(value := self.table.get(key)) not in NUMBERS:
            raise Unfit
        return value

    @cached_property
    def _is_search(self) -> bool:
        return self.warehouse.program.is_search(self.node)

    @cached_property
    def _dimensions(self) -> tuple[Any, ...] | None:
        return self.warehouse.program.key_dimensions(self.node)

    def key(self, context: Context) -> Any:
        if self._dimensions is None:
            return context
        tags = tuple([context.get(d, d.first) for d in self._dimensions])
        return tags[0] if len(tags) == 1 else tags

    def context(self, key: Any) -> Context:
        if self._dimensions is None:
            return trusted_context(key)
        tags = [key] if len(self._dimensions) == 1 else key
        return trusted_context(zip(self._dimensions, tags, strict=True))

    def visit(
        self, target: Context | ContextSet, context: Context
    ) -> Generator[Running, None, Any]:
        """`@` a context, or a set of them, that was not known until now."""
        if isinstance(target, ContextSet):
            values = {}
            for member in target:
                values[member] = yield from self.visit(member, context)
            return values
        key = self.key(moved(context, target))
        if self.table.get(key, MISSING) is MISSING:
            yield self.run(key)
        return self.table[key]


class Warehouse:
    """Evaluates the nodes of one expression, and keeps their values until it is closed."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.watch = Watch()
        self._routines: dict[tuple[Node, Compiler], Routine | None] = {}
        self._outermost: Scope = {0: {}}
        self._shelves: list[Shelf] = []

    def value(self, node: Node, context: Context) -> Any:
        shelf = self._shelf(node, self._outermost)
        key = shelf.key(context)
        if key not in shelf.table:
            self._run(shelf.run(key), context)
        return shelf.table[key]

    def close(self) -> None:
        """Shelves refer to one another, so their memory would wait for the garbage collector."""
        for shelf in self._shelves:
            shelf.table.clear()
            vars(shelf).clear()
        self._shelves.clear()
        self._outermost = {0: {}}

    def _run(self, running: Running, asked: Context) -> None:
        waiting = [running]
        try:
            if _stride(waiting):
                with _no_full_collections():
                    while _stride(waiting):
                        self.watch.waiting(len(waiting))
        except BaseException as error:
            try:
                if isinstance(error, _Cycle):
                    raise cycle_error(_steps(error, waiting), asked) from None
                note_place(error, _steps(error, waiting))
                raise
            finally:
                waiting.clear()
                self.close()  # the tables still mark the demands that were waiting

    def linked(self, shelf: Shelf, compiler: Compiler) -> Any:
        """The shelf's routine, if the compiler makes one, tied to the shelves that it reads."""
        node, scope = shelf.node, shelf.scope
        body = node.definition if isinstance(node, Variable) else node
        if isinstance(node, Parameter):
            escaped(node, Context())
        if isinstance(node, Call):
            callee = self.program.body(node)
            arguments = (self._shelf(argument, scope) for argument in node.arguments)
            shelves: dict[Node, Shelf] = dict(zip(callee.parameters, arguments, strict=True))
            body, scope = callee.node, {**scope, callee.number: shelves}
        if (node, compiler) not in self._routines:
            self._routines[node, compiler] = compiler(self.program, node, body, self.watch)
        if (compiled := self._routines[node, compiler]) is None:
            return None
        read = [self._shelf(other, scope) for other in compiled.shelves]
        tables = [each for other in read for each in (other, other.table)]
        return compiled.link(shelf, shelf.table, *tables)

    def _shelf(self, node: Node, scope: Scope) -> Shelf:
        shelves = scope[self.program.owners[node]]
        if node not in shelves:
            shelves[node] = Shelf(self, node, scope)
            self._shelves.append(shelves[node])
        return shelves[node]


def _stride(waiting: list[Running]) -> bool:
    """Run the innermost demands for a while; gives whether any are left."""
    running = waiting.pop()
    for _ in repeat(None, STRIDE):
        if (demand := next(running, None)) is not None:
            waiting.append(running)
            running = demand
        elif waiting:
            running = waiting.pop()
        else:
            return False
    waiting.append(running)
    return True


@contextmanager
def _no_full_collections() -> Iterator[None]:
    """Each would walk all the tables, which makes filling them quadratic. Young ones go on."""
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young, middle, _NEVER)
    try:
        yield
    finally:
        if old != _NEVER:  # else another evaluation is running, and will set it back
            gc.set_threshold(young, middle, old)


def _steps(error: BaseException, waiting: list[Running]) -> Iterator[Step]:
    """What was being evaluated. It is read from the frames, so it costs nothing until needed."""
    entered = (frame for frame, _ in walk_tb(error.__traceback__) if _is_routine(frame))
    failed = islice(entered, 1)
    frames: Iterator[FrameType | None] = chain(failed, (r.gi_frame for r in reversed(waiting)))
    for frame in frames:
        if frame is not None:
            shelf: Shelf = frame.f_locals["shelf"]
            yield shelf.node, shelf.context(frame.f_locals["key"])


def _is_routine(frame: FrameType) -> bool:
    return frame.f_globals.get("MISSING") is MISSING and "shelf" in frame.f_code.co_freevars
