"""Reading DOT into its nodes, edges and clusters, as Graphviz would draw them."""

from __future__ import annotations

import html
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeAlias

from pylucid.syntax.grammar import Grammar, Steps, Tree, run, tokens, trees
from pylucid.syntax.source import Source

Attributes: TypeAlias = dict[str, str]


def _summarize(expected: Collection[str]) -> list[str]:
    if "'node'" in expected:
        return ["a node", "an edge", "'}'"]
    return sorted({"a name" if spelling.isupper() else spelling for spelling in expected})


DOT = Grammar(
    "dot.lark",
    starts=["graph", "refused"],
    brackets={"{": "}", "[": "]"},
    summarize=_summarize,
    refusals={
        "HTML": "an HTML label cannot be read; write the label in quotes",
        "UNDIRECTED": "data flows one way; write -> for an edge",
        "OPEN_COMMENT": "this comment is never closed with */",
    },
)


@dataclass(eq=False)
class Cluster:
    """A subgraph that is drawn as a box, or the whole graph."""

    place: Tree
    around: Cluster | None
    attributes: Attributes

    def holds(self, other: Cluster | None) -> bool:
        while other is not None and other is not self:
            other = other.around
        return other is self

    @property
    def label(self) -> str:
        return _label_text(self.attributes.get("label", ""), "")


@dataclass(eq=False)
class Vertex:
    name: str
    place: Tree
    cluster: Cluster
    attributes: Attributes
    inputs: list[Edge] = field(default_factory=list)

    @property
    def label(self) -> str:
        return _label_text(self.attributes.get("label", "\\N"), self.name)


@dataclass(eq=False)
class Edge:
    tail: Vertex
    place: Tree
    label: str


class Digraph:
    def __init__(self, source: Source) -> None:
        tree = DOT.parse(source)
        self.whole = Cluster(tree, None, {})
        self.clusters: dict[str, Cluster] = {}
        self.vertices: dict[str, Vertex] = {}
        defaults = {"graph": self.whole.attributes, "node": {}, "edge": {}}
        run(self._body(trees(tree)[-1], self.whole, defaults))

    def _body(self, body: Tree, cluster: Cluster, defaults: dict[str, Attributes]) -> Steps[None]:
        for statement in trees(body):
            if statement.data == "defaults":
                kind, attributes = trees(statement)
                defaults[tokens(kind)[0].lower()].update(_settings(trees(attributes)))
            elif statement.data == "setting":
                defaults["graph"].update(_settings([statement]))
            elif statement.data == "chain":
                self._chain(statement, cluster, defaults)
            else:
                yield self._subgraph(statement, cluster, defaults)

    def _subgraph(self, tree: Tree, around: Cluster, given: dict[str, Attributes]) -> Steps[None]:
        *names, body = trees(tree)
        name = _text(names[0]) if names else ""
        cluster, defaults = around, {kind: dict(values) for kind, values in given.items()}
        if name.startswith("cluster"):
            cluster = self.clusters.setdefault(name, Cluster(tree, around, defaults["graph"]))
            defaults["graph"] = cluster.attributes
        return self._body(body, cluster, defaults)

    def _chain(self, tree: Tree, cluster: Cluster, defaults: dict[str, Attributes]) -> None:
        *endpoints, written = trees(tree)
        attributes = _settings(trees(written))
        vertices = [self._vertex(endpoint, cluster, defaults["node"]) for endpoint in endpoints]
        if len(vertices) == 1:
            vertices[0].attributes.update(attributes)
            vertices[0].place = tree if "label" in attributes else vertices[0].place
        label = _label_text((defaults["edge"] | attributes).get("label", ""), "")
        for tail, head in pairwise(vertices):
            head.inputs.append(Edge(tail, tree, label))

    def _vertex(self, endpoint: Tree, cluster: Cluster, defaults: Attributes) -> Vertex:
        name = _text(trees(endpoint)[0])
        vertex = self.vertices.setdefault(name, Vertex(name, endpoint, cluster, dict(defaults)))
        if vertex.cluster.holds(cluster):
            vertex.cluster = cluster
        return vertex


def _settings(settings: list[Tree]) -> Attributes:
    return {_text(key): _text(value) for key, value in map(trees, settings)}


def _text(identifier: Tree) -> str:
    """In quotes, DOT itself undoes only an escaped quote and an escaped line end."""
    text = "".join(token[1:-1] if token.type == "STRING" else token for token in tokens(identifier))
    return re.sub(r"(?s)\\.", lambda m: {'\\"': '"', "\\\n": ""}.get(m[0], m[0]), text)


def _label_text(label: str, name: str) -> str:
    """What Graphviz shows for a label, on one line."""
    escapes = {"\\N": name, "\\n": " ", "\\l": " ", "\\r": " "}

    def shown(match: re.Match[str]) -> str:
        is_entity = match[0].startswith("&")
        return html.unescape(match[0]) if is_entity else escapes.get(match[0], match[0][1:])

    return re.sub(r"\\.|&#?\w{1,8};", shown, label).replace("\n", " ").strip()
