"""What an expression's shape shows about where it begins and ends."""

from pylucid.contexts import Dimension, Marker, bod, eod
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.fixpoint import Facts
from pylucid.expressions.nodes import Apply, Call, Constant, Derived, Function, If, Node, Variable
from pylucid.expressions.sequences import Tape
from pylucid.expressions.walking import Part, references

_NEITHER: frozenset[Marker] = frozenset()
_EITHER = frozenset({bod, eod})

_FETCHING = frozenset({"item", "field", "method", "element", "tag_at", None})
"""The operators whose result may be anything; None stands for users' own."""

_SHIFTS = frozenset({"first", "second", "next", "prev", "fby", "upon", "nupon"})
_SELECTIONS = frozenset({"wvr", "nwvr", "asa", "nasa"})


class Markers(Facts[frozenset[Marker]]):
    """The markers that a part may have as its value. With no `eod`, it surely never ends."""

    least = _NEITHER

    def infer(self, part: Part) -> frozenset[Marker]:
        passed_on = _NEITHER.union(*(self[used] for used in references(part)))
        match part:
            case Constant():
                return frozenset({part.value}) if isinstance(part.value, Marker) else _NEITHER
            case Variable(is_defined=False) | Function(is_defined=False):
                return _EITHER
            case Call() if not all(d.is_integer for d in part.dimensions):
                return _EITHER
            case Apply() if builtin_name(part) in _FETCHING:
                return _EITHER
            case Apply() if part.operator.sees_markers:
                return _NEITHER
            case Derived(name="pby") if eod not in self[part.operands[1]]:
                return self[part.operands[1]]
            case Derived(dimension=Dimension() as d):
                if d.is_integer and part.name in _SHIFTS:
                    return passed_on
                return passed_on | {bod} if d.is_integer and part.name in _SELECTIONS else _EITHER
        return passed_on


class Finite(Facts[bool]):
    """Whether a part is surely `eod` at every tag from some tag on."""

    least = False

    def __init__(self, along: Dimension, markers: Markers) -> None:
        self.along = along
        self._markers = markers

    def infer(self, part: Part) -> bool:
        match part:
            case Variable(is_defined=True):
                return self[part.definition]
            case Apply() if not part.operator.sees_markers:
                return self._passes_eod(part.operands)
            case If():
                return self[part.condition]
            case Derived(name="and" | "or"):
                return self[part.operands[0]]
            case Derived(name="elements", operands=(Constant(value=values),)):
                return part.dimension is self.along and not isinstance(values, Tape)
            case Derived(name="next" | "prev" | "fby" | "pby" | "wvr" | "nwvr" | "rwvr" | "nrwvr"):
                return part.dimension is self.along and self[part.operands[-1]]
        return False

    def _passes_eod(self, operands: tuple[Node, ...]) -> bool:
        """The first marker wins, so nothing to the left of a finite operand may stay `bod`."""
        for operand in operands:
            if self[operand] or bod in self._markers[operand]:
                return self[operand]
        return False
