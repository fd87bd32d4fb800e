"""Which path is picked, and what each promises beyond the right values."""

import gc
import tracemalloc
from importlib import import_module

import numpy as np
import pytest

from pylucid import TIME, Dimension, Var, eod, fby, function, if_, lift, stream
from pylucid.contexts import trusted_context
from pylucid.evaluation.compiled import translation

d = Dimension("d")
floats = stream(np.linspace(0, 1, 5))
n, fibonacci, resetting = Var("n"), Var("fibonacci"), Var("resetting")
n.define(fby(0, n + 1))
fibonacci.define(fby(0, fby(1, fibonacci + fibonacci.next())))
resetting.define(fby(0, if_(TIME.tag % 10 == 0, 0, resetting + 1)))


@function
def total(x):
    so_far = Var("so_far")
    so_far.define(fby(0, so_far + x))
    return so_far


@pytest.mark.parametrize(
    ("program", "path"),
    [
        ((floats * 2.0 + 1.0).rwvr(floats > 0.5), "arrays"),
        (floats.wvr(TIME.tag % 2 == 0).last(), "arrays"),
        (1 / floats, "loop"),
        (stream(np.array([2**62])) * 2, "loop"),
        (fibonacci, "loop"),
        (fibonacci @ 1000, "loop"),
        (fibonacci.asa(fibonacci > 1000), "loop"),
        (total(n.wvr(n % 3 == 0)) @ 1000, "loop"),
        (resetting, "loop"),
        (resetting @ 1000, "warehouse"),
        (n @ (TIME.tag * 2), "warehouse"),
    ],
)
def test_the_path_can_be_inspected(program, path):
    assert program.path() == path


def test_one_far_value_costs_only_what_it_needs():
    assert (resetting @ (10**15 + 5)).eval() == 4


def test_a_loop_keeps_only_the_history_it_needs():
    far = total(n.wvr(n % 3 == 0)) @ 10_000
    import_module("psutil")  # which a slow run would load, and be charged for
    tracemalloc.start()
    value = far.eval()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert value == 3 * 9_999 * 10_000 // 2
    assert peak < 300_000


def test_a_loop_hides_an_exception_in_a_value_that_is_not_needed():
    risky = Var("risky")
    risky.define(fby(0, 1 // (TIME.tag - 5)))
    program = if_(TIME.tag == 6, "safe", risky)
    assert program.path() == "loop"
    assert program.take(8) == [0, -1, -1, -1, -1, -1, "safe", 1]


def test_the_warehouse_is_keyed_only_by_the_dimensions_that_matter():
    calls = []
    costly = lift(lambda tag: calls.append(tag) or tag)(d.tag)
    assert (costly @ {d: TIME.tag % 2}).take(6) == [0, 1, 0, 1, 0, 1]
    assert calls == [0, 1]


def test_a_marker_that_an_engine_puts_in_a_context_is_passed_on():
    assert (d.tag + 1).eval(trusted_context({d: eod})) is eod


def test_users_text_never_enters_the_source(monkeypatch):
    sources, compiled = [], translation._compiled
    monkeypatch.setattr(translation, "_compiled", lambda s: sources.append(s) or compiled(s))
    text = "') or secret("
    named, along = Var(text), Dimension(text)
    named.define(fby(text, named[:3] + text, dim=along))
    assert named.take(4, dim=along)[3] == (named + "").upon(1, dim=along).eval({along: 3})
    assert sources
    assert not any("secret" in source for source in sources)


def test_the_garbage_collector_is_left_as_it_was():
    before = gc.get_threshold()
    assert (n.upon(True) @ 2000).eval() == 2000
    with pytest.raises(ZeroDivisionError):
        ((1 // (n.upon(True) - 2000)) @ 2000).eval()
    assert gc.get_threshold() == before


def test_long_arrays_are_selected_whole_and_no_input_or_shared_value_is_written_over():
    floats = np.random.default_rng(0).random(50_000)
    x, before = stream(floats), floats.copy()
    doubled = x * 2.0
    program = ((doubled + 1.0) * 3.0 - doubled).wvr(x > 0.5)
    expected = ((floats * 2.0 + 1.0) * 3.0 - floats * 2.0)[floats > 0.5]
    assert program.path() == "arrays"
    assert np.array_equal(program.to_numpy(), expected)
    assert np.array_equal(floats, before)
