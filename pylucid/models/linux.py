"""What a login to a Linux host goes through, and so which of its records imply which.

It follows the source of OpenSSH, Linux-PAM and login. Each record is written at one stage:

| stage | who writes it down |
|---|---|
| `refused` | PAM, in the log; auditd, as a `USER_AUTH` that failed |
| `failed` | sshd, in the log and in btmp |
| `accepted` | sshd, in the log |
| `opened` | PAM, in the log; auditd, as `USER_START` |
| `terminal` | wtmp and lastlog, or their successors; auditd, as `USER_LOGIN` |

So wtmp shows that a login belongs in the log, but the log does not show that it belongs in wtmp.

>>> from pylucid import Case, happened
>>> from pylucid.models import linux
>>> def after(stage):
...     return Case(linux.model, [linux.begun("sshd"), happened(stage.tag)])
>>> after(linux.terminal).test(happened(linux.accepted.tag)).must
True
>>> after(linux.accepted).test(happened(linux.terminal.tag)).must
False
"""

from pylucid import Dimension, Model, ObservationSequence, initially, on

service = Dimension("service", ["sshd", "login", "su", "sudo"])
uses_pam = Dimension("uses_pam", [False, True])

STAGES = {
    name: Dimension(name, [False, True])
    for name in ("refused", "failed", "accepted", "opened", "terminal")
}
"""Each is true once the login has been through it."""
refused, failed, accepted, opened, terminal = STAGES.values()

event = Dimension("event", ["refuse", "fail", "accept", "open", "allocate"])

model = Model(
    state=[service, uses_pam, *STAGES.values()],
    event=event,
    step=[
        # PAM also refuses the empty password that sshd tries first, which is no failed login.
        on({event: "refuse"}, needs=uses_pam.tag & ~accepted.tag, then={refused: True}),
        on({event: "fail"}, needs=~accepted.tag, then={failed: True}),
        on({event: "accept"}, needs=~accepted.tag, then={accepted: True}),
        on(
            {event: "open"},
            needs=accepted.tag & uses_pam.tag & ~opened.tag,
            then={opened: True},
            name="PAM opens a session once, after a login is accepted.",
        ),
        # A login at a console has its terminal from the start; a command or sftp has none.
        on({event: "open", service: "login"}, then={terminal: True}),
        on(
            {event: "allocate"},
            needs=accepted.tag & (opened.tag | ~uses_pam.tag),
            then={terminal: True},
            name="Only an accepted login gets a terminal, and with PAM only within its session.",
        ),
    ],
)


def begun(by: str) -> ObservationSequence:
    """The story that a login through a service starts afresh. Only sshd may lack PAM.

    >>> begun("sshd").name
    'a login through sshd'
    """
    start = (service.tag == by) & (uses_pam.tag | (service.tag == "sshd"))
    for stage in STAGES.values():
        start &= ~stage.tag
    return initially(start, name=f"a login through {by}")
