"""OpenSSH's server, 7 to 10, with or without Linux-PAM. A subject is one process.

One process serves one connection from its first packet to its last. The helpers that it forks, to
put PAM's questions or to run the session, log under their own ids and are subjects of their own.

>>> from pylucid import check
>>> from pylucid.models import sshd
>>> [gap] = check(sshd, "examples/logs/auth-missing-login.log").findings
>>> gap.missing[0].event, gap.reasons
('accepted', ('A login must have been accepted before its session opened.',))
"""

import re
from datetime import timedelta
from functools import reduce
from math import inf

from pylucid import Dimension, LogModel, Model, Stream, if_

# Messages

# The user name is the remote side's text. sshd ends it at the first colon, so it cannot reach past
# one, and every pattern begins with words of sshd's own, so it cannot choose the event.
_NAME = r"[^:]*?"
_USER = rf"(?P<user>{_NAME})"
_ADDRESS = r"(?P<address>[0-9A-Za-z.:_-]+(?:%[!-~]+)?)"
_PORT = r" port (?P<port>[0-9]+)"
_PEER = rf"{_ADDRESS}{_PORT}"
_OLD_PEER = rf"{_ADDRESS}(?:{_PORT})?"  # Until 7.3, some messages gave no port.
_METHOD = r"[!-~]+"
_SSH2 = r"ssh2(?:: .*| \[preauth\])?"
_ENDING = r"(?:Connection (?:closed|reset) by|Disconnected from|Disconnecting)"
_PAM = r"pam_unix\(sshd:[a-z]+\): "
_PAM_FAILURE = rf"{_PAM}authentication failure; logname=\S* uid=\S* euid=\S* tty=\S* ruser=\S* "

