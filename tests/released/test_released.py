"""Programs written against 0.1.0 still run, and what it stored still opens.

`examples/` here are that release's own, and `stored/` is what it wrote for them. Never edit either.
"""

import json
import runpy
import sys
from pathlib import Path

import pytest

from pylucid import from_graph, verify

HERE = Path(__file__).parent
PRINTED = {
    "badges": '[door:"lobby"]: 1\n[door:"vault"]: 3\n',
    "door": '<guard: door == "shut"; then anything>\n',
    "naturals": "44\n",
    "pascal": "1\n",
    "primes": "2\n",
}


@pytest.fixture(autouse=True)
def beside_the_examples(monkeypatch):
    monkeypatch.chdir(HERE)
    monkeypatch.syspath_prepend(HERE / "examples")
    with monkeypatch.context() as modules:  # today's examples have the same names
        for path in HERE.glob("examples/*.py"):
            modules.setitem(sys.modules, path.stem, None)
            del sys.modules[path.stem]
        yield


def stored(name):
    return (HERE / "stored" / name).read_text("utf-8")


def kept(old, new):
    """`new`, without the keys that were added since `old`, and the reasons that it lacked."""
    if isinstance(old, dict):
        new = new | {"reasons": []} if old.get("reasons") == [] else new
        return {key: kept(value, new[key]) for key, value in old.items()}
    if isinstance(old, list):
        return [kept(*pair) for pair in zip(old, new, strict=True)]
    return new


def since_rewritten():
    """The others still stand in the project's `examples/`, and are run there."""
    for path in sorted(HERE.glob("examples/*.py")):
        today = HERE.parent.parent / "examples" / path.name
        if not today.exists() or today.read_bytes() != path.read_bytes():
            yield path


@pytest.mark.parametrize("path", list(since_rewritten()), ids=lambda path: path.stem)
def test_an_example_passes_its_own_tests(path):
    tests = [test for name, test in runpy.run_path(path).items() if name.startswith("test_")]
    assert tests
    for test in tests:
        test()


@pytest.mark.parametrize("name", PRINTED)
def test_a_program_prints_what_it_did(name, pylucid):
    status, out, _ = pylucid("eval", f"examples/lucid/{name}.ipl")
    assert (status, out[: len(PRINTED[name])]) == (0, PRINTED[name])


@pytest.mark.parametrize(
    "command",
    [
        "run examples/printer_weighted.py",
        "check examples/logs/orders.py examples/logs/orders.csv",
    ],
)
def test_json_results_only_gain_keys(command, pylucid):
    old = json.loads(stored(f"{command.split()[0]}.json"))
    del old["pylucid"]
    assert kept(old, json.loads(pylucid(*command.split(), "--format", "json")[1])) == old


def test_a_certificate_verifies_with_its_own_meaning():
    assert "times only gave an order" in verify(HERE / "stored/certificate.json")


def test_a_graph_is_read_back():
    assert from_graph(stored("primes.dot")).take(5) == [2, 3, 5, 7, 11]
