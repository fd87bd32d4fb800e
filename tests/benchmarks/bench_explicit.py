"""The explicit engine beside Spin and clingo, and beside itself at other sizes."""

import shutil
import statistics
import subprocess
from math import inf
from pathlib import Path

import pytest
from benchmarks.timing import compare, paired, peak_megabytes, seconds

from oracles.printers import printer
from pylucid import (
    ANY,
    Case,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    before,
    happened,
    if_,
)

REACHABLE = {6: 976_513, 7: 26_777_619}

# An entry is 0 if empty, u for user u's waiting job, and N + u once that is printed. B is 2.
PROMELA = """
#define N {n}
#define waiting(i) (e[i] >= 1 && e[i] <= N)
byte e[N];
bool others;
byte i, slot, busy;  /* zero between events, so they add no state */

inline add(u) {{
  slot = N;
  for (i : 0 .. N - 1) {{
    if :: e[i] == u -> busy = 1 :: else fi;
    if :: slot == N && !waiting(i) -> slot = i :: else fi
  }}
  if :: !busy && slot < N -> e[slot] = u :: else fi;
  others = {remember} && (others || u != 2);
  i = 0; slot = 0; busy = 0
}}

inline take() {{
  slot = N;
  for (i : 0 .. N - 1) {{ if :: slot == N && waiting(i) -> slot = i :: else fi }}
  if :: slot < N -> e[slot] = e[slot] + N :: else fi;
  i = 0; slot = 0
}}

active proctype printer() {{
  do
  {adds}
  :: d_step {{ take(); assert(!({final} && !others)) }}
  od
}}
"""

ANSWER_SETS = """
entry(1..n). user(1..n). step(0..k-1).
holds(I,empty,0) :- entry(I).
1 { add(U,T) : user(U); take(T) } 1 :- step(T).
waiting(I,T) :- holds(I,job(U),T).
busy(U,T) :- holds(I,job(U),T).
change(I,job(U),T) :- add(U,T), not busy(U,T), entry(I), not waiting(I,T), waiting(J,T) : J=1..I-1.
change(I,done(U),T) :- take(T), holds(I,job(U),T), not waiting(J,T) : J=1..I-1.
changed(I,T) :- change(I,_,T).
holds(I,V,T+1) :- change(I,V,T).
holds(I,V,T+1) :- holds(I,V,T), step(T), not changed(I,T).
:- entry(I), not holds(I,done(2),k).
"""


def spin(folder, n, *, only_b):
    """Compiles the verifier, and gives the action that runs its search alone."""
    if not (shutil.which("spin") and shutil.which("gcc")):
        pytest.skip("Spin and gcc are not both installed")
    adds = "\n  ".join(f":: d_step {{ add({user}) }}" for user in range(1, n + 1))
    final = " && ".join(f"e[{i}] == N + 2" for i in range(n))
    model = PROMELA.format(n=n, adds=adds, final=final, remember=int(only_b))
    (folder / "printer.pml").write_text(model)
    subprocess.run(["spin", "-a", "printer.pml"], cwd=folder, check=True, capture_output=True)
    subprocess.run(
        ["gcc", "-O2", "-DBFS", "-DSAFETY", "-w", "-o", "pan", "pan.c"], cwd=folder, check=True
    )

    def search():
        report = subprocess.run(
            ["./pan", "-w22"], cwd=folder, capture_output=True, text=True
        ).stdout
        assert ("errors: 0" if only_b else "assertion violated") in report

    return search


def shortest(n):
    assert len(printer(n).case.explain().witness.events) == n * (n + 1)


def test_shortest_explanation(tmp_path):
    compare("printer 6, shortest", lambda: shortest(6), spin(tmp_path, 6, only_b=False), 0.5)


def test_only_b_ever_printed(tmp_path):
    def refute():
        six = printer(6)
        assert six.case.test(six.only_b).status == "refuted"

    compare("printer 6, only B", refute, spin(tmp_path, 6, only_b=True), 1)


def test_memory():
    tests = str(Path(__file__).parent.parent)
    source = f"import sys; sys.path.insert(0, {tests!r})\nfrom oracles.printers import printer\n"
    peak = peak_megabytes(source + "assert printer(6).case.explain()")
    print(f"\nprinter 6: {peak:.0f} MB (target 500)")
    assert peak < 500


def test_seven_beside_six():
    six = statistics.median(seconds(lambda: shortest(6)) for _ in range(3))
    seven = seconds(lambda: shortest(7))
    ratio = (seven / REACHABLE[7]) / (six / REACHABLE[6])
    print(f"\nprinter 7: {seven:.1f} s beside {six:.2f} s, ratio a state {ratio:.2f} (target 2)")
    assert ratio <= 2


def test_clingo_told_the_length():
    clingo = pytest.importorskip("clingo")

    def solve():
        control = clingo.Control(["-c", "n=6", "-c", "k=42"])
        control.add(ANSWER_SETS)
        control.ground([("base", [])])
        assert control.solve().satisfiable

    ours, theirs, ratio = paired(lambda: shortest(6), solve, rounds=3)
    print(f"\nprinter 6, shortest: {ours:.2f} s beside clingo's {theirs:.2f} s, ratio {ratio:.2f}")


door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
OPEN, SHUT = {door: "open"}, {door: "shut"}

STORIES = {
    "large min": lambda n: [ANY, Observation(OPEN, n), ANY],
    "large opt": lambda n: [Observation(OPEN, 1, n), Observation(SHUT, 0, inf)],
    "many observations": lambda n: [Observation(OPEN if i % 3 else SHUT) for i in range(n)],
    "many, with gaps": lambda n: [
        o for i in range(n // 2) for o in (Observation(OPEN if i % 3 else SHUT), ANY)
    ],
}


@pytest.mark.parametrize("shape", STORIES)
def test_long_stories_are_linear(shape):
    def decide(n):
        model = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
        story = ObservationSequence(STORIES[shape](n))
        assert Case(model, [story], engine="explicit").test(story).status == "necessary"

    compare(
        f"{shape}, 100,000 beside 10,000", lambda: decide(100_000), lambda: decide(10_000), 15, 1
    )


@pytest.mark.parametrize("events", [inf, 8])
def test_sixteen_uncertain_sources(events):
    """Each witness saw another deed. In 8 events, any 8 of them can be right, but no 9."""
    deed = Dimension("deed", range(16))
    witnesses = [happened({deed: n}, weight=0.5) for n in deed.tags]
    length = ObservationSequence([Observation(SHUT, 1, events)])
    case = Case(Model([door], deed, {}), [length, *witnesses])
    taken = seconds(lambda: case.credibility(happened(deed.tag < 2)))
    print(f"\n16 witnesses, at most {events} events: {taken:.1f} s")


EXTRAS = {
    "counting the shortest explanations": lambda verdict: verdict.count(events=42),
    "counting up to 50 events": lambda verdict: verdict.count(max_events=50),
    "counting them all": lambda verdict: verdict.count(),
    "what would settle it": lambda verdict: verdict.what_would_settle(),
}


@pytest.mark.parametrize("extra", EXTRAS)
def test_extras_beside_the_status(extra):
    def decide():
        six = printer(6)
        verdict = six.case.test(before({six.act: "add_A"}, {six.act: "add_C"}))
        assert verdict.status == "possible"
        return verdict

    verdict = decide()
    compare(f"printer 6, {extra}", lambda: EXTRAS[extra](verdict), decide, 5, rounds=3)
