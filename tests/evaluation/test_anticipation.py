"""A `wvr` that works ahead gives what the rules give, and cannot be seen to."""

from contextlib import suppress

import pytest

from oracles.effort import EFFORT
from oracles.random_programs import Diverges, Programs, outcome, value_by_the_rules
from pylucid import TIME, Context, Var, fby, function, if_, lift, limits, stream
from pylucid.evaluation.compiled import anticipation, routines
from pylucid.evaluation.compiled.program import Program
from pylucid.evaluation.compiled.warehouse import Shelf, Warehouse

PROGRAMS = 180 * EFFORT


class Filters(Programs):
    """Mostly arithmetic, under one filter or more."""

    def program(self):
        super().program()
        return self.whenever(lambda: self.expression(2))

    def leaf(self):
        return self.pick([super().leaf(), TIME.tag, TIME.tag + 2, 60 // (TIME.tag - 9)])

    def whenever(self, x):
        kept = x()
        return kept.wvr(self.pick([kept, x(), TIME.tag]) % self.pick([2, 3, 5]) != 0)


def test_it_agrees_with_the_rules(monkeypatch):
    gains, work_ahead = [], Shelf.work_ahead

    def counted(shelf):
        before = len(shelf.table)
        work_ahead(shelf)
        gains.append(len(shelf.table) > before)

    monkeypatch.setattr(routines, "_WARM_UP", -1)
    monkeypatch.setattr(anticipation, "MOST_AHEAD", 5)
    monkeypatch.setattr(Shelf, "work_ahead", counted)
    for seed in range(PROGRAMS):
        programs = Filters(seed)
        program = programs.program()
        warehouse = Warehouse(Program(program.node))
        with suppress(Diverges), limits(seconds=5):
            for tag in (0, 2, 1, 7, 4):
                at = Context({TIME: tag})
                wanted = outcome(lambda: value_by_the_rules(program, at))  # noqa: B023
                needed = set(programs.calls)
                found = outcome(lambda: warehouse.value(program.node, at))  # noqa: B023
                assert found == wanted, f"{program} at {tag}"
                assert programs.calls == needed or not isinstance(wanted, str)
    assert sum(gains) > PROGRAMS / 3


@function
def primes(s):
    return s.fby(primes(s.wvr(s % s.first() != 0)))


@pytest.mark.parametrize("wrapped", [lambda values: lift(values.__getitem__)(TIME.tag), stream])
def test_it_reads_no_input_that_is_not_demanded(wrapped):
    class Numbers:
        highest = 0

        def __getitem__(self, tag):
            self.highest = max(self.highest, tag + 2)
            return tag + 2

    numbers = Numbers()
    source = numbers if wrapped is not stream else iter(numbers)
    assert (primes(wrapped(source)) @ 29).eval() == numbers.highest == 113


def test_a_fault_ahead_is_met_only_when_it_is_demanded():
    n = Var("n")
    n.define(fby(2, n + 1 + 0 // (n - 113)))
    assert (primes(n) @ 29).eval() == 113
    with pytest.raises(ZeroDivisionError):
        (primes(n) @ 30).eval()


def test_a_scan_that_waits_for_its_own_earlier_value_is_not_overtaken(monkeypatch):
    monkeypatch.setattr(routines, "_WARM_UP", -1)
    kept = Var("kept")
    kept.define(TIME.tag.wvr(if_(TIME.tag < 8, True, (TIME.tag + kept.second()) % 5 != 0)))
    assert (kept @ 20).eval() == [n for n in range(40) if n < 8 or (n + 1) % 5][20]
