"""Reading a whole program."""

from dataclasses import dataclass
from typing import Any

from pylucid.contexts import Context, Dimension
from pylucid.expressions.nodes import Constant
from pylucid.expressions.printing.notation import DEFAULT_DIMENSION
from pylucid.streams import TIME, Stream
from pylucid.syntax.building import Builder
from pylucid.syntax.evidence import Declared
from pylucid.syntax.grammar import run, trees
from pylucid.syntax.lexemes import LUCID
from pylucid.syntax.scope import Scope
from pylucid.syntax.source import Source


@dataclass(frozen=True)
class Program:
    value: Stream[Any] | Declared
    dimensions: dict[str, Dimension]
    """`time`, and those of the outermost clause, which a caller may set."""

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


def read_program(source: Source) -> Program:
    [tree] = trees(LUCID.parse(source))
    body, *statements = trees(tree) if tree.data == "where" else [tree]
    builder, builtins = Builder(source), Scope(source)
    builtins.meanings[DEFAULT_DIMENSION] = TIME
    scope = builder.declarations.open(statements, builtins, outermost=True)
    value = run(builder.declarations.subject(body, scope))
    dimensions = run(builder.declarations.close(statements, scope))
    builder.declarations.check_uncalled()
    return Program(value, {d.name: d for d in (TIME, *dimensions)})
