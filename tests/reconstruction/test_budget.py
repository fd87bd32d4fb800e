"""Limits end in `unknown`; long searches show progress and stop on Ctrl-C."""

import os
import select
import signal
import subprocess
import sys

import pytest

from oracles.printers import printer
from pylucid import Budget, Case, Dimension, LucidError, Model, finally_, happened, initially
from pylucid.errors import LimitError, UnsupportedError

ENDLESS = """
from pylucid import *
n, act = Dimension("n", range(10**7)), Dimension("act", ["tick"])
model = Model([n], act, lambda at: {n: (at[n] + 1) % 10**7})
case = Case(model, [initially({n: 1}), finally_({n: 0})])
"""


@pytest.mark.parametrize(
    ("limit", "amount"), [("states", 1000), ("seconds", 0.01), ("megabytes", 0.01)]
)
def test_a_limit_ends_in_unknown_and_says_how_far_it_got(limit, amount):
    seven = printer(7, engine="explicit", budget=Budget(**{limit: amount}))
    verdict = seven.case.test(seven.only_b)
    assert verdict.status == "unknown"
    assert f"limit of {amount:,} {limit}" in verdict.reason
    assert f"Budget({limit}=...)" in verdict.reason
    assert "runs of" in verdict.reason
    assert verdict.conflict == ()
    with pytest.raises(LimitError, match="neither true nor false"):
        bool(verdict)


def test_a_witness_without_its_counterpart_decides_nothing():
    four = printer(4)
    evidence, claim = four.case.evidence[:1], finally_(four.entries[3].tag != "D_deleted")
    verdict = Case(four.case.model, evidence, engine="explicit", budget=Budget(states=20)).test(
        claim
    )
    assert (verdict.status, verdict.witness.events) == ("unknown", ())


def test_counting_past_a_limit_raises():
    with pytest.raises(LimitError, match="100 states"):
        printer(4, engine="explicit", budget=Budget(states=100)).case.explain().count(max_events=20)


@pytest.mark.parametrize("wrong", [0, -1, "1", None, float("nan")])
def test_a_limit_is_a_positive_number(wrong):
    with pytest.raises(LucidError, match="seconds is a number above 0"):
        Budget(seconds=wrong)


def wide_register():
    cells = [Dimension(f"cell{n}", range(256)) for n in range(20)]
    act = Dimension("act", ["tick"])
    model = Model(cells, act, {cells[0]: cells[1].tag})
    return Case(model, [initially({cells[0]: 7})]), happened({cells[0]: 9})


def test_what_cannot_be_listed_goes_to_the_symbolic_engine():
    pytest.importorskip("z3")
    case, claim = wide_register()
    verdict = case.test(claim)
    assert verdict.status == "possible"
    assert "symbolic" in verdict.engine
    with pytest.raises(UnsupportedError, match="counting needs the explicit engine"):
        verdict.count(max_events=1)


def test_without_the_extra_it_is_unknown_and_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    case, claim = wide_register()
    verdict = case.test(claim)
    assert verdict.status == "unknown"
    assert 'pip install ".[symbolic]"' in verdict.reason


def test_progress_shows_on_a_terminal_and_ctrl_c_stops_cleanly(tmp_path):
    pty = pytest.importorskip("pty", reason="needs a Unix terminal")
    (tmp_path / "case.py").write_text(ENDLESS)
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "pylucid", "run", tmp_path / "case.py"]
    with subprocess.Popen(
        command,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        shown = b""
        while b"searching: " not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    shown += os.read(screen, 65536)
    assert b"searching: " in shown
    assert b"Traceback" not in shown
    assert shown.rfind(b"\x1b[?25h") > shown.rfind(b"\x1b[?25l"), "the cursor is shown again"
