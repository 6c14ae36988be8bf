"""The tables that `nodes=`, `labels=` and `thesaurus=` take."""

from collections.abc import Hashable, Mapping
from typing import Any

from netspine._columns import Column
from netspine._series import is_polars, texts_of
from netspine._sheets import Sheet, is_number, is_numbering
from netspine._values import text_of

#: What the command takes for the name of a column of nodes.
ID_COLUMNS = ("id", "node", "nodeid", "vertex", "name", "label")


def node_sheet(frame: Any, name_of: Mapping[Hashable, str]) -> Sheet:
    """The table with its nodes in the first column, under the names that the network has."""
    if isinstance(frame, Mapping):
        nodes = [name_of.get(node) or text_of(node) for node in frame]
        classes = Column.of_texts([text_of(value) for value in frame.values()])
        return Sheet(["class"], [classes]).with_labels("id", nodes)
    if is_polars(frame):
        # It has no index, so the command finds the column of nodes as it does in a file.
        return Sheet.of(frame if hasattr(frame, "columns") else frame.to_frame())
    if frame.ndim == 1:
        frame = frame.to_frame("class" if frame.name is None else frame.name)
    sheet = Sheet.of(frame)
    index = names_in(frame.index, name_of)
    columns = [names_in(column, name_of) for _, column in frame.items()]
    key = key_column(frame, index, columns, set(name_of.values()))
    if key is None:
        title, nodes = "", index
    else:
        title, nodes = sheet.header.pop(key), columns[key]
        del sheet.columns[key]
        if not is_numbering(frame.index):
            sheet.header.append(text_of(frame.index.name) or "index")
            sheet.columns.append(Column.of_texts(texts_of(frame.index)))
    if not title or is_number(title):
        # Under such a title, the command prefers it to a column that holds some nodes by chance.
        taken = [name.lower() for name in sheet.header]
        title = next((name for name in ID_COLUMNS if name not in taken), "index")
    return sheet.with_labels(title, nodes)


def thesaurus_sheet(thesaurus: Any) -> Sheet | None:
    """A DataFrame, or a dictionary from names to their replacements. A path needs no sheet."""
    if isinstance(thesaurus, Mapping):
        replacements = Column.of_texts([text_of(name) for name in thesaurus.values()])
        labels = [text_of(name) for name in thesaurus]
        return Sheet(["replace by"], [replacements]).with_labels("label", labels)
    return Sheet.of(thesaurus) if hasattr(thesaurus, "columns") else None


def names_in(values: Any, name_of: Mapping[Hashable, str]) -> list[str]:
    """The cells of a column or an index, with each node among them as its name."""
    names = set(name_of.values())
    cells = []
    for value, text in zip(values.tolist(), texts_of(values), strict=True):
        if isinstance(value, Hashable) and not isinstance(value, bool) and value in name_of:
            cells.append(name_of[value])
        elif isinstance(value, float) and text not in names:
            cells.append(text.removesuffix(".0"))
        else:
            cells.append(text)
    return cells


def key_column(
    frame: Any, index: list[str], columns: list[list[str]], names: set[str]
) -> int | None:
    """The column that holds the network's nodes, or None if the index does."""
    found = [len(names.intersection(cells)) for cells in columns]
    in_index = len(names.intersection(index))
    is_id = [is_id_column(*column) for column in zip(frame.columns, columns, strict=True)]
    # As for the command, a column that is named like ids needs only half as many.
    merits = [count * 2 if named else count for count, named in zip(found, is_id, strict=True)]
    # A lone column holds the data, unless it is a bare list of nodes.
    if not any(found) or (len(columns) == 1 and found[0] <= in_index and not is_id[0]):
        return None
    best = merits.index(max(merits))
    if not is_numbering(frame.index):
        return best if found[best] > in_index else None
    # Row numbers are numbered nodes by chance, so they give way to a likely column of nodes.
    is_unique = len(set(columns[best])) == len(frame)
    is_likely = is_id[best] or (is_unique and found[best] == in_index)
    return best if is_likely or found[best] > in_index else None


def is_id_column(label: Hashable, cells: list[str]) -> bool:
    word = "".join(filter(str.isalnum, str(label))).lower()
    if word in ("name", "label"):
        # With repeats, these are groups.
        return len(set(cells)) == len(cells)
    return word in ID_COLUMNS
