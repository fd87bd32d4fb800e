"""Checking logs, beside a bare regular expression and beside pm4py's alignments."""

import random
import re
import runpy
from dataclasses import replace
from datetime import datetime, timedelta

import polars as pl
import pytest
from benchmarks.timing import command, compare, peak_megabytes

from oracles.sample_logs import SAMPLE, entries
from pylucid import Dimension, LogModel, Model, check

BARE = r"""
import re, sys
line = re.compile(r"(\w{3} [ \d]\d \d\d:\d\d:\d\d) (\S+) sshd\[(\d+)\]: (.*)")
subjects = {}
with open(sys.argv[1]) as log:
    for number, text in enumerate(log, 1):
        if found := line.match(text):
            subjects.setdefault(found[3], []).append((number, found[1], found[4]))
print(len(subjects))
"""


def write_log(path, size):
    """The sample's connections again and again, with new peers and users, on ids that wrap."""
    processes = {}
    for entry in entries(SAMPLE)[2:-1]:
        processes.setdefault(entry.pid, []).append(entry.message)
    stories, chance = list(processes.values()), random.Random(0)
    time, pid, written = datetime(2023, 1, 1), 0, 0
    with path.open("w") as log:
        while written < size:
            pid, story = (pid + chance.randint(1, 4)) % 32768, chance.choice(stories)
            address = f"10.{chance.randrange(4)}.{chance.randrange(256)}.{chance.randrange(256)}"
            text = re.sub(r"127\.0\.0\.\d+", address, "\n".join(story[: size - written]))
            text = re.sub(r"port \d+", f"port {chance.randrange(1024, 65536)}", text)
            text = re.sub(r"admin|oracle", f"user{chance.randrange(5000)}", text)
            for message in text.split("\n"):
                time += timedelta(seconds=chance.randrange(2))
                log.write(
                    f"{time:%b} {time.day:2} {time:%H:%M:%S} gateway sshd[{pid}]: {message}\n"
                )
                written += 1
    return str(path)


@pytest.fixture(scope="module")
def million(tmp_path_factory):
    return write_log(tmp_path_factory.mktemp("logs") / "auth.log", 1_000_000)


def summary(log):
    return command("-m", "pylucid", "check", "sshd", log)


def megabytes(log):
    source = f"import pylucid, pylucid.models; pylucid.check(pylucid.models.sshd, {log!r})"
    peak = peak_megabytes(source)
    print(f"peak memory: {peak:.0f} MB")
    return peak


def test_a_million_lines(million):
    compare("1,000,000 sshd lines", summary(million), command("-c", BARE, million), target=1)
    assert megabytes(million) < 500


def test_ten_million_lines(million, tmp_path):
    log = write_log(tmp_path / "auth.log", 10_000_000)
    compare("10,000,000 sshd lines", summary(log), summary(million), target=11, rounds=1)
    assert megabytes(log) < 1024


def noisy_traces(edges, count=10_000, length=30):
    """Distinct walks from state 0, from which a tenth of the events were lost."""
    chance, traces = random.Random(1), {}
    while len(traces) < count:
        state, trace = 0, []
        while len(trace) < length:
            event, state = chance.choice(list(edges[state].items()))
            if chance.random() > 0.1:
                trace.append(event)
        traces[tuple(trace)] = None
    return list(traces)


