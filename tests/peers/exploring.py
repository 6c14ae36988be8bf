"""Checks `blocks`, `explain`, `contrast` and the narrowing flags against networkx.

python tests/peers/exploring.py target/release/netspine [FILE...]
"""

import csv
import io
import json
import math
import statistics
import subprocess
import sys
from typing import Any

import networkx as nx

SAMPLES = ["sample:karate", "sample:les-miserables", "sample:coauthors"]


def run(*words: str) -> str:
    return subprocess.run([sys.argv[1], *words], check=True, capture_output=True, text=True).stdout


def rows(*words: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(run(*words, "--to", "csv"))))


def graph_of(*words: str) -> Any:
    graph = nx.Graph()
    for row in rows(*words):
        weight = float(row.get("weight", 1))
        graph.add_edge(row["source"], row["target"], weight=weight, length=1 / weight)
    return graph


def check_blocks(file: str, backbone: Any) -> None:
    blocks = json.loads(run("blocks", file, "-b", "convex", "--json"))
    expected = {frozenset(nodes) for nodes in nx.biconnected_components(backbone)}
    assert {frozenset(block["nodes"]) for block in blocks} == expected
    joints = {block["joined_at"] for block in blocks} - {None}
    assert joints == set(nx.articulation_points(backbone))
    for block in blocks:
        alone = backbone.subgraph(block["nodes"])
        largest = max(map(len, nx.find_cliques(alone)))
        assert block["edges"] == alone.number_of_edges()
        assert (
            len(block["nodes"] if block["clique"] else (block["cliques"] or ["ab"])[0]) == largest
        )
    first = graph_of("convert", file, "--within", "convex", "--block", "1")
    assert nx.utils.edges_equal(first.edges, backbone.subgraph(blocks[0]["nodes"]).edges)


def check_detours(file: str, backbone: Any, removed: Any) -> None:
    for source, target in list(removed.edges)[:5]:
        (verdict,) = json.loads(run("explain", file, source, target, "-b", "convex", "--json"))
        detour = verdict["detour"]
        assert not verdict["kept"] and verdict["rank"] > backbone.number_of_edges()
        assert [detour[0], detour[-1]] == [source, target]
        shortest = nx.dijkstra_path_length(backbone, source, target, weight="length")
        assert math.isclose(nx.path_weight(backbone, detour, "length"), shortest)


def check_contrast(file: str, network: Any, sides: dict[str, Any]) -> None:
    table = {
        (row["attribute"], row["statistic"]): row for row in rows("contrast", file, "-b", "convex")
    }
    for name, side in sides.items():
        shared = [len(list(nx.common_neighbors(network, *ends))) for ends in side.edges]
        expected = {("common neighbours", "mean"): statistics.mean(shared)}
        if ("weight", "mean") in table:
            weights = [weight for *_, weight in side.edges(data="weight")]
            expected["weight", "mean"] = statistics.mean(weights)
            expected["weight", "median"] = statistics.median(weights)
        for key, value in expected.items():
            assert math.isclose(float(table[key][name]), value), key
    ranks = [
        row
        for row in rows("contrast", file, "-b", "convex", "--ranks")
        if row["measure"] == "degree"
    ]
    assert ranks
    for row in ranks:
        for column, graph in [("network_rank", network), ("backbone_rank", sides["kept"])]:
            own = graph.degree(row["node"])
            assert int(row[column]) == sum(degree >= own for _, degree in graph.degree)


def check_narrowing(file: str, network: Any) -> None:
    centre = min(network, key=network.degree)
    around = graph_of("convert", file, "--around", centre, "--hops", "2")
    assert nx.utils.edges_equal(around.edges, nx.ego_graph(network, centre, radius=2).edges)
    groups = json.loads(run("communities", file, "--json"))["membership"]
    second = network.subgraph(node for node in network if groups[node] == 2)
    assert nx.utils.edges_equal(graph_of("convert", file, "--community", "2").edges, second.edges)


def main() -> None:
    for file in sys.argv[2:] or SAMPLES:
        network = graph_of("convert", file)
        backbone = graph_of("extract", file, "-b", "convex")
        removed = graph_of("extract", file, "-b", "convex", "--removed")
        assert nx.utils.edges_equal(removed.edges, network.edges - backbone.edges)
        check_blocks(file, backbone)
        check_detours(file, backbone, removed)
        check_contrast(file, network, {"kept": backbone, "removed": removed})
        check_narrowing(file, network)
        print(f"{file}: agrees")


if __name__ == "__main__":
    main()
