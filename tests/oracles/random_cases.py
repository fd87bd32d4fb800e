"""Small random cases, each written twice: for pylucid, and for `brute_force`."""

import operator
import random
from fractions import Fraction
from math import inf

from oracles.brute_force import Machine, Seen, Told, all_runs, assignments
from pylucid import (
    ANY,
    Case,
    ContextSet,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    if_,
)

MAX_EVENTS = 4


class RandomCase:
    """`evidence` and `claim` are pylucid's; `told` and `told_claim` say the same to brute force.

    With `bounded`, one story keeps runs to `MAX_EVENTS`, so that `runs` are all that matter.
    """

    def __init__(self, seed, *, bounded=False, times=False, weights=False, python=True):
        self.random = random.Random(seed)
        self.times, self.weights, self.python = times, weights, python
        pick = self.random.choice
        state = pick([{"x": [0, 1, 2]}, {"x": [0, 1], "c": ["p", "q"]}, {"c": ["p", "q", "r"]}])
        events = pick([{"e": ["u", "v"]}, {"k": [1, 2]}, {"k": [0, 1], "e": ["u"]}])
        self.dimensions = {name: Dimension(name, tags) for name, tags in (state | events).items()}
        self.machine, self.model = self._model(state, events)
        pairs = [self._story(f"s{n}") for n in range(self.random.randint(1, 3))]
        if bounded:
            short = ObservationSequence([Observation(True, 1, MAX_EVENTS)], name="short")
            pairs.append((short, Told((Seen(lambda *_: True, 1, MAX_EVENTS + 1),))))
        self.evidence, self.told = map(list, zip(*pairs, strict=True))
        self.claim, self.told_claim = self._story("claim")
        self.runs = all_runs(self.machine, MAX_EVENTS)

    def case(self, **options):
        return Case(self.model, self.evidence, **options)

    def _model(self, state, events):
        steps = assignments(state | events)
        table = [self.random.choice([None, *assignments(state) * 2]) for _ in steps]
        machine = Machine(state, events, lambda step: table[steps.index(step)])
        dimensions = [self.dimensions[name] for name in state]
        event = [self.dimensions[name] for name in events]
        event = event[0] if len(event) == 1 else event
        if self.python and self.random.random() < 0.3:

            def psi(at):
                following = machine.psi(plain(at))
                return following and self._context(following)

            return machine, Model(dimensions, event, psi)
        equations = {dimension: dimension.tag for dimension in dimensions}
        allowed = True
        for step, following in zip(steps, table, strict=True):
            here = True
            for name, tag in step.items():
                here = (self.dimensions[name].tag == tag) & here
            if following is None:
                allowed = allowed & ~here
            else:
                equations = {d: if_(here, following[d.name], x) for d, x in equations.items()}
        return machine, Model(dimensions, event, equations, allowed)

    def _story(self, name):
        pairs = [self._observation() for _ in range(self.random.randint(1, 3))]
        for place in (len(pairs), self.random.randint(0, len(pairs)), 0):
            if self.random.random() < 0.55:
                pairs.insert(place, (ANY, Seen(lambda *_: True, 0, inf)))
        weight = self._weight(0.6)
        observations, seen = zip(*pairs, strict=True)
        return ObservationSequence(observations, name, float(weight)), Told(seen, weight)

    def _observation(self):
        stated, holds = self._property()
        least = self.random.choice([0, 1, 1, 1, 1, 2])
        opt = self.random.choice([0, 0, 1, 2, inf])
        time = None
        if self.times and self.random.random() < 0.6:
            start = self.random.randint(0, 6)
            time = start, start + self.random.choice([0, 0, 2])
        weight = self._weight(0.2)
        given = time[0] if time and time[0] == time[1] else time
        observation = Observation(stated, least, opt, time=given, weight=float(weight))
        return observation, Seen(holds, least, least + opt, time, weight)

    def _weight(self, often):
        uncertain = self.weights and self.random.random() < often
        return Fraction(self.random.randint(0, 9), 10) if uncertain else Fraction(1)

    def _property(self):
        form = self.random.choice(["true", "context", "set", "predicate", *["stream"] * 4])
        pairs = [dict([self._pair()]) for _ in range(1 if form == "context" else 2)]

        def holds(run, index):
            return any(pair.items() <= run[index].items() for pair in pairs)

        if form == "true":
            return True, lambda *_: True
        if form == "context":
            return self._context(pairs[0]), holds
        if form == "predicate" and self.python:
            return (lambda at: holds([plain(at)], 0)), holds
        if form != "stream":
            return ContextSet(map(self._context, pairs)), holds
        stated, value = self._stream(2)
        return stated, lambda run, index: value(run, index) is True

    def _stream(self, depth):
        """A Boolean stream, and its value in a run, where None stands for a marker."""
        form = self.random.choice(["atom", "atom", "not", "both", "lazy", "shift"])
        if not depth or form == "atom":
            return self._comparison()
        (x, f), (y, g) = self._stream(depth - 1), self._stream(depth - 1)
        if form == "not":
            return ~x, lambda *at: None if f(*at) is None else not f(*at)
        if form == "both":
            join = self.random.choice([operator.and_, operator.or_])
            return join(
                x, y
            ), lambda *at: None if None in (f(*at), g(*at)) else join(f(*at), g(*at))
        if form == "lazy":
            return x.or_(y), lambda *at: g(*at) if f(*at) is False else f(*at)
        offset = self.random.choice([-1, 1])
        return x.next() if offset > 0 else x.prev(), lambda run, index: f(run, index + offset)

    def _comparison(self):
        name, tag = self._pair()
        compare = self.random.choice([operator.eq, operator.ne, operator.le])

        def value(run, index):
            if not 0 <= index < len(run):
                return None
            if run[index][name] is None:
                return compare is operator.ne
            return compare(run[index][name], tag)

        return compare(self.dimensions[name].tag, tag), value

    def _pair(self):
        name = self.random.choice(list(self.dimensions))
        return name, self.random.choice(self.dimensions[name].tags)

    def _context(self, pairs):
        return {self.dimensions[name]: tag for name, tag in pairs.items()}


def plain(step):
    """A context as `brute_force` writes it."""
    return {dimension.name: tag for dimension, tag in step.items()}


def plain_run(explanation):
    return tuple(map(plain, explanation.steps))
