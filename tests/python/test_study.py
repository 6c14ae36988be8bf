"""From records to a figure, against the command on a file of the same data."""

import inspect
import subprocess
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import igraph
import jedi
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse
from shell import run_json

import netspine

pytestmark = pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")

SERIES: Any = {"link": "columns", "similarity": "pearson", "transform": "log-returns"}
SERIES_FLAGS = "--link columns --similarity pearson --transform log-returns --negative shift"


def flows() -> Any:
    """Four years of counts between numbered places."""
    generator = np.random.default_rng(1)
    rows = [(u, v, year) for year in range(2020, 2024) for u in range(12) for v in range(u)]
    table = pd.DataFrame(rows, columns=["source", "target", "year"])
    table["weight"] = generator.geometric(0.05, len(table))
    table.to_csv("flows.csv", index=False)
    return table


def prices() -> Any:
    steps = np.random.default_rng(2).normal(size=(200, 6))
    steps[:, 1:] += steps[:, :-1]
    days = pd.date_range("2020-01-01", periods=200)
    table = pd.DataFrame(np.exp(steps.cumsum(axis=0) / 50), days, [10, 20, 30, 40, 50, 60])
    table.iloc[7, 2] = np.nan
    table.to_csv("prices.csv", index_label="date")
    return table


def records(table: Any) -> list[dict[str, Any]]:
    return list(table.to_dicts() if isinstance(table, pl.DataFrame) else table.to_dict("records"))


def with_numbered_nodes(rows: list[dict[str, Any]], *columns: str) -> list[dict[str, Any]]:
    return [{**row, **{column: int(row[column]) for column in columns}} for row in rows]


def words_in(drawing: netspine.Drawing) -> str:
    return " ".join(" ".join(ElementTree.fromstring(drawing.svg).itertext()).split())


@pytest.mark.parametrize("library", [pd, pl])
def test_a_track_has_the_tables_of_the_command(library: Any) -> None:
    flows()
    table = library.read_csv("flows.csv")
    years = netspine.track(table, "disparity:alpha=0.2", "years.gexf", by="year", seed=3)
    expected = run_json("track flows.csv -b disparity:alpha=0.2 --by year --seed 3")
    assert isinstance(years.ties, library.DataFrame)
    assert records(years.ties) == with_numbered_nodes(expected["ties"], "source", "target")
    assert list(years.slices["kept"]) == [one["kept"] for one in expected["slices"]]
    members = records(years.communities)[0]["members"]
    for name, nodes in expected["communities"][0]["members"].items():
        assert members[name] == [int(node) for node in nodes]
    assert years.findings == expected["findings"] and "<table" in years._repr_html_()
    assert 'mode="dynamic"' in Path("years.gexf").read_text()


def test_a_dictionary_of_graphs_is_followed_by_its_keys() -> None:
    table = flows()
    by_year = {
        year: nx.from_pandas_edgelist(rows, edge_attr="weight")
        for year, rows in table.groupby("year")
    }
    expected = netspine.track(table, "spanning-tree", by="year")
    matrices = {year: nx.to_numpy_array(graph, range(12)) for year, graph in by_year.items()}
    for graphs in [by_year, matrices]:
        found = netspine.track(graphs, "spanning-tree")
        assert found.ties.equals(expected.ties)
        assert len(netspine.extract(graphs, "spanning-tree", kept_in=2)) == sum(
            len(years) >= 2 for years in expected.ties["kept_in"]
        )
    with pytest.raises(netspine.UsageError, match="directed=True"):
        netspine.track({"a": nx.path_graph(3), "b": nx.DiGraph([(0, 1)])})


@pytest.mark.parametrize("form", ["pandas", "polars", "lazy"])
def test_confidence_has_the_tables_of_the_command(form: str) -> None:
    table = prices()
    if form != "pandas":
        table = pl.read_csv("prices.csv", try_parse_dates=True)
        table = table.lazy() if form == "lazy" else table
    trust = netspine.confidence(table, "spanning-tree", negative="shift", resamples=30, **SERIES)
    expected = run_json(f"confidence prices.csv -b spanning-tree {SERIES_FLAGS} --resamples 30")
    if form == "pandas":
        expected["ties"] = with_numbered_nodes(expected["ties"], "source", "target")
        expected["nodes"] = with_numbered_nodes(expected["nodes"], "name")
    assert records(trust.ties) == expected["ties"] and records(trust.nodes) == expected["nodes"]
    assert list(trust.communities["stability"]) == [
        it["stability"] for it in expected["communities"]
    ]
    assert (trust.vary, trust.resamples) == ("data", 30) and "netspine-" not in trust.method


def test_windows_of_series_go_by_the_dates_of_the_index() -> None:
    found = netspine.track(
        prices(), "spanning-tree", negative="shift", by="date", window="2m", **SERIES
    )
    expected = run_json(f"track prices.csv -b spanning-tree {SERIES_FLAGS} --by date --window 2m")
    assert records(found.ties) == with_numbered_nodes(expected["ties"], "source", "target")


def test_an_array_of_cases_has_its_columns_or_rows_linked() -> None:
    cases = np.random.default_rng(3).normal(size=(9, 5))
    for link, expected in [("columns", np.corrcoef(cases.T)), ("rows", np.corrcoef(cases))]:
        options: Any = {"link": link, "similarity": "pearson", "negative": "shift"}
        for form in [cases, scipy.sparse.csr_array(cases)]:
            ties = netspine.convert(form, **options)
            assert len(ties) == len(expected) * (len(expected) - 1) / 2
            assert np.allclose(ties["signed_weight"], expected[ties["source"], ties["target"]])


