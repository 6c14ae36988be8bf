"""Generated graphs and options: the module against the command on a file of the same data."""

import csv
import json
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import netspine

pytestmark = pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")

#: Raise it for a longer search.
SEEDS = range(12)

Row = dict[str, Any]
Options = dict[str, Any]

#: Each filter on rows, with what it means.
ROW_FILTERS: dict[str, Callable[[Row], bool]] = {
    "year=2012": lambda row: row["year"] == 2012,
    "edge.year>=2012": lambda row: row["year"] >= 2012,
    "kind!=air": lambda row: row["kind"] not in ("air", None),
    "kind~R": lambda row: row["kind"] in ("air", "rail"),
}
TIE_FILTERS = ["weight>=4", "degree>=3", "degree<9", "name!=3", "name>1"]


@dataclass
class Case:
    nodes: list[Any]
    rows: list[Row]
    backbone: str
    options: Options


def generated(seed: str, is_matrix: bool = False) -> Case:
    """Loops, repeats, zeros and signs, with options for reading and narrowing them."""
    pick = random.Random(seed)
    count = pick.randint(6, 11)
    is_numbered = pick.random() < 0.5
    nodes: list[Any] = [node if is_numbered else f"{node} é, x" for node in range(count)]
    options: Options = {"seed": pick.randint(1, 99)}
    weights = [0, 1, 1, 2, 3, 5, 8, 2.5, 0.7]
    if pick.random() < 0.4:
        weights += [-1, -4]
        options["negative"] = pick.choice(["drop", "drop", "absolute", "square"])
    rows = []
    for _ in range(pick.randint(3 * count, 8 * count)):
        row = {"source": pick.choice(nodes), "target": pick.choice(nodes)}
        row["weight"] = pick.choice(weights)
        row["year"] = pick.choice([2011, 2012, 2013])
        row["kind"] = pick.choice(["air", "rail", "sea", None])
        rows.append(row)

    filters = TIE_FILTERS if is_matrix else [*TIE_FILTERS, *ROW_FILTERS, *ROW_FILTERS]
    choices: dict[str, list[Any]] = {
        "where": [pick.sample(filters, 1), pick.sample(filters, 2)],
        "directed": [True, False],
        "unweighted": [True],
        "merge": ["sum", "max", "first"],
        "lcc": [True],
        "around": [nodes[0]],
        "within": ["threshold@fraction=0.8"],
    }
    for name in pick.sample(list(choices), len(choices)):
        if pick.random() < (0.6 if name in ("where", "directed") else 0.15):
            options[name] = pick.choice(choices[name])
    backbone = pick.choice(["spanning-tree", "disparity@fraction=0.5", "threshold@edges=5"])
    return Case(nodes, rows, backbone, options)


def command(name: str, file: str, backbone: str | None, options: Options) -> Any:
    """What the command prints as JSON, or None if it fails."""
    words = ["netspine", name, file, "--to=json", *(["-b", backbone] if backbone else [])]
    for flag, value in options.items():
        for one in value if isinstance(value, list) else [value]:
            if one is not False:
                words.append(f"--{flag}" if one is True else f"--{flag}={one}")
    outcome = subprocess.run(words, check=False, capture_output=True, text=True)
    return json.loads(outcome.stdout) if outcome.returncode == 0 else None


def compare_with_file(graph: Any, file: str, case: Case, is_directed: bool) -> tuple[Any, Any]:
    """Checks the measures, and returns both backbones, or None twice if both refuse."""
    options = {**case.options, "directed": case.options.get("directed", is_directed)}
    network = command("extract", file, case.backbone, options)
    if network is None:
        with pytest.raises(netspine.NetspineError):
            netspine.extract(graph, case.backbone, **case.options)
        return None, None
    assert netspine.stats(graph, case.backbone, **case.options) == command(
        "stats", file, case.backbone, options
    )
    return netspine.extract(graph, case.backbone, **case.options), network


def expected_rows(rows: list[Row], case: Case, network: Any, is_mutual: bool) -> list[int]:
    """The rows that went into the network's ties, worked out without the command."""
    ties = {(edge["source"], edge["target"]) for edge in network["edges"]}
    if is_mutual or not network["directed"]:
        ties |= {(v, u) for u, v in ties}
    filters = [ROW_FILTERS[text] for text in case.options.get("where", []) if text in ROW_FILTERS]
    expected = []
    for position, row in enumerate(rows):
        is_zero = row["weight"] == 0 and not case.options.get("unweighted")
        is_dropped = row["weight"] < 0 and case.options.get("negative") == "drop"
        is_tie = (str(row["source"]), str(row["target"])) in ties
        if is_tie and not is_zero and not is_dropped and all(passes(row) for passes in filters):
            expected.append(position)
    return expected


