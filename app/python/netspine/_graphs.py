"""The graphs of networkx and igraph."""

import re
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from netspine import _wire
from netspine._attributes import Attributes, by_name, columns_of
from netspine._command import Option
from netspine._graph_sources import GraphSource
from netspine._sources import Part
from netspine._values import text_of, unique_names, writable

#: Ids that netspine takes for made up, and replaces with a `name` if there is one.
MADE_UP_ID = re.compile(r"n?\d+(::n?\d+)*(\.0)?")


class AttributedSource(GraphSource):
    def __init__(
        self,
        graph: Any,
        nodes: Sequence[Hashable],
        ends: Sequence[Any],
        attributes: tuple[Attributes, Attributes],
        options: Mapping[str, Option],
    ) -> None:
        self.graph = graph
        self.of_nodes, self.of_edges = attributes
        self.weight = str(options.get("weight") or "weight")
        self.is_numbered = all(MADE_UP_ID.fullmatch(str(node)) for node in nodes)
        wishes = {node: writable(str(node)) for node in nodes}
        if self.is_numbered and "name" in self.of_nodes:
            for node, name in zip(nodes, self.of_nodes["name"], strict=True):
                wishes[node] = text_of(name) or wishes[node]
        super().__init__(unique_names(wishes), ends, graph.is_directed(), options)

    def attributes(self) -> tuple[_wire.Columns, _wire.Columns]:
        of_nodes = columns_of(self.of_nodes, ["id", "name"] if self.is_numbered else ["id"])
        return of_nodes, columns_of(self.of_edges, ["source", "target"], self.weight)


class NetworkxSource(AttributedSource):
    def __init__(self, graph: Any, options: Mapping[str, Option]) -> None:
        self.title = text_of(graph.name)
        keys = {"keys": True} if graph.is_multigraph() else {}
        #: Each ends with its attributes.
        self.edges = [edge for edge in graph.edges(data=True, **keys)]
        position_of = {node: position for position, node in enumerate(graph)}
        ends = [np.array([position_of[edge[end]] for edge in self.edges]) for end in (0, 1)]
        of_nodes = by_name([data for _, data in graph.nodes(data=True)])
        of_edges = by_name([edge[-1] for edge in self.edges])
        super().__init__(graph, list(graph), ends, (of_nodes, of_edges), options)

    def part(self, part: Part) -> Any:
        copy = self.graph.__class__()
        copy.graph.update(self.graph.graph)
        nodes = self.graph.nodes(data=True)
        copy.add_nodes_from(item for item in nodes if self.name_of[item[0]] in part.names)
        edges = [self.edges[position] for position in part.edges.tolist()]
        for name, values in part.attributes.items():
            pairs = zip(edges, values.tolist(), strict=True)
            edges = [(*edge[:-1], {**edge[-1], name: value}) for edge, value in pairs]
        copy.add_edges_from(edges)
        return copy


class IgraphSource(AttributedSource):
    def __init__(self, graph: Any, options: Mapping[str, Option]) -> None:
        self.title = text_of(graph["name"]) if "name" in graph.attributes() else ""
        pairs = graph.get_edgelist()
        ends = [np.array([pair[end] for pair in pairs]) for end in (0, 1)]
        of_nodes = {name: graph.vs[name] for name in graph.vs.attributes()}
        of_edges = {name: graph.es[name] for name in graph.es.attributes()}
        super().__init__(graph, range(graph.vcount()), ends, (of_nodes, of_edges), options)

    def part(self, part: Part) -> Any:
        is_dropped = np.ones(self.graph.ecount(), bool)
        is_dropped[part.edges] = False
        copy = self.graph.copy()
        copy.delete_edges(np.flatnonzero(is_dropped).tolist())
        for name, values in part.attributes.items():
            copy.es[name] = values.tolist()
        copy.delete_vertices(
            [node for node, name in self.name_of.items() if name not in part.names]
        )
        return copy
