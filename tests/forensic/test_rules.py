"""Models written as rules, against a listing of what the same rules mean."""

import random
from math import inf

import pytest

from oracles import brute_force
from oracles.brute_force import Machine, Seen, Told, assignments
from oracles.printers import FORMS, printer
from oracles.random_cases import plain
from pylucid import (
    Budget,
    Case,
    Dimension,
    LucidError,
    Model,
    Observation,
    ObservationSequence,
    certify,
    exactly,
    finally_,
    happened,
    initially,
    never,
    on,
    stream,
)
from pylucid.forensic import rulebook
from pylucid.reconstruction.budget import Meter

door, locked = Dimension("door", ["shut", "open"]), Dimension("locked", [False, True])
act = Dimension("act", ["push", "pull", "turn key"])
RULES = [
    on({act: "push"}, needs=~locked.tag, then={door: "open"}, name="locked doors stay shut"),
    on({act: "pull"}, then={door: "shut"}),
    on(
        {act: "turn key"},
        needs={door: "shut"},
        then={locked: ~locked.tag},
        name="keys need it shut",
    ),
]
EVIDENCE = [initially({door: "shut", locked: True}), finally_({door: "open"})]

STATE, EVENTS = {"x": [0, 1, 2], "y": [0, 1]}, {"e": [0, 1, 2]}
DIMENSIONS = {name: Dimension(name, tags) for name, tags in (STATE | EVENTS).items()}
ANYTHING = Seen(lambda *_: True, 0, inf)


