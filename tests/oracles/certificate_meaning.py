"""What a certificate's JSON states, in the terms of `brute_force`; and ways to falsify one.

It shares no code with the checker, but for the digest that a forger would work out again.
"""

import copy
import json
import operator
from math import inf

from oracles import brute_force
from oracles.brute_force import Machine, Seen, Told
from pylucid.proofs.checker.reading import digest

STATUSES = ["necessary", "possible", "refuted", "inconsistent"]
BOD, EOD, UNDEFINED = MARKERS = ("bod",), ("eod",), ("undefined",)
ARITHMETIC = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": operator.floordiv,
    "%": operator.mod,
}


def plain(value):
    return (value["marker"],) if isinstance(value, dict) else value


def true(value):
    return value not in (*MARKERS, None, 0)


def value_of(terms, number, run, index):
    kind, *rest = terms[number]
    if kind == "value":
        return plain(rest[0])
    if kind == "tag":
        at = index + rest[1]
        return BOD if at < 0 else EOD if at >= len(run) else run[at][rest[0]]
    if kind == "table":
        tags = [value_of(terms, column, run, index) for column in rest[1]]
        rows = [row for row in rest[2] if list(map(plain, row[:-1])) == tags]
        return plain(rows[0][-1]) if rows else UNDEFINED
    first = value_of(terms, rest[0], run, index)
    if kind in ("holds", "isbod", "iseod") and first != UNDEFINED:
        return true(first) if kind == "holds" else first == (kind[2:],)
    if first in MARKERS:
        return first
    if kind == "not":
        return not true(first)
    second = value_of(terms, rest[2 if kind == "if" and not true(first) else 1], run, index)
    return second if kind == "if" or second in MARKERS else _binary(kind, first, second)


def _binary(kind, a, b):
    if kind not in ARITHMETIC:
        both, either = true(a) and true(b), true(a) or true(b)
        return {"==": a == b, "!=": a != b, "and": both, "or": either}[kind]
    if not isinstance(a, int) or not isinstance(b, int) or (kind in ("//", "%") and b == 0):
        return UNDEFINED
    return ARITHMETIC[kind](a, b)


def machine_of(document):
    model, terms = document["model"], document["terms"]
    state, events = ({d["name"]: d["tags"] for d in model[role]} for role in ("state", "event"))

    def psi(step):
        after = {name: value_of(terms, model["next"][name], [step], 0) for name in state}
        exists = all(after[name] in state[name] for name in state)
        return after if exists and true(value_of(terms, model["allowed"], [step], 0)) else None

    return Machine(state, events, psi)


def told_of(document, story):
    def seen(observation):
        least, opt, time = observation["min"], observation["opt"], observation["time"]
        return Seen(
            lambda *at: true(value_of(document["terms"], observation["property"], *at)),
            least,
            inf if opt is None else least + opt,
            time and tuple(time),
        )

    return Told(tuple(map(seen, story["observations"])))


def status_of(document, max_events=3):
    """Over the short runs and the certificate's own. For a true certificate, that is its status."""
    machine = machine_of(document)
    tags = machine.state | machine.events
    runs = brute_force.all_runs(machine, max_events)
    for shown in document["proof"]["runs"]:
        run = tuple(dict(zip(tags, step, strict=True)) for step in shown["steps"])
        last = machine.state | {name: [None] for name in machine.events}
        allowed = [*[tags] * (len(run) - 1), last]
        known = all(s[name] in a[name] for s, a in zip(run, allowed, strict=True) for name in s)
        if known and brute_force.is_run(machine, run):
            runs.append(run)
    evidence = [told_of(document, story) for story in document["evidence"]]
    if document["claim"] is None:
        return "necessary" if brute_force.explaining(evidence, runs) else "inconsistent"
    return brute_force.status(evidence, told_of(document, document["claim"]), runs)


def sealed(document):
    """The text with a fresh digest, so that only the proof can show a change."""
    return json.dumps(document | {"sha256": digest(document)})


def places(data):
    """Every (container, key) in some JSON."""
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


def mutated(document, random):
    """A copy with one small change that mostly leaves it well formed."""
    document = copy.deepcopy(document)
    part = random.choice(["status", "terms", "model", "evidence", "evidence", "claim", "proof"])
    if part == "status" or document[part] in (None, []):
        return document | {"status": random.choice(STATUSES)}
    everywhere = list(places(document[part]))
    holder, key = random.choice(everywhere)
    value = holder[key]
    if isinstance(holder, list) and isinstance(value, dict | list):
        del holder[key]
    elif isinstance(value, bool):
        holder[key] = not value
    elif isinstance(value, int):
        holder[key] = random.choice([value + 1, value - 1, 0, None])
    elif value is None:
        holder[key] = [random.randint(0, 6)] * 2 if key == "time" else random.randint(0, 2)
    else:
        alike = [h[k] for h, k in everywhere if type(h[k]) is type(value)]
        holder[key] = None if key == "time" else copy.deepcopy(random.choice(alike))
    return document
