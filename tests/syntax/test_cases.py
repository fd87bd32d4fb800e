"""Whole cases in Forensic Lucid."""

import json

import printer
import pytest

from pylucid import Case, Dimension, Model, ParseError, if_, parse, verify

DOOR = """
  state door : {shut, open};
  state locked : {false, true};
  event act : {push, pull, "turn key"};
  rule "A locked door does not open." on [act:push] needs not locked then [door:open];
  rule on act == pull then [door:shut];
  rule on "turn key" needs door == shut then [locked:not locked];
  observation sequence guard = initially([door:shut, locked:true], weight: 0.9);
  observation sequence camera = ({$, door == open}, weight: 0.5);
  evidential statement es = {guard, camera};
  no_key = never("turn key");
"""


def door(head, more=""):
    return parse(f"{head} where {DOOR} {more} end")


def test_the_printer_has_the_verdicts_of_the_python_one(project):
    def told(case, claims):
        verdicts = map(case.test, claims)
        return [
            (v.claim.name, v.status, v.count(8), [s.name for s in v.conflict]) for v in verdicts
        ]

    case = parse(project / "examples" / "printer.ipl")
    assert told(case, case.claims) == told(printer.case, printer.claims)


def test_run_takes_every_flag(pylucid, project, tmp_path):
    flags = [
        "--full",
        "--format",
        "json",
        "--html",
        tmp_path / "r.html",
        "--certificates",
        tmp_path,
    ]
    status, out, _ = pylucid("run", project / "examples" / "alibi.ipl", *flags)
    statuses = [claim["status"] for claim in json.loads(out)["claims"]]
    assert (status, statuses) == (0, ["refuted", "possible", "necessary"])
    for path, told in zip(sorted(tmp_path.glob("*.json")), statuses, strict=True):
        assert verify(path).startswith(f"Verified: {told}")
    assert "The trip takes 25 minutes." in (tmp_path / "r.html").read_text("utf-8")


def test_semicolons_may_stand_as_in_the_paper():
    text = "x + y where x = if index == 0 then 5; else 6; fi y = z where z = 1; end end"
    assert parse(text).take(2) == [6, 7]


def test_a_claim_at_evidence_is_a_case_with_that_claim():
    case = door("no_key @ es", 'claim "Pushed" = happened(act == push);')
    refuted, necessary = map(case.test, case.claims)
    assert [rule.name for rule in refuted.rules] == ["A locked door does not open."]
    assert (refuted.status, necessary.status) == ("refuted", "necessary")
    assert isinstance(door("model"), Model)


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        ("(bel(no_key @ es), pl(no_key, es), pl(no_key))", (0, 0.55, 0.55)),
        ("bel(happened(act == push) @ es)", 0.45),
        ("if no_key @ es then 1 else 2 fi", 2),
        ("((no_key @ guard).status, (no_key @ es).cannot)", ("possible", True)),
        ("(model @ {[door == open, [door:shut]], []}).may", True),
        ("(model @ {[door == open, locked], no_key, {door == shut, $}}).status", "inconsistent"),
        ("(in_order(act == pull, act == push) @ es).status", "possible"),
        ("(never([act:push] or [act:pull]) @ camera).status", "possible"),
        ("(happened(not [door:open] and prev [door:open]) @ es).status", "possible"),
        ("(happened([door:if locked then open else shut fi]) @ es).status", "necessary"),
    ],
)
def test_verdicts_and_beliefs_are_values(head, expected):
    assert door(head).eval() == pytest.approx(expected)


