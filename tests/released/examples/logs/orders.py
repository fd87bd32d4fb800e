"""A shop's orders. Try: pylucid check examples/logs/orders.py examples/logs/orders.csv"""

from datetime import timedelta

from pylucid import Dimension, LogModel, Model, happened

stage = Dimension("stage", ["new", "placed", "paid", "shipped", "cancelled"])
action = Dimension("action", ["placed", "paid", "shipped", "cancelled"])
NEXT = {"new": ["placed"], "placed": ["paid", "cancelled"], "paid": ["shipped", "cancelled"]}


def step(at):
    return {stage: at[action]} if at[action] in NEXT.get(at[stage], []) else None


model = Model(state=[stage], event=action, step=step)
orders = LogModel(
    model, subject="order", event="action", start={stage: "new"}, lasts=timedelta(days=1)
)
claims = [happened({action: "paid"}, name="was paid")]
