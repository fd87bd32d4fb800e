"""A case, a model or evidence as a program."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from datetime import datetime
from io import IOBase
from itertools import chain, count
from os import PathLike, fspath
from textwrap import indent
from typing import Any, TypeAlias

from pylucid.contexts import Context
from pylucid.errors import LucidTypeError, UnsupportedError
from pylucid.expressions.nodes import BuildContext, Constant, Node, Tag
from pylucid.expressions.printing.notation import identifier, quoted
from pylucid.forensic import (
    ANY,
    Budget,
    Case,
    Clock,
    EvidentialStatement,
    Model,
    Observation,
    ObservationSequence,
    Rule,
    properties,
)
from pylucid.forensic.observations import Throughout
from pylucid.forensic.properties import Phrase
from pylucid.forensic.records import Testimony
from pylucid.forensic.rules import Deadline
from pylucid.syntax.cases.spelling import Spelling

Subject: TypeAlias = Case | Model | EvidentialStatement | ObservationSequence | Observation

WIDTH = 90


def written(subject: Subject, claims: Iterable[ObservationSequence]) -> str:
    """A draft finds the expressions, and so the names that their definitions take."""
    claims = list(claims)
    for claim in claims:
        if not isinstance(claim, ObservationSequence):
            raise LucidTypeError(f"a claim is an ObservationSequence, got {claim!r}")
        if isinstance(subject, Case):
            subject.inquiry.story(claim)  # A slip that the case refuses may not show in the text.
    draft = _Writer(subject, claims, None)
    return _Writer(subject, claims, Spelling(draft.nodes, list(draft.roles))).text()


class _Writer:
    def __init__(
        self, subject: Subject, claims: Sequence[ObservationSequence], spelling: Spelling | None
    ) -> None:
        model = subject.model if isinstance(subject, Case) else subject
        self._model = model if isinstance(model, Model) else None
        self._spelling = spelling
        self._taken = {*spelling.outline.names.values(), *spelling.reserved} if spelling else set()
        self.nodes: list[Node] = []
        self.roles: dict[Any, str] = {}
        self._clocks: dict[Clock, str] = {}
        self._evidence: list[str] = []
        self._rules = list(self._modelled(self._model)) if self._model else []
        self._head = "model" if isinstance(subject, Model) else self._declared(subject)
        self._claims = [f"claim {self._defined(claim, 'claim', quoted)[1]}" for claim in claims]
        if claims and spelling and "claims" not in spelling.outline.names.values():
            self._head = f"claims @ {self._head}"
        if isinstance(subject, Case):
            self._claims += self._limits(subject)

    def text(self) -> str:
        spelling = self._spelling
        assert spelling is not None
        declared = dict.fromkeys(spelling.outline.declared(None), "dimension")
        roles = {d: role for d, role in declared.items() if d not in self.roles} | self.roles
        dimensions = [spelling.declaration(dimension, role) for dimension, role in roles.items()]
        blocks = [dimensions, spelling.definitions(), self._rules, self._evidence, self._claims]
        body = "\n".join("".join(f"{line};\n" for line in block) for block in blocks if block)
        return f"{self._head}\nwhere\n{indent(body, '  ')}end"

    def _modelled(self, model: Model) -> Iterator[str]:
        if model.equations is None:
            raise UnsupportedError(
                "this model's step is a Python function, which cannot be written as Lucid text; "
                "say it with on(...) rules"
            )
        self.roles = dict.fromkeys(model.state, "state")
        self.roles |= dict.fromkeys(model.system.events.dimensions, "event")
        allowed = model.allowed.node if model.rulebook is None else model.rulebook.besides
        if not _is_true(allowed):
            yield f"rule needs {self._node(allowed)}"
        yield from map(self._rule, model.rules)
        for dimension, equation in model.equations.items() if model.rulebook is None else ():
            yield f"next {identifier(dimension.name)} = {self._node(equation.node)}"

    def _rule(self, rule: Rule) -> str:
        parts = [] if rule.name is None else [quoted(rule.name)]
        parts.append(
            f"{'while' if isinstance(rule, Deadline) else 'on'} {self._node(rule.when.node)}"
        )
        if rule.forbids:
            parts.append(f"needs {self._node(rule.needs.node)}")
        if rule.then:
            changes = BuildContext(tuple(rule.then), tuple(tag.node for tag in rule.then.values()))
            parts.append(f"then {self._node(changes)}")
        return "rule " + ("\n  " if len("".join(parts)) > WIDTH else " ").join(parts)

    def _declared(self, subject: Subject) -> str:
        """Its name, once it is among the declarations."""
        if isinstance(subject, Observation):
            name = identifier(self._name("o"))
            self._evidence.append(f"observation {name} = {self._observation(subject)}")
        elif isinstance(subject, ObservationSequence):
            name, definition = self._defined(subject, "story", identifier)
            self._evidence.append(f"observation sequence {definition}")
        else:
            evidence: Any = subject.evidence if isinstance(subject, Case) else subject
            stories, name = list(map(self._declared, evidence)), self._name("es")
            self._evidence.append(f"evidential statement {name} = {_listed('{', stories, '}')}")
        return name

    def _defined(self, story: ObservationSequence, kind: str, spell: Any) -> tuple[str, str]:
        """A story's name, and `name = story`."""
        name = self._name(story.name or (str(story)[:200] if kind == "claim" else kind))
        options = {"name": quoted(story.name)} if story.name and story.name != name else {}
        if story.weight != 1:
            options["weight"] = self._value(story.weight)
        if story.clock is not None:
            options["clock"] = self._clock(story.clock)
        return identifier(name), f"{spell(name)} = {self._story(story, options)}"

    def _story(self, story: ObservationSequence, options: dict[str, str]) -> str:
        if isinstance(story, Testimony):
            return self._testimony(story, options)
        if (wording := story.wording) is not None:
            told = (
                self._value(a) if type(a) is int else self._property(a) for a in wording.arguments
            )
            time = {} if wording.time is None else {"time": self._value(wording.time)}
            return _call(wording.word, told, time | options)
        listed = _listed("{", list(map(self._observation, story)), "}")
        return _call("", [listed], options) if options else listed

    def _testimony(self, story: Testimony, options: dict[str, str]) -> str:
        if not isinstance(story.columns, Mapping):
            raise UnsupportedError(
                f"{story.name} reads its rows through a Python function, which cannot be written "
                "as Lucid text; name a column for each dimension"
            )
        if len(story) < story.origin.rows:
            raise UnsupportedError(f"{story.name} is an excerpt; text can name only a whole table")
        self.nodes += map(Tag, story.columns)
        pairs = (f"{identifier(d.name)}:{self._value(cell)}" for d, cell in story.columns.items())
        given = {
            option: self._property(value) if option == "complete" else self._value(value)
            for option, value in story.options.items()
            if option not in ("name", "weight", "clock") and value is not None
        }
        told = [self._table(story.source), f"[{', '.join(pairs)}]"]
        return _call("testimony", told, given | options)

    def _table(self, source: Any) -> str:
        """A file by its name, and a data frame by its columns."""
        import polars as pl

        from pylucid.sources.files import given

        if isinstance(source, str | PathLike):
            return quoted(fspath(source))
        frame = None if isinstance(source, IOBase) else given(source).content
        if not isinstance(frame, pl.DataFrame):
            raise UnsupportedError("an open file cannot be written as Lucid text; give its path")
        return self._value(frame.to_dict(as_series=False))

    def _observation(self, observation: Observation) -> str:
        if observation is ANY:
            return "$"
        if isinstance(observation, Throughout):
            raise UnsupportedError(
                f"{observation!r} was taken out of its never(...) or always(...), and has no text"
                " of its own; use that story itself, or its .replace(name=..., weight=...)"
            )
        parts, options = [self._property(observation.property)], {}
        if observation.name is not None:
            parts[0] += f" => {quoted(observation.name)}"
        if (observation.min, observation.opt) != (1, 0):
            parts += self._value(observation.min), self._value(observation.opt)
        if observation.weight != 1:
            options["weight"] = self._value(observation.weight)
        if observation.time is not None:
            options["time"] = self._value(observation.time)
        if options and not parts[1:]:
            parts += "1", "0"
        return _call("", parts, options) if parts[1:] else parts[0]

    def _property(self, stated: Any) -> str:
        if isinstance(stated, Phrase) and self._model is not None:
            return self._node(stated.write(self._model.system))
        if isinstance(stated, Phrase) or callable(stated):
            cause = "a Python function" if callable(stated) else "complete only within a Case"
            raise UnsupportedError(
                f"{properties.describe(stated)} is {cause}, and cannot be written as Lucid text"
            )
        is_pairs = isinstance(stated, Context) and len(stated) > 1
        return self._node(Constant(stated) if is_pairs else properties.node_of(stated))

    def _clock(self, clock: Clock) -> str:
        if clock not in self._clocks:
            name = self._clocks[clock] = identifier(self._name(clock.name))
            low, high = map(self._value, clock.ahead)
            self._evidence.append(f"clock {name} ahead {low} to {high}")
        return self._clocks[clock]

    def _limits(self, case: Case) -> list[str]:
        usual = {"engine": "auto", **asdict(Budget())}
        given = {"engine": case.engine, **asdict(case.budget)}
        options = {key: self._value(value) for key, value in given.items() if value != usual[key]}
        return [_call("search", [], options)] if options else []

    def _name(self, wanted: str) -> str:
        choices = chain([wanted], (f"{wanted}_{number}" for number in count(2)))
        name = next(choice for choice in choices if choice not in self._taken)
        self._taken.add(name)
        return name

    def _node(self, node: Node) -> str:
        self.nodes.append(node)
        return self._spelling.expression(node) if self._spelling else ""

    def _value(self, value: object) -> str:
        if isinstance(value, datetime):
            return quoted(value.isoformat())
        if isinstance(value, tuple) and len(value) == 2:
            return f"({', '.join(map(self._value, value))})"
        return self._spelling.value(value) if self._spelling else ""


def _is_true(node: Node) -> bool:
    return isinstance(node, Constant) and node.value is True


def _call(head: str, arguments: Iterable[str], options: Mapping[str, str]) -> str:
    parts = [*arguments, *(f"{option}: {value}" for option, value in options.items())]
    return _listed(f"{head}(", parts, ")")


def _listed(opening: str, parts: list[str], closing: str) -> str:
    if len(", ".join(parts)) <= WIDTH:
        return f"{opening}{', '.join(parts)}{closing}"
    return "\n".join([opening, indent(",\n".join(parts), "  "), closing])
