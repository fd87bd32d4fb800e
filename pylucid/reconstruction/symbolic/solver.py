"""All that talks to Z3."""

import re
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache, partial
from typing import Any, Literal, TypeAlias, TypeVar

from pylucid.errors import LimitError, MissingExtraError
from pylucid.reconstruction.budget import POLL_SECONDS, Meter

T = TypeVar("T")

Work: TypeAlias = Generator[int, None, T]
"""Work that is done in slices. It yields the effort of each, and then returns its result.

Effort is counted in Z3's resource units, of which it spends a few million in a second. Unlike
seconds, they are the same on every machine.
"""

CONFLICTS = 2000
"""How many dead ends the solver may meet in one slice."""
CALL_EFFORT = 1000
"""What it costs to call the solver at all."""

_DEFINITION = re.compile(r"\(define-fun (\S+) \(\) (?:Bool|\(_ BitVec \d+\))\s+([#\w]+)\)")
_TRUTHS = {"true": 1, "false": 0}


def require_z3() -> Any:
    try:
        import z3
    except ImportError:
        raise MissingExtraError.of("symbolic", "the symbolic engine") from None
    return z3


class Session:
    """A Z3 of its own, so that nothing asked before can change an answer."""

    def __init__(self) -> None:
        self.z3 = require_z3()
        self.context = self.z3.Context()
        self._counted = 0
        self._stopped = False

    def run(self, work: Callable[[], T], meter: Meter) -> T:
        """Z3 works in a thread, so that this one can show progress, keep limits and take Ctrl-C."""
        with ThreadPoolExecutor(max_workers=1, thread_name_prefix="z3") as worker:
            future = worker.submit(work)
            try:
                while not wait([future], POLL_SECONDS).done:
                    meter.tick()
            finally:
                while not future.done():
                    self._stopped = True
                    self.context.interrupt()
                    wait([future], POLL_SECONDS / 10)
        return future.result()

    def effort(self, solver: Any) -> int:
        """What was spent since this was last asked."""
        self.go_on()
        before, self._counted = self._counted, solver.statistics().get_key_value("rlimit count")
        return CALL_EFFORT + int(self._counted - before) % 2**32

    def go_on(self) -> None:
        if self._stopped:
            raise LimitError("the search was stopped")


class Solver:
    """Formulas over truths and bit-vectors. With `once`, they are simplified as a whole first."""

    def __init__(self, session: Session, *, once: bool = False) -> None:
        self._session, self._context, z3 = session, session.context, session.z3
        if once:
            steps = ("simplify", "propagate-values", "solve-eqs", "simplify", "bit-blast", "sat")
            self._solver = z3.Then(*steps, ctx=self._context).solver()
        else:
            self._solver = z3.SolverFor("QF_FD", ctx=self._context)
            self._solver.set(max_conflicts=CONFLICTS)
        self._solver.set(ctrl_c=False, random_seed=0)
        self._true = z3.BoolVal(True, self._context)
        self._literal = literal = cache(partial(z3.Bool, ctx=self._context))
        self._decl = cache(lambda name: literal(name).decl().ast)
        self._switches = 0

    def declare(self, declarations: str) -> None:
        self._session.go_on()
        self._solver.from_string(declarations)

    def add(self, *formulas: str) -> None:
        self.declare("".join(f"(assert {formula})" for formula in formulas))

    def switch(self, formula: str = "true", *, both_ways: bool = False) -> str:
        """The name of a new truth that implies the formula, or with `both_ways` is equal to it."""
        self._switches += 1
        name = f"s{self._switches}"
        relation = "=" if both_ways else "=>"
        self.declare(f"(declare-const {name} Bool)(assert ({relation} {name} {formula}))")
        return name

    def check(self, switches: Sequence[str] = ()) -> Work[bool]:
        """Whether the formulas can hold, with these switches on."""
        z3 = self._session.z3
        assumed = (z3.Ast * len(switches))(*(self._literal(name).ast for name in switches))
        while True:
            result = z3.Z3_solver_check_assumptions(
                self._context.ref(), self._solver.solver, len(switches), assumed
            )
            yield self._session.effort(self._solver)
            if result != z3.Z3_L_UNDEF:
                return bool(result == z3.Z3_L_TRUE)
            if "conflicts" not in (reason := self._solver.reason_unknown()):
                raise LimitError(f"Z3 gave up: {reason}")

    def values(self) -> dict[str, int]:
        """After a check that held: by name, but for some whose value does not matter."""
        return {
            name: _TRUTHS[text] if text in _TRUTHS else int(f"0{text[1:]}", 0)
            for name, text in _DEFINITION.findall(self._solver.model().sexpr())
        }

    def switched_on(self, switches: Iterable[str]) -> set[str]:
        """After a check that held: those of them that are on."""
        z3, context, model = self._session.z3, self._context.ref(), self._solver.model()
        true = self._true.ast.value
        return {
            name
            for name in switches
            if z3.Z3_model_get_const_interp(context, model.model, self._decl(name)).value == true
        }

    def core(self) -> set[str]:
        """After a check that failed: switches that suffice for that."""
        return set(re.findall(r"s\d+", self._solver.unsat_core().sexpr()))


def solve_horn(
    session: Session, clauses: str, effort: int, *, guided: bool
) -> Work[str | Literal[False] | None]:
    """Spacer's definitions that satisfy the clauses; False if there are none; None if unknown."""
    z3 = session.z3
    spacer = z3.SolverFor("HORN", ctx=session.context)
    spacer.set(ctrl_c=False, rlimit=effort)
    spacer.set("spacer.global", guided)
    for rewriting in ("slice", "inline_linear", "inline_eager"):
        spacer.set(f"xform.{rewriting}", False)  # they leave quantifiers in the definitions
    spacer.from_string(clauses)
    try:
        result = spacer.check()
    except z3.Z3Exception:
        result = z3.unknown
    yield max(effort, session.effort(spacer))
    if result == z3.sat:
        return str(spacer.model().sexpr())
    return False if result == z3.unsat else None


def is_impossible(session: Session, script: str, effort: int) -> Work[bool]:
    """True only if the script's assertions, in any theory, cannot hold."""
    z3 = session.z3
    solver = z3.SimpleSolver(ctx=session.context)
    solver.set(ctrl_c=False, rlimit=effort)
    solver.from_string(script)
    result = solver.check()
    yield session.effort(solver)
    return bool(result == z3.unsat)


def finished(work: Work[T]) -> T:
    try:
        while True:
            next(work)
    except StopIteration as end:
        result: T = end.value
        return result
