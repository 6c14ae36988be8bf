"""The module against the command line, and against each library's own view of a graph."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from shell import code_blocks, has_ended, run_json, terminal, wait_until

import netspine


def pairs(edges: Any) -> set[frozenset[Any]]:
    return {frozenset(edge[:2]) for edge in edges}


def weighted() -> Any:
    """All weights differ, so there is one maximum spanning tree."""
    graph = nx.gnm_random_graph(30, 120, seed=1)
    for rank, (u, v) in enumerate(graph.edges):
        graph.edges[u, v]["weight"] = float(1 + rank * 37 % 121)
    return graph


def test_nodes_keep_their_identities_and_everything_its_attributes() -> None:
    nodes = [1, "1", (0, 1), " a, b ", "", "NA", '=x"', 2.5, frozenset([3]), "Šubelj\n"]
    graph = nx.relabel_nodes(nx.complete_graph(len(nodes)), dict(enumerate(nodes)))
    graph.graph["title"] = "odd"
    for rank, (u, v) in enumerate(graph.edges):
        graph.edges[u, v].update(weight=np.float32(rank + 1), papers=[rank], source="x")
    graph.add_node("alone", place=(1, 2), id=7, size=float("nan"))
    tree = netspine.extract(graph, "spanning-tree")
    assert nx.utils.graphs_equal(tree, nx.maximum_spanning_tree(graph))
    assert graph.number_of_edges() == 45


@pytest.mark.parametrize("attribute", ["name", "label", "Name", "id", "key"])
def test_numbered_nodes_survive_attributes_that_could_name_them(attribute: str) -> None:
    graph = weighted()
    nx.set_node_attributes(graph, {node: f"n{node % 7}" for node in range(20)}, attribute)
    tree = netspine.extract(graph, "spanning-tree")
    assert nx.utils.graphs_equal(tree, nx.maximum_spanning_tree(graph))
    assert netspine.communities(graph)["membership"].keys() == set(graph)


def test_each_type_comes_back_as_itself() -> None:
    graph = weighted()
    tree = nx.maximum_spanning_tree(graph)
    expected = nx.to_numpy_array(tree, range(30))

    in_igraph = netspine.extract(igraph.Graph.from_networkx(graph), "spanning-tree")
    assert pairs(in_igraph.get_edgelist()) == pairs(tree.edges)
    assert sum(in_igraph.es["weight"]) == tree.size("weight")

    table = nx.to_pandas_edgelist(graph).set_index(np.arange(120) * 2)
    rows = netspine.extract(table, "spanning-tree")
    assert pairs(rows[["source", "target"]].values) == pairs(tree.edges)
    assert rows.equals(table.loc[rows.index])

    matrix = nx.to_numpy_array(graph, range(30))
    assert np.array_equal(netspine.extract(matrix, "spanning-tree"), expected)
    for kind in [scipy.sparse.csr_array, scipy.sparse.coo_matrix]:
        sparse = netspine.extract(kind(matrix), "spanning-tree")
        assert type(sparse) is kind and np.array_equal(sparse.toarray(), expected)
        assert sparse.nnz == 2 * 29
    names = [f"x{node}" for node in range(30)]
    labelled = netspine.extract(pd.DataFrame(matrix, names, names), "spanning-tree")
    assert labelled.equals(pd.DataFrame(expected, names, names))


@pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")
def test_direction_signs_and_parallel_edges_are_kept() -> None:
    arcs = nx.MultiDiGraph()
    arcs.add_weighted_edges_from([("a", "b", 3), ("a", "b", 3), ("b", "a", 1), ("b", "c", 5)])
    assert list(netspine.extract(arcs, "threshold", edges=1).edges) == [
        ("a", "b", 0),
        ("a", "b", 1),
    ]
    assert netspine.extract(arcs, "threshold", edges=1, directed=False).number_of_edges() == 3

    flows = np.array([[0, 2, 0], [9, 0, 1], [0, 0, 0]])
    assert netspine.extract(flows, "threshold", edges=1).tolist() == [[0] * 3, [9, 0, 0], [0] * 3]
    correlations = np.array([[1, -0.9, 0.1], [-0.9, 1, 0.2], [0.1, 0.2, 1]])
    strongest = netspine.extract(correlations, "threshold", edges=1, negative="absolute")
    assert strongest.tolist() == [[0, -0.9, 0], [-0.9, 0, 0], [0, 0, 0]]


@pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")
def test_a_projection_and_a_narrowing_give_their_own_nodes() -> None:
    memberships = pd.DataFrame({"author": [1, 2, 1, 2, 3], "paper": [1, 1, 2, 2, 2]})
    ties = netspine.extract(memberships, "threshold", edges=1, project=True)
    assert ties[["source", "target", "weight"]].values.tolist() == [[1, 2, 2]]
    grid = nx.grid_2d_graph(3, 3)
    centre: Any = (1, 1)
    around = netspine.extract(grid, "spanning-tree", around=centre)
    assert nx.utils.graphs_equal(around, nx.ego_graph(grid, centre))


def test_results_equal_those_of_the_command_line() -> None:
    graph = nx.les_miserables_graph()
    file = "sample:les-miserables --seed 3"
    assert netspine.stats(graph, seed=3) == run_json(f"stats {file}")
    assert netspine.convexity(graph, "salience", seed=3) == run_json(
        f"convexity {file} -b salience"
    )
    communities = run_json(f"communities {file}")
    communities["names"] = dict(enumerate(communities["names"].values(), 1))
    assert netspine.communities(graph, seed=3) == communities

    scores = netspine.scores(graph, "convex", seed=3)
    assert {frozenset(row[:2]): row[2] for row in scores.values} == {
        frozenset([row["source"], row["target"]]): row["score"]
        for row in run_json(f"scores {file} -b convex")
    }
    table = netspine.compare(graph, ["convex", "disparity:alpha=0.2"], seed=3)
    for column in run_json(f"compare {file} -b convex -b disparity:alpha=0.2")["backbones"]:
        for metric in ["edges", "ami", "corrected_convexity"]:
            assert table.loc[column["name"], metric] == column[metric]

    advice = netspine.advise(graph, edges=100, keep=["connectivity", "hubs"], seed=3)
    expected = run_json(f"advise {file} --edges 100 --keep connectivity,hubs")
    assert advice.reason == expected["recommended"]["reason"]
    advised = netspine.extract(graph, advice.backbone, seed=3)
    assert advised.number_of_edges() == 100 and nx.is_connected(advised)
    assert advised.size("weight") / graph.size("weight") == pytest.approx(
        advice.table["weight"].iloc[0]
    )


def test_drawings_and_reports_show_in_a_notebook() -> None:
    graph = nx.les_miserables_graph()
    drawing = netspine.draw(graph, "convex", output="figure.png")
    assert "Valjean" in "".join(ElementTree.fromstring(drawing._repr_svg_()).itertext())
    assert Path("figure.png").read_bytes().startswith(b"\x89PNG")
    page = netspine.report(graph, "convex", output="page.html", no_advice=True)
    assert Path("page.html").read_text() == page.html and page._repr_html_().startswith("<iframe")


def test_it_needs_no_other_package() -> None:
    program = (
        "import sys; sys.modules.update(pandas=None, networkx=None, igraph=None, scipy=None)\n"
        "import netspine; print(len(netspine.extract('sample:karate', 'spanning-tree')))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "33\n"


def test_an_interrupt_ends_the_work() -> None:
    Path("slow.backbone.py").write_text(
        "import os, time\nfrom netspine.plugin import backbone\n"
        "@backbone('slow', 'Waits')\ndef score(graph):\n"
        "    open('next', 'w').write(str(os.getpid())); os.rename('next', 'pid'); time.sleep(600)"
    )
    program = (
        "import signal, netspine; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "netspine.scores('sample:karate', 'slow', plugin_dir='.', plugin_timeout=600)"
    )
    with subprocess.Popen([sys.executable, "-c", program], stderr=subprocess.PIPE) as process:
        wait_until(Path("pid").exists)
        os.kill(process.pid, signal.SIGINT)
        assert b"KeyboardInterrupt" in process.communicate()[1]
    wait_until(lambda: has_ended(int(Path("pid").read_text())))


def test_explore_opens_the_workbench_and_returns() -> None:
    program = "import networkx, netspine; netspine.explore(networkx.path_graph(9)); input('back')"
    with terminal(sys.executable, "-c", program) as screen:
        screen.expect("9 nodes, 8 edges")
        screen.press("q")
        screen.expect("back")


@pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")
def test_the_examples_run() -> None:
    blocks = code_blocks("docs/reference/python.md")
    assert blocks
    exec("\n".join(blocks), {})  # noqa: S102


def test_the_rows_of_a_table_are_its_arcs() -> None:
    rows = pd.DataFrame({"source": list("ABCB"), "target": list("BCDA"), "weight": [1, 2, 3, 4]})
    scores = netspine.scores(rows, "threshold", directed=True)
    assert isinstance(scores, pd.DataFrame)
    assert sorted(scores["source"] + scores["target"]) == ["AB", "BA", "BC", "CD"]
    assert list(netspine.extract(rows, "threshold", edges=2, directed=True).index) == [2, 3]


@pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")
@pytest.mark.parametrize("is_indexed", [False, True])
def test_a_table_of_nodes_may_be_a_data_frame(is_indexed: bool) -> None:
    rows = pd.DataFrame({"source": list("ABC"), "target": list("BCD")})
    nodes: Any = pd.DataFrame({"id": list("ABCDE"), "state": list("xxxyy")})
    nodes = nodes.set_index("id") if is_indexed else nodes
    assert len(netspine.extract(rows, "spanning-tree", nodes=nodes)) == 3
    assert len(netspine.extract(rows, "spanning-tree", nodes=nodes, where="state=x")) == 2
