"""Edits of a data-flow graph, each made in its text."""

import re
from contextlib import suppress
from itertools import count

from pylucid.expressions.printing.notation import identifier
from pylucid.syntax import ParseError
from pylucid.syntax.grammar import tokens, trees
from pylucid.syntax.lexemes import LUCID
from pylucid.syntax.shapes import is_word, subtrees, ungrouped
from pylucid.syntax.source import Source, span_of
from pylucid.workbench.editing.flow import HOLE, Flow, Input, Vertex
from pylucid.workbench.editing.splices import Span, fitted, insertion, removal, spliced
from pylucid.workbench.messages import Refusal


def added(text: str, label: str) -> str:
    """A node is added as a definition, which nothing uses until it is connected."""
    flow = Flow(text)
    definition = f"{_new_name(text)} = {_filled(label, [])}"
    return spliced(text, insertion(text, trees(flow.program)[0], definition))


def relabelled(text: str, key: str, label: str) -> str:
    flow = Flow(text)
    vertex = flow.vertex(key)
    if vertex.kind in ("result", "function"):
        raise Refusal("This node's label is changed in the text.")
    if vertex.kind == "variable":
        name = identifier(label.strip().strip("`"))
        if name != vertex.label and name in _names(flow):
            raise Refusal(f"The name {name} is in use already.")
        places = [span_of(trees(vertex.tree)[0]), *_uses(flow, vertex)]
        return spliced(text, dict.fromkeys(places, name))
    operands = [text[slice(*edge.span)] for edge in vertex.inputs]
    return _put(text, span_of(vertex.tree), _filled(label, operands))


def deleted(text: str, key: str) -> str:
    """An operator's first input takes its place. Anything else leaves a hole where it was used."""
    flow = Flow(text)
    vertex = flow.vertex(key)
    if vertex.kind == "result":
        raise Refusal("The result cannot be deleted; connect another node to it.")
    if vertex.kind in ("variable", "function"):
        whole = removal(text, vertex.tree)
        uses = [span for span in _uses(flow, vertex) if not _within(span, whole)]
        return spliced(text, {whole: "", **dict.fromkeys(uses, HOLE)})
    heir = text[slice(*vertex.inputs[0].span)] if vertex.inputs else HOLE
    return _put(text, span_of(vertex.tree), heir)


def connected(text: str, source_key: str | None, key: str, number: int) -> str:
    """With the source flowing into that input of a node, counted from 0. None leaves a hole."""
    flow = Flow(text)
    inputs = flow.vertex(key).inputs
    if not 0 <= number < len(inputs):
        raise Refusal("This node has no such input.")
    slot = _slot(flow, inputs[number])
    source = None if source_key is None else flow.vertex(source_key)
    if source is None:
        return _put(text, slot, HOLE)
    if source.kind in ("result", "function"):
        raise Refusal("Nothing flows out of this node; connect what flows into it.")
    named = (v for v in flow.vertices if v.kind == "variable" and v.inputs[0].source is source)
    source = source if source.kind != "operator" else next(named, source)
    span = span_of(trees(source.tree)[0] if source.kind == "variable" else source.tree)
    if source.kind != "operator" or _within(span, slot):
        return _put(text, slot, text[slice(*span)])
    return _shared(text, source, slot)


def _shared(text: str, source: Vertex, slot: Span) -> str:
    """What flows to two places gets a name."""
    name, (start, end) = _new_name(text), span_of(source.tree)
    body, changes = text[start:end], {(start, end): name}
    if _within(slot, (start, end)):
        body = spliced(body, {(slot[0] - start, slot[1] - start): name})
    else:
        changes[slot] = name
    return spliced(text, changes | insertion(text, source.clause, f"{name} = {body}"))


def _slot(flow: Flow, edge: Input) -> Span:
    """Where an input is written. Of `E where ... end` that is E, so that the definitions stay."""
    tree = next(part for part in subtrees(flow.program) if span_of(part) == edge.span)
    while ungrouped(tree).data in ("where", "program"):
        tree = trees(ungrouped(tree))[0]
    return span_of(tree)


def _uses(flow: Flow, vertex: Vertex) -> list[Span]:
    edges = (edge for user in flow.vertices for edge in user.inputs if edge.source is vertex)
    return [_slot(flow, edge) for edge in edges]


def _filled(label: str, operands: list[str]) -> str:
    """`_` stands for an input. An operator that goes between or before its inputs needs none."""
    label = label.strip()
    for template in (label, f"_ {label} _", f"{label} _"):
        # A sign could be read either way, and stays what it was.
        if template.endswith("_ - _") and len(operands) == 1 and template != label:
            continue
        with suppress(ParseError):
            parts = subtrees(LUCID.parse(Source(template), "expression"))
            slots = [span_of(part) for part in parts if is_word(part, "_")]
            given = [*operands, *[HOLE] * len(slots)]
            pairs = zip(slots, given, strict=False)
            return spliced(template, {s: fitted(template, s, o, "expression") for s, o in pairs})
    raise Refusal(
        "A label is an operator such as + or fby, a value, or Lucid text such as f(_, _)."
    )


def _put(text: str, span: Span, new: str) -> str:
    return spliced(text, {span: fitted(text, span, new)})


def _within(inner: Span, outer: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _names(flow: Flow) -> set[str]:
    return {str(token) for part in subtrees(flow.program) for token in tokens(part)}


def _new_name(text: str) -> str:
    return next(f"n{n}" for n in count(1) if not re.search(rf"\bn{n}\b", text))
