import hashlib
import json

import printer
import pytest

from pylucid import to_json
from pylucid.reports import findings

DOOR = """
from pylucid import *
door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull"])
model = Model([door], act, {door: if_(act.tag == "push", "open", "shut")})
"""


@pytest.fixture
def run(pylucid, tmp_path):
    def command(source, *options):
        (tmp_path / "case.py").write_text(source)
        return pylucid("run", tmp_path / "case.py", *options)

    return command


def test_the_printer_case_fits_a_screen(pylucid, project):
    status, text, _ = pylucid("run", project / "examples/printer.py")
    lines = text.splitlines()
    assert (status, len(lines) < 24, max(map(len, lines)) <= 120) == (0, True, True)
    assert lines[0] == "Alice never printed: refuted"
    assert "  These cannot all be true: manufacturer; examiner; Alice never printed." in lines
    assert "One history: add_A, add_B, take, take, add_B, take (from entry1=empty" in text


@pytest.mark.parametrize("source", ["case = Case(model, [])", "1 / 0", "raise KeyboardInterrupt"])
def test_a_call_without_options_does_what_the_parsed_one_does(run, source):
    assert run(DOOR + source) == run(DOOR + source, "--format", "text")


def test_a_verdict_is_printed_before_the_next_claim_is_tested(run):
    failing = "ObservationSequence([Observation(lambda at: 1 / 0), ANY])"
    source = f"{DOOR}case = Case(model, [])\nclaims = [never(act.tag == 'push'), {failing}]"
    status, out, _ = run(source)
    assert (status, "possible\n  It may be true" in out) == (2, True)


def test_extras_get_a_small_budget_unless_they_are_asked_for(pylucid, project, monkeypatch):
    monkeypatch.setattr(findings, "EXTRA_STATES", 3)
    command = "run", project / "examples/printer.py", "--format=json"
    spared, full = (json.loads(pylucid(*command, *more)[1]) for more in ([], ["--full"]))
    assert [c["status"] for c in spared["claims"]] == [c["status"] for c in full["claims"]]
    assert (spared["evidence"]["counts"], len(full["evidence"]["counts"])) == ([], 5)
    assert "--full gives it the case's whole budget" in spared["claims"][2]["omitted"][0]
    assert full["claims"][2]["settled_by"] == {"necessary": [], "refuted": []}


@pytest.mark.filterwarnings("always")
def test_every_view_quotes_the_rules_and_the_slips(run, tmp_path):
    source = f"""{DOOR}
stuck = on({{act: "push"}}, needs=False, name="Nobody can push.")
case = Case(Model([door], act, [stuck]), [initially(door.tag > "open")])
claims = [happened({{act: "push"}})]"""
    _, text, warned = run(source, "--html", tmp_path / "case.html")
    page, result = (tmp_path / "case.html").read_text(), json.loads(run(source, "--format=json")[1])
    assert 'It rests on the rule "Nobody can push."' in text
    assert result["claims"][0]["rules"] == ["Nobody can push."]
    assert "It rests on the rule &#34;Nobody can push." in page
    assert warned == f"pylucid: warning: {result['warnings'][0]}\n"
    assert "by the alphabet" in warned
    assert "by the alphabet" in page


def test_the_printer_case_in_full(pylucid, project):
    status, text, _ = pylucid("run", project / "examples/printer.py", "--full")
    assert status == 0
    assert text.startswith("Alice never printed: refuted\nAlice printed: necessary\n")
    assert "Histories with exactly 6, 7, 8, 9, 10 events: 1, 8, 42, 181, 697." in text
    assert "These cannot all be true: manufacturer; examiner; Alice never printed." in text
    assert "3 A_deleted B take" in " ".join(text.split())


