"""Finds the edges of a caller's graph that went into the ties of a network.

The command merges the edges of one pair into a tie, after it has dropped some for their weight or
for a filter. It does not say which. So it gets the edges once more, each between two nodes of its
own, where none can merge, and the ones that it returns are the ones that count.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from netspine import _command
from netspine._command import NetspineError, Option
from netspine._handover import Handover
from netspine._sources import EdgeSource, Pair

#: The options that decide which attributes an edge has, and whether its weight is one to keep.
WEIGHING = ("weight", "weights_are", "negative", "missing", "unweighted", "decimal", "directed")


def kept_edges(handover: Handover, source: EdgeSource, network: Mapping[str, Any]) -> list[bool]:
    """Whether each of the source's edges went into a tie of the network."""
    pairs = source.pairs()
    ties = {
        (handover.node(tie["source"]), handover.node(tie["target"])) for tie in network["edges"]
    }
    is_two_way = [not network["directed"]] * len(pairs)
    if network["directed"]:
        mutual = list(source.mutual_edges())
        listed = {pairs[edge] for edge in mutual}
        for edge in mutual:
            # A pair that is listed from both ends has its two arcs already.
            is_two_way[edge] = pairs[edge][::-1] not in listed

    edges_of: dict[Pair, list[int]] = {tie: [] for tie in ties}
    for edge, (u, v) in enumerate(pairs):
        if (u, v) in ties:
            edges_of[u, v].append(edge)
        if is_two_way[edge] and (v, u) in ties:
            edges_of[v, u].append(edge)
    if any(len(edges) > 1 for edges in edges_of.values()):
        passing = passing_edges(source, pairs, handover.options, handover.folder)
        for tie, edges in edges_of.items():
            edges_of[tie] = [edge for edge in edges if edge in passing]

    is_kept = [False] * len(pairs)
    for tie, edges in edges_of.items():
        if not edges:
            raise NetspineError(f"the backbone has the tie {tie}, which was not found in the graph")
        for edge in edges:
            is_kept[edge] = True
    return is_kept


def passing_edges(
    source: EdgeSource, pairs: Sequence[Pair], options: Mapping[str, Option], folder: Path
) -> set[int]:
    """The edges whose weight is one to keep, and which pass each filter on their attributes."""
    apart = folder / f"apart{source.suffix}"
    # The others may have any weight, since the command never uses it.
    linking = [edge for edge, (u, v) in enumerate(pairs) if u != v and None not in (u, v)]
    source.write_apart(apart, linking)
    reading = {**_command.given(options, WEIGHING), **source.reading}
    weighed = _command.convert([apart], "edgelist", reading) or ""
    passing = edges_in(weighed)

    where = options.get("where") or []
    conditions = [where] if isinstance(where, str) or not isinstance(where, Sequence) else where
    if not conditions:
        return passing
    # A filter on nodes or on the merged weight takes whole ties, and has done its work already.
    # We know one by this: it fails here, or it does the same to edges that have no attributes.
    bare = folder / "bare.txt"
    # Beside weights from another column, `weight` is an attribute like any other.
    is_elsewhere = str(reading.get("weight") or "weight").lower() != "weight"
    bare_reading = write_bare(bare, weighed, not (is_elsewhere and source.has_attribute("weight")))
    for condition in conditions:
        found = edges_in(_command.convert([apart], "edgelist", {**reading, "where": condition}))
        if found:
            control = _command.convert([bare], "edgelist", {**bare_reading, "where": condition})
            if found != edges_in(control):
                passing &= found
    return passing


def write_bare(path: Path, edge_list: str, keeps_weights: bool) -> dict[str, Option]:
    """Writes an edge list, with or without its weights, and returns how to read it."""
    rows = [row[: 3 if keeps_weights else 2] for row in rows_of(edge_list)]
    path.write_text("".join(" ".join(row) + "\n" for row in rows), encoding="ascii")
    weight = 3 if rows and len(rows[0]) == 3 else None
    return {"format": "edgelist", "header": False, "unweighted": True, "weight": weight}


def edges_in(edge_list: str | None) -> set[int]:
    """The numbers of the edges in the command's list of edges that were written apart."""
    return {int(row[0]) // 2 for row in rows_of(edge_list or "")}


def rows_of(edge_list: str) -> list[list[str]]:
    return [line.split() for line in edge_list.splitlines() if not line.startswith("#")]
