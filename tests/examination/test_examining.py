import gzip
import hashlib
import json
from datetime import timedelta
from importlib.resources import files
from zoneinfo import ZoneInfo

import pytest

from oracles.archives import folder, tarred, zipped
from oracles.hosts import WORKDAY, at, bsd, job, log, login
from pylucid import to_json
from pylucid.errors import InputError, LucidTypeError
from pylucid.examination import examine

PARIS = ZoneInfo("Europe/Paris")
SESSIONS = [
    ("alice", "192.0.2.10", at(9), at(10)),
    ("bob", "2001:db8::66", at(12), at(12, 30)),
    ("root", None, at(12, 10), at(12, 10, 1)),
]
TIMEDATECTL = "  Time zone: Europe/Paris (CET, +0100)\n"
TREE = {
    "etc/hostname": "# set at install\nweb1.example.org\n",
    "etc/passwd": "root:x:0:0::/root:/bin/sh\ntoor:x:0:0::/:\nalice:x:1000:1000::/home/alice:\n",
    "var/log/auth.log": log(*WORKDAY[2:], stamp=bsd(PARIS)),
    "var/log/auth.log.1.gz": gzip.compress(log(*WORKDAY[:2], stamp=bsd(PARIS)).encode()),
    "var/log/dpkg.log": "2024-03-05 06:00:00 startup archives unpack\n",
    "var/log/kern.log": log([(at(7), "kernel: eth0 is up")]),
}


def told(result):
    return [(s.user, s.address, s.start, s.end) for s in result.sessions]


def under(prefix, tree):
    return {f"{prefix}/{name}": data for name, data in tree.items()}


@pytest.mark.parametrize(
    "packed",
    [
        tarred(
            under("[root]", TREE),
            "gz",
            {"[root]/etc/localtime": "../usr/share/zoneinfo/Europe/Paris"},
        ),
        zipped(
            under("uac/[root]", TREE)
            | {"uac/live_response/system/timedatectl_status.txt": TIMEDATECTL}
        ),
        zipped(
            under("uploads/auto", TREE)
            | {
                "uploads/file/etc/localtime": (
                    files("tzdata") / "zoneinfo/Europe/Paris"
                ).read_bytes()
            }
        ),
        zipped({"case/host.tar": tarred(TREE | {"etc/timezone": "Europe/Paris\n"})}),
        zipped({p.rpartition("/")[2]: d for p, d in TREE.items()} | {"timezone": "Europe/Paris"}),
    ],
    ids=["uac", "uac in a zip", "velociraptor", "nested", "flat"],
)
def test_a_host_is_read_as_its_tool_packed_it(tmp_path, packed):
    result = examine(folder(tmp_path, {"collection": packed}) / "collection", year=2024)
    [host] = result.hosts
    assert (host.name, host.accounts) == ("web1.example.org", {0: "root", 1000: "alice"})
    assert told(result) == SESSIONS
    assert [session.service for session in result.routine_sessions] == ["cron", "cron"]
    assert not result.findings
    assert {file.path.rpartition("/")[2] for file in result.skipped} - {"localtime"} == {
        "dpkg.log",
        "kern.log",
    }
    rotated = next(source for source in result.sources if source.path.endswith(".gz"))
    assert rotated.sha256 == hashlib.sha256(TREE["var/log/auth.log.1.gz"]).hexdigest()
    assert "Accepted publickey for alice" in result.sessions[0].records[0].text


def test_every_file_is_a_source_or_skipped_and_a_bad_one_stops_nothing(tmp_path):
    whole = gzip.compress(log(login(7, "eve", "192.0.2.7", at(-30))).encode())
    tree = TREE | {
        "var/log/auth.log.2.gz": whole[:-12],
        "var/log/auth.log.3": b"\x01\x02\x03" * 100,
        "var/log/auth.log.copy": TREE["var/log/auth.log"],
        "usr/share/doc/samples/auth.log": log(login(8, "sample", "192.0.2.8", at(1))),
        "etc/localtime": b"TZif2" + bytes(60) + b"\n",
    }
    result = examine(folder(tmp_path, tree), timezone="Europe/Paris", year=2024)
    assert sorted(file.path for file in [*result.sources, *result.skipped]) == sorted(tree)
    assert {file.path for file in result.unread} == {"var/log/auth.log.2.gz", "var/log/auth.log.3"}
    assert told(result) == SESSIONS


def test_nothing_to_examine_is_an_error(tmp_path):
    folder(tmp_path, {"etc/hostname": "web1", "locked.7z": b"7z\xbc\xaf\x27\x1c"})
    with pytest.raises(
        InputError, match=r"nothing in .* could be examined(?s:.*)locked.7z: an archive"
    ):
        examine(tmp_path)
    with pytest.raises(LucidTypeError, match="several arguments"):
        examine([tmp_path])


def test_hosts_are_kept_apart(tmp_path):
    tree = {f"{host}/var/log/secure": log(*WORKDAY, host=host) for host in ("a", "b")}
    tree["a/var/log/remote/c.log"] = log(login(200, "carol", "192.0.2.3", at(9, 30)), host="c")
    tree["a/var/lib/lxc/d/rootfs/var/log/auth.log"] = log(WORKDAY[1], host="d")
    result = examine(folder(tmp_path, tree))
    assert sorted(host.name for host in result.hosts) == ["a", "b", "c", "d"]
    assert dict(result.to_frame()["host"].value_counts().rows()) == {"a": 3, "b": 3, "c": 1, "d": 1}
    assert not result.findings


