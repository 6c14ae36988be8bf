"""The types, gaps and odd names that graphs in memory have, each with its right answer."""

import datetime
import io
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from shell import ROOT, run_json

import netspine
from netspine import NetspineError, NetspineWarning, UsageError

pytestmark = pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")

MIGRATION = ROOT.parent / "shared/records/korea-migration.csv"


def read(text: str, **options: Any) -> Any:
    """A table from its rows, with spaces between them."""
    return pd.read_csv(io.StringIO(text.replace(" ", "\n")), **options)


def triangle(**columns: Any) -> Any:
    return pd.DataFrame({"source": list("abc"), "target": list("bca"), **columns})


def as_graph(table: Any) -> Any:
    graph = nx.MultiGraph()
    for _, cells in table.iterrows():
        row = dict(cells)
        graph.add_edge(row.pop("source"), row.pop("target"), **row)
    return graph


def ties(table: Any) -> dict[frozenset[Any], Any]:
    rows = table.to_dict("records")
    return {frozenset([row["source"], row["target"]]): row.get("weight", 1) for row in rows}


def size(graph: Any, **options: Any) -> tuple[int, int]:
    stats = netspine.stats(graph, **options)
    return stats["nodes"], stats["edges"]


@pytest.mark.skipif(not MIGRATION.exists(), reason="needs ../shared")
def test_a_year_of_migration_gives_only_its_own_rows() -> None:
    flows = pd.read_csv(MIGRATION)
    options: Any = {"weight": "flow", "where": "year=2012", "directed": True}
    rows = netspine.extract(flows, "disparity", **options)
    assert len(rows) == 41 and set(rows["year"]) == {2012}
    expected = netspine.extract(MIGRATION, "disparity", **options)
    assert sorted(rows["flow"]) == sorted(expected["weight"])


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [0, 1, 3, 5]),
        ({"where": "year=2012"}, [0, 5]),
        ({"where": "weight>=6"}, [0, 1, 3]),
        ({"where": ["year>2012", "weight>=4"]}, [1, 3]),
        ({"where": "name=x"}, [0, 3, 5]),
        ({"where": "node.name<c"}, [0, 1, 3]),
        ({"where": "signed_weight>2"}, [1, 5]),
        ({"weight": "other", "where": "weight>=2"}, [0, 1, 3, 5]),
        ({"negative": "absolute", "where": "signed_weight<0"}, [4]),
        ({"unweighted": True}, [0, 1, 2, 3, 5]),
    ],
)
def test_only_the_rows_that_made_a_tie_come_back(options: Any, expected: list[int]) -> None:
    table = read(
        "source,target,weight,other,year,name a,b,2,2,2012,x a,b,4,4,2013,y a,b,0,1,2012,x "
        "b,a,2,2,2014,x b,a,-1,1,2012,x b,c,3,3,2012,x c,c,9,9,2012,x"
    )
    rows = netspine.extract(table, "spanning-tree", **{"negative": "drop", **options})
    assert list(rows.index) == expected


def test_rows_are_found_where_their_weights_look_like_times() -> None:
    table = read("source,target,weight,year a,b,1500000000,1 a,b,1600000000,2 b,c,1700000000,2")
    assert list(netspine.extract(table, "convex", where=["year=2", "weight>5"]).index) == [1, 2]


def test_an_edge_without_direction_stays_for_either_of_its_arcs() -> None:
    table = read("source,target,weight,Type a,b,1,Undirected a,c,9,Directed c,b,1,Directed")
    rows = netspine.extract(table, "spanning-tree", directed=True, around="b", where="weight<2")
    assert list(rows.index) == [0, 2]
    arcs = nx.DiGraph([("a", "b", {"directed": False})])
    assert size(arcs) == (2, 1)


@pytest.mark.parametrize(
    "weights",
    [
        [Decimal("0.7"), Decimal(2), Decimal("3.3")],
        [Fraction(7, 10), Fraction(2), Fraction(33, 10)],
        np.array([np.float32(0.7), np.int8(2), np.longdouble("3.3")], object),
        np.array([0.7, 2, 3.3], np.float32),
        pd.array([0.7, 2, 3.3], "Float32"),
        pd.Categorical([0.7, 2, 3.3]),
        pd.arrays.SparseArray([0.7, 2, 3.3]),
        ["0.7", "2", "3.3"],
    ],
)
def test_weights_of_any_type_count(weights: Any) -> None:
    table = triangle(weight=weights)
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip("abc", "bca", weights, strict=True))
    for form in [table, graph, igraph.Graph.from_networkx(graph)]:
        assert sorted(netspine.scores(form, "threshold")["score"]) == [0.7, 2, 3.3]


