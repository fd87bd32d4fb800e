"""OpenSSH's server, 7 to 10, with or without Linux-PAM. A subject is one process.

One process serves one connection from its first packet to its last. The helpers that it forks, to
put PAM's questions or to run the session, log under their own ids and are subjects of their own.

>>> from pylucid import check
>>> from pylucid.models import sshd
>>> [gap] = check(sshd, "examples/logs/auth-missing-login.log").findings
>>> gap.missing[0].event, gap.reasons
('accepted', ('A login must have been accepted before its session opened.',))
"""

from datetime import timedelta
from math import inf

from pylucid import Dimension, LogModel, Model, if_, on
from pylucid.models.sshd.messages import MESSAGES, NEEDLESS, PATTERNS, account_name, peer_address

_MANY = 6
"""As many failures as sshd allows by default. Beyond it, they are no longer counted."""

event = Dimension("event", list(MESSAGES))
phase = Dimension("phase", ["authenticating", "dropped", "accepted", "session", "closed"])
account = Dimension("account", ["unnamed", "valid", "unknown", "barred"])
# pam_unix reports only the first failure of a process, and sums up the rest when it ends.
pam = Dimension("pam", ["idle", "reporting", "judging", "has_failed"])
# The most failures that it can still have to sum up.
unsummed = Dimension("unsummed", range(_MANY + 1))

_greets = event.tag.isin(["connected", "looked_up_once"])
_rejects_user = event.tag.isin(["invalid_user", "barred_user"])
_tries_valid = event.tag.isin(["failed", "attempt", "partial", "accepted"])
_tries_invalid = event.tag.isin(["failed_invalid", "attempt_invalid"])
_tries = _tries_valid | _tries_invalid
_pam_fails = event.tag.isin(["pam_failure", "pam_failure_unnamed"])
_pam_misses_user = event.tag == "pam_unknown_user"
_is_dropped = event.tag.isin(["disconnected", "disconnected_invalid"])
_is_invalid = account.tag.isin(["unknown", "barred"])
_is_authenticating = phase.tag == "authenticating"
_had_session = phase.tag.isin(["session", "closed"])

_CONNECTION = [
    on(
        (event.tag == "called_invalid")
        | _greets
        | _rejects_user
        | _tries
        | _pam_fails
        | _pam_misses_user,
        needs=_is_authenticating,
        name="Authentication ends when a login is accepted or the connection is dropped.",
    ),
    on({event: "accepted"}, then={phase: "accepted"}),
    on(
        _is_dropped,
        needs=~_had_session,
        then={phase: "dropped"},
        name="No connection is dropped as unauthenticated once its session has opened.",
    ),
    on({event: "disconnect_received", phase: "authenticating"}, then={phase: "dropped"}),
    on(
        {event: "session_opened"},
        needs=~_is_authenticating,
        then={phase: "session"},
        name="A login must have been accepted before its session opened.",
    ),
    on(
        {event: "session_opened"},
        needs=phase.tag != "dropped",
        name="No session opens once the connection has been dropped.",
    ),
    on({event: "session_opened"}, needs=~_had_session, name="A connection has one session."),
    on(
        {event: "user_child"},
        needs=phase.tag.isin(["accepted", "session"]),
        name="sshd starts the user's process only after it has accepted a login.",
    ),
    # The user's process has a log of its own, in which nobody authenticates.
    on(
        {event: "left"},
        needs=(phase.tag == "accepted") | _had_session | (account.tag == "unnamed"),
        name="Only a user who has logged in can leave.",
    ),
    on(
        {event: "session_closed"},
        needs=phase.tag == "session",
        then={phase: "closed"},
        name="A session must be open before it closes.",
    ),
]

