"""Writes the Conformance theory: seeded cases, each with the value that pylucid gives.

Run it from tests/ as `python -m oracles.conformance_generator`, then have Isabelle check the
result with `tox -e isabelle`. A theory that Isabelle has not accepted shows nothing.
"""

import random
import re
import textwrap
from pathlib import Path

import pylucid
from oracles.conformance_terms import WINDOW, evaluate, parse, written

THEORY = Path(pylucid.__file__).parent / "proofs" / "theories" / "Conformance.thy"
SEED = 2008
CASES_EACH = 6

HEADER = rf"""section \<open>Cases on which the theories and pylucid agree\<close>

theory Conformance
  imports Combination Lucx
begin

text \<open>
  Written by \<open>tests/oracles/conformance_generator.py\<close>. Isabelle proves each equation
  from the definitions, and pylucid's tests read the same equations and evaluate them.
\<close>

definition "window X = map X [{WINDOW[0]}..{WINDOW[-1]}]"
definition "numbers (xs :: int list) = elements xs"
definition "truths (ys :: bool list) = elements ys"
definition "add X (Y :: int stream) = lift2 (+) X Y"
definition "below X (Y :: int stream) = lift2 (<) X Y"
definition "ctx (pairs :: (int \<times> int) list) = set pairs"
definition "dims (ds :: int list) = set ds"
"""

# An operator's operands: N a finite stream of numbers, B one of truth values, V a stream of
# numbers that may be endless. No operator searches a V, so every case has a value.
NUMBERS = {
    **dict.fromkeys(["next", "prev", "neg"], "N"),
    **dict.fromkeys(["fby", "pby"], "VN"),
    **dict.fromkeys(["wvr", "nwvr", "rwvr", "nrwvr", "upon", "nupon"], "VB"),
    **dict.fromkeys(["rupon", "nrupon"], "NB"),
    "add": "NV",
    "at": "VN",
    "cond": "BVV",
}
TRUTHS = {"lnot": "B", "land": "BB", "lor": "BB", "lxor": "BB", "below": "NV"}
SINGLE = {
    **dict.fromkeys(["first", "second", "last", "prelast"], "N"),
    **dict.fromkeys(["asa", "nasa", "ala", "nala"], "NB"),
}
STREAM_OPERATORS = {
    **NUMBERS,
    **TRUTHS,
    **SINGLE,
    **dict.fromkeys(["iseod", "isbod"], "N"),
    **dict.fromkeys(["combine", "product"], "NV"),
}
OF_KIND = {"N": NUMBERS, "B": {**TRUTHS, "prev": "B", "fby": "BB"}, "V": NUMBERS | SINGLE}

# C is a context, S a context set, D a set of dimensions.
CONTEXT_FORMS = {
    "override": "override {C} {C}",
    "union": "union {C} {C}",
    "intersection": "inf {C} {C}",
    "difference": "minus {C} {C}",
    "sub_context": "less_eq {C} {C}",
    "project": "project {D} {C}",
    "hide": "hide {D} {C}",
    "set_override": "each_pair override {S} {S}",
    "set_union": "each_union {S} {S}",
    "set_intersection": "each_pair inf {S} {S}",
    "set_difference": "each_pair minus {S} {S}",
    "set_project": "each (project {D}) {S}",
    "set_hide": "each (hide {D}) {S}",
}


def application(rng, name, kinds, nested):
    return " ".join([name, *(f"({operand(rng, kind, nested)})" for kind in kinds)])


def operand(rng, kind, nested):
    if nested and rng.random() < 0.75:
        return application(rng, *rng.choice(list(OF_KIND[kind].items())), nested=False)
    length = rng.choice([0, 1, 2, 3, 4, 4, 5, 5])
    if kind == "B":
        return f"truths {[rng.random() < 0.5 for _ in range(length)]}"
    return f"numbers {rng.sample(range(-1, 9), length)}"


def context(rng):
    return f"ctx {[(d, rng.randrange(2)) for d in range(3) if rng.random() < 0.7]}"


def context_operand(rng, kind):
    if kind == "C":
        return f"({context(rng)})"
    if kind == "D":
        return f"(dims {sorted(rng.sample(range(3), rng.randint(1, 2)))})"
    return "{" + ", ".join(context(rng) for _ in range(rng.randint(1, 3))) + "}"


def cases():
    """Each lemma's name and left side. The later half of an operator's cases nest others."""
    for name, kinds in STREAM_OPERATORS.items():
        rng = random.Random(f"{SEED} {name}")
        for number in range(CASES_EACH):
            term = application(rng, name, kinds, nested=number >= CASES_EACH // 2)
            yield f"{name}_case_{number}", f"window ({term})"
    for name, form in CONTEXT_FORMS.items():
        rng = random.Random(f"{SEED} {name}")
        for number in range(CASES_EACH):
            term = re.sub(r"{(.)}", lambda kind, rng=rng: context_operand(rng, kind[1]), form)
            yield f"{name}_case_{number}", term


def lemma(name, term):
    left = textwrap.fill(f'"{term}', 100, initial_indent="  ", subsequent_indent="     ")
    value = written(evaluate(parse(term)))
    right = textwrap.fill(f'= {value}"', 100, initial_indent="   ", subsequent_indent="     ")
    return f"lemma {name}:\n{left}\n{right}\n  by code_simp\n"


def theory():
    return "\n".join([HEADER, *(lemma(name, term) for name, term in cases()), "end\n"])


if __name__ == "__main__":
    THEORY.write_text(theory(), encoding="ascii", newline="\n")
