"""The binary file in which data goes to the command and comes back.

`core/formats/src/handover` describes it.
"""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from netspine._columns import DTYPES, Column

SIGNATURE = b"netspine handover 1\n"

#: The columns of a table, each with its name. Names may repeat.
Columns = Sequence[tuple[str, Column]]


def write(path: Path, tables: Mapping[str, Columns], is_directed: bool = False) -> None:
    described = []
    for name, columns in tables.items():
        headers = [{"name": title, "type": it.kind, "texts": it.texts} for title, it in columns]
        rows = len(columns[0][1]) if columns else 0
        described.append({"name": name, "rows": rows, "columns": headers})
    header = json.dumps({"directed": is_directed, "tables": described})
    with path.open("wb") as file:
        file.write(SIGNATURE + header.encode("ascii") + b"\n")
        for columns in tables.values():
            for _, column in columns:
                file.write(column.content())


def read(content: bytes) -> dict[str, dict[str, Column]]:
    """The columns of each table of a result."""
    offset = content.index(b"\n", len(SIGNATURE)) + 1
    header: Any = json.loads(content[len(SIGNATURE) : offset])
    tables = {}
    for table in header["tables"]:
        columns = {}
        for column in table["columns"]:
            array = np.frombuffer(content, DTYPES[column["type"]], table["rows"], offset)
            offset += array.nbytes
            columns[column["name"]] = Column(column["type"], array, column["texts"])
        tables[table["name"]] = columns
    return tables
