"""Random programs over the whole language survive both round trips."""

from contextlib import suppress

import pytest

from oracles import random_programs
from oracles.random_programs import Budgeted, Diverges, OverArrays, WholeLanguage, outcome
from pylucid import TIME, Context, from_graph, parse, to_graph, unparse


class Unnested(WholeLanguage):
    def argument(self, f, d):
        return self.leaf()


@pytest.fixture(autouse=True)
def no_python(monkeypatch):
    monkeypatch.setattr(random_programs, "lift", lambda _: lambda x: x == x @ {TIME: 1})


def value(program, context):
    return outcome(lambda: Budgeted(3000).value(program.node, Context(context)))


def compared(programs, seeds):
    """How many programs had a value, or an exception, to compare."""
    count = 0
    for seed in seeds:
        maker = programs(seed)
        program = maker.program()
        context = maker.context() if programs is Unnested else {TIME: seed % 3}
        copies = parse(unparse(program)), from_graph(to_graph(program))
        with suppress(Diverges):
            expected = value(program, context)
            assert [value(copy, context) for copy in copies] == [expected] * 2, seed
            count += 1
    return count


@pytest.mark.parametrize(("programs", "count"), [(Unnested, 30), (OverArrays, 25)])
def test_values_survive(programs, count):
    assert compared(programs, range(count)) > count * 0.7
