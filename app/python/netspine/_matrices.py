"""Matrices of NumPy, SciPy and pandas. Whoever has one has imported NumPy."""

import json
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from netspine._command import Option, UsageError, warn
from netspine._node_link import Attributes, Edge, NodeLinkSource
from netspine._sources import Source
from netspine._values import is_instance, plain

#: As for the command, two numbers that agree this closely are one number after rounding.
ROUNDING = 1e-6


class Cells:
    """The cells of a matrix that are not zero, row by row. A missing one is NaN."""

    def __init__(self, matrix: Any) -> None:
        import numpy as np

        if len(matrix.shape) != 2:
            raise UsageError(f"a matrix has two dimensions, and this one is {matrix.shape}")
        self.shape = matrix.shape
        if hasattr(matrix, "tocoo"):
            compressed = matrix.tocsr(copy=True)
            compressed.sum_duplicates()
            listed = compressed.tocoo()
            self.rows, self.columns = listed.row.astype(int), listed.col.astype(int)
            self.values = doubles(listed.data)
        else:
            dense = np.asarray(matrix)
            if is_instance(matrix, "numpy.ma", "MaskedArray"):
                dense = np.where(matrix.mask, np.nan, dense)
            if dense.dtype.kind not in "biuf":
                dense = doubles(dense.ravel()).reshape(dense.shape)
            self.rows, self.columns = dense.nonzero()
            self.values = doubles(dense[self.rows, self.columns])
        self.select(self.values != 0)

    def select(self, is_selected: Any) -> None:
        self.rows, self.columns = self.rows[is_selected], self.columns[is_selected]
        self.values = self.values[is_selected]

    def __iter__(self) -> Iterator[tuple[int, int, float]]:
        return zip(self.rows.tolist(), self.columns.tolist(), self.values.tolist(), strict=True)

    def mirrored(self) -> Any:
        """For each cell of a square matrix, the value across the diagonal."""
        import numpy as np

        places = self.rows * self.shape[0] + self.columns
        wanted = self.columns * self.shape[0] + self.rows
        found = np.searchsorted(places, wanted).clip(max=len(places) - 1)
        return np.where(places[found] == wanted, self.values[found], 0)


def doubles(values: Any) -> Any:
    """A row of values as the doubles that a file of them would give."""
    import numpy as np

    if values.dtype.kind == "f" and values.dtype.itemsize < 8:
        # A float32 0.7 is 0.7 in a file, but 0.699999988 once it is widened.
        return values.astype(str).astype(float)
    if values.dtype.kind in "biuf":
        return values.astype(float)
    try:
        return np.array([plain(value) for value in values], float)
    except ValueError as error:
        raise UsageError(f"a matrix must hold numbers ({error})") from None


class MatrixSource(NodeLinkSource):
    """An adjacency matrix. A part of it keeps its shape."""

    def __init__(
        self, matrix: Any, options: Mapping[str, Option], labels: Sequence[Hashable] | None = None
    ) -> None:
        import numpy as np

        self.matrix = matrix
        self.cells = cells = Cells(matrix)
        if cells.shape[0] != cells.shape[1]:
            raise UsageError(
                f"a matrix must be square, and this one is {cells.shape}; "
                "project=True links the rows that share a column"
            )
        self.labels = range(cells.shape[0]) if labels is None else labels
        cells.select(cells.rows != cells.columns)
        self.drop_missing_cells(options.get("weights_are") == "distance")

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
        # One half says it all, and takes half the time. Otherwise the command merges the two.
        self.is_halved = not is_directed and np.array_equal(cells.values, mirrored)
        if self.is_halved:
            cells.select(is_upper)
        super().__init__(is_directed, options)

    def drop_missing_cells(self, are_distances: bool) -> None:
        """NaN is no tie, and neither is an endless distance."""
        import numpy as np

        cells, size = self.cells, len(self.labels)
        is_missing = np.isnan(cells.values)
        if is_missing.any():
            ends = np.concatenate([cells.rows[is_missing], cells.columns[is_missing]])
            blank = np.flatnonzero(np.bincount(ends, minlength=size) == 2 * (size - 1))
            message = f"took NaN for no tie in {is_missing.sum()} of the cells"
            if len(blank):
                message += f"; there is no data at all on {listed([self.labels[i] for i in blank])}"
            warn(message)
        if are_distances:
            is_missing |= cells.values == np.inf
        cells.select(~is_missing)

    def nodes(self) -> Mapping[Hashable, Attributes]:
        return {label: {} for label in self.labels}

    def edges(self) -> Iterable[Edge]:
        for row, column, weight in self.cells:
            yield self.labels[row], self.labels[column], {"weight": weight}

    def kept_cells(self, is_kept: list[bool]) -> tuple[Any, Any]:
        import numpy as np

        marks = np.array(is_kept, bool)
        rows, columns = self.cells.rows[marks], self.cells.columns[marks]
        if self.is_halved:
            return np.concatenate([rows, columns]), np.concatenate([columns, rows])
        return rows, columns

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
        self.cells = Cells(matrix)
        self.name_of = {row: str(row) for row in range(self.cells.shape[0])}
        self.reading = {}

    def write(self, path: Path) -> None:
        rows, columns = self.cells.shape
        nodes = [{"id": str(row), "mode": 1} for row in range(rows)]
        nodes += [{"id": f"column {column}", "mode": 2} for column in range(columns)]
        edges = []
        for row, column, value in self.cells:
            if not math.isnan(value):
                edges.append([str(row), f"column {column}", value])
        path.write_text(json.dumps({"nodes": nodes, "edges": edges}), encoding="ascii")

    def place(self, line: int) -> str | None:
        return None


def listed(nodes: Sequence[Hashable]) -> str:
    """The first few of some nodes."""
    shown = ", ".join(repr(node) for node in nodes[:8])
    return shown if len(nodes) <= 8 else f"{shown} and {len(nodes) - 8} more"
