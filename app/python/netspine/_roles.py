"""Asks the command what it takes a table and its columns for, rather than repeat its rules."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from netspine import _command, _wire
from netspine._columns import Column
from netspine._command import Option
from netspine._sheets import Sheet

#: No decision of the command is likely to change after this many rows.
SAMPLE_ROWS = 30_000

#: The options that bear on the roles of columns.
CHOICES = (
    *("source", "target", "weight", "weights_are", "project", "authors", "format"),
    *("directed", "missing", "unweighted", "link", "ignore"),
)


@dataclass(frozen=True)
class Roles:
    #: For each column: "source", "target", "authors" or "other".
    of_columns: list[str]
    is_matrix: bool

    def columns(self, role: str) -> list[int]:
        return [position for position, other in enumerate(self.of_columns) if other == role]


def roles_in(sheet: Sheet, options: Mapping[str, Option], folder: Path) -> Roles:
    """From a table's first rows. If the command refuses it, the real call will say why."""
    path = folder / "sample"
    sheet.write(path)
    choices = _command.given(options, CHOICES)
    output = _command.probe("inspect", [path], {**choices, "roles": True, "json": True})
    found: Any = json.loads(output) if output else {"roles": [], "is_matrix": False}
    return Roles(found["roles"][: len(sheet.columns)], found["is_matrix"])


def nodes_in(sheet: Sheet, options: Mapping[str, Option], folder: Path) -> list[str] | None:
    """The names of the nodes in a matrix, or None if the command refuses it."""
    path = folder / "sample"
    sheet.write(path)
    output = _command.probe("convert", [path], {**options, "format": "matrix", "handover": True})
    return list(_wire.read(output)["nodes"]["id"].values()) if output else None


def names_groups(corner: str, folder: Path) -> bool:
    """Whether a word such as "paper" in a matrix's corner makes the command project its columns."""
    one = Column.of_texts(["1"])
    sheet = Sheet(["left", "right"], [one, one]).with_labels(corner, ["row"])
    return "left" in (nodes_in(sheet, {"project": True}, folder) or [])
