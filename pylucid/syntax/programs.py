"""Reading a whole program."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pylucid.contexts import Context, Dimension
from pylucid.errors import InputError, LucidValueError, SlipWarning
from pylucid.expressions.nodes import Constant, Node
from pylucid.expressions.printing.notation import DEFAULT_DIMENSION, identifier
from pylucid.forensic import Model
from pylucid.streams import TIME, Stream
from pylucid.syntax.building import Builder
from pylucid.syntax.cases.evidence import Declared
from pylucid.syntax.cases.questions import WrittenCase
from pylucid.syntax.cases.stories import Locate
from pylucid.syntax.clauses import scope_of
from pylucid.syntax.grammar import Tree, run, tokens, trees
from pylucid.syntax.implied import implied
from pylucid.syntax.lexemes import LUCID
from pylucid.syntax.scope import STATEMENT, Given, Scope
from pylucid.syntax.shapes import is_word, outermost, role_of, subtrees
from pylucid.syntax.source import ParseError, Source, span_of
from pylucid.syntax.vocabulary import built_in_names

NO_CASE = (
    "is no case: that needs a model (state, event and rule) and one evidential statement, "
    "as in: claims @ es where ... end"
)


@dataclass(frozen=True)
class Program:
    value: Stream[Any] | Declared | Model | WrittenCase
    dimensions: dict[str, Dimension]
    """`time`, and those of the outermost clause, which a caller may set."""
    case: WrittenCase | None = None
    doubts: list[ParseError] = field(default_factory=list)
    """What can be read, and may not mean what its writer thinks."""
    nodes: Mapping[tuple[int, int], Node] = field(default_factory=dict)
    """What the text between two offsets was built into."""

    def context(self, pairs: str) -> Context:
        """The context written as `d:2, door:open`, with or without its brackets."""
        source = Source(pairs if pairs.lstrip().startswith("[") else f"[{pairs}]", "the context")
        scope = Scope(source)
        for dimension in self.dimensions.values():
            listed = dimension.tags if isinstance(dimension.tags, tuple) else ()
            scope.meanings.update((tag, tag) for tag in listed if isinstance(tag, str))
        scope.meanings.update(self.dimensions)
        node = run(Builder(source).build(LUCID.parse(source, "expression"), scope))
        if not isinstance(node, Constant) or not isinstance(node.value, Context):
            raise source.error(0, "expected dimensions with constant tags, such as d:2, e:0")
        return node.value

    def warn(self, stacklevel: int = 1) -> None:
        for doubt in self.doubts:
            warnings.warn(str(doubt), SlipWarning, stacklevel + 1)


def read_program(
    source: Source, inputs: Mapping[str, Node] | None = None, locate: Locate | None = None
) -> Program:
    """`inputs` define names that the text does not. Without `locate`, tables lie beside it."""
    whole = LUCID.parse(source)
    head, statements = outermost(whole)
    is_forensic = any(role_of(part) or part.data == "evidence" for part in subtrees(whole))
    builder = Builder(source, locate or source.folder.joinpath, is_forensic=is_forensic)
    declarations, around = builder.declarations, Scope(source)
    given = {name: Given(node) for name, node in (inputs or {}).items()}
    around.meanings[DEFAULT_DIMENSION] = TIME
    around.fallbacks.update({**built_in_names(), **implied(whole, source), **given})
    scope = declarations.outermost = scope_of(statements, around, outermost=True)
    stands_for_model = is_word(head, "model") and scope.roles() and not scope.named(head)
    value: Any = None if stands_for_model else run(declarations.subject(head, scope))
    dimensions = run(declarations.close(statements, scope))
    model = run(declarations.modelling.model(statements, scope))
    declarations.check_uncalled()
    _check_used(given, scope)
    case = declarations.questions.case(model, head, scope)
    entry = declarations.evidence.named_by(head, scope)
    if case is not None:
        case.paths = list(declarations.stories.tables)
        if declarations.questions.is_test(head, scope) or (entry and entry.kind == STATEMENT):
            value = case
    dimensions += (d for d in around.fallbacks.values() if isinstance(d, Dimension))
    doubts = [] if is_forensic else _doubts(builder, whole, around)
    known = {d.name: d for d in (TIME, *dimensions)}
    value = model if value is None else value
    return Program(value, known, case, doubts, builder.nodes)


def read_case(path: Path) -> WrittenCase:
    case = read_program(Source.of(path)).case
    if case is None:
        raise InputError(f"{path} {NO_CASE}")
    return case


def _check_used(given: Mapping[str, Given], scope: Scope) -> None:
    for name, entry in given.items():
        if not entry.is_used:
            why = "defines it itself" if name in scope.meanings else "does not use it"
            raise LucidValueError(f"{name} is no input of the program, which {why}")


def _doubts(builder: Builder, whole: Tree, around: Scope) -> list[ParseError]:
    statements = (part for part in subtrees(whole) if part.data == "dimensions")
    others = [str(token) for part in statements for token in tokens(trees(part)[0])]
    others += (identifier(n) for n, d in around.fallbacks.items() if isinstance(d, Dimension))
    if not builder.bare_moves or len(others) != 1 or others == [DEFAULT_DIMENSION]:
        return []
    place, [other] = min(builder.bare_moves, key=span_of), others
    [word] = tokens(place)
    cause = f"{word} moves along time, not along {other}; write {word}.{other} or {word}.time"
    return [builder.source.error(place, cause)]
