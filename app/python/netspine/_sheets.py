"""A DataFrame as the text of its cells, and that as a CSV file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from netspine._command import Option
from netspine._values import text_of

#: How every such file is read.
LAYOUT: dict[str, Option] = {"delimiter": ",", "header": True}

#: Outside quotes, the command would split, trim or skip some other texts.
NEEDS_NO_QUOTES = re.compile(r"[\w.+-]*")


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    columns: list[list[str]]

    @staticmethod
    def of(frame: Any) -> "Sheet":
        """The columns of a DataFrame, without its index."""
        header = [text_of(label) for label in frame.columns]
        return Sheet(header, [texts_of(column) for _, column in frame.items()])

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def with_rows(self, rows: Sequence[int]) -> "Sheet":
        return Sheet(self.header, [[column[row] for row in rows] for column in self.columns])

    def with_column(self, position: int, texts: list[str]) -> "Sheet":
        return Sheet(self.header, [*self.columns[:position], texts, *self.columns[position + 1 :]])

    def lines(self) -> Iterator[str]:
        yield ",".join(map(quoted, self.header)) + "\n"
        for row in zip(*self.columns, strict=True):
            yield ",".join(map(quoted, row)) + "\n"

    def write(self, path: Path) -> None:
        # The byte-order mark overrules an `encoding=` that is meant for another file.
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            file.writelines(self.lines())

    def row_at(self, line: int) -> int | None:
        """The row on a line of the file. A cell with line breaks takes several lines."""
        last = 0
        for row, text in enumerate(self.lines(), start=-1):
            last += len(re.findall(r"\r\n|\r|\n", text))
            if line <= last:
                return row if row >= 0 else None
        return None


def texts_of(column: Any) -> list[str]:
    """The cells of a Series or an Index."""
    if column.dtype.name == "category":
        codes = getattr(column, "cat", column).codes
        # The code of a missing value is -1.
        texts = [*texts_of(column.dtype.categories), ""]
        return [texts[code] for code in codes.tolist()]
    kind = column.dtype.kind
    if kind not in "biufM":
        return [text_of(value) for value in column.tolist()]
    if kind == "M":
        texts = column.astype(str).tolist()
    else:
        # Python's numbers print faster, but `tolist` would widen a float32 to all its digits.
        narrow = kind == "f" and getattr(column.dtype, "subtype", column.dtype).itemsize < 8
        texts = [str(value) for value in (column.array if narrow else column.tolist())]
    is_missing = column.isna().tolist()
    if not any(is_missing):
        return list(texts)
    # pandas turns whole numbers with a gap among them, such as years and ids, into floats.
    suffix = ".0" if kind == "f" else ""
    cells = zip(texts, is_missing, strict=True)
    return ["" if missing else text.removesuffix(suffix) for text, missing in cells]


def is_numbering(index: Any) -> bool:
    """Whether an index may do no more than number the rows."""
    return index.name is None and index.dtype.kind in "iu"


def quoted(text: str) -> str:
    return text if NEEDS_NO_QUOTES.fullmatch(text) else '"' + text.replace('"', '""') + '"'


def protected(name: str) -> str:
    """A name as a cell. The command drops the first apostrophe before a formula such as `=A1`."""
    bare = name.lstrip("'")
    is_formula = bare != name and bare.startswith(tuple("=+-@\t\r")) and not is_number(bare)
    return f"'{name}" if is_formula else name


def is_number(text: str) -> bool:
    return re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", text) is not None
