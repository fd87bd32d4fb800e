"""How many of the usual clean-ups of a Linux host are found. It prints the manual's table."""

import pytest
from examination.linux import cleanups as c
from examination.linux.cleanups import AUDIT, BTMP, EXPORT, JOURNAL, LASTLOG, LOG, WTMP
from examination.linux.recorded import guesses, logins, recorded

HOSTS = ("web1", "db1", "shop")
USUAL = (LOG, WTMP, BTMP, LASTLOG)
SHARE = 3
"""Every third visit is cleaned at once."""


def terminals(host):
    return [v for v in logins(host) if v.kind not in ("command", "sftp", "scp", "idle")]


def on_shop(host):
    return logins(host) if host == "shop" else []


GAP, CLASH = "gap", "contradiction"
# What is done, to which visits, the sources that are examined, and what must be found of which.
TRIALS = [
    ([c.log_without], terminals, USUAL, GAP, [LOG]),
    ([c.log_without], logins, (LOG, AUDIT), GAP, [LOG]),
    ([c.log_without], logins, (LOG, JOURNAL), GAP, [LOG]),
    ([c.log_without], guesses, USUAL, GAP, [LOG]),
    ([c.log_with_other_address], terminals, USUAL, CLASH, [LOG]),
    ([c.log_with_other_address], logins, (LOG, AUDIT), CLASH, [LOG]),
    ([c.log_with_other_address], guesses, USUAL, CLASH, [LOG]),
    ([c.log_with_other_user], terminals, USUAL, CLASH, [LOG]),
    ([c.log_with_later_time], terminals, USUAL, CLASH, [LOG]),
    ([c.wtmp_without], terminals, USUAL, GAP, [WTMP]),
    ([c.wtmp_without], terminals, (*USUAL, AUDIT), GAP, [WTMP]),
    ([c.wtmp_with_other_address], terminals, USUAL, CLASH, [WTMP]),
    ([c.wtmp_with_other_user], terminals, USUAL, CLASH, [WTMP]),
    ([c.btmp_without], guesses, USUAL, GAP, [BTMP]),
    ([c.btmp_with_other_address], guesses, USUAL, CLASH, [BTMP]),
    ([c.audit_without], logins, (LOG, AUDIT), GAP, [AUDIT]),
    ([c.audit_with_other_address], logins, (LOG, AUDIT), CLASH, [AUDIT]),
    ([c.export_without], on_shop, (LOG, EXPORT), GAP, [EXPORT]),
    ([c.log_without, c.wtmp_without], terminals, USUAL, GAP, [LOG]),
    ([c.log_without, c.wtmp_without], terminals, (*USUAL, AUDIT), GAP, [LOG, WTMP]),
    ([c.log_without, c.audit_without], terminals, (*USUAL, AUDIT), GAP, [LOG, AUDIT]),
    ([c.log_without, c.lastlog_without], terminals, USUAL, GAP, [LOG]),
    ([c.log_without, c.btmp_without], guesses, (*USUAL, AUDIT), GAP, [LOG]),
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
                f"{host} {visit.time:%H:%M} {visit.user}"
                for visit in some
                if not all(c.about(result, visit, word, status) for word in against)
            ]
    print(f"\n{named(trial)}: {tried - len(missed)} of {tried}. Missed: {', '.join(missed)}")
    assert len(missed) < tried
