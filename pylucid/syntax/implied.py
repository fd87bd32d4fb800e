"""Dimensions that no statement declares, and that context literals imply."""

from collections import defaultdict
from collections.abc import Iterator
from difflib import get_close_matches

from pylucid.expressions.printing.notation import DEFAULT_DIMENSION
from pylucid.streams import Dimension
from pylucid.syntax.grammar import Tree, tokens, trees
from pylucid.syntax.lexemes import name_of, value_of
from pylucid.syntax.scope import Meaning
from pylucid.syntax.shapes import path_of, role_of, subtrees
from pylucid.syntax.source import Source


def implied(program: Tree, source: Source) -> dict[str, Meaning]:
    """`[door:open]` implies the dimension `door`, with the tags that such literals give it.

    A slip of the pen must not make a dimension. So a model implies none, nor does a program
    without evidence that declares some, and no name is implied that is close to a declared one.
    """
    parts = list(subtrees(program))
    kinds = {part.data for part in parts}
    if any(map(role_of, parts)) or ("dimensions" in kinds and "evidence" not in kinds):
        return {}
    declared = {DEFAULT_DIMENSION, *_names(parts, source, "names")}
    defined = declared | _defined(parts, source)
    meanings: dict[str, Meaning] = {}
    listed: dict[str, list[object]] = defaultdict(list)
    for name, tag in _pairs(parts, source):
        if name not in defined and (
            name in listed or not get_close_matches(name, declared, 1, 0.8)
        ):
            values = listed[name]
            if tag.data == "literal":
                values.append(value_of((tokens(tag) or tokens(trees(tag)[0]))[0], source))
            elif tag.data == "name" and (word := name_of(tokens(tag)[0], source)) not in defined:
                values.append(word)
                meanings[word] = word
    for name, tags in listed.items():
        is_counted = all(type(tag) is int for tag in tags)
        with source.blaming(program):
            meanings[name] = (
                Dimension(name) if is_counted else Dimension(name, [*dict.fromkeys(tags)])
            )
    return meanings


def _pairs(parts: list[Tree], source: Source) -> Iterator[tuple[str, Tree]]:
    for context in (part for part in parts if part.data == "context"):
        for key, tag in map(trees, trees(context)):
            token, *inner = path_of(key, source)
            if not inner:
                yield name_of(token, source), tag


def _defined(parts: list[Tree], source: Source) -> set[str]:
    """Every name that any clause gives a meaning, and the built-in ones."""
    heads = [trees(part)[0] for part in parts if part.data in ("definition", "current")]
    heads += (trees(part)[2] for part in parts if part.data == "equation")
    inside = [part for head in heads for part in subtrees(head)]
    return {
        "index",
        "inf",
        *_names(inside, source, "name", "member"),
        *_names(parts, source, "evidence"),
    }


def _names(parts: list[Tree], source: Source, *kinds: str) -> Iterator[str]:
    return (
        name_of(token, source) for part in parts if part.data in kinds for token in tokens(part)
    )
