"""The symbolic engine: it states a question as a circuit, and replays what the solver finds."""

from pylucid.errors import UnsupportedError
from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.questions import replay
from pylucid.reconstruction.questions.question import Question, Run
from pylucid.reconstruction.symbolic.monitors import FOLLOWED
from pylucid.reconstruction.symbolic.search import Search
from pylucid.reconstruction.symbolic.solver import Session, require_z3
from pylucid.reconstruction.symbolic.steps import Steps
from pylucid.reconstruction.symbolic.targets import rule_fault, target_of
from pylucid.reconstruction.symbolic.terms import Term
from pylucid.reconstruction.symbolic.unrolling import Path
from pylucid.reconstruction.systems.system import System


class SymbolicEngine:
    name = "symbolic"

    def __init__(self, system: System) -> None:
        require_z3()
        self._system = system
        self._model: tuple[Steps, Term] | None = None

    def shortest(self, question: Question, meter: Meter) -> Run | None:
        meter.events = None
        steps, fault = self._model = self._model or self._translated(meter)
        target = target_of(question, steps, fault, meter)
        session = Session()
        path = session.run(Search(target, session, meter).shortest, meter)
        if path is None:
            return None
        run = self._replayed(steps, path)
        if not path[0].get(target.is_sound, True):
            for formula in question.properties:
                for index in range(len(run)):
                    formula.in_run(run, index)  # one of these raises
        if not replay.answers(self._system, question, run):
            raise UnsupportedError(
                f"the symbolic engine found a run of {len(run) - 1:,} events that fails its replay."
                f" It follows at most {FOLLOWED:,} cuts of a denied story at once, and takes a"
                " Python function to give the same result whenever it gets the same tags"
            )
        return run

    def _translated(self, meter: Meter) -> tuple[Steps, Term]:
        if self._system.function is not None:
            raise UnsupportedError(
                "the symbolic engine cannot express a step function; write the model's step as"
                " equations, {dimension: stream}"
            )
        steps, session = Steps(self._system, meter), Session()
        return steps, session.run(lambda: rule_fault(steps, session), meter)

    def _replayed(self, steps: Steps, path: Path) -> Run:
        """The reference evaluator's run from the path's start. It raises where a rule does."""
        system = self._system
        events = [steps.context(system.events, step) for step in path[:-1]]
        return system.run(steps.context(system.states, path[0]), events)
