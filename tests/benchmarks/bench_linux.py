"""How many of the usual clean-ups of a Linux host are found. It prints the manual's table."""

import pytest
from benchmarks.bench_logs import summary
from benchmarks.timing import command, paired
from examination.linux import cleanups as c
from examination.linux.cleanups import AUDIT, BTMP, EXPORT, JOURNAL, LASTLOG, LOG, WTMP
from examination.linux.recorded import guesses, logins, recorded
from examination.linux.simulated import simulated

from oracles.archives import folder

HOSTS = ("web1", "db1", "shop", "lab")
USUAL = (LOG, WTMP, BTMP, LASTLOG)
SHARE = 2
"""Every second visit is cleaned at once."""


def terminals(host):
    return [v for v in logins(host) if v.kind not in ("command", "sftp", "scp", "idle")]


def in_btmp(host):
    """db1's sshd wrote no btmp."""
    return [] if host == "db1" else guesses(host)


def in_journal(host):
    return [] if host == "lab" else logins(host)


def on_shop(host):
    return logins(host) if host == "shop" else []


BEYOND_THE_LOG = {
    "web1 01:20:57 bob",  # The last lines of the log.
    "lab 14:00:25 alice",
    "lab 14:00:26 bob",
    "shop 05:33:20 carol",  # The last lines before a crash.
    "shop 05:07:09 alice",  # No other source holds it: auditd was stopped.
}
GAP, CLASH = "gap", "contradiction"
# What is done, to which visits, the sources that are examined, and what must be found of which.
TRIALS = [
    ([c.log_without], terminals, USUAL, GAP, [LOG]),
    ([c.log_without], logins, (LOG, AUDIT), GAP, [LOG]),
    ([c.log_without], in_journal, (LOG, JOURNAL), GAP, [LOG]),
    ([c.log_without], in_btmp, USUAL, GAP, [LOG]),
    ([c.log_with_other_address], terminals, USUAL, CLASH, [LOG]),
    ([c.log_with_other_address], logins, (LOG, AUDIT), CLASH, [LOG]),
    ([c.log_with_other_address], in_btmp, USUAL, CLASH, [LOG]),
    ([c.log_with_other_user], terminals, USUAL, CLASH, [LOG]),
    ([c.log_with_later_time], terminals, USUAL, CLASH, [LOG]),
    ([c.wtmp_without], terminals, USUAL, GAP, [WTMP]),
    ([c.wtmp_without], terminals, (*USUAL, AUDIT), GAP, [WTMP]),
    ([c.wtmp_with_other_address], terminals, USUAL, CLASH, [WTMP]),
    ([c.wtmp_with_other_user], terminals, USUAL, CLASH, [WTMP]),
    ([c.btmp_without], in_btmp, USUAL, GAP, [BTMP]),
    ([c.btmp_with_other_address], in_btmp, USUAL, CLASH, [BTMP]),
    ([c.audit_without], logins, (LOG, AUDIT), GAP, [AUDIT]),
    ([c.audit_with_other_address], logins, (LOG, AUDIT), CLASH, [AUDIT]),
    ([c.export_without], on_shop, (LOG, EXPORT), GAP, [EXPORT]),
    ([c.log_without, c.wtmp_without], terminals, USUAL, GAP, [LOG]),
    ([c.log_without, c.wtmp_without], terminals, (*USUAL, AUDIT), GAP, [LOG, WTMP]),
    ([c.log_without, c.audit_without], terminals, (*USUAL, AUDIT), GAP, [LOG]),
    ([c.log_without, c.lastlog_without], terminals, USUAL, GAP, [LOG]),
    ([c.log_without, c.btmp_without], in_btmp, (*USUAL, AUDIT), GAP, [LOG]),
    ([c.wtmp_without, c.audit_without], terminals, (*USUAL, AUDIT), GAP, [AUDIT]),
]


def named(trial):
    cleanups, visits, sources, *_ = trial
    done = " and ".join(cleanup.__name__ for cleanup in cleanups)
    return f"{done}, {visits.__name__}, in {' '.join(sources)}"


@pytest.mark.parametrize("trial", TRIALS, ids=named)
def test_cleanups(trial):
    cleanups, visits, sources, status, against = trial
    tried, missed = 0, []
    for host in HOSTS:
        files = recorded(host, "etc/", *sources)
        for some in filter(None, (visits(host)[first::SHARE] for first in range(SHARE))):
            result = c.examined(c.cleaned(files, some, *cleanups))
            tried += len(some)
            missed += [
                f"{host} {visit.time:%H:%M:%S} {visit.user}"
                for visit in some
                if not all(c.about(result, visit, word, status) for word in against)
            ]
    print(f"\n{named(trial)}: {tried - len(missed)} of {tried}. Missed: {', '.join(missed)}")
    assert len(missed) < tried
    if cleanups == [c.log_without]:
        assert set(missed) <= BEYOND_THE_LOG


@pytest.mark.parametrize("host", HOSTS)
def test_an_untouched_host_with_all_its_files_has_no_finding(host):
    assert c.examined(recorded(host)).findings == ()


def test_a_million_log_lines_beside_their_wtmp_and_btmp(tmp_path):
    """Its btmp is 240 MB, so it is over the target for a collection, and only printed."""
    folder(tmp_path, simulated(333_334, logins=0.05)[0])
    ours = command("-m", "pylucid", "examine", str(tmp_path))
    mine, other, ratio = paired(ours, summary(str(tmp_path / "var/log/auth.log")), rounds=3)
    print(f"\nwith wtmp and btmp: {mine:.3f} s beside {other:.3f} s, ratio {ratio:.3f}")
