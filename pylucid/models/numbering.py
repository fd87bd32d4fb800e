"""A part of a model: a source that numbers its records. Each hole in the numbers is a subject."""

from pylucid import Dimension, Rule, on

EVENTS = ["record", "record_before_hole", "record_after_hole"]

skipping = Dimension("skipping", [False, True])


def rules(event: Dimension[str], name: str) -> list[Rule]:
    return [
        on({event: "record_before_hole"}, then={skipping: True}),
        on({event: "record"}, then={skipping: False}),
        on({event: "record_after_hole"}, needs=~skipping.tag, name=name),
    ]
