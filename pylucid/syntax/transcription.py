"""A data-flow graph back into an expression: each node becomes one line of a Lucid program."""

import re
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from pylucid.errors import did_you_mean
from pylucid.expressions.nodes import Node
from pylucid.expressions.printing.notation import KEYWORDS, MOVES
from pylucid.syntax.dataflow import NOTE, QUOTED, RESULT, SLOT, WHERE
from pylucid.syntax.dot import Cluster, Digraph, Vertex
from pylucid.syntax.drawing import FORMAT_ATTRIBUTE, PICTURE, VERSION
from pylucid.syntax.grammar import Steps, Tree, run, trees
from pylucid.syntax.lexemes import LUCID
from pylucid.syntax.operators import counted
from pylucid.syntax.programs import Program, read_program
from pylucid.syntax.shapes import called, flowing_name
from pylucid.syntax.source import ParseError, Source

_WORD = re.compile(rf"{QUOTED}|\w+")
_NAME = re.compile(r"[^\W\d]\w*|`(?:[^`\\]|\\.)+`")


@dataclass(frozen=True)
class _Line:
    text: str
    origin: Vertex | Cluster


def read_graph(source: Source, inputs: Mapping[str, Node] | None = None) -> Program:
    return _Transcription(source).program(inputs)


class _Transcription:
    def __init__(self, source: Source) -> None:
        self._source, self._graph = source, Digraph(source)
        self._lines: list[_Line] = []
        self._vertices: dict[Cluster, list[Vertex]] = defaultdict(list)
        self._clusters: dict[Cluster | None, list[Cluster]] = defaultdict(list)
        for vertex in self._graph.vertices.values():
            self._vertices[vertex.cluster].append(vertex)
        for cluster in self._graph.clusters.values():
            self._clusters[cluster.around].append(cluster)
        labels = [vertex.label for vertex in self._graph.vertices.values()]
        labels += (cluster.label for cluster in self._graph.clusters.values())
        used = {word.strip("`") for label in labels for word in _WORD.findall(label)}
        free = (f"_{n}" for n in range(len(labels) + len(used)) if f"_{n}" not in used)
        self._names = dict(zip(self._graph.vertices.values(), free, strict=False))
        self._declared = {v: tree for v in self._names if (tree := _declaration(v)) is not None}
        for vertex, tree in self._declared.items():
            self._names[vertex] = flowing_name(tree) or self._names[vertex]

    def program(self, inputs: Mapping[str, Node] | None) -> Program:
        whole = self._graph.whole
        version = whole.attributes.get(FORMAT_ATTRIBUTE, VERSION)
        if version == PICTURE:
            cause = "it is only a picture: a state diagram, or an expression that text cannot hold"
            raise self._error(whole, cause)
        if version != VERSION:
            raise self._error(whole, f"its format is {version!r}, and only {VERSION!r} is known")
        run(self._clause(whole))
        try:
            read = read_program(Source("\n".join(line.text for line in self._lines)), inputs)
        except ParseError as error:
            raise self._error(self._lines[error.line - 1].origin, error.cause) from None
        doubts = [self._error(self._lines[d.line - 1].origin, d.cause) for d in read.doubts]
        return replace(read, doubts=doubts)

    def _clause(self, cluster: Cluster) -> Steps[None]:
        results = [vertex for vertex in self._vertices[cluster] if vertex.label == RESULT]
        if len(results) != 1:
            raise self._error(
                cluster, f"it needs one node labelled {RESULT}, and has {len(results)}"
            )
        [result] = results
        inputs = self._inputs(result)
        if len(inputs) != 1:
            raise self._error(result, f"a result takes 1 input, and has {len(inputs)}")
        self._lines.append(_Line(f"{self._head(cluster, result)}{inputs[0]} where", cluster))
        for vertex in self._vertices[cluster]:
            if vertex is not result:
                self._lines.append(_Line(self._statements(vertex), vertex))
        for inner in self._clusters[cluster]:
            yield self._clause(inner)
        self._lines.append(_Line("end;", cluster))

    def _head(self, cluster: Cluster, result: Vertex) -> str:
        if cluster.around is None:
            return ""
        if cluster.label == WHERE:
            return f"{self._names[result]} = "
        if not cluster.label.endswith(")"):
            raise self._error(cluster, f"its label is neither '{WHERE}' nor a head such as f(x)")
        return f"{self._checked(cluster.label, 'expression', cluster)} = "

    def _statements(self, vertex: Vertex) -> str:
        label, name, inputs = vertex.label, self._names[vertex], self._inputs(vertex)
        if re.match(r"dimension\b", label) and not inputs:
            return f"{self._checked(label, 'statement', vertex)};"
        if vertex in self._declared:
            return f"{self._checked(self._filled(vertex, inputs), 'statement', vertex)};"
        is_name = _NAME.fullmatch(label) and label not in KEYWORDS and label != SLOT
        if is_name and len(inputs) == 1:
            # Or else a slip in an operator's name would make a variable, which changes nothing.
            if vertex.attributes.get("shape") not in (None, "", "ellipse", "oval"):
                cause = f"{label} is not an operator; a variable is drawn with shape=ellipse"
                raise self._error(vertex, cause + did_you_mean(label[:100], MOVES))
            return f"{label} = {inputs[0]}; {name} = {label};"
        return f"{name} = {self._checked(self._filled(vertex, inputs), 'expression', vertex)};"

    def _filled(self, vertex: Vertex, inputs: list[str]) -> str:
        label = vertex.label
        if SLOT not in _WORD.findall(label) and len(inputs) in (1, 2):
            label = f"{label} {SLOT}" if len(inputs) == 1 else f"{SLOT} {label} {SLOT}"
        slots = _WORD.findall(label).count(SLOT)
        if slots != len(inputs):
            cause = f"its label has room for {counted(slots, 'input')}, and it has {len(inputs)}"
            raise self._error(vertex, cause)
        remaining = iter(inputs)
        return _WORD.sub(lambda word: next(remaining) if word[0] == SLOT else word[0], label)

    def _inputs(self, vertex: Vertex) -> list[str]:
        edges = vertex.inputs
        for edge in edges:
            if not self._is_visible(edge.tail, vertex.cluster):
                cause = f"{edge.tail.name} cannot flow to {vertex.name}, which is outside its scope"
                raise self._source.error(edge.place, cause)
        if len(edges) > 1:
            numbered = {edge.label: edge for edge in edges}
            numbers = [str(number) for number in range(1, len(edges) + 1)]
            if set(numbered) != set(numbers):
                cause = f"label the edges into it 1 to {len(edges)}, each number once"
                raise self._error(vertex, cause)
            edges = [numbered[number] for number in numbers]
        return [self._names[edge.tail] for edge in edges]

    def _is_visible(self, vertex: Vertex, user: Cluster) -> bool:
        """Only the result of a `where` clause is seen outside its cluster."""
        cluster = vertex.cluster
        if vertex.label != RESULT:
            return cluster.holds(user)
        return cluster.label == WHERE and cluster.around is not None and cluster.around.holds(user)

    def _checked(self, text: str, rule: str, origin: Vertex | Cluster) -> str:
        """A label is parsed alone, so that no bracket or comment in it reaches into another."""
        try:
            if "//" in _WORD.sub("", text):
                raise Source(text).error(0, "// starts a comment; whole-number division is div")
            LUCID.parse(Source(text), rule)
        except ParseError as error:
            inputs = (
                f" with {counted(len(origin.inputs), 'input')}"
                if isinstance(origin, Vertex)
                else ""
            )
            cause = f"its label cannot be read{inputs}: {error.cause}"
            raise self._error(origin, cause) from None
        return text

    def _error(self, origin: Vertex | Cluster, cause: str) -> ParseError:
        if isinstance(origin, Vertex):
            subject = f"node {origin.name}"
        else:
            subject = "the graph" if origin.around is None else "this cluster"
        return self._source.error(origin.place, f"{subject}: {cause}")


def _declaration(vertex: Vertex) -> Tree | None:
    """What a note declares. One with an expression on it is a node like any other."""
    if vertex.attributes.get("shape") == NOTE:
        with suppress(ParseError):
            tree = LUCID.parse(Source(vertex.label), "statement")
            return tree if tree.data != "remark" or called(trees(tree)[0]) == "search" else None
    return None
