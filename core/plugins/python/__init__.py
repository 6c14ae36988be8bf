"""Write a backbone as one function, in a file whose name ends in ``.backbone.py``.

from netspine.plugin import Graph, Scores, backbone

@backbone("embedded", "Edges that lie in many triangles", fraction=0.5)
def score(graph: Graph) -> Scores:
    return graph.triangles()
"""

from netspine.plugin._channel import PluginError
from netspine.plugin._declaration import Scores, backbone
from netspine.plugin._graph import Graph

__all__ = ["Graph", "PluginError", "Scores", "backbone"]
