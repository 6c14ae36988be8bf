"""The functions that return edges: `convert`, `extract` and `scores`."""

from collections.abc import Mapping
from typing import Any, TypeVar, overload

import numpy as np

from netspine import _wire
from netspine._columns import Column
from netspine._command import UsageError
from netspine._handover import Handover, handed_over
from netspine._keywords import ConvertKeywords, ExtractKeywords, ScoresKeywords
from netspine._results import Table
from netspine._signatures import with_keywords
from netspine._sources import EdgeSource, Part
from netspine._typing import Backbones, File, Unpack

Graph = TypeVar("Graph")

#: With these, the result has nodes, edges or columns that the caller's graph has not.
RESHAPING = ("annotate", "kept_in", "merge_names", "project", "thesaurus")

#: With these, each edge of the result has its support as its last attribute.
VARYING = ("support", "vary", "resamples", "resample_block")


@with_keywords
def convert(graph: Any, output: File | None = None, **options: Unpack[ConvertKeywords]) -> Table:
    """The whole network as a table of edges, such as that of ``link="keywords"``.

    `output` also saves it, in the format of its extension.
    """
    with handed_over(graph, options) as handover:
        network = _wire.read(handover.run("convert", "--handover"))
        if output is not None:
            handover.save("convert", output)
        return table_of_edges(handover, network)


@overload
def extract(
    graph: File | list[Any] | dict[Any, Any],
    backbone: Backbones,
    **options: Unpack[ExtractKeywords],
) -> Table: ...
@overload
def extract(graph: Graph, backbone: Backbones, **options: Unpack[ExtractKeywords]) -> Graph: ...
@with_keywords
def extract(graph: Any, backbone: Backbones, **options: Unpack[ExtractKeywords]) -> Any:
    """The backbone as a graph of the same type, with all its attributes.

    `backbone` is a name with optional parameters, as in ``"disparity:alpha=0.2"``. A cut is a
    keyword, as in ``edges=500`` or ``convexity=0.9``. Of a table of edges or a multigraph, the
    result has the rows or edges that went into the backbone. Of a path or of records, it is a
    table of edges.
    """
    if "output" in options:
        raise UsageError("extract returns the backbone; save that, or use draw for a figure")
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        network = _wire.read(handover.run("extract", "--handover"))
        source = next(iter(handover.sources.values()), None)
        is_reshaped = any(handover.options.get(name) for name in RESHAPING)
        if is_reshaped or not isinstance(source, EdgeSource) or "origins" not in network:
            return table_of_edges(handover, network)
        has_support = any(handover.options.get(name) is not None for name in VARYING)
        return source.part(part_of(network, has_support))


@with_keywords
def scores(graph: Any, backbone: str, **options: Unpack[ScoresKeywords]) -> Table:
    """Each edge's `source`, `target` and `score`."""
    with handed_over(graph, {**options, "backbone": backbone}) as handover:
        return table_of_edges(handover, _wire.read(handover.run("scores", "--handover")))


def table_of_edges(handover: Handover, network: Mapping[str, Mapping[str, Column]]) -> Table:
    nodes = [handover.node(name) for name in network["nodes"]["id"].values()]
    columns = dict(network["edges"])
    for end in ("source", "target"):
        columns[end] = Column("text", columns[end].array, nodes)
    return handover.tables.of_columns(columns)


def part_of(network: Mapping[str, Mapping[str, Column]], has_support: bool) -> Part:
    # An edge that leads both ways may be behind two arcs.
    edges, listings = np.unique(network["origins"]["row"].array, return_index=True)
    attributes = {}
    if has_support:
        name, support = list(network["edges"].items())[-1]
        attributes[name] = support.array[network["origins"]["edge"].array[listings]]
    return Part(set(network["nodes"]["id"].texts), edges, attributes)
