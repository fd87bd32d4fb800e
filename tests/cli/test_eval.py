import pytest

from pylucid import parse, to_graph


@pytest.fixture
def examples(project):
    return project / "examples" / "lucid"


@pytest.fixture
def printed(pylucid):
    def lines(*arguments):
        status, output, errors = pylucid("eval", *arguments)
        assert (status, errors) == (0, "")
        return output.splitlines()

    return lines


@pytest.fixture
def written(tmp_path):
    def write(text):
        (tmp_path / "program.ipl").write_text(text, "utf-8")
        return tmp_path / "program.ipl"

    return write


@pytest.mark.parametrize(
    ("name", "options", "lines"),
    [
        ("naturals", [], ["44"]),
        ("primes", ["-n", "5"], ["2", "3", "5", "7", "11"]),
        ("pascal", ["--at", "row:4", "--along", "place", "--first", "5"], list("14641")),
        ("pascal", ["--at", "[row:4, place:2]"], ["6"]),
        ("badges", [], ['[door:"lobby"]: 1', '[door:"vault"]: 3']),
    ],
)
def test_examples(printed, examples, name, options, lines):
    assert printed(examples / f"{name}.ipl", *options) == lines


def test_a_graph_is_a_program_too(printed, examples, tmp_path):
    to_graph(parse(examples / "naturals.ipl")).save(tmp_path / "n.dot")
    assert printed(tmp_path / "n.dot") == ["44"]


def test_first_follows_the_one_dimension_that_matters_and_stops_at_the_end(printed, written):
    program = written("<true, 'a'>.e where dimension d, e; end")
    assert printed(program, "-n", "9") == ["true", '"a"']


def test_a_tag_needs_no_quotes(printed, written):
    assert printed(written("x where dimension x : {a, b}; end"), "--at", "x:b") == ['"b"']


def test_evidence(printed, examples):
    assert printed(examples / "door.ipl") == [
        '<guard: door == "shut"; then anything>',
        "<camera: anything; then door seen open, at 2024-06-03 23:10:00+00:00; then anything>",
    ]


def test_a_derivation(printed, examples):
    lines = printed(examples / "naturals.ipl", "--derivation")
    assert lines[0].startswith("E_at") and lines[0].endswith("N @.d 2 : 44")
    assert any("Q_id" in line for line in lines)


@pytest.mark.parametrize("options", [[], ["--derivation"]])
def test_text_cannot_steer_the_terminal(printed, written, options):
    program = written("`\\u001b[2J` where `\\u001b[2J` = '\\u001b[31m'; end")
    output = "".join(printed(program, *options))
    assert "[31m" in output and "\x1b" not in output


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("1 +", [], "program.ipl, line 1, column 4"),
        ("x where x = 1 / 0; end", [], "ZeroDivisionError"),
        ("x where x = 1 / 0; end", [], "while evaluating x = 1 / 0"),
        ("o where observation o = $; end", ["-n", "1"], "not a stream"),
        ("x where x = x + 1; end", [], "demands itself"),
        ("1 asa #.time < 0", ["--seconds", "0.05"], "limit of 0.05 seconds"),
        ("d + e where dimension d, e; end", ["-n", "2"], "pick one with --along"),
        ("1", ["-n", "2", "--along", "tim"], "did you mean 'time'"),
        ("1", ["--along", "time"], "give --first too"),
        ("1", ["-n", "2", "--derivation"], "--first or --derivation"),
        ("1", ["--at", "d:1"], "dimension d is not defined"),
        ("1", ["--at", "time"], "expected a constant"),
        ("1", ["--at", "[1]"], "such as d:2"),
    ],
)
def test_every_failure_is_a_message_and_status_2(pylucid, written, text, options, cause):
    status, output, errors = pylucid("eval", written(text), *options)
    assert (status, output) == (2, "")
    assert cause in errors
