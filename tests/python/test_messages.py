"""Errors, warnings and the log."""

import logging
import warnings
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import netspine


def test_errors_are_exceptions() -> None:
    graph = nx.les_miserables_graph()
    with pytest.raises(netspine.UsageError, match="did you mean 'convex'"):
        netspine.extract(graph, "convx")
    with pytest.raises(netspine.UsageError, match="seed="):
        netspine.stats(graph, sede=1)  # type: ignore[call-arg]
    with pytest.raises(netspine.UsageError, match="NAME:alpha=VALUE"):
        netspine.extract(graph, "disparity", alpha=0.01)  # type: ignore[call-overload]
    with pytest.raises(netspine.NetspineError, match="missing.csv"):
        netspine.stats(Path("missing.csv"))
    with pytest.raises(TypeError, match="not dict"):
        netspine.stats({})
    graph.add_edge("Javert", (7, 7), weight=-1)
    with pytest.raises(netspine.NetspineError, match=r"the edge \('Javert', \(7, 7\)\).*negative="):
        netspine.stats(graph)


def test_routine_notices_are_logged(caplog: pytest.LogCaptureFixture) -> None:
    rows = pd.DataFrame({"year": [2020, 2020, 2020], "a": list("ABC"), "b": list("BCC")})
    with warnings.catch_warnings(), caplog.at_level(logging.INFO, "netspine"):
        warnings.simplefilter("error")
        netspine.extract(rows, "betweenness", directed=True, edges=1)
    by_code = {vars(record)["code"]: record.getMessage() for record in caplog.records}
    assert 'from "a" to "b"' in by_code["read-as"]
    assert "dropped 1 loop" in by_code["adjusted"]
    assert "--" not in caplog.text and "netspine-" not in caplog.text


def test_what_needs_attention_is_a_warning_at_the_line_of_the_call() -> None:
    rows = pd.DataFrame({"source": list("AB"), "target": list("BC"), "km": [5, 9]})
    with pytest.warns(netspine.NetspineWarning, match="weight=") as caught:
        netspine.stats(rows)
    warning = caught[0].message
    assert isinstance(warning, netspine.NetspineWarning) and caught[0].filename == __file__
    assert (warning.code, warning.remedies) == ("doubtful-weights", [{"weight": "km"}])
    with pytest.warns(netspine.NetspineWarning, match="keeps no edge"):
        netspine.extract(nx.les_miserables_graph(), "disparity:alpha=0.00000001")


def test_an_error_names_keywords_and_leaves_a_file_name_alone() -> None:
    path = Path("no --such file.csv")
    path.write_text("from,to,weight\na,b,2\nb,c,\n")
    with pytest.raises(netspine.NetspineError) as caught:
        netspine.stats(path)
    error = caught.value
    assert str(error).startswith("no --such file.csv, line 3: ")
    assert 'missing="skip"' in str(error) and "unweighted=True" in str(error)
    assert error.code == "missing-weight"
    assert error.remedies == [{"missing": "skip"}, {"unweighted": True}]
    assert [netspine.stats(path, **remedy)["edges"] for remedy in error.remedies] == [1, 2]


@pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")
def test_a_track_without_slices_offers_some() -> None:
    with pytest.raises(netspine.UsageError, match='try by="year"') as caught:
        netspine.track("sample:literature", "spanning-tree")
    assert "--" not in str(caught.value)
    assert (
        len(netspine.track("sample:literature", "spanning-tree", **caught.value.remedies[0]).slices)
        > 1
    )


def test_values_that_the_command_would_misread_are_refused() -> None:
    with pytest.raises(netspine.UsageError, match="edges= takes one value, not 2"):
        netspine.extract("sample:karate", "convex", edges=[10, 20])  # type: ignore[call-overload]
    with pytest.raises(netspine.UsageError, match="lcc= takes True or False"):
        netspine.stats("sample:karate", lcc="no")  # type: ignore[arg-type]
    with pytest.raises(netspine.UsageError, match="write output='tree.png'"):
        netspine.draw("sample:karate", "tree.png")
    with pytest.raises(netspine.UsageError, match='clusters="leiden"'):
        netspine.communities("sample:karate", "leiden")


def test_the_chosen_table_is_the_commands_csv(tmp_path: Path) -> None:
    path = tmp_path / "communities.csv"
    trust = netspine.confidence(
        "sample:les-miserables", "spanning-tree", path, vary="size", table="communities"
    )
    pd.testing.assert_frame_equal(trust.table, pd.read_csv(path), check_dtype=False)
