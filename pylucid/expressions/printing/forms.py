"""The written form of each kind of node, with a slot for each operand."""

from collections.abc import Callable, Iterable, Sequence, Sized
from typing import NamedTuple, TypeAlias

from pylucid.contexts import Dimension
from pylucid.errors import UnsupportedError
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.elapsed import Since
from pylucid.expressions.nodes import (
    Apply,
    At,
    AtContext,
    BuildContext,
    Call,
    Constant,
    Derived,
    Function,
    Here,
    If,
    Node,
    Parameter,
    Tag,
    Variable,
)
from pylucid.expressions.printing.conditions import CONNECTIVES, Conditions
from pylucid.expressions.printing.literals import Literal, duration
from pylucid.expressions.printing.notation import (
    BY_NAME,
    INFIX,
    MOVES,
    PREFIX,
    STREAM_OPERATORS,
    Level,
    identifier,
    is_default,
    visible,
)
from pylucid.expressions.sequences import Tape


class Slot(NamedTuple):
    """An operand, which needs brackets if it binds more loosely than `level`."""

    node: Node
    level: Level = Level.STREAM


Piece: TypeAlias = str | Slot


class Form(NamedTuple):
    level: Level
    pieces: Sequence[Piece]


Named: TypeAlias = Variable | Function | Parameter | Dimension


class Forms:
    """If `exact`, a form parses back to the same node, or there is an error."""

    def __init__(
        self, name_of: Callable[[Named], str], *, exact: bool, names_time: bool = False
    ) -> None:
        self._name_of = name_of
        self._exact, self._names_time = exact, names_time
        self._conditions = Conditions()
        self._reads_out = not exact
        """Whether `&` between conditions is written `and`, which is another node."""

    def of(self, node: Node) -> Form:
        match node:
            case Constant():
                text = self.literal().value(node.value)
                return Form(Level.SIGN if text.startswith("-") else Level.ATOM, [text])
            case Variable() | Parameter():
                return _atom(self.name(node))
            case Tag():
                return _atom(self._tag(node.dimension))
            case Here():
                return _atom("#")
            case Apply():
                return self._application(node)
            case Derived():
                return self._derived(node)
            case If():
                then = (" then ", Slot(node.then), " else ", Slot(node.otherwise))
                return Form(Level.CHOICE, ["if ", Slot(node.condition), *then, " fi"])
            case At() | AtContext():
                return self._at(node)
            case BuildContext():
                pairs = zip(node.dimensions, node.tags, strict=True)
                return _atom("[", *_listed([f"{self.path(d)}:", Slot(t)] for d, t in pairs), "]")
            case Call():
                return _call(self.signature(node.function, node.dimensions), node.arguments)
        opening = "".join(f"\\local.{self.path(d)}(" for d in node.dimensions) or "("
        return _atom(opening, Slot(node.body), ")" * max(len(node.dimensions), 1))

    def name(self, named: Named) -> str:
        return identifier(self._name_of(named))

    def path(self, dimension: Dimension) -> str:
        """`d`, or `outer.inner`."""
        if dimension.outer is None or dimension.member is None:
            return self.name(dimension)
        return f"{self.path(dimension.outer)}.{identifier(dimension.member.name)}"

    def signature(self, function: Function, dimensions: Sequence[Dimension]) -> str:
        along = f"[{', '.join(map(self.path, dimensions))}]" if dimensions else ""
        return self.name(function) + along

    def literal(self) -> Literal:
        return Literal(self.path, exact=self._exact)

    def _along(self, dimension: Dimension | None) -> str:
        if dimension is None or (is_default(dimension) and self.path(dimension) == dimension.name):
            return ""
        return f".{self.path(dimension)}"

    def _tag(self, dimension: Dimension) -> str:
        # `door == "open"` means the same as `#.door == "open"`, and reads better.
        is_plain = not self._exact and not dimension.is_integer
        return self.path(dimension) if is_plain else f"#.{self.path(dimension)}"

    def _at(self, node: At | AtContext) -> Form:
        along, target = "", node.tag if isinstance(node, At) else node.context
        if isinstance(target, Apply) and builtin_name(target) == "destination":
            # This is what `@` alone means: a context if it is one, or else a tag of TIME.
            dimension, value = target.operands
            if isinstance(dimension, Constant) and not self._along(dimension.value):
                target = value
        if isinstance(node, At):
            is_number = isinstance(target, Constant) and type(target.value) is int
            along = self._along(node.dimension) if is_number else f".{self.path(node.dimension)}"
        # Readers disagree on how far `@` reaches, so arithmetic beside it gets brackets.
        body = Level.AT if isinstance(node.body, At | AtContext) else Level.MOVE
        return Form(Level.AT, [Slot(node.body, body), f" @{along} ", Slot(target, Level.SIGN)])

    def _application(self, node: Apply) -> Form:
        name, operands = builtin_name(node), node.operands
        if isinstance(node.operator, Since):
            return self._since(node.operator, operands[0])
        if name in ("project", "hide") and (dimensions := self._dimension_set(operands[1])):
            return Form(Level.CALCULUS, [*operation(name, operands).pieces[:-1], dimensions])
        if name in CONNECTIVES and self._reads_out and node in self._conditions:
            level, pieces = operation(CONNECTIVES[name], operands)
            # Among plain conditions, `a and (b and c)` says no more than `a and b and c`.
            last = pieces[-1] if name == "invert" else Slot(operands[1], level)
            return Form(level, [*pieces[:-1], last])
        if name in INFIX or name in PREFIX:
            return operation(name, operands)
        if name == "item":
            return self._item(*operands)
        if name == "tuple":
            return _atom("(", *_slots(operands), ",)" if len(operands) == 1 else ")")
        if name == "context_set":
            return _atom("{", *_slots(operands), "}")
        return _call(f"\\{name}", operands) if name in BY_NAME else self._python(node)

    def _since(self, since: Since, condition: Node) -> Form:
        count = f", count: {since.count}" if since.count != 1 else ""
        bound = duration(since.bound) or self.literal().value(since.bound)
        symbol, level = INFIX[since.comparison]
        return Form(level, ["since(", Slot(condition), f"{count}) {symbol} {bound}"])

    def _python(self, node: Apply) -> Form:
        name, operands = node.operator.name, node.operands
        if self._exact:
            raise UnsupportedError(
                f"{name}() calls Python, which cannot be written as Lucid text; "
                "say it with the stream operators, or with a @function"
            )
        if builtin_name(node) in ("field", "method") and isinstance(operands[1], Constant):
            member = f".{visible(str(operands[1].value))}"
            rest = _call(member, operands[2:]).pieces if name == "method" else [member]
            return _atom(Slot(operands[0], Level.ATOM), *rest)
        return _call(visible(name), operands)

    def _dimension_set(self, node: Node) -> str | None:
        members = node.value if isinstance(node, Constant) else None
        if isinstance(members, tuple) and all(isinstance(d, Dimension) for d in members):
            return f"{{{', '.join(map(self.path, members))}}}"
        return None

    def _item(self, whole: Node, key: Node) -> Form:
        if isinstance(key, Constant) and isinstance(key.value, Dimension):
            # After `#`, a tag or a number, a dot would mean something else.
            is_clear = isinstance(whole, Variable | Parameter | Call | BuildContext)
            level = Level.ATOM if is_clear else Level.BRACKETED
            return _atom(Slot(whole, level), f".{self.path(key.value)}")
        return _atom(Slot(whole, Level.ATOM), "[", Slot(key), "]")

    def _derived(self, node: Derived) -> Form:
        name, operands, along = node.name, node.operands, self._along(node.dimension)
        if name in INFIX:
            return operation(name, operands)
        if self._names_time and node.dimension is not None and name != "elements":
            along = f".{self.path(node.dimension)}"
        if name in MOVES:
            return Form(Level.MOVE, [f"{name}{along} ", Slot(operands[0], Level.MOVE)])
        if name in STREAM_OPERATORS:
            left, right = operands
            is_chain = isinstance(right, Derived) and name == right.name == "fby"
            after = Slot(right, Level.STREAM if is_chain else Level.OR)
            return Form(Level.STREAM, [Slot(left, Level.OR), f" {name}{along} ", after])
        source = operands[0]
        if name == "elements" and isinstance(source, Constant) and _is_sequence(source.value):
            return Form(Level.MOVE, [f"<{self.literal().elements(source.value)}>{along}"])
        return _call(f"\\{name}{along}", operands)


