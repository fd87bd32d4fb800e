"""The page on a large collection, beside examining it."""

from benchmarks.bench_logs import write_log
from benchmarks.timing import seconds

from pylucid import examine
from pylucid.workbench.collection.routes import CollectionPage
from pylucid.workbench.messages import Message


def test_each_answer_on_a_million_records(tmp_path):
    log, made = write_log(tmp_path / "auth.log", 1_000_000), []
    reading = seconds(lambda: made.append(examine(log)))
    [result] = made
    opening = seconds(lambda: made.append(CollectionPage(result)))
    page, position = made[-1], len(result.sessions) // 2
    session = result.sessions[position]
    start = session.start.timestamp() * 1000
    question = {"user": session.user, "at": session.start.isoformat()}
    print(f"\n{len(result.sessions):,} sessions: examined in {reading:.2f} s, {opening:.3f} s more")
    ratios = []
    for name, reply, message in [
        ("summary", page.summary, {}),
        ("whole timeline", page.view, {}),
        ("one hour", page.view, {"start": start, "end": start + 3_600_000}),
        ("search", page.view, {"search": session.user}),
        ("raw records", page.records, {"kind": "sessions", "position": position}),
        ("question", page.ask, question),
        ("saved case", page.case, question),
    ]:
        took = seconds(lambda: reply(Message(message)))  # noqa: B023
        ratios.append(took / reading)
        print(f"{name}: {took:.3f} s, ratio {ratios[-1]:.3f} (target 0.25)")
    assert max(ratios) <= 0.25
