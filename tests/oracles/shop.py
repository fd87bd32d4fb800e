"""A user's model, for tests: an order is placed, paid and shipped, or cancelled before that."""

from dataclasses import replace
from datetime import datetime, timedelta

import polars as pl

from pylucid import Dimension, LogModel, Model

stage = Dimension("stage", ["new", "placed", "paid", "shipped", "cancelled"])
action = Dimension("action", ["placed", "paid", "shipped", "cancelled", "viewed"])
NEXT = {"new": ["placed"], "placed": ["paid", "cancelled"], "paid": ["shipped", "cancelled"]}


def _step(at):
    if at[action] == "viewed":
        return {}
    return {stage: at[action]} if at[action] in NEXT.get(at[stage], []) else None


ORDERS = LogModel(
    Model(state=[stage], event=action, step=_step),
    subject="order",
    event="action",
    start={stage: "new"},
    end=(stage.tag == "shipped") | (stage.tag == "cancelled"),
    lasts=0,
)


def orders(**changes):
    return replace(ORDERS, **changes)


def rows(text):
    """A frame from entries such as `0 A placed, 5 A paid`: seconds, order and action."""
    noon = datetime(2024, 6, 1, 12)
    told = [
        (noon + timedelta(seconds=int(at)), *rest) for at, *rest in map(str.split, text.split(","))
    ]
    return pl.DataFrame(told, ["time", "order", "action"], orient="row")