_ACCOUNT = [
    on({event: "invalid_user"}, then={account: "unknown"}),
    on({event: "barred_user"}, then={account: "barred"}),
    on(_tries_valid, then={account: "valid"}),
    # Since 9.0, an account that has expired is also said to be locked.
    on(
        _greets | _rejects_user,
        needs=(pam.tag == "idle")
        & ((account.tag == "unnamed") | ((event.tag == "barred_user") & (account.tag == "barred"))),
        name="The peer is announced and looked up first, and then the user is looked up, once.",
    ),
    on(
        event.tag.isin(["accepted", "accepted_invalid"]),
        needs=~_is_invalid & (event.tag == "accepted"),
        name="An invalid user cannot log in.",
    ),
    on(
        event.tag.isin(["failed", "attempt", "partial"]),
        needs=~_is_invalid,
        name="A user who is invalid stays so for the whole connection.",
    ),
    on(
        _tries_invalid,
        needs=_is_invalid,
        name="sshd reports an invalid user before it speaks of one.",
    ),
]

# An unknown user's later failures are each reported. Of any other user's, each is a try that sshd
# reports, though another module may have let it pass; an empty password can be the first, unsaid.
_may_fail_again = if_(
    account.tag == "unknown",
    _pam_misses_user & (pam.tag != "idle"),
    event.tag.isin(["failed", "failed_invalid", "partial", "accepted"]) & (pam.tag != "idle"),
)

_PAM = [
    on(_pam_misses_user, then={pam: if_(pam.tag == "idle", "reporting", "judging")}),
    on(_pam_fails, then={pam: "judging"}),
    on(_tries & (pam.tag == "judging"), then={pam: "has_failed"}),
    on(
        {event: "pam_failure_unnamed", account: "unknown"},
        needs=pam.tag != "idle",
        name="PAM says that a user is unknown before it reports a failure without a name.",
    ),
    on(
        _tries | _is_dropped | _pam_misses_user | (event.tag == "disconnect_received"),
        needs=pam.tag != "reporting",
        name="PAM reports its first failure straight after it finds a user unknown.",
    ),
    # Not so for a valid user: with PermitEmptyPasswords, the first try fails without a line.
    on(
        _is_invalid & (_is_dropped | _pam_misses_user | (event.tag == "disconnect_received")),
        needs=pam.tag != "judging",
        name="sshd reports each try of an invalid user that PAM has refused.",
    ),
    on(
        {event: "pam_summary"},
        needs=pam.tag.isin(["judging", "has_failed"]),
        name="PAM sums up further failures only after it has reported the first.",
    ),
    on(_may_fail_again & (unsummed.tag < _MANY), then={unsummed: unsummed.tag + 1}),
    # `PAM 3 more authentication failures` is this event three times.
    on(
        (event.tag == "pam_summary") & (unsummed.tag < _MANY),
        needs=unsummed.tag > 0,
        then={unsummed: unsummed.tag - 1},
        name="PAM counts no more failures than there were tries.",
    ),
]

model = Model(
    state=[phase, account, pam, unsummed], event=event, step=_CONNECTION + _ACCOUNT + _PAM
)

RULES = {rule.name: rule.respected for rule in model.rules if rule.name}
"""The condition that each sentence states."""

log = LogModel(
    model,
    name="sshd",
    program=r"sshd(?:-session|-auth)?",
    subject=["host", "pid"],
    event=PATTERNS,
    repeats="more",
    start={phase: "authenticating", account: "unnamed", pam: "idle", unsummed: 0},
    # A process can die without a word, at a timeout or a shutdown, so no last line is required.
    end=phase.tag != "session",
    # LoginGraceTime is two minutes by default, and PAM opens a session at once.
    lasts=if_(phase.tag == "session", inf, if_(_is_authenticating, 180, 10)),
    same=["user", "address", "port"],
    unique=True,
    normalise={"user": account_name, "address": peer_address},
    needless=NEEDLESS,
    reuse=timedelta(seconds=30),
    login="accepted",
    assumes=[
        "sshd logs at level INFO or above, and its lines and PAM's go to the files given.",
        "pam_unix stands at most once in each of sshd's PAM stacks.",
        "Authentication takes under three minutes, and a session opens within ten seconds of it.",
        "An open session can last for any time.",
        "A process id is not used again within 30 seconds, nor while its session is open.",
    ],
)
