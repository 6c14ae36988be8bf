"""Sources that reach the command as nodes and edges."""

from abc import abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

from netspine import _wire
from netspine._columns import Column
from netspine._command import Option
from netspine._sources import EdgeSource


class GraphSource(EdgeSource):
    def __init__(
        self,
        name_of: dict[Hashable, str],
        ends: Sequence[Any],
        is_directed: bool,
        options: Mapping[str, Option],
    ) -> None:
        """`ends` are two arrays of positions in `name_of`."""
        self.name_of = name_of
        self.ends = ends
        self.is_directed = is_directed
        self.reading = {}
        if options.get("directed") is None and not options.get("project"):
            self.reading["directed"] = is_directed

    @abstractmethod
    def attributes(self) -> tuple[_wire.Columns, _wire.Columns]:
        """Those of the nodes, and those of the edges."""

    def place(self, position: int) -> str:
        nodes = list(self.name_of)
        return f"the edge {tuple(nodes[end[position]] for end in self.ends)}"

    def write(self, path: Path) -> None:
        names = list(self.name_of.values())
        write_graph(path, names, self.ends, *self.attributes(), self.is_directed)


def write_graph(
    path: Path,
    names: list[str],
    ends: Sequence[Any],
    of_nodes: _wire.Columns,
    of_edges: _wire.Columns,
    is_directed: bool,
) -> None:
    sources, targets = (Column("position", end) for end in ends)
    nodes = [("id", Column("text", range(len(names)), names)), *of_nodes]
    edges = [("source", sources), ("target", targets), *of_edges]
    _wire.write(path, {"nodes": nodes, "edges": edges}, is_directed)
