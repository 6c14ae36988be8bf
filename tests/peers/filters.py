"""Check netspine's edge scores against other implementations.

Runs on Les Misérables and the US airports, and exits with 1 on any disagreement.
Install tests/requirements.txt first. netbone pins an old networkx, so it is not
listed there, and is consulted only if it is installed.

Where the peers differ from netspine:

- disparity: netbone gives no value between two leaves. networkx-backbone 0.1.0
  computes 1 - (k - 1)(1 - w/s)^(k-2), which is not the published p.
- marginal-likelihood: networkx-backbone uses another binomial, with s_i trials
  and the chance s_j/(T - s_i).
- noise-corrected: netbone takes N = T, has 1 - mu^2 for (1 - mu)^2 in the prior,
  and by default gives a binomial tail. networkx-backbone gives a z-score.
- lans: between two leaves, the formula and networkx-backbone give 0.
- doubly-stochastic: netbone scales a table with each edge in one direction only,
  and is not compared.
- local-degree and l-spar: NetworKit puts equal edges in another order.
"""

import argparse
import csv
import importlib.util
import math
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkit as nk
import networkx as nx
import networkx_backbone as nb
import numpy as np
from scipy import stats
from scipy.sparse.csgraph import dijkstra
from statsmodels.stats.multitest import multipletests

Graph = Any

# Below this, netspine's scores keep only the order of the p-values.
SMALLEST_P = 1e-300
# SciPy's binomial tail, relative and absolute: it rounds 1 - p before raising it to
# the airports' 8e8 trials, and underflows early.
BINOMIAL_ERROR = (1e-7, 1e-280)


@dataclass
class Check:
    """A peer's value for each edge of a graph, in order; NaN where it is arbitrary."""

    spec: str
    peer: str
    graph: Graph
    expected: list[float]
    relative: float = 1e-9
    absolute: float = SMALLEST_P
    comparable: Callable[[float], float] = float


def airports(networks: Path) -> Graph:
    graph = nx.Graph()
    for line in (networks / "out.opsahl-usairport").read_text().splitlines():
        if not line.startswith("%"):
            u, v, passengers = line.split()
            returning = graph.get_edge_data(u, v, {"weight": 0})["weight"]
            graph.add_edge(u, v, weight=int(passengers) + returning)
    return graph


def our_scores(binary: str, graph: Graph, spec: str) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "network.csv"
        rows = (f"{u},{v},{w}\n" for u, v, w in graph.edges(data="weight"))
        path.write_text("source,target,weight\n" + "".join(rows))
        command = [binary, "scores", str(path), "-b", spec]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{spec} failed: {done.stderr}")
    scores = {
        frozenset((int(row["source"]), int(row["target"]))): float(row["score"])
        for row in csv.DictReader(done.stdout.splitlines())
    }
    return [scores[frozenset(edge)] for edge in graph.edges]


def column(graph: Graph, scored: Graph, attribute: str) -> list[float]:
    """A peer that gives no value, as between two leaves, means p = 1."""
    return [scored.edges[edge].get(attribute, 1.0) for edge in graph.edges]


def leaves_set_aside(graph: Graph, scores: Iterable[float], score: float) -> list[float]:
    """An edge between two leaves has p = 1, whatever a formula gives."""
    return [
        score if graph.degree[u] == graph.degree[v] == 1 else own
        for (u, v), own in zip(graph.edges, scores, strict=True)
    ]


def networkit_checks(graph: Graph) -> Iterator[Check]:
    theirs = nk.nxadapter.nx2nk(graph, weightAttr="weight")
    theirs.indexEdges()
    methods = nk.sparsification

    def check(spec: str, scores: list[float]) -> Check:
        expected = [scores[theirs.edgeId(u, v)] for u, v in graph.edges]
        return Check(spec, "NetworKit", graph, expected, absolute=1e-12)

    def untied(scores: list[float], merit: Callable[[int, int], float]) -> list[float]:
        """Blank the edges that tie with another at an end, where any order is right."""
        for u in graph:
            counts = Counter(merit(u, v) for v in graph[u])
            for v in graph[u]:
                if counts[merit(u, v)] > 1:
                    scores[theirs.edgeId(u, v)] = math.nan
        return scores

    weights = [0.0] * theirs.numberOfEdges()
    for u, v, weight in graph.edges(data="weight"):
        weights[theirs.edgeId(u, v)] = weight
    triangles = methods.TriangleEdgeScore(theirs).run().scores()
    jaccard = methods.JaccardSimilaritySparsifier().scores(theirs)
    confidence = methods.MultiscaleScore(theirs, weights).run().scores()
    yield check("threshold", weights)
    yield check("disparity", [1 - value for value in confidence])
    by_degree = methods.LocalDegreeScore(theirs).run().scores()
    yield check("local-degree", untied(by_degree, lambda _, v: graph.degree[v]))
    by_jaccard = methods.LocalFilterScore(theirs, jaccard).run().scores()
    yield check("l-spar", untied(by_jaccard, lambda u, v: jaccard[theirs.edgeId(u, v)]))
    overlap = methods.PrefixJaccardScore(theirs, triangles)
    yield check("simmelian", overlap.run().scores())


