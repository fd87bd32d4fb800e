"""Seeded random programs, with markers, exceptions, cycles and all; and what the rules say."""

import random
from contextlib import suppress
from functools import partial
from operator import add, and_, eq, floordiv, ge, lt, mod, mul, ne, or_, sub, truediv, xor

import numpy as np

from pylucid import TIME, ContextSet, Dimension, Stream, Var, bod, eod, function, here, if_, lift
from pylucid import stream as elements
from pylucid.contexts import Context
from pylucid.errors import DefinitionError, LimitError
from pylucid.evaluation.reference import Reference
from pylucid.streams import as_node

SPACE = Dimension("space")
SIZE = Dimension("size", [2, 4, 6, 8])
PHASE = Dimension("phase", range(3), order="periodic")
PLACE = Dimension("place", inner=[SPACE, SIZE])

UNARY = ["first", "second", "last", "prelast", "next", "prev"]
SELECTING = [n + name for n in ("", "n") for name in ("wvr", "rwvr", "asa", "ala", "upon", "rupon")]


class Diverges(Exception):
    """The rules gave no answer within a budget of steps."""


class Budgeted(Reference):
    def __init__(self, steps=6000):
        super().__init__()
        self.steps = steps

    def premises(self, subject, context):
        self.steps -= 1
        if self.steps < 0:
            raise Diverges
        return super().premises(subject, context)


def outcome(action):
    """A value's text, which tells 1 from 1.0 and True; or the kind of exception."""
    try:
        return repr(action())
    except Diverges:
        raise
    except (DefinitionError, LimitError):
        return Diverges  # one path may see a cycle where another sees no end
    except Exception as error:
        return type(error)


def value_by_the_rules(program, context):
    return Budgeted().value(program.node, Context(context))


def take_by_the_rules(program, count, dim=TIME, at=()):
    rules, values = Budgeted(), []
    for tag in map(dim.tag_at, range(count)):
        if tag is eod or (value := rules.value(program.node, dim.write(Context(at), tag))) is eod:
            break
        values.append(value)
    return values


def constant(value):
    return Stream(as_node(value))


class Programs:
    """`program()` builds from `leaves` with `forms`, to which it gives random operands."""

    variables = 2

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.names = []
        self.made = []
        self.calls = set()
        """The arguments of every call of a lifted function."""

    def program(self):
        self.names = [Var(f"v{i}") for i in range(self.random.randint(0, self.variables))]
        for name in self.names:
            name.define(self.definition(name))
        return self.expression(3)

    def definition(self, name):
        if self.random.random() < 0.15:
            return self.expression(2)
        return self.expression(1).fby(self.expression(2), dim=self.dimension())

    def expression(self, depth):
        if depth == 0 or self.random.random() < 0.1:
            return self.pick([self.leaf(), *self.names, *self.made[-1:]])
        while True:
            with suppress(TypeError, ValueError):  # some mistakes are refused when they are built
                made = self.pick(self.forms())(partial(self.expression, depth - 1))
                self.made += [made] * (self.random.random() < 0.1)
                return made

    def dimension(self):
        return TIME

    def leaf(self):
        values = [
            self.pick([0, 1, 2, 3, 5, -1, True, 0.5]) for _ in range(self.pick([0, 4, 9, 30]))
        ]
        if values and self.random.random() < 0.2:
            values[self.random.randrange(len(values))] = self.pick([bod, eod])
        finite = elements(values[:3] if (d := self.dimension()).tags else values, dim=d)
        return self.pick([finite, d.tag, d.tag, constant(self.pick([0, 1, 2, 3, True]))])

    def forms(self):
        return [self.arithmetic] * 3 + [self.choice, self.shift, self.shift, self.whenever]

    def arithmetic(self, x):
        return self.pick(
            [
                lambda: self.pick([add, add, sub, mod, floordiv, eq, ne, lt, ge, or_])(x(), x()),
                lambda: (x() * x() + 1) % 7,
                lambda: x() + 1,
                lambda: self.pick([Stream.and_, Stream.or_, Stream.xor])(x(), x()),
                lambda: self.pick([Stream.neg, Stream.not_, Stream.iseod, Stream.isbod])(x()),
                lambda: lift(partial(self.watched, self.random.random()))(x()),
            ]
        )()

    def watched(self, site, value):
        self.calls.add((site, repr(value)))
        return 12 // (value - 11)

    def choice(self, x):
        return if_(self.pick([x(), x() % 2 == 0]), x(), x())

    def shift(self, x):
        name = self.pick(["next", "prev", "first", "fby", "fby"])
        return getattr(x(), name)(*[x()] * (name == "fby"), dim=self.dimension())

    def whenever(self, x):
        d = self.dimension()
        return self.pick([x().wvr, x().nwvr])(self.pick([x(), (x() + d.tag) % 3 == 0]), dim=d)


class Recurrences(Programs):
    """Along one dimension, with the operators that a loop can run."""

    def program(self):
        other = super().program()
        return self.pick([other, *self.names])

    def definition(self, name):
        if self.random.random() < 0.4:
            return super().definition(name)
        return self.leaf().fby((name + self.expression(2)) % 11)


