"""Graphs that reach the command as node-link JSON."""

import json
import re
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from netspine._command import Option
from netspine._sources import EdgeSource, Pair
from netspine._values import is_container, plain, text_of, unique_names, writable

Attributes = Mapping[Any, Any]
Edge = tuple[Hashable, Hashable, Attributes]

#: Ids that netspine takes for made up, and replaces with a `name` or `label` if there is one.
MADE_UP_ID = re.compile(r"n?\d+(::n?\d+)*(\.0)?")


class NodeLinkSource(EdgeSource):
    suffix = ".json"

    def __init__(self, is_directed: bool, options: Mapping[str, Option]) -> None:
        self.is_directed = is_directed
        self.reading = {}
        if options.get("directed") is None and not options.get("project"):
            self.reading["directed"] = is_directed
        self.weight = str(options.get("weight") or "weight").lower()
        nodes = self.nodes()
        self.is_numbered = all(MADE_UP_ID.fullmatch(str(node)) for node in nodes)
        wishes = {}
        for node, attributes in nodes.items():
            given = text_of(attributes.get("name")) if self.is_numbered else ""
            wishes[node] = given or writable(str(node))
        self.name_of = unique_names(wishes)

    @abstractmethod
    def nodes(self) -> Mapping[Hashable, Attributes]: ...

    @abstractmethod
    def edges(self) -> Iterable[Edge]: ...

    def pairs(self) -> Sequence[Pair]:
        return [(u, v) for u, v, _ in self.edges()]

    def mutual_edges(self) -> Iterable[int]:
        return [] if self.is_directed else [edge for edge, _ in enumerate(self.edges())]

    def has_attribute(self, name: str) -> bool:
        return any(str(key).lower() == name for *_, data in self.edges() for key in data)

    def place(self, line: int) -> str | None:
        edge = next(islice(self.edges(), line - 2, None), None) if line > 1 else None
        return None if edge is None else f"the edge {edge[:2]}"

    def write(self, path: Path) -> None:
        records = []
        for node, attributes in self.nodes().items():
            record = {**single_values(attributes), "id": self.name_of[node]}
            if self.is_numbered:
                # Otherwise a label would become the name.
                record["name"] = self.name_of[node]
            records.append(record)
        edges = ((self.name_of[u], self.name_of[v], data) for u, v, data in self.edges())
        self.write_file(path, records, edges)

    def write_apart(self, path: Path, edges: Sequence[int]) -> None:
        data = [attributes for *_, attributes in self.edges()]
        self.write_file(path, [], ((2 * edge, 2 * edge + 1, data[edge]) for edge in edges))

    def write_file(self, path: Path, nodes: list[dict[str, object]], edges: Iterable[Edge]) -> None:
        """Writes one edge a line, from the second line on."""
        encode = json.JSONEncoder(separators=(",", ":")).encode
        with path.open("w", encoding="ascii") as file:
            file.write(f'{{"directed":{encode(self.is_directed)},"nodes":{encode(nodes)},"edges":[')
            separator = "\n"
            for source, target, attributes in edges:
                edge = {**self.edge_values(attributes), "source": source, "target": target}
                file.write(separator + encode(edge))
                separator = ",\n"
            file.write("]}")

    def edge_values(self, attributes: Attributes) -> dict[str, object]:
        values = single_values(attributes)
        if len(values) < len(attributes):
            # The command must see a weight that is NaN or a list, in order to refuse it.
            for name, value in attributes.items():
                if str(name).lower() == self.weight and value is not None:
                    values.setdefault(str(name), str(value))
        for name in ("directed", "undirected"):
            # As a truth value, this would overrule the type of the graph.
            if isinstance(values.get(name), bool):
                values[name] = str(values[name])
        return values


def single_values(attributes: Attributes) -> dict[str, object]:
    """The attributes that are single values. The others stay with the caller's graph."""
    values: dict[str, object] = {}
    for name, value in attributes.items():
        value = None if is_container(value) else plain(value)
        if value is not None:
            values[str(name)] = value
    return values