MESSAGES = {
    # Accepted publickey for bob from 192.0.2.1 port 50044 ssh2: ED25519 SHA256:...
    "accepted": rf"Accepted (?P<method>{_METHOD}) for {_USER} from {_PEER} ssh2(?:: .*)?",
    # pam_unix(sshd:session): session opened for user bob(uid=1002) by (uid=0)
    "session_opened": rf"{_PAM}session opened for user (?P<user>.*?)(?:\(uid=[^)]*\))? by .*",
    "session_closed": rf"{_PAM}session closed for user (?P<user>.*)",
    # Invalid user admin from 192.0.2.1 port 50044
    "invalid_user": rf"Invalid user {_USER} from {_OLD_PEER}",
    # User carol from 192.0.2.1 not allowed because not listed in AllowUsers
    "barred_user": r"User .* not allowed because (?:account|shell|listed|not|a group|none) .*",
    # A wrong password writes several lines. Just one of them is `failed` or `failed_invalid`.
    "failed_invalid": [
        rf"Failed password for (?:invalid|illegal) user {_USER} from {_PEER} ssh2",
        rf"error: PAM: Authentication failure for illegal user {_NAME} from \S+",
    ],
    "failed": [
        rf"Failed password for {_USER} from {_PEER} ssh2",
        rf"error: PAM: Authentication failure for {_NAME} from \S+",
    ],
    # pam_unix(sshd:auth): check pass; user unknown
    "pam_unknown_user": rf"{_PAM}check pass; user (?:\(.*\) )?unknown",
    # pam_unix(sshd:auth): authentication failure; logname= ... rhost=192.0.2.1  user=root
    "pam_failure_unnamed": rf"{_PAM_FAILURE}rhost=\S*",
    "pam_failure": rf"{_PAM_FAILURE}rhost=.*",
    # PAM 2 more authentication failures; logname= ...
    "pam_summary": r"PAM [0-9]+ more authentication failures?; .*",
    # Connection closed by invalid user admin 192.0.2.1 port 50044 [preauth]
    "disconnected_invalid": rf"{_ENDING} invalid user {_NAME} {_PEER}(?:: .*)? \[preauth\]",
    "disconnected": [
        rf"{_ENDING} authenticating user {_NAME} {_PEER}(?:: .*)? \[preauth\]",
        rf"{_ENDING} {_OLD_PEER}(?:: .*)? \[preauth\]",
        rf"(?:error: |fatal: )?(?:Received disconnect from|Unable to negotiate with) {_OLD_PEER}"
        r":(?: |[0-9]+: ).*\[preauth\]",
        r"(?:Disconnecting:|fatal: (?:Read from socket|Write) failed:) .* \[preauth\]",
        rf"Did not receive identification string from {_OLD_PEER}",
        rf"banner exchange: Connection from {_PEER}: .*",
    ],
    # Any other step of authentication: a key refused, a prompt sent, one of two methods passed.
    "attempt_invalid": [
        rf"(?:Failed|Postponed) {_METHOD} for invalid user {_NAME} from {_PEER} {_SSH2}",
        r"(?:input_userauth_request:|error: maximum authentication attempts exceeded for)"
        r" invalid user .*",
        rf"error: PAM: [^:]* for illegal user {_NAME} from \S+",
    ],
    "attempt": [
        rf"(?:Failed|Postponed|Partial) {_METHOD} for {_NAME} from {_PEER} {_SSH2}",
        r"error: maximum authentication attempts exceeded for .*",
    ],
    # Connection from 192.0.2.1 port 50044 on 192.0.2.2 port 22 rdomain ""
    "connected": rf"Connection from {_PEER}(?: on .*)?",
    # reverse mapping checking getaddrinfo for example.org [192.0.2.1] failed.
    "looked_up": r"(?:reverse mapping checking|Nasty PTR record|Address \S+ maps to) .*",
    # What sshd and PAM also say, which fixes nothing about how far a connection has come.
    "note": [
        r"(?:error|fatal|warning|debug[123]|PAM|[a-z0-9]+(?:_[a-z0-9]+)+(?:\([^)]*\))?): .*",
        rf"(?:{_ENDING}|Received disconnect from|Connection (?:from|to)|Unable to negotiate) .*",
        r"(?:Server listening on|Received (?:signal|SIGHUP;)|Exiting on signal|PAM) .*",
        r"(?:drop connection|(?:beginning|exited) MaxStartups|\S+ logging rate-limited:) .*",
        r"(?:Accepted (?:key|certificate)|Found matching|Authentication refused:?) .*",
        r"(?:User|Account|ROOT LOGIN REFUSED|Root login accepted|Could not|refus(?:ed|ing)) .*",
        r"(?:Starting session:|Close session:|Closing connection|Transferred:|Changed root) .*",
        r"(?:Timeout,?|terminating inactive|Read error from|subsystem request|Session process) .*",
        r"(?:Bad p(?:rotocol|acket)|Protocol major|Corrupted MAC|padding error:|probed|scanned) .*",
        r"(?:Finished discarding|administratively prohibited|Deprecated|rexec|reprocess) .*",
        # internal-sftp
        r"(?:session (?:opened|closed) for local user|sent status|received client version) .*",
        r'(?:forced )?[a-z-]+ (?:name |old )?".*',
    ],
}

# States

phase = Dimension("phase", ["authenticating", "dropped", "accepted", "session", "closed"])
account = Dimension("account", ["unnamed", "valid", "unknown", "barred"])
# pam_unix reports only the first failure of a process, and sums up the rest when it ends.
pam = Dimension("pam", ["idle", "reporting", "judging", "has_failed"])
event = Dimension("event", list(MESSAGES))


def _among(dimension: Dimension, *tags: str) -> Stream[bool]:
    return reduce(Stream.or_, (dimension.tag == tag for tag in tags))


def _needs(happens: Stream[bool], condition: Stream[bool]) -> Stream[bool]:
    return ~happens | condition


def _next(dimension: Dimension, **causes: Stream[bool]) -> Stream[str]:
    """The tag whose cause holds, or else the same tag."""
    following: Stream[str] = dimension.tag
    for tag, cause in causes.items():
        following = if_(cause, tag, following)
    return following


_greets = _among(event, "connected", "looked_up")
_rejects_user = _among(event, "invalid_user", "barred_user")
_tries_valid = _among(event, "failed", "attempt", "accepted")
_tries_invalid = _among(event, "failed_invalid", "attempt_invalid")
_tries = _tries_valid | _tries_invalid
_pam_fails = _among(event, "pam_failure", "pam_failure_unnamed")
_pam_misses_user = event.tag == "pam_unknown_user"
_disconnects = _among(event, "disconnected", "disconnected_invalid")
_is_invalid = _among(account, "unknown", "barred")
_is_authenticating = phase.tag == "authenticating"

