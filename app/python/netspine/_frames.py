"""Tells what a DataFrame holds: a matrix, edges, or something else that the command reads."""

from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

from netspine import _roles
from netspine._adjacency import AdjacencySource, column_of_each_row
from netspine._command import Option, UsageError, warn
from netspine._roles import EdgeColumns
from netspine._sheets import Sheet, is_number, is_numbering, protected, texts_of
from netspine._sources import Source
from netspine._tables import EdgeTableSource, SheetSource
from netspine._values import plain, text_of

COLUMN_OPTIONS = ("source", "target", "weight")


def source_of_frame(frame: Any, options: Mapping[str, Option], folder: Path) -> Source:
    names_columns = any(options.get(name) is not None for name in ("source", "target", "authors"))
    may_be_matrix = (
        not names_columns
        and options.get("weight") in (None, "weight")
        and options.get("format") in (None, "matrix")
        and not frame.empty
        and holds_numbers(frame.iloc[:, 1:])
    )
    matrix = as_matrix(frame, options, folder) if may_be_matrix else None
    return matrix or as_table(frame, options, folder)


def as_matrix(frame: Any, options: Mapping[str, Option], folder: Path) -> Source | None:
    """The frame as a matrix, if it is one. Its columns after the first hold numbers."""
    is_projected = bool(options.get("project"))
    is_numeric = holds_numbers(frame.iloc[:, :1])
    # Without `index_col`, `read_csv` leaves the labels of the rows in the first column.
    beside_labels = frame.iloc[:, 1:].set_axis(frame.iloc[:, 0])
    for cells in [frame, beside_labels] if is_numeric else [beside_labels]:
        order = column_of_each_row(cells)
        if order is not None and is_projected:
            return two_mode_source(cells)
        if order is not None:
            return AdjacencySource(frame, cells.index.tolist(), order, options, folder)

    if not (is_numeric and is_plainly_matrix(frame, options)):
        sample = Sheet.of(frame.iloc[: _roles.SAMPLE_ROWS])
        if is_numeric and has_labels(frame):
            # Under an empty corner, the command takes words beside numbers for a matrix.
            corner = "" if is_projected and frame.index.is_unique else text_of(frame.index.name)
            labels = texts_of(frame.index[: len(sample)])
            sample = Sheet([corner, *sample.header], [labels, *sample.columns])
        if not _roles.is_matrix(sample, options, folder):
            return None
    if not is_numeric:
        return two_mode_source(beside_labels)
    if frame.shape[0] == frame.shape[1] and not has_labels(frame) and not is_projected:
        order = list(range(len(frame)))
        return AdjacencySource(frame, frame.columns.tolist(), order, options, folder)
    return two_mode_source(frame)


def has_labels(frame: Any) -> bool:
    """Whether the index names the rows. Row numbers, times and several levels do not."""
    index = frame.index
    return index.nlevels == 1 and index.dtype.kind not in "mM" and not is_numbering(index)


def is_plainly_matrix(frame: Any, options: Mapping[str, Option]) -> bool:
    """Whether a frame of numbers shows that it is a matrix, in ways that its file would not."""
    # `crosstab` and `pivot` name the axis of the columns.
    is_crosstab = has_labels(frame) and frame.columns.name is not None
    if is_crosstab or options.get("format") == "matrix":
        return True
    if all(dtype.kind == "b" for dtype in frame.dtypes):
        return True
    has_room = has_labels(frame) or frame.shape[1] > 2
    return bool(options.get("project") and has_room and frame.isin([0, 1]).all(axis=None))


def two_mode_source(frame: Any) -> Source:
    """A matrix whose rows and columns the command is to pair up or to keep apart."""
    cells = Sheet.of(frame)
    labels = texts_of(frame.index)
    row_of: dict[str, Hashable] = {}
    for row, label in zip(frame.index.tolist(), labels, strict=True):
        if label.strip() in row_of:
            other = row_of[label.strip()]
            raise UsageError(f"the rows {other!r} and {row!r} have one name; rename or drop one")
        row_of[label.strip()] = row
    numbers = {"True": "1", "False": "0"}
    columns = [[numbers.get(cell, cell) for cell in column] for column in cells.columns]
    header = [text_of(frame.index.name), *map(protected, cells.header)]
    sheet = Sheet(header, [[protected(label) for label in labels], *columns])
    named_columns = zip(cells.header, frame.columns.tolist(), strict=True)
    node_of = {**{name.strip(): column for name, column in named_columns}, **row_of}
    nodes = [(node, name) for name, node in node_of.items()]
    return SheetSource(frame, sheet, nodes, {"format": "matrix"})


def holds_numbers(frame: Any) -> bool:
    """Whether all cells are numbers, truth values or missing, as those of a matrix are."""
    for position, dtype in enumerate(frame.dtypes):
        if dtype.kind not in "biuf":
            for value in map(plain, frame.iloc[:, position]):
                if isinstance(value, str) and value not in ("", "-") and not is_number(value):
                    return False
    return True


def as_table(frame: Any, options: Mapping[str, Option], folder: Path) -> Source:
    table = with_named_index(frame)
    if not table.columns.is_unique:
        repeated = table.columns[table.columns.duplicated()].tolist()[0]
        raise UsageError(f"the table has several columns called {repeated!r}; keep one")
    sheet = Sheet.of(table)
    if len(sheet.header) > 1 and all(map(is_number, sheet.header[:2])):
        # The command would drop this header. To it, x0 is as much a column without a name as 0.
        sheet.header[:2] = [f"x{name}" for name in sheet.header[:2]]
    labels = table.columns.tolist()
    chosen: dict[str, Option] = {}
    for name in COLUMN_OPTIONS:
        if options.get(name) is not None and options[name] in labels:
            chosen[name] = sheet.header[labels.index(options[name])].strip()
    options = {**options, **chosen}

    if options.get("project") or options.get("authors"):
        nodes: list[tuple[Hashable, str]] = []
        for column in _roles.member_columns(sheet, options, folder):
            nodes += zip(table.iloc[:, column].tolist(), sheet.columns[column], strict=True)
            sheet = sheet.with_column(column, [protected(name) for name in sheet.columns[column]])
        return SheetSource(frame, sheet, nodes, chosen)
    columns = _roles.edge_columns(sheet, options, folder)
    if columns is not None:
        warn_of_guessed_ends(labels, columns, options)
        return EdgeTableSource(frame, table, sheet, columns)
    for name in ("source", "target"):
        if options.get(name) is not None and name not in chosen:
            raise UsageError(f"there is no column {options[name]!r}; there are {labels}")
    return SheetSource(frame, sheet, [], chosen)


def with_named_index(frame: Any) -> Any:
    """The frame with the named levels of its index as columns.

    Several levels, as `groupby` leaves them, come first. A single one mostly numbers the rows, and
    so comes last, where only its name can make it an end.
    """
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    if not levels:
        return frame
    table = frame.reset_index(levels)
    return table if len(levels) > 1 else table.iloc[:, [*range(1, table.shape[1]), 0]]


def warn_of_guessed_ends(
    labels: list[Hashable], columns: EdgeColumns, options: Mapping[str, Option]
) -> None:
    source, target = labels[columns.source], labels[columns.target]
    is_source_plain = options.get("source") is not None or str(source).lower() in ("source", "from")
    is_target_plain = options.get("target") is not None or str(target).lower() in ("target", "to")
    has_others = len(labels) > 2 + (columns.weight is not None)
    if has_others and not (is_source_plain and is_target_plain):
        warn(f"edges from {source!r} to {target!r}; source= and target= name other columns")
