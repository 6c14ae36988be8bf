"""DataFrames that have the same nodes on their rows and their columns."""

import json
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

from netspine import _command
from netspine._command import Option, UsageError, warn
from netspine._matrices import MatrixSource, doubles, listed
from netspine._sheets import LAYOUT, Sheet, is_number, protected, texts_of
from netspine._values import text_of, unique_names


def column_of_each_row(frame: Any) -> list[int] | None:
    """Pairs rows with columns by their labels, in any order, or gives None if those differ."""
    if frame.shape[0] != frame.shape[1] or frame.empty:
        return None
    if frame.index.equals(frame.columns):
        return list(range(len(frame)))
    rows, columns = texts_of(frame.index), texts_of(frame.columns)
    if frame.index.dtype.kind in "iuf":
        # `read_csv` makes numbers of the rows' labels, even of 007, and leaves the header as text.
        rows = [text.removesuffix(".0") for text in rows]
        columns = [as_number(text) for text in columns]
    position_of = {label: position for position, label in enumerate(columns)}
    if len(position_of) < len(columns) or position_of.keys() != set(rows):
        return None
    return [position_of[label] for label in rows]


def as_number(text: str) -> str:
    if text.isdecimal():
        return str(int(text))
    return str(float(text)).removesuffix(".0") if is_number(text) else text


class AdjacencySource(MatrixSource):
    def __init__(
        self,
        frame: Any,
        labels: list[Hashable],
        order: list[int],
        options: Mapping[str, Option],
        folder: Path,
    ) -> None:
        """`order` has the column of each row. If there is one more column, it labels the rows."""
        import numpy as np

        self.frame = frame
        self.first_column = frame.shape[1] - frame.shape[0]
        if len(set(labels)) < len(labels):
            repeated = [label for label in dict.fromkeys(labels) if labels.count(label) > 1]
            raise UsageError(f"the matrix has several rows for {listed(repeated)}; keep one each")
        columns = np.array(order) + self.first_column
        values = np.column_stack([numbers_of(frame.iloc[:, column]) for column in columns])

        is_node = ~are_totals(values, labels, folder)
        if not is_node.all():
            warn(f"left out the totals under {listed([labels[i] for i in np.where(~is_node)[0]])}")
            values = values[is_node][:, is_node]
        #: Where in the frame each node's row and column are.
        self.rows, self.columns = np.flatnonzero(is_node), columns[is_node]
        super().__init__(values, options, [labels[row] for row in self.rows])

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        import numpy as np
        import pandas

        rows, columns = self.kept_cells(is_kept)
        is_dropped = np.ones(self.frame.shape, bool)
        is_dropped[self.rows[rows], self.columns[columns]] = False
        is_dropped[:, : self.first_column] = False
        parts = {}
        for position, (_, column) in enumerate(self.frame.items()):
            # Column by column, since each has its own type, and a sparse one cannot be changed.
            values = column.to_numpy(copy=True)
            values[is_dropped[:, position]] = False if column.dtype.kind == "b" else 0
            parts[position] = pandas.Series(values, dtype=column.dtype)
        return (
            pandas.DataFrame(parts).set_axis(self.frame.index).set_axis(self.frame.columns, axis=1)
        )


def numbers_of(column: Any) -> Any:
    """A column as doubles, with NaN where a value is missing."""
    import numpy as np

    values = column.to_numpy(copy=True)
    if values.dtype.kind not in "biuf":
        # As in a file, a dash or an empty text is no tie.
        values = np.array([None if str(cell) in ("", "-") else cell for cell in values], object)
    return doubles(values)


def are_totals(values: Any, labels: list[Hashable], folder: Path) -> Any:
    """Whether each row and column sums up the others, as the margins of a crosstab do."""
    import numpy as np

    filled = np.nan_to_num(values)
    # No cell of a total is less than those that it sums. Few matrices have such a row.
    may_be_total = (filled >= filled.max(axis=0)).all(axis=1)
    if not (may_be_total & [isinstance(label, str) for label in labels]).any():
        return np.zeros(len(labels), bool)
    # Only the command knows the words for a total.
    names = list(unique_names({label: text_of(label).strip() for label in labels}).values())
    cells = [protected(name) for name in names]
    columns = [[str(value) for value in column] for column in filled.T.tolist()]
    path = folder / "sample.csv"
    Sheet(["", *cells], [cells, *columns]).write(path)
    text = _command.convert([path], "json", {**LAYOUT, "format": "matrix", "unweighted": True})
    found = {node["id"] for node in json.loads(text)["nodes"]} if text else set(names)
    return np.array([name not in found for name in names])
