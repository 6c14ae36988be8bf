"""Checks directed files and directed measures against igraph and networkx.

Usage: python arcs.py EXAMPLES_FOLDER SHARED_FOLDER

The first holds the programs that `cargo build --example convert_arcs --example measure` builds.
"""

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
from map_equation import Network, load, measure

Graph = Any
Arcs = dict[tuple[str, str], float]

WEIGHTED_FILES = [
    "kinds/usairports-2010-12.csv",
    "kinds/floridabay-dry-living.csv",
    "formats/newman_celegansneural.gml",
]


def arcs_of_networkx(graph: Graph) -> Arcs:
    arcs = {(u, v): float(data["weight"]) for u, v, data in graph.edges(data=True)}
    return arcs if graph.is_directed() else {}


def arcs_of_igraph(graph: Graph, key: str) -> Arcs:
    names = graph.vs[key]
    arcs = {(names[e.source], names[e.target]): e["weight"] for e in graph.es}
    return arcs if graph.is_directed() else {}


READERS: dict[str, list[Callable[[str], Arcs]]] = {
    "graphml": [
        lambda file: arcs_of_networkx(nx.read_graphml(file)),
        lambda file: arcs_of_igraph(igraph.Graph.Read_GraphML(file), "name"),
    ],
    "gml": [
        lambda file: arcs_of_networkx(nx.read_gml(file)),
        lambda file: arcs_of_igraph(igraph.Graph.Read_GML(file), "label"),
    ],
    "net": [
        lambda file: arcs_of_networkx(nx.read_pajek(file)),
        lambda file: arcs_of_igraph(igraph.Graph.Read_Pajek(file), "name"),
    ],
    "gexf": [lambda file: arcs_of_networkx(nx.read_gexf(file))],
    "json": [lambda file: arcs_of_networkx(nx.node_link_graph(json.loads(Path(file).read_text())))],
    "ncol": [
        lambda file: arcs_of_networkx(nx.read_weighted_edgelist(file, create_using=nx.DiGraph)),
        lambda file: arcs_of_igraph(igraph.Graph.Read_Ncol(file, directed=True), "name"),
    ],
}

WRITERS: dict[str, Callable[[Graph, str], object]] = {
    "networkx.graphml": nx.write_graphml,
    "networkx.gml": nx.write_gml,
    "networkx.net": nx.write_pajek,
    "networkx.gexf": nx.write_gexf,
    "networkx.txt": nx.write_edgelist,
    "networkx.json": lambda graph, file: Path(file).write_text(
        json.dumps(nx.node_link_data(graph))
    ),
    "igraph.graphml": lambda graph, file: as_igraph(graph).write_graphml(file),
    "igraph.gml": lambda graph, file: as_igraph(graph).write_gml(file),
    "igraph.dot": lambda graph, file: as_igraph(graph).write_dot(file),
}


def as_igraph(graph: Graph) -> Graph:
    return igraph.Graph.TupleList(graph.edges(data="weight"), directed=True, weights=True)


def convert(examples: Path, file: Path, to: str) -> str:
    command = [str(examples / "convert_arcs"), str(file), to]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def check_files(examples: Path, table: Path, folder: Path) -> dict[str, bool]:
    def arcs_of_table(text: str) -> Arcs:
        rows = [line.split(",") for line in text.splitlines()[1:]]
        return {(row[0], row[1]): float(row[2]) for row in rows}

    expected = arcs_of_table(table.read_text())
    verdicts = {}
    for extension, readers in READERS.items():
        file = folder / f"ours.{extension}"
        file.write_text(convert(examples, table, extension))
        verdicts[file.name] = all(read(str(file)) == expected for read in readers)
    graph = nx.DiGraph((u, v, {"weight": weight}) for (u, v), weight in expected.items())
    for name, write in WRITERS.items():
        write(graph, str(folder / name))
        verdicts[name] = arcs_of_table(convert(examples, folder / name, "csv")) == expected
    return verdicts


def peer_measures(network: Network) -> dict[str, list[float]]:
    n = network.nodes
    weights = list(network.ties.values())
    graph = igraph.Graph(n, list(network.ties), directed=True)
    # Where weights differ widely, floats cannot tell paths apart, so networkx adds fractions.
    lengths = [1 / weight for weight in weights]
    exact = nx.DiGraph((u, v, {"length": 1 / Fraction(w)}) for (u, v), w in network.ties.items())
    if max(weights) / min(weights) > 1e7:
        by_arc = nx.edge_betweenness_centrality(exact, weight="length", normalized=False)
        on_arcs = [by_arc[arc] for arc in network.ties]
    else:
        on_arcs = graph.edge_betweenness(weights=lengths)
    sizes = graph.connected_components("strong").sizes()
    return {
        "arc_betweenness": [paths / n / (n - 1) for paths in on_arcs],
        "node_betweenness": [paths / (n - 1) / (n - 2) for paths in graph.betweenness()],
        "closeness": graph.harmonic_centrality(mode="out"),
        "mean_distance": [graph.average_path_length()],
        "diameter": [graph.diameter()],
        "pagerank": graph.pagerank(weights=weights),
        "reciprocity": [graph.reciprocity()],
        "strong_components": [len(sizes), max(sizes)],
    }


def check_measures(examples: Path, name: str, network: Network) -> dict[str, bool]:
    verdicts = {}
    for task, expected in peer_measures(network).items():
        found = measure(str(examples / "measure"), task, network)["values"]
        pairs = zip(found, expected, strict=True)
        verdicts[f"{name} {task}"] = all(math.isclose(a, b, rel_tol=1e-8) for a, b in pairs)
    return verdicts


def main() -> None:
    examples, shared = map(Path, sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        verdicts = check_files(examples, shared / WEIGHTED_FILES[0], Path(folder))
    for name in WEIGHTED_FILES:
        verdicts |= check_measures(examples, name, load(shared, name))
    for name, agrees in verdicts.items():
        print("ok     " if agrees else "DIFFERS", name)
    sys.exit(0 if all(verdicts.values()) else 1)


if __name__ == "__main__":
    main()
