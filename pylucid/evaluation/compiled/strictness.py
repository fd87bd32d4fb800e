"""Whether a loop may stand in for evaluation on demand.

A loop computes every stage at every tag. That is allowed where each of those values would have
been demanded anyway, or where the stage is plain arithmetic that nobody can see being done.
"""

import sys
from collections.abc import Iterable

from pylucid.contexts import Marker
from pylucid.evaluation.compiled.recurrence import Read, Recurrence, Stage
from pylucid.evaluation.failures import Unfit
from pylucid.expressions.algebra import EQUALITIES, ORDERINGS, builtin_name
from pylucid.expressions.equations import shift_of
from pylucid.expressions.extent import Finite
from pylucid.expressions.nodes import Apply, At, Constant, Derived, If, Node, Tag, Variable
from pylucid.expressions.walking import Part, postorder, walk

NUMBERS = frozenset({bool, int, float})
_NUMERIC = NUMBERS | {Marker}
_MOVES = frozenset({"fby", "next", "prev", "first", "second", "elements", "and", "or"})
_CHEAP = frozenset(
    {"add", "sub", "neg", "abs", "mod", "floordiv", "truediv", "bitand", "bitor", "bitxor"}
    | {"invert", "not", "truth", "xor", "iseod", "isbod"}
    | EQUALITIES
    | ORDERINGS
)
"""On numbers, none of these gives a result much longer than its operands."""


def guesses(recurrence: Recurrence, *, every: bool) -> bool:
    """Whether the loop computes anything that may not be needed; `Unfit` if that could be seen.

    `every` says that all of the result's values are wanted, and not just the last.
    """
    result, stages = recurrence.result, recurrence.stages
    needs = {stage: _needs(recurrence, stage) for stage in (result, *stages)}

    def newest_needed(roots: Iterable[Stage]) -> set[Stage]:
        return set(postorder(roots, lambda stage: recurrence.tight(stage, needs[stage])))

    def needed_by(stage: Stage) -> list[Stage]:
        return [read.stage for read in needs[stage]]

    if every:
        dense = newest_needed([result])
    else:
        # With no chain of demands back to the start, one value is quicker on demand.
        needed = postorder([result], needed_by)
        if not any(stage in postorder(needed_by(stage), needed_by) for stage in needed):
            raise Unfit
        dense = newest_needed(s for s in newest_needed([result]) if Read(s, -1) in needs[s])
    unsure = [stage.node for stage in stages if stage not in dense]
    finite = Finite(recurrence.along, recurrence.program.markers)
    if not all(_is_unseen(part, finite) for part in walk(*unsure)):
        raise Unfit
    inner = [guesses(stage.selection, every=True) for stage in stages if stage.selection]
    return bool(unsure) or any(inner)


def _needs(recurrence: Recurrence, stage: Stage) -> set[Read]:
    """The reads that a stage's step makes whatever the values are."""
    markers = recurrence.program.markers

    def needs(node: Node) -> set[Read]:
        if node in recurrence.reads:
            return {recurrence.reads[node]}
        found: set[Read] = set()
        if isinstance(node, If) and node not in recurrence.invariants:
            found = needs(node.condition)
            if not markers[node.condition]:
                found |= needs(node.then) & needs(node.otherwise)
        elif isinstance(node, Apply) and node not in recurrence.invariants:
            for operand in node.operands:
                found |= needs(operand)
                if markers[operand]:
                    break
        return found

    return set() if stage.selection else needs(stage.step.definition)


def is_cheap(node: Apply) -> bool:
    if builtin_name(node) == "mul":
        return any(isinstance(operand, Constant) for operand in node.operands)
    return builtin_name(node) in _CHEAP


def _is_unseen(part: Part, finite: Finite) -> bool:
    match part:
        case Constant():
            return _is_numeric(part.value)
        case Apply():
            return is_cheap(part)
        case Derived(name="wvr" | "nwvr"):
            return part.dimension is finite.along and finite[part.operands[1]]
        case Derived():
            return part.name in _MOVES
        case At():
            return shift_of(part.tag, part.dimension) is not None
        case Tag():
            return part.dimension.is_integer
    return isinstance(part, If | Variable)


def _is_numeric(value: object) -> bool:
    numpy = sys.modules.get("numpy")
    if numpy is not None and isinstance(value, numpy.ndarray):
        return bool(value.ndim == 1 and value.dtype.kind in "biuf")
    if isinstance(value, tuple):
        return _NUMERIC.issuperset(map(type, value))
    return isinstance(value, range) or type(value) in _NUMERIC
