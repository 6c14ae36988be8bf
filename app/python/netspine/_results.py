"""What the functions return, beside graphs."""

import html
import importlib.util
from dataclasses import dataclass, field
from typing import Any, TypeAlias

#: A pandas DataFrame, or without pandas a list with a dictionary for each row.
Table: TypeAlias = Any


def table(rows: list[dict[str, Any]], columns: list[str], index: str | None = None) -> Table:
    """`columns` are those that even a table without rows has."""
    if importlib.util.find_spec("pandas") is None:
        return rows
    import pandas

    frame = pandas.DataFrame(rows) if rows else pandas.DataFrame(columns=columns)
    return frame if index is None else frame.set_index(index)


@dataclass(frozen=True)
class Advice:
    """Every method at one size, and the one to use."""

    #: The recommended backbone with its cut, as `extract` takes it.
    backbone: str
    #: Why, in a few sentences.
    reason: str
    #: A paragraph on how it was chosen, for a paper.
    method: str
    #: The size at which all were weighed.
    edges: int
    #: Each method's value in each goal, the best first and chance last.
    table: Table = field(repr=False)

    def _repr_html_(self) -> str:
        rows = self.table._repr_html_() if hasattr(self.table, "_repr_html_") else ""
        return f"<p>{html.escape(self.reason)}</p>{rows}"


@dataclass(frozen=True)
class Drawing:
    """A figure, which a notebook shows."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Report:
    """A whole page, which a notebook shows."""

    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        # In a frame, its styles and its script leave the notebook alone.
        page = html.escape(self.html)
        return (
            f'<iframe sandbox="allow-scripts" width="100%" height="800" srcdoc="{page}"></iframe>'
        )
