"""A model: what a system can do."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pylucid.contexts import Context, ContextLike, ContextSet
from pylucid.contexts.calculus import MAX_CONTEXTS
from pylucid.errors import LimitError, LucidTypeError, LucidValueError
from pylucid.expressions.equations import TRUE
from pylucid.expressions.nodes import Node
from pylucid.expressions.printing import show
from pylucid.forensic.explanations import Explanation
from pylucid.forensic.inquiry import Inquiry
from pylucid.forensic.properties import Condition, Formulas
from pylucid.forensic.rulebook import Rulebook
from pylucid.forensic.rules import Rule, condition_node
from pylucid.forensic.storyboard import Row, stories_of
from pylucid.reconstruction.budget import Budget, Meter
from pylucid.reconstruction.engines import Engines
from pylucid.reconstruction.systems.system import StepFunction, System
from pylucid.streams import Dimension, Stream, as_node

if TYPE_CHECKING:
    from pylucid.forensic.verdict import Verdict


class Model:
    """Finite state and event dimensions, and the transition function ψ from a step to a state.

    `step` is a list of rules, which `on` makes; or a dict of equations, where a dimension left out
    keeps its tag; or a function of the step's context, which gives the changed tags, or None where
    the event cannot happen. `allowed` says where an event can happen.

    >>> from pylucid import if_
    >>> door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
    >>> model = Model(state=[door], event=act, step={door: if_(act.tag == "push", "open", "shut")})
    >>> model.psi({door: "shut", act: "push"})
    [door:'open']
    >>> model.psi_inverse({door: "open"})
    {[door:'shut', act:'push'], [door:'open', act:'push']}
    """

    def __init__(
        self,
        state: Sequence[Dimension[Any]],
        event: Dimension[Any] | Sequence[Dimension[Any]],
        step: Iterable[Rule] | Mapping[Any, object] | StepFunction,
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
        self.system = blank.under(self._step, self._allowed)
        self.engines, self.formulas = Engines(self.system), Formulas(self.system)
        self._system, self._engines, self._formulas = self.system, self.engines, self.formulas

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
        return self._system.psi(_whole(step, self._state + self._events, "a step"))

    def psi_inverse(self, state: ContextLike) -> ContextSet:
        """Ψ⁻¹: every step that leads to the state. It tries them all."""
        steps = []
        with Meter(Budget()) as meter:
            target = _whole(state, self._state, "a state")
            for step in self._engines.explicit.predecessors(target, meter):
                steps.append(step)
                if len(steps) > MAX_CONTEXTS:
                    raise LimitError(f"more than {MAX_CONTEXTS:,} steps lead to {target}")
        return ContextSet(steps)

    def run(self, start: ContextLike, events: Iterable[object]) -> Explanation:
        """The run from a state through these events: tags, or contexts if `event=` is a list."""
        pairs: Iterable[Any] = events
        if isinstance(self._event, Dimension):
            pairs = ({self._event: tag} for tag in events)
        happenings = (_whole(event, self._events, "an event") for event in pairs)
        steps = self._system.run(_whole(start, self._state, "a state"), happenings)
        return Explanation(Inquiry(self, "auto", Budget()), steps, ())

    def __matmul__(self, evidence: Iterable[Row]) -> Verdict:
        """`Case(model, evidence).explain()`. A story may be a row `[final, ..., initial]`."""
        from pylucid.forensic.case import Case  # which is built on this class

        return Case(self, stories_of(evidence)).explain()

    def __repr__(self) -> str:
        return f"<Model of {_listing(self._state)}; events {_listing(self._events)}>"


def step_count(model: Model) -> int:
    return model._system.states.size * model._system.events.size


def rules(model: Model) -> list[str]:
    """The model's rules as text, one for each equation."""
    if callable(model._step):
        name = getattr(model._step, "__qualname__", type(model._step).__name__)
        lines = [f"the next state is given by the Python function {name}"]
    else:
        lines = [f"next {dimension} = {show(node)}" for dimension, node in model._step.items()]
    always = model._system.allowed.is_true
    return lines if always else [*lines, f"an event can happen only where {show(model._allowed)}"]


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
