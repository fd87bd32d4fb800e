"""The examiner's journeys, in one Chromium."""

import shutil
import zipfile

import pytest

from oracles.pages import MARKUP
from pylucid import parse, verify

api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = api.expect

PATIENCE = 40_000


@pytest.fixture(scope="module")
def tab():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not on PATH")
    expect.set_options(timeout=PATIENCE)
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        page = browser.new_page()
        page.set_default_timeout(PATIENCE)
        yield page
        browser.close()


@pytest.fixture
def opened(tab, serve):
    """Opens a path, and fails if the page throws, breaks its policy or shows an alert."""
    complaints = []
    listeners = {
        "pageerror": lambda error: complaints.append(error),
        "dialog": lambda dialog: (complaints.append(dialog.message), dialog.accept()),
        "console": lambda said: "status of 4" in said.text or complaints.append(said.text),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield lambda *paths: tab.goto(serve(*paths).address) and tab
    tab.goto("about:blank")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert complaints == []


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def keys(page, *presses):
    """A string in a list is typed, and any other is pressed."""
    for press in presses:
        page.keyboard.type(*press) if isinstance(press, list) else page.keyboard.press(press)


def statuses(page, words):
    expect(page.locator(".verdicts .badge")).to_have_text(words.split())


def downloaded(page, name):
    with page.expect_download() as download:
        button(page, name).press("Enter")
    return download.value.path()


def test_supposing_stepping_and_downloading(opened, printer):
    before, page = printer.read_bytes(), opened(printer)
    statuses(page, "consistent refuted necessary possible possible")
    expect(page.locator(".details")).to_contain_text("manufacturer; examiner; Alice never printed")
    page.get_by_role("switch", name="Believe examiner").press("Space")
    statuses(page, "consistent possible possible possible possible")
    keys(page, "Space", "Tab", ["0.9"], "Enter")
    button(page, "Alice printed necessary").press("Enter")
    expect(page.locator(".details")).to_contain_text("belief 0.9, plausibility 1")
    page.get_by_role("slider", name="Step").press("ArrowRight")
    expect(page.locator(".account")).to_contain_text("Step 1. add_B: entry2 becomes B.")
    assert "Alice sent two jobs" in downloaded(page, "Download report").read_text("utf-8")
    with zipfile.ZipFile(downloaded(page, "Download certificates")) as archive:
        assert len(archive.namelist()) == 4
        assert "Verified: refuted" in verify(archive.read("1-alice-never-printed.json").decode())
    assert printer.read_bytes() == before


def test_a_case_is_built_in_forms_and_in_text(opened, project, tmp_path):
    file = shutil.copy(project / "pylucid/workbench/new_case.ipl", tmp_path / "door.ipl")
    page = opened(file)
    button(page, "Add witness").press("Enter")
    keys(page, [MARKUP], "Tab", ["It began"], "Shift+Tab", "Enter")
    expect(page.get_by_role("switch")).to_have_accessible_name(f"Believe {MARKUP}")
    button(page, "Add claim").press("Enter")
    keys(page, ["Opened"], "Tab", "Tab", ["door"], "Tab", "Tab", ["open"])
    expect(page.get_by_label("Tag").locator("option")).to_contain_text(["shut", "open"])
    button(page, "Save").press("Enter")
    statuses(page, "consistent possible")

    page.get_by_role("button", name="Edit on act == push").click()
    page.get_by_label("The rule, in words").fill("It is stuck.")
    needs = page.get_by_role("group", name="Needs")
    needs.get_by_role("button").click()
    needs.get_by_label("Is or is not").select_option("is not")
    button(page, "Save").click()
    statuses(page, "consistent refuted")
    button(page, "Opened refuted").click()
    expect(page.locator(".details")).to_contain_text("It is stuck.")
    text = file.read_text()
    assert "needs door != shut" in text and "// What is known." in text
    keys(page, "Control+z")
    statuses(page, "consistent possible")

    page.get_by_role("tab", name="Case").press("ArrowRight")
    page.get_by_role("textbox", name="The file's text").press("Control+End")
    keys(page, "ArrowUp", ["claim c = never(act == psuh);"])
    expect(page.locator(".cm-fault")).to_have_text("psuh")
    assert "psuh" not in file.read_text()
    keys(page, "ArrowLeft", "ArrowLeft", *["Backspace"] * 3, ["ush"])
    statuses(page, "consistent possible possible")

    keys(page, ["?"])
    file.write_text(text)
    button(page, "Discard it and load the file").click()
    statuses(page, "consistent refuted")
    assert file.read_text() == text


def test_text_and_graph_follow_each_other(opened, tmp_path):
    file = tmp_path / "n.ipl"
    file.write_text("n where // counts\n  n = 1 fby n + 1;\nend\n")
    page = opened(file)
    text, values = page.get_by_role("textbox", name="The file's text"), page.get_by_role("table")

    def node(name):
        return page.get_by_role("listbox", name="Nodes").get_by_role("option", name=name).first

    def shows(words, label):
        expect(text).to_contain_text(words)
        expect(node(label)).to_be_visible()

    expect(values.get_by_role("cell")).to_contain_text(["1", "2", "3"])
    node("result").press("End")
    keys(page, "Enter", "Control+a", ["5"], "Enter")
    shows("n + 5", "value 5")
    page.get_by_label("New node").fill("_ * 2")
    keys(page, "Enter")
    shows("n1 = none * 2", "hole")
    page.get_by_role("combobox", name="Input 1").select_option(label="n")
    button(page, "Connect input 1").press("Enter")
    expect(node("operator *")).to_contain_text("2 12 22")
    node("variable n1").drag_to(node("result"))
    expect(node("result")).to_contain_text("2 12 22")
    node("operator +").press("Delete")
    expect(node("result")).to_contain_text("2 2 2")
    assert file.read_text() == "n1 where // counts\n  n = 1 fby n;\n  n1 = n * 2;\nend\n"
    text.fill("next index")
    expect(node("operator next")).to_contain_text("1 2 3")


def test_a_python_case_is_read_only_and_follows_its_file(opened, project, tmp_path):
    file = shutil.copy(project / "examples" / "printer.py", tmp_path / "case.py")
    page = opened(file)
    statuses(page, "consistent refuted necessary possible possible")
    assert page.get_by_role("button", name="Add").count() == 0
    assert len(parse(downloaded(page, "Download as Lucid text")).claims) == 4
    with file.open("a") as source:
        source.write("claims = [denial]\nimport time\ncase.test = lambda _: time.sleep(600)\n")
    statuses(page, "consistent searching")
    button(page, "Cancel the search").press("Enter")
    statuses(page, "consistent untested")


def test_times_and_a_table_in_forms(opened, project, tmp_path):
    file = shutil.copy(project / "examples" / "alibi.ipl", tmp_path / "alibi.ipl")
    (table := tmp_path / "camera.csv").write_text(
        f"at,where,note\n2026-03-02 14:05,shop,{MARKUP}\n"
    )
    page = opened(file, table)
    statuses(page, "consistent refuted possible necessary")
    expect(page.locator("#parts li", has=page.locator(".ground:visible"))).to_contain_text(
        ["badge log", "The reader is in the office.", "The trip takes 25 minutes."]
    )
    button(page, "Add witness").click()
    page.get_by_label("Who or what says so").fill("camera")
    page.get_by_label("Kind of story").select_option("The rows of a table")
    page.get_by_label("Dimension").select_option("place")
    for label, value in {"Column": "where", "Column of times": "at", "Their zone": "UTC"}.items():
        page.get_by_label(label, exact=True).fill(value)
    keys(page, "Enter")
    statuses(page, "inconsistent " * 4)
    expect(page.locator(".details samp")).to_contain_text("14:05,shop")
    button(page, "Edit badge log").click()
    page.get_by_label("At exactly").last.fill("2026-03-02 14:32Z")
    keys(page, "Enter")
    button(page, "The evidence consistent").click()
    expect(page.locator(".details")).to_contain_text("1 min behind and 2 min ahead")


def test_a_collection_is_searched_asked_and_saved_as_a_case(opened, project):
    page = opened(project / "examples" / "host")
    sessions, records = (page.get_by_role("region", name=name) for name in ("Sessions", "Records"))
    expect(sessions).to_contain_text("22 sessions")
    page.get_by_role("group", name="Timeline").press("+")
    expect(page.get_by_role("heading", name="0 findings")).to_be_visible()
    keys(page, "0")
    page.get_by_role("searchbox").fill("carol")
    expect(sessions.get_by_role("heading")).to_have_text("1 session in view")
    page.locator("#timeline .mark.gap").last.click()
    expect(records).to_contain_text("The log must have a record of it")
    sessions.get_by_role("button").press("Enter")
    expect(records).to_contain_text("type=DEAD_PROCESS")

    page.get_by_role("combobox", name="User").fill("carol")
    keys(page, "Tab", "Tab", ["2026-10-24 20:31"], "Enter")
    answers = page.locator("#question .heading .badge")
    expect(answers).to_have_text(["necessary"])
    button(page, "Add a witness's statement").press("Enter")
    keys(page, [MARKUP], "Tab", ["not"], "Shift+Tab", "Enter")
    expect(answers).to_have_text(["necessary", "inconsistent"])
    case = parse(downloaded(page, "Save as a case"))
    assert case.explain().conflict[-1].name == MARKUP
    assert "carol" in downloaded(page, "Download report").read_text("utf-8")
