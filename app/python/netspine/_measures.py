"""The functions that return measurements."""

import json
from typing import Any

from netspine import _keywords
from netspine._command import NetspineError
from netspine._handover import Handover, handed_over
from netspine._messages import keywords_of
from netspine._results import Advice, Confidence, Inspection, Table, Track
from netspine._signatures import with_keywords
from netspine._typing import Backbones, File, Unpack


@with_keywords
def inspect(graph: Any, **options: Unpack[_keywords.InspectKeywords]) -> Inspection:
    """What each column of a table holds, and the keywords for each network that is in it."""
    with handed_over(graph, options) as handover:
        found = json.loads(handover.run("inspect", "--json"))
    readings = []
    for reading in found["readings"]:
        keywords = keywords_of(reading.pop("arguments"))
        for name in keywords.keys() & handover.options.keys():
            # The command would name a temporary file, or a column by its text.
            keywords[name] = dict(options).get(name, keywords[name])
        readings.append({**reading, "keywords": keywords})
    return Inspection(handover.tables.of_rows(found["columns"], ["name", "kind"]), readings)


@with_keywords
def compare(
    graph: Any, backbones: Backbones = (), **options: Unpack[_keywords.CompareKeywords]
) -> Table:
    """A row of metrics for the network and for each backbone, by default the paper's four."""
    with handed_over(graph, {**options, "backbone": backbones}) as handover:
        found = json.loads(handover.run("compare", "--json"))
    if options.get("trade_off"):
        return handover.tables.of_rows(found, ["backbone"])
    rows = []
    if options.get("overlap"):
        names = [backbone["name"] for backbone in found["backbones"]]
        for name, overlaps in zip(names, found["overlap"], strict=True):
            rows.append({"name": name, **dict(zip(names, overlaps, strict=True))})
    else:
        for column in [{"name": "network", "cut": None, **found["network"]}, *found["backbones"]]:
            column.pop("notes", None)
            rows.append(with_spreads(column))
    return handover.tables.of_rows(rows, ["name"], index="name")


@with_keywords
def advise(
    graph: Any, backbones: Backbones = (), **options: Unpack[_keywords.AdviseKeywords]
) -> Advice:
    """Weigh every method that applies at one size, as in ``edges=500, keep=["communities"]``."""
    with handed_over(graph, {**options, "backbone": backbones}) as handover:
        found = json.loads(handover.run("advise", "--json"))
    chosen = found["recommended"]
    if chosen is None:
        raise NetspineError("no method could be measured")
    rows = []
    for one in [*found["backbones"], found["baseline"], found.get("connected_baseline")]:
        if one and one.get("goals"):
            row = {"name": one["name"], "edges": one["edges"], **one["goals"]}
            rows.append(with_spreads({**row, "std_errors": one.get("std_errors", {})}))
    return Advice(
        backbone=chosen["variant"],
        reason=chosen["reason"],
        method=chosen["method"],
        edges=found["edges"],
        table=handover.tables.of_rows(rows, ["name"], index="name"),
        notes=found["notes"],
    )


@with_keywords
def stats(
    graph: Any, backbone: str | None = None, **options: Unpack[_keywords.StatsKeywords]
) -> dict[str, Any]:
    """The size, clustering, distances and convexity of the network, or of a backbone."""
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        return dict(json.loads(handover.run("stats", "--json")))


@with_keywords
def convexity(
    graph: Any, backbone: str | None = None, **options: Unpack[_keywords.ConvexityKeywords]
) -> dict[str, Any]:
    """`convexity`, `corrected_convexity`, their `std_error`, and the curve of the `expansion`."""
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        return dict(json.loads(handover.run("convexity", "--json")))


