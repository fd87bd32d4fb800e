"""The face of Lucid text."""

from collections.abc import Iterable, Mapping
from typing import Any

from pylucid.errors import LucidTypeError
from pylucid.expressions.nodes import Node
from pylucid.forensic import Case, EvidentialStatement, Model, Observation, ObservationSequence
from pylucid.streams import as_node, stream
from pylucid.syntax.source import Readable, Source


def parse(program: Readable, inputs: Mapping[str, object] | None = None) -> Any:
    """What a program stands for: a `Stream`, evidence, or a `Case` that has its `claims`.

    Give its text, its bytes or the `Path` of its file. `inputs` define the names that it uses and
    does not define: each a stream, a list of a stream's values, or a constant. No claim is tested,
    and no Python is ever run from the text. A fault raises `ParseError`.

    >>> parse("N @.d 2 where dimension d; N = 42 fby.d (N + 1); end").eval()
    44
    >>> parse("next X - X", {"X": [1, 4, 9]}).take(5)
    [3, 5]
    >>> parse('guard where observation sequence guard = {("shut", 2), $}; end')
    <guard: "shut", for 2 steps; then anything>
    """
    from pylucid.syntax.programs import read_program

    given = {name: _input(value) for name, value in (inputs or {}).items()}
    read = read_program(Source.of(program), given)
    read.warn(stacklevel=2)
    return read.value


def _input(value: object) -> Node:
    return as_node(stream(value) if isinstance(value, list | range) else value)


def unparse(subject: object, claims: Iterable[ObservationSequence] | None = None) -> str:
    """A program that `parse` reads back: of an expression, evidence, a model, or a case and claims.

    Python's functions and iterators, and most of its objects, cannot be written: they are an error.

    >>> from pylucid import TIME
    >>> print(unparse(TIME.tag.wvr(TIME.tag % 2 == 0)))
    #.time wvr #.time % 2 == 0
    """
    from pylucid.expressions.printing import show
    from pylucid.syntax.cases.writing import written

    if isinstance(subject, Case):
        return written(subject, getattr(subject, "claims", ()) if claims is None else claims)
    if claims is not None:
        raise LucidTypeError(f"claims are written with a Case, not with a {type(subject).__name__}")
    if isinstance(subject, Model | EvidentialStatement | ObservationSequence | Observation):
        return written(subject, ())
    return show(as_node(subject), exact=True)
