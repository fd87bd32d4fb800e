"""A case keeps its verdicts on the way to text or a graph, and back."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from enum import Enum, auto
from importlib import import_module

import polars as pl
import pytest

from oracles.random_cases import RandomCase
from oracles.random_timed import RandomTimed
from pylucid import (
    Case,
    Clock,
    Dimension,
    Model,
    ObservationSequence,
    ParseError,
    from_graph,
    happened,
    lift,
    never,
    on,
    parse,
    since,
    testimony,
    to_graph,
    unparse,
)
from pylucid.errors import LucidError, UnsupportedError


def answers(case, claims):
    verdicts = [case.test(claim) for claim in claims]
    return [(v.status, v.witness and len(v.witness), [r.name for r in v.rules]) for v in verdicts]


def read_back(case, claims):
    read = parse(unparse(case, claims))
    assert answers(read, read.claims) == answers(case, claims)
    assert unparse(from_graph(to_graph(case, claims))) == unparse(read)
    return read


@pytest.mark.parametrize("seed", range(12))
def test_random_cases(seed):
    random = RandomCase(seed, weights=True, python=False)
    read = read_back(random.case(), [random.claim])
    assert read.explain().count(3) == random.case().explain().count(3)


@pytest.mark.parametrize("seed", range(6))
def test_random_cases_with_times(seed):
    random = RandomTimed(seed)
    read = read_back(random.case(), [random.claim])
    assert [c.ahead for c in read.clocks] == [c.ahead for c in random.case().clocks]


@pytest.mark.parametrize("name", ["alibi", "printer_weighted", "spoofing", "usb_stick"])
def test_the_examples(name):
    example = import_module(name)
    read_back(example.case, example.claims)


def test_the_alibi_has_the_verdicts_of_the_python_one(project):
    alibi, case = import_module("alibi"), parse(project / "examples" / "alibi.ipl")
    assert answers(case, case.claims) == answers(alibi.case, alibi.claims)
    assert [claim.name for claim in case.claims] == [claim.name for claim in alibi.claims]


def test_a_clock_and_a_duration_can_be_edited_in_a_graph(project):
    case = parse(project / "examples" / "alibi.ipl")
    edited = from_graph(to_graph(case).dot.replace("25 minutes", "24 minutes"))
    assert edited.test(edited.claims[0]).status == "possible"
    exact = from_graph(to_graph(case).dot.replace("-5 minutes to 5", "0 minutes to 0"))
    assert exact.clocks[0].ahead == (timedelta(0), timedelta(0))
    assert "since(act" in unparse(from_graph(to_graph(case.model))).replace("#.", "")


@pytest.mark.parametrize(
    ("second", "reader", "status"),
    [
        ("14:28", "0 minutes to 0 minutes", "refuted"),
        ("14:30", "0 minutes to 0 minutes", "possible"),
        ("14:28", "-5 minutes to 5 minutes", "refuted"),
        ("14:32", "-5 minutes to 5 minutes", "possible"),
    ],
)
def test_the_alibi(project, second, reader, status):
    text = (project / "examples" / "alibi.ipl").read_text()
    case = parse(text.replace("14:28", second).replace("-5 minutes to 5 minutes", reader))
    assert read_back(case, case.claims[:1]).test(case.claims[0]).status == status


class Door(Enum):
    SHUT = auto()
    OPEN = auto()


@dataclass(frozen=True)
class Move:
    to: Door
    quietly: bool


def test_enums_and_records_are_written_by_name():
    door, move = Dimension("door", Door), Dimension("move", Move)
    rule = on(True, needs=move.tag.field("to") != door.tag, then={door: move.tag.field("to")})
    case = Case(Model([door], move, [rule]), [never(move.tag.field("quietly"))])
    read_back(case, [happened({door: Door.OPEN}), happened({move: Move(Door.OPEN, True)})])


def test_an_order_that_names_do_not_have_is_not_written():
    @dataclass(frozen=True, order=True)
    class Version:
        number: int

    version = Dimension("version", [Version(9), Version(10)])
    with pytest.raises(UnsupportedError, match="only by its name"):
        unparse(Case(Model([], version, []), [happened(version.tag > Version(9))]))
    with pytest.raises(LucidError, match="use an IntEnum"):
        happened(Dimension("door", Door).tag > Door.SHUT)


def test_a_claim_that_the_case_refuses_is_not_written():
    door, word = Dimension("door", Door), Dimension("word", ["OPEN"])
    with pytest.raises(LucidError, match="no tag in common"):
        unparse(Case(Model([door], word, []), []), [happened(door.tag == word.tag)])


act = Dimension("act", ["badge", "knock"])
NINE = datetime(2024, 6, 3, 9, tzinfo=UTC)
HOUR = timedelta(hours=1)


@pytest.mark.parametrize("as_frame", [False, True])
def test_tables(tmp_path, as_frame):
    table = tmp_path / "badges.csv"
    table.write_text("when,action\n2024-06-03 09:00,badge\n2024-06-03 17:00,badge\n")
    if as_frame:
        table = pl.read_csv(table, try_parse_dates=True)
    story = testimony(
        table,
        {act: "action"},
        time="when",
        timezone="UTC",
        complete=act.tag == "badge",
        during=(NINE - HOUR, NINE + 9 * HOUR),
        clock=Clock("reader", ahead=(-HOUR / 12, HOUR / 12)),
        weight=0.9,
    )
    rule = on({act: "knock"}, needs=since({act: "badge"}, count=2) > HOUR)
    case = Case(Model([], act, [rule]), [story])
    claims = [happened({act: "badge"}, time=NINE + hours * HOUR) for hours in (-0.5, 0, 3, 11)]
    read = read_back(case, claims)
    assert [read.test(claim).may for claim in read.claims] == [False, True, False, True]
    assert (read.assumptions, read.evidence[0].weight) == (case.assumptions, 0.9)
    with pytest.raises(UnsupportedError, match="excerpt"):
        unparse(story.excerpt([0]))


def test_a_table_lies_beside_its_case_and_a_bad_cell_is_marked_at_the_call(tmp_path):
    (tmp_path / "log.csv").write_text("action\nbadge\nkick\n")
    (path := tmp_path / "case.ipl").write_text(
        "es where event act : {badge};\n"
        'evidential statement es = {testimony("log.csv", [act:"action"])}; end'
    )
    with pytest.raises(ParseError, match=r"line 2, column 28.*line 3"):
        parse(path)


def test_python_functions_are_refused():
    with pytest.raises(UnsupportedError, match="Python"):
        unparse(Case(Model([], act, lambda step: {}), []))
    with pytest.raises(UnsupportedError, match="Python"):
        unparse(Case(Model([], act, []), [never(lift(str.isupper)(act.tag))]))


def test_what_would_lose_its_meaning_is_refused():
    quiet = ObservationSequence(list(never({act: "knock"}, time=(1, 2))))
    with pytest.raises(UnsupportedError, match="taken out of its never"):
        unparse(Case(Model([], act, []), [quiet]))
    with pytest.raises(ParseError, match="no gap"):
        parse(r"""rest where event act : {badge};
            log = testimony(\dict(("act", ["badge", "badge"])), [act:"act"]);
            observation sequence rest = next log; end""")
