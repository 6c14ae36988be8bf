"""Checks `track` against a loop of pandas and networkx, and that networkx reads its dynamic GEXF.

python tests/peers/slices.py target/release/netspine
"""

import json
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

Pair = frozenset[str]

TREES = "--link columns --similarity pearson --transform log-returns --negative shift"
generator = np.random.default_rng(1)


def run(command: str) -> str:
    words = [sys.argv[1], *command.split()]
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def tree_of(prices: pd.DataFrame) -> set[Pair]:
    correlations = pd.DataFrame(np.log(prices)).diff().corr()
    graph = nx.from_pandas_adjacency((1 + correlations) / 2)
    return {frozenset(ends) for ends in nx.maximum_spanning_tree(graph).edges}


def ties_by_slice(track: dict[str, Any], field: str) -> list[set[Pair]]:
    return [
        {frozenset([tie["source"], tie["target"]]) for tie in track["ties"] if name in tie[field]}
        for name in (entry["name"] for entry in track["slices"])
    ]


def check_windows(folder: Path) -> None:
    """The first day is a 31st, from which months are the hardest to count."""
    days = pd.bdate_range("2019-01-31", periods=700, name="date")
    steps = generator.normal(size=(700, 12)) + generator.normal(size=(700, 1))
    names = [f"share{at}" for at in range(12)]
    prices = pd.DataFrame(np.exp(steps.cumsum(axis=0) / 100), index=days, columns=names)
    prices.to_csv(folder / "prices.csv", date_format="%d/%m/%Y")
    split = f"{folder}/prices.csv {TREES} --by date --window 6m --step 1m -b spanning-tree"
    track = json.loads(run(f"track {split} --json"))

    expected = []
    for count in range(1000):
        start, end = (days[0] + pd.DateOffset(months=at) for at in (count, count + 6))
        expected.append(tree_of(prices[(days >= start) & (days < end)]))
        if end > days[-1]:
            break
    assert ties_by_slice(track, "kept_in") == expected
    overlaps = [len(one & other) / len(one | other) for one, other in pairwise(expected)]
    assert [entry["jaccard_previous"] for entry in track["slices"]] == [None, *overlaps]

    run(f"track {split} -o {folder}/trees.gexf")
    for source, target, data in nx.read_gexf(folder / "trees.gexf").edges(data=True):
        for count, tree in enumerate(expected):
            day = f"{days[0] + pd.DateOffset(months=count):%Y-%m-%d}"
            is_shown = any(first <= day <= last for first, last in data["spells"])
            assert is_shown == (frozenset([source, target]) in tree)


def check_contacts(folder: Path) -> None:
    """A log with time stamps, in calendar days, in which some pairs are missing on some days."""
    times = np.sort(generator.integers(1_600_000_000, 1_600_500_000, 3000))
    ends = np.sort([generator.choice(40, 2, replace=False) for _ in times])
    log = pd.DataFrame({"source": ends[:, 0], "target": ends[:, 1], "time": times})
    log["weight"] = generator.random(len(times))
    log.to_csv(folder / "log.csv", index=False)
    track = json.loads(
        run(f"track {folder}/log.csv --by time --periods days -b spanning-tree --json")
    )

    ever_kept = set().union(*ties_by_slice(track, "kept_in"))
    days = log.groupby(pd.to_datetime(log["time"], unit="s").dt.strftime("%Y-%m-%d"))
    found = zip(track["slices"], *(ties_by_slice(track, it) for it in ("kept_in", "present_in")))
    for (day, rows), (entry, kept, present) in zip(days, found, strict=True):
        summed = rows.groupby(["source", "target"], as_index=False)["weight"].sum()
        graph = nx.relabel_nodes(nx.from_pandas_edgelist(summed, edge_attr="weight"), str)
        assert (entry["name"], entry["nodes"], entry["edges"]) == (day, len(graph), graph.size())
        assert kept == set(map(frozenset, nx.maximum_spanning_tree(graph).edges))
        assert present == set(map(frozenset, graph.edges)) & ever_kept


with tempfile.TemporaryDirectory() as temporary:
    check_windows(Path(temporary))
    check_contacts(Path(temporary))
print("track agrees with pandas and networkx")
