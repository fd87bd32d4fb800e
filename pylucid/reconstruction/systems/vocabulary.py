"""Making flat nodes over one model's dimensions, so that equal ones are the same object."""

from collections.abc import Hashable, Iterable, Sequence
from datetime import timedelta
from enum import Flag, auto
from functools import partial, reduce
from numbers import Integral
from operator import or_

from pylucid.contexts import Dimension, Marker
from pylucid.contexts.spelling import written
from pylucid.errors import LucidTypeError, LucidValueError, did_you_mean
from pylucid.expressions.algebra import EQUALITIES, OPERATORS, ORDERINGS, builtin_name
from pylucid.expressions.elapsed import Since
from pylucid.expressions.nodes import Apply, Constant, If, Node, Operator, Tag
from pylucid.expressions.walking import children, postorder
from pylucid.reconstruction.systems.formulas import Formula, Look
from pylucid.reconstruction.systems.slips import Slips
from pylucid.reconstruction.systems.timers import Test, exact

BITWISE = frozenset({"bitand", "bitor", "bitxor", "invert"})
_TESTS = EQUALITIES | ORDERINGS | {"not", "truth", "xor", "iseod", "isbod"}


class Kind(Flag):
    """The sorts of value that a node may have."""

    TRUTH = auto()
    NO_EVENT = auto()
    MARKER = auto()
    OTHER = auto()


def _as_truth(value: object) -> bool:
    if value is not None and not isinstance(value, Integral):
        raise LucidTypeError(f"a condition is true or false, but this one is {written(value)}")
    return bool(value)


AS_TRUTH = Operator("as_truth", _as_truth)
"""Refuses `door.tag` where `door.tag == "open"` was meant, which Python would hold true."""