class RandomRules:
    """Each rule is (when, needs, then, name), of plain dicts. `y` in `then` copies that tag."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.rules = [self._rule(number) for number in range(self.random.randint(2, 6))]

    def pairs(self, *names):
        return {name: self.random.choice(DIMENSIONS[name].tags) for name in names}

    def _rule(self, number):
        pick = self.random.choice
        then = pick([{}, self.pairs("x"), self.pairs("y"), {"x": "y"}, self.pairs("x", "y")])
        needs = self.pairs(*pick(["", "x", "y", "y"]))
        return (
            self.pairs(*pick(["e", "e", "ey", "ex"])),
            needs,
            then,
            pick([None, *[f"r{number}"] * 4]),
        )

    def model(self):
        def new(tag):
            return DIMENSIONS[tag].tag if tag == "y" else tag

        rules = [
            on(
                context(when),
                needs=context(needs) or True,
                then={d: new(tag) for d, tag in context(then).items()},
                name=name,
            )
            for when, needs, then, name in self.rules
        ]
        return Model([DIMENSIONS["x"], DIMENSIONS["y"]], DIMENSIONS["e"], rules)

    def given(self, step, kept=None):
        """The tags that the rules give each dimension, or None. Only `kept` names forbid."""
        applying = [rule for rule in self.rules if rule[0].items() <= step.items()]
        for _, needs, _, name in applying:
            if (kept is None or name in (None, *kept)) and not needs.items() <= step.items():
                return None
        changes = [(d, step.get(tag, tag)) for rule in applying for d, tag in rule[2].items()]
        return {name: {tag for d, tag in changes if d == name} or {step[name]} for name in STATE}

    def clashes(self, kept=None):
        given = (self.given(step, kept) for step in assignments(STATE | EVENTS))
        return any(len(tags) > 1 for step in filter(None, given) for tags in step.values())

    def psi(self, step, kept=None):
        given = self.given(step, kept)
        return given and {name: min(tags) for name, tags in given.items()}

    def status(self, evidence, claim, kept=None):
        machine = Machine(STATE, EVENTS, lambda step: self.psi(step, kept))
        return brute_force.status(evidence, claim, brute_force.all_runs(machine, 3))


def context(pairs):
    return {DIMENSIONS[name]: tag for name, tag in pairs.items()}


def seen(pairs):
    return Seen(lambda run, index: pairs.items() <= run[index].items(), 1, 1)


@pytest.mark.parametrize("effort", [rulebook.EFFORT, 0])
def test_rules_mean_what_a_listing_says(effort, monkeypatch):
    monkeypatch.setattr(rulebook, "EFFORT", effort)
    clashing = 0
    for sample in map(RandomRules, range(60)):
        steps = assignments(STATE | EVENTS)
        if sample.clashes():
            clashing += 1
            with pytest.raises(LucidError, match=r"two rules give . different tags in the step"):
                list(map(sample.model().psi, map(context, steps)))
        else:
            following = map(sample.model().psi, map(context, steps))
            assert [state and plain(state) for state in following] == list(map(sample.psi, steps))
    assert 10 < clashing < 50


def test_a_verdict_rests_on_its_rules_and_none_is_spare():
    short = ObservationSequence([Observation(True, 1, 3)]), Told((Seen(lambda *_: True, 1, 4),))
    resting = set()
    for number, sample in enumerate(map(RandomRules, range(80))):
        if sample.clashes(kept=()):
            continue
        first, last, event = sample.pairs("x", "y"), sample.pairs("y"), sample.pairs("e")
        stories = [initially(context(first)), finally_(context(last)), short[0]]
        told = [Told((seen(first), ANYTHING)), Told((ANYTHING, seen(last))), short[1]]
        claim = Told((ANYTHING, seen(event), ANYTHING))
        stated = happened(context(event))
        if number % 2:
            stated = never(context(event))
            claim = Told((Seen(lambda run, i, e=event["e"]: run[i]["e"] != e, 0, inf),))
        verdict = Case(sample.model(), stories).test(stated)
        names = {rule.name for rule in verdict.rules}
        if verdict.status == "possible":
            assert not names
            continue
        assert sample.status(told, claim, names) == verdict.status
        for name in names:
            assert sample.status(told, claim, names - {name}) != verdict.status
            resting.add(verdict.status)
    assert resting == {"necessary", "refuted", "inconsistent"}


@pytest.mark.parametrize("engine", ["explicit", "symbolic"])
def test_the_locked_door(engine):
    case = Case(Model([door, locked], act, RULES), EVIDENCE, engine=engine)
    verdict = case.test(never({act: "turn key"}))
    assert verdict.cannot
    assert [rule.name for rule in verdict.rules] == ["locked doors stay shut"]


def test_a_verdict_on_rules_has_a_certificate():
    verdict = Case(Model([door, locked], act, RULES), EVIDENCE).test(never({act: "turn key"}))
    assert '"refuted"' in certify(verdict)


@pytest.mark.parametrize("engine", ["explicit", "symbolic"])
def test_a_rule_that_keeps_a_counter_in_range_is_quoted_only_where_it_matters(engine):
    count = Dimension("count", range(3))
    full = on({act: "pull"}, needs=count.tag < 2, then={count: count.tag + 1}, name="two at most")
    model = Model([door, locked, count], act, [*RULES, full])
    case = Case(model, EVIDENCE, engine=engine)
    assert case.test(exactly(3, {act: "pull"})).rules == (full,)
    assert case.test(never({act: "turn key"})).rules == (RULES[0],)


def test_a_rule_without_which_the_model_cannot_be_computed_is_quoted():
    n = Dimension("n", range(3))
    guard = on({act: "pull"}, needs=n.tag > 0, then={n: 2 // n.tag}, name="not from zero")
    case = Case(Model([n], act, [guard]), [initially({n: 0})])
    assert case.test(happened({act: "pull"})).rules == (guard,)


def test_a_model_may_have_no_state():
    rule = on({act: "pull"}, needs=False, name="no pulling")
    case = Case(Model([], act, [rule]), [])
    assert case.test(happened({act: "pull"})).rules == (rule,)
    assert case.explain().count(events=3) == 8


def test_a_rule_whose_condition_is_a_marker_does_not_apply():
    model = Model([door], act, [on(stream([True], dim=act), then={door: "open"})])
    assert [model.psi({door: "shut", act: a})[door] for a in act.tags] == ["open", "shut", "shut"]


@pytest.mark.parametrize("engine", ["explicit", "symbolic"])
def test_a_clash_that_is_too_hard_to_foresee_stops_the_search(engine, monkeypatch):
    monkeypatch.setattr(rulebook, "EFFORT", 0)
    model = Model([door, locked], act, [*RULES, on(locked.tag, then={door: "open"}, name="ajar")])
    with pytest.raises(LucidError, match=r"act:'pull'\]: <Rule: on act == .pull.*<Rule: ajar>"):
        Case(model, EVIDENCE, engine=engine).test(never({act: "turn key"}))


MISTAKES = {
    "did you mean 'open'": lambda: on({act: "push"}, then={door: "opne"}),
    "did you mean 'push'": lambda: on({act: "psuh"}),
    "got 'push'; write {dimension: tag}": lambda: on("push"),
    r"did you mean locked\.tag": lambda: on({act: "push"}, needs=locked),
    "lift": lambda: on(lambda step: True),
    "then= takes a dict": lambda: on({act: "push"}, then=[door]),
    "leave it out": lambda: on({act: "push"}, then={door: None}),
    "an event and no state": lambda: Model([door], act, [on(True, then={act: "push"})]),
    "no dimension locked": lambda: Model([door], act, RULES),
    "looks at another step": lambda: Model([locked], act, [on(locked.tag.prev())]),
    "item 1 is .*join lists": lambda: Model([door, locked], act, [RULES]),
    "takes a list of rules": lambda: Model([door, locked], act, RULES[0]),
    "true or false": lambda: Case(Model([door], act, [on(door.tag, needs=False)]), []).test(
        happened({act: "push"})
    ),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_mistake(message):
    with pytest.raises(LucidError, match=message):
        MISTAKES[message]()


def test_the_printer_as_rules_is_the_printer_as_equations():
    models = [printer(3, form).case.model for form in FORMS]
    with Meter(Budget()) as meter:
        tables = [model.engines.explicit.transitions(meter).tolist() for model in models]
    assert tables[0] == tables[1] == tables[2]
    assert repr(models[0].equations) == repr(models[1].equations)
