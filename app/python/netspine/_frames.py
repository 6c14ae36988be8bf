"""Tells what a DataFrame holds: a matrix, edges, or something else that the command reads."""

from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

from netspine._command import Option, UsageError
from netspine._frame_matrices import as_matrix
from netspine._roles import SAMPLE_ROWS, Roles, roles_in
from netspine._series import factors_of, is_polars, series_of
from netspine._sheets import Sheet, is_number
from netspine._sources import Source
from netspine._tables import EdgeTableSource, SheetSource
from netspine._values import is_hashable

COLUMN_OPTIONS = ("source", "target", "weight", "by", "ignore", "authors")


def source_of_frame(frame: Any, options: Mapping[str, Option], folder: Path) -> Source:
    if options.get("link") is not None:
        return as_records(frame, options, folder)
    may_be_matrix = (
        not is_polars(frame)
        and all(options.get(name) is None for name in ("source", "target", "authors"))
        and options.get("weight") in (None, "weight")
        and options.get("format") in (None, "matrix")
    )
    matrix = as_matrix(frame, options, folder) if may_be_matrix else None
    return matrix or as_table(frame, options, folder)


def as_records(frame: Any, options: Mapping[str, Option], folder: Path) -> Source:
    """Cases by variables, or papers."""
    table = with_row_labels(frame)
    sheet = Sheet.of(table)
    chosen = chosen_columns(list(table.columns), sheet, options)
    roles = roles_in(Sheet.of(table.head(SAMPLE_ROWS)), {**options, **chosen}, folder)
    nodes: list[tuple[Hashable, str]] = []
    if roles.columns("target"):
        # In a long table, the names of the rows come first, and those of the columns second.
        role = "target" if options["link"] == "columns" else "source"
        nodes = values_in(table, roles.columns(role))
    elif options["link"] == "columns":
        nodes = list(zip(table.columns, sheet.header, strict=True))
    elif options["link"] == "rows" and table is not frame:
        nodes = values_in(table, [0])
    return SheetSource(frame, sheet, nodes, chosen)


def with_row_labels(frame: Any) -> Any:
    """The frame with its index as a first column, unless that only counts the rows from 0."""
    if is_polars(frame):
        return frame
    index = frame.index
    counts_rows = all(isinstance(label, int) and label == row for row, label in enumerate(index))
    if index.name is None and counts_rows:
        return frame
    if index.name is None and index.dtype.kind == "M" and "date" not in frame.columns:
        frame = frame.rename_axis("date")
    return frame.reset_index(allow_duplicates=True)


def as_table(frame: Any, options: Mapping[str, Option], folder: Path) -> Source:
    table = frame if is_polars(frame) else with_named_index(frame)
    labels = list(table.columns)
    if len(set(labels)) < len(labels):
        repeated = next(label for label in labels if labels.count(label) > 1)
        raise UsageError(f"the table has several columns called {repeated!r}; keep one")
    sample = Sheet.of(table.head(SAMPLE_ROWS))
    header = sample.header
    if len(header) > 1 and all(map(is_number, header[:2])):
        # The command would drop this header. To it, x0 is as much a column without a name as 0.
        header[:2] = [f"x{name}" for name in header[:2]]
    chosen = chosen_columns(labels, sample, options)
    roles = roles_in(sample, {**options, **chosen}, folder)
    members = roles.columns("authors") or (
        roles.columns("source") if options.get("project") else []
    )
    ends = ends_in(roles)
    sheet = Sheet(header, Sheet.of(table).columns)
    if ends and not members:
        return EdgeTableSource(frame, table, sheet, ends, chosen)
    for name in ("source", "target"):
        if options.get(name) is not None and name not in chosen and not members:
            raise UsageError(f"there is no column {options[name]!r}; there are {labels}")
    return SheetSource(frame, sheet, values_in(table, members), chosen)


def ends_in(roles: Roles) -> list[int]:
    """The two columns of ends, or none if the rows are not edges between two columns."""
    ends = roles.columns("source") + roles.columns("target")
    return ends if len(ends) == 2 else []


def chosen_columns(
    labels: list[Hashable], sheet: Sheet, options: Mapping[str, Option]
) -> dict[str, Option]:
    """The options that give labels of columns, with the names that those have in the file."""

    def name_of(label: Any) -> Any:
        return sheet.header[labels.index(label)].strip() if label in labels else label

    chosen: dict[str, Option] = {}
    for option in COLUMN_OPTIONS:
        value = options.get(option)
        if isinstance(value, list):
            chosen[option] = [name_of(label) for label in value]
        elif value is not None and value in labels:
            chosen[option] = name_of(value)
    return chosen


def values_in(table: Any, columns: Sequence[int]) -> list[tuple[Hashable, str]]:
    """The values that may be nodes in some columns, each with its text."""
    found = []
    for column in columns:
        values, texts, _ = factors_of(series_of(table)[column])
        found += [pair for pair in zip(values, texts, strict=True) if is_hashable(pair[0])]
    return found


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
