import sqlite3
from contextlib import closing
from datetime import UTC, datetime

import pytest
from examination.linux.recorded import recorded
from sources.linux.written import kind_of, read

from pylucid.errors import InputError
from pylucid.sources.linux.databases import WTMPDB


def database(script):
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.executescript(script)
        return connection.serialize()


def test_a_recorded_wtmpdb():
    rows, contents = read("a", recorded("db1", "wtmp.db")["var/log/wtmp.db"])
    times = (datetime.fromtimestamp(t, UTC) for t in (1796053139.738740, 1796053379.762366))
    assert (contents.format.name, len(rows)) == ("wtmpdb", 14)
    assert rows.row(3) == (4, *times, 4, "USER_PROCESS", "carol", "pts/0", "192.0.2.66", None)


def test_a_recorded_lastlog2():
    rows, contents = read("a", recorded("db1", "lastlog2")["var/lib/lastlog/lastlog2.db"])
    time = datetime.fromtimestamp(1796053139, UTC)
    assert (contents.format.name, len(rows)) == ("lastlog2", 5)
    assert rows.row(0) == (1, time, "carol", "ssh", "192.0.2.66", "sshd")


def test_another_database_is_neither():
    assert kind_of("wtmp.db", database("CREATE TABLE orders(id INTEGER)")) is None


def test_a_write_ahead_log_is_noted_and_nothing_is_written(tmp_path):
    data = recorded("db1", "wtmp.db")["var/log/wtmp.db"]
    (tmp_path / "wtmp.db").write_bytes(data[:18] + b"\2\2" + data[20:])
    rows, contents = read("wtmp.db", tmp_path / "wtmp.db")
    assert len(rows) == 14 and "write-ahead log" in contents.notes[0]
    assert [path.name for path in tmp_path.iterdir()] == ["wtmp.db"]


def test_a_view_without_end_is_refused():
    columns = "Login, Logout, ID, Type, User, TTY, RemoteHost, Service, rowid"
    endless = database(
        f"CREATE VIEW wtmp({columns}) AS WITH RECURSIVE n(x) AS"
        " (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT x, x, x, x, x, x, x, x, x FROM n"
    )
    with pytest.raises(InputError, match="damaged SQLite database"):
        read("wtmp.db", endless, WTMPDB)
