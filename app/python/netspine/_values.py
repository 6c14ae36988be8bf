"""Python's values and nodes as the numbers and texts that a file can hold."""

import datetime
import math
import numbers
import sys
from collections.abc import Collection, Hashable, Mapping
from decimal import Decimal
from typing import Any


def is_instance(value: object, package: str, name: str) -> bool:
    """Whoever has such a value has imported its package, so none is imported here."""
    module = sys.modules.get(package)
    return module is not None and isinstance(value, getattr(module, name))


def plain(value: Any) -> str | int | float | None:
    """A value as a text or a finite number, or None if it is missing."""
    if is_instance(value, "numpy", "ndarray") and value.shape == ():
        value = value[()]
    if isinstance(value, float):
        if math.isfinite(value):
            return float(value)
        return None if math.isnan(value) else str(value)
    if value is None or isinstance(value, (str, int)):
        return value
    if is_instance(value, "numpy", "generic"):
        return plain_of_numpy(value)
    if is_missing_in_pandas(value):
        return None
    if isinstance(value, (Decimal, numbers.Real)):
        return plain(float(value))
    if isinstance(value, datetime.datetime):
        # As pandas writes a column of days, so that `where="day=2020-03-01"` finds it.
        return str(value).removesuffix(" 00:00:00")
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return plain(value.item())
    return str(value)


def plain_of_numpy(value: Any) -> str | int | float | None:
    if value.dtype.kind == "f":
        # A float32 0.7 is 0.7 in a file, but 0.699999988 once it is widened.
        return plain(float(str(value)))
    if value.dtype.kind in "mM":
        # In nanoseconds, `item` would give a bare number.
        value = value.astype(f"{value.dtype.kind}8[us]")
    return plain(value.item())


def is_missing_in_pandas(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and (value is pandas.NA or value is pandas.NaT)


def is_container(value: object) -> bool:
    """Whether a value holds several, as a list or an array does."""
    if isinstance(value, (str, int, float)):
        return False
    return isinstance(value, Collection) and getattr(value, "shape", None) != ()


def text_of(value: object) -> str:
    """A value as a cell of a table, which is empty if the value is missing."""
    if type(value) is not str:
        value = plain(value)
    return "" if value is None else writable(str(value))


def writable(text: str) -> str:
    """A text with escapes for NUL and lone surrogates, which no text file holds."""
    if not text.isascii():
        text = text.encode("utf-8", "backslashreplace").decode("utf-8")
    return text.replace("\0", "\\x00")


def unique_names(wishes: Mapping[Hashable, str]) -> dict[Hashable, str]:
    """The name that each node wishes for. As in a file, a second `Li` becomes `Li (2)`."""
    taken = set(wishes.values())
    if len(taken) == len(wishes) and all(map(str.strip, taken)):
        return dict(wishes)
    name_of = {}
    last_number: dict[str, int] = {}
    for node, wish in wishes.items():
        name = wish
        if wish in last_number or not wish.strip():
            while name in taken:
                last_number[wish] = last_number.get(wish, 0) + 1
                name = f"{wish} ({last_number[wish]})"
            taken.add(name)
        last_number.setdefault(wish, 1)
        name_of[node] = name
    return name_of


def holds_several(graph: Any) -> bool:
    """Whether it is a list or a dictionary of graphs. SciPy's DOK matrix is a dictionary too."""
    return isinstance(graph, (list, Mapping)) and not hasattr(graph, "tocoo")


def is_hashable(value: Any) -> bool:
    """Whether a value can be a node. A tuple cannot if it holds a list."""
    try:
        hash(value)
    except TypeError:
        return False
    return True