@pytest.mark.parametrize("weight", [pd.NA, float("nan"), Decimal("NaN"), [1, 2], 1j, "heavy"])
def test_weights_that_are_no_numbers_are_refused_with_their_edge(weight: Any) -> None:
    table = triangle(weight=[weight] * 3)
    for form in [table, as_graph(table)]:
        with pytest.raises(NetspineError, match=r"the edge \('a', 'b'\)"):
            netspine.stats(form)


def test_an_error_names_the_row_after_names_with_line_breaks() -> None:
    table = triangle(weight=[1, 2, -3]).replace("a", "a\r\n\n").set_axis([10, 20, 30])
    with pytest.raises(NetspineError, match="in row 30: .*negative"):
        netspine.stats(table)


DAYS = ["2019-12-31", "2020-03-01", None]


@pytest.mark.parametrize(
    "days",
    [
        pd.to_datetime(DAYS),
        pd.to_datetime(DAYS).to_period("D"),
        pd.Categorical(pd.to_datetime(DAYS)),
        pd.array(DAYS, "string"),
        np.array(DAYS, "datetime64[ns]"),
        [datetime.date(2019, 12, 31), datetime.date(2020, 3, 1), pd.NaT],
    ],
)
@pytest.mark.parametrize("where", ["day>=2020", "day=2020-03-01", "day!=2019-12-31"])
def test_dates_can_be_filtered(days: Any, where: str) -> None:
    assert list(netspine.extract(triangle(day=days), "spanning-tree", where=where).index) == [1]
    graph = nx.Graph((u, v, {"day": day}) for u, v, day in zip("abc", "bca", days, strict=True))
    assert list(netspine.extract(graph, "spanning-tree", where=where).edges) == [("b", "c")]


def test_times_of_day_can_be_filtered() -> None:
    table = triangle(at=pd.date_range("2020-03-01 09:00", periods=3, freq="h", tz="UTC"))
    for form in [table, as_graph(table)]:
        assert size(form, where="at>=2020-03-01 09:30") == (3, 2)


def test_a_weight_of_none_ignores_the_weights() -> None:
    graph = nx.les_miserables_graph()
    expected = run_json("scores sample:les-miserables -b spanning-tree --unweighted")
    for form in [graph, nx.to_pandas_edgelist(graph), "sample:les-miserables"]:
        assert not netspine.stats(form, weight=None)["weighted"]
        scores = netspine.scores(form, "spanning-tree", weight=None)
        assert sorted(scores["score"]) == sorted(row["score"] for row in expected)


def test_keywords_of_none_leave_the_direction_to_the_graph() -> None:
    assert size(nx.DiGraph([(0, 1), (1, 0)]), directed=None) == (2, 2)


NODE_TABLES = {
    "row numbers": pd.DataFrame({"side": [1, 1, 1, 0, 0]}),
    "shuffled index": pd.DataFrame({"side": [0, 1, 0, 1, 1]}, [4, 0, 3, 2, 1]),
    "named index": pd.DataFrame({"side": [0, 0, 1, 1, 1]}, pd.Index([4, 3, 2, 1, 0], name="who")),
    "column of ids": pd.DataFrame({"side": [0, 0, 1, 1, 1], "id": [4, 3, 2, 1, 0]}),
    "other column": pd.DataFrame({"person": [4, 3, 2, 1, 0], "side": [0, 0, 1, 1, 1]}),
    "floats": pd.DataFrame({"id": [4.0, 3, 2, 1, 0], "side": [0, 0, 1, 1, 1]}, [7, 1, 9, 3, 5]),
    "series": pd.Series([1, 1, 1, 0, 0], name="side"),
}


@pytest.mark.parametrize("table", NODE_TABLES)
def test_a_table_of_nodes_is_matched_by_its_index_or_its_column(table: str) -> None:
    graph = nx.path_graph(5)
    graph.add_edge(0, 2)
    nx.write_edgelist(graph, "graph.txt", data=False)
    named = igraph.Graph.from_networkx(graph)
    named.vs["name"] = list("vwxyz")
    Path("sides.csv").write_text("id,side\n0,1\n1,1\n2,1\n3,0\n4,0\n")
    expected = netspine.compare("graph.txt", "spanning-tree", labels="sides.csv")
    for form in [graph, nx.to_numpy_array(graph), "graph.txt", named]:
        assert size(form, nodes=NODE_TABLES[table], where="side=1") == (3, 3)
        found = netspine.compare(form, "spanning-tree", labels=NODE_TABLES[table])
        assert found["label_modularity"]["network"] == expected["label_modularity"]["network"]