def test_names_in_turn_are_one_host_and_names_that_mingle_are_two(tmp_path):
    renamed = log(*WORKDAY[:2], host="ip-10-0-0-1") + log(*WORKDAY[2:], host="web1")
    assert [host.name for host in examine(folder(tmp_path, {"log": renamed})).hosts] == ["web1"]
    mingled = "".join(
        sorted(
            (log(*WORKDAY, host="a") + log(*WORKDAY, host="b")).splitlines(True),
            key=lambda line: line[:25],
        )
    )
    assert [host.name for host in examine(folder(tmp_path, {"log": mingled})).hosts] == ["a", "b"]


def test_a_gap_in_a_connection_is_a_finding_with_its_verdict(tmp_path):
    lines = [*WORKDAY[:2], WORKDAY[2][1:], *WORKDAY[3:]]
    result = examine(folder(tmp_path, {"auth.log": log(*lines)}))
    [gap] = result.findings
    assert (gap.status, gap.sources, gap.host) == ("gap", result.sources, "web1")
    assert gap.fields == {"user": "bob", "pid": 300}
    assert gap.verdict().cannot
    assert [session.is_inferred for session in result.sessions] == [False, True, False]


def test_a_session_is_one_across_files_and_logs(tmp_path):
    whole = log(*WORKDAY).splitlines(keepends=True)
    tree = {
        "auth.log.1": "".join(whole[:4]),
        "auth.log": "".join(whole[4:]),
        "syslog": "".join(whole),
    }
    tree["journal.txt"] = "-- Boot 0123 --\n" + "".join(whole)
    result = examine(folder(tmp_path, tree))
    assert told(result) == SESSIONS
    assert {source.path for source in result.sessions[0].sources} == set(tree)
    assert not result.findings


def test_without_pam_a_session_ends_when_its_peer_leaves(tmp_path):
    accepted, *_ = login(200, "alice", "192.0.2.10", at(9))
    left = at(10), "sshd[203]: Disconnected from user alice 192.0.2.10 port 9200"
    assert told(examine(folder(tmp_path, {"auth.log": log([accepted, left])}))) == SESSIONS[:1]


def test_a_log_in_an_unknown_zone_is_put_on_the_journals_clock(tmp_path):
    late = login(600, "carol", "192.0.2.3", at(19), at(20))
    tree = {"auth.log": log(*WORKDAY, late, stamp=bsd(PARIS)), "journal.txt": log(*WORKDAY)}
    result = examine(folder(tmp_path, tree))
    assert told(result) == [*SESSIONS, ("carol", "192.0.2.3", at(19), at(20))]
    assert not result.findings


def test_a_rotated_log_may_span_years(tmp_path):
    starts = [at(0) - timedelta(days=150 * age) for age in range(6)]
    tree = {
        f"auth.log{f'.{age}' * bool(age)}": log(
            job(9, start), login(70, "a", "192.0.2.1", start), stamp=bsd()
        )
        for age, start in enumerate(starts)
    }
    tree["journal.txt"] = log(job(9, at(0)))
    assert [s.start for s in examine(folder(tmp_path, tree)).sessions] == starts[::-1]


def test_a_session_of_any_program_that_uses_pam_is_listed(tmp_path):
    def session(tag, service, user, start, end):
        pam = f"{tag}: pam_unix({service}:session): session"
        return [
            (start, f"{pam} opened for user {user}(uid=1000) by (uid=0)"),
            (end, f"{pam} closed for user {user}"),
        ]

    desktop = session("gdm-password]", "gdm-password", "carol", at(7), at(8))
    lingering = session("(systemd)", "systemd-user", "carol", at(7), at(17))
    greeter = session("lightdm[9]", "lightdm-greeter", "lightdm", at(6, 30), at(7))
    lines = log(*WORKDAY, desktop, lingering, greeter, desktop[1:])
    result = examine(folder(tmp_path, {"auth.log": lines}))
    assert told(result)[0] == ("carol", None, at(7), at(8))
    assert result.ask(user="carol", at=at(7, 30)).must
    assert result.ask(user="carol", at=at(11)).cannot
    assert not result.findings


def test_a_loose_export_joins_the_tree_whose_name_and_login_it_has(tmp_path):
    tree = {"var/log/auth.log": log(*WORKDAY), "exports/journal.txt": log(*WORKDAY, stamp=bsd())}
    tree["namesake/auth.log"] = log(login(200, "alice", "192.0.2.10", at(9, 1)))
    tree["var/lib/docker/a/var/log/wtmp"] = b""
    result = examine(folder(tmp_path, tree))
    assert sorted(len(host.sources) for host in result.hosts) == [1, 2]
    assert [len(session.sources) for session in result.sessions] == [2, 1, 2, 2]


def test_a_cluster_gives_the_same_result(tmp_path):
    distributed = pytest.importorskip("distributed")
    lacking = log(*WORKDAY[:2], WORKDAY[2][1:], *WORKDAY[3:], host="b")
    padding = {"core": hashlib.shake_128().digest(1 << 17)}
    folder(tmp_path, {"a.tgz": tarred(TREE | padding, "gz"), "b/auth.log": lacking})
    shares = []
    with distributed.Client(processes=False, n_workers=2, dashboard_address=None) as client:
        there = examine(tmp_path, cluster=client, progress=shares.append)
    assert json.loads(to_json(there)) == json.loads(to_json(examine(tmp_path)))
    assert there.findings[0].verdict().cannot
    assert shares == sorted(shares)
    assert shares[-1] == 1
