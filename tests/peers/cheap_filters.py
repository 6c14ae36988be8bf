"""Times the cheap backbones beside cppbone and NetworKit, on a weighted edge list with a header.

Usage: python cheap_filters.py BINARY EDGES.csv

netspine's time is the whole process, reading and writing included. cppbone's is its call alone.
NetworKit's is reading and scoring, without writing. filters.py checks that the answers agree.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import netbone_cpp
import networkit

THREADS = 2
REPEATS = 2

CPPBONE = {
    "disparity": "disparity",
    "lans": "lans",
    "marginal-likelihood": "marginal_likelihood",
    "noise-corrected": "noise_corrected",
    "threshold": "global_threshold",
    "spanning-tree": "maximum_spanning_tree",
}
NETWORKIT = {
    "local-degree": "LocalDegreeSparsifier",
    "l-spar": "LocalSimilaritySparsifier",
    "simmelian": "SimmelianSparsifierNonParametric",
    "disparity": "MultiscaleSparsifier",
}


def fastest(work: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def score(binary: str, edges: str, method: str) -> None:
    command = [binary, "scores", edges, "-b", method, "--threads", str(THREADS), "--no-cache"]
    with tempfile.TemporaryFile() as scores:
        subprocess.run(command, check=True, stdout=scores, stderr=subprocess.DEVNULL)


def read_and_score(numbered: Path, sparsifier: Any) -> None:
    graph = networkit.graphio.EdgeListReader(" ", 0).read(str(numbered))
    graph.indexEdges()
    sparsifier().scores(graph)


def write_numbered(edges: str, numbered: Path) -> None:
    """NetworKit is quickest with nodes that are numbered from 0."""
    numbers: dict[str, int] = {}
    with open(edges) as named, numbered.open("w") as out:
        for row in csv.DictReader(named):
            ends = [numbers.setdefault(row[end], len(numbers)) for end in ("source", "target")]
            print(*ends, row["weight"], file=out)


def main() -> None:
    binary, edges = sys.argv[1:]
    networkit.setNumberOfThreads(THREADS)
    print("| Method | netspine | Peer | Its time | Faster by |\n|---|--:|---|--:|--:|")

    def race(method: str, file: str, peer: str, work: Callable[[], object]) -> None:
        ours, theirs = fastest(partial(score, binary, file, method)), fastest(work)
        print(f"| {method} | {ours:.2f} s | {peer} | {theirs:.2f} s | {theirs / ours:.1f}× |")

    graph = netbone_cpp.Graph.read_csv(edges)
    for method, name in CPPBONE.items():
        race(method, edges, "cppbone", partial(getattr(netbone_cpp, name), graph))
    with tempfile.TemporaryDirectory() as folder:
        numbered = Path(folder, "numbered.txt")
        write_numbered(edges, numbered)
        for method, name in NETWORKIT.items():
            work = partial(read_and_score, numbered, getattr(networkit.sparsification, name))
            race(method, os.fspath(numbered), "NetworKit", work)


if __name__ == "__main__":
    main()
