"""Coarser machines, which keep a few of the many parts that a large one treats alike.

Each has every path of the machine that it abstracts. So what it cannot do, the machine cannot
do either; how well the parts are chosen decides only how soon there is an answer.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from pylucid.expressions.walking import postorder
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.terms import Term, Variable, all_of

WIDE = 24
"""A conjunction of more terms than this is cut down, and a variable in more of them is shared."""
SAMPLES = (2, 16, 128)
"""How many parts of each kind one abstraction after another keeps."""
HIDDEN_SHARE = 0.5
"""An abstraction that hides less of the variables is not worth its cost."""

Part: TypeAlias = list[Variable]
"""Variables that meet all others only through shared ones, as a byte and what is written to it."""


class _Outline(NamedTuple):
    shape: int
    """The same for terms that differ only in their variables and constants."""
    variables: tuple[Variable, ...]
    constants: tuple[int, ...]


class Abstraction(NamedTuple):
    machine: Machine
    rests: dict[Variable, Term]
    """The free truths that stand for what it drops from conjunctions, each with what that is."""


def abstractions(machine: Machine, tags: Collection[Variable]) -> Iterator[Abstraction]:
    """Ever finer ones, which hide some of `tags`. A small machine has none."""
    if sum(variable in tags for variable in machine.variables) <= 2 * WIDE:
        return
    survey = _Survey(machine, tags)
    kinds = survey.kinds_of_part()
    for size in SAMPLES:
        hidden = {v for parts in kinds for part in _passed_over(parts, size) for v in part}
        if len(hidden) > HIDDEN_SHARE * len(machine.variables):
            rewired, rests = survey.cuts(hidden)
            yield Abstraction(replace(machine, hidden=hidden, rewired=rewired), rests)


def _passed_over(parts: Sequence[Part], size: int) -> Iterator[Part]:
    """All but an even sample, which has both ends: they show where a stretch of bytes stops."""
    sample = {index * (len(parts) - 1) // (size - 1) for index in range(size)}
    return (part for index, part in enumerate(parts) if index not in sample)


class _Survey:
    def __init__(self, machine: Machine, tags: Collection[Variable]) -> None:
        self._outlines = _outlines(machine)
        self._conjunctions = _wide_conjunctions(machine)
        self._rules = {
            variable: outline
            for variable in machine.variables
            if (outline := self._outlines.get(variable.following or variable.condition))
        }
        groups = [self._rules.values(), *map(self._small, self._conjunctions.values())]
        uses = (Counter(v for outline in group for v in outline.variables) for group in groups)
        shared = {variable for use in uses for variable, count in use.items() if count > WIDE}
        used = set(machine.variables) - shared
        self._private = dict.fromkeys(variable for variable in tags if variable in used)

    def kinds_of_part(self) -> list[list[Part]]:
        """Parts with rules of one shape, of which the conjunctions say the same."""
        roles = self._roles()
        kinds: dict[Hashable, list[Part]] = defaultdict(list)
        for part in self._parts():
            seen: dict[int, int] = {}
            shapes = tuple(self._rules[v].shape if v in self._rules else None for v in part)
            said = tuple(
                (role, *(seen.setdefault(constant, len(seen)) for constant in constants))
                for variable in part
                for role, constants in roles[variable]
            )
            kinds[shapes, said].append(part)
        return list(kinds.values())

    def cuts(
        self, hidden: set[Variable]
    ) -> tuple[dict[Term, tuple[Term, ...]], dict[Variable, Term]]:
        """The wide conjunctions, with one free truth for all terms over hidden variables."""
        rewired, rests = {}, {}
        truths: dict[frozenset[Term], Variable] = defaultdict(lambda: Variable(is_truth=True))
        for gate, conjuncts in self._conjunctions.items():
            small = (term for term in conjuncts if term in self._outlines)
            dropped = [t for t in small if not hidden.isdisjoint(self._outlines[t].variables)]
            if gone := frozenset(dropped):
                rewired[gate] = (*(term for term in conjuncts if term not in gone), truths[gone])
                rests[truths[gone]] = all_of(*dropped)
        return rewired, rests

    def _small(self, terms: Iterable[Term]) -> list[_Outline]:
        return [self._outlines[term] for term in terms if term in self._outlines]

    def _parts(self) -> Iterator[Part]:
        ties = [(variable, *rule.variables) for variable, rule in self._rules.items()]
        ties += [o.variables for terms in self._conjunctions.values() for o in self._small(terms)]
        neighbours: dict[Variable, Part] = defaultdict(list)
        for tie in ties:
            private = [variable for variable in tie if variable in self._private]
            for variable in private[1:]:
                neighbours[variable].append(private[0])
                neighbours[private[0]].append(variable)
        placed: set[Variable] = set()
        for variable in self._private:
            if variable not in placed:
                part = list(postorder([variable], neighbours.__getitem__))
                placed.update(part)
                yield part

    def _roles(self) -> dict[Variable, list[tuple[Hashable, tuple[int, ...]]]]:
        """How the conjunctions use each variable, and with which constants."""
        roles = defaultdict(list)
        for gate, conjuncts in self._conjunctions.items():
            outlines = self._small(conjuncts)
            # Among a few constants, each is a role of its own. Among many, as in a text, it
            # only matters where two conjunctions agree.
            few = len({outline.constants for outline in outlines}) <= WIDE
            for shape, variables, constants in outlines:
                role: Hashable = gate, shape, constants if few else None
                for variable in variables:
                    roles[variable].append((role, constants))
        return roles


def _outlines(machine: Machine) -> dict[Term | None, _Outline]:
    """An outline for every term that is small."""
    outlines: dict[Term | None, _Outline] = {}
    shapes: dict[Hashable, int] = {}
    for term in machine.terms:
        shape: tuple[Hashable, ...] = (term.op,)
        variables: tuple[Variable, ...] = (term,) if isinstance(term, Variable) else ()
        constants: tuple[int, ...] = (term.low,) if term.op == "constant" else ()
        for arg in term.args:
            if (outline := outlines.get(arg)) is None:
                break
            shape += (outline.shape,)
            variables += outline.variables
            constants += outline.constants
        else:
            variables = tuple(dict.fromkeys(variables))
            if len(variables) <= WIDE:
                number = shapes.setdefault(shape, len(shapes))
                outlines[term] = _Outline(number, variables, constants[:WIDE])
    return outlines


def _wide_conjunctions(machine: Machine) -> dict[Term, list[Term]]:
    """With the terms of each. A conjunction that nothing else uses is part of the one it is in."""
    uses = Counter(arg for term in machine.terms for arg in term.args)
    uses.update([machine.goal, *machine.latches.values()])
    gates = [term for term in machine.terms if term.op == "and"]
    inner = {arg for gate in gates for arg in gate.args if arg.op == "and" and uses[arg] == 1}
    wide = {}
    for gate in gates:
        if gate not in inner and (len(gate.args) > WIDE or not inner.isdisjoint(gate.args)):
            below = postorder(gate.args, lambda term: term.args if term in inner else ())
            conjuncts = [term for term in below if term not in inner]
            if len(conjuncts) > WIDE:
                wide[gate] = conjuncts
    return wide
