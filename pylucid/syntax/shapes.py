"""Taking a parse tree apart by its shape, before its names mean anything."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from lark import Token

from pylucid.errors import did_you_mean
from pylucid.syntax.grammar import Tree, tokens, trees
from pylucid.syntax.lexemes import name_of
from pylucid.syntax.source import Source, span_of


def ungrouped(tree: Tree) -> Tree:
    while tree.data == "group":
        tree = trees(tree)[0]
    return tree


def outermost(program: Tree) -> tuple[Tree, list[Tree]]:
    """A program's head, and the statements of its outermost clause."""
    [tree] = trees(program)
    head, *statements = trees(tree) if tree.data == "where" else [tree]
    return head, statements


def is_word(tree: Tree, word: str) -> bool:
    return tree.data == "name" and tokens(tree) == [word]


def members(tree: Tree) -> list[Tree]:
    """Those of `{a, b}`. Anything else is its own only member."""
    return trees(trees(tree)[0]) if tree.data == "set" else [tree]


def operands(tree: Tree, *operators: str) -> list[Tree]:
    """`a`, `b` and `c`, of `a fby b fby c`."""
    found, pending = [], [tree]
    while pending:
        part = ungrouped(pending.pop())
        words = tokens(trees(part)[1]) if part.data == "derived" else tokens(part)
        if part.data in ("derived", "lucx", "infix") and words[0] in operators:
            pending += trees(part)[-1], trees(part)[0]
        else:
            found.append(part)
    return found


def split_callee(callee: Tree) -> tuple[Tree, list[Tree] | list[Token]]:
    """The function and the dimensions of `f[d, e]` or `f.d.e`."""
    if callee.data == "index":
        function, dimensions = trees(callee)
        return function, trees(dimensions)
    return split_members(callee)


def split_members(tree: Tree) -> tuple[Tree, list[Token]]:
    """`a` and the names after it, of `a.b.c`."""
    after = []
    while tree.data == "member":
        after.append(tokens(tree)[0])
        tree = trees(tree)[0]
    return tree, after[::-1]


def called(tree: Tree) -> Token | None:
    """The name of the function, if this is a call."""
    head = split_callee(trees(tree)[0])[0] if tree.data == "call" else None
    return tokens(head)[0] if head is not None and head.data == "name" else None


def path_of(tree: Tree, source: Source) -> list[Token]:
    """A dimension: `d`, `outer.inner`, or as GIPSY's evidence has it, `port-state`."""
    words = operands(tree, "-")
    if words[1:] and all(word.data == "name" for word in words):
        name = "-".join(tokens(word)[0] for word in words)
        if name == source.text[slice(*span_of(tree))]:
            return [Token.new_borrow_pos("NAME", name, tokens(words[0])[0])]
    head, inner = split_members(tree)
    if head.data != "name":
        raise source.error(tree, "expected the name of a dimension")
    return [*tokens(head), *inner]


def role_of(statement: Tree) -> str | None:
    """`state` or `event`, if it declares dimensions of a model."""
    words = tokens(statement) if statement.data == "dimensions" else []
    return str(words[0]) if words else None


def flowing_name(statement: Tree) -> Token | None:
    """The name that it declares, if that is of evidence or a clock."""
    place = {"evidence": -1, "clock": 1}.get(statement.data)
    return None if place is None else tokens(statement)[place]


def subtrees(tree: Tree) -> Iterator[Tree]:
    """The tree and all below it, in the order of the text."""
    pending = [tree]
    while pending:
        yield (part := pending.pop())
        pending += reversed(trees(part))


class Arguments(NamedTuple):
    """What stands between the brackets of a call or a tuple."""

    positional: list[Tree]
    options: dict[str, Tree]
    """Those written `name: value`."""

    @classmethod
    def of(cls, tree: Tree, source: Source, allowed: Collection[str] | None = None) -> "Arguments":
        given = cls([], {})
        for part in trees(trees(tree)[1] if tree.data == "call" else tree):
            if part.data != "pair":
                given.positional.append(part)
                continue
            key, value = trees(part)
            name = name_of(tokens(key)[0], source) if key.data == "name" else "this"
            if allowed is not None and name not in allowed:
                known = f"; there are {', '.join(allowed)}" if allowed else ""
                hint = did_you_mean(name[:100], allowed) or known
                raise source.error(key, f"{name} is not an option here{hint}")
            if given.options.setdefault(name, value) is not value:
                raise source.error(key, f"{name} is given twice")
        return given


def has_story_options(tree: Tree) -> bool:
    """Whether a tuple is a listed story with its weight, clock or name.

    With a whole number, `({...}, 1)` is one observation of a context set, and its `min`.
    """
    inside, *rest = trees(tree)
    if not rest or ungrouped(inside).data not in ("set", "list", "derived", "tuple"):
        return False
    keys = [tokens(trees(part)[0]) if part.data == "pair" else [] for part in rest]
    is_weight = rest[0].data == "literal" and [t.type for t in tokens(rest[0])] == ["FLOAT"]
    return all(key in (["weight"], ["clock"], ["name"]) for key in keys[is_weight:])
