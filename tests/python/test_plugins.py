"""Plugins in Python, from the scaffold to their mistakes."""

import importlib
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import pytest
from plugin_files import scores, write
from shell import code_blocks, has_ended, run, run_json, terminal, wait_until
from statsmodels.stats.multitest import multipletests

import netspine

pytestmark = pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")


def test_the_installed_package_has_the_api_for_plugins() -> None:
    """A plugin gets it from the command, but an editor or a test imports it from the package."""
    assert issubclass(importlib.import_module("netspine.plugin").PluginError, Exception)


def test_scaffold_check_edit_and_see_the_workbench_change() -> None:
    scaffolded, edited, *_ = code_blocks("docs/reference/plugins.md")
    file = Path("overlap/overlap.backbone.py")
    assert run("plugin new overlap --python").returncode == 0
    assert file.read_text() == scaffolded
    checked = run(f"plugin check {file}")
    assert checked.returncode == 0 and "cancellation" in checked.stdout, checked

    with terminal("netspine", "sample:karate", "--plugin-dir", "overlap") as screen:
        screen.expect(r"overlap +39 ")
        file.write_text(edited)
        # 67 of the club's ties are in a triangle.
        screen.expect(r"overlap +67 ")
        file.write_text(scaffolded.replace("    return", "    retrun"))
        screen.expect(r"line 16: SyntaxError")
        file.write_text(scaffolded.replace("    return", "    print('hello there')\n    return"))
        screen.expect(r"overlap +39 ")
        screen.press("L")
        screen.expect("overlap: hello there")


def test_a_plugin_written_for_the_second_release_still_works() -> None:
    frozen = Path(__file__).parent.parent / "fixtures/v2"
    reading = f"--directed --negative absolute --nodes {frozen}/places.csv --plugin-dir {frozen}"
    rows = run_json(f"scores {frozen}/flows.csv {reading} -b frozen:scale=2,shift=1,mood=b")
    assert [row["score"] for row in rows] == [23, -18, 41, -56, 85]
    kept = run(f"extract {frozen}/flows.csv {reading} -b frozen").stdout.splitlines()
    assert [line[:3] for line in kept[1:]] == ["b,a", "c,a"]


def test_the_other_plugins_of_the_docs_pass_the_check() -> None:
    blocks = code_blocks("docs/reference/plugins.md")[1:]
    assert len(blocks) > 2
    for block in blocks:
        Path("doc.backbone.py").write_text(block)
        outcome = run("plugin check doc.backbone.py --plugin-timeout 60")
        assert outcome.returncode == 0, outcome


def test_only_files_with_the_suffix_are_run() -> None:
    write("return graph.weights")
    stray = "open('ran', 'w')\n"
    for name in ["plugins/backbone_analysis.py", "plugins/numpy.py", "json.py", "numpy.py"]:
        Path(name).write_text(stray)
    Path("plugins/meant.py").write_text(stray + "from netspine.plugin import backbone")
    outcome = run("scores sample:karate -b mine --plugin-dir plugins")
    assert outcome.returncode == 0 and not Path("ran").exists()
    assert "rename it to meant.backbone.py" in outcome.stderr


def test_parameters_come_from_the_signature() -> None:
    write(
        "print(repr((a, b, c, d, e))); return graph.weights",
        "a=1.5, b: Annotated[int, 'How many', (1, 9)] = 2, c=False, "
        "d: Literal['x', 'y'] = 'y', e: int = -3",
    )
    (listed,) = run_json("list --no-builtin --plugin-dir plugins")
    kinds = [(one["type"], one["default"]) for one in listed["parameters"]]
    assert kinds == [
        ("float", 1.5),
        ("integer", 2),
        ("flag", False),
        ("choice", "y"),
        ("integer", -3),
    ]
    assert Path(listed["interpreter"]).parent == Path(sys.executable).parent
    command = "scores sample:karate --plugin-dir plugins -b mine"
    assert "(1.5, 2, False, 'y', -3)" in run(command).stderr
    assert "(2.0, 9, True, 'x', -3)" in run(f"{command}:a=2,b=9,c=true,d=x").stderr
    assert run(f"{command}:b=10").returncode == 2


