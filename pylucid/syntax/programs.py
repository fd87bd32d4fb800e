"""Reading a whole program."""

from dataclasses import dataclass
from typing import Any

from pylucid.contexts import Dimension
from pylucid.expressions.printing.notation import DEFAULT_DIMENSION
from pylucid.streams import TIME, Stream
from pylucid.syntax.building import Builder
from pylucid.syntax.grammar import run, trees
from pylucid.syntax.lexemes import LUCID
from pylucid.syntax.scope import Scope
from pylucid.syntax.source import Source


@dataclass(frozen=True)
class Program:
    value: Stream[Any]
    dimensions: dict[str, Dimension]
    """`time`, and those of the outermost clause, which a caller may set."""


def read_program(source: Source) -> Program:
    [tree] = trees(LUCID.parse(source))
    body, *statements = trees(tree) if tree.data == "where" else [tree]
    builder, builtins = Builder(source), Scope(source)
    builtins.meanings[DEFAULT_DIMENSION] = TIME
    scope = builder.declarations.open(statements, builtins, outermost=True)
    node = run(builder.build(body, scope))
    dimensions = run(builder.declarations.close(statements, scope))
    builder.declarations.check_uncalled()
    return Program(Stream(node), {d.name: d for d in (TIME, *dimensions)})
