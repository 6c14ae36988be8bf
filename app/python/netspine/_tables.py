"""DataFrames that reach the command as CSV."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from netspine._command import Option, warn
from netspine._roles import EdgeColumns
from netspine._sheets import LAYOUT, Sheet, protected
from netspine._sources import EdgeSource, Pair, Source
from netspine._values import unique_names


class EdgeTableSource(EdgeSource):
    """A table with a row for each edge."""

    suffix = ".csv"

    def __init__(self, frame: Any, table: Any, sheet: Sheet, columns: EdgeColumns) -> None:
        """`frame` is the caller's, and `table` the same with its named index among the columns."""
        self.frame = frame
        self.ends = [columns.source, columns.target]
        self.reading = {
            **LAYOUT,
            "source": sheet.header[columns.source].strip() or columns.source + 1,
            "target": sheet.header[columns.target].strip() or columns.target + 1,
        }
        if columns.weight is not None:
            self.reading["weight"] = sheet.header[columns.weight].strip() or columns.weight + 1

        self.nodes_at: list[list[Hashable]] = []
        wishes: dict[Hashable, str] = {}
        for end in self.ends:
            nodes = []
            for node, text in zip(table.iloc[:, end].tolist(), sheet.columns[end], strict=True):
                nodes.append(node if text else None)
                if text:
                    wishes.setdefault(node, text)
            self.nodes_at.append(nodes)
        self.name_of = unique_names(wishes)
        warn_of_namesakes(wishes)

        cell_of = {node: protected(name) for node, name in self.name_of.items()}
        for end, nodes in zip(self.ends, self.nodes_at, strict=True):
            sheet = sheet.with_column(end, [cell_of.get(node, "") for node in nodes])
        self.sheet = sheet

    def write(self, path: Path) -> None:
        self.sheet.write(path)

    def place(self, line: int) -> str | None:
        row = self.sheet.row_at(line)
        return (
            None if row is None else f"the edge {self.pairs()[row]} in {row_name(self.frame, row)}"
        )

    def pairs(self) -> Sequence[Pair]:
        ends = []
        for end, nodes in zip(self.ends, self.nodes_at, strict=True):
            # To the command, a dash is a missing node.
            cells = zip(nodes, self.sheet.columns[end], strict=True)
            ends.append([None if text == "-" else node for node, text in cells])
        return list(zip(*ends, strict=True))

    def mutual_edges(self) -> Iterable[int]:
        # Gephi says it in the column `Type`.
        for name, column in zip(self.sheet.header, self.sheet.columns, strict=True):
            if name.strip().lower() == "type":
                return [row for row, word in enumerate(column) if word.lower() == "undirected"]
        return []

    def has_attribute(self, name: str) -> bool:
        return any(other.strip().lower() == name for other in self.sheet.header)

    def write_apart(self, path: Path, edges: Sequence[int]) -> None:
        sheet = self.sheet.with_rows(edges)
        for side, end in enumerate(self.ends):
            sheet = sheet.with_column(end, [str(2 * edge + side) for edge in edges])
        sheet.write(path)

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        return self.frame.iloc[[row for row, keeps in enumerate(is_kept) if keeps]].copy()


class SheetSource(Source):
    """Any other table, such as papers, memberships or a crosstab. Its rows are not the ties."""

    suffix = ".csv"

    def __init__(
        self,
        frame: Any,
        sheet: Sheet,
        nodes: Iterable[tuple[Hashable, str]],
        reading: Mapping[str, Option],
    ) -> None:
        """`nodes` are the values that may come back as nodes, each with the text of its cell."""
        self.frame = frame
        self.sheet = sheet
        self.reading = {**reading, **LAYOUT}
        node_of: dict[str, Hashable] = {}
        for node, text in dict(nodes).items():
            # The command trims these names.
            name = text.strip()
            if name in node_of:
                warn(f"took {node_of[name]!r} and {node!r} for one node, as a file of them would")
            if name and (name not in node_of or name == text):
                node_of[name] = node
        self.name_of = {node: name for name, node in node_of.items()}

    def write(self, path: Path) -> None:
        self.sheet.write(path)

    def place(self, line: int) -> str | None:
        row = self.sheet.row_at(line)
        return None if row is None else row_name(self.frame, row)


def row_name(frame: Any, row: int) -> str:
    return f"row {frame.index[row : row + 1].tolist()[0]!r}"


def warn_of_namesakes(name_of: Mapping[Hashable, str]) -> None:
    """A file would make one node of 7 and "7", and a column of mixed types is often a mistake."""
    node_of: dict[str, Hashable] = {}
    for node, name in name_of.items():
        other = node_of.setdefault(name, node)
        if other is not node:
            warn(f"kept {other!r} and {node!r} apart; if they are one node, give them one type")
            return
