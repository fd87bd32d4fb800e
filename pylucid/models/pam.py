"""The sessions that pam_unix opens and closes for su, login, cron, sshd and their kin.

A subject is one process: the one that opens a session waits for it to end, and closes it.

>>> from pylucid import check
>>> from pylucid.models import pam
>>> [login.fields["user"] for login in check(pam, "examples/logs/auth.log").logins]
['bob', 'alice', 'carol', 'bob']
"""

from datetime import timedelta
from math import inf

from pylucid import Dimension, LogModel, Model, if_, on

# Three generations of spelling:
#   su(pam_unix)[21416]: session opened for user news by (uid=0)
#   CRON[21416]: (pam_unix) session opened for user root by (uid=0)
#   su[21416]: pam_unix(su-l:session): session opened for user bob(uid=1002) by alice(uid=1001)
_PROGRAMS = r"(?i:su|sudo|runuser|login|crond?|sshd(?:-session)?)(?:\(pam_unix\))?"
_SESSION = r"(?:pam_unix\([^:]*:session\): |\(pam_unix\) )?session"

MESSAGES = {
    "opened": rf"{_SESSION} opened for user (?P<user>.*?)(?:\(uid=[^)]*\))? by ?(?P<by>.*)",
    "closed": rf"{_SESSION} closed for user (?P<user>[^>]*)",
}

session = Dimension("session", ["none", "open"])
event = Dimension("event", list(MESSAGES))

model = Model(
    state=[session],
    event=event,
    step=[
        on(
            {event: "opened"},
            needs={session: "none"},
            then={session: "open"},
            name="A process closes one session before it opens another.",
        ),
        on(
            {event: "closed"},
            needs={session: "open"},
            then={session: "none"},
            name="A session must be open before it closes.",
        ),
    ],
)

RULES = {rule.name: rule.respected for rule in model.rules}
"""The condition that each sentence states."""


def _program_name(tag: str) -> str:
    """cron writes its name in capitals once it has forked, and some versions write their path."""
    return tag.rpartition("/")[2].casefold()


log = LogModel(
    model,
    name="pam",
    program=_PROGRAMS,
    only=rf"^{_SESSION} (?:opened|closed) for user",
    subject=["host", "program", "pid"],
    optional=["pid"],  # sudo and su give syslog none.
    event=MESSAGES,
    start={session: "none"},
    end={session: "none"},
    lasts=if_(session.tag == "open", inf, 0),
    same=["user"],
    normalise={"program": _program_name},
    reuse=timedelta(seconds=30),
    login="opened",
    assumes=[
        "An open session can last for any time, or end unlogged when its process is killed.",
        "A process id is not used again within 30 seconds.",
        "Where no process id is logged, the session that closes is the user's latest.",
    ],
)
