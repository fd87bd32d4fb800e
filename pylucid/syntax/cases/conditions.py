"""What conditions mean in a program about evidence, and the slips that would change a verdict."""

from functools import partial, reduce

from pylucid.contexts import Context, ContextSet, Dimension
from pylucid.expressions.algebra import builtin_name
from pylucid.expressions.equations import derived
from pylucid.expressions.nodes import Apply, BuildContext, Constant, Derived, Node, Tag, Variable
from pylucid.expressions.printing.notation import quoted
from pylucid.expressions.walking import postorder
from pylucid.forensic import properties
from pylucid.streams import Stream
from pylucid.syntax.grammar import Tree, tokens
from pylucid.syntax.lexemes import name_of
from pylucid.syntax.scope import Scope
from pylucid.syntax.source import Source


def resolved(node: Node) -> Node:
    """What a name, or a name for a name, stands for."""

    def defining(part: Node) -> list[Node]:
        return [part.definition] if isinstance(part, Variable) and part.is_defined else []

    return next(postorder([node], defining))


def truth(node: Node, place: Tree, source: Source) -> Node:
    """Under `and`, `or`, `not` and `if`, a context says that the step has its tags."""
    match resolved(node):
        case Constant(value=Context() | ContextSet() as stated):
            return properties.node_of(stated)
        case BuildContext(dimensions=dimensions, tags=tags):
            return properties.node_of(dict(zip(dimensions, map(Stream, tags), strict=True)))
        case Apply(operands=members) as whole if builtin_name(whole) == "context_set":
            tests = [truth(member, place, source) for member in members]
            return reduce(partial(derived, "or"), tests)
        case Derived(name="prev" | "next" as move, operands=(moved,), dimension=along):
            inside = truth(moved, place, source)
            return node if inside is moved else derived(move, inside, dimension=along)
        case Constant(value=str() | frozenset()):
            raise source.error(place, "a tag is not true or false; compare its dimension with it")
        case Tag(dimension=d) if d.tags and isinstance(d.tags[0], str):
            raise source.error(place, f"the tag of {d} is not true or false; compare it")
    return node


def check_tag(dimension: Dimension, written: Tree, scope: Scope) -> None:
    """`act == locked` must not quietly mean the dimension `locked`, if `act` has that tag."""
    meaning = scope.named(written)
    if meaning is not None and not isinstance(meaning, str) and scope.roles():
        name = name_of(tokens(written)[0], scope.source)
        if dimension.has(name):
            cause = (
                f"{name} is a tag of {dimension}, and a name too; write {quoted(name)} for the tag"
            )
            raise scope.source.error(written, f"{cause}, or ({name}) for the other")
