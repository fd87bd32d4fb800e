"""What sshd and pam_unix write, and which event each message is. The first that fits decides.

The remote side chooses a user's name and a reason for leaving. sshd ends a name at the first colon,
so it cannot reach past one, and each pattern begins with words of sshd's own.
"""

import ipaddress
import re
from collections.abc import Sequence

_NAME = r"[^:]*?"
_USER = rf"(?P<user>{_NAME})"
# Escapes can make a message so long that sshd cuts it, and then the name can supply its end.
_PLAIN_USER = r"(?P<user>[^:\\]*?)"
# No account has the dots that stand for what journalctl leaves out.
_VALID_USER = r"(?P<user>[^:.…]*?(?:\.[^:.…]+?)*\.?)"
_ADDRESS = r"(?P<address>[0-9A-Za-z:_-]+(?:\.[0-9A-Za-z:_-]+)*(?:%[!-~]+)?)"
_PORT = r" port (?P<port>[0-9]+)"
_PEER = rf"{_ADDRESS}{_PORT}"
_OLD_PEER = rf"{_ADDRESS}(?:{_PORT})?"  # Until 7.3, some messages gave no port.
# With UseDNS, PAM is told the peer's name, which cannot be held against its address.
_HOST = r"(?:(?P<address>[0-9]+(?:\.[0-9]+){3}|[0-9a-f]*:[0-9a-f:]+)|[!-=?-~]*)"
_METHOD = r"[!-~]+"
_PREAUTH = r" \[preauth\]"
_ENDING = r"(?:Connection (?:closed|reset) by|Disconnected from|Disconnecting)"
_AUTH = r"pam_unix\([^:]*:auth\): "  # PAMServiceName chooses the service.
_SESSION = r"pam_unix\([^:]*:session\): session"
_PAM_USER = r"(?P<user>[^>]*?)"
_WHO = rf"; logname=\S* uid=\S* euid=\S* tty=\S* ruser=\S* rhost={_HOST}"

