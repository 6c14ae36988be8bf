"""Columns of values as the arrays that the command takes and returns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

#: The type of each kind of array. `core/formats/src/handover` says what the kinds mean.
DTYPES = {
    "text": "<i4",
    "position": "<i4",
    "truth": "<i4",
    "number": "<f8",
    "float": "<f8",
    "float32": "<f4",
}

#: Every integer up to this size is a double.
EXACT_INTEGERS = 2**53


@dataclass(frozen=True)
class Column:
    #: One of `DTYPES`, or "strings", whose array is bytes in which a NUL ends each text.
    kind: str
    array: Any
    #: What the positions in a column of text stand for. In a result, they may be any nodes.
    texts: Sequence[Any] = ()

    @staticmethod
    def of_texts(cells: Sequence[str]) -> "Column":
        """An empty text is missing."""
        texts, codes = distinct(cells)
        return Column("text", codes, texts)

    @staticmethod
    def of_floats(values: Any) -> "Column":
        """From an array in which NaN is missing."""
        if np.isnan(values).any() and np.array_equal(values, values.round(), equal_nan=True):
            # pandas turns whole numbers with a gap among them, such as years and ids, into floats.
            return Column("number", values)
        return Column("float32" if values.dtype == np.float32 else "float", values)

    def __len__(self) -> int:
        return int(self.array.count(b"\0")) if self.kind == "strings" else len(self.array)

    def content(self) -> bytes | memoryview:
        if self.kind == "strings":
            return bytes(self.array)
        return np.ascontiguousarray(self.array, DTYPES[self.kind]).data

    def values(self) -> Any:
        """An array of numbers, in which NaN is missing, or else a list in which None is."""
        if self.kind in ("text", "truth"):
            meanings = [*self.texts, None] if self.kind == "text" else [False, True, None]
            return [meanings[code] for code in self.array.tolist()]
        is_whole = self.kind == "number" and not np.isnan(self.array).any()
        return self.array.astype(int if is_whole else float)


def distinct(values: Iterable[Any]) -> tuple[list[Any], Any]:
    """The different values, and the position of each value among those."""
    positions: dict[Any, int] = {}
    codes = [positions.setdefault(value, len(positions)) for value in values]
    return list(positions), np.array(codes, np.int32)