@pytest.mark.parametrize(
    ("body", "arguments", "message"),
    [
        ("x = 1\nreturn x / 0", "", "mine.backbone.py, line 8: ZeroDivisionError"),
        ("return np.ones(2).reshape(3)", "", "line 7: ValueError"),
        ("return (", "", "line 7: SyntaxError"),
        ("import absent_package", "", "has no package absent_package; install it"),
        ("raise PluginError('too few nodes')", "", "line 7: too few nodes"),
        ("sys.exit(3)", "", "line 7: SystemExit: 3"),
        ("os._exit(3)", "", "exited with status 3"),
        ("os.kill(os.getpid(), 11)", "", "segmentation fault"),
        ("while True: pass", "", "timed out"),
        ("input()", "", "EOFError"),
        ("pass", "", "returned nothing"),
        ("return graph.degrees", "", "shape (34,) for 78 edges"),
        ("return graph.weights * np.nan", "", "must be finite"),
        ("return ['a'] * 78", "", "no real numbers"),
        ("return {(0, 1): 1}", "", "no score for the edge (0, 2)"),
        ("return graph.node_attribute('age')", "", 'declare needs="node:age"'),
        ("return graph.corrected([2], 'holm')", "", "line 7: ValueError"),
        ("pass", "a", "the parameter a needs a default"),
        ("pass", "a='x'", "must be a float, an int"),
    ],
)
def test_a_mistake_costs_only_its_own_row(body: str, arguments: str, message: str) -> None:
    write(body, arguments)
    outcome = run(
        "compare sample:karate --plugin-dir plugins -b mine -b spanning-tree "
        "--metrics edges --plugin-timeout 5 --json"
    )
    mine, tree = json.loads(outcome.stdout)["backbones"]
    assert outcome.returncode == 1 and message in mine["error"] and tree["edges"] == 33


def test_a_missing_interpreter_or_numpy_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    write("return graph.weights")
    bare = Path("bare")
    bare.write_text(f'#!/bin/sh\nexec {sys.executable} -S "$@"\n')
    bare.chmod(0o755)
    for python, message in [("/no/python", "cannot run /no/python"), ("bare", "no package numpy")]:
        monkeypatch.setenv("NETSPINE_PYTHON", str(Path(python).absolute()))
        outcome = run("scores sample:karate -b mine --plugin-dir plugins")
        assert outcome.returncode == 1 and message in outcome.stderr, outcome


def test_progress_keeps_a_slow_plugin_alive_and_escape_ends_it() -> None:
    write(
        """
        open('next', 'w').write(str(os.getpid())); os.rename('next', 'pid')
        for step in range(60000):
            graph.progress(step, 60000); time.sleep(0.01)
            if step == 500: graph.log('past the timeout')
        """
    )
    words = "netspine sample:karate -b mine --plugin-dir plugins --plugin-timeout 4"
    with terminal(*words.split()) as screen:
        screen.expect("34 nodes")
        screen.press("L")
        screen.expect("past the timeout")
        screen.press("\x1b")
        screen.expect("cancelled")
        wait_until(lambda: has_ended(int(Path("pid").read_text())))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_the_toolkit_and_the_conversions_agree_with_networkx(kind: Any) -> None:
    graph = kind(nx.gnm_random_graph(40, 70, seed=2, directed=True))
    for rank, (u, v) in enumerate(graph.edges):
        graph.edges[u, v].update(weight=2 ** (rank % 3), far=2.0 ** -(rank % 3))
    merged = nx.Graph(graph)
    shares = nx.edge_betweenness_centrality(graph, weight="far")
    from_first = nx.single_source_dijkstra_path_length(graph, 0, weight="far")
    block_size = {
        frozenset(edge): len(block)
        for block in nx.biconnected_component_edges(merged)
        for edge in block
    }
    pairs = "np.unique(np.sort(graph.edges), axis=0, return_index=True)[1]"
    cases: list[tuple[str, Callable[[int, int], float]]] = [
        ("graph.triangles()", lambda u, v: len(list(nx.common_neighbors(merged, u, v)))),
        (
            "graph.clustering()[graph.edges].sum(1)",
            lambda u, v: sum(nx.clustering(merged, [u, v]).values()),
        ),
        ("graph.betweenness()", lambda u, v: shares[u, v]),
        (
            "graph.distances(0).clip(0, 99)[graph.edges].sum(1)",
            lambda u, v: from_first.get(u, 99) + from_first.get(v, 99),
        ),
        (
            f"np.bincount(graph.blocks()[{pairs}])[graph.blocks()]",
            lambda u, v: block_size[frozenset((u, v))],
        ),
        (
            "graph.strengths[graph.edges].sum(1)",
            lambda u, v: graph.degree(u, "weight") + graph.degree(v, "weight"),
        ),
        (
            "(len(graph.neighbours(u)) + len(graph.neighbours(v)) for u, v in graph.edges)",
            lambda u, v: len(graph[u]) + len(graph[v]),
        ),
        (
            "__import__('networkx').edge_betweenness_centrality(graph.to_networkx(), weight='length')",
            lambda u, v: shares[u, v],
        ),
        ("graph.to_igraph().es['far']", lambda u, v: graph.edges[u, v]["far"]),
        (
            "graph.to_scipy().toarray()[tuple(graph.edges.T)]",
            lambda u, v: graph.edges[u, v]["weight"],
        ),
    ]
    for expression, expected in cases:
        write(f"return {expression}", declared="directed=True")
        assert scores(graph) == pytest.approx({edge: expected(*edge) for edge in graph.edges}), (
            expression
        )