class Vocabulary:
    def __init__(self, state: Sequence[Dimension], events: Sequence[Dimension]) -> None:
        self.dimensions = dict.fromkeys([*state, *events]).keys()
        self.events = set(events)
        """With `tests`, which like them have no tag in a run's last step."""
        self.tests: dict[Dimension, Test] = {}
        """Each after those that its condition reads."""
        self.kinds: dict[Node, Kind] = {}
        self._nodes: dict[Hashable, Node] = {}
        self._slips = Slips(self.dimensions, lambda d: self.look(d).dimension in self.events)
        self._looks: dict[Dimension, Look] = {}
        self._formulas: dict[Node, Formula] = {}

    def look(self, dimension: Dimension) -> Look:
        """What a dimension or an alias stands for."""
        if dimension in self.dimensions or dimension in self.tests:
            return Look(dimension, 0)
        if dimension not in self._looks:
            raise LucidValueError(self._lacking(dimension))
        return self._looks[dimension]

    def _lacking(self, dimension: Dimension) -> str:
        names = [d.name for d in self.dimensions]
        if dimension.name in names:
            return f"the model's dimension {dimension} is another one, with other tags or order"
        listing = ", ".join(names[:8]) + (", ..." if names[8:] else "")
        hint = did_you_mean(dimension, names[:1000])
        return f"the model has no dimension {dimension}: it has {listing}{hint}"

    def constant(self, value: object) -> Node:
        simple = value is None or type(value) in (bool, int, str, Marker)
        key = (type(value), value) if simple else ("object", id(value))
        return self._nodes.get(key) or self._add(key, Constant(value), _kind_of(value))

    def tag(self, dimension: Dimension, offset: int = 0) -> Node:
        dimension, already = self.look(dimension)
        look = Look(dimension, already + offset)
        if look in self._nodes:
            return self._nodes[look]
        tags = dimension.tags or ()
        kind = Kind.OTHER if isinstance(tags, range) else reduce(or_, map(_kind_of, tags))
        if dimension in self.events:
            kind |= Kind.NO_EVENT
        if not look.offset:
            return self._add(look, Tag(dimension), kind)
        alias = dimension.fresh()
        self._looks[alias] = look
        return self._add(look, Tag(alias), kind | Kind.MARKER)

    def apply(self, operator: Operator, *operands: Node) -> Node:
        key = (operator, operands)
        if key in self._nodes:
            return self._nodes[key]
        node = Apply(operator, operands)
        self._slips.check(node)
        if operator is AS_TRUTH:
            self._slips.check_boolean(*operands)
        kind = self._field_kind(node) or self._result(operator, [self.kinds[n] for n in operands])
        return self._add(key, node, kind)

    def since(self, since: Since, condition: Node) -> Node:
        """The comparison as the tag of a test, which `x < 5` and `x >= 5` share."""
        formula = self.formula(self.holds(condition))
        if not formula.is_local:
            raise LucidValueError(
                "since(...) takes a condition on one step, without prev or next; name the event"
                " that brings the change about"
            )
        strict, is_duration = since.comparison in ("lt", "ge"), isinstance(since.bound, timedelta)
        test = Test(formula, since.count, exact(since.bound), strict, is_duration)
        if test not in self._nodes:
            dimension = Dimension("since", (False, True)).fresh()
            self.tests[dimension] = test
            self.events.add(dimension)
            self._nodes[test] = self.tag(dimension)
        return self.op("eq", self._nodes[test], self.constant(since.comparison in ("lt", "le")))

    def tests_of(self, formulas: Iterable[Formula]) -> list[Dimension]:
        """The tests that these read, and those that their conditions do."""
        if not self.tests:
            return []
        read = {look.dimension for formula in formulas for look in formula.reads.values()}
        for dimension, test in reversed(self.tests.items()):
            if dimension in read:
                read.update(test.condition.reads)
        return [dimension for dimension in self.tests if dimension in read]

    def op(self, name: str, *operands: Node) -> Node:
        return self.apply(OPERATORS[name], *operands)

    def all_of(self, nodes: Iterable[Node]) -> Node:
        """One node or more, joined by `&`."""
        return reduce(partial(self.op, "bitand"), nodes)

    def choice(self, condition: Node, then: Node, otherwise: Node) -> Node:
        self._slips.check_condition(condition)
        if isinstance(condition, Constant) and isinstance(condition.value, bool):
            return then if condition.value else otherwise
        key = (If, condition, then, otherwise)
        kind = self.kinds[then] | self.kinds[otherwise] | (self.kinds[condition] & Kind.MARKER)
        return self._nodes.get(key) or self._add(key, If(condition, then, otherwise), kind)

    def holds(self, node: Node) -> Node:
        """True where the node is true; False where it is false or a marker."""
        self._slips.check_condition(node)
        kind, false = self.kinds[node], self.constant(False)
        truth = node if kind in Kind.TRUTH | Kind.MARKER else self.apply(AS_TRUTH, node)
        if Kind.MARKER not in kind:
            return truth
        key = ("holds", node)
        unmarked = self.op("bitor", self.op("iseod", node), self.op("isbod", node))
        return self._nodes.get(key) or self._add(key, If(unmarked, false, truth), Kind.TRUTH)

    def formula(self, node: Node) -> Formula:
        if node not in self._formulas:
            read = (n.dimension for n in postorder([node], children) if isinstance(n, Tag))
            self._formulas[node] = Formula(node, {d: self.look(d) for d in read})
        return self._formulas[node]

    def tag_formula(self, dimension: Dimension) -> Formula:
        return self.formula(self.tag(dimension))

    def reads_event(self, node: Node) -> bool:
        return any(look.dimension in self.events for look in self.formula(node).reads.values())

    def _add(self, key: Hashable, node: Node, kind: Kind) -> Node:
        self._nodes[key], self.kinds[node] = node, kind
        return node

    def _field_kind(self, node: Apply) -> Kind | None:
        """A field of a dimension's tags has only the values that they give it."""
        match builtin_name(node), node.operands:
            case "field", (Tag(Dimension(tags=tuple() as tags)) as record, Constant(str() as name)):
                kinds = (_kind_of(getattr(tag, name)) for tag in tags if hasattr(tag, name))
                return reduce(or_, kinds, self.kinds[record] & Kind.MARKER)
        return None

    @staticmethod
    def _result(operator: Operator, operands: list[Kind]) -> Kind:
        name = operator.name if OPERATORS.get(operator.name) is operator else None
        taken = reduce(or_, operands, Kind(0))
        passed = Kind(0) if operator.sees_markers else taken & Kind.MARKER
        logical = name in BITWISE and taken in Kind.TRUTH | Kind.MARKER
        if name in _TESTS or logical or operator is AS_TRUTH:
            return Kind.TRUTH | passed
        if name is None or name in ("item", "element", "field", "method", "tag_at"):
            return Kind.OTHER | Kind.MARKER
        return Kind.OTHER | passed


def _kind_of(value: object) -> Kind:
    if isinstance(value, Marker):
        return Kind.MARKER
    return Kind.TRUTH if isinstance(value, bool) else Kind.OTHER
