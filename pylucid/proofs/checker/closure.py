"""Closed sets, which speak for runs of every length: `is_closed` in Certificate.thy."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

from pylucid.errors import LimitError
from pylucid.proofs.checker.contents import CertificateError, Frame, Member, Position, Stories
from pylucid.proofs.checker.runs import Machine
from pylucid.proofs.checker.stories import Hearing
from pylucid.proofs.checker.terms import BOD, EOD, Effort, Marker, Term, Value, Values, holds, parts
from pylucid.proofs.checker.words import step_words

MAX_EVENT_TAGS = 1_000_000
"""The number of events, times the number of dimensions that make one."""


class Product:
    """The model, read by stories that a run is to explain and by others that it is not to.

    A step is judged as many steps late as any property looks ahead, from a window around it.
    """

    def __init__(self, machine: Machine, stories: Stories, denied: Stories) -> None:
        self._machine, self._stories = machine, stories
        self._hearing = Hearing(stories, machine.effort)
        self._denial = Hearing(denied, machine.effort)
        self._denied = frozenset([self._denial.start] if denied else [])
        properties = [seen.property for story in stories + denied for seen in story.observations]
        looks = [term.look for term in parts(properties) if term.kind == "tag"]
        self._ahead = max([0, *(offset for _, offset in looks)])
        self._behind = max([0, *(-offset for _, offset in looks)])
        self._kept = {dimension for dimension, offset in looks if offset < self._ahead}
        width = machine.width + len(machine.no_event)
        self._size = 30 + width * (1 + self._behind + self._ahead)
        events = product(*(dimension.tags for dimension in machine.model.event))
        most = MAX_EVENT_TAGS // len(machine.no_event)
        self._events = [machine.no_event, *islice(events, most)]
        if next(events, None):
            raise LimitError(f"a closed set can be checked for at most {most:,} such events")

    def starts(self) -> Iterator[Member]:
        recent = (BOD,) * (self._behind + self._ahead)
        for state in product(*self._first_tags()):
            yield Member(recent, state, self._hearing.start, self._denied)

    def successors(self, member: Member) -> Iterator[Member]:
        if len(member.recent) != self._behind + self._ahead:
            raise CertificateError("a product state remembers the wrong number of steps")
        for frame in self._frames(member.state):
            window = (*member.recent, frame)
            positions, denied = self._judged(member, window)
            if not positions:
                continue
            is_last = isinstance(frame, Marker) or frame[-1] is None
            state = None if isinstance(frame, Marker) or is_last else self._machine.psi(frame)
            if is_last or state is not None:
                recent = (*member.recent[1:], self._masked(frame)) if member.recent else ()
                self._machine.effort.spend(len(positions) * (self._size + len(denied)))
                yield from (Member(recent, state, position, denied) for position in positions)

    def _judged(
        self, member: Member, window: Sequence[Frame]
    ) -> tuple[list[Position], frozenset[Position]]:
        if window[self._behind] is BOD:
            return [member.position], member.denied
        if window[self._behind] is EOD:
            excused = any(map(self._denial.accepts, member.denied))
            if self._hearing.accepts(member.position) and not excused:
                raise CertificateError("it holds the end of a run that it was to rule out")
            return [], frozenset()
        judge = self._machine.judge(window, self._behind)
        positions = list(self._hearing.following(member.position, judge))
        return positions, self._denial.spread(member.denied if positions else (), judge)

    def _frames(self, state: Values | None) -> Iterable[Frame]:
        if state is None:
            return [EOD]
        self._machine.effort.spend(len(self._events) * self._size)
        return (state + event for event in self._events)

    def _masked(self, frame: Frame) -> Frame:
        """Of a past step, only the tags that some property will read are kept."""
        if isinstance(frame, Marker):
            return frame
        return tuple(tag if d in self._kept else None for d, tag in enumerate(frame))

    def _first_tags(self) -> list[list[Value]]:
        """Each state dimension's tags, less those that a story's opening rules out on their own."""
        tags = [list(dimension.tags) for dimension in self._machine.model.state]
        openings = [story.observations[0] for story in self._stories]
        for test in _conjuncts([seen.property for seen in openings if seen.least]):
            formula = self._machine.formula(test)
            match list(set(formula.looks)):
                case [(d, 0)] if d < len(tags):
                    reads = len(formula.looks)
                    tags[d] = [t for t in tags[d] if _may_hold(*formula.values([t] * reads))]
        return tags


def _may_hold(value: Value) -> bool:
    return value is Marker.UNDEFINED or holds(value)


def _conjuncts(terms: list[Term]) -> Iterator[Term]:
    seen = set()
    while terms:
        if (term := terms.pop()) not in seen:
            seen.add(term)
            if term.kind == "and":
                terms += term.operands
            else:
                yield term


class Cover:
    """Product states. Each stands for all that differ from it only by more denied positions."""

    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self._denied: dict[object, dict[Position | None, list[frozenset[Position]]]] = {}

    def add(self, member: Member) -> None:
        by_highest = self._denied.setdefault(member[:3], {})
        by_highest.setdefault(max(member.denied, default=None), []).append(member.denied)

    def __contains__(self, member: Member) -> bool:
        by_highest = self._denied.get(member[:3], {})
        for highest in (None, *member.denied):
            for denied in by_highest.get(highest, ()):
                self._effort.spend(1 + len(denied))
                if denied <= member.denied:
                    return True
        return False


def check_closed(
    machine: Machine, stories: Stories, denied: Stories, members: Sequence[Member]
) -> None:
    """That no run explains `stories`, unless some are `denied` and it explains those too."""
    space, cover = Product(machine, stories, denied), Cover(machine.effort)
    for member in members:
        if len(member.position) != len(stories) or any(
            not denied or len(position) != len(denied) for position in member.denied
        ):
            raise CertificateError("its product states are not over the stories that it needs")
        cover.add(member)
    for start in space.starts():
        if start not in cover:
            raise CertificateError(f"it lacks the start {step_words(machine.model, start.state)}")
    for number, member in enumerate(members):
        for successor in space.successors(member):
            if successor not in cover:
                state = step_words(machine.model, successor.state)
                raise CertificateError(f"a step leads out of it, from member {number} to {state}")
