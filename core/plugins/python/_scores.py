"""From whatever a plugin returns to one number an edge."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from netspine.plugin._channel import PluginError
from netspine.plugin._graph import Graph


def as_array(result: Any, graph: Graph) -> NDArray[Any]:
    """Floats, or booleans if the result only says which edges to keep."""
    if result is None:
        raise PluginError("returned nothing; return one number for each edge")
    if hasattr(result, "get_edgelist"):
        if result.vcount() != graph.node_count:
            raise PluginError("returned an igraph graph without some nodes; delete only edges")
        return kept(result.get_edgelist(), graph)
    if hasattr(result, "has_edge"):
        return kept(list(result.edges()), graph)
    if isinstance(result, Mapping):
        return looked_up(result, graph)
    if hasattr(result, "__next__"):
        result = list(result)
    scores = np.asarray(result)
    if scores.shape != (graph.edge_count,):
        raise PluginError(f"gave scores of shape {scores.shape} for {graph.edge_count} edges")
    if scores.dtype.kind not in "biuf":
        raise PluginError(f"gave scores such as {scores[0]!r}, which are no real numbers")
    return scores


def positions(graph: Graph) -> dict[tuple[int, int], int]:
    position_of = {(u, v): edge for edge, (u, v) in enumerate(graph.edges.tolist())}
    if not graph.is_directed:
        position_of |= {(v, u): edge for (u, v), edge in position_of.items()}
    return position_of


def kept(edges: list[tuple[int, int]], graph: Graph) -> NDArray[np.bool_]:
    position_of = positions(graph)
    is_kept = np.zeros(graph.edge_count, bool)
    for ends in edges:
        if ends not in position_of:
            raise PluginError(f"returned a graph with the edge {ends}, which the network lacks")
        is_kept[position_of[ends]] = True
    return is_kept


def looked_up(by_ends: Mapping[Any, float], graph: Graph) -> NDArray[np.float64]:
    scores = np.empty(graph.edge_count)
    for edge, (u, v) in enumerate(graph.edges.tolist()):
        ends = (u, v) if graph.is_directed or (u, v) in by_ends else (v, u)
        if ends not in by_ends:
            raise PluginError(
                f"gave no score for the edge {(u, v)}; keys are pairs of node numbers"
            )
        scores[edge] = by_ends[ends]
    return scores
