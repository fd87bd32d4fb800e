"""Building the declarations of Forensic Lucid: observations, stories and statements."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time
from functools import partial
from typing import Any, TypeAlias

from pylucid.contexts import eod
from pylucid.errors import LucidValueError, TagError, did_you_mean
from pylucid.expressions.algebra import apply
from pylucid.expressions.nodes import Constant, Node, Tag, Variable
from pylucid.expressions.printing.notation import quoted
from pylucid.expressions.walking import postorder
from pylucid.forensic import ANY, EvidentialStatement, Observation, ObservationSequence
from pylucid.forensic.properties import Phrase
from pylucid.reconstruction.systems.system import System
from pylucid.streams import Stream
from pylucid.syntax.grammar import Steps, Tree, tokens, trees
from pylucid.syntax.lexemes import value_of
from pylucid.syntax.scope import OBSERVATION, STATEMENT, STORY, EvidenceEntry, Scope
from pylucid.syntax.source import Source

Declared: TypeAlias = Observation | ObservationSequence | EvidentialStatement

_FIELDS = ("min", "opt", "weight", "time")
_DAYS = ("%Y-%m-%d", "%b %d %Y", "%B %d %Y")


class Evidence:
    def __init__(self, source: Source, build: Callable[[Tree, Scope], Steps[Node]]) -> None:
        self._source, self._build = source, build
        self._built: dict[EvidenceEntry, Declared] = {}

    def named_by(self, tree: Tree, scope: Scope) -> EvidenceEntry | None:
        tree = _ungrouped(tree)
        meaning = scope.meaning(tokens(tree)[0]) if tree.data == "name" else None
        return meaning if isinstance(meaning, EvidenceEntry) else None

    def declared(self, entry: EvidenceEntry) -> Steps[Declared]:
        if entry not in self._built:
            if entry.is_started:
                raise self._source.error(entry.token, f"{entry.name} is made of itself")
            entry.is_started = True
            body, scope = entry.body, entry.scope
            if entry.kind == OBSERVATION:
                self._built[entry] = yield self._observation(body, scope)
            elif entry.kind == STORY:
                self._built[entry] = yield self._story(body, scope, entry.name)
            else:
                self._built[entry] = yield self._statement(body, scope)
        return self._built[entry]

    def _statement(self, tree: Tree, scope: Scope) -> Steps[EvidentialStatement]:
        """`{os1, os2}`, a single story, or `es \\union os`."""
        stories = []
        for part in _operands(tree, "\\union"):
            entry = self.named_by(part, scope)
            if entry is not None and entry.kind == STATEMENT:
                stories += yield self.declared(entry)
                continue
            for member in _members(part):
                stories.append((yield self._story(member, scope)))
        with self._source.blaming(tree):
            return EvidentialStatement(stories)

    def _story(
        self, tree: Tree, scope: Scope, name: str | None = None
    ) -> Steps[ObservationSequence]:
        """`{o1, o2}`, `o1 fby o2`, a single observation, or `({o1, o2}, weight)`."""
        tree, entry = _ungrouped(tree), self.named_by(tree, scope)
        if entry is not None and entry.kind == STORY:
            story: ObservationSequence = yield self.declared(entry)
            return story
        weight = 1.0
        if _is_weighted(tree):
            weight = yield self._constant(trees(tree)[1], scope)
            tree = trees(tree)[0]
        observations = []
        for member in _members(tree) if tree.data == "set" else _operands(tree, "fby"):
            observations.append((yield self._observation(member, scope)))
        with self._source.blaming(tree):
            return ObservationSequence(observations, name, weight)

    def _observation(self, tree: Tree, scope: Scope) -> Steps[Observation]:
        """`P`, `(P, min, opt, weight, time)` or a beginning of that, `$`, or `\\0(P)`."""
        tree, entry = _ungrouped(tree), self.named_by(tree, scope)
        if entry is not None and entry.kind != OBSERVATION:
            raise self._source.error(tree, f"{entry.name} is an {entry.kind}, not an observation")
        if entry is not None:
            observation: Observation = yield self.declared(entry)
            return observation
        if tree.data == "anything":
            return ANY
        stated, *rest = trees(tree) if tree.data in ("tuple", "moment") and trees(tree) else [tree]
        if len(rest) > len(_FIELDS):
            raise self._source.error(tree, f"an observation is (property, {', '.join(_FIELDS)})")
        options: dict[str, Any] = {"min": 0} if tree.data == "moment" else {}
        for field, written in zip(_FIELDS, rest, strict=False):
            options[field] = yield self._constant(written, scope)
        if stated.data == "description":
            options["name"] = value_of(tokens(stated)[0], self._source)
            stated = trees(stated)[0]
        holds = yield self._property(stated, scope)
        with self._source.blaming(tree):
            options["time"] = _time(options.get("time"))
            return Observation(holds, **options)

    def _property(self, tree: Tree, scope: Scope) -> Steps[object]:
        node = yield self._build(tree, scope)
        match _resolved(node):
            case Constant(value=str(tag)):
                return Phrase(partial(quoted, tag), partial(_having, tag))
            case Constant(value=value):
                return value
            case Tag(dimension=d) if not all(isinstance(tag, bool) for tag in d.tags or [0]):
                raise self._source.error(tree, f"the tag of {d} is not true or false; compare it")
        return Stream(node)

    def _constant(self, tree: Tree, scope: Scope) -> Steps[Any]:
        node = _resolved((yield self._build(tree, scope)))
        if not isinstance(node, Constant):
            raise self._source.error(tree, "expected a constant, or the name of one")
        return node.value


def _having(tag: str, system: System) -> Node:
    """A string alone as a property says that the one dimension with such a tag stands at it."""
    dimensions = (*system.states.dimensions, *system.events.dimensions)
    having = [dimension for dimension in dimensions if dimension.has(tag)]
    if len(having) > 1:
        raise LucidValueError(
            f"{quoted(tag)} is a tag of both {having[0]} and {having[1]}; "
            f"say which, as in {having[0]} == {quoted(tag)}"
        )
    if not having:
        known = (t for d in dimensions if isinstance(d.tags, tuple) for t in d.tags)
        raise TagError(f"the model has no tag {quoted(tag)}{did_you_mean(tag, known)}")
    return apply("eq", Tag(having[0]), Constant(tag))


def _time(written: object) -> object:
    """A day without an hour is the interval of that whole day."""
    if isinstance(written, tuple | list) and len(written) == 2:
        start, end = map(_time, written)
        return start[0] if type(start) is tuple else start, end[1] if type(end) is tuple else end
    if isinstance(written, str):
        written = _dated(written)
    if type(written) is date:
        return datetime.combine(written, time.min), datetime.combine(written, time.max)
    return None if written is eod else written


def _dated(text: str) -> date:
    for pattern in _DAYS:
        with suppress(ValueError):
            return datetime.strptime(text.replace(",", " ").strip(), pattern).date()
    with suppress(ValueError):
        return date.fromisoformat(text)
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    raise LucidValueError(f'{quoted(text)} is not a time; write one like "2024-06-03T14:05+02:00"')


def _resolved(node: Node) -> Node:
    """What a name, or a name for a name, stands for."""

    def defining(part: Node) -> list[Node]:
        return [part.definition] if isinstance(part, Variable) and part.is_defined else []

    return next(postorder([node], defining))


def _is_weighted(tree: Tree) -> bool:
    """With a whole number, `({...}, 1)` is one observation of a context set, and its `min`."""
    if tree.data != "tuple" or [part.data for part in trees(tree)] != ["set", "literal"]:
        return False
    return [token.type for token in tokens(trees(tree)[1])] == ["FLOAT"]


def _ungrouped(tree: Tree) -> Tree:
    while tree.data == "group":
        tree = trees(tree)[0]
    return tree


def _members(tree: Tree) -> list[Tree]:
    return trees(trees(tree)[0]) if tree.data == "set" else [tree]


def _operands(tree: Tree, operator: str) -> list[Tree]:
    """`a`, `b` and `c`, of `a fby b fby c`."""
    operands, pending = [], [tree]
    while pending:
        part = _ungrouped(pending.pop())
        words = tokens(trees(part)[1]) if part.data == "derived" else tokens(part)
        if part.data in ("derived", "lucx") and words == [operator]:
            pending += trees(part)[-1], trees(part)[0]
        else:
            operands.append(part)
    return operands
