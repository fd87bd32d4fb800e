"""Finding a closed set. Nothing here is trusted: a wrong set just fails its check."""

from collections import deque
from collections.abc import Callable, Sequence
from functools import cache

from pylucid.errors import LimitError
from pylucid.proofs.checker.check import Need
from pylucid.proofs.checker.closure import Cover, Edge, Product
from pylucid.proofs.checker.contents import (
    CertificateError,
    Member,
    Observation,
    Position,
    Statement,
    Stories,
)
from pylucid.proofs.checker.machine import Machine
from pylucid.proofs.checker.reading import MAX_MEMBERS
from pylucid.proofs.checker.zones import Zone
from pylucid.proofs.widening import Horizons

MANY = 4000


def closed_set(
    statement: Statement, need: Need, is_too_large: Callable[[], bool] = bool
) -> list[Member]:
    """The product states that can be reached, with zones as wide as the proof allows.

    How wide that is shows only as the states are found. A search that widened too much, and so
    reached the end of a run, is made again with what it has learned. `is_too_large` is
    asked once there are `MANY` states, so that a refusal need not wait for all of them.
    """
    machine = Machine(statement)
    space = Product(machine, *need)
    horizons = Horizons(len(machine.instants)) if machine.is_timed else None
    search, patience = _Search(machine, space, need.denied, horizons, cache(is_too_large)), 100
    while (failure := search.run(patience)) is not None:
        if horizons is None or not horizons.spread():
            raise failure
        patience = 2 * max(patience, search.found)
    return list(search.members)


class _Search:
    def __init__(
        self,
        machine: Machine,
        space: Product,
        denied: Stories,
        horizons: Horizons | None,
        is_too_large: Callable[[], bool],
    ) -> None:
        self._is_too_large = is_too_large
        self._machine, self._space, self._denied, self._horizons = machine, space, denied, horizons
        self._edges = cache(self._edges_from) if horizons else self._edges_from

    def run(self, patience: int) -> CertificateError | None:
        """Breadth first. After a failure it goes on learning, until it has found so many states."""
        self._cover, self._waiting = Cover(self._machine.effort), deque[Member]()
        self.members: dict[Member, Zone] = {}
        self.found, failure = 0, None
        first = self._space.first_zone()
        for start in self._space.starts():
            self._reach(start, first, self._machine.instants)
        while self._waiting and not (failure and (not self._horizons or self.found > patience)):
            if (zone := self.members.get(member := self._waiting.popleft())) is None:
                continue
            state = member._replace(zone=()) if member.zone else member
            if isinstance(edges := self._edges(state), CertificateError):
                failure = edges
                continue
            for guard, sources, targets in edges:
                if (taken := zone.meet(guard)) is not None:
                    for target in targets:
                        if self._horizons:
                            self._horizons.link(state, sources, target)
                        self._reach(target, taken, sources)
        return failure

    def _edges_from(self, state: Member) -> list[Edge] | CertificateError:
        try:
            edges = list(self._space.edges(state))
        except CertificateError as failure:
            return failure
        for _, _, targets in edges if self._denied else ():
            denied = _strongest(targets[0].denied, self._denied)
            targets[:] = [target._replace(denied=denied) for target in targets]
        if self._horizons:
            self._horizons.note(state, (edge.guard for edge in edges))
        return edges

    def _reach(self, member: Member, zone: Zone, sources: Sequence[int]) -> None:
        if self._cover.holds(member, zone, sources):
            return
        alike = self._cover.alike(member)
        if self._horizons:
            self._edges(member)  # to learn what its own steps test
            bounds, zone = self._horizons.widened(member, zone, sources)
            member = member._replace(zone=bounds)
            for known in [known for known in alike if member.denied <= known.denied]:
                if self.members[known].leads_into(bounds, self._machine.instants):
                    alike.remove(known)
                    del self.members[known]
        alike.append(member)
        self.members[member] = zone
        self._waiting.append(member)
        self.found += 1
        if len(self.members) > MAX_MEMBERS or (self.found == MANY and self._is_too_large()):
            raise LimitError(f"its closed set has more than {MAX_MEMBERS:,} product states")


def _strongest(positions: frozenset[Position], stories: Stories) -> frozenset[Position]:
    """Drop each position where another accepts whatever it does, or a large `opt` has 2**opt."""
    for number, story in enumerate(stories):
        kept: dict[Position, list[Position]] = {}
        for position in sorted(positions):
            rivals = kept.setdefault(position[:number] + position[number + 1 :], [])
            index, covered = position[number]
            here = story.observations[index : index + 1]
            seen = here[0] if here and isinstance(here[0], Observation) else None
            if seen and not story.is_ordered and _can_wait(seen, covered):
                rivals.clear()
            elif seen and rivals and rivals[-1][number][0] == index:
                fewer = rivals[-1][number][1]
                comparable = fewer or not seen.period  # both have begun, or it does not matter
                if comparable and seen.most is None:
                    rivals.pop()  # with no bound, to have covered more is never worse
                elif comparable and fewer >= seen.least:
                    continue  # once it may end, to have covered less leaves more room
            rivals.append(position)
        positions = frozenset(position for rivals in kept.values() for position in rivals)
    return positions


def _can_wait(seen: Observation, covered: int) -> bool:
    """Whether it can stay for any number of steps, until the earlier places have caught up."""
    anything = seen.property.kind == "value" and seen.property.value is True
    return anything and seen.most is None and covered >= seen.least
