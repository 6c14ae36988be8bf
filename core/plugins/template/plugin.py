from typing import Annotated

from netspine.plugin import Graph, Scores, backbone


@backbone("my-backbone", "Edges between nodes that share many neighbours", fraction=0.5)
def score(
    graph: Graph,
    power: Annotated[float, "How much an edge's weight counts; 0 ignores it", (0, 2)] = 0.0,
) -> Scores:
    """One number an edge, in the order of graph.edges. The highest are kept."""
    # For a node attribute, add needs="node:field" above, and call graph.node_attribute("field").
    # help(netspine.plugin.Graph) lists all that a graph offers.
    shared = graph.triangles()
    either = graph.degrees[graph.edges].sum(axis=1) - shared
    return shared / either * graph.weights**power
