"""Machines as SMT-LIB text, which Z3 reads many times faster than Python can call it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property

from pylucid.expressions.walking import postorder
from pylucid.reconstruction.symbolic.machine import Machine
from pylucid.reconstruction.symbolic.terms import Term, Variable

_NOW, _NEXT = "{0}", "{1}"


class Script(ABC):
    """A machine's formulas, for any step. No name in them comes from the user."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self._names: dict[Term, str] = {v: f"v{n}_" for n, v in enumerate(machine.variables)}

    @abstractmethod
    def number_sort(self, variable: Variable) -> str: ...

    @abstractmethod
    def numeral(self, value: int, like: Term) -> str: ...

    @abstractmethod
    def in_range(self, variable: Variable, name: str) -> str: ...

    @abstractmethod
    def arithmetic(self, op: str, term: Term, args: Sequence[tuple[Term, str]]) -> str:
        """A gate of these operands, which are numbers, but for the condition of an `ite`."""

    def sort(self, variable: Variable) -> str:
        return "Bool" if variable.is_truth else self.number_sort(variable)

    def name(self, variable: Variable, step: int | str) -> str:
        return f"{self._names[variable]}{step}"

    def literal(self, value: int, like: Term) -> str:
        return ("true" if value else "false") if like.is_truth else self.numeral(value, like)

    def is_at(self, variable: Variable, step: int, value: int) -> str:
        return f"(= {self.name(variable, step)} {self.literal(value, variable)})"

    def declarations(self, step: int) -> str:
        variables = self.machine.variables
        return "".join(f"(declare-const {self.name(v, step)} {self.sort(v)})" for v in variables)

    def parameters(self, variables: Iterable[Variable], step: int) -> str:
        return "".join(f"({self.name(v, step)} {self.sort(v)})" for v in variables)

    def in_ranges(self, variables: Iterable[Variable], step: int | str) -> str:
        numbers = (variable for variable in variables if not variable.is_truth)
        return conjunction(self.in_range(v, self.name(v, step)) for v in numbers)

    def starts(self) -> str:
        latches = self.machine.latches
        return conjunction(self.is_at(v, 0, v.first.low) for v in latches if v.first is not None)

    def holds(self, step: int) -> str:
        return self._holds.replace(_NOW, str(step))

    def goal(self, step: int) -> str:
        return self._goal.replace(_NOW, str(step))

    def moves(self, step: int) -> str:
        """From this step to the next."""
        return self._moves.replace(_NOW, str(step)).replace(_NEXT, str(step + 1))

    def formula(self, term: Term, step: int | str) -> str:
        opening, closing, texts = self._gates([term])
        return (opening + texts[term] + closing).replace(_NOW, str(step))

    def differ(self, step: int, other: int) -> str:
        pairs = (f"(= {self.name(v, step)} {self.name(v, other)})" for v in self.machine.latches)
        return f"(not {conjunction(pairs)})"

    @cached_property
    def _holds(self) -> str:
        ranges = self.in_ranges(self.machine.variables, _NOW)
        return f"(and {ranges} {self.formula(self.machine.holds, _NOW)})"

    @cached_property
    def _goal(self) -> str:
        return self.formula(self.machine.goal, _NOW)

    @cached_property
    def _moves(self) -> str:
        opening, closing, texts = self._gates(self.machine.latches.values())
        links = (
            self._gate("=", latch, [(latch, self.name(latch, _NEXT)), (value, texts[value])])
            for latch, value in self.machine.latches.items()
        )
        return opening + conjunction(links) + closing

    def _gates(self, roots: Iterable[Term]) -> tuple[str, str, dict[Term, str]]:
        """What opens and closes a `let` for each gate, and how to write each term inside them."""
        texts: dict[Term, str] = {}
        lets: list[str] = []
        for term in postorder(roots, self.machine.inputs):
            if isinstance(term, Variable):
                texts[term] = self.name(term, _NOW)
            elif term.is_constant:
                texts[term] = self.literal(term.low, term)
            else:
                args = [(arg, texts[arg]) for arg in self.machine.inputs(term)]
                texts[term] = name = f"g{len(lets)}"
                lets.append(f"(let (({name} {self._gate(term.op, term, args)}))")
        return "".join(lets), ")" * len(lets), texts

    def _gate(self, op: str, term: Term, args: Sequence[tuple[Term, str]]) -> str:
        if args[-1][0].is_truth:
            return f"({op} {' '.join(text for _, text in args)})"
        return self.arithmetic(op, term, args)


