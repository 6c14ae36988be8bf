"""The attributes of nodes or edges, as columns."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

from netspine import _wire
from netspine._columns import Column
from netspine._values import is_container, plain, text_of

#: For each name, a value or None for every node or edge.
Attributes = Mapping[Any, Sequence[Any]]


def by_name(items: Sequence[Mapping[Any, Any]]) -> Attributes:
    """The attributes of networkx, which has a dictionary for each node or edge."""
    names = dict.fromkeys(name for item in items for name in item)
    return {name: [item.get(name) for item in items] for name in names}


def columns_of(
    attributes: Attributes, reserved: Collection[str], weight: str = ""
) -> _wire.Columns:
    """The attributes that hold single values. The others stay with the caller's graph."""
    columns = []
    for key, values in attributes.items():
        name = text_of(key)
        column = None if name in reserved else column_of(values, name.lower() == weight.lower())
        if column is not None:
            columns.append((name, column))
    return columns


def column_of(values: Sequence[Any], is_weight: bool) -> Column | None:
    types = set(map(type, values))
    if types <= {type(None)}:
        return None
    if not types <= {int, float, bool, str, type(None)}:
        # The command must see a weight that is a list, in order to refuse it.
        values = [None if is_container(it) and not is_weight else plain(it) for it in values]
        types = set(map(type, values))
    types.discard(type(None))
    if types == {bool}:
        return Column("truth", np.array([-1 if value is None else value for value in values]))
    if types <= {int, float}:
        return Column("float" if float in types else "number", np.array(values, float))
    return Column.of_texts([text_of(value) for value in values])
