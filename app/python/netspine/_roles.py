"""Asks the command what it takes a table and its columns for, rather than repeat its rules."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from netspine import _command
from netspine._command import Option
from netspine._sheets import LAYOUT, Sheet, is_number

#: The command decides by this many rows.
SAMPLE_ROWS = 1000

#: The options that bear on the roles of columns.
CHOICES = ("source", "target", "weight", "weights_are", "project", "authors", "format")

#: It looks like a Unix time, so that a column of times still looks like one with it.
FIRST_MARKER = 1_987_654_321


@dataclass(frozen=True)
class EdgeColumns:
    """The positions of columns in a table of edges."""

    source: int
    target: int
    weight: int | None


def edge_columns(sheet: Sheet, options: Mapping[str, Option], folder: Path) -> EdgeColumns | None:
    """The roles of the columns, or None if the command does not read the table as edges."""
    # With direction the ends keep their order, and a table of papers is refused.
    network, markers = read_with_markers(sheet, {**options, "directed": True}, folder)
    for edge in network["edges"]:
        if edge["source"] in markers and edge["target"] in markers:
            weight = markers.get(f"{edge.get('weight') or 0:.0f}")
            return EdgeColumns(markers[edge["source"]], markers[edge["target"]], weight)
    return None


def member_columns(sheet: Sheet, options: Mapping[str, Option], folder: Path) -> list[int]:
    """The columns that name the nodes of a projection."""
    network, markers = read_with_markers(sheet, options, folder)
    return [markers[node["id"]] for node in network["nodes"] if node["id"] in markers]


def read_with_markers(
    sheet: Sheet, options: Mapping[str, Option], folder: Path
) -> tuple[Any, dict[str, int]]:
    """The network of the first rows and of one more, in which each cell marks its column.

    Where a marker turns up in that network shows the role of its column.
    """
    rows = set(range(min(len(sheet), SAMPLE_ROWS)))
    # The command passes over ends that have a dash anywhere, if other columns have none.
    rows.update(column.index("-") for column in sheet.columns if "-" in column)
    sample = sheet.with_rows(sorted(rows))
    markers = {}
    for position, column in enumerate(sample.columns):
        # A marker is of its column's kind, so as not to sway the decision.
        cells = [cell for cell in column if cell]
        is_numeric = 2 * sum(map(is_number, cells)) >= len(cells)
        marker = f"{'' if is_numeric else 'm'}{FIRST_MARKER + position}"
        markers[marker] = position
        column.append(marker if cells or not rows else "")
    path = folder / "sample.csv"
    sample.write(path)
    choices = _command.given(options, [*CHOICES, "directed", "missing"])
    text = _command.convert([path], "json", {**choices, **LAYOUT, "unweighted": True})
    return json.loads(text) if text else {"nodes": [], "edges": []}, markers


def is_matrix(sheet: Sheet, options: Mapping[str, Option], folder: Path) -> bool:
    """Whether the command reads a table as it would if it were told that it is a matrix."""
    path = folder / "sample.csv"
    sheet.with_rows(range(min(len(sheet), SAMPLE_ROWS))).write(path)
    choices = {**_command.given(options, CHOICES), **LAYOUT, "unweighted": True, "project": False}
    as_matrix = _command.convert([path], "pajek", {**choices, "format": "matrix"})
    return as_matrix is not None and as_matrix == _command.convert([path], "pajek", choices)


def names_groups(corner: str, folder: Path) -> bool:
    """Whether a word such as "paper" in a matrix's corner makes the command project its columns."""
    path = folder / "sample.csv"
    Sheet([corner, "left", "right"], [["row"], ["1"], ["1"]]).write(path)
    text = _command.convert([path], "json", {**LAYOUT, "format": "matrix", "project": True})
    return text is not None and any(node["id"] == "left" for node in json.loads(text)["nodes"])
