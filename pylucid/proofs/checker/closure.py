"""Closed sets, which speak for histories of every length: `is_closed` in the theories."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice, product
from typing import NamedTuple

from pylucid.errors import LimitError
from pylucid.proofs.checker.contents import CertificateError, Frame, Member, Position, Stories
from pylucid.proofs.checker.machine import Judge, Local, Machine
from pylucid.proofs.checker.notation import step_words
from pylucid.proofs.checker.stories import Hearing
from pylucid.proofs.checker.terms import (
    BOD,
    EOD,
    UNDEFINED,
    Decide,
    Effort,
    Marker,
    Value,
    Values,
    conjuncts,
    holds,
    parts,
)
from pylucid.proofs.checker.zones import GRAIN, NOW, Bounds, Guess, Zone

MAX_EVENT_TAGS = 1_000_000
"""The number of events, times the number of dimensions that make one."""


class Edge(NamedTuple):
    """A step, which can be taken at the instants that its guard allows."""

    guard: Bounds
    sources: Sequence[int]
    targets: list[Member]


class Product:
    """The model, read by stories that a run is to explain and by others that it is not to.

    A step is judged as many steps late as any property looks ahead, from a window around it.
    """

    def __init__(self, machine: Machine, stories: Stories, denied: Stories) -> None:
        self._machine, self._stories = machine, stories
        self._hearing = Hearing(stories, machine.effort)
        self._denial = Hearing(denied, machine.effort)
        self._denied = frozenset([self._denial.start] if denied else [])
        properties = [term for story in stories + denied for term in story.properties]
        looks = [term.look for term in parts(properties) if term.kind == "tag"]
        self._reads_events = any(column >= machine.width for column, _ in looks) or any(
            story.zero is not None for story in stories + denied
        )
        self._judged_by_state = lru_cache(1)(partial(self._judged, decide=_no_tests))
        if machine.is_timed:  # whether the step has an event, and what the clocks read at it
            readings = (c for c, (x, _) in machine.tests.items() if x < machine.time.first_mark)
            looks += [(column, 0) for column in (machine.width, *readings)]
        self._ahead = max([0, *(offset for _, offset in looks)])
        self._behind = max([0, *(-offset for _, offset in looks)])
        self._kept = {column for column, offset in looks if offset < self._ahead}
        self._width = max([machine.width + len(machine.no_event), *(c + 1 for c in self._kept)])
        self._size = 30 + self._width * (1 + self._behind + self._ahead)
        events = product(*(dimension.tags for dimension in machine.model.event))
        most = MAX_EVENT_TAGS // len(machine.no_event)
        self._events = list(islice(events, most))
        if next(events, None):
            raise LimitError(f"a closed set can be checked for at most {most:,} such events")

    def first_zone(self) -> Zone:
        """Each clock is within its range, and each mark further back than any test looks."""
        time, bounds = self._machine.time, []
        for zero, (_, low, high) in enumerate(time.clocks, 2):
            bounds += [(1, zero, high * GRAIN), (zero, 1, -low * GRAIN)]
        furthest = max([0, *(limit for x, limit in time.tests if x >= time.first_mark)])
        marks = self._machine.instants[time.first_mark :]
        bounds += [(mark, NOW, -furthest - 1) for mark in marks]
        zone = Zone.of(len(self._machine.instants), tuple(bounds))
        assert zone is not None
        return zone

    def starts(self) -> Iterator[Member]:
        recent = (BOD,) * (self._behind + self._ahead)
        for state in product(*self._first_tags()):
            yield Member(recent, state, self._hearing.start, self._denied)

    def edges(self, member: Member) -> Iterator[Edge]:
        machine, state = self._machine, member.state
        widths = [len(f) for f in member.recent if not isinstance(f, Marker)]
        if len(member.recent) != self._behind + self._ahead or set(widths) - {self._width}:
            raise CertificateError("a product state remembers the wrong number of steps or tags")
        if state is None:
            yield from self._edges(member, EOD, None)
            return
        machine.effort.spend(len(self._events) * machine.cost)
        last = state + machine.no_event
        if Judge(machine, [last], 0, _no_tests).holds(machine.model.may_end):
            yield from self._edges(member, last, None)
        for event in self._events:
            if (doubts := machine.doubts(state + event)) is not None:
                yield from self._edges(member, state + event, doubts)

    def _edges(self, member: Member, frame: Frame, doubts: list[Local] | None) -> Iterator[Edge]:
        """One for each way in which its tests of time can turn out. Only an event has `doubts`."""
        machine = self._machine
        guesses: list[dict[tuple[int, int], int]] = [{}]

        def decide(column: int, _: int) -> bool:
            return guess.passes(*machine.tests[column])

        while guesses:
            guess = Guess(guesses)
            machine.effort.spend(machine.cost + self._size)
            after: tuple[Values | None, Sequence[int]] | None = None, machine.instants
            if doubts is not None and not isinstance(frame, Marker):
                after = machine.psi(frame, doubts, decide)
            if after is not None:
                if self._reads_events or member.state is None:
                    positions, denied = self._judged(member, frame, decide)
                else:
                    positions, denied = self._judged_by_state(
                        member, member.state + machine.no_event
                    )
                if positions:
                    recent = member.recent and (*member.recent[1:], self._masked(frame, decide))
                    machine.effort.spend(len(positions) * (self._size + len(denied)))
                    targets = [Member(recent, after[0], place, denied) for place in positions]
                    yield Edge(guess.bounds, after[1], targets)

    def _judged(
        self, member: Member, frame: Frame, decide: Decide
    ) -> tuple[list[Position], frozenset[Position]]:
        window = (*member.recent, frame)
        if window[self._behind] is BOD:
            return [member.position], member.denied
        if window[self._behind] is EOD:
            excused = any(map(self._denial.accepts, member.denied))
            if self._hearing.accepts(member.position) and not excused:
                raise CertificateError("it holds the end of a run that it was to rule out")
            return [], frozenset()
        judge = Judge(self._machine, window, self._behind, decide)
        positions = list(self._hearing.following(member.position, judge))
        return positions, self._denial.spread(member.denied if positions else (), judge)

    def _masked(self, frame: Frame, decide: Decide) -> Frame:
        """Of a past step, only the tags that some property will read are kept."""
        if isinstance(frame, Marker):
            return frame
        tags = [tag if column in self._kept else None for column, tag in enumerate(frame)]
        for column in range(len(frame), self._width):
            tags.append(
                decide(column, 0) if column in self._kept and frame[-1] is not None else None
            )
        return tuple(tags)

    def _first_tags(self) -> list[list[Value]]:
        """Each state dimension's tags, less those that a story's opening rules out on their own."""
        tags = [list(dimension.tags) for dimension in self._machine.model.state]
        openings = [s.seen[0] for s in self._stories if s.seen[0] is s.observations[0]]
        for test in conjuncts([seen.property for seen in openings if seen.least]):
            formula = self._machine.formula(test)
            match list(set(formula.looks)):
                case [(d, 0)] if d < len(tags):
                    values = (formula.values((t,) * len(formula.looks), _no_tests) for t in tags[d])
                    pairs = zip(tags[d], values, strict=True)
                    tags[d] = [tag for tag, [v] in pairs if v is UNDEFINED or holds(v)]
        return tags


def _no_tests(column: int, offset: int) -> bool:
    raise AssertionError("only a step with an event has a test of time to decide")


class Cover:
    """Product states. Each stands for all with more denied positions, and a smaller zone."""

    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self._members: dict[object, dict[Position | None, list[Member]]] = {}

    def alike(self, member: Member) -> list[Member]:
        by_highest = self._members.setdefault(member[:3], {})
        return by_highest.setdefault(max(member.denied, default=None), [])

    def holds(self, member: Member, zone: Zone, sources: Sequence[int]) -> bool:
        by_highest = self._members.get(member[:3], {})
        for highest in (None, *member.denied):
            for known in by_highest.get(highest, ()):
                self._effort.spend(3 + len(known.denied) + len(known.zone))
                if known.denied <= member.denied and zone.leads_into(known.zone, sources):
                    return True
        return False


def check_closed(
    machine: Machine, stories: Stories, denied: Stories, members: Sequence[Member]
) -> None:
    """That no history explains `stories`, unless some are `denied` and it explains those too."""
    space, cover = Product(machine, stories, denied), Cover(machine.effort)
    for member in members:
        if len(member.position) != len(stories) or any(
            not denied or len(position) != len(denied) for position in member.denied
        ):
            raise CertificateError("its product states are not over the stories that it needs")
        cover.alike(member).append(member)
    first, size = space.first_zone(), len(machine.instants)
    for start in space.starts():
        if not cover.holds(start, first, machine.instants):
            raise CertificateError(f"it lacks the start {step_words(machine.model, start.state)}")
    for number, member in enumerate(members):
        machine.effort.spend(len(member.zone) * size * size // 4)
        if (zone := Zone.of(size, member.zone)) is None:
            raise CertificateError(f"the zone of member {number} is empty")
        for guard, sources, targets in space.edges(member):
            machine.effort.spend(len(guard) * size * size // 4)
            taken = zone.meet(guard)
            for target in targets:
                if taken is not None and not cover.holds(target, taken, sources):
                    state = step_words(machine.model, target.state)
                    raise CertificateError(
                        f"a step leads out of it, from member {number} to {state}"
                    )
