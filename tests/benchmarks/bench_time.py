"""The zone engine beside TChecker and beside itself, and long tables beside reading them."""

import csv
import random
import re
import shutil
import subprocess
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest
from benchmarks.timing import compare, paired, peak_megabytes, seconds

from oracles.fischer import Fischer
from pylucid import (
    ANY,
    Case,
    Dimension,
    Model,
    Observation,
    ObservationSequence,
    happened,
    on,
    since,
    testimony,
)

ROWS = 200_000
START = datetime(2026, 1, 1, tzinfo=UTC)

door = Dimension("door", ["shut", "open"])
act = Dimension("act", ["badge", "open", "close", "motion", "quiet"])
HALL = Model(
    [door],
    act,
    [
        on({act: "open"}, needs={door: "shut"}, then={door: "open"}),
        on({act: "close"}, needs={door: "open"}, then={door: "shut"}),
        on({act: "badge"}, needs={door: "shut"}),
    ],
)


def fischer_for_tchecker(n):
    lines = ["system:fischer", "event:e", f"int:1:0:{n}:0:turn"]
    for i in range(1, n + 1):
        lines += [f"process:P{i}", f"clock:1:x{i}"]
        places = {"idle": "initial:", "asking": f"invariant:x{i}<=10", "waiting": ""}
        places["inside"] = f"labels:cs{i}"
        lines += [f"location:P{i}:{place}{{{says}}}" for place, says in places.items()]
        edges = [
            ("idle", "asking", f"provided:turn==0:do:x{i}=0"),
            ("asking", "waiting", f"provided:x{i}<=10:do:x{i}=0;turn={i}"),
            ("waiting", "asking", f"provided:turn==0:do:x{i}=0"),
            ("waiting", "inside", f"provided:x{i}>10&&turn=={i}"),
            ("inside", "idle", "do:turn=0"),
        ]
        lines += [f"edge:P{i}:{a}:{b}:e{{{does}}}" for a, b, does in edges]
    return "\n".join(lines) + "\n"


@pytest.mark.skipif(not shutil.which("tck-reach"), reason="TChecker is not installed")
@pytest.mark.parametrize("n", [8, 9])
def test_fischer_beside_tchecker(n):
    def ours():
        assert Fischer(n).verdict().cannot

    def theirs():
        command = ["tck-reach", "-a", "covreach", "-s", "bfs", "-l", "cs1,cs2"]
        found = subprocess.run(
            command, input=fischer_for_tchecker(n), check=True, capture_output=True, text=True
        )
        assert re.search("REACHABLE false", found.stdout)

    compare(f"Fischer for {n}", ours, theirs, target=2, rounds=3)


def test_fischer_memory():
    megabytes = peak_megabytes(
        "import sys; sys.path.append('tests')\n"
        "from oracles.fischer import Fischer; assert Fischer(9).verdict().cannot"
    )
    print(f"\nFischer for 9: {megabytes:.0f} MB (target 1,000)")
    assert megabytes < 1000


def alibi(trip, first, robbery, second):
    place = Dimension("place", ["office", "road", "shop"])
    move = Dimension("move", ["badge", "leave", "office", "shop"])
    travelled = (place.tag == "road") & (since({move: "leave"}) >= trip)
    rules = [
        on({move: "badge"}, needs={place: "office"}),
        on({move: "leave"}, needs=place.tag != "road", then={place: "road"}),
        *(on({move: end}, needs=travelled, then={place: end}) for end in ("office", "shop")),
    ]
    badges = [Observation({move: "badge"}, time=time) for time in (first, second)]
    reader = ObservationSequence([ANY, badges[0], ANY, badges[1], ANY])
    case = Case(Model([place], move, rules), [reader])
    assert case.test(happened({place: "shop"}, time=robbery)).cannot


def test_the_unit_costs_nothing():
    half_year = 182 * 86_400_000_000 + 1
    compare(
        "The alibi in microseconds over a year, beside minutes",
        lambda: alibi(half_year, 0, half_year + 6, 2 * half_year - 3),
        lambda: alibi(25, 0, 25, 48),
        target=1.2,
        rounds=41,
    )


def write_table(path, actions, rows, seed):
    """The actions in turn, seconds to minutes apart."""
    gaps, time = random.Random(seed), START
    with path.open("w") as file:
        file.write("when,action\n")
        for row in range(rows):
            time += timedelta(seconds=gaps.randint(1, 300))
            file.write(f"{time.isoformat()},{actions[row % len(actions)]}\n")
    return path, actions


def reading(table):
    with table[0].open(newline="") as file:
        return [(datetime.fromisoformat(r["when"]), r["action"]) for r in csv.DictReader(file)]


def verdict_on(*tables):
    """That an event came halfway along, a second after the stamp of a row."""
    stories = [
        testimony(path, {act: "action"}, time="when", complete=act.tag.isin(actions))
        for path, actions in tables
    ]
    rows = stories[0][len(stories[0]) // 2 :]
    time = next(
        a.time[1] + timedelta(seconds=1)
        for a, b in pairwise(rows)
        if b.time[0] - a.time[1] > timedelta(seconds=5)
    )
    verdict = Case(HALL, stories).test(happened({act: tables[0][1][0]}, time=time))
    assert verdict.cannot
    return verdict


@pytest.fixture(scope="module")
def doors(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "doors.csv"
    return write_table(path, ["badge", "open", "close"], ROWS, 1)


def test_a_claim_beside_reading_the_table(doors):
    compare("A claim on 200,000 rows", lambda: verdict_on(doors), lambda: reading(doors), 20, 3)


def test_the_conflict_beside_the_verdict(doors):
    verdicts = []
    decided = seconds(lambda: verdicts.append(verdict_on(doors)))
    explained = seconds(lambda: verdicts[0].rows)
    print(f"\nIts conflict: {explained:.2f} s beside {decided:.2f} s (target ratio 3)")
    assert len(verdicts[0].rows) == 2
    assert explained <= 3 * decided


def test_ten_times_the_rows(doors, tmp_path):
    long = write_table(tmp_path / "long.csv", doors[1], 10 * ROWS, 1)
    compare("2,000,000 rows", lambda: verdict_on(long), lambda: verdict_on(doors), 12, rounds=1)
    megabytes = peak_megabytes(
        "import sys; sys.path.append('tests')\n"
        f"from benchmarks.bench_time import verdict_on; verdict_on({(str(long[0]), long[1])})"
    )
    print(f"2,000,000 rows: {megabytes:.0f} MB (target 2,000)")
    assert megabytes < 2000


def test_two_tables_cost_their_sum(doors, tmp_path):
    sensor = write_table(tmp_path / "sensor.csv", ["motion", "quiet"], ROWS, 2)
    both, apart, ratio = paired(
        lambda: verdict_on(doors, sensor), lambda: (verdict_on(doors), verdict_on(sensor)), 3
    )
    print(f"\nTwo tables: {both:.2f} s beside {apart:.2f} s apart, ratio {ratio:.2f} (target 1.5)")
    assert ratio <= 1.5