class Systems(Recurrences):
    """Several streams of integers that feed one another, so that a wrong value soon shows."""

    variables = 4

    def definition(self, name):
        step = (self.expression(1) + 2 * self.expression(2) + self.pick([1, name])) % 101
        for _ in range(self.pick([1, 2, 2, 3])):
            step = constant(self.random.randrange(9)).fby(step)
        return step

    def leaf(self):
        return self.pick([TIME.tag, constant(3), *self.names * 2])

    def arithmetic(self, x):
        if self.random.random() < 0.2:
            return lift(partial(self.watched, self.random.random()))(x() * 2) + x()
        return self.pick([add, sub])(x(), x())

    def whenever(self, x):
        return self.pick([TIME.tag, x()]).wvr(self.pick([TIME.tag, TIME.tag + x()]) % 3 != 0)


class WholeLanguage(Programs):
    def dimension(self):
        return self.pick([TIME, TIME, TIME, SPACE, SPACE, SIZE, PHASE, PLACE.space, PLACE.size])

    def context(self):
        tags = {TIME: self.pick([-1, 0, 1, 3, 6]), SPACE: 2, SIZE: 4, PHASE: 2, PLACE: {SPACE: 1}}
        return {d: tag for d, tag in tags.items() if self.random.random() < 0.6}

    def forms(self):
        return [*super().forms(), self.intensional, self.navigation, self.navigation, self.call]

    def intensional(self, x):
        name = self.pick([*UNARY, *SELECTING, "pby"])
        return getattr(x(), name)(*[x()] * (name not in UNARY), dim=self.dimension())

    def navigation(self, x):
        d, e = self.dimension(), self.dimension()
        return self.pick(
            [
                lambda: x() @ {d: x()},
                lambda: x() @ x(),
                lambda: x() @ {d: 2, e: x() % 3},
                lambda: x() @ if_(x(), {d: 2}, {e: e.tag}),
                lambda: x() @ here.project(d.root).override({e: 2}),
                lambda: lift(len)(here) + x(),
                lambda: (x() @ ContextSet([{d: 2}, {e: e.first}]))[{d: 2}],
                lambda: x().where(d, e),
            ]
        )()

    def call(self, x):
        """Its body may use the parameters of the functions around it, and may call itself."""
        local, around = self.dimension(), self.names

        @function
        def f(a, n, d):
            outside = self.names, self.made
            total = Var("total")
            total.define(a.fby(total + a, dim=d))
            self.names, self.made = [*around, a, a, total, d.tag], []
            body = self.pick(
                [x, lambda: x().where(local) + local.tag, lambda: x() + f(x(), n - 1, local)]
            )()
            self.names, self.made = outside
            return if_(n <= 0, a, body)

        return f(x(), 2, self.dimension()) + f(self.argument(f, local), 1, self.dimension())

    def argument(self, f, d):
        return f(self.leaf(), 1, d)


class OverArrays(Programs):
    """With the numbers at which NumPy and Python part ways."""

    variables = 0
    INTEGERS = (0, 1, 1, 2, 3, -1, -7, 100)
    EXTREMES = (2**31, 2**53 + 1, 2**62, -(2**63), 2**63 - 1)
    FLOATS = (0.0, -0.0, 0.1, 1.0, -2.5, 3.0, 1e308, 5e-324, 2.0**53, float("inf"), float("nan"))

    def leaf(self):
        dtype, pool = self.pick(
            [
                (np.int64, self.INTEGERS),
                (np.int64, self.INTEGERS + self.EXTREMES),
                (np.int8, self.INTEGERS),
                (np.uint64, (1, 2, 2**64 - 1)),
                (np.float64, self.FLOATS),
                (np.float64, self.FLOATS[2:]),
                (np.float32, (0.1, 1.0, -2.5)),
                (np.bool_, (True, False)),
            ]
        )
        array = np.array(self.random.choices(pool, k=self.pick([0, 1, 3, 6, 6, 6, 9])), dtype)
        return self.pick([elements(array)] * 5 + [TIME.tag, constant(self.pick(pool))])

    def program(self):
        return self.expression(self.pick([1, 2, 2, 3]))

    def forms(self):
        binary = [add, sub, mul, truediv, floordiv, mod, eq, ne, lt, ge, and_, or_, xor]
        unary = [Stream.__neg__, Stream.__invert__, Stream.__pos__, abs, Stream.not_]
        methods = [*SELECTING, "fby", "pby", "and_", "or_", "xor"]
        return [
            *[lambda x: self.pick(binary)(x(), x())] * 3,
            *[lambda x: getattr(x(), self.pick(methods))(x())] * 3,
            lambda x: self.pick(unary)(x()),
            lambda x: x() ** self.pick([0, 2, 3, -1, 0.5]),
            lambda x: getattr(x(), self.pick(UNARY))(),
            lambda x: if_(x(), x(), x()),
        ]
