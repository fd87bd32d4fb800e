"""The built-in functions that are written as plain calls. The text's own functions hide them."""

import math
from collections.abc import Callable
from operator import attrgetter
from typing import Any

from lark import Token

from pylucid.errors import LucidTypeError
from pylucid.expressions.algebra import apply
from pylucid.expressions.nodes import Apply, Constant, Node, Operator, Tag
from pylucid.forensic import Observation, ObservationSequence, Verdict, combine, product
from pylucid.streams import TIME, Stream
from pylucid.syntax.cases.conditions import resolved
from pylucid.syntax.cases.questions import VERDICT, Questions
from pylucid.syntax.grammar import Steps, Tree, trees
from pylucid.syntax.operators import counted
from pylucid.syntax.scope import STORY_WORDS, Given, Meaning, Reader, Scope
from pylucid.syntax.shapes import Arguments, path_of, split_callee

_POINTWISE: dict[str, Callable[[Node], Node]] = {
    "abs": lambda x: apply("abs", x),
    "sqrt": lambda x: apply("pow", x, Constant(0.5)),
}
_MISPLACED = {
    **dict.fromkeys(
        STORY_WORDS,
        "{} makes a story, which is no value; test it with @ es, and put and, or and not inside it",
    ),
    "since": "{}(...) can only be compared with a constant, by <, <=, > or >=",
    "search": "{}(...) is a statement of its own",
}
FUNCTIONS = (*_POINTWISE, "combine", "product", "bel", "pl", *_MISPLACED)

_SHORT = {"P": "property", "max": "opt", "w": "weight", "t": "time"}
FIELDS = (*_SHORT, *_SHORT.values(), "min", "name", "status", "must", "may", "cannot")
"""What a dot reaches in an observation, a story or a verdict. No other attribute is ever read."""


def built_in_names() -> dict[str, Meaning]:
    return {"index": Given(Tag(TIME), is_used=True), "inf": Given(Constant(math.inf), is_used=True)}


def field(whole: Node, name: str) -> Node:
    read = attrgetter(_SHORT.get(name, name))

    def value(of: object) -> object:
        if not isinstance(of, Observation | ObservationSequence | Verdict):
            raise LucidTypeError(f".{name} is a part of evidence or of a verdict, not of {of!r}")
        return str(read(of)) if name == "status" else read(of)

    return Apply(Operator(name, value), (whole,))


class Vocabulary:
    def __init__(self, reader: Reader, questions: Questions) -> None:
        self._reader, self._source, self._questions = reader, reader.source, questions

    def call(self, word: str, tree: Tree, scope: Scope) -> Steps[Node]:
        if word in _MISPLACED:
            raise self._source.error(tree, _MISPLACED[word].format(word))
        if word in ("bel", "pl"):
            return self._questions.credibility(word, tree, scope)
        return (
            self._pointwise(word, tree, scope)
            if word in _POINTWISE
            else self._paired(word, tree, scope)
        )

    def _pointwise(self, word: str, tree: Tree, scope: Scope) -> Steps[Node]:
        [operand] = self._arguments(word, tree, 1)
        return _POINTWISE[word]((yield self._reader.build(operand, scope)))

    def _paired(self, word: str, tree: Tree, scope: Scope) -> Steps[Node]:
        """`combine(s, e, d)` as in the paper, `combine.d(s, e)`, or along time."""
        left, right, *along = self._arguments(word, tree, 2, 3)
        path: list[Token] = []
        for part in (*split_callee(trees(tree)[0])[1], *along):
            path += [part] if isinstance(part, Token) else path_of(part, self._source)
        dimension: Any = yield self._reader.dimension(path, scope)
        s, e = (yield self._reader.build(left, scope)), (yield self._reader.build(right, scope))
        if word == "combine" and _is_verdict(s) and _is_verdict(e):
            both = Operator(word, lambda one, other: combine(one.explanations, other.explanations))
            return Apply(both, (s, e))
        join = combine if word == "combine" else product
        with self._source.blaming(tree):
            return join(Stream(s), Stream(e), dim=dimension).node

    def _arguments(self, word: str, tree: Tree, *counts: int) -> list[Tree]:
        given = Arguments.of(tree, self._source, ()).positional
        if len(given) not in counts:
            raise self._source.error(
                tree, f"{word} takes {counted(counts[0])}, and got {len(given)}"
            )
        return given


def _is_verdict(node: Node) -> bool:
    node = resolved(node)
    return isinstance(node, Apply) and node.operator.name == VERDICT