def write_node_link(nodes: list[Any], rows: list[Row], is_directed: bool) -> str:
    network = {"directed": is_directed, "nodes": [{"id": node} for node in nodes], "edges": rows}
    Path("graph.json").write_text(json.dumps(network))
    return "graph.json"


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("dtypes", ["plain", "nullable", "categorical"])
def test_tables(dtypes: str, seed: int) -> None:
    case = generated(f"{dtypes} {seed}")
    table = pd.DataFrame(case.rows, index=np.arange(len(case.rows)) % 7)
    table["tag"] = [f"r{row}" for row in range(len(table))]
    table.to_csv("table.csv", index=False)
    if dtypes == "nullable":
        table = table.convert_dtypes().astype({"weight": "Float32"})
    elif dtypes == "categorical":
        table = table.astype("category")
    part, network = compare_with_file(table, "table.csv", case, False)
    if network is not None:
        pd.testing.assert_frame_equal(
            part, table.iloc[expected_rows(case.rows, case, network, False)]
        )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx(kind: Any, seed: int) -> None:
    case = generated(f"{kind.__name__} {seed}")
    graph = kind()
    graph.add_nodes_from([*case.nodes, 99])
    for position, row in enumerate(case.rows):
        data = {name: row[name] for name in ("weight", "year", "kind")}
        graph.add_edge(row["source"], row["target"], tag=f"r{position}", **data)
    rows = [{"source": u, "target": v, **data} for u, v, data in graph.edges(data=True)]
    file = write_node_link(list(graph), rows, graph.is_directed())
    part, network = compare_with_file(graph, file, case, graph.is_directed())
    if network is not None:
        expected = expected_rows(rows, case, network, not graph.is_directed())
        assert type(part) is kind
        assert {tag for *_, tag in part.edges(data="tag")} == {rows[at]["tag"] for at in expected}
        assert {str(node) for node in part} == {node["id"] for node in network["nodes"]}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("is_directed", [False, True])
def test_igraph(is_directed: bool, seed: int) -> None:
    case = generated(f"igraph {is_directed} {seed}")
    ends = [[case.nodes.index(row[end]) for end in ("source", "target")] for row in case.rows]
    graph = igraph.Graph(len(case.nodes), ends, is_directed)
    graph.vs["name"] = case.nodes
    for name in ("weight", "year", "kind"):
        graph.es[name] = [row[name] for row in case.rows]
    graph.es["tag"] = [f"r{position}" for position in range(len(ends))]
    rows = []
    for edge in graph.es:
        source, target = (case.nodes[end] for end in edge.tuple)
        rows.append({"source": source, "target": target, **edge.attributes()})
    file = write_node_link(case.nodes, rows, is_directed)
    part, network = compare_with_file(graph, file, case, is_directed)
    if network is not None:
        expected = expected_rows(rows, case, network, not is_directed)
        assert [edge["tag"] for edge in part.es] == [f"r{position}" for position in expected]
        assert {str(name) for name in part.vs["name"]} == {node["id"] for node in network["nodes"]}


MATRICES: dict[str, Callable[[Any], Any]] = {
    "array": lambda frame: frame.to_numpy(),
    "float32": lambda frame: frame.to_numpy(np.float32),
    "csr": lambda frame: scipy.sparse.csr_array(frame.to_numpy()),
    "lil": lambda frame: scipy.sparse.lil_matrix(frame.to_numpy()),
    "frame": lambda frame: frame,
    "nullable frame": lambda frame: frame.convert_dtypes(),
    "sparse frame": lambda frame: frame.astype(pd.SparseDtype(float, 0)),
    "frame from a file": lambda frame: pd.read_csv("matrix.csv", index_col=0),
}


