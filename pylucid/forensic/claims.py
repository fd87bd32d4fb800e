"""Everyday claims, each a story in one call. They serve as evidence too.

They read a condition as an examiner would. A condition on an event says nothing of a run's last
step, which has none; one that looks off the end of the run says nothing there either.
"""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import TypeAlias

from pylucid.contexts import ContextLike, ContextSet
from pylucid.contexts.slips import warn
from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.algebra import apply
from pylucid.expressions.equations import derived
from pylucid.expressions.nodes import Node
from pylucid.forensic import properties
from pylucid.forensic.certainty import Certainty
from pylucid.forensic.clocks import Clock
from pylucid.forensic.observations import ANY, Observation, ObservationSequence, Throughout, Wording
from pylucid.forensic.properties import Condition, Phrase
from pylucid.forensic.times import Time
from pylucid.reconstruction.systems.system import System
from pylucid.streams import TIME, Stream

MAX_TIMES = 1_000_000

Claimed: TypeAlias = Stream[bool] | ContextLike | ContextSet


def happened(
    what: Claimed,
    *,
    time: Time | None = None,
    clock: Clock | None = None,
    name: str | None = None,
    weight: float = 1.0,
) -> ObservationSequence:
    """In some step, this held; with `time`, at some instant within it.

    >>> from pylucid import Dimension
    >>> happened({Dimension("act", ["push", "pull"]): "push"})
    <anything; then act == "push"; then anything>
    """
    seen = Observation(_phrase("{}", what, _true), time=time)
    story = ObservationSequence([ANY, seen, ANY], name, weight, clock=clock)
    return _worded(story, "happened", what, time=seen.time)


def never(
    what: Claimed,
    *,
    time: Time | None = None,
    clock: Clock | None = None,
    name: str | None = None,
    weight: float = 1.0,
) -> ObservationSequence:
    """In no step did this hold; with `time`, at no instant within it.

    >>> from pylucid import Dimension
    >>> never({Dimension("act", ["push", "pull"]): "push"})
    <not (act == "push"), for any number of steps>
    """
    absent = _all_along(_phrase("not ({})", what, lambda c: apply("not", c.true)), time)
    story = ObservationSequence([absent], name, weight, clock=clock)
    return _worded(story, "never", what, time=absent.time)


def always(
    what: Claimed,
    *,
    time: Time | None = None,
    clock: Clock | None = None,
    name: str | None = None,
    weight: float = 1.0,
) -> ObservationSequence:
    """In no step was this false; with `time`, at no instant within it.

    >>> from pylucid import Dimension
    >>> always({Dimension("act", ["push", "pull"]): "push"})
    <act == "push", for any number of steps>
    """
    kept = _all_along(_phrase("{}", what, lambda c: apply("not", c.false)), time)
    story = ObservationSequence([kept], name, weight, clock=clock)
    return _worded(story, "always", what, time=kept.time)