def test_json(pylucid, project):
    path = project / "examples/printer_weighted.py"
    result = json.loads(pylucid("run", path, "--format", "json")[1])
    [claim] = result["claims"]
    assert result["format"] == 1
    assert result["sources"][0]["sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()
    assert (claim["name"], claim["status"], claim["engine"]) == (
        "Alice printed",
        "necessary",
        "explicit",
    )
    assert claim["credibility"] == {"belief": 0.891, "plausibility": 1, "conflict": 0}
    assert claim["witness"]["events"] == ["add_A", "add_B", "take", "take", "add_B", "take"]
    assert claim["witness"]["cuts"]["examiner"] == [[0, 6], [6, 7]]


def test_what_the_file_prints_stays_out_of_the_result(run):
    _, out, err = run(DOOR + "print('hello'); case = Case(model, [])", "--format=json")
    assert (json.loads(out)["claims"], err) == ([], "hello\n")


def test_unknown_and_inconsistent_are_answers(run):
    evidence = "[initially({door: 'shut'}), finally_({door: 'open'})]"
    status, text, _ = run(
        DOOR + f"case = Case(model, {evidence}, engine='explicit', budget=Budget(states=1))"
    )
    assert (status, "limit of 1 states" in text) == (0, True)
    status, text, _ = run(
        DOOR + "case = Case(model, [ObservationSequence([Observation(False)], 'odd')])"
    )
    assert (status, "The model alone rules out: odd." in text) == (0, True)


def test_users_text_stays_text(run):
    claims = r"claims = [happened({door: 'open'}, name='[bold]x\x1b[2J\n:smile:')]"
    _, text, _ = run(f"{DOOR}case = Case(model, [])\n{claims}")
    assert text.startswith(r"[bold]x\x1b[2J\n:smile:: possible")
    assert "\x1b" not in text


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("", "must set `case` to a Case"),
        ("x = (", "line 1: this is not Python"),
        ("\0", "null bytes"),
        ("import sys\nsys.exit(0)", "line 2: SystemExit"),
        (DOOR + "Observation({door: 'opne'})", "line 5: 'opne' is not a tag of door"),
        (DOOR + "Observation(True, min=-1)", "line 5: min is a number of steps"),
        (DOOR + "if door.tag == 'open': pass", "line 5: a stream has no single truth value"),
        (DOOR + "case = Case(model, [])\nclaims = happened({door: 'open'})", "`claims` to a list"),
        (DOOR + "case = Case(model, [])\nclaims = [ANY]", "a claim is an ObservationSequence"),
        (
            DOOR + "case = Case(Model([door], act, lambda at: 1 / 0), [happened({act: 'push'})])",
            "line 5: ZeroDivisionError: division by zero\n  in the model's step function",
        ),
    ],
)
def test_a_mistake_is_one_message_and_status_2(run, source, message):
    status, out, err = run(source)
    assert (status, out) == (2, "")
    assert err.startswith("pylucid: ")
    assert message in err


def test_a_missing_file(pylucid, tmp_path):
    assert pylucid("run", tmp_path / "no.py") == (
        2,
        "",
        f"pylucid: {tmp_path}/no.py: no such file\n",
    )


def test_imported_neighbours_are_hashed_too(run, tmp_path):
    (tmp_path / "house_model.py").write_text(DOOR)
    _, out, _ = run("from house_model import *\ncase = Case(model, [])", "--format=json")
    paths = [source["path"] for source in json.loads(out)["sources"]]
    assert paths == [str(tmp_path / "case.py"), str(tmp_path / "house_model.py")]


def test_a_set_as_a_tag_is_printed_in_order(run):
    source = "who = Dimension('who', [frozenset('edcba')])\ncase = Case(Model([who], act, {}), [])"
    assert "{'a', 'b', 'c', 'd', 'e'}" in run(DOOR + source)[1]


def test_python_gives_the_same_json(pylucid):
    printed = json.loads(pylucid("run", printer.__file__, "--format", "json")[1])
    assert json.loads(to_json(printer.case, printer.claims)) == printed | {"sources": []}


def test_the_typer_application_can_be_embedded():
    from typer.testing import CliRunner

    from pylucid.cli import app

    assert "Alice printed: necessary" in CliRunner().invoke(app, ["run", printer.__file__]).output


@pytest.mark.parametrize("reading", ["testimony('t.csv', {act: 'act'})", "open('t.csv')"])
def test_a_table_beside_the_case_is_pointed_out(run, tmp_path, reading):
    assert "__file__" not in run(DOOR + reading)[2]
    (tmp_path / "t.csv").write_text("act\npush\n")
    assert "write Path(__file__).parent / 't.csv'" in run(DOOR + reading)[2]


def test_a_model_of_logs_is_sent_to_check(run):
    assert "run pylucid check" in run(DOOR + "log = LogModel(model, subject='s', event='e')")[2]
