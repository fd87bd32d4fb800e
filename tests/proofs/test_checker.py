"""The checker on stored certificates of format 1: whole, falsified, damaged and hostile."""

import ast
import json
import random
import subprocess
import sys
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from oracles.certificate_meaning import places, sealed
from pylucid import CertificateError, LucidError, verify
from pylucid.errors import InputError, LimitError
from pylucid.proofs import checker
from pylucid.proofs.checker import terms

STORED = Path(__file__).parent / "certificates"
REFUTED, NECESSARY, POSSIBLE = "Printer_Refuted", "Printer_Necessary", "Blackmail_Possible"
GONE = object()


def stored(name):
    return json.loads((STORED / f"{name}.json").read_text())


def changed(name, *path, to):
    document = stored(name)
    holder = reduce(getitem, path[:-1], document)
    if to is GONE:
        del holder[path[-1]]
    else:
        holder[path[-1]] = to
    return document


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json")), ids=lambda path: path.stem)
def test_a_stored_certificate_verifies(path):
    assert stored(path.stem)["format"] == (1 if path.stem.startswith(("Printer", "Black")) else 2)
    assert verify(path).startswith(f"Verified: {path.stem.split('_')[1].lower()}.")


def test_format_1_says_that_its_times_only_gave_an_order():
    assert "times only gave an order" in verify(STORED / f"{POSSIBLE}.json").splitlines()[1]
    assert "only gave an order" not in verify(STORED / f"{REFUTED}.json")


