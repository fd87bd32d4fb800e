"""Small random cases with times, each written twice: for pylucid, and for `histories`."""

import operator
import random
from functools import cached_property
from math import inf

from oracles.histories import Machine, Not, Seen, Told, World, every, negated, some
from pylucid import (
    ANY,
    Case,
    Clock,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    always,
    deadline,
    happened,
    never,
    on,
    since,
)

MAX_EVENTS = 3
STATES, EVENTS = ["p", "q"], ["u", "v"]
x, e = Dimension("x", STATES), Dimension("e", EVENTS)
ANYTHING = Seen(lambda *_: True, 0, inf)
SHORT = ObservationSequence([Observation(True, 1, MAX_EVENTS)], name="short")


def tag_is(name, tag, offset=0):
    def holds(history, index):
        return 0 <= index + offset <= history.last and history.run[index + offset][name] == tag

    return holds


class RandomTimed:
    """`evidence` and `claim` are pylucid's; `told` and `told_claim` say the same to Z3.

    `durations` allows `since`, deadlines and clocks that are off. The evidence ends with a story
    that keeps runs as short as those that are listed.
    """

    def __init__(self, seed, *, durations=True):
        self.random, self.durations = random.Random(seed), durations
        self.clocks = {None: None}
        for name in ("a", "b") if durations else ():
            low = self.random.randint(-2, 1)
            ahead = low, low + self.random.randint(0, 3)
            self.clocks[name, *ahead] = Clock(name, ahead=ahead)
        self.machine, self.model = self._model()
        pairs = [self._story(f"s{n}", list(self.clocks)) for n in range(self.random.randint(1, 2))]
        self.evidence = [*(story for story, _ in pairs), SHORT]
        self.told = [told for _, told in pairs]
        self.claim, self.told_claim = self._story("claim", [None, *(t.clock for t in self.told)])

    @cached_property
    def world(self):
        return World(self.machine, MAX_EVENTS, list(filter(None, self.clocks)))

    def case(self, **options):
        return Case(self.model, self.evidence, **options)

    def offsets(self, explanation):
        return {
            key: explanation.offsets[c]
            for key, c in self.clocks.items()
            if c in explanation.offsets
        }

    def _model(self):
        pick, rules, ways = self.random.choice, [], {}
        for state in STATES:
            for event in EVENTS:
                here, target = (x.tag == state) & (e.tag == event), pick(STATES)
                test, passes = self.elapsed() if self.durations else (None, None)
                form = pick(
                    ["plain", "plain", "never", *["needs", "needs", "forks"] * self.durations]
                )
                if form == "forks":
                    rules += [on(here & test, then={x: "p"}), on(here & ~test, then={x: "q"})]
                    ways[state, event] = {"p": passes, "q": lambda *at, f=passes: negated(f(*at))}
                else:
                    needs = {"plain": True, "never": False, "needs": test}[form]
                    rules.append(on(here, needs=needs, then={x: target}, name=f"{state} {event}"))
                    ways[state, event] = {
                        target: passes if form == "needs" else lambda *_, n=needs: n
                    }
        urgent, in_time = None, None
        if self.durations and self.random.random() < 0.25:
            urgent, (limit, in_time) = pick(STATES), self.elapsed([operator.le, operator.lt])
            rules.append(deadline({x: urgent}, limit, name="deadline"))

        def leads_to(history, index, target):
            step = history.run[index]
            way = ways[step["x"], step["e"]].get(target["x"], lambda *_: False)
            return every([way(history, index), step["x"] != urgent or in_time(history, index)])

        machine = Machine({"x": STATES}, {"e": EVENTS}, leads_to, lambda step: step["x"] != urgent)
        return machine, Model([x], e, rules)

    def elapsed(self, comparisons=(operator.lt, operator.le, operator.gt, operator.ge), depth=1):
        pick = self.random.choice
        compare, bound, count = pick(comparisons), pick([0, 1, 2, 2, 3]), pick([1, 1, 1, 2])
        condition, holds = self._atom(pick(["event", "event", "state"]))
        if depth and self.random.random() < 0.1:
            (inner, passes), outer = self.elapsed(depth=0), holds
            condition, holds = condition & inner, lambda *at: every([outer(*at), passes(*at)])

        def compared(elapsed):
            return compare(inf if elapsed is None else elapsed, bound)

        def value(history, index):
            return 0 <= index < history.last and history.since(holds, index, count, compared)

        return compare(since(condition, count=count), bound), value

    def _atom(self, form, offset=0):
        name, dimension = ("e", e) if form == "event" else ("x", x)
        tag = self.random.choice(dimension.tags)
        stream = dimension.tag == tag
        return {0: stream, 1: stream.next(), -1: stream.prev()}[offset], tag_is(name, tag, offset)

    def _property(self):
        """It, its meaning, and whether it reads its step's event."""
        form = self.random.choice(
            ["event", "event", "state", "state", "true", "moved", "both", "since"]
        )
        if form == "true":
            return True, lambda *_: True, False
        if form == "moved":
            return *self._atom(
                self.random.choice(["event", "state"]), self.random.choice([-1, 1])
            ), False
        if form == "both":
            (a, f), (b, g) = self._atom("state"), self._atom("event")
            return a | b, lambda *at: some([f(*at), g(*at)]), True
        if form == "since" and self.durations:
            test, passes = self.elapsed()
            if self.random.random() < 0.2:
                return test.next(), lambda history, index: passes(history, index + 1), False
            return test, passes, True
        return *self._atom(form), form == "event"

    def time(self):
        start = self.random.randint(0, 6)
        return start, start + self.random.choice([0, 0, 1, 3])

    def _story(self, name, clocks):
        key = self.random.choice([None, *clocks])
        form = self.random.choice(["happened", "never", "always", *["free"] * 4])
        if form != "free":
            return self._everyday(form, name, key)
        pairs = [self._observation() for _ in range(self.random.randint(1, 2))]
        for place in (len(pairs), 1, 0):
            if self.random.random() < 0.8:
                pairs.insert(place, (ANY, ANYTHING))
        observations, seen = zip(*pairs, strict=True)
        return ObservationSequence(observations, name, clock=self.clocks[key]), Told(seen, key)

    def _everyday(self, form, name, key):
        kind, time = self.random.choice(["event", "state"]), self.time()
        condition, holds = self._atom(kind)
        word = {"happened": happened, "never": never, "always": always}[form]
        story = word(condition, time=time, clock=self.clocks[key], name=name)
        sought = (lambda *at: not holds(*at)) if form == "always" else holds
        told = Told((ANYTHING, Seen(sought, time=time, on_event=kind == "event"), ANYTHING), key)
        return story, told if form == "happened" else Not(told)

    def _observation(self):
        stated, holds, on_event = self._property()
        least, opt = self.random.choice([0, 1, 1, 1, 2]), self.random.choice([0, 0, 0, 1, inf])
        time = self.time() if self.random.random() < 0.75 else None
        return Observation(stated, least, opt, time=time), Seen(
            holds, least, least + opt, time, on_event
        )