def networkx_backbone_checks(graph: Graph) -> Iterator[Check]:
    peer = "networkx-backbone"
    lans = column(graph, nb.lans_filter(graph), "lans_pvalue")
    yield Check("lans", peer, graph, leaves_set_aside(graph, lans, 1.0))

    filters = {"ultrametric": nb.ultrametric_backbone}
    if len(graph) < 500:  # Its search from every node is slow.
        filters["metric"] = nb.metric_backbone
    for spec, extract in filters.items():
        backbone = extract(graph)
        kept = [float(backbone.has_edge(*edge)) for edge in graph.edges]
        yield Check(spec, peer, graph, kept, comparable=math.floor)

    # Neither whole network has a doubly stochastic scaling, but their cores do.
    core = nx.k_core(graph, max(nx.core_number(graph).values()) - 1)
    scaled = column(core, nb.doubly_stochastic_filter(core), "ds_weight")
    yield Check("doubly-stochastic", peer, core, scaled, relative=1e-3)


def scipy_checks(graph: Graph) -> Iterator[Check]:
    """The published formulas, from which the packages above depart."""
    u, v, w = np.array(list(graph.edges(data="weight"))).T
    matrix = nx.to_scipy_sparse_array(graph, nodelist=sorted(graph), dtype=float)
    strengths, n = matrix.sum(axis=0), matrix.sum()
    a, b = strengths[u], strengths[v]

    binomial = stats.binom.sf(w - 1, n / 2, 2 * a * b / n**2)
    binomial = leaves_set_aside(graph, binomial, 1.0)
    yield Check("marginal-likelihood", "SciPy", graph, binomial, *BINOMIAL_ERROR)

    kappa, mean = n / (a * b), a * b / n**2
    variance = a * b * (n - a) * (n - b) / (n**4 * (n - 1))
    alpha = mean**2 / variance * (1 - mean) - mean
    beta = mean * ((1 - mean) ** 2 / variance + 1) - 1
    chance = stats.beta.mean(alpha + w, beta + n - w)
    kappa_slope = 1 / (a * b) - n * (a + b) / (a * b) ** 2
    slope = 2 * (kappa + w * kappa_slope) / (kappa * w + 1) ** 2
    deviation = np.sqrt(n * chance * (1 - chance) * slope**2)
    normal = stats.norm.sf((kappa * w - 1) / (kappa * w + 1) / deviation)
    normal = leaves_set_aside(graph, normal, 1.0)
    yield Check("noise-corrected", "SciPy", graph, normal)

    methods = {"bonferroni": "b", "holm": "h", "benjamini-hochberg": "fdr_bh"}
    for ours, theirs in methods.items():
        adjusted = multipletests(normal, method=theirs)[1]
        spec = f"noise-corrected:correction={ours}"
        yield Check(spec, "statsmodels", graph, adjusted)

    lengths = matrix.toarray()
    lengths[lengths > 0] **= -1
    yield Check("metric", "SciPy", graph, dijkstra(lengths)[u, v] * w)


def netbone_checks(graph: Graph) -> Iterator[Check]:
    import netbone

    disparity = column(graph, netbone.disparity(graph).graph, "p_value")
    yield Check("disparity", "netbone", graph, disparity)
    binomial = column(graph, netbone.marginal_likelihood(graph).graph, "p_value")
    binomial = leaves_set_aside(graph, binomial, 1.0)
    yield Check("marginal-likelihood", "netbone", graph, binomial, *BINOMIAL_ERROR)

    # netbone counts each edge once in the total, which one more edge doubles. Its
    # prior has 1 - mean² for (1 - mean)², which moves z by about the mean.
    padded = graph.copy()
    padded.add_edge(-1, -2, weight=graph.size(weight="weight"))
    scored = netbone.noise_corrected(padded, approximation=False).graph
    lifts = np.array(column(graph, scored, "score"))
    clipped = np.clip(lifts / column(graph, scored, "nc_sdev"), -5, 30)
    z_values = leaves_set_aside(graph, clipped, -5.0)
    heaviest = max(strength for _, strength in graph.degree(weight="weight"))
    largest_mean = (heaviest / padded.size(weight="weight")) ** 2

    def z_value(p: float) -> float:
        return float(np.clip(stats.norm.isf(p), -5, 30))

    yield Check("noise-corrected", "netbone", graph, z_values, largest_mean, 1e-9, z_value)


def agrees(binary: str, network: str, check: Check) -> bool:
    ours = map(check.comparable, our_scores(binary, check.graph, check.spec))
    wrong = [
        f"edge {edge} scores {found}, not {expected}"
        for edge, found, expected in zip(check.graph.edges, ours, check.expected, strict=True)
        if not math.isnan(expected)
        and not math.isclose(found, expected, rel_tol=check.relative, abs_tol=check.absolute)
    ]
    verdict = f"{len(wrong)} DIFFER: {wrong[0]}" if wrong else "agree"
    size = sum(not math.isnan(expected) for expected in check.expected)
    print(f"{network:15} {check.spec:46} {check.peer:18} {size:6} edges {verdict}")
    return size > 0 and not wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default="target/release/netspine")
    parser.add_argument(
        "--networks",
        type=Path,
        required=True,
        help="the folder with out.opsahl-usairport",
    )
    arguments = parser.parse_args()

    peers = [networkit_checks, networkx_backbone_checks, scipy_checks]
    if importlib.util.find_spec("netbone"):
        peers.append(netbone_checks)
    else:
        print("netbone is not installed; its checks are skipped")
    networks = {
        "Les Misérables": nx.les_miserables_graph(),
        "US airports": airports(arguments.networks),
    }
    results = [
        agrees(arguments.binary, name, check)
        for name, graph in networks.items()
        for checks in peers
        for check in checks(nx.convert_node_labels_to_integers(graph))
    ]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
