"""Prints the table of docs/reference/backbones.md that says which methods keep each goal best.

python tests/paper/choosing.py target/release/netspine ../shared
"""

import json
import subprocess
import sys
from collections import defaultdict
from statistics import mean
from typing import Any

UNWEIGHTED = [
    "networks/jazz.net",
    "networks/sicris.net",
    "networks/bio-yeast.mtx",
    "networks/as19990101.txt",
    "networks/ca-GrQc.txt",
    "networks/foodweb_littlerock.net",
]
WEIGHTED = [
    "networks/netscience.gml",
    "networks/out.opsahl-usairport",
    "networks/cond-mat-1999.net",
    "kinds/vos_econ_network.txt",
    "kinds/vos_leiden_network.txt",
]


def run(*words: str) -> Any:
    command = [sys.argv[1], *words, "--lcc", "--json"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def cells(files: list[str], flags: list[str]) -> dict[str, str]:
    """For each goal, the three methods with the highest mean, and then chance."""
    values: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for file in files:
        path = f"{sys.argv[2]}/{file}"
        size = run("stats", path, "--metrics", "nodes,edges", *flags)
        edges = min(2 * size["nodes"], (size["nodes"] + size["edges"]) // 2)
        advice = run("advise", path, "--edges", str(edges), "--keep", "hubs", *flags)
        for backbone in [*advice["backbones"], advice["baseline"]]:
            for goal, value in backbone["goals"].items():
                if value is not None:
                    values[goal][backbone["name"]].append(value)
    found = {}
    for goal, by_method in values.items():
        chance = by_method.pop("random")
        means = {name: mean(own) for name, own in by_method.items() if len(own) == len(chance)}
        best = sorted(means, key=lambda name: -means[name])[:3]
        named = ", ".join(f"`{name}` {means[name]:.2f}" for name in best)
        found[goal] = f"{named}; random {mean(chance):.2f}"
    return found


def main() -> None:
    unweighted = cells(UNWEIGHTED, ["--unweighted"])
    weighted = cells(WEIGHTED, [])
    print("| To keep | Without weights | With weights |\n|---|---|---|")
    for goal in ["weight", "communities", "distances", "hubs", "clustering", "convexity"]:
        print(f"| {goal} | {unweighted.get(goal, '')} | {weighted[goal]} |")


if __name__ == "__main__":
    main()
