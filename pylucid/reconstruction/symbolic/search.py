"""The shortest path to a target, found on as coarse an abstraction as will do."""

from contextlib import suppress
from dataclasses import replace

from pylucid.reconstruction.budget import Meter
from pylucid.reconstruction.symbolic.abstraction import Abstraction, abstractions
from pylucid.reconstruction.symbolic.lemmas import Lemmas
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.race import Race
from pylucid.reconstruction.symbolic.smtlib import BitScript
from pylucid.reconstruction.symbolic.solver import Session, finished
from pylucid.reconstruction.symbolic.targets import Target
from pylucid.reconstruction.symbolic.terms import all_of
from pylucid.reconstruction.symbolic.unrolling import Path, completed

LEMMA_ROUNDS = 8
"""How often an abstraction is told more, before a finer one takes its place."""


class _TooCoarse(Exception):
    """An abstraction's shortest path is not one of the whole machine."""


class Search:
    def __init__(self, target: Target, session: Session, meter: Meter) -> None:
        self._target, self._session, self._meter = target, session, meter
        self._whole = BitScript(target.machine)

    def shortest(self) -> Path | None:
        """None is a proof that there is none."""
        for abstraction in abstractions(self._target.machine, self._target.tags):
            with suppress(_TooCoarse):
                return self._guided_by(abstraction)
        ruled_out = -1 if self._meter.events is None else self._meter.events
        return self._race(self._whole, max(self._target.fewest, ruled_out + 1))

    def _guided_by(self, abstraction: Abstraction) -> Path | None:
        coarse, lemmas = abstraction.machine, Lemmas(abstraction, self._session)
        for _ in range(LEMMA_ROUNDS):
            outline = self._race(BitScript(coarse), self._target.fewest)
            if outline is None:
                return None
            if path := self._completed(outline, coarse):
                return path
            if not (learned := list(lemmas.against(outline))):
                break
            coarse = replace(coarse, constraint=all_of(coarse.constraint, *learned))
        raise _TooCoarse

    def _race(self, script: BitScript, events: int) -> Path | None:
        return Race(script, events, self._target, self._session, self._meter).shortest()

    def _completed(self, outline: Path, coarse: Machine) -> Path | None:
        """It keeps what the abstraction chose, and works out again what followed from that."""
        shown = coarse.shown & self._target.machine.shown
        inputs = shown.difference(coarse.latches)
        chosen = [
            {v: value for v, value in values.items() if v in (inputs if step else shown)}
            for step, values in enumerate(outline)
        ]
        return finished(completed(self._whole, chosen, self._session))
