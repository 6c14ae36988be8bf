"""Matrices as networks."""

import dataclasses
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from netspine import _wire
from netspine._cells import Cells, as_array, floats
from netspine._columns import Column
from netspine._command import Option, UsageError, warn
from netspine._graph_sources import GraphSource, write_graph
from netspine._sheets import Sheet
from netspine._sources import Part, Source
from netspine._tables import SheetSource
from netspine._values import unique_names, writable

#: As for the command, two numbers that agree this closely are one number after rounding.
ROUNDING = 1e-6


class SquareSource(GraphSource):
    """An adjacency matrix. A part of it keeps its shape."""

    def __init__(
        self, cells: Cells, labels: Sequence[Hashable], options: Mapping[str, Option]
    ) -> None:
        warn_of_gaps(cells, labels)
        cells = cells.where(cells.rows != cells.columns)
        if options.get("weights_are") == "distance":
            cells = cells.where(cells.values != np.inf)

        mirrored = cells.mirrored()
        is_symmetric = mirrored is not None and agree(cells.values, mirrored)
        directed = options.get("directed")
        is_directed = not is_symmetric if directed is None else bool(directed)
        is_upper = cells.rows < cells.columns
        if is_directed and is_upper.any() != (~is_upper).any():
            warn(
                "one half of the matrix is empty, so no arc leads back; "
                "if that half mirrors the other, pass directed=False"
            )
        # One half of a symmetric matrix will do, and takes far less time.
        self.is_halved = is_symmetric and not is_directed and options.get("merge") is None
        if self.is_halved:
            cells, opposite = cells.where(is_upper), mirrored[is_upper]
            # Of two roundings of one number, the command takes the lesser.
            lesser = np.where(abs(opposite) < abs(cells.values), opposite, cells.values)
            cells = dataclasses.replace(cells, values=lesser)
        self.cells = cells
        name_of = unique_names({label: writable(str(label)) for label in labels})
        super().__init__(name_of, [cells.rows, cells.columns], is_directed, options)

    def attributes(self) -> tuple[_wire.Columns, _wire.Columns]:
        return [], [("weight", Column.of_floats(self.cells.values))]

    def kept_cells(self, part: Part) -> tuple[Any, Any]:
        """The rows and the columns of the cells that hold the edges of a part."""
        kept = self.cells.where(part.edges)
        if not self.is_halved:
            return kept.rows, kept.columns
        return np.concatenate([kept.rows, kept.columns]), np.concatenate([kept.columns, kept.rows])


def agree(values: Any, mirrored: Any) -> bool:
    """Counts are exact, but correlations that were computed twice differ in their last digits."""
    if np.array_equal(values, mirrored):
        return True
    return not np.array_equal(values, values.round()) and np.allclose(values, mirrored, ROUNDING, 0)


class MatrixSource(SquareSource):
    def __init__(self, matrix: Any, options: Mapping[str, Option]) -> None:
        self.matrix = matrix
        cells = Cells.of(matrix)
        if cells.shape[0] != cells.shape[1]:
            raise UsageError(
                f"a matrix must be square, and this one is {cells.shape}; "
                'project=True links the rows that share a column, and link="columns" the columns'
            )
        super().__init__(cells, range(cells.shape[0]), options)

    def part(self, part: Part) -> Any:
        rows, columns = self.kept_cells(part)
        if hasattr(self.matrix, "tocoo"):
            whole = self.matrix.tocsr()
            values = np.asarray(whole[rows, columns] if len(rows) else [], whole.dtype).ravel()
            return type(self.matrix)(type(whole)((values, (rows, columns)), whole.shape))
        is_dropped = np.ones(self.matrix.shape, bool)
        is_dropped[rows, columns] = False
        copy = self.matrix.copy()
        copy[is_dropped] = 0
        return copy


class IncidenceSource(Source):
    """A matrix to be projected: its rows are the nodes, and its columns what they take part in."""

    def __init__(self, matrix: Any) -> None:
        self.cells = Cells.of(matrix)
        self.name_of = {row: str(row) for row in range(self.cells.shape[0])}
        self.reading = {}

    def write(self, path: Path) -> None:
        rows, columns = self.cells.shape
        names = [*self.name_of.values(), *(f"column {column}" for column in range(columns))]
        modes = [("mode", Column("number", np.repeat([1, 2], [rows, columns])))]
        ends = [self.cells.rows, rows + self.cells.columns]
        weights = [("weight", Column.of_floats(self.cells.values))]
        write_graph(path, names, ends, modes, weights, is_directed=False)

    def place(self, position: int) -> str:
        return f"the cell {int(self.cells.rows[position]), int(self.cells.columns[position])}"


def records_source(matrix: Any, options: Mapping[str, Option]) -> Source:
    """A matrix of cases by variables, whose rows or columns are to be linked."""
    if len(matrix.shape) != 2:
        raise UsageError(f"a matrix has two dimensions, and this one is {matrix.shape}")
    dense = matrix.toarray() if hasattr(matrix, "tocoo") else as_array(matrix)
    rows, columns = ([str(number) for number in range(count)] for count in dense.shape)
    cells = [Column.of_floats(floats(values)) for values in dense.T]
    # Only under an empty corner does the command take numbers for the labels of rows.
    sheet = Sheet(columns, cells).with_labels("", rows)
    return SheetSource(matrix, sheet, enumerate(rows if options["link"] == "rows" else columns), {})


def warn_of_gaps(cells: Cells, labels: Sequence[Hashable]) -> None:
    if cells.gaps.any():
        message = f"took NaN for no edge in {cells.gaps.sum() // 2} of the cells"
        most = 2 * (len(labels) - 1)
        blank = [label for label, gaps in zip(labels, cells.gaps, strict=True) if gaps == most]
        warn(f"{message}; there is no data at all on {listed(blank)}" if blank else message)


def listed(nodes: Sequence[Hashable]) -> str:
    """The first few of some nodes."""
    shown = ", ".join(repr(node) for node in nodes[:8])
    return shown if len(nodes) <= 8 else f"{shown} and {len(nodes) - 8} more"
