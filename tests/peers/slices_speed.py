"""Time `track` beside a loop of pandas and networkx: slices_speed.py BINARY FOLDER

It writes its inputs into the folder, and prints each time and peak memory. netspine's time is the
least of three, and the loop runs once.
"""

import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from prices import write_prices
from timing import report

SERIES, WINDOW, STEP, WINDOWS = 500, 250, 25, 100
CONTACTS, PEOPLE = 1_000_000, 20_000

LOOP = f"""
import sys
import networkx as nx, numpy as np, pandas as pd
prices = pd.read_csv(sys.argv[1], index_col=0)
for start in range(0, {STEP * WINDOWS}, {STEP}):
    correlations = np.log(prices.iloc[start : start + {WINDOW}]).diff().corr()
    nx.maximum_spanning_tree(nx.from_pandas_adjacency((1 + correlations) / 2))
"""

binary, folder = sys.argv[1], Path(sys.argv[2])
generator = np.random.default_rng(1)


def write_contacts(path: Path) -> None:
    """A log over 1,000 days, in which people meet those with nearby numbers."""
    first = generator.integers(0, PEOPLE, CONTACTS)
    second = (first + generator.geometric(0.2, CONTACTS)) % PEOPLE
    times = 1_600_000_000 + np.sort(generator.integers(0, 1000 * 86_400, CONTACTS))
    log = pd.DataFrame({"source": first, "target": second, "time": times, "weight": 1})
    log.to_csv(path, index=False)


os.environ["NETSPINE_CACHE"] = "off"
prices, contacts = folder / "series.csv", folder / "contacts.csv"
if not prices.exists() or not contacts.exists():
    write_prices(prices, generator, WINDOW + STEP * (WINDOWS - 1), SERIES)
    write_contacts(contacts)
    # A child's peak memory starts at that of this process, which is small in a fresh one.
    os.execv(sys.executable, [sys.executable, *sys.argv])
trees = [binary, "track", str(prices), "-b", "spanning-tree", "--link", "columns"]
trees += ["--similarity", "pearson", "--transform", "log-returns", "--negative", "shift"]
trees += ["--by", "date", "--window", f"{WINDOW}d", "--step"]
report("100 trees of 500 series, netspine", [*trees, f"{STEP}d"])
report("100 trees, netspine on one thread", [*trees, f"{STEP}d", "--threads", "1"])
report("496 trees, netspine", [*trees, "5d"], runs=1)
forests = [binary, "track", str(contacts), "-b", "spanning-tree", "--by", "time", "--window"]
report("A million contacts in 10 slices", [*forests, "100d"], runs=1)
report("A million contacts in 1,000 slices", [*forests, "1d"], runs=1)
report("100 trees, pandas and networkx", [sys.executable, "-c", LOOP, str(prices)], runs=1)
