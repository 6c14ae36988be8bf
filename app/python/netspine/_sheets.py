"""A table that the command reads as it would a CSV file."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from netspine import _wire
from netspine._columns import Column
from netspine._series import column_of, series_of
from netspine._values import text_of


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    columns: list[Column]

    @staticmethod
    def of(frame: Any) -> "Sheet":
        """The columns of a DataFrame, without its index."""
        header = [text_of(label) for label in frame.columns]
        return Sheet(header, [column_of(series) for series in series_of(frame)])

    def with_labels(self, corner: str, labels: list[str]) -> "Sheet":
        """The same table after a first column of texts."""
        return Sheet([corner, *self.header], [Column.of_texts(labels), *self.columns])

    def write(self, path: Path) -> None:
        _wire.write(path, {"records": list(zip(self.header, self.columns, strict=True))})


def is_numbering(index: Any) -> bool:
    """Whether an index may do no more than number the rows."""
    return index.name is None and index.dtype.kind in "iu"


def is_number(text: str) -> bool:
    return re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", text) is not None