def dense(matrix: Any) -> Any:
    return np.array(matrix.toarray() if hasattr(matrix, "toarray") else matrix, float)


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 2])
@pytest.mark.parametrize("kind", MATRICES)
def test_matrices(kind: str, seed: int) -> None:
    case = generated(f"{kind} {seed}", is_matrix=True)
    nodes = case.nodes if "frame" in kind else list(range(len(case.nodes)))
    if "around" in case.options:
        case.options["around"] = nodes[0]
    values = np.zeros((len(nodes), len(nodes)))
    for row in case.rows:
        u, v = case.nodes.index(row["source"]), case.nodes.index(row["target"])
        values[u, v] = np.nan if row["kind"] is None and row["year"] == 2011 else row["weight"]
        if seed % 2:
            values[v, u] = values[u, v]
    frame = pd.DataFrame(values, nodes, nodes)
    frame.to_csv("matrix.csv")
    matrix = MATRICES[kind](frame)
    part, network = compare_with_file(matrix, "matrix.csv", case, seed % 2 == 0)
    if network is not None:
        cells = np.argwhere(np.nan_to_num(values))
        rows = [{"source": nodes[u], "target": nodes[v], "weight": values[u, v]} for u, v in cells]
        expected = np.zeros_like(values)
        for u, v in cells[expected_rows(rows, case, network, False)]:
            expected[u, v] = values[u, v]
        assert type(part) is type(matrix) and np.allclose(dense(part), expected, 1e-6, 0)


HEADERS: list[list[Any]] = [
    ["source", "target"],
    ["target", "source"],
    ["Sender", "Receiver"],
    ["cited", "citing"],
    ["gene_b", "gene_a"],
    ["exporter", "importer"],
    ["i", "j"],
    ["V1", "V2"],
    [0, 1],
]
OTHER_COLUMNS = ["year", "id", "Unnamed: 0", "weight", "Value", "count", "km", "flow", "V3", 2]


@pytest.mark.parametrize("seed", range(5 * len(SEEDS)))
def test_a_table_has_the_ends_and_weights_of_its_file(seed: int) -> None:
    pick = random.Random(seed)
    nodes: list[Any] = list(range(10, 19)) if pick.random() < 0.5 else list("abcdefghk")
    length = pick.choice([8, 30, 1100])
    cells: dict[Any, list[Any]] = {}
    ends = pick.choice(HEADERS)
    # The command drops a whole header that starts with 0 and 1, but a frame keeps its names.
    pool = [2, "weight"] if ends == [0, 1] else OTHER_COLUMNS
    others = pick.sample(pool, min(len(pool), pick.randint(0, 3)))
    split = pick.randint(0, len(others))
    for name in [*others[:split], *ends, *others[split:]]:
        cells[name] = pick.choices(range(1, 10) if name in others else nodes, k=length)
    table = pd.DataFrame(cells)
    table.to_csv("table.csv", index=False)
    meaning: Any = pick.choice(["strength", "distance"])
    flags = {"directed": True, "header": "yes", "weights-are": meaning}

    stats = netspine.stats(table, directed=True, weights_are=meaning)
    assert stats == command("stats", "table.csv", None, flags)
    scores = netspine.scores(table, "spanning-tree", directed=True, weights_are=meaning)
    assert {(str(u), str(v)): score for u, v, score in scores.to_numpy(object)[:, :3]} == {
        (row["source"], row["target"]): row["score"]
        for row in command("scores", "table.csv", "spanning-tree", flags)
    }


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 2])
def test_every_form_of_memberships_has_one_projection(seed: int) -> None:
    pick = random.Random(seed)
    agents, groups = pick.randint(4, 7), pick.randint(2, 7)
    rows = [(agent, 1 + pick.randrange(groups)) for agent in range(agents) for _ in range(3)]
    with open("rows.csv", "w", newline="") as file:
        csv.writer(file).writerows([("author", "paper"), *rows])
    expected = {}
    for row in command("scores", "rows.csv", "sdsm", {"project": True}):
        expected[frozenset([int(row["source"]), int(row["target"])])] = row["score"]

    table = pd.DataFrame(rows, columns=["author", "paper"])
    crosstab = pd.crosstab(table["author"], table["paper"])
    graph = nx.Graph((f"p{paper}", author) for author, paper in rows)
    nx.set_node_attributes(graph, {n: int(type(n) is str) for n in graph}, "type")
    forms = {
        "table": table,
        "papers first": table[["paper", "author"]],
        "crosstab": crosstab,
        "crosstab of papers": crosstab.T,
        "labels in a column": crosstab.reset_index(),
        "with totals": pd.crosstab(table["author"], table["paper"], margins=True),
        "truth values": crosstab > 0,
        "array": crosstab.to_numpy(),
        "sparse": scipy.sparse.csr_array(crosstab.to_numpy()),
        "networkx": graph,
    }
    for name, form in forms.items():
        scores = netspine.scores(form, "sdsm", project=True).to_numpy(object)
        assert {frozenset(row[:2]): row[2] for row in scores} == pytest.approx(expected), name
