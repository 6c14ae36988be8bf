"""DataFrames that have the same nodes on their rows and their columns."""

from collections import Counter
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from netspine._cells import Cells
from netspine._columns import Column
from netspine._command import Option, UsageError, warn
from netspine._matrices import SquareSource, listed
from netspine._roles import nodes_in
from netspine._series import texts_of
from netspine._sheets import Sheet, is_number, is_numbering
from netspine._sources import Part
from netspine._values import plain, text_of, unique_names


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


class AdjacencySource(SquareSource):
    def __init__(
        self,
        frame: Any,
        labels: list[Hashable],
        order: list[int],
        options: Mapping[str, Option],
        folder: Path,
    ) -> None:
        """`order` has the column of each row. If there is one more column, it labels the rows."""
        repeated = [label for label, count in Counter(labels).items() if count > 1]
        if repeated:
            raise UsageError(f"the matrix has several rows for {listed(repeated)}; keep one each")
        self.frame = frame
        self.first_column = frame.shape[1] - frame.shape[0]
        #: Where in the frame each node's row and column are.
        self.rows, self.columns = np.arange(len(labels)), np.array(order) + self.first_column
        cells = self.read()
        if is_numbering(frame.index) and not self.first_column:
            warn_if_like_edges(cells)
        totals = find_totals(cells, labels, folder)
        if totals:
            warn(f"left out the totals under {listed([labels[row] for row in totals])}")
            self.rows, self.columns = np.delete(self.rows, totals), np.delete(self.columns, totals)
            cells = self.read()
        super().__init__(cells, [labels[row] for row in self.rows], options)

    def read(self) -> Cells:
        arrays = (self.frame.iloc[:, column].to_numpy()[self.rows] for column in self.columns)
        return Cells.of_columns((len(self.rows), len(self.columns)), arrays)

    def part(self, part: Part) -> Any:
        import pandas

        rows, columns = self.kept_cells(part)
        order = np.argsort(self.columns[columns])
        rows, columns = self.rows[rows[order]], self.columns[columns[order]]
        kept_rows = np.split(rows, np.searchsorted(columns, range(1, self.frame.shape[1])))
        # Column by column, since each has its own type, and a sparse one cannot be changed.
        parts = {}
        for position, (_, column) in enumerate(self.frame.items()):
            values = column.to_numpy(copy=True)
            if position >= self.first_column:
                is_dropped = np.ones(len(values), bool)
                is_dropped[kept_rows[position]] = False
                values[is_dropped] = empty_cell(column.dtype)
            parts[position] = pandas.Series(values, dtype=column.dtype)
        copy = pandas.DataFrame(parts)
        return copy.set_axis(self.frame.index).set_axis(self.frame.columns, axis=1)


def empty_cell(dtype: Any) -> Any:
    """Zero, except in a sparse column that leaves out NaN and would have to store every zero."""
    if plain(getattr(dtype, "fill_value", 0)) is None:
        return dtype.fill_value
    return False if dtype.kind == "b" else 0


def warn_if_like_edges(cells: Cells) -> None:
    """Three edges with their weights make a square too, though seldom a likely matrix."""
    has_diagonal = (cells.rows == cells.columns).any()
    if cells.shape[0] <= 3 and has_diagonal and not np.array_equal(cells.values, cells.mirrored()):
        warn("took the table for a matrix; if its rows are edges, pass source= and target=")


def find_totals(cells: Cells, labels: list[Hashable], folder: Path) -> list[int]:
    """The rows that sum up the others, as the margins of a crosstab do."""
    # A row of totals has the largest value of every column. Few matrices have such a row.
    largest = np.zeros(len(labels))
    np.maximum.at(largest, cells.columns, cells.values)
    leads = np.bincount(cells.rows[cells.values == largest[cells.columns]], minlength=len(labels))
    candidates = np.flatnonzero((leads > 0) & (leads == np.count_nonzero(largest)))
    if not any(isinstance(labels[row], str) for row in candidates):
        return []

    # Only the command knows the words for a total.
    names = list(unique_names({label: text_of(label).strip() for label in labels}).values())
    names = [name.strip() for name in names]
    dense = np.zeros(cells.shape)
    dense[cells.rows, cells.columns] = cells.values
    sheet = Sheet(names, [Column("number", column) for column in dense.T]).with_labels("", names)
    found = set(nodes_in(sheet, {"unweighted": True}, folder) or names)
    return [row for row, name in enumerate(names) if name not in found]
