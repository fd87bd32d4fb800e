"""A model's rules as what every engine takes: an equation for each dimension, and `allowed`."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import accumulate
from typing import NamedTuple, NoReturn

from pylucid.contexts import Context, Dimension
from pylucid.contexts.spelling import spelled
from pylucid.errors import LimitError, LucidValueError
from pylucid.expressions.algebra import apply
from pylucid.expressions.equations import FALSE, TRUE, derived
from pylucid.expressions.nodes import Apply, Constant, If, Node, Operator, Tag
from pylucid.expressions.walking import children, postorder
from pylucid.forensic.rules import Deadline, Rule
from pylucid.reconstruction.systems.satisfying import Satisfier
from pylucid.reconstruction.systems.system import StepError, System
from pylucid.reconstruction.systems.values import outcomes
from pylucid.reconstruction.systems.vocabulary import Kind

EFFORT = 100_000
"""Spent on showing that no two rules clash. Past it, each search looks out for a clash instead."""


class _Change(NamedTuple):
    rule: Rule
    when: Node
    tag: Node


class Rulebook:
    """`blank` is a system over the model's dimensions, in which nothing changes."""

    def __init__(self, blank: System, rules: Sequence[Rule], allowed: Node) -> None:
        self._blank, self.besides = blank, allowed
        """`besides` is the model's own `allowed=`, to which `allowed` adds what the rules need."""
        self._order = [*blank.events.dimensions, *blank.states.dimensions]
        self._lookups = Satisfier(blank.vocabulary, self._order, EFFORT // 20)
        self._demands: dict[Rule, Node] = {}
        self._endings: dict[Rule, Node] = {}
        self._changes: dict[Dimension, list[_Change]] = defaultdict(list)
        for number, rule in enumerate(rules, 1):
            try:
                self._enter(rule)
            except Exception as error:
                error.add_note(f"in rule {number}: {rule}")
                raise
        self.allowed = self._allowed_without(())
        self.may_end = self._may_end_without(())
        self._plain = {dimension: self._equation(dimension) for dimension in self._changes}
        self.equations = self._plain | self._guarded()

    def without_needs(self, lifted: Collection[Rule]) -> System:
        """The system in which these rules forbid nothing.

        A step that they forbade may have no next tag for a dimension, which then keeps its own.
        """
        return self._blank.under(
            self._total, self._allowed_without(lifted), self._may_end_without(lifted)
        )

    def _enter(self, rule: Rule) -> None:
        when = self._condition(rule.when.node)
        if rule.forbids:
            needs = self._condition(rule.needs.node)
            self._demands[rule] = derived("or", apply("not", when), needs)
        if isinstance(rule, Deadline):
            if self._blank.vocabulary.reads_event(self._blank.flatten(when)):
                raise LucidValueError("a deadline is for a state, but this one reads the event")
            self._endings[rule] = apply("not", when)
        for dimension, tag in rule.then.items():
            words = self._blank.vocabulary
            if words.look(dimension).dimension in words.events:
                raise LucidValueError(f"a rule sets {dimension}, which is an event and no state")
            self._blank.local("a rule", self._blank.flatten(tag.node))
            self._changes[dimension].append(_Change(rule, when, tag.node))

    def _condition(self, node: Node) -> Node:
        """As it was written, unless it may be something other than true or false."""
        words, flat = self._blank.vocabulary, self._blank.flatten(node)
        self._blank.local("a rule", flat)
        is_plain = Kind.OTHER not in words.kinds[flat] and not self._may_be_marker(flat)
        return node if is_plain else words.holds(flat)

    def _may_be_marker(self, flat: Node) -> bool:
        """Any lookup is taken to give markers, but few do, and testing for them slows a search."""
        words = self._blank.vocabulary

        def suspects(node: Node) -> Iterable[Node]:
            return (part for part in children(node) if Kind.MARKER in words.kinds[part])

        for node in postorder([flat], suspects) if Kind.MARKER in words.kinds[flat] else ():
            if Kind.TRUTH not in words.kinds[node] or not any(suspects(node)):
                marked = words.op("bitor", words.op("iseod", node), words.op("isbod", node))
                try:
                    if self._lookups.step(marked) is not None:
                        return True
                except LimitError:
                    return True
        return False

    def _allowed_without(self, lifted: Collection[Rule]) -> Node:
        besides = self._condition(self.besides)
        given = [] if isinstance(besides, Constant) and besides.value is True else [besides]
        kept = [demand for rule, demand in self._demands.items() if rule not in lifted]
        return _joined("and", given + kept, TRUE)

    def _may_end_without(self, lifted: Collection[Rule]) -> Node:
        return _joined("and", (end for r, end in self._endings.items() if r not in lifted), TRUE)

    def _choices(self, dimension: Dimension) -> list[tuple[Node, Node]]:
        """Each new tag, after the condition that some rule gives it."""
        alike = defaultdict(list)
        for change in self._changes[dimension]:
            alike[self._blank.flatten(change.tag)].append(change)
        return [(_joined("or", (c.when for c in cs), FALSE), cs[0].tag) for cs in alike.values()]

    def _equation(self, dimension: Dimension) -> Node:
        following: Node = Tag(dimension)
        for when, tag in reversed(self._choices(dimension)):
            following = If(when, tag, following)
        return following

    def _guarded(self) -> dict[Dimension, Node]:
        """Refuses a clash, and gives equations that raise at one where it cannot be ruled out."""
        blank = self._blank
        guarded: dict[Dimension, Node] = {}
        satisfier = Satisfier(blank.vocabulary, [*self._order, *blank.vocabulary.tests], EFFORT)
        for dimension, first in self._plain.items():
            choices = self._choices(dimension)
            with suppress(LimitError):  # Most rules for one dimension never apply together.
                if satisfier.step(blank.flatten(_any_two([when for when, _ in choices]))) is None:
                    continue
            differing = (apply("ne", If(when, tag, first), first) for when, tag in choices[1:])
            if (clash := _joined("or", differing, FALSE)) is FALSE:
                continue
            clash = self._condition(clash)
            try:
                step = satisfier.step(blank.flatten(clash))
                if step is not None:
                    allowed = derived("and", self.allowed, clash)
                    step = satisfier.step(blank.flatten(allowed))
                    if step is not None and self._hangs_on_time(allowed):
                        raise LimitError("only a search can tell whether the times allow it")
            except LimitError:
                fault = Operator("clash", partial(_raise, partial(self._clash, dimension)))
                guarded[dimension] = If(clash, Apply(fault, ()), first)
            else:
                if step is not None:
                    raise LucidValueError(self._clash(dimension, step))
        return guarded

    def _hangs_on_time(self, node: Node) -> bool:
        words = self._blank.vocabulary
        return bool(words.tests_of([words.formula(self._blank.flatten(node))]))

    def _clash(self, dimension: Dimension, step: Context) -> str:
        def value(node: Node) -> object:
            return self._blank.vocabulary.formula(self._blank.flatten(node)).in_step(step)

        given = [(c.rule, value(c.tag)) for c in self._changes[dimension] if value(c.when)]
        one, tag = given[0]
        other, rival = next(pair for pair in given if pair[1] != tag)
        return (
            f"two rules give {dimension} different tags in the step {step}: {one!r} gives"
            f" {spelled(tag)}, and {other!r} gives {spelled(rival)};"
            " narrow where one of them applies"
        )

    @cached_property
    def _total(self) -> dict[Dimension, Node]:
        def is_sure(dimension: Dimension, end: Node) -> bool:
            same = isinstance(end, Tag) and end.dimension.shape == dimension.shape
            return same or isinstance(end, Constant)

        return {
            d: node
            if all(is_sure(d, end) for end in outcomes(self._blank.flatten(node)))
            else If(self._is_tag(d, node), node, Tag(d))
            for d, node in self._plain.items()
        }

    def _is_tag(self, dimension: Dimension, node: Node) -> Node:
        tags, kind = dimension.tags, self._blank.vocabulary.kinds[self._blank.flatten(node)]
        if isinstance(tags, range) and tags.step == 1 and Kind.MARKER not in kind:
            low, high = Constant(tags.start), Constant(tags.stop)
            return derived("and", apply("ge", node, low), apply("lt", node, high))
        return Apply(Operator(f"is_a_tag_of_{dimension}", dimension.has, True), (node,))


def _raise(describe: partial[str]) -> NoReturn:
    raise StepError(describe)


def _any_two(conditions: Sequence[Node]) -> Node:
    earlier = accumulate(conditions, partial(derived, "or"))
    return _joined("or", map(partial(derived, "and"), conditions[1:], earlier), FALSE)


def _joined(name: str, nodes: Iterable[Node], empty: Node) -> Node:
    """By the lazy `and` or `or`, so that each part guards those after it."""
    whole = empty
    for node in nodes:
        whole = node if whole is empty else derived(name, whole, node)
    return whole
