"""Finding a closed set. Nothing here is trusted: a wrong set just fails its check."""

from collections.abc import Iterator

from pylucid.errors import LimitError
from pylucid.proofs.checker.check import Need
from pylucid.proofs.checker.closure import Cover, Product
from pylucid.proofs.checker.contents import Member, Model, Observation, Position, Stories
from pylucid.proofs.checker.reading import MAX_MEMBERS
from pylucid.proofs.checker.runs import Machine


def closed_set(model: Model, need: Need) -> list[Member]:
    """The product states that can be reached, breadth first."""
    machine = Machine(model)
    space, cover = Product(machine, *need), Cover(machine.effort)
    members: list[Member] = []

    def candidates() -> Iterator[Member]:
        yield from space.starts()
        for member in members:  # which grows meanwhile
            yield from space.successors(member)

    for candidate in candidates():
        if candidate not in cover:
            members.append(candidate._replace(denied=_strongest(candidate.denied, need.denied)))
            cover.add(members[-1])
            if len(members) > MAX_MEMBERS:
                raise LimitError(f"its closed set has more than {MAX_MEMBERS:,} product states")
    return members


def _strongest(positions: frozenset[Position], stories: Stories) -> frozenset[Position]:
    """Drop each position where another accepts whatever it does, or a large `opt` has 2**opt."""
    for number, story in enumerate(stories):
        kept: dict[Position, list[Position]] = {}
        for position in sorted(positions):
            rivals = kept.setdefault(position[:number] + position[number + 1 :], [])
            index, covered = position[number]
            seen = story.observations[index] if index < len(story.observations) else None
            if seen and not story.is_timed and _can_wait(seen, covered):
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