def test_the_supported_edges_come_back_with_their_support() -> None:
    graph = nx.les_miserables_graph()
    ties = run_json("confidence sample:les-miserables -b spanning-tree --resamples 40")["ties"]
    expected = {frozenset([it["source"], it["target"]]): it["support"] for it in ties}
    expected = {pair: support for pair, support in expected.items() if support >= 0.8}
    options: Any = {"support": 0.8, "resamples": 40}
    edges = netspine.extract(graph, "spanning-tree", **options).edges(data="support")
    assert {frozenset([u, v]): support for u, v, support in edges} == expected
    assert not nx.get_edge_attributes(graph, "support")
    table = nx.to_pandas_edgelist(graph)
    for form in [table, pl.DataFrame(table.to_dict("list"))]:
        rows = records(netspine.extract(form, "spanning-tree", **options))
        assert {frozenset([it["source"], it["target"]]): it["support"] for it in rows} == expected
    named = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    found = netspine.extract(named, "spanning-tree", **options)
    assert {frozenset(found.vs[it.tuple]["name"]): it["support"] for it in found.es} == expected


def test_nodes_have_their_centralities_and_named_communities() -> None:
    graph = nx.karate_club_graph()
    table = netspine.nodes(graph, weight=None, clusters="leiden", community_name={0: "Hi"})
    table = table.set_index("node")
    assert table["betweenness"].to_dict() == pytest.approx(nx.betweenness_centrality(graph))
    groups = [set(members.index) for _, members in table.groupby("community")]
    assert nx.community.modularity(graph, groups, weight=None) == pytest.approx(0.4198, abs=1e-4)
    assert table.loc[0, "community_name"] == "Hi"
    found = netspine.communities(graph, weight=None, clusters="leiden", community_name={0: "Hi"})
    assert found["names"][found["membership"][0]] == "Hi"


PAPERS = {
    "Authors": ["Arn A.; Li N.", "Li N.; Cor C.", "Dov D."],
    "Title": ["One", "Two", "Three"],
    "Year": [2020, None, 2021],
    "Author Keywords": ["WLAN; range", "wifi; cost; range", None],
}


@pytest.mark.parametrize("library", [pd, pl])
def test_each_reading_of_a_table_gives_its_network(library: Any) -> None:
    papers = library.DataFrame(PAPERS)
    inspection = netspine.inspect(papers)
    assert list(inspection.columns["name"]) == list(PAPERS) and len(inspection.readings) == 2
    for reading in inspection.readings:
        assert len(netspine.convert(papers, **reading["keywords"])) == reading["edges"]
    for terms in [{"WLAN": "wifi"}, library.DataFrame({"label": ["WLAN"], "replace by": ["wifi"]})]:
        ties = records(netspine.convert(papers, "terms.graphml", link="keywords", thesaurus=terms))
        assert [{it["source"], it["target"]} for it in ties if it["weight"] == 2] == [
            {"wifi", "range"}
        ]
        assert nx.read_graphml("terms.graphml").number_of_edges() == len(ties) == 3


def test_a_polars_table_of_edges_keeps_its_types_and_needs_no_pandas() -> None:
    program = """
import sys; sys.modules.update(pandas=None, pyarrow=None)
import netspine, polars as pl
from datetime import date
table = pl.DataFrame({
    "from": pl.Series(["a", "b", "c", "a"], dtype=pl.Categorical),
    "to": ["b", "c", "a", "b"],
    "weight": pl.Series([0.7, 2, 3, None], dtype=pl.Float32),
    "day": [date(2020, 1, 1), None, date(2021, 1, 1), None],
    "tags": [[1], [], None, [2, 3]],
})
assert netspine.extract(table, "spanning-tree", missing="skip").equals(table[1:3])
assert netspine.extract(table, "spanning-tree", missing="skip", where="day<2021").equals(table[:1])
assert netspine.scores(table, "threshold", missing="skip")["score"].to_list() == [0.7, 2, 3]
assert netspine.compare(table, "convex", missing="skip")["name"].to_list() == ["network", "convex"]
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_captions_name_no_temporary_file() -> None:
    graph = nx.Graph(nx.karate_club_graph().edges)
    assert "the data" not in words_in(netspine.draw(graph, "convex", where="degree>1"))
    assert "Club: 1/2: convex" in words_in(
        netspine.draw(graph, "convex", title="Club: 1/2")
    ).replace("∕", "/")
    assert "Zachary's Karate Club: convex" in words_in(
        netspine.draw(nx.karate_club_graph(), "convex")
    )
    table = flows()
    figure = netspine.draw(table, "spanning-tree", "ties.pdf", by="year", figure="ties")
    assert "2023" in words_in(figure) and Path("ties.pdf").read_bytes().startswith(b"%PDF")
    assert "of 20 resamples" in words_in(netspine.draw(table, "spanning-tree", resamples=20))
    page = netspine.report(table, "convex", no_advice=True, title="Flows").html
    assert "Flows" in page and "/netspine-" not in page


def test_keywords_are_completed_and_explained() -> None:
    completions = jedi.Interpreter(
        "netspine.track(table, windo", [{"netspine": netspine}]
    ).complete()
    assert "window=" in [completion.name for completion in completions]
    assert "resample_block" in inspect.signature(netspine.confidence).parameters
    assert "min_count : int\n    min_count=N: Leave out the items" in str(netspine.extract.__doc__)


def test_a_large_sparse_matrix_is_found_symmetric() -> None:
    """Beyond 65,536 nodes, its cells are sorted in two passes."""
    ring = scipy.sparse.diags([np.arange(1.0, 70_000), [70_000.0]], [1, 69_999], (70_000, 70_000))
    tree = netspine.extract((ring + ring.T).tocsr(), "spanning-tree")
    assert tree.nnz == 2 * 69_999 and tree[0, 1] == 0 and (tree != tree.T).nnz == 0
