"""Exported theories. The last test runs Isabelle, where it is installed."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from oracles.certificate_meaning import sealed
from pylucid import (
    Case,
    CertificateError,
    Dimension,
    LucidError,
    Model,
    certify,
    happened,
    to_isabelle,
)
from pylucid.proofs import isabelle
from pylucid.proofs.checker.reading import certificate_of
from pylucid.proofs.checker.terms import ARITY
from pylucid.proofs.isabelle import writing

STORED = sorted((Path(__file__).parent / "certificates").glob("*.json"))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_the_shipped_theories_are_what_the_export_writes(path):
    assert to_isabelle(path, path.stem) == (isabelle.FOLDER / f"{path.stem}.thy").read_text()


def test_every_operator_has_its_own_constructor():
    declared = (isabelle.FOLDER / "Runs.thy").read_text()
    constructors = [writing._OPERATORS[name].split()[-1] for name in ARITY]
    assert len(set(constructors)) == len(ARITY)
    assert all(re.search(rf"[=|] {name}\b", declared) for name in constructors)


def test_users_text_stays_text():
    texts = ["a''b\"\\<close> sorry", "a%27;", "a'", "é\n"]
    door = Dimension("\\<close> end", texts)
    model = Model([door], Dimension("act", [-1]), {})
    verdict = Case(model, []).test(happened({door: texts[0]}, name='" *) \\<open>'))
    theory = to_isabelle(certify(verdict))
    assert len(set(re.findall(r"= Word (\d+)", theory))) == len(texts)
    assert theory.isascii()
    assert theory.count("\\<open>") == theory.count("\\<close>") == 4 + len(texts)


@pytest.mark.parametrize("name", ["Certificate", "lower", "Two words", "Trailing_", ""])
def test_a_name_that_isabelle_would_not_take_is_refused(name):
    with pytest.raises(LucidError, match="cannot name a theory"):
        to_isabelle(STORED[0], name)


def test_a_theory_past_its_limit_is_refused(monkeypatch):
    monkeypatch.setattr(isabelle, "MAX_MEMBERS", 4)
    with pytest.raises(LucidError, match="at most 4 product states"):
        to_isabelle(STORED[-1])


def false_certificate():
    """It says that Alice cannot have done anything at all."""
    document = json.loads(STORED[-1].read_text())
    document["claim"]["observations"][0]["property"] = document["model"]["allowed"]
    return document


def test_a_false_certificate_is_not_exported():
    with pytest.raises(CertificateError):
        to_isabelle(sealed(false_certificate()))


@pytest.mark.skipif(not shutil.which("isabelle"), reason="Isabelle is not installed")
def test_isabelle_rejects_a_false_certificate(tmp_path):
    def builds(document):
        (tmp_path / "Verdict.thy").write_text(
            isabelle.theory(certificate_of(document), "", "Verdict")
        )
        return subprocess.run(["isabelle", "build", "-D", tmp_path], check=False).returncode == 0

    for name in writing.Writer.IMPORTED:
        shutil.copy(isabelle.FOLDER / f"{name}.thy", tmp_path)
    (tmp_path / "ROOT").write_text("session Verdict = HOL + theories Verdict")
    assert builds(json.loads(STORED[-1].read_text()))
    assert not builds(false_certificate())