def test_a_column_of_numbered_groups_is_not_taken_for_the_nodes() -> None:
    groups: Any = pd.DataFrame({"label": [1, 1, 1, 0, 0], "size": [4, 4, 4, 3, 3]})
    assert size(nx.path_graph(5), nodes=groups, where="label=1") == (3, 2)


MEMBERSHIPS = read("who,what Ann,1 Bo,1 Ann,2 Bo,2 Cy,2 Cy,2 Di,3")
CROSSTAB = pd.crosstab(MEMBERSHIPS["who"], MEMBERSHIPS["what"])


@pytest.mark.parametrize(
    "table",
    [
        CROSSTAB,
        CROSSTAB.rename_axis(index=None, columns=None),
        CROSSTAB.rename_axis(columns=None).iloc[:, :2] * 3,
        CROSSTAB.replace(0, np.nan),
        CROSSTAB.astype(pd.SparseDtype(int, 0)),
        CROSSTAB.iloc[:3],
        CROSSTAB.reset_index(),
        pd.get_dummies(MEMBERSHIPS.set_index("who")["what"]).groupby("who").any(),
    ],
)
def test_a_crosstab_is_projected_onto_its_rows(table: Any) -> None:
    found = netspine.extract(table, "threshold", edges=3, project=True)
    pairs = [("Ann", "Bo"), ("Ann", "Cy"), ("Bo", "Cy")]
    assert ties(found) == dict(zip(map(frozenset, pairs), [2, 1, 1], strict=True))


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_correlations_have_no_direction(dtype: Any) -> None:
    series = np.random.default_rng(1).normal(size=(30, 40)).astype(dtype)
    matrix = np.corrcoef(series, dtype=dtype)
    assert not np.array_equal(matrix, matrix.T)
    pd.DataFrame(matrix).to_csv("matrix.csv")
    expected = run_json("stats matrix.csv --negative absolute")
    assert netspine.stats(matrix, negative="absolute") == expected
    for form in [matrix, pd.DataFrame(matrix), matrix.astype(float)]:
        assert size(form, negative="absolute") == (30, 435)
        tree = np.asarray(netspine.extract(form, "spanning-tree", negative="absolute")) != 0
        assert tree.sum() == 2 * 29 and np.array_equal(tree, tree.T)


def test_large_counts_that_differ_by_one_have_a_direction() -> None:
    assert size(np.array([[0, 10**8], [10**8 + 1, 0]])) == (2, 2)


def test_half_a_matrix_gets_a_warning() -> None:
    with pytest.warns(NetspineWarning, match="directed=False"):
        netspine.stats(np.triu(np.ones((4, 4))))


ADJACENCY = ",10,20,30 10,0,3,1 20,3,0,2 30,1,2,0"


@pytest.mark.parametrize(
    "frame",
    [
        read(ADJACENCY, index_col=0),
        read(ADJACENCY, index_col=0).iloc[:, [2, 0, 1]],
        read(ADJACENCY, index_col=0).rename(columns=int),
        read(ADJACENCY, index_col=0).rename(columns=lambda label: f"0{label}"),
        read(ADJACENCY, index_col=0).astype("Int64").replace(0, pd.NA),
        read(ADJACENCY, index_col=0).astype(pd.SparseDtype(int, 0)),
        read(ADJACENCY, index_col=0).replace(0, np.nan).astype(pd.SparseDtype(float)),
        read(ADJACENCY, index_col=0).map(Decimal),
        read(ADJACENCY),
    ],
)
def test_an_adjacency_frame_may_have_numbers_for_nodes(frame: Any) -> None:
    assert netspine.communities(frame)["membership"].keys() == {10, 20, 30}
    tree = netspine.extract(frame, "spanning-tree")
    assert tree.dtypes.equals(frame.dtypes) and tree.index.equals(frame.index)
    expected = frame.astype(object).fillna(0).replace(1, 0)
    assert tree.astype(object).fillna(0).to_numpy().tolist() == expected.to_numpy().tolist()


@pytest.mark.parametrize("dtype", [bool, "boolean", pd.SparseDtype(bool, False)])
def test_an_adjacency_frame_may_hold_truth_values(dtype: Any) -> None:
    frame = nx.to_pandas_adjacency(nx.cycle_graph("abcd")).astype(bool).astype(dtype)
    tree = netspine.extract(frame, "spanning-tree")
    assert tree.dtypes.equals(frame.dtypes) and tree.to_numpy(bool).sum() == 6


