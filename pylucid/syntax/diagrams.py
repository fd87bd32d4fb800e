"""A model as pictures: its equations as one expression, and its states as a diagram."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from pylucid.contexts import Context
from pylucid.contexts.spelling import tag_text
from pylucid.errors import LimitError, LucidValueError
from pylucid.expressions.nodes import Apply, BuildContext, Constant, If, Node, Operator, Tag
from pylucid.expressions.printing.notation import visible
from pylucid.forensic import Explanation, Model
from pylucid.forensic.model import step_count
from pylucid.syntax.drawing import Graph, digraph, statement

MAX_STATES = 200
MAX_STEPS = 20_000

_EVENTS_SHOWN = 6
_MARK, _VISITED, _FAINT = "#b3261e", "#fbe3e0", "gray50"


def transition(model: Model) -> Node:
    """ψ: in a step, its value is the next state, or none where the event cannot happen."""
    system, equations = model.system, model.equations
    following: Node
    if equations is None:
        name = getattr(system.function, "__name__", "step")
        step = (*model.state, *system.events.dimensions)
        following = Apply(Operator(name, model.psi), (BuildContext(step, tuple(map(Tag, step))),))
    else:
        tags = tuple(equations[d].node if d in equations else Tag(d) for d in model.state)
        following = BuildContext(model.state, tags)
    return (
        following if system.allowed.is_true else If(model.allowed.node, following, Constant(None))
    )


def diagram(model: Model, run: Explanation | None) -> Graph:
    system = model.system
    if system.states.size > MAX_STATES or step_count(model) > MAX_STEPS:
        raise LimitError(
            f"a state diagram shows at most {MAX_STATES} states and {MAX_STEPS:,} steps, and this "
            "model has more; to_graph(model) draws its equations instead"
        )
    names = {state: f"s{number}" for number, state in enumerate(system.states)}
    taken = _taken(model, run) if run is not None else {}
    lines = [
        statement(name, label=_listed(state, "\n"), **_looks(state, run))
        for state, name in names.items()
    ]
    for state, name in names.items():
        lines += (
            statement(f"{name} -> {names[target]}", **attributes)
            for target, attributes in _arrows(model, state, taken)
        )
    return digraph(lines, readable=False, direction="LR")


def _taken(model: Model, run: Explanation) -> dict[Context, list[int]]:
    """For each step of the run, which of its events happen there, counted from 1."""
    system, taken = model.system, defaultdict(list)
    is_alike = set(run.steps[0]) == {*model.state, *system.events.dimensions}
    pairs = zip(run.steps, pairwise(run.states), strict=False)
    if not is_alike or any(model.psi(step) != after for step, (_, after) in pairs):
        raise LucidValueError("the explanation is not a run of this model")
    for number, step in enumerate(run.steps[:-1], 1):
        taken[step].append(number)
    return taken


def _arrows(
    model: Model, state: Context, taken: dict[Context, list[int]]
) -> Iterator[tuple[Context, dict[str, str]]]:
    """One for each step of the run, and one for all other events that lead to the same state."""
    others: dict[Context, list[str]] = defaultdict(list)
    for event in model.system.events:
        step = state.override(event)
        target = model.psi(step)
        if target is not None and step in taken:
            label = f"{_cut(list(map(str, taken[step])), ', ')}: {_listed(event, ', ')}"
            yield target, {"label": label, "color": _MARK, "fontcolor": _MARK, "penwidth": "2.5"}
        elif target is not None:
            others[target].append(_listed(event, ", "))
    faint = {"color": _FAINT, "fontcolor": _FAINT} if taken else {}
    for target, events in others.items():
        yield target, {"label": _cut(events, "\n"), **faint}


def _looks(state: Context, run: Explanation | None) -> dict[str, str]:
    if run is None or state not in run.states:
        return {}
    ends = [word for word, at in (("start", 0), ("end", -1)) if run.states[at] == state]
    looks = {"style": "rounded,filled", "color": _MARK, "fillcolor": _VISITED}
    return looks | ({"peripheries": "2", "xlabel": " and ".join(ends)} if ends else {})


def _listed(context: Context, separator: str) -> str:
    """A single dimension's tag needs no name."""
    pairs = (f"{d}: " * (len(context) > 1) + tag_text(tag) for d, tag in context.items())
    return separator.join(map(visible, pairs))


def _cut(items: list[str], separator: str) -> str:
    more = [f"and {len(items) - _EVENTS_SHOWN:,} more"] if items[_EVENTS_SHOWN:] else []
    return separator.join(items[:_EVENTS_SHOWN] + more)
