"""Checks `confidence` against a bootstrap in pandas, and on data whose true tree is known.

python tests/peers/confidence.py target/release/netspine
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

Pair = frozenset[str]

DRAWS = 600
# Two independent estimates of a share differ by more than this many standard errors once in 150,000.
MOST_ERRORS = 4.5
PEARSON = "--link columns --similarity pearson --negative shift -b spanning-tree"
generator = np.random.default_rng(1)
folder = tempfile.TemporaryDirectory()


def confidence(table: pd.DataFrame, flags: str, draws: int = DRAWS) -> dict[str, Any]:
    path = Path(folder.name) / "records.csv"
    table.to_csv(path, index=False)
    words = [sys.argv[1], "confidence", str(path), *flags.split(), "--resamples", str(draws)]
    printed = subprocess.run([*words, "--json"], check=True, capture_output=True, text=True)
    result: dict[str, Any] = json.loads(printed.stdout)
    return result


def supports(result: dict[str, Any]) -> dict[Pair, float]:
    return {frozenset([tie["source"], tie["target"]]): tie["support"] for tie in result["ties"]}


def agree(name: str, result: dict[str, Any], backbone_of_a_draw: Callable[[], Any]) -> None:
    """The supports, and the share of the draws in which each node is the strongest."""
    kept: Counter[Pair] = Counter()
    firsts: Counter[str] = Counter()
    for _ in range(DRAWS):
        backbone = backbone_of_a_draw()
        kept.update(frozenset(ends) for ends in backbone.edges)
        strengths = pd.Series(dict(backbone.degree(weight="weight")))
        firsts.update(strengths.index[strengths >= strengths.max() * (1 - 1e-12)])
    ours = supports(result)
    shares = [(ours.get(pair, 0.0), kept[pair] / DRAWS) for pair in ours.keys() | kept.keys()]
    shares += [(node["first"], firsts[node["name"]] / DRAWS) for node in result["nodes"]]
    assert sum(0.2 < own < 0.8 for own, _ in shares) >= 3, f"{name} has no doubtful ties to test"
    for own, theirs in shares:
        mean = (own + theirs) / 2
        error = np.sqrt(2 * max(mean * (1 - mean), 0.005) / DRAWS)
        assert abs(own - theirs) <= MOST_ERRORS * error, f"{name}: {own} against {theirs}"
    largest = max(abs(own - theirs) for own, theirs in shares)
    print(f"{name}: {len(shares)} shares agree, the furthest by {largest:.3f}")


def tree_of(returns: pd.DataFrame) -> Any:
    return nx.maximum_spanning_tree(nx.from_pandas_adjacency((1 + returns.corr()) / 2))


def check_series() -> None:
    """Prices with gaps. The returns are drawn, singly and in blocks."""
    steps = generator.normal(size=(300, 8)) + generator.normal(size=(300, 1)) * np.linspace(0, 1, 8)
    prices = pd.DataFrame(100 * np.exp(steps.cumsum(axis=0) / 100), columns=list("ABCDEFGH"))
    prices.loc[:80, "C"] = np.nan
    returns = pd.DataFrame(np.log(prices)).diff().iloc[1:]
    flags = f"{PEARSON} --transform log-returns"
    agree(
        "rows",
        confidence(prices, flags),
        lambda: tree_of(returns.sample(frac=1, replace=True, random_state=generator)),
    )

    def in_blocks() -> Any:
        starts = generator.integers(0, len(returns) - 20 + 1, size=len(returns) // 20 + 1)
        return tree_of(returns.iloc[(starts[:, None] + np.arange(20)).ravel()[: len(returns)]])

    agree("blocks", confidence(prices, f"{flags} --resample-block 20"), in_blocks)


def heavier_than(weights: dict[tuple[str, str], float], threshold: float) -> Any:
    backbone = nx.Graph()
    backbone.add_weighted_edges_from((*ends, w) for ends, w in weights.items() if w > threshold)
    return backbone


def check_papers() -> None:
    """Plain counts, fractional counts, and a similarity that depends on all the papers."""
    names = [f"Name{letter} A." for letter in "abcdefghijkl"]
    teams = [sorted(generator.choice(names, generator.integers(2, 5), False)) for _ in range(60)]
    export = pd.DataFrame({"Authors": ["; ".join(team) for team in teams], "Year": 2020})
    export["Title"] = [f"Paper {number}" for number in range(len(teams))]

    def weights_of_a_draw(is_fractional: bool, is_jaccard: bool) -> dict[tuple[str, str], float]:
        drawn = [teams[at] for at in generator.integers(0, len(teams), len(teams))]
        papers = Counter(name for team in drawn for name in team)
        weights: dict[tuple[str, str], float] = {}
        for team in drawn:
            for pair in combinations(team, 2):
                weights[pair] = weights.get(pair, 0) + (1 / (len(team) - 1) if is_fractional else 1)
        if is_jaccard:
            return {(u, v): c / (papers[u] + papers[v] - c) for (u, v), c in weights.items()}
        return weights

    agree(
        "papers",
        confidence(export, "-b threshold --threshold 3.5"),
        lambda: heavier_than(weights_of_a_draw(False, False), 3.5),
    )
    agree(
        "fractional counts",
        confidence(export, "--counting fractional -b threshold --threshold 1.4"),
        lambda: heavier_than(weights_of_a_draw(True, False), 1.4),
    )
    agree(
        "jaccard",
        confidence(export, "--similarity jaccard -b threshold --threshold 0.1301"),
        lambda: heavier_than(weights_of_a_draw(False, True), 0.1301),
    )


def check_events() -> None:
    pairs = list(combinations("ABCDEFG", 2))
    counts = generator.geometric(0.15, len(pairs))
    ties = pd.DataFrame(pairs, columns=["source", "target"]).assign(weight=counts)

    def backbone_of_a_draw() -> Any:
        drawn = generator.multinomial(counts.sum(), counts / counts.sum())
        return heavier_than(dict(zip(pairs, drawn, strict=True)), 5.5)

    agree("events", confidence(ties, "-b threshold --threshold 5.5"), backbone_of_a_draw)


def check_known_tree() -> None:
    """Each of 30 series is correlated 0.4 with its parent, or else all are independent."""
    parents = [int(generator.integers(0, child)) for child in range(1, 30)]
    true_ties = [frozenset([f"s{child}", f"s{parent}"]) for child, parent in enumerate(parents, 1)]

    def simulated(rows: int, correlation: float) -> dict[str, Any]:
        values = generator.normal(size=(rows, 30))
        for child, parent in enumerate(parents, 1):
            own = np.sqrt(1 - correlation**2) * values[:, child]
            values[:, child] = correlation * values[:, parent] + own
        return confidence(pd.DataFrame(values).add_prefix("s"), PEARSON, 200)

    means = []
    for rows in [30, 100, 300, 1000]:
        found = supports(simulated(rows, 0.4))
        means.append(np.mean([found.get(tie, 0.0) for tie in true_ties]))
        noise = [tie["support"] for tie in simulated(rows, 0.0)["ties"] if tie["kept"]]
        firm = sum(support >= 0.7 for support in noise)
        print(f"{rows} rows: true ties {means[-1]:.2f}; noise {np.mean(noise):.2f}, {firm} firm")
        assert np.mean(noise) < 0.6 and firm <= len(noise) // 4
    assert means == sorted(means) and means[0] < 0.6 and means[-1] > 0.99


check_series()
check_papers()
check_events()
check_known_tree()
