"""The pages in real Chromium, loaded from files."""

import shutil

import alibi
import printer
import pytest

from oracles.pages import MARKUP, unruly_case, unruly_check
from oracles.sample_logs import MISSING_LOGIN
from pylucid import check, write_report
from pylucid.models import sshd

SUBJECTS = "#subject-table tbody tr:visible"
PAGES = {
    "case": lambda: (printer.case, printer.claims),
    "alibi": lambda: (alibi.case, alibi.claims),
    "log": lambda: (check(sshd, MISSING_LOGIN),),
    "unruly case": unruly_case,
    "unruly log": lambda: (unruly_check(),),
}


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not on PATH")
    with api.sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        yield launched
        launched.close()


@pytest.fixture
def opened(browser, tmp_path):
    """Opens one of the pages, and fails if it fetches, complains or shows a dialog."""
    file, contexts, requests, complaints = tmp_path / "report.html", [], [], []

    def open_page(name, **options):
        write_report(file, *PAGES[name]())
        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("dialog", lambda dialog: (complaints.append(dialog), dialog.dismiss()))
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error))
        page.goto(file.as_uri())
        page.complaints = complaints
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert (requests, complaints) == ([file.as_uri()], [])


def test_the_filter_narrows_the_subjects(opened):
    page = opened("log")
    rows = page.locator(SUBJECTS)
    assert rows.count() == 16
    page.get_by_label("Containing").fill("CAROL 127.0.0.66")
    assert rows.count() == 2
    page.get_by_label("Status").select_option("gap")
    assert "2572" in rows.inner_text()
    assert "1 of the 16 subjects" in page.get_by_role("status").inner_text()
    page.get_by_label("Containing").fill("<b>.*")
    assert rows.count() == 0
    assert "“<b>.*”" in page.get_by_role("status").inner_text()
    page.get_by_label("Containing").fill("")
    page.get_by_label("Status").select_option("")
    assert rows.count() == 16


def test_without_script_only_the_filter_is_lost(opened):
    page = opened("log", java_script_enabled=False)
    assert page.locator(SUBJECTS).count() == 16
    assert page.locator("tr.inferred").is_visible()
    assert not page.locator("#filter").is_visible()


@pytest.mark.parametrize(("name", "scripts"), [("unruly case", 0), ("unruly log", 1)])
def test_markup_and_control_characters_show_as_text(opened, name, scripts):
    page = opened(name)
    text = page.inner_text("body")
    assert text.count(MARKUP) >= 5
    assert "root\\u202e\\x1b[2K" in text
    assert not {"\u202e", "\x1b"} & set(page.content())
    assert (page.locator("img").count(), page.locator("script").count()) == (0, scripts)


def test_the_policy_stops_any_other_script(opened):
    page = opened("log")
    with page.expect_console_message(lambda message: "Content Security Policy" in message.text):
        page.evaluate("""document.body.append(
            Object.assign(document.createElement("script"), {text: "document.title = 'ran'"}))""")
    assert page.title() != "ran"
    page.complaints.clear()


def test_an_event_is_drawn_at_its_time_on_the_axis(opened):
    figure = opened("alibi").locator("#claim-2 figure").first
    ticks = figure.locator("thead tr").first.locator("text").all()
    middles = {t.text_content(): (box := t.bounding_box())["x"] + box["width"] / 2 for t in ticks}
    dot = figure.locator(".happening", has_text="reach office").locator("circle").bounding_box()
    share = (dot["x"] + dot["width"] / 2 - middles["13:30"]) / (middles["13:45"] - middles["13:30"])
    assert 30 + 15 * share == pytest.approx(43, abs=0.2)


def test_a_bar_is_drawn_under_its_steps(opened):
    figure = opened("case").locator("#claim-3 figure").first
    steps = [step.bounding_box() for step in figure.locator("th[scope=col]").all()]
    covered = []
    for bar in figure.locator(".claimed .bar").all():
        box = bar.bounding_box()
        middles = enumerate(step["x"] + step["width"] / 2 - box["x"] for step in steps)
        covered.append([number for number, middle in middles if 0 < middle < box["width"]])
    assert covered == [[0], [1], [2, 3, 4, 5, 6, 7]]


@pytest.mark.parametrize("name", PAGES)
def test_a_page_fits_a_phone_and_a_sheet_of_paper_and_its_links_lead_somewhere(opened, name):
    page = opened(name, viewport={"width": 360, "height": 640})
    overflowing = "all => all.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.tagName)"
    assert page.eval_on_selector_all("html", overflowing) == []
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 673, "height": 986})  # A4 within its margins
    assert page.eval_on_selector_all("html, .scroll", overflowing) == []
    broken = "all => all.map(a => a.hash).filter(hash => !document.querySelector(hash))"
    assert page.eval_on_selector_all("a", broken) == []
