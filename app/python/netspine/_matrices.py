"""Matrices as networks."""

import dataclasses
import json
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from netspine._cells import Cells
from netspine._command import Option, UsageError, warn
from netspine._node_link import Attributes, Edge, NodeLinkSource
from netspine._sources import Source

#: As for the command, two numbers that agree this closely are one number after rounding.
ROUNDING = 1e-6


class SquareSource(NodeLinkSource):
    """An adjacency matrix. A part of it keeps its shape."""

    def __init__(
        self, cells: Cells, labels: Sequence[Hashable], options: Mapping[str, Option]
    ) -> None:
        import numpy as np

        self.labels = labels
        warn_of_gaps(cells, labels)
        cells = cells.where(cells.rows != cells.columns)
        if options.get("weights_are") == "distance":
            cells = cells.where(cells.values != np.inf)

        mirrored = cells.mirrored()
        # Counts are exact, but correlations that were computed twice differ in their last digits.
        tolerance = 0 if np.array_equal(cells.values, cells.values.round()) else ROUNDING
        is_symmetric = np.allclose(cells.values, mirrored, tolerance, 0)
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
            # Of two roundings of one number, the command takes the lesser.
            lesser = np.where(abs(mirrored) < abs(cells.values), mirrored, cells.values)
            cells = dataclasses.replace(cells, values=lesser).where(is_upper)
        self.cells = cells
        super().__init__(is_directed, options)

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return {label: {} for label in self.labels}

    def edges(self) -> Iterable[Edge]:
        for row, column, weight in self.cells:
            yield self.labels[row], self.labels[column], {"weight": weight}

    def kept_cells(self, is_kept: list[bool]) -> tuple[Any, Any]:
        """The rows and the columns of the cells that hold the marked edges."""
        import numpy as np

        kept = self.cells.where(np.array(is_kept, bool))
        if not self.is_halved:
            return kept.rows, kept.columns
        return np.concatenate([kept.rows, kept.columns]), np.concatenate([kept.columns, kept.rows])


class MatrixSource(SquareSource):
    def __init__(self, matrix: Any, options: Mapping[str, Option]) -> None:
        self.matrix = matrix
        cells = Cells.of(matrix)
        if cells.shape[0] != cells.shape[1]:
            raise UsageError(
                f"a matrix must be square, and this one is {cells.shape}; "
                "project=True links the rows that share a column"
            )
        super().__init__(cells, range(cells.shape[0]), options)

    def part(self, nodes: set[Hashable], is_kept: list[bool]) -> Any:
        import numpy as np

        rows, columns = self.kept_cells(is_kept)
        if hasattr(self.matrix, "tocoo"):
            whole = self.matrix.tocsr()
            values = np.asarray(whole[rows, columns] if len(rows) else [], whole.dtype).ravel()
            return type(self.matrix)(type(whole)((values, (rows, columns)), whole.shape))
        is_dropped = np.ones(self.matrix.shape, bool)
        is_dropped[rows, columns] = False
        part = self.matrix.copy()
        part[is_dropped] = 0
        return part


class IncidenceSource(Source):
    """A matrix to be projected: its rows are the nodes, and its columns what they take part in."""

    suffix = ".json"

    def __init__(self, matrix: Any) -> None:
        self.cells = Cells.of(matrix)
        self.name_of = {row: str(row) for row in range(self.cells.shape[0])}
        self.reading = {}

    def write(self, path: Path) -> None:
        rows, columns = self.cells.shape
        nodes = [{"id": str(row), "mode": 1} for row in range(rows)]
        nodes += [{"id": f"column {column}", "mode": 2} for column in range(columns)]
        edges = [[str(row), f"column {column}", value] for row, column, value in self.cells]
        path.write_text(json.dumps({"nodes": nodes, "edges": edges}), encoding="ascii")

    def place(self, line: int) -> str | None:
        return None


def warn_of_gaps(cells: Cells, labels: Sequence[Hashable]) -> None:
    if cells.gaps.any():
        message = f"took NaN for no tie in {cells.gaps.sum() // 2} of the cells"
        most = 2 * (len(labels) - 1)
        blank = [label for label, gaps in zip(labels, cells.gaps, strict=True) if gaps == most]
        warn(f"{message}; there is no data at all on {listed(blank)}" if blank else message)


def listed(nodes: Sequence[Hashable]) -> str:
    """The first few of some nodes."""
    shown = ", ".join(repr(node) for node in nodes[:8])
    return shown if len(nodes) <= 8 else f"{shown} and {len(nodes) - 8} more"
