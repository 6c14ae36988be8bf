"""Network backbones: build a network from records, filter it, and see how far the result holds.

    import networkx, netspine

    skeleton = netspine.extract(networkx.karate_club_graph(), "convex", convexity=0.9)

A graph is a path, a networkx or igraph graph, a pandas or Polars table, or a matrix. Every flag of
the command line is a keyword, as in ``seed=7``, ``lcc=True`` or ``where="year>=2020"``, and the
results are the command line's. What netspine assumed about the data goes to the logger "netspine".
"""

from netspine._command import NetspineError, NetspineWarning, UsageError
from netspine._figures import draw, explore, report
from netspine._measures import (
    advise,
    communities,
    compare,
    confidence,
    convexity,
    inspect,
    nodes,
    stats,
    track,
)
from netspine._networks import convert, extract, scores
from netspine._results import Advice, Confidence, Drawing, Inspection, Report, Track

__all__ = [
    "Advice",
    "Confidence",
    "Drawing",
    "Inspection",
    "NetspineError",
    "NetspineWarning",
    "Report",
    "Track",
    "UsageError",
    "advise",
    "communities",
    "compare",
    "confidence",
    "convert",
    "convexity",
    "draw",
    "explore",
    "extract",
    "inspect",
    "nodes",
    "report",
    "scores",
    "stats",
    "track",
]
