"""The face of Lucid text."""

from typing import Any

from pylucid.streams import as_node
from pylucid.syntax.source import Readable, Source


def parse(program: Readable) -> Any:
    """What a program stands for: a `Stream`, or the evidence that it declares and names.

    Give its text, its bytes or the `Path` of its file. Nothing is evaluated, and no Python is ever
    run from the text. A fault raises `ParseError`.

    >>> parse("N @.d 2 where dimension d; N = 42 fby.d (N + 1); end").eval()
    44
    >>> parse('guard where observation sequence guard = {("shut", 2), $}; end')
    <guard: "shut", for 2 steps; then anything>
    """
    from pylucid.syntax.programs import read_program

    return read_program(Source.of(program)).value


def unparse(expression: object) -> str:
    """A program that `parse` reads back with the same values.

    Python's functions and iterators, and most of its objects, cannot be written: they are an error.

    >>> from pylucid import TIME
    >>> print(unparse(TIME.tag.wvr(TIME.tag % 2 == 0)))
    #.time wvr #.time % 2 == 0
    """
    from pylucid.expressions.printing import show

    return show(as_node(expression), exact=True)
