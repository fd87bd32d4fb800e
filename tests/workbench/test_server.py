"""The guards, and what the routes refuse. Each test asks only a server that it has started."""

import time

import psutil

ENDLESS = """
from pylucid import *
import os, pathlib, time
lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["flip"])
def step(at):
    pathlib.Path(__file__).with_name("pid").write_text(str(os.getpid()))
    time.sleep(600)
case = Case(Model([lamp], act, step), [initially(~lamp.tag), finally_(lamp.tag)])
"""


def test_only_the_page_itself_is_answered(serve, printer):
    client = serve(printer)
    root, wrong = client.root, f"/{'x' * (len(client.root) - 2)}/"

    def status(path, body=None, **headers):
        with client.request(path, body, **headers) as response:
            assert "default-src 'none'" in response.headers["content-security-policy"]
            return response.status

    files = ("", "stamp", "static/page.css", "codemirror/index.js")
    assert {status(root + name) for name in files} == {200}
    assert {status(start + name) for name in files for start in ("/", wrong)} == {403}
    assert status(root, Host=f"other.invalid:{client.port}") == 403
    for origin in ("null", "http://other.invalid", f"http://127.0.0.1:{client.port + 1}"):
        assert status(f"{root}undo", {}, Origin=origin) == 403
    assert status(f"{root}undo", b"{}", **{"Content-Type": "text/plain"}) == 415
    assert status(f"{root}edit", b"", **{"Content-Length": "2000001"}) == 413
    assert status(f"{root}edit", b"0\r\n\r\n", **{"Transfer-Encoding": "chunked"}) == 411
    assert {status(f"{root}static/{up}/server.py") for up in ("..", "%2e%2e")} == {404}
    assert {status(f"{root}edit", body) for body in (b"[", b"[]", b'{"version": 1}')} == {400}


def test_a_text_with_a_fault_or_of_an_old_version_is_not_saved(serve, printer):
    client, before = serve(printer), printer.read_text()
    state = client.ask("state")[1]
    edit = {
        "action": "text",
        "version": state["version"],
        "text": before.replace("!= take", "!= tak"),
    }
    status, fault = client.ask("edit", edit)
    assert (status, edit["text"][slice(*fault["span"])], printer.read_text()) == (
        422,
        "tak",
        before,
    )
    printer.write_text(f"{before}// more")
    assert client.ask("edit", edit | {"text": before})[0] == 409
    assert printer.read_text().endswith("// more")


def test_a_search_ends_when_the_page_stops_waiting(serve, tmp_path):
    (tmp_path / "case.py").write_text(ENDLESS)
    client, pid = serve(tmp_path / "case.py"), tmp_path / "pid"
    assert client.ask("edit", {"action": "text", "version": "", "text": "1"})[0] == 403
    with client.request(f"{client.root}verdicts", {}) as response:
        while not (pid.exists() and pid.read_text()):
            assert response.readline()
        search = psutil.Process(int(pid.read_text()))
        client.connection.close()
    for _ in range(600):
        if not search.is_running():
            break
        time.sleep(0.05)
    assert not search.is_running()


def test_the_command_refuses_what_it_cannot_open(pylucid, printer, serve):
    status, _, error = pylucid("open", printer.with_name("other.ipl"), "--no-browser")
    assert (status, "--new starts a case" in error) == (2, True)
    before = printer.read_bytes()
    assert (pylucid("open", printer, "--new")[0], printer.read_bytes()) == (2, before)
    status, _, error = pylucid("open", printer, "--port", serve(printer).port)
    assert (status, "cannot listen" in error) == (2, True)


def test_the_page_reads_no_table_but_those_that_were_opened(serve, printer):
    for name in ("offered", "other"):
        printer.with_name(f"{name}.csv").write_text("act\ntake\n")
    client = serve(printer, printer.with_name("offered.csv"))

    def adding(statement):
        version = client.ask("state")[1]["version"]
        return client.ask(
            "edit", {"action": "statement", "statement": statement, "version": version}
        )

    assert adding("""note = 'testimony("other.csv", [])'""")[0] == 200
    status, refusal = adding('log = testimony("other.csv", [act:"act"])')
    assert (status, "--table" in refusal["message"]) == (422, True)
    assert adding('log = testimony("offered.csv", [act:"act"])')[1]["tables"] == ["offered.csv"]


def test_a_tag_that_is_still_used_is_not_called_a_misspelling(serve, tmp_path):
    case = tmp_path / "case.ipl"
    case.write_text("claims @ {} where\nevent act : {push};\nrule on act == push needs true;\nend")
    client = serve(case)

    def refusal(index, statement):
        edit = {"action": "statement", "index": index, "statement": statement}
        return client.ask("edit", edit | {"version": client.ask("state")[1]["version"]})[1]

    broken = refusal(0, "event act : {pull}")
    assert broken["message"].endswith("that one first: the name push is not defined here")
    assert "rule on act == push" in broken["excerpt"]
    assert refusal(1, "rule on act == psh needs true")["message"].endswith("did you mean 'push'?")
