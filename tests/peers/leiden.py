"""Compares `--clusters leiden` with leidenalg, and with `--time` also with igraph's Leiden.

python tests/peers/leiden.py BINARY [--time] [FILE...]

Without files, it makes some networks. It fails if netspine's modularity is more than 0.002 below
leidenalg's best of five runs, if igraph measures it otherwise, or if a community is not connected.
"""

import argparse
import io
import json
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import igraph
import leidenalg
import pandas as pd

TOLERANCE = 0.002
MOST_RUNS = 20

parser = argparse.ArgumentParser()
parser.add_argument("binary")
parser.add_argument("files", nargs="*", type=Path)
parser.add_argument("--time", action="store_true")
parser.add_argument("--directed", action="store_true")
parser.add_argument("--peer-runs", type=int, default=5)
arguments = parser.parse_intermixed_args()
os.environ["NETSPINE_CACHE"] = "off"


def netspine(*words: object) -> tuple[str, float]:
    start = time.perf_counter()
    command = [arguments.binary, *map(str, words)]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return printed, time.perf_counter() - start


def read(file: Path, flags: list[str]) -> Any:
    table = io.StringIO(netspine("convert", file, *flags)[0])
    ties = pd.read_csv(table, dtype={"source": str, "target": str}, keep_default_na=False).dropna()
    ties = ties[ties["target"] != ""]
    weights = ties["weight"].astype(float) if "weight" in ties else [1.0] * len(ties)
    rows = zip(ties["source"], ties["target"], weights, strict=True)
    return igraph.Graph.TupleList(rows, directed=bool(flags), weights=True)


def modularity(graph: Any, membership: list[int], resolution: float) -> float:
    # In igraph 0.10.2, Graph.modularity does not pass its resolution on.
    return float(igraph.GraphBase.modularity(graph, membership, "weight", resolution))


def time_to_match(graph: Any, wanted: float) -> str:
    """igraph's time until one of its runs is as good, within a tenth of the tolerance."""
    random.seed(1)
    start, best = time.perf_counter(), 0.0
    for run in range(1, MOST_RUNS + 1):
        found = graph.community_leiden("modularity", weights="weight", n_iterations=-1)
        best = max(best, graph.modularity(found.membership, "weight"))
        seconds = time.perf_counter() - start
        if best >= wanted - TOLERANCE / 10 or seconds > 60:
            break
    verdict = "matches" if best >= wanted - TOLERANCE / 10 else f"is at {best:.4f}"
    return f"igraph {verdict} after {run} runs, {seconds:.2f} s"


def compare(file: Path, is_directed: bool, resolution: float) -> None:
    flags = ["--directed"] if is_directed else []
    graph = read(file, flags)
    command = ["communities", file, *flags, "--clusters", "leiden", "--resolution", resolution]
    ours = json.loads(netspine(*command, "--json")[0])
    membership = [ours["membership"][name] - 1 for name in graph.vs["name"]]
    own = modularity(graph, membership, resolution)
    assert abs(own - ours["modularity_at_resolution"]) < 1e-9, file
    assert abs(graph.modularity(membership, "weight") - ours["modularity"]) < 1e-9, file
    parts = igraph.VertexClustering(graph, membership).subgraphs()
    assert all(part.vcount() == 0 or part.is_connected("weak") for part in parts), file

    def peer(seed: int) -> float:
        kind = leidenalg.RBConfigurationVertexPartition
        found = leidenalg.find_partition(
            graph,
            kind,
            weights="weight",
            n_iterations=-1,
            seed=seed,
            resolution_parameter=resolution,
        )
        return modularity(graph, found.membership, resolution)

    theirs = max(peer(seed) for seed in range(arguments.peer_runs))
    line = f"{file.name} at {resolution}: {own:.4f}, leidenalg {theirs:.4f}"
    if arguments.time and resolution == 1 and not is_directed:
        seconds = min(netspine(*command)[1] for _ in range(3))
        line += f"; netspine {seconds:.2f} s with reading, {time_to_match(graph, own)}"
    print(line, flush=True)
    assert own >= theirs - TOLERANCE, file


def compare_on_made_up(folder: Path) -> None:
    random.seed(1)
    blocks = [[0.15 if row == column else 0.02 for column in range(8)] for row in range(8)]
    graphs = {
        "blocks": igraph.Graph.SBM(320, blocks, [40] * 8),
        "arcs": igraph.Graph.SBM(320, blocks, [40] * 8, directed=True),
        "hubs": igraph.Graph.Barabasi(500, 2),
        "geometric": igraph.Graph.GRG(600, 0.06),
    }
    for name, graph in graphs.items():
        file = folder / f"{name}.txt"
        lines = [f"{u} {v} {random.randint(1, 5)}\n" for u, v in graph.get_edgelist()]
        file.write_text("".join(lines))
        for resolution in [0.5, 1, 2]:
            compare(file, graph.is_directed(), resolution)


for given in arguments.files:
    compare(given, arguments.directed, 1)
if not arguments.files:
    with tempfile.TemporaryDirectory() as made:
        compare_on_made_up(Path(made))
