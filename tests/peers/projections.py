"""Check the null models, tmfg, mdl and polya against other implementations.

Exits with 1 on any disagreement. Needs `pip install bicm fast-tmfg paninipy`, which
tests/requirements.txt leaves out because they bring in newer versions of its packages.
"""

import argparse
import contextlib
import csv
import io
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from bicm import BipartiteGraph
from fast_tmfg import TMFG
from paninipy.mdl_backboning.functions import MDL_backboning
from scipy import stats

Pair = frozenset[str]
Verdict = tuple[str, bool]


@dataclass
class Netspine:
    """The binary, with a network and the flags that read it."""

    binary: Path
    network: Path
    flags: tuple[str, ...] = ()

    def rows(self, command: str, spec: str) -> list[dict[str, str]]:
        arguments = [str(self.binary), command, str(self.network), *self.flags, "-b", spec]
        done = subprocess.run(arguments, capture_output=True, text=True, check=True)
        return list(csv.DictReader(io.StringIO(done.stdout)))

    def scores(self, spec: str) -> dict[Pair, float]:
        rows = self.rows("scores", spec)
        return {frozenset((row["source"], row["target"])): float(row["score"]) for row in rows}

    def kept(self, spec: str) -> set[Pair]:
        return {frozenset((row["source"], row["target"])) for row in self.rows("extract", spec)}


def agreement(what: str, found: Any, expected: Any, tolerance: float) -> Verdict:
    worst = np.max(np.abs(np.asarray(found) / np.asarray(expected) - 1))
    return f"{what}: {len(found)} values within {worst:.1e}", bool(worst < tolerance)


def poisson_binomial_tail(chances: Any, heads: int) -> float:
    """P(X >= heads), a coin at a time; the last state holds all from `heads` on."""
    law = np.zeros(heads + 1)
    law[0] = 1
    for chance in chances:
        moved = law[:-1] * chance
        law[:-1] -= moved
        law[1:] += moved
    return float(law[-1])


def senate(binary: Path, kinds: Path) -> Iterator[Verdict]:
    netspine = Netspine(binary, kinds / "senate108.csv", ("--project",))
    memberships = pd.read_csv(netspine.network)
    table = pd.crosstab(memberships["senator"], memberships["bill"])
    cells = table.to_numpy()
    shared = cells @ cells.T
    pairs = list(zip(*np.triu_indices(len(cells), 1)))

    def ours(spec: str) -> Any:
        scores = netspine.scores(spec)
        return np.array([scores[frozenset(table.index[[u, v]])] for u, v in pairs])

    degrees = cells.sum(axis=1)
    tails = [
        stats.hypergeom.sf(shared[u, v] - 1, cells.shape[1], degrees[u], degrees[v])
        for u, v in pairs
    ]
    yield agreement("fixed-row and SciPy", ours("fixed-row"), tails, 1e-9)

    with contextlib.redirect_stdout(io.StringIO()):
        model = BipartiteGraph(biadjacency=cells)
        model.solve_tool(tol=1e-13, eps=1e-15)
        chances = model.get_bicm_matrix()
    tails = [poisson_binomial_tail(chances[u] * chances[v], shared[u, v]) for u, v in pairs[::25]]
    yield agreement("sdsm and bicm's fit", ours("sdsm")[::25], tails, 1e-6)


def bicm_seconds(kinds: Path, method: str) -> float:
    """Of the fit and the projection on one thread, without reading the file."""
    memberships = pd.read_csv(kinds / "senate108.csv")
    cells = pd.crosstab(memberships["senator"], memberships["bill"]).to_numpy()
    start = time.process_time()
    with contextlib.redirect_stdout(io.StringIO()):
        model = BipartiteGraph(biadjacency=cells)
        model.compute_projection(approx_method=method, threads_num=1, progress_bar=False)
    return time.process_time() - start


def openness(binary: Path, kinds: Path) -> Iterator[Verdict]:
    netspine = Netspine(binary, kinds / "neo-openness-correlation.csv", ("--negative", "square"))
    squares = pd.read_csv(netspine.network, index_col=0) ** 2
    names = squares.index
    table = TMFG().fit_transform(squares.to_numpy(), "unweighted_sparse_W_matrix")[2]
    expected = {frozenset(names[[u, v]]) for u, v in zip(*np.nonzero(table)) if u != v}
    yield f"tmfg and fast-tmfg: {len(expected)} edges", netspine.kept("tmfg") == expected


def airports(binary: Path, kinds: Path, folder: Path) -> Iterator[Verdict]:
    arcs = pd.read_csv(kinds / "usairports-2010-12.csv", keep_default_na=False)
    edges = arcs[arcs["source"] < arcs["target"]]
    netspine = Netspine(binary, folder / "airports.csv")
    edges.to_csv(netspine.network, index=False)
    rows = list(edges.itertuples(index=False, name=None))

    # paninipy counts an undirected edge twice in the global scope, so it gets them as arcs.
    expected = MDL_backboning(rows, directed=True)[0]
    yield f"mdl and paninipy: {len(expected)} edges", len(netspine.kept("mdl")) == len(expected)

    ends = pd.concat([edges.set_index(end)["weight"] for end in ("source", "target")])
    strengths = ends.groupby(level=0).sum()
    degrees = ends.groupby(level=0).size()

    def tail(node: str, weight: int) -> float:
        if degrees[node] == 1:
            return 1.0
        counts = np.arange(weight, strengths[node] + 1)
        return float(stats.betabinom.pmf(counts, strengths[node], 2, 2 * degrees[node] - 2).sum())

    scores = netspine.scores("polya:a=0.5")
    found = [scores[frozenset((u, v))] for u, v, _ in rows[::100]]
    tails = [min(tail(u, weight), tail(v, weight)) for u, v, weight in rows[::100]]
    yield agreement("polya and SciPy", found, tails, 1e-7)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, required=True)
    parser.add_argument("--kinds", type=Path, required=True, help="the folder with senate108.csv")
    parser.add_argument("--time", action="store_true", help="also time bicm on the Senate")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        verdicts = [
            *senate(options.binary, options.kinds),
            *openness(options.binary, options.kinds),
            *airports(options.binary, options.kinds, Path(folder)),
        ]
    for what, agrees in verdicts:
        print("ok  " if agrees else "FAIL", what)
    if options.time:
        # Its exact method, poibin, ends in a KeyError on this network.
        for method in ("poisson", "rna"):
            print(f"bicm's {method}: {bicm_seconds(options.kinds, method):.2f} s")
    return 0 if all(agrees for _, agrees in verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
