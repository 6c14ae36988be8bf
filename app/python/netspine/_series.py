"""The columns of pandas and Polars, which differ in how they are taken apart."""

from typing import Any

import numpy as np

from netspine._columns import EXACT_INTEGERS, Column, distinct
from netspine._values import is_instance, text_of


def is_polars(frame: Any) -> bool:
    return is_instance(frame, "polars", "DataFrame") or is_instance(frame, "polars", "Series")


def series_of(frame: Any) -> list[Any]:
    return list(frame.get_columns()) if is_polars(frame) else [one for _, one in frame.items()]


def column_of(series: Any) -> Column:
    """The column that the command reads as it would the series in a CSV file."""
    kind = kind_of(series)
    if kind in ("i", "u", "f"):
        values = floats_of(series)
        if kind == "f":
            return Column.of_floats(values)
        if not (abs(values) >= EXACT_INTEGERS).any():
            return Column("number", values)
    strings = strings_of(series)
    if strings is not None:
        return Column("strings", strings)
    _, texts, codes = factors_of(series)
    return Column("text", codes, texts)


def strings_of(series: Any) -> bytes | None:
    """Each cell as UTF-8 and a NUL, if all are texts that can stand in a file as they are."""
    if is_polars(series) and str(series.dtype) == "String":
        cells = series.fill_null("")
        has_blanks = cells.str.contains(r"^\s+$").any()
        joined = cells.str.join("\0").item()
    elif kind_of(series) in "OU" and not is_polars(series) and series.dtype.name != "category":
        cells = series.tolist()
        if set(map(type, cells)) != {str}:
            cells = series.to_numpy(object, na_value="").tolist()
            if set(map(type, cells)) != {str}:
                return None
        has_blanks = any(map(str.isspace, cells))
        joined = "\0".join(cells)
    else:
        return None
    if has_blanks or joined.count("\0") != len(series) - 1:
        return None
    try:
        return str(joined).encode() + b"\0"
    except UnicodeError:
        return None


def kind_of(series: Any) -> str:
    """NumPy's letter for the type of a series."""
    if not is_polars(series):
        return str(series.dtype.kind)
    return "i" if series.dtype.is_integer() else "f" if series.dtype.is_float() else "O"


def floats_of(series: Any) -> Any:
    """A series of numbers as an array in which NaN is missing. Singles stay singles."""
    if is_polars(series):
        is_single = str(series.dtype) == "Float32"
        return (series if is_single else series.cast(float)).to_numpy()
    size = getattr(series.dtype, "subtype", series.dtype).itemsize
    if series.dtype.kind == "f" and size < 4:
        return series.to_numpy().astype(str).astype(float)
    is_single = series.dtype.kind == "f" and size == 4
    return series.to_numpy(np.float32 if is_single else float, na_value=np.nan)


def factors_of(series: Any) -> tuple[list[Any], list[str], Any]:
    """The different values of a series, their texts, and the position of each row's among them."""
    if is_polars(series) or (series.dtype.kind in "OU" and series.dtype.name != "category"):
        # The hash tables of pandas end a text at its first NUL.
        values = series.to_list()
        try:
            values, codes = distinct(values)
        except TypeError:
            codes = np.arange(len(values))
        return values, [text_of(value) for value in values], codes
    codes, uniques = series.factorize(use_na_sentinel=False)
    rows = np.zeros(len(uniques), int)
    rows[codes] = np.arange(len(codes))
    examples = series.iloc[rows]
    return examples.tolist(), texts_of(examples), codes


def texts_of(column: Any) -> list[str]:
    """The cells of a Series or an Index of pandas."""
    if column.dtype.name == "category":
        codes = getattr(column, "cat", column).codes
        # The code of a missing value is -1.
        texts = [*texts_of(column.dtype.categories), ""]
        return [texts[code] for code in codes.tolist()]
    kind = column.dtype.kind
    if kind not in "biufM":
        return [text_of(value) for value in column.tolist()]
    if kind == "M":
        texts = column.astype(str).tolist()
    else:
        # Python's numbers print faster, but `tolist` would widen a float32 to all its digits.
        narrow = kind == "f" and getattr(column.dtype, "subtype", column.dtype).itemsize < 8
        texts = [str(value) for value in (column.array if narrow else column.tolist())]
    is_missing = column.isna().tolist()
    if not any(is_missing):
        return list(texts)
    # pandas turns whole numbers with a gap among them, such as years and ids, into floats.
    suffix = ".0" if kind == "f" else ""
    cells = zip(texts, is_missing, strict=True)
    return ["" if missing else text.removesuffix(suffix) for text, missing in cells]
