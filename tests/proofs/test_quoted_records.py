"""Certificates of tables and logs, and their quotations held against the files."""

import json
import re
import shutil
from datetime import timedelta

import alibi
import pytest

from oracles.certificate_meaning import sealed
from pylucid import Case, LucidError, certify, check, examine, happened, testimony, verify
from pylucid.models import sshd
from pylucid.proofs import certifying

ACCEPTED = happened({sshd.event: "accepted"}, name="a login")


def badge_case(folder, rows, **options):
    """A badge every 40 minutes, from midnight."""
    times = (alibi.at(0, 0) + timedelta(minutes=40 * row) for row in range(rows))
    file = folder / "badges.csv"
    file.write_text("when,action\n" + "".join(f"{time.isoformat()},badge\n" for time in times))
    return Case(alibi.town, [testimony(file, {alibi.act: "action"}, time="when", **options)])


def quoted_lines(certificate):
    document = json.loads(certificate)
    groups = [seen for story in document["evidence"] for seen in story["observations"]]
    return [row["record"]["line"] for group in groups for row in group.get("rows", ())]


@pytest.fixture(scope="module")
def robbery(tmp_path_factory):
    """Its certificate, beside the table that it quotes."""
    folder = tmp_path_factory.mktemp("robbery")
    (folder / "sources").mkdir()
    case = badge_case(folder / "sources", 30)
    (folder / "robbery.json").write_text(certify(case.test(alibi.robbery)))
    return folder


@pytest.fixture
def written(robbery, tmp_path):
    return shutil.copytree(robbery, tmp_path, dirs_exist_ok=True) / "robbery.json"


@pytest.mark.parametrize(
    ("options", "lines"),
    [({}, [24]), ({"complete": {alibi.act: "badge"}}, [24]), ({"clock": alibi.reader}, [23, 24])],
)
def test_a_long_table_certifies_with_the_rows_that_it_needs(tmp_path, options, lines):
    claim = happened({alibi.place: "shop"}, time=alibi.at(14, 20))
    certificate = certify(badge_case(tmp_path, 50, **options).test(claim))
    assert quoted_lines(certificate) == lines
    words = verify(certificate)
    assert words.startswith("Verified: refuted")
    assert "badges.csv', line 24: '2026-03-02T14:40:00+00:00,badge'" in words
    assert "Reading the quoted records is not part of the proof" in words


def test_a_long_table_that_plays_no_part_is_left_out(tmp_path):
    nowhere = happened(alibi.place.tag.isin([]), time=alibi.at(1, 0), clock=alibi.reader)
    assert quoted_lines(certify(badge_case(tmp_path, 40, clock=alibi.reader).test(nowhere))) == []


def test_a_possible_claim_needs_every_row(tmp_path, monkeypatch):
    walk = happened({alibi.place: "road"}, time=alibi.at(0, 20))
    certificate = certify(badge_case(tmp_path, 25).test(walk))
    assert json.loads(certificate)["status"] == "possible"
    assert quoted_lines(certificate) == list(range(2, 27))
    monkeypatch.setattr(certifying, "MAX_QUOTED", 24)
    with pytest.raises(LucidError, match="it rests on more than 24 rows"):
        certify(badge_case(tmp_path, 25).test(walk))


def test_the_sources_are_found_in_a_folder_or_an_archive(pylucid, written, tmp_path):
    archive = shutil.make_archive(str(tmp_path / "all"), "zip", tmp_path, "sources")
    for sources in (tmp_path / "sources", archive):
        status, out, _ = pylucid("verify", written, "--sources", sources)
        assert status == 0
        assert "the SHA-256 of 1 file, and the place and the text of 1 quoted record" in out


def test_a_changed_or_absent_source_fails(pylucid, written, tmp_path):
    source = tmp_path / "sources/badges.csv"
    source.write_text(source.read_text() + "\n")
    status, out, err = pylucid("verify", written, "--sources", source.parent)
    assert (status, out, "is not the file that it quotes" in err) == (1, "", True)
    source.rename(source.with_name("other.csv"))
    status, out, err = pylucid("verify", written, "--sources", source.parent)
    assert (status, out, "has no file named 'badges.csv'" in err) == (1, "", True)
    assert pylucid("verify", written, "--sources", tmp_path / "nowhere")[0] == 2


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("line", 5, "line 5 of"),
        ("line", 0, "has no line 0"),
        ("line", 2**40, "has no line"),
        ("text", "2026-03-02T14:00:00+00:00", "is not as it is quoted"),
        ("sha256", "", "gives no SHA-256"),
    ],
)
def test_a_false_quotation_fails_only_against_its_source(pylucid, written, key, value, reason):
    document = json.loads(written.read_text())
    document["evidence"][0]["observations"][0]["rows"][0]["record"][key] = value
    written.write_text(sealed(document))
    assert pylucid("verify", written)[0] == 0
    status, _, err = pylucid("verify", written, "--sources", written.parent / "sources")
    assert (status, reason in err) == (1, True)


def test_check_certifies_each_finding(pylucid, project, tmp_path):
    log = project / "examples/logs/auth-missing-login.log"
    assert pylucid("check", "sshd", log, "--certificates", tmp_path)[0] == 1
    [file] = tmp_path.iterdir()
    status, out, _ = pylucid("verify", file, "--sources", log.parent)
    assert (file.name, status) == ("1-gap-gateway-2572.json", 0)
    assert out.startswith("Verified: refuted.")
    assert "'A login must have been accepted before its session opened.'" in out
    assert re.search("line 58: .*session opened for user carol", out)


def test_a_claim_on_a_log_is_certified_for_one_subject(project):
    result = check(sshd, project / "examples/logs/auth.log")
    words = verify(certify(result.select(user="carol").test(ACCEPTED)))
    assert words.startswith("Verified: necessary.")
    assert "Accepted password for carol" in words
    with pytest.raises(LucidError, match="speaks of one subject, and this rests on"):
        certify(result.select(user=["root", "admin"]).test(ACCEPTED))


def test_an_answer_about_a_collection_quotes_its_session(project):
    words = verify(certify(examine(project / "examples/logs/auth.log").ask(user="carol")))
    assert words.startswith("Verified: necessary.")
    assert "for carol" in words


def test_the_file_that_lacks_a_record_is_pinned(pylucid, project, tmp_path):
    host = shutil.copytree(project / "examples/host", tmp_path / "host")
    result = examine(host)
    files = [tmp_path / "gap.json", tmp_path / "answer.json"]
    for file, finding in zip(files, [result.findings[0], result.ask(user="nobody")], strict=True):
        file.write_text(certify(finding))
        assert pylucid("verify", file, "--sources", host)[0] == 0
    with (host / "var/log/auth.log").open("a") as log:
        log.write("one more line\n")
    for file in files:
        status, _, err = pylucid("verify", file, "--sources", host)
        assert (status, "auth.log' is not the file that it quotes" in err) == (1, True)
