"""Times calls of the installed Python module beside the command on a file of the same data.

python tests/peers/python_speed.py
"""

import functools
import os
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import scipy.sparse

import netspine

COMMAND = Path(sys.executable).with_name("netspine")
BACKBONE = "disparity@fraction=0.1"


def best_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def edge_table(matrix: Any) -> Any:
    cells = scipy.sparse.triu(matrix, 1).tocoo()
    return pd.DataFrame({"source": cells.row, "target": cells.col, "weight": cells.data})


def cases() -> Iterator[tuple[str, Any, Any]]:
    """Each has a million edges, and a table of them for the command."""
    generator = np.random.default_rng(1)
    half = np.triu(generator.pareto(1.5, (1415, 1415)), 1)
    dense = half + half.T
    yield "NumPy matrix", dense, edge_table(dense)
    yield "NumPy matrix of float32", dense.astype(np.float32), edge_table(dense.astype(np.float32))
    yield "pandas matrix", pd.DataFrame(dense), edge_table(dense)
    ends = generator.integers(0, 200_000, (2, 1_000_000))
    arcs = scipy.sparse.csr_array((generator.pareto(1.5, 1_000_000), ends), (200_000, 200_000))
    table = edge_table(arcs + arcs.T)
    yield "SciPy matrix", arcs + arcs.T, table
    yield "pandas table", table, table
    named = table.assign(**{end: "node " + table[end].astype(str) for end in ("source", "target")})
    yield "pandas table of names", named, named
    yield "Polars table of names", pl.DataFrame(named.to_dict("list")), named


def main() -> None:
    os.environ["NETSPINE_CACHE"] = "off"
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "edges.csv"
        for name, graph, table in cases():
            table.to_csv(file, index=False)
            for function, backbone in [("extract", BACKBONE), ("scores", "disparity")]:
                words = [COMMAND, function, file, "-b", backbone, "-o", Path(folder) / "out.csv"]
                run = functools.partial(subprocess.run, words, check=True, capture_output=True)
                command = best_time(run)
                call = best_time(functools.partial(getattr(netspine, function), graph, backbone))
                print(f"{name:24} {function:8} {call:.2f} s, the command {command:.2f} s")


if __name__ == "__main__":
    main()
