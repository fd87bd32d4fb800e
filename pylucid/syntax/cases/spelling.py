"""The expressions of a case as text: `door == "open"`, with Python's own kinds of tag by name."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import is_dataclass
from enum import Enum
from itertools import chain
from typing import Any

from pylucid.contexts import Dimension
from pylucid.contexts.spelling import tag_text
from pylucid.errors import UnsupportedError
from pylucid.expressions.algebra import ORDERINGS, apply, builtin_name
from pylucid.expressions.nodes import Apply, Constant, Derived, If, Node, Tag, Variable
from pylucid.expressions.origins import origins
from pylucid.expressions.printing import brief
from pylucid.expressions.printing.forms import Form, Forms, Slot
from pylucid.expressions.printing.literals import Literal, duration
from pylucid.expressions.printing.notation import Level
from pylucid.expressions.printing.text import Program
from pylucid.syntax.vocabulary import FUNCTIONS

_BY_VALUE = {*ORDERINGS, "bitand", "bitor", "bitxor", "invert", "add", "sub", "mul", "neg"}
"""Operators to which an enum or a dataclass may give a meaning that its name does not have."""


class Spelling(Program):
    """Many expressions, which share their definitions."""

    def __init__(self, nodes: Iterable[Node], dimensions: Sequence[Dimension]) -> None:
        listed = (d.tags for d in dimensions if isinstance(d.tags, tuple))
        tags = {tag for tags in listed for tag in map(_plain, tags) if isinstance(tag, str)}
        self.reserved = {*tags, *FUNCTIONS, "model", "claims"}
        whole = apply("tuple", *nodes, *map(Tag, dimensions))
        super().__init__(whole, exact=True, reserved=self.reserved)
        self.forms = _CaseForms(self, tags)

    def value(self, value: object) -> str:
        return self.forms.literal().value(value)


class _CaseForms(Forms):
    def __init__(self, program: Program, tags: set[str]) -> None:
        super().__init__(program.outline.names.__getitem__, exact=True)
        self._reads_out, self._tags = True, tags

    def literal(self) -> Literal:
        return _Tags(self.path, exact=True)

    def _tag(self, dimension: Dimension) -> str:
        is_clear = not dimension.is_integer and dimension.name not in self._tags
        return self.path(dimension) if is_clear else super()._tag(dimension)

    def _application(self, node: Apply) -> Form:
        name = builtin_name(node)
        if name in _BY_VALUE:
            for value in chain.from_iterable(map(_listed, node.operands)):
                if isinstance(plain := _plain(value), str | tuple) and plain != value:
                    raise UnsupportedError(
                        f"text knows {tag_text(value)} only by its name, which would change what"
                        f" {brief(node)} means; list the tags that are meant, with .isin([...])"
                    )
        return super()._application(node)

    def _python(self, node: Apply) -> Form:
        """A field of a record is a choice among the records, which text knows only by name."""
        if builtin_name(node) != "field":
            return super()._python(node)
        record = node.operands[0]
        groups: dict[object, list[object]] = {}
        for tag in _possible(record):
            groups.setdefault(_field(node, tag), []).append(tag)
        pieces: list[str | Slot] = []
        for value, tags in groups.items():
            pieces += "elseif " if pieces else "if ", Slot(record, Level.CALCULUS)
            among = self.literal().items(tags)
            pieces.append(f" \\in {{{among}}} then {self.literal().value(value)} ")
        # What is no record is the last step's missing event, and so is its field.
        return Form(Level.CHOICE, [*pieces, "else ", Slot(record), " fi"])


class _Tags(Literal):
    def value(self, value: Any, depth: int = 0) -> str:
        return duration(value) or super().value(_plain(value), depth)


def _plain(tag: Any) -> object:
    """What stands for the tag in text. One that equals a string, number or tuple is that."""
    if isinstance(tag, Enum):
        return tag.value if isinstance(tag, str | int) else tag.name or tag_text(tag)
    if isinstance(tag, tuple):
        return tuple(map(_plain, tag))
    return tag_text(tag) if is_dataclass(tag) else tag


def _listed(node: Node) -> Iterator[object]:
    """Those of its values that stand in the model as constants or listed tags."""
    for origin in origins(node):
        match origin:
            case Tag(Dimension(tags=tuple() as tags)):
                yield from tags
            case Constant(value):
                yield value
            case Apply() if builtin_name(origin) == "field":
                yield from (_field(origin, record) for record in _listed(origin.operands[0]))


def _field(node: Apply, record: object) -> object:
    name = node.operands[1]
    return getattr(record, name.value, None) if isinstance(name, Constant) else None


def _possible(node: Node) -> Iterable[object]:
    match node:
        case Tag() if node.dimension.tags is not None:
            return node.dimension.tags
        case Constant():
            return [node.value]
        case Variable():
            return _possible(node.definition)
        case Derived(name="prev" | "next"):
            return _possible(node.operands[0])
        case If():
            return dict.fromkeys([*_possible(node.then), *_possible(node.otherwise)])
        case Apply() if builtin_name(node) == "field":
            return dict.fromkeys(_field(node, tag) for tag in _possible(node.operands[0]))
    raise UnsupportedError("text can say .field() only of a dimension's tag")
