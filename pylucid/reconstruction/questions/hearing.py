"""Stories that are cut together, to ask whether a stretch of one can overlap one of another."""

from collections.abc import Sequence
from itertools import product

from pylucid.reconstruction.questions.automaton import Automaton, Values
from pylucid.reconstruction.questions.periods import Watched
from pylucid.reconstruction.questions.question import Account
from pylucid.reconstruction.questions.stories import Place
from pylucid.reconstruction.questions.timed import telling_of

Places = tuple[Place, ...]


class Hearing(Automaton[Places]):
    """The stories of an account told side by side."""

    def __init__(self, account: Account) -> None:
        self._tellings = list(map(telling_of, account.stories))
        self._strictly = account.strictly
        self.start = tuple(telling.start for telling in self._tellings)

    def watched(self, state: Places) -> tuple[Watched, ...]:
        pairs = zip(self._tellings, state, strict=True)
        return tuple(formula for telling, place in pairs for formula in telling.watched(place))

    def moves(self, state: Places, values: Values) -> Sequence[Places]:
        moves = []
        for telling, place in zip(self._tellings, state, strict=True):
            own = len(telling.watched(place))
            moves.append(telling.moves(place, values[:own]))
            values = values[own:]
        return [after for after in product(*moves) if self._is_strict(state, after)]

    def accepts(self, state: Places) -> bool:
        if self._strictly and not _passed(state, *self._strictly[0]):
            return False
        return all(t.accepts(place) for t, place in zip(self._tellings, state, strict=True))

    def _is_strict(self, before: Places, after: Places) -> bool:
        if self._strictly is None:
            return True
        first, second = self._strictly
        return _passed(before, *first) or not _passed(after, *second)


def _passed(state: Places, story: int, stretch: int) -> bool:
    return state[story].stretch >= stretch
