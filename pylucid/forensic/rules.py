"""Rules: a system told event by event."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

from pylucid.contexts import Context, ContextSet
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.algebra import apply
from pylucid.expressions.elapsed import Measure, Since
from pylucid.expressions.equations import derived
from pylucid.expressions.nodes import Apply, Constant, Node
from pylucid.expressions.printing import brief
from pylucid.forensic import properties
from pylucid.forensic.properties import Condition
from pylucid.streams import Dimension, Stream, as_node
from pylucid.streams.dimension import checked_dimension

_NO_CHANGE: Mapping[Any, object] = MappingProxyType({})


@dataclass(frozen=True, eq=False, repr=False)
class Rule:
    """What `on` makes: where it applies, what an event needs there, and what it changes.

    >>> act, lamp = Dimension("act", ["flip"]), Dimension("lamp", [False, True])
    >>> rule = on({act: "flip"}, then={lamp: True}, name="The switch lights the lamp.")
    >>> rule.name, rule.when, rule.needs, rule.then[lamp]
    ('The switch lights the lamp.', act == "flip", true, true)
    """

    when: Stream[bool]
    needs: Stream[bool]
    then: Mapping[Dimension[Any], Stream[Any]]
    name: str | None

    @property
    def forbids(self) -> bool:
        """Whether it has any `needs`."""
        node = self.needs.node
        return not (isinstance(node, Constant) and node.value is True)

    @property
    def respected(self) -> Stream[bool]:
        """True in a step where the rule does not apply, or has what it needs."""
        return Stream(derived("or", apply("not", self.when.node), self.needs.node))

    @property
    def text(self) -> str:
        """What it says, whatever its name."""
        parts = [f"on {brief(self.when.node, 200)}"]
        if self.forbids:
            parts.append(f"needs {brief(self.needs.node, 200)}")
        if self.then:
            changes = (f"{d} = {brief(tag.node, 200)}" for d, tag in self.then.items())
            parts.append(f"then {', '.join(changes)}")
        return "; ".join(parts)

    def __str__(self) -> str:
        return self.name or self.text

    def __repr__(self) -> str:
        return f"<Rule: {self}>"


def on(
    when: Condition,
    *,
    needs: Condition = True,
    then: Mapping[Any, object] = _NO_CHANGE,
    name: str | None = None,
) -> Rule:
    """A rule for a model's `step=`. It applies in each step where `when` holds.

    There, the event can happen only if `needs` holds, and it gives the dimensions of `then` their
    new tags. All rules that apply take effect at once, and read the state before the event. A
    verdict that rests on the `needs` of a rule quotes its `name`.

    >>> act, locked = Dimension("act", ["push", "turn key"]), Dimension("locked", [False, True])
    >>> on({act: "turn key"}, then={locked: ~locked.tag})
    <Rule: on act == "turn key"; then locked = ...locked>
    >>> on({act: "push"}, needs=~locked.tag, name="A locked door does not open.")
    <Rule: A locked door does not open.>
    """
    if name is not None and not isinstance(name, str):
        raise LucidTypeError(f"a rule's name is a sentence, got {name!r}")
    if not isinstance(then, Mapping):
        raise LucidTypeError(f"then= takes a dict from dimensions to their new tags, got {then!r}")
    changes = {dimension: _new_tag(dimension, tag) for dimension, tag in then.items()}
    return Rule(
        Stream(condition_node("on(...)", when)),
        Stream(condition_node("needs=", needs)),
        MappingProxyType(changes),
        name or None,
    )


class Deadline(Rule):
    """What `deadline` makes: a rule whose `when` is a state that cannot last for ever."""

    @property
    def text(self) -> str:
        return f"{brief(self.when.node, 200)} lasts only while {brief(self.needs.node, 200)}"


def deadline(state: Condition, limit: Stream[bool], *, name: str | None = None) -> Rule:
    """A rule that a state ends in time: it lasts only while `since(...) <= d`, or `< d`.

    Some event must end it by then. So no run ends in it, since a run's last state lasts for ever.

    >>> from pylucid import since
    >>> door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "close"])
    >>> deadline({door: "open"}, since({act: "push"}) <= 30, name="The door closes by itself.")
    <Rule: The door closes by itself.>
    """
    rule = on(state, needs=limit, name=name)
    match rule.needs.node:
        case Apply(Since(comparison="lt" | "le")):
            return Deadline(rule.when, rule.needs, rule.then, rule.name)
    raise LucidValueError(f"a deadline is since(...) <= d or since(...) < d, got {limit!r}")


def condition_node(role: str, stated: object) -> Node:
    """A condition of a model. The engines must see what it reads, so it is no Python function."""
    if isinstance(stated, Measure):
        stated.refuse()
    if not isinstance(stated, bool | Stream | Mapping | ContextSet):
        advice = "write {dimension: tag}, or compare a dimension's .tag"
        if isinstance(stated, Dimension):
            advice = f"did you mean {stated}.tag?"
        elif callable(stated):
            advice = "lift(f)(d.tag) makes one of a function"
        raise LucidTypeError(
            f"{role} takes a Boolean stream or a context, got {stated!r}; {advice}"
        )
    return properties.node_of(properties.frozen(stated))


def _new_tag(dimension: Dimension[Any], tag: object) -> Stream[Any]:
    if tag is None:
        raise LucidValueError(f"then= gives {dimension} no tag; leave it out to keep the old one")
    node = as_node(tag)
    if isinstance(node, Constant):
        return Stream(Constant(Context({dimension: node.value})[dimension]))
    as_node({checked_dimension(dimension): tag})  # refuses a choice that is no tag
    return Stream(node)
