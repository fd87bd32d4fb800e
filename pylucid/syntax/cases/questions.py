"""What a program asks of its case: `claim @ es`, `bel` and `pl`; and the case itself."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pylucid.errors import LucidError
from pylucid.expressions.algebra import apply
from pylucid.expressions.nodes import Apply, Constant, Node, Operator
from pylucid.forensic import Budget, Case, EvidentialStatement, Model, ObservationSequence, Verdict
from pylucid.syntax.cases.evidence import Evidence
from pylucid.syntax.cases.terms import Terms
from pylucid.syntax.grammar import Steps, Tree, run, trees
from pylucid.syntax.scope import OBSERVATION, STATEMENT, STORY_WORDS, EvidenceEntry, Scope
from pylucid.syntax.shapes import Arguments, is_word, members, operands, ungrouped
from pylucid.syntax.source import Source

VERDICT = "verdict"

_SEARCH = ("engine", "seconds", "megabytes", "states", "depth")


class WrittenCase(Case):
    """A case from Lucid text."""

    claims: list[ObservationSequence]
    named: dict[str, ObservationSequence]
    """The stories that it declares, whether evidence, claims or neither."""
    paths: list[Path]
    """The tables that it reads."""


class _Test(NamedTuple):
    place: Tree
    claim: ObservationSequence | None
    evidence: EvidentialStatement | None
    """None for the evidence of the case."""


class Questions:
    def __init__(self, source: Source, terms: Terms, evidence: Evidence) -> None:
        self._source, self._terms, self._evidence = source, terms, evidence
        self._tests: list[_Test] = []
        self._options: dict[str, Any] = {}
        self._cases: dict[EvidentialStatement | None, WrittenCase] = {}

    def is_test(self, tree: Tree, scope: Scope) -> bool:
        """Whether this is `claim @ es`, and no move to another context."""
        if tree.data != "navigation":
            return False
        before, _, after = map(ungrouped, trees(tree))
        if any(is_word(before, word) and not scope.named(before) for word in ("model", "claims")):
            return True
        told = [member for part in operands(after, "\\union") for member in members(part)]
        return any(
            self._evidence.named_by(member, scope)
            or scope.built_in(member) in STORY_WORDS
            or member.data == "list"
            for member in told or [before]
        )

    def verdicts(self, tree: Tree, scope: Scope) -> Steps[Node]:
        """A verdict, or a tuple of them for `{c1, c2} @ es` and `claims @ es`."""
        before, _, after = map(ungrouped, trees(tree))
        evidence = yield self._evidence.statement(after, scope)
        claims = yield self._claims(before, scope)
        nodes = [self._asked(VERDICT, _Test(tree, c, evidence), _verdict) for c in claims]
        return nodes[0] if len(nodes) == 1 else apply("tuple", *nodes)

    def credibility(self, word: str, tree: Tree, scope: Scope) -> Steps[Node]:
        """`bel(claim @ es)`, `bel(claim, es)` or `bel(claim)`, and the same for `pl`."""
        given = list(map(ungrouped, Arguments.of(tree, self._source, ()).positional))
        if len(given) == 1 and self.is_test(given[0], scope):
            given = trees(given[0])[::2]
        entry = self._evidence.named_by(given[0], scope) if given else None
        if len(given) not in (1, 2) or (entry and entry.kind == STATEMENT):
            raise self._source.error(tree, f"{word} takes a claim, as in {word}(claim @ es)")
        if entry and len(given) == 1 and (entry.kind == OBSERVATION or not scope.roles()):
            # On its own word alone, it is believed as far as it is reliable, and nothing denies it.
            told = yield self._evidence.declared(entry)
            weights = [
                told.weight,
                *([] if entry.kind == OBSERVATION else (o.weight for o in told)),
            ]
            return Constant(float(math.prod(weights)) if word == "bel" else 1.0)
        claim = yield self._evidence.story(given[0], scope)
        evidence = (yield self._evidence.statement(given[1], scope)) if given[1:] else None
        part = "belief" if word == "bel" else "plausibility"
        test = _Test(tree, claim, evidence)
        return self._asked(word, test, lambda case, _: getattr(case.credibility(claim), part))

    def limit(self, tree: Tree, scope: Scope) -> Steps[None]:
        """`search(engine: "symbolic", seconds: 60);`"""
        positional, written = Arguments.of(tree, self._source, _SEARCH)
        if positional:
            raise self._source.error(tree, "expected options, as in search(seconds: 60)")
        limits = {}
        for option, value in written.items():
            limits[option] = yield self._terms.constant(value, scope)
        with self._source.blaming(tree):
            self._options = {"engine": limits.pop("engine", "auto"), "budget": Budget(**limits)}

    def case(self, model: Model | None, head: Tree, scope: Scope) -> WrittenCase | None:
        """The model, with the evidence that the head names or the program tests against.

        None if there is no such evidence, or several with nothing to choose between them.
        """
        entries = [e for e in scope.meanings.values() if isinstance(e, EvidenceEntry)]
        declared: dict[Any, EvidenceEntry] = {run(self._evidence.declared(e)): e for e in entries}
        claims = [story for story, entry in declared.items() if entry.is_claim]
        if model is None:
            places = [*(test.place for test in self._tests), *(declared[c].body for c in claims)]
            if places:
                cause = "testing a claim needs a model; declare its state, event and rules"
                raise self._source.error(places[0], cause)
            return None
        asked: dict[Any, Tree] = {
            t.evidence: t.place for t in self._tests if t.evidence is not None
        }
        named = self._evidence.named_by(head, scope)
        statements = [told for told in declared if isinstance(told, EvidentialStatement)]
        if named and named.kind == STATEMENT:
            asked = {run(self._evidence.declared(named)): head} | asked
        elif not asked and len(statements) == 1:
            asked = {statements[0]: head}
        for evidence, place in asked.items():
            self._cases[evidence] = self._checked(model, evidence, place, declared)
        if not asked:
            if self._tests:
                raise self._source.error(self._tests[0].place, "say against what: claim @ es")
            return None
        case = self._cases[None] = next(iter(self._cases.values()))
        tested = {t.claim: t.place for t in self._tests if t.claim is not None}
        for claim in (*tested, *claims):
            self._checked(model, [claim], tested.get(claim, head), declared)
        case.named = {e.name: s for s, e in declared.items() if isinstance(s, ObservationSequence)}
        own = [t.claim for t in self._tests if self._cases[t.evidence] is case]
        case.claims = [
            c for c in dict.fromkeys([*own, *claims]) if isinstance(c, ObservationSequence)
        ]
        return case if len(asked) == 1 or named or self.is_test(head, scope) else None

    def _checked(
        self, model: Model, stories: Iterable[Any], place: Tree, declared: dict[Any, EvidenceEntry]
    ) -> WrittenCase:
        try:
            return WrittenCase(model, stories, **self._options)
        except LucidError:
            for story in stories:
                with self._source.blaming(declared[story].body if story in declared else place):
                    Case(model, [story])
            with self._source.blaming(place):
                raise

    def _claims(self, tree: Tree, scope: Scope) -> Steps[Sequence[ObservationSequence | None]]:
        claims = []
        if is_word(tree, "model") and not scope.named(tree):
            return [None]
        if is_word(tree, "claims") and not scope.named(tree):
            for entry in scope.outermost.meanings.values():
                if isinstance(entry, EvidenceEntry) and entry.is_claim:
                    claims.append((yield self._evidence.declared(entry)))
            return claims
        entries = [self._evidence.named_by(member, scope) for member in members(tree)]
        is_many = any(entry and entry.kind != OBSERVATION for entry in entries) or any(
            scope.built_in(member) in STORY_WORDS for member in members(tree)
        )
        for member in members(tree) if is_many else [tree]:
            claims.append((yield self._evidence.story(member, scope)))
        return claims

    def _asked(self, name: str, test: _Test, answer: Callable[[Case, Any], object]) -> Node:
        """A constant stream, whose value is searched for when it is first demanded."""
        self._tests.append(test)

        @cache
        def value(_: object) -> object:
            if test.evidence not in self._cases:
                raise self._source.error(test.place, "evidence cannot depend on a verdict")
            return answer(self._cases[test.evidence], test.claim)

        return Apply(
            Operator(name, value), (Constant(None if test.claim is None else test.claim.name),)
        )


def _verdict(case: Case, claim: ObservationSequence | None) -> Verdict:
    return case.explain() if claim is None else case.test(claim)
