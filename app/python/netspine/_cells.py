"""The numbers in a matrix of any type."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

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
        if len(matrix.shape) != 2:
            raise UsageError(f"a matrix has two dimensions, and this one is {matrix.shape}")
        if hasattr(matrix, "tocoo"):
            compressed = matrix.tocsr(copy=True)
            compressed.sum_duplicates()
            listed = compressed.tocoo()
            rows, columns, values = listed.row, listed.col, floats(listed.data)
        else:
            dense = as_array(matrix)
            is_filled = dense != 0
            rows, columns = np.nonzero(is_filled)
            values = floats(dense[is_filled])
        is_gap = np.isnan(values) & (rows != columns)
        ends = np.concatenate([rows[is_gap], columns[is_gap]])
        gaps = np.bincount(ends, minlength=max(matrix.shape))
        cells = Cells(matrix.shape, rows, columns, values, gaps)
        is_value = (values != 0) & ~np.isnan(values)
        return cells if is_value.all() else cells.where(is_value)

    @staticmethod
    def of_columns(shape: tuple[int, int], arrays: Iterable[Any]) -> "Cells":
        """Takes one column at a time, so that a sparse DataFrame is never whole in memory."""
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
        return cells.where(stable_order(cells.rows))

    def where(self, selection: Any) -> "Cells":
        """The cells that a mask or a list of positions picks."""
        rows, columns = self.rows[selection], self.columns[selection]
        return Cells(self.shape, rows, columns, self.values[selection], self.gaps)

    def mirrored(self) -> Any:
        """For each cell of a square matrix, the value across the diagonal. None if one lacks it."""
        # The cells are in the order of their rows, so this is the order of the transpose.
        order = stable_order(self.columns)
        if np.array_equal(self.columns[order], self.rows):
            return self.values[order] if np.array_equal(self.rows[order], self.columns) else None
        return None


def as_array(matrix: Any) -> Any:
    """A dense matrix of any kind as a plain array of numbers, in which NaN is missing."""
    dense = np.asarray(matrix)
    if is_instance(matrix, "numpy.ma", "MaskedArray"):
        dense = np.where(matrix.mask, np.nan, dense)
    return dense if dense.dtype.kind in "biuf" else doubles(dense.ravel()).reshape(dense.shape)


def stable_order(positions: Any) -> Any:
    """NumPy sorts 16 bits in linear time, so this sorts by one half and then by the other."""
    order = np.argsort(positions.astype(np.uint16), kind="stable")
    if len(positions) and positions.max() >= 2**16:
        order = order[np.argsort((positions[order] >> 16).astype(np.uint16), kind="stable")]
    return order


def floats(values: Any) -> Any:
    """As `doubles`, but singles stay as they are. The command widens them far faster."""
    return values if values.dtype == np.float32 else doubles(values)


def doubles(values: Any) -> Any:
    """An array of values as the doubles that a file of them would give. A missing one is NaN."""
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
