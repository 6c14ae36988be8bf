"""Time `confidence` beside a loop of pandas and networkx: confidence_speed.py BINARY FOLDER

It writes its inputs into the folder, and prints each time and peak memory. netspine's time is the
least of three, and the loops run once.
"""

import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from prices import write_prices
from timing import report

LOOP = """
import sys
import networkx as nx, numpy as np, pandas as pd
returns = np.log(pd.read_csv(sys.argv[1], index_col=0)).diff().dropna()
for seed in range(1000):
    drawn = returns.sample(frac=1, replace=True, random_state=seed)
    correlations = {}
    nx.maximum_spanning_tree(nx.from_pandas_adjacency((1 + correlations) / 2))
"""

binary, folder = sys.argv[1], Path(sys.argv[2])
generator = np.random.default_rng(1)


def write_papers(path: Path, newcomers: float) -> None:
    """2,000 papers. An author is new with some chance, and otherwise the more prolific the likelier."""
    authorships = [0]
    teams = []
    for _ in range(2000):
        team: set[int] = set()
        for _ in range(2 + generator.poisson(2)):
            is_new = generator.random() < newcomers
            team.add(max(authorships) + 1 + len(team) if is_new else generator.choice(authorships))
        authorships += team
        teams.append("; ".join(f"Author{author} A." for author in team))
    titles = [f"Paper {number}" for number in range(len(teams))]
    pd.DataFrame({"Authors": teams, "Title": titles, "Year": 2020}).to_csv(path, index=False)


os.environ["NETSPINE_CACHE"] = "off"
prices = folder / "hundred-series.csv"
exports = {share: folder / f"papers-{share}.csv" for share in [0.8, 0.5, 0.2]}
if not prices.exists():
    write_prices(prices, generator, 2501, 100)
    for share, path in exports.items():
        write_papers(path, share)
    # A child's peak memory starts at that of this process, which is small in a fresh one.
    os.execv(sys.executable, [sys.executable, *sys.argv])
trees = [binary, "confidence", str(prices), "-b", "spanning-tree", "--link", "columns"]
trees += ["--similarity", "pearson", "--transform", "log-returns", "--negative", "shift"]
report("1,000 trees of 100 series, netspine", [*trees, "--resamples", "1000"])
report("10,000 trees, netspine", [*trees, "--resamples", "10000"], runs=1)
for share, path in exports.items():
    name = f"200 skeletons, {share:.0%} of the authorships new"
    report(name, [binary, "confidence", str(path), "-b", "convex"], runs=1)
for name, correlate in [
    ("pandas", "drawn.corr()"),
    ("NumPy", "pd.DataFrame(np.corrcoef(drawn.T))"),
]:
    loop = [sys.executable, "-c", LOOP.format(correlate), str(prices)]
    report(f"1,000 trees, {name} and networkx", loop, runs=1)
