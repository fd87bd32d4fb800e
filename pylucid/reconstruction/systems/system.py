"""A model as the engines see it: finite dimensions, and ψ on one step at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property
from math import prod
from typing import Any, TypeAlias

from pylucid.contexts import Context, ContextLike, Dimension, trusted_context
from pylucid.errors import LucidTypeError, LucidValueError, TagError
from pylucid.evaluation.reference import Reference
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.equations import TRUE
from pylucid.expressions.nodes import Apply, Constant, If, Node
from pylucid.expressions.walking import postorder
from pylucid.reconstruction.systems.flattening import Flattener
from pylucid.reconstruction.systems.formulas import REMEMBERED, Formula
from pylucid.reconstruction.systems.values import outcomes
from pylucid.reconstruction.systems.vocabulary import Kind, Vocabulary

StepFunction: TypeAlias = Callable[[Context], ContextLike | None]


class StepError(Exception):
    """Raised by an operator of a model's equations, which cannot see the step that it is in."""

    def __init__(self, describe: Callable[[Context], str]) -> None:
        self.describe = describe


class Numbering:
    """Numbers the contexts over some finite dimensions from 0, in the order of their tags."""

    def __init__(self, dimensions: Sequence[Dimension]) -> None:
        self.dimensions = tuple(dimensions)
        self.tags: list[Sequence[Any]] = [dimension.tags or () for dimension in dimensions]

    @cached_property
    def size(self) -> int:
        return prod(map(len, self.tags))

    def number(self, context: ContextLike) -> int:
        number = 0
        for dimension, tags in zip(self.dimensions, self.tags, strict=True):
            number = number * len(tags) + dimension.position(context[dimension])
        return number

    def context(self, number: int) -> Context:
        backwards = []
        for tags in reversed(self.tags):
            number, position = divmod(number, len(tags))
            backwards.append(tags[position])
        return trusted_context(zip(self.dimensions, reversed(backwards), strict=True))

    def __iter__(self) -> Iterator[Context]:
        return map(self.context, range(self.size))


