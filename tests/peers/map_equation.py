"""Compares the directed and the multilevel map equation with Infomap's, in bits and in time.

Usage: python map_equation.py PATH_TO_MEASURE SHARED_FOLDER [NETWORK...]

Build the first with `cargo build --release -p netspine-graph --example measure`. Both sides make
ten trials on one thread. The time of ours is that of its whole process, and Infomap's that of `run`.
"""

import json
import os
import random
import resource
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import infomap

TRIALS = 10
# Each file, and whether it is read as arcs.
NETWORKS = {
    "kinds/usairports-2010-12.csv": True,
    "kinds/floridabay-dry-living.csv": True,
    "networks/netscience.gml": False,
    "networks/ca-GrQc.txt": False,
    "networks/as20000101.txt": False,
    "kinds/flights-airport.csv": True,
    "networks/out.opsahl-usairport": True,
    "networks/foodweb_littlerock.net": True,
    "formats/newman_celegansneural.gml": True,
    "networks/jazz.net": False,
    "networks/facebook-circles.net": False,
    "networks/pgp.net": False,
    "networks/cond-mat-1999.net": False,
    "networks/CA-CondMat.txt": False,
    "networks/pgp.net:oriented": True,
}


@dataclass
class Network:
    """Nodes from 0, each with a tie."""

    nodes: int
    ties: dict[tuple[int, int], float]
    is_directed: bool

    def text(self) -> str:
        rows = (f"{u} {v} {weight!r}\n" for (u, v), weight in self.ties.items())
        return f"{self.nodes}\n" + "".join(rows)


def listed_ties(path: Path) -> list[tuple[Any, Any, float]]:
    if path.suffix in (".net", ".gml"):
        graph = igraph.read(str(path))
        key = next((key for key in ("weight", "value") if key in graph.es.attributes()), None)
        return [(e.source, e.target, e[key] if key else 1.0) for e in graph.es]
    lines = [line for line in path.read_text().splitlines() if line and line[0] not in "#%"]
    is_table = path.suffix == ".csv"
    rows = [line.split(",") for line in lines[1:]] if is_table else [line.split() for line in lines]
    rows = [row for row in rows if len(row) > 1]
    return [(row[0], row[1], float(row[2]) if len(row) > 2 else 1.0) for row in rows]


def load(shared: Path, name: str) -> Network:
    """After `:oriented`, each edge points one way or the other, at random."""
    file, _, change = name.partition(":")
    is_directed = NETWORKS.get(name, False)
    coin = random.Random(1)
    numbers: dict[Any, int] = {}
    ties: dict[tuple[int, int], float] = defaultdict(float)
    for source, target, weight in listed_ties(shared / file):
        if source == target or weight == 0:
            continue
        u, v = (numbers.setdefault(end, len(numbers)) for end in (source, target))
        is_turned = coin.random() < 0.5 if change else u > v and not is_directed
        ties[(v, u) if is_turned else (u, v)] += weight
    return Network(len(numbers), ties, is_directed)


def measure(program: str, task: str, network: Network, paths: str = "") -> Any:
    """What the example prints, with the CPU time of its process as `cpu`."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run(
        [program, task, "arcs" if network.is_directed else "edges"],
        input=network.text() + paths,
        env={**os.environ, "RAYON_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        check=True,
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return {**json.loads(output.stdout), "cpu": cpu}


def run_infomap(network: Network, is_multilevel: bool) -> dict[str, Any]:
    flags = f"--silent --num-trials {TRIALS} --seed 1"
    flags += " --directed" * network.is_directed + " --two-level" * (not is_multilevel)
    peer = infomap.Infomap(flags)
    for (u, v), weight in network.ties.items():
        peer.add_link(u, v, weight)
    start = time.process_time()
    peer.run()
    cpu = time.process_time() - start
    paths = {node.node_id: list(node.path[:-1]) or [1] for node in peer.nodes}
    return {"bits": peer.codelength, "cpu": cpu, "paths": [paths[u] for u in range(network.nodes)]}


def quickest(run: Callable[[], Any]) -> Any:
    """One run, or the quickest of five if they are short enough for noise to matter."""
    first = run()
    others = [run() for _ in range(4 if first["cpu"] < 0.3 else 0)]
    return min([first, *others], key=lambda outcome: outcome["cpu"])


def compare(program: str, name: str, network: Network, task: str, theirs: dict[str, Any]) -> bool:
    """Prints a row, and says if the formulas agree and our codelength is within 0.3% or better."""
    ours = quickest(lambda: measure(program, task, network))
    paths = "\n" + "".join(" ".join(map(str, path)) + "\n" for path in theirs["paths"])
    again = measure(program, "codelength", network, paths)
    gap = abs(again["bits" if task == "hierarchy" else "top_bits"] - theirs["bits"])
    excess = ours["bits"] / theirs["bits"] - 1
    levels = [max(map(len, side["paths"])) + 1 for side in (ours, theirs)]
    print(
        f"| {name} | {task} | {ours['bits']:.4f} | {theirs['bits']:.4f} | {excess:+.2%} "
        f"| {levels[0]}, {levels[1]} | {ours['cpu']:.3f} | {theirs['cpu'] / ours['cpu']:.1f} | {gap:.0e} |",
        flush=True,
    )
    return bool(gap < 1e-9 and excess <= 0.003)


def main() -> None:
    program, shared, *names = sys.argv[1:]
    print(
        "| Network | Task | Bits | Infomap | Excess | Levels | Seconds | Speed-up | Formula gap |"
    )
    verdicts = []
    for name in names or NETWORKS:
        network = load(Path(shared), name)
        for task in ["partition"] * network.is_directed + ["hierarchy"]:
            theirs = quickest(partial(run_infomap, network, task == "hierarchy"))
            verdicts.append(compare(program, name, network, task, theirs))
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
