"""Network backbones: extract them, compare them, and choose among them.

    import networkx, netspine

    skeleton = netspine.extract(networkx.karate_club_graph(), "convex", convexity=0.9)

A graph is a path, a networkx or igraph graph, a pandas table of edges, or a matrix. Every flag of
the command line is a keyword, as in ``seed=7``, ``lcc=True`` or ``where="year>=2020"``, and the
results are the command line's.
"""

from netspine._command import NetspineError, NetspineWarning, UsageError
from netspine._functions import (
    advise,
    communities,
    compare,
    convexity,
    draw,
    explore,
    extract,
    report,
    scores,
    stats,
)
from netspine._results import Advice, Drawing, Report

__all__ = [
    "Advice",
    "Drawing",
    "NetspineError",
    "NetspineWarning",
    "Report",
    "UsageError",
    "advise",
    "communities",
    "compare",
    "convexity",
    "draw",
    "explore",
    "extract",
    "report",
    "scores",
    "stats",
]