MESSAGES: dict[str, Sequence[str]] = {
    # A bug's last words: sshd writes this, and dies.
    "accepted_invalid": rf"Accepted {_METHOD} for (?:invalid|illegal) user .*",
    # Accepted publickey for bob from 192.0.2.1 port 50044 ssh2: ED25519 SHA256:...
    "accepted": rf"Accepted (?P<method>{_METHOD}) for {_USER} from {_PEER} ssh2(?:: .*)?",
    # pam_unix(sshd:session): session opened for user bob(uid=1002) by (uid=0)
    "session_opened": rf"{_SESSION} opened for user {_PAM_USER}(?:\(uid=[^)]*\))? by(?: .*)?",
    "session_closed": rf"{_SESSION} closed for user {_PAM_USER}",
    # Invalid user admin from 192.0.2.1 port 50044
    "invalid_user": rf"Invalid user {_USER} from {_OLD_PEER}",
    # A wrong password writes several lines. Just one of them is `failed` or `failed_invalid`.
    "failed_invalid": [
        rf"Failed password for (?:invalid|illegal) user {_USER} from {_PEER} ssh2",
        rf"error: PAM: Authentication failure for illegal user {_USER} from {_HOST}",
    ],
    "failed": [
        rf"Failed password for {_VALID_USER} from {_PEER} ssh2",
        rf"error: PAM: Authentication failure for {_VALID_USER} from {_HOST}",
    ],
    # pam_unix(sshd:auth): check pass; user unknown
    "pam_unknown_user": rf"{_AUTH}check pass; user (?:\(.*\) )?unknown",
    # pam_unix(sshd:auth): authentication failure; logname= ... rhost=192.0.2.1  user=root
    "pam_failure_unnamed": rf"{_AUTH}authentication failure{_WHO}",
    "pam_failure": rf"{_AUTH}authentication failure{_WHO} +user={_PAM_USER}",
    # PAM 2 more authentication failures; logname= ...
    "pam_summary": (
        rf"(?:PAM |{_AUTH})(?P<more>[0-9]{{1,4}}) more authentication failures?"
        rf"{_WHO}(?: +user={_PAM_USER})?"
    ),
    # Connection closed by invalid user admin 192.0.2.1 port 50044 [preauth]
    "disconnected_invalid": [
        rf"{_ENDING} invalid user {_PLAIN_USER} {_PEER}(?:: .*|{_PREAUTH})",
        rf"{_ENDING} invalid user [^:]*\\.*",
    ],
    # Received disconnect from 192.0.2.1 port 50044:11: Bye Bye [preauth]
    # The reason comes last, so the client can write `[preauth]` there after its login too.
    "disconnect_received": (
        rf"(?:error: |fatal: )?Received disconnect from {_OLD_PEER}: ?[0-9]+: .*\[preauth\]"
    ),
    "disconnected": [
        rf"{_ENDING} authenticating user {_PLAIN_USER} {_PEER}(?:: .*|{_PREAUTH})",
        rf"{_ENDING} {_OLD_PEER}(?:: .*)?{_PREAUTH}",
        rf"(?:fatal: )?Unable to negotiate with {_OLD_PEER}: .*{_PREAUTH}",
        rf"Did not receive identification string from {_OLD_PEER}",
        rf"banner exchange: Connection from {_PEER}: .*",
        rf"{_ENDING} authenticating user [^:]*\\.*",
        rf"(?:Disconnecting:|fatal: (?:Read from socket|Write) failed:) .*{_PREAUTH}",
        r"Disconnecting: Change of username or service .*",
    ],
    # Disconnected from user bob 192.0.2.1 port 50044
    "left": rf"{_ENDING} user (?P<account>{_NAME}) {_PEER}",
    # The unprivileged process also calls a user invalid who asks for another service than a login.
    "called_invalid": [
        rf"input_userauth_request: invalid user (?:{_PLAIN_USER}{_PREAUTH}|.*)",
        rf"(?:Postponed {_METHOD}|(?:error: )?maximum authentication attempts exceeded)"
        rf" for invalid user (?:{_PLAIN_USER} from {_PEER} ssh2(?:: .*|{_PREAUTH})?|.*)",
    ],
    # Any other step of authentication, such as a key refused or a prompt sent.
    "attempt_invalid": [
        rf"Failed {_METHOD} for invalid user {_PLAIN_USER} from {_PEER} ssh2(?:: .*|{_PREAUTH})?",
        rf"error: PAM: [^:]*? for illegal user {_PLAIN_USER} from {_HOST}",
        rf"(?:Failed {_METHOD} for invalid|error: PAM: [^:]* for illegal) user [^:]*\\.*",
    ],
    "attempt": (
        rf"(?:(?:Failed|Postponed) {_METHOD}|(?:error: )?maximum authentication attempts exceeded)"
        rf" for {_VALID_USER} from {_PEER} ssh2(?:: .*|{_PREAUTH})?"
    ),
    # One of several required methods has passed.
    "partial": rf"Partial {_METHOD} for {_USER} from {_PEER} ssh2(?:: .*|{_PREAUTH})?",
    # User carol from 192.0.2.1 not allowed because not listed in AllowUsers
    "barred_user": [
        rf"User {_USER}(?: from {_HOST})? not allowed because"
        r" (?:account|shell|listed|not|a group|none) .*",
        rf"Account {_USER} has expired",
    ],
    # Connection from 192.0.2.1 port 50044 on 192.0.2.2 port 22 rdomain ""
    "connected": rf"Connection from {_PEER}(?: on .*)?",
    "user_child": r"User child is on pid [0-9]+",
    # reverse mapping checking getaddrinfo for example.org [192.0.2.1] failed.
    # Versions that add the last words say it once. From 9.8, it can come again at any point.
    "looked_up_once": r"(?:reverse mapping checking|Address \S+ maps to) .* BREAK-IN ATTEMPT!",
    "looked_up": r"(?:reverse mapping checking|Nasty PTR record|Address \S+ maps to) .*",
    # What sshd and PAM also say, which fixes nothing about how far a connection has come.
    "note": [
        rf"(?:(?:error: )?Received disconnect from|{_ENDING}|ROOT LOGIN REFUSED FROM)"
        rf" {_PEER}(?::.*)?",
        r"(?:error|fatal|warning|debug[123]|PAM|[a-z0-9]+(?:_[a-z0-9]+)+(?:\([^)]*\))?): .*",
        rf"(?:{_ENDING}|Received disconnect from|Connection (?:from|to)|Unable to negotiate) .*",
        r"(?:Server listening on|Received (?:signal|SIGHUP;)|Exiting on signal) .*",
        r"(?:drop connection|(?:beginning|exited) MaxStartups|\S+ logging rate-limited:) .*",
        r"(?:Accepted (?:key|certificate)|Found matching|Authentication refused:?) .*",
        r"(?:ROOT LOGIN REFUSED|Root login accepted|Could not|refus(?:ed|ing)|PAM [^0-9]\S*) .*",
        r"User .*(?: has expired \(.*\)| is not a regular file| not allowed because \S+ exists)",
        r"(?:Starting session:|Close session:|Closing connection|Transferred:|Changed root) .*",
        r"(?:Timeout,?|terminating inactive|Read error from|subsystem request|Session process) .*",
        r"(?:Bad p(?:rotocol|acket)|Protocol major|Corrupted MAC|padding error:|probed|scanned) .*",
        r"(?:Finished discarding|administratively prohibited|Deprecated|rexec|reprocess) .*",
        # A client can bring these about. Unrecognised, each could stand in for a missing line.
        r"(?:password change not supported|GSSAPI MIC check failed|Non-public channel ).*",
        r"(?:channel [0-9]+:|Received (?:request|window adjust)|(?:Rejected )?X11 connection) .*",
        r"(?:userauth_hostbased mismatch:|wrong user name passed|Accepted \S+ public key) .*",
        r"(?:\S+ )?Authentication tried for .*|bind \[.*|Authorized to .*|gkr-pam: .*",
        # internal-sftp
        r"(?:Refusing \S+|users-groups-by-id:) .*",
        r"(?:session (?:opened|closed) for local user|sent status|received client version) .*",
        r'(?:forced )?[a-z-]+ (?:name |old )?".*',
    ],
}