# Rules

RULES = {
    "An invalid user cannot log in.": _needs(event.tag == "accepted", ~_is_invalid),
    "A user who is invalid stays so for the whole connection.": _needs(
        _among(event, "failed", "attempt"), ~_is_invalid
    ),
    "sshd reports an invalid user before it speaks of one.": _needs(
        _tries_invalid | (event.tag == "disconnected_invalid"), _is_invalid
    ),
    "The peer is announced and looked up first, and then the user is looked up, once.": _needs(
        _greets | _rejects_user, (account.tag == "unnamed") & (pam.tag == "idle")
    ),
    "Authentication ends when a login is accepted or the connection is dropped.": _needs(
        _greets | _rejects_user | _tries | _pam_fails | _pam_misses_user, _is_authenticating
    ),
    "A login must have been accepted before its session opened.": _needs(
        event.tag == "session_opened", _among(phase, "accepted", "session", "closed")
    ),
    "A connection has one session.": _needs(
        event.tag == "session_opened", ~_among(phase, "session", "closed")
    ),
    "A session must be open before it closes.": _needs(
        event.tag == "session_closed", phase.tag == "session"
    ),
    "No connection is dropped as unauthenticated once its session has opened.": _needs(
        _disconnects, ~_among(phase, "session", "closed")
    ),
    "PAM says that a user is unknown before it reports a failure without a name.": _needs(
        (event.tag == "pam_failure_unnamed") & (account.tag == "unknown"), pam.tag != "idle"
    ),
    "PAM reports its first failure straight after it finds a user unknown.": _needs(
        _tries | _disconnects | _pam_misses_user, pam.tag != "reporting"
    ),
    # Not so for a valid user: with PermitEmptyPasswords, the first try fails without a line.
    "sshd reports each try of an invalid user that PAM has refused.": _needs(
        (_disconnects | _pam_misses_user) & _is_invalid, pam.tag != "judging"
    ),
    "PAM sums up further failures only after it has reported the first.": _needs(
        event.tag == "pam_summary", _among(pam, "judging", "has_failed")
    ),
}

model = Model(
    state=[phase, account, pam],
    event=event,
    allowed=reduce(Stream.and_, RULES.values()),
    step={
        phase: _next(
            phase,
            dropped=_disconnects & _is_authenticating,
            accepted=event.tag == "accepted",
            session=event.tag == "session_opened",
            closed=event.tag == "session_closed",
        ),
        account: _next(
            account,
            valid=_tries_valid,
            unknown=event.tag == "invalid_user",
            barred=event.tag == "barred_user",
        ),
        pam: _next(
            pam,
            reporting=_pam_misses_user & (pam.tag == "idle"),
            judging=_pam_fails | (_pam_misses_user & (pam.tag != "idle")),
            has_failed=_tries & (pam.tag == "judging"),
        ),
    },
)


def _account_name(user: str) -> str | None:
    """A name as sshd and PAM agree on it: without its case and what sshd escapes.

    A directory may map a name with a domain to any account, as SSSD does with mail addresses.
    """
    ascii_only = re.sub(r"\\[0-7]{3}|[^ -~]", "", user)
    return None if re.search(r"[@\\]", ascii_only) else ascii_only.strip().casefold()


log = LogModel(
    model,
    name="sshd",
    program=r"sshd(?:-session|-auth)?",
    subject=["host", "pid"],
    event=MESSAGES,
    start={phase: "authenticating", account: "unnamed", pam: "idle"},
    # A process can die without a word, at a timeout or a shutdown, so no last line is required.
    end=phase.tag != "session",
    # LoginGraceTime is two minutes by default, and PAM opens a session at once.
    lasts=if_(phase.tag == "session", inf, if_(_is_authenticating, 180, 10)),
    same=["user", "address", "port"],
    unique=True,
    normalise={"user": _account_name},
    reuse=timedelta(seconds=30),
    login="accepted",
    rules=RULES,
    assumes=[
        "sshd logs at level INFO or above, and its lines and PAM's go to the files given.",
        "pam_unix stands at most once in each of sshd's PAM stacks.",
        "Authentication takes under three minutes, and a session opens within ten seconds of it.",
        "An open session can last for any time.",
        "A process id is not used again within 30 seconds, nor while its session is open.",
    ],
)
