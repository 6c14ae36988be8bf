"""Check every similarity against pandas, NumPy and SciPy, and pmfg against networkx.

similarities.py BINARY. It exits with 1 on any disagreement.
"""

import io
import itertools
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
from scipy import stats
from scipy.spatial import distance

TOLERANCE = 1e-9
Verdict = tuple[str, bool]
Weights = dict[frozenset[str], float]

binary = sys.argv[1]
generator = np.random.default_rng(1)


def netspine(command: str, table: pd.DataFrame, flags: str, index: bool = True) -> Weights:
    """The weights that a command writes, with their signs."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        table.to_csv(path, index=index)
        arguments = [binary, command, str(path), *flags.split()]
        done = subprocess.run(arguments, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{flags}: {done.stderr}")
    ties = pd.read_csv(io.StringIO(done.stdout))
    weights = ties["signed_weight" if "signed_weight" in ties else "weight"]
    return dict(zip(map(frozenset, zip(ties["source"], ties["target"])), weights, strict=True))


def pairs_of(matrix: pd.DataFrame, keeps_zeros: bool) -> Weights:
    pairs = itertools.combinations(matrix.columns, 2)
    values = {frozenset(pair): float(matrix[pair[0]][pair[1]]) for pair in pairs}
    return {pair: value for pair, value in values.items() if keeps_zeros or value > TOLERANCE}


def agree(found: Weights, expected: Weights) -> bool:
    is_near = (abs(found[pair] - value) <= TOLERANCE for pair, value in expected.items())
    return len(expected) > 0 and found.keys() == expected.keys() and all(is_near)


def by_distance(table: pd.DataFrame, metric: str) -> pd.DataFrame:
    values = 1 - distance.squareform(distance.pdist(table.T.to_numpy(), metric))
    return pd.DataFrame(values, index=table.columns, columns=table.columns)


def cooccurrences(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    present = (table > 0).astype(float)
    counts = present.T @ present
    totals = present.sum()
    rarity = np.log(table.shape[1] / present.sum(axis=1))
    advantage = table.div(table.sum(axis=1), axis=0) / (table.sum() / table.sum().sum())
    strong = (advantage >= 1).astype(float)
    return {
        "count": counts,
        "jaccard": by_distance(table > 0, "jaccard"),
        "association": len(table) * counts / np.outer(totals, totals),
        "cosine": by_distance(table, "cosine"),
        "tf-idf": by_distance(table.mul(rarity, axis=0), "cosine"),
        "proximity": strong.T @ strong / np.maximum.outer(*[strong.sum().to_numpy()] * 2),
    }


def check_cooccurrences() -> Iterator[Verdict]:
    amounts = generator.gamma(1, 5, (60, 25)) * (generator.random((60, 25)) < 0.3)
    sites = pd.Index([f"site{row}" for row in range(60)], name="site")
    table = pd.DataFrame(amounts, index=sites, columns=[f"species{at}" for at in range(25)])
    long = table.reset_index().melt("site", var_name="species").query("value > 0")
    common = table.loc[:, (table > 0).sum() >= 17]
    layouts = [
        ("wide", table, "--link columns", table),
        ("by rows", table, "--link rows", table.T),
        ("long", long, "--link columns", table),
        ("projected", long, "--project --source species --target site --min-count 1", table),
        ("common", table, "--link columns --min-count 17", common),
    ]
    for layout, written, flags, meant in layouts:
        for name, matrix in cooccurrences(meant).items():
            found = netspine("convert", written, f"{flags} --similarity {name}", written is table)
            yield f"{name}, {layout}", agree(found, pairs_of(matrix, keeps_zeros=False))


def partial_of(correlations: pd.DataFrame) -> pd.DataFrame:
    inverse = np.linalg.inv(correlations)
    values = -inverse / np.sqrt(np.outer(np.diag(inverse), np.diag(inverse)))
    return pd.DataFrame(values, index=correlations.columns, columns=correlations.columns)


def shrunk(table: pd.DataFrame) -> pd.DataFrame:
    """The correlations after Ledoit and Wolf (2004), from their definition."""
    rows = stats.zscore(table.to_numpy())
    sample = table.corr()
    identity = np.eye(table.shape[1])
    spread = np.mean([((np.outer(row, row) - sample.to_numpy()) ** 2).sum() for row in rows])
    weight = min(1.0, spread / len(rows) / ((sample.to_numpy() - identity) ** 2).sum())
    return (1 - weight) * sample + weight * identity


def check_correlations() -> Iterator[Verdict]:
    steps = generator.normal(0, 0.02, (150, 12)) + generator.normal(0, 0.01, (150, 1))
    days = pd.Index(pd.date_range("2020-01-01", periods=150).strftime("%Y-%m-%d"), name="date")
    # Rounding makes many changes equal, so that ranks are shared.
    values = np.round(20 * np.exp(steps.cumsum(axis=0)), 1)
    full = pd.DataFrame(values, index=days, columns=[f"share{at}" for at in range(12)])
    prices = full.mask(generator.random(full.shape) < 0.02)
    long = (
        prices.reset_index().melt("date", var_name="share").dropna().sample(frac=1, random_state=1)
    )
    late = "--where date>=2020-03-01"
    cases = [
        ("levels", prices, "", prices),
        ("no gaps", full, "", full),
        ("returns", prices, "--transform log-returns", np.log(prices / prices.shift())),
        ("latest first", prices[::-1], "--transform differences", prices.diff()),
        ("long", long, "--transform differences", prices.diff()),
        ("complete rows", prices, "--missing skip", prices.dropna()),
        ("filtered", prices, f"--transform differences {late}", prices["2020-03-01":].diff()),
        ("long and filtered", long, late, prices["2020-03-01":]),
    ]
    for layout, written, flags, meant in cases:
        expected = {name: meant.corr(name) for name in ("pearson", "spearman", "kendall")}
        expected["partial"] = partial_of(meant.dropna().corr())
        for name, matrix in expected.items():
            every = f"--link columns --similarity {name} --negative shift {flags}"
            found = netspine("convert", written, every, written is not long)
            yield f"{name}, {layout}", agree(found, pairs_of(matrix, keeps_zeros=True))
    found = netspine("convert", full[:10], "--link columns --similarity partial --negative shift")
    yield "partial, shrunk", agree(found, pairs_of(partial_of(shrunk(full[:10])), keeps_zeros=True))


def check_pmfg() -> Iterator[Verdict]:
    for nodes, density in [(9, 1.0), (16, 1.0), (30, 1.0), (30, 0.3), (60, 0.1), (150, 0.02)]:
        pairs = itertools.combinations([f"n{node}" for node in range(nodes)], 2)
        rows = [(u, v, generator.random()) for u, v in pairs if generator.random() < density]
        planar = nx.Graph()
        for u, v, _ in sorted(rows, key=lambda row: -row[2]):
            planar.add_edge(u, v)
            if not nx.is_planar(planar):
                planar.remove_edge(u, v)
        table = pd.DataFrame(rows, columns=["source", "target", "weight"])
        found = netspine("extract", table, "-b pmfg", index=False)
        yield f"pmfg, {nodes} nodes at {density}", found.keys() == set(map(frozenset, planar.edges))


verdicts = [*check_cooccurrences(), *check_correlations(), *check_pmfg()]
failed = [name for name, holds in verdicts if not holds]
for name in failed:
    print(f"disagrees: {name}")
print(f"{len(verdicts) - len(failed)} of {len(verdicts)} checks of similarities agree")
sys.exit(1 if failed else 0)
