"""A model: what a system can do."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from pylucid.contexts import Context, ContextLike, ContextSet
from pylucid.contexts.calculus import MAX_CONTEXTS
from pylucid.errors import LimitError, LucidTypeError, LucidValueError
from pylucid.expressions.equations import TRUE
from pylucid.expressions.nodes import Constant, Node
from pylucid.expressions.printing import show
from pylucid.forensic.doubts import check_events
from pylucid.forensic.properties import Condition, Formulas
from pylucid.forensic.rulebook import Rulebook
from pylucid.forensic.rules import Rule, condition_node
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.engines import Engines
from pylucid.reconstruction.questions.question import Run
from pylucid.reconstruction.systems.system import StepFunction, System
from pylucid.streams import Dimension, Stream, as_node

Step: TypeAlias = Iterable[Rule] | Mapping[Any, object] | StepFunction


class Machine:
    """All of a `Model` that knows nothing of cases.

    The rest of the package works with its `system`, `engines`, `formulas` and `rulebook`.
    """

    def __init__(
        self,
        state: Sequence[Dimension[Any]],
        event: Dimension[Any] | Sequence[Dimension[Any]],
        step: Step,
        allowed: Condition = True,
    ) -> None:
        self._state = _finite("state", state)
        self._events = _finite("event", [event] if isinstance(event, Dimension) else event)
        if not self._events:
            raise LucidValueError("a model needs at least one event dimension")
        self._event = event if isinstance(event, Dimension) else self._events
        names = Counter(dimension.name for dimension in self._state + self._events)
        if twice := [name for name, times in names.items() if times > 1]:
            raise LucidValueError(f"the model has more than one dimension named {twice[0]}")
        blank = System(self._state, self._events, {}, TRUE)
        self._allowed = condition_node("allowed=", allowed)
        self._rules: tuple[Rule, ...] = ()
        self._step: Mapping[Any, Node] | StepFunction
        self.rulebook: Rulebook | None = None
        if isinstance(step, Mapping):
            self._step = _equations(step, self._state)
        elif callable(step):
            self._step = step
        else:
            self._rules = _rules(step)
            self.rulebook = Rulebook(blank, self._rules, self._allowed)
            self._step, self._allowed = self.rulebook.equations, self.rulebook.allowed
        may_end = self.rulebook.may_end if self.rulebook else TRUE
        self.system = blank.under(self._step, self._allowed, may_end)
        self.engines, self.formulas = Engines(self.system), Formulas(self.system)
        self._is_checked = False

    @property
    def rules(self) -> tuple[Rule, ...]:
        """Empty if `step` is equations or a function."""
        return self._rules

    @property
    def state(self) -> tuple[Dimension[Any], ...]:
        return self._state

    @property
    def event(self) -> Dimension[Any] | tuple[Dimension[Any], ...]:
        """One dimension or several, as it was given."""
        return self._event

    @property
    def equations(self) -> dict[Dimension[Any], Stream[Any]] | None:
        """ψ as it was given, or None if it is a Python function."""
        if callable(self._step):
            return None
        return {dimension: Stream(node) for dimension, node in self._step.items()}

    @property
    def allowed(self) -> Stream[bool]:
        return Stream(self._allowed)

    def psi(self, step: ContextLike) -> Context | None:
        """The state that follows a step, or None if its event cannot happen."""
        self._require_no_time("psi")
        return self.system.psi(_whole(step, self._state + self._events, "a step"))

    def psi_inverse(self, state: ContextLike) -> ContextSet:
        """Ψ⁻¹: every step that leads to the state. It tries them all."""
        self._require_no_time("psi_inverse")
        steps = []
        with Meter(Budget()) as meter:
            target = _whole(state, self._state, "a state")
            for step in self.engines.explicit.predecessors(target, meter):
                steps.append(step)
                if len(steps) > MAX_CONTEXTS:
                    raise LimitError(f"more than {MAX_CONTEXTS:,} steps lead to {target}")
        return ContextSet(steps)

    def check_function(self) -> None:
        """Look for slips in a step function, once: after a search, whose calls of it are kept."""
        if callable(self._step) and not self._is_checked and not self.system.tests:
            self._is_checked = True
            check_events(self.system)

    def _require_no_time(self, method: str) -> None:
        if self.system.tests:
            raise LucidValueError(
                f"what this model does depends on the time, which {method} does not have; state"
                " the events with their times as evidence, and ask a Case to explain() them"
            )

    def _run(self, start: ContextLike, events: Iterable[object]) -> Run:
        self._require_no_time("run")
        pairs: Iterable[Any] = events
        if isinstance(self._event, Dimension):
            pairs = ({self._event: tag} for tag in events)
        happenings = (_whole(event, self._events, "an event") for event in pairs)
        return self.system.run(_whole(start, self._state, "a state"), happenings)

    def __repr__(self) -> str:
        return f"<Model of {_listing(self._state) or 'no state'}; events {_listing(self._events)}>"


def step_count(model: Machine) -> int:
    return model.system.states.size * model.system.events.size


def rules(model: Machine) -> list[str]:
    """The model as text: a line for each rule or equation."""
    allowed = model.allowed.node
    if model.rulebook is not None:
        lines = [f"{rule.name} ({rule.text})" if rule.name else rule.text for rule in model.rules]
        allowed = model.rulebook.besides
    elif (function := model.system.function) is not None:
        name = getattr(function, "__qualname__", type(function).__name__)
        lines = [f"the next state is given by the Python function {name}"]
    else:
        lines = [f"next {d} = {show(tag.node)}" for d, tag in (model.equations or {}).items()]
    always = isinstance(allowed, Constant) and allowed.value is True
    return lines if always else [*lines, f"an event can happen only where {show(allowed)}"]


def _finite(role: str, dimensions: Iterable[Dimension[Any]]) -> tuple[Dimension[Any], ...]:
    if isinstance(dimensions, Dimension | set) or not isinstance(dimensions, Iterable):
        raise LucidTypeError(f"{role}= takes a list of dimensions, got {dimensions!r}")
    listed = tuple(dimensions)
    for dimension in listed:
        if not isinstance(dimension, Dimension):
            raise LucidTypeError(f"{role}= takes Dimension objects, got {dimension!r}")
        if dimension.outer is not None:
            raise LucidValueError(f"{dimension} is a part of {dimension.root}; list that instead")
        if dimension.tags is None:
            raise LucidValueError(
                f"a model's dimensions are finite, but {dimension} is not; give it a list of tags"
            )
    return listed


def _equations(
    step: Mapping[Dimension[Any], object], state: Sequence[Dimension[Any]]
) -> dict[Any, Node]:
    known = set(state)
    for dimension in step:
        if dimension not in known:
            raise LucidValueError(
                f"there is an equation for {dimension!r}, which is not one of the state dimensions"
                f" ({_listing(state)})"
            )
    return {dimension: as_node(value) for dimension, value in step.items()}


def _rules(step: object) -> tuple[Rule, ...]:
    forms = "step= takes a list of rules, a dict of equations or a function"
    if isinstance(step, str | set | frozenset | Stream) or not isinstance(step, Iterable):
        raise LucidTypeError(f"{forms}, got {step!r}")
    listed = tuple(step)
    for number, rule in enumerate(listed, 1):
        if not isinstance(rule, Rule):
            advice = "; join lists of rules with + or *" if isinstance(rule, list | tuple) else ""
            raise LucidTypeError(f"{forms}, but item {number} is {rule!r}{advice}")
    return tuple(dict.fromkeys(listed))


def _whole(pairs: ContextLike, dimensions: Sequence[Dimension[Any]], what: str) -> Context:
    """The context in the model's own order, if it gives exactly these dimensions a tag."""
    if not isinstance(pairs, Mapping):
        raise LucidTypeError(f"{what} is a context over {_listing(dimensions)}, got {pairs!r}")
    context = Context(pairs)
    if missing := [d for d in dimensions if context.get(d) is None]:
        raise LucidValueError(f"{what} needs a tag for {_listing(missing)}")
    if extra := context.hide(*dimensions):
        raise LucidValueError(f"{what} has no dimension {_listing(list(extra))}")
    return Context({dimension: context[dimension] for dimension in dimensions})


def _listing(dimensions: Sequence[object]) -> str:
    more = f" and {len(dimensions) - 8:,} more" if dimensions[8:] else ""
    return ", ".join(map(str, dimensions[:8])) + more