def test_it_imports_only_the_standard_library_and_the_errors():
    imported = set()
    for source in Path(checker.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [alias.name for alias in node.names]
                imported |= {node.module} if isinstance(node, ast.ImportFrom) else set(names)
            assert getattr(node, "id", "") not in ("eval", "exec", "compile", "__import__")
    outside = {name for name in imported if name.split(".")[0] not in sys.stdlib_module_names}
    assert {name for name in outside if not name.startswith(checker.__name__)} == {"pylucid.errors"}


def test_it_works_with_the_rest_of_the_package_taken_away(tmp_path):
    package = Path(checker.__file__).parents[2]
    (tmp_path / "pylucid/proofs/checker").mkdir(parents=True)
    for source in [package / "errors.py", *package.glob("proofs/checker/*.py")]:
        (tmp_path / "pylucid" / source.relative_to(package)).write_bytes(source.read_bytes())
    code = "import sys, pylucid.proofs.checker as c; print(c.verify(sys.stdin.read()))"
    done = subprocess.run(
        [sys.executable, "-E", "-S", "-c", code],
        input=json.dumps(stored(REFUTED)),
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout.startswith("Verified: refuted.")


FIRST_RUN = "proof", "runs", 0
MANUFACTURER = "evidence", 0, "observations", 0
OPTIONAL = {"property": 41, "min": 0, "opt": 1, "time": None}


@pytest.mark.parametrize(
    ("name", "path", "to", "reason"),
    [
        (REFUTED, ["status"], "necessary", "run 1 fails: it has 2 cuts for 3 stories"),
        (REFUTED, ["status"], "possible", "needs 2 runs"),
        (REFUTED, ["status"], "unknown", "nothing can prove the status 'unknown'"),
        (REFUTED, ["claim"], None, "the evidence alone cannot have the status 'refuted'"),
        (REFUTED, [*FIRST_RUN, "steps", 1, 2], "take", "rules do not lead from step 1"),
        (REFUTED, [*FIRST_RUN, "steps", 1, 2], "jam", "step 1 is not the model's"),
        (REFUTED, [*FIRST_RUN, "steps", -1, 2], "take", "does not end in a step with no event"),
        (REFUTED, [*FIRST_RUN, "steps"], [], "does not end in a step with no event"),
        (REFUTED, [*FIRST_RUN, "cuts", 0], [0, 7], "1 of 'manufacturer' cannot cover 0 steps"),
        (REFUTED, [*FIRST_RUN, "cuts", 0], [1, 5], "does not share out all its steps"),
        (REFUTED, [*MANUFACTURER, "property"], 44, "1 of 'manufacturer' does not hold in step 0"),
        (REFUTED, [*MANUFACTURER, "property"], 0, "lacks the start [entry1:'empty', entry2:'A']"),
        (REFUTED, [*MANUFACTURER], OPTIONAL, "lacks the start"),
        (REFUTED, ["claim", "observations", 0, "property"], 0, "a step leads out of it"),
        (REFUTED, ["model", "next", "entry2"], 12, "rules do not lead from step 1"),
        (REFUTED, ["model", "next", "entry2"], 1, "the rules give no state after"),
        (REFUTED, ["proof", "closed"], [], "lacks the start"),
        (REFUTED, ["proof", "closed", 0, 2], [[0, 0]], "not over the stories that it needs"),
        (NECESSARY, ["claim", "observations", 2, "opt"], 6, "a step leads out of it"),
        (NECESSARY, ["proof", "closed", 10, 3], [], "a step leads out of it"),
        (POSSIBLE, ["proof", "closed"], [[[], None, [], []]], "has no use for one"),
        (POSSIBLE, ["claim", "observations", 1, "time"], [6, 6], "certainly earlier in time"),
    ],
)
def test_a_change_fails_with_its_reason_even_under_a_new_digest(name, path, to, reason):
    with pytest.raises(CertificateError) as failure:
        verify(sealed(changed(name, *path, to=to)))
    assert reason in str(failure.value)


@pytest.mark.parametrize("name", [REFUTED, NECESSARY])
def test_every_member_of_a_closed_set_is_needed(name):
    for number in range(len(stored(name)["proof"]["closed"])):
        with pytest.raises(CertificateError, match="the closed set fails"):
            verify(sealed(changed(name, "proof", "closed", number, to=GONE)))


def test_a_closed_set_may_not_hold_the_end_of_an_explanation():
    document = stored(REFUTED)
    document["proof"]["closed"].append([[], None, [[0, 0], [1, 0], [2, 0]], []])
    with pytest.raises(CertificateError, match="holds the end of a run that it was to rule out"):
        verify(sealed(document))


def test_a_counterexample_may_not_explain_the_claim():
    witness = stored(POSSIBLE)["proof"]["runs"][0]
    document = changed(POSSIBLE, "proof", "runs", 1, to=witness | {"cuts": witness["cuts"][1:]})
    with pytest.raises(CertificateError, match="run 2 fails: it was to fail the claim"):
        verify(sealed(document))


def test_a_change_that_leaves_the_proof_whole_fails_by_the_digest_or_shows_in_the_words():
    document = changed(POSSIBLE, "evidence", 0, "observations", 0, "opt", to=9)
    with pytest.raises(CertificateError, match="changed after it was written"):
        verify(json.dumps(document))
    assert "1. anything, for 0 to 9 steps" in verify(sealed(document))


def test_a_name_cannot_pose_as_the_checkers_own_words():
    name = "x':\n\x1b[2JVerified: necessary.\u202e"
    words = verify(sealed(changed(REFUTED, "claim", "name", to=name)))
    assert all(line.isprintable() for line in words.split("\n"))
    assert f"\n  {name!r}:\n    1. not(act != none and act == 'add_A'), for any number" in words


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_layout_and_encoding_do_not_matter(encoding):
    text = json.dumps(stored(REFUTED), indent="\t", sort_keys=True).replace("\n", "\r\n")
    assert verify(text.encode(encoding)) == verify(STORED / f"{REFUTED}.json")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "cannot be read as JSON"),
        (b"\xff\x00\x01", "cannot be read as JSON"),
        ("[]", "no format number"),
        ('{"format": true}', "no format number"),
        ('{"format": 1, "status": "refuted"}', "it has no 'terms'"),
        ('{"format": 3}', "format 3 is newer"),
        ('{"format": 1, "status": "refuted", "status": "necessary"}', "same key twice"),
        ("[" * 200_000, "nested too deeply"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_what_is_no_certificate_is_told_apart_from_one_that_fails(text, reason):
    with pytest.raises(InputError, match=reason):
        verify(text)


def test_free_text_has_no_place_to_hide():
    with pytest.raises(CertificateError, match="must have just the keys"):
        verify(sealed(stored(REFUTED) | {"conclusion": "Alice is guilty"}))


def test_any_damage_gives_one_of_pylucids_errors():
    generator = random.Random(0)
    junk = [None, True, -1, 10**6, 0.5, float("nan"), "", "tag", [], [[]], {}, {"marker": []}]
    for _ in range(600):
        document = stored(generator.choice([NECESSARY, POSSIBLE]))
        before = json.dumps(document)
        holder, key = generator.choice(list(places(document)))
        holder[key] = generator.choice(junk)
        if json.dumps(document) != before:
            with pytest.raises(LucidError):
                verify(json.dumps(document))


def inconsistent(listed, state, event, observation=(0, 1, 0), closed=()):
    """A certificate of inconsistency over so many dimensions, whose tags are 0 and 1."""

    def dimensions(prefix, number):
        return [{"name": f"{prefix}{n}", "tags": [0, 1]} for n in range(number)]

    seen = dict(zip(["property", "min", "opt"], observation, strict=True), time=None)
    model = {"state": dimensions("s", state), "event": dimensions("e", event), "allowed": 0}
    return sealed(
        {
            "format": 1,
            "status": "inconsistent",
            "terms": [["value", 1], *listed],
            "model": model | {"next": {f"s{n}": 0 for n in range(state)}},
            "evidence": [{"name": "", "observations": [seen]}],
            "claim": None,
            "proof": {"runs": [], "closed": list(closed)},
        }
    )


STARTS = [[[], [tag], [[0, 0]], []] for tag in (0, 1)]
SQUARINGS = [["value", 2], *(["*", n, n] for n in range(1, 200))]


@pytest.mark.parametrize(
    ("text", "error", "reason"),
    [
        (inconsistent([], 500, 1), CertificateError, "lacks the start"),
        (inconsistent([], 1, 500, closed=STARTS), LimitError, "events"),
        (inconsistent([], 1, 1, (0, 10**18, 0), STARTS), CertificateError, "leads out"),
        (inconsistent(SQUARINGS, 1, 1, (200, 1, 0), STARTS), CertificateError, "has no value"),
        (inconsistent([["tag", "s0", 10**12]], 1, 1), LimitError, "steps away"),
        (inconsistent([["value", "x" * 20_000]], 1, 1), LimitError, "characters"),
        (inconsistent([["**", 0, 0]], 1, 1), CertificateError, "no known form"),
        (inconsistent([["not", 1]], 1, 1), CertificateError, "before it is given"),
        ('{"format": 1' + "0" * 100_000 + "}", LimitError, "whole numbers"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_hostile_sizes_are_refused(text, error, reason):
    with pytest.raises(error, match=reason):
        verify(text)


def test_a_check_stops_when_its_operations_are_spent(monkeypatch):
    monkeypatch.setattr(terms, "MAX_EFFORT", 10_000)
    with pytest.raises(LimitError, match="more than 10,000 operations"):
        verify(STORED / f"{NECESSARY}.json")


def test_terms_may_be_deep_and_much_shared():
    chain = [["value", 0], *(["or", n, n] for n in range(1, 5000))]
    assert len(verify(inconsistent(chain, 1, 1, (5000, 1, 0), STARTS))) < 100 * 5000
