"""The network that a plugin scores, and all that it may ask of netspine meanwhile."""

import math
import time
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from netspine.plugin._channel import Channel, Column, Network, PluginError, Texts, sendable
from netspine.plugin._declaration import cut_text

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

SECONDS_BETWEEN_REPORTS = 0.02


class Graph:
    """A simple network whose nodes are numbered from 0, in the order of their names."""

    def __init__(self, network: Network, channel: Channel, seed: int) -> None:
        self._network = network
        self._channel = channel
        self._cut: str | None = None
        self._last_report = 0.0
        self.node_count: int = network.node_count
        self.edge_count: int = len(network.edges)
        #: A row for each edge with its two nodes: if directed, the source and the target.
        self.edges: Integers = network.edges
        self.edges.flags.writeable = False
        self.is_directed: bool = network.is_directed
        self.is_weighted: bool = network.weights is not None
        #: Each edge's strength, which is 1 without weights. Its length is the reciprocal.
        self.weights: Floats = (
            np.ones(self.edge_count) if network.weights is None else network.weights
        )
        self.seed: int = seed
        #: Random numbers from the seed. The global ones of Python and NumPy are seeded too.
        self.random: np.random.Generator = np.random.default_rng(seed)

    @cached_property
    def degrees(self) -> Integers:
        """Each node's number of edges, in and out."""
        return np.bincount(self.edges.ravel(), minlength=self.node_count)

    @cached_property
    def strengths(self) -> Floats:
        """Each node's total weight, in and out."""
        ends, weights = self.edges.ravel(), self.weights.repeat(2)
        return np.bincount(ends, weights, minlength=self.node_count).astype(np.float64)

    @cached_property
    def _adjacency(self) -> tuple[Integers, Integers]:
        """Where each node's neighbours start, and all of them."""
        arcs = self.edges if self.is_directed else np.vstack([self.edges, self.edges[:, ::-1]])
        arcs = arcs[np.lexsort((arcs[:, 1], arcs[:, 0]))]
        return np.searchsorted(arcs[:, 0], np.arange(self.node_count + 1)), arcs[:, 1]

    def neighbours(self, node: int) -> Integers:
        """The nodes that one step from a node leads to, in increasing order."""
        starts, targets = self._adjacency
        return targets[starts[node] : starts[node + 1]]

    @cached_property
    def names(self) -> list[str]:
        """Each node's name."""
        return list(self._network.names.decoded()) if self._network.names else []

    @property
    def node_attributes(self) -> list[str]:
        """The names that `node_attribute` takes."""
        return list(self._network.node_attributes)

    @property
    def edge_attributes(self) -> list[str]:
        """The names that `edge_attribute` takes."""
        return list(self._network.edge_attributes)

    def node_attribute(self, name: str) -> NDArray[Any]:
        """A value for each node: floats with NaN for missing ones, or texts with None."""
        return column(self._network.node_attributes, "node", name)

    def edge_attribute(self, name: str) -> NDArray[Any]:
        """As `node_attribute`, for each edge."""
        return column(self._network.edge_attributes, "edge", name)

    @property
    def signed_weights(self) -> Floats:
        """Each edge's weight before ``--negative`` removed its sign."""
        signed = self._network.signed_weights
        return self.weights if signed is None else signed

    @cached_property
    def memberships(self) -> list[Integers]:
        """The nodes of each paper or group, if the network is a projection."""
        if self._network.memberships is None:
            raise PluginError('this network is not a projection; declare needs="memberships"')
        sizes, agents = self._network.memberships
        return np.split(agents, sizes.cumsum())[:-1]

    def to_networkx(self) -> Any:
        """A networkx graph. Nodes have their `name`, and edges their `weight` and `length`."""
        import networkx

        graph = networkx.DiGraph() if self.is_directed else networkx.Graph()
        graph.add_nodes_from(enumerate(records(self._node_columns())))
        for (u, v), record in zip(self.edges.tolist(), records(self._edge_columns()), strict=True):
            graph.add_edges_from([(u, v, record)])
        return graph

    def to_igraph(self) -> Any:
        """An igraph graph with its edges in the same order, and the attributes of `to_networkx`."""
        import igraph

        return igraph.Graph(
            self.node_count,
            self.edges.tolist(),
            directed=self.is_directed,
            vertex_attrs=self._node_columns(),
            edge_attrs=self._edge_columns(),
        )

    def to_scipy(self) -> Any:
        """The weights as a sparse matrix, which is symmetric unless the graph is directed."""
        import scipy.sparse

        shape = (self.node_count, self.node_count)
        matrix = scipy.sparse.csr_matrix((self.weights, tuple(self.edges.T)), shape)
        return matrix if self.is_directed else matrix + matrix.T

    def _node_columns(self) -> dict[str, list[Any]]:
        columns = {name: self.node_attribute(name).tolist() for name in self.node_attributes}
        return {**columns, "name": self.names}

    def _edge_columns(self) -> dict[str, list[Any]]:
        columns = {name: self.edge_attribute(name).tolist() for name in self.edge_attributes}
        return {**columns, "weight": self.weights.tolist(), "length": (1 / self.weights).tolist()}

    def triangles(self) -> Integers:
        """The number of triangles on each edge, direction ignored."""
        return self._channel.call("Triangles").astype(np.int64)

    def clustering(self) -> Floats:
        """Each node's clustering coefficient, direction ignored."""
        return self._channel.call("Clustering")

    def blocks(self) -> Integers:
        """The number of each edge's block, direction ignored. A bridge has one to itself."""
        return self._channel.call("Blocks").astype(np.int64)

    def communities(self) -> Integers:
        """Each node's community by the map equation, numbered from 0 by decreasing size."""
        return self._channel.call("Communities").astype(np.int64)

    def distances(self, source: int, *, hops: bool = False) -> Floats:
        """The length of the shortest path from one node to each, or infinity if there is none."""
        if not 0 <= source < self.node_count:
            raise IndexError(f"there is no node {source}")
        return self._channel.call({"Distances": {"source": int(source), "in_hops": bool(hops)}})

    def betweenness(self) -> Floats:
        """The share of all shortest paths on each edge. It is sampled on a large network."""
        return self._channel.call("Betweenness")

    def corrected(
        self, p_values: ArrayLike, correction: Literal["bonferroni", "holm", "benjamini-hochberg"]
    ) -> Floats:
        """P-values adjusted for being so many."""
        values = np.asarray(p_values, np.float64).ravel()
        routine = {"Corrected": {"count": len(values), "correction": str(correction)}}
        return self._channel.call(routine, values)

    def progress(self, done: float, total: float) -> None:
        """Say how far the work is. A plugin that is silent for long is taken to hang."""
        now = time.monotonic()
        if now - self._last_report < SECONDS_BETWEEN_REPORTS or not self._channel.is_available:
            return
        fraction = float(done) / float(total) if total > 0 else math.nan
        if math.isfinite(fraction):
            self._last_report = now
            self._channel.send({"Progress": fraction})

    def log(self, line: str) -> None:
        """Tell the user something about the result. Unlike a print, it stays with the backbone."""
        self._channel.call({"Log": sendable(str(line))})

    def set_cut(
        self,
        *,
        fraction: float | None = None,
        edges: int | None = None,
        threshold: float | None = None,
    ) -> None:
        """Replace the default cut, if it depends on the parameters or on the graph."""
        cuts = {"fraction": fraction, "edges": edges, "threshold": threshold}
        self._cut = cut_text(cuts) or None


def column(columns: dict[str, Column], bearer: str, wanted: str) -> NDArray[Any]:
    alike = [name for name in columns if name.lower() == wanted.lower()]
    if not alike:
        known = f", only {', '.join(columns)}" if columns else ""
        raise PluginError(
            f"this network has no {bearer} attribute {wanted!r}{known}; if the name is right, "
            f'declare needs="{bearer}:{wanted}", so that users are told how to add it'
        )
    name = wanted if wanted in alike else alike[0]
    values = columns[name]
    if isinstance(values, Texts):
        values = values.decoded()
        columns[name] = values
    return values


def records(columns: dict[str, list[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
