import re
from dataclasses import replace

import polars as pl
from logs.orders import claims, orders, stage

from oracles.pages import text_of
from oracles.sample_logs import MISSING_LOGIN, SAMPLE, as_file, script
from pylucid import check
from pylucid.models import sshd

PEER = "from 192.0.2.1 port 50000"
ACCEPTED = f"Accepted password for bob {PEER} ssh2"
OPENED = "pam_unix(sshd:session): session opened for user bob by (uid=0)"
CLOSED = "pam_unix(sshd:session): session closed for user bob"


def rows(page, finding=1):
    """The excerpt of a finding: each row's kind, and its line number if it has one."""
    article = page.partition(f'<article id="finding-{finding}">')[2].partition("</article>")[0]
    found = re.findall(r'<tr class="(\w+)">(?:<th scope="row">(\d+))?', article)
    return [f"{kind} {number}".strip() for kind, number in found]


def test_a_gap_stands_between_the_logs_own_lines(report):
    page = report(check(sshd, MISSING_LOGIN))
    assert "3 logins, 1 gap and no contradiction." in text_of(page, "findings")
    assert "does not record 1 more login that must have" in text_of(page, "findings")
    assert rows(page)[2:5] == ["subject 57", "inferred", "subject 58"]
    details, lines = text_of(page, "details"), MISSING_LOGIN.read_text().splitlines()
    assert f"{lines[56]} Inferred This is not a line of the log. Missing: accepted" in details


def test_a_clean_log_has_logins_and_no_findings(report):
    result = check(sshd, SAMPLE)
    page = report(result)
    assert "4 logins, no gap and no contradiction." in text_of(page, "findings")
    assert "Inferred" not in text_of(page)
    assert text_of(page, "logins").count("▸ login") == 4
    assert result.sources[0].sha256 in text_of(page, "sources")
    assert "An invalid user cannot log in." in text_of(page, "rules")
    assert "An open session can last for any time." in text_of(page, "assumed")


def test_contradictions_come_first_and_claims_are_counted(report, project):
    page = report(check(orders, project / "examples/logs/orders.csv", claims=claims))
    assert "rules out “cancelled” on line 8 together with “shipped” on line 10." in text_of(page)
    assert [row for row in rows(page) if "clash" in row] == ["clash 8", "clash 10"]
    assert rows(page, 2).index("inferred") == rows(page, 2).index("subject 9") - 1
    assert "was paid 3 1" in text_of(page, "claims")


def test_a_login_that_is_contradicted_says_so(report):
    lines = script((0, 1, f"Invalid user bob {PEER}"), (1, 1, ACCEPTED), (2, 2, ACCEPTED))
    logins = text_of(report(check(sshd, as_file(lines))), "logins")
    assert "12:00:01Z ✕ Part of a contradiction host h, pid 1" in logins
    assert "12:00:02Z host h, pid 2" in logins


def test_lines_between_a_subjects_records_are_counted_where_they_are_left_out(report):
    others = [(n, 100 + n, f"Connection closed by 192.0.2.9 port {n} [preauth]") for n in range(9)]
    page = report(check(sshd, as_file(script((0, 1, ACCEPTED), *others, (9, 1, CLOSED)))))
    before = ["other 1", "subject 2", "other 3", "other 4", "skipped", "other 10", "other 11"]
    assert rows(page) == [*before, "inferred", "subject 12", "other 13"]
    assert "5 lines not shown" in text_of(page, "details")


def test_a_gap_across_two_files_names_each(report, tmp_path):
    lines = script((0, 1, ACCEPTED), (5, 1, CLOSED))
    older, newer = tmp_path / "auth.log.1", tmp_path / "auth.log"
    older.write_text("\n".join(lines[:2]) + "\n")
    newer.write_text("\n".join(lines[2:]) + "\n")
    page = report(check(sshd, newer, older))
    assert rows(page) == ["other 1", "subject 2", "inferred", "subject 1", "other 2"]
    assert re.findall("<caption>(.*?)</caption>", page)[:2] == [str(older), str(newer)]


def test_an_event_missing_at_the_end_follows_the_last_record(report):
    log = pl.DataFrame({"order": [1, 1], "action": ["placed", "paid"]})
    page = report(check(replace(orders, end={stage: "shipped"}, lasts=0), log))
    assert [row.split()[0] for row in rows(page)][-2:] == ["subject", "inferred"]


def test_a_large_log_gives_a_small_page_that_says_what_it_leaves_out(report):
    whole = [(n, n, said) for n in range(1, 1_501) for said in (ACCEPTED, OPENED, CLOSED)]
    gaps = [(n, n, said) for n in range(2_001, 2_101) for said in (OPENED, CLOSED)]
    last = [(3_000, 3_000, f"Invalid user bob {PEER}"), (3_000, 3_000, ACCEPTED)]
    page = report(check(sshd, as_file(script(*whole, *gaps, *last, (3_001, 9, "x" * 500_000)))))
    assert len(page.encode()) < 400_000
    assert "1. host h, pid 3000" in text_of(page, "findings")
    assert "Not shown here: 75 more findings." in text_of(page, "details")
    assert "Not shown here: 1,401 more logins." in text_of(page, "logins")
    assert "hold only 1,000 of the 1,601 subjects" in text_of(page, "subjects")
    statuses = re.findall(r'<tr data-status="(\w+)"', page)
    assert statuses == ["contradiction", *["gap"] * 100, *["explained"] * 899]
    assert "more characters" in text_of(page, "sources")
    assert "1 unrecognised line" in text_of(page, "findings")
