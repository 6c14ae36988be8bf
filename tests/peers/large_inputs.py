"""Writes the large inputs on which sdsm and tmfg are timed: large_inputs.py FOLDER"""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

AGENTS = 13_000
ARTIFACTS = 38_000
MEMBERSHIPS = 1_000_000
NODES = 2_000

folder = Path(sys.argv[1])
generator = np.random.default_rng(1)


def draw(count: int, spread: float) -> NDArray[np.int64]:
    """Twice as many picks as are needed, with log-normal chances."""
    chances = generator.lognormal(0, spread, count)
    return generator.choice(count, 2 * MEMBERSHIPS, p=chances / chances.sum())


cells = np.unique(draw(AGENTS, 1.0) * ARTIFACTS + draw(ARTIFACTS, 0.7))
with open(folder / "memberships.csv", "w") as file:
    print("agent,artifact", file=file)
    for cell in generator.permutation(cells)[:MEMBERSHIPS]:
        print(f"a{cell // ARTIFACTS},b{cell % ARTIFACTS}", file=file)

# Returns that follow a market and one of twenty sectors.
days = generator.normal(size=(NODES + 21, 500))
market = generator.uniform(0.2, 2, (NODES, 1)) * days[-1]
correlations = np.corrcoef(days[:NODES] + days[NODES + np.arange(NODES) % 20] / 2 + market)
with open(folder / "correlations.csv", "w") as file:
    print("source,target,weight", file=file)
    for u, v in zip(*np.triu_indices(NODES, 1)):
        print(f"n{u},n{v},{correlations[u, v] ** 2:.8g}", file=file)
