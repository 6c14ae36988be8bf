"""Checks the goals of `advise` against scikit-learn, SciPy and networkx, to 1e-9.

python tests/peers/goals.py target/release/netspine [FILE...]
"""

import csv
import io
import json
import subprocess
import sys
from typing import Any

import networkx as nx
from scipy.stats import spearmanr
from sklearn.metrics import adjusted_mutual_info_score

SAMPLES = ["sample:karate", "sample:les-miserables", "sample:coauthors"]
BACKBONES = ["convex", "l-spar@fraction=0.3", "salience@fraction=0.6+connected", "random@edges=9"]
METRICS = "ami,connectivity_kept,distances_kept,hubs_kept,clustering_kept"


def run(*words: str) -> str:
    return subprocess.run([sys.argv[1], *words], check=True, capture_output=True, text=True).stdout


def graph_of(edges: str, nodes: list[str]) -> Any:
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    for row in csv.DictReader(io.StringIO(edges)):
        weight = float(row.get("weight", 1))
        graph.add_edge(row["source"], row["target"], weight=weight, length=1 / weight)
    return graph


def expected(file: str, spec: str) -> dict[str, float]:
    groups = json.loads(run("communities", file, "--json"))["membership"]
    own_groups = json.loads(run("communities", file, "-b", spec, "--json"))["membership"]
    nodes = list(groups)
    network = graph_of(run("convert", file), nodes)
    backbone = graph_of(run("extract", file, "-b", spec), nodes)

    ratios = []
    for source, distances in nx.all_pairs_dijkstra_path_length(network, weight="length"):
        stretched = nx.single_source_dijkstra_path_length(backbone, source, weight="length")
        for target, distance in distances.items():
            if target != source:
                ratios.append(distance / stretched[target] if target in stretched else 0)
    # Rounded, so that the order of summing breaks no tie.
    strengths = [[round(s, 9) for _, s in g.degree(weight="weight")] for g in (network, backbone)]
    pairs = list(zip(nx.clustering(network).values(), nx.clustering(backbone).values()))
    ami = adjusted_mutual_info_score(list(groups.values()), [own_groups[node] for node in nodes])
    return {
        "ami": max(0, ami),
        "connectivity_kept": sum(ratio > 0 for ratio in ratios) / len(ratios),
        "distances_kept": sum(ratios) / len(ratios),
        "hubs_kept": max(0, spearmanr(*strengths).statistic),
        "clustering_kept": sum(map(min, pairs)) / sum(map(max, pairs)),
    }


def main() -> int:
    worst = 0.0
    for file in sys.argv[2:] or SAMPLES:
        for spec in BACKBONES:
            compared = run("compare", file, "-b", spec, "--metrics", METRICS, "--json")
            found = json.loads(compared)["backbones"][0]
            gaps = {name: abs(found[name] - value) for name, value in expected(file, spec).items()}
            name = max(gaps, key=lambda name: gaps[name])
            print(f"{file} {spec}: within {gaps[name]:.0e} ({name})")
            worst = max(worst, gaps[name])
    return 0 if worst <= 1e-9 else 1


if __name__ == "__main__":
    sys.exit(main())
