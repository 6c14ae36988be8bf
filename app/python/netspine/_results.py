"""What the functions return, beside graphs."""

import html
import importlib.util
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from netspine._columns import Column
from netspine._values import holds_several, is_instance, plain

#: A Polars DataFrame if the data came as one, and else one of pandas. Without pandas, it is a list
#: with a dictionary for each row.
Table: TypeAlias = Any


@dataclass(frozen=True)
class Tables:
    """Makes tables of the type that suits the caller."""

    #: "polars", "pandas" or None.
    library: str | None

    @staticmethod
    def like(graph: Any) -> "Tables":
        if holds_several(graph) and graph:
            graph = next(iter(graph.values() if isinstance(graph, Mapping) else graph))
        if is_instance(graph, "polars", "DataFrame") or is_instance(graph, "polars", "LazyFrame"):
            return Tables("polars")
        return Tables("pandas" if importlib.util.find_spec("pandas") else None)

    def of_rows(
        self, rows: list[dict[str, Any]], columns: Sequence[str], index: str | None = None
    ) -> Table:
        """`columns` are those that even a table without rows has. Only pandas has an index."""
        if self.library is None:
            return rows
        if self.library == "polars":
            import polars

            schema = None if rows else list(columns)
            return polars.DataFrame(rows, schema, strict=False, infer_schema_length=None)
        import pandas

        frame = pandas.DataFrame(rows) if rows else pandas.DataFrame(columns=columns)
        return frame if index is None else frame.set_index(index)

    def of_columns(self, columns: Mapping[str, Column]) -> Table:
        if self.library == "polars":
            import polars

            return polars.DataFrame([polars_series(*item) for item in columns.items()])
        if self.library == "pandas":
            import pandas

            return pandas.DataFrame({name: pandas_array(it) for name, it in columns.items()})
        rows: list[dict[str, Any]] = [{} for _ in range(len(columns["source"]))]
        for name, column in columns.items():
            is_listed = column.kind in ("text", "truth")
            values = column.values() if is_listed else map(plain, column.values())
            for row, value in zip(rows, values, strict=True):
                if value is not None:
                    row[name] = value
        return rows


def pandas_array(column: Column) -> Any:
    import pandas

    if column.kind != "text":
        return column.values()
    # Each text is converted once, however many rows have it.
    return pandas.Series(column.texts).array.take(column.array, allow_fill=True)


def polars_series(name: str, column: Column) -> Any:
    import polars

    if column.kind != "text":
        return polars.Series(name, column.values(), nan_to_null=True)
    # A missing value has the position -1.
    return polars.Series(name, [*column.texts, None], strict=False).gather(column.array)


def paragraphs(texts: Sequence[str]) -> str:
    return "".join(f"<p>{html.escape(text)}</p>" for text in texts)


def table_html(table: Table) -> str:
    return str(table._repr_html_()) if hasattr(table, "_repr_html_") else ""


@dataclass(frozen=True)
class Inspection:
    """What a table holds."""

    #: Each column's `name`, its `kind`, and how many of its values are `distinct` and `missing`.
    columns: Table = field(repr=False)
    #: The networks that could be made of it, the likeliest first. Each has a `description`, its
    #: numbers of `nodes` and `edges`, and the `keywords` that give it.
    readings: list[dict[str, Any]]

    def _repr_html_(self) -> str:
        lines = []
        for one in self.readings:
            keywords = ", ".join(f"{name}={value!r}" for name, value in one["keywords"].items())
            size = f"{one['nodes']} nodes, {one['edges']} edges"
            lines.append(f"To {one['description']} ({size}): {keywords or 'no keywords'}")
        return table_html(self.columns) + paragraphs(lines)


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
    #: What the advice should be read with.
    notes: Sequence[str] = ()

    def _repr_html_(self) -> str:
        return paragraphs([self.reason, *self.notes]) + table_html(self.table)


@dataclass(frozen=True)
class Track:
    """A backbone through time, or across groups."""

    #: What changes and what lasts, in a few sentences for each topic.
    findings: dict[str, str]
    #: What the findings should be read with.
    notes: list[str]
    #: Each slice's `name`, its size, and its overlap with the one before.
    slices: Table = field(repr=False)
    #: Each edge that is ever kept, with the slices that it is `kept_in` and `present_in`.
    ties: Table = field(repr=False)
    #: Each community's `id` and `name`, and its `members` in each slice.
    communities: Table = field(repr=False)
    #: Each `node` with its early and late degree in the backbone.
    nodes: Table = field(repr=False)
    #: Where communities begin, end, split and merge.
    events: Table = field(repr=False)
    #: The table that `table=` names, as the command writes it to a file. It holds no lists.
    table: Table = field(default=None, repr=False)

    def _repr_html_(self) -> str:
        return table_html(self.slices) + paragraphs([*self.findings.values(), *self.notes])


@dataclass(frozen=True)
class Confidence:
    """How far a backbone would hold with other data, sizes or methods."""

    #: What was varied: "data", "size" or "method".
    vary: str
    #: How many backbones were made.
    resamples: int
    #: What was drawn again, in words.
    unit: str
    #: What holds, in a few sentences for each topic.
    findings: dict[str, str]
    #: What the findings should be read with.
    notes: list[str]
    #: A paragraph for a paper, and the works that it cites by number.
    method: str = field(repr=False)
    references: list[str] = field(repr=False)
    #: Each edge that is ever kept: whether the backbone has it (`kept`), and its `support`.
    ties: Table = field(repr=False)
    #: Each node's `name`, and its `rank` by degree with the range from `rank_low` to `rank_high`.
    nodes: Table = field(repr=False)
    #: Each community's `id`, `name`, `members` and `stability`.
    communities: Table = field(repr=False)
    #: The table that `table=` names, as the command writes it to a file. It holds no lists.
    table: Table = field(default=None, repr=False)

    def _repr_html_(self) -> str:
        return paragraphs([*self.findings.values(), *self.notes]) + table_html(self.ties)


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