def test_equations_and_limits():
    case = parse("""es where state lamp : {false, true}; event act : {flip}; next lamp = not lamp;
        evidential statement es = {}; search(engine: "explicit", states: 7); end""")
    assert case.model.run({case.model.state[0]: False}, ["flip"]).states[1] == {
        case.model.state[0]: True
    }
    assert (case.engine, case.budget.states) == ("explicit", 7)


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("claim c = §act == push;", "put it in happened"),
        ("claim c = happened(act == §psuh);", "did you mean 'push'?"),
        ("claim c = happened([§dor:open]);", "did you mean 'door'?"),
        ("claim c = §hapened(act == push);", "did you mean 'happened'?"),
        ("claim c = happened(act == push, §wieght: 0.5);", "did you mean 'weight'?"),
        ("claim c = §before(act == push);", "two conditions"),
        ("claim c = happened(not §door);", "compare it"),
        ("claim c = happened(locked and §push);", "a tag is not true or false"),
        ("dimension d : {a, b}; claim c = §happened(d == a);", "d"),
        ('event alarm : {"locked", off}; claim c = never(alarm == §locked);', "and a name too"),
        ("§rule on act == push then [door:shut];", "door"),
        ("§rule then [act:push];", "is an event"),
        ("rule then §door == open;", "expected the new tags"),
        ("state §gate;", "list its tags"),
        ("next §dor = open;", "did you mean 'door'?"),
        ("first §door = open;", "initially"),
        ("x = 1 where §rule on true; end;", "outermost"),
        ("x = 1 + §never(act == push);", "no value"),
        ("x = §bel(es);", "takes a claim"),
    ],
)
def test_slips_are_refused_where_they_stand(marked, cause):
    with pytest.raises(ParseError) as caught:
        parse(f"es where {DOOR}\n{marked.replace('§', '')}\nend")
    assert cause in caught.value.cause
    assert (caught.value.line, caught.value.column) == (DOOR.count("\n") + 2, marked.index("§") + 1)


def test_run_does_not_choose_between_two_bodies_of_evidence(pylucid, tmp_path):
    (path := tmp_path / "two.ipl").write_text(f"(no_key @ guard, no_key @ es) where {DOOR} end")
    status, _, error = pylucid("run", path)
    assert (status, "one evidential statement" in error) == (2, True)


def test_a_claim_needs_a_model():
    with pytest.raises(ParseError, match="needs a model"):
        parse("os @ es where observation sequence os = $; evidential statement es = {}; end")


def test_evidence_in_the_style_of_the_thesis():
    evidence = parse("""es where
        evidential statement es = [ first_seen, quiet ];
        observation sequence first_seen = [seen, $];
        observation sequence quiet = ordered {Oquiet, F};
        observation seen = ([door-state:"shut"], 1, 0, 1.0);
        observation Oquiet = (P, 0, +inf);
        observation F = ("open", 1, 0);
        P = unordered {"pull", "knock"};
        end""")
    state, act = (
        Dimension("door-state", ["shut", "open"]),
        Dimension("act", ["push", "pull", "knock"]),
    )
    model = Model([state], act, {state: if_(act.tag == "push", "open", "shut")})
    assert Case(model, evidence[:1]).explain().witness.states[0] == {state: "shut"}
    assert Case(model, evidence).explain().status == "inconsistent"


STORY = """where
  observation a = ("x", 1, 0, 0.9, "Tue Aug 13 11:33:24 2013");
  observation sequence os = ({a, ("y", 2, 3, 0.4), ("z", 1, 0, 0.8)}, 0.5);
  observation sequence other = {a};
  evidential statement es = {os, other};
"""


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        ("os.w", [0.9, 0.4, 0.8]),
        ("os.min + os.max rwvr os.w < 0.85", [1, 5]),
        ("es.name", ["os", "other"]),
        ("(bel(a), pl(a), (last os).weight) fby eod", [(0.9, 1, 0.8)]),
        ("combine(es, a).w", [0.5, 1]),
        ("combine(<1, 2>, 0)", [(1, 0), (2, 0)]),
        ("product(<1, 2>, <3, 4>, time)", [(1, 3), (2, 3), (1, 4), (2, 4)]),
    ],
)
def test_evidence_is_a_stream(head, expected):
    assert list(parse(f"{head} {STORY} end")) == expected


def test_evidence_is_drawn_from_streams_of_it():
    sure = parse(f"sure {STORY} observation sequence sure = os wvr os.w > 0.5; end")
    assert ([o.weight for o in sure], sure.weight) == ([0.9, 0.8], 0.5)
    longer = parse(f"more {STORY} evidential statement more = combine(es, last os); end")
    assert list(map(len, longer)) == [4, 2]
    with pytest.raises(ParseError, match="not observations"):
        parse(f"1 {STORY} observation sequence s = os.w > 0.5; end")


def test_an_hour_needs_no_leading_zero():
    seen = parse('o where observation o = ("x", time: "2026-05-04 8:03"); end')
    assert str(seen.time) == "2026-05-04 08:03:00"
