"""How long the package takes to start, beside a Python that does nothing."""

from math import inf

import pytest
from benchmarks.timing import command, compare, paired

from oracles.sample_logs import ROOT


@pytest.mark.parametrize(
    ("name", "arguments", "target"),
    [
        ("import pylucid", ["-c", "import pylucid"], 0.15),
        ("every public name", ["-c", "from pylucid import *"], inf),
    ],
)
def test_start(name, arguments, target, monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    ours, bare, _ = paired(command(*arguments), command("-c", ""), rounds=15)
    print(f"\n{name}: {ours:.3f} s beside {bare:.3f} s (target {target} s more)")
    assert ours - bare < target


@pytest.mark.parametrize(("options", "target"), [([], 3), (["--format", "text"], inf)])
def test_the_printer_case(options, target, monkeypatch):
    """With any option, Typer is loaded to parse it."""
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    ours = command("-m", "pylucid", "run", ROOT / "examples/printer.py", *options)
    name = " ".join(["run printer.py", *options, "beside importing NumPy"])
    compare(name, ours, command("-c", "import numpy"), target, rounds=15)