def operation(name: str, operands: Sequence[Node]) -> Form:
    """A prefix or infix operator, by its name in the algebra."""
    if name in PREFIX:
        symbol, level = PREFIX[name]
        # `not a == b` is right, and easily misread.
        inner = Level.POWER if level < Level.POWER else level
        return Form(level, [symbol + " " * symbol.isalpha(), Slot(operands[0], inner)])
    symbol, level = INFIX[name]
    before, after = level, Level(level + 1)
    if level is Level.POWER:
        before, after = Level.ATOM, Level.SIGN
    elif level is Level.COMPARISON:
        before = after = Level.CALCULUS
    return Form(level, [Slot(operands[0], before), f" {symbol} ", Slot(operands[1], after)])


def _is_sequence(value: object) -> bool:
    return isinstance(value, Tape | Sized) and not isinstance(value, dict | set | frozenset)


def _atom(*pieces: Piece) -> Form:
    return Form(Level.ATOM, pieces)


def _call(head: str, operands: Sequence[Node]) -> Form:
    return _atom(f"{head}(", *_slots(operands), ")")


def _slots(operands: Sequence[Node]) -> list[Piece]:
    return _listed([Slot(operand)] for operand in operands)


def _listed(entries: Iterable[Sequence[Piece]]) -> list[Piece]:
    return [piece for entry in entries for piece in (", ", *entry)][1:]
