"""`pylucid eval`: the value of a Lucid program."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pylucid.errors import LucidError, LucidValueError, did_you_mean

if TYPE_CHECKING:
    from pylucid.contexts import Context, Dimension
    from pylucid.expressions.nodes import Node
    from pylucid.syntax.programs import Program


def evaluate(
    program: Annotated[
        Path, typer.Argument(help="Lucid text, or a data-flow graph in .dot or .gv.")
    ],
    first: Annotated[
        int | None, typer.Option("--first", "-n", min=0, help="Print this many values, one a line.")
    ] = None,
    along: Annotated[
        str | None, typer.Option(metavar="DIMENSION", help="The dimension that --first follows.")
    ] = None,
    at: Annotated[
        str, typer.Option(metavar="CONTEXT", help="Where to evaluate, such as 'd:2, e:0'.")
    ] = "",
    inputs: Annotated[
        list[str] | None,
        typer.Option(
            "--input",
            "-i",
            metavar="NAME=VALUES",
            help="Define a name that the program does not: x=1,2,3, n=5 or 'x=index * 2'.",
        ),
    ] = None,
    derivation: Annotated[
        bool, typer.Option("--derivation", help="Print the rules that lead to the value.")
    ] = False,
    seconds: Annotated[float | None, typer.Option(help="How long a search may go on.")] = None,
    megabytes: Annotated[float | None, typer.Option(help="How much memory it may take.")] = None,
) -> None:
    """Evaluate a Lucid program and print its value."""
    from pylucid.evaluation import limits
    from pylucid.expressions.printing.notation import visible

    if first is None and along is not None:
        raise LucidValueError("--along says which way --first goes; give --first too")
    if first is not None and derivation:
        raise LucidValueError("a derivation is of one value; give --first or --derivation")
    read = _read(program, inputs or [])
    for doubt in read.doubts:
        print(f"pylucid: warning: {doubt}", file=sys.stderr)
    with limits(seconds=seconds, megabytes=megabytes):
        for line in _answers(read, read.context(at), first, along, derivation):
            typer.echo(visible(line))


def _read(path: Path, inputs: list[str]) -> Program:
    from pylucid.syntax.programs import read_program
    from pylucid.syntax.source import ParseError, Source
    from pylucid.syntax.transcription import read_graph

    read = read_graph if path.suffix.lower() in (".dot", ".gv") else read_program
    given = dict(map(_input, inputs))
    if len(given) < len(inputs):
        raise LucidValueError("--input gives one name twice")
    try:
        return read(Source.of(path), given)
    except ParseError as error:
        if unknown := re.match(r"the name (\w+) is not defined", error.cause):
            error.add_note(f"if it is an input, give its values: --input {unknown[1]}=1,2,3")
        raise


def _input(binding: str) -> tuple[str, Node]:
    """`x=1,2,3` and `x=1 2 3` are finite streams along time. Anything else is a Lucid program."""
    from pylucid.streams import Stream
    from pylucid.syntax.lexemes import LUCID
    from pylucid.syntax.programs import read_program
    from pylucid.syntax.source import ParseError, Source

    name, equals, text = (part.strip() for part in binding.partition("="))
    if not name or not equals:
        raise LucidValueError(
            f"--input takes a name and its values, as in x=1,2,3; got {binding!r}"
        )
    if re.fullmatch(r"-?[\d.]+(\s+-?[\d.]+)+", text):
        text = ",".join(text.split())
    source = Source(text, f"the input {name}")
    try:
        LUCID.parse(source)
    except ParseError:
        if "," in text:
            source = Source(f"<{text.removesuffix(',')}>", source.name)
    value = read_program(source).value
    if not isinstance(value, Stream):
        raise LucidValueError(f"the input {name} is not a stream")
    return name, value.node


def _answers(
    program: Program, at: Context, first: int | None, along: str | None, derivation: bool
) -> Iterator[str]:
    from pylucid import Stream
    from pylucid.evaluation import values

    stream = program.value
    if not isinstance(stream, Stream):
        if first is not None or derivation or at:
            raise LucidValueError("the program is evidence, not a stream; leave out the options")
        yield from _lines(stream)
        return
    try:
        if derivation:
            yield from str(stream.derivation(at)).split("\n")
        elif first is None:
            yield from _lines(stream.eval(at))
        else:
            for value in values(
                stream.node, _direction(stream.node, program.dimensions, along), at, first
            ):
                yield from _lines(value)
    except LucidError:
        raise
    except Exception as fault:
        # No Python of the user's runs here, so this is the program's own fault, such as 1 / 0.
        error = LucidValueError(f"the program has no value: {type(fault).__name__}: {fault}")
        for note in getattr(fault, "__notes__", ()):
            error.add_note(note)
        raise error from fault


def _direction(node: Node, known: dict[str, Dimension], name: str | None) -> Dimension:
    """The dimension of that name; without a name, the one that the program varies along."""
    from pylucid.expressions.dependence import free_dimensions

    if name is not None and name not in known:
        raise LucidValueError(f"the program has no dimension {name!r}{did_you_mean(name, known)}")
    if name is not None:
        return known[name]
    free = free_dimensions(node)
    varying = [name for name, d in known.items() if free is None or d in free] or list(known)[:1]
    if len(varying) > 1:
        raise LucidValueError(
            f"the program varies along {', '.join(varying)}; pick one with --along"
        )
    return known[varying[0]]


def _lines(value: object) -> list[str]:
    """A value as Lucid writes it. One that was asked at a context set has a line for each."""
    from pylucid.contexts import Context
    from pylucid.expressions.printing.literals import Literal

    written = Literal(str, exact=True).value
    if (told := _forensic(value)) is not None:
        return told
    if type(value) is dict and value and all(isinstance(key, Context) for key in value):
        return [f"{written(context)}: {written(item)}" for context, item in value.items()]
    return [written(value)]


def _forensic(value: object) -> list[str] | None:
    """Evidence as it is told, and a line for each verdict. None for any other value."""
    from pylucid import forensic
    from pylucid.forensic.verdict import title
    from pylucid.syntax.cases.questions import WrittenCase

    match value:
        case WrittenCase():
            return _forensic(tuple(map(value.test, value.claims)) or value.explain())
        case forensic.Verdict():
            return [f"{title(value)}: {value.status}", *filter(None, [value.reason])]
        case forensic.Explanations():
            return [*map(repr, islice(value, 1))] or ["no run explains both"]
        case forensic.Observation() | forensic.ObservationSequence() | forensic.Model():
            return [repr(value)]
        case forensic.EvidentialStatement() | tuple() if _is_forensic(value):
            return [line for part in value for line in _lines(part)]
    return None


def _is_forensic(value: object) -> bool:
    if isinstance(value, tuple):
        return any(map(_is_forensic, value))
    return type(value).__module__.startswith("pylucid.forensic.")
