"""What can be held of the Isabelle theories without running Isabelle."""

import re
from pathlib import Path

import pytest

import pylucid

FOLDER = Path(pylucid.__file__).parent / "proofs" / "theories"
THEORIES = sorted(FOLDER.glob("*.thy"))
DOCS = Path(__file__).parents[2] / "docs" / "reference" / "theories.md"

# Ways to state what is not proved: giving up, assuming, calling a solver, or running one's own ML.
# They are refused even in comments, so that no trick of quoting can hide one.
UNPROVED = re.compile(
    r"\b(sorry|oops|axiomatization|axiom_cmd|oracle|smt|quick_and_dirty|skip_proofs|unchecked"
    r"|ML(_\w+)?|\w*_setup|setup|tactic|raw_tactic|code_printing)\b|\\<proof>"
)

each_theory = pytest.mark.parametrize("theory", THEORIES, ids=lambda path: path.stem)


@each_theory
def test_nothing_is_left_unproved(theory):
    assert not UNPROVED.search(theory.read_text(encoding="ascii"))


@pytest.mark.parametrize(
    "text",
    [
        'lemma "False" sorry',
        'lemma "False" oops',
        r'lemma "False" \<proof>',
        'axiomatization where wrong: "False"',
        "by (smt (verit) refl)",
        r"ML_val \<open>()\<close>",
        r"local_setup \<open>I\<close>",
    ],
)
def test_an_unproved_statement_would_be_seen(text):
    assert UNPROVED.search(text)


@each_theory
def test_a_theory_rests_on_main_alone(theory):
    header = re.search(r"^theory (\w+)\s+imports (.*?)\sbegin$", theory.read_text(), re.M | re.S)
    assert header[1] == theory.stem
    assert set(header[2].split()) <= {"Main", *(path.stem for path in THEORIES)}


def test_root_lists_every_theory():
    settings, listed = (FOLDER / "ROOT").read_text().split("  theories\n")
    assert sorted(listed.split()) == sorted(path.stem for path in THEORIES)
    assert "options" not in settings


def test_every_theorem_that_the_docs_cite_exists():
    cited = re.findall(r"`([A-Z]\w+)\.(\w+)`", DOCS.read_text(encoding="utf-8"))
    texts = {path.stem: path.read_text() for path in THEORIES}
    theorems = [(theory, name) for theory, name in cited if theory in texts]
    assert theorems
    for theory, name in theorems:
        stated = rf"^(theorem|corollary|lemmas?) {name}\b"
        assert re.search(stated, texts[theory], re.M), f"{theory} has no theorem {name}"
