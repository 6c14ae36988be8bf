"""A graph on its way to the command as a file, and the names by which results come back."""

import json
import math
import os
import re
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from netspine import _command
from netspine._command import Option
from netspine._sources import Attributes, Source, TableSource, is_instance, source_of

FILE_NAME = "graph"

#: Ids that netspine takes for made up, and replaces with a `name` or `label` if there is one.
MADE_UP_ID = re.compile(r"n?\d+(::n?\d+)*(\.0)?")

#: What the command says of every run, which a caller sees from the result.
CHATTER = re.compile(r"wrote .*|.* keeps \d+ of \d+ (edge|arc)s? \(cut: .*|sample:[\w-]+: .*")

#: Of a graph in memory, how it was read is news only if the weights came from elsewhere.
ROUTINE_READING = re.compile(r'^read as node-link JSON(, weights from "weight"|, directed)*(, )?')


class Handover:
    def __init__(self, graph: Any, options: Mapping[str, Option], folder: Path) -> None:
        self.options = dict(options)
        self.folder = folder
        self.source: Source | None = None
        self.name_of: dict[Hashable, str] = {}
        is_projected = bool(options.get("project") or options.get("authors"))
        if isinstance(graph, (str, os.PathLike)):
            self.files = [os.fspath(graph)]
        elif isinstance(graph, list) and all(isinstance(one, (str, os.PathLike)) for one in graph):
            self.files = [os.fspath(one) for one in graph]
        elif is_projected and is_instance(graph, "pandas", "DataFrame"):
            # Authors and papers are separate sets of names, as only a table can say.
            self.files = [str(folder / f"{FILE_NAME}.csv")]
            graph.to_csv(self.files[0], index=False)
            self.options.setdefault("header", True)
            if options.get("project") and not options.get("authors"):
                agents = graph[options.get("source") or graph.columns[0]]
                self.name_of = {agent: str(agent) for agent in agents.tolist()}
        else:
            ends: list[Any] = [self.options.pop(end, None) for end in ("source", "target")]
            self.source = source_of(graph, *ends)
            if isinstance(self.source, TableSource):
                # A table says nothing of direction, so the caller's word is all there is.
                self.source.is_directed = bool(options.get("directed"))
            self.options.setdefault("directed", self.source.is_directed)
            self.files = [str(folder / f"{FILE_NAME}.json")]
            self.name_of = write(self.source, Path(self.files[0]))
        for option in ("nodes", "labels"):
            self.hand_over_table(option)
        self.node_of = {name: node for node, name in self.name_of.items()}
        centre = self.options.get("around")
        if isinstance(centre, Hashable) and centre in self.name_of:
            self.options["around"] = self.name_of[centre]

    def hand_over_table(self, option: str) -> None:
        """Replaces an option that is a table of nodes with a file of it."""
        table: Any = self.options.get(option)
        if is_instance(table, "pandas", "DataFrame"):
            path = self.folder / f"{option}.csv"
            is_keyed = table.index.name is not None or table.index.dtype.kind not in "iu"
            table.to_csv(path, index=is_keyed, index_label=table.index.name or "id")
            self.options[option] = path

    def node(self, name: str) -> Hashable:
        """The node as the caller knows it."""
        return self.node_of.get(name, name)

    def arguments(self, *words: str) -> list[str]:
        return [*words, *_command.flags(self.options), "--", *self.files]

    def run(self, *words: str) -> str:
        return _command.run(self.arguments(*words), self.reword)

    def reword(self, line: str) -> str:
        """A message without the temporary file, of which the caller knows nothing."""
        if CHATTER.fullmatch(line):
            return ""
        line = line.replace(f"{self.folder}{os.sep}", "")
        if self.source is None:
            return line
        place = re.search(rf"{FILE_NAME}\.json, line (\d+)", line)
        if place and int(place[1]) > 1:
            edge = next(islice(self.source.edges(), int(place[1]) - 2, None))
            line = line.replace(place[0], f"the edge {edge[:2]}")
        return ROUTINE_READING.sub("", line).replace(f"{FILE_NAME}.json", "the graph")

    def part(self, network: dict[str, Any]) -> Any:
        """The caller's own graph, with only the nodes and edges of one that came back."""
        assert self.source is not None
        nodes = {self.node(node["id"]) for node in network["nodes"]}
        kept = set()
        for edge in network["edges"]:
            source, target = self.node_of[edge["source"]], self.node_of[edge["target"]]
            kept.add((source, target))
            if not network["directed"]:
                kept.add((target, source))
        return self.source.part(nodes, [edge[:2] in kept for edge in self.source.edges()])


@contextmanager
def handed_over(graph: Any, options: Mapping[str, Option]) -> Iterator[Handover]:
    with TemporaryDirectory(prefix="netspine-") as folder:
        yield Handover(graph, options, Path(folder))


def write(source: Source, path: Path) -> dict[Hashable, str]:
    """Writes node-link JSON with one edge a line from the second on, and returns the names."""
    nodes = source.nodes()
    is_numbered = all(MADE_UP_ID.fullmatch(str(node)) for node in nodes)
    name_of = unique_names(nodes, is_numbered)
    records = []
    for node, attributes in nodes.items():
        record = {**plain(attributes), "id": name_of[node]}
        if is_numbered:
            # Otherwise a label would become the name.
            record["name"] = name_of[node]
        records.append(record)
    encode = json.JSONEncoder(separators=(",", ":")).encode
    with path.open("w", encoding="ascii") as file:
        file.write(f'{{"directed":{encode(source.is_directed)},"nodes":{encode(records)},"edges":[')
        separator = "\n"
        for u, v, attributes in source.edges():
            edge = {**plain(attributes), "source": name_of[u], "target": name_of[v]}
            file.write(separator + encode(edge))
            separator = ",\n"
        file.write("]}")
    return name_of


def unique_names(nodes: Mapping[Hashable, Attributes], is_numbered: bool) -> dict[Hashable, str]:
    """Each node's name as in a file of the graph. Nodes that print alike, as 1 and "1", differ."""
    name_of = {}
    taken: set[str] = set()
    for position, (node, attributes) in enumerate(nodes.items()):
        given = attributes.get("name") if is_numbered else None
        name = str(node if given is None else given)
        while name in taken or not name.strip():
            name += f"({position})"
        taken.add(name)
        name_of[node] = name
    return name_of


def plain(attributes: Attributes) -> dict[str, object]:
    """The attributes that are single values. The others stay with the caller's graph."""
    values: dict[str, object] = {}
    for name, value in attributes.items():
        if getattr(value, "shape", None) == ():
            value = value.item()
        if isinstance(value, float) and not math.isfinite(value):
            value = None if math.isnan(value) else str(value)
        if isinstance(value, (str, int, float)):
            values[str(name)] = value
    return values
