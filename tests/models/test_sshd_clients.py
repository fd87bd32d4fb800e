"""Nothing that a remote client chooses causes or hides a finding.

The lines are made as sshd's source makes them: with its escapes, and cut to its lengths.
"""

import random

from oracles.sample_logs import as_file, script
from pylucid import check
from pylucid.models import sshd

PEER = "192.0.2.1 port 5000"
WHO = "logname= uid=0 euid=0 tty=ssh ruser= rhost=192.0.2.1"
PIECES = [
    *(" ", "...", ">", "\\", "\n", "é", "…", "@", "#012", '"', "]", "x", "y" * 95, "é" * 60),
    *(" [preauth]", " from 10.0.0.9", " port 1", " ssh2", " 10.0.0.9 port 1", "invalid user "),
    *("Accepted password for root", "session closed for user root", " message repeated 2 times"),
]


def logged(message):
    def escaped(byte):
        named = {10: "\\n", 92: "\\\\"}
        return named.get(byte) or (chr(byte) if 32 <= byte < 127 else f"\\{byte:03o}")

    return "".join(map(escaped, message.encode("latin-1")))[:500]


def connections(name, reason):
    name, reason = (text.encode().decode("latin-1") for text in (name, reason))
    invalid, short = f"invalid user {name}"[:200], name[:100]
    leaving = f"Received disconnect from {PEER}:11: {reason[:400]}"
    old_leaving = f"Received disconnect from 192.0.2.1: 11: {reason[:400]}"
    change = f"Change of username or service not allowed: (a,b) -> ({reason},c)"
    unknown = [
        f"Invalid user {short} from {PEER}",
        "pam_unix(sshd:auth): check pass; user unknown",
        f"pam_unix(sshd:auth): authentication failure; {WHO} ",
        f"Failed password for invalid user {short} from {PEER} ssh2",
    ]
    failed = f"Failed password for root from {PEER} ssh2"
    accepted = f"Accepted password for root from {PEER} ssh2"
    opened = "pam_unix(sshd:session): session opened for user root(uid=0) by (uid=0)"
    closed = "pam_unix(sshd:session): session closed for user root"
    left = f"Disconnected from user root {PEER}"
    return [
        [*unknown, f"{leaving} [preauth]", f"Disconnected from {invalid} {PEER} [preauth]"],
        [*unknown, f"Connection closed by {invalid} {PEER} [preauth]"],
        [*unknown, f"Disconnecting {invalid} {PEER}: {change} [preauth]"],
        [
            unknown[0],
            f"Postponed keyboard-interactive for invalid user {short} from {PEER} ssh2 [preauth]",
            f"error: PAM: Authentication failure for illegal user {short} from 192.0.2.1",
            f"Failed keyboard-interactive/pam for invalid user {short} from {PEER} ssh2",
            f"error: maximum authentication attempts exceeded for invalid user {short} from {PEER}"
            " ssh2 [preauth]",
        ],
        [unknown[0], f"pam_unix(sshd:auth): bad username [-{name}]", unknown[3]],
        [failed, f"Disconnecting authenticating user root {PEER}: {change} [preauth]", accepted],
        [f"Failed publickey for root from {PEER} ssh2: RSA-CERT ID {reason} (serial 0)", opened],
        [accepted, opened, leaving, left, closed],
        [accepted, opened, old_leaving, closed],
        ["password change not supported [preauth]", accepted, opened],
        [failed, accepted, f"channel 0: open failed: connect failed: {reason}", left],
        [failed, accepted, f"error: {leaving}", left],
        [failed, accepted, f"subsystem request for {reason[:100]} by user root failed", left],
    ]


def trials(name, reason):
    """Each connection as it is, and without each of its lines."""
    for lines in connections(name, reason):
        yield from (lines[:gone] + lines[gone + 1 :] for gone in range(len(lines) + 1))


def test_a_name_or_a_reason_changes_no_status():
    chance = random.Random(0)
    texts = ["plain", *PIECES, *("".join(chance.choices(PIECES, k=4)) for _ in range(40))]
    texts += ["é" * 50 + "y" * pad + " [preauth]" + "y" * 99 for pad in range(30, 50)]
    told = [(text, lines) for text in texts for lines in trials(text, text)]
    said = ((0, pid, logged(line)) for pid, (_, lines) in enumerate(told, 2) for line in lines)
    result = check(sshd, as_file(script(*said)))
    statuses = dict(result.to_frame().select("pid", "status").rows())
    each = len(told) // len(texts)
    changed = [
        (statuses.get(2 + number), [logged(line) for line in lines])
        for number, (_, lines) in enumerate(told)
        if statuses.get(2 + number) != statuses[2 + number % each]
    ]
    [source] = result.sources
    assert [source.lines(line, line) for line in source.unrecognised[:3]] == []
    assert changed[:3] == []
    assert set(statuses.values()) == {"explained", "gap", "contradiction"}


def test_a_reason_that_looks_cut_by_a_pager_stands_in_for_no_line():
    lines = [
        f"Accepted password for root from {PEER} ssh2",
        f"Received disconnect from {PEER}:11: {'x' * 80}>",
        "pam_unix(sshd:session): session closed for user root",
    ]
    result = check(sshd, as_file(script(*((0, 2, line) for line in lines))))
    assert len(result.sources[0].unrecognised) == 1
    assert [missing.event for missing in result.findings[0].missing] == ["session_opened"]


def test_an_address_is_selected_in_any_spelling():
    peers = {"2001:db8::1": "2001:DB8:0:0:0:0:0:1", "::ffff:192.0.2.1": "192.0.2.1"}
    said = ((0, pid, f"Invalid user a from {peer} port 1") for pid, peer in enumerate(peers, 2))
    result = check(sshd, as_file(script(*said)))
    assert [len(result.select(address=asked).subjects) for asked in peers.values()] == [1, 1]
