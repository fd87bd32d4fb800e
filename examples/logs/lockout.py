"""An account lockout. Try: pylucid check examples/logs/lockout.py examples/logs/lockout.csv"""

from datetime import timedelta

from pylucid import Dimension, LogModel, Model, on, since

MINUTE = timedelta(minutes=1)

event = Dimension("event", ["fail", "locked", "login"])

model = Model(
    state=[],
    event=event,
    step=[
        on(
            {event: "locked"},
            needs=since({event: "fail"}, count=5) <= 10 * MINUTE,
            name="An account is locked only after five failures within ten minutes.",
        ),
        on(
            {event: "login"},
            needs=since({event: "locked"}) >= 30 * MINUTE,
            name="Nobody logs in for thirty minutes after the account is locked.",
        ),
    ],
)

# lasts=0: the log is whole, so nothing happened before its first row.
lockout = LogModel(model, subject="user", event="event", login="login", lasts=0)
