"""The operational semantics: one function for each rule, under its published name.

A rule yields each premise as a subject and a context, is sent that premise's value, and returns
the value of its conclusion. `reference` runs them.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Any, TypeAlias

from pylucid.contexts import Context, ContextSet, Dimension, Marker, moved
from pylucid.errors import DefinitionError
from pylucid.expressions.equations import unfold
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
    Operator,
    Parameter,
    Tag,
    Variable,
    Where,
)
from pylucid.expressions.substitution import Template


@dataclass(frozen=True)
class Declaration:
    """What a `where` clause says: some dimensions, or the definition of one name."""

    of: tuple[Dimension, ...] | Variable | Function


@dataclass(frozen=True)
class Substitution:
    """`E'[id ← E]`. It is a premise so that the warehouse makes each copy only once."""

    of: Call | Derived


Subject: TypeAlias = Node | Operator | Dimension | Function | Declaration | Substitution
Premises: TypeAlias = Generator[tuple[Subject, Context], Any, Any]
Rule: TypeAlias = Callable[[Any, Context], Premises]

ANYWHERE = Context()
"""The context of a premise that holds in every context."""


def E_cid(constant: Constant, context: Context) -> Premises:
    """A constant is its value."""
    yield from ()
    return constant.value


def E_opid(operator: Operator, context: Context) -> Premises:
    """An operator is itself."""
    yield from ()
    return operator


def E_did(dimension: Dimension, context: Context) -> Premises:
    """A dimension is itself."""
    yield from ()
    return dimension


def E_E_did(dimension: Dimension, context: Context) -> Premises:
    """`outer.inner` is a dimension, if `outer` is one."""
    assert dimension.outer is not None
    yield dimension.outer, ANYWHERE
    return dimension


def E_fid(function: Function, context: Context) -> Premises:
    """A function is itself, if it is declared."""
    yield Declaration(function), ANYWHERE
    return function


def E_vid(variable: Variable, context: Context) -> Premises:
    """A variable has the value of its definition."""
    definition = yield Declaration(variable), ANYWHERE
    return (yield definition, context)


def E_op(node: Apply, context: Context) -> Premises:
    """`f(E1, ..., En)` is f of the operands' values, or the first marker among them."""
    operator = yield node.operator, ANYWHERE
    values = []
    for operand in node.operands:
        value = yield operand, context
        if isinstance(value, Marker) and not operator.sees_markers:
            return value
        values.append(value)
    return operator.function(*values)


def E_fct(node: Call | Derived, context: Context) -> Premises:
    """A call has the value of the function's body, with the arguments put in by name."""
    if isinstance(node, Call):
        yield node.function, ANYWHERE
    body = yield Substitution(node), ANYWHERE
    return (yield body, context)


def E_c(node: If, context: Context) -> Premises:
    """The premise that `E_cT` and `E_cF` share. A marker is neither, and is passed on."""
    condition = yield node.condition, context
    if isinstance(condition, Marker):
        return condition
    return (yield from (E_cT if condition else E_cF)(node, context))


def E_cT(node: If, context: Context) -> Premises:
    """`if true then E' else E''` is E'."""
    return (yield node.then, context)


def E_cF(node: If, context: Context) -> Premises:
    """`if false then E' else E''` is E''."""
    return (yield node.otherwise, context)


def E_tag(node: Tag, context: Context) -> Premises:
    """`#.d` is the tag of d in the context."""
    dimension = yield node.dimension, ANYWHERE
    return dimension.read(context)


def E_at(node: At, context: Context) -> Premises:
    """`E @.d E'` is E, in the context with d at the value of E'."""
    dimension = yield node.dimension, ANYWHERE
    tag = yield node.tag, context
    if isinstance(tag, Marker):
        return tag
    return (yield node.body, dimension.write(context, tag))


def E_w(node: Where, context: Context) -> Premises:
    """`E where Q` is E, in the context that Q makes."""
    inside = yield Declaration(node.dimensions), context
    return (yield node.body, inside)


def Q_dim(declaration: Declaration, context: Context) -> Premises:
    """`dimension d` puts d at its first tag."""
    assert isinstance(declaration.of, tuple)
    yield from ()
    return moved(context, {d: d.first for d in declaration.of})


def Q_id(declaration: Declaration, context: Context) -> Premises:
    """`id = E` gives a variable its definition."""
    assert isinstance(declaration.of, Variable)
    yield from ()
    return declaration.of.definition


def Q_fid(declaration: Declaration, context: Context) -> Premises:
    """`id(id1, ..., idn) = E` gives a function its body."""
    assert isinstance(declaration.of, Function)
    yield from ()
    return Template(declaration.of)


def QQ(declaration: Declaration, context: Context) -> Premises:
    """`Q Q'` is Q' in the context that Q makes."""
    assert isinstance(declaration.of, tuple)
    context = yield Declaration(declaration.of[:1]), context
    return (yield Declaration(declaration.of[1:]), context)


def E_hash_cxt(node: Here, context: Context) -> Premises:
    """`#` is the context."""
    yield from ()
    return context


def E_construction_cxt(node: BuildContext, context: Context) -> Premises:
    """`[d1:E1, ..., dn:En]` is the context of those pairs, or the first marker among the tags."""
    pairs = {}
    for name, expression in zip(node.dimensions, node.tags, strict=True):
        dimension = yield name, ANYWHERE
        pairs[dimension] = tag = yield expression, context
        if isinstance(tag, Marker):
            return tag
    return Context(pairs)


def E_at_cxt(node: AtContext, context: Context) -> Premises:
    """`E @ E'` is E, in the context overridden by the value of E'."""
    target = yield node.context, context
    if isinstance(target, Marker):
        return target
    if not isinstance(target, ContextSet):
        return (yield node.body, moved(context, target))
    values = {}
    for member in target:
        values[member] = yield node.body, moved(context, member)
    return values


def substitute(substitution: Substitution, context: Context) -> Premises:
    node = substitution.of
    if isinstance(node, Derived):
        return unfold(node)
    template = yield Declaration(node.function), ANYWHERE
    return template.instance(node)


def escaped(parameter: Parameter, context: Context) -> Premises:
    raise DefinitionError(
        f"{parameter.name} is an argument of a @function, and has a value only in a call of it;"
        " return a stream from the function instead of evaluating one inside it"
    )


_RULES: dict[type, Rule] = {
    Constant: E_cid,
    Operator: E_opid,
    Function: E_fid,
    Variable: E_vid,
    Apply: E_op,
    Call: E_fct,
    Derived: E_fct,
    If: E_c,
    Tag: E_tag,
    At: E_at,
    Where: E_w,
    Here: E_hash_cxt,
    BuildContext: E_construction_cxt,
    AtContext: E_at_cxt,
    Substitution: substitute,
    Parameter: escaped,
}


def rule_for(subject: Subject) -> Rule:
    """The one rule whose conclusion has the subject's form."""
    if isinstance(subject, Dimension):
        return E_did if subject.outer is None else E_E_did
    if not isinstance(subject, Declaration):
        return _RULES[type(subject)]
    if isinstance(subject.of, tuple):
        return QQ if len(subject.of) > 1 else Q_dim
    return Q_id if isinstance(subject.of, Variable) else Q_fid