def _any_start_of(words: str) -> str:
    """A pattern for the words and whatever follows, or for as many letters as a cut has left."""
    return "".join(f"(?:{re.escape(letter)}" for letter in words) + ".*" + ")?" * len(words)


DAMAGED = [
    # What is left of one of the messages above. A note would swallow it.
    rf"(?:{_AUTH}(?:{_any_start_of('check pass')}|{_any_start_of('authentication failure')})"
    rf"|{_SESSION.removesuffix('session')}{_any_start_of('session ')})",
    rf"(?:{_AUTH}[0-9]|error: PAM: Authentication failure).*",
    # A pager ends a line that it cuts with `>`, and journalctl puts dots for what it leaves out.
    # So can a client, in a name that PAM puts in brackets, or in a reason, which follows a colon.
    rf"(?:pam_unix\([^\[]*|error: (?:PAM|max).*|{_ENDING}(?:[^:]|:[^ ])*)(?:>|(?:\.\.\.|…).*)",
]

PATTERNS: dict[str | None, Sequence[str]] = {
    **{tag: patterns for tag, patterns in MESSAGES.items() if tag != "note"},
    None: DAMAGED,
    "note": MESSAGES["note"],
}
"""In the order in which they are tried."""

NEEDLESS = r"(?:error: |fatal: )?Received disconnect from |channel [0-9]+: "
"""The client chooses how these end, so it can make one look as if a pager had cut it."""


def peer_address(address: str) -> str:
    """An address in one spelling. Only IPv6 has several."""
    if ":" not in address:
        return address
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or parsed)


def account_name(user: str) -> str | None:
    """A name as sshd and PAM agree on it: without its case and what they escape.

    None if it may stand for another: a directory may map a name with a domain to any account, as
    SSSD does with mail addresses, and a name may have been shortened.
    """
    plain = re.sub(r"(?:\\+|#)[0-7]{3}|[^ -~…]", "", user)
    return (
        None
        if len(user) >= 100 or re.search(r"[@+\\…]|\.\.\.", plain)
        else plain.strip().casefold()
    )