def pm4py_costs(edges, traces):
    """Alignments in which only a move of the model alone is affordable, at a cost of one.

    Dijkstra's search is over ten times quicker here than pm4py's default. Its `LESS_MEMORY` variant
    is quicker still, but does not always find the fewest.
    """
    from pm4py.algo.conformance.alignments.petri_net import algorithm
    from pm4py.objects.log.obj import Event, Trace
    from pm4py.objects.petri_net.obj import Marking, PetriNet
    from pm4py.objects.petri_net.utils import petri_utils

    net = PetriNet()
    places = [petri_utils.add_place(net, str(state)) for state in range(len(edges))]
    for state, leaving in enumerate(edges):
        for event, head in leaving.items():
            transition = petri_utils.add_transition(net, f"{state}-{event}", event)
            petri_utils.add_arc_from_to(places[state], transition, net)
            petri_utils.add_arc_from_to(transition, places[head], net)
    names, home = algorithm.Parameters, Marking({places[0]: 1})
    costs = {
        names.PARAM_MODEL_COST_FUNCTION: dict.fromkeys(net.transitions, 1),
        names.PARAM_SYNC_COST_FUNCTION: dict.fromkeys(net.transitions, 0),
    }
    found, variant = [], algorithm.Variants.VERSION_DIJKSTRA_NO_HEURISTICS
    for trace in traces:
        options = costs | {names.PARAM_TRACE_COST_FUNCTION: [10_000] * len(trace)}
        events = Trace([Event({"concept:name": event}) for event in trace])
        moves = algorithm.apply_trace(events, net, home, home, options, variant)["alignment"]
        found.append(sum(seen == ">>" for seen, _ in moves))
    return found


def test_alignments():
    pytest.importorskip("pm4py")
    chance, size = random.Random(0), 12
    state, event = Dimension("state", range(size)), Dimension("event", list("abcdefgh"))
    heads = [[(tail + 1) % size, *chance.sample(range(size), 2)] for tail in range(size)]
    edges = [dict(zip(chance.sample(event.tags, 3), row, strict=True)) for row in heads]
    traces, costs = noisy_traces(edges), {}
    log = pl.DataFrame({"case": range(len(traces)), "event": list(map(list, traces))}).explode(
        "event"
    )

    def step(at):
        return {state: edges[at[state]][at[event]]} if at[event] in edges[at[state]] else None

    def ours():
        model = Model(state=[state], event=event, step=step)
        home = {state: 0}
        cases = LogModel(model, subject="case", event="event", start=home, end=home, lasts=0)
        costs["ours"] = check(cases, log).to_frame()["missing"].list.len().to_list()

    def theirs():
        costs["theirs"] = pm4py_costs(edges, traces)

    compare("10,000 alignments", ours, theirs, target=1 / 20, rounds=1)
    assert costs["ours"] == costs["theirs"]


def test_json(million):
    as_json = command("-m", "pylucid", "check", "sshd", million, "--format", "json")
    compare("1,000,000 sshd lines as JSON", as_json, summary(million), target=1.5, rounds=3)


def write_lockouts(path, size, users):
    """Users who fail, are locked out and log in, by the rules."""
    chance, rows = random.Random(2), []
    for user in range(users):
        second, own = chance.randrange(86_400), []
        while len(own) < size // users:
            fails = chance.randrange(6)
            for event in ["fail"] * fails + ["locked"] * (fails == 5) + ["login"]:
                second += chance.randrange(1, 100)
                own.append((second, f"user{user}", event))
                second += 1_800 * (event == "locked")
            second += chance.randrange(10_000)
        rows += own[: size // users]
    frame = pl.DataFrame(rows, ["time", "user", "event"], orient="row").sort("time")
    time = pl.from_epoch(pl.col("time") + 1_750_000_000).dt.to_string("%F %T")
    frame.with_columns(time).write_csv(path)
    return path


@pytest.mark.parametrize("users", [10, 1_000, 100_000])
def test_durations(users, tmp_path):
    log = write_lockouts(tmp_path / "lockouts.csv", 1_000_000, users)
    timed = runpy.run_path(str(SAMPLE.with_name("lockout.py")))["lockout"]
    plain = replace(timed, model=Model([], timed.model.event, []))

    def checking(model):
        def explain_all():
            assert check(model, log).counts["explained"] == users

        return explain_all

    name = f"1,000,000 lockout records of {users:,} users"
    compare(name, checking(timed), checking(plain), target=2, rounds=3)
