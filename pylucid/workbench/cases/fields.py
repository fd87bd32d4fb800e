"""A case's statements as the fields of their forms. Each value is spelled as Lucid text."""

from typing import Any

from pylucid.contexts import Dimension
from pylucid.contexts.spelling import tag_text
from pylucid.expressions.nodes import Constant, Tag
from pylucid.expressions.printing.literals import Literal
from pylucid.expressions.printing.notation import identifier
from pylucid.syntax.grammar import Tree, tokens, trees
from pylucid.syntax.lexemes import name_of
from pylucid.syntax.operators import name_of_infix
from pylucid.syntax.programs import Program
from pylucid.syntax.scope import STORY_WORDS
from pylucid.syntax.shapes import (
    Arguments,
    called,
    has_story_options,
    members,
    operands,
    role_of,
    ungrouped,
)
from pylucid.syntax.source import Source, span_of
from pylucid.workbench.editing.splices import one_line
from pylucid.workbench.editing.statements import kind_of, name_in
from pylucid.workbench.messages import Json

AMONG = "\\in"

MAX_TAGS = 500
"""A dimension with more is not offered as a list."""


class Fields:
    def __init__(self, source: Source, program: Program, names: set[str]) -> None:
        """A tag that is spelled as one of these `names` needs its quotes."""
        self._source, self._nodes, self._names = source, program.nodes, names

    def dimension(self, dimension: Dimension, role: str) -> Json:
        tags = dimension.tags if dimension.tags and not dimension.tags[MAX_TAGS:] else ()
        offered = [{"label": _label(tag), "text": self._tag(tag)} for tag in tags]
        return {
            "name": dimension.name,
            "text": identifier(dimension.name),
            "role": role,
            "tags": offered,
        }

    def statement(self, tree: Tree) -> Json:
        """`form` is None where only its text says all of it."""
        kind = kind_of(tree)
        read = {"rule": self._rule, "clock": self._clock, "dimension": self._declared}.get(kind)
        form = self._story(trees(tree)[-1]) if kind in ("story", "claim") else read and read(tree)
        text = self._source.text[slice(*span_of(tree))]
        body = self._text(trees(tree)[-1]) if kind in ("story", "claim") else one_line(text)
        name = name_in(tree, self._source)
        return {"kind": kind, "name": name, "text": text, "summary": body, "form": form}

    def _declared(self, tree: Tree) -> Json | None:
        names, *tag_set = trees(tree)
        if not role_of(tree) or tag_set[0].data != "listed":
            return None
        qualities, listing = trees(tag_set[0])
        values = [self._nodes.get(span_of(tag)) for tag in trees(listing)]
        tags = [value.value for value in values if isinstance(value, Constant)]
        # The form reads a list of words, so it must give these very tags back.
        is_plain = all(type(tag) in (bool, int) or _is_word(tag) for tag in tags)
        if tokens(qualities) or listing.data != "enumeration" or not is_plain:
            return None
        declared = [name_of(token, self._source) for token in tokens(names)]
        form = {"role": role_of(tree), "names": declared, "tags": list(map(_label, tags))}
        return form if all(map(_is_word, declared)) else None

    def _clock(self, tree: Tree) -> Json:
        return dict(zip(("low", "high"), map(self._text, trees(tree)), strict=True))

    def _rule(self, tree: Tree) -> Json | None:
        parts = {str(part.data): trees(part)[0] for part in trees(tree) if tree.data == "rule"}
        changes = parts.get("then")
        if tree.data != "rule" or (changes is not None and changes.data != "context"):
            return None
        when = parts.get("on") or parts.get("while")
        return {
            "name": next((name_of(token, self._source) for token in tokens(tree)[1:]), ""),
            "word": "while" if "while" in parts else "on",
            "when": self._terms(when) if when else [],
            "needs": self._terms(parts["needs"]) if "needs" in parts else [],
            "then": [self._pair(pair) for pair in (trees(changes) if changes else ())],
        }

    def _story(self, tree: Tree) -> Json:
        tree, word = ungrouped(tree), called(ungrouped(tree))
        if tree.data == "tuple" and trees(tree) and has_story_options(tree):
            (inside, *weight), options = Arguments.of(tree, self._source)
            options |= dict(zip(["weight"], weight, strict=False))
            return self._listed(inside) | {"options": self._options(options)}
        if word not in STORY_WORDS or word in self._names:
            return self._listed(tree) | {"options": {}}
        positional, options = Arguments.of(tree, self._source)
        form: Json = {"word": str(word), "options": self._options(options)}
        if word == "testimony":
            columns = [list(map(self._text, trees(pair))) for pair in trees(positional[1])]
            return form | {"file": self._text(positional[0]), "columns": columns}
        if word == "exactly":
            form["times"] = self._text(positional.pop(0))
        return form | {"conditions": list(map(self._terms, positional))}

    def _listed(self, tree: Tree) -> Json:
        """`{$, o1, $, o2, $}` has a form, if each observation is of one step."""
        parts = members(tree)
        told = list(map(self._sighting, parts[1::2]))
        is_loose = len(parts) % 2 and all(part.data == "anything" for part in parts[::2])
        form = {"word": "seen", "seen": told} if told and is_loose and all(told) else {}
        return {"word": "text", "text": self._text(tree)} | form

    def _sighting(self, tree: Tree) -> Json | None:
        given = Arguments.of(tree, self._source) if tree.data == "tuple" else Arguments([tree], {})
        lengths = list(map(self._text, given.positional[1:]))
        if lengths not in ([], ["1", "0"]) or given.options.keys() - {"time"}:
            return None
        terms = self._terms(given.positional[0]) if given.positional else []
        if not terms or any("text" in term for term in terms):
            return None
        return {"condition": terms, **self._options(given.options)}

    def _options(self, options: dict[str, Tree]) -> Json:
        return {option: self._text(value) for option, value in options.items()}

    def _terms(self, condition: Tree) -> list[Json]:
        """What is joined by `and`: each a test of one tag, of the time since one, or any text."""
        terms: list[Json] = []
        for part in operands(condition, "and", "&&"):
            if part.data == "context" and trees(part):
                terms += (self._pair(pair) | {"is": "=="} for pair in trees(part))
            else:
                terms.append(self._test(part) or self._since(part) or {"text": self._text(part)})
        return terms

    def _test(self, tree: Tree) -> Json | None:
        if tree.data == "infix" and (name := name_of_infix(tokens(tree)[0])) in ("eq", "ne"):
            side, tag = (self._nodes.get(span_of(part)) for part in trees(tree))
            if isinstance(side, Tag) and isinstance(tag, Constant) and side.dimension.tags:
                test = {"dimension": self._text(trees(tree)[0]), "tag": self._tag(tag.value)}
                return test | {"is": "==" if name == "eq" else "!="}
        if tree.data == "lucx" and tokens(tree) == [AMONG]:
            left, right = trees(tree)
            side, *tags = (self._nodes.get(span_of(part)) for part in (left, *members(right)))
            spelled = [self._tag(tag.value) for tag in tags if isinstance(tag, Constant)]
            is_offered = isinstance(side, Tag) and 0 < len(side.dimension.tags or ()) <= MAX_TAGS
            if is_offered and tags and len(spelled) == len(tags):
                return {"dimension": self._text(left), "is": AMONG, "tags": spelled}
        return None

    def _since(self, tree: Tree) -> Json | None:
        call = trees(tree)[0] if tree.data == "infix" else tree
        if called(call) != "since" or call is tree or tokens(tree)[0] not in ("<", "<=", ">", ">="):
            return None
        condition, *rest = trees(trees(call)[1])
        test = None if rest else self._test(condition)
        limit = {"comparison": str(tokens(tree)[0]), "bound": self._text(trees(tree)[1])}
        return test and test | limit

    def _pair(self, pair: Tree) -> Json:
        key, value = trees(pair)
        node = self._nodes.get(span_of(value))
        is_tag = isinstance(node, Constant) and value.data in ("name", "literal")
        tag = self._tag(node.value) if is_tag and isinstance(node, Constant) else self._text(value)
        return {"dimension": self._text(key), "tag": tag}

    def _tag(self, tag: Any) -> str:
        is_bare = isinstance(tag, str) and identifier(tag) == tag and tag not in self._names
        return tag if is_bare else Literal(str, exact=True).value(tag)

    def _text(self, tree: Tree) -> str:
        return one_line(self._source.text[slice(*span_of(tree))])


def _label(tag: object) -> str:
    return str(tag).lower() if isinstance(tag, bool) else tag_text(tag)


def _is_word(tag: object) -> bool:
    if not isinstance(tag, str) or tag in ("true", "false") or tag.lstrip("-").isdigit():
        return False
    return bool(tag) and tag == tag.strip() and "," not in tag and tag.isprintable()
