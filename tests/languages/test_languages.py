"""One seed gives the same edges from the command line, Python and R.

These tests need the wheel and the R package to be installed.
"""

import csv
import json
import os
import random
import re
import subprocess
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse

import netspine

pytestmark = pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")

HERE = Path(__file__).parent

#: The seed decides among equal scores in each, since the weights have few values.
BACKBONES = ["spanning-tree", "random@fraction=0.4", "threshold@edges=25", "l-spar"]

AWKWARD = [
    *("NA", "nan", "TRUE", "007", "7", "1e+05", "Šubelj", "李娜", "a, b", 'say "hi"', "=1+1"),
    *("#tag", "line\nbreak", " padded ", "back\\slash", "O'Neil", "--seed", "n10", "n9", "é" * 200),
]


@pytest.fixture(autouse=True)
def sandbox(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NETSPINE_CACHE", "off")


def random_table(nodes: list[Any], is_directed: bool) -> dict[str, list[Any]]:
    """No pair is listed twice, so that a matrix can hold it. Some weights are missing."""
    pick = random.Random(1)
    pairs = [(u, v) for at, u in enumerate(nodes) for v in nodes[:at] if pick.random() < 0.4]
    if is_directed:
        pairs += [(v, u) for u, v in pick.sample(pairs, 20)]
    pick.shuffle(pairs)
    weights = [pick.choice([1, 1, 2, 2, 0.1 + 0.2, 1e-7, None]) for _ in pairs]
    return {"from": [u for u, _ in pairs], "to": [v for _, v in pairs], "weight": weights}


def python_forms(
    nodes: list[Any], table: dict[str, list[Any]], is_directed: bool
) -> dict[str, Any]:
    graph = nx.DiGraph() if is_directed else nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_weighted_edges_from(zip(*table.values(), strict=True))
    frame = pd.DataFrame(table)
    cells = nx.from_pandas_edgelist(frame, "from", "to", "weight", type(graph))
    cells = nx.to_numpy_array(cells, nodes)
    forms = {
        "pandas": frame,
        "categories": frame.astype({"from": "category", "to": "category"}),
        "Polars": pl.DataFrame(table, strict=False),
        "networkx": graph,
        "igraph": igraph.Graph.from_networkx(graph, vertex_attr_hashable="name"),
        "adjacency frame": pd.DataFrame(cells, nodes, nodes),
        "path": "edges.csv",
    }
    if nodes == list(range(len(nodes))):
        forms |= {"NumPy": cells, "SciPy": scipy.sparse.csr_array(cells)}
    return forms


def pairs_of(backbone: Any, form: str, nodes: list[Any]) -> list[Any]:
    if form == "networkx":
        return list(backbone.edges)
    if form == "igraph":
        return [backbone.vs[edge.tuple]["name"] for edge in backbone.es]
    if form in ("adjacency frame", "NumPy", "SciPy"):
        cells = backbone.toarray() if form == "SciPy" else np.asarray(backbone)
        return [(nodes[row], nodes[column]) for row, column in np.argwhere(cells)]
    source, target = list(backbone.columns)[:2]
    return list(zip(backbone[source], backbone[target], strict=True))


def command_pairs(backbone: str, is_directed: bool, seed: int) -> list[Any]:
    words = ["netspine", "extract", "edges.csv", "-b", backbone, "--json", "--missing=skip"]
    words += [f"--seed={seed}", *["--directed"] * is_directed]
    edges = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)["edges"]
    return [(edge["source"], edge["target"]) for edge in edges]


