"""A model at work on one step: `psi` and `holds_at` in Runs.thy."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from math import inf
from operator import itemgetter
from typing import Any, NamedTuple

from pylucid.proofs.checker.contents import CertificateError, Frame, Statement, Time
from pylucid.proofs.checker.notation import step_words
from pylucid.proofs.checker.terms import (
    BOD,
    EOD,
    REMEMBERED,
    UNDEFINED,
    Decide,
    Effort,
    Formula,
    Marker,
    Open,
    Outcome,
    Term,
    Values,
    conjuncts,
    holds,
)
from pylucid.proofs.checker.zones import bound


class Local(NamedTuple):
    """A formula that reads one step, and what picks its tags from the step."""

    formula: Formula
    pick: Callable[[Any], Any]


class Machine:
    def __init__(self, statement: Statement) -> None:
        self.model = model = statement.model
        self.is_timed, self.time = statement.time is not None, statement.time or Time()
        self.effort = Effort()
        self.width = len(model.state)
        self.no_event: Values = (None,) * len(model.event)
        self.tests = {column: test for test, column in self.time.tests.items()}
        self.instants = range(self.time.first_mark + len(self.time.marks))
        self.formula = cache(lambda term: Formula([term], self.effort))
        self._tags = [frozenset(dimension.tags) for dimension in model.state + model.event]
        self._needs = [self._local([term]) for term in conjuncts([model.allowed])]
        # Rules that read the same tags are evaluated together, and all are remembered by those.
        rules = [*model.equations, *(mark.condition for mark in self.time.marks)]
        alike = defaultdict(list)
        for number, rule in enumerate(rules):
            alike[frozenset(self.formula(rule).looks)].append(number)
        self._rules = [self._local([rules[n] for n in numbers]) for numbers in alike.values()]
        evaluated = [number for numbers in alike.values() for number in numbers]
        self._in_order = _picker(sorted(range(len(rules)), key=evaluated.__getitem__))
        looks = [look for local in self._needs + self._rules for look in local.formula.looks]
        read = range(len(self._tags), max((d + 1 for d, _ in looks), default=0))
        self._open = tuple(Open((column, 0)) for column in read)
        self._needs_of = lru_cache(REMEMBERED)(self._needs_in_any_state)
        self.cost = 30 + len(looks) + len(self._needs) + len(rules) + len(read)

    def _local(self, terms: list[Term]) -> Local:
        formula = Formula(terms, self.effort)
        return Local(formula, _picker([d for d, _ in formula.looks]))

    def _needs_in_any_state(self, event: Values) -> list[Local]:
        """All but those that the event alone meets. Its own come first, since they mostly fail."""
        unknown = tuple(Open((column, 0), is_truth=False) for column in range(self.width))
        tags, columns = unknown + event + self._open, range(self.width, len(self._tags))
        needs = [n for n in self._needs if n.formula.outcomes(n.pick(tags))[0] is not True]
        return sorted(needs, key=lambda n: all(d not in columns for d, _ in n.formula.looks))

    def has(self, tags: Values) -> bool:
        """Whether these are tags of the model's first dimensions, in order."""
        return all(map(frozenset.__contains__, self._tags, tags))

    def doubts(self, step: Values) -> list[Local] | None:
        """What the step's event needs and may not have, or None if it certainly lacks something."""
        tags, doubts = step + self._open, []
        for local in self._needs_of(step[self.width :]):
            if (outcome := local.formula.outcomes(local.pick(tags))[0]) is not True:
                if isinstance(outcome, Open) or outcome is UNDEFINED:
                    doubts.append(local)
                elif not holds(outcome):
                    return None
        return doubts

    def psi(
        self, step: Values, doubts: Iterable[Local], decide: Decide
    ) -> tuple[Values, Sequence[int]] | None:
        """The next state and the source of each instant, or None if the event cannot happen."""
        tags, is_defined = step + self._open, True
        for formula, pick in doubts:
            [value] = formula.values(pick(tags), decide)
            if value is not UNDEFINED and not holds(value):
                return None
            is_defined &= value is not UNDEFINED
        values = self._in_order(
            [v for f, pick in self._rules for v in f.values(pick(tags), decide)]
        )
        state, held = values[: self.width], values[self.width :]
        if not is_defined or not self.has(state) or UNDEFINED in held:
            raise CertificateError(f"the rules give no state after {step_words(self.model, step)}")
        sources = list(self.instants)
        for number, mark in enumerate(self.time.marks):
            if holds(held[number]):
                sources[self.time.first_mark + number] = mark.follows
        return state, tuple(sources)


def _picker(places: Sequence[int]) -> Callable[[Any], Any]:
    return itemgetter(*places) if places[1:] else lambda items: tuple(items[p] for p in places)


class Judge:
    """What is true in one step, among the frames around it."""

    def __init__(self, machine: Machine, frames: Sequence[Frame], index: int, decide: Decide):
        self._machine, self._frames, self._index, self._decide = machine, frames, index, decide
        self._known: dict[Term, bool] = {}

    def _tag(self, column: int, offset: int) -> Outcome:
        at = self._index + offset
        frame = BOD if at < 0 else self._frames[at] if at < len(self._frames) else EOD
        if isinstance(frame, Marker):
            return frame
        if column < len(frame):
            return frame[column]
        return None if frame[self._machine.width] is None else Open((column, offset))

    def holds(self, property: Term) -> bool:
        if property not in self._known:
            formula = self._machine.formula(property)
            self._machine.effort.spend(10 + len(formula.looks))
            tags = tuple([self._tag(*look) for look in formula.looks])
            [value] = formula.values(tags, self._decide)
            if value is UNDEFINED:
                step = step_words(self._machine.model, self._frames[self._index])
                raise CertificateError(f"a property has no value at {step}")
            self._known[property] = holds(value)
        return self._known[property]

    @property
    def has_event(self) -> bool:
        return self._tag(self._machine.width, 0) is not None

    def is_within(self, zero: int, earliest: float, latest: float) -> bool:
        """Whether a clock reads so at the step's event, if it has one."""
        if earliest > -inf and self._reads(zero, bound(int(earliest), strict=True)):
            return False
        return latest == inf or self._reads(zero, bound(int(latest), strict=False)) in (True, None)

    def _reads(self, zero: int, limit: int) -> Outcome:
        tag = self._tag(self._machine.time.tests[zero, limit], 0)
        return self._decide(*tag.look) if isinstance(tag, Open) else tag
