"""Plugins that start processes of their own."""

from pathlib import Path

import networkx as nx
import pytest
from plugin_files import scores, write
from shell import run

pytestmark = pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")

IN_A_POOL = """
import multiprocessing
from netspine.plugin import backbone

def farness(graph, node):
    graph.progress(node, graph.node_count)
    if node == 5:
        graph.log("from the pool")
    return graph.distances(node, hops=True).sum()

@backbone("mine", "A test")
def score(graph):
    with multiprocessing.get_context("METHOD").Pool(4) as pool:
        pending = pool.starmap_async(farness, [(graph, node) for node in range(graph.node_count)], 1)
        triangles = [graph.triangles() for _ in range(50)][-1]
        by_node = pending.get()
    return [by_node[u] + by_node[v] + triangles[edge] / 100 for edge, (u, v) in enumerate(graph.edges)]
"""


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_each_process_of_a_pool_gets_its_own_answers(method: str) -> None:
    Path("plugins").mkdir()
    Path("plugins/mine.backbone.py").write_text(IN_A_POOL.replace("METHOD", method))
    graph = nx.les_miserables_graph()
    farness = {node: sum(hops.values()) for node, hops in nx.shortest_path_length(graph)}
    for (u, v), score in scores(graph).items():
        triangles = len(list(nx.common_neighbors(graph, u, v)))
        assert score == pytest.approx(farness[u] + farness[v] + triangles / 100)
    assert "from the pool" in run("scores sample:karate -b mine --plugin-dir plugins").stderr


def test_a_forked_process_neither_takes_the_answers_nor_gives_the_result() -> None:
    write("""
        expected = graph.triangles()
        for ending in ["exit", "return"]:
            if os.fork() == 0:
                is_right = all((graph.distances(0) == 0).sum() == 1 for _ in range(200))
                open("children", "a").write(str(is_right))
                if ending == "exit":
                    sys.exit()
                return [-1] * graph.edge_count
        assert all((graph.triangles() == expected).all() for _ in range(200))
        os.wait(), os.wait()
        return expected
    """)
    assert sum(scores("sample:karate").values()) == 3 * 45
    assert Path("children").read_text() == "TrueTrue"


def test_progress_that_is_no_number_is_ignored() -> None:
    write("""
        for done, total in [(np.nan, 1), (1, np.nan), (np.inf, 1), (np.inf, np.inf), (0, 0)]:
            time.sleep(0.03)
            graph.progress(done, total)
        graph.log("half a character: \\udc80")
        return graph.triangles()
    """)
    assert sum(scores("sample:karate").values()) == 3 * 45
