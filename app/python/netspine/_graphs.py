"""The graphs of networkx and igraph."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from netspine._command import Option
from netspine._node_link import Attributes, Edge, NodeLinkSource


class NetworkxSource(NodeLinkSource):
    def __init__(self, graph: Any, options: Mapping[str, Option]) -> None:
        self.graph = graph
        super().__init__(graph.is_directed(), options)

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return dict(self.graph.nodes(data=True))

    def edges(self) -> Iterable[Edge]:
        yield from self.graph.edges(data=True)

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        part = self.graph.__class__()
        part.graph.update(self.graph.graph)
        part.add_nodes_from(item for item in self.nodes().items() if item[0] in nodes)
        keys = {"keys": True} if self.graph.is_multigraph() else {}
        edges = zip(self.graph.edges(data=True, **keys), is_kept, strict=True)
        part.add_edges_from(edge for edge, keeps in edges if keeps)
        return part


class IgraphSource(NodeLinkSource):
    def __init__(self, graph: Any, options: Mapping[str, Option]) -> None:
        self.graph = graph
        super().__init__(graph.is_directed(), options)

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return {vertex.index: vertex.attributes() for vertex in self.graph.vs}

    def edges(self) -> Iterable[Edge]:
        return ((edge.source, edge.target, edge.attributes()) for edge in self.graph.es)

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        part = self.graph.copy()
        part.delete_edges([edge for edge, keeps in enumerate(is_kept) if not keeps])
        part.delete_vertices([node for node in range(part.vcount()) if node not in nodes])
        return part