def conjunction(formulas: Iterable[str]) -> str:
    return f"(and true {' '.join(formulas)})"


class IntegerScript(Script):
    """Numbers as integers, for a machine that is linear."""

    def number_sort(self, variable: Variable) -> str:
        return "Int"

    def numeral(self, value: int, like: Term) -> str:
        return str(value) if value >= 0 else f"(- {-value})"

    def in_range(self, variable: Variable, name: str) -> str:
        return f"(<= 0 {name}) (<= {name} {variable.high})"

    def arithmetic(self, op: str, term: Term, args: Sequence[tuple[Term, str]]) -> str:
        texts = [text for _, text in args]
        if op in ("//", "%") and (divisor := args[1][0].low) < 0:
            # SMT-LIB's remainder is never negative; Python's has the divisor's sign.
            operands = f"(- {texts[0]}) {-divisor}"
            return f"(div {operands})" if op == "//" else f"(- (mod {operands}))"
        return f"({_ON_INTEGERS.get(op, op)} {' '.join(texts)})"


_ON_INTEGERS = {"//": "div", "%": "mod"}
_WRAPPING = {"+": "bvadd", "-": "bvsub", "*": "bvmul", "&": "bvand", "|": "bvor", "^": "bvxor"}


class BitScript(Script):
    """Numbers as bit-vectors, each as wide as its bounds need, and signed if it can be negative."""

    def number_sort(self, variable: Variable) -> str:
        return f"(_ BitVec {_width(variable.low, variable.high)})"

    def numeral(self, value: int, like: Term) -> str:
        return _bits(value, _width(like.low, like.high))

    def in_range(self, variable: Variable, name: str) -> str:
        fills_width = variable.high + 1 == 1 << _width(0, variable.high)
        return "" if fills_width else f"(bvule {name} {self.numeral(variable.high, variable)})"

    def is_at_most(self, variable: Variable, step: int, bound: int) -> str:
        """For a bound below its highest value."""
        if variable.is_truth:
            return self.is_at(variable, step, 0)
        return f"(bvule {self.name(variable, step)} {self.numeral(bound, variable)})"

    def arithmetic(self, op: str, term: Term, args: Sequence[tuple[Term, str]]) -> str:
        if op == "ite" or op in _WRAPPING:
            # The result fits its width, so whatever wraps around on the way does no harm.
            width = _width(term.low, term.high)
            texts = (text if arg.is_truth else _resized(arg, text, width) for arg, text in args)
            return f"({_WRAPPING.get(op, op)} {' '.join(texts)})"
        (a, _), (b, _) = args
        low = min(a.low, b.low)
        width = _width(low, max(a.high, b.high)) + (op == "//" and low < 0)
        x, y = (_resized(arg, text, width) for arg, text in args)
        if op == "=":
            return f"(= {x} {y})"
        if op == "<=":
            return f"({'bvsle' if low < 0 else 'bvule'} {x} {y})"
        if low >= 0:
            result = f"({'bvudiv' if op == '//' else 'bvurem'} {x} {y})"
        else:
            remainder = f"(bvsmod {x} {y})"
            result = f"(bvsdiv (bvsub {x} {remainder}) {y})" if op == "//" else remainder
        return _extended(result, width, _width(term.low, term.high), signed=low < 0)


def _width(low: int, high: int) -> int:
    if low >= 0:
        return high.bit_length() or 1
    return 1 + max((~low).bit_length(), max(high, 0).bit_length())


def _bits(value: int, width: int) -> str:
    return f"#b{value % (1 << width):0{width}b}"


def _resized(term: Term, text: str, width: int) -> str:
    if term.is_constant:
        return _bits(term.low, width)
    return _extended(text, _width(term.low, term.high), width, signed=term.low < 0)


def _extended(text: str, width: int, wanted: int, *, signed: bool) -> str:
    if wanted > width:
        return f"((_ {'sign' if signed else 'zero'}_extend {wanted - width}) {text})"
    return text if wanted == width else f"((_ extract {wanted - 1} 0) {text})"
