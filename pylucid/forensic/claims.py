"""Everyday claims, each a story in one call. They serve as evidence too.

They read a condition as an examiner would. A condition on an event says nothing of a run's last
step, which has none; one that looks off the end of the run says nothing there either.
"""

from collections.abc import Callable
from math import inf

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.expressions.algebra import apply
from pylucid.expressions.equations import derived
from pylucid.expressions.nodes import Node
from pylucid.forensic import properties
from pylucid.forensic.certainty import Certainty
from pylucid.forensic.observations import ANY, Observation, ObservationSequence
from pylucid.forensic.properties import Condition, Phrase
from pylucid.reconstruction.systems.system import System
from pylucid.streams import TIME

MAX_TIMES = 1_000_000


def happened(
    what: Condition, *, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """In some step, this held.

    >>> from pylucid import Dimension
    >>> happened({Dimension("act", ["push", "pull"]): "push"})
    <anything; then act == "push"; then anything>
    """
    return ObservationSequence([ANY, Observation(_phrase("{}", what, _true)), ANY], name, weight)


def never(what: Condition, *, name: str | None = None, weight: float = 1.0) -> ObservationSequence:
    """In no step did this hold.

    >>> from pylucid import Dimension
    >>> never({Dimension("act", ["push", "pull"]): "push"})
    <not (act == "push"), for any number of steps>
    """
    absent = _phrase("not ({})", what, lambda c: apply("not", c.true))
    return ObservationSequence([Observation(absent, 0, inf)], name, weight)


def always(what: Condition, *, name: str | None = None, weight: float = 1.0) -> ObservationSequence:
    """In no step was this false.

    >>> from pylucid import Dimension
    >>> always({Dimension("act", ["push", "pull"]): "push"})
    <act == "push", for any number of steps>
    """
    kept = _phrase("{}", what, lambda c: apply("not", c.false))
    return ObservationSequence([Observation(kept, 0, inf)], name, weight)


def initially(
    what: Condition, *, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """This was the first state, or the first event.

    >>> from pylucid import Dimension
    >>> initially({Dimension("door", ["shut", "open"]): "shut"})
    <door == "shut"; then anything>
    """
    return ObservationSequence([Observation(_phrase("{}", what, _true)), ANY], name, weight)


def finally_(
    what: Condition, *, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """This was the last state, or the last event.

    >>> from pylucid import Dimension
    >>> finally_({Dimension("door", ["shut", "open"]): "open"})
    <anything; then door == "open">
    """
    return ObservationSequence([ANY, Observation(_phrase("{}", what, _complete))], name, weight)


def before(
    earlier: Condition, later: Condition, *, name: str | None = None, weight: float = 1.0
) -> ObservationSequence:
    """The one happened, and some time afterwards the other. Either may also happen at other times.

    A state comes before the event that happens in it.

    >>> from pylucid import Dimension
    >>> act = Dimension("act", ["push", "pull"])
    >>> before({act: "pull"}, {act: "push"})
    <anything; then act == "pull"; then anything; then act == "push"; then anything>
    """
    first, second = _stated(earlier), _stated(later)

    def write_second(system: System) -> Node:
        certainty = Certainty(system, properties.node_of(second))
        on_events = Certainty(system, properties.node_of(first)).on_events
        return certainty.true if on_events else _complete(certainty)

    then = Phrase(lambda: properties.describe(second), write_second)
    told = [ANY, Observation(_phrase("{}", first, _true)), ANY, Observation(then), ANY]
    return ObservationSequence(told, name, weight)


def exactly(
    times: int, what: Condition, *, name: str | None = None, weight: float = 1.0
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
    return ObservationSequence(told, name, weight)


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
