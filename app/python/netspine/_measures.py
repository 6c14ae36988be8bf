"""One function for each command."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar, overload

from netspine import _command
from netspine._command import NetspineError, Option, UsageError
from netspine._handover import handed_over
from netspine._kept import kept_edges
from netspine._results import Advice, Drawing, Report, Table, table
from netspine._sources import EdgeSource

Graph = TypeVar("Graph")
Backbones = str | Sequence[str]
File = str | os.PathLike[str]

#: With these, the result has nodes or columns that the caller's graph has not.
RESHAPING = ("annotate", "merge_names", "project")


@overload
def extract(graph: File | list[File], backbone: Backbones, **options: Option) -> Table: ...
@overload
def extract(graph: Graph, backbone: Backbones, **options: Option) -> Graph: ...
def extract(graph: Any, backbone: Backbones, **options: Option) -> Any:
    """The backbone as a graph of the same type, with all its attributes.

    `backbone` is a name with optional parameters, as in ``"disparity:alpha=0.2"``. A cut is a
    keyword, as in ``edges=500`` or ``convexity=0.9``. For a path, the result is a table of edges.
    Of a table or a multigraph, it is the rows or edges that went into the kept ties.
    """
    if "output" in options:
        raise UsageError("extract returns the backbone; save that, or use draw for a figure")
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        network = json.loads(handover.run("extract", "--to=json"))
        source = handover.source
        if isinstance(source, EdgeSource) and not any(options.get(name) for name in RESHAPING):
            nodes = {handover.node(node["id"]) for node in network["nodes"]}
            return source.part(nodes, kept_edges(handover, source, network))
        for edge in network["edges"]:
            edge.update({end: handover.node(edge[end]) for end in ("source", "target")})
        return table(network["edges"], ["source", "target"])


def scores(graph: Any, backbone: str, **options: Option) -> Table:
    """Each edge's `source`, `target` and `score`."""
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        rows = json.loads(handover.run("scores", "--json"))
        for row in rows:
            row.update({end: handover.node(row[end]) for end in ("source", "target")})
        return table(rows, ["source", "target", "score"])


def compare(graph: Any, backbones: Backbones = (), **options: Option) -> Table:
    """A row of metrics for the network and for each backbone, by default the paper's four."""
    with handed_over(graph, {**options, "backbone": backbones}) as handover:
        found = json.loads(handover.run("compare", "--json"))
    rows = []
    for column in [{"name": "network", "cut": None, **found["network"]}, *found["backbones"]]:
        column.pop("notes", None)
        rows.append(with_spreads(column))
    return table(rows, ["name"], index="name")


def advise(graph: Any, backbones: Backbones = (), **options: Option) -> Advice:
    """Weigh every method that applies at one size, as in ``edges=500, keep=["communities"]``."""
    with handed_over(graph, {**options, "backbone": backbones}) as handover:
        found = json.loads(handover.run("advise", "--json"))
    chosen = found["recommended"]
    if chosen is None:
        raise NetspineError("no method could be measured")
    for note in found["notes"]:
        _command.warn(note)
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
        table=table(rows, ["name"], index="name"),
    )


def stats(graph: Any, backbone: str | None = None, **options: Option) -> dict[str, Any]:
    """The size, clustering, distances and convexity of the network, or of a backbone."""
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        return dict(json.loads(handover.run("stats", "--json")))


def convexity(graph: Any, backbone: str | None = None, **options: Option) -> dict[str, Any]:
    """`convexity`, `corrected_convexity`, their `std_error`, and the curve of the `expansion`."""
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        return dict(json.loads(handover.run("convexity", "--json")))


def communities(graph: Any, backbone: str | None = None, **options: Option) -> dict[str, Any]:
    """The number of `communities`, their `codelength`, and the `membership` of each node.

    With ``multilevel=True``, there are also the `levels` and the `paths` of the nodes.
    """
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        found = dict(json.loads(handover.run("communities", "--json")))
        for field in found.keys() & {"membership", "paths"}:
            found[field] = {handover.node(name): value for name, value in found[field].items()}
        return found


def draw(
    graph: Any, backbone: str | None = None, output: File | None = None, **options: Option
) -> Drawing:
    """A figure of a backbone, or of the network. `output` also saves it, as PDF, SVG or PNG."""
    command = "convert" if backbone is None else "extract"
    if output is not None and Path(output).suffix.lower() not in (".pdf", ".svg", ".png"):
        raise UsageError("a figure's name ends in .pdf, .svg or .png")
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        svg = handover.folder / "drawing.svg"
        if output is not None:
            handover.run(command, f"--output={os.fspath(output)}")
            svg = Path(output) if Path(output).suffix.lower() == ".svg" else svg
        if not svg.exists():
            handover.run(command, f"--output={svg}")
        return Drawing(svg.read_text(encoding="utf-8"))


def report(
    graph: Any, backbones: Backbones = (), output: File | None = None, **options: Option
) -> Report:
    """The HTML report. `output` also saves it."""
    with handed_over(graph, {**options, "backbone": backbones}) as handover:
        page = handover.folder / "report.html" if output is None else Path(output)
        handover.run("report", f"--output={page}")
        return Report(page.read_text(encoding="utf-8"))


def explore(graph: Any, backbones: Backbones = (), **options: Option) -> None:
    """Open the workbench on this terminal, and return when it is closed."""
    with handed_over(graph, {**options, "backbone": backbones}) as handover:
        _command.run_on_terminal(handover.arguments())


def with_spreads(fields: dict[str, Any]) -> dict[str, Any]:
    """A row with the errors and deviations as columns of their own, as in the command's CSV."""
    for spread in ("std_error", "std_deviation"):
        for metric, value in fields.pop(f"{spread}s", {}).items():
            fields[f"{metric}_{spread}"] = value
    return fields