class System:
    """Either `equations` or `function` is ψ; the other is empty."""

    def __init__(
        self,
        state: Sequence[Dimension],
        events: Sequence[Dimension],
        step: Mapping[Dimension, Node] | StepFunction,
        allowed: Node,
    ) -> None:
        self.states, self.events = Numbering(state), Numbering(events)
        self.no_event = trusted_context(dict.fromkeys(events))
        self.vocabulary = words = Vocabulary(state, events)
        self.flatten = Flattener(words, last_step=False)
        self._flatten_property = Flattener(words, last_step=True)
        self._define(step, allowed, TRUE)

    def under(
        self, step: Mapping[Dimension, Node] | StepFunction, allowed: Node, may_end: Node = TRUE
    ) -> "System":
        """Another ψ with the same vocabulary, so that a formula of the one serves the other."""
        other = copy(self)
        System._define(other, step, allowed, may_end)
        return other

    def _define(
        self, step: Mapping[Dimension, Node] | StepFunction, allowed: Node, may_end: Node
    ) -> None:
        self.allowed = self.local("allowed=", self.vocabulary.holds(self.flatten(allowed)))
        self.function = None if isinstance(step, Mapping) else step
        self.equations = {
            dimension: self._equation(dimension, node)
            for dimension, node in (step.items() if isinstance(step, Mapping) else ())
        }
        """A dimension that is left out keeps its tag."""
        self.may_end = self.local("a deadline", self.vocabulary.holds(self.flatten(may_end)))
        """The states that can last for ever."""
        self.rules = (self.allowed, *self.equations.values())
        self.tests = self.vocabulary.tests_of(self.rules)
        """Those on elapsed time, of which ψ needs the tags in a step."""
        self._read = (*self.vocabulary.dimensions, *self.tests)
        self._known: dict[tuple[Any, ...], Context | None] = {}

    def conditions(self) -> list[Formula]:
        """The parts of `allowed` that must all hold."""
        words = self.vocabulary

        def parts(node: Node) -> tuple[Node, ...]:
            both = node.operands if isinstance(node, Apply) else ()
            if isinstance(node, If) and node.otherwise is words.constant(False):
                both = node.condition, node.then
            elif builtin_name(node) not in ("bitand", "truth"):
                return ()
            return both if all(words.kinds[part] is Kind.TRUTH for part in both) else ()

        return [words.formula(n) for n in postorder([self.allowed.node], parts) if not parts(n)]

    def timeless(self) -> "System":
        """The system in which each test on time is one more event dimension, free to be either."""
        step = self.function or {d: equation.node for d, equation in self.equations.items()}
        events = [*self.events.dimensions, *self.tests]
        return System(self.states.dimensions, events, step, self.allowed.node)

    def property(self, node: Node) -> Formula:
        """The formula that is True in just the steps where the expression holds."""
        return self.vocabulary.formula(self.vocabulary.holds(self._flatten_property(node)))

    def step(self, state: Context, event: Context | None) -> Context:
        return trusted_context({**state, **(self.no_event if event is None else event)})

    def psi(self, step: Context) -> Context | None:
        """The next state by the reference evaluator, or None if the event cannot happen."""
        key = tuple(step[dimension] for dimension in self._read)
        if key not in self._known:
            # A user's function is never called twice for one step; equations may be forgotten.
            if self.function is None and len(self._known) * len(key) > REMEMBERED:
                self._known.clear()
            self._known[key] = self._following(step)
        return self._known[key]

    def steps_met(self) -> Iterator[Context]:
        """Those on which a step function has been called."""
        return (trusted_context(zip(self._read, key, strict=True)) for key in list(self._known))

    def run(self, start: Context, events: Iterable[Context]) -> tuple[Context, ...]:
        """The steps from a state through these events."""
        steps, state = [], start
        for event in events:
            steps.append(self.step(state, event))
            following = self.psi(steps[-1])
            if following is None:
                raise LucidValueError(f"event {len(steps)}, {event}, cannot happen in {state}")
            state = following
        return (*steps, self.step(state, None))

    def _following(self, step: Context) -> Context | None:
        if not self.allowed.in_step(step):
            return None
        if self.function is not None:
            return self._call(self.function, step)
        value = Reference().value  # one warehouse, since equations share most of their parts
        try:
            changes = {d: value(rule.node, step) for d, rule in self.equations.items()}
        except StepError as error:
            raise LucidValueError(error.describe(step)) from None
        return self._after(step, changes)

    def _call(self, function: StepFunction, step: Context) -> Context | None:
        try:
            changes = function(step)
        except Exception as error:
            error.add_note(f"in the model's step function, at {step}")
            raise
        if changes is None:
            return None
        if not isinstance(changes, Mapping):
            raise LucidTypeError(
                f"the step function gives a dict of changed tags or None, but at {step} it gave"
                f" {changes!r}"
            )
        return self._after(step, changes)

    def _after(self, step: Context, changes: ContextLike) -> Context:
        state = {dimension: step[dimension] for dimension in self.states.dimensions}
        for dimension, tag in changes.items():
            if dimension not in state:
                raise LucidValueError(
                    f"the step at {step} sets {dimension!r}, which is not a state dimension"
                )
            state[dimension] = _next_tag(step, dimension, tag)
        return trusted_context(state)

    def _equation(self, dimension: Dimension, node: Node) -> Formula:
        name = f"the equation for {dimension}"
        flat = self.flatten(node)
        for outcome in outcomes(flat):
            if isinstance(outcome, Constant):
                _next_tag(name, dimension, outcome.value)
        return self.local(name, flat)

    def local(self, name: str, flat: Node) -> Formula:
        """The formula of a part of the model, which may read only the current step."""
        formula = self.vocabulary.formula(flat)
        if not formula.is_local:
            raise LucidValueError(
                f"{name} looks at another step with prev or next; a model's rules see only the"
                " current one, so keep what they need in a state dimension"
            )
        return formula


def _next_tag(source: object, dimension: Dimension, value: object) -> Any:
    try:
        return dimension.checked(value)
    except TagError as error:
        raise TagError(f"{source} leads to a tag that does not exist: {error}") from None
