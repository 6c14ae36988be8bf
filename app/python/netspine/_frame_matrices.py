"""Tells whether a DataFrame is a matrix, and where its labels are."""

from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

from netspine import _roles
from netspine._adjacency import AdjacencySource, column_of_each_row
from netspine._columns import Column
from netspine._command import Option, UsageError
from netspine._series import column_of, series_of, texts_of
from netspine._sheets import Sheet, is_number, is_numbering
from netspine._sources import Source
from netspine._tables import SheetSource
from netspine._values import is_hashable, plain, text_of

#: The command tells a matrix by this many rows.
SAMPLE_ROWS = 1000

#: What `read_csv` makes of an empty corner.
UNNAMED = "Unnamed: 0"


def as_matrix(frame: Any, options: Mapping[str, Option], folder: Path) -> Source | None:
    if frame.empty or not holds_numbers(frame.iloc[:, 1:]):
        return None
    if frame.index.dtype == object and not all(map(is_hashable, frame.index)):
        return None
    is_projected = bool(options.get("project"))
    cells = frame
    if has_column_of_labels(frame, is_projected):
        cells = without_column_of_labels(frame)
        if cells.empty or not all(map(is_hashable, cells.index)):
            return None
    labels, order = cells.index.tolist(), column_of_each_row(cells)
    if order is None:
        if not (
            is_plainly_matrix(cells, options) or reads_as_matrix(frame, cells, options, folder)
        ):
            return None
        if cells.shape[0] == cells.shape[1] and not has_labels(cells):
            labels, order = cells.columns.tolist(), list(range(len(cells)))
    if order is None or is_projected:
        return two_mode_source(cells, is_projected, folder)
    return AdjacencySource(frame, labels, order, options, folder)


def has_column_of_labels(frame: Any, is_projected: bool) -> bool:
    """Whether the first column may label the rows, as after `reset_index` or a plain `read_csv`."""
    if not holds_numbers(frame.iloc[:, :1]):
        return True
    if has_labels(frame) or is_number(str(frame.columns[0])) or frame.shape[1] < 3:
        return False
    cells = without_column_of_labels(frame)
    if column_of_each_row(cells) is not None:
        return True
    if not (is_projected and cells.index.is_unique) or is_binary(frame.iloc[:, :1]):
        return False
    return is_binary(cells) or all(is_number(str(label)) for label in cells.columns)


def without_column_of_labels(frame: Any) -> Any:
    labels = frame.iloc[:, 0]
    # pandas has no index of half-precision numbers.
    return frame.iloc[:, 1:].set_axis(labels.astype(float) if labels.dtype == "float16" else labels)


def has_labels(frame: Any) -> bool:
    """Whether the index names the rows. Row numbers, times and several levels do not."""
    index = frame.index
    return index.nlevels == 1 and index.dtype.kind not in "mM" and not is_numbering(index)


def holds_numbers(frame: Any) -> bool:
    """Whether all cells are numbers, truth values or missing, as those of a matrix are."""
    for position, dtype in enumerate(frame.dtypes):
        if dtype.kind not in "biuf":
            for value in map(plain, frame.iloc[:, position]):
                if isinstance(value, str) and value not in ("", "-") and not is_number(value):
                    return False
    return True


def is_binary(frame: Any) -> bool:
    return bool((frame.isin([0, 1]) | frame.isna()).all(axis=None))


def is_plainly_matrix(cells: Any, options: Mapping[str, Option]) -> bool:
    """Whether a frame of numbers shows that it is a matrix, in ways that its file would not."""
    if options.get("format") == "matrix" or all(dtype.kind == "b" for dtype in cells.dtypes):
        return True
    is_labelled = has_labels(cells) and cells.index.is_unique
    # `crosstab` and `pivot` name the axis of the columns.
    if is_labelled and cells.columns.name is not None:
        return True
    is_wide = cells.shape[1] > (1 if is_labelled else 2)
    return bool(options.get("project")) and is_wide and is_binary(cells)


def reads_as_matrix(frame: Any, cells: Any, options: Mapping[str, Option], folder: Path) -> bool:
    """Whether the command would take a file of the cells for a matrix."""
    top = cells.iloc[:SAMPLE_ROWS]
    sample = Sheet.of(top)
    if has_labels(cells):
        # Under an empty corner, any words beside numbers are a matrix to the command. An index of
        # words may also name the edges of a table, but seldom its memberships.
        is_indexed = cells is frame and cells.index.is_unique
        is_empty = cells.index.name == UNNAMED or (is_indexed and options.get("project"))
        corner = "" if is_empty else text_of(cells.index.name) or "id"
        sample = sample.with_labels(corner, texts_of(top.index))
    return _roles.roles_in(sample, {**options, "project": False}, folder).is_matrix


def two_mode_source(cells: Any, is_projected: bool, folder: Path) -> Source:
    """A matrix whose rows and columns the command is to pair up, keep apart or project."""
    if is_projected and _roles.names_groups(text_of(cells.index.name), folder):
        cells = cells.T
    rows = texts_of(cells.index)
    row_of: dict[str, Hashable] = {}
    for row, text in zip(cells.index.tolist(), rows, strict=True):
        # The command trims the labels of a matrix.
        if text.strip() in row_of:
            other = row_of[text.strip()]
            raise UsageError(f"the rows {other!r} and {row!r} have one name; rename or drop one")
        row_of[text.strip()] = row
    header = [text_of(label) for label in cells.columns]
    label_of = dict(zip(map(str.strip, header), cells.columns.tolist(), strict=True))
    nodes = [(node, name) for name, node in {**label_of, **row_of}.items()]

    columns = [as_numbers(series) for series in series_of(cells)]
    # Only under an empty corner does the command take numbers for the labels of rows.
    sheet = Sheet(header, columns).with_labels("", rows)
    return SheetSource(cells, sheet, nodes, {"format": "matrix"})


def as_numbers(series: Any) -> Column:
    """A column of a matrix, with 1 and 0 for its truth values."""
    column = column_of(series)
    numbers = {"True": "1", "False": "0"}
    return Column(column.kind, column.array, [numbers.get(text, text) for text in column.texts])
