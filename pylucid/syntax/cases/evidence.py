"""Building the declarations of Forensic Lucid: observations, stories and statements."""

from typing import Any, TypeAlias

from pylucid.expressions.equations import derived
from pylucid.expressions.nodes import Constant, Node
from pylucid.forensic import ANY, EvidentialStatement, Observation, ObservationSequence
from pylucid.forensic.storyboard import stories_of
from pylucid.streams import TIME
from pylucid.syntax.cases.drawn import Drawn
from pylucid.syntax.cases.stories import Stories
from pylucid.syntax.cases.terms import Terms
from pylucid.syntax.grammar import Steps, Tree, tokens, trees
from pylucid.syntax.lexemes import value_of
from pylucid.syntax.scope import (
    OBSERVATION,
    STATEMENT,
    STORY,
    STORY_WORDS,
    EvidenceEntry,
    Reader,
    Scope,
)
from pylucid.syntax.shapes import Arguments, has_story_options, members, operands, ungrouped

Declared: TypeAlias = Observation | ObservationSequence | EvidentialStatement

_FIELDS = ("min", "opt", "weight", "time")
_TOLD = ("set", "list", "tuple", "anything", "moment", "description")


class Evidence:
    def __init__(self, reader: Reader, terms: Terms, stories: Stories) -> None:
        self._reader, self._source = reader, reader.source
        self._terms, self._stories, self._drawn = terms, stories, Drawn(reader)
        self._built: dict[EvidenceEntry, Declared] = {}

    def named_by(self, tree: Tree, scope: Scope) -> EvidenceEntry | None:
        meaning = scope.named(ungrouped(tree))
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
                story = yield self.story(body, scope, entry.name)
                is_renamed = entry.is_claim and self.named_by(body, scope)
                self._built[entry] = story.replace(name=entry.name) if is_renamed else story
            else:
                self._built[entry] = yield self.statement(body, scope)
        return self._built[entry]

    def stream(self, entry: EvidenceEntry) -> Steps[Node]:
        """A story is the stream of its observations, and a statement that of its stories."""
        value = yield self.declared(entry)
        node: Node = Constant(value)
        if entry.kind != OBSERVATION:
            node = derived("elements", Constant(tuple(value)), dimension=TIME)
        self._drawn.sources[node] = value
        return node

    def statement(self, tree: Tree, scope: Scope) -> Steps[EvidentialStatement]:
        """`{os1, os2}`, `[os1, os2]`, a single story, or `es \\union os`."""
        entry = self.named_by(tree, scope)
        if entry is not None and entry.kind == STATEMENT:
            whole: EvidentialStatement = yield self.declared(entry)
            return whole
        rows: list[Any] = []
        for part in operands(tree, "\\union"):
            entry = self.named_by(part, scope)
            if entry is not None and entry.kind == STATEMENT:
                rows += yield self.declared(entry)
            elif (drawn := (yield self._drawn_stories(part, scope))) is not None:
                rows += drawn
            else:
                for member in trees(part) if part.data == "list" else members(part):
                    rows.append((yield self._row(member, scope)))
        with self._source.blaming(tree):
            return EvidentialStatement(stories_of(rows))

    def _row(self, tree: Tree, scope: Scope) -> Steps[object]:
        """A story, or a storyboard's row: `[final, ..., initial]`, which may be empty."""
        if tree.data != "list" and (tree.data != "context" or trees(tree)):
            return (yield self.story(tree, scope))
        entries = []
        for written in trees(tree):
            entries.append((yield self._observation(written, scope)))
        return entries

    def story(
        self, tree: Tree, scope: Scope, name: str | None = None
    ) -> Steps[ObservationSequence]:
        """`{o1, o2}`, `o1 fby o2`, an observation, a call such as `never(P)`, or `(os, weight)`."""
        tree, entry = ungrouped(tree), self.named_by(tree, scope)
        steps: Steps[Any]
        if entry is not None and entry.kind == STORY:
            steps = self.declared(entry)
        elif (word := scope.built_in(tree)) in STORY_WORDS:
            steps = self._stories.called(word, tree, scope, name)
        elif self._is_qualified(tree, scope):
            inner = yield self.story(trees(tree)[0], scope, name)
            steps = self._stories.qualified(inner, tree, scope, name)
        else:
            steps = self._drawn_story(tree, scope, name)
        story: ObservationSequence | None = yield steps
        listed: ObservationSequence = (
            (yield self._listed(tree, scope, name)) if story is None else story
        )
        return listed

    def _is_qualified(self, tree: Tree, scope: Scope) -> bool:
        if tree.data != "tuple" or not trees(tree):
            return False
        inside = trees(tree)[0]
        entry = self.named_by(inside, scope)
        is_story = (entry and entry.kind == STORY) or scope.built_in(inside) in STORY_WORDS
        return bool(is_story) or has_story_options(tree)

    def _drawn_story(self, tree: Tree, scope: Scope, name: str | None) -> Steps[Any]:
        is_told = tree.data in _TOLD or self.named_by(tree, scope) or operands(tree, "fby")[1:]
        return None if is_told else (yield self._drawn.story(tree, scope, name))

    def _drawn_stories(self, tree: Tree, scope: Scope) -> Steps[Any]:
        is_told = tree.data in _TOLD or scope.built_in(tree) in STORY_WORDS
        return None if is_told else (yield self._drawn.stories(tree, scope))

    def _listed(self, tree: Tree, scope: Scope, name: str | None) -> Steps[ObservationSequence]:
        told = members(tree) if tree.data == "set" else operands(tree, "fby")
        is_bare = told == [tree] and tree.data not in _TOLD and not self.named_by(tree, scope)
        observations = []
        for member in trees(tree) if tree.data == "list" else told:
            observations.append((yield self._observation(member, scope)))
        if is_bare and scope.roles():
            cause = "a condition alone does not say when it held; put it in happened(...), "
            raise self._source.error(tree, cause + "never(...), initially(...) or finally(...)")
        with self._source.blaming(tree):
            return ObservationSequence(observations, name)

    def _observation(self, tree: Tree, scope: Scope) -> Steps[Observation]:
        """`P`, `(P, min, opt, weight, time)` or a beginning of that, `$`, or `\\0(P)`."""
        tree, entry = ungrouped(tree), self.named_by(tree, scope)
        if entry is not None and entry.kind != OBSERVATION:
            raise self._source.error(tree, f"{entry.name} is an {entry.kind}, not an observation")
        observation: Observation | None = None
        if entry is not None:
            observation = yield self.declared(entry)
        elif tree.data == "anything":
            observation = ANY
        elif tree.data not in _TOLD:
            observation = yield self._drawn.observation(tree, scope)
        return observation or (yield self._stated(tree, scope))

    def _stated(self, tree: Tree, scope: Scope) -> Steps[Observation]:
        given = Arguments([tree], {})
        if tree.data in ("tuple", "moment") and trees(tree):
            given = Arguments.of(tree, self._source, _FIELDS)
        stated, *rest = given.positional
        written = dict(zip(_FIELDS, rest, strict=False))
        if len(rest) > len(_FIELDS) or written.keys() & given.options.keys():
            raise self._source.error(tree, f"an observation is (property, {', '.join(_FIELDS)})")
        options: dict[str, Any] = {"min": 0} if tree.data == "moment" else {}
        for field, value in (written | given.options).items():
            read = self._terms.time if field == "time" else self._terms.constant
            options[field] = yield read(value, scope)
        if stated.data == "description":
            options["name"] = value_of(tokens(stated)[0], self._source)
            stated = trees(stated)[0]
        holds = yield self._terms.observed(stated, scope)
        with self._source.blaming(tree):
            return Observation(holds, **options)