@pytest.mark.parametrize(
    ("nodes", "is_directed", "locale"),
    [
        (AWKWARD, False, "C.UTF-8"),
        (AWKWARD, True, "C"),
        (list(range(20)), False, "C"),
        (list(range(20)), True, "C.UTF-8"),
    ],
)
def test_every_form_of_a_network_keeps_the_same_edges(
    nodes: list[Any], is_directed: bool, locale: str
) -> None:
    def as_set(pairs: list[Any]) -> set[Any]:
        return {(tuple if is_directed else frozenset)(map(str, pair)) for pair in pairs}

    table = random_table(nodes, is_directed)
    with open("edges.csv", "w", encoding="utf-8", newline="") as file:
        rows = [list(table), *zip(*table.values(), strict=True)]
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    keywords: Any = {"seed": 5, "missing": "skip", "directed": is_directed}
    data = {"nodes": nodes, "table": table, "directed": is_directed, "path": "edges.csv"}
    Path("data.json").write_text(json.dumps({**data, "backbones": BACKBONES, "keywords": keywords}))
    words = ["Rscript", str(HERE / "edges.R"), "data.json", "result.json"]
    subprocess.run(words, check=True, env={**os.environ, "LC_ALL": locale})
    from_r = json.loads(Path("result.json").read_text(encoding="utf-8"))
    assert len(from_r) == 8

    for backbone in BACKBONES:
        expected = as_set(command_pairs(backbone, is_directed, 5))
        assert expected != as_set(command_pairs(backbone, is_directed, 6)), backbone
        for form, graph in python_forms(nodes, table, is_directed).items():
            found = pairs_of(netspine.extract(graph, backbone, **keywords), form, nodes)
            assert as_set(found) == expected, (form, backbone)
        for form, backbones in from_r.items():
            assert as_set(backbones[backbone]) == expected, (form, backbone)


def test_records_give_the_same_supports() -> None:
    """Series with gaps, and a log of contacts whose columns are guessed and whose rows are counted."""
    generator = np.random.default_rng(1)
    series = pd.DataFrame(generator.normal(size=(60, 6)).cumsum(axis=1), columns=AWKWARD[3:9])
    series.mask(generator.random(series.shape) < 0.05).to_csv("series.csv", index=False)
    people = np.array([1000 + generator.choice(12, 2, replace=False) for _ in range(400)])
    moments = pd.date_range("2020-03-02 09:00", periods=400, freq="20s")
    contacts = {"recorded": moments, "badge": people[:, 0], "seen": people[:, 1]}
    pd.DataFrame(contacts).to_csv("contacts.csv", index=False)
    readings: dict[str, Any] = {
        "series.csv": {"link": "columns", "similarity": "spearman", "negative": "shift"},
        "contacts.csv": {},
    }
    for file, keywords in readings.items():
        keywords = {**keywords, "resamples": 25, "seed": 5}
        flags = [f"--{name}={value}" for name, value in keywords.items()]
        words = ["netspine", "confidence", file, "-b", "spanning-tree", "--json", *flags]
        expected = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)
        assert expected["vary"] == "data"
        supports = [f"{it['source']}|{it['target']}|{it['support']:.2f}" for it in expected["ties"]]
        for table in [pd.read_csv(file), pl.read_csv(file)]:
            ties = netspine.confidence(table, "spanning-tree", **keywords).ties
            rows = zip(ties["source"], ties["target"], ties["support"], strict=True)
            assert [f"{u}|{v}|{support:.2f}" for u, v, support in rows] == supports
        script = f"""
          table <- read.csv("{file}", check.names = FALSE)
          keywords <- jsonlite::fromJSON('{json.dumps(keywords)}')
          ties <- do.call(netspine::confidence, c(list(table, "spanning-tree"), keywords))$ties
          writeLines(sprintf("%s|%s|%.2f", ties$source, ties$target, ties$support))
        """
        assert (
            subprocess.check_output(["Rscript", "-e", script], text=True).splitlines() == supports
        )


def test_the_examples_for_r_run() -> None:
    page = (HERE.parents[1] / "docs/reference/r.md").read_text()
    blocks = re.findall(r"```r\n(.*?)```", page, re.DOTALL)
    Path("examples.R").write_text("\n".join(block for block in blocks if "install" not in block))
    subprocess.run(["Rscript", "examples.R"], check=True)
    assert Path("markets.pdf").read_bytes().startswith(b"%PDF")
