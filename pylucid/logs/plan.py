"""A check made ready to run: the model's machine, and the rest as data that workers can take."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

from pylucid.errors import LucidTypeError, LucidValueError
from pylucid.forensic import ObservationSequence
from pylucid.logs.machine import machine_of
from pylucid.logs.model import LogModel, names
from pylucid.logs.reading.layout import Layout
from pylucid.logs.reading.patterns import require_usable
from pylucid.logs.subjects.naming import Identity

FRAME_COLUMNS = ("status", "source", "line", "time", "records", "missing")

_MICROSECOND = timedelta(microseconds=1)


class Plan:
    def __init__(
        self, model: LogModel, tolerance: timedelta, claims: Sequence[ObservationSequence]
    ) -> None:
        if not isinstance(tolerance, timedelta) or tolerance < timedelta():
            raise LucidValueError(f"tolerance is a timedelta of zero or more, got {tolerance!r}")
        self.model, self.machine = model, machine_of(model)
        self.lifecycle, self.layout = self.machine.lifecycle, self._layout()
        if model.needless:
            require_usable(model.needless)
        self.claims = _named(claims, taken=(*FRAME_COLUMNS, *self.layout.subject))
        self.identity = Identity(
            subject=self.layout.subject,
            optional=self.layout.optional,
            same=self.layout.same,
            normalise=dict(model.normalise),
            unique=model.unique,
            reuse=None if model.reuse is None else model.reuse // _MICROSECOND,
            tolerance=tolerance // _MICROSECOND,
            repeats=model.repeats,
            is_ordered=model.ordered,
            needless=model.needless,
        )

    def _layout(self) -> Layout:
        model, machine = self.model, self.machine
        patterns = model.event if isinstance(model.event, Mapping) else {}
        return Layout(
            subject=names(model.subject),
            same=names(model.same),
            time=model.time,
            program=model.program,
            only=model.only,
            column=model.event if isinstance(model.event, str) else None,
            events=machine.names,
            patterns=tuple(
                (None if tag is None else machine.event.position(tag), pattern)
                for tag, given in patterns.items()
                for pattern in names(given)
            ),
            optional=names(model.optional),
            extra=(*names(model.fields), *names(model.repeats or ())),
            logins=tuple(machine.logins),
            prepare=model.prepare,
            remarks=model.remarks,
            reads=names(model.reads) or None,
            is_ordered=model.ordered,
        )


def _named(
    claims: Sequence[ObservationSequence], taken: Sequence[str]
) -> dict[str, ObservationSequence]:
    found: dict[str, ObservationSequence] = {}
    for number, claim in enumerate(claims, start=1):
        if not isinstance(claim, ObservationSequence):
            raise LucidTypeError(f"claims= is a list of ObservationSequence, got {claim!r} in it")
        name = claim.name or f"claim {number}"
        if name in found or name in taken:
            raise LucidValueError(f"the name {name!r} is taken; give that claim another")
        found[name] = claim
    return found
