import blackmail
import printer
import printer_weighted
import pytest

from oracles.pages import text_of
from pylucid import Budget, Case, Dimension, Model, __version__, exactly, happened, initially


def test_the_findings_come_first_and_in_words(report):
    page = report(printer.case, printer.claims)
    assert text_of(page).startswith("Findings The evidence is consistent")
    findings = text_of(page, "findings")
    assert "1. Alice never printed ✕ Refuted It cannot be true" in findings
    assert "2. Alice printed ✓ Necessary It must be true" in findings
    assert "3. Alice sent two jobs ◐ Possible It may be true" in findings


def test_a_refuted_claim_shows_the_stories_in_conflict(report):
    claim = text_of(report(printer.case, printer.claims), "claim-1")
    assert 'manufacturer 1 entry1 == "empty" and entry2 == "empty" 2 then anything' in claim
    assert "Alice never printed the claim" in claim
    assert "Inferred" not in claim


def test_a_possible_claim_shows_a_history_each_way(report):
    claim = text_of(report(printer.case, printer.claims), "claim-3")
    holding, failing = claim.split("Inferred Claim 3.")[1:]
    assert "(7 events)" in holding
    assert "The claim" in holding
    assert "Event inferred add_A add_B take take add_B take the end" in failing
    assert "The claim" not in failing


def test_belief_is_among_the_findings(report):
    page = report(printer_weighted.case, printer_weighted.claims)
    assert "belief 0.891, plausibility 1." in text_of(page, "findings")
    assert '<rect class="belief" width="891.0"' in page
    assert "Dempster" in text_of(page, "assumed")


def test_time_bounds_and_what_a_name_stands_for(report):
    case = Case(blackmail.cluster, [*blackmail.case.evidence, exactly(1, blackmail.letter)])
    evidence = text_of(report(case), "evidence")
    assert "Latest victim 2 the threat is written not known 5" in evidence
    assert 'the threat is written tested as: write == ("threat", "threat")' in evidence


def test_inconsistent_evidence_decides_no_claim(report):
    clerk = initially({printer.entry1: "A"}, name="clerk")
    page = report(Case(printer.printer, [*printer.case.evidence, clerk]), [printer.accusation])
    assert "These cannot all be true: manufacturer; clerk." in text_of(page, "findings")
    assert "Alice printed ≠ Evidence inconsistent" in text_of(page, "findings")
    assert "<figure" not in page


def test_an_unknown_verdict_gives_its_reason(report):
    case = Case(printer.printer, printer.case.evidence, engine="explicit", budget=Budget(states=2))
    findings = text_of(report(case, [printer.denial]), "findings")
    assert "Whether the evidence is consistent is not known." in findings
    assert f"? Unknown Nothing is decided: {case.test(printer.denial).reason}" in findings


def test_it_ends_with_rules_assumptions_and_sources(report, tmp_path):
    (tmp_path / "notes").write_bytes(b"abc")
    page = report(blackmail.case, sources=[tmp_path / "notes"])
    assert "then length = len(write)" in text_of(page, "rules")
    assert "A time is true, unless its story names a clock." in text_of(page, "assumed")
    sources = text_of(page, "sources")
    assert "SHA-256 ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" in sources
    assert f"pylucid {__version__}" in sources


def test_a_wide_model_shows_what_changed_and_says_what_is_left_out(report):
    cells, act = [Dimension(f"cell{n}", [0]) for n in range(200)], Dimension("act", ["set"])
    flag = Dimension("flag", [0, 1])
    model = Model([*cells, flag], act, {flag: 1} | {cell: cell.tag for cell in cells})
    page = report(Case(model, [initially({flag: 0})]), [happened({flag: 1})])
    assert "and 195 more flag=1" in text_of(page, "claim-1")
    assert "Not shown here: 181 more rules." in text_of(page, "rules")
    assert len(page) < 30_000


@pytest.mark.parametrize("several_events", [False, True])
def test_a_case_with_no_evidence_no_claims_and_no_equations(report, several_events):
    lamp, act = Dimension("lamp", [False, True]), Dimension("act", ["wait"])
    text = text_of(report(Case(Model([lamp], [act] if several_events else act, {}), [])))
    assert "No claim was tested." in text
    assert "No evidence was given" in text
    assert "lamp state False, True act event wait" in text
