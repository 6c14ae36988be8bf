"""Time the way from records to a network beside pandas: records_speed.py BINARY FOLDER

It writes its inputs into the folder, and prints the least of three times and the peak memory.
"""

import os
import sys
from pathlib import Path

import numpy as np
from prices import write_prices
from timing import report

SERIES, DAYS = 2_000, 2_500
PAPERS, KEYWORDS = 100_000, 150_000

PANDAS_TREE = """
import sys
import numpy as np, pandas as pd
from scipy.sparse.csgraph import minimum_spanning_tree
returns = np.diff(np.log(pd.read_csv(sys.argv[1], index_col=0).to_numpy()), axis=0)
lengths = np.sqrt(np.maximum(0, 2 * (1 - np.corrcoef(returns, rowvar=False))))
print(minimum_spanning_tree(np.triu(lengths, 1)).nnz)
"""

binary, folder = sys.argv[1], Path(sys.argv[2])
generator = np.random.default_rng(1)


def write_papers(path: Path) -> None:
    """Papers with an abstract and three to eight keywords, whose frequencies follow Zipf's law."""
    chances = 1 / np.arange(10, KEYWORDS + 10)
    drawn = generator.choice(KEYWORDS, (PAPERS, 8), p=chances / chances.sum())
    with path.open("w") as file:
        print("Authors,Title,Year,Abstract,Author Keywords,EID", file=file)
        for paper, terms in enumerate(drawn):
            spelling = "Term" if paper % 3 else "term"
            keywords = "; ".join(f"{spelling} {term}" for term in terms[: 3 + paper % 6])
            start = f"Arn A.; Bel B.,Study {paper},{2000 + paper % 25}"
            print(f"{start},{'word ' * 200},{keywords},2-s2.0-{paper}", file=file)


os.environ["NETSPINE_CACHE"] = "off"
prices, papers = folder / "prices.csv", folder / "papers.csv"
if not prices.exists() or not papers.exists():
    write_prices(prices, generator, DAYS, SERIES)
    write_papers(papers)
    # A child's peak memory starts at that of this process, which is small in a fresh one.
    os.execv(sys.executable, [sys.executable, *sys.argv])
tree = [binary, "extract", str(prices), "-b", "spanning-tree", "--link", "columns"]
tree += ["--transform", "log-returns", "--negative", "shift", "--similarity"]
report("Pearson tree, netspine", [*tree, "pearson"])
report(
    "Pearson tree, pandas with NumPy and SciPy", [sys.executable, "-c", PANDAS_TREE, str(prices)]
)
report("Spearman tree, netspine", [*tree, "spearman"])
report("Keyword network, netspine", [binary, "convert", str(papers), "--link", "keywords"])
