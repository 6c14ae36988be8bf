"""Tells what a DataFrame holds: a matrix, edges, or something else that the command reads."""

from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

from netspine import _roles
from netspine._command import Option, UsageError, warn
from netspine._frame_matrices import as_matrix
from netspine._roles import EdgeColumns
from netspine._sheets import Sheet, is_number, protected
from netspine._sources import Source
from netspine._tables import EdgeTableSource, SheetSource

COLUMN_OPTIONS = ("source", "target", "weight")


def source_of_frame(frame: Any, options: Mapping[str, Option], folder: Path) -> Source:
    if options.get("link") is not None:
        return as_records(frame, options)
    may_be_matrix = (
        all(options.get(name) is None for name in ("source", "target", "authors"))
        and options.get("weight") in (None, "weight")
        and options.get("format") in (None, "matrix")
    )
    matrix = as_matrix(frame, options, folder) if may_be_matrix else None
    return matrix or as_table(frame, options, folder)


def as_records(frame: Any, options: Mapping[str, Option]) -> Source:
    """Cases by variables, or papers. The index names the rows, unless it only numbers them."""
    is_numbered = frame.index.name is None and frame.index.tolist() == list(range(len(frame)))
    sheet = Sheet.of(frame if is_numbered else frame.reset_index(allow_duplicates=True))
    labels = {"columns": frame.columns, "rows": frame.index}.get(str(options["link"]), ())
    is_long = any(options.get(name) is not None for name in COLUMN_OPTIONS)
    nodes = [] if is_long else [(label, str(label)) for label in labels]
    return SheetSource(frame, sheet, nodes, {"header": "yes"})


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