@with_keywords
def communities(
    graph: Any, backbone: str | None = None, **options: Unpack[_keywords.CommunitiesKeywords]
) -> dict[str, Any]:
    """The number of `communities`, their `names`, and the `membership` of each node.

    ``clusters="leiden"`` finds them by `modularity` instead of `codelength`. With
    ``multilevel=True``, there are the `levels` and the `paths` of the nodes. For a table of the
    communities, use `nodes`.
    """
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        found = dict(json.loads(handover.run("communities", "--json")))
    for field in found.keys() & {"membership", "paths"}:
        found[field] = {handover.node(name): value for name, value in found[field].items()}
    if "names" in found:
        found["names"] = {int(number): name for number, name in found["names"].items()}
    return found


@with_keywords
def nodes(
    graph: Any, backbone: str | None = None, **options: Unpack[_keywords.NodesKeywords]
) -> Table:
    """Each `node` with its centralities and its community, in the network or in a backbone."""
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        return table_with_nodes(handover, json.loads(handover.run("nodes", "--json")), ["node"])


@with_keywords
def track(
    graph: Any,
    backbone: Backbones = (),
    output: File | None = None,
    **options: Unpack[_keywords.TrackKeywords],
) -> Track:
    """Follow a backbone through time or across groups, as in ``by="year", window=5``.

    `graph` may also be a dictionary with a graph for each slice. The backbone is by default the
    convex skeleton, and ``"network"`` follows all edges. `output` also saves a table, or a GEXF
    file for Gephi's timeline. For a figure, give `draw` the same keywords.
    """
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        found = json.loads(handover.run("track", "--json"))
        if output is not None:
            handover.save("track", output)
    for community in found["communities"]:
        for members in community["members"].values():
            members[:] = map(handover.node, members)
    tables = handover.tables
    return Track(
        findings=found["findings"],
        notes=found["notes"],
        slices=tables.of_rows([with_spreads(row) for row in found["slices"]], ["name"]),
        ties=table_with_nodes(
            handover, found["ties"], ["source", "target"], "kept_in", "present_in"
        ),
        communities=tables.of_rows(found["communities"], ["id", "name", "members"]),
        nodes=table_with_nodes(handover, found["nodes"], ["node"]),
        events=tables.of_rows(found["events"], ["slice", "community", "event"]),
        table=tables.of_rows(found["table"], []) if "table" in found else None,
    )


@with_keywords
def confidence(
    graph: Any,
    backbone: Backbones,
    output: File | None = None,
    **options: Unpack[_keywords.ConfidenceKeywords],
) -> Confidence:
    """How far a backbone's edges, ranks and communities would hold with other data.

    `output` also saves a table. For a figure with the doubtful edges faint, give `draw` the
    keyword `resamples`. ``extract(graph, backbone, support=0.9)`` keeps the edges that hold.
    """
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        found = json.loads(handover.run("confidence", "--json"))
        if output is not None:
            handover.save("confidence", output)
    for community in found["communities"]:
        community["members"] = [handover.node(name) for name in community["members"]]
    described = ("vary", "resamples", "unit", "findings", "notes", "method", "references")
    return Confidence(
        **{field: found[field] for field in described},
        ties=table_with_nodes(handover, found["ties"], ["source", "target"], "kept", "support"),
        nodes=table_with_nodes(handover, found["nodes"], ["name"], "rank"),
        communities=handover.tables.of_rows(found["communities"], ["id", "name", "members"]),
        table=handover.tables.of_rows(found["table"], []) if "table" in found else None,
    )


def table_with_nodes(
    handover: Handover, rows: list[dict[str, Any]], of_nodes: list[str], *others: str
) -> Table:
    """A table in which the columns `of_nodes` have the caller's nodes in place of their names."""
    for row in rows:
        for column in of_nodes:
            row[column] = handover.node(row[column])
    return handover.tables.of_rows(rows, [*of_nodes, *others])


def with_spreads(fields: dict[str, Any]) -> dict[str, Any]:
    """A row with the errors and deviations as columns of their own, as in the command's CSV."""
    for spread in ("std_error", "std_deviation"):
        for metric, value in fields.pop(f"{spread}s", {}).items():
            fields[f"{metric}_{spread}"] = value
    return fields