def initially(
    what: Claimed, *, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """This was the first state, or the first event.

    >>> from pylucid import Dimension
    >>> initially({Dimension("door", ["shut", "open"]): "shut"})
    <door == "shut"; then anything>
    """
    told = [Observation(_phrase("{}", what, _true)), ANY]
    return _worded(ObservationSequence(told, name, weight), "initially", what)


def finally_(what: Claimed, *, name: str | None = None, weight: float = 1.0) -> ObservationSequence:
    """This was the last state, or the last event.

    >>> from pylucid import Dimension
    >>> finally_({Dimension("door", ["shut", "open"]): "open"})
    <anything; then door == "open">
    """
    told = [ANY, Observation(_phrase("{}", what, _complete))]
    return _worded(ObservationSequence(told, name, weight), "finally", what)


def before(
    earlier: Claimed, later: Claimed, *, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """The one happened, and some time afterwards the other. Either may also happen at other times.

    A state comes before the event that happens in it.

    >>> from pylucid import Dimension
    >>> act = Dimension("act", ["push", "pull"])
    >>> before({act: "pull"}, {act: "push"})
    <anything; then act == "pull"; then anything; then act == "push"; then anything>
    """
    return _worded(in_order(earlier, later, name=name, weight=weight), "before", earlier, later)


def in_order(
    *conditions: Claimed, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """These held one after another, with anything between. Each may also hold at other times.

    A state comes before the event that happens in it, if only events follow. If another state
    follows, the first must hold in an earlier step than the event, and a warning says so.

    >>> from pylucid import Dimension
    >>> act = Dimension("act", ["push", "pull"])
    >>> len(in_order({act: "pull"}, {act: "push"}, {act: "pull"}))
    7
    """
    if not conditions:
        raise LucidValueError("in_order takes at least one condition")
    stated = list(map(_stated, conditions))
    nodes = list(map(properties.node_of, stated))

    def write(number: int, system: System) -> Node:
        def is_state(node: Node) -> bool:
            return not Certainty(system, node).on_events

        condition = Certainty(system, nodes[number])
        if not condition.on_events or not number:
            return condition.true
        if not any(map(is_state, nodes[number + 1 :])):
            # Seen a step late, the last events leave room for a state in the step of the first.
            return _complete(condition) if any(map(is_state, nodes[:number])) else condition.true
        if is_state(nodes[number - 1]):
            state, event = map(properties.describe, stated[number - 1 : number + 1])
            warn(
                f"in_order asks for {state} in an earlier step than {event}; if the event may"
                " happen in that very state, give the two as one condition, joined by &"
            )
        return condition.true

    def phrase(number: int) -> Phrase:
        return Phrase(partial(properties.describe, stated[number]), partial(write, number))

    told = [part for n in range(len(stated)) for part in (Observation(phrase(n)), ANY)]
    return _worded(ObservationSequence([ANY, *told], name, weight), "in_order", *conditions)


def exactly(
    times: int, what: Claimed, *, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """This happened so many times, and no more.

    An event counts each time that it happens, and so does a change, written with `prev` or `next`.
    A state counts once for each unbroken spell of it.

    >>> from pylucid import Dimension
    >>> len(exactly(2, {Dimension("act", ["push", "pull"]): "push"}))
    5
    """
    if isinstance(times, bool) or not isinstance(times, int):
        raise LucidTypeError(f"exactly takes a whole number of times first, got {times!r}")
    if not 0 <= times <= MAX_TIMES:
        raise LucidValueError(f"a number of times is from 0 to {MAX_TIMES:,}, got {times}")
    once = _phrase("{}", what, _onset)
    between = _phrase("no new ({})", what, lambda c: apply("not", _onset(c)))
    told = [Observation(between, 0, inf)]
    for _ in range(times):
        told += [Observation(once), Observation(between, 0, inf)]
    return _worded(ObservationSequence(told, name, weight), "exactly", times, what)


def _worded(
    story: ObservationSequence, word: str, *arguments: Claimed | int, time: Time | None = None
) -> ObservationSequence:
    kept = (given if isinstance(given, int) else _stated(given) for given in arguments)
    story.wording = Wording(word, tuple(kept), time)
    return story


def _all_along(phrase: Phrase, time: Time | None) -> Observation:
    return Observation(phrase, 0, inf) if time is None else Throughout(phrase, 0, inf, time=time)


def _true(condition: Certainty) -> Node:
    return condition.true


def _complete(condition: Certainty) -> Node:
    """A state holds in its own step; an event is over only in the step after."""
    return _previous(condition.true) if condition.on_events else condition.true


def _onset(condition: Certainty) -> Node:
    if condition.on_events or condition.looks_away:
        return condition.true
    earlier = _previous(condition.true)
    fresh = derived("or", apply("isbod", earlier), apply("not", earlier))
    return derived("and", condition.true, fresh)


def _previous(node: Node) -> Node:
    return derived("prev", node, dimension=TIME)


def _phrase(form: str, what: Condition, write: Callable[[Certainty], Node]) -> Phrase:
    stated = _stated(what)
    return Phrase(
        lambda: form.format(properties.describe(stated)),
        lambda system: write(Certainty(system, properties.node_of(stated))),
    )


def _stated(what: object) -> Condition:
    stated = properties.checked(what)
    if isinstance(stated, bool):
        raise LucidTypeError(
            f"the condition is plain {stated}, so Python has already decided it, as it does with"
            " not, is and in; write ~, == and .isin on a dimension's .tag"
        )
    if callable(stated) or isinstance(stated, Phrase):
        raise LucidTypeError(
            "an everyday claim must know whether it is about states or events, which a Python"
            " function does not show; name what it reads, as in lift(f)(door.tag)"
        )
    return stated
