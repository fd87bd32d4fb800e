"""What a certificate with times states, in the terms of `histories`. It uses no checker."""

import copy
import operator
from math import inf

from oracles.certificate_meaning import BOD, EOD, places, true, value_of
from oracles.histories import Machine, Seen, Told, World, every, negated, offset, some

COMPARISONS = {"<": operator.lt, "<=": operator.le}
FAR = 10**6
"""It stands for an open end."""


class Stated:
    def __init__(self, document):
        self._document, self._terms = document, document["terms"]
        self._clocks = [(n, *c["ahead"]) for n, c in enumerate(document["time"]["clocks"])]

    def status(self, max_events):
        """Over the histories of so many events."""
        model, claim = self._document["model"], self._document["claim"]
        state, events = ({d["name"]: d["tags"] for d in model[k]} for k in ("state", "event"))
        world = World(
            Machine(state, events, self._leads_to, self._may_end), max_events, self._clocks
        )
        return world.status(list(map(self._told, self._document["evidence"])), self._told(claim))

    def _values(self, number, history, index):
        """Each value that a term may have, with the condition on which it does."""
        kind, *rest = term = self._terms[number]
        if kind in ("value", "tag"):
            return [(value_of([term], 0, history.run, index), True)]
        if kind in ("since", "reading"):
            return self._test(kind, *rest[:-1], history=history, index=index + rest[-1])
        ways = [([], True)]
        for operand in rest:
            values = self._values(operand, history, index)
            ways = [([*given, v], every([a, b])) for given, a in ways for v, b in values]
        outcomes = {}
        for given, condition in ways:
            terms = [["value", {"marker": v[0]} if isinstance(v, tuple) else v] for v in given]
            value = value_of([*terms, [kind, *range(len(given))]], len(given), (), 0)
            outcomes.setdefault(value, []).append(condition)
        return [(value, some(conditions)) for value, conditions in outcomes.items()]

    def _test(self, kind, of, *rest, history, index):
        if not 0 <= index < history.last:
            return [(None if index == history.last else BOD if index < 0 else EOD, True)]
        compare, bound = COMPARISONS[rest[-2]], rest[-1]
        if kind == "reading":
            passes = compare(history.instants[index] + offset(self._clock(of)), bound)
        else:
            passes = history.since(
                self._holds(of), index, rest[0], lambda t: t is not None and compare(t, bound)
            )
        return [(True, passes), (False, negated(passes))]

    def _holds(self, number):
        return lambda *at: some(c for value, c in self._values(number, *at) if true(value))

    def _clock(self, number):
        return None if number is None else self._clocks[number]

    def _leads_to(self, history, index, target):
        def becomes(term, name):
            return some(c for v, c in self._values(term, history, index) if v == target[name])

        model = self._document["model"]
        parts = [self._holds(model["allowed"])(history, index)]
        after = {name: becomes(term, name) for name, term in model["next"].items()}
        for rule in reversed(model.get("rules", [])):
            applies = self._holds(rule["when"])(history, index)
            parts.append(some([negated(applies), self._holds(rule["needs"])(history, index)]))
            for name, term in rule["then"].items():
                ways = [applies, becomes(term, name)], [negated(applies), after[name]]
                after[name] = some(map(every, ways))
        return every([*parts, *after.values()])

    def _may_end(self, state):
        deadlines = (r for r in self._document["model"].get("rules", []) if r.get("deadline"))
        return not any(true(value_of(self._terms, r["when"], [state], 0)) for r in deadlines)

    def _told(self, story):
        def seen(observation):
            least, opt, time = observation["min"], observation["opt"], observation["time"]
            ends = time and tuple(
                f if e is None else e for e, f in zip(time, (-FAR, FAR), strict=True)
            )
            most = inf if opt is None else least + opt
            holds = self._holds(observation["property"])
            return Seen(holds, least, most, ends, observation.get("on_event", False))

        return Told(tuple(map(seen, story["observations"])), self._clock(story.get("clock")))


def retimed(document):
    """Every copy in which the statement has one bound made loose or strict, or moved by a tick."""

    def spots(data):
        stated = [data["terms"], data["evidence"], data["claim"], data["time"]["clocks"]]
        for holder, key in places(stated):
            if key in ("time", "ahead") and holder[key]:
                yield from ((holder[key], end) for end in (0, 1) if holder[key][end] is not None)
            elif isinstance(holder, list) and holder[0] in ("since", "reading") and key == 0:
                yield from ((holder, -3), (holder, -2))

    for number, (holder, key) in enumerate(spots(document)):
        old = holder[key]
        for new in set(COMPARISONS) - {old} if isinstance(old, str) else (old - 1, old + 1):
            changed = copy.deepcopy(document)
            place, _ = list(spots(changed))[number]
            place[key] = new
            yield changed
