"""Working out a fact about every part of a graph that has cycles."""

from abc import ABC, abstractmethod
from collections import defaultdict, deque
from typing import TypeVar

from pylucid.expressions.walking import Part, postorder, references

F = TypeVar("F")


class Facts(dict[Part, F], ABC):
    """A fact for any part, worked out when first asked and then remembered.

    Each starts as `least` and may only grow, so going round the cycles until nothing changes
    gives the least facts that fit. A fact that is stored beforehand is taken as given.
    """

    least: F

    @abstractmethod
    def infer(self, part: Part) -> F:
        """The part's fact, from those of the parts that it refers to."""

    def __missing__(self, root: Part) -> F:
        parts = list(postorder([root], lambda p: [r for r in references(p) if r not in self]))
        users: dict[Part, list[Part]] = defaultdict(list)
        for part in parts:
            self[part] = self.least
            for used in references(part):
                users[used].append(part)
        queue, queued = deque(parts), set(parts)
        while queue:
            part = queue.popleft()
            queued.remove(part)
            fact = self.infer(part)
            if fact != self[part]:
                self[part] = fact
                stale = [user for user in dict.fromkeys(users[part]) if user not in queued]
                queue.extend(stale)
                queued.update(stale)
        return self[root]
