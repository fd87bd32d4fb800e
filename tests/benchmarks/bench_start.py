"""How long the package takes to start, beside a Python that does nothing."""

from math import inf

import pytest
from benchmarks.timing import command, paired

from oracles.sample_logs import ROOT


@pytest.mark.parametrize(
    ("name", "arguments", "target"),
    [
        ("import pylucid", ["-c", "import pylucid"], 0.15),
        ("every public name", ["-c", "from pylucid import *"], inf),
        ("the printer case", ["-m", "pylucid", "run", ROOT / "examples/printer.py"], 1),
    ],
)
def test_start(name, arguments, target, monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    ours, bare, _ = paired(command(*arguments), command("-c", ""), rounds=15)
    print(f"\n{name}: {ours:.3f} s beside {bare:.3f} s (target {target} s more)")
    assert ours - bare < target
