"""DataFrames that reach the command as tables."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from netspine._columns import Column
from netspine._command import Option, UsageError, warn
from netspine._series import factors_of, is_polars, kind_of, series_of
from netspine._sheets import Sheet
from netspine._sources import EdgeSource, Part, Source
from netspine._values import is_hashable, unique_names


class EdgeTableSource(EdgeSource):
    """A table with a row for each edge."""

    def __init__(
        self,
        frame: Any,
        table: Any,
        sheet: Sheet,
        ends: Sequence[int],
        reading: Mapping[str, Option],
    ) -> None:
        """`frame` is the caller's, and `table` the same with its named index among the columns."""
        self.frame = frame
        self.reading = dict(reading)
        self.sheet = sheet
        self.ends = [series_of(table)[end] for end in ends]
        kinds = {sheet.columns[end].kind for end in ends}
        self.has_integer_nodes = kinds == {"number"} and all(
            kind_of(it) in "iu" for it in self.ends
        )
        # Where all nodes are integers or all are texts, each has a name of its own already.
        is_plain = self.has_integer_nodes or kinds == {"strings"}
        self.name_of = {} if is_plain else self.name_nodes(ends)

    def name_nodes(self, ends: Sequence[int]) -> dict[Hashable, str]:
        """Gives 7 and 7.0 one name in the sheet, and 7 and "7" two."""
        factors = [factors_of(series) for series in self.ends]
        wishes: dict[Hashable, str] = {}
        for nodes, texts, _ in factors:
            for node, text in zip(nodes, texts, strict=True):
                if not is_hashable(node):
                    advice = "give each node a row of its own, as DataFrame.explode does"
                    raise UsageError(f"{node!r} cannot be a node; {advice}")
                if text:
                    wishes.setdefault(node, text)
        warn_of_namesakes(wishes)
        name_of = unique_names(wishes)
        for end, (nodes, texts, codes) in zip(ends, factors, strict=True):
            names = [text and name_of[node] for node, text in zip(nodes, texts, strict=True)]
            self.sheet.columns[end] = Column("text", codes, names)
        return name_of

    def write(self, path: Path) -> None:
        self.sheet.write(path)

    def place(self, position: int) -> str:
        edge = tuple(series.head(position + 1).tail(1).to_list()[0] for series in self.ends)
        return f"the edge {edge} in {row_name(self.frame, position)}"

    def part(self, part: Part) -> Any:
        if is_polars(self.frame):
            return self.frame[part.edges].with_columns(**part.attributes)
        return self.frame.iloc[part.edges].assign(**part.attributes)


class SheetSource(Source):
    """Any other table, such as papers, memberships or a crosstab. Its rows are not the ties."""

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
        self.reading = dict(reading)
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

    def place(self, position: int) -> str:
        return row_name(self.frame, position)


def row_name(frame: Any, row: int) -> str:
    has_index = hasattr(frame, "index")
    return f"row {frame.index[row : row + 1].tolist()[0] if has_index else row!r}"


def warn_of_namesakes(name_of: Mapping[Hashable, str]) -> None:
    """A file would make one node of 7 and "7", and a column of mixed types is often a mistake."""
    node_of: dict[str, Hashable] = {}
    for node, name in name_of.items():
        other = node_of.setdefault(name, node)
        if other is not node:
            warn(f"kept {other!r} and {node!r} apart; if they are one node, give them one type")
            return