def test_the_totals_of_a_matrix_are_no_node() -> None:
    moves = read("a,b x,y x,y y,z z,x y,x")
    frame = pd.crosstab(moves["a"], moves["b"], margins=True)
    with pytest.warns(NetspineWarning, match="totals under 'All'"):
        part = netspine.extract(frame, "threshold", edges=1)
    assert part.loc["x", "y"] == part.to_numpy().sum() == 2
    assert size(pd.DataFrame(1, list("abc"), list("abc"))) == (3, 3)


def test_nan_in_a_matrix_is_no_tie() -> None:
    values = np.array([[1, 2, 3, 0], [2, 1, np.nan, 0], [3, np.nan, 1, 0], [0, 0, 0, 0]])
    values[3] = values[:, 3] = np.nan
    masked = np.ma.masked_invalid(values)  # type: ignore[no-untyped-call]
    masked.data[masked.mask] = 7
    for form in [values, masked, scipy.sparse.csr_array(values), pd.DataFrame(values)]:
        with pytest.warns(NetspineWarning, match="no data at all on 3$") as caught:
            assert size(form) == (4, 2)
        assert {warning.filename for warning in caught} == {__file__}
    assert netspine.extract(values, "spanning-tree").sum() == 10


def test_an_endless_distance_is_no_tie() -> None:
    distances = np.array([[0, 1, np.inf], [1, 0, 2], [np.inf, 2, 0]])
    assert size(distances, weights_are="distance") == (3, 2)


SCOPUS = """\
Authors,Author full names,Author(s) ID,Title,Year,DOI,EID
Arn A.; Li N.,"Arn, Ada (1); Li, Na (2)",1; 2,"One, ""two""\",2020,10.0/a,2-s2.0-1
Li N.; Li N.; Cor C.,"Li, Na (2); Li, Na (3); Cor, Cy (4)",2; 3; 4,Three,2021,,2-s2.0-2
Arn A.; Li N.,"Arn, Ada (1); Li, Na (2)",1; 2,Four,,10.0/c,2-s2.0-3
Dov D.,"Dov, Di (5)",5,Five,2021,10.0/d,2-s2.0-4
"""


@pytest.mark.parametrize("options", [{}, {"where": "year=2021"}, {"counting": "fractional"}])
def test_a_scopus_export_is_its_coauthorship_network(options: Any) -> None:
    Path("scopus.csv").write_text(SCOPUS)
    frame = pd.read_csv("scopus.csv")
    assert size(frame) == (5, 4)
    assert netspine.stats(frame, **options) == netspine.stats("scopus.csv", **options)
    expected = netspine.extract("scopus.csv", "convex", **options)
    assert netspine.extract(frame, "convex", **options).equals(expected)


def test_the_ends_of_a_table_may_be_in_its_index_or_be_named_by_numbers() -> None:
    sums = triangle(weight=[1, 2, 3], year=2020).groupby(["source", "target"]).sum()
    assert netspine.extract(sums, "spanning-tree").equals(sums.iloc[1:])
    bare = pd.DataFrame([(5, "a", "b"), (1, "b", "c"), (3, "c", "a")])
    assert list(netspine.extract(bare, "spanning-tree", source=1, target=2, weight=0).index) == [
        0,
        2,
    ]
    with pytest.raises(UsageError, match="no column 'who'"):
        netspine.stats(sums, source="who")


def test_a_table_without_names_for_its_ends_is_still_a_table() -> None:
    assert netspine.stats(pd.DataFrame([(1, 2, 5), (2, 3, 1)]))["mean_weight"] == 3
    dated = pd.DataFrame([("a", "b"), ("b", "c")]).assign(year=[2020, 2021])
    assert size(dated, where="year=2021") == (2, 1) and not netspine.stats(dated)["weighted"]
    square = pd.DataFrame([(1, 2, 5), (2, 3, 1), (3, 4, 1)])
    with pytest.warns(NetspineWarning, match="for a matrix"):
        netspine.stats(square)
    assert size(square, source=0, target=1) == (4, 3)


def test_an_index_of_words_does_not_make_edges_a_matrix() -> None:
    table = read(",u,v,w e1,1,2,5 e2,2,3,1 e3,3,1,4", index_col=0)
    assert list(netspine.extract(table, "spanning-tree").index) == ["e1", "e3"]


def test_rows_that_are_skipped_for_a_gap_do_not_come_back() -> None:
    table = read("source,target,weight a,b,1 a,b, a,b,2 b,c,3 -,c,4")
    assert list(netspine.extract(table, "convex", missing="skip").index) == [0, 2, 3]


