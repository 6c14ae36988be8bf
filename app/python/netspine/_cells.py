"""The numbers in a matrix of any type. Whoever has one has imported NumPy."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from netspine._command import UsageError
from netspine._values import is_instance, plain


@dataclass(frozen=True)
class Cells:
    """The cells that are neither zero nor missing, row by row, as NumPy arrays."""

    shape: tuple[int, int]
    rows: Any
    columns: Any
    values: Any
    #: For each k, how many cells off the diagonal are missing in row k and column k together.
    gaps: Any

    @staticmethod
    def of(matrix: Any) -> "Cells":
        """The cells of a NumPy or SciPy matrix."""
        import numpy as np

        if len(matrix.shape) != 2:
            raise UsageError(f"a matrix has two dimensions, and this one is {matrix.shape}")
        if not hasattr(matrix, "tocoo"):
            dense = np.asarray(matrix)
            if is_instance(matrix, "numpy.ma", "MaskedArray"):
                dense = np.where(matrix.mask, np.nan, dense)
            return Cells.of_columns(matrix.shape, dense.T)
        compressed = matrix.tocsr(copy=True)
        compressed.sum_duplicates()
        listed = compressed.tocoo()
        rows, columns, values = listed.row.astype(int), listed.col.astype(int), doubles(listed.data)
        is_gap = np.isnan(values) & (rows != columns)
        ends = np.concatenate([rows[is_gap], columns[is_gap]])
        gaps = np.bincount(ends, minlength=max(matrix.shape))
        cells = Cells(matrix.shape, rows, columns, values, gaps)
        return cells.where((values != 0) & ~np.isnan(values))

    @staticmethod
    def of_columns(shape: tuple[int, int], arrays: Iterable[Any]) -> "Cells":
        """Takes one column at a time, so that a sparse DataFrame is never whole in memory."""
        import numpy as np

        gaps = np.zeros(max(shape), int)
        rows, columns, values = [np.empty(0, int)], [np.empty(0, int)], [np.empty(0)]
        for column, array in enumerate(arrays):
            if array.dtype.kind not in "biuf":
                array = doubles(array)
            is_missing = np.isnan(array)
            found = np.flatnonzero((array != 0) & ~is_missing)
            rows.append(found)
            columns.append(np.full(len(found), column))
            values.append(doubles(array[found]))
            is_missing[column : column + 1] = False
            gaps[: shape[0]] += is_missing
            gaps[column] += is_missing.sum()
        cells = Cells(
            shape, np.concatenate(rows), np.concatenate(columns), np.concatenate(values), gaps
        )
        return cells.where(np.argsort(cells.rows, kind="stable"))

    def where(self, selection: Any) -> "Cells":
        """The cells that a mask or a list of positions picks."""
        rows, columns = self.rows[selection], self.columns[selection]
        return Cells(self.shape, rows, columns, self.values[selection], self.gaps)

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
    """An array of values as the doubles that a file of them would give. A missing one is NaN."""
    import numpy as np

    if values.dtype.kind == "f" and values.dtype.itemsize < 8:
        # A float32 0.7 is 0.7 in a file, but 0.699999988 once it is widened.
        return values.astype(str).astype(float)
    if values.dtype.kind in "biuf":
        return values.astype(float)
    try:
        # As in a file, a dash or an empty text is missing.
        return np.array([None if one in ("", "-") else one for one in map(plain, values)], float)
    except ValueError as error:
        raise UsageError(f"a matrix must hold numbers ({error})") from None