def test_communities_and_corrections_are_those_of_the_command_and_of_statsmodels() -> None:
    graph = nx.les_miserables_graph()
    write("return graph.communities()[graph.edges].sum(1) + 2")
    found = netspine.communities(graph, seed=4)["membership"]
    assert scores(graph, seed=4) == {(u, v): found[u] + found[v] for u, v in graph.edges}
    p_values = [0.5**weight for *_, weight in graph.edges(data="weight")]
    for ours, theirs in [("holm", "holm"), ("benjamini-hochberg", "fdr_bh")]:
        write(f"return graph.corrected(0.5 ** graph.weights, '{ours}')")
        expected = dict(zip(graph.edges, multipletests(p_values, method=theirs)[1], strict=True))
        assert scores(graph) == pytest.approx(expected, rel=1e-9)


def test_names_attributes_signs_and_memberships_line_up_with_the_graph() -> None:
    graph = nx.Graph([("zoë", "al", {"weight": -2, "kind": "x"}), ("al", "bo", {"weight": 3})])
    nx.set_node_attributes(graph, {"zoë": 30, "al": 20}, "Age")
    write(
        """
        assert graph.names == ['al', 'bo', 'zoë'] and graph.edges.tolist() == [[0, 1], [0, 2]]
        assert graph.edge_attribute('kind').tolist() == [None, 'x']
        return np.nansum(graph.node_attribute('age')[graph.edges], axis=1) * graph.signed_weights
        """,
        declared="needs='node:age'",
    )
    assert scores(graph, negative="absolute") == {("zoë", "al"): -100, ("al", "bo"): 60}
    with pytest.raises(netspine.NetspineError, match='needs the node attribute "age"'):
        scores("sample:karate")

    write(
        "return [sum(u in one and v in one for one in graph.memberships) for u, v in graph.edges]",
        declared="needs='memberships'",
    )
    assert scores("sample:votes") == scores("sample:votes", "threshold")


def test_a_returned_graph_is_the_backbone_and_advice_ranks_it() -> None:
    graph = nx.les_miserables_graph()
    heaviest = nx.maximum_spanning_tree(graph).size("weight")
    for expression in [
        "__import__('networkx').maximum_spanning_tree(graph.to_networkx())",
        "graph.to_igraph().spanning_tree('length')",
    ]:
        write(f"return {expression}")
        tree = netspine.extract(graph, "mine", plugin_dir="plugins")
        assert nx.is_tree(tree) and tree.size("weight") == heaviest
    advice = netspine.advise(graph, edges=76, plugin_dir="plugins")
    assert advice.table.loc["mine", "connectivity"] == 1


def test_all_randomness_follows_the_seed() -> None:
    write(
        "import random\n"
        "return graph.random.random(78) + np.random.rand() + random.random() + hash('a') % 9"
    )
    assert scores("sample:karate", seed=1) == scores("sample:karate", seed=1)
    assert scores("sample:karate", seed=1) != scores("sample:karate", seed=2)
