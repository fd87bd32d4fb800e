import json
import re

import pytest

DOOR = """
from pylucid import *
door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push"])
model = Model([door], act, {door: "open"})
case = Case(model, [initially({door: "open"})])
"""


@pytest.fixture
def certificate(project):
    return project / "tests/proofs/certificates/Printer_Refuted.json"


@pytest.fixture
def run(pylucid, tmp_path):
    """Runs a case with these last lines, and gives the result and the certificates' names."""

    def command(lines):
        (tmp_path / "case.py").write_text(DOOR + lines, encoding="utf-8")
        result = pylucid("run", tmp_path / "case.py", "--certificates", tmp_path / "out")
        return *result, sorted(path.name for path in (tmp_path / "out").glob("*"))

    return command


def test_each_claim_gets_a_certificate_that_verifies(pylucid, project, tmp_path):
    case, folder = project / "examples/printer.py", tmp_path / "new" / "folder"
    status, out, _ = pylucid("run", case, "--format", "json", "--certificates", folder)
    assert (status, out) == pylucid("run", case, "--format", "json")[:2]
    files = sorted(folder.iterdir())
    assert files[0].name == "1-alice-never-printed.json"
    for file, verdict in zip(files, ["refuted", "necessary", "possible", "possible"], strict=True):
        assert json.loads(file.read_text())["status"] == verdict
        status, out, err = pylucid("verify", file)
        assert (status, err) == (0, "")
        assert out.startswith(f"Verified: {verdict}.")


def test_with_no_claim_the_evidence_is_certified(run):
    status, _, _, files = run("")
    assert (status, files) == (0, ["1-evidence.json"])


def test_file_names_are_safe_and_distinct(run):
    names = ["../../up", "Same", "same", "名前", None, "x" * 300]
    *_, files = run(f"claims = [happened({{door: 'open'}}, name=name) for name in {names}]")
    stems = ["1-up", "2-same", "3-same", "4-claim", "5-claim", "6-" + "x" * 60]
    assert files == [f"{stem}.json" for stem in stems]


def test_a_refusal_is_named_and_costs_no_other_certificate(run):
    claims = (
        "claims = [ObservationSequence([Observation(True, 1, {}), ANY], name='odd'),"
        " happened({{door: 'open'}}, name='plain')]"
    )
    status, out, err, files = run(claims.format("2**70"))
    assert (status, files) == (2, ["2-plain.json"])
    assert "plain" in out
    assert "the verdict on 'odd' cannot be certified" in err
    assert "earlier run" not in err
    run(claims.format(1))
    assert "1-odd.json is from an earlier run" in run(claims.format("2**70"))[2]


def test_a_file_in_place_of_the_folder(run, tmp_path):
    (tmp_path / "out").write_text("keep me")
    status, _, err, _ = run("")
    assert (status, (tmp_path / "out").read_text()) == (2, "keep me")
    assert "cannot make the folder" in err


def test_a_changed_certificate_is_a_finding(pylucid, certificate, tmp_path):
    forged = tmp_path / "forged.json"
    forged.write_text(certificate.read_text().replace('"refuted"', '"possible"'))
    status, out, err = pylucid("verify", forged, "--theory", tmp_path / "Forged.thy")
    assert (status, out) == (1, "")
    assert "NOT verified: the status possible needs 2 runs" in err
    assert list(tmp_path.iterdir()) == [forged]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (None, "cannot be read"),
        ("print(1)", "not a certificate"),
        ('{"format": 3}', "upgrade pylucid"),
        ('{"format": 1' + "0" * 30 + "}", "whole numbers"),
    ],
)
def test_what_cannot_be_checked_is_a_wrong_call(pylucid, tmp_path, text, reason):
    file = tmp_path / "file.json"
    if text is not None:
        file.write_text(text)
    status, out, err = pylucid("verify", file)
    assert (status, out) == (2, "")
    assert err.startswith(f"pylucid: {file}: ")
    assert reason in err


def test_a_theory_is_written_beside_those_that_it_imports(pylucid, certificate, tmp_path):
    assert pylucid("verify", certificate, "--theory", tmp_path / "Alice.thy")[0] == 0
    assert {path.name for path in tmp_path.iterdir()} == {
        "Alice.thy",
        "Runs.thy",
        "Certificate.thy",
    }
    assert "theory Alice\n" in (tmp_path / "Alice.thy").read_text()
    assert pylucid("verify", certificate, "--theory", tmp_path / "Alice.txt")[0] == 2


def test_a_timed_theory_brings_the_theories_of_time(pylucid, certificate, tmp_path):
    timed = certificate.with_stem("Alibi_Refuted")
    assert pylucid("verify", timed, "--theory", tmp_path / "Clerk.thy")[0] == 0
    written = {path.stem: path.read_text() for path in tmp_path.iterdir()}
    imported = {n for text in written.values() for n in re.search("imports (.*)", text)[1].split()}
    assert imported - {"Main"} == written.keys() - {"Clerk"}


def test_a_folder_or_a_zip_of_certificates_gets_advice(pylucid, tmp_path):
    (tmp_path / "all.zip").write_bytes(b"PK\x03\x04\x98")
    for path, advice in ((tmp_path, "; name a file"), (tmp_path / "all.zip", "unpack it")):
        status, _, err = pylucid("verify", path)
        assert (status, advice in err) == (2, True)