def test_namesakes_are_numbered_as_in_a_file() -> None:
    graph = igraph.Graph.Famous("Zachary")
    graph.vs["name"] = [f"p{node % 5}" for node in range(34)]
    graph.write_graphml("club.graphml")
    assert netspine.stats(graph, "spanning-tree") == run_json("stats club.graphml -b spanning-tree")


def test_a_whole_number_is_one_node_in_any_column() -> None:
    table = pd.DataFrame({"source": [1, 2, 3, 4], "target": [2, 3, 1, None]})
    assert size(table) == (4, 3)
    with pytest.warns(NetspineWarning, match="kept 1 and '1' apart"):
        assert size(pd.DataFrame({"source": [1, 2], "target": [2, "1"]})) == (3, 2)


ODD_NAMES = [
    "a ",
    "a\0b",
    "a\nb",
    "a\r",
    "\u202eab",
    "a\ud800",
    "'=a",
    "#a",
    'a\\"',
    "a\xa0b",
    "NA",
]


@pytest.mark.parametrize("name", ODD_NAMES, ids=ascii)
def test_odd_names_come_back_as_they_were(name: str) -> None:
    nodes = pd.Index([name, "b", "c"], dtype=object)
    graph = nx.complete_graph(nodes)
    table = pd.DataFrame(graph.edges, columns=["source", "target"], dtype=object)
    matrix = pd.DataFrame(1 - np.eye(3), nodes, nodes)
    sides: Any = pd.DataFrame({"side": list("xxy")}, nodes)
    for form in [graph, table, matrix]:
        assert netspine.communities(form)["membership"].keys() == set(nodes)
        assert set(netspine.scores(form, "convex")[["source", "target"]].stack()) == set(nodes)
        assert size(form, nodes=sides, where="side=x") == (2, 1)
        assert size(form, around=name) == (3, 3)
    assert (
        len(netspine.extract(table, "convex")) == len(netspine.extract(graph, "convex").edges) == 3
    )
    memberships = pd.DataFrame({"author": nodes, "paper": 1})
    for form in [memberships, pd.DataFrame({"p": 1, "q": 1}, nodes)]:
        assert netspine.communities(form, project=True)["membership"].keys() == set(nodes)


def test_names_that_differ_by_a_space_stay_apart_or_are_named() -> None:
    table = pd.DataFrame({"source": ["a", "a "], "target": ["b", "b"]})
    assert netspine.communities(table)["membership"].keys() == {"a", "a ", "b"}
    with pytest.warns(NetspineWarning, match="'a' and 'a ' for one node"):
        netspine.stats(table, project=True)
    with pytest.raises(UsageError, match="'a' and 'a '"):
        netspine.stats(pd.crosstab(table["source"], table["target"]), project=True)


def test_plain_data_gets_no_warning() -> None:
    table = triangle(weight=[1, 2, 3])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for form in [table, as_graph(table), read(ADJACENCY, index_col=0)]:
            assert size(form) == (3, 3)


def test_a_table_of_series_is_correlated_with_its_dates_in_the_index() -> None:
    steps = np.random.default_rng(1).normal(size=(40, 4))
    days = pd.date_range("2020-01-01", periods=40)
    prices = pd.DataFrame(np.exp(steps.cumsum(axis=0) / 50), index=days, columns=list("ABCT"))
    returns = np.log(prices).diff().corr()
    tree = netspine.extract(
        prices[::-1],
        "spanning-tree",
        link="columns",
        similarity="pearson",
        transform="log-returns",
        negative="shift",
    )
    expected = nx.maximum_spanning_tree(nx.from_pandas_adjacency(returns))
    pairs = list(zip(tree["source"], tree["target"], strict=True))
    assert set(map(frozenset, pairs)) == set(map(frozenset, expected.edges))
    assert tree["signed_weight"].tolist() == pytest.approx([returns[u][v] for u, v in pairs])


def test_a_dok_matrix_is_one_graph_and_no_dictionary_of_them() -> None:
    weights = np.array([[0, 1, 2], [1, 0, 3], [2, 3, 0]])
    tree = netspine.extract(scipy.sparse.dok_array(weights), "spanning-tree")
    assert isinstance(tree, scipy.sparse.dok_array)
    assert tree.toarray().tolist() == [[0, 0, 2], [0, 0, 3], [2, 3, 0]]


@pytest.mark.parametrize("others", [["a", "b"], [1, 2]])
def test_a_list_in_a_column_of_nodes_is_refused(others: list[Any]) -> None:
    table = pd.DataFrame({"source": [["c"], others[0]], "target": others, "weight": [1, 2]})
    with pytest.raises(UsageError, match=r"\['c'\] cannot be a node"):
        netspine.stats(table)
